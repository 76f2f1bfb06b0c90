//! How answers are passed on while they are being written.

use std::fmt;
use std::io;

/// What [`Job::stream`](super::Job::stream) is to write.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Presentation {
    /// One line of JSON for each problem, in place of text.
    pub json: bool,
    /// Text may hold a terminal's colour codes.
    pub color: bool,
    /// Neither text nor JSON: only warnings and attachments.
    pub silent: bool,
    /// What to make besides. The input must then hold one problem.
    pub attachments: Vec<Attachment>,
}

/// A file that goes with an answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Attachment {
    /// The picture.
    Svg,
    /// A proof for [`verify`](crate::verify), if the request asked for one.
    Certificate,
    /// A coloured graph for Graphviz.
    Dot,
    /// A coloured map for a GIS program.
    GeoJson,
}

/// The command's flag for it.
impl fmt::Display for Attachment {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Svg => "--svg",
            Self::Certificate => "--certificate",
            Self::Dot => "--dot",
            Self::GeoJson => "--geojson",
        })
    }
}

/// A piece of a job's output.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Event<'a> {
    /// More of the answers, as UTF-8. It may end within a line.
    Text(&'a [u8]),
    /// A warning, or the message about a refusal or a limit.
    Message(&'a str),
    /// A whole file.
    Attachment(Attachment, &'a str),
}

/// Takes events from any thread, one at a time.
pub(crate) type Outlet<'a> = &'a (dyn Fn(Event) -> io::Result<()> + Sync);

//! Standard output and standard error.

use std::fmt;
use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::progress;
use crate::threads::locked;
use crate::{Status, Stop};

static ACTIVITY: AtomicU64 = AtomicU64::new(0);
static SCREEN: Mutex<Screen> = Mutex::new(Screen { is_within_line: false, json: JsonLines::None });

/// What is known of standard output. Its lock is held during a write.
struct Screen {
    is_within_line: bool,
    json: JsonLines,
}

/// How many more lines of JSON a reader of standard output expects.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum JsonLines {
    None,
    One,
    /// One for each problem of a batch.
    Some,
}

pub(super) fn expect(json: JsonLines) {
    // This also makes the buffer of standard output, which `cut_off` may not allocate.
    let _ = io::stdout().flush();
    locked(&SCREEN).json = json;
}

/// Writes to standard output at once, clear of the progress line.
pub(super) fn print(bytes: &[u8]) -> io::Result<()> {
    let mut screen = locked(&SCREEN);
    screen.is_within_line = !bytes.ends_with(b"\n");
    if screen.json == JsonLines::One && !screen.is_within_line {
        screen.json = JsonLines::None;
    }
    let mut out = io::stdout();
    ACTIVITY.fetch_add(1, Relaxed);
    let written = progress::hidden_while(|| out.write_all(bytes).and_then(|()| out.flush()));
    ACTIVITY.fetch_add(1, Relaxed);
    written
        .map_err(|error| io::Error::new(error.kind(), format!("cannot write the output: {error}")))
}

/// Writes a line to standard error.
pub(super) fn warn(message: &str) {
    // There is nowhere left to report a failure to write an error.
    let _ = progress::hidden_while(|| writeln!(io::stderr(), "varietal: {message}"));
}

/// A number that grows while answers are being written, and is odd in the middle of a write.
pub(super) fn activity() -> u64 {
    ACTIVITY.load(Relaxed)
}

/// Ends the process at once with status 3, and gives the problem in hand its line of JSON if one is
/// expected. It allocates nothing.
pub(super) fn cut_off(stop: Stop, hint: impl fmt::Display) -> ! {
    let screen = SCREEN.try_lock();
    if let Some(screen) = screen.as_ref().ok().filter(|screen| screen.json != JsonLines::None) {
        let end = if screen.is_within_line { "\n" } else { "" };
        let _ = writeln!(io::stdout(), r#"{end}{{"status":"unknown","reason":"{stop}"}}"#);
    }
    let erase = if progress::is_shown() { "\r\x1b[2K" } else { "" };
    let _ = writeln!(io::stderr(), "{erase}varietal: {stop}; {hint}");
    std::process::exit(Status::Stopped.code().into())
}

/// Whether standard output is to have colours.
pub(super) fn wants_color() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    !is_set("NO_COLOR") && (obeys_escapes(io::stdout()) || is_set("CLICOLOR_FORCE"))
}

/// Whether `stream` is a terminal that understands escape codes. A Windows console is told to.
pub(super) fn obeys_escapes(stream: impl IsTerminal) -> bool {
    stream.is_terminal()
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
        && anstyle_query::windows::enable_ansi_colors().unwrap_or(true)
}

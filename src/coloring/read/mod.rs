//! Graph files: each format has a reader, and all of them fill one [`Builder`].
//!
//! A reader accounts for its whole input: what it neither understands nor knows to be harmless, it
//! refuses by name. A file is read in the format that the user names; else in the one whose marks
//! it bears; else in one whose own counts it satisfies; else as a table, if there is evidence of
//! which kind.

mod appearance;
mod builder;
mod dimacs;
pub(super) mod dot;
pub(super) mod entities;
mod format;
mod gml;
mod graph6;
mod json;
mod lookalikes;
mod map;
mod node_link;
mod plain;
mod roster;
mod table;
#[cfg(test)]
mod tests;
mod toml;
mod xml;

pub(crate) use appearance::{Appearance, Look, Origin};
pub(crate) use builder::Builder;
pub(crate) use format::Format;
pub(crate) use map::MapOptions;

use super::Problem;
use crate::text::Lines;
use crate::{Budget, Error, InputError, Result};

/// How deeply DOT, GML, XML and JSON may nest.
const NESTING_LIMIT: usize = 200;

/// What the user has settled about a file.
#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    pub(crate) format: Option<Format>,
    /// The format that the extension suggests. The content overrules it.
    pub(crate) hint: Option<Format>,
    /// Whether the first row of a table is a header.
    pub(crate) header: Option<bool>,
    pub(crate) map: MapOptions,
}

/// One graph of a file.
#[derive(Debug, Default)]
pub(crate) struct Entry {
    pub(crate) problem: Problem,
    /// Where it starts.
    pub(crate) line: usize,
    pub(crate) appearance: Option<Box<Appearance>>,
    /// The guesses that the reader had to make, which the user should hear of.
    pub(crate) warnings: Vec<String>,
}

impl Entry {
    pub(crate) fn is_map(&self) -> bool {
        self.appearance
            .as_ref()
            .is_some_and(|appearance| matches!(appearance.origin, Origin::Map(_)))
    }
}

impl From<Problem> for Entry {
    fn from(problem: Problem) -> Self {
        Self { problem, line: 1, ..Self::default() }
    }
}

/// The graphs of a file, in order. After a bad graph6 line it goes on with the next.
pub(crate) struct Reader<'a> {
    budget: &'a Budget,
    state: State<'a>,
}

enum State<'a> {
    Stream(Lines<'a>, graph6::Decoder),
    Dot(dot::Graphs),
    Read(std::vec::IntoIter<Entry>),
}

impl<'a> Reader<'a> {
    pub(crate) fn new(mut lines: Lines<'a>, options: Options) -> Result<Self> {
        let budget = lines.budget();
        let format = match options.format {
            None => format::recognise(&mut lines, options.hint)?,
            named => named,
        };
        let json_kind = match format {
            Some(Format::Json) => {
                lines.look_ahead(|_| false)?;
                Some(json::kind(lines.buffered())?)
            }
            _ => None,
        };
        if json_kind != Some(json::Kind::Map) && options.map != MapOptions::default() {
            let fault = InputError::new("this is no map in GeoJSON or TopoJSON");
            return Err(fault.with_fix("leave out --corners, --name and --layer").into());
        }
        let only = |entry| State::Read(vec![entry].into_iter());
        let state = match (format, json_kind) {
            (Some(Format::Graph6), _) => State::Stream(lines, graph6::Decoder::default()),
            (Some(Format::Dot), _) => {
                let (text, odd_spaces) = lines.whole_with_odd_spaces()?;
                State::Dot(dot::Graphs::new(text, odd_spaces))
            }
            (_, Some(json::Kind::Map)) => only(map::read(lines.rest()?, &options.map, budget)?),
            (_, Some(json::Kind::NodeLink)) => only(node_link::read(&lines.rest()?, budget)?),
            _ => State::Read(whole_file(&lines.rest()?, format, &options, budget)?.into_iter()),
        };
        Ok(Self { budget, state })
    }

    /// Whether the next graph, or the end, can be had without waiting for input.
    pub(crate) fn is_ready(&self) -> bool {
        match &self.state {
            State::Stream(lines, _) => lines.arrived().any(|line| !graph6::is_filler(line)),
            _ => true,
        }
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Result<Entry>> {
        match &mut self.state {
            State::Read(entries) => entries.next().map(Ok),
            State::Dot(graphs) => graphs.next(self.budget),
            State::Stream(lines, decoder) => loop {
                match lines.next_line().transpose()? {
                    Ok((_, text)) if graph6::is_filler(text) => {}
                    Ok((line, text)) => {
                        let problem = decoder.read(text, self.budget).map_err(on_line(line));
                        return Some(problem.map(|problem| Entry { line, ..problem.into() }));
                    }
                    Err(error) => {
                        self.state = State::Read(Default::default());
                        return Some(Err(error));
                    }
                }
            },
        }
    }
}

/// The graphs of a file in a format that is not streamed.
fn whole_file(
    text: &str,
    format: Option<Format>,
    options: &Options,
    budget: &Budget,
) -> Result<Vec<Entry>> {
    let typed = |mut entry: Entry| {
        entry.warnings.extend(lookalikes::warning(&entry.problem));
        entry
    };
    let entry = match format {
        Some(Format::Graphml | Format::Gexf) => return xml::read(text, budget),
        Some(Format::Gml) => return gml::read(text, budget),
        Some(Format::Pajek) => return plain::pajek::read(text, budget),
        Some(Format::Json) => typed(table::guess(text, options, budget)?),
        Some(Format::Dimacs) => dimacs::read(text, budget)?,
        Some(Format::Toml) => typed(toml::read(text, budget)?.into()),
        Some(Format::Metis) => plain::metis::read(text, budget)?,
        Some(Format::Gal) => plain::weights::gal(text, budget)?,
        Some(Format::Gwt) => plain::weights::gwt(text, budget)?,
        Some(Format::Multiline) => plain::multiline::read(text, budget)?,
        Some(Format::Tgf) => plain::tgf::read(text, budget)?,
        Some(Format::Lgl) => plain::lgl::read(text, budget)?,
        Some(Format::Leda) => plain::leda::read(text, budget)?,
        Some(Format::Dl) => plain::ucinet::read(text, budget)?,
        Some(Format::Market) => plain::market::read(text, budget)?,
        Some(_) if format::is_market(text) => plain::market::read(text, budget)?,
        Some(format) => typed(table::read(text, format, options, budget)?),
        None => match plain::unmarked(text, options, budget)? {
            Some(entry) => entry,
            None => typed(table::guess(text, options, budget)?),
        },
    };
    Ok(vec![entry])
}

/// What was read, if the text is of the kind that was tried. A limit still ends the reading.
fn if_fits<T>(attempt: Result<T>) -> Result<Option<T>> {
    match attempt {
        Err(Error::Input(_)) => Ok(None),
        other => other.map(Some),
    }
}

fn too_deep() -> InputError {
    InputError::new(format!("the nesting is past the limit of {NESTING_LIMIT} levels"))
}

/// Gives a fault that has no place yet the one that `place` adds.
fn placing(place: impl FnOnce(InputError) -> InputError) -> impl FnOnce(Error) -> Error {
    |error| match error {
        Error::Input(fault) if fault.line().is_none() => place(fault).into(),
        other => other,
    }
}

fn on_line(line: usize) -> impl FnOnce(Error) -> Error {
    placing(move |fault| fault.at_line(line))
}

fn on_offset(text: &str, offset: usize) -> impl FnOnce(Error) -> Error {
    placing(move |fault| fault.at_offset(text, offset))
}

/// Whether a trimmed line is blank or a comment, in any of the usual styles.
fn is_comment(line: &str) -> bool {
    line.is_empty() || line.starts_with(['#', '%']) || line.starts_with("//")
}

/// A number in plain digits. One too large for the type becomes its greatest, past every limit.
fn whole_number(word: &str) -> Option<u64> {
    let append = |value: u64, byte: u8| {
        let digit = char::from(byte).to_digit(10)?;
        Some(value.saturating_mul(10).saturating_add(digit.into()))
    };
    word.bytes().try_fold(0, append).filter(|_| !word.is_empty())
}

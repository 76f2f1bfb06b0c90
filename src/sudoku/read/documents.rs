//! Files of f-puzzles documents: links, one a line, and JSON objects.

use super::fpuzzles;
use super::line::is_comment;
use super::link::{self, Link};
use super::options::Options;
use super::remark::Remark;
use super::square::Entry;
use crate::text::{Lines, quoted};
use crate::{Error, InputError, Result};

/// The most bytes of one JSON object.
const SIZE_LIMIT: usize = 1 << 23;
/// The most lines of prose that may stand before the first link.
const LONGEST_PREAMBLE: usize = 20;

/// Whether the first thing in the file, but for prose, is a link or an f-puzzles object.
pub(super) fn are_next(lines: &mut Lines) -> Result<bool> {
    let (mut nesting, mut prose, mut has_short_link, mut verdict) =
        (Nesting::default(), 0, false, None);
    lines.look_ahead(|line| {
        let text = line.trim();
        if nesting.is_open() || text.starts_with('{') {
            let is_closed = nesting.scan(text).is_some();
            verdict = (nesting.has_cell_object || is_closed).then_some(nesting.has_cell_object);
        } else if !text.is_empty() && !text.starts_with('#') {
            prose += 1;
            match link::find(text) {
                Some(Link::Short) => has_short_link = true,
                Some(_) => verdict = Some(true),
                None if is_prose(text) && prose <= LONGEST_PREAMBLE => {}
                None => verdict = Some(false),
            }
        }
        verdict.is_some()
    })?;
    Ok(verdict.unwrap_or(has_short_link))
}

fn is_prose(text: &str) -> bool {
    let letters = text.chars().filter(|&c| c.is_alphabetic() && c != 'x' && c != 'X').count();
    2 * letters > text.chars().count() && text.contains(char::is_lowercase) && !text.contains('=')
}

/// The brackets that are open in a JSON text.
#[derive(Default)]
struct Nesting {
    open: Vec<u8>,
    in_string: bool,
    is_escaped: bool,
    /// Whether an object was met where f-puzzles has its cells: in a list of lists in the root.
    has_cell_object: bool,
}

impl Nesting {
    fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    /// Reads on, and gives the length as far as the bracket that closes the root, if that is here.
    fn scan(&mut self, text: &str) -> Option<usize> {
        for (at, byte) in text.bytes().enumerate() {
            match byte {
                _ if std::mem::take(&mut self.is_escaped) => {}
                b'\\' => self.is_escaped = true,
                b'"' => self.in_string ^= true,
                b'{' | b'[' if !self.in_string => self.open.push(byte),
                b'}' | b']' if !self.in_string => {
                    self.open.pop();
                    if self.open.is_empty() {
                        return Some(at + 1);
                    }
                }
                _ => {}
            }
            self.has_cell_object |= self.open == b"{[[{";
        }
        None
    }
}

/// The puzzles of such a file.
pub(super) struct Documents<'a> {
    lines: Lines<'a>,
    is_spoilt: bool,
}

impl<'a> Documents<'a> {
    pub(super) fn new(lines: Lines<'a>) -> Self {
        Self { lines, is_spoilt: false }
    }

    pub(super) fn is_ready(&self) -> bool {
        self.lines.arrived().any(|line| !line.trim().is_empty())
    }

    pub(super) fn next(&mut self, options: &Options) -> Option<Result<Entry>> {
        let mut warnings = Vec::new();
        while !self.is_spoilt {
            let (line, text) = match self.lines.next_line().transpose()? {
                Ok((line, text)) => (line, text.to_owned()),
                Err(error) => {
                    self.is_spoilt = true;
                    return Some(Err(error));
                }
            };
            let json = match link::find(&text) {
                _ if text.trim_start().starts_with('{') => self.object(text),
                _ if text.trim_start().starts_with('#') => continue,
                Some(link) => self.unpacked(link),
                None if text.trim().is_empty() || is_comment(text.trim()) => continue,
                None if is_prose(text.trim()) => {
                    let is_rule = Remark::of(line, &text, false).is_some_and(|r| r.states_rules());
                    let warning = format!("line {line}: {} was not read as a rule", quoted(&text));
                    warnings.extend(is_rule.then_some(warning));
                    continue;
                }
                None => Err(InputError::new(format!("{} is no link", quoted(&text)))
                    .with_fix("keep links and grids in separate files, and put `#` before a note")
                    .into()),
            };
            let budget = self.lines.budget();
            let entry =
                json.and_then(|json| fpuzzles::read(&json, line, warnings, options, budget));
            return Some(entry.map_err(|error| match error {
                Error::Input(fault) if fault.line().is_none() => fault.at_line(line).into(),
                other => other,
            }));
        }
        None
    }

    /// The lines of the JSON object that starts with `text`.
    fn object(&mut self, mut text: String) -> Result<String> {
        let (mut nesting, mut scanned) = (Nesting::default(), 0);
        while nesting.scan(&text[scanned..]).is_none() && text.len() <= SIZE_LIMIT {
            let Some((_, line)) = self.lines.next_line()? else { break };
            scanned = text.len();
            text.extend(["\n", line]);
        }
        if text.len() > SIZE_LIMIT {
            self.is_spoilt = true;
            let cause = format!("the JSON is past the limit of {} MiB", SIZE_LIMIT >> 20);
            return Err(InputError::new(cause).into());
        }
        Ok(text)
    }

    /// The JSON in a link, which a mail program may have broken into several lines.
    fn unpacked(&mut self, link: Link) -> Result<String> {
        let refusal = |cause: &str, fix: &str| Err(InputError::new(cause).with_fix(fix).into());
        let advice = "open the puzzle in f-puzzles and export it: that link has `?load=`";
        let mut data = match link {
            Link::Packed(data) => data.to_owned(),
            Link::Drawing => {
                return refusal("this SudokuPad link has drawings, but no rules", advice);
            }
            Link::Short => return refusal("this link only names a puzzle on a server", advice),
        };
        if let Some(json) = link::unpack(&data)? {
            return Ok(json);
        }
        let is_data = |line: &str| {
            !line.is_empty()
                && line.bytes().all(|b| b.is_ascii_alphanumeric() || b"+/=%".contains(&b))
        };
        while self.lines.look_ahead(|_| true)?.is_some_and(is_data) {
            data.extend(self.lines.next_line()?.map(|(_, line)| line));
        }
        link::unpack(&data)?.map_or_else(|| refusal("the link is cut short", "copy all of it"), Ok)
    }
}

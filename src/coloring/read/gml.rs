//! The Graph Modelling Language: keys with values, where a value may be a list in brackets.

use std::borrow::Cow;

use super::roster::{Details, Roster};
use super::{Entry, Look, NESTING_LIMIT, entities, on_offset, too_deep};
use crate::text::quoted;
use crate::{Budget, InputError, Result};

pub(super) fn read(text: &str, budget: &Budget) -> Result<Vec<Entry>> {
    let mut pairs = Pairs { text, at: 0, start: 0, depth: 0 };
    let (mut entries, mut counted, mut line) = (Vec::new(), 0, 1);
    while let Some((key, value)) = pairs.next()? {
        match (key, value) {
            ("graph", None) => {
                line += text[counted..pairs.start].matches('\n').count();
                counted = pairs.start;
                entries.push(Entry { line, ..graph(&mut pairs, budget)? });
            }
            ("node" | "edge", _) => return Err(pairs.misplaced(key).into()),
            (_, value) => pairs.skip(value)?,
        }
    }
    if entries.is_empty() {
        return Err(InputError::new("there is no `graph [` in it").into());
    }
    Ok(entries)
}

fn graph(pairs: &mut Pairs, budget: &Budget) -> Result<Entry> {
    let mut roster = Roster::new(budget);
    while let Some((key, value)) = pairs.next()? {
        let place = on_offset(pairs.text, pairs.start);
        match (key, value) {
            ("node", None) => node(pairs, &mut roster).map_err(place)?,
            ("edge", None) => edge(pairs, &mut roster).map_err(place)?,
            ("node" | "edge", _) => return Err(pairs.misplaced(key).into()),
            (_, value) => pairs.skip(value)?,
        }
    }
    roster.finish(pairs.text)
}

fn node(pairs: &mut Pairs, roster: &mut Roster) -> Result<()> {
    let (mut id, mut name, mut details) = (None, None, Details::default());
    while let Some(pair) = pairs.next()? {
        match pair {
            ("id", Some(value)) => pairs.set_once(&mut id, value)?,
            ("label", Some(value)) => details.label = Some(entities::decoded(value).into()),
            ("name", Some(value)) => name = Some(entities::decoded(value).into()),
            ("graphics", None) => {
                while let Some(pair) = pairs.next()? {
                    match pair {
                        ("x", Some(x)) => details.x = Look::coordinate(x),
                        ("y", Some(y)) => details.y = Look::coordinate(y).map(|y| -y),
                        (_, value) => pairs.skip(value)?,
                    }
                }
            }
            (key @ ("node" | "edge"), None) => return Err(pairs.misplaced(key).into()),
            (_, value) => pairs.skip(value)?,
        }
    }
    let vertex = roster.declare(&id.ok_or_else(|| InputError::new("this node has no `id`"))?)?;
    details.label = details.label.or(name);
    roster.describe(vertex, details);
    Ok(())
}

fn edge(pairs: &mut Pairs, roster: &mut Roster) -> Result<()> {
    let (offset, mut source, mut target) = (pairs.start, None, None);
    while let Some(pair) = pairs.next()? {
        match pair {
            ("source", Some(value)) => pairs.set_once(&mut source, value)?,
            ("target", Some(value)) => pairs.set_once(&mut target, value)?,
            (key @ ("node" | "edge"), None) => return Err(pairs.misplaced(key).into()),
            (_, value) => pairs.skip(value)?,
        }
    }
    let lacking =
        || InputError::new("this edge lacks an end").with_fix("give it a `source` and a `target`");
    let (source, target) = source.zip(target).ok_or_else(lacking)?;
    roster.edge([&source, &target], offset)
}

/// The keys and values of a text, in order.
struct Pairs<'a> {
    text: &'a str,
    at: usize,
    /// Where the last key starts.
    start: usize,
    depth: usize,
}

impl<'a> Pairs<'a> {
    /// The next pair of the current list. A value of `None` opens a list, which must be read next.
    fn next(&mut self) -> Result<Option<(&'a str, Option<&'a str>)>, InputError> {
        let key = self.token()?;
        self.start = self.at - key.len();
        match key {
            "" if self.depth == 0 => return Ok(None),
            "" => {
                return Err(self
                    .fault("the file ends inside a list")
                    .with_fix("it may be truncated, or lack a `]`"));
            }
            "]" if self.depth > 0 => {
                self.depth -= 1;
                return Ok(None);
            }
            _ if key.starts_with(|c: char| c.is_alphabetic() || c == '_') => {}
            _ => {
                return Err(self
                    .fault(format!("expected a key, found {}", quoted(key)))
                    .with_fix("put text in double quotes"));
            }
        }
        match self.token()? {
            "" | "]" => Err(self.fault(format!("{} has no value", quoted(key)))),
            "[" if self.depth == NESTING_LIMIT => Err(too_deep().at_offset(self.text, self.start)),
            "[" => {
                self.depth += 1;
                Ok(Some((key, None)))
            }
            value => Ok(Some((key, Some(value.trim_matches('"'))))),
        }
    }

    /// Passes over the list that `value` opens, if it does.
    fn skip(&mut self, value: Option<&str>) -> Result<(), InputError> {
        let depth = self.depth;
        while value.is_none() && self.depth >= depth {
            if let Some((key @ "source", Some(_))) =
                self.next()?.filter(|_| depth == 2 && self.depth == 2)
            {
                return Err(self
                    .fault(format!("`{key}` is in a list that is no `edge`"))
                    .with_fix("correct the list's key"));
            }
        }
        Ok(())
    }

    /// A bracket, a word, or a string with its quotes; empty at the end.
    fn token(&mut self) -> Result<&'a str, InputError> {
        loop {
            let rest = self.text[self.at..].trim_ascii_start();
            self.at = self.text.len() - rest.len();
            let length = match rest.as_bytes() {
                [b'#', ..] => {
                    self.at += rest.find('\n').unwrap_or(rest.len());
                    continue;
                }
                [b'[' | b']', ..] => 1,
                [b'"', body @ ..] => {
                    let unclosed = || {
                        InputError::new("this string is never closed").at_offset(self.text, self.at)
                    };
                    2 + memchr::memchr(b'"', body).ok_or_else(unclosed)?
                }
                word => word.iter().take_while(|b| !b" \t\n[]\"".contains(b)).count(),
            };
            self.at += length;
            return Ok(&rest[..length]);
        }
    }

    fn set_once(&self, slot: &mut Option<Cow<'a, str>>, value: &'a str) -> Result<(), InputError> {
        match slot.replace(entities::decoded(value)) {
            Some(_) => Err(self
                .fault("this key is given twice")
                .with_fix("write one vertex or edge in each list")),
            None => Ok(()),
        }
    }

    fn misplaced(&self, key: &str) -> InputError {
        self.fault(format!("this `{key}` is not a list directly inside `graph`"))
            .with_fix("check the brackets before it")
    }

    fn fault(&self, cause: impl Into<String>) -> InputError {
        InputError::new(cause).at_offset(self.text, self.start)
    }
}

//! The Trivial Graph Format: lines `ID LABEL`, a line `#`, and lines `ID ID LABEL`.

use rustc_hash::FxHashSet;

use super::scanner::{Scanner, Words, truncated};
use crate::coloring::read::Entry;
use crate::coloring::read::roster::{Details, Roster};
use crate::text::quoted;
use crate::{Budget, InputError, Result};

/// Whether the lines above a lone `#` declare the ends of the first edge below it, and are no
/// edges themselves.
pub(super) fn is_likely(text: &str) -> bool {
    let Some((above, below)) = text.split_once("\n#\n") else { return false };
    let mut ids = FxHashSet::default();
    let are_distinct =
        Scanner::new(above).all(|mut words| words.next().is_some_and(|id| ids.insert(id)));
    let is_edge = |mut words: Words| {
        let id = words.next();
        words.next().is_some_and(|second| Some(second) != id && ids.contains(second))
    };
    are_distinct
        && !Scanner::new(above).any(is_edge)
        && Scanner::new(below)
            .next()
            .is_some_and(|words| words.take(2).filter(|id| ids.contains(id)).count() == 2)
}

pub(in crate::coloring::read) fn read(text: &str, budget: &Budget) -> Result<Entry> {
    Scanner::run(text, |lines| {
        let mut roster = Roster::new(budget);
        loop {
            let mut words = lines.any_line().ok_or_else(|| truncated("the line `#`"))?;
            match words.next() {
                Some("#") => break,
                Some(id) => {
                    let vertex = roster.declare(id)?;
                    roster.describe(
                        vertex,
                        Details { label: Some(words.0.into()), ..Details::default() },
                    );
                }
                None => {}
            }
        }
        for mut words in lines {
            let mut end = || {
                let id = words.word("the id of a vertex")?;
                let unknown = || {
                    InputError::new(format!("no vertex has the id {}", quoted(id)))
                        .with_fix("declare it above the `#`")
                };
                roster.builder.find(id).ok_or_else(unknown)
            };
            let (a, b) = (end()?, end()?);
            roster.builder.edge(a, b)?;
        }
        roster.finish(text)
    })
}

//! The Large Graph Layout format: `# VERTEX`, then a line for each neighbour and perhaps a weight.

use rustc_hash::FxHashSet;

use super::scanner::{Scanner, Words, expected};
use crate::coloring::read::{Builder, Entry};
use crate::{Budget, Result};

fn head(line: &str) -> Option<&str> {
    let mut words = Words(line.strip_prefix("# ")?.trim_ascii_start());
    words.next().filter(|_| words.is_empty())
}

/// Whether every comment is one word, and one such word is a neighbour of another. A star has none.
pub(super) fn is_likely(text: &str) -> bool {
    let lines = || text.lines().map(str::trim_ascii).filter(|line| !line.is_empty());
    let (mut heads, mut current) = (FxHashSet::default(), None);
    for line in lines() {
        let mut words = Words(line);
        match head(line) {
            Some(name) if heads.insert(name) => current = Some(name),
            _ if line.starts_with('#') || current.is_none() || words.next() == current => {
                return false;
            }
            _ if words.is_empty() || (words.real("").is_ok() && words.is_empty()) => {}
            _ => return false,
        }
    }
    heads.len() > 1
        && lines().filter_map(|line| Words(line).next()).any(|name| heads.contains(name))
}

pub(in crate::coloring::read) fn read(text: &str, budget: &Budget) -> Result<Entry> {
    Scanner::run(text, |lines| {
        let (mut builder, mut vertex) = (Builder::new(budget).of_neighbors(), None);
        while let Some(mut words) = lines.any_line() {
            match (head(words.0), vertex) {
                _ if words.is_empty() => {}
                (Some(name), _) => vertex = Some(builder.vertex(name)?),
                (None, Some(vertex)) if !words.0.starts_with('#') => {
                    let other = builder.vertex(words.word("a neighbour")?)?;
                    if !words.is_empty() {
                        words.real("a weight")?;
                    }
                    words.end()?;
                    builder.edge(vertex, other)?;
                }
                _ => return Err(expected("`#`, a space and a vertex", words.0).into()),
            }
        }
        Ok(builder.finish()?.into())
    })
}

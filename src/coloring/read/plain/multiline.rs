//! NetworkX's multiline adjacency lists: `VERTEX COUNT`, then a line for each neighbour.

use super::scanner::{Scanner, Words, expected};
use crate::coloring::read::{Builder, Entry, whole_number};
use crate::{Budget, Result};

/// NetworkX follows each neighbour with its edge's data in braces, which no edge list has there.
pub(super) fn is_likely(text: &str) -> bool {
    let mut lines =
        Scanner::new(text).skip_while(|line| head(line.0).is_some_and(|(_, count)| count == 0));
    let starts = lines.next().is_some_and(|line| head(line.0).is_some());
    let is_vertex = |name: &str| {
        Words(name).count() == 1
            || Scanner::new(text).any(|line| head(line.0).is_some_and(|(vertex, _)| vertex == name))
    };
    starts && lines.next().is_some_and(|line| line.0.ends_with('}') && is_vertex(neighbor(line.0)))
}

fn head(line: &str) -> Option<(&str, u64)> {
    let (vertex, count) = line.rsplit_once([' ', '\t', ',', ';'])?;
    Some((vertex.trim_ascii(), whole_number(count)?))
}

fn neighbor(line: &str) -> &str {
    line.split_once('{').map_or(line, |(name, _)| name).trim_end_matches([' ', '\t', ',', ';'])
}

pub(in crate::coloring::read) fn read(text: &str, budget: &Budget) -> Result<Entry> {
    Scanner::run(text, |lines| {
        let mut builder = Builder::new(budget).of_neighbors();
        while let Some(Words(line)) = lines.next() {
            let wanted = || expected("a vertex and its number of neighbours", line);
            let (name, count) = head(line).ok_or_else(wanted)?;
            let vertex = builder.vertex(name)?;
            for _ in 0..count {
                let Words(line) = lines.require("another neighbour")?;
                if !line.ends_with('}') && Words(line).count() > 1 {
                    return Err(
                        expected("a neighbour, and perhaps its data in braces", line).into()
                    );
                }
                let other = builder.vertex(neighbor(line))?;
                builder.edge(vertex, other)?;
            }
        }
        Ok(builder.finish()?.into())
    })
}

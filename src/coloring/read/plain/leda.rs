//! LEDA's native format: a header, N and the labels `|{...}|`, M and the edges `A B REVERSE |{...}|`.

use super::scanner::{Scanner, Words, expected};
use crate::coloring::read::roster::{Details, Roster};
use crate::coloring::read::{Builder, Entry};
use crate::{Budget, InputError, Result};

pub(in crate::coloring::read) fn read(text: &str, budget: &Budget) -> Result<Entry> {
    Scanner::run(text, |lines| {
        for wanted in ["`LEDA.GRAPH`", "the type of the vertices", "the type of the edges"] {
            lines.require(wanted)?;
        }
        let mut words = lines.require("the number of vertices")?;
        // Newer files say here whether the graph is directed.
        if matches!(words.0, "-1" | "-2") {
            words = lines.require("the number of vertices")?;
        }
        let order = words.whole("the number of vertices")?;
        let mut roster = Roster::of(Builder::numbered(1, order, budget)?);
        for vertex in 0..order as u32 {
            let label = Some(label(lines.require("another vertex")?)?.into());
            roster.describe(vertex, Details { label, ..Details::default() });
        }
        for _ in 0..lines.require("the number of edges")?.whole("the number of edges")? {
            let mut words = lines.require("another edge")?;
            let (a, b) = (words.vertex(order)?, words.vertex(order)?);
            words.whole("the number of the reverse edge, or 0")?;
            label(words)?;
            roster.builder.edge(a, b)?;
        }
        lines.end("the last edge that is promised")?;
        roster.finish(text)
    })
}

fn label(Words(text): Words<'_>) -> Result<&str, InputError> {
    let label = text.strip_prefix("|{").and_then(|rest| rest.strip_suffix("}|"));
    label.ok_or_else(|| expected("a label between `|{` and `}|`", text))
}

//! METIS and Chaco: `N M [FLAGS [WEIGHTS]]`, and then the neighbours of each vertex in turn.
//!
//! The digits of the flags say whether vertices have sizes, vertices weights, and edges weights.
//! A blank line is a vertex without neighbours.

use super::scanner::{Scanner, Words, expected, truncated};
use crate::coloring::read::{Builder, Entry, is_comment};
use crate::{Budget, InputError, Result};

struct Header {
    vertices: u64,
    edges: u64,
    /// How many numbers come before the neighbours of a vertex.
    vertex_numbers: u64,
    has_edge_weights: bool,
}

impl Header {
    fn read(mut words: Words) -> Result<Self, InputError> {
        let vertices = words.whole("the number of vertices")?;
        let edges = words.whole("the number of edges")?;
        let flags = if words.is_empty() { 0 } else { words.whole("flags")? };
        if ![0, 1, 10, 11, 100, 101, 110, 111].contains(&flags) {
            return Err(expected("up to three flags, each 0 or 1", &flags.to_string()));
        }
        let weights = if words.is_empty() { 1 } else { words.whole("the number of weights")? };
        words.end()?;
        let vertex_numbers = (flags / 10 % 10 * weights.max(1)).saturating_add(flags / 100);
        Ok(Self { vertices, edges, vertex_numbers, has_edge_weights: flags % 10 == 1 })
    }
}

pub(in crate::coloring::read) fn read(text: &str, budget: &Budget) -> Result<Entry> {
    Scanner::run(text, |lines| {
        let header = Header::read(lines.require("the numbers of vertices and edges")?)?;
        let first_line = lines.line;
        // This is cheap, and most lists of edges fail it before anything is built.
        check_rows(text, &header)?;
        let mut builder = Builder::numbered(1, header.vertices, budget)?.of_neighbors();
        let (mut vertex, mut listed) = (0, 0_u64);
        while let Some(mut words) = lines.any_line().filter(|_| u64::from(vertex) < header.vertices)
        {
            if !words.is_empty() && is_comment(words.0) {
                continue;
            }
            (0..header.vertex_numbers)
                .try_for_each(|_| words.real("a vertex's weight").map(drop))?;
            while !words.is_empty() {
                builder.edge(vertex, words.vertex(header.vertices)?)?;
                listed += 1;
                if header.has_edge_weights {
                    words.real("an edge's weight")?;
                }
            }
            vertex += 1;
        }
        let cause = if listed != header.edges.saturating_mul(2) {
            format!(
                "{} edges are promised, each in two rows, but the rows have {listed} neighbours",
                header.edges
            )
        } else if listed > 0 && !builder.is_mirrored() {
            "some edge is not in the rows of two different vertices".into()
        } else {
            return Ok(builder.finish()?.into());
        };
        let fix =
            "check that the file is whole, and keep a blank line for a vertex without neighbours";
        Err(InputError::new(cause).at_line(first_line).with_fix(fix).into())
    })
}

/// There must be a line for each vertex and no more, but editors drop blank lines at the end.
fn check_rows(text: &str, header: &Header) -> Result<()> {
    Scanner::run(text, |lines| {
        lines.next();
        let (mut rows, mut last_filled) = (0, 0);
        while rows < header.vertices
            && let Some(line) = lines.any_line()
        {
            rows += u64::from(line.is_empty() || !is_comment(line.0));
            last_filled = if is_comment(line.0) { last_filled } else { rows };
        }
        if header.vertices - rows > last_filled.max(1)
            || (rows < header.vertices && header.vertex_numbers > 0)
        {
            return Err(truncated(&format!("{} rows of neighbours", header.vertices)).into());
        }
        Ok(lines.end("the row of the last vertex")?)
    })
}

pub(super) fn has_only_pairs(text: &str) -> bool {
    Scanner::new(text).all(|words| words.count() == 2)
}

/// Whether the file starts as METIS does, and is no plain list of edges, with or without weights.
pub(super) fn is_unlike_edges(text: &str) -> bool {
    let mut lines = Scanner::new(text);
    let Some(first) = lines.next().filter(|&first| Header::read(first).is_ok()) else {
        return false;
    };
    let width = lines.next().map_or(2, Iterator::count);
    width > 3 || first.count() > width || lines.any(|words| words.count() != width)
}

//! nauty's one-line formats: graph6, sparse6 (`:`), incremental sparse6 (`;`) and digraph6 (`&`).
//!
//! A line is a vertex count and then a string of bits, six to a byte, each byte offset by 63.
//! Vertices are named from 0, as nauty names them.

use std::ops::RangeInclusive;

use super::builder::Builder;
use crate::coloring::Problem;
use crate::text::quoted;
use crate::{Budget, InputError, Result};

const ALPHABET: RangeInclusive<u8> = 63..=126;
const HEADERS: [&str; 3] = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];

/// A blank line, a comment, a lone header, or a line of the report that nauty's tools write.
pub(super) fn is_filler(line: &str) -> bool {
    let line = without_header(line);
    line.is_empty() || line.starts_with('#') || line.starts_with(">A ") || line.starts_with(">Z ")
}

pub(super) fn has_header(text: &str) -> bool {
    HEADERS.iter().any(|header| text.trim_ascii_start().starts_with(header))
}

pub(super) fn is_in_alphabet(line: &str) -> bool {
    split_kind(without_header(line)).1.iter().all(|byte| ALPHABET.contains(byte))
}

/// Whether a line has the right characters and the right length for a graph.
pub(super) fn is_graph(line: &str) -> bool {
    let (kind, bytes) = split_kind(without_header(line));
    is_in_alphabet(line)
        && split_order(bytes).is_ok_and(|(order, bits)| check_length(kind, order, bits).is_ok())
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Triangle,
    Square,
    Sparse,
    Incremental,
}

/// Reads the lines of one file. It remembers the last graph, which an incremental line changes.
#[derive(Default)]
pub(super) struct Decoder {
    order: Option<u64>,
    edges: Vec<(u32, u32)>,
}

impl Decoder {
    pub(super) fn read(&mut self, line: &str, budget: &Budget) -> Result<Problem> {
        let previous = self.order.take();
        let line = without_header(line);
        let (kind, bytes) = split_kind(line);
        if let Some(at) = bytes.iter().position(|byte| !ALPHABET.contains(byte)) {
            let stray: String = line[line.len() - bytes.len() + at..].chars().take(1).collect();
            let fault = InputError::new(format!("{} cannot occur in graph6", quoted(&stray)));
            return Err(fault
                .with_fix("if the file is in another format, name it with --format")
                .into());
        }
        let (order, bits) = if kind == Kind::Incremental {
            let orphan = || InputError::new("an incremental line has no graph before it to change");
            (previous.ok_or_else(orphan)?, bytes)
        } else {
            self.edges.clear();
            split_order(bytes)?
        };
        check_length(kind, order, bits)?;
        let mut builder = Builder::numbered(0, order, budget)?;
        if bits.len() > 1 << 12 {
            budget.reserve(6 * bits.len() * size_of::<(u32, u32)>())?;
        }
        let order32 = order as u32;
        match kind {
            Kind::Triangle => {
                self.matrix((1..order32).flat_map(|b| (0..b).map(move |a| (a, b))), bits)
            }
            Kind::Square => {
                self.matrix((0..order32).flat_map(|a| (0..order32).map(move |b| (a, b))), bits);
            }
            Kind::Sparse => self.sparse(order32, bits),
            Kind::Incremental => self.toggle(order32, bits),
        }
        self.edges.iter().try_for_each(|&(a, b)| builder.edge(a, b))?;
        self.order = Some(order);
        builder.finish()
    }

    fn matrix(&mut self, pairs: impl Iterator<Item = (u32, u32)>, bytes: &[u8]) {
        self.edges
            .extend(pairs.zip(bits(bytes)).filter(|&(_, bit)| bit == 1).map(|(pair, _)| pair));
    }

    /// Each step is a bit that advances the current vertex, and a vertex to jump to or to join.
    fn sparse(&mut self, order: u32, bytes: &[u8]) {
        let width = (u32::BITS - order.saturating_sub(1).leading_zeros()) as usize;
        let mut bits = bits(bytes);
        let mut current = 0;
        for _ in 0..6 * bytes.len() / (width + 1) {
            current += bits.next().unwrap_or(0);
            let other = bits.by_ref().take(width).fold(0, |value, bit| value << 1 | bit);
            if current.max(other) >= order {
                break;
            } else if other > current {
                current = other;
            } else {
                self.edges.push((other, current));
            }
        }
    }

    /// Takes the symmetric difference with the last graph.
    fn toggle(&mut self, order: u32, bytes: &[u8]) {
        self.edges.iter_mut().for_each(|(a, b)| (*a, *b) = ((*a).min(*b), (*a).max(*b)));
        self.edges.sort_unstable();
        self.edges.dedup();
        self.sparse(order, bytes);
        self.edges.sort_unstable();
        let runs = self.edges.chunk_by(|a, b| a == b);
        self.edges = runs.filter(|run| run.len() % 2 == 1).map(|run| run[0]).collect();
    }
}

fn without_header(line: &str) -> &str {
    let line = line.trim_ascii();
    HEADERS.iter().find_map(|header| line.strip_prefix(header)).unwrap_or(line)
}

fn split_kind(line: &str) -> (Kind, &[u8]) {
    match line.as_bytes() {
        [b':', rest @ ..] => (Kind::Sparse, rest),
        [b';', rest @ ..] => (Kind::Incremental, rest),
        [b'&', rest @ ..] => (Kind::Square, rest),
        all => (Kind::Triangle, all),
    }
}

/// The vertex count takes one byte, or three after a `~`, or six after two.
fn split_order(bytes: &[u8]) -> Result<(u64, &[u8]), InputError> {
    let (digits, rest) = match bytes {
        [b'~', b'~', rest @ ..] => rest.split_at_checked(6),
        [b'~', rest @ ..] => rest.split_at_checked(3),
        _ => bytes.split_at_checked(1),
    }
    .ok_or_else(|| InputError::new("the line ends inside the number of vertices"))?;
    Ok((bits(digits).fold(0, |value, bit| value << 1 | u64::from(bit)), rest))
}

fn check_length(kind: Kind, order: u64, bytes: &[u8]) -> Result<(), InputError> {
    let n = u128::from(order);
    let needed = match kind {
        Kind::Triangle => (n * n.saturating_sub(1) / 2).div_ceil(6),
        Kind::Square => (n * n).div_ceil(6),
        Kind::Sparse | Kind::Incremental => return Ok(()),
    };
    let found = bytes.len() as u128;
    if found == needed {
        return Ok(());
    }
    let fix = match found < needed {
        true => "the line may be truncated",
        false => "write one graph a line",
    };
    let cause =
        format!("graph6 on {order} vertices needs {needed} characters of edges, not {found}");
    Err(InputError::new(cause).with_fix(fix))
}

fn bits(bytes: &[u8]) -> impl Iterator<Item = u32> {
    bytes.iter().flat_map(|&byte| (0..6).rev().map(move |place| u32::from(byte - 63) >> place & 1))
}

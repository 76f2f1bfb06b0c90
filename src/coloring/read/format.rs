//! The graph formats, and how each is told from its content.

use super::{graph6, is_comment, whole_number};
use crate::named::{Choice, Named};
use crate::text::Lines;
use crate::{InputError, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Dot,
    Dimacs,
    Graph6,
    Edges,
    Csv,
    Adjacency,
    Matrix,
    Toml,
}

/// The names serve as extensions too.
impl Named for Format {
    const NOUN: &str = "format of graphs";
    const CHOICES: &[Choice<Self>] = &[
        (Self::Dot, &["dot", "gv"], ""),
        (Self::Dimacs, &["dimacs", "col"], ""),
        (Self::Graph6, &["graph6", "g6", "sparse6", "s6", "digraph6", "d6"], ""),
        (Self::Edges, &["edges", "edgelist", "edge-list"], ""),
        (Self::Csv, &["csv", "tsv"], ""),
        (Self::Adjacency, &["adjacency", "adjlist"], ""),
        (Self::Matrix, &["matrix"], ""),
        (Self::Toml, &["toml"], ""),
    ];
}

/// Only a graph6 stream is recognised before its end, so that it is answered as it arrives.
pub(super) fn recognise(lines: &mut Lines, hint: Option<Format>) -> Result<Format> {
    let is_content = |line: &str| !graph6::is_filler(line) && !is_comment(line.trim());
    let Some(first) = lines.look_ahead(is_content)? else {
        let fault = InputError::new("there is no graph in it");
        return Err(fault.with_fix("write one edge a line, such as `a b`").into());
    };
    let first = first.trim().to_owned();
    let is_graph6 = if graph6::is_graph(&first) {
        // A lone vertex at the head of an edge list, such as `Bo`, can be valid graph6.
        let mut others =
            lines.buffered().lines().filter(|line| is_content(line)).skip(1).peekable();
        let has_pair =
            |line: &str| line.trim().trim_start_matches(';').contains([' ', '\t', ',', ';']);
        !others.peek().is_some_and(|line| has_pair(line)) || others.any(graph6::is_graph)
    } else {
        let mut seen = 0;
        let second = lines.look_ahead(|line| {
            seen += usize::from(is_content(line));
            seen == 2
        })?;
        graph6::is_in_alphabet(&first) && second.is_some_and(graph6::is_graph)
    };
    if is_graph6 {
        return Ok(Format::Graph6);
    }
    lines.look_ahead(|_| false)?;
    Ok(whole_file(lines.buffered(), &first, hint)?)
}

fn whole_file(text: &str, first: &str, hint: Option<Format>) -> Result<Format, InputError> {
    let content = || text.lines().map(str::trim).filter(|line| !is_comment(line));
    let keyword = first.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    let is_dot_keyword =
        ["graph", "digraph", "strict"].iter().any(|k| keyword.eq_ignore_ascii_case(k));
    let foreign = |kind: &str| {
        let fault = InputError::new(format!("this looks like {kind}, which is not a known format"));
        Err(fault.with_fix("save the graph as DOT, DIMACS, graph6, TOML or one edge a line"))
    };
    if first.starts_with("/*") || (is_dot_keyword && text.contains('{')) {
        return Ok(Format::Dot);
    }
    if is_toml(first) {
        return Ok(Format::Toml);
    }
    if matches!(first.split(' ').take(4).collect::<Vec<_>>()[..], ["p", n, m] if are_numbers(n, m))
        || content().take_while(|line| !line.starts_with("e ")).take(1 << 16).any(is_problem_line)
        || is_edge_lines(content())
    {
        return Ok(Format::Dimacs);
    }
    match hint {
        Some(format @ (Format::Dot | Format::Graph6 | Format::Toml)) => Ok(format),
        Some(Format::Dimacs) if matches!(keyword, "c" | "p" | "e") => Ok(Format::Dimacs),
        _ if content().all(graph6::is_in_alphabet) => Ok(Format::Graph6),
        _ if first.starts_with('<') => foreign("XML"),
        _ if first.starts_with(['{', '[', '(']) => foreign("JSON or program text"),
        _ if first.starts_with('*') => foreign("a Pajek file"),
        _ if content().take(4).any(|line| line.starts_with("graph [") || line == "[") => {
            foreign("GML")
        }
        _ if is_adjacency(content()) => Ok(Format::Adjacency),
        Some(Format::Adjacency) => Ok(Format::Adjacency),
        _ => Ok(Format::Edges),
    }
}

fn is_toml(first: &str) -> bool {
    let is_key = |key: &str| {
        let key = key.trim().trim_matches(['"', '\'']);
        key.starts_with(char::is_alphabetic)
            && key.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c))
    };
    let table =
        first.strip_prefix('[').and_then(|rest| rest.trim_start_matches('[').split_once(']'));
    let pair = first.split_once('=').filter(|&(key, _)| key != "sep");
    table.or(pair).is_some_and(|(key, _)| is_key(key))
}

fn is_problem_line(line: &str) -> bool {
    let words: Vec<_> = line.split_whitespace().take(5).collect();
    matches!(words[..], ["p" | "P", kind, vertices, edges]
        if whole_number(kind).is_none() && are_numbers(vertices, edges))
}

fn are_numbers(a: &str, b: &str) -> bool {
    whole_number(a).and(whole_number(b)).is_some()
}

/// DIMACS with a missing or damaged `p` line, which must not pass for a star round `e`.
fn is_edge_lines<'a>(content: impl Iterator<Item = &'a str>) -> bool {
    let mut lines = content.filter(|line| !line.starts_with(['c', 'p'])).take(3).peekable();
    lines.peek().is_some()
        && lines.all(|line| {
            let words: Vec<_> = line.split_whitespace().take(3).collect();
            matches!(words[..], ["e", a, b] if are_numbers(a, b))
        })
}

/// Lines such as `a: b c d`.
fn is_adjacency<'a>(content: impl Iterator<Item = &'a str>) -> bool {
    content.take(100).all(|line| {
        let name = line.split_once(": ").map(|(name, _)| name).or(line.strip_suffix(':'));
        name.is_some_and(|name| !name.contains(['{', ',', ';', '\t']))
    })
}

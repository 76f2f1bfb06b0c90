//! The graph formats, and how each is told from the marks in its content.

use super::{graph6, is_comment, table, whole_number};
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
    Multiline,
    Groups,
    Matrix,
    Incidence,
    Toml,
    Graphml,
    Gexf,
    Gml,
    Json,
    Pajek,
    Metis,
    Market,
    Gal,
    Gwt,
    Sif,
    Tgf,
    Lgl,
    Leda,
    Dl,
}

/// The names serve as extensions too.
impl Named for Format {
    const NOUN: &str = "format of graphs";
    const CHOICES: &[Choice<Self>] = &[
        (Self::Dot, &["dot", "gv"], ""),
        (Self::Dimacs, &["dimacs", "col"], ""),
        (Self::Graph6, &["graph6", "g6", "sparse6", "s6", "digraph6", "d6"], ""),
        (Self::Edges, &["edges", "edgelist", "edge-list", "ncol"], ""),
        (Self::Csv, &["csv", "tsv"], ""),
        (Self::Adjacency, &["adjacency", "adjlist"], ""),
        (Self::Multiline, &["multiline"], ""),
        (Self::Groups, &["groups", "stu"], ""),
        (Self::Matrix, &["matrix"], ""),
        (Self::Incidence, &["incidence"], ""),
        (Self::Toml, &["toml"], ""),
        (Self::Graphml, &["graphml"], ""),
        (Self::Gexf, &["gexf"], ""),
        (Self::Gml, &["gml"], ""),
        (Self::Json, &["json", "cyjs", "geojson", "topojson"], ""),
        (Self::Pajek, &["pajek", "net", "paj"], ""),
        (Self::Metis, &["metis", "graph"], ""),
        (Self::Market, &["market", "mtx"], ""),
        (Self::Gal, &["gal"], ""),
        (Self::Gwt, &["gwt", "kwt"], ""),
        (Self::Sif, &["sif"], ""),
        (Self::Tgf, &["tgf"], ""),
        (Self::Lgl, &["lgl"], ""),
        (Self::Leda, &["leda", "gw"], ""),
        (Self::Dl, &["dl"], ""),
    ];
}

/// The format that the content shows, or `None` for rows of names or numbers that bear no mark.
/// Only a graph6 stream is recognised before its end, so that it is answered as it arrives.
pub(super) fn recognise(lines: &mut Lines, hint: Option<Format>) -> Result<Option<Format>> {
    let is_content = |line: &str| !graph6::is_filler(line) && !is_comment(line.trim());
    let Some(first) = lines.look_ahead(is_content)? else {
        return Ok(graph6::has_header(lines.buffered()).then_some(Format::Graph6));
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
    if is_graph6 && hint != Some(Format::Lgl) {
        return Ok(Some(Format::Graph6));
    }
    lines.look_ahead(|_| false)?;
    let text = lines.buffered();
    if hint != Some(Format::Toml) && table::in_code(text).is_some() {
        return Ok(None);
    }
    if let Some(format) = by_signature(text, &first)? {
        return Ok(Some(format));
    }
    Ok(match hint {
        Some(Format::Dot | Format::Graph6 | Format::Toml | Format::Graphml | Format::Gexf) => hint,
        Some(Format::Gml | Format::Gal | Format::Gwt | Format::Tgf | Format::Lgl) => hint,
        Some(Format::Dimacs) if matches!(keyword(&first), "c" | "p" | "e") => hint,
        _ if !text.contains('#')
            && !first.starts_with("[[")
            && content(text).all(graph6::is_in_alphabet) =>
        {
            Some(Format::Graph6)
        }
        _ => None,
    })
}

fn content(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !is_comment(line))
}

fn keyword(line: &str) -> &str {
    line.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default()
}

fn starts_with_any_case(text: &str, start: &str) -> bool {
    text.get(..start.len()).is_some_and(|head| head.eq_ignore_ascii_case(start))
}

/// `first` is the first line that is no comment.
fn by_signature(text: &str, first: &str) -> Result<Option<Format>, InputError> {
    if let Some(fault) = failed_download(text, first) {
        return Err(fault);
    }
    let is_dot_keyword =
        ["graph", "digraph", "strict"].iter().any(|k| keyword(first).eq_ignore_ascii_case(k));
    Ok(Some(match first.as_bytes() {
        _ if is_market(text) => Format::Market,
        [b'<', ..] if is_xml(first) => Format::Graphml,
        _ if is_gml(text) => Format::Gml,
        _ if first.starts_with("/*") || (is_dot_keyword && text.contains('{')) => Format::Dot,
        _ if is_dimacs(text, first) => Format::Dimacs,
        _ if is_dl(text, first) => Format::Dl,
        _ if is_toml(first) => Format::Toml,
        [b'{' | b'[' | 0x1e, ..] if is_json(text) => Format::Json,
        _ if ["*vertices", "*network"].iter().any(|s| starts_with_any_case(first, s)) => {
            Format::Pajek
        }
        _ if first == "LEDA.GRAPH" => Format::Leda,
        _ => return Ok(weights(text, first)),
    }))
}

/// What is saved in place of a file that could not be fetched.
fn failed_download(text: &str, first: &str) -> Option<InputError> {
    let is_page = |line: &str| {
        ["<!doctype html", "<html", "<head>", "<body", "<br>", "<a href="]
            .iter()
            .any(|tag| starts_with_any_case(line, tag))
    };
    let status = first.split_once([':', ' ']).filter(|(code, reason)| {
        whole_number(code).is_some_and(|code| (400..600).contains(&code))
            && reason.trim().split(' ').all(|word| word.chars().all(char::is_alphabetic))
            && content(text).nth(1).is_none()
    });
    let (cause, fix) = if first.starts_with("version https://git-lfs") {
        ("this is a Git LFS pointer, not the file itself", "fetch the file with `git lfs pull`")
    } else if is_page(first)
        || (!first.contains(['{', '<'])
            && content(text).nth(1).is_some_and(is_page)
            && !text.contains('{'))
    {
        ("this is a web page, not a graph", "download the raw file")
    } else if status.is_some() {
        ("this is a web server's error message, not a graph", "download the file again")
    } else {
        return None;
    };
    Some(InputError::new(cause).at_line(1).with_fix(fix))
}

pub(super) fn is_market(text: &str) -> bool {
    let text = text.trim_ascii_start();
    text.starts_with('%')
        && starts_with_any_case(text.trim_start_matches(['%', ' ']), "matrixmarket")
}

/// Not a table whose first name is in angle brackets.
fn is_xml(first: &str) -> bool {
    first.starts_with("<?")
        || first.starts_with("<!")
        || ["graph", "gexf"].iter().any(|root| first.contains(root))
}

/// `graph [`, after a few lines such as `Creator "..."`.
fn is_gml(text: &str) -> bool {
    let mut lines =
        content(text).take(16).take_while(|line| !line.contains('{') || line.starts_with("graph"));
    while let Some(line) = lines.next() {
        if let Some(rest) = line.strip_prefix("graph") {
            let rest = if rest.is_empty() { lines.next().unwrap_or_default() } else { rest };
            return rest.trim_start().starts_with('[');
        }
    }
    false
}

/// `dl n=5`, in one line or two.
fn is_dl(text: &str, first: &str) -> bool {
    keyword(first).eq_ignore_ascii_case("dl")
        && content(text).take(2).any(|line| line.contains('='))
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

/// An object with a quoted key, or a list of them. Plain lists in brackets are tables.
fn is_json(text: &str) -> bool {
    let text = text.trim_start_matches([' ', '\t', '\n', '\x1e']);
    let object = text.strip_prefix('[').unwrap_or(text).trim_ascii_start();
    object.strip_prefix('{').is_some_and(|rest| rest.trim_ascii_start().starts_with('"'))
}

fn is_dimacs(text: &str, first: &str) -> bool {
    matches!(first.split(' ').take(4).collect::<Vec<_>>()[..], ["p", n, m] if are_numbers(n, m))
        || content(text)
            .take_while(|line| !line.starts_with("e "))
            .take(1 << 16)
            .any(is_problem_line)
        || is_edge_lines(content(text))
}

fn is_problem_line(line: &str) -> bool {
    let words: Vec<_> = line.split_whitespace().take(5).collect();
    matches!(words[..], ["p" | "P", kind, vertices, edges] | ["p", kind @ "wcnf", vertices, edges, _]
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

/// GeoDa's first line is `0 N LAYER KEY`, and the second line tells GAL from GWT.
fn weights(text: &str, first: &str) -> Option<Format> {
    let words: Vec<_> = first.split_ascii_whitespace().take(5).collect();
    let is_name = |word: &str| word.parse::<f64>().is_err() && !word.contains(['{', '#']);
    let is_header = matches!(words[..], ["0", count, layer, key]
        if whole_number(count).is_some() && is_name(layer) && is_name(key));
    match content(text).nth(1).map(|line| line.split_ascii_whitespace().count()) {
        Some(2) if is_header => Some(Format::Gal),
        Some(3) if is_header => Some(Format::Gwt),
        _ => None,
    }
}

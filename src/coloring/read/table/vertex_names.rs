//! What the names in a table look like: plain codes, lists, or pieces of some other language.

use super::layout::Layout;
use super::rows::Table;
use crate::coloring::read::{Builder, whole_number};
use crate::text::quoted;
use crate::{InputError, Result};

/// `7`, `a`, `NY` or `v12`: too short to be a word of a sentence.
pub(super) fn is_code(name: &str) -> bool {
    let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
    letters.chars().count() <= 2 && letters.chars().all(char::is_alphabetic)
}

/// The names in a cell that may hold a list, such as `b, c` or `['b', 'c']`.
pub(super) fn parts(cell: &str) -> Vec<&str> {
    const MARKS: [char; 3] = [',', ';', '|'];
    let list = cell.trim_matches(['[', ']', '{', '}']);
    let has_marks = list.contains(MARKS);
    let parts = list.split(|c| MARKS.contains(&c) || (c == ' ' && !has_marks));
    parts.map(|part| part.trim_matches([' ', '"', '\''])).filter(|part| !part.is_empty()).collect()
}

/// Refuses a name that shows the text to be markup, a program or prose.
/// `fix` says how to insist on it.
pub(super) fn check(table: Table, builder: &Builder, fix: &str) -> Result<()> {
    let is_vertex = |name| builder.find(name).is_some();
    // A vertex with the bullet or the number of its line, or the end of a list in a sentence.
    let is_phrase = |name| match str::split_once(name, ' ') {
        Some(("-" | "*" | "•", _)) => true,
        Some((word, rest)) => {
            let is_item =
                word == "and" || word.strip_suffix(['.', ')']).and_then(whole_number).is_some();
            (is_item && is_vertex(rest))
                || name.split_once(" and ").is_some_and(|(a, b)| is_vertex(a) && is_vertex(b))
        }
        None => name == "and" && table.layout == Layout::Keyed,
    };
    let Some(name) = builder.names().find(|name| is_syntax(name, table.layout) || is_phrase(name))
    else {
        return Ok(());
    };
    // In quotes, it is meant as a name.
    if table.content.text.contains(&format!("\"{name}\"")) {
        return Ok(());
    }
    let fix = match is_phrase(name) {
        true => format!("leave only names with commas between them, or {fix}"),
        false => format!("save the graph in another format, or {fix}"),
    };
    let fault =
        InputError::new(format!("{} does not look like the name of a vertex", quoted(name)))
            .with_fix(fix);
    table.visit(&mut |_, fields| {
        if fields.contains(&name) { Err(fault.clone().into()) } else { Ok(true) }
    })?;
    Err(fault.into())
}

fn is_syntax(name: &str, layout: Layout) -> bool {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return false;
    }
    let count = |mark| name.bytes().filter(|&byte| byte == mark).count();
    let is_unbalanced = [b"()", b"[]", b"{}"].iter().any(|pair| count(pair[0]) != count(pair[1]));
    let has_link = name.contains(" -> ") || (name.contains(": ") && layout == Layout::Keyed);
    let is_markup = name.contains("</") || name.contains("/>") || name.contains("=\"");
    let is_loose_mark = ["=", "{}", "[]", "->", "--", ":=", "|"].contains(&name)
        || (name == "-" && layout == Layout::Blanks)
        || name.ends_with([',', ';'])
        || name.starts_with('[') && name.contains(',');
    is_unbalanced || is_markup || name.ends_with(':') || has_link || is_loose_mark
}

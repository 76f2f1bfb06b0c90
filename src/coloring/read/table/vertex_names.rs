//! What the names in a table look like: plain codes, lists, or pieces of some other language.

use super::layout::Layout;
use super::rows::Table;
use crate::coloring::read::Builder;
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

/// Refuses a name that shows the text to be markup or a program. `fix` says how to insist on it.
pub(super) fn check(table: Table, builder: &Builder, fix: &str) -> Result<()> {
    let Some(name) = builder.names().find(|name| is_syntax(name, table.layout)) else {
        return Ok(());
    };
    // In quotes, it is meant as a name.
    if table.content.text.contains(&format!("\"{name}\"")) {
        return Ok(());
    }
    let fix = format!("save the graph in another format, or {fix}");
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

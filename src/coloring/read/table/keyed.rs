//! Rows with a key: `a: b c`, `a -> b, c`, nauty's `0 : 1 2;`, and YAML's lists of either style.

use super::layout::Content;
use super::rows::Visitor;
use crate::Result;

const MARKS: [char; 3] = [',', ';', '\t'];

/// Whether the lines all have keys, or are items under one.
pub(super) fn is_likely<'a>(sample: impl Iterator<Item = &'a str>) -> bool {
    let (mut has_keys, mut has_colons, mut has_lists) = (false, false, false);
    for line in sample.filter(|line| !is_frame(line)) {
        match split_key(line) {
            _ if has_keys && line.starts_with("- ") => {}
            Some((key, rest)) => {
                has_keys = true;
                has_colons |= line[key.len()..].trim_ascii_start().starts_with(':');
                has_lists |= rest.trim_end_matches(MARKS).contains(',');
            }
            None => return false,
        }
    }
    // `a -> b 3` is an edge and its weight.
    has_colons || has_lists
}

/// The start of a YAML document, or the line that nauty's `listg` puts above a graph.
fn is_frame(line: &str) -> bool {
    line == "---" || (line.starts_with("Graph 1, order ") && line.ends_with('.'))
}

/// A colon with no blank after it sets off a key only if it is the line's only one.
fn split_key(line: &str) -> Option<(&str, &str)> {
    let tight = || {
        line.split_once(':').filter(|(key, rest)| {
            !rest.contains(':') && !rest.starts_with('/') && !key.contains(' ')
        })
    };
    let split = [": ", ":\t", " -> ", " → "].iter().find_map(|mark| line.split_once(mark));
    split.or(line.strip_suffix(':').map(|key| (key, ""))).or_else(tight).filter(|(key, _)| {
        key.starts_with('"') && key.trim_ascii_end().ends_with('"')
            || (key.len() + 1 == line.len() && !key.contains('{'))
            || !key.trim_ascii().contains(['{', ',', ';', '\t'])
    })
}

pub(super) fn visit(content: Content, row: Visitor) -> Result<()> {
    let lines = (1..).zip(content.text.lines().map(str::trim_ascii));
    let lines = lines.filter(|(_, line)| !content.skips(line) && !is_frame(line));
    // Names may hold spaces if a key does, or if anything else separates them.
    let keeps_spaces = lines.clone().filter_map(|(_, line)| split_key(line)).any(|(key, rest)| {
        list(rest).contains(MARKS) || (key.trim_ascii().contains(' ') && !key.starts_with('"'))
    });
    let (mut start, mut fields) = (0, Vec::new());
    for (number, line) in lines {
        if let Some(item) = line.strip_prefix("- ").filter(|_| !fields.is_empty()) {
            fields.push(name(without_comment(item)));
            continue;
        }
        if !fields.is_empty() && !row(start, &fields)? {
            return Ok(());
        }
        let (key, rest) =
            split_key(line).map_or((None, line), |(key, rest)| (Some(name(key)), rest));
        let mut in_quotes = false;
        let items = list(rest).split(|c| {
            in_quotes ^= c == '"';
            !in_quotes && (MARKS.contains(&c) || (c == ' ' && !keeps_spaces))
        });
        start = number;
        fields.clear();
        fields.extend(key.into_iter().chain(items.map(name).filter(|item| !item.is_empty())));
    }
    if !fields.is_empty() {
        row(start, &fields)?;
    }
    Ok(())
}

fn without_comment(text: &str) -> &str {
    text.split_once(" # ").map_or(text, |(before, _)| before)
}

/// What follows a key, without the brackets round it or the words for "no neighbours".
fn list(rest: &str) -> &str {
    let rest = without_comment(rest).trim_ascii().trim_end_matches([';', ',']);
    let inside = |[open, close]: [char; 2]| rest.strip_prefix(open)?.strip_suffix(close);
    let rest = inside(['[', ']']).or(inside(['{', '}'])).unwrap_or(rest);
    if ["-", "~", "null", "none", "None", "(none)"].contains(&rest) { "" } else { rest }
}

fn name(text: &str) -> &str {
    let text = text.trim_ascii();
    ['"', '\'']
        .iter()
        .find_map(|&quote| text.strip_prefix(quote)?.strip_suffix(quote))
        .unwrap_or(text)
}

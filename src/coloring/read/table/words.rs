//! Splits a row whose fields are separated by blanks, or by a link such as `--`.

use crate::InputError;
use crate::coloring::read::whole_number;

pub(super) const LINKS: [&str; 14] =
    ["--", "->", "<->", "-->", "---", "-", "–", "—", "→", "↔", "=>", "~", "!=", "≠"];

pub(super) fn split<'a>(line: &'a str, words: &mut Vec<&'a str>) -> Result<(), InputError> {
    words.clear();
    let mut rest = line.trim_ascii().trim_end_matches([';', ',']);
    if let Some((a, b)) = joined_by_link(rest).or_else(|| phrases_round_link(rest)) {
        words.extend([a, b]);
        return Ok(());
    }
    // NetworkX writes an edge's data as a dictionary.
    while !(rest.is_empty()
        || rest.starts_with("# ")
        || (words.len() >= 2 && rest.starts_with(['{', '#'])))
    {
        let tuple = tuple_length(rest);
        let (word, after) = match rest.strip_prefix('"') {
            Some(quoted) => quoted.split_once('"').ok_or_else(unclosed_quote)?,
            None if tuple > 0 => (&rest[..tuple], rest[tuple..].trim_start_matches(',')),
            None => rest
                .split_at(rest.bytes().position(|b| b.is_ascii_whitespace()).unwrap_or(rest.len())),
        };
        if !(words.len() == 1 && !after.is_empty() && LINKS.contains(&word)) {
            words.push(word);
        }
        rest = after.trim_ascii_start();
    }
    Ok(())
}

/// The length of a name such as `(0, 1)` at the start of `text`, or 0.
pub(super) fn tuple_length(text: &str) -> usize {
    const LONGEST: usize = 200;
    let mut depth = 0;
    let close =
        text.bytes().take(if text.starts_with('(') { LONGEST } else { 0 }).position(|byte| {
            depth += i32::from(byte == b'(') - i32::from(byte == b')');
            depth == 0
        });
    let ends_word =
        |length: &usize| text.as_bytes().get(*length).is_none_or(|b| b" \t,;|".contains(b));
    close.map(|close| close + 1).filter(ends_word).unwrap_or(0)
}

/// `a--b`, `a->b` or `1-2`, with no blanks.
fn joined_by_link(line: &str) -> Option<(&str, &str)> {
    if line.bytes().any(|byte| byte.is_ascii_whitespace() || byte == b'"') {
        return None;
    }
    let numbers =
        line.split_once('-').filter(|&(a, b)| whole_number(a).and(whole_number(b)).is_some());
    let ends =
        numbers.or(["<->", "-->", "--", "->"].iter().find_map(|link| line.split_once(link)))?;
    Some(ends).filter(|(a, b)| !a.is_empty() && !b.is_empty())
}

/// `New York - Los Angeles`: names of several words, with no quotes, weights or comment.
fn phrases_round_link(line: &str) -> Option<(&str, &str)> {
    let is_phrase = |text: &str| {
        text.split(' ').all(|word| word.starts_with(char::is_alphabetic)) && !text.contains('\t')
    };
    let mut spaces = line.match_indices(' ').map(|(at, _)| at).peekable();
    let (before, after) = std::iter::from_fn(|| spaces.next().zip(spaces.peek().copied()))
        .find(|&(before, after)| LINKS.contains(&&line[before + 1..after]))?;
    Some((&line[..before], &line[after + 1..])).filter(|(a, b)| is_phrase(a) && is_phrase(b))
}

pub(super) fn unclosed_quote() -> InputError {
    InputError::new("a quote is never closed").with_fix("end the field with `\"`")
}

//! Text to tokens. White space and `#` comments are dropped; each token remembers its place.

use super::expression::{Comparison, Place};
use crate::{Budget, InputError, Result};

const LONGEST_NAME: usize = 200;
/// Reading a number takes time quadratic in its length.
const MOST_DIGITS: usize = 100_000;
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Name,
    Superscript,
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    Radical,
    Degrees,
    Open,
    Close,
    Separator,
    Compare(Comparison),
    End,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) place: Place,
    /// No white space comes before it.
    pub(super) attached: bool,
}

/// The tokens of `text`, closed by an `End` that stands just after the last of them.
pub(super) fn tokens<'a>(text: &'a str, budget: &Budget) -> Result<Vec<Token<'a>>> {
    let mut tokens: Vec<Token> = Vec::new();
    let (mut rest, mut place, mut attached) = (text, Place { line: 1, column: 1 }, false);
    let mut end = place;
    while let Some(first) = rest.chars().next() {
        if first == '#' {
            rest = &rest[rest.find('\n').unwrap_or(rest.len())..];
        } else if is_blank(first) {
            (rest, attached) = (&rest[first.len_utf8()..], false);
            place = match first {
                '\n' => Place { line: place.line.saturating_add(1), column: 1 },
                _ => Place { column: place.column.saturating_add(1), ..place },
            };
        } else {
            if tokens.len().is_multiple_of(1 << 14) {
                let growth = if tokens.len() == tokens.capacity() { tokens.len() } else { 0 };
                budget.reserve(growth * size_of::<Token>())?;
            }
            let (kind, length) = next_token(rest, first, place)?;
            let text;
            (text, rest) = rest.split_at(length);
            tokens.push(Token { kind, text, place, attached });
            place.column = place.column.saturating_add(text.chars().count() as u32);
            (end, attached) = (place, true);
        }
    }
    tokens.push(Token { kind: Kind::End, text: "", place: end, attached: false });
    Ok(tokens)
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}')
}

fn next_token(rest: &str, first: char, place: Place) -> Result<(Kind, usize), InputError> {
    let limited = |kind, length, limit, what: &str| {
        if length <= limit {
            return Ok((kind, length));
        }
        Err(place.error(format!("this {what} is past the limit of {limit} characters")))
    };
    if let Some(length) = number_length(rest) {
        return limited(Kind::Number, length, MOST_DIGITS, "number");
    }
    if starts_name(first) {
        return limited(Kind::Name, name_length(rest), LONGEST_NAME, "name");
    }
    let raised = |c: char| c == '⁻' || superscript_digit(c).is_some();
    if raised(first) {
        let length = rest.find(|c| !raised(c)).unwrap_or(rest.len());
        return limited(Kind::Superscript, length, LONGEST_NAME, "exponent");
    }
    let pair = match rest.get(..2) {
        Some("**") => Some(Kind::Caret),
        Some("==") => Some(Kind::Compare(Comparison::Equal)),
        Some("!=" | "<>") => Some(Kind::Compare(Comparison::NotEqual)),
        Some("<=") => Some(Kind::Compare(Comparison::LessOrEqual)),
        Some(">=") => Some(Kind::Compare(Comparison::GreaterOrEqual)),
        _ => None,
    };
    let single = || symbol(first).map(|kind| (kind, first.len_utf8()));
    pair.map(|kind| (kind, 2)).or_else(single).ok_or_else(|| unexpected(first, place))
}

fn symbol(c: char) -> Option<Kind> {
    Some(match c {
        '+' => Kind::Plus,
        '-' | '−' | '–' | '‐' | '‑' => Kind::Minus,
        '*' | '·' | '×' | '⋅' | '∗' | '∙' => Kind::Times,
        '/' | '÷' | '⁄' | '∕' => Kind::Over,
        '^' => Kind::Caret,
        '√' => Kind::Radical,
        '°' => Kind::Degrees,
        '(' | '[' | '{' => Kind::Open,
        ')' | ']' | '}' => Kind::Close,
        ',' | ';' => Kind::Separator,
        '=' => Kind::Compare(Comparison::Equal),
        '≠' => Kind::Compare(Comparison::NotEqual),
        '<' => Kind::Compare(Comparison::Less),
        '≤' | '⩽' => Kind::Compare(Comparison::LessOrEqual),
        '>' => Kind::Compare(Comparison::Greater),
        '≥' | '⩾' => Kind::Compare(Comparison::GreaterOrEqual),
        _ => return None,
    })
}

fn unexpected(c: char, place: Place) -> InputError {
    place.error(format!("unexpected character {c:?}")).with_fix(match c {
        ':' => "the header lines are `variables:`, `field:` and `order:`",
        '|' => "write an absolute value as sqrt(x^2)",
        '\\' | '$' => "write plain text such as x^2/3, not LaTeX",
        '%' => "a comment starts with #",
        '"' | '\'' => "remove the quotes",
        _ => "write numbers, names, brackets and + - * / ^",
    })
}

pub(super) fn superscript_digit(c: char) -> Option<usize> {
    if c.is_ascii() { None } else { SUPERSCRIPTS.chars().position(|digit| digit == c) }
}

fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic()
}

/// Letters, digits, subscripts and underscores, and dots that a letter follows.
fn name_length(rest: &str) -> usize {
    let inside = |&(at, c): &(usize, char)| match c {
        '0'..='9' | '₀'..='₉' => true,
        '.' => rest[at + 1..].starts_with(starts_name),
        _ => starts_name(c),
    };
    rest.char_indices().find(|entry| !inside(entry)).map_or(rest.len(), |(at, _)| at)
}

/// Whether `text` is one name with no dot.
pub(crate) fn is_plain_name(text: &str) -> bool {
    text.starts_with(starts_name)
        && text.len() <= LONGEST_NAME
        && name_length(text) == text.len()
        && !text.contains('.')
}

/// The length of `12`, `1.5`, `.5`, `2.` or `1.5e-3` at the start of `rest`.
fn number_length(rest: &str) -> Option<usize> {
    let bytes = rest.as_bytes();
    let digits = |from: usize| bytes.iter().skip(from).take_while(|b| b.is_ascii_digit()).count();
    let mut length = digits(0);
    if bytes.get(length) == Some(&b'.') && length + digits(length + 1) > 0 {
        length += 1 + digits(length + 1);
    }
    if length > 0 && matches!(bytes.get(length), Some(b'e' | b'E')) {
        let start = length + 1 + usize::from(matches!(bytes.get(length + 1), Some(b'+' | b'-')));
        if digits(start) > 0 {
            length = start + digits(start);
        }
    }
    (length > 0).then_some(length)
}

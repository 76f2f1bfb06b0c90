//! Tokens, and the characters that make them in every dialect.

use crate::InputError;
use crate::algebra::syntax::expression::{Comparison, Place};

pub(super) const LONGEST_NAME: usize = 200;
/// Reading a number takes time quadratic in its length.
pub(super) const MOST_DIGITS: usize = 100_000;
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    Name,
    Superscript,
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    Radical,
    /// LaTeX's `\frac`.
    Fraction,
    Degrees,
    Open,
    Close,
    Bar,
    Separator,
    And,
    Or,
    /// `:=`.
    Define,
    Compare(Comparison),
    /// Words between the formulas of a LaTeX text.
    Prose,
    /// No grammar takes it; [`Token::fault`] says what is wrong with it.
    Invalid,
    End,
}

/// The white space before a token.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    None,
    Space,
    /// A tab, or two spaces or more.
    Wide,
    Line,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Token<'a> {
    pub(crate) kind: Kind,
    pub(crate) text: &'a str,
    pub(crate) place: Place,
    pub(crate) gap: Gap,
}

impl Token<'_> {
    pub(crate) fn is_attached(self) -> bool {
        self.gap == Gap::None
    }

    pub(crate) fn starts_line(self) -> bool {
        self.gap == Gap::Line
    }

    /// The bracket that closes this one.
    pub(crate) fn closer(self) -> &'static str {
        match self.text {
            "[" => "]",
            "{" => "}",
            r"\{" => r"\}",
            _ => ")",
        }
    }

    /// What is wrong with this token wherever it stands, if anything is.
    pub(crate) fn fault(self) -> Option<InputError> {
        let shown: String = self.text.chars().take(40).collect();
        let first = self.text.chars().next()?;
        let too_long = |what, limit| format!("this {what} is past the limit of {limit} characters");
        let (cause, fix) = match (self.kind, first) {
            (Kind::Or, _) => (
                format!("alternatives with `{shown}` cannot be read"),
                "write a = b or c = d as the product (a - b)*(c - d) = 0, or solve each case by itself",
            ),
            (Kind::Prose, _) => (format!("{shown:?} stands outside the formulas"), "remove it"),
            (Kind::Invalid, '0'..='9' | '.') if self.text.len() > 1 => {
                (too_long("number", MOST_DIGITS), "shorten it")
            }
            (Kind::Invalid, _)
                if self.text.len() > LONGEST_NAME && !self.text.starts_with(['(', '/']) =>
            {
                (too_long("name or exponent", LONGEST_NAME), "shorten it")
            }
            (Kind::Invalid, '(' | '/') => ("this comment is not closed".into(), "close it"),
            (Kind::Invalid, '\\') if self.text.len() > 1 => (
                format!("{shown:?} is not understood"),
                "remove it, or write it with + - * / ^ and roots",
            ),
            (Kind::Invalid, _) => (format!("unexpected character {first:?}"), advice(first)),
            _ => return None,
        };
        Some(self.place.error(cause).with_fix(fix))
    }
}

fn advice(unexpected: char) -> &'static str {
    match unexpected {
        ':' => "the header lines are `variables:`, `field:` and `order:`",
        '%' => "a comment starts with #, and 5% is 0.05",
        '"' | '\'' => "remove the quotes",
        '±' | '∓' => "write x = a ± b as (x - a)^2 = b^2",
        '_' => "put a subscript straight after its name, with letters and digits only",
        _ => "write numbers, names, brackets and + - * / ^",
    }
}

/// An operator of one or two characters at the start of `rest`, and its length.
pub(super) fn operator(rest: &str, first: char) -> Option<(Kind, usize)> {
    let pair = match rest.get(..2) {
        Some("**") => Kind::Caret,
        Some("&&") => Kind::And,
        Some(":=") => Kind::Define,
        Some("==") => Kind::Compare(Comparison::Equal),
        Some("!=" | "<>") => Kind::Compare(Comparison::NotEqual),
        Some("<=") => Kind::Compare(Comparison::LessOrEqual),
        Some(">=") => Kind::Compare(Comparison::GreaterOrEqual),
        _ => return symbol(first).map(|kind| (kind, first.len_utf8())),
    };
    Some((pair, 2))
}

fn symbol(c: char) -> Option<Kind> {
    Some(match c {
        '+' => Kind::Plus,
        '-' | '−' | '–' | '‐' | '‑' => Kind::Minus,
        '*' | '·' | '×' | '⋅' | '∗' | '∙' => Kind::Times,
        '/' | '÷' | '⁄' | '∕' => Kind::Over,
        '^' => Kind::Caret,
        '√' | '∛' | '∜' => Kind::Radical,
        '°' => Kind::Degrees,
        '(' | '[' | '{' => Kind::Open,
        ')' | ']' | '}' => Kind::Close,
        '|' | '∣' => Kind::Bar,
        ',' | ';' => Kind::Separator,
        '&' | '∧' => Kind::And,
        '∨' => Kind::Or,
        '=' => Kind::Compare(Comparison::Equal),
        '≠' => Kind::Compare(Comparison::NotEqual),
        '<' => Kind::Compare(Comparison::Less),
        '≤' | '⩽' => Kind::Compare(Comparison::LessOrEqual),
        '>' => Kind::Compare(Comparison::Greater),
        '≥' | '⩾' => Kind::Compare(Comparison::GreaterOrEqual),
        _ => return None,
    })
}

pub(crate) fn superscript_digit(c: char) -> Option<usize> {
    if c.is_ascii() { None } else { SUPERSCRIPTS.chars().position(|digit| digit == c) }
}

/// The length of `12`, `1.5`, `.5` or `2.` at the start of `rest`, with the power of ten that
/// follows one of the `marks`, as in `1.5e-3`.
pub(super) fn number_length(rest: &str, marks: &[&str]) -> Option<usize> {
    let bytes = rest.as_bytes();
    let digits = |from: usize| bytes.iter().skip(from).take_while(|b| b.is_ascii_digit()).count();
    let mut length = digits(0);
    if bytes.get(length) == Some(&b'.') && length + digits(length + 1) > 0 {
        length += 1 + digits(length + 1);
    }
    if length > 0
        && let Some(mark) = marks.iter().find(|mark| rest[length..].starts_with(**mark))
    {
        let sign = length + mark.len();
        let start = sign + usize::from(matches!(bytes.get(sign), Some(b'+' | b'-')));
        if digits(start) > 0 {
            length = start + digits(start);
        }
    }
    (length > 0).then_some(length)
}

//! Text to tokens, one at a time. White space and comments are dropped; each token remembers its
//! place and the gap before it.
//!
//! The lexer never fails: what it cannot read becomes a token that no grammar takes. A copy of it
//! looks ahead, so no list of tokens is ever held.

mod latex;
mod spelling;
mod token;

pub(crate) use self::spelling::is_plain_name;
pub(super) use self::spelling::{canonical, declared_name, is_greek, is_prose, is_transcendental};
use self::spelling::{name_length, starts_name};
pub(super) use self::token::{Gap, Kind, Token, superscript_digit};
use self::token::{LONGEST_NAME, MOST_DIGITS, number_length, operator};
use super::expression::Place;

/// Whose conventions a text follows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    Text,
    Latex,
    Msolve,
    Phcpack,
    /// Statements of Mathematica, Maple or SymPy.
    Script,
    Singular,
}

/// It yields `End` for ever, at the place just after the last token.
#[derive(Debug, Clone, Copy)]
pub(super) struct Lexer<'a> {
    rest: &'a str,
    place: Place,
    dialect: Dialect,
    /// Only LaTeX needs them, to tell a name from a product.
    declared: &'a [String],
    formulas: latex::Formulas,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, dialect: Dialect, declared: &'a [String]) -> Self {
        let formulas =
            if dialect == Dialect::Latex { latex::Formulas::of(text) } else { Default::default() };
        Self { rest: text, place: Place { line: 1, column: 1 }, dialect, declared, formulas }
    }

    pub(super) fn token(&mut self) -> Token<'a> {
        let (end, gap) = (self.place, self.skip_layout());
        let Some(first) = self.rest.chars().next() else {
            self.place = end;
            return Token { kind: Kind::End, text: "", place: end, gap: gap.max(Gap::Space) };
        };
        let ((mut kind, length), place) = (self.kind_and_length(first, gap), self.place);
        let text = self.take(length);
        if self.dialect == Dialect::Latex {
            kind = self.formulas.pass(kind, text);
        }
        Token { kind, text, place, gap }
    }

    /// The tokens that are left, without the `End`.
    pub(super) fn tokens(mut self) -> impl Iterator<Item = Token<'a>> + Clone {
        std::iter::from_fn(move || Some(self.token()).filter(|token| token.kind != Kind::End))
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        for byte in taken.bytes().filter(|byte| byte & 0xC0 != 0x80) {
            self.place = match byte {
                b'\n' => Place { line: self.place.line.saturating_add(1), column: 1 },
                _ => Place { column: self.place.column.saturating_add(1), ..self.place },
            };
        }
        taken
    }

    fn skip_layout(&mut self) -> Gap {
        let mut gap = Gap::None;
        while let Some((more, after)) = self.layout() {
            gap = if (gap, more) == (Gap::Space, Gap::Space) { Gap::Wide } else { gap.max(more) };
            self.take(self.rest.len() - after.len());
        }
        gap
    }

    /// The white space or comment that comes next: the gap that it leaves, and what follows it.
    fn layout(&self) -> Option<(Gap, &'a str)> {
        let (rest, first) = (self.rest, self.rest.chars().next()?);
        let after = &rest[first.len_utf8()..];
        let to_line_end = || Some((Gap::None, &rest[rest.find('\n').unwrap_or(rest.len())..]));
        let closed_by = |end| after[1..].split_once(end).map(|(_, after)| (Gap::Space, after));
        match (first, self.dialect) {
            ('\n', _) => Some((Gap::Line, after)),
            ('\t', _) => Some((Gap::Wide, after)),
            _ if first.is_whitespace() => Some((Gap::Space, after)),
            ('\u{200b}' | '\u{feff}' | '\u{1a}', _) => Some((Gap::Space, after)),
            ('#', _) => to_line_end(),
            (_, Dialect::Latex) => latex::layout(rest),
            ('(', _) if after.starts_with('*') => closed_by("*)"),
            ('/', Dialect::Singular) if after.starts_with('*') => closed_by("*/"),
            ('/', Dialect::Singular) if after.starts_with('/') => to_line_end(),
            ('\\', Dialect::Script) => {
                after.trim_start_matches('\r').strip_prefix('\n').map(|after| (Gap::Space, after))
            }
            _ => None,
        }
    }

    fn kind_and_length(&self, first: char, gap: Gap) -> (Kind, usize) {
        let (rest, dialect) = (self.rest, self.dialect);
        let limited =
            |kind, length, limit| (if length <= limit { kind } else { Kind::Invalid }, length);
        if dialect == Dialect::Latex
            && let Some((kind, length)) = latex::token(rest, first, self.declared)
        {
            return limited(kind, length, LONGEST_NAME);
        }
        let marks: &[_] =
            if dialect == Dialect::Phcpack { &["e", "E", "d", "D"] } else { &["e", "E", "*^"] };
        if let Some(length) = number_length(rest, marks) {
            return limited(Kind::Number, length, MOST_DIGITS);
        }
        let is_stray_subscript =
            first == '_' && (dialect == Dialect::Latex || rest[1..].starts_with('{'));
        if starts_name(first) && !is_stray_subscript {
            return limited(Kind::Name, name_length(rest), LONGEST_NAME);
        }
        let raised = |c: char| c == '⁻' || superscript_digit(c).is_some();
        match first {
            _ if raised(first) => limited(
                Kind::Superscript,
                rest.find(|c| !raised(c)).unwrap_or(rest.len()),
                LONGEST_NAME,
            ),
            '(' if rest.starts_with("(*") => (Kind::Invalid, rest.len()),
            '/' if dialect == Dialect::Singular && rest.starts_with("/*") => {
                (Kind::Invalid, rest.len())
            }
            '|' if gap > Gap::None && rest.starts_with("|| ") => (Kind::Or, 2),
            ':' if dialect == Dialect::Script && !rest.starts_with(":=") => (Kind::Separator, 1),
            _ => operator(rest, first).unwrap_or((Kind::Invalid, first.len_utf8())),
        }
    }
}

//! What LaTeX spells in its own way: commands for operators, one letter to a name, and layout.

use super::spelling::{
    canonical, is_greek, is_prose, is_transcendental, name_length, subscript_length,
};
use super::token::{Gap, Kind};
use crate::algebra::syntax::expression::Comparison;

/// Environments that only lay equations out. The last few take an argument that does no more.
const ENVIRONMENTS: [&str; 14] = [
    "equation",
    "displaymath",
    "align",
    "aligned",
    "gather",
    "gathered",
    "eqnarray",
    "split",
    "multline",
    "cases",
    "dcases",
    "array",
    "alignat",
    "alignedat",
];
const WITH_ARGUMENT: usize = 11;
/// A longer run of letters is a word, not a product.
const LONGEST_PRODUCT: usize = 4;

/// The name of the command at the start of `rest`, and what follows it.
fn command(rest: &str) -> Option<(&str, &str)> {
    let rest = rest.strip_prefix('\\')?;
    let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    Some(rest.split_at(if letters > 0 { letters } else { rest.chars().next()?.len_utf8() }))
}

/// What stands in the braces at the start of `rest`, and what follows them.
fn argument(rest: &str) -> Option<(&str, &str)> {
    let inside = rest.strip_prefix('{')?;
    let end = inside.find(['{', '}', '\n']).filter(|&end| inside[end..].starts_with('}'))?;
    Some((&inside[..end], &inside[end + 1..]))
}

/// The layout at the start of `rest`: the gap that it leaves, and what follows it.
pub(super) fn layout(rest: &str) -> Option<(Gap, &str)> {
    match rest.as_bytes().first()? {
        b'&' => return Some((Gap::Wide, &rest[1..])),
        b'~' => return Some((Gap::Space, &rest[1..])),
        b'%' => return Some((Gap::None, &rest[rest.find('\n').unwrap_or(rest.len())..])),
        _ => {}
    }
    let (name, after) = command(rest)?;
    Some(match name {
        "\\" => (Gap::Line, after_length(after).unwrap_or(after)),
        "quad" | "qquad" => (Gap::Wide, after),
        "," | ";" | ":" | "!" | " " => (Gap::Space, after),
        "nonumber" | "notag" | "displaystyle" => (Gap::None, after),
        "label" | "tag" => (Gap::None, argument(after)?.1),
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" => {
            // The tall brace beside a system is no bracket.
            let brace =
                after.strip_prefix(r"\{").filter(|rest| rest.trim_start().starts_with(r"\begin"));
            (Gap::None, brace.or(after.strip_prefix('.')).unwrap_or(after))
        }
        _ => return None,
    })
}

/// What follows a length such as `[2mm]`.
fn after_length(rest: &str) -> Option<&str> {
    let unit = rest
        .strip_prefix('[')?
        .trim_start_matches(|c: char| c.is_ascii_digit() || "-.".contains(c));
    ["pt]", "mm]", "cm]", "em]", "ex]"].iter().find_map(|end| unit.strip_prefix(end))
}

/// The token at the start of `rest` and its length, unless plain text spells it the same.
pub(super) fn token(rest: &str, first: char, declared: &[String]) -> Option<(Kind, usize)> {
    let (kind, after) = match first {
        '\\' => command(rest)
            .and_then(|(name, after)| of_command(name, after))
            .unwrap_or_else(|| (Kind::Invalid, command(rest).map_or("", |(_, after)| after))),
        '$' => (Kind::Separator, rest.strip_prefix("$$").unwrap_or(&rest[1..])),
        '.' if !rest[1..].starts_with(|c: char| c.is_ascii_digit() || c == '.') => {
            (Kind::Separator, &rest[1..])
        }
        _ if first.is_alphabetic() => (Kind::Name, &rest[letters_length(rest, first, declared)..]),
        _ => return None,
    };
    Some((kind, rest.len() - after.len()))
}

fn of_command<'a>(name: &str, after: &'a str) -> Option<(Kind, &'a str)> {
    let kind = match name {
        "cdot" | "times" | "ast" => Kind::Times,
        "div" => Kind::Over,
        "sqrt" => Kind::Radical,
        "frac" | "dfrac" | "tfrac" | "cfrac" => Kind::Fraction,
        "{" => Kind::Open,
        "}" => Kind::Close,
        "vert" | "lvert" | "rvert" => Kind::Bar,
        "land" | "wedge" => Kind::And,
        "lor" | "vee" => Kind::Or,
        "[" | "]" | "(" | ")" => Kind::Separator,
        "ne" | "neq" => Kind::Compare(Comparison::NotEqual),
        "lt" => Kind::Compare(Comparison::Less),
        "gt" => Kind::Compare(Comparison::Greater),
        "le" | "leq" | "leqslant" => Kind::Compare(Comparison::LessOrEqual),
        "ge" | "geq" | "geqslant" => Kind::Compare(Comparison::GreaterOrEqual),
        "begin" | "end" => {
            return after_environment(name, after).map(|after| (Kind::Separator, after));
        }
        "text" | "mbox" | "textrm" | "mathrm" => {
            let (words, after) = argument(after)?;
            return match words.trim() {
                "and" => Some((Kind::And, after)),
                "or" => Some((Kind::Or, after)),
                "i" if name == "mathrm" => Some((Kind::Name, after)),
                _ => None,
            };
        }
        _ if is_greek(name) || is_transcendental(name) => {
            return Some((Kind::Name, after_subscript(after)));
        }
        _ => return None,
    };
    Some((kind, after))
}

fn after_environment<'a>(command: &str, after: &'a str) -> Option<&'a str> {
    let (name, after) = argument(after)?;
    let place = ENVIRONMENTS.iter().position(|known| *known == name.trim_end_matches('*'))?;
    match command {
        "begin" if place >= WITH_ARGUMENT => Some(argument(after)?.1),
        "begin" => Some(after),
        _ => Some(after.trim_start().strip_prefix(r"\right\}").unwrap_or(after)),
    }
}

/// A declared name or a word is taken whole; otherwise a name is one letter and its subscript.
fn letters_length(rest: &str, first: char, declared: &[String]) -> usize {
    let whole = name_length(rest);
    let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    let word = &rest[..letters];
    let is_word =
        is_prose(word) || is_transcendental(word) || matches!(word, "sqrt" | "cbrt" | "abs" | "pi");
    if letters > LONGEST_PRODUCT || declared.iter().any(|name| *name == canonical(&rest[..whole])) {
        whole
    } else if is_word && !word.chars().all(|c| declared.iter().any(|name| name.chars().eq([c]))) {
        letters
    } else {
        rest.len() - after_subscript(&rest[first.len_utf8()..]).len()
    }
}

fn after_subscript(rest: &str) -> &str {
    let Some(index) = rest.strip_prefix('_') else { return rest };
    let single = index.chars().next().filter(|c| c.is_alphanumeric()).map(char::len_utf8);
    subscript_length(index).or(single).map_or(rest, |length| &index[length..])
}

/// Whether the lexer is within a formula, in a text that marks its formulas.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Formulas {
    are_marked: bool,
    is_between_marks: bool,
    environments: u32,
}

impl Formulas {
    pub(super) fn of(text: &str) -> Self {
        let is_bracket = |(at, _)| !text[..at].ends_with('\\');
        let has_bracket =
            text.match_indices(r"\[").chain(text.match_indices(r"\(")).any(is_bracket);
        Self { are_marked: has_bracket || text.contains('$'), ..Self::default() }
    }

    /// Passes a token, and gives its kind where it stands.
    pub(super) fn pass(&mut self, kind: Kind, text: &str) -> Kind {
        match text {
            "$" | "$$" | r"\[" | r"\]" | r"\(" | r"\)" => self.is_between_marks ^= true,
            _ if text.starts_with(r"\begin") => self.environments += 1,
            _ if text.starts_with(r"\end") => {
                self.environments = self.environments.saturating_sub(1)
            }
            "," | ";" | "." | "and" | "or" => {}
            _ if self.are_marked && !self.is_between_marks && self.environments == 0 => {
                return Kind::Prose;
            }
            _ => {}
        }
        kind
    }
}

//! How names are spelled.

use std::borrow::Cow;

use super::token::LONGEST_NAME;

const GREEK: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa \
    lambda mu nu xi pi rho varrho sigma tau upsilon phi varphi chi psi omega ell";
const TRANSCENDENTAL: &str =
    "sin cos tan cot sec csc asin acos atan arcsin arccos arctan sinh cosh tanh exp log ln";
/// Words that join or introduce equations, in a few languages, and some units.
const PROSE: &str = "and or not where with when for if then in is are the to of let find solve given \
    such that subject over mod modulo real reals ideal poly ring und oder mit et ou avec con cm mm kg";

fn lists(words: &str, name: &str) -> bool {
    name.len() > 1 && words.split_ascii_whitespace().any(|word| word.eq_ignore_ascii_case(name))
}

pub(crate) fn is_greek(name: &str) -> bool {
    lists(GREEK, name)
}

pub(crate) fn is_transcendental(name: &str) -> bool {
    lists(TRANSCENDENTAL, name)
}

pub(crate) fn is_prose(name: &str) -> bool {
    lists(PROSE, name)
}

pub(super) fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic()
}

/// Letters, digits, subscripts and underscores, dots that a letter follows, and a last `_{...}`.
pub(super) fn name_length(rest: &str) -> usize {
    let inside = |&(at, c): &(usize, char)| match c {
        '0'..='9' | '₀'..='₉' => true,
        '.' => rest[at + 1..].starts_with(starts_name),
        _ => starts_name(c),
    };
    let length = rest.char_indices().find(|entry| !inside(entry)).map_or(rest.len(), |(at, _)| at);
    if length > 1 && rest[..length].ends_with('_') && rest[length..].starts_with('{') {
        // A subscript that is not understood leaves its `_` behind, to be refused.
        return subscript_length(&rest[length..]).map_or(length - 1, |braces| length + braces);
    }
    length
}

/// The length of `{a}` or `{1, 2}` at the start of `rest`.
pub(super) fn subscript_length(rest: &str) -> Option<usize> {
    let inside = rest.strip_prefix('{')?;
    let end = inside.find(|c: char| !(c.is_alphanumeric() || matches!(c, ',' | ' ' | '\\')))?;
    (end > 0 && inside[end..].starts_with('}')).then_some(end + 2)
}

/// One spelling for `x_1` and `x_{1}`, and for `alpha` and `\alpha`.
pub(crate) fn canonical(name: &str) -> Cow<'_, str> {
    if !name.contains(['\\', '{']) {
        return name.into();
    }
    let kept = name.trim_start_matches(r"\mathrm").chars().filter(|c| !r"\{} ".contains(*c));
    kept.map(|c| if c == ',' { '_' } else { c }).collect()
}

/// Whether `text` is one name with no dot, index or braces.
pub(crate) fn is_plain_name(text: &str) -> bool {
    text.starts_with(starts_name)
        && text.len() <= LONGEST_NAME
        && name_length(text) == text.len()
        && !text.contains(['.', '{'])
}

/// The variable that a declaration such as `x`, `x_{1}`, `x[1, 2]` or `x(1)` names.
pub(crate) fn declared_name(text: &str) -> Option<String> {
    let (stem, indices) = text.split_at(text.find(['[', '(']).unwrap_or(text.len()));
    let (stem, indices) = (canonical(stem), indices.replace(' ', ""));
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_index = |index: &str| {
        let inside = |open, close| index.strip_prefix(open)?.strip_suffix(close);
        inside('[', ']').or(inside('(', ')')).is_some_and(|list| list.split(',').all(is_number))
    };
    let is_name = is_plain_name(&stem) && indices.split_inclusive([']', ')']).all(is_index);
    (is_name && text.len() <= LONGEST_NAME).then(|| format!("{stem}{indices}"))
}

//! What stands beside pasted equations: their numbers, and the prompts of a session.
//!
//! A label such as `(2)` is also a factor. Labels are dropped if they run in sequence, and any
//! other lookalike is refused.

use std::ops::Range;

use crate::InputError;
use crate::algebra::syntax::header::content_lines;

const PROMPTS: [&str; 4] = [">>>", "...", "sage:", ">"];
const ROMAN: [&str; 9] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
/// Labels in letters run only this far, so that `(x)` is never one.
const LETTERS: &str = "abcdefgh";

/// `text` with spaces in these byte ranges, which are in order.
fn blanked(text: &str, ranges: impl IntoIterator<Item = Range<usize>>) -> String {
    let (mut kept, mut from) = (String::with_capacity(text.len()), 0);
    for range in ranges {
        kept += &text[from..range.start];
        kept.extend(text[range.clone()].chars().map(|_| ' '));
        from = range.end;
    }
    kept + &text[from..]
}

/// The lines with content, each with its offset in `text`.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    content_lines(text).map(|(_, line)| (line.as_ptr().addr() - text.as_ptr().addr(), line))
}

/// Drops the prompts, if the text starts with one.
pub(crate) fn without_prompts(text: &str) -> Option<String> {
    let prompt = |(start, line): (usize, &str)| {
        let numbered = line
            .strip_prefix("In[")
            .map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()));
        let rest = numbered.and_then(|rest| rest.strip_prefix("]:="));
        let rest = rest.or_else(|| PROMPTS.iter().find_map(|prompt| line.strip_prefix(prompt)))?;
        Some(start..start + line.len() - rest.len())
    };
    lines(text).next().and_then(prompt)?;
    Some(blanked(text, lines(text).filter_map(prompt)))
}

struct Label<'a> {
    range: Range<usize>,
    /// Without its brackets or dot.
    mark: &'a str,
    /// False if it touches what follows, or an operator does: then it is likelier a number.
    stands_apart: bool,
}

/// Drops the labels before the lines and after them.
pub(crate) fn without_labels(mut text: String, declared: &[String]) -> Result<String, InputError> {
    if lines(&text).nth(1).is_some() && lines(&text).all(|(_, line)| line.starts_with("- ")) {
        let error = InputError::new("it is ambiguous whether these dashes are bullets or signs");
        let start = lines(&text).next().map_or(0, |(start, _)| start);
        return Err(error
            .at_offset(&text, start)
            .with_fix("remove the bullets, or close the gap after each sign"));
    }
    let is_braced = !text.contains('}') && lines(&text).all(|(_, line)| line.starts_with('{'));
    let margin = |(start, line): (usize, &str)| {
        let rest = line.strip_prefix(|c| ('⎧'..='⎪').contains(&c) || is_braced && c == '{');
        Some(start..start + line.len() - rest.or_else(|| after_caption(line))?.len())
    };
    if lines(&text).nth(1).is_some() && lines(&text).any(|line| margin(line).is_some()) {
        text = blanked(&text, lines(&text).filter_map(margin));
    }
    for find in [leading, trailing] {
        let is_label = |label: &Label| {
            ordinals(label.mark) != [None; 3] && !declared.iter().any(|name| name == label.mark)
        };
        let labels: Vec<Label> =
            lines(&text).filter_map(|(start, line)| find(start, line)).filter(is_label).collect();
        if are_labels(&text, &labels)? {
            text = blanked(&text, labels.iter().map(|label| label.range.clone()));
        }
    }
    Ok(text)
}

/// What follows `eq1:`, `Eq. (2):` or `Equation 3:` at the start of a line.
fn after_caption(line: &str) -> Option<&str> {
    let (caption, rest) = line.split_once(':')?;
    let word = caption.trim_end_matches(|c: char| c.is_ascii_digit() || " .()".contains(c));
    let is_caption = ["eq", "eqn", "equation"].iter().any(|known| known.eq_ignore_ascii_case(word));
    is_caption.then_some(rest)
}

fn are_labels(text: &str, labels: &[Label]) -> Result<bool, InputError> {
    let follows = |pair: &[Label], scheme: usize| {
        ordinals(pair[0].mark)[scheme]
            .is_some_and(|place| ordinals(pair[1].mark)[scheme] == place.checked_add(1))
    };
    let is_sequence = labels.len() > 1
        && (0..3).any(|scheme| labels.windows(2).all(|pair| follows(pair, scheme)));
    let Some(first) = labels.iter().find(|label| label.stands_apart).or(labels.first()) else {
        return Ok(false);
    };
    let typed = text[first.range.clone()].trim();
    match (is_sequence, first.stands_apart && !has_such_coefficients(text, typed)) {
        (true, true) => Ok(true),
        (false, false) => Ok(false),
        _ => Err(InputError::new(format!(
            "it is ambiguous whether `{typed}` is a label or a factor"
        ))
        .at_offset(text, first.range.start)
        .with_fix("remove a label; join a factor with `*`, and write 2. as 2")),
    }
}

/// Whether the text writes coefficients as `+ 3. y` or `+ (3) y`, in the style of this label.
fn has_such_coefficients(text: &str, label: &str) -> bool {
    let is_coefficient = |(at, sign): (usize, &str)| {
        let rest = text[at + sign.len()..].trim_start_matches(' ');
        let digits = if label.starts_with('(') { rest.strip_prefix('(') } else { Some(rest) };
        let after = digits.map(|digits| digits.trim_start_matches(|c: char| c.is_ascii_digit()));
        let after = after.filter(|after| Some(after.len()) < digits.map(str::len));
        after.and_then(|after| after.strip_prefix(&label[label.len() - 1..])).is_some_and(|after| {
            after.trim_start_matches([' ', '*']).starts_with(char::is_alphabetic)
        })
    };
    label.ends_with([')', '.']) && text.match_indices(['+', '-', '=']).any(is_coefficient)
}

/// The place of a mark in a list by numbers, by letters and by Roman numerals.
fn ordinals(mark: &str) -> [Option<usize>; 3] {
    let is_digit = |c: char| c.is_ascii_digit();
    let (section, number) = mark.rsplit_once('.').unwrap_or(("", mark));
    let letter = mark.trim_start_matches(is_digit);
    [
        number.parse().ok().filter(|_| section.chars().chain(number.chars()).all(is_digit)),
        LETTERS.find(letter).filter(|_| letter.len() == 1),
        ROMAN.iter().position(|numeral| numeral.eq_ignore_ascii_case(mark)),
    ]
}

/// `(1)`, `[1]`, `1)`, `1.` or `1:` at the start of a line.
fn leading(start: usize, line: &str) -> Option<Label<'_>> {
    let inside = line.strip_prefix(['(', '[']);
    let (mark, rest) = match inside {
        Some(inside) => inside.split_once([')', ']'])?,
        None => line.split_once([')', '.', ':'])?,
    };
    let is_dot = inside.is_none() && line[mark.len()..].starts_with('.');
    if mark.len() > 8
        || rest.is_empty()
        || is_dot
            && (mark.parse::<u32>().is_err() || rest.starts_with(|c: char| c.is_ascii_digit()))
    {
        return None;
    }
    let operand = rest.trim_start();
    let is_operator =
        operand.starts_with(['*', '/', '^', '=', '<', '>', '+']) || operand.starts_with("- ");
    let is_never_a_number = inside.is_none() && !is_dot;
    let stands_apart = is_never_a_number || operand.len() < rest.len() && !is_operator;
    (!rest.starts_with(['*', '/', '^'])).then(|| Label {
        range: start..start + line.len() - rest.len(),
        mark,
        stands_apart,
    })
}

/// `(1)` or `--- (1)` at the end of a line, after a whole operand.
fn trailing(start: usize, line: &str) -> Option<Label<'_>> {
    let line = line.trim_end_matches([',', ';', '.', '\\', ' ']);
    let (before, mark) = line.strip_suffix([')', ']'])?.rsplit_once(['(', '['])?;
    let leader = before.trim_end_matches([' ', '\t', '\u{a0}', '-', '.', '…', '–', '—', '_', '&']);
    let marks = before[leader.len()..].trim_matches(|c: char| c.is_whitespace() || c == '&');
    let has_leader = marks.chars().count() > 1 || marks == "…";
    if !has_leader && marks.contains(['-', '–']) {
        return None;
    }
    let kept = if has_leader { leader } else { before.trim_end() };
    let word = &kept[kept.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '\\').len()..];
    let is_spaced = kept.len() < before.len() || word.ends_with("quad");
    let is_function = !word.ends_with("quad")
        && (word.starts_with('\\') || matches!(word, "sqrt" | "cbrt" | "abs"));
    let ends_operand = kept.ends_with(|c: char| c.is_alphanumeric() || ")]}|,;.&".contains(c));
    (is_spaced && ends_operand && !is_function).then(|| Label {
        range: start + kept.len()..start + line.len(),
        mark,
        stands_apart: true,
    })
}

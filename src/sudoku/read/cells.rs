//! The cells of one line of text, however they are set apart.

use super::row::{Doubt, Walls, size_of_grid};
use crate::sudoku::rules::SIZES;
use crate::sudoku::symbols::Mark;

/// A field up to this long, alone among cells, is a cell that was typed wrongly.
pub(super) const LONGEST_SLIP: usize = 12;

pub(super) fn is_dot(c: char) -> bool {
    !matches!(c, ' ' | '*' | '_') && !is_ruling(c) && Mark::Glyph(c).is_filler()
}

/// A character that draws a horizontal line.
pub(super) fn is_ruling(c: char) -> bool {
    matches!(c, '-' | '=' | '~' | '─' | '━' | '═' | '–' | '—' | '−')
}

/// A character that draws a vertical line.
fn is_bar(c: char) -> bool {
    matches!(c, '|' | '!' | ':' | '¦' | '│' | '┆' | '┊') || is_heavy_bar(c)
}

fn is_heavy_bar(c: char) -> bool {
    matches!(c, '║' | '┃' | '‖')
}

/// A character that stands between cells.
pub(super) fn is_divider(c: char) -> bool {
    matches!(c, ' ' | '\t' | '+' | '/' | ',' | ';' | '"' | '\'' | '\u{2500}'..='\u{257f}')
        || is_bar(c)
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(is_divider).filter(|word| !word.is_empty())
}

/// A cell for each word, if all words are cells; otherwise one for each character.
pub(super) fn cells(text: &str) -> Vec<Mark> {
    let marks: Option<Vec<Mark>> = match text.contains("e+0") {
        true => text.split_ascii_whitespace().map(Mark::of_word).collect(),
        false => words(text).map(Mark::of_word).collect(),
    };
    marks
        .filter(|marks| marks.len() >= *SIZES.start())
        .unwrap_or_else(|| words(text).flat_map(str::chars).map(Mark::glyph).collect())
}

/// A row or a whole grid of pencil marks: each word lists the digits that its cell may hold.
/// SudoCue puts `u` before a digit that the player has placed.
pub(super) fn pencil_marks(text: &str) -> Option<Vec<Mark>> {
    let digits = |word: &str| {
        let word = word.strip_prefix('u').filter(|rest| rest.len() == 1).unwrap_or(word);
        word.bytes().try_fold(0_u32, |set, byte| {
            let bit = matches!(byte, b'1'..=b'9').then(|| 1 << (byte - b'1'))?;
            (set & bit == 0).then_some(set | bit)
        })
    };
    let sets: Vec<u32> = words(text).map(digits).collect::<Option<_>>()?;
    // 16 and 25 words are more often the numbers of a large grid's row.
    let size = size_of_grid(sets.len()).filter(|&size| size > 5).unwrap_or(sets.len());
    // Words that all list every digit in some order are the rows of a solved grid.
    let is_solved = sets.iter().all(|set| set.count_ones() as usize == size)
        && !words(text).all(|word| word.as_bytes().is_sorted());
    let is_marked = (4..=9).contains(&size)
        && sets.iter().all(|set| set >> size == 0)
        && words(text).any(|word| word.len() > 1);
    (is_marked && !is_solved).then(|| sets.into_iter().map(Mark::of_candidates).collect())
}

pub(super) fn separator_of(text: &str) -> Option<char> {
    ['\t', ';', ','].into_iter().find(|&mark| text.contains(mark))
}

/// The fields of a line of CSV, without their quotes.
pub(super) fn fields(text: &str, separator: char) -> impl Iterator<Item = &str> + Clone {
    let mut is_quoted = false;
    let split = text.split(move |c| {
        is_quoted ^= c == '"';
        c == separator && !is_quoted
    });
    split.map(|field| field.trim_matches([' ', '\t', '"', '\'']))
}

/// A row whose cells are told by their separators, so that an empty cell may be left unwritten.
pub(super) fn separated(text: &str) -> Option<(Vec<Mark>, Option<Doubt>)> {
    if let Some(separator) = separator_of(text) {
        let cell = |field: &str| {
            Mark::of_word(field).or((field.len() <= LONGEST_SLIP).then_some(Mark::UNREADABLE))
        };
        let marks: Vec<Mark> = fields(text, separator).map(cell).collect::<Option<_>>()?;
        let count = |wanted| marks.iter().filter(|&&mark| mark == wanted).count();
        let is_title = marks[0] == Mark::UNREADABLE && count(Mark::EMPTY) + 1 == marks.len();
        let is_row = match count(Mark::UNREADABLE) {
            0 => true,
            1 => marks.len() >= *SIZES.start() && !is_title,
            _ => false,
        };
        return is_row.then_some((marks, (separator == '\t').then_some(Doubt::Trimmed)));
    }
    let is_bar = |c| matches!(c, '|' | '│' | '║' | '┃');
    let inner = text.trim_ascii().strip_prefix(is_bar)?.strip_suffix(is_bar)?;
    let segments = || inner.split(is_bar).filter(|segment| !segment.is_empty());
    let one_a_segment: Option<Vec<Mark>> = segments().map(|s| Mark::of_word(s.trim())).collect();
    let is_padded = |segment: &str| {
        segment.chars().count() % 2 == 1 && segment.chars().step_by(2).all(|c| c == ' ')
    };
    let by_place =
        || segments().flat_map(|s| s.chars().skip(1).step_by(2)).map(Mark::glyph).collect();
    let places: Option<Vec<Mark>> = segments().all(is_padded).then(by_place);
    let is_row = |marks: &Vec<Mark>| SIZES.contains(&marks.len());
    let marks = places.filter(is_row).or(one_a_segment.filter(is_row))?;
    let is_bare =
        marks[0].is_filler() && !text.contains(is_dot) && marks.iter().all(|&m| m == marks[0]);
    let doubt = is_bare.then_some(Doubt::Border(marks[0]));
    Some((marks, doubt))
}

/// The walls of a line that was read as `count` cells.
pub(super) fn walls(text: &str, count: usize) -> Walls {
    let widths: [fn(&str) -> usize; 4] = [
        |part| words(part).count(),
        |part| words(part).map(|word| word.chars().count()).sum(),
        |part| part.chars().count() / 2,
        |part| part.len().min(1),
    ];
    let (text, mut walls) = (text.trim(), Walls::default());
    let fits = |width: &fn(&str) -> usize| text.split(is_bar).map(width).sum::<usize>() == count;
    let Some(width) = widths.into_iter().filter(|_| count < 32).find(fits) else { return walls };
    let mut right = count;
    for (part, bar) in text.split(is_bar).zip(text.matches(is_bar)) {
        right -= width(part);
        let is_heavy = bar.starts_with(is_heavy_bar) || walls.bars >> right & 1 == 1;
        walls.heavy |= u32::from(is_heavy) << right;
        walls.bars |= 1 << right;
    }
    if walls.bars == 0 && text.chars().filter(|&c| c != ' ').count() == count {
        let gap = if words(text).count() == count { "  " } else { " " };
        for part in text.split(gap) {
            right -= part.chars().filter(|&c| c != ' ').count();
            walls.spaces |= 1 << right;
        }
    }
    walls
}

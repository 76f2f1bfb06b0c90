//! What shares a line with a whole puzzle: its solution, a map of its regions, or a note.

use super::cells::{is_divider, is_dot};
use super::regions::is_map;
use super::remark::Remark;
use super::row::{Row, size_of_grid};
use crate::sudoku::rules::SIZES;
use crate::sudoku::symbols::Mark;

fn length(word: &str) -> usize {
    word.chars().count()
}

fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    let words = text.split(|c| is_divider(c) || matches!(c, '#' | '=' | '&' | '(' | ')'));
    words.filter(|word| word.contains(|c: char| c.is_alphanumeric() || is_dot(c)))
}

/// The commonest such line, told at once: the 81 cells of a puzzle, and then a short note.
pub(super) fn leading_puzzle(line: usize, text: &str) -> Option<Row> {
    let (cells, note) = text.split_at_checked(81)?;
    let count = |blank: u8| cells.bytes().filter(|&byte| byte == blank).count();
    // Nine zeros may be the labels of a region, and a long tail more cells.
    let is_puzzle = cells.bytes().all(|byte| matches!(byte, b'.' | b'0'..=b'9'))
        && (count(b'.') > 0 || count(b'0') > 9)
        && (note.is_empty() || note.starts_with(is_divider))
        && note.len() < 3 * 81
        && !note.contains("N4Ig");
    is_puzzle.then(|| {
        let mut row = Row::new(line, cells.bytes().map(|byte| Mark::Glyph(byte.into())).collect());
        annotate(&mut row, "", note);
        row
    })
}

/// The puzzle in a line that also has other things, with what those say.
pub(super) fn annotated_puzzle(line: usize, text: &str) -> Option<Row> {
    let word = puzzle_word(text)?;
    let (before, after) = text.split_once(word)?;
    let mut row = Row::new(line, word.chars().map(Mark::glyph).collect());
    annotate(&mut row, "", before);
    annotate(&mut row, "", after);
    Some(row)
}

fn puzzle_word(text: &str) -> Option<&str> {
    let has_blanks = |word: &&str| {
        let blanks = word.chars().filter(|&c| Mark::Glyph(c).may_be_blank()).count();
        blanks > 0 && (4 * blanks >= length(word) || !word.contains(char::is_alphabetic))
    };
    let long = words(text).filter(|word| length(word) > SIZES.end() + 2);
    // A map whose labels start at 0 seems to have blanks.
    let is_zero_map = |word: &str| {
        word.bytes().filter(|&byte| byte == b'0').count().pow(2) == word.len()
            && is_map(&word.chars().map(Mark::glyph).collect::<Vec<_>>())
    };
    let long = long.filter(|word| !is_zero_map(word));
    let is_square = |word: &&str| size_of_grid(length(word)).is_some();
    let is_one_case =
        |word: &&str| !(word.contains(char::is_lowercase) && word.contains(char::is_uppercase));
    long.clone()
        .find(has_blanks)
        .or_else(|| long.clone().filter(is_one_case).find(is_square))
        .or_else(|| words(text).filter(is_square).find(has_blanks))
        .or_else(|| long.clone().find(|word| word.bytes().all(|byte| byte.is_ascii_digit())))
}

/// Accounts for `note`, which stands beside the whole puzzle in `row`, in the column `name`.
pub(super) fn annotate(row: &mut Row, name: &str, note: &str) {
    let Row { line, marks, aside, .. } = row;
    aside.remarks.extend(Remark::of_field(*line, name, note.trim_matches(is_divider)));
    for word in words(note) {
        let is_cells = word.contains("..") && word.bytes().all(|b| matches!(b, b'.' | b'0'..=b'9'));
        if !is_cells && 4 * word.len() < 3 * marks.len().max(SIZES.start().pow(2)) {
            continue;
        }
        let other: Vec<Mark> = word.chars().map(Mark::glyph).collect();
        if other.len() == marks.len() && is_map(&other) && aside.regions.is_none() {
            aside.regions = Some(other);
        } else if !is_solution(&other, marks) && (is_cells || is_grid_like(&other)) {
            aside.remarks.push(Remark::unread(*line, word));
        }
    }
}

/// Whether `other` fills the grid of `puzzle`: it keeps the clues, or no row of it repeats a symbol.
fn is_solution(other: &[Mark], puzzle: &[Mark]) -> bool {
    let keeps_clues = || other.iter().zip(puzzle).all(|(a, b)| a == b || b.may_be_blank());
    let has_no_repeat = |row: &[Mark]| (1..row.len()).all(|at| !row[..at].contains(&row[at]));
    other.len() == puzzle.len()
        && !other.iter().any(|mark| mark.is_filler())
        && (keeps_clues() || other.chunks(other.len().isqrt()).all(has_no_repeat))
}

/// Whether a long word repeats its characters as grids do, and as words and hashes do not.
fn is_grid_like(marks: &[Mark]) -> bool {
    let mut kinds = marks.to_vec();
    kinds.sort_unstable();
    kinds.dedup();
    kinds.len() <= marks.len().isqrt() + 2 || marks.len() > 64
}

//! Programs' own one-line notations, each known by how it starts.

use super::remark::Remark;
use super::row::{Piece, Row};
use crate::InputError;
use crate::sudoku::Boxes;
use crate::sudoku::rules::SIZES;
use crate::sudoku::symbols::Mark;
use crate::text::quoted;

/// `None` if the line is in none of them.
pub(super) fn piece(line: usize, text: &str) -> Option<Piece> {
    let row = match text.split_once([':', '='])? {
        ("", rest) => hodoku(line, rest)?,
        (name, _) if name.starts_with("SumoCue") => Err(unread("a SumoCue puzzle")),
        (parameters, rest) => solo(line, parameters, rest)?,
    };
    Some(row.map_or_else(|fault| Piece::fault(line, fault), Piece::Whole))
}

fn unread(what: &str) -> InputError {
    InputError::new(format!("this is {what}, in a notation that is not read"))
        .with_fix("write its `grid`, `regions` and `cages` as TOML")
}

/// HoDoKu's library format, `:technique:digits:cells:deleted:...`. A `+` stands before a placed
/// digit, and `418` deletes the candidate 4 from r1c8. The later fields are what the technique finds.
fn hodoku(line: usize, text: &str) -> Option<Result<Row, InputError>> {
    let [technique, _, cells, deleted] = text.split(':').take(4).collect::<Vec<_>>()[..] else {
        return None;
    };
    let mut marks: Vec<Mark> = cells.chars().filter(|&c| c != '+').map(Mark::glyph).collect();
    if !technique.starts_with(|c: char| c.is_ascii_digit()) || marks.len() != 81 {
        return None;
    }
    for word in deleted.split_whitespace() {
        let [digit @ 0..9, row @ 0..9, column @ 0..9] =
            word.bytes().map(|byte| usize::from(byte.wrapping_sub(b'1'))).collect::<Vec<_>>()[..]
        else {
            let fault = InputError::new(format!("{} is no deleted candidate", quoted(word)));
            return Some(Err(fault.with_fix("write its digit, row and column, as in `418`")));
        };
        let blanks = marks.iter_mut().filter(|mark| mark.may_be_blank());
        blanks.for_each(|mark| *mark = Mark::Candidates(0x1ff));
        let mark = &mut marks[9 * row + column];
        *mark = mark.candidates().map_or(*mark, |set| Mark::of_candidates(set & !(1 << digit)));
    }
    Some(Ok(Row::new(line, marks)))
}

/// A game ID of Solo, in Simon Tatham's collection: `3x3:b7_8b2...`. The parameters are the rows
/// and columns of a box, and `x` for diagonals. The letters `a` to `z` are runs of 1 to 26 blanks.
fn solo(line: usize, parameters: &str, cells: &str) -> Option<Result<Row, InputError>> {
    let shape = parameters.trim_end_matches(['x', 'j', 'k']);
    let flags = &parameters[shape.len()..];
    let boxes = shape.parse::<Boxes>().ok();
    if flags.contains(['j', 'k']) && (boxes.is_some() || shape.parse::<u8>().is_ok())
        || boxes.is_some() && cells.starts_with([':', 'd']) && cells.contains("k:")
    {
        return Some(Err(unread("a jigsaw or killer puzzle")));
    }
    let boxes = boxes.filter(|boxes| SIZES.contains(&(boxes.rows * boxes.columns)))?;
    let is_encoded = |byte: u8| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_');
    if !cells.bytes().all(is_encoded) || cells.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let mut marks = Vec::new();
    for token in cells.split_inclusive(|c: char| !c.is_ascii_digit()) {
        let (number, run) = token.split_at(token.trim_end_matches(|c| c > '9').len());
        if !number.is_empty() {
            marks.push(Mark::of_word(number).unwrap_or(Mark::UNREADABLE));
        }
        let blanks = run.bytes().next().map_or(0, |letter| letter.saturating_sub(b'a' - 1));
        marks.extend(std::iter::repeat_n(Mark::Glyph('.'), blanks.into()));
    }
    let wanted = (boxes.rows * boxes.columns).pow(2);
    if marks.len() != wanted {
        let cause = format!("this Solo puzzle has {} cells, not {wanted}", marks.len());
        return Some(Err(InputError::new(cause).with_fix("copy the whole game ID")));
    }
    let mut row = Row::new(line, marks);
    row.aside.boxes = Some(boxes);
    row.aside.remarks.extend(Remark::of(line, "Sudoku X", false).filter(|_| flags == "x"));
    Some(Ok(row))
}

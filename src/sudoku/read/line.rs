//! What one line of a file is: a row, a whole puzzle, a title, or decoration.

use super::cells::{
    LONGEST_SLIP, cells, fields, is_dot, is_ruling, pencil_marks, separated, separator_of, walls,
    words,
};
use super::remark::Remark;
use super::row::{Doubt, Piece, Row, size_of_grid};
use super::{notation, note};
use crate::InputError;
use crate::sudoku::rules::SIZES;
use crate::sudoku::symbols::Mark;

/// Far above a puzzle, its solution and a note.
pub(super) const LINE_LIMIT: usize = 1 << 20;
/// What data sets call the column of puzzles.
const PUZZLE_COLUMNS: [&str; 8] =
    ["puzzle", "puzzles", "quiz", "quizzes", "question", "mission", "problem", "clues"];
const SPREADSHEET_ERRORS: [&str; 6] = ["#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"];
/// The sections of a SadMan file that record someone's progress.
const PROGRESS_SECTIONS: [&str; 5] =
    ["[state]", "[pencilmarks]", "[colours]", "[pencilmarkcolours]", "[solution]"];

#[derive(Default)]
pub(super) struct Splitter {
    header: Option<Header>,
    in_progress_section: bool,
    /// The comments that may bear on the rules, until a puzzle takes them.
    pub(super) comments: Vec<Remark>,
}

/// The first line of a data set.
struct Header {
    separator: char,
    names: Vec<String>,
    puzzle_column: usize,
}

impl Splitter {
    pub(super) fn piece(&mut self, line: usize, raw: &str) -> Option<Piece> {
        let text = raw.trim_ascii();
        if raw.len() > LINE_LIMIT {
            let cause = format!("the line is past the limit of {LINE_LIMIT} bytes");
            return Some(Piece::fault(line, InputError::new(cause)));
        }
        if text.starts_with('[') {
            self.in_progress_section = PROGRESS_SECTIONS.contains(&&*text.to_lowercase());
        }
        if self.in_progress_section {
            return None;
        }
        if is_comment(text) {
            self.comments.extend(Remark::of(line, text, true));
            return None;
        }
        // With no early exit, this is compiled to vector instructions.
        let is_plain = text.bytes().fold(true, |all, b| all & ((b == b'.') | b.is_ascii_digit()));
        if is_plain && text.len() > SIZES.end() + 2 {
            let marks = text.bytes().map(|byte| Mark::Glyph(byte.into())).collect();
            return Some(Piece::Whole(Row::new(line, marks)));
        }
        if text.is_empty() && raw.matches('\t').count() < SIZES.start() - 1 {
            return Some(Piece::Gap);
        }
        if let Some(piece) = self.of_data_set(line, text) {
            return Some(piece);
        }
        if is_table_furniture(text) {
            return Some(Piece::Gap);
        }
        let (raw, comment) = raw.split_once(" #").unwrap_or((raw, ""));
        let raw = without_label(raw).unwrap_or(raw);
        let mut piece =
            note::leading_puzzle(line, raw).map(Piece::Whole).or_else(|| piece_of_line(line, raw));
        let remark = Remark::of(line, comment, true);
        match piece.as_mut().and_then(Piece::row_mut) {
            Some(row) => {
                row.walls = walls(raw, row.marks.len());
                row.aside.remarks.extend(remark);
            }
            None => self.comments.extend(remark),
        }
        piece
    }

    fn of_data_set(&mut self, line: usize, text: &str) -> Option<Piece> {
        let separator = separator_of(text)?;
        let is_name =
            |field: &str| PUZZLE_COLUMNS.iter().any(|name| field.eq_ignore_ascii_case(name));
        if let Some(puzzle_column) = fields(text, separator).position(is_name) {
            let names = fields(text, separator).map(str::to_lowercase).collect();
            self.header = Some(Header { separator, names, puzzle_column });
            return Some(Piece::Gap);
        }
        let is_row = || separated(text).is_some() || is_table_furniture(text);
        Some(Piece::Whole(self.header.as_ref().filter(|_| !is_row())?.record(line, text)))
    }
}

impl Header {
    fn record(&self, line: usize, text: &str) -> Row {
        let all = fields(text, self.separator);
        let field = all.clone().nth(self.puzzle_column).unwrap_or_default();
        let marks = separated(field).map(|(marks, _)| marks).or_else(|| pencil_marks(field));
        let mut row = Row::new(line, marks.unwrap_or_else(|| cells(field)));
        for (column, field) in all.enumerate() {
            let name = self.names.get(column).map_or("", String::as_str);
            if column != self.puzzle_column && !names_solution(name) && !is_unset(field) {
                note::annotate(&mut row, name, field);
                row.aside.remarks.extend(Remark::of(line, name, false));
            }
        }
        row
    }
}

/// Whether a key or a column, in lower case, holds a solution.
pub(super) fn names_solution(name: &str) -> bool {
    ["solution", "solved", "answer"].iter().any(|word| name.contains(word))
        && !name.starts_with("un")
}

/// Whether a value says that its key or column does not apply.
pub(super) fn is_unset(value: &str) -> bool {
    ["", "0", "false", "no", "null", "none"].iter().any(|word| value.eq_ignore_ascii_case(word))
}

/// The cells after a label such as `Row 1:`, `r1` or `1)`, or after the `>` of a quotation.
fn without_label(text: &str) -> Option<&str> {
    let (word, rest) = text.trim_ascii_start().split_once(' ')?;
    let is_number = |digits: &str| digits.len() < 3 && digits.parse::<u8>().is_ok();
    let rest = match word.trim_end_matches(':') {
        ">" => rest,
        "Row" | "row" => {
            rest.split_once(' ').filter(|(n, _)| is_number(n.trim_end_matches(':')))?.1
        }
        _ => {
            let label = word.trim_end_matches(':');
            let number = label.strip_prefix(['r', 'R']).or(label.strip_suffix(')'));
            number.filter(|number| is_number(number)).and(Some(rest))?
        }
    };
    let marks = cells(rest);
    (SIZES.contains(&marks.len()) && !marks.iter().any(|mark| mark.is_letter())).then_some(rest)
}

fn piece_of_line(line: usize, raw: &str) -> Option<Piece> {
    let is_spaced_out = raw.len() == 81
        && raw.contains("  ")
        && raw.bytes().all(|byte| matches!(byte, b' ' | b'1'..=b'9'));
    let text = raw.trim_ascii();
    let has_empty_field = separator_of(text).is_some_and(|separator| {
        fields(text.trim_end_matches(separator), separator).any(str::is_empty)
    });
    if let Some(marks) = pencil_marks(text).filter(|_| !has_empty_field) {
        return Some(Piece::cells(line, marks, None));
    }
    if is_spaced_out {
        return Some(Piece::cells(line, raw.chars().map(Mark::Glyph).collect(), None));
    }
    match separated(raw) {
        Some((marks, doubt)) => Some(Piece::cells(line, marks, doubt)),
        None => piece_of_text(line, text),
    }
}

/// Reads a line that has no separators, or a string in a list.
pub(super) fn piece_of_text(line: usize, text: &str) -> Option<Piece> {
    if !text.contains(char::is_alphanumeric) && (text.contains(is_ruling) || !text.contains(is_dot))
    {
        let marks = cells(text);
        let blank = *marks.first()?;
        let may_be_row = !text.contains('+') && marks.len() <= *SIZES.end() && blank.is_filler();
        return (may_be_row && marks.iter().all(|&mark| mark == blank))
            .then(|| Piece::cells(line, marks, Some(Doubt::Border(blank))));
    }
    if text.contains("N4Ig") {
        let fault = InputError::new("this is a link to a puzzle, in a file of grids");
        return Some(Piece::fault(line, fault.with_fix("keep links in a file of their own")));
    }
    if let Some(piece) = notation::piece(line, text) {
        return Some(piece);
    }
    let marks = cells(text);
    let has_words = text
        .split(|c: char| !c.is_alphabetic() || c == 'x' || c == 'X')
        .any(|run| run.chars().count() > 1);
    // A puzzle cut into its rows or boxes is not a puzzle with notes.
    let is_cut = !has_words && size_of_grid(marks.len()).is_some() && !has_grid_and_more(text);
    if let Some(row) = (!is_cut).then(|| note::annotated_puzzle(line, text)).flatten() {
        return Some(row.into_piece());
    }
    if is_ragged_list(text, &marks) {
        let fault = InputError::new("these numbers are neither cells nor a row of pencil marks");
        let fix = "write an empty cell as `.`, or list the digits of each cell of the row";
        return Some(Piece::fault(line, fault.with_fix(fix)));
    }
    let is_mixed = text.contains(|c: char| c.is_lowercase() && c != 'x')
        && text.contains(|c: char| c.is_uppercase() && c != 'X');
    let has_punctuation =
        marks.iter().any(|m| matches!(m, Mark::Glyph(c) if !c.is_alphanumeric()) && !m.is_filler());
    let dots = text.matches(is_dot).count();
    let is_prose = is_mixed || has_punctuation || marks.len() > SIZES.end() + 2;
    let title = || text.trim_end_matches([',', ';']).to_owned();
    if is_date(text) || (has_words && is_prose && 4 * dots < marks.len()) {
        return Some(Piece::Title(line, title()));
    }
    let may_be_title = (has_words && dots < 2) || marks.len() < *SIZES.start();
    Some(Piece::cells(line, marks, may_be_title.then(|| Doubt::Title(title()))))
}

/// Whether one word is a 9x9 grid and the others, of other lengths, only happen to add up to a square.
fn has_grid_and_more(text: &str) -> bool {
    words(text).any(|word| word.len() == 81) && words(text).any(|word| word.len() != 81)
}

/// Whether many digits with no blank stand in short words of unequal lengths.
fn is_ragged_list(text: &str, marks: &[Mark]) -> bool {
    let mut lengths = words(text).map(str::len);
    let first = lengths.next();
    marks.len() > SIZES.end() + 2
        && marks.len() > words(text).count()
        && marks.iter().all(|mark| matches!(mark, Mark::Glyph('1'..='9')))
        && lengths.any(|length| Some(length) != first)
}

pub(super) fn is_comment(text: &str) -> bool {
    let starts_with_one = |starts: &[&str]| starts.iter().any(|start| text.starts_with(start));
    starts_with_one(&["#", "%", "[", "//", "sep="]) && !starts_with_one(&SPREADSHEET_ERRORS)
}

fn is_date(text: &str) -> bool {
    let lengths: Vec<_> = text.split(['-', '/']).take(4).map(str::len).collect();
    lengths == [4, 2, 2] && text.starts_with("20") && text.matches(char::is_numeric).count() == 8
}

/// The names of columns, such as `c1,c2,c3,c4`, or a row with no clue that is too short for a grid.
fn is_table_furniture(text: &str) -> bool {
    let Some(separator) = separator_of(text) else { return false };
    let is_name = |field: &str| {
        field.starts_with(char::is_alphabetic)
            && field.len() <= LONGEST_SLIP
            && field.ends_with(|c: char| c.is_ascii_digit())
            && !field.contains(is_dot)
    };
    let mut all = fields(text, separator);
    match all.clone().count() >= *SIZES.start() {
        true => all.all(is_name) && !text.contains(['x', 'X']),
        false => separator != '\t' && all.all(|field| field.is_empty() || field == "-"),
    }
}

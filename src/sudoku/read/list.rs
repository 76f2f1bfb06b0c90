//! Nested lists, as JSON and most programming languages write them.
//!
//! An innermost list of cells is a row, and so is a longer string. Under the keys of an object,
//! anything that looks like a grid is one, unless the key calls it a solution. Other keys and
//! values are remarks on the grids of their object, which are held back until it closes.

use std::collections::VecDeque;

use super::line::{LINE_LIMIT, is_comment, is_unset, names_solution, piece_of_text};
use super::regions::is_map;
use super::remark::Remark;
use super::row::{Piece, size_of_grid};
use crate::InputError;
use crate::sudoku::rules::SIZES;
use crate::sudoku::symbols::Mark;

const NESTING_LIMIT: usize = 100;
/// The most pieces that wait for the end of their object.
const MOST_HELD: usize = 1 << 12;

#[derive(Default)]
pub(super) struct Lists {
    /// The line in hand, and how much of it has been scanned.
    text: String,
    scanned: usize,
    line: usize,
    open: Vec<List>,
}

#[derive(Default)]
struct List {
    line: usize,
    marks: Vec<Mark>,
    has_rows: bool,
    /// The last key, if this is an object.
    key: Option<String>,
    is_skipped: bool,
    /// What the last key says, until its value turns out to be set.
    key_remark: Option<Remark>,
    remarks: Vec<Remark>,
    /// How many pieces were waiting when it opened.
    first_piece: usize,
}

impl Lists {
    /// Whether this line continues a list, or starts one: `[[5, 3`, `board = [`, `{"grid":`.
    pub(super) fn claims(&self, text: &str) -> bool {
        if !self.open.is_empty() {
            return true;
        }
        let Some(at) = opening(text) else { return false };
        let (before, after) = (text[..at].trim(), text[at + 1..].trim());
        let is_section = after.starts_with(char::is_alphabetic) && !after.contains(',');
        !is_section
            && !is_comment(before)
            && (matches!(before, "" | "-")
                || before.ends_with(['=', '(', '!'])
                || before.ends_with("[]"))
    }

    pub(super) fn start(&mut self, line: usize, text: &str) {
        let skipped = if self.open.is_empty() { opening(text).unwrap_or(0) } else { 0 };
        (self.text, self.scanned, self.line) = (text.into(), skipped, line);
    }

    pub(super) fn has_text(&self) -> bool {
        self.scanned < self.text.len()
    }

    pub(super) fn unclosed(&self) -> Option<InputError> {
        let fault = InputError::new("this list is never closed").at_line(self.open.last()?.line);
        Some(fault.with_fix("the file may be truncated"))
    }

    /// Whether `pieces` must wait for further keys of an object that is still open.
    pub(super) fn holds_back(&self, pieces: &VecDeque<Piece>) -> bool {
        let waits = |list: &List| list.key.is_some() && pieces.len() < list.first_piece + MOST_HELD;
        self.open.iter().any(waits)
    }

    /// Scans until there is a piece to give or the line ends.
    pub(super) fn scan(&mut self, pieces: &mut VecDeque<Piece>) {
        let text = std::mem::take(&mut self.text);
        while (pieces.is_empty() || self.holds_back(pieces)) && self.scanned < text.len() {
            let known = pieces.len();
            match self.token(&text[self.scanned..], pieces) {
                Ok(length) => {
                    self.scanned += length;
                    self.open.iter().for_each(|list| list.remark_on(pieces, known));
                }
                Err(fault) => {
                    pieces.push_back(Piece::Fault(fault.at_line(self.line).into()));
                    self.open.clear();
                    self.scanned = text.len();
                }
            }
        }
        self.text = text;
    }

    /// Takes one token, and gives its length.
    fn token(&mut self, rest: &str, pieces: &mut VecDeque<Piece>) -> Result<usize, InputError> {
        let (word, length) = match rest.as_bytes() {
            [b'[' | b'{' | b'(', ..] => return self.enter(pieces.len()).map(|()| 1),
            [b']' | b'}' | b')', ..] => {
                self.leave(pieces);
                return Ok(1);
            }
            [b' ' | b'\t' | b',' | b';' | b':', ..] => return Ok(1),
            [b'#', ..] | [b'/', b'/', ..] => return Ok(rest.len()),
            [quote @ (b'"' | b'\''), body @ ..] => {
                let mut is_escaped = false;
                let close = body.iter().position(|byte| {
                    let closes = byte == quote && !is_escaped;
                    is_escaped = *byte == b'\\' && !is_escaped;
                    closes
                });
                let close = close.ok_or_else(|| InputError::new("a quote is never closed"))?;
                (rest[1..=close].trim(), close + 2)
            }
            _ => {
                let end = rest.find([' ', '\t', ',', ';', ':', '[', ']', '{', '}', '(', ')']);
                (&rest[..end.unwrap_or(rest.len())], end.unwrap_or(rest.len()))
            }
        };
        let Some(list) = self.open.last_mut() else { return Ok(length) };
        if word.len() > LINE_LIMIT || list.marks.len() > LINE_LIMIT {
            return Err(InputError::new(format!("a row is past the limit of {LINE_LIMIT} cells")));
        }
        if rest[length..].trim_start().starts_with(':') {
            list.key = Some(word.to_lowercase());
            list.key_remark = Remark::of(self.line, word, false).filter(|_| !list.is_skipped);
            return Ok(length);
        }
        let (is_skipped, known) = (list.skips_values(), pieces.len());
        if !is_skipped {
            list.value(self.line, word, pieces);
        }
        // A word under a key that is no cell and no grid is a note.
        let is_note = !is_skipped
            && pieces.len() == known
            && !is_unset(word)
            && word.contains(char::is_alphabetic);
        if let Some(object) = self.open.iter_mut().rfind(|list| list.key.is_some()) {
            let key = object.key.as_deref().unwrap_or_default();
            let note = is_note.then(|| Remark::of_field(self.line, key, word)).flatten();
            object.add_remark(note, pieces, known);
        }
        if !is_unset(word) {
            for list in &mut self.open {
                let remark = list.key_remark.take();
                list.add_remark(remark, pieces, known);
            }
        }
        Ok(length)
    }

    fn enter(&mut self, first_piece: usize) -> Result<(), InputError> {
        if self.open.len() == NESTING_LIMIT {
            return Err(InputError::new(format!(
                "lists are nested past the limit of {NESTING_LIMIT} levels"
            )));
        }
        let is_skipped = self.open.last().is_some_and(List::skips_values);
        self.open.push(List { line: self.line, is_skipped, first_piece, ..List::default() });
        Ok(())
    }

    fn leave(&mut self, pieces: &mut VecDeque<Piece>) {
        let Some(list) = self.open.pop() else { return };
        // A list of objects that held no grid, under a key that is not known to be harmless.
        let is_fruitless =
            list.key.is_some() && !list.is_skipped && pieces.len() == list.first_piece;
        if let [.., object, List { key: None, .. }] = &mut self.open[..]
            && let Some(key) =
                object.key.as_deref().filter(|_| is_fruitless && object.remarks.is_empty())
        {
            object.add_remark(Some(Remark::passed_over(list.line, key)), pieces, pieces.len());
        }
        if !list.marks.is_empty() {
            pieces.push_back(Piece::cells(list.line, list.marks, None));
            self.open.last_mut().into_iter().for_each(|parent| parent.has_rows = true);
        } else if list.has_rows {
            pieces.push_back(Piece::Gap);
        }
    }
}

impl List {
    fn skips_values(&self) -> bool {
        let is_drawing = self.key.as_ref().and_then(|key| Remark::of(0, key, false));
        self.is_skipped
            || self.key.as_deref().is_some_and(names_solution)
            || is_drawing.is_some_and(|remark| remark.is_drawing())
    }

    /// Puts this object's remarks on the pieces from `first` on.
    fn remark_on(&self, pieces: &mut VecDeque<Piece>, first: usize) {
        for row in pieces.iter_mut().skip(first).filter_map(Piece::row_mut) {
            row.aside.remarks.extend(self.remarks.iter().cloned());
        }
    }

    /// Keeps a remark, and puts it on this object's pieces before `end`.
    fn add_remark(&mut self, remark: Option<Remark>, pieces: &mut VecDeque<Piece>, end: usize) {
        let Some(remark) = remark.filter(|_| self.remarks.len() < NESTING_LIMIT) else { return };
        let own = pieces.iter_mut().take(end).skip(self.first_piece);
        own.filter_map(Piece::row_mut).for_each(|row| row.aside.remarks.push(remark.clone()));
        self.remarks.push(remark);
    }

    fn value(&mut self, line: usize, word: &str, pieces: &mut VecDeque<Piece>) {
        let piece = || piece_of_text(line, word);
        if self.key.is_some() {
            let is_grid = |marks: &[Mark]| {
                let blanks =
                    marks.iter().filter(|mark| matches!(mark, Mark::Glyph('.' | '0'))).count();
                marks.len() >= SIZES.start().pow(2) && 4 * blanks >= marks.len()
                    || size_of_grid(marks.len()).is_some() && !marks.iter().any(|m| m.is_letter())
                    || is_map(marks)
            };
            if let Some(Piece::Row(row) | Piece::Whole(row)) =
                piece().filter(|_| !word.contains([':', '-']))
                && is_grid(&row.marks)
            {
                pieces.push_back(Piece::Whole(row));
            }
        } else if let Some(mark) = Mark::of_word(word).or_else(|| whole_float(word)) {
            self.marks.push(mark);
        } else if self.marks.is_empty() {
            self.has_rows = true;
            pieces.extend(piece());
        } else {
            self.marks.push(Mark::UNREADABLE);
        }
    }
}

/// NumPy prints 5.0 as `5.`.
fn whole_float(word: &str) -> Option<Mark> {
    Mark::of_word(word.strip_suffix('.').filter(|digits| digits.parse::<u8>().is_ok())?)
}

/// Where the first bracket is, leaving out those of a declaration such as `int grid[9][9] =`.
fn opening(text: &str) -> Option<usize> {
    let Some(first) = memchr::memchr2(b'[', b'{', text.as_bytes()) else {
        return memchr::memchr(b'(', text.as_bytes()).filter(|&at| text[at..].starts_with("(("));
    };
    let is_declared = text[..first].ends_with(char::is_alphanumeric);
    let from = text.find('=').filter(|_| is_declared).unwrap_or(0);
    let from = text[from..].find("[][]").filter(|_| from > 0).map_or(from, |at| from + at + 4);
    text[from..].find(['[', '{']).map(|at| from + at)
}

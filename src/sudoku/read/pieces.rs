//! A file as a stream of pieces.

use std::collections::VecDeque;

use super::line::Splitter;
use super::list::Lists;
use super::remark::Remark;
use super::row::Piece;
use crate::Result;
use crate::sudoku::symbols::Mark;
use crate::text::Lines;

pub(super) struct Pieces<'a> {
    lines: Lines<'a>,
    splitter: Splitter,
    lists: Lists,
    ahead: VecDeque<Piece>,
    ended: bool,
}

impl<'a> Pieces<'a> {
    pub(super) fn new(lines: Lines<'a>) -> Self {
        let (splitter, lists, ahead) = Default::default();
        Self { lines, splitter, lists, ahead, ended: false }
    }

    /// Whether the next piece can be had without waiting for input.
    pub(super) fn is_ready(&self) -> bool {
        let is_content = |line: &str| !line.is_empty() && !line.starts_with('#');
        self.ended || !self.ahead.is_empty() || self.lines.arrived().any(is_content)
    }

    /// Whether anything but white space has arrived that is not yet given.
    pub(super) fn has_more(&self) -> bool {
        self.ahead.iter().any(|piece| !matches!(piece, Piece::Gap))
            || self.lists.has_text()
            || !self.lines.buffered().trim_start().is_empty()
            || !self.splitter.comments.is_empty()
    }

    pub(super) fn next(&mut self) -> Option<Piece> {
        while (self.ahead.is_empty() || self.lists.holds_back(&self.ahead)) && !self.ended {
            if let Err(error) = self.read() {
                self.ended = true;
                self.ahead.push_back(Piece::Fault(error));
            }
        }
        self.ahead.pop_front()
    }

    /// Makes these the next pieces.
    pub(super) fn put_back(
        &mut self,
        pieces: impl IntoIterator<IntoIter: DoubleEndedIterator<Item = Piece>>,
    ) {
        pieces.into_iter().rev().for_each(|piece| self.ahead.push_front(piece));
    }

    /// Moves to `remarks` the comments as far as `line` that may bear on the rules.
    pub(super) fn take_comments(&mut self, line: usize, remarks: &mut Vec<Remark>) {
        let comments = &mut self.splitter.comments;
        remarks.extend(comments.drain(..comments.partition_point(|remark| remark.line <= line)));
    }

    fn read(&mut self) -> Result<()> {
        if self.lists.has_text() {
            self.lists.scan(&mut self.ahead);
            return Ok(());
        }
        let spaced_rows = self.rows_with_spaces_as_blanks()?;
        for _ in 0..spaced_rows {
            if let Some((line, text)) = self.lines.next_line()? {
                let row = format!("{text:spaced_rows$}").replace(' ', ".");
                self.ahead.push_back(Piece::cells(
                    line,
                    row.chars().map(Mark::Glyph).collect(),
                    None,
                ));
            }
        }
        if spaced_rows > 0 {
            return Ok(());
        }
        match self.lines.next_line()? {
            Some((line, text)) if self.lists.claims(text) => self.lists.start(line, text),
            Some((line, text)) => self.ahead.extend(self.splitter.piece(line, text)),
            None => {
                self.ended = true;
                self.ahead.extend(self.lists.unclosed().map(|fault| Piece::Fault(fault.into())));
            }
        }
        Ok(())
    }

    /// The size of the grid that starts here, if spaces are its empty cells; otherwise 0. Such a
    /// grid is n lines of spaces and digits up to n, the longest of which has n characters.
    fn rows_with_spaces_as_blanks(&mut self) -> Result<usize> {
        const LARGEST: usize = 9;
        let fits = |line: &str| {
            line.len() <= LARGEST && line.bytes().all(|byte| matches!(byte, b' ' | b'1'..=b'9'))
        };
        // Nearly every line is told from such a row by its first bytes.
        let start = self.lines.buffered().bytes().take(LARGEST + 1);
        if start.take_while(|&byte| byte != b'\n').any(|byte| !matches!(byte, b' ' | b'1'..=b'9')) {
            return Ok(0);
        }
        let mut rows: Vec<String> = Vec::new();
        self.lines.look_ahead(|line| {
            let is_row = fits(line) && !(line.is_empty() && rows.is_empty());
            rows.extend(is_row.then(|| line.to_owned()));
            let width = rows.iter().map(String::len).max().unwrap_or(0);
            !is_row || rows.len() == LARGEST || (line.is_empty() && rows.len() > width)
        })?;
        let size = rows.iter().map(String::len).max().unwrap_or(0);
        let is_grid = matches!(size, 4 | 6 | 8 | 9)
            && rows.len() >= size
            && rows[size..].iter().all(String::is_empty)
            && rows.iter().any(|row| row.trim_end().contains(' '))
            && rows.concat().bytes().all(|byte| byte <= b'0' + size as u8);
        Ok(if is_grid { size } else { 0 })
    }
}

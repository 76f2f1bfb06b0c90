//! Sudoku files. Every byte is a cell, a rule or known to be harmless; anything else is refused.
//!
//! | Stage | Files, each using only those before it |
//! |---|---|
//! | text beside the cells | `options`, `phrases`, `remark` |
//! | lines become pieces | `row`, `cells`, `regions`, `note`, `notation`, `line`, `list`, `pieces` |
//! | pieces become squares of marks | `square`, `frame`, `boxes`, `grid`, `sequence` |
//! | puzzles with drawn clues | `place`, `toml_clues`, `toml`, `fpuzzles`, `link`, `documents` |
//! | the user's changes | `edit` |
//!
//! Only a few grids' worth of lines is held at once, and a bad entry spoils no other.

mod boxes;
mod cells;
mod documents;
#[cfg(test)]
mod doubts;
#[cfg(test)]
mod drawn_tests;
mod edit;
mod fpuzzles;
mod frame;
mod grid;
mod line;
mod link;
mod list;
mod notation;
mod note;
mod options;
mod phrases;
mod pieces;
mod place;
mod regions;
mod remark;
mod row;
mod sequence;
mod square;
#[cfg(test)]
mod tests;
mod toml;
mod toml_clues;

use std::sync::Arc;

use super::{Puzzle, Rules, Symbols};
use crate::text::Lines;
use crate::{Budget, Result};
use documents::Documents;
pub(crate) use options::{Format, Options};
use sequence::Sequence;
pub(crate) use square::Entry;
use square::Square;

/// The puzzles of a file, in order.
pub(crate) struct Reader<'a> {
    source: Source<'a>,
    options: Options,
    budget: &'a Budget,
    /// The last puzzle's board and plain numbers, which the next is likely to share.
    board: Option<(Arc<Rules>, Symbols)>,
    /// Whether only the options decided that board.
    is_bare: bool,
    /// The last puzzle's warnings, which are not repeated for the next.
    warned: Vec<String>,
}

enum Source<'a> {
    Squares(Box<Sequence<'a>>),
    Documents(Box<Documents<'a>>),
    Single(Option<Entry>),
}

impl<'a> Reader<'a> {
    pub(crate) fn new(mut lines: Lines<'a>, options: Options) -> Result<Self> {
        let (budget, format) = (lines.budget(), options.format);
        let source = if matches!(format, None | Some(Format::Csv))
            && documents::are_next(&mut lines)?
        {
            Source::Documents(Documents::new(lines).into())
        } else if format == Some(Format::Toml) || (format.is_none() && toml::is_toml(&mut lines)?) {
            Source::Single(Some(toml::read(&lines.rest()?, &options, budget)?))
        } else {
            Source::Squares(Sequence::new(lines, &options).into())
        };
        Ok(Self { source, options, budget, board: None, is_bare: false, warned: Vec::new() })
    }

    /// Whether the next puzzle is likely to be had without waiting for input.
    pub(crate) fn is_ready(&self) -> bool {
        match &self.source {
            Source::Squares(squares) => squares.is_ready(),
            Source::Documents(documents) => documents.is_ready(),
            Source::Single(_) => true,
        }
    }

    fn entry(&mut self, square: Square) -> Result<Entry> {
        let (rules, numbers) = self.board(&square)?;
        let symbols = self.options.symbols.as_ref();
        let puzzle = match square.plain_clues().filter(|_| symbols.is_none()) {
            Some(clues) => Puzzle { rules, symbols: numbers, clues },
            None => square.puzzle(rules, symbols, self.budget)?,
        };
        Ok(Entry { puzzle, line: square.lines[0], title: square.title })
    }

    /// Puzzles in a row share one board where they can, so that the engine keeps its tables.
    fn board(&mut self, square: &Square) -> Result<(Arc<Rules>, Symbols)> {
        let kept = self.board.as_ref().filter(|(rules, _)| rules.size == square.size);
        if let Some(board) = kept.filter(|_| square.is_bare() && self.is_bare) {
            return Ok(board.clone());
        }
        let mut rules = square.rules(&self.options)?;
        let warnings = rules.warnings.clone();
        rules.warnings.retain(|warning| !self.warned.contains(warning));
        (self.warned, self.is_bare) = (warnings, square.is_bare() && rules.warnings.is_empty());
        let board = match kept {
            Some(board) if board.0.is_same_board(&rules) => board.clone(),
            _ => {
                rules.encode(self.budget)?;
                (rules.into(), Symbols::numbers(square.size))
            }
        };
        Ok(self.board.insert(board).clone())
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Result<Entry>> {
        let entry = match &mut self.source {
            Source::Documents(documents) => documents.next(&self.options),
            Source::Single(entry) => entry.take().map(Ok),
            Source::Squares(squares) => Some(squares.next()?.and_then(|square| self.entry(square))),
        };
        Some(entry?.and_then(|mut entry| {
            self.options.edits.iter().try_for_each(|text| edit::apply(&mut entry.puzzle, text))?;
            Ok(entry)
        }))
    }
}

//! The pieces of a file: rows, whole puzzles, titles and gaps.

use super::remark::Remark;
use crate::sudoku::Boxes;
use crate::sudoku::rules::SIZES;
use crate::sudoku::symbols::Mark;
use crate::{Error, InputError};

#[derive(Debug)]
pub(super) enum Piece {
    /// A blank line, or the end of a list of rows.
    Gap,
    /// With its line.
    Title(usize, String),
    Row(Row),
    /// All the cells of a puzzle.
    Whole(Row),
    Fault(Error),
}

#[derive(Debug, Default)]
pub(super) struct Row {
    pub(super) line: usize,
    pub(super) marks: Vec<Mark>,
    pub(super) doubt: Option<Doubt>,
    pub(super) walls: Walls,
    pub(super) aside: Aside,
}

/// What else a row may be. Only its neighbours can tell.
#[derive(Debug, PartialEq)]
pub(super) enum Doubt {
    /// `GRID 01`.
    Title(String),
    /// `---------`, which is an empty row where this mark is the blank.
    Border(Mark),
    /// A row of tabs, which editors cut short of their empty cells.
    Trimmed,
}

/// What a row draws between its cells. Bit i is the place with i cells to its right, so a label
/// at the start of the row moves nothing.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Walls {
    pub(super) bars: u32,
    /// The bars that are doubled or thick.
    pub(super) heavy: u32,
    /// Where there is more space than between other cells.
    pub(super) spaces: u32,
}

/// What stands beside the cells of one puzzle, and bears on its rules.
#[derive(Debug, Default)]
pub(super) struct Aside {
    pub(super) remarks: Vec<Remark>,
    /// The label of each cell's region.
    pub(super) regions: Option<Vec<Mark>>,
    pub(super) boxes: Option<Boxes>,
}

impl Row {
    pub(super) fn new(line: usize, marks: Vec<Mark>) -> Self {
        Self { line, marks, ..Self::default() }
    }

    /// A row, or a whole puzzle if it is too long for a row with a label and a stray cell.
    pub(super) fn into_piece(self) -> Piece {
        if self.marks.len() <= SIZES.end() + 2 { Piece::Row(self) } else { Piece::Whole(self) }
    }
}

impl Piece {
    pub(super) fn cells(line: usize, marks: Vec<Mark>, doubt: Option<Doubt>) -> Self {
        Row { doubt, ..Row::new(line, marks) }.into_piece()
    }

    pub(super) fn fault(line: usize, fault: InputError) -> Self {
        Self::Fault(fault.at_line(line).into())
    }

    pub(super) fn row_mut(&mut self) -> Option<&mut Row> {
        match self {
            Self::Row(row) | Self::Whole(row) => Some(row),
            _ => None,
        }
    }
}

/// The size of the grid that has this many cells.
pub(super) fn size_of_grid(cells: usize) -> Option<usize> {
    Some(cells.isqrt()).filter(|size| size * size == cells && SIZES.contains(size))
}

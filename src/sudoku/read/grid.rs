//! Gathers rows into squares.
//!
//! A paragraph is a run of rows with no gap or title. A grid is one paragraph, or several of equal
//! length, or one of the grids that fill a paragraph exactly; so a missing row is never made up
//! from the next puzzle across a gap.

use smallvec::smallvec;

use super::boxes;
use super::frame::{drop_closing_tabs, is_trimmed, strip_frame};
use super::options::{Format, Options};
use super::pieces::Pieces;
use super::regions::is_map;
use super::remark::Remark;
use super::row::{Aside, Doubt, Piece, Row, size_of_grid};
use super::square::Square;
use crate::sudoku::rules::SIZES;
use crate::sudoku::symbols::Mark;
use crate::text::counted;
use crate::{InputError, Result};

/// Two of the largest grids, with a border after every row.
const LONGEST_PARAGRAPH: usize = 4 * (*SIZES.end() + 1);

pub(super) struct Squares<'a> {
    pub(super) pieces: Pieces<'a>,
    /// The remarks in the titles and comments read so far, until someone takes them.
    pub(super) heading: Vec<Remark>,
    /// Whether a line of 16 or 25 cells is a whole puzzle, where the user has settled that.
    lines_are_puzzles: Option<bool>,
    title: Option<String>,
    /// The size of the last puzzle that was on one line.
    usual_size: usize,
    is_empty: bool,
}

impl<'a> Squares<'a> {
    pub(super) fn new(pieces: Pieces<'a>, options: &Options) -> Self {
        let boxes = options.boxes.map(|boxes| boxes.rows * boxes.columns);
        let size = boxes.or(options.symbols.as_ref().map(|symbols| symbols.len()));
        let lines_are_puzzles = match options.format {
            Some(Format::Line) => Some(true),
            Some(Format::Grid) => Some(false),
            _ => size.filter(|&size| size >= 16).map(|_| false),
        };
        Self {
            pieces,
            heading: Vec::new(),
            lines_are_puzzles,
            title: None,
            usual_size: 0,
            is_empty: true,
        }
    }

    pub(super) fn next(&mut self) -> Option<Result<Square>> {
        let square = loop {
            match self.pieces.next() {
                Some(Piece::Gap) => {}
                Some(Piece::Title(line, title)) => {
                    self.heading.extend(Remark::of(line, &title, false));
                    self.title = Some(title);
                }
                Some(Piece::Fault(error)) => break Err(error),
                Some(Piece::Whole(row)) => break self.whole(row).map_err(Into::into),
                Some(Piece::Row(first)) => match self.grid(first).transpose() {
                    Some(square) => break square.map_err(Into::into),
                    None => continue,
                },
                None if self.is_empty => {
                    let fix =
                        "write a grid with `.` for an empty cell, or all its cells on one line";
                    break Err(InputError::new("there is no puzzle in it").with_fix(fix).into());
                }
                None => {
                    self.pieces.take_comments(usize::MAX, &mut self.heading);
                    return None;
                }
            }
        };
        let last_line = square.as_ref().ok().and_then(|square| square.lines.last());
        self.pieces.take_comments(*last_line.unwrap_or(&0), &mut self.heading);
        self.is_empty = false;
        let title = self.title.take();
        Some(square.map(|square| Square { title, ..square }))
    }

    fn whole(&mut self, row: Row) -> Result<Square, InputError> {
        let Row { line, mut marks, aside, .. } = row;
        // Sukaku gives each cell a place for each digit.
        if let Some(size) = (4..=9_usize).find(|size| size.pow(3) == marks.len()) {
            marks = Mark::of_places(&marks, size).unwrap_or(marks);
        }
        let cells = marks.len();
        let has_last_separator =
            marks.last() == Some(&Mark::EMPTY) && size_of_grid(cells).is_none();
        if let Some(size) = size_of_grid(cells - usize::from(has_last_separator)) {
            self.usual_size = size;
            marks.truncate(size * size);
            return Ok(Square { size, marks, lines: smallvec![line], aside, ..Square::default() });
        }
        let largest = *SIZES.end();
        if cells == 729 {
            let fault = InputError::new("these 729 characters are not pencil marks").at_line(line);
            return Err(fault.with_fix("give each cell nine places, as in `1.3..6...`"));
        }
        if cells >= (largest + 1).pow(2) {
            let cause = format!("{cells} cells are past the limit of {largest}x{largest}");
            return Err(InputError::new(cause).at_line(line).with_fix("write one puzzle a line"));
        }
        let nearest = SIZES.min_by_key(|size| (size * size).abs_diff(cells)).unwrap_or(largest);
        let size = if self.usual_size > 0 { self.usual_size } else { nearest };
        let (found, wanted) = (counted(cells, "cell", "cells"), size * size);
        let cause = format!("this puzzle has {found}, but a {size}x{size} grid has {wanted}");
        Err(InputError::new(cause).at_line(line).with_fix("write each empty cell as `.` or `0`"))
    }

    /// The grid that starts with `first`; `None` if the rows turn out to be something else.
    fn grid(&mut self, first: Row) -> Result<Option<Square>, InputError> {
        let mut rows = self.paragraph(first);
        let Some(mut width) = usual_width(&rows) else { return Ok(None) };
        let band = rows.len();
        while rows.len() < width && (width.is_multiple_of(band) || rows.len() == 1) {
            let Some(next) = self.next_band(width) else { break };
            let is_regular = next.len() == band;
            rows.extend(next);
            if !is_regular {
                break;
            }
        }
        if self.lines_are_puzzles.unwrap_or_else(|| are_small_puzzles(&rows, width)) {
            self.pieces.put_back(rows.into_iter().map(Piece::Whole));
            return Ok(None);
        }
        width = strip_frame(&mut rows, width);
        if rows.len() >= 2 * width && SIZES.contains(&width) {
            self.pieces.put_back(rows.drain(width..).map(Piece::Row));
        }
        square(rows, width).map(Some)
    }

    /// The rows from `first` to the next gap or title. None if `first` is a title itself.
    fn paragraph(&mut self, first: Row) -> Vec<Row> {
        let mut rows = vec![first];
        while rows.len() < LONGEST_PARAGRAPH {
            match self.pieces.next() {
                Some(Piece::Row(row)) => rows.push(row),
                other => {
                    self.pieces.put_back(other);
                    break;
                }
            }
        }
        drop_closing_tabs(&mut rows);
        if let Some(at) = first_title(&rows) {
            self.pieces.put_back(rows.drain(at + 1..).map(Piece::Row));
            if let Some(Row { line, doubt: Some(Doubt::Title(title)), .. }) = rows.pop() {
                self.pieces.put_back([Piece::Title(line, title)]);
            }
        }
        drop_borders(&mut rows);
        rows
    }

    /// The paragraph after a gap, unless it is a grid by itself.
    fn next_band(&mut self, width: usize) -> Option<Vec<Row>> {
        loop {
            match self.pieces.next()? {
                Piece::Gap => {}
                Piece::Row(first) => {
                    let rows = self.paragraph(first);
                    if rows.len() >= width {
                        self.pieces.put_back(rows.into_iter().map(Piece::Row));
                        return None;
                    } else if !rows.is_empty() {
                        return Some(rows);
                    }
                }
                other => {
                    self.pieces.put_back([other]);
                    return None;
                }
            }
        }
    }
}

/// The commonest number of cells in the first rows; the greatest, if rows of tabs were cut short.
fn usual_width(rows: &[Row]) -> Option<usize> {
    let widths = || rows.iter().take(*SIZES.start()).map(|row| row.marks.len());
    if is_trimmed(rows) {
        return rows.iter().map(|row| row.marks.len()).max();
    }
    widths().max_by_key(|&width| (widths().filter(|&other| other == width).count(), width))
}

/// The first row that is words or a heading number, rather than a row of letters or a short row.
fn first_title(rows: &[Row]) -> Option<usize> {
    let has_letters = |row: &Row| row.marks.iter().any(|mark| mark.is_letter());
    let lettered = rows.iter().filter(|row| has_letters(row)).count();
    let width = usual_width(&rows[1..]).unwrap_or(0);
    // A map of regions has runs of letters, but they are no words.
    if lettered == width && rows.len() >= width && is_lettered_map(rows, width) {
        return None;
    }
    let all_words = rows.iter().all(|row| matches!(row.doubt, Some(Doubt::Title(_))));
    let is_ragged = rows.iter().any(|row| row.marks.len() != width);
    rows.iter().enumerate().position(|(at, row)| {
        let starts_grid = at == 0 || (width > 0 && at.is_multiple_of(width));
        let is_odd = row.marks.len() != width
            && (all_words || !(rows.len() - at).is_multiple_of(width.max(1)) || at > 0);
        matches!(row.doubt, Some(Doubt::Title(_)))
            && ((has_letters(row)
                && (2 * lettered <= rows.len() || (all_words && is_ragged && rows.len() < width)))
                || (starts_grid && is_odd && !is_trimmed(rows)))
    })
}

/// Whether the rows with letters, all of this width, are a map of regions.
fn is_lettered_map(rows: &[Row], width: usize) -> bool {
    let lettered = rows.iter().filter(|row| row.marks.iter().any(|mark| mark.is_letter()));
    let marks: Vec<Mark> = lettered.flat_map(|row| row.marks.iter().copied()).collect();
    marks.len() == width * width && is_map(&marks)
}

/// Lines of dashes or underscores are rows only where they fit and the other rows need them.
fn drop_borders(rows: &mut Vec<Row>) {
    let is_border = |row: &Row| matches!(row.doubt, Some(Doubt::Border(_)));
    let solid: Vec<&Row> = rows.iter().filter(|row| !is_border(row)).collect();
    if solid.len() == rows.len() {
        return;
    }
    let width = solid.first().map_or(rows.len(), |row| row.marks.len());
    let is_whole = !solid.is_empty() && solid.len().is_multiple_of(width.max(1));
    let is_needed = |row: &Row| match row.doubt {
        Some(Doubt::Border(blank)) => {
            let is_used = solid.is_empty() || solid.iter().any(|row| row.marks.contains(&blank));
            is_used && !is_whole && row.marks.len() == width && SIZES.contains(&width)
        }
        _ => true,
    };
    let mut kept = rows.iter().map(is_needed).collect::<Vec<_>>().into_iter();
    rows.retain(|_| kept.next().unwrap_or(true));
}

/// Whether these lines are 4x4 or 5x5 puzzles, rather than the rows of a 16x16 or 25x25 grid.
fn are_small_puzzles(rows: &[Row], width: usize) -> bool {
    let Some(size) = size_of_grid(width) else { return false };
    let clues =
        |row: &Row| row.marks.iter().copied().filter(|m| !m.may_be_blank()).collect::<Vec<_>>();
    let is_small =
        |row: &&Row| clues(row).iter().all(|mark| mark.rank().is_some_and(|n| n <= size));
    let repeats = |row: &Row| {
        let clues = clues(row);
        clues.iter().enumerate().any(|(at, clue)| clues[..at].contains(clue))
    };
    let mostly = |count: usize| 2 * count > rows.len();
    let fills_grids = rows.len().is_multiple_of(width) || rows.len() == LONGEST_PARAGRAPH;
    rows.len() == 1
        || mostly(rows.iter().filter(|row| repeats(row)).count())
        || (mostly(rows.iter().filter(is_small).count()) && !fills_grids)
        || (rows.iter().all(|row| is_small(&row)) && rows.iter().any(repeats))
}

fn square(mut rows: Vec<Row>, width: usize) -> Result<Square, InputError> {
    let (height, line) = (rows.len(), rows.first().map_or(1, |row| row.line));
    let cells = |count| counted(count, "cell", "cells");
    if let Some((number, row)) = (1..).zip(&rows).find(|(_, row)| row.marks.len() != width) {
        let cause =
            format!("row {number} has {}, but the others have {width}", cells(row.marks.len()));
        return Err(InputError::new(cause)
            .at_line(row.line)
            .with_fix("write each empty cell as `.` or `0`"));
    }
    if height != width {
        let cause = format!("this grid has {} of {}", counted(height, "row", "rows"), cells(width));
        let fix = match height < width {
            true => "a row may be missing, or the file truncated",
            false => "put a blank line between puzzles, and `#` before a note",
        };
        return Err(InputError::new(cause).at_line(line).with_fix(fix));
    }
    if !SIZES.contains(&width) {
        let cause = format!("{width}x{width} is outside the limits of 4x4 to 25x25");
        return Err(InputError::new(cause).at_line(line));
    }
    let lines = rows.iter().map(|row| row.line).collect();
    let (boxes, unclear_walls) = match boxes::drawn(&rows) {
        Ok(boxes) => (boxes, None),
        Err(fault) => (None, Some(fault.into())),
    };
    let remarks = rows.iter_mut().flat_map(|row| row.aside.remarks.drain(..)).collect();
    let aside = Aside { remarks, boxes, regions: None };
    let marks = rows.into_iter().flat_map(|row| row.marks).collect();
    Ok(Square { size: width, marks, lines, title: None, aside, unclear_walls })
}

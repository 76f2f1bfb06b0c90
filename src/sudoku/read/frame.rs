//! What spreadsheets and books put round a grid: labels, and empty rows and columns.

use super::row::{Doubt, Row};
use crate::sudoku::rules::SIZES;
use crate::sudoku::symbols::Mark;

/// Whether these are rows of tabs, which may have lost their last empty cells.
pub(super) fn is_trimmed(rows: &[Row]) -> bool {
    rows.iter().any(|row| row.doubt == Some(Doubt::Trimmed) && row.marks.contains(&Mark::EMPTY))
}

/// Where empty cells are written out, a tab at the end of every row closes a cell and opens none.
pub(super) fn drop_closing_tabs(rows: &mut [Row]) {
    let has_tabs = |row: &Row| row.doubt == Some(Doubt::Trimmed);
    let is_closed = |row: &Row| {
        row.marks.iter().position(|&m| m == Mark::EMPTY).map(|at| at + 1) == Some(row.marks.len())
    };
    let has_blanks = |row: &Row| row.marks.iter().any(|&m| m != Mark::EMPTY && m.may_be_blank());
    if rows.iter().filter(|row| has_tabs(row)).all(is_closed) && rows.iter().any(has_blanks) {
        rows.iter_mut().filter(|row| has_tabs(row)).for_each(|row| _ = row.marks.pop());
    }
}

/// Takes off the frame, if that leaves the grid square. Gives the new width.
pub(super) fn strip_frame(rows: &mut Vec<Row>, mut width: usize) -> usize {
    let is_empty = |row: &Row| row.marks.iter().all(|&mark| mark == Mark::EMPTY);
    if is_trimmed(rows) {
        width = if rows.len() < 2 * width
            && !rows.last().is_some_and(is_empty)
            && rows.len() == width + 1
            && !are_labels(rows[0].marks.iter())
            && !is_empty(&rows[0])
        {
            rows.len()
        } else {
            width
        };
        rows.iter_mut().for_each(|row| row.marks.resize(width.max(row.marks.len()), Mark::EMPTY));
    }
    width = strip_margins(rows, width).unwrap_or(width);
    let has_corner = rows[0].marks.first() == Some(&Mark::EMPTY);
    let has_heading =
        rows.len() > *SIZES.start() && are_labels(rows[0].marks.iter().skip(has_corner.into()));
    let firsts = rows.iter().skip(1).filter_map(|row| row.marks.first());
    let has_both = has_heading
        && rows.len() == width
        && are_labels(firsts.clone())
        && (rows[0].marks.len() < width
            || (has_corner
                && rows[0].marks[1].rank() == firsts.clone().next().and_then(|m| m.rank())));
    if has_both || (has_heading && rows.len() == width + 1) {
        rows.remove(0);
    }
    if rows.len() + 1 == width && are_labels(rows.iter().filter_map(|row| row.marks.first())) {
        rows.iter_mut().for_each(|row| drop(row.marks.drain(..row.marks.len().min(1))));
        width -= 1;
    }
    let ends_empty = |row: &Row, size| {
        row.marks.len() == width && row.marks[size..].iter().all(|&m| m == Mark::EMPTY)
    };
    let has_fillers =
        rows.iter().flat_map(|row| &row.marks).any(|&m| m != Mark::EMPTY && m.may_be_blank());
    if has_fillers {
        rows.retain(|row| !is_empty(row));
    }
    // A size with no boxes is less likely than a missing row, unless the blanks are written out.
    let size = rows.len();
    let is_likely = has_fillers || matches!(size, 4 | 6 | 9 | 12 | 16 | 25);
    if size < width
        && is_likely
        && (has_fillers || size + 1 == width)
        && rows.iter().all(|row| ends_empty(row, size))
    {
        rows.iter_mut().for_each(|row| row.marks.truncate(size));
        width = size;
    }
    while rows.len() > width && rows.len() < 2 * width {
        match (is_empty(&rows[0]), rows.last().is_some_and(is_empty)) {
            (true, false) => drop(rows.remove(0)),
            (false, true) => drop(rows.pop()),
            _ => break,
        }
    }
    width
}

/// Cuts out a grid that does not start in a spreadsheet's first column, and gives its size. That is
/// told by its greatest symbols, since a 9x9 grid at B2 would pass for a 10x10 one.
fn strip_margins(rows: &mut Vec<Row>, width: usize) -> Option<usize> {
    let is_usual = rows.len() == width && matches!(width, 8 | 9);
    if is_usual || rows.iter().any(|row| row.marks.len() != width) {
        return None;
    }
    // Where the grid starts, given which lines hold anything.
    let start = |is_used: Vec<bool>, size: usize| {
        let (first, last) =
            (is_used.iter().position(|&is| is)?, is_used.iter().rposition(|&is| is)?);
        let is_flush = last + 1 == is_used.len() || is_used.len() == size;
        (last + 1 - first == size)
            .then_some(first)
            .or_else(|| is_used.len().checked_sub(size).filter(|&spare| is_flush && spare <= first))
    };
    let greatest = rows.iter().flat_map(|row| &row.marks).filter(|mark| !mark.may_be_blank());
    let greatest = greatest.filter_map(|mark| mark.rank()).max()?;
    let size = [6, 9, 16].into_iter().find(|&size| (size - 1..=size).contains(&greatest))?;
    let in_column = |column: usize| rows.iter().any(|row| row.marks[column] != Mark::EMPTY);
    let in_row = |row: &Row| row.marks.iter().any(|&mark| mark != Mark::EMPTY);
    let left = start((0..width).map(in_column).collect(), size).filter(|&left| left > 0)?;
    let top = start(rows.iter().map(in_row).collect(), size)?;
    rows.truncate(top + size);
    rows.drain(..top);
    rows.iter_mut().for_each(|row| row.marks = row.marks[left..left + size].to_vec());
    Some(size)
}

/// `1 2 3`, `0 1 2` or `A B C`, where the letters may skip `I`.
fn are_labels<'a>(marks: impl Iterator<Item = &'a Mark>) -> bool {
    let Some(ranks) = marks.map(|mark| mark.rank()).collect::<Option<Vec<_>>>() else {
        return false;
    };
    ranks.len() >= *SIZES.start()
        && ranks[0] <= 1
        && ranks.windows(2).all(|pair| pair[1] == pair[0] + 1 || pair == [8, 10])
}

//! One way to divide a grid into names and entries.

use rustc_hash::{FxHashMap, FxHashSet};

use super::grid::{Cell, Grid, GridRow};
use crate::coloring::read::table::rows::extent;

/// The entries of a grid. Every row has `width` of them, and nothing after them.
pub(super) struct Body<'a> {
    pub(super) rows: &'a [GridRow],
    /// Rows of empty fields that come before `rows`, in a matrix without names.
    blank_rows: usize,
    pub(super) width: usize,
    pub(super) column_names: Option<&'a [String]>,
    pub(super) has_row_names: bool,
    /// What stands above the names of the rows, beside those of the columns.
    pub(super) corner: Option<Cell>,
}

impl<'a> Body<'a> {
    /// Every division that fits the grid, those with more names first.
    pub(super) fn all(grid: &'a Grid) -> impl Iterator<Item = Self> {
        // The names along the top may or may not start with a corner above those down the side.
        let tops =
            [(Some(1), true), (Some(0), true), (Some(0), false), (None, true), (None, false)];
        tops.into_iter()
            .filter_map(|(corner, has_row_names)| Self::new(grid, corner, has_row_names))
    }

    fn new(grid: &'a Grid, corner: Option<usize>, has_row_names: bool) -> Option<Self> {
        let column_names = match corner {
            Some(corner) => Some(grid.top.get(corner..extent(&grid.top))?),
            None => None,
        };
        let all = grid.rows.get(usize::from(corner.is_some())..)?;
        let rows = &all[..all.iter().rposition(|row| row.extent > 0)? + 1];
        let skipped = usize::from(has_row_names);
        let filled_width = rows.iter().map(|row| row.extent).max()?.checked_sub(skipped)?;
        let room = rows.iter().map(|row| row.cells.len()).min()?.checked_sub(skipped)?;
        let is_bare = column_names.is_none() && !has_row_names;
        let corner = corner.filter(|&corner| corner == 1).map(|_| Cell::of(&grid.top[0]));
        let mut body =
            Self { rows, blank_rows: 0, width: filled_width, column_names, has_row_names, corner };
        if let Some(names) = column_names {
            body.width = names.len();
        } else if (filled_width..=room).contains(&rows.len()) {
            body.width = rows.len();
        }
        // Where an empty cell is no edge, a vertex without edges has an empty row.
        let has_gaps = rows.iter().any(|row| row.cells[..row.extent].contains(&Cell::Empty));
        if has_gaps && !has_row_names && rows.len() < room {
            let blank_rows =
                grid.blank_widths.iter().filter(|&&width| is_bare && width >= room).count();
            let order = if is_bare { room.min(all.len() + blank_rows) } else { body.width };
            if let Some(rows) = order.checked_sub(blank_rows).and_then(|count| all.get(..count))
                && rows.len() >= body.rows.len()
                && rows.iter().all(|row| row.cells.len() >= room)
            {
                body = Self { rows, blank_rows, width: order, ..body };
            }
        }
        let fits = (filled_width..=room).contains(&body.width)
            && column_names.is_none_or(|names| are_names(names.iter()))
            && (!has_row_names || are_names(rows.iter().map(|row| &row.first)));
        fits.then_some(body)
    }

    pub(super) fn height(&self) -> usize {
        self.blank_rows + self.rows.len()
    }

    pub(super) fn cell(&self, row: usize, column: usize) -> Cell {
        let row = row.checked_sub(self.blank_rows).map(|row| &self.rows[row].cells);
        row.and_then(|cells| cells.get(column + usize::from(self.has_row_names)))
            .copied()
            .unwrap_or(Cell::Empty)
    }

    /// Each entry with its row and column.
    pub(super) fn cells(&self) -> impl Iterator<Item = (usize, usize, Cell)> {
        (0..self.height()).flat_map(move |row| {
            (0..self.width).map(move |column| (row, column, self.cell(row, column)))
        })
    }

    pub(super) fn row_names(&self) -> Option<impl Iterator<Item = &'a str> + use<'a>> {
        self.has_row_names.then(|| self.rows.iter().map(|row| &*row.first))
    }

    /// For each row, the column with the same name, if all have one. R's changes to the names of
    /// columns, as from `New York` to `New.York` or from `1` to `X1`, are undone.
    pub(super) fn columns_of_rows(&self) -> Option<Vec<usize>> {
        let exact: fn(&str) -> String = str::to_owned;
        let loose: fn(&str) -> String =
            |name| name.trim_start_matches('X').replace(|c: char| !c.is_alphanumeric(), "");
        [exact, loose].into_iter().find_map(|key| {
            let mut columns: FxHashMap<_, _> =
                self.column_names?.iter().map(|name| key(name)).zip(0..).collect();
            self.row_names()?.map(|name| columns.remove(&key(name))).collect()
        })
    }
}

fn are_names<'a>(mut names: impl Iterator<Item = &'a String>) -> bool {
    let mut seen = FxHashSet::default();
    names.all(|name| !name.is_empty() && seen.insert(name))
}

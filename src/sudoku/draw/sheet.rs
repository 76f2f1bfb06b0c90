//! The picture in the making, and where the cells lie on it.

use crate::sudoku::Rules;
use crate::svg::{Color, Paint, Point, Svg};

pub(super) const CELL: f64 = 44.0;

pub(super) struct Sheet<'a> {
    pub(super) svg: Svg,
    pub(super) rules: &'a Rules,
    /// The top left corner of the board.
    pub(super) corner: Point,
}

impl Sheet<'_> {
    /// The point that is these fractions of the way across and down a cell.
    pub(super) fn point(&self, cell: usize, across: f64, down: f64) -> Point {
        let (row, column) = (cell / self.rules.size, cell % self.rules.size);
        (
            self.corner.0 + CELL * (column as f64 + across),
            self.corner.1 + CELL * (row as f64 + down),
        )
    }

    pub(super) fn centre(&self, cell: usize) -> Point {
        self.point(cell, 0.5, 0.5)
    }

    /// The mean of the cells' centres.
    pub(super) fn middle(&self, cells: &[usize]) -> Point {
        let centres = cells.iter().map(|&cell| self.centre(cell));
        let (x, y) = centres.fold((0.0, 0.0), |sum, (x, y)| (sum.0 + x, sum.1 + y));
        (x / cells.len() as f64, y / cells.len() as f64)
    }

    pub(super) fn shade(&mut self, cell: usize, color: Color) {
        self.svg.rectangle(self.point(cell, 0.0, 0.0), (CELL, CELL), Paint::fill(color));
    }

    /// An open arrowhead with its tip at `tip`, pointing away from `from`.
    pub(super) fn chevron(&mut self, from: Point, tip: Point, length: f64, paint: Paint) {
        let back = toward(tip, from, length);
        let (x, y) = (back.0 - tip.0, back.1 - tip.1);
        let wing = |side: f64| (back.0 - side * y, back.1 + side * x);
        self.svg.polyline(&[wing(0.8), tip, wing(-0.8)], paint);
    }
}

/// The point at `distance` from `from`, on the way to `to`.
pub(super) fn toward(from: Point, to: Point, distance: f64) -> Point {
    let (x, y) = (to.0 - from.0, to.1 - from.1);
    let share = distance / x.hypot(y).max(1.0);
    (from.0 + share * x, from.1 + share * y)
}

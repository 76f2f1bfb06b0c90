//! The boxes that a grid draws.
//!
//! Bars are meant as walls, so bars that make no boxes are refused. Spaces and skipped lines may
//! be mere layout: they count only where they show the usual box, or that box stood on end.

use super::row::{Row, Walls};
use crate::InputError;
use crate::sudoku::Boxes;

/// The shape of the boxes in these n rows of n cells, if it is not the usual one.
pub(super) fn drawn(rows: &[Row]) -> Result<Option<Boxes>, InputError> {
    let size = rows.len();
    let inner = (1 << size) - 2;
    let union = |of: fn(Walls) -> u32| rows.iter().fold(0, |all, row| all | of(row.walls)) & inner;
    let is_ruled = rows.iter().all(|row| row.walls.bars & inner == inner);
    let bars = if is_ruled { union(|w| w.heavy) } else { union(|w| w.bars) };
    let (barred, height) = (period(bars, size), period(breaks(rows), size));
    let Some(usual) = Boxes::usual(size) else { return Ok(None) };
    let is_plausible = |side: &usize| [usual.rows, usual.columns].contains(side);
    let unclear = |cause: &str| {
        let fix = "pass --box for equal boxes or --variant latin for none, or put a grid of the \
                   regions' labels after the puzzle";
        Err(InputError::new(cause).at_line(rows[0].line).with_fix(fix))
    };
    let columns = match (barred, height) {
        (Some(width), Some(height)) if width * height == size => width,
        (Some(width), Some(height)) if is_plausible(&width) && is_plausible(&height) => {
            return unclear(&format!("the boxes drawn are {height}x{width}, not of {size} cells"));
        }
        (Some(width), _) if is_plausible(&width) => width,
        _ if bars & !multiples(usual.columns, size) != 0 => {
            return unclear("the bars in this grid do not draw equal boxes");
        }
        _ => {
            let width = period(union(|w| w.spaces), size).filter(is_plausible);
            match (width, height.filter(is_plausible)) {
                (Some(width), Some(height)) if width * height != size => usual.columns,
                (width, height) => width.or(height.map(|h| size / h)).unwrap_or(usual.columns),
            }
        }
    };
    Ok(Some(Boxes { rows: size / columns, columns }).filter(|&boxes| boxes != usual))
}

/// Bit i is set if more lines stand above row i than between the closest rows.
fn breaks(rows: &[Row]) -> u32 {
    let steps = || rows.windows(2).map(|pair| pair[1].line - pair[0].line);
    let least = steps().min();
    (1..).zip(steps()).filter(|&(_, step)| Some(step) > least).map(|(at, _)| 1 << at).sum()
}

/// The side of the equal parts into which exactly these walls cut a line of `size` cells.
fn period(walls: u32, size: usize) -> Option<usize> {
    (2..size).find(|&side| size.is_multiple_of(side) && walls == multiples(side, size))
}

fn multiples(side: usize, size: usize) -> u32 {
    (side..size).step_by(side).map(|at| 1 << at).sum()
}

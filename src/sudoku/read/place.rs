//! The names of cells, and the limits that the clues of every format share.

use crate::InputError;
use crate::sudoku::Rules;
use crate::sudoku::clue::{Clue, House, Rule};
use crate::sudoku::rules::{NO_REGION, UnitKind};
use crate::text::quoted;

pub(super) const MOST_CLUES: usize = 10_000;
const MOST_CELLS: usize = 1_250;
/// Far above the sum of any board, and small enough that no arithmetic on it overflows.
pub(super) const GREATEST_NUMBER: i64 = 100_000;
const LONGEST_BULB: usize = 4;
const LONGEST_QUADRUPLE: usize = 8;

/// The row and column of `r1c2` or `R1C2`, as written: from 1, with 0 outside the board.
pub(super) fn row_and_column(name: &str) -> Result<(usize, usize), InputError> {
    let number = |text: &str| text.parse::<u16>().ok().filter(|_| !text.starts_with('+'));
    let parts = name.strip_prefix(['r', 'R']).and_then(|rest| rest.split_once(['c', 'C']));
    let (row, column) = parts.and_then(|(r, c)| number(r).zip(number(c))).ok_or_else(|| {
        InputError::new(format!("{} is no cell", quoted(name)))
            .with_fix("name a cell by its row and column, as in `r1c2`")
    })?;
    Ok((row.into(), column.into()))
}

pub(super) fn cell(name: &str, size: usize) -> Result<usize, InputError> {
    let (row, column) = row_and_column(name)?;
    if (1..=size).contains(&row) && (1..=size).contains(&column) {
        return Ok((row - 1) * size + column - 1);
    }
    Err(InputError::new(format!("{} is off the board", quoted(name)))
        .with_fix(format!("rows and columns run from 1 to {size}")))
}

/// The cells met by steps of (rows, columns) from a place as written, as far as the edge.
pub(super) fn ray(from: (usize, usize), step: (isize, isize), size: usize) -> Vec<usize> {
    let next = |&(row, column): &(usize, usize)| {
        let place = row.checked_add_signed(step.0).zip(column.checked_add_signed(step.1));
        place.filter(|(row, column)| (1..=size).contains(row) && (1..=size).contains(column))
    };
    let places = std::iter::successors(next(&from), next);
    places.map(|(row, column)| (row - 1) * size + column - 1).collect()
}

/// The values of these digits, as bits.
pub(super) fn digit_set(digits: &[i64], size: usize) -> Result<u32, InputError> {
    match digits.iter().find(|digit| !(1..=size as i64).contains(digit)) {
        Some(digit) => Err(InputError::new(format!("{digit} is no digit of this board"))
            .with_fix(format!("the digits run from 1 to {size}"))),
        None => Ok(digits.iter().fold(0, |set, digit| set | 1 << (digit - 1))),
    }
}

/// Adds a clue to the board, if it has the cells that its rule needs.
pub(super) fn draw(rules: &mut Rules, rule: Rule, cells: Vec<usize>) -> Result<(), InputError> {
    let (kind, count) = (rule.kind(), cells.len());
    let has_house = |cell: &usize| {
        let mut regions = rules.units.iter();
        regions
            .any(|u| matches!(u.kind, UnitKind::Box | UnitKind::Region) && u.cells.contains(cell))
    };
    let has_regions = rules.region_of.iter().any(|&region| region != rules.region_of[0]);
    let cause = match rule {
        _ if rules.drawn.len() == MOST_CLUES => {
            format!("the clues are past the limit of {MOST_CLUES}")
        }
        _ if count > MOST_CELLS => format!("this {kind} is past the limit of {MOST_CELLS} cells"),
        _ if count == 0 => format!("this {kind} has no cells"),
        Rule::WhiteDot(_) | Rule::BlackDot(_) | Rule::X | Rule::V | Rule::LessThan
            if count != 2 || cells[0] == cells[1] =>
        {
            format!("`{kind}` joins exactly two cells")
        }
        Rule::BlackDot(0) => "a ratio is at least 1".into(),
        Rule::Arrow { bulb, .. } if !(1..=LONGEST_BULB).contains(&bulb) || bulb == count => {
            format!("an arrow has a circle of 1 to {LONGEST_BULB} cells, and then a shaft")
        }
        Rule::Quadruple(ref digits) if digits.len() > LONGEST_QUADRUPLE => {
            format!("a quadruple is past the limit of {LONGEST_QUADRUPLE} digits")
        }
        Rule::Indexer(House::Region) if !cells.iter().all(has_house) => {
            "a box indexer must lie in a full box or region".into()
        }
        Rule::RegionSum
            if !has_regions || cells.iter().any(|&c| rules.region_of[c] == NO_REGION) =>
        {
            "each cell of a region sum line must lie in a box or region".into()
        }
        Rule::Between | Rule::Lockout | Rule::DoubleArrow if count < 2 => {
            format!("a {kind} line has two ends")
        }
        _ => {
            rules.drawn.push(Clue::new(rule, cells));
            return Ok(());
        }
    };
    Err(InputError::new(cause))
}

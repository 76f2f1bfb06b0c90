//! A table that may be a matrix, with each field reduced to what it would mean as an entry.

use std::hash::BuildHasher;

use crate::Result;
use crate::coloring::read::table::rows::{Table, extent, is_rule};

/// Titles, sizes and names come within this many rows.
const TOP: usize = 6;

const NOTHING: [&str; 19] = [
    "false", "f", "no", "n", "nan", "na", "n/a", "#n/a", "<na>", "null", "none", "inf", "+inf",
    "infinity", "∞", ".", "-", "–", "—",
];
const TICKS: [&str; 11] = ["true", "t", "yes", "y", "x", "*", "+", "✓", "✔", "×", "•"];

#[derive(Clone, Copy, PartialEq)]
pub(in super::super) enum Cell {
    Empty,
    /// 0, or a word such as `inf` or `no`.
    Nothing,
    One,
    /// `x`, `yes` or the like.
    Tick,
    /// Any other number, with a hash that tells most numbers apart.
    Weight(u8),
    Word,
}

impl Cell {
    pub(super) const MINUS_ONE: Self = Self::Weight(254);
    /// What programs write for an infinite distance.
    const HUGE: Self = Self::Weight(255);

    pub(in super::super) fn of(field: &str) -> Self {
        let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(field));
        match field {
            "" => Self::Empty,
            "0" => Self::Nothing,
            "1" => Self::One,
            _ => match field.parse::<f64>().or_else(|_| field.replacen(',', ".", 1).parse()) {
                Ok(1.0) => Self::One,
                Ok(x) if x == 0.0 || !x.is_finite() => Self::Nothing,
                Ok(-1.0) => Self::MINUS_ONE,
                Ok(x) if x >= 1e9 || [999.0, 9999.0, 99999.0, 999999.0].contains(&x) => Self::HUGE,
                Ok(x) => {
                    Self::Weight((rustc_hash::FxBuildHasher.hash_one(x.to_bits()) % 251) as u8)
                }
                Err(_) if is_among(&NOTHING) => Self::Nothing,
                Err(_) if is_among(&TICKS) => Self::Tick,
                Err(_) => Self::Word,
            },
        }
    }

    pub(super) fn may_mean_nothing(self) -> bool {
        self == Self::MINUS_ONE || self == Self::HUGE
    }

    pub(in super::super) fn is_edge(self) -> bool {
        !matches!(self, Self::Empty | Self::Nothing)
    }

    /// Whether it says only yes or no.
    pub(super) fn is_flag(self) -> bool {
        !matches!(self, Self::Weight(_) | Self::Word)
    }
}

pub(super) struct GridRow {
    pub(super) line: usize,
    pub(super) first: String,
    /// Of all its fields, the first included.
    pub(super) cells: Vec<Cell>,
    /// How many cells there are up to the last that is not empty.
    pub(super) extent: usize,
    /// The first field that is a word, not counting `first`.
    pub(super) word: Option<String>,
}

#[derive(Default)]
pub(super) struct Grid {
    /// The number that stands alone above the rows, if one does.
    pub(super) stated_order: Option<u64>,
    /// The widths of the rows of empty fields that come before the first row.
    pub(super) blank_widths: Vec<usize>,
    /// The fields of the first row.
    pub(super) top: Vec<String>,
    pub(super) rows: Vec<GridRow>,
}

impl Grid {
    /// `None` for a table that is too long for its width, as a list of edges soon is.
    pub(super) fn read(table: Table) -> Result<Option<Self>> {
        let (mut grid, mut widest, mut are_flags, mut is_short) = (Self::default(), 0, true, true);
        let second = table.content.lines().nth(1).unwrap_or_default().trim_ascii();
        table.visit_all(&mut |line, fields| {
            // The size above packed rows, such as 100, is shorter than they are.
            let digits = packed_digits(fields)
                .filter(|digits| !grid.rows.is_empty() || digits.len() == second.len());
            let fields = digits.as_deref().unwrap_or(fields);
            if grid.rows.is_empty() && grid.takes_preamble(fields) {
                return Ok(true);
            }
            // The line under the names of a Markdown table.
            if fields.iter().any(|field| field.len() > 2)
                && fields.iter().all(|f| f.is_empty() || is_rule(f))
            {
                return Ok(true);
            }
            let row = GridRow::new(line, fields);
            widest = widest.max(row.extent);
            are_flags &=
                grid.rows.is_empty() || row.cells.iter().skip(1).all(|cell| cell.is_flag());
            is_short = row.extent == 0
                || grid.rows.len() < fields.len().max(widest) + TOP
                || (are_flags && widest > 3);
            grid.rows.push(row);
            Ok(is_short)
        })?;
        Ok(is_short.then_some(grid))
    }

    /// Passes over a title or the sizes. Otherwise the fields are those of the first row.
    fn takes_preamble(&mut self, fields: &[&str]) -> bool {
        let number = fields.first().and_then(|field| crate::coloring::read::whole_number(field));
        match extent(fields) {
            1 | 2
                if number > Some(2)
                    && fields[..extent(fields)].iter().all(|&field| field == fields[0]) =>
            {
                self.stated_order = number;
            }
            1 if Cell::of(fields[0]) == Cell::Word => {}
            0 => self.blank_widths.push(fields.len()),
            _ => {
                self.top = fields.iter().map(|&field| field.into()).collect();
                return false;
            }
        }
        true
    }
}

impl GridRow {
    fn new(line: usize, fields: &[&str]) -> Self {
        let cells: Vec<_> = fields.iter().map(|field| Cell::of(field)).collect();
        let word = (1..cells.len()).find(|&at| cells[at] == Cell::Word).map(|at| fields[at].into());
        let first = fields.first().map_or(String::new(), |&field| field.into());
        Self { line, first, cells, extent: extent(fields), word }
    }
}

/// The entries of a row such as `0110`.
fn packed_digits<'a>(fields: &[&'a str]) -> Option<Vec<&'a str>> {
    let &[digits] = fields else { return None };
    let is_packed = digits.len() > 2 && digits.bytes().all(|byte| matches!(byte, b'0' | b'1'));
    is_packed.then(|| (0..digits.len()).map(|at| &digits[at..=at]).collect())
}

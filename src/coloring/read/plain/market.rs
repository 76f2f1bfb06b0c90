//! Matrix Market: a square matrix, as coordinates or as an array of columns.
//!
//! An entry that is zero, infinite or not a number is no edge, and one on the diagonal is a loop.

use super::scanner::{Scanner, Words, expected, is_edge, out_of_range, truncated};
use crate::coloring::read::format::is_market;
use crate::coloring::read::{Builder, Entry, whole_number};
use crate::{Budget, InputError, Result};

#[derive(Default)]
struct Banner {
    is_array: bool,
    is_complex: bool,
    /// How far below the diagonal each column of an array starts, if only a triangle is stored.
    triangle: Option<u32>,
}

impl Banner {
    fn read(line: &str) -> Result<Self, InputError> {
        let mut banner = Self::default();
        for word in line.trim_start_matches('%').to_lowercase().split_ascii_whitespace().skip(1) {
            match word {
                "matrix" | "coordinate" | "real" | "double" | "integer" | "unsigned-integer"
                | "pattern" | "general" => {}
                "array" => banner.is_array = true,
                "complex" => banner.is_complex = true,
                "symmetric" | "hermitian" => banner.triangle = Some(0),
                "skew-symmetric" => banner.triangle = Some(1),
                _ => {
                    return Err(expected(
                        "a kind of matrix, such as `coordinate real general`",
                        word,
                    ));
                }
            }
        }
        Ok(banner)
    }

    /// Reads one value, and says whether it stands for an edge.
    fn value(&self, words: &mut Words) -> Result<bool, InputError> {
        let real = words.real("a number")?;
        let imaginary = if self.is_complex { words.real("an imaginary part")? } else { 0.0 };
        Ok(is_edge(real.abs() + imaginary.abs()))
    }
}

pub(in crate::coloring::read) fn read(text: &str, budget: &Budget) -> Result<Entry> {
    Scanner::run(text, |lines| {
        let mut banner = Banner::default();
        if is_market(text) {
            let first = std::iter::from_fn(|| lines.any_line()).find(|line| !line.is_empty());
            banner = Banner::read(first.map_or("", |line| line.0))?;
        }
        let mut sizes = lines.require("the sizes of the matrix")?;
        let (order, columns) =
            (sizes.whole("the number of rows")?, sizes.whole("the number of columns")?);
        if order != columns {
            let fault = InputError::new(format!("the matrix is {order} by {columns}, not square"));
            return Err(fault.with_fix("give a row and a column to each vertex").into());
        }
        let entry = if banner.is_array {
            sizes.end()?;
            array(lines, &banner, order, budget)?
        } else {
            let count = sizes.whole("the number of entries")?;
            sizes.end()?;
            coordinates(lines, &banner, (order, count), starts_at_zero(text, order), budget)?
        };
        lines.end("the last entry that is promised")?;
        Ok(entry)
    })
}

/// The format counts from 1, but a file that has a 0 and no `order` plainly counts from 0.
fn starts_at_zero(text: &str, order: u64) -> bool {
    let indices =
        || Scanner::new(text).skip(1).flat_map(|words| words.take(2)).filter_map(whole_number);
    indices().any(|index| index == 0) && indices().all(|index| index < order)
}

fn coordinates(
    lines: &mut Scanner,
    banner: &Banner,
    (order, count): (u64, u64),
    starts_at_zero: bool,
    budget: &Budget,
) -> Result<Entry> {
    let first = u64::from(!starts_at_zero);
    let mut builder = Builder::numbered(first, order, budget)?;
    builder.expect_edges(count)?;
    let mut has_values = None;
    for found in 0..count {
        let missing = || truncated(&format!("{} more of the {count} entries", count - found));
        let mut words = lines.next().ok_or_else(missing)?;
        let mut index = || match words.whole("a row and a column")? {
            number if (first..first + order).contains(&number) => Ok((number - first) as u32),
            number => Err(out_of_range(number, order)),
        };
        let (row, column) = (index()?, index()?);
        if !*has_values.get_or_insert(!words.is_empty()) || banner.value(&mut words)? {
            builder.join(row, column)?;
        }
        words.end()?;
    }
    let warning = starts_at_zero.then(|| "the rows and columns were read as counted from 0".into());
    Ok(Entry { warnings: warning.into_iter().collect(), ..builder.finish()?.into() })
}

fn array(lines: &mut Scanner, banner: &Banner, order: u64, budget: &Budget) -> Result<Entry> {
    let mut builder = Builder::numbered(1, order, budget)?;
    for column in 0..order as u32 {
        budget.check()?;
        for row in banner.triangle.map_or(0, |below| column + below)..order as u32 {
            let mut words = lines.require("another entry")?;
            if banner.value(&mut words)? {
                builder.join(row, column)?;
            }
            words.end()?;
        }
    }
    Ok(builder.finish()?.into())
}

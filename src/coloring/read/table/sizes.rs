//! The numbers of vertices and edges, which may stand above a list of edges between numbers.

use super::layout::Layout;
use super::rows::{Row, Table, extent};
use crate::coloring::read::whole_number;
use crate::{InputError, Result};

pub(super) struct Sizes {
    pub(super) last_line: usize,
    /// The first vertex number and the number of vertices.
    pub(super) numbering: (u64, u64),
}

/// The rows below the sizes, if all their ends are whole numbers.
struct Below {
    rows: u64,
    has_zero: bool,
    greatest: u64,
}

/// The sizes as `N M`, `N N M`, `N` over `M`, or `N` alone. `is_header` is the user's word.
pub(super) fn find(table: Table, sample: &[Row], is_header: bool) -> Result<Option<Sizes>> {
    if matches!(table.layout, Layout::Brackets { .. }) && !is_header {
        return Ok(None);
    }
    let numbers = |row: &Row| {
        row.fields[..extent(&row.fields)]
            .iter()
            .map(|field| whole_number(field))
            .collect::<Option<Vec<_>>>()
    };
    let top: Vec<_> = sample.iter().take(3).map_while(numbers).collect();
    let is_wide = |at: usize| sample.get(at).is_some_and(|row| extent(&row.fields) > 1);
    let (order, size, last) = match top.iter().map(|row| &row[..]).collect::<Vec<_>>()[..] {
        [&[order], &[size], ..] if is_wide(2) => (order, Some(size), 1),
        [&[order], ..] if is_wide(1) => (order, None, 0),
        [&[order, size], ..] => (order, Some(size), 0),
        [&[order, again, size], ..] if order == again => (order, Some(size), 0),
        _ => return Ok(None),
    };
    let (last_line, is_lone) = (sample[last].line, top[0].len() == 1);
    let Some(below) = Below::survey(table, last_line, if is_lone { u64::MAX } else { order })?
    else {
        return Ok(None);
    };
    let start = u64::from(!below.has_zero);
    let sizes = |order| Ok(Some(Sizes { last_line, numbering: (start, order) }));
    let (in_range, is_tight) = (
        below.greatest < order.saturating_add(start),
        below.greatest + 1 == order.saturating_add(start),
    );
    let doubt = |cause: String, fix| {
        Err(InputError::new(cause).at_line(sample[0].line).with_fix(fix).into())
    };
    match size {
        Some(size)
            if in_range
                && (below.rows == size
                    || (below.rows == size.saturating_mul(2) && size > order)) =>
        {
            match () {
                () if is_header || size > order || top[0].len() == 3 || (is_lone && is_tight) => {
                    sizes(order)
                }
                () if size < 3 && !is_lone => Ok(None),
                () => doubt(
                    format!(
                        "`{order} {size}` may be vertices, or the numbers of vertices and edges"
                    ),
                    "pass --no-header for vertices, or --header for the sizes",
                ),
            }
        }
        Some(size)
            if in_range
                && below.rows > 2
                && (is_header || is_lone || size > order)
                && (is_header || is_tight || size > below.rows) =>
        {
            let cause = format!(
                "this seems to promise {order} vertices and {size} edges, but {} edges follow",
                below.rows
            );
            doubt(
                cause,
                "the file may be truncated; correct the numbers, or pass --no-header if they are vertices",
            )
        }
        Some(_) => Ok(None),
        None if in_range && (is_header || (is_tight && below.has_zero)) => sizes(order),
        // Read as a lone vertex, the number changes nothing.
        None if is_tight && uses_every_number(table, order)? => Ok(None),
        None if is_header => sizes(0),
        None => doubt(
            format!("`{order}` may be a lone vertex, or a count of the vertices or edges"),
            "pass --no-header for a vertex, or --header for a count",
        ),
    }
}

fn uses_every_number(table: Table, order: u64) -> Result<bool> {
    let mut used = rustc_hash::FxHashSet::default();
    table.visit(&mut |_, fields| {
        used.extend(fields.iter().take(2).filter_map(|field| whole_number(field)));
        Ok(true)
    })?;
    Ok(used.len() as u64 == order)
}

impl Below {
    /// `None` as soon as an end is no number, or is above `most`.
    fn survey(table: Table, after: usize, most: u64) -> Result<Option<Self>> {
        let (mut below, mut fits) = (Self { rows: 0, has_zero: false, greatest: 0 }, true);
        table.visit(&mut |line, fields| {
            for name in fields.iter().take(2).filter(|name| line > after && !name.is_empty()) {
                let number =
                    whole_number(name).filter(|&number| number <= most && number < u64::MAX);
                fits &= number.is_some();
                below.has_zero |= number == Some(0);
                below.greatest = below.greatest.max(number.unwrap_or(0));
            }
            below.rows += u64::from(line > after);
            Ok(fits)
        })?;
        Ok(fits.then_some(below))
    }
}

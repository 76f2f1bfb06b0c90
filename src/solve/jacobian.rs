//! Gradients, the minors of a matrix of them, and whether they are independent at a point.

use indexmap::IndexMap;

use super::point::{FIRST_BITS, Point};
use super::problem::Poly;
use crate::algebra::real::Interval;
use crate::algebra::{Rationals, Ring};
use crate::{Budget, Result};

/// Whether the gradients of `functions` are linearly independent at the point, by Gaussian
/// elimination in intervals. `false` only means that the intervals do not show it.
pub(super) fn are_independent_at(
    point: &Point,
    ring: &Ring<Rationals>,
    functions: &[Poly],
    budget: &Budget,
) -> Result<bool> {
    let row =
        |f| gradient(ring, f).iter().map(|g| point.enclose(g, 2 * FIRST_BITS, budget)).collect();
    let mut rows: Vec<Vec<Interval>> = functions.iter().map(row).collect::<Result<_>>()?;
    while let Some(row) = rows.pop() {
        budget.check()?;
        let usable = row.iter().enumerate().filter(|(_, entry)| !entry.contains_zero());
        let Some((column, pivot)) = usable.max_by_key(|(_, entry)| entry.magnitude()) else {
            return Ok(false);
        };
        for other in &mut rows {
            let factor = other[column].checked_div(pivot).expect("the pivot is not zero");
            other
                .iter_mut()
                .zip(&row)
                .for_each(|(entry, above)| *entry = &*entry - &(&factor * above));
        }
    }
    Ok(true)
}

pub(super) fn gradient(ring: &Ring<Rationals>, f: &Poly) -> Vec<Poly> {
    (0..ring.variables().len()).map(|variable| ring.derivative(f, variable)).collect()
}

/// The minors of some rows that are not zero, by their columns.
type Minors = IndexMap<Vec<usize>, Poly>;

/// All minors of this size that are not zero.
pub(super) fn minors(
    ring: &Ring<Rationals>,
    rows: &[Vec<Poly>],
    size: usize,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let mut found = Vec::new();
    if size > ring.variables().len() {
        return Ok(found);
    }
    let mut pending = vec![(Minors::from([(Vec::new(), ring.one())]), size, 0)];
    while let Some((known, missing, first_unused)) = pending.pop() {
        if missing == 0 {
            found.extend(known.into_values());
            continue;
        }
        let usable = (rows.len() + 1).saturating_sub(missing);
        for (place, row) in rows[..usable].iter().enumerate().skip(first_unused) {
            pending.push((with_row(ring, &known, row, budget)?, missing - 1, place + 1));
        }
    }
    Ok(found)
}

/// Laplace's expansion along one more row.
fn with_row(
    ring: &Ring<Rationals>,
    known: &Minors,
    row: &[Poly],
    budget: &Budget,
) -> Result<Minors> {
    let mut larger = Minors::new();
    for (columns, minor) in known {
        for (column, entry) in row.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
            let Err(place) = columns.binary_search(&column) else { continue };
            let product = ring.mul(minor, entry, budget)?;
            let key = [&columns[..place], &[column], &columns[place..]].concat();
            let sum = larger.entry(key).or_insert_with(Poly::zero);
            *sum = if place % 2 == 0 { ring.add(sum, &product) } else { ring.sub(sum, &product) };
        }
    }
    larger.retain(|_, minor| !minor.is_zero());
    Ok(larger)
}

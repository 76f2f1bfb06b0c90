//! The equations of the critical points.
//!
//! On constraints of codimension `c`, Lagrange's multipliers exist, or the point is singular,
//! exactly where the gradients of the constraints and the function span at most `c` dimensions.
//! Asking that of the minors leaves no multiplier to be undetermined at a singular point.

use indexmap::IndexMap;

use super::constraints::{as_branch, weak_inequalities};
use crate::algebra::{Field, Rationals, Ring};
use crate::groebner::saturate;
use crate::solve::branch::{Branch, Shadow};
use crate::solve::orbit::Quantity;
use crate::solve::problem::{Poly, Problem};
use crate::{Budget, Result};

/// Problems whose solutions together are the critical points: one for each set of inequalities
/// that can hold with equality, and each dimension of the components there.
pub(super) fn critical_sets(
    constraints: &Problem,
    function: &Quantity,
    budget: &Budget,
) -> Result<Vec<Problem>> {
    let ring = &constraints.ring;
    let slope = numerator_of_gradient(ring, function, budget)?;
    let borders: Vec<&Poly> = weak_inequalities(constraints).map(|c| &c.polynomial).collect();
    let (mut sets, mut faces) = (Vec::new(), vec![(constraints.clone(), 0)]);
    while let Some((face, first_unused)) = faces.pop() {
        let found = on_components(as_branch(&face, budget)?, &slope, budget)?;
        for (place, &border) in
            borders.iter().enumerate().skip(first_unused).filter(|_| !found.is_empty())
        {
            let mut smaller = face.clone();
            smaller.equations.push(vec![border.clone()]);
            faces.push((smaller, place + 1));
        }
        sets.extend(found.into_iter().map(|generators| Problem {
            equations: generators.into_iter().map(|f| vec![f]).collect(),
            ..constraints.clone()
        }));
    }
    Ok(sets)
}

/// Equations for the critical points of the largest components, then of the smaller ones.
fn on_components(mut branch: Branch, slope: &[Poly], budget: &Budget) -> Result<Vec<Vec<Poly>>> {
    let ring = branch.ring.clone();
    let mut random = fastrand::Rng::with_seed(branch.primes().witness().characteristic().into());
    let mut found = Vec::new();
    while let Some(dimension) = Shadow::of(&branch, budget)?.dimension {
        let size = ring.variables().len() - dimension + 1;
        let mut rows: Vec<Vec<Poly>> =
            branch.generators.iter().map(|g| gradient(&ring, g)).collect();
        // Only on a smaller component can the constraints' own gradients span that much.
        let off_the_largest =
            minors(&ring, &rows, size, budget)?.iter().fold(Poly::zero(), |sum, minor| {
                ring.add(&sum, &ring.scale(minor, &Rationals.integer(random.i64(1..1 << 31))))
            });
        rows.push(slope.to_vec());
        found.push([branch.generators.clone(), minors(&ring, &rows, size, budget)?].concat());
        if off_the_largest.is_zero() {
            break;
        }
        branch.generators =
            saturate(&ring, &branch.generators, &off_the_largest, budget)?.into_polynomials();
    }
    Ok(found)
}

fn gradient(ring: &Ring<Rationals>, f: &Poly) -> Vec<Poly> {
    (0..ring.variables().len()).map(|variable| ring.derivative(f, variable)).collect()
}

fn numerator_of_gradient(
    ring: &Ring<Rationals>,
    function: &Quantity,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let above = gradient(ring, &function.numerator);
    let Some(denominator) = &function.denominator else { return Ok(above) };
    let rule = above.iter().zip(gradient(ring, denominator)).map(|(above, below)| {
        Ok(ring.sub(
            &ring.mul(above, denominator, budget)?,
            &ring.mul(&function.numerator, &below, budget)?,
        ))
    });
    rule.collect()
}

/// The minors of some rows that are not zero, by their columns.
type Minors = IndexMap<Vec<usize>, Poly>;

/// All minors of this size that are not zero.
fn minors(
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

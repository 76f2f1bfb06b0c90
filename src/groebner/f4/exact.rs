//! Whether polynomials over Q divide to zero: F4's matrices, reduced in exact integers.

use crate::algebra::integer::IBig;
use crate::algebra::integer::ops::Gcd;

use super::matrix::{Builder, Matrix, Row};
use super::queue::Queue;
use super::sources::Sources;
use super::{highest_degree, with_room_for_exponents};
use crate::algebra::integer::clear_denominators;
use crate::algebra::{Field, Polynomial, Ring};
use crate::{Budget, Result, Stop, threads};

/// Matrices with fewer entries are reduced on one thread.
const SMALL_MATRIX: usize = 2_000;

/// A statement about non-zero polynomials over Q.
pub(crate) struct Claim<'a, F: Field> {
    /// By increasing leading monomials, of which none divides another.
    pub(crate) divisors: &'a [Polynomial<F>],
    /// These leave no remainder. They may be sorted in any order.
    pub(crate) members: &'a [Polynomial<F>],
    /// Nor do the divisors' S-polynomials, so that they are a Gröbner basis.
    pub(crate) is_basis: bool,
}

/// Whether the claim is true; `None` if that takes more matrix entries than `allowance`.
pub(crate) fn holds<F: Field>(
    ring: &Ring<F>,
    claim: &Claim<'_, F>,
    allowance: usize,
    budget: &Budget,
) -> Result<Option<bool>> {
    let integral = |f: &Polynomial<F>| {
        budget.check()?;
        let fractions: Vec<_> =
            f.terms().iter().map(|term| ring.field().to_rational(&term.coefficient)).collect();
        Ok(clear_denominators(fractions.iter()).0)
    };
    let all = claim.divisors.iter().chain(claim.members);
    let coefficients: Vec<Vec<IBig>> = all.map(integral).collect::<Result<_>>()?;
    let degree = highest_degree(claim.divisors).max(highest_degree(claim.members));
    with_room_for_exponents(ring.variables().len(), ring.order(), degree, |layout| {
        let (mut sources, mut queue) = (Sources::new(layout), Queue::default());
        for f in claim.divisors {
            let divisor = sources.push_polynomial(f, None, budget)?;
            if claim.is_basis {
                queue.add_member(&mut sources, divisor, budget)?;
            } else {
                sources.activate(divisor);
            }
        }
        for f in claim.members {
            queue.add_generator(sources.push_polynomial(f, None, budget)?, f.degree());
        }
        let mut builder = Builder::new(&sources, allowance, budget);
        while let Some(selection) = queue.select() {
            budget.report(|| format!("the proof: degree {}", selection.degree));
            let matrix = builder.of_selection(&sources, &selection)?;
            let vanishes = |row| vanishes(row, &matrix, &coefficients, budget);
            let threads = threads::available_if(matrix.entries >= SMALL_MATRIX);
            if threads::share(threads, &matrix.rows, vanishes)?.contains(&false) {
                return Ok(false);
            }
        }
        Ok(true)
    })
}

/// Reduces a row without fractions: it is scaled whenever a pivot does not divide its entry.
fn vanishes(
    row: &Row,
    matrix: &Matrix,
    coefficients: &[Vec<IBig>],
    budget: &Budget,
) -> Result<bool, Stop> {
    budget.reserve(matrix.width * size_of::<IBig>())?;
    let mut entries = vec![IBig::ZERO; matrix.width];
    for (&column, value) in row.columns.iter().zip(&coefficients[row.source as usize]) {
        entries[column as usize] = value.clone();
    }
    for (column, pivot) in matrix.pivots.iter().enumerate() {
        let entry = std::mem::take(&mut entries[column]);
        if entry.is_zero() {
            continue;
        }
        let values = &coefficients[pivot.source as usize];
        let common = (&entry).gcd(&values[0]);
        let (scale, factor) = (&values[0] / &common, entry / common);
        if !scale.is_one() {
            for entry in entries[column..].iter_mut().filter(|entry| !entry.is_zero()) {
                budget.check()?;
                *entry *= &scale;
            }
        }
        for (index, (&column, value)) in pivot.columns.iter().zip(values).enumerate().skip(1) {
            if index % 16 == 1 {
                budget.check()?;
            }
            entries[column as usize] -= &factor * value;
        }
    }
    Ok(entries.iter().all(IBig::is_zero))
}

//! From any Gröbner basis to a minimal one, and from that to the reduced one.

use super::division::{divide, lead};
use crate::algebra::{Field, Polynomial, Ring};
use crate::arrange::Arrange;
use crate::{Budget, Result};

/// The positions of the members that a minimal basis keeps, by increasing leading monomial.
/// Of members with the same leading monomial the first is kept. None may be zero.
pub(crate) fn needed<F: Field>(ring: &Ring<F>, basis: &[Polynomial<F>]) -> Vec<usize> {
    let mut ascending: Vec<usize> = (0..basis.len()).collect();
    ascending.arrange_by(|&i, &j| ring.order().compare(lead(&basis[i]), lead(&basis[j])));
    let mut kept: Vec<usize> = Vec::new();
    for i in ascending {
        if !kept.iter().any(|&k| lead(&basis[k]).divides(lead(&basis[i]))) {
            kept.push(i);
        }
    }
    kept
}

/// A minimal basis: monic, and no leading monomial divides another. The smallest comes first.
pub(crate) fn minimal<F: Field>(ring: &Ring<F>, basis: &[Polynomial<F>]) -> Vec<Polynomial<F>> {
    needed(ring, basis).into_iter().map(|i| ring.monic(&basis[i])).collect()
}

/// The reduced basis, from the result of [`minimal`]. Only smaller members can divide a term.
pub(crate) fn reduced<F: Field>(
    ring: &Ring<F>,
    minimal: &[Polynomial<F>],
    budget: &Budget,
) -> Result<Vec<Polynomial<F>>> {
    let mut reduced = Vec::with_capacity(minimal.len());
    for f in minimal {
        reduced.push(divide(ring, f, &reduced, budget)?.remainder);
    }
    Ok(reduced)
}

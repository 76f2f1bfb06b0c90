//! The equations of the critical points.
//!
//! On constraints of codimension `c`, Lagrange's multipliers exist, or the point is singular,
//! exactly where the gradients of the constraints and the function span at most `c` dimensions.
//! Asking that of the minors leaves no multiplier to be undetermined at a singular point.

use crate::algebra::{Field, Rationals, Ring};
use crate::groebner::saturate;
use crate::solve::branch::{Branch, Shadow};
use crate::solve::factors::as_branch;
use crate::solve::jacobian::{gradient, minors};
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
    let borders: Vec<&Poly> = constraints.borders().collect();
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
        sets.extend(found.into_iter().map(|generators| constraints.with_equations(generators)));
    }
    Ok(sets)
}

/// Equations for the critical points of the largest components, then of the smaller ones.
fn on_components(mut branch: Branch, slope: &[Poly], budget: &Budget) -> Result<Vec<Vec<Poly>>> {
    let ring = branch.ring.clone();
    let mut random = fastrand::Rng::with_seed(branch.primes().witness().characteristic().into());
    let mut found = Vec::new();
    loop {
        let shadow = Shadow::of(&branch, budget)?;
        shadow.prove_dimension(budget)?;
        let Some(dimension) = shadow.dimension else { break };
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
        branch.ledger.doubt();
        branch.generators =
            saturate(&ring, &branch.generators, &off_the_largest, budget)?.into_polynomials();
    }
    Ok(found)
}

pub(super) fn numerator_of_gradient(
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

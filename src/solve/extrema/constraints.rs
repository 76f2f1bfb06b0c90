//! The constraints of a problem in the forms that the search for extrema needs.

use std::cmp::Ordering;

use crate::algebra::Rationals;
use crate::algebra::syntax::Condition;
use crate::solve::branch::Branch;
use crate::solve::factors::distinct_factors;
use crate::solve::problem::{Poly, Problem};
use crate::{Budget, Result};

/// The equations of a problem, with its divisors inverted.
pub(super) fn as_branch(problem: &Problem, budget: &Budget) -> Result<Branch> {
    let ring = problem.ring.clone();
    let mut generators = Vec::new();
    for product in problem.equations.iter().filter(|product| !product.iter().any(Poly::is_zero)) {
        let factors = distinct_factors(&ring, product, budget)?;
        generators.push(factors.iter().try_fold(ring.one(), |all, f| ring.mul(&all, f, budget))?);
    }
    Ok(Branch { ring, generators, inverted: problem.nonzero.clone(), excluded: Vec::new() })
}

/// The polynomials of the inequalities that allow equality.
pub(super) fn weak_inequalities(problem: &Problem) -> impl Iterator<Item = &Condition<Rationals>> {
    problem.conditions.iter().filter(|condition| condition.comparison.holds(Ordering::Equal))
}

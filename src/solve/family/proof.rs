//! Proof that a witness lies on a real family, and that what seems constant there is so.

use super::walls;
use crate::solve::branch::Branch;
use crate::solve::jacobian::are_independent_at;
use crate::solve::point::variable;
use crate::solve::problem::{Poly, Problem};
use crate::solve::solutions::Family;
use crate::{Budget, Result};

/// Proves the family or enters a doubt. That no family is larger is the walk's to prove.
pub(super) fn prove(
    problem: &Problem,
    branch: &Branch,
    family: &Family,
    budget: &Budget,
) -> Result<()> {
    let Family { moving, witness, .. } = family;
    let (ring, ledger) = (&branch.ring, &branch.ledger);
    if !ledger.is_proving() {
        return Ok(());
    }
    let mut vanishing = Vec::new();
    for condition in &problem.conditions {
        if witness.sign(&condition.polynomial, budget)?.is_eq() {
            vanishing.push(condition.polynomial.clone());
        }
    }
    for index in (0..problem.named()).filter(|index| !moving.contains(index)) {
        let value = witness.coordinate(index, budget)?;
        vanishing.push(ring.compose(value.minimal(), &variable(index), budget)?);
    }
    let mut is_proved = lies_on_a_real_sheet(branch, family, budget)?;
    for g in &vanishing {
        is_proved = is_proved && ledger.is_proving() && vanishes_nearby(branch, family, g, budget)?;
    }
    if !is_proved {
        ledger.doubt();
    }
    Ok(())
}

/// By the implicit function theorem if it applies, and otherwise because no wall is touched.
fn lies_on_a_real_sheet(branch: &Branch, family: &Family, budget: &Budget) -> Result<bool> {
    let Family { free, witness, .. } = family;
    let square = branch.with(free.iter().map(|&index| variable(index))).generators;
    if square.len() == branch.ring.variables().len()
        && are_independent_at(witness, &branch.ring, &square, budget)?
    {
        return Ok(true);
    }
    for wall in walls::of_each_coordinate(branch, free, budget)? {
        if witness.sign(&wall, budget)?.is_eq() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether the witness is off every component on which `g` is not always zero.
fn vanishes_nearby(branch: &Branch, family: &Family, g: &Poly, budget: &Budget) -> Result<bool> {
    for f in branch.ledger.saturate(&branch.ring, &branch.generators, g, budget)? {
        if family.witness.sign(&f, budget)?.is_ne() {
            return Ok(true);
        }
    }
    Ok(false)
}

//! Subtracting quadratic equations from one another.
//!
//! Two tangencies of one circle share its `x^2 + y^2`, so their difference is often linear or a
//! product. It can also be zero, and such an equation would mislead the choice of stages.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::{Step, Trace};
use crate::arrange::Arrange;
use crate::circles::plane::{Poly, RING};
use crate::solve::distinct_factors;
use crate::{Budget, Result};

/// Drops the equations that follow linearly from others, and replaces those that become simpler.
/// The zeros stay the same. Says whether any was replaced.
pub(super) fn combine(
    equations: &mut Vec<Vec<Poly>>,
    trace: &mut Trace,
    budget: &Budget,
) -> Result<bool> {
    let distinct = IndexSet::<Vec<Poly>>::from_iter(std::mem::take(equations));
    let mut pending = Vec::from_iter(distinct);
    pending.arrange_by_key(|factors| factors.first().map(|f| f.variables().len()));
    let (mut rows, mut simpler) = (FxHashMap::default(), Vec::new());
    for factors in pending {
        budget.check()?;
        let Some(f) = factors.first().filter(|f| factors.len() == 1 && f.degree() == 2) else {
            equations.push(factors);
            continue;
        };
        let mut rest = f.clone();
        while let Some(row) = rest.leading_term().and_then(|lead| rows.get(&lead.monomial)) {
            rest = RING.monic(&RING.sub(&rest, row));
        }
        let Some(lead) = rest.leading_term() else { continue };
        let is_promising = rest.degree() < 2 || rest.variables().len() < f.variables().len();
        let parts = is_promising.then(|| distinct_factors(&RING, [&rest], budget)).transpose()?;
        match parts.filter(|parts| parts.iter().all(|part| part.degree() == 1)) {
            Some(parts) => simpler.push(parts),
            None => equations.push(factors),
        }
        rows.insert(lead.monomial.clone(), rest);
    }
    if simpler.is_empty() {
        return Ok(false);
    }
    trace.record(|| Step::Subtracted(simpler.clone()));
    equations.extend(simpler);
    Ok(true)
}

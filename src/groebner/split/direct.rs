//! The direct engine: the whole ideal goes to the basis algorithm, and zeros are read from the basis.

use super::{Count, Ideal, Root, Visitor};
use crate::algebra::{Order, PrimeField, Ring};
use crate::groebner::{self, Basis};
use crate::{Budget, Error, Result};

pub(super) fn basis(ideal: &Ideal, order: Order, budget: &Budget) -> Result<Basis<PrimeField>> {
    let (ring, generators) = ideal.generators(order, budget)?;
    let auxiliary: Vec<usize> = (ideal.variables()..ring.variables().len()).collect();
    if auxiliary.is_empty() {
        return groebner::basis(&ring, &generators, budget);
    }
    let wide = groebner::eliminate(&ring, &generators, &auxiliary, budget)?;
    let (ring, certainty) =
        (Ring::numbered(ring.field(), ideal.variables(), order), wide.certainty());
    Ok(Basis::new(ring, wide.into_polynomials(), certainty))
}

pub(super) fn count(ideal: &Ideal, budget: &Budget) -> Result<Count> {
    let dimension =
        basis(ideal, Order::DegRevLex, budget).and_then(|basis| basis.quotient_dimension(budget));
    match dimension {
        Ok(Some(zeros)) => Ok(Count { zeros, stopped: None }),
        Ok(None) => {
            Err(Error::Internal("an ideal of roots of unity has infinitely many zeros".into()))
        }
        Err(Error::Stopped(stop)) => Ok(Count { zeros: 0_u32.into(), stopped: Some(stop) }),
        Err(error) => Err(error),
    }
}

/// Substitutes back through the lex basis, from the last variable to the first. A zero of the
/// members in the later variables always extends, so this never meets a dead end.
pub(super) fn points(ideal: &Ideal, budget: &Budget, visit: Visitor) -> Result<()> {
    let basis = basis(ideal, Order::Lex, budget)?;
    if basis.is_unit() {
        return Ok(());
    }
    let (unity, variables) = (ideal.unity(), ideal.variables());
    let mut led_by = vec![Vec::new(); variables];
    for member in basis.polynomials() {
        led_by[member.variables()[0]].push(member);
    }
    // The variables from `known` on have their roots, and `next` is the first to try before them.
    let (mut point, mut known, mut next) = (vec![0; variables], variables, 0);
    loop {
        budget.check()?;
        if known == 0 {
            if visit(&point).is_break() {
                return Ok(());
            }
        } else if (next..ideal.roots as Root).any(|root| {
            point[known - 1] = root;
            led_by[known - 1].iter().all(|member| unity.vanishes(member, |x| point[x as usize]))
        }) {
            (known, next) = (known - 1, 0);
            continue;
        }
        let Some(&root) = point.get(known) else { return Ok(()) };
        (known, next) = (known + 1, root + 1);
    }
}

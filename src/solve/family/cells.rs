//! A point in every connected piece that walls leave of a real space: the open cells of a
//! cylindrical decomposition.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::walls::{Walls, where_roots_change, where_roots_meet};
use crate::algebra::real::{RealNumber, refine_until, sorted_by};
use crate::algebra::univariate::IntPoly;
use crate::algebra::{Monomial, Rationals, Ring};
use crate::solve::branch::Branch;
use crate::solve::factors::distinct_factors;
use crate::solve::problem::Poly;
use crate::{Budget, Result};

/// A sample has this many random bits in each coordinate, which keeps it off every wall but for
/// a negligible chance.
pub(super) const RANDOM_BITS: i32 = 32;

/// Values for the `free` variables, which are all that occur in the walls.
pub(super) fn samples(
    branch: &Branch,
    walls: &Walls,
    free: &[usize],
    random: &mut fastrand::Rng,
    budget: &Budget,
) -> Result<Vec<Vec<BigRational>>> {
    // Each sample holds the values of the last variables, in their order.
    let mut samples = vec![Vec::new()];
    for (place, level) in levels(branch, walls, free, budget)?.iter().enumerate().rev() {
        for sample in std::mem::take(&mut samples) {
            let mut roots = Vec::new();
            for wall in level {
                let line = substituted(&branch.ring, wall, &free[place + 1..], &sample);
                if let Some(f) = IntPoly::from_univariate(&line, budget)? {
                    roots.extend(RealNumber::roots_of(&f, budget)?);
                }
            }
            let mut roots = sorted_by(roots, &|a, b| a.compare(b, budget))?;
            roots.dedup();
            for gap in 0..=roots.len() {
                let (low, high) = room(roots[..gap].last(), roots.get(gap), budget)?;
                samples.push([&[random_between(&low, &high, random)], &sample[..]].concat());
            }
        }
    }
    Ok(samples)
}

/// For each free variable, the polynomials in it and the later ones whose roots bound the cells.
/// Over a cell of the later variables, those roots never meet, appear or vanish.
pub(super) fn levels(
    branch: &Branch,
    walls: &Walls,
    free: &[usize],
    budget: &Budget,
) -> Result<Vec<Vec<Poly>>> {
    let Branch { ring, ledger, .. } = branch;
    let (mut levels, mut rest) = (Vec::new(), walls.clone());
    for &variable in free {
        let (level, lower): (Vec<Poly>, Vec<Poly>) =
            rest.into_iter().partition(|f| f.variables().contains(&variable));
        let mut below = Vec::new();
        for (place, f) in level.iter().enumerate() {
            let is_alone = f.variables().len() == 1;
            if !is_alone {
                below.extend(where_roots_change(ring, f, variable, ledger, budget)?);
            }
            for g in level[..place].iter().filter(|g| !is_alone || g.variables().len() > 1) {
                below.push(where_roots_meet(
                    ring,
                    [f.clone(), g.clone()],
                    variable,
                    ledger,
                    budget,
                )?);
            }
        }
        rest = lower.into_iter().chain(distinct_factors(ring, &below, budget)?).collect();
        levels.push(level);
    }
    Ok(levels)
}

fn substituted(
    ring: &Ring<Rationals>,
    f: &Poly,
    variables: &[usize],
    values: &[BigRational],
) -> Poly {
    ring.polynomial(f.terms().iter().map(|term| {
        let (mut coefficient, mut kept) = (term.coefficient.clone(), Vec::new());
        for (variable, exponent) in term.monomial.powers() {
            match variables.binary_search(&variable) {
                Ok(place) => coefficient *= num_traits::Pow::pow(&values[place], exponent),
                Err(_) => kept.push((variable, exponent)),
            }
        }
        (coefficient, Monomial::from_sorted(kept))
    }))
}

/// The ends of an interval that lies between two neighbouring roots, of which either may be missing.
pub(in crate::solve) fn room(
    below: Option<&RealNumber>,
    above: Option<&RealNumber>,
    budget: &Budget,
) -> Result<(BigRational, BigRational)> {
    refine_until(8, |bits| {
        let ends =
            |root: Option<&RealNumber>| root.map(|root| root.enclose(bits, budget)).transpose();
        let one = BigRational::one();
        Ok(match (ends(below)?.map(|x| x.ends().1), ends(above)?.map(|x| x.ends().0)) {
            (Some(low), Some(high)) => (low < high).then_some((low, high)),
            (Some(low), None) => Some((low.clone(), low + one)),
            (None, Some(high)) => Some((&high - one, high)),
            (None, None) => Some((BigRational::zero(), one)),
        })
    })
}

fn random_between(
    low: &BigRational,
    high: &BigRational,
    random: &mut fastrand::Rng,
) -> BigRational {
    let steps = 1_i64 << RANDOM_BITS;
    low + (high - low) * BigRational::new(random.i64(1..steps).into(), steps.into())
}

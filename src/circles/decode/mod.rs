//! From the core's solutions to named numbers, each checked against the file.

mod check;
pub(super) mod closing;

use std::cmp::Ordering;

use super::answer::{Family, Solution};
use super::encode::motions::Freedom;
use super::plane::{Poly, RING, square};
use super::problem::{Figure, Given, Packing};
use super::search::{Located, Moving};
use crate::algebra::Rationals;
use crate::algebra::real::RealNumber;
use crate::algebra::syntax::Fraction;
use crate::{Budget, Error, Result};

/// Whether this is the one of its mirror images that is reported.
pub(super) fn leans_forward(located: &Located, freedom: &Freedom, budget: &Budget) -> Result<bool> {
    for sides in &freedom.mirrors {
        let mut signs = sides.iter().map(|side| located.sign(side, budget));
        if signs.find(|sign| *sign != Ok(Ordering::Equal)).transpose()? == Some(Ordering::Less) {
            return Ok(false);
        }
    }
    Ok(true)
}

pub(super) fn figure(figure: &Figure, located: &Located, budget: &Budget) -> Result<Solution> {
    let circles = figure.circles.len();
    let order = (0..circles)
        .flat_map(|circle| figure.variables(circle))
        .chain(3 * circles..figure.given.reported);
    let solution = solution(&figure.given, order, located, budget)?;
    match check::fault(figure, &solution, located, budget)? {
        Some(fault) => Err(Error::Internal(format!("a figure failed its check: {fault}"))),
        None => Ok(solution),
    }
}

/// Whether every corona makes exactly one turn, at a zero of their polynomials.
pub(super) fn all_close(packing: &Packing, located: &Located, budget: &Budget) -> Result<bool> {
    let radii =
        (0..packing.sizes.len()).map(|size| located.value(&Packing::radius(size).into(), budget));
    let radii = radii.collect::<Result<Vec<_>>>()?;
    packing.coronas.iter().try_fold(true, |all, corona| {
        Ok(all && closing::closes(corona, &radii, located.degree(), true, budget)?)
    })
}

pub(super) fn packing(packing: &Packing, located: &Located, budget: &Budget) -> Result<Solution> {
    solution(&packing.given, 0..packing.given.reported, located, budget)
}

pub(super) fn family(given: &Given, moving: &Moving, member: Solution) -> Family {
    let names = |variables: &[usize]| -> Vec<String> {
        let named = |name: &String| {
            variables.iter().any(|&variable| given.names.get(variable) == Some(name))
        };
        member.values.iter().map(|(name, _)| name.clone()).filter(named).collect()
    };
    Family {
        dimension: moving.dimension,
        free: names(&moving.free),
        moving: names(&moving.moving),
        member,
    }
}

fn solution(
    given: &Given,
    order: impl Iterator<Item = usize>,
    located: &Located,
    budget: &Budget,
) -> Result<Solution> {
    let mut values = Vec::new();
    for variable in order {
        values.push((given.names[variable].clone(), located.coordinate(variable, budget)?));
    }
    for (typed, quotient) in &given.finds {
        values.extend(found(quotient, given, located, budget)?.map(|value| (typed.clone(), value)));
    }
    let rough = |variable| Ok(located.enclose(&RING.variable(variable), 64, budget)?.to_f64());
    let rough = (0..given.names.len()).map(rough).collect::<Result<_>>()?;
    Ok(Solution { values, rough, located: located.clone() })
}

/// The value of an expression of `find`, unless it divides by zero or is not real.
fn found(
    quotient: &Fraction<Rationals>,
    given: &Given,
    located: &Located,
    budget: &Budget,
) -> Result<Option<RealNumber>> {
    let vanishes = |f: &Poly| located.sign(f, budget).map(Ordering::is_eq);
    let mut needed = vec![quotient];
    // A radicand has only earlier roots in it.
    for (root, radicand) in given.find_roots.iter().rev() {
        let parts = needed.iter().flat_map(|part| part.denominator.iter().chain([&part.numerator]));
        if parts.flat_map(Poly::variables).any(|variable| variable == *root) {
            let below = radicand.denominator.clone().unwrap_or_else(|| RING.one());
            let squared = RING.mul(&square(&RING.variable(*root), budget)?, &below, budget)?;
            if !vanishes(&RING.sub(&squared, &radicand.numerator))? {
                return Ok(None);
            }
            needed.push(radicand);
        }
    }
    for denominator in needed.iter().filter_map(|part| part.denominator.as_ref()) {
        if vanishes(denominator)? {
            return Ok(None);
        }
    }
    located.value(quotient, budget).map(Some)
}

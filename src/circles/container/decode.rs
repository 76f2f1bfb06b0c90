//! Checks the core's solution against the packing itself, and reads off the radius.
//!
//! Nothing that was guessed or lifted from primes is trusted. The solution is a real algebraic
//! point, and signs there are exact: every contact must be closed, every other gap open, and the
//! size a root of the irreducible polynomial that is claimed for it.

use std::cmp::Ordering;
use std::sync::Arc;

use super::Container;
use super::encode::Encoding;
use super::jam::Jam;
use crate::algebra::real::{Interval, RealNumber};
use crate::algebra::univariate::IntPoly;
use crate::solve::{Point, RealSolutions};
use crate::{Budget, Error, Result};

/// The numbers of a packing that is proved to exist.
pub(super) struct Exact {
    pub(super) radius: RealNumber,
    /// Between touching centres, if the centres are scaled to reach the wall. One circle has none.
    pub(super) distance: Option<RealNumber>,
    /// The degree over Q of a field that holds the coordinates.
    pub(super) degree: usize,
}

fn wrong(what: &str) -> Error {
    Error::Internal(format!("in the exact packing, {what}"))
}

pub(super) fn solve(jam: &Jam, encoding: &Encoding, budget: &Budget) -> Result<Exact> {
    let point = match encoding.problem.real_solutions(budget)? {
        RealSolutions::Finite(mut points) if points.len() == 1 => points.remove(0),
        _ => return Err(wrong("the equations do not have one solution at the refined point")),
    };
    budget.report(|| "proving the contacts".into());
    for contact in jam.model.possible_contacts() {
        let expected =
            if jam.contacts.contains(&contact) { Ordering::Equal } else { Ordering::Greater };
        if point.sign(&encoding.express(&jam.model.gap(contact), budget)?, budget)? != expected {
            return Err(wrong("the contacts are not those that were found"));
        }
    }
    // The centres lie within `reach` diameters of the origin, and the wall half a diameter further.
    let reach = reach(jam.model.container, encoding, &point, budget)?;
    let wall = if jam.model.container == Container::Square { 2 } else { 1 };
    let distance = reach.sign().is_gt().then(|| reciprocal(&reach, [0, wall], budget));
    Ok(Exact {
        radius: reciprocal(&reach, [wall, 2 * wall], budget)?,
        distance: distance.transpose()?,
        degree: point.degree(),
    })
}

/// The size of a square, or the square root of that of a circle.
fn reach(
    container: Container,
    encoding: &Encoding,
    point: &Point,
    budget: &Budget,
) -> Result<RealNumber> {
    let ring = &encoding.problem.ring;
    let proved = |unknown: usize| {
        let value = point.coordinate(unknown, budget)?;
        let claim = ring.compose(value.minimal(), &ring.variable(unknown), budget)?;
        if point.sign(&claim, budget)?.is_ne()
            || !matches!(value.minimal().factor(budget)?[..], [(_, 1)])
        {
            return Err(wrong("a minimal polynomial is not the right one"));
        }
        Ok(value)
    };
    let size = ring.variables().len() - 1;
    let Some(root) = encoding.reach else {
        return if container == Container::Square {
            proved(size)
        } else {
            proved(size)?.sqrt(budget)
        };
    };
    let gap = ring.sub(&ring.pow(&ring.variable(root), 2, budget)?, &ring.variable(size));
    if point.sign(&gap, budget)?.is_ne() || point.sign(&ring.variable(root), budget)?.is_lt() {
        return Err(wrong("the centre on the axis is not at the rim"));
    }
    proved(root)
}

/// `1 / (a + b x)`, for a positive denominator.
fn reciprocal(x: &RealNumber, [a, b]: [i32; 2], budget: &Budget) -> Result<RealNumber> {
    // Substituting x = (1 - a t) / (b t) keeps a polynomial irreducible.
    let (above, below) = (IntPoly::of([1, -a]), IntPoly::of([0, b]));
    let (mut f, mut power) = (IntPoly::default(), IntPoly::of([1]));
    for coefficient in x.minimal().coefficients().iter().rev() {
        f = &(&f * &above) + &power.scaled(coefficient);
        power = &power * &below;
    }
    let roots = RealNumber::roots_of_irreducible(&Arc::new(f.primitive()), budget)?;
    RealNumber::among(
        roots,
        &|bits| {
            let [one, a, b] = [1, a, b].map(|n| Interval::integer(&n.into(), bits));
            Ok(one.checked_div(&(&a + &(&b * &x.enclose(bits, budget)?))))
        },
        budget,
    )
}

//! The share of the plane that a packing covers: pi times an algebraic number.

use super::check::Triangulation;
use super::period::Period;
use super::surds::{Surd, quotient};
use crate::algebra::real::{RealNumber, bits_for};
use crate::circles::plane::{Poly, RING, square};
use crate::circles::problem::Packing;
use crate::circles::search::Located;
use crate::circles::transcendental::pi;
use crate::{Budget, Result};

/// The sum of the squared radii over that of the triangles' areas, which Heron's formula gives.
pub(super) fn over_pi(
    period: &Period,
    triangulation: &Triangulation,
    located: &Located,
    budget: &Budget,
) -> Result<RealNumber> {
    let mut squares = Poly::zero();
    for disc in &period.discs {
        squares = RING.add(&squares, &square(&Packing::radius(disc.size), budget)?);
    }
    let mut areas = Vec::new();
    for (sizes, &count) in &triangulation.triangles {
        let radii = sizes.map(Packing::radius);
        let sum = radii.iter().fold(Poly::zero(), |sum, radius| RING.add(&sum, radius));
        let product = radii.iter().try_fold(sum, |product, r| RING.mul(&product, r, budget))?;
        areas.push(Surd { count, radicand: located.in_core(&product, budget)?.1 });
    }
    let (point, squares) = located.in_core(&squares, budget)?;
    quotient(point, &squares, &areas, budget)
}

/// The density itself, to this many significant digits.
pub(super) fn decimal(over_pi: &RealNumber, digits: usize, budget: &Budget) -> Result<String> {
    let bits = bits_for(digits) + 64;
    Ok((&over_pi.enclose(bits, budget)? * &pi(bits, budget)?).decimal(digits))
}

//! The values of a quantity at all complex points of an orbit.
//!
//! They are the roots of its minimal polynomial, each equally often. So it is known how many are
//! real and how many purely imaginary, and once only that many rectangles touch an axis, those
//! that do lie on it.

use std::sync::Arc;

use crate::algebra::integer::IBig;
use crate::threads;

use super::evaluate::{Assignment, Enclosed};
use super::orbit::{Orbit, Values};
use super::point::{FIRST_BITS, Point};
use super::problem::Poly;
use crate::algebra::Rationals;
use crate::algebra::real::{
    ComplexNumber, ComplexRoots, Interval, RealNumber, Rectangle, refine_until,
};
use crate::algebra::syntax::{Comparison, Condition};
use crate::algebra::univariate::IntPoly;
use crate::{Budget, Result};

/// A coordinate of a complex solution.
#[derive(Debug, Clone)]
pub(crate) enum Value {
    Real(RealNumber),
    Complex(ComplexNumber),
}

impl Value {
    /// The real and the imaginary part, for sorting.
    pub(super) fn sort_key(&self, budget: &Budget) -> Result<[i64; 2]> {
        Ok(match self {
            Self::Real(number) => [number.enclose(64, budget)?.sort_key(), 0],
            Self::Complex(number) => {
                [number.enclosure.re.sort_key(), number.enclosure.im.sort_key()]
            }
        })
    }
}

/// The points of an orbit, in a fixed order, as accurately as has been needed.
pub(super) struct Conjugates<'a> {
    orbit: &'a Orbit,
    roots: ComplexRoots,
    /// The coordinates of each point, from roots that are right to `bits` bits.
    points: Option<Vec<Vec<Rectangle>>>,
    bits: usize,
}

/// How many points of an orbit meet the conditions. Complex roots are sought only if it matters
/// which points fail which condition.
pub(super) fn count_admissible(
    orbit: &Arc<Orbit>,
    conditions: &[Condition<Rationals>],
    budget: &Budget,
) -> Result<usize> {
    let (mut fewest, mut binding) = (orbit.degree(), Vec::new());
    for condition @ Condition { polynomial, comparison } in conditions {
        let Values { minimal, real } = &*orbit.values(&polynomial.clone().into(), budget)?;
        let mut passing = real.iter().filter(|value| comparison.holds(value.sign())).count();
        if *comparison == Comparison::NotEqual {
            passing += minimal.degree() - real.len();
        }
        fewest = fewest.min(passing * (orbit.degree() / minimal.degree()));
        binding.extend((passing < minimal.degree()).then(|| condition.clone()));
    }
    if fewest == 0 || binding.len() <= 1 {
        return Ok(fewest);
    }
    if orbit.parameters(budget)?.len() == orbit.degree() {
        return Ok(Point::admissible(orbit, &binding, budget)?.len());
    }
    let verdicts = Conjugates::new(orbit, budget)?.admissible(&binding, budget)?;
    Ok(verdicts.into_iter().filter(|&kept| kept).count())
}

impl<'a> Conjugates<'a> {
    pub(super) fn new(orbit: &'a Orbit, budget: &Budget) -> Result<Self> {
        let roots = ComplexRoots::isolate(orbit.polynomial.clone(), budget)?;
        Ok(Self { orbit, roots, points: None, bits: 0 })
    }

    /// Which points meet the conditions. An order holds only between real numbers.
    pub(super) fn admissible(
        &mut self,
        conditions: &[Condition<Rationals>],
        budget: &Budget,
    ) -> Result<Vec<bool>> {
        let mut verdicts = vec![true; self.orbit.degree()];
        for Condition { polynomial, comparison } in conditions {
            for (verdict, value) in verdicts.iter_mut().zip(self.values(polynomial, 4, budget)?) {
                *verdict &= match value {
                    Value::Real(value) => comparison.holds(value.sign()),
                    Value::Complex(_) => *comparison == Comparison::NotEqual,
                };
            }
        }
        Ok(verdicts)
    }

    /// The value of `g` at each point. Both parts of those that are not real are right to
    /// `accuracy` bits.
    pub(super) fn values(
        &mut self,
        g: &Poly,
        accuracy: usize,
        budget: &Budget,
    ) -> Result<Vec<Value>> {
        let values = self.orbit.values(&g.clone().into(), budget)?;
        let copies = self.orbit.degree() / values.minimal.degree();
        let on_axes = copies * (values.real.len() + imaginary_roots(&values.minimal, budget)?);
        refine_until(self.bits.max(FIRST_BITS + accuracy), |bits| {
            self.refine(bits, budget)?;
            let Some(points) = &self.points else { return Ok(None) };
            let at = |point: &Vec<Rectangle>| {
                Enclosed { coordinates: &point[..], precision: bits }.evaluate(g, budget)
            };
            let rectangles: Vec<Rectangle> = points.iter().map(at).collect::<Result<_>>()?;
            let touching = |z: &&Rectangle| z.re.contains_zero() || z.im.contains_zero();
            let touching_real = rectangles.iter().filter(|z| z.im.contains_zero()).count();
            if touching_real != copies * values.real.len()
                || rectangles.iter().filter(touching).count() != on_axes
            {
                return Ok(None);
            }
            Ok(rectangles.into_iter().map(|z| classify(z, &values, accuracy)).collect())
        })
    }

    fn refine(&mut self, bits: usize, budget: &Budget) -> Result<()> {
        if bits <= self.bits {
            return Ok(());
        }
        let coordinates = &self.orbit.coordinates;
        let points = threads::try_map(self.roots.enclose(bits, budget)?, |t| -> Result<_> {
            let denominator = coordinates.denominator.enclose_complex(&t, budget)?;
            let Some(inverse) = denominator.reciprocal() else { return Ok(None) };
            let scaled = |g: &IntPoly| Ok(Some(&g.enclose_complex(&t, budget)? * &inverse));
            coordinates.numerators.iter().map(scaled).collect()
        });
        (self.points, self.bits) = (points?.into_iter().collect(), bits);
        Ok(())
    }
}

/// The number in a rectangle that touches an axis only if the number lies on it.
fn classify(mut z: Rectangle, values: &Values, accuracy: usize) -> Option<Value> {
    if z.im.contains_zero() {
        let root = values.real.iter().find(|root| root.is_root_in(&z.re) == Some(true))?;
        return Some(Value::Real(root.clone()));
    }
    if z.re.contains_zero() {
        z.re = Interval::integer(&IBig::ZERO, accuracy);
    }
    let is_accurate = z.re.is_accurate_to(accuracy) && z.im.is_accurate_to(accuracy);
    is_accurate.then(|| Value::Complex(ComplexNumber::new(values.minimal.clone(), z)))
}

/// How many roots of an irreducible `f` are purely imaginary and not zero. With such a root `f`
/// has its negative too, so it is even.
fn imaginary_roots(f: &IntPoly, budget: &Budget) -> Result<usize> {
    if f.degree() < 2 || f.mirrored() != *f {
        return Ok(0);
    }
    let of_square = Arc::new(IntPoly::of(f.coefficients().iter().step_by(2).cloned()));
    let squares = RealNumber::roots_of_irreducible(&of_square, budget)?;
    Ok(2 * squares.iter().filter(|square| square.sign().is_lt()).count())
}

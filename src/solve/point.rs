//! One real solution. Its coordinates are worked out only as far as they are asked for.

use std::cmp::Ordering;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};

use super::evaluate::{Assignment, Enclosed};
use super::orbit::{Orbit, Quantity};
use super::problem::Poly;
use crate::algebra::real::{Interval, RealNumber, refine_until};
use crate::algebra::syntax::{Comparison, Condition};
use crate::algebra::univariate::Modulus;
use crate::algebra::{Order, Rationals, Ring};
use crate::arrange::Arrange;
use crate::threads;
use crate::threads::locked;
use crate::{Budget, Error, Result};

/// The accuracy that settles most questions, and that 20 digits need.
pub(super) const FIRST_BITS: usize = 96;

/// A real solution. Clones share what has been worked out.
#[derive(Debug, Clone)]
pub(crate) struct Point {
    pub(super) orbit: Arc<Orbit>,
    parameter: RealNumber,
    /// The best intervals round the coordinates so far, after their accuracy.
    enclosed: Arc<Mutex<(usize, Arc<[Interval]>)>>,
}

pub(super) fn variable(index: usize) -> Poly {
    Ring::numbered(Rationals, 0, Order::DegRevLex).variable(index)
}

impl Point {
    /// The real points of an orbit that meet the conditions.
    pub(super) fn admissible(
        orbit: &Arc<Orbit>,
        conditions: &[Condition<Rationals>],
        budget: &Budget,
    ) -> Result<Vec<Self>> {
        let points = threads::try_map(orbit.parameters(budget)?, |parameter| -> Result<_> {
            let point = Self { orbit: orbit.clone(), parameter, enclosed: Arc::default() };
            Ok(point.first_broken(conditions, budget)?.is_none().then_some(point))
        })?;
        Ok(points.into_iter().flatten().collect())
    }

    /// The position of a condition that fails here. Those that intervals settle are tried first.
    pub(super) fn first_broken(
        &self,
        conditions: &[Condition<Rationals>],
        budget: &Budget,
    ) -> Result<Option<usize>> {
        let mut close = Vec::new();
        for (place, Condition { polynomial, comparison }) in conditions.iter().enumerate() {
            match self.enclose(polynomial, FIRST_BITS, budget)?.sign() {
                Some(sign) if !comparison.holds(sign) => return Ok(Some(place)),
                Some(_) => {}
                None => close.push(place),
            }
        }
        close.arrange_by_key(|&place| {
            Comparison::holds(conditions[place].comparison, Ordering::Equal)
        });
        for place in close {
            let Condition { polynomial, comparison } = &conditions[place];
            if !comparison.holds(self.sign(polynomial, budget)?) {
                return Ok(Some(place));
            }
        }
        Ok(None)
    }

    /// An interval round the value of `f`, from coordinates that are right to `bits` bits.
    pub(crate) fn enclose(&self, f: &Poly, bits: usize, budget: &Budget) -> Result<Interval> {
        let coordinates = self.coordinates(bits, budget)?;
        Enclosed { coordinates: &coordinates, precision: bits + 8 }.evaluate(f, budget)
    }

    /// The exact sign of `f`.
    pub(crate) fn sign(&self, f: &Poly, budget: &Budget) -> Result<Ordering> {
        refine_until(FIRST_BITS, |bits| match self.enclose(f, bits, budget)?.sign() {
            None => Ok(self.orbit.annuls(f, budget)?.then_some(Ordering::Equal)),
            sign => Ok(sign),
        })
    }

    /// An interval round a variable whose ends agree in `accuracy` bits; `[0, 0]` for zero.
    pub(crate) fn narrowed(
        &self,
        index: usize,
        accuracy: usize,
        budget: &Budget,
    ) -> Result<Interval> {
        if self.sign(&variable(index), budget)?.is_eq() {
            return Ok(Interval::integer(&0.into(), accuracy));
        }
        refine_until(accuracy, |bits| {
            let interval = self.coordinates(bits, budget)?[index].with_precision(accuracy + 8);
            Ok(interval.is_accurate_to(accuracy - 2).then_some(interval))
        })
    }

    /// The degree over Q of a field that holds every coordinate.
    pub(crate) fn degree(&self) -> usize {
        self.orbit.degree()
    }

    /// That field's defining polynomial modulo a prime, and then the residue of each of `values`.
    /// `None` if the prime is not usable.
    pub(crate) fn images(
        &self,
        values: &[Poly],
        modulus: Modulus,
        budget: &Budget,
    ) -> Result<Option<Vec<Vec<u32>>>> {
        self.orbit.images(values, modulus, budget)
    }

    /// The exact value of a variable.
    pub(crate) fn coordinate(&self, index: usize, budget: &Budget) -> Result<RealNumber> {
        self.value(&variable(index).into(), budget)
    }

    /// The exact value of a quotient whose denominator does not vanish here.
    pub(crate) fn value(&self, quantity: &Quantity, budget: &Budget) -> Result<RealNumber> {
        let values = self.orbit.values(quantity, budget)?;
        refine_until(FIRST_BITS, |bits| {
            let mut enclosure = self.enclose(&quantity.numerator, bits, budget)?;
            if let Some(denominator) = &quantity.denominator {
                let below = self.enclose(denominator, bits, budget)?;
                let Some(quotient) = enclosure.checked_div(&below) else { return Ok(None) };
                enclosure = quotient;
            }
            let mut undecided = false;
            for root in &values.real {
                match root.is_root_in(&enclosure) {
                    Some(true) => return Ok(Some(root.clone())),
                    Some(false) => {}
                    None => undecided = true,
                }
            }
            let failure = Error::Internal("a value is no root of its minimal polynomial".into());
            if undecided { Ok(None) } else { Err(failure) }
        })
    }

    /// Intervals whose ends agree in `bits` leading bits, or that lie within `2^-bits` of zero.
    fn coordinates(&self, bits: usize, budget: &Budget) -> Result<Arc<[Interval]>> {
        let mut enclosed = locked(&self.enclosed);
        let wanted = bits.max(FIRST_BITS);
        let mut lost = self.orbit.lost_bits.load(Relaxed);
        while enclosed.0 < wanted {
            let t = self.parameter.enclose(wanted + lost, budget)?;
            match self.coordinates_at(&t, wanted, budget)? {
                Ok(intervals) => *enclosed = (wanted, intervals),
                Err(missing) => lost += missing.unwrap_or(lost.max(64)) + 16,
            }
        }
        self.orbit.lost_bits.store(lost, Relaxed);
        Ok(enclosed.1.clone())
    }

    /// The coordinates at `t`, or else roughly how many more bits of `t` they need.
    fn coordinates_at(
        &self,
        t: &Interval,
        wanted: usize,
        budget: &Budget,
    ) -> Result<Result<Arc<[Interval]>, Option<usize>>> {
        let denominator = self.orbit.coordinates.denominator.enclose(t, budget)?;
        if denominator.contains_zero() {
            return Ok(Err(None));
        }
        let mut intervals = Vec::new();
        for numerator in &self.orbit.coordinates.numerators {
            let quotient = numerator.enclose(t, budget)?.checked_div(&denominator);
            let quotient = quotient.expect("the denominator is not zero");
            match quotient.missing_bits(wanted) {
                0 => intervals.push(quotient),
                missing => return Ok(Err(Some(missing))),
            }
        }
        Ok(Ok(intervals.into()))
    }
}

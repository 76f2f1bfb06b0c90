//! Encloses the values of a polynomial, by Horner's rule at one point and a bound on the error.
//!
//! Let `r` bound the size of the argument, and `T` the largest term `|c_k| r^k`. The partial sum
//! that is still to be multiplied by `z^k` is kept in fixed point, in units of about
//! `T 2^-precision / r^k`, so that every rounding costs the same small part of `T`. Moving the
//! argument by `d` changes the value by at most `d` times the sum of `k |c_k| r^(k - 1)`.

use super::{Interval, Rectangle};
use crate::algebra::integer::IBig;
use crate::algebra::integer::ops::Abs;
use crate::algebra::univariate::IntPoly;
use crate::algebra::univariate::big::{bits, shifted};
use crate::{Budget, Result};

/// The scales for one evaluation.
struct Scales {
    precision: usize,
    /// At least the binary logarithm of `r`.
    log_size: f64,
    /// The unit of the last sum is two to this power.
    last_unit: isize,
    /// Two to this power bounds the error.
    error: isize,
}

impl Scales {
    /// `None` if only the constant term matters.
    fn new(f: &IntPoly, parts: &[&Interval], precision: usize) -> Option<Self> {
        let magnitude = parts.iter().filter_map(|part| part.magnitude()).max()?;
        let leading = |part: &&Interval| {
            let farthest = (&part.low).abs().max((&part.high).abs());
            shifted(&farthest, 50 + part.exponent - magnitude).to_f64().value() + 1.0
        };
        let size = parts.iter().map(leading).fold(0.0, f64::hypot);
        let log_size = size.log2() + (magnitude - 50) as f64 + 1e-9;
        // Floats err here by far less than the bit that is added.
        let largest_term = |lowest: usize| {
            let terms = f.coefficients().iter().skip(lowest).enumerate();
            let logs = terms
                .filter(|(_, c)| !c.is_zero())
                .map(|(k, c)| bits(c) as f64 + k as f64 * log_size);
            logs.reduce(f64::max).map(|log| log.ceil() as isize + 1)
        };
        let (slope, rounding) = (largest_term(1)?, largest_term(0)? - precision as isize);
        let log_terms = f.degree().ilog2() as isize + 1;
        let width = parts.iter().filter_map(|part| part.width()).max();
        let moving = width.map_or(rounding, |width| width + 1 + slope + 2 * log_terms);
        // A step errs by less than 4 units, and a unit times r^k is less than 4 last units.
        let last_unit = rounding - log_terms - 4;
        Some(Self { precision, log_size, last_unit, error: rounding.max(moving) + 1 })
    }

    fn unit(&self, degree: usize) -> isize {
        self.last_unit - (degree as f64 * self.log_size).floor() as isize
    }

    fn check(&self, degree: usize, budget: &Budget) -> Result<()> {
        if degree.is_multiple_of(256) || self.precision > 1 << 14 {
            budget.check()?;
        }
        Ok(())
    }

    fn around(&self, sum: IBig) -> Interval {
        // Bits far below the error are dropped.
        let unit = self.last_unit.max(self.error - 8);
        let (middle, radius) = (
            shifted(&sum, self.last_unit - unit),
            shifted(&IBig::ONE, self.error - unit) + IBig::ONE,
        );
        Interval::new(&middle - &radius, middle + radius, unit, self.precision)
    }
}

/// `value * 2^shift`, rounded down, in the storage that `value` has.
fn rescaled(value: IBig, shift: isize) -> IBig {
    if shift >= 0 { value << shift.unsigned_abs() } else { value >> shift.unsigned_abs() }
}

impl IntPoly {
    /// Contains the values on all of `x`.
    pub(crate) fn enclose(&self, x: &Interval, budget: &Budget) -> Result<Interval> {
        let Some(scales) = Scales::new(self, &[x], x.precision()) else {
            return Ok(Interval::integer(self.coefficient(0), x.precision()));
        };
        let mut sum = IBig::ZERO;
        for (degree, coefficient) in self.coefficients().iter().enumerate().rev() {
            scales.check(degree, budget)?;
            let unit = scales.unit(degree);
            sum = rescaled(sum * &x.low, scales.unit(degree + 1) + x.exponent - unit);
            sum += shifted(coefficient, -unit);
        }
        Ok(scales.around(sum))
    }

    /// Contains the values on all of `z`.
    pub(crate) fn enclose_complex(&self, z: &Rectangle, budget: &Budget) -> Result<Rectangle> {
        let precision = z.re.precision().max(z.im.precision());
        let Some(scales) = Scales::new(self, &[&z.re, &z.im], precision) else {
            return Ok(Interval::integer(self.coefficient(0), precision).into());
        };
        let (x, y) = (&z.re, &z.im);
        let (mut re, mut im) = (IBig::ZERO, IBig::ZERO);
        for (degree, coefficient) in self.coefficients().iter().enumerate().rev() {
            scales.check(degree, budget)?;
            let unit = scales.unit(degree);
            let shift = scales.unit(degree + 1) - unit;
            let times =
                |sum: &IBig, part: &Interval| rescaled(sum * &part.low, shift + part.exponent);
            (re, im) = (times(&re, x) - times(&im, y), times(&re, y) + times(&im, x));
            re += shifted(coefficient, -unit);
        }
        Ok(Rectangle { re: scales.around(re), im: scales.around(im) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_exact_value_anywhere_in_the_argument_is_enclosed_tightly() {
        let (mut random, budget) = (fastrand::Rng::with_seed(18), Budget::unlimited());
        for _ in 0..600 {
            let f = IntPoly::random(random.usize(..25), random.usize(1..30), &mut random);
            let (precision, is_point) = (random.usize(44..200), random.bool());
            let [re, im] = [(); 2].map(|()| {
                let low = IBig::from(random.i32(..) >> random.u32(..32));
                let width = if is_point { 0 } else { random.u32(..) >> random.u32(..32) };
                Interval::new(low.clone(), low + width, random.isize(-60..10), precision)
            });
            let exactly = |part: &Interval| {
                Interval::new(part.high.clone(), part.high.clone(), part.exponent, 9000)
            };
            let value = |z: Rectangle| {
                let constant = |c: &IBig| Rectangle::from(Interval::integer(c, 9000));
                let terms = f.coefficients().iter().rev();
                terms.fold(constant(&IBig::ZERO), |sum, c| &(&sum * &z) + &constant(c))
            };
            let real = f.enclose(&re, &budget).unwrap();
            assert!(real.contains(&value(exactly(&re).into()).re));
            assert!(!is_point || real.is_accurate_to(precision - 24));
            let corner = Rectangle { re: exactly(&re), im: exactly(&im) };
            assert!(
                f.enclose_complex(&Rectangle { re, im }, &budget).unwrap().contains(&value(corner))
            );
        }
    }
}

//! An irrational root in a shrinking interval: Abbott's quadratic interval refinement.

use std::sync::Arc;

use crate::algebra::integer::IBig;
use crate::algebra::integer::ops::DivEuclid;

use super::Interval;
use super::isolate::Fraction;
use crate::algebra::univariate::IntPoly;
use crate::algebra::univariate::big::{bits, is_negative, shifted};
use crate::{Budget, Result};

/// The only root of an irreducible polynomial between `low / 2^scale` and `high / 2^scale`.
#[derive(Debug, Clone)]
pub(super) struct Root {
    polynomial: Arc<IntPoly>,
    low: IBig,
    high: IBig,
    scale: usize,
    /// The next step tries to gain this many bits. It doubles on success and halves on failure.
    stride: usize,
    /// The bits after the point that the last evaluation needed, beyond those asked of it.
    guard: isize,
}

/// A polynomial's value, `mantissa / 2^scale`, with the right sign and some right leading bits.
struct Value {
    mantissa: IBig,
    scale: isize,
}

impl Root {
    /// The root in an isolating interval, whose ends are moved inwards to binary fractions.
    pub(super) fn between(
        polynomial: Arc<IntPoly>,
        [a, b]: &[Fraction; 2],
        budget: &Budget,
    ) -> Result<Self> {
        let (low, high) = if &a.0 * &b.1 < &b.0 * &a.1 { (a, b) } else { (b, a) };
        let guard = -(polynomial.height() as isize);
        let mut root =
            Self { polynomial, low: IBig::ZERO, high: IBig::ZERO, scale: 0, stride: 2, guard };
        loop {
            root.low = -(-&low.0 << root.scale).div_euclid(&low.1);
            root.high = (&high.0 << root.scale).div_euclid(&high.1);
            if root.low < root.high {
                let [at_low, at_high] = root.end_values(1, budget)?;
                if at_low.mantissa.sign() != at_high.mantissa.sign() {
                    return Ok(root);
                }
            }
            root.scale = (root.scale + 2 + root.scale / 2).max(bits(&low.1).min(bits(&high.1)));
        }
    }

    pub(super) fn interval(&self) -> Interval {
        let precision = bits(&self.low).max(bits(&self.high));
        Interval::new(self.low.clone(), self.high.clone(), -(self.scale as isize), precision)
    }

    /// Shrinks the interval to its overlap with another that is known to contain the root.
    pub(super) fn narrow_to(&mut self, enclosure: &Interval) {
        let ([a, b], [c, d], exponent) = self.interval().aligned_exactly(enclosure);
        (self.low, self.high, self.scale) = (a.max(c), b.min(d), exponent.unsigned_abs());
    }

    /// The number of leading bits that the ends share, roughly.
    fn accuracy(&self) -> usize {
        bits(&self.low).min(bits(&self.high)).saturating_sub(bits(&(&self.high - &self.low)))
    }

    pub(super) fn refine(&mut self, wanted: usize, budget: &Budget) -> Result<()> {
        if self.accuracy() >= wanted {
            return Ok(());
        }
        budget.reserve(wanted.saturating_mul(4))?;
        self.stride = self.stride.max(self.accuracy() / 2);
        let mut values = self.end_values(self.stride + 2, budget)?;
        while self.accuracy() < wanted {
            self.step(&mut values, self.stride.min(wanted + 1 - self.accuracy()), wanted, budget)?;
        }
        Ok(())
    }

    /// Cuts the interval into `2^stride` cells, and tests the one where the secant meets zero.
    fn step(
        &mut self,
        values: &mut [Value; 2],
        stride: usize,
        wanted: usize,
        budget: &Budget,
    ) -> Result<()> {
        let next_stride = (2 * stride).min(wanted.saturating_sub(self.accuracy() + stride));
        let scale = values[0].scale.max(values[1].scale);
        let [at_low, at_high] =
            [0, 1].map(|end| shifted(&values[end].mantissa, scale - values[end].scale));
        let cells = IBig::ONE << stride;
        let nearest: IBig = ((&at_low << (stride + 1)) / (&at_low - at_high) + IBig::ONE) >> 1;
        let cell = &self.high - &self.low;
        self.low <<= stride;
        self.high <<= stride;
        self.scale += stride;
        let guess = &self.low + nearest.clamp(IBig::ONE, cells - 1) * &cell;
        let root_is_above = self.cut(guess, values, next_stride + 4, budget)?;
        if &self.high - &self.low != cell {
            let neighbour = if root_is_above { &self.low + &cell } else { &self.high - &cell };
            self.cut(neighbour, values, next_stride + 4, budget)?;
        }
        let success = &self.high - &self.low == cell;
        self.stride = if success { 2 * stride } else { stride.div_ceil(2) };
        Ok(())
    }

    /// Moves one end to an inner point, and says whether it was the low one.
    fn cut(
        &mut self,
        point: IBig,
        values: &mut [Value; 2],
        accuracy: usize,
        budget: &Budget,
    ) -> Result<bool> {
        let value = self.value_at(&point, accuracy, budget)?;
        let like_low = is_negative(&value.mantissa) == is_negative(&values[0].mantissa);
        *(if like_low { &mut self.low } else { &mut self.high }) = point;
        values[usize::from(!like_low)] = value;
        Ok(like_low)
    }

    fn end_values(&mut self, accuracy: usize, budget: &Budget) -> Result<[Value; 2]> {
        let (low, high) = (self.low.clone(), self.high.clone());
        Ok([self.value_at(&low, accuracy, budget)?, self.value_at(&high, accuracy, budget)?])
    }

    /// The value at `point / 2^scale`, which is never zero, to `accuracy` bits.
    fn value_at(&mut self, point: &IBig, accuracy: usize, budget: &Budget) -> Result<Value> {
        let mut increment = 64;
        loop {
            let scale = self.guard + (self.scale + accuracy) as isize;
            let (mantissa, error_bits) =
                self.polynomial.horner(point, self.scale, scale, budget)?;
            let spare = bits(&mantissa) as isize - (error_bits + accuracy + 1) as isize;
            if spare >= 0 {
                self.guard -= (spare - 32).max(0);
                return Ok(Value { mantissa, scale });
            }
            self.guard += increment - spare;
            increment *= 2;
        }
    }
}

impl IntPoly {
    /// `2^scale f(point / 2^point_scale)` in fixed point, and a bit length that bounds its error.
    fn horner(
        &self,
        point: &IBig,
        point_scale: usize,
        scale: isize,
        budget: &Budget,
    ) -> Result<(IBig, usize)> {
        let mut sum = IBig::ZERO;
        for (step, coefficient) in self.coefficients().iter().rev().enumerate() {
            if step % 256 == 0 || point_scale > 1 << 16 {
                budget.check()?;
            }
            sum *= point;
            sum >>= point_scale;
            sum += shifted(coefficient, scale);
        }
        // Each step errs by less than 2, and later steps multiply that by the point.
        let growth = bits(point).saturating_sub(point_scale) * self.degree();
        Ok((sum, growth + (self.degree() + 1).ilog2() as usize + 2))
    }
}

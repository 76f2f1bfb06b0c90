//! Closed intervals of `f64` that may be unbounded. Every operation rounds outwards, so its result
//! holds the exact one.
//!
//! `algebra::real::Interval` has long integers for ends: it narrows without limit, but allocates and
//! is always bounded. Branch and prune starts from unbounded variables and evaluates millions of
//! terms, so it needs this type, which fits in two registers.

use std::ops::{Add, Mul, Neg};

use num_rational::BigRational;
use num_traits::ToPrimitive;

/// `low` is never plus infinity, and `high` never minus infinity.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct FloatInterval {
    pub(super) low: f64,
    pub(super) high: f64,
}

impl FloatInterval {
    pub(super) const ALL: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    pub(super) const fn point(value: f64) -> Self {
        Self { low: value, high: value }
    }

    /// From ends that were rounded to the nearest. The floats next to zero are subnormal, and
    /// multiplying those is a hundred times as slow, so no end comes that close.
    fn widened(low: f64, high: f64) -> Self {
        const TINY: f64 = 1e-150;
        let below = |end: f64| if end.abs() < TINY { -TINY } else { end.next_down() };
        Self { low: below(low), high: -below(-high) }
    }

    pub(super) fn around(value: &BigRational) -> Self {
        value.to_f64().map_or(Self::ALL, |value| Self::widened(value, value))
    }

    pub(super) fn width(self) -> f64 {
        self.high - self.low
    }

    /// Finite, and inside, if the width is finite.
    pub(super) fn middle(self) -> f64 {
        (self.low + self.width() / 2.0).min(self.high)
    }

    /// The common part, if there is one.
    pub(super) fn meet(self, other: Self) -> Option<Self> {
        Some(Self { low: self.low.max(other.low), high: self.high.min(other.high) })
            .filter(|both| both.low <= both.high)
    }

    pub(super) fn power(self, exponent: u32) -> Self {
        if exponent < 2 {
            return if exponent == 0 { Self::point(1.0) } else { self };
        }
        let Self { low, high } = self.power(exponent / 2);
        let (least, greatest) = (low.max(-high).max(0.0), high.max(-low));
        let square = Self::widened(least * least, greatest * greatest);
        if exponent.is_multiple_of(2) { square } else { square * self }
    }

    /// Everything, if this holds zero.
    pub(super) fn reciprocal(self) -> Self {
        match self.meet(Self::point(0.0)) {
            Some(_) => Self::ALL,
            None => Self::widened(self.high.recip(), self.low.recip()),
        }
    }

    /// Holds every number whose square is in this.
    pub(super) fn square_roots(self) -> Self {
        let root = self.high.max(0.0).sqrt();
        Self::widened(-root, root)
    }
}

impl Add for FloatInterval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::widened(self.low + other.low, self.high + other.high)
    }
}

impl Neg for FloatInterval {
    type Output = Self;

    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl Mul for FloatInterval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let corners = [
            self.low * other.low,
            self.low * other.high,
            self.high * other.low,
            self.high * other.high,
        ];
        // An infinite end stands for large numbers, and zero times any of them is zero.
        let [a, b, c, d] = corners.map(|corner| if corner.is_nan() { 0.0 } else { corner });
        Self::widened(a.min(b).min(c.min(d)), a.max(b).max(c.max(d)))
    }
}

#[cfg(test)]
mod tests {
    use num_traits::{Pow, Zero};

    use super::*;

    #[test]
    fn every_operation_holds_the_exact_result() {
        let mut random = fastrand::Rng::with_seed(1);
        let holds = |range: FloatInterval, exact: BigRational| {
            let [low, high] = [range.low, range.high].map(BigRational::from_float);
            assert!(range.low < f64::INFINITY && range.high > f64::NEG_INFINITY, "{range:?}");
            assert!(
                low.is_none_or(|low| low <= exact) && high.is_none_or(|high| exact <= high),
                "{range:?}"
            );
        };
        for _ in 0..1000 {
            let [(a, x), (b, y)] = [(); 2].map(|()| {
                let scale = BigRational::from_integer(2.into())
                    .pow([0, 0, 0, 600, -600, 1100][random.usize(..6)]);
                let value =
                    BigRational::new(random.i32(-30..30).into(), random.i32(1..30).into()) * scale;
                let [down, up] =
                    [(); 2].map(|()| [0.0, 0.0, 1.5, f64::INFINITY][random.usize(..4)]);
                let FloatInterval { low, high } = FloatInterval::around(&value);
                (value, FloatInterval { low: low - down, high: high + up })
            });
            holds(x + -y, &a - &b);
            holds(x * y, &a * &b);
            holds(x.power(2).square_roots(), a.clone());
            holds(x.power(5), Pow::pow(&a, 5));
            if !b.is_zero() {
                holds(y.reciprocal(), b.recip());
            }
        }
    }
}

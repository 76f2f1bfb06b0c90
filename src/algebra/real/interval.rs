//! Closed intervals with binary floating ends. Every operation rounds outwards, so the result
//! contains the exact one.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use crate::algebra::integer::IBig;
use crate::algebra::integer::ops::{DivRemEuclid, SquareRoot, UnsignedAbs};
use num_rational::BigRational;

use crate::algebra::integer::{to_bigint, to_ibig};
use crate::algebra::univariate::big::{bits, is_negative, shifted, shifted_up};

/// The numbers from `low * 2^exponent` to `high * 2^exponent`.
#[derive(Debug, Clone)]
pub(crate) struct Interval {
    pub(super) low: IBig,
    pub(super) high: IBig,
    pub(super) exponent: isize,
    /// The bits kept of each end. A result keeps as many as the more precise operand.
    precision: usize,
}

impl Interval {
    pub(super) fn new(mut low: IBig, mut high: IBig, exponent: isize, precision: usize) -> Self {
        let excess = bits(&low).max(bits(&high)).saturating_sub(precision);
        if excess > 0 {
            low >>= excess;
            high = -(-high >> excess);
        }
        Self { low, high, exponent: exponent + excess as isize, precision }
    }

    pub(crate) fn integer(value: &IBig, precision: usize) -> Self {
        let excess = bits(value).saturating_sub(precision) as isize;
        Self {
            low: shifted(value, -excess),
            high: shifted_up(value, -excess),
            exponent: excess,
            precision,
        }
    }

    pub(crate) fn rational(value: &BigRational, precision: usize) -> Self {
        let part = |part| Self::integer(&to_ibig(part), precision);
        if value.is_integer() {
            return part(value.numer());
        }
        part(value.numer()).checked_div(&part(value.denom())).expect("a denominator is positive")
    }

    /// From `-2^exponent` to `2^exponent`.
    pub(crate) fn around_zero(exponent: isize) -> Self {
        Self { low: IBig::NEG_ONE, high: IBig::ONE, exponent, precision: 2 }
    }

    /// One number near `value * 2^exponent`, for a `value` of moderate size.
    pub(super) fn scaled(value: f64, exponent: isize) -> Self {
        let mantissa = IBig::from((value * 40_f64.exp2()) as i64);
        Self { low: mantissa.clone(), high: mantissa, exponent: exponent - 40, precision: 64 }
    }

    /// Exactly a finite float.
    pub(super) fn float(value: f64) -> Self {
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
        let mantissa = IBig::from(mantissa) * sign;
        let exponent = if mantissa.is_zero() { 0 } else { exponent.into() };
        Self { low: mantissa.clone(), high: mantissa, exponent, precision: 64 }
    }

    pub(crate) fn with_precision(&self, precision: usize) -> Self {
        Self::new(self.low.clone(), self.high.clone(), self.exponent, precision)
    }

    pub(crate) fn precision(&self) -> usize {
        self.precision
    }

    /// The sign that all members share, if they do.
    pub(crate) fn sign(&self) -> Option<Ordering> {
        let (low, high) = (self.low.cmp(&IBig::ZERO), self.high.cmp(&IBig::ZERO));
        (low == high).then_some(low)
    }

    pub(crate) fn contains_zero(&self) -> bool {
        self.low <= IBig::ZERO && self.high >= IBig::ZERO
    }

    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        let ([low, high], [other_low, other_high], _) = self.aligned_exactly(other);
        low <= other_high && other_low <= high
    }

    pub(crate) fn contains(&self, other: &Self) -> bool {
        let ([low, high], [other_low, other_high], _) = self.aligned_exactly(other);
        low <= other_low && other_high <= high
    }

    pub(super) fn aligned_exactly(&self, other: &Self) -> ([IBig; 2], [IBig; 2], isize) {
        let exponent = self.exponent.min(other.exponent);
        (self.ends_at(exponent), other.ends_at(exponent), exponent)
    }

    /// The ends in units of `2^exponent`, rounded outwards.
    fn ends_at(&self, exponent: isize) -> [IBig; 2] {
        let shift = self.exponent - exponent;
        [shifted(&self.low, shift), shifted_up(&self.high, shift)]
    }

    pub(crate) fn ends(&self) -> (BigRational, BigRational) {
        // Only twos can cancel, so no long gcd is needed.
        let end = |end: &IBig| {
            let twos = end.trailing_zeros().map_or(-self.exponent, |zeros| zeros as isize);
            let places = (-self.exponent - twos).max(0);
            let (above, below) =
                (shifted(end, self.exponent + places), shifted(&IBig::ONE, places));
            BigRational::new_raw(to_bigint(&above), to_bigint(&below))
        };
        (end(&self.low), end(&self.high))
    }

    /// The midpoint, as an interval of no width.
    pub(crate) fn middle(&self) -> Self {
        let middle = (&self.low + &self.high) >> 1;
        Self { low: middle.clone(), high: middle, ..*self }
    }

    /// Every member is below two to this power in size. `None` for the interval `[0, 0]`.
    pub(crate) fn magnitude(&self) -> Option<isize> {
        let size = bits(&self.low).max(bits(&self.high));
        (size > 0).then(|| size as isize + self.exponent)
    }

    /// The width is below two to this power. `None` for a single number.
    pub(crate) fn width(&self) -> Option<isize> {
        (self.low != self.high).then(|| bits(&(&self.high - &self.low)) as isize + self.exponent)
    }

    /// Whether the members agree in about this many leading bits.
    pub(crate) fn is_accurate_to(&self, wanted: usize) -> bool {
        self.width().is_none_or(|width| Some(width + wanted as isize) <= self.magnitude())
    }

    /// How many bits narrower it must get to be accurate to `wanted` bits. If it holds zero,
    /// the bits are counted from the point.
    pub(crate) fn missing_bits(&self, wanted: usize) -> usize {
        let size = self.magnitude().filter(|_| !self.contains_zero()).unwrap_or(0);
        self.width().map_or(0, |width| (width + wanted as isize - size).max(0).unsigned_abs())
    }

    /// Roughly the midpoint, for drawing and for guesses.
    pub(crate) fn to_f64(&self) -> f64 {
        let short = self.with_precision(64).middle();
        short.low.to_f64().value() * (short.exponent as f64).exp2()
    }

    /// Orders numbers by about their first 40 bits, so that equal ones almost always tie.
    pub(crate) fn sort_key(&self) -> i64 {
        let value = self.to_f64();
        let size = ((value.abs().to_bits() + (1 << 11)) >> 12) as i64;
        if value < 0.0 { -size } else { size }
    }

    /// The quotient, unless the divisor contains zero.
    pub(crate) fn checked_div(&self, divisor: &Self) -> Option<Self> {
        if divisor.contains_zero() {
            return None;
        }
        let precision = self.precision.max(divisor.precision);
        let shift = precision + bits(&divisor.low).max(bits(&divisor.high));
        let one = IBig::ONE << shift;
        // Euclidean division rounds down for a positive divisor, and up for a negative one.
        let rounded = |end: &IBig| {
            let (quotient, rest) = (&one).div_rem_euclid(end);
            let low = quotient - u8::from(is_negative(end) && !rest.is_zero());
            (low.clone(), low + u8::from(!rest.is_zero()))
        };
        let (low, high) = (rounded(&divisor.high).0, rounded(&divisor.low).1);
        Some(self * &Self::new(low, high, -(shift as isize) - divisor.exponent, precision))
    }

    /// The square roots of the non-negative members; `[0, 0]` if there is none.
    pub(crate) fn sqrt(&self) -> Self {
        let exponent = (self.exponent >> 1) - self.precision as isize;
        let [low, high] = self.ends_at(2 * exponent).map(|end| end.max(IBig::ZERO).unsigned_abs());
        let root = high.sqrt();
        let inexact = root.sqr() != high;
        Self::new(low.sqrt().into(), (root + u8::from(inexact)).into(), exponent, self.precision)
    }

    /// The real roots of this order; `None` if it is even and a member is negative.
    pub(super) fn root(&self, order: usize) -> Option<Self> {
        let exponent = self.exponent.div_euclid(order as isize) - self.precision as isize;
        let [low, high] = self.ends_at(exponent * order as isize);
        // Roots are rounded towards zero.
        (order % 2 == 1 || !is_negative(&low)).then(|| {
            Self::new(low.nth_root(order) - 1, high.nth_root(order) + 1, exponent, self.precision)
        })
    }

    /// The low end times `2^places`, rounded down.
    pub(super) fn fixed(&self, places: usize) -> IBig {
        shifted(&self.low, self.exponent + places as isize)
    }
}

impl Add for &Interval {
    type Output = Interval;

    fn add(self, other: Self) -> Interval {
        let precision = self.precision.max(other.precision);
        let Some(magnitude) = self.magnitude().max(other.magnitude()) else {
            return self.with_precision(precision);
        };
        let exponent = self.exponent.min(other.exponent).max(magnitude + 1 - precision as isize);
        let ([low, high], [other_low, other_high]) =
            (self.ends_at(exponent), other.ends_at(exponent));
        Interval::new(low + other_low, high + other_high, exponent, precision)
    }
}

impl Neg for &Interval {
    type Output = Interval;

    fn neg(self) -> Interval {
        Interval { low: -&self.high, high: -&self.low, ..*self }
    }
}

impl Sub for &Interval {
    type Output = Interval;

    fn sub(self, other: Self) -> Interval {
        self + &-other
    }
}

impl Mul for &Interval {
    type Output = Interval;

    fn mul(self, other: Self) -> Interval {
        let (a, b, c, d) = (&self.low, &self.high, &other.low, &other.high);
        let (low, high) = match [a, b, c, d].map(is_negative) {
            [false, _, false, _] => (a * c, b * d),
            [false, _, _, true] => (b * c, a * d),
            [_, true, false, _] => (a * d, b * c),
            [_, true, _, true] => (b * d, a * c),
            _ => {
                let mut corners = [a * c, a * d, b * c, b * d];
                corners.sort();
                let [low, _, _, high] = corners;
                (low, high)
            }
        };
        let exponent =
            if low.is_zero() && high.is_zero() { 0 } else { self.exponent + other.exponent };
        Interval::new(low, high, exponent, self.precision.max(other.precision))
    }
}

#[cfg(test)]
mod tests {
    use num_traits::{Signed, Zero};

    use super::*;

    #[test]
    fn every_operation_contains_the_exact_result() {
        let mut random = fastrand::Rng::with_seed(8);
        let holds = |interval: Interval, exact: BigRational| {
            let (low, high) = interval.ends();
            assert!(low <= exact && exact <= high, "{exact} is not in [{low}, {high}]");
        };
        for _ in 0..2000 {
            let mut number = || {
                let numerator = random.i64(..) >> random.u32(..64);
                BigRational::new(
                    numerator.into(),
                    (1 + (random.u32(..) >> random.u32(1..32))).into(),
                )
            };
            let (a, b) = (number(), number());
            let precision = random.usize(4..90);
            let slack = Interval::around_zero(random.isize(-40..40));
            let x = &Interval::rational(&a, precision) + &slack;
            let y = Interval::rational(&b, precision);
            holds(&x + &y, &a + &b);
            holds(&x - &y, &a - &b);
            holds(&x * &y, &a * &b);
            holds((&y * &y).sqrt(), b.abs());
            assert!(y.is_accurate_to(precision.saturating_sub(6)));
            if !b.is_zero() {
                holds(x.checked_div(&y).unwrap(), &a / &b);
            }
        }
    }
}

//! Correctly rounded decimals.

use crate::algebra::integer::IBig;
use crate::algebra::integer::ops::{Abs, DivRem};

use super::{Interval, RealNumber, refine_until};
use crate::algebra::integer::to_ibig;
use crate::algebra::univariate::big::{bits, is_negative, shifted};
use crate::{Budget, Result};

/// More zeros than this after the point are written as an exponent.
const MOST_LEADING_ZEROS: isize = 8;

/// The bits that hold this many digits, and some to spare.
pub(crate) fn bits_for(digits: usize) -> usize {
    digits.saturating_mul(10) / 3 + 24
}

pub(super) fn rounded(number: &RealNumber, digits: usize, budget: &Budget) -> Result<String> {
    budget.reserve(digits.saturating_mul(8))?;
    if let Some(value) = number.as_rational() {
        return Ok(Decimal::new(&to_ibig(value.numer()), &to_ibig(value.denom()), digits).show());
    }
    refine_until(bits_for(digits), |bits| {
        let interval = number.enclose(bits, budget)?;
        let shown =
            |end| budget.check().map(|()| Decimal::binary(end, interval.exponent, digits).show());
        let (low, high) = (shown(&interval.low)?, shown(&interval.high)?);
        Ok((low == high).then_some(low))
    })
}

impl Interval {
    /// The midpoint, to this many significant digits.
    pub(crate) fn decimal(&self, digits: usize) -> String {
        Decimal::binary(&self.middle().low, self.exponent, digits).show()
    }
}

/// `digits[0].digits[1..] * 10^exponent`.
struct Decimal {
    negative: bool,
    digits: String,
    exponent: isize,
    /// Whether nothing was rounded away.
    exact: bool,
}

impl Decimal {
    fn binary(mantissa: &IBig, exponent: isize, digits: usize) -> Self {
        let (above, below) =
            (shifted(mantissa, exponent.max(0)), shifted(&IBig::ONE, (-exponent).max(0)));
        Self { exact: mantissa.is_zero(), ..Self::new(&above, &below, digits) }
    }

    /// Rounds half away from zero. The denominator is positive.
    fn new(numerator: &IBig, denominator: &IBig, count: usize) -> Self {
        let negative = is_negative(numerator);
        if numerator.is_zero() {
            return Self { negative, digits: "0".into(), exponent: 0, exact: true };
        }
        let power = |exponent: isize| IBig::from(10).pow(exponent.max(0).unsigned_abs());
        let size = bits(numerator) as f64 - bits(denominator) as f64;
        let mut exponent = (size * std::f64::consts::LOG10_2) as isize - 2;
        while numerator.abs() * power(-exponent - 1) >= denominator * power(exponent + 1) {
            exponent += 1;
        }
        // It goes round again only if rounding carries into a new digit.
        loop {
            let shift = count as isize - 1 - exponent;
            let below = denominator * power(-shift);
            let (quotient, rest) = (numerator.abs() * power(shift)).div_rem(&below);
            let exact = rest.is_zero();
            let digits = quotient + u8::from(rest * 2 >= below);
            if digits < power(count as isize) {
                return Self { negative, digits: digits.to_string(), exponent, exact };
            }
            exponent += 1;
        }
    }

    fn show(&self) -> String {
        let with_point = |digits: &str, place: usize| {
            let (whole, fraction) = digits.split_at(place);
            let fraction = if self.exact { fraction.trim_end_matches('0') } else { fraction };
            if fraction.is_empty() { whole.to_owned() } else { format!("{whole}.{fraction}") }
        };
        let size =
            if !(-MOST_LEADING_ZEROS - 1..self.digits.len() as isize).contains(&self.exponent) {
                format!("{}e{}", with_point(&self.digits, 1), self.exponent)
            } else if self.exponent < 0 {
                with_point(&("0".repeat(self.exponent.unsigned_abs()) + &self.digits), 1)
            } else {
                with_point(&self.digits, self.exponent.unsigned_abs() + 1)
            };
        if self.negative { format!("-{size}") } else { size }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_are_rounded_and_laid_out() {
        let cases: [(i64, i64, &str); 8] = [
            (0, 1, "0"),
            (-7, 8, "-0.875"),
            (100, 1, "100"),
            (2, 3, "0.66667"),
            (999_999, 1_000_000, "1.0000"),
            (1_234_567, 1, "1.2346e6"),
            (1, 3000, "0.00033333"),
            (3, 2_000_000_000_000, "1.5e-12"),
        ];
        for (numerator, denominator, expected) in cases {
            assert_eq!(Decimal::new(&numerator.into(), &denominator.into(), 5).show(), expected);
        }
    }
}

//! Dense polynomials with integer coefficients.

use std::ops::{Add, Mul, Neg, Sub};

use crate::algebra::integer::ops::{BitTest, DivRem, UnsignedAbs};
use crate::algebra::integer::{IBig, UBig};
use num_bigint::BigInt;

use super::big::{bits, gcd, is_negative};
use crate::algebra::integer::to_bigint;
use crate::{Budget, Result};

/// From this many terms in both factors, one product of huge integers beats the schoolbook's.
const PACKED_PRODUCT_TERMS: usize = 12;

/// A polynomial over Z.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Default)]
pub(crate) struct IntPoly {
    /// Lowest degree first; the last is not zero.
    coefficients: Vec<IBig>,
}

impl IntPoly {
    /// From the coefficients, lowest degree first.
    pub(crate) fn new(mut coefficients: Vec<IBig>) -> Self {
        while coefficients.last().is_some_and(IBig::is_zero) {
            coefficients.pop();
        }
        Self { coefficients }
    }

    /// From anything that converts to coefficients, lowest degree first.
    pub(crate) fn of<T: Into<IBig>>(coefficients: impl IntoIterator<Item = T>) -> Self {
        Self::new(coefficients.into_iter().map(Into::into).collect())
    }

    pub(crate) fn to_bigints(&self) -> Vec<BigInt> {
        self.coefficients.iter().map(to_bigint).collect()
    }

    pub(crate) fn coefficients(&self) -> &[IBig] {
        &self.coefficients
    }

    pub(crate) fn coefficient(&self, degree: usize) -> &IBig {
        static ZERO: IBig = IBig::ZERO;
        self.coefficients.get(degree).unwrap_or(&ZERO)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The degree; 0 for zero.
    pub(crate) fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub(crate) fn leading(&self) -> &IBig {
        self.coefficient(self.degree())
    }

    /// The bit length of the largest coefficient.
    pub(crate) fn height(&self) -> usize {
        self.coefficients.iter().map(bits).max().unwrap_or(0)
    }

    pub(crate) fn map(&self, change: impl Fn(&IBig) -> IBig) -> Self {
        Self::of(self.coefficients.iter().map(change))
    }

    pub(crate) fn scaled(&self, factor: &IBig) -> Self {
        self.map(|c| c * factor)
    }

    pub(crate) fn derivative(&self) -> Self {
        Self::of(self.coefficients.iter().enumerate().skip(1).map(|(degree, c)| c * degree))
    }

    /// `f(-x)`.
    pub(crate) fn mirrored(&self) -> Self {
        let terms = self.coefficients.iter().enumerate();
        Self::of(terms.map(|(degree, c)| if degree % 2 == 1 { -c } else { c.clone() }))
    }

    /// The multiple with coprime coefficients and a positive leading one.
    pub(crate) fn primitive(&self) -> Self {
        let mut content = IBig::ZERO;
        for coefficient in self.coefficients.iter().rev() {
            content = gcd(&content, coefficient);
            if content.is_one() {
                break;
            }
        }
        content *= self.leading().signum();
        self.map(|c| c / &content)
    }

    /// The quotient, if it has integer coefficients and leaves no remainder.
    pub(crate) fn div_exact(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>> {
        if self.is_zero() {
            return Ok(Some(Self::default()));
        }
        let (low, divisor_low) = (self.coefficient(0), divisor.coefficient(0));
        if divisor.is_zero()
            || self.degree() < divisor.degree()
            || !divisor_low.is_zero() && !(low % divisor_low).is_zero()
        {
            return Ok(None);
        }
        // Mignotte's bound on a factor ends a hopeless division before its numbers swell.
        let largest = self.height() + 2 * self.degree() + 1;
        let mut rest = self.coefficients.clone();
        let mut quotient = vec![IBig::ZERO; self.degree() - divisor.degree() + 1];
        for (shift, slot) in quotient.iter_mut().enumerate().rev() {
            budget.check()?;
            let (digit, left) = (&rest[shift + divisor.degree()]).div_rem(divisor.leading());
            if !left.is_zero() || bits(&digit) > largest {
                return Ok(None);
            }
            for (target, c) in rest[shift..].iter_mut().zip(&divisor.coefficients) {
                *target -= c * &digit;
            }
            *slot = digit;
        }
        Ok(rest.iter().all(IBig::is_zero).then(|| Self::new(quotient)))
    }

    fn schoolbook_product(&self, other: &Self) -> Self {
        let mut product = vec![IBig::ZERO; self.degree() + other.degree() + 1];
        for (shift, a) in self.coefficients.iter().enumerate() {
            for (target, b) in product[shift..].iter_mut().zip(&other.coefficients) {
                *target += a * b;
            }
        }
        Self::new(product)
    }

    /// The value at `2^slot`, where every coefficient is below `2^slot` in size.
    fn packed(&self, slot: usize) -> IBig {
        let part = |negative: bool| {
            let size = |c| if is_negative(c) == negative { c.unsigned_abs() } else { UBig::ZERO };
            let sizes: Vec<UBig> = self.coefficients.iter().map(size).collect();
            IBig::from(UBig::from_chunks(sizes.iter(), slot))
        };
        part(false) - part(true)
    }

    /// Undoes [`packed`](Self::packed) for coefficients below `2^(slot - 1)` in size.
    fn unpacked(value: IBig, slot: usize) -> Self {
        let (sign, size) = value.into_parts();
        let (base, mut carry) = (IBig::ONE << slot, false);
        Self::of(size.to_chunks(slot).into_iter().chain([UBig::ZERO]).map(|chunk| {
            let digit = chunk + u8::from(carry);
            carry = digit.bit_len() >= slot;
            sign * if carry { IBig::from(digit) - &base } else { digit.into() }
        }))
    }
}

impl Add for &IntPoly {
    type Output = IntPoly;

    fn add(self, other: Self) -> IntPoly {
        let degrees = 0..=self.degree().max(other.degree());
        IntPoly::of(degrees.map(|degree| self.coefficient(degree) + other.coefficient(degree)))
    }
}

impl Sub for &IntPoly {
    type Output = IntPoly;

    fn sub(self, other: Self) -> IntPoly {
        let degrees = 0..=self.degree().max(other.degree());
        IntPoly::of(degrees.map(|degree| self.coefficient(degree) - other.coefficient(degree)))
    }
}

impl Neg for &IntPoly {
    type Output = IntPoly;

    fn neg(self) -> IntPoly {
        self.map(|c| -c)
    }
}

impl Mul for &IntPoly {
    type Output = IntPoly;

    /// By Kronecker substitution, unless a factor is short.
    fn mul(self, other: Self) -> IntPoly {
        let terms = self.coefficients.len().min(other.coefficients.len());
        if terms < PACKED_PRODUCT_TERMS {
            return self.schoolbook_product(other);
        }
        let slot = self.height() + other.height() + terms.ilog2() as usize + 2;
        let slot = slot.next_multiple_of(64);
        IntPoly::unpacked(self.packed(slot) * other.packed(slot), slot)
    }
}

#[cfg(test)]
impl IntPoly {
    /// A polynomial of exactly this degree with coefficients of both signs and up to `size` bytes.
    pub(crate) fn random(degree: usize, size: usize, random: &mut fastrand::Rng) -> Self {
        Self::of((0..=degree).map(|place| {
            let bytes: Vec<u8> = (0..random.usize(1..=size)).map(|_| random.u8(..)).collect();
            let value = IBig::from_le_bytes(&bytes);
            if place == degree && value.is_zero() { IBig::ONE } else { value }
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packed_products_equal_schoolbook_ones_and_divide_back() {
        let (mut random, budget) = (fastrand::Rng::with_seed(1), Budget::unlimited());
        for _ in 0..100 {
            let f = IntPoly::random(random.usize(1..40), 20, &mut random);
            let g = IntPoly::random(random.usize(1..40), 9, &mut random);
            let product = &f * &g;
            assert_eq!(product, f.schoolbook_product(&g));
            assert_eq!(product.div_exact(&g, &budget), Ok(Some(f)));
            assert_eq!((&product + &IntPoly::of([1])).div_exact(&g, &budget), Ok(None));
        }
    }
}

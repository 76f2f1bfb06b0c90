//! Dense polynomials over GF(p): residues in a `Vec<u32>`, lowest degree first, the last not zero.

use std::ops::Range;

use crate::algebra::integer::{IBig, write_digits};
use num_rational::BigRational;

use super::IntPoly;
use super::big::is_negative;
use super::dot::{dot, vectorized};
use crate::algebra::{Field, PrimeField};

/// Factors and quotients up to this long are cheaper by row operations than by dot products.
const SHORT_QUOTIENT: usize = 8;
/// From this many bits, coefficients are reduced by dot products with the powers of 2^32.
const LONG_COEFFICIENT: usize = 512;

/// Arithmetic on residues, vectors and polynomials modulo a prime below 2^31.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Modulus {
    field: PrimeField,
}

/// `f` without its leading zeros.
pub(crate) fn trimmed(mut f: Vec<u32>) -> Vec<u32> {
    f.truncate(f.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1));
    f
}

fn reversed(f: &[u32]) -> Vec<u32> {
    f.iter().rev().copied().collect()
}

impl From<PrimeField> for Modulus {
    fn from(field: PrimeField) -> Self {
        Self { field }
    }
}

impl Modulus {
    /// Panics unless `p` is a prime below 2^31.
    pub(crate) fn new(p: u32) -> Self {
        PrimeField::new(p).expect("the modulus is a prime of at most 31 bits").into()
    }

    pub(crate) fn prime(self) -> u32 {
        self.field.characteristic()
    }

    pub(crate) fn times(self, a: u32, b: u32) -> u32 {
        self.field.mul(&a, &b)
    }

    pub(crate) fn minus(self, a: u32, b: u32) -> u32 {
        self.field.sub(&a, &b)
    }

    /// Panics if `a` is 0.
    pub(crate) fn inverse(self, a: u32) -> u32 {
        self.field.inv(&a)
    }

    pub(crate) fn reciprocal(self, a: u32) -> Option<u32> {
        (a != 0).then(|| self.field.inv(&a))
    }

    pub(crate) fn residue(self, value: &IBig) -> u32 {
        let rest = value % i64::from(self.prime());
        if rest < 0 { (rest + i64::from(self.prime())) as u32 } else { rest as u32 }
    }

    /// The image of a fraction, unless the prime divides its denominator.
    pub(crate) fn fraction(self, value: &BigRational) -> Option<u32> {
        self.field.rational(value)
    }

    pub(crate) fn image(self, f: &IntPoly) -> Vec<u32> {
        let height = f.height();
        if height < LONG_COEFFICIENT || f.degree() < 4 || self.prime() == 2 {
            return trimmed(f.coefficients().iter().map(|c| self.residue(c)).collect());
        }
        let (mut powers, mut step) = (vec![1], self.field.pow(2, 32));
        while powers.len() * 32 < height {
            powers.extend(self.scale(&powers, step));
            step = self.times(step, step);
        }
        let mut digits = Vec::new();
        let residue = |c: &IBig| {
            write_digits(c, &mut digits);
            let size = self.dot(&digits, &powers);
            if is_negative(c) { self.minus(0, size) } else { size }
        };
        trimmed(f.coefficients().iter().map(residue).collect())
    }

    /// The sum of `a[i] * b[i]` over the shorter slice.
    pub(crate) fn dot(self, a: &[u32], b: &[u32]) -> u32 {
        dot(a, b, self.prime())
    }

    /// `target += factor * source`, over the shorter slice, by Shoup's multiplication.
    /// The entries of `source` need not be reduced.
    pub(crate) fn add_multiple(self, target: &mut [u32], factor: u32, source: &[u32]) {
        let p = self.prime();
        let scaled = ((u64::from(factor) << 32) / u64::from(p)) as u32;
        let reduce = move |below_twice_p: u32| below_twice_p.min(below_twice_p.wrapping_sub(p));
        vectorized(
            #[inline(always)]
            move || {
                for (target, &c) in target.iter_mut().zip(source) {
                    let quotient = (u64::from(scaled).wrapping_mul(u64::from(c)) >> 32) as u32;
                    let product = factor.wrapping_mul(c).wrapping_sub(quotient.wrapping_mul(p));
                    *target = reduce(target.wrapping_add(reduce(product)));
                }
            },
        );
    }

    /// `f + factor * g`.
    pub(crate) fn combine(self, f: &[u32], factor: u32, g: &[u32]) -> Vec<u32> {
        let mut sum = f.to_vec();
        sum.resize(f.len().max(g.len()), 0);
        self.add_multiple(&mut sum, factor, g);
        trimmed(sum)
    }

    pub(crate) fn sub(self, f: &[u32], g: &[u32]) -> Vec<u32> {
        self.combine(f, self.prime() - 1, g)
    }

    pub(crate) fn scale(self, f: &[u32], factor: u32) -> Vec<u32> {
        self.combine(&[], factor, f)
    }

    pub(crate) fn monic(self, f: &[u32]) -> Vec<u32> {
        f.last().map_or_else(Vec::new, |lead| self.scale(f, self.field.inv(lead)))
    }

    pub(crate) fn derivative(self, f: &[u32]) -> Vec<u32> {
        trimmed((0..).zip(f).skip(1).map(|(degree, &c)| self.times(degree, c)).collect())
    }

    pub(crate) fn mul(self, f: &[u32], g: &[u32]) -> Vec<u32> {
        let (short, long) = if f.len() < g.len() { (f, g) } else { (g, f) };
        if short.len() > SHORT_QUOTIENT {
            return self.product_terms(f, g, 0..f.len() + g.len() - 1);
        }
        let mut product = vec![0; f.len() + g.len()];
        for (shift, &c) in short.iter().enumerate() {
            self.add_multiple(&mut product[shift..], c, long);
        }
        trimmed(product)
    }

    /// The coefficients of these degrees in `f * g`.
    fn product_terms(self, f: &[u32], g: &[u32], degrees: Range<usize>) -> Vec<u32> {
        let backwards = reversed(g);
        let coefficient = |degree: usize| {
            let lowest = f.len().min((degree + 1).saturating_sub(g.len()));
            self.dot(&f[lowest..], &backwards[g.len().saturating_sub(degree + 1)..])
        };
        degrees.map(coefficient).collect()
    }

    /// The quotient and the remainder. `g` must not be zero.
    pub(crate) fn div_rem(self, f: &[u32], g: &[u32]) -> (Vec<u32>, Vec<u32>) {
        if f.len() < g.len() {
            return (Vec::new(), f.to_vec());
        }
        let top = g.len() - 1;
        let inverse = if g[top] == 1 { 1 } else { self.field.inv(&g[top]) };
        let mut quotient = vec![0; f.len() - top];
        let mut rest = f.to_vec();
        if quotient.len() <= SHORT_QUOTIENT || top <= 1 {
            for shift in (0..quotient.len()).rev() {
                quotient[shift] = self.times(rest[shift + top], inverse);
                self.add_multiple(&mut rest[shift..], self.minus(0, quotient[shift]), g);
            }
        } else {
            let backwards = reversed(g);
            for shift in (0..quotient.len()).rev() {
                let known = self.dot(&quotient[shift + 1..], &backwards[1..]);
                quotient[shift] = self.times(self.minus(f[shift + top], known), inverse);
            }
            self.add_multiple(
                &mut rest,
                self.prime() - 1,
                &self.product_terms(&quotient, g, 0..top),
            );
        }
        rest.truncate(top);
        (quotient, trimmed(rest))
    }

    pub(crate) fn rem(self, f: &[u32], g: &[u32]) -> Vec<u32> {
        self.div_rem(f, g).1
    }

    pub(crate) fn mul_mod(self, f: &[u32], g: &[u32], modulus: &[u32]) -> Vec<u32> {
        self.rem(&self.mul(f, g), modulus)
    }

    /// Replaces `f` by its remainder on division by `g`, and gives each term of minus the quotient
    /// to `each`. Euclid's algorithm has short quotients, and this allocates nothing.
    fn cancel(self, f: &mut Vec<u32>, g: &[u32], mut each: impl FnMut(usize, u32)) {
        let inverse = self.minus(0, self.field.inv(&g[g.len() - 1]));
        while let Some(shift) = f.len().checked_sub(g.len()) {
            let factor = self.times(f[f.len() - 1], inverse);
            self.add_multiple(&mut f[shift..], factor, g);
            each(shift, factor);
            *f = trimmed(std::mem::take(f));
        }
    }

    /// The monic greatest common divisor.
    pub(crate) fn gcd(self, f: &[u32], g: &[u32]) -> Vec<u32> {
        let (mut f, mut g) = (f.to_vec(), g.to_vec());
        while !g.is_empty() {
            self.cancel(&mut f, &g, |_, _| {});
            std::mem::swap(&mut f, &mut g);
        }
        self.monic(&f)
    }

    /// The monic polynomial with each root of `f` once. The prime must exceed the degree.
    pub(crate) fn radical(self, f: &[u32]) -> Vec<u32> {
        self.monic(&self.div_rem(f, &self.gcd(f, &self.derivative(f))).0)
    }

    /// `1 / f` modulo `modulus`, if the two are coprime.
    pub(crate) fn inverse_mod(self, f: &[u32], modulus: &[u32]) -> Option<Vec<u32>> {
        // In both pairs, cofactor * f = remainder.
        let mut earlier = (modulus.to_vec(), Vec::new());
        let mut later = (self.rem(f, modulus), vec![1]);
        while later.0.len() > 1 {
            self.cancel(&mut earlier.0, &later.0, |shift, factor| {
                earlier.1.resize(earlier.1.len().max(shift + later.1.len()), 0);
                self.add_multiple(&mut earlier.1[shift..], factor, &later.1);
            });
            std::mem::swap(&mut earlier, &mut later);
        }
        Some(self.scale(&later.1, self.reciprocal(*later.0.first()?)?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_the_integers() {
        let mut random = fastrand::Rng::with_seed(2);
        for p in [2, 19, 2_147_483_647].repeat(40) {
            let modulus = Modulus::new(p);
            let mut draw =
                || IntPoly::random(random.usize(0..30), random.usize(1..200), &mut random);
            let (f, g) = (draw(), draw());
            let (a, b) = (modulus.image(&f), modulus.image(&g));
            assert_eq!(a, trimmed(f.coefficients().iter().map(|c| modulus.residue(c)).collect()));
            assert_eq!(modulus.mul(&a, &b), modulus.image(&(&f * &g)));
            assert_eq!(modulus.sub(&a, &b), modulus.image(&(&f - &g)));
            if b.len() > 1 {
                let (quotient, rest) = modulus.div_rem(&a, &b);
                assert!(rest.len() < b.len());
                assert_eq!(modulus.sub(&a, &modulus.mul(&quotient, &b)), rest);
                match modulus.inverse_mod(&a, &b) {
                    Some(inverse) => assert_eq!(modulus.mul_mod(&inverse, &a, &b), [1]),
                    None => assert!(modulus.gcd(&a, &b).len() > 1),
                }
            }
        }
    }
}

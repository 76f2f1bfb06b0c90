//! Cosines of rational parts of a turn, which are algebraic.

use std::f64::consts::TAU;

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::plane::{Poly, RING, integer};
use crate::algebra::real::RealNumber;
use crate::algebra::univariate::IntPoly;
use crate::groebner::division::divide;
use crate::{Budget, Result};

/// `cos(2 pi steps / parts)`, in lowest terms and at most half a turn.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cosine {
    pub(super) parts: u32,
    pub(super) steps: u32,
}

impl Cosine {
    pub(super) fn new(steps: u32, parts: u32) -> Self {
        let steps = (steps % parts).min(parts - steps % parts);
        let common = steps.gcd(&parts);
        Self { steps: steps / common, parts: parts / common }
    }

    /// The cosine of this many turns, unless the denominator is past `most_parts`.
    pub(super) fn of_turns(turns: &BigRational, most_parts: u32) -> Option<Self> {
        let parts = turns.denom().to_u32().filter(|&parts| parts <= most_parts)?;
        Some(Self::new(turns.numer().mod_floor(turns.denom()).to_u32()?, parts))
    }

    /// The cosine of the supplementary angle, which is its negative.
    pub(super) fn opposite(self) -> Self {
        Self::new(self.parts - 2 * self.steps, 2 * self.parts)
    }

    pub(super) fn degrees(self) -> BigRational {
        BigRational::new((360 * self.steps).into(), self.parts.into())
    }

    /// Decimals between which lies no other root of the minimal polynomial.
    pub(super) fn bounds(self) -> [BigRational; 2] {
        [0.5, -0.5].map(|shift| {
            let value = (TAU * (f64::from(self.steps) + shift) / f64::from(self.parts)).cos();
            let unit = 10_i64.pow(2 * self.parts.ilog10() + 2);
            BigRational::new(((value * unit as f64).round() as i64).into(), unit.into())
        })
    }

    /// In `variable`, for an angle that is neither none nor half a turn. The cyclotomic polynomial is
    /// a palindrome, so it is a sum of terms `z^k + z^-k`, which are Chebyshev polynomials.
    pub(super) fn minimal_polynomial(self, variable: usize, budget: &Budget) -> Result<Poly> {
        let coefficients = cyclotomic(self.parts as usize);
        let upper = &coefficients[coefficients.len() / 2..];
        let mut sum = integer(upper[0]);
        for (power, &c) in chebyshev(variable, upper.len(), None, budget)?.iter().zip(upper).skip(1)
        {
            sum = RING.add(&sum, &RING.mul(&integer(2 * c), power, budget)?);
        }
        Ok(sum)
    }

    /// As a polynomial in the cosine `base`, which is this `variable`, if it is one.
    pub(super) fn in_terms_of(
        self,
        base: Self,
        variable: usize,
        budget: &Budget,
    ) -> Result<Option<Poly>> {
        let is_multiple = |&times: &u32| Self::new(times * base.steps, base.parts) == self;
        let Some(times) = (1..base.parts).find(is_multiple) else { return Ok(None) };
        let minimal = base.minimal_polynomial(variable, budget)?;
        Ok(chebyshev(variable, times as usize + 1, Some(minimal), budget)?.pop())
    }

    /// The angle that has this cosine, if it is a rational part of a turn.
    pub(super) fn recognize(value: &RealNumber, budget: &Budget) -> Result<Option<Self>> {
        let turns = value.to_f64().clamp(-1.0, 1.0).acos() / TAU;
        // The degree is half of Euler's function of the parts, which is above a sixth of them.
        for parts in 1..=12 * value.minimal().degree() as u32 {
            let steps = turns * f64::from(parts);
            if (steps - steps.round()).abs() > 1e-7 {
                continue;
            }
            let cosine = Self::new(steps.round() as u32, parts);
            let minimal = match cosine.parts {
                1 => Some(IntPoly::of([-1, 1])),
                2 => Some(IntPoly::of([1, 1])),
                _ => IntPoly::from_univariate(&cosine.minimal_polynomial(0, budget)?, budget)?,
            };
            return Ok(minimal.filter(|f| f.primitive() == **value.minimal()).map(|_| cosine));
        }
        Ok(None)
    }
}

/// The first `count` Chebyshev polynomials, each as its remainder by `modulus` if there is one.
fn chebyshev(
    variable: usize,
    count: usize,
    modulus: Option<Poly>,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let (twice, modulus) =
        (RING.add(&RING.variable(variable), &RING.variable(variable)), Vec::from_iter(modulus));
    let mut all = vec![RING.one(), RING.variable(variable)];
    for next in 2..count {
        let f = RING.sub(&RING.mul(&twice, &all[next - 1], budget)?, &all[next - 2]);
        all.push(divide(&RING, &f, &modulus, budget)?.remainder);
    }
    Ok(all)
}

/// Its coefficients, the constant first: `z^n - 1` over the polynomials of all smaller divisors.
fn cyclotomic(n: usize) -> Vec<i64> {
    let mut f = vec![0; n + 1];
    (f[0], f[n]) = (-1, 1);
    for g in (1..n).filter(|&divisor| n.is_multiple_of(divisor)).map(cyclotomic) {
        let shift = g.len() - 1;
        for top in (shift..f.len()).rev() {
            let lead = f[top];
            (0..shift).for_each(|at| f[top - shift + at] -= lead * g[at]);
        }
        f.drain(..shift);
    }
    f
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_cosine_is_the_one_root_within_its_bounds_and_is_recognized() {
        let budget = Budget::unlimited();
        for (steps, parts) in
            (3..40).flat_map(|parts| (1..=(parts - 1) / 2).map(move |s| (s, parts)))
        {
            let cosine = Cosine::new(steps, parts);
            let minimal = cosine.minimal_polynomial(0, &budget).unwrap();
            let minimal = IntPoly::from_univariate(&minimal, &budget).unwrap().unwrap();
            let [low, high] = cosine.bounds().map(|end| end.to_f64().unwrap());
            let mut roots = RealNumber::roots_of(&minimal, &budget).unwrap();
            roots.retain(|root| (low..high).contains(&root.to_f64()));
            let [root] = &roots[..] else { panic!("{cosine:?} has {} roots", roots.len()) };
            let expected = (TAU * f64::from(steps) / f64::from(parts)).cos();
            assert!((root.to_f64() - expected).abs() < 1e-12, "{cosine:?}");
            assert_eq!(Cosine::recognize(root, &budget).unwrap(), Some(cosine));
        }
        let third = BigRational::new(1.into(), 3.into()).into();
        assert_eq!(Cosine::recognize(&third, &budget).unwrap(), None);
    }
}

//! Greatest common divisors over Z from images modulo primes, and Yun's square-free parts.

use super::{IntPoly, Modulus};
use crate::algebra::integer::{IBig, clear_denominators};
use crate::algebra::lift::{Primes, lift_over};
use crate::{Budget, Error, Result};

impl IntPoly {
    /// The primitive polynomial whose monic images `image` gives, or `None` for a bad prime.
    pub(crate) fn from_monic_images(
        primes: Primes,
        budget: &Budget,
        image: impl Fn(Modulus) -> Result<Option<Vec<u32>>> + Sync,
    ) -> Result<Self> {
        Self::from_monic_images_over(&IBig::ONE, primes, budget, &image)
    }

    /// The same, with half the primes if `likely_lead` is about its leading coefficient.
    pub(crate) fn from_monic_images_over(
        likely_lead: &IBig,
        primes: Primes,
        budget: &Budget,
        image: &(dyn Fn(Modulus) -> Result<Option<Vec<u32>>> + Sync),
    ) -> Result<Self> {
        let highest_first = |f: Vec<u32>| (f.len(), vec![f.into_iter().rev().collect()]);
        let (_, rows) = lift_over(likely_lead, primes, budget, |field| {
            Ok(image(field.into())?.map(highest_first))
        })?;
        Ok(Self::new(clear_denominators(rows[0].iter().rev()).0))
    }

    /// The primitive greatest common divisor, with a positive leading coefficient.
    pub(crate) fn gcd(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok((self + other).primitive());
        }
        // No image has a lower degree than the true gcd, so a common divisor that reaches the
        // degree of one image is the greatest.
        let image = |modulus: Modulus| {
            let (f, g) = (modulus.image(self), modulus.image(other));
            (f.len() > self.degree() && g.len() > other.degree()).then(|| modulus.gcd(&f, &g))
        };
        let mut primes = Primes::new((self, other));
        loop {
            budget.check()?;
            let Some(first) = image(primes.witness().into()) else { continue };
            if first.len() == 1 {
                return Ok(Self::of([1]));
            }
            let candidate = Self::from_monic_images(primes.clone(), budget, |modulus| {
                budget.check()?;
                Ok(image(modulus).filter(|common| common.len() <= first.len()))
            })?;
            if self.div_exact(&candidate, budget)?.is_some()
                && other.div_exact(&candidate, budget)?.is_some()
            {
                return Ok(candidate);
            }
        }
    }

    /// Coprime square-free primitive polynomials, each with the power to which it divides `self`.
    pub(crate) fn square_free_parts(&self, budget: &Budget) -> Result<Vec<(Self, u32)>> {
        let divide = |f: &Self, g: &Self| {
            f.div_exact(g, budget)?.ok_or_else(|| Error::Internal("a gcd does not divide".into()))
        };
        let mut parts = Vec::new();
        let mut rest = self.primitive();
        let mut weighted = rest.derivative();
        for multiplicity in 0.. {
            if rest.degree() == 0 {
                break;
            }
            let part = rest.gcd(&weighted, budget)?;
            rest = divide(&rest, &part)?;
            weighted = &divide(&weighted, &part)? - &rest.derivative();
            if multiplicity > 0 && part.degree() > 0 {
                parts.push((part, multiplicity));
            }
        }
        Ok(parts)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_planted_common_factor_is_the_gcd() {
        let mut random = fastrand::Rng::with_seed(5);
        for degree in 0..20 {
            let common = IntPoly::random(degree, 30, &mut random);
            let f = IntPoly::random(12, 10, &mut random);
            let coprime = &f + &IntPoly::of([1]);
            let found = (&f * &common).gcd(&(&coprime * &common), &Budget::unlimited());
            assert_eq!(found, Ok(common.primitive()));
        }
    }

    #[test]
    fn square_free_parts_carry_their_multiplicities() {
        let (f, g) = (IntPoly::of([-2, 0, 1]), IntPoly::of([1, 3]));
        let product = (&(&g * &g) * &(&g * &f)).scaled(&(-6).into());
        assert_eq!(product.square_free_parts(&Budget::unlimited()), Ok(vec![(f, 1), (g, 3)]));
    }
}

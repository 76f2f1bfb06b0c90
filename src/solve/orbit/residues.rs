//! Calculation at the points of an orbit modulo a prime, and proofs from many primes.
//!
//! Let the irreducible `f` have degree `n`, and let `G` be the numerator of some value, as a
//! polynomial in `t`. If `f` divides `G` modulo a prime `p`, then `p^n` divides their resultant,
//! whose size is at most `|G|^n |f|^(deg G)` in 1-norms. So once the product of such primes passes
//! the `n`-th root of that bound, the resultant is zero and the value vanishes over Q. This never
//! forms `G`, which for a minimal polynomial can have billions of bits.

use std::cell::OnceCell;

use num_rational::BigRational;

use super::Memo;
use crate::algebra::Rationals;
use crate::algebra::integer::ops::Abs;
use crate::algebra::integer::{IBig, clear_denominators};
use crate::algebra::lift::{Primes, lift};
use crate::algebra::syntax::Fraction;
use crate::algebra::univariate::big::bits;
use crate::algebra::univariate::{IntPoly, Modulus, Reducer};
use crate::solve::evaluate::Assignment;
use crate::solve::parametrize::Coordinates;
use crate::solve::problem::Poly;
use crate::{Budget, Result, threads};

/// Every working prime has more bits than this.
const BITS_A_PRIME: f64 = 30.5;
const PRIMES_A_BATCH: usize = 64;

/// The points whose coordinates are given at the roots of an irreducible polynomial.
#[derive(Clone, Copy)]
pub(super) struct ConjugatePoints<'a> {
    pub(super) f: &'a IntPoly,
    pub(super) coordinates: &'a Coordinates,
    /// By prime, the monic `f` and the inverse of the denominator. All quantities use the same primes.
    pub(super) images: &'a Memo<u32, Option<[Vec<u32>; 2]>>,
}

impl<'a> ConjugatePoints<'a> {
    /// `None` if the prime divides a denominator, here or in one of the `users`.
    pub(super) fn modulo<'p>(
        self,
        modulus: Modulus,
        users: impl IntoIterator<Item = &'p Poly>,
    ) -> Option<Residues<'a>> {
        let mut terms = users.into_iter().flat_map(Poly::terms);
        let divides = |c: &BigRational| !c.is_integer() && modulus.fraction(c).is_none();
        if terms.any(|term| divides(&term.coefficient)) {
            return None;
        }
        let Coordinates { numerators, denominator } = self.coordinates;
        let images = self.images.get(&modulus.prime(), || {
            let f = modulus.monic(&modulus.image(self.f));
            let inverse = (f.len() > self.f.degree())
                .then(|| modulus.inverse_mod(&modulus.image(denominator), &f));
            Ok(inverse.flatten().map(|inverse| [f, inverse]))
        });
        let [f, inverse] = images.ok()??;
        let known = vec![OnceCell::new(); numerators.len()];
        Some(Residues {
            modulus,
            reducer: Reducer::new(modulus, &f),
            f,
            inverse,
            numerators,
            known,
        })
    }

    /// The same coordinates as polynomials of lower degree than `f`. They are lifted from primes.
    pub(super) fn reduced(self, primes: Primes, budget: &Budget) -> Result<Coordinates> {
        let (count, degree) = (self.coordinates.numerators.len(), self.f.degree());
        let ((), rows) = lift(primes, budget, |field| {
            let Some(residues) = self.modulo(field.into(), []) else { return Ok(None) };
            let mut row = vec![0; count * degree];
            for (index, place) in row.chunks_mut(degree).enumerate() {
                let value = residues.variable(index);
                place[..value.len()].copy_from_slice(&value);
            }
            Ok(Some(((), vec![row])))
        })?;
        let (integers, denominator) = clear_denominators(rows[0].iter());
        let numerators = integers.chunks(degree).map(|g| IntPoly::new(g.to_vec())).collect();
        Ok(Coordinates { numerators, denominator: IntPoly::of([denominator]) })
    }

    /// How many primes prove a value zero, if it is a polynomial of this degree in the coordinates
    /// whose integer coefficients have a 1-norm of this many bits.
    pub(super) fn primes_needed(self, degree: u64, norm_bits: usize) -> f64 {
        let Coordinates { numerators, denominator } = self.coordinates;
        let all = || numerators.iter().chain([denominator]);
        let of = |g: &IntPoly| norm(g.coefficients()) as f64;
        let longest = self.coordinates.degree() as f64;
        let a_factor =
            all().map(of).fold(0.0, f64::max) + of(self.f) * longest / self.f.degree() as f64;
        (norm_bits as f64 + degree as f64 * a_factor) / BITS_A_PRIME + 1.0
    }

    /// Decides whether `outer` is zero at a quantity whose denominator does not vanish.
    pub(super) fn is_root(
        self,
        quantity: &Fraction<Rationals>,
        outer: &IntPoly,
        budget: &Budget,
    ) -> Result<bool> {
        let parts = || [&quantity.numerator].into_iter().chain(&quantity.denominator);
        let (integers, scale) =
            clear_denominators(parts().flat_map(Poly::terms).map(|t| &t.coefficient));
        let (power, degree) = (outer.degree(), parts().map(Poly::degree).max().unwrap_or(0));
        let norm_bits = norm(outer.coefficients()) + power * norm(&integers).max(bits(&scale));
        let mut missing =
            self.primes_needed(degree.saturating_mul(power as u64), norm_bits) as usize;
        let mut primes = Primes::new(());
        while missing > 0 {
            let batch = (0..missing.min(PRIMES_A_BATCH)).map(|_| primes.next());
            let verdicts =
                threads::try_map(batch.collect::<Result<Vec<_>>>()?, |field| -> Result<_> {
                    let Some(residues) = self.modulo(field.into(), parts()) else {
                        return Ok(None);
                    };
                    let Some(value) = residues.quotient(quantity, budget)? else { return Ok(None) };
                    let reducer = &residues.reducer;
                    let powers = reducer.powers(&value, power.isqrt() + 1, budget)?;
                    Ok(Some(
                        reducer
                            .compose(&residues.modulus.image(outer), &powers, budget)?
                            .is_empty(),
                    ))
                })?;
            if verdicts.contains(&Some(false)) {
                return Ok(false);
            }
            missing -= verdicts.iter().flatten().count();
        }
        Ok(true)
    }
}

/// The bit length of the sum of the absolute values.
fn norm(coefficients: &[IBig]) -> usize {
    bits(&coefficients.iter().map(Abs::abs).sum())
}

/// The coordinates as polynomials in `t`, modulo a prime and the orbit's polynomial `f`.
pub(super) struct Residues<'a> {
    modulus: Modulus,
    /// Monic.
    pub(super) f: Vec<u32>,
    reducer: Reducer,
    /// Of the coordinates' denominator.
    inverse: Vec<u32>,
    numerators: &'a [IntPoly],
    known: Vec<OnceCell<Vec<u32>>>,
}

impl Residues<'_> {
    /// The value of a quantity, unless its denominator has no inverse modulo this prime.
    pub(super) fn quotient(
        &self,
        quantity: &Fraction<Rationals>,
        budget: &Budget,
    ) -> Result<Option<Vec<u32>>> {
        let above = self.evaluate(&quantity.numerator, budget)?;
        let Some(denominator) = &quantity.denominator else { return Ok(Some(above)) };
        let inverse = self.modulus.inverse_mod(&self.evaluate(denominator, budget)?, &self.f);
        Ok(inverse.map(|inverse| self.mul(&above, &inverse)))
    }
}

impl Assignment for Residues<'_> {
    type Value = Vec<u32>;

    fn constant(&self, value: &BigRational) -> Vec<u32> {
        let residue = self.modulus.fraction(value).expect("the prime divides no denominator");
        self.modulus.scale(&[1], residue)
    }

    fn variable(&self, index: usize) -> Vec<u32> {
        let numerator = || self.modulus.rem(&self.modulus.image(&self.numerators[index]), &self.f);
        let reduce = || self.mul(&numerator(), &self.inverse);
        self.known[index].get_or_init(reduce).clone()
    }

    fn add(&self, a: &Vec<u32>, b: &Vec<u32>) -> Vec<u32> {
        self.modulus.combine(a, 1, b)
    }

    fn mul(&self, a: &Vec<u32>, b: &Vec<u32>) -> Vec<u32> {
        self.reducer.mul(a, b)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Order, Ring};

    #[test]
    fn a_value_that_the_first_primes_divide_is_not_taken_for_zero() {
        // t^3 = 2, and x = t^2 / (t + 1).
        let (f, budget) = (IntPoly::of([-2, 0, 0, 1]), Budget::unlimited());
        let coordinates = Coordinates {
            numerators: vec![IntPoly::of([0, 0, 1])],
            denominator: IntPoly::of([1, 1]),
        };
        let points = ConjugatePoints { f: &f, coordinates: &coordinates, images: &Memo::default() };
        let x = Ring::numbered(Rationals, 1, Order::DegRevLex).variable(0).into();
        let minimal = IntPoly::of([-4, 0, 6, 3]);
        assert_eq!(points.is_root(&x, &minimal, &budget), Ok(true));
        let mut primes = Primes::new(());
        let product: IBig =
            (0..200).map(|_| IBig::from(Modulus::from(primes.next().unwrap()).prime())).product();
        assert_eq!(points.is_root(&x, &(&minimal + &IntPoly::of([product])), &budget), Ok(false));
    }
}

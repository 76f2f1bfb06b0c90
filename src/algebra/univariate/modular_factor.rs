//! Factoring over GF(p), by Cantor and Zassenhaus: first by degree, then within each degree.

use super::{Modulus, Reducer, trimmed};
use crate::{Budget, Result};

const X: [u32; 2] = [0, 1];

/// A monic square-free polynomial, split by the degrees of its irreducible factors.
pub(super) struct DegreeSplit {
    modulus: Modulus,
    /// A degree, and the product of all factors of that degree.
    parts: Vec<(usize, Vec<u32>)>,
}

impl DegreeSplit {
    /// The irreducible factors of `x^(p^j) - x^(p^i)` are those whose degree divides `j - i`. So a
    /// few baby steps `i` and giant steps `j` reach every degree (Kaltofen and Shoup).
    ///
    /// Factors of a degree above `highest` may be left as one, which then counts as irreducible.
    pub(super) fn new(
        modulus: Modulus,
        f: &[u32],
        highest: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let (reducer, stride) = (Reducer::new(modulus, f), highest.isqrt());
        let (mut babies, mut giant) = (Vec::new(), modulus.rem(&X, f));
        for _ in 0..stride {
            let next = reducer.pow(&giant, modulus.prime(), budget)?;
            babies.push(std::mem::replace(&mut giant, next));
        }
        let (mut parts, mut rest) = (Vec::new(), f.to_vec());
        let (mut reached, mut giant_step) = (0, Vec::new());
        while reached < highest && 2 * (reached + 1) < rest.len() {
            if reached == stride {
                giant_step = reducer.powers(&giant, (f.len() * stride / 2).isqrt(), budget)?;
            }
            if reached >= stride {
                giant = reducer.compose(&giant, &giant_step, budget)?;
            }
            let sieves: Vec<_> =
                babies.iter().rev().map(|baby| modulus.sub(&giant, baby)).collect();
            let mut product = vec![1];
            for sieve in &sieves {
                budget.check()?;
                product = reducer.mul(&product, sieve);
            }
            let mut found = modulus.gcd(&rest, &product);
            rest = modulus.div_rem(&rest, &found).0;
            for (degree, sieve) in (reached + 1..).zip(&sieves) {
                if found.len() <= 2 * degree {
                    break;
                }
                let part = modulus.gcd(&found, sieve);
                if part.len() > 1 {
                    found = modulus.div_rem(&found, &part).0;
                    parts.push((degree, part));
                }
            }
            parts.extend((found.len() > 1).then(|| (found.len() - 1, found)));
            reached += stride;
        }
        parts.extend((rest.len() > 1).then(|| (rest.len() - 1, rest)));
        Ok(Self { modulus, parts })
    }

    pub(super) fn modulus(&self) -> Modulus {
        self.modulus
    }

    /// The degree of each irreducible factor.
    pub(super) fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|(d, part)| std::iter::repeat_n(*d, (part.len() - 1) / d))
    }

    /// The monic irreducible factors. The prime must be odd.
    pub(super) fn factors(&self, budget: &Budget) -> Result<Vec<Vec<u32>>> {
        let mut factors = Vec::new();
        for (degree, part) in &self.parts {
            factors.extend(self.modulus.split_equal_degrees(part, *degree, budget)?);
        }
        Ok(factors)
    }
}

impl Modulus {
    /// Parts the factors by whether the trace of a random polynomial is a square modulo them.
    fn split_equal_degrees(
        self,
        f: &[u32],
        degree: usize,
        budget: &Budget,
    ) -> Result<Vec<Vec<u32>>> {
        let mut random = fastrand::Rng::with_seed(f.len() as u64);
        let (mut factors, mut pending) = (Vec::new(), vec![f.to_vec()]);
        while let Some(part) = pending.pop() {
            if part.len() == degree + 1 {
                factors.push(part);
                continue;
            }
            let reducer = Reducer::new(self, &part);
            let sample = trimmed((1..part.len()).map(|_| random.u32(..self.prime())).collect());
            // Modulo each factor, the trace is a constant.
            let mut trace = sample.clone();
            for _ in 1..degree {
                trace = self.combine(&reducer.pow(&trace, self.prime(), budget)?, 1, &sample);
            }
            let symbols = reducer.pow(&trace, self.prime() / 2, budget)?;
            let squares = self.gcd(&part, &self.sub(&symbols, &[1]));
            let others = self.div_rem(&part, &squares).0;
            pending.extend([squares, others].into_iter().filter(|half| half.len() > 1));
        }
        Ok(factors)
    }

    /// The distinct roots in GF(p) of a non-zero polynomial, in increasing order.
    pub(crate) fn roots(self, f: &[u32], budget: &Budget) -> Result<Vec<u32>> {
        if self.prime() == 2 || f.len() <= 1 {
            let is_root = |&x: &u32| self.rem(f, &[self.minus(0, x), 1]).is_empty();
            return Ok((0..2).filter(is_root).collect());
        }
        let linear_part = match f.len() {
            2 => self.monic(f),
            _ => self.gcd(f, &self.sub(&Reducer::new(self, f).pow(&X, self.prime(), budget)?, &X)),
        };
        if linear_part.len() == 1 {
            return Ok(Vec::new());
        }
        let factors = self.split_equal_degrees(&linear_part, 1, budget)?;
        let mut roots: Vec<u32> = factors.iter().map(|factor| self.minus(0, factor[0])).collect();
        roots.sort_unstable();
        Ok(roots)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_field_polynomial_of_gf_81_has_every_irreducible_of_degree_1_2_and_4() {
        let (modulus, budget) = (Modulus::new(3), Budget::unlimited());
        let mut f = vec![0; 82];
        (f[1], f[81]) = (2, 1);
        let factors = DegreeSplit::new(modulus, &f, 40, &budget).unwrap().factors(&budget).unwrap();
        let count = |degree: usize| factors.iter().filter(|g| g.len() == degree + 1).count();
        assert_eq!([count(1), count(2), count(4)], [3, 3, 18]);
        assert_eq!(factors.iter().fold(vec![1], |product, g| modulus.mul(&product, g)), f);
    }

    #[test]
    fn roots_are_those_found_by_trying_every_residue() {
        let mut random = fastrand::Rng::with_seed(3);
        for p in [2, 3, 19].repeat(30) {
            let modulus = Modulus::new(p);
            let f: Vec<u32> = (0..random.usize(..9)).map(|_| random.u32(..p)).chain([1]).collect();
            let value = |x: u32| f.iter().rev().fold(0, |sum, c| (sum * x + c) % p);
            let expected: Vec<u32> = (0..p).filter(|&x| value(x) == 0).collect();
            assert_eq!(modulus.roots(&f, &Budget::unlimited()), Ok(expected));
        }
    }
}

//! Arithmetic modulo a prime and one fixed polynomial: products, powers and composition.

use super::dot::vectorized;
use super::ntt::{self, Spectrum, Transform};
use super::{Modulus, trimmed};
use crate::{Budget, Result};

/// Transforms beat dot products from this degree for each prime that they need.
const TRANSFORM_DEGREE: usize = 150;
/// A long `f` is sparse if at most one coefficient in this many is not zero,
const SPARSE: usize = 30;
/// and its second term is this far below the first.
const GAP: usize = 8;

/// The ring of polynomials modulo `f`, whose elements have lower degree than `f`.
///
/// For a long `f`, division takes two products (Barrett): with `n` its degree, the quotient of `g`
/// is the top of the product of `g / x^n` and `x^(2n - 2) / f`.
pub(crate) struct Reducer {
    modulus: Modulus,
    /// Monic.
    f: Vec<u32>,
    /// For a long `f`: with the transforms of `f` and of its reciprocal.
    fast: Option<(Transform, [Spectrum; 2])>,
    /// For a sparse `f`: the degrees of its lower terms.
    sparse: Option<Vec<usize>>,
}

impl Reducer {
    /// `f` must not be constant.
    pub(crate) fn new(modulus: Modulus, f: &[u32]) -> Self {
        let (f, degree, terms) = (modulus.monic(f), f.len() - 1, 2 * f.len() - 3);
        let is_long = degree >= TRANSFORM_DEGREE * Transform::channels(modulus, terms);
        let fast = (is_long && terms <= ntt::LONGEST / 2).then(|| {
            let reciprocal = modulus.div_rem(&[vec![0; terms - 1], vec![1]].concat(), &f).0;
            let transform = Transform::new(modulus, terms);
            let spectra = [transform.of(&f), transform.of(&reciprocal)];
            (transform, spectra)
        });
        let lower: Vec<usize> = (0..degree).filter(|&k| f[k] != 0).collect();
        let has_gap = lower.last().is_some_and(|second| second + GAP <= degree);
        let sparse = (has_gap && lower.len() * SPARSE <= degree).then_some(lower);
        Self { modulus, f, fast, sparse }
    }

    pub(crate) fn mul(&self, a: &[u32], b: &[u32]) -> Vec<u32> {
        let is_worth = a.len().min(b.len()) > TRANSFORM_DEGREE / 2;
        self.rem(match &self.fast {
            Some((transform, _)) if is_worth => {
                let (first, second) = (transform.of(a), (a != b).then(|| transform.of(b)));
                transform.product(&first, second.as_ref().unwrap_or(&first), a.len() + b.len() - 1)
            }
            _ => self.modulus.mul(a, b),
        })
    }

    /// The remainder of a product of two elements.
    fn rem(&self, mut g: Vec<u32>) -> Vec<u32> {
        let (modulus, n) = (self.modulus, self.f.len() - 1);
        if g.len() <= n {
            return g;
        }
        if let Some(lower) = &self.sparse {
            // So many top terms can be cancelled at once, as that changes only lower ones.
            let gap = n - lower[lower.len() - 1];
            while g.len() > n {
                let top = g.split_off(n.max(g.len() - gap));
                let shift = g.len() - n;
                for &k in lower {
                    modulus.add_multiple(&mut g[shift + k..], modulus.minus(0, self.f[k]), &top);
                }
            }
            return trimmed(g);
        }
        let (low, high) = g.split_at(n);
        match &self.fast {
            Some((transform, [f, reciprocal])) if high.len() > TRANSFORM_DEGREE / 2 => {
                let quotient = transform.product(&transform.of(high), reciprocal, 2 * n - 3);
                modulus.sub(low, &transform.product(&transform.of(&quotient[n - 2..]), f, n))
            }
            _ => modulus.rem(&g, &self.f),
        }
    }

    pub(crate) fn pow(&self, g: &[u32], exponent: u32, budget: &Budget) -> Result<Vec<u32>> {
        let mut power = vec![1];
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            budget.check()?;
            power = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, g);
            }
        }
        Ok(power)
    }

    /// `g^0` to `g^highest`.
    pub(crate) fn powers(
        &self,
        g: &[u32],
        highest: usize,
        budget: &Budget,
    ) -> Result<Vec<Vec<u32>>> {
        budget.reserve(size_of_val(&self.f[..]).saturating_mul(highest))?;
        let mut powers = vec![vec![1]];
        for last in 0..highest {
            budget.check()?;
            powers.push(self.mul(&powers[last], g));
        }
        Ok(powers)
    }

    /// `h(g)`, given two or more first [`powers`](Self::powers) of `g`: Horner's rule in the last
    /// of them, on combinations of the others (Paterson and Stockmeyer).
    pub(crate) fn compose(
        &self,
        h: &[u32],
        powers: &[Vec<u32>],
        budget: &Budget,
    ) -> Result<Vec<u32>> {
        let (stride, mut sum) = (powers.len() - 1, Vec::new());
        for block in h.chunks(stride).rev() {
            budget.check()?;
            sum = self.mul(&sum, &powers[stride]);
            sum.resize(self.f.len() - 1, 0);
            self.add_combination(&mut sum, block, powers);
            sum = trimmed(sum);
        }
        Ok(sum)
    }

    /// Modulo the small primes of factoring, the whole sum fits in a word and is reduced once.
    fn add_combination(&self, sum: &mut [u32], factors: &[u32], rows: &[Vec<u32>]) {
        let (modulus, terms) = (self.modulus, factors.iter().zip(rows));
        if u64::from(modulus.prime()).pow(2) > u64::from(u32::MAX) / factors.len() as u64 {
            return terms.for_each(|(&c, row)| modulus.add_multiple(sum, c, row));
        }
        let mut totals = vec![0_u32; sum.len()];
        vectorized(
            #[inline(always)]
            || {
                for (&c, row) in terms {
                    for (total, &entry) in totals.iter_mut().zip(row) {
                        *total = total.wrapping_add(c.wrapping_mul(entry));
                    }
                }
            },
        );
        modulus.add_multiple(sum, 1, &totals);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn transforms_and_composition_agree_with_long_division() {
        let (mut random, budget) = (fastrand::Rng::with_seed(17), Budget::unlimited());
        let sizes = [(2, 512), (101, 513), (101, 9), (7, 2), (65_521, 600), (2_147_483_647, 900)];
        for (p, degree) in sizes {
            let modulus = Modulus::new(p);
            let mut draw = |length: usize| -> Vec<u32> {
                (1..length).map(|_| random.u32(..p)).chain([p - 1]).collect()
            };
            let (f, a, h) = (draw(degree + 1), draw(degree), draw(11));
            let reducer = Reducer::new(modulus, &f);
            assert_eq!(reducer.fast.is_some(), degree > 9);
            for b in [draw(degree), draw(degree / 2), vec![p - 1; degree], a.clone(), Vec::new()] {
                assert_eq!(reducer.mul(&a, &b), modulus.mul_mod(&a, &b, &f));
            }
            let trinomial = [vec![1, p - 1], vec![0; degree - 2], vec![1]].concat();
            assert_eq!(
                Reducer::new(modulus, &trinomial).mul(&a, &a),
                modulus.mul_mod(&a, &a, &trinomial)
            );
            let step = |sum: Vec<u32>, &c| modulus.combine(&modulus.mul_mod(&sum, &a, &f), c, &[1]);
            let powers = reducer.powers(&a, 3, &budget).unwrap();
            let composed = reducer.compose(&h, &powers, &budget).unwrap();
            assert_eq!(composed, h.iter().rev().fold(Vec::new(), step));
        }
    }
}

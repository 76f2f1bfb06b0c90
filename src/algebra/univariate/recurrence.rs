//! Minimal polynomials modulo a prime: of a linear recurrence, and of a residue class.

use super::{Modulus, Reducer, trimmed};
use crate::{Budget, Result};

impl Modulus {
    /// The monic `f` of least degree with `sum f[i] s[k + i] = 0` for all `k`, by Berlekamp and
    /// Massey's algorithm. The sequence must have twice as many terms as that degree.
    pub(crate) fn recurrence(self, sequence: &[u32], budget: &Budget) -> Result<Vec<u32>> {
        let backwards: Vec<u32> = sequence.iter().rev().copied().collect();
        let mut current = vec![1];
        // What `current` was before it last grew, divided by the error that it then made.
        let (mut earlier, mut steps_since) = (vec![1], 1);
        for step in 0..sequence.len() {
            if step % 64 == 0 {
                budget.check()?;
            }
            let error = self.dot(&current, &backwards[sequence.len() - 1 - step..]);
            if error != 0 {
                let grows = current.len() < earlier.len() + steps_since;
                let replaced = grows.then(|| current.clone());
                current.resize(current.len().max(earlier.len() + steps_since), 0);
                self.add_multiple(&mut current[steps_since..], self.minus(0, error), &earlier);
                if let Some(replaced) = replaced {
                    (earlier, steps_since) = (vec![0; replaced.len()], 0);
                    self.add_multiple(&mut earlier, self.inverse(error), &replaced);
                }
            }
            steps_since += 1;
        }
        current.reverse();
        Ok(current)
    }

    /// The numerator of `sum s[k] / x^(k + 1)` over a polynomial `f` that `sequence` obeys.
    pub(crate) fn series_numerator(self, f: &[u32], sequence: &[u32]) -> Vec<u32> {
        trimmed((1..f.len()).map(|degree| self.dot(&f[degree..], sequence)).collect())
    }

    /// The monic polynomial whose roots are the values of `g` at the roots of the monic `f`, with
    /// repeats. The prime must exceed the degree of `f`.
    ///
    /// The sums of the powers of those values are traces. With `g^(i + m j)` cut into baby steps
    /// `g^i` and giant steps `g^(m j)`, all of them cost about `2 sqrt(degree)` products.
    pub(crate) fn values_polynomial(
        self,
        g: &[u32],
        f: &[u32],
        budget: &Budget,
    ) -> Result<Vec<u32>> {
        let degree = f.len() - 1;
        let (traces, reducer) = (self.power_sums(f, 2 * degree), Reducer::new(self, f));
        let mut babies = reducer.powers(g, degree.isqrt() + 1, budget)?;
        let stride = babies.pop().expect("there are several powers");
        let (mut sums, mut giant) = (Vec::new(), vec![1]);
        loop {
            budget.check()?;
            let form: Vec<u32> = (0..degree).map(|i| self.dot(&giant, &traces[i..])).collect();
            sums.extend(babies.iter().map(|baby| self.dot(baby, &form)));
            if sums.len() > degree {
                return Ok(self.with_power_sums(&sums[..=degree]));
            }
            giant = reducer.mul(&giant, &stride);
        }
    }

    /// The sums of the 0th, 1st, ... powers of the roots of the monic `f`: the series of `f'/f`.
    fn power_sums(self, f: &[u32], count: usize) -> Vec<u32> {
        let shifted = [vec![0; count], self.derivative(f)].concat();
        let mut sums = self.div_rem(&shifted, f).0;
        sums.reverse();
        sums
    }

    /// Undoes [`power_sums`](Self::power_sums), by Newton's identities.
    fn with_power_sums(self, sums: &[u32]) -> Vec<u32> {
        let degree = sums.len() - 1;
        let (mut f, mut inverses) = (vec![1; degree + 1], vec![1; degree + 1]);
        for k in 1..=degree {
            if k > 1 {
                let p = self.prime() as usize;
                inverses[k] = self.times((p - p / k) as u32, inverses[p % k]);
            }
            let sum = self.dot(&f[degree - k + 1..], &sums[1..]);
            f[degree - k] = self.times(self.minus(0, sum), inverses[k]);
        }
        f
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_find_the_polynomial_with_known_roots() {
        let (modulus, budget) = (Modulus::new(1_000_003), Budget::unlimited());
        let with_roots = |roots: &[u32]| {
            roots.iter().fold(vec![1], |f, &root| modulus.mul(&f, &[modulus.minus(0, root), 1]))
        };
        for count in 1..30 {
            let f = with_roots(&Vec::from_iter(0..count));
            let sums = modulus.power_sums(&f, 2 * count as usize + 3);
            assert_eq!(modulus.recurrence(&sums, &budget).unwrap(), f);
            assert_eq!(modulus.series_numerator(&f, &sums), modulus.derivative(&f));

            let squares: Vec<u32> = (0..count).map(|x| x.abs_diff(3).pow(2)).collect();
            let g = modulus.rem(&with_roots(&[3, 3]), &f);
            assert_eq!(modulus.values_polynomial(&g, &f, &budget).unwrap(), with_roots(&squares));
        }
    }
}

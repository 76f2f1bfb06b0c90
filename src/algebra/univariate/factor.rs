//! Factoring over Z: square-free parts, factors modulo a well-chosen prime, recombination.

use super::knapsack::recombine;
use super::modular_factor::DegreeSplit;
use super::{IntPoly, Modulus};
use crate::algebra::integer::is_prime;
use crate::arrange::Arrange;
use crate::{Budget, Result};

/// Small primes make `p`-th powers cheap; very small ones seldom keep roots apart.
const FIRST_PRIME: u32 = 101;
const PRIMES_COMPARED: usize = 4;
/// More primes are tried for as long as each rules out some degree, up to this many.
const MOST_PRIMES: usize = 12;

impl IntPoly {
    /// The irreducible factors of positive degree with their multiplicities, lowest degree first.
    /// Each is primitive with a positive leading coefficient.
    pub(crate) fn factor(&self, budget: &Budget) -> Result<Vec<(Self, u32)>> {
        let zeros = self.coefficients().iter().take_while(|c| c.is_zero()).count();
        let mut factors = Vec::new();
        if zeros > 0 {
            factors.push((Self::of([0, 1]), zeros as u32));
        }
        let rest = Self::new(self.coefficients()[zeros..].to_vec());
        for (part, multiplicity) in rest.square_free_parts(budget)? {
            factors.extend(split(part, budget)?.into_iter().map(|g| (g, multiplicity)));
        }
        factors.arrange_by(|(f, _), (g, _)| (f.degree(), f).cmp(&(g.degree(), g)));
        Ok(factors)
    }
}

/// The irreducible factors of a primitive square-free polynomial that `x` does not divide.
fn split(f: IntPoly, budget: &Budget) -> Result<Vec<IntPoly>> {
    if f.degree() == 1 {
        return Ok(vec![f]);
    }
    if let Some(factors) = cyclotomic_factors(&f, budget)? {
        return Ok(factors);
    }
    // The degree of a true factor is a sum of degrees of factors modulo every prime.
    let mut possible = vec![true; f.degree() + 1];
    let mut splits = Vec::new();
    for modulus in (FIRST_PRIME..).filter(|&p| is_prime(p)).map(Modulus::new) {
        budget.check()?;
        budget.report(|| format!("factoring: degree {} modulo {}", f.degree(), modulus.prime()));
        let image = modulus.monic(&modulus.image(&f));
        if image.len() <= f.degree() || modulus.gcd(&image, &modulus.derivative(&image)).len() > 1 {
            continue;
        }
        // At most one true factor has more than half the degree. So it takes every local factor
        // that is too large for the others, and those need not be told apart.
        let highest = possible[..=f.degree() / 2].iter().rposition(|&is| is).unwrap_or(1);
        let split = DegreeSplit::new(modulus, &image, highest, budget)?;
        let sums = subset_sums(split.degrees(), f.degree());
        let before = possible.clone();
        possible.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
        if !possible[1..f.degree()].contains(&true) {
            return Ok(vec![f]);
        }
        splits.push(split);
        if splits.len() >= PRIMES_COMPARED && possible == before || splits.len() == MOST_PRIMES {
            break;
        }
    }
    let best = splits.iter().min_by_key(|split| split.degrees().count());
    let best = best.expect("only finitely many primes divide the discriminant");
    recombine(&f, &best.factors(budget)?, best.modulus(), budget)
}

/// The factors of `x^n - 1` or `x^n + 1`, which split far too finely modulo every prime.
fn cyclotomic_factors(f: &IntPoly, budget: &Budget) -> Result<Option<Vec<IntPoly>>> {
    let n = f.degree();
    if f.height() > 1 || f.coefficients()[1..n].iter().any(|c| !c.is_zero()) {
        return Ok(None);
    }
    let order = if f.coefficient(0) == f.leading() { 2 * n } else { n };
    let mut found: Vec<(usize, IntPoly)> = Vec::new();
    for d in (1..=order).filter(|d| order % d == 0) {
        let mut rest = IntPoly::of((0..=d).map(|k| i32::from(k == d) - i32::from(k == 0)));
        for (_, smaller) in found.iter().rev().filter(|(e, _)| d % e == 0) {
            rest = rest.div_exact(smaller, budget)?.expect("its roots are d-th roots of unity");
        }
        found.push((d, rest));
    }
    Ok(Some(
        found
            .into_iter()
            .filter(|(d, _)| order == n || !n.is_multiple_of(*d))
            .map(|(_, g)| g)
            .collect(),
    ))
}

fn subset_sums(parts: impl Iterator<Item = usize>, total: usize) -> Vec<bool> {
    let mut reached = vec![false; total + 1];
    reached[0] = true;
    for part in parts {
        (part..=total).rev().for_each(|sum| reached[sum] |= reached[sum - part]);
    }
    reached
}

#[cfg(test)]
mod tests {
    use crate::algebra::integer::IBig;

    use super::*;

    fn assert_factors_back(mut expected: Vec<(IntPoly, u32)>) {
        let copies = expected.iter().flat_map(|(f, n)| std::iter::repeat_n(f, *n as usize));
        let product = copies.fold(IntPoly::of([-6]), |product, f| &product * f);
        let mut found = product.factor(&Budget::unlimited()).unwrap();
        expected.sort();
        found.sort();
        assert_eq!(found, expected);
    }

    /// Irreducible by Eisenstein's criterion at 2.
    fn eisenstein(degree: usize, size: usize, random: &mut fastrand::Rng) -> IntPoly {
        let mut coefficients = IntPoly::random(degree, size, random).coefficients().to_vec();
        coefficients.iter_mut().for_each(|c| *c *= 2);
        coefficients[0] = &coefficients[0] * 2 + 2;
        coefficients[degree] += 1;
        IntPoly::new(coefficients).primitive()
    }

    /// The minimal polynomial of the sum of the square roots of these primes. Modulo any prime,
    /// its factors have degree 1 or 2.
    fn swinnerton_dyer(primes: &[u32]) -> IntPoly {
        let x = IntPoly::of([0, 1]);
        primes.iter().fold(x.clone(), |f, &p| {
            let p = IBig::from(p);
            // f(x + sqrt(p)) = even + odd sqrt(p), by Horner's rule.
            let (mut even, mut odd) = (IntPoly::default(), IntPoly::default());
            for c in f.coefficients().iter().rev() {
                let next = &(&(&even * &x) + &odd.scaled(&p)) + &IntPoly::of([c.clone()]);
                (odd, even) = (&(&odd * &x) + &even, next);
            }
            &(&even * &even) - &(&odd * &odd).scaled(&p)
        })
    }

    #[test]
    fn products_of_irreducibles_factor_back() {
        let mut random = fastrand::Rng::with_seed(6);
        for _ in 0..60 {
            let factors = (1..=random.usize(1..6)).map(|i| {
                let f = eisenstein(3 * i - random.usize(..3), random.usize(1..20), &mut random);
                (f, random.u32(1..3))
            });
            assert_factors_back(factors.collect());
        }
    }

    #[test]
    fn degree_two_hundred_factors_back() {
        let mut random = fastrand::Rng::with_seed(7);
        for degrees in [[40, 70, 100], [1, 5, 150]] {
            assert_factors_back(degrees.map(|n| (eisenstein(n, 8, &mut random), 1)).into());
        }
    }

    #[test]
    fn many_factors_modulo_every_prime_are_recombined() {
        let sums = [&[2, 3, 5, 7, 11, 13][..], &[2, 3, 5, 7, 17], &[3, 5, 7]];
        assert_factors_back(sums.map(|primes| (swinnerton_dyer(primes), 1)).into());
    }

    #[test]
    fn roots_of_unity_fall_into_one_factor_for_each_divisor() {
        let binomial =
            |sign| IntPoly::of((0..=120).map(|k| i32::from(k == 120) + sign * i32::from(k == 0)));
        for (f, count) in [(binomial(-1), 16), (binomial(1), 4)] {
            let mut factors = f.factor(&Budget::unlimited()).unwrap();
            assert_eq!(factors.len(), count);
            // With one more factor, the general method has to find them.
            factors.push((IntPoly::of([2, 1]), 1));
            assert_eq!(
                factors.iter().fold(IntPoly::of([1]), |all, (g, _)| &all * g),
                &f * &IntPoly::of([2, 1])
            );
            assert_factors_back(factors);
        }
    }

    #[test]
    fn factors_that_stay_whole_are_found_beside_those_that_split() {
        let quadratics = (0..40).map(|k| (IntPoly::of([9 * k * k - 2, 18 * k, 9]), 1));
        assert_factors_back(quadratics.chain([(swinnerton_dyer(&[2, 3, 5, 7]), 1)]).collect());
    }

    #[test]
    fn many_rational_roots_are_all_found() {
        assert_factors_back((0..60).map(|k| (IntPoly::of([-k, 1]), 1)).collect());
    }
}

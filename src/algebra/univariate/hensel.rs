//! Hensel lifting: from factors modulo a prime to factors modulo a high power of it.

use crate::algebra::integer::IBig;
use crate::threads;

use super::big::balanced;
use super::{IntPoly, Modulus};
use crate::{Budget, Result};

/// From this degree of both divisor and quotient, division goes through a power series.
const SERIES_DIVISION_DEGREE: usize = 32;
/// The digits in base `p` of a polynomial from which its halves get a thread each.
const WORTH_A_THREAD: usize = 2000;

/// Polynomials modulo a prime power, with the coefficients nearest to zero.
pub(super) struct PrimePower {
    pub(super) value: IBig,
}

impl PrimePower {
    pub(super) fn new(modulus: Modulus, exponent: usize) -> Self {
        Self { value: IBig::from(modulus.prime()).pow(exponent) }
    }

    pub(super) fn reduce(&self, f: &IntPoly) -> IntPoly {
        f.map(|c| balanced(c, &self.value))
    }

    pub(super) fn mul(&self, f: &IntPoly, g: &IntPoly) -> IntPoly {
        self.reduce(&(f * g))
    }

    /// The quotient and the remainder by a monic `g`.
    pub(super) fn div_rem(
        &self,
        f: &IntPoly,
        g: &IntPoly,
        budget: &Budget,
    ) -> Result<(IntPoly, IntPoly)> {
        let length = f.coefficients().len().saturating_sub(g.degree());
        if length.min(g.degree()) >= SERIES_DIVISION_DEGREE {
            let quotient = self.series_quotient(f, g, length, budget)?;
            let rest = self.reduce(&(f - &(&quotient * g)));
            return Ok((quotient, rest));
        }
        let mut rest = f.coefficients().to_vec();
        let mut quotient = vec![IBig::ZERO; length];
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            budget.check()?;
            *digit = balanced(&rest.pop().unwrap_or_default(), &self.value);
            rest[shift..].iter_mut().zip(g.coefficients()).for_each(|(r, c)| *r -= c * &*digit);
        }
        Ok((IntPoly::new(quotient), self.reduce(&IntPoly::new(rest))))
    }

    /// Read backwards, the quotient is a quotient of power series; Newton's method inverts `g`.
    fn series_quotient(
        &self,
        f: &IntPoly,
        g: &IntPoly,
        length: usize,
        budget: &Budget,
    ) -> Result<IntPoly> {
        let top = |f: &IntPoly, n| IntPoly::of(f.coefficients().iter().rev().take(n).cloned());
        let low =
            |f: IntPoly, n| self.reduce(&IntPoly::of(f.coefficients().iter().take(n).cloned()));
        let mut inverse = IntPoly::of([1]);
        for known in doubling_steps(length) {
            budget.check()?;
            let error = &low(&top(g, known) * &inverse, known) - &IntPoly::of([1]);
            inverse = &inverse - &low(&error * &inverse, known);
        }
        let backwards = low(&top(f, length) * &inverse, length);
        Ok(IntPoly::of((0..length).rev().map(|degree| backwards.coefficient(degree).clone())))
    }
}

/// Increasing numbers that end in `target`, each at most twice the one before, the first after 1.
fn doubling_steps(target: usize) -> Vec<usize> {
    let halves = std::iter::successors(Some(target), |n| Some(n.div_ceil(2)));
    let mut steps: Vec<usize> = halves.take_while(|&n| n > 1).collect();
    steps.reverse();
    steps
}

/// Monic factors of `f` modulo `p^exponent`, from its coprime monic factors modulo `p`.
pub(super) fn lift_factors(
    f: &IntPoly,
    factors: &[Vec<u32>],
    modulus: Modulus,
    exponent: usize,
    budget: &Budget,
) -> Result<Vec<IntPoly>> {
    let power = PrimePower::new(modulus, exponent);
    budget.reserve(exponent.saturating_mul(f.degree()).saturating_mul(64))?;
    let lead = modulus.reciprocal(modulus.residue(f.leading()));
    let mut inverse = IBig::from(lead.expect("the prime does not divide the leading coefficient"));
    for _ in doubling_steps(exponent) {
        inverse = balanced(&(&inverse * (2 - &inverse * f.leading())), &power.value);
    }
    lift_monic(power.reduce(&f.scaled(&inverse)), factors, modulus, exponent, budget)
}

fn lift_monic(
    f: IntPoly,
    factors: &[Vec<u32>],
    modulus: Modulus,
    exponent: usize,
    budget: &Budget,
) -> Result<Vec<IntPoly>> {
    if factors.len() == 1 {
        return Ok(vec![f]);
    }
    // Halves of equal degree keep the large factors near the root of the recursion.
    let (mut cut, mut degree) = (1, factors[0].len() - 1);
    while cut + 1 < factors.len() && 2 * degree + factors[cut].len() <= f.degree() {
        (cut, degree) = (cut + 1, degree + factors[cut].len() - 1);
    }
    let (left, right) = factors.split_at(cut);
    let product = |half: &[Vec<u32>]| half.iter().fold(vec![1], |all, g| modulus.mul(&all, g));
    let (g, h) = lift_pair(&f, &product(right), &product(left), modulus, exponent, budget)?;
    let threads = threads::available_if(f.degree() * exponent > WORTH_A_THREAD).min(2);
    let lift = |(half, factors)| lift_monic(half, factors, modulus, exponent, budget);
    Ok(threads::share(threads, [(h, left), (g, right)], lift)?.concat())
}

/// Lifts `f = g h` by Newton's method on `h`, keeping `1 / g` modulo `h` at half the precision.
fn lift_pair(
    f: &IntPoly,
    g: &[u32],
    h: &[u32],
    modulus: Modulus,
    exponent: usize,
    budget: &Budget,
) -> Result<(IntPoly, IntPoly)> {
    let mut inverse = IntPoly::of(modulus.inverse_mod(g, h).expect("the factors are coprime"));
    let mut h = IntPoly::of(h.iter().copied());
    let mut known = PrimePower::new(modulus, 1);
    for step in doubling_steps(exponent) {
        let power = PrimePower::new(modulus, step);
        let (g, error) = power.div_rem(&power.reduce(f), &h, budget)?;
        let short_h = known.reduce(&h);
        let rem = |f: &IntPoly| Ok::<_, crate::Error>(known.div_rem(f, &short_h, budget)?.1);
        let unit = rem(&known.mul(&rem(&known.reduce(&g))?, &inverse))?;
        inverse = rem(&known.mul(&inverse, &(&IntPoly::of([2]) - &unit)))?;
        let correction = rem(&known.mul(&error.map(|c| c / &known.value), &inverse))?;
        h = power.reduce(&(&h + &correction.scaled(&known.value)));
        known = power;
    }
    Ok((known.div_rem(f, &h, budget)?.0, h))
}

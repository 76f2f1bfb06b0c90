//! Numbers of the form `(a + b c) / (d + e c)`, where `c` is the cosine of a rational angle.
//!
//! Such a number lies in the field of `cos(2 pi / n)` and has its degree. The four integers are
//! guessed by lattice reduction.

use num_integer::gcd;

use super::ClosedForm;
use super::sum::{Atom, Sum};
use crate::algebra::integer::IBig;
use crate::algebra::lift::Primes;
use crate::algebra::real::{Interval, RealNumber};
use crate::algebra::univariate::relations::integer_relations;
use crate::algebra::univariate::{IntPoly, Modulus, Reducer};
use crate::{Budget, Result};

/// Angles are multiples of a turn over at most this. It reaches every degree up to 12.
const FINEST: u32 = 84;
const HIGHEST_DEGREE: usize = 12;
/// The binary places from which the integers are guessed.
const PLACES: usize = 256;

pub(super) fn forms(number: &RealNumber, budget: &Budget) -> Result<Vec<ClosedForm>> {
    let (f, mut forms) = (number.minimal(), Vec::new());
    if f.degree() > HIGHEST_DEGREE || !(1e-3..1e3).contains(&number.to_f64().abs()) {
        return Ok(forms);
    }
    // Twice an odd number gives the same cosines as that number, but for their signs.
    for n in (5..=FINEST).filter(|n| n % 4 != 2) {
        let coprime = (1..=n / 2).filter(|&k| gcd(k, n) == 1);
        if coprime.clone().count() != f.degree() || !splits_like_cosines(f, n, budget)? {
            continue;
        }
        // From the largest down, these are twice the cosines of 0, 1, 2, ... n-ths of a half turn.
        let twice = RealNumber::roots_of(&doubled_chebyshev(2 * n), budget)?;
        for k in coprime.map(|k| (2 * k).min(n - 2 * k)) {
            let (common, value) = (gcd(k, n), &twice[(n - k) as usize]);
            let cosine = Atom::Cosine((k / common, n / common), value.clone());
            forms.extend(quotient(number, cosine, value, budget)?);
        }
    }
    Ok(forms)
}

/// Whether `f` splits into linear factors modulo a few primes that are 1 modulo `n`, as it must
/// if its roots lie in the field of the `n`-th roots of unity.
fn splits_like_cosines(f: &IntPoly, n: u32, budget: &Budget) -> Result<bool> {
    let mut primes = Primes::with_roots_of_unity((), n);
    for _ in 0..6 {
        let modulus = Modulus::from(primes.next()?);
        let image = modulus.image(f);
        if image.len() > f.degree()
            && Reducer::new(modulus, &image).pow(&[0, 1], modulus.prime(), budget)? != [0, 1]
        {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The polynomial that takes `2 cos(a)` to `2 cos(n a) - 2`.
fn doubled_chebyshev(n: u32) -> IntPoly {
    let (x, two) = (IntPoly::of([0, 1]), IntPoly::of([2]));
    let step = |(earlier, later): (IntPoly, IntPoly), _| (later.clone(), &(&x * &later) - &earlier);
    &(0..n).fold((two.clone(), x.clone()), step).0 - &two
}

/// The number as a quotient of two short linear expressions in the cosine, if it seems to be one.
fn quotient(
    number: &RealNumber,
    cosine: Atom,
    twice: &RealNumber,
    budget: &Budget,
) -> Result<Option<ClosedForm>> {
    let (x, t) = (number.enclose(PLACES + 32, budget)?, twice.enclose(PLACES + 32, budget)?);
    let numbers = [Interval::integer(&IBig::ONE, 2), t.clone(), x.clone(), &x * &t];
    let relations = integer_relations(&numbers.map(|value| value.fixed(PLACES)), PLACES, budget)?;
    let [relation] = &relations[..] else { return Ok(None) };
    let linear =
        |a: i64, b: i64| Sum::new([(a.into(), Atom::One), ((2 * b).into(), cosine.clone())]);
    Ok(Some(ClosedForm::new(linear(-relation[0], -relation[1]), linear(relation[2], relation[3]))))
}

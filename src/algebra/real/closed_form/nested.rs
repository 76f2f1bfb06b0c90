//! Numbers of degree 8 in square roots.
//!
//! Such a number `x` is quadratic over a real field of degree 4. Its conjugate `y` over that field
//! is then real, both `(x + y) / 2` and `((x - y) / 2)^2` lie in the field, and `x` is the first
//! plus or minus the square root of the second. So each other real root is tried as `y`.

use super::ClosedForm;
use super::sum::Sum;
use crate::algebra::integer::{IBig, is_prime};
use crate::algebra::real::{Interval, RealNumber};
use crate::algebra::univariate::{IntPoly, Modulus, Reducer};
use crate::{Budget, Result};

const DEGREE: usize = 8;
const PAIRS: usize = DEGREE * (DEGREE - 1) / 2;
const PRIMES_TESTED: usize = 10;

/// Whether `f` has degree 8, and modulo several primes only factors whose degrees divide 8.
pub(super) fn may_be_constructible(f: &IntPoly, budget: &Budget) -> Result<bool> {
    if f.degree() != DEGREE {
        return Ok(false);
    }
    let moduli = (11..).filter(|&p| is_prime(p)).map(Modulus::new);
    let images = moduli.map(|modulus| (modulus, modulus.image(f)));
    let good = images.filter(|(modulus, image)| modulus.radical(image).len() > DEGREE);
    for (modulus, image) in good.take(PRIMES_TESTED) {
        let reducer = Reducer::new(modulus, &image);
        let frobenius = |g: Vec<u32>, _| reducer.pow(&g, modulus.prime(), budget);
        if (0..DEGREE).try_fold(vec![0, 1], frobenius)? != [0, 1] {
            return Ok(false);
        }
    }
    Ok(true)
}

/// One form for each conjugate that gives one. All have an integer for their denominator.
pub(super) fn forms(x: &RealNumber, budget: &Budget) -> Result<Vec<ClosedForm>> {
    let [means, squares] = pair_polynomials(x.minimal());
    let (means, squares) =
        (RealNumber::roots_of(&means, budget)?, RealNumber::roots_of(&squares, budget)?);
    let mut forms = Vec::new();
    for y in RealNumber::roots_of_irreducible(x.minimal(), budget)?.iter().filter(|&y| y != x) {
        let half = |bits: usize, sign: i8| {
            let [two, sign] = [2, sign].map(|n| Interval::integer(&n.into(), bits));
            Ok((&x.enclose(bits, budget)? + &(&sign * &y.enclose(bits, budget)?)).checked_div(&two))
        };
        let mean = RealNumber::among(means.clone(), &|bits| half(bits, 1), budget)?;
        let square = |bits| half(bits, -1).map(|half| half.map(|half| &half * &half));
        let square = RealNumber::among(squares.clone(), &square, budget)?;
        if mean.minimal().degree().max(square.minimal().degree()) <= DEGREE / 2
            && let Some(mean) = mean.closed_form(budget)?
            && let Some(offset) = square_root(&square, budget)?
        {
            let (m, d) = (denominator(&mean), denominator(&offset));
            let offset = offset.above.times(&(m * x.compare(y, budget)? as i8));
            forms.push(ClosedForm::over(mean.above.times(d).plus(offset), m * d));
        }
    }
    Ok(forms)
}

fn denominator(form: &ClosedForm) -> &IBig {
    form.below.as_integer().expect("forms of degree up to 4 stand over an integer")
}

/// The form of the root of a positive number, without a new root sign if its degree allows.
fn square_root(square: &RealNumber, budget: &Budget) -> Result<Option<ClosedForm>> {
    let root = square.sqrt(budget)?;
    if root.minimal().degree() < DEGREE {
        return root.closed_form(budget);
    }
    Ok(square.closed_form(budget)?.map(|form| {
        let below = denominator(&form);
        ClosedForm::new(form.above.times(below).root(2), Sum::integer(below.clone()))
    }))
}

/// The polynomials whose roots are `(x + y) / 2` and `((x - y) / 2)^2` for all pairs of roots of
/// `f`, from the sums of their powers.
fn pair_polynomials(f: &IntPoly) -> [IntPoly; 2] {
    // The roots times the leading coefficient are algebraic integers, so all sums are integers.
    let lead = f.leading();
    let monic: Vec<IBig> =
        (1..=DEGREE).map(|k| f.coefficient(DEGREE - k) * lead.pow(k - 1)).collect();
    let mut sums = vec![IBig::from(DEGREE)];
    for k in 1..=2 * PAIRS {
        let earlier: IBig = monic.iter().zip(sums[1..].iter().rev()).map(|(c, s)| c * s).sum();
        sums.push(-earlier - monic.get(k - 1).map_or(IBig::ZERO, |c| c * k));
    }
    // The sum of (x + sign y)^k over all ordered pairs, equal roots included.
    let over_pairs = |k: usize, sign: i8| {
        let (mut binomial, mut total) = (IBig::ONE, IBig::ZERO);
        for j in 0..=k {
            total += &binomial * &sums[j] * &sums[k - j];
            binomial = binomial * sign * (k - j) / (j + 1);
        }
        total
    };
    let of_sums = (1..=PAIRS).map(|k| (over_pairs(k, 1) - (&sums[k] << k)) / 2);
    let of_squares = (1..=PAIRS).map(|k| over_pairs(2 * k, -1) / 2);
    [
        with_power_sums(of_sums.collect(), 2 * lead),
        with_power_sums(of_squares.collect(), 4 * lead * lead),
    ]
}

/// The polynomial whose roots, times `scale`, have these sums of first, second, ... powers.
fn with_power_sums(sums: Vec<IBig>, scale: IBig) -> IntPoly {
    let mut highest_first = vec![IBig::ONE];
    for k in 1..=sums.len() {
        let total: IBig = highest_first.iter().rev().zip(&sums).map(|(c, s)| c * s).sum();
        highest_first.push(-total / k);
    }
    IntPoly::of(highest_first.iter().rev().enumerate().map(|(degree, c)| c * scale.pow(degree)))
}

//! Roots of order 3 and more: of a fraction, and in Cardano's formula.

use super::ClosedForm;
use super::sum::Sum;
use crate::algebra::integer::IBig;
use crate::algebra::integer::ops::Abs;
use crate::algebra::real::RealNumber;
use crate::algebra::univariate::IntPoly;

/// Roots of higher orders are written by their polynomials just as well.
const HIGHEST_ORDER: usize = 32;

/// The form of a root of `a x^n - b`.
pub(super) fn pure_root(number: &RealNumber) -> Option<ClosedForm> {
    let (f, order) = (number.minimal(), number.minimal().degree());
    if order > HIGHEST_ORDER || !f.coefficients()[1..order].iter().all(IBig::is_zero) {
        return None;
    }
    let (a, sign) = (f.leading(), IBig::from(number.sign() as i8));
    let radicand = Sum::integer(f.coefficient(0).abs() * a.pow(order - 1));
    Some(ClosedForm::over(radicand.root(order).times(&sign), a.clone()))
}

/// The form of the root of a cubic with one real root. Three real roots have none in real radicals.
pub(super) fn cardano(f: &IntPoly) -> Option<ClosedForm> {
    let [d, c, b, a] = f.coefficients() else { return None };
    // y = 3 a x + b is a root of y^3 + 3 p y + q, and 2 y = cbrt(-4 q + 4 s) + cbrt(-4 q - 4 s).
    let p: IBig = 3 * a * c - b * b;
    let q: IBig = 2 * b.pow(3) - 9 * a * b * c + 27 * a * a * d;
    let square: IBig = &q * &q + 4 * p.pow(3);
    let s = (square > IBig::ZERO).then(|| Sum::integer(square).root(2))?;
    let cube_root = |scale: i8| Sum::integer(-4 * &q).plus(s.times(&scale.into())).root(3);
    let above = Sum::integer(-2 * b).plus(cube_root(4)).plus(cube_root(-4));
    Some(ClosedForm::over(above, 6 * a))
}

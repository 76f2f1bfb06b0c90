//! Closed forms of algebraic numbers.
//!
//! Every number of degree 1, 2 or 4 that can be written in square roots is. Above that, a form is
//! given only if it is short enough to help a reader. Each is proved to equal its number.

mod cosines;
mod cube_roots;
mod nested;
mod square_roots;
mod sum;
#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::Arc;

use square_roots::TwoRoots;
use sum::Sum;

use super::{Interval, RealNumber, refine_until};
use crate::algebra::integer::IBig;
use crate::algebra::univariate::IntPoly;
use crate::algebra::univariate::big::{gcd, is_negative};
use crate::{Budget, Error, Result};

/// A longer text says less than the minimal polynomial does.
const LONGEST: usize = 100;
/// No polynomial with coefficients of more bits is searched for a short form.
const HIGHEST: usize = 64;

/// A number written with integers, roots, and cosines of rational angles. It displays as
/// `(9 - 4*sqrt(2))/49`, `1 + cbrt(2)`, `2^(1/5)` or `2*cos(2*pi/7)`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ClosedForm {
    above: Sum,
    below: Sum,
}

impl ClosedForm {
    pub(super) fn of(number: &RealNumber, budget: &Budget) -> Result<Option<Self>> {
        let f = number.minimal();
        if matches!(f.degree(), 1 | 2 | 4) {
            return Ok(TwoRoots::of(number, budget)?.map(TwoRoots::into_form));
        }
        if f.height() > HIGHEST {
            return Ok(None);
        }
        let mut forms = cosines::forms(number, budget)?;
        forms.extend(cube_roots::pure_root(number).or_else(|| cube_roots::cardano(f)));
        if nested::may_be_constructible(f, budget)? {
            forms.extend(nested::forms(number, budget)?);
            let inverses = nested::forms(&reciprocal(number, budget)?, budget)?.into_iter();
            forms.extend(inverses.map(|Self { above, below }| Self::new(below, above)));
        }
        let lengths = forms.into_iter().map(|form| (form.to_string().len(), form));
        match lengths.min_by_key(|(length, _)| *length) {
            Some((..=LONGEST, form)) if form.equals(number, budget)? => Ok(Some(form)),
            Some((..=LONGEST, form)) => {
                Err(Error::Internal(format!("{form} is a wrong closed form")))
            }
            _ => Ok(None),
        }
    }

    /// The root of an irreducible quadratic with the larger or the smaller imaginary part.
    pub(super) fn quadratic(f: &IntPoly, larger: bool) -> Option<Self> {
        Some(TwoRoots::quadratic(f, larger))
            .filter(|form| form.is_root_of(f))
            .map(TwoRoots::into_form)
    }

    /// In lowest terms, with a denominator that begins with a positive term.
    fn new(above: Sum, below: Sum) -> Self {
        let sign = if is_negative(&below.terms()[0].0) { -1 } else { 1 };
        let common = gcd(&above.content(), &below.content()) * sign;
        Self { above: above.divided(&common), below: below.divided(&common) }
    }

    fn over(above: Sum, below: IBig) -> Self {
        Self::new(above, Sum::integer(below))
    }

    /// Decides equality exactly. With `f` the minimal polynomial and `n` its degree,
    /// `(2 below)^n f(above / below)` is an algebraic integer. Unless it is zero, its conjugates
    /// multiply to 1 or more in size, so bounds on them and on their number keep it away from zero.
    fn equals(&self, number: &RealNumber, budget: &Budget) -> Result<bool> {
        let f = number.minimal();
        let size = self.above.conjugate_bits().max(self.below.conjugate_bits()) + 1;
        let conjugate_bits = f.height() + f.degree() * (size + 1);
        let separation = Sum::field_degree([&self.above, &self.below]) * conjugate_bits;
        refine_until(separation + 2 * conjugate_bits + 64, |bits| {
            let (above, below) =
                (self.above.enclose(bits, budget)?, self.below.enclose(bits, budget)?);
            let Some(value) = above.zip(below).and_then(|(a, b)| a.checked_div(&b)) else {
                return Ok(Some(false));
            };
            let image = f.enclose(&value, budget)?;
            Ok(match image.magnitude() < Some(-(separation as isize)) {
                true => number.is_root_in(&value),
                false => (!image.contains_zero()).then_some(false),
            })
        })
    }

    /// The form for LaTeX's math mode, such as `\frac{9 - 4\sqrt{2}}{49}`.
    pub fn latex(&self) -> String {
        let (sign, above) = match self.above.terms() {
            [(c, _)] if is_negative(c) => ("-", self.above.divided(&IBig::NEG_ONE).latex()),
            _ => ("", self.above.latex()),
        };
        match self.below.as_integer().is_some_and(IBig::is_one) {
            true => format!("{sign}{above}"),
            false => format!("{sign}\\frac{{{above}}}{{{}}}", self.below.latex()),
        }
    }
}

impl fmt::Display for ClosedForm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (above, below) = (self.above.text(), self.below.text());
        if below == "1" {
            return out.write_str(&above);
        }
        let is_one_factor = self.below.as_integer().is_some()
            || matches!(self.below.terms(), [(c, _)] if c.is_one());
        let above = if self.above.terms().len() > 1 { format!("({above})") } else { above };
        if is_one_factor {
            write!(out, "{above}/{below}")
        } else {
            write!(out, "{above}/({below})")
        }
    }
}

/// `1 / x`, for an irrational `x`.
fn reciprocal(x: &RealNumber, budget: &Budget) -> Result<RealNumber> {
    let reversed = IntPoly::of(x.minimal().coefficients().iter().rev().cloned()).primitive();
    let roots = RealNumber::roots_of_irreducible(&Arc::new(reversed), budget)?;
    let enclose =
        |bits| Ok(Interval::integer(&IBig::ONE, bits).checked_div(&x.enclose(bits, budget)?));
    RealNumber::among(roots, &enclose, budget)
}

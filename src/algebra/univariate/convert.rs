//! Between dense integer polynomials and the sparse ones of a ring over Q.

use crate::algebra::integer::IBig;

use super::IntPoly;
use crate::algebra::integer::{clear_denominators, ratio};
use crate::algebra::{Polynomial, Rationals, Ring};
use crate::{Budget, Result};

impl IntPoly {
    /// A positive multiple of `f`, if exactly one variable occurs in it.
    pub(crate) fn from_univariate(
        f: &Polynomial<Rationals>,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        if f.variables().len() != 1 {
            return Ok(None);
        }
        let length = f.degree() as usize + 1;
        budget.reserve(length.saturating_mul(size_of::<IBig>()))?;
        let mut coefficients = vec![IBig::ZERO; length];
        let (integers, _) = clear_denominators(f.terms().iter().map(|term| &term.coefficient));
        for (term, integer) in f.terms().iter().zip(integers) {
            coefficients[term.monomial.degree() as usize] = integer;
        }
        Ok(Some(Self::new(coefficients)))
    }
}

impl Ring<Rationals> {
    /// `f(g)`.
    pub(crate) fn compose(
        &self,
        f: &IntPoly,
        g: &Polynomial<Rationals>,
        budget: &Budget,
    ) -> Result<Polynomial<Rationals>> {
        f.coefficients().iter().rev().try_fold(Polynomial::zero(), |sum, c| {
            Ok(self.add(&self.mul(&sum, g, budget)?, &self.constant(ratio(c, &IBig::ONE))))
        })
    }
}

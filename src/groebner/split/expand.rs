//! Structured generators written out as polynomials.

use super::interpolate::Expander;
use super::{Ideal, RootSet, Unity};
use crate::algebra::{Field, Monomial, Order, Polynomial, PrimeField, Rationals, Ring};
use crate::{Budget, Result};

/// A ring, and polynomials in it.
pub(crate) type Expanded<F> = (Ring<F>, Vec<Polynomial<F>>);

impl Ideal {
    /// The ring GF(p)\[x1, x2, ...\] and the generators as polynomials of it: `x^k - 1` for each
    /// variable, the pair polynomials, the univariate generators, and then all others.
    pub fn generators(
        &self,
        order: Order,
        budget: &Budget,
    ) -> Result<(Ring<PrimeField>, Vec<Polynomial<PrimeField>>)> {
        let unity = self.unity();
        let (ring, mut generators) = self.symmetric_generators(unity.field, order, budget)?;
        for (&variable, roots) in &self.allowed {
            budget.check()?;
            generators.push(unity.univariate(&ring, variable, roots));
        }
        let mut expander = Expander::new(&unity, &ring, budget);
        for general in &self.general {
            generators.extend(expander.expand(general)?);
        }
        Ok((expander.ring().clone(), generators))
    }

    /// Whether the generators have integer coefficients that do not depend on z.
    pub(crate) fn is_rational(&self) -> bool {
        self.general.is_empty() && self.allowed.values().all(RootSet::is_empty)
    }

    /// The generators over Q, of an ideal that [`is_rational`](Self::is_rational).
    pub(crate) fn rational_generators(
        &self,
        order: Order,
        budget: &Budget,
    ) -> Result<Expanded<Rationals>> {
        debug_assert!(self.is_rational());
        let (ring, mut generators) = self.symmetric_generators(Rationals, order, budget)?;
        generators.extend(self.allowed.keys().map(|&x| pair_polynomial(&ring, self.roots, x, x)));
        Ok((ring, generators))
    }

    fn symmetric_generators<F: Field>(
        &self,
        field: F,
        order: Order,
        budget: &Budget,
    ) -> Result<Expanded<F>> {
        const TERM_BYTES: usize = 160;
        let terms = 2 * self.variables() + self.pairs.pair_count().saturating_mul(self.roots);
        budget.reserve(terms.saturating_mul(TERM_BYTES))?;
        let ring = Ring::numbered(field, self.variables(), order);
        let mut generators = Vec::new();
        for variable in 0..self.variables() {
            budget.check()?;
            let power = Monomial::power(variable, self.roots as u32);
            generators.push(
                ring.polynomial([(field.one(), power), (field.integer(-1), Monomial::one())]),
            );
        }
        for (x, y) in self.pairs.pairs() {
            budget.check()?;
            generators.push(pair_polynomial(&ring, self.roots, x, y));
        }
        Ok((ring, generators))
    }
}

/// `x^(k-1) + x^(k-2) y + ... + y^(k-1)`.
pub(crate) fn pair_polynomial<F: Field>(ring: &Ring<F>, k: usize, x: u32, y: u32) -> Polynomial<F> {
    let (x, y, top) = (x.min(y) as usize, x.max(y) as usize, k as u32 - 1);
    ring.polynomial((0..=top).map(|exponent| {
        let monomial = if x == y {
            Monomial::power(x, top)
        } else {
            Monomial::from_sorted([(x, top - exponent), (y, exponent)])
        };
        (ring.field().one(), monomial)
    }))
}

impl Unity {
    /// The monic polynomial in `variable` with these roots.
    pub(crate) fn univariate(
        &self,
        ring: &Ring<PrimeField>,
        variable: u32,
        roots: &RootSet,
    ) -> Polynomial<PrimeField> {
        let field = self.field;
        let mut descending = vec![1];
        for root in roots.iter() {
            descending.push(0);
            for at in (1..descending.len()).rev() {
                let product = field.mul(&descending[at - 1], &self.values[usize::from(root)]);
                descending[at] = field.sub(&descending[at], &product);
            }
        }
        let powers = (0..).map(|exponent| Monomial::power(variable as usize, exponent));
        ring.polynomial(descending.into_iter().rev().zip(powers))
    }
}

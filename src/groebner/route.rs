//! The choice of algorithms that leads to a reduced basis.
//!
//! Under an order that refines degree, F4 runs directly. Under lex and elimination orders it can be
//! either far quicker or far slower than a detour through degrevlex, and nothing tells which in
//! advance. So the routes take turns, each with an allowance of matrix entries that keeps growing.
//! Allowances count work and not time, so the same input always takes the same route.

use num_traits::ToPrimitive;

use super::division::lead;
use super::f4::{self, Plan};
use super::{Basis, Certainty, fglm, modular};
use crate::algebra::{Field, Order, Polynomial, Ring};
use crate::arrange::Arrange;
use crate::{Budget, Result};

/// The first allowance of a direct run in an order that does not refine degree.
const FIRST_ALLOWANCE: usize = 4_000;
/// How many times larger that of a run by degrees is.
const GRADED_ADVANTAGE: usize = 1 << 10;
const GROWTH: usize = 8;
/// FGLM on `d` standard monomials takes about as long as `d^3` over this many matrix entries.
const FGLM_STEPS_PER_ENTRY: usize = 2_000;
/// In shape position it takes `d^2` steps for each member of the basis, and for this many more.
const SHAPE_ROWS: usize = 32;

/// The reduced Gröbner basis, in the ring's order, of the ideal that `generators` generate.
///
/// Over Q the work is done modulo primes and checked at a fresh one, and over GF(p) large matrices
/// are reduced with the help of chance; [`Basis::certainty`] tells. See [`proved_basis`] for a proof.
///
/// [`proved_basis`]: super::proved_basis
pub fn basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    budget: &Budget,
) -> Result<Basis<F>> {
    Route::new(0, budget).basis(ring, generators)
}

/// The basis under `order` of the ideal with this degrevlex basis.
pub(crate) fn reordered<F: Field>(
    graded: &Basis<F>,
    order: Order,
    budget: &Budget,
) -> Result<Basis<F>> {
    let (ring, members) = (graded.ring().with_order(order), graded.polynomials());
    Route::new(0, budget).convert(&ring, graded, members, first_allowance(members))
}

fn first_allowance<F: Field>(generators: &[Polynomial<F>]) -> usize {
    FIRST_ALLOWANCE + 4 * generators.iter().map(|f| f.terms().len()).sum::<usize>()
}

#[derive(Clone, Copy)]
pub(super) struct Route<'a> {
    /// Only the members that are free of this many first variables are wanted.
    eliminated: usize,
    /// Over GF(p), leave nothing to chance.
    exact: bool,
    budget: &'a Budget,
}

impl<'a> Route<'a> {
    pub(super) fn new(eliminated: usize, budget: &'a Budget) -> Self {
        Self { eliminated, exact: false, budget }
    }

    pub(super) fn exact(self) -> Self {
        Self { exact: true, ..self }
    }

    pub(super) fn basis<F: Field>(
        self,
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
    ) -> Result<Basis<F>> {
        let generators: Vec<_> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
        if generators.len() <= 1 {
            let members = generators.iter().map(|f| ring.monic(f)).collect();
            return Ok(self.wanted(ring, members, Certainty::Proved));
        }
        if matches!(ring.order(), Order::DegRevLex | Order::DegLex) {
            return f4::unlimited(self.f4(ring, &generators, false, usize::MAX));
        }
        let by_degree = (Self { eliminated: 0, ..self }, ring.with_order(Order::DegRevLex));
        let mut allowance = first_allowance(&generators);
        loop {
            if let Some(basis) = self.f4(ring, &generators, false, allowance)? {
                return Ok(basis);
            }
            let larger = allowance.saturating_mul(GRADED_ADVANTAGE);
            if let Some(graded) = by_degree.0.f4(&by_degree.1, &generators, false, larger)? {
                return self.convert(ring, &graded, &generators, allowance);
            }
            allowance = allowance.saturating_mul(GROWTH);
        }
    }

    /// From the degrevlex basis to that of `ring`. A direct run has failed within `allowance`.
    fn convert<F: Field>(
        self,
        ring: &Ring<F>,
        graded: &Basis<F>,
        generators: &[Polynomial<F>],
        mut allowance: usize,
    ) -> Result<Basis<F>> {
        let members: Vec<_> = graded.polynomials().iter().map(|f| ring.adopt(f)).collect();
        // One initial ideal never lies properly within another, so equal leads make a basis.
        if members.iter().zip(graded.polynomials()).all(|(f, g)| lead(f) == lead(g)) {
            return Ok(self.wanted(ring, members, graded.certainty()));
        }
        let dimension = graded.quotient_dimension(self.budget)?.and_then(|d| d.to_usize());
        let fglm_cost = dimension.map(|d| d.saturating_pow(3) / FGLM_STEPS_PER_ENTRY);
        let steps = |d: usize| d.saturating_mul(d).saturating_mul(members.len() + SHAPE_ROWS);
        let mut shape_cost = dimension.map(|d| steps(d) / FGLM_STEPS_PER_ENTRY);
        loop {
            allowance = allowance.saturating_mul(GROWTH);
            let larger = allowance.saturating_mul(GROWTH * GROWTH);
            if shape_cost.take_if(|cost| *cost <= larger).is_some()
                && let Some(basis) =
                    fglm::convert_in_shape(graded, ring, self.eliminated, self.budget)?
            {
                return Ok(basis);
            }
            if fglm_cost.is_some_and(|cost| cost <= larger) {
                return fglm::convert(graded, ring, self.eliminated, self.budget);
            }
            // The members, made homogeneous, generate the homogenised ideal: none of the work goes
            // into components at infinity.
            if let Some(basis) = self.f4(ring, &members, true, larger)? {
                let certainty = basis.certainty().min(graded.certainty());
                return Ok(Basis::new(ring.clone(), basis.into_polynomials(), certainty));
            }
            if let Some(basis) = self.f4(ring, generators, false, allowance)? {
                return Ok(basis);
            }
        }
    }

    /// F4 in the ring's order. The generators may be sorted in any.
    pub(super) fn f4<F: Field>(
        self,
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        homogenize: bool,
        allowance: usize,
    ) -> Result<Option<Basis<F>>> {
        let Self { eliminated, exact, budget } = self;
        let (variables, order) = (ring.variables().len(), ring.order());
        let plan = Plan { variables, order, homogenize, eliminated, exact, allowance };
        let found = modular::run(plan, ring.field(), generators, budget)?;
        Ok(found.map(|(members, certainty)| Basis::new(ring.clone(), members, certainty)))
    }

    /// The wanted part of a reduced basis whose members come in any sequence.
    fn wanted<F: Field>(
        self,
        ring: &Ring<F>,
        mut members: Vec<Polynomial<F>>,
        certainty: Certainty,
    ) -> Basis<F> {
        members.retain(|f| lead(f).powers().all(|(variable, _)| variable >= self.eliminated));
        members.arrange_by(|f, g| ring.order().compare(lead(f), lead(g)));
        Basis::new(ring.clone(), members, certainty)
    }
}

//! The account of whether an answer is proved.
//!
//! Every step that rests on a prime or a random choice is either proved over Q or entered here as
//! a doubt, and one doubt makes the whole answer probable. Costs are estimated from sizes and
//! added up, so the outcome depends neither on time nor on the order of the steps.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::time::Duration;

use crate::algebra::{Order, Polynomial, Rationals, Ring};
use crate::groebner::certify::{Proof, proved_within};
use crate::groebner::elimination::eliminate_with;
use crate::groebner::{Basis, Certainty};
use crate::{Budget, Error, Result};

/// What proofs that nobody asked for may cost together, in products of machine words,
const CHEAP_IN_ALL: u64 = 200_000_000;
/// and one at a time.
const CHEAP_STEP: u64 = 20_000_000;
/// The charge for a basis, whose proof keeps to a small allowance of its own.
const COST_OF_A_BASIS: u64 = 300_000;
/// The charge for each term of the generators, where that comes to less.
const COST_OF_A_TERM: u64 = 10_000;
/// That allowance, in matrix entries for each step,
const ENTRIES_OF_A_BASIS: usize = 100_000;
/// and in bits for all the coefficients of the generators.
const BITS_OF_A_BASIS: u64 = 50_000;

/// The time given to a question that only adds to an answer.
const TIME_FOR_AN_ASIDE: Duration = Duration::from_secs(3);

/// Clones share one account. The default one proves nothing.
#[derive(Debug, Clone, Default)]
pub(crate) struct ProofLedger(Option<Arc<Account>>);

#[derive(Debug)]
struct Account {
    certify: bool,
    spent: AtomicU64,
    doubted: AtomicBool,
}

impl ProofLedger {
    /// With `certify` every step is proved whatever it costs, and otherwise only cheap ones.
    pub(crate) fn new(certify: bool) -> Self {
        Self(Some(Account { certify, spent: 0.into(), doubted: false.into() }.into()))
    }

    /// Of all that has been worked out so far.
    pub(crate) fn certainty(&self) -> Certainty {
        if self.is_proving() { Certainty::Proved } else { Certainty::Probable }
    }

    /// Enters a step that is not proved.
    pub(crate) fn doubt(&self) {
        self.0.iter().for_each(|account| account.doubted.store(true, Relaxed));
    }

    /// Whether a proof was asked for.
    fn certifies(&self) -> bool {
        self.0.as_ref().is_some_and(|account| account.certify)
    }

    /// After the first doubt, further proofs would gain nothing.
    pub(super) fn is_proving(&self) -> bool {
        self.0.as_ref().is_some_and(|account| !account.doubted.load(Relaxed))
    }

    /// Whether to make a proof of this cost. If not, the step is entered as a doubt.
    pub(super) fn affords(&self, cost: u64) -> bool {
        if let Some(Account { certify: false, spent, .. }) = self.0.as_deref()
            && (cost > CHEAP_STEP || spent.fetch_add(cost, Relaxed) + cost > CHEAP_IN_ALL)
        {
            self.doubt();
        }
        self.is_proving()
    }

    /// Work that only adds to an answer. Unless a proof was asked for, it is given up after a few
    /// seconds, for `None`.
    pub(super) fn briefly<T>(
        &self,
        budget: &Budget,
        work: impl FnOnce(&Budget) -> Result<T>,
    ) -> Result<Option<T>> {
        let time = if self.certifies() { Duration::MAX } else { TIME_FOR_AN_ASIDE };
        match work(&budget.attempt(time)) {
            Err(Error::Stopped(_)) => Ok(None),
            done => done.map(Some),
        }
    }

    /// As [`groebner::basis`](crate::groebner::basis), with its proof or doubt entered.
    pub(crate) fn basis(
        &self,
        ring: &Ring<Rationals>,
        generators: &[Polynomial<Rationals>],
        budget: &Budget,
    ) -> Result<Basis<Rationals>> {
        match self.proved_basis(ring, generators, budget)? {
            Some(basis) => Ok(basis),
            None => Proof::None.basis(ring, generators, 0, budget),
        }
    }

    /// A basis that only a proof needs. `None` after a doubt, and then little work was done.
    pub(super) fn proved_basis(
        &self,
        ring: &Ring<Rationals>,
        generators: &[Polynomial<Rationals>],
        budget: &Budget,
    ) -> Result<Option<Basis<Rationals>>> {
        let generators: Vec<_> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
        let coefficients =
            generators.iter().flat_map(Polynomial::terms).map(|term| &term.coefficient);
        let terms = coefficients.clone().count() as u64;
        let bits: u64 = coefficients.map(|c| c.numer().bits() + c.denom().bits()).sum();
        let basis = if !self.affords(COST_OF_A_BASIS.min(COST_OF_A_TERM * terms)) {
            None
        } else if self.certifies() || generators.len() <= 1 {
            Some(Proof::Always.basis(ring, &generators, 0, budget)?)
        } else if bits <= BITS_OF_A_BASIS {
            proved_within(ring, &generators, ENTRIES_OF_A_BASIS, budget)?
        } else {
            None
        };
        if basis.is_none() {
            self.doubt();
        }
        Ok(basis)
    }

    /// As [`eliminate`](crate::groebner::eliminate), with its proof or doubt entered.
    pub(crate) fn eliminate(
        &self,
        ring: &Ring<Rationals>,
        generators: &[Polynomial<Rationals>],
        variables: &[usize],
        budget: &Budget,
    ) -> Result<Vec<Polynomial<Rationals>>> {
        let proof = match (self.affords(COST_OF_A_BASIS), self.certifies()) {
            (false, _) => Proof::None,
            (true, false) => Proof::IfCheap,
            (true, true) => Proof::Always,
        };
        let basis = eliminate_with(ring, generators, variables, proof, budget)?;
        if basis.certainty() != Certainty::Proved {
            self.doubt();
        }
        Ok(basis.into_polynomials())
    }

    /// As [`saturate`](crate::groebner::saturate) under degrevlex, with its proof or doubt entered.
    pub(super) fn saturate(
        &self,
        ring: &Ring<Rationals>,
        generators: &[Polynomial<Rationals>],
        f: &Polynomial<Rationals>,
        budget: &Budget,
    ) -> Result<Vec<Polynomial<Rationals>>> {
        let last = ring.variables().len();
        let wider = Ring::numbered(Rationals, last + 1, Order::DegRevLex);
        let inverse = wider.sub(&wider.mul(&wider.variable(last), f, budget)?, &wider.one());
        self.eliminate(&wider, &[generators, &[inverse]].concat(), &[last], budget)
    }
}

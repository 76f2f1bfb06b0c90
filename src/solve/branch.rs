//! A part of the solution set: where some polynomials vanish and others do not.

use std::cmp::Ordering;
use std::sync::Arc;

use super::ledger::ProofLedger;
use super::orbit::Orbit;
use super::parametrize::{Form, Parametrization, parametrize};
use super::problem::{Poly, residue_of};
use super::proof::FiniteClaim;
use crate::algebra::lift::Primes;
use crate::algebra::syntax::Condition;
use crate::algebra::univariate::IntPoly;
use crate::algebra::{Field, Order, Polynomial, PrimeField, Rationals, Ring};
use crate::arrange::Arrange;
use crate::groebner::{self, Basis};
use crate::{Budget, Error, Result};

#[derive(Debug, Clone)]
pub(super) struct Branch {
    pub(super) ring: Ring<Rationals>,
    pub(super) generators: Vec<Poly>,
    /// Not zero, and the ideal says so: each has a hidden variable that stands for its inverse.
    pub(super) inverted: Vec<Poly>,
    /// Not zero either, since their zeros belong to other branches; the ideal does not say so.
    pub(super) excluded: Vec<Poly>,
    pub(super) ledger: ProofLedger,
}

/// The points of a finite branch.
#[derive(Default)]
pub(super) struct Points {
    pub(super) orbits: Vec<Arc<Orbit>>,
    /// Takes distinct values at them.
    pub(super) form: Form,
}

impl Branch {
    pub(super) fn with(&self, more: impl IntoIterator<Item = Poly>) -> Self {
        let mut branch = self.clone();
        branch.generators.extend(more);
        branch
    }

    pub(super) fn inverting(mut self, g: Poly) -> Self {
        self.excluded.retain(|other| *other != g);
        self.inverted.push(g);
        self
    }

    /// `f` in the ring of the [`ideal`](Self::ideal), whose first variables are the hidden ones.
    pub(super) fn widen(&self, f: &Poly) -> Poly {
        match self.inverted.len() {
            0 => f.clone(),
            hidden => self.ring.renamed(f, |variable| variable + hidden),
        }
    }

    pub(super) fn ideal(&self, budget: &Budget) -> Result<(Ring<Rationals>, Vec<Poly>)> {
        let count = self.inverted.len() + self.ring.variables().len();
        let ring = Ring::numbered(Rationals, count, Order::DegRevLex);
        let mut generators: Vec<Poly> = self.generators.iter().map(|f| self.widen(f)).collect();
        for (hidden, g) in self.inverted.iter().enumerate() {
            let product = ring.mul(&ring.variable(hidden), &self.widen(g), budget)?;
            generators.push(ring.sub(&product, &ring.one()));
        }
        Ok((ring, generators))
    }

    pub(super) fn primes(&self) -> Primes {
        Primes::new((&self.generators, &self.inverted))
    }

    /// All complex points, unless they are infinitely many.
    pub(super) fn points(&self, budget: &Budget) -> Result<Option<Points>> {
        let Some(Points { orbits, form }) = self.points_of_ideal(budget)? else { return Ok(None) };
        let mut points = Points { orbits: Vec::new(), form };
        'orbits: for orbit in orbits {
            for g in &self.excluded {
                if orbit.annuls(g, budget)? {
                    continue 'orbits;
                }
            }
            points.orbits.push(orbit);
        }
        Ok(Some(points))
    }

    /// The points of a branch whose shadow is finite.
    pub(super) fn finite_points(&self, budget: &Budget) -> Result<Points> {
        self.points(budget)?.ok_or_else(wrong_dimension)
    }

    /// What must not vanish, though the ideal does not say so; the simplest first.
    pub(super) fn strict<'a>(&'a self, conditions: &'a [Condition<Rationals>]) -> Vec<&'a Poly> {
        let strict =
            conditions.iter().filter(|condition| !condition.comparison.holds(Ordering::Equal));
        let mut strict: Vec<&Poly> = strict.map(|c| &c.polynomial).chain(&self.excluded).collect();
        strict.arrange_by_key(|g| (g.degree(), g.terms().len()));
        strict
    }

    /// The points of the branch's ideal, with their proof or a doubt entered.
    fn points_of_ideal(&self, budget: &Budget) -> Result<Option<Points>> {
        let (ring, ideal) = self.ideal(budget)?;
        let (equations, inverted) = (&self.generators, &self.inverted);
        // One equation in one unknown is its own representation, and needs no proof.
        if let ([_], [f], []) = (ring.variables(), &ideal[..], &inverted[..])
            && let Some(f) = IntPoly::from_univariate(f, budget)?
        {
            let orbits = Orbit::all(Parametrization::of_roots(f), &self.ledger, budget)?;
            return Ok(Some(Points { orbits, form: vec![(0, 1)] }));
        }
        let Some(whole) = parametrize(&ring, &ideal, inverted.len(), self.primes(), budget)? else {
            return Ok(None);
        };
        let form = whole.form.clone();
        let orbits = Orbit::all(whole, &self.ledger, budget)?;
        FiniteClaim {
            orbits: &orbits,
            form: &form,
            equations,
            inverted,
            ring: &ring,
            ideal: &ideal,
        }
        .prove(&self.ledger, budget)?;
        Ok(Some(Points { orbits, form }))
    }
}

fn wrong_dimension() -> Error {
    Error::Internal("a prime gave the wrong dimension".into())
}

/// How to go on with a branch of positive dimension.
pub(super) enum Slicing {
    /// Independent variables, as many as the dimension.
    Free(Vec<usize>),
    /// The branch without a largest component, on which something strict vanishes.
    Inverted(Branch),
}

/// A branch modulo a random prime, where questions of dimension are cheap.
pub(super) struct Shadow<'a> {
    branch: &'a Branch,
    basis: Basis<PrimeField>,
    /// Over the algebraic closure; `None` if there is no point.
    pub(super) dimension: Option<usize>,
}

impl<'a> Shadow<'a> {
    pub(super) fn of(branch: &'a Branch, budget: &Budget) -> Result<Self> {
        let (ring, generators) = branch.ideal(budget)?;
        let mut primes = branch.primes();
        loop {
            let ring = ring.over(primes.witness());
            if let Some(images) =
                generators.iter().map(|f| residue_of(&ring, f)).collect::<Option<Vec<_>>>()
            {
                let basis = groebner::basis(&ring, &images, budget)?;
                return Ok(Self { branch, dimension: basis.dimension(budget)?, basis });
            }
        }
    }

    /// Proves that the branch has this dimension over Q too, or enters a doubt.
    pub(super) fn prove_dimension(&self, budget: &Budget) -> Result<()> {
        let ledger = &self.branch.ledger;
        if !ledger.is_proving() {
            return Ok(());
        }
        // A basis over Q can cost far more than its image, of whose size it is at least.
        let terms = self.basis.polynomials().iter().map(|f| f.terms().len() as u64).sum::<u64>();
        if ledger.affords(terms.saturating_pow(2).saturating_mul(16)) {
            let (ring, generators) = self.branch.ideal(budget)?;
            if ledger.basis(&ring, &generators, budget)?.dimension(budget)? != self.dimension {
                return Err(wrong_dimension());
            }
        }
        Ok(())
    }

    fn with(&self, f: Polynomial<PrimeField>, budget: &Budget) -> Result<Self> {
        let generators = [self.basis.polynomials(), &[f]].concat();
        let basis = groebner::basis(self.basis.ring(), &generators, budget)?;
        Ok(Self { branch: self.branch, dimension: basis.dimension(budget)?, basis })
    }

    /// The free variables are the latest possible among the first `candidates`.
    pub(super) fn slicing(
        self,
        conditions: &[Condition<Rationals>],
        candidates: usize,
        budget: &Budget,
    ) -> Result<Slicing> {
        let branch = self.branch;
        let (free, slice) = self.sliced(candidates, budget)?;
        for g in branch.strict(conditions) {
            if slice.meets(g, budget)? {
                return Ok(Slicing::Inverted(branch.clone().inverting(g.clone())));
            }
        }
        Ok(Slicing::Free(free))
    }

    /// As many independent variables as the dimension, the latest of the first `candidates`, and
    /// the finite set that is left when they are given random values.
    fn sliced(mut self, candidates: usize, budget: &Budget) -> Result<(Vec<usize>, Self)> {
        let ring = self.basis.ring().clone();
        let p = ring.field().characteristic();
        let mut random = fastrand::Rng::with_seed(p.into());
        let mut free = Vec::new();
        for variable in (0..candidates).rev() {
            let Some(dimension @ 1..) = self.dimension else { break };
            let x = ring.variable(self.branch.inverted.len() + variable);
            let slice = self.with(ring.sub(&x, &ring.constant(random.u32(..p))), budget)?;
            if slice.dimension == Some(dimension - 1) {
                free.push(variable);
                self = slice;
            }
        }
        free.reverse();
        Ok((free, self))
    }

    /// Whether `g` vanishes somewhere.
    fn meets(&self, g: &Poly, budget: &Budget) -> Result<bool> {
        let Some(g) = residue_of(self.basis.ring(), &self.branch.widen(g)) else { return Ok(true) };
        Ok(self.with(g, budget)?.dimension.is_some())
    }
}

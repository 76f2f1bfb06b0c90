//! From a figure or a packing to equations and inequalities.

pub(super) mod corona;
mod curves;
mod distinct;
mod edges;
mod encoder;
pub(super) mod figure;
mod guess;
mod isometry;
pub(super) mod motions;
mod norm;
mod polygons;
mod rings;
mod symmetry;

use num_rational::BigRational;
use rustc_hash::FxHashSet;

use super::plane::{Inequality, Poly, RING, Vector, breaks, not_negative, square, substituted};
use super::problem::{Extension, Given, Objective};
use crate::algebra::{Order, Rationals, Ring};
use crate::solve::ProofLedger;
use crate::{Budget, Result};

/// The meaning of what the file states in algebra.
pub(crate) const GIVEN: &str = "given";

/// A system whose real solutions are the figures.
#[derive(Debug, Clone, Default)]
pub(crate) struct System {
    pub(super) names: Vec<String>,
    /// The variables from this one on follow from the others: square roots, quotients, signs and
    /// points of contact.
    pub(super) first_auxiliary: usize,
    pub(crate) equations: Vec<Equation>,
    /// These follow from the rest. They cut away components on which two circles coincide.
    pub(crate) implied: Vec<Poly>,
    /// Each with what it says, in the file's own names.
    pub(crate) conditions: Vec<(Inequality, String)>,
    /// The conditions say that these are positive.
    pub(super) radii: Vec<Poly>,
    /// The rough values of some variables.
    pub(super) hints: Vec<(usize, BigRational)>,
    /// Disjoint ways to stop the figure from turning, one of which each solution meets. There are
    /// none where one equation does it.
    pub(super) placements: Vec<Placement>,
    /// A solution is dropped if every extension of one of these lists has a real point.
    pub(super) forbidden: Vec<Vec<Extension>>,
    /// A circle, a curve, and the point at which they touch.
    pub(super) curve_contacts: Vec<(usize, usize, Vector)>,
    pub(super) objective: Option<Objective>,
    /// From one centre to the other, for each two circles that touch.
    pub(super) bars: Vec<Vector>,
    /// The meanings of what holds by convention, and is no statement of the file.
    pub(super) conventions: FxHashSet<String>,
    /// The meanings of what only follows from other statements.
    pub(super) consequences: FxHashSet<String>,
    pub(super) ledger: ProofLedger,
    /// No shortcut may be taken that leaves a doubt.
    pub(super) wants_proof: bool,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Placement {
    pub(super) equations: Vec<Poly>,
    pub(super) conditions: Vec<Inequality>,
}

/// A product that must vanish.
#[derive(Debug, Clone)]
pub(crate) struct Equation {
    pub(crate) factors: Vec<Poly>,
    /// What it says, in the file's own names.
    pub(crate) meaning: String,
    /// As a person would write it, where that is clearer than the factors.
    pub(crate) written: Option<String>,
}

impl System {
    fn new(given: &Given) -> Self {
        let mut system = Self {
            names: given.names.clone(),
            first_auxiliary: given.reported,
            objective: given.objective.clone(),
            ..Self::default()
        };
        given.equations.iter().for_each(|f| system.equate([f.clone()], GIVEN));
        system.require(given.conditions.iter().cloned(), GIVEN);
        system
    }

    pub(crate) fn ring(&self) -> Ring<Rationals> {
        Ring::new(Rationals, &self.names, Order::DegRevLex)
    }

    /// The equations multiplied out, and those that they imply.
    pub(crate) fn generators(&self, budget: &Budget) -> Result<Vec<Poly>> {
        let product = |equation: &Equation| {
            equation.factors.iter().try_fold(RING.one(), |product, f| RING.mul(&product, f, budget))
        };
        self.equations.iter().map(product).chain(self.implied.iter().cloned().map(Ok)).collect()
    }

    /// What a condition says that plainly fails where the variables have these values.
    pub(crate) fn broken_condition(
        &self,
        values: &[Poly],
        budget: &Budget,
    ) -> Result<Option<&str>> {
        for (condition, meaning) in &self.conditions {
            let polynomial =
                substituted(&condition.polynomial, |variable| values.get(variable), budget)?;
            if breaks(&Inequality { polynomial, ..*condition }) {
                return Ok(Some(meaning));
            }
        }
        Ok(None)
    }

    fn equate(&mut self, factors: impl IntoIterator<Item = Poly>, meaning: impl Into<String>) {
        self.equations.push(Equation {
            factors: Vec::from_iter(factors),
            meaning: meaning.into(),
            written: None,
        });
    }

    fn require(&mut self, conditions: impl IntoIterator<Item = Inequality>, meaning: &str) {
        self.conditions.extend(conditions.into_iter().map(|condition| (condition, meaning.into())));
    }

    /// Like [`equate`](Self::equate), for what the file does not state.
    fn define(&mut self, factors: impl IntoIterator<Item = Poly>, meaning: impl Into<String>) {
        let meaning = meaning.into();
        self.equate(factors, &meaning);
        self.conventions.insert(meaning);
    }

    /// Like [`require`](Self::require), for what the file does not state.
    fn presume(&mut self, conditions: impl IntoIterator<Item = Inequality>, meaning: &str) {
        self.require(conditions, meaning);
        self.conventions.insert(meaning.into());
    }

    /// Like [`equate`](Self::equate), for what follows from the rest.
    fn infer(&mut self, equation: Poly, meaning: String) {
        self.equate([equation], &meaning);
        self.consequences.insert(meaning);
    }

    fn new_variable(&mut self, name: String) -> Poly {
        self.names.push(name);
        RING.variable(self.names.len() - 1)
    }

    /// A new variable for the square root of `numerator / denominator`.
    fn new_root(
        &mut self,
        name: String,
        [numerator, denominator]: [&Poly; 2],
        meaning: String,
        budget: &Budget,
    ) -> Result<Poly> {
        let root = self.new_variable(name);
        let scaled = RING.mul(&square(&root, budget)?, denominator, budget)?;
        self.define([RING.sub(&scaled, numerator)], meaning);
        self.presume([not_negative(root.clone())], "a square root is not negative");
        Ok(root)
    }
}

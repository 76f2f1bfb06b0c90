//! Convex problems of degree two, where one Karush-Kuhn-Tucker point proves the minimum.
//!
//! The set of tight inequalities is found by pivoting: one that fails comes in, and one with a
//! negative multiplier goes out. That is only a guide; the proof is the exact signs at the end.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use rustc_hash::FxHashSet;

use super::quadratic::{Curvature, curvature};
use crate::solve::factors::Branches;
use crate::solve::jacobian::gradient;
use crate::solve::ledger::ProofLedger;
use crate::solve::point::{Point, variable};
use crate::solve::problem::{Poly, Problem};
use crate::solve::solutions::RealSolutions;
use crate::{Budget, Result};

/// Pivoting is given up after this many steps for each pair of inequalities.
const STEPS_PER_PAIR: usize = 8;

/// Positions among the borders.
type Tight = BTreeSet<usize>;

/// The least `cost` where the equations hold and no border is positive.
pub(super) struct ConvexProgram<'a> {
    closure: &'a Problem,
    cost: &'a Poly,
    borders: Vec<Poly>,
    budget: &'a Budget,
}

impl<'a> ConvexProgram<'a> {
    /// `None` unless the problem, which has no strict inequality, is plainly convex.
    pub(super) fn new(closure: &'a Problem, cost: &'a Poly, budget: &'a Budget) -> Option<Self> {
        let borders = closure.non_positive();
        let is_convex = closure.nonzero.is_empty()
            && closure
                .equations
                .iter()
                .all(|product| matches!(&product[..], [f] if f.degree() <= 1))
            && borders.iter().chain([cost]).all(|f| curvature(f) >= Curvature::Convex);
        is_convex.then_some(Self { closure, cost, borders, budget })
    }

    /// The borders on which every minimum lies, if pivoting finds a minimum.
    pub(super) fn binding_borders(&self) -> Result<Option<Vec<usize>>> {
        let mut seen = FxHashSet::default();
        // The fewest faults first, and then the latest.
        let mut pending = BinaryHeap::from([(Reverse(usize::MAX), 0, Tight::new())]);
        let mut clock = 0;
        while let Some((Reverse(inherited), _, tight)) = pending.pop() {
            if seen.len() > STEPS_PER_PAIR * self.borders.len().pow(2) {
                break;
            }
            if !seen.insert(tight.clone()) {
                continue;
            }
            let (count, mut flips) = match self.best_point(&tight, ProofLedger::default())? {
                Some((faults, _)) if faults.is_empty() => return self.certified(&tight),
                Some((faults, _)) => (
                    faults.len(),
                    faults.iter().map(|&one| [one].into()).chain([faults.clone()]).collect(),
                ),
                None => (inherited, self.ways_out(&tight)?),
            };
            for flip in flips.drain(..) {
                clock += 1;
                pending.push((Reverse(count), clock, &tight ^ &flip));
            }
        }
        Ok(None)
    }

    fn certified(&self, tight: &Tight) -> Result<Option<Vec<usize>>> {
        let found = self.best_point(tight, self.closure.ledger.clone())?;
        let Some((_, point)) = found.filter(|(faults, _)| faults.is_empty()) else {
            return Ok(None);
        };
        let mut binding = Vec::new();
        for (&border, multiplier) in tight.iter().zip(self.multipliers()) {
            if point.sign(&multiplier, self.budget)?.is_gt() {
                binding.push(border);
            }
        }
        Ok(Some(binding))
    }

    /// With no stationary point, either too many borders are tight, or too few.
    fn ways_out(&self, tight: &Tight) -> Result<Vec<Tight>> {
        let face = self.closure.with_equations(self.equations(tight));
        let is_empty =
            Branches::new(&face, &[], self.budget)?.substituting().next(self.budget)?.is_none();
        let flips = (0..self.borders.len()).filter(|border| tight.contains(border) == is_empty);
        Ok(flips.map(|border| [border].into()).collect())
    }

    /// The stationary point at which the fewest borders are positive or have negative multipliers.
    fn best_point(&self, tight: &Tight, ledger: ProofLedger) -> Result<Option<(Tight, Point)>> {
        let points =
            match (Problem { ledger, ..self.stationary(tight)? }).real_solutions(self.budget)? {
                RealSolutions::Finite(points) => points,
                RealSolutions::Infinite(family) => vec![family.witness],
            };
        let mut judged = Vec::new();
        for point in points {
            let (mut faults, mut multipliers) = (Tight::new(), self.multipliers());
            for (place, border) in self.borders.iter().enumerate() {
                let multiplier = tight.contains(&place).then(|| multipliers.next()).flatten();
                let is_fault = match multiplier {
                    Some(multiplier) => point.sign(&multiplier, self.budget)?.is_lt(),
                    None => point.sign(border, self.budget)?.is_gt(),
                };
                faults.extend(is_fault.then_some(place));
            }
            judged.push((faults, point));
        }
        Ok(judged.into_iter().min_by_key(|(faults, _)| faults.len()))
    }

    /// Lagrange's equations, with a multiplier for each tight border and then for each equation.
    fn stationary(&self, tight: &Tight) -> Result<Problem> {
        let (ring, equations) = (&self.closure.ring, self.equations(tight));
        let (mut system, mut lagrangian) = (Problem::new(ring.clone()), self.cost.clone());
        for f in &equations {
            lagrangian = ring.add(&lagrangian, &ring.mul(&system.new_variable(), f, self.budget)?);
        }
        system.roots = 0;
        Ok(system.with_equations([equations, gradient(ring, &lagrangian)].concat()))
    }

    fn equations(&self, tight: &Tight) -> Vec<Poly> {
        let borders = tight.iter().map(|&place| self.borders[place].clone());
        borders
            .chain(self.closure.equations.concat().into_iter().filter(|f| !f.is_zero()))
            .collect()
    }

    fn multipliers(&self) -> impl Iterator<Item = Poly> {
        (self.closure.ring.variables().len()..).map(variable)
    }
}

//! The walk over all branches of a problem.
//!
//! Invariant: every admissible real solution is among the points found, or lies in exactly one
//! branch that is still to be visited, unless a family of at least that branch's dimension is known.

use std::sync::Arc;

use super::branch::{Branch, Points, Shadow, Slicing};
use super::complex;
use super::factors::Branches;
use super::family::{Chart, Verdict};
use super::orbit::Orbit;
use super::point::{FIRST_BITS, Point};
use super::problem::{Poly, Problem};
use super::solutions::{Family, RealSolutions};
use crate::algebra::syntax::Comparison;
use crate::threads;
use crate::{Budget, Error, InputError, Result};

/// The random samples that all charts together may draw before they take only a few each.
const SAMPLES: usize = 512;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Real,
    /// The real solutions, and all complex ones that there are before any condition.
    Counted,
    /// The complex solutions.
    Complex,
}

pub(super) struct BranchWalk<'a> {
    problem: &'a Problem,
    goal: Goal,
    budget: &'a Budget,
    samples_left: usize,
    /// The isolated complex solutions, whether or not they meet the conditions.
    pub(super) orbits: Vec<Arc<Orbit>>,
    /// Of the complex solutions before any condition; 0 if they are finitely many.
    pub(super) complex_dimension: usize,
    /// The free variables of the largest admissible complex family, if that is the goal.
    pub(super) complex_free: Vec<usize>,
    points: Vec<Point>,
    family: Option<Family>,
}

impl Problem {
    pub(crate) fn real_solutions(&self, budget: &Budget) -> Result<RealSolutions> {
        Ok(BranchWalk::run(&self.graded(), Goal::Real, budget)?.into_real())
    }

    /// A solution near the family's witness whose free values are short decimals, or else that one.
    pub(crate) fn plain_member(&self, family: &Family, budget: &Budget) -> Result<Point> {
        for places in 0..4 {
            let (ring, mut fixed) = (&self.ring, self.clone());
            for free in family.free.iter().map(|&index| ring.variable(index)) {
                let rough = family.witness.enclose(&free, FIRST_BITS, budget)?.to_f64();
                let rough = if rough.is_finite() { rough } else { 1.0 };
                fixed
                    .equations
                    .push(vec![ring.sub(&free, &ring.parse(&format!("{rough:.places$e}"))?)]);
            }
            if let RealSolutions::Finite(points) = fixed.real_solutions(budget)?
                && let Some(point) = points.into_iter().next()
            {
                return Ok(point);
            }
        }
        Ok(family.witness.clone())
    }
}

impl<'a> BranchWalk<'a> {
    pub(super) fn run(problem: &'a Problem, goal: Goal, budget: &'a Budget) -> Result<Self> {
        let (orbits, complex_dimension, complex_free, points, family) = Default::default();
        let mut search = Self {
            problem,
            goal,
            budget,
            samples_left: SAMPLES,
            orbits,
            complex_dimension,
            complex_free,
            points,
            family,
        };
        let pruning = if goal == Goal::Real { &problem.conditions[..] } else { &[] };
        let mut branches = Branches::new(problem, pruning, budget)?;
        while let Some(branch) = branches.next(budget)? {
            let mut pending = vec![branch];
            while let Some(branch) = pending.pop() {
                budget.count("branches", 1);
                pending.extend(search.visit(branch)?);
            }
        }
        Ok(search)
    }

    pub(super) fn into_real(self) -> RealSolutions {
        self.family.map_or(RealSolutions::Finite(self.points), RealSolutions::Infinite)
    }

    /// Settles a branch, or gives the smaller branches that hold its admissible points.
    fn visit(&mut self, branch: Branch) -> Result<Vec<Branch>> {
        let budget = self.budget;
        let known = self.family.as_ref().map_or(self.complex_free.len(), |family| family.dimension);
        // A square system with nothing to invert is usually finite, and then needs no shadow.
        if known == 0
            && branch.strict(&self.problem.conditions).is_empty()
            && branch.generators.len() >= branch.ring.variables().len()
            && let Some(points) = branch.points(budget)?
        {
            return self.keep(points);
        }
        let shadow = Shadow::of(&branch, budget)?;
        let dimension = shadow.dimension.unwrap_or(0);
        self.complex_dimension = self.complex_dimension.max(dimension);
        if known > 0 || dimension > 0 {
            shadow.prove_dimension(budget)?;
        }
        if known > 0 && dimension <= known {
            return Ok(Vec::new());
        }
        if dimension == 0 {
            return self.keep(branch.finite_points(budget)?);
        }
        budget.report(|| format!("looking for real points in dimension {dimension}"));
        match shadow.slicing(&self.problem.conditions, self.problem.named(), budget)? {
            Slicing::Inverted(smaller) => Ok(vec![smaller]),
            Slicing::Free(free) => {
                self.visit_chart(Chart::new(self.problem, &branch, free, budget)?)
            }
        }
    }

    fn visit_chart(&mut self, mut chart: Chart<'_>) -> Result<Vec<Branch>> {
        if self.goal == Goal::Complex {
            self.complex_free = self.complex_family(&chart)?;
            return Ok(Vec::new());
        }
        Ok(match chart.decide(&mut self.samples_left)? {
            Verdict::Family(family) => {
                self.family = Some(family);
                Vec::new()
            }
            Verdict::Within(smaller) => smaller,
        })
    }

    /// The chart's free variables, if it is a family of admissible complex solutions.
    fn complex_family(&self, chart: &Chart<'_>) -> Result<Vec<usize>> {
        let conditions = &self.problem.conditions;
        if conditions.iter().all(|condition| condition.comparison == Comparison::NotEqual) {
            chart.prove_complex_family()?;
            return Ok(chart.free.clone());
        }
        self.problem.ledger.doubt();
        for orbit in &chart.reference.orbits {
            if complex::count_admissible(orbit, conditions, self.budget)? > 0 {
                return Ok(chart.free.clone());
            }
        }
        let cause = "inequalities and square roots cannot be decided on a complex family";
        Err(InputError::new(cause).with_fix("ask for the real solutions only").into())
    }

    /// Checks the points of a finite branch against the original equations, and keeps them.
    fn keep(&mut self, points: Points) -> Result<Vec<Branch>> {
        let Self { problem, budget, .. } = *self;
        let wrong = || Error::Internal("a solution does not satisfy the equations".into());
        for orbit in points.orbits {
            if !orbit.satisfies(&problem.equations, budget)? {
                return Err(wrong());
            }
            if self.goal != Goal::Complex {
                let real = Point::admissible(&orbit, &problem.conditions, budget)?;
                threads::try_map(&real, |point| {
                    may_solve(point, &problem.equations, budget)?.then_some(()).ok_or_else(wrong)
                })?;
                self.points.extend(real);
            }
            self.orbits.push(orbit);
        }
        Ok(Vec::new())
    }
}

/// Whether each equation has a factor whose interval at the point holds zero.
fn may_solve(point: &Point, equations: &[Vec<Poly>], budget: &Budget) -> Result<bool> {
    for factors in equations {
        let values = factors.iter().map(|f| point.enclose(f, FIRST_BITS, budget));
        if !values.collect::<Result<Vec<_>>>()?.iter().any(|value| value.contains_zero()) {
            return Ok(false);
        }
    }
    Ok(true)
}

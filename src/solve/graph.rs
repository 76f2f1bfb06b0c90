//! The values that a function takes on the solutions of a problem.
//!
//! The value becomes a new last variable. Between the ends of the cells of that variable nothing
//! changes, so the infimum and the supremum are among those finitely many breakpoints.

use num_rational::BigRational;

use super::branch::Branch;
use super::factors::{Branches, as_branch};
use super::family::{Chart, room};
use super::orbit::Quantity;
use super::point::variable;
use super::problem::{Poly, Problem};
use super::solutions::RealSolutions;
use super::strata::Descent;
use crate::algebra::real::{RealNumber, sorted_by};
use crate::algebra::syntax::{Comparison, Condition};
use crate::algebra::univariate::IntPoly;
use crate::{Budget, Result};

/// Which end of a function's values is sought.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sense {
    Least,
    Greatest,
}

impl Sense {
    /// How a better value compares with a worse one.
    pub(super) fn beyond(self) -> Comparison {
        if self == Self::Least { Comparison::Less } else { Comparison::Greater }
    }
}

/// A function on the solutions of a problem. Its denominator must be among the problem's `nonzero`.
#[derive(Clone, Copy)]
pub(super) struct FunctionOn<'a> {
    pub(super) problem: &'a Problem,
    pub(super) function: &'a Quantity,
    pub(super) budget: &'a Budget,
}

impl FunctionOn<'_> {
    /// The problem in which the function has this value. It may have more variables.
    pub(super) fn level_set(self, value: &RealNumber) -> Result<Problem> {
        let mut problem = self.problem.clone();
        let level = problem.adjoin(value, self.budget)?;
        problem.equations.push(vec![self.gap(&level)?]);
        Ok(problem)
    }

    /// Whether the function is anywhere better than `value`.
    pub(super) fn passes(self, value: &RealNumber, sense: Sense) -> Result<bool> {
        let mut problem = self.problem.clone();
        let mut gap = self.gap(&problem.adjoin(value, self.budget)?)?;
        if let Some(denominator) = &self.function.denominator {
            gap = problem.ring.mul(&gap, denominator, self.budget)?;
        }
        problem.conditions.push(Condition { polynomial: gap, comparison: sense.beyond() });
        problem.has_solution(self.budget)
    }

    /// A finite set that holds every value, the best first, if there is one even over C.
    pub(super) fn finitely_many_values(self, sense: Sense) -> Result<Option<Vec<RealNumber>>> {
        let (graph, budget) = (self.graph()?, self.budget);
        let (ring, generators) = as_branch(&graph, budget)?.ideal(budget)?;
        let others: Vec<usize> = (0..ring.variables().len() - 1).collect();
        let image = graph.ledger.eliminate(&ring, &generators, &others, budget)?;
        let Some(f) = image.first() else { return Ok(None) };
        self.best_first(real_roots(f, budget)?, sense).map(Some)
    }

    /// The infimum or supremum on a set that is not empty; `None` if there is no bound.
    pub(super) fn bound(self, sense: Sense) -> Result<Option<RealNumber>> {
        let breakpoints = self.breakpoints(sense)?;
        // The function passes a number just before each breakpoint from `high` on, and none before
        // those up to `low`.
        let (mut low, mut high) = (0, breakpoints.len());
        while low < high {
            let middle = low.midpoint(high);
            let mut ends = [breakpoints[..middle].last(), breakpoints.get(middle)];
            if sense == Sense::Greatest {
                ends.reverse();
            }
            let (below, above) = room(ends[0], ends[1], self.budget)?;
            let between: BigRational = (below + above) / BigRational::from_integer(2.into());
            if self.passes(&between.into(), sense)? { high = middle } else { low = middle + 1 }
        }
        Ok(breakpoints[..low].last().cloned())
    }

    fn breakpoints(self, sense: Sense) -> Result<Vec<RealNumber>> {
        let (graph, budget) = (self.graph()?, self.budget);
        let level = graph.ring.variables().len() - 1;
        let mut found = Breakpoints { level, values: Vec::new(), budget };
        let mut branches = Branches::new(&graph, &graph.conditions, budget)?;
        while let Some(branch) = branches.next(budget)? {
            for point in found.run(&graph, branch, budget)? {
                found.values.push(point.coordinate(level, budget)?);
            }
        }
        self.best_first(found.values, sense)
    }

    fn best_first(self, values: Vec<RealNumber>, sense: Sense) -> Result<Vec<RealNumber>> {
        let mut values = sorted_by(values, &|a, b| a.compare(b, self.budget))?;
        values.dedup();
        if sense == Sense::Greatest {
            values.reverse();
        }
        Ok(values)
    }

    /// The problem with the function's value as a new last variable.
    fn graph(self) -> Result<Problem> {
        let mut graph = self.problem.clone();
        let level = graph.new_variable();
        graph.equations.push(vec![self.gap(&level)?]);
        Ok(graph)
    }

    /// The numerator of the function minus `level`.
    fn gap(self, level: &Poly) -> Result<Poly> {
        let (ring, Quantity { numerator, denominator }) = (&self.problem.ring, self.function);
        Ok(match denominator {
            Some(denominator) => ring.sub(numerator, &ring.mul(level, denominator, self.budget)?),
            None => ring.sub(numerator, level),
        })
    }
}

/// Gathers the values of the variable `level` at which a stratum begins or ends.
struct Breakpoints<'a> {
    level: usize,
    values: Vec<RealNumber>,
    budget: &'a Budget,
}

impl Descent for Breakpoints<'_> {
    fn chart(&mut self, chart: &Chart<'_>) -> Result<Vec<Branch>> {
        let (level, budget) = (variable(self.level), self.budget);
        if chart.free.contains(&self.level) {
            let walls = chart.all_walls()?;
            for f in chart.ends_of_last_variable(&walls)? {
                self.values.extend(real_roots(&f, budget)?);
            }
            return chart.over_walls(walls);
        }
        // The level is constant on each sheet. What has another level is left for later.
        let mut rest = chart.branch.clone();
        for orbit in &chart.reference.orbits {
            let values = orbit.values(&level.clone().into(), budget)?;
            self.values.extend(values.real.iter().cloned());
            let constant = rest.ring.compose(&values.minimal, &level, budget)?;
            rest = rest.inverting(constant);
        }
        Ok(vec![rest])
    }
}

fn real_roots(f: &Poly, budget: &Budget) -> Result<Vec<RealNumber>> {
    IntPoly::from_univariate(f, budget)?
        .map_or(Ok(Vec::new()), |f| RealNumber::roots_of(&f, budget))
}

impl Problem {
    pub(super) fn has_solution(&self, budget: &Budget) -> Result<bool> {
        Ok(
            !matches!(self.real_solutions(budget)?, RealSolutions::Finite(points) if points.is_empty()),
        )
    }
}

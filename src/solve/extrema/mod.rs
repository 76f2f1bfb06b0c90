//! The critical points of a function under constraints, and its least and greatest value.
//!
//! A local extremum is a point where the function's gradient is a combination of the gradients
//! of the constraints that hold with equality there, or where those gradients are dependent.

mod bounded;
mod constraints;
mod lagrange;

use std::time::Duration;

use self::constraints::as_branch;
use super::orbit::Quantity;
use super::point::variable;
use super::problem::{Poly, Problem};
use super::solutions::RealSolutions;
use super::system::{exact_rows, sorted_rows};
use crate::algebra::real::{RealNumber, sorted_by};
use crate::algebra::syntax::{Comparison, Condition};
use crate::algebra::univariate::IntPoly;
use crate::algebra::{Order, Rationals, Ring};
use crate::groebner::eliminate;
use crate::{Budget, Error, Result};

/// The time given to finding out whether a value is ever passed, where that is not evident.
const TIME_FOR_A_BOUND: Duration = Duration::from_secs(3);

pub(crate) struct Extrema {
    /// The named variables and then the value, by increasing value. Empty if there is a family.
    pub(crate) points: Vec<Vec<RealNumber>>,
    /// The free variables of a largest family of critical points.
    pub(crate) family: Option<Vec<usize>>,
    /// The least and the greatest value at a critical point, if they are known.
    pub(crate) range: Option<[Bound; 2]>,
}

pub(crate) struct Bound {
    pub(crate) value: RealNumber,
    /// Whether no admissible point at all has a value beyond it; `None` if that is not known.
    pub(crate) global: Option<bool>,
}

/// A function on the solutions of a problem. Its denominator must be among the problem's `nonzero`.
struct Objective<'a> {
    constraints: Problem,
    function: Quantity,
    budget: &'a Budget,
}

pub(crate) fn extrema(
    constraints: &Problem,
    function: &Quantity,
    budget: &Budget,
) -> Result<Extrema> {
    let constraints = constraints.graded();
    let adopt = |f: &Poly| constraints.ring.adopt(f);
    let denominator = function.denominator.as_ref().map(adopt);
    let function = Quantity { numerator: adopt(&function.numerator), denominator };
    Objective { constraints, function, budget }.extrema()
}

impl Objective<'_> {
    fn extrema(&self) -> Result<Extrema> {
        let Self { constraints, function, budget } = self;
        let coordinates = (0..constraints.named()).map(|v| variable(v).into());
        let quantities: Vec<Quantity> = [function.clone()].into_iter().chain(coordinates).collect();
        let (mut rows, mut families) = (Vec::new(), Vec::new());
        for critical in lagrange::critical_sets(constraints, function, budget)? {
            match critical.real_solutions(budget)? {
                RealSolutions::Finite(points) => {
                    rows.extend(exact_rows(&points, &quantities, budget)?)
                }
                RealSolutions::Infinite(family) => families.push((critical, family.free)),
            }
        }
        let mut values = Some(rows.iter().map(|row| row[0].clone()).collect::<Vec<_>>());
        for (critical, _) in &families {
            values =
                values.zip(self.values_on(critical)?).map(|(known, more)| [known, more].concat());
        }
        let values = sorted_by(values.unwrap_or_default(), &|a, b| a.compare(b, budget))?;
        let range = match values.first().zip(values.last()) {
            Some((least, greatest)) => Some([
                self.bound(least, Comparison::Less)?,
                self.bound(greatest, Comparison::Greater)?,
            ]),
            None => None,
        };
        let family = families.into_iter().map(|(_, free)| free).max_by_key(Vec::len);
        let mut points = if family.is_some() { Vec::new() } else { sorted_rows(rows, budget)? };
        points.iter_mut().for_each(|row| row.rotate_left(1));
        Ok(Extrema { points, family, range })
    }

    /// The values on an infinite critical set. They are finitely many by Sard's theorem, unless
    /// the function varies along singular points of the constraints.
    fn values_on(&self, critical: &Problem) -> Result<Option<Vec<RealNumber>>> {
        let budget = self.budget;
        let (mut graph, gap) = self.with_level(critical)?;
        graph.equations.push(vec![gap]);
        let (ring, generators) = as_branch(&graph, budget)?.ideal(budget)?;
        let others: Vec<usize> = (0..ring.variables().len() - 1).collect();
        let image = eliminate(&ring, &generators, &others, budget)?;
        let Some(f) = image.polynomials().first() else { return Ok(None) };
        let mut values = Vec::new();
        let f = IntPoly::from_univariate(f, budget)?.unwrap_or_else(|| IntPoly::of([1]));
        for candidate in RealNumber::roots_of(&f, budget)? {
            if has_solution(&pinned(graph.clone(), &candidate, budget)?, budget)? {
                values.push(candidate);
            }
        }
        Ok(Some(values))
    }

    fn bound(&self, value: &RealNumber, beyond: Comparison) -> Result<Bound> {
        let bound = |global| Ok(Bound { value: value.clone(), global });
        if bounded::is_evidently_compact(&self.constraints, self.budget)? {
            return bound(Some(true));
        }
        let (problem, mut gap) = self.with_level(&self.constraints)?;
        if let Some(denominator) = &self.function.denominator {
            gap = problem.ring.mul(&gap, denominator, self.budget)?;
        }
        let mut problem = pinned(problem, value, self.budget)?;
        problem.conditions.push(Condition { polynomial: gap, comparison: beyond });
        match has_solution(&problem, &self.budget.attempt(TIME_FOR_A_BOUND)) {
            Err(Error::Stopped(_)) => bound(None),
            passed => bound(Some(!passed?)),
        }
    }

    /// The problem with a new last variable, and the numerator of the function minus that variable.
    fn with_level(&self, problem: &Problem) -> Result<(Problem, Poly)> {
        let count = problem.ring.variables().len();
        let ring = Ring::numbered(Rationals, count + 1, Order::DegRevLex);
        let mut level = ring.variable(count);
        if let Some(denominator) = &self.function.denominator {
            level = ring.mul(&level, denominator, self.budget)?;
        }
        let gap = ring.sub(&self.function.numerator, &level);
        Ok((Problem { ring, roots: problem.roots + 1, ..problem.clone() }, gap))
    }
}

/// The problem with its last variable held at `value`.
fn pinned(mut problem: Problem, value: &RealNumber, budget: &Budget) -> Result<Problem> {
    let ring = &problem.ring;
    let level = ring.variable(ring.variables().len() - 1);
    problem.equations.push(vec![ring.compose(value.minimal(), &level, budget)?]);
    if value.as_rational().is_none() {
        let (low, high) = value.isolating_interval();
        for (end, comparison) in [(low, Comparison::Greater), (high, Comparison::Less)] {
            problem
                .conditions
                .push(Condition { polynomial: ring.sub(&level, &ring.constant(end)), comparison });
        }
    }
    Ok(problem)
}

fn has_solution(problem: &Problem, budget: &Budget) -> Result<bool> {
    Ok(
        !matches!(problem.real_solutions(budget)?, RealSolutions::Finite(points) if points.is_empty()),
    )
}

//! Polynomials in floating point, and damped Newton steps (Levenberg and Marquardt) towards a point
//! that meets some. Nothing here is trusted: it only says where to look.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use crate::circles::plane::{Inequality, Poly};
use crate::solve::Problem;
use crate::{Budget, Result};

const MOST_STEPS: usize = 60;
/// So many steps in a row may bring no progress.
const PATIENCE: usize = 8;
/// A point has settled when no constraint is farther from it than this share of its size.
const SETTLED: f64 = 1e-13;
/// Keeps the normal equations regular where the solutions are not isolated.
const LEAST_DAMPING: f64 = 1e-10;

/// A polynomial that must vanish, or else must not be negative.
pub(super) struct Demand {
    pub(super) terms: Vec<(f64, Vec<(usize, i32)>)>,
    pub(super) is_equation: bool,
}

impl Demand {
    pub(super) fn equation(f: &Poly) -> Self {
        let terms = f.terms().iter().map(|term| {
            let powers = term.monomial.powers().map(|(variable, power)| (variable, power as i32));
            (term.coefficient.to_f64().unwrap_or(f64::NAN), powers.collect())
        });
        Self { terms: terms.collect(), is_equation: true }
    }

    /// `None` for `!=`, which almost every point meets.
    pub(super) fn inequality(condition: &Inequality) -> Option<Self> {
        let [above, below] =
            [Ordering::Greater, Ordering::Less].map(|sign| condition.comparison.holds(sign));
        let mut terms = Self::equation(&condition.polynomial).terms;
        terms.iter_mut().filter(|_| below).for_each(|(coefficient, _)| *coefficient *= -1.0);
        (above != below).then_some(Self { terms, is_equation: false })
    }

    pub(super) fn all_of(problem: &Problem) -> Vec<Self> {
        let equations = problem.equations.iter().flatten().map(Self::equation);
        problem.conditions.iter().filter_map(Self::inequality).chain(equations).collect()
    }

    /// The value, and the partial derivatives by the variables that occur.
    pub(super) fn at(&self, point: &[f64]) -> (f64, Vec<(usize, f64)>) {
        let (mut value, mut gradient) = (0.0, Vec::<(usize, f64)>::new());
        for (coefficient, powers) in &self.terms {
            let lowered = |by: Option<usize>| -> f64 {
                powers
                    .iter()
                    .map(|&(v, power)| point[v].powi(power - i32::from(Some(v) == by)))
                    .product()
            };
            value += coefficient * lowered(None);
            for &(variable, power) in powers {
                let slope = coefficient * f64::from(power) * lowered(Some(variable));
                match gradient.iter_mut().find(|(known, _)| *known == variable) {
                    Some((_, sum)) => *sum += slope,
                    None => gradient.push((variable, slope)),
                }
            }
        }
        (value, gradient)
    }

    /// To first order, the signed distance from its zeros and the direction in which that grows.
    pub(super) fn distance(&self, point: &[f64]) -> (f64, Vec<(usize, f64)>) {
        let (value, mut gradient) = self.at(point);
        let steepness =
            gradient.iter().map(|(_, slope)| slope * slope).sum::<f64>().sqrt().max(1e-100);
        gradient.iter_mut().for_each(|(_, slope)| *slope /= steepness);
        (value / steepness, gradient)
    }

    /// How far the point must move, and in which direction, to meet this; an inequality by `margin`.
    pub(super) fn shortfall(&self, point: &[f64], margin: f64) -> (f64, Vec<(usize, f64)>) {
        let (distance, direction) = self.distance(point);
        (if self.is_equation { -distance } else { (margin - distance).max(0.0) }, direction)
    }
}

pub(super) fn size(point: &[f64]) -> f64 {
    point.iter().fold(f64::MIN_POSITIVE, |size, x| x.abs().max(size))
}

/// Moves the variables that are not `held` until every demand is met, and says whether they are.
pub(super) fn settle(
    demands: &[Demand],
    point: &mut [f64],
    margin: f64,
    held: &dyn Fn(usize) -> bool,
    budget: &Budget,
) -> Result<bool> {
    let (count, mut least) = (point.len(), (f64::INFINITY, 0));
    let (mut is_active, mut last) = (vec![false; demands.len()], 0.0);
    for number in 0..MOST_STEPS {
        budget.check()?;
        let (mut normal, mut pull, mut worst) =
            (vec![vec![0.0; count]; count], vec![0.0; count], 0.0);
        for (demand, is_active) in demands.iter().zip(&mut is_active) {
            let (step, mut direction) = demand.shortfall(point, margin);
            // An inequality that has just been met is held, or the steps would zigzag in a corner.
            let is_close = || demand.distance(point).0 - margin < last / 2.0;
            *is_active = demand.is_equation || step > 0.0 || *is_active && is_close();
            direction.retain(|&(v, _)| *is_active && !held(v));
            for &(a, own) in &direction {
                pull[a] += own * step;
                direction.iter().for_each(|&(b, other)| normal[a][b] += own * other);
            }
            worst = (step.abs() / size(point)).max(worst);
        }
        if worst < SETTLED {
            return Ok(point.iter().all(|x| x.is_finite()));
        }
        if worst < 0.9 * least.0 {
            least = (worst, number);
        } else if number > least.1 + PATIENCE {
            break;
        }
        last = worst * size(point);
        let damping = LEAST_DAMPING + (worst * worst).min(1.0);
        (0..count).for_each(|at| normal[at][at] += damping);
        let Some(steps) = solve(normal, vec![pull]) else { break };
        point.iter_mut().zip(&steps[0]).for_each(|(x, step)| *x += step);
    }
    Ok(false)
}

/// For each right side, the solution of a positive definite system, by Gaussian elimination.
pub(super) fn solve(mut matrix: Vec<Vec<f64>>, mut sides: Vec<Vec<f64>>) -> Option<Vec<Vec<f64>>> {
    for at in 0..matrix.len() {
        let (done, rest) = matrix.split_at_mut(at + 1);
        let pivot = Some(&done[at]).filter(|row| row[at] > 1e-12)?;
        for (below, row) in (at + 1..).zip(rest).filter(|(_, row)| row[at] != 0.0) {
            let factor = row[at] / pivot[at];
            row.iter_mut().zip(pivot).skip(at).for_each(|(entry, above)| *entry -= factor * above);
            sides.iter_mut().for_each(|side| side[below] -= factor * side[at]);
        }
    }
    for side in &mut sides {
        for (at, row) in matrix.iter().enumerate().rev() {
            let known: f64 = row.iter().zip(&*side).skip(at + 1).map(|(a, x)| a * x).sum();
            side[at] = (side[at] - known) / row[at];
        }
    }
    Some(sides)
}

//! A rough figure with room to spare, in floating point.
//!
//! It only tells the core where to look for a member of a family. Each step moves the point onto
//! the tangent plane of one constraint that it breaks (Kaczmarz's method). That crawls where the
//! room is tight, so there Newton's method takes over from where it ended.

use super::floats::{Demand, settle};
use crate::arrange::Arrange;
use crate::solve::Problem;
use crate::{Budget, Result};

const ATTEMPTS: i32 = 48;
const SWEEPS: usize = 200;
/// Larger problems get fewer attempts.
const MOST_TERMS_VISITED: usize = 20_000_000;
/// The same for Newton's method, whose steps cost the cube of the number of variables.
const MOST_CUBES: usize = 2_000_000;

/// A point that nearly meets the equations and clearly meets the inequalities, if one is found.
pub(super) fn admissible_point(problem: &Problem, budget: &Budget) -> Result<Option<Vec<f64>>> {
    let demands = Demand::all_of(problem);
    let mut lengths: Vec<f64> = demands.iter().filter_map(length).collect();
    lengths.arrange_by(f64::total_cmp);
    let unit = lengths.get(lengths.len() / 2).copied().unwrap_or(1.0);
    let terms: usize = demands.iter().map(|demand| demand.terms.len()).sum();
    let (mut random, mut ends) = (fastrand::Rng::with_seed(0), Vec::new());
    for attempt in (0..ATTEMPTS).take(1 + MOST_TERMS_VISITED / (1 + SWEEPS * terms)) {
        let margin = unit * 0.5_f64.powi(2 + attempt % 8);
        let start = |hint: &Option<f64>| {
            hint.filter(|_| attempt < 8).unwrap_or_else(|| unit * (3.0 * random.f64() - 1.0))
        };
        let mut point: Vec<f64> = problem.near.iter().map(start).collect();
        for _ in 0..SWEEPS {
            budget.check()?;
            let steps = demands.iter().map(|demand| pull(demand, &mut point, margin));
            if steps.fold(0.0, f64::max) < margin / 16.0 && point.iter().all(|x| x.is_finite()) {
                return Ok(Some(point));
            }
        }
        ends.push(point);
    }
    for point in ends.into_iter().rev().take(MOST_CUBES / (1 + problem.near.len().pow(3))) {
        if let Some(point) = widened(&demands, point, unit, budget)? {
            return Ok(Some(point));
        }
    }
    Ok(None)
}

/// A point nearby with as much room as it can be given, if there is any.
fn widened(
    demands: &[Demand],
    mut point: Vec<f64>,
    unit: f64,
    budget: &Budget,
) -> Result<Option<Vec<f64>>> {
    let mut roomiest = None;
    for places in (6..=24).rev().step_by(2) {
        if !settle(demands, &mut point, unit * 0.5_f64.powi(places), &|_| false, budget)? {
            break;
        }
        roomiest = Some(point.clone());
    }
    Ok(roomiest)
}

/// The size of the variables at which the first term balances the constant one.
fn length(demand: &Demand) -> Option<f64> {
    let [(lead, powers), .., (constant, none)] = &demand.terms[..] else { return None };
    let degree: f64 = powers.iter().map(|&(_, exponent)| f64::from(exponent)).sum();
    Some((constant / lead).abs().powf(degree.recip()))
        .filter(|length| none.is_empty() && length.is_normal())
}

/// Moves `point` towards meeting a demand, and gives the distance moved.
fn pull(demand: &Demand, point: &mut [f64], margin: f64) -> f64 {
    let (step, direction) = demand.shortfall(point, margin);
    if step != 0.0 {
        direction.iter().for_each(|&(variable, slope)| point[variable] += step * slope);
    }
    step.abs()
}

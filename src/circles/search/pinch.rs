//! Figures that only just fit: solutions that inequalities alone hold in place.
//!
//! Branch and prune rules out everything but small boxes round them. In such a box, the tight
//! inequalities go to the core as equations, which gives an exact point. That point is the only one
//! in the box if they carry a *stress*: positive weights under which their gradients cancel, so that
//! no step can loosen one without breaking another. Floats find the weights, and intervals prove it.

use std::cmp::Ordering;

use super::boxes::{self, Cell, Constraint};
use super::floats::{self, Demand};
use crate::circles::float_interval::FloatInterval;
use crate::circles::plane::{Poly, RING};
use crate::solve::{Point, Problem, RealSolutions};
use crate::{Budget, Result};

/// An inequality counts as tight within this share of the figure's size.
const TIGHT: f64 = 1e-9;
/// A region reaches at least this many binary places of that size from its middle.
const SMALLEST_REGION: i32 = 22;
const PROJECTIONS: usize = 300;
/// Tight sets that prove nothing are met again in every box nearby.
const MOST_FAILURES: usize = 24;

/// A polynomial that is zero at the point, and around it must stay zero or not become negative.
struct Contact {
    polynomial: Poly,
    is_equation: bool,
    /// Of the gradient at the point, which is that length times `direction`.
    steepness: f64,
    direction: Vec<f64>,
}

/// All solutions of a problem whose equations have no alternatives, if `effort` terms of interval
/// arithmetic show that each is pinched. With no solution at all, that is a plain refutation.
pub(super) fn solutions(
    problem: &Problem,
    effort: usize,
    budget: &Budget,
) -> Result<Option<Vec<Point>>> {
    let (demands, mut points, mut failures) = (Demand::all_of(problem), Vec::new(), 0);
    let mut rough_points: Vec<Vec<f64>> = Vec::new();
    let mut isolate = |cell: &[FloatInterval]| -> Result<Option<Cell>> {
        let mut rough: Vec<f64> = cell.iter().map(|side| side.middle()).collect();
        if failures >= MOST_FAILURES
            || !floats::settle(&demands, &mut rough, 0.0, &|_| false, budget)?
        {
            return Ok(None);
        }
        let is_same = |known: &Vec<f64>| {
            known.iter().zip(&rough).all(|(a, b)| (a - b).abs() < 1e-6 * floats::size(known))
        };
        if rough_points.iter().any(is_same) {
            return Ok(None);
        }
        let found = pinched(problem, &rough, budget)?;
        failures += usize::from(found.is_none());
        rough_points.push(rough);
        Ok(found.map(|(point, region)| {
            points.push(point);
            region
        }))
    };
    let constraints =
        boxes::constraints(problem.equations.iter().flatten(), problem.conditions.iter());
    let is_complete =
        boxes::cover(&constraints, problem.ring.variables().len(), effort, &mut isolate, budget)?;
    Ok(is_complete.then_some(points))
}

/// The exact solution next to a rough one, and a box that holds no other.
fn pinched(problem: &Problem, rough: &[f64], budget: &Budget) -> Result<Option<(Point, Cell)>> {
    let mut contacts = contacts(problem, rough);
    let Some(stress) = stress(&mut contacts, rough.len()) else { return Ok(None) };
    let mut regions = (2..SMALLEST_REGION).map(|places| around(rough, places));
    let Some(region) = regions.find(|region| stress.holds_in(&contacts, region)) else {
        return Ok(None);
    };
    Ok(exact_point(problem, contacts, &region, budget)?.map(|point| (point, region)))
}

/// Whether floats find a stress at this rough solution.
pub(super) fn seems_pinched(problem: &Problem, rough: &[f64]) -> bool {
    stress(&mut contacts(problem, rough), rough.len()).is_some()
}

/// The solution next to a rough one at which the same conditions are tight, if they isolate it.
pub(super) fn corner(problem: &Problem, rough: &[f64], budget: &Budget) -> Result<Option<Point>> {
    exact_point(problem, contacts(problem, rough), &around(rough, SMALLEST_REGION), budget)
}

fn around(rough: &[f64], places: i32) -> Cell {
    let reach = floats::size(rough) * 0.5_f64.powi(places);
    rough.iter().map(|x| FloatInterval { low: x - reach, high: x + reach }).collect()
}

/// A solution within the region at which all the contacts vanish.
fn exact_point(
    problem: &Problem,
    contacts: Vec<Contact>,
    region: &[FloatInterval],
    budget: &Budget,
) -> Result<Option<Point>> {
    let mut exact = problem.clone();
    let tight = contacts.into_iter().filter(|contact| !contact.is_equation);
    exact.equations.extend(tight.map(|contact| vec![contact.polynomial]));
    let RealSolutions::Finite(points) = exact.real_solutions(budget)? else { return Ok(None) };
    'points: for point in points {
        for (variable, side) in region.iter().enumerate() {
            let ends = point.enclose(&RING.variable(variable), 64, budget)?.ends();
            let (low, high) =
                (FloatInterval::around(&ends.0).low, FloatInterval::around(&ends.1).high);
            if low < side.low || high > side.high {
                continue 'points;
            }
        }
        return Ok(Some(point));
    }
    Ok(None)
}

fn contacts(problem: &Problem, rough: &[f64]) -> Vec<Contact> {
    let weak = problem.conditions.iter().filter(|c| c.comparison.holds(Ordering::Equal));
    let weak = weak.map(|c| match c.comparison.holds(Ordering::Greater) {
        true => (c.polynomial.clone(), false),
        false => (RING.neg(&c.polynomial), false),
    });
    let equations = problem.equations.iter().flatten().map(|f| (f.clone(), true));
    let contact = |(polynomial, is_equation): (Poly, bool)| {
        let (value, gradient) = Demand::equation(&polynomial).at(rough);
        let steepness = gradient.iter().map(|(_, slope)| slope * slope).sum::<f64>().sqrt();
        let mut direction = vec![0.0; rough.len()];
        gradient.iter().for_each(|&(variable, slope)| direction[variable] = slope / steepness);
        let is_tight = value.abs() < TIGHT * steepness * floats::size(rough);
        is_tight.then_some(Contact { polynomial, is_equation, steepness, direction })
    };
    equations.chain(weak).filter_map(contact).collect()
}

struct Stress {
    weights: Vec<f64>,
    /// For each contact, its column of a left inverse of the matrix of directions.
    inverse: Vec<Vec<f64>>,
}

/// By alternating projections between weights of at least 1 and weights that balance. Inequalities
/// that take none are dropped. `None` if the rest leave a direction free.
fn stress(contacts: &mut Vec<Contact>, variables: usize) -> Option<Stress> {
    loop {
        let entry =
            |a: usize, b: usize| contacts.iter().map(|c| c.direction[a] * c.direction[b]).sum();
        let normal =
            (0..variables).map(|a| (0..variables).map(|b| entry(a, b)).collect()).collect();
        let inverse =
            floats::solve(normal, contacts.iter().map(|c| c.direction.clone()).collect())?;
        let mut weights = vec![0.0_f64; contacts.len()];
        for _ in 0..PROJECTIONS {
            let pressed = weights.iter_mut().zip(&*contacts).filter(|(_, c)| !c.is_equation);
            pressed.for_each(|(weight, _)| *weight = weight.max(1.0));
            let force =
                |v: usize| contacts.iter().zip(&weights).map(|(c, w)| w * c.direction[v]).sum();
            let force: Vec<f64> = (0..variables).map(force).collect();
            for (weight, column) in weights.iter_mut().zip(&inverse) {
                *weight -= column.iter().zip(&force).map(|(a, b)| a * b).sum::<f64>();
            }
        }
        let slack =
            (0..contacts.len()).filter(|&at| !contacts[at].is_equation && weights[at] < 0.01);
        match slack.min_by(|&a, &b| weights[a].total_cmp(&weights[b])) {
            Some(at) => _ = contacts.remove(at),
            None => return Some(Stress { weights, inverse }),
        }
    }
}

impl Stress {
    /// Let d be a step within the region, from a zero of all contacts to a solution. By the mean
    /// value theorem the contacts become J d, with each row of J a gradient somewhere in the region.
    /// None is negative, and their weighted sum is at most the imbalance times |d|, which bounds
    /// each. The left inverse Y gives d = Y J d + (I - Y J) d; if that is shorter than d, d is zero.
    fn holds_in(&self, contacts: &[Contact], region: &[FloatInterval]) -> bool {
        let (point, count) = (FloatInterval::point, region.len());
        let rows: Vec<Cell> = contacts
            .iter()
            .map(|contact| {
                let mut row = vec![point(0.0); count];
                for (variable, slope) in Constraint::equation(&contact.polynomial).slopes(region) {
                    row[variable] = slope * point(contact.steepness.recip());
                }
                row
            })
            .collect();
        // The 1-norm of a combination of the rows, less a unit vector if one is given.
        let norm = |factor: &dyn Fn(usize) -> f64, unit: Option<usize>| -> f64 {
            let entry = |v: usize| {
                let start = point(-f64::from(unit == Some(v)));
                rows.iter()
                    .enumerate()
                    .fold(start, |sum, (at, row)| sum + row[v] * point(factor(at)))
            };
            (0..count).map(entry).map(|entry| entry.high.max(-entry.low)).sum()
        };
        let imbalance = norm(&|at| self.weights[at], None);
        (0..count).all(|v| {
            let pressed = (0..contacts.len()).filter(|&at| !contacts[at].is_equation);
            let lever =
                pressed.map(|at| self.inverse[at][v].abs() / self.weights[at]).fold(0.0, f64::max);
            // The margin below 1 covers the rounding of these few sums.
            lever * imbalance + norm(&|at| self.inverse[at][v], Some(v)) < 0.99
        })
    }
}

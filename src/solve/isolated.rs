//! The real solutions that lie on no family.
//!
//! Off the walls every solution lies on a sheet, so only points at the bottom of the strata can be
//! isolated. Such a point is isolated unless other solutions come arbitrarily near it.

use num_rational::BigRational;

use super::branch::{Branch, Shadow};
use super::factors::Branches;
use super::family::Chart;
use super::graph::{FunctionOn, Sense};
use super::jacobian::{are_independent_at, gradient, minors};
use super::point::{FIRST_BITS, Point, variable};
use super::problem::{Poly, Problem};
use super::solutions::RealSolutions;
use super::strata::Descent;
use crate::algebra::syntax::{Comparison, Condition};
use crate::{Budget, Result};

/// The sides of the small box round a point are about 2 to the minus this power.
const BOX_BITS: u32 = 10;

/// A point may come more than once.
pub(super) fn isolated_points(problem: &Problem, budget: &Budget) -> Result<Vec<Point>> {
    let (mut candidates, mut families) = (Vec::new(), Vec::new());
    let mut branches = Branches::new(problem, &problem.conditions, budget)?.substituting();
    while let Some(branch) = branches.next(budget)? {
        let part = problem.with_equations(branch.generators.clone());
        if let RealSolutions::Finite(points) = part.real_solutions(budget)? {
            candidates.extend(points);
            continue;
        }
        // A convex set with more than one point has no isolated one.
        if branch.generators.iter().chain(problem.borders()).any(|f| f.degree() > 1) {
            candidates.extend(Corners { problem, budget }.run(problem, branch, budget)?);
        }
        families.push(part);
    }
    let mut isolated = Vec::new();
    'candidates: for point in candidates {
        for part in &families {
            if is_limit_of(part, &point, budget)? {
                continue 'candidates;
            }
        }
        isolated.push(point);
    }
    Ok(isolated)
}

/// The descent to the points at which a set is not smooth.
struct Corners<'a> {
    problem: &'a Problem,
    budget: &'a Budget,
}

impl Descent for Corners<'_> {
    /// With fewer equations than variables, an isolated point is singular or lies on a border.
    fn shortcut(&mut self, branch: &Branch, dimension: usize) -> Result<Option<Vec<Branch>>> {
        let Branch { ring, generators, .. } = branch;
        if generators.len() + dimension != ring.variables().len() {
            return Ok(None);
        }
        let rows: Vec<_> = generators.iter().map(|f| gradient(ring, f)).collect();
        let mut smaller = vec![branch.with(minors(ring, &rows, rows.len(), self.budget)?)];
        let mut rest = branch.clone();
        for border in self.problem.borders() {
            if !generators.contains(border) && !rest.excluded.contains(border) {
                smaller.push(rest.with([border.clone()]));
                rest.excluded.push(border.clone());
            }
        }
        for part in &smaller {
            if Shadow::of(part, self.budget)?.dimension >= Some(dimension) {
                return Ok(None);
            }
        }
        Ok(Some(smaller))
    }

    fn chart(&mut self, chart: &Chart<'_>) -> Result<Vec<Branch>> {
        chart.over_walls(chart.all_walls()?)
    }
}

/// Whether other solutions of `part` come arbitrarily near an admissible point.
fn is_limit_of(part: &Problem, point: &Point, budget: &Budget) -> Result<bool> {
    let (ring, mut tight) = (&part.ring, part.equations.concat());
    for f in &tight {
        if point.sign(f, budget)?.is_ne() {
            return Ok(false);
        }
    }
    for border in part.borders() {
        if point.sign(border, budget)?.is_eq() {
            tight.push(border.clone());
        }
    }
    let count = ring.variables().len();
    if part.equations.len() < count && are_independent_at(point, ring, &tight, budget)? {
        return Ok(true);
    }
    // A condition that holds strictly here holds nearby too, so it only makes work.
    let mut others = part.clone();
    others.conditions.retain(|condition| tight.contains(&condition.polynomial));
    if is_finite_nearby(others.clone(), point, budget)? {
        return Ok(false);
    }
    let mut distance = Poly::zero();
    for index in 0..count {
        let centre = others.adjoin(&point.coordinate(index, budget)?, budget)?;
        let offset = ring.sub(&variable(index), &centre);
        distance = ring.add(&distance, &ring.mul(&offset, &offset, budget)?);
    }
    others
        .conditions
        .push(Condition { polynomial: distance.clone(), comparison: Comparison::NotEqual });
    let distance = FunctionOn { problem: &others, function: &distance.into(), budget };
    Ok(distance.bound(Sense::Least)?.is_some_and(|nearest| nearest.sign().is_eq()))
}

/// Whether a small box round the point holds only finitely many solutions. It takes no algebraic
/// number, so it is far cheaper than the least distance.
fn is_finite_nearby(mut part: Problem, point: &Point, budget: &Budget) -> Result<bool> {
    let unit = BigRational::new(1.into(), (1 << BOX_BITS).into());
    for x in (0..part.named()).map(variable) {
        let (low, high) = point.enclose(&x, FIRST_BITS, budget)?.ends();
        let low = (low / &unit).floor() * &unit - &unit;
        let high = (high / &unit).ceil() * &unit + &unit;
        for (end, comparison) in [(low, Comparison::Greater), (high, Comparison::Less)] {
            let polynomial = part.ring.sub(&x, &part.ring.constant(end));
            part.conditions.push(Condition { polynomial, comparison });
        }
    }
    Ok(matches!(part.real_solutions(budget)?, RealSolutions::Finite(_)))
}

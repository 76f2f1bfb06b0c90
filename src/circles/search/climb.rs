//! Optima at a corner of what is admissible, such as the largest circles that fit into a shape.
//!
//! Floats climb to a corner, and the core gives its exact value. The figures that are at least as
//! good then only just fit, so `pinch` can list them all, which proves the optimum global.

use num_rational::BigRational;

use super::floats::{self, Demand};
use super::located::held_at;
use super::pinch;
use crate::algebra::{Order, Rationals, Ring};
use crate::circles::plane::{Poly, RING, not_negative};
use crate::solve::{Point, Problem};
use crate::{Budget, Result};

const STARTS: usize = 12;
const MOST_STEPS: usize = 150;
const MOST_VARIABLES: usize = 24;

/// Every solution at which `gain` is as great as at the best corner found, with one more variable
/// for that value. `None` if the climb ends at no corner, or if they cannot be isolated.
pub(super) fn summits(
    problem: &Problem,
    gain: &Poly,
    effort: usize,
    budget: &Budget,
) -> Result<Option<Vec<Point>>> {
    let count = problem.ring.variables().len();
    let Some((height, rough)) = highest(problem, gain, budget)? else { return Ok(None) };
    let Some(level) = BigRational::from_float(height) else { return Ok(None) };
    let mut above = problem.clone();
    above.conditions.push(not_negative(RING.sub(gain, &RING.constant(level))));
    if !pinch::seems_pinched(&above, &rough) {
        return Ok(None);
    }
    let Some(corner) = pinch::corner(problem, &rough, budget)? else { return Ok(None) };
    let (pin, bounds) = held_at(&corner.value(&gain.clone().into(), budget)?, count);
    let mut above =
        Problem { ring: Ring::numbered(Rationals, count + 1, Order::DegRevLex), ..problem.clone() };
    above.equations.push(vec![pin]);
    above
        .conditions
        .extend(bounds.into_iter().chain([not_negative(RING.sub(gain, &RING.variable(count)))]));
    pinch::solutions(&above, effort, budget)
}

/// The best of several climbs, from the problem's rough solution and from points round it.
fn highest(problem: &Problem, gain: &Poly, budget: &Budget) -> Result<Option<(f64, Vec<f64>)>> {
    let sketch: Vec<f64> = problem.near.iter().flatten().copied().collect();
    let (mut demands, mut random) = (Demand::all_of(problem), fastrand::Rng::with_seed(0));
    let mut best: Option<(f64, Vec<f64>)> = None;
    for attempt in (0..STARTS).filter(|_| sketch.len() <= MOST_VARIABLES) {
        let spread = floats::size(&sketch) * attempt as f64 / STARTS as f64;
        let mut point: Vec<f64> =
            sketch.iter().map(|x| x + spread * (2.0 * random.f64() - 1.0)).collect();
        if floats::settle(&demands, &mut point, 0.0, &|_| false, budget)? {
            let Some(height) = climb(&mut demands, gain, &mut point, budget)? else {
                return Ok(None);
            };
            if best.as_ref().is_none_or(|(known, _)| height > *known) {
                best = Some((height, point));
            }
        }
    }
    Ok(best)
}

/// Demands ever more of `gain`, in strides that double while they succeed. `None` if that does not end.
fn climb(
    demands: &mut Vec<Demand>,
    gain: &Poly,
    point: &mut Vec<f64>,
    budget: &Budget,
) -> Result<Option<f64>> {
    let (mut height, slopes) = Demand::equation(gain).at(point);
    let unit = floats::size(point) * slopes.iter().map(|(_, slope)| slope.abs()).sum::<f64>();
    let mut stride = unit / 16.0;
    for _ in 0..MOST_STEPS {
        if stride <= 1e-12 * unit {
            return Ok(Some(height));
        }
        let mut terms = Demand::equation(gain).terms;
        terms.push((-height - stride, Vec::new()));
        demands.push(Demand { terms, is_equation: false });
        let mut next = point.clone();
        if floats::settle(demands, &mut next, 0.0, &|_| false, budget)? {
            (*point, height, stride) = (next, height + stride, 2.0 * stride);
        } else {
            stride /= 8.0;
        }
        demands.pop();
    }
    Ok(None)
}

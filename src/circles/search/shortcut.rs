//! A way into a block that is too large to solve whole, such as a dozen discs jammed in a circle.
//!
//! Newton's method leads from the hints to a solution. Quantities that agree there, such as the
//! angles of a symmetric figure, are guessed to be equal, and with those equations the core solves
//! the block at once. The solution is exact. That none is closer to the hints is then not proved.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::floats::{self, Demand};
use crate::arrange::Arrange;
use crate::circles::encode::System;
use crate::circles::plane::{Inequality, Poly, RING, cross, dot, not_negative};
use crate::{Budget, Result};

const MOST_VARIABLES: usize = 200;
/// Values agree if they differ by less than this share of the figure's size, or of its square.
const AGREEMENT: f64 = 1e-10;
/// The exact solution is sought within this many binary places of the figure's size.
const FENCE_PLACES: f64 = 18.0;
/// Each bar is multiplied with at most this many before it.
const MOST_PARTNERS: usize = 64;
const RESTARTS: usize = 16;

pub(super) struct Shortcut {
    point: Vec<f64>,
    pub(super) equations: Vec<Poly>,
}

impl Shortcut {
    /// A small box round the point, with short numbers for its sides.
    pub(super) fn fence(&self) -> Vec<Inequality> {
        let step = (floats::size(&self.point).log2().floor() - FENCE_PLACES).exp2();
        let mut sides = Vec::new();
        for (variable, rough) in self.point.iter().enumerate() {
            let [low, high] = [-1.0, 1.0].map(|side| {
                let end = BigRational::from_float(((rough / step).round() + side) * step);
                RING.sub(&RING.variable(variable), &RING.constant(end.unwrap_or_default()))
            });
            sides.extend([low, RING.neg(&high)].map(not_negative));
        }
        sides
    }
}

/// `None` unless the hints lead to one admissible solution, also from as far beside it as they are.
pub(super) fn find(system: &System, budget: &Budget) -> Result<Option<Shortcut>> {
    if system.names.len() > MOST_VARIABLES {
        return Ok(None);
    }
    let equations = system.generators(budget)?;
    let mut demands: Vec<Demand> =
        equations[..system.equations.len()].iter().map(Demand::equation).collect();
    demands.extend(
        system.conditions.iter().filter_map(|(condition, _)| Demand::inequality(condition)),
    );
    let hints =
        system.hints.iter().map(|(variable, hint)| (*variable, hint.to_f64().unwrap_or(f64::NAN)));
    let hints: Vec<(usize, f64)> = hints.collect();
    let size = floats::size(&Vec::from_iter(hints.iter().map(|&(_, hint)| hint)));
    let mut start = vec![size / 4.0; system.names.len()];
    hints.iter().for_each(|&(variable, hint)| start[variable] = hint);
    let is_hinted = |variable| hints.iter().any(|&(hinted, _)| hinted == variable);
    floats::settle(&demands[..system.equations.len()], &mut start, 0.0, &is_hinted, budget)?;
    let mut point = start.clone();
    if !floats::settle(&demands, &mut point, 0.0, &|_| false, budget)? {
        return Ok(None);
    }
    let reach =
        hints.iter().map(|&(variable, hint)| (point[variable] - hint).abs()).fold(0.0, f64::max);
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..RESTARTS {
        let mut other: Vec<f64> =
            start.iter().map(|x| x + reach * (2.0 * random.f64() - 1.0)).collect();
        let has_settled = floats::settle(&demands, &mut other, 0.0, &|_| false, budget)?;
        if has_settled && other.iter().zip(&point).any(|(a, b)| (a - b).abs() > 1e-6 * size) {
            return Ok(None);
        }
    }
    Ok(Some(Shortcut { equations: coincidences(system, &point, budget)?, point }))
}

/// Among the coordinates of the bars, and among their products. Half the square of a bar stands for
/// an angle of 60 degrees.
fn coincidences(system: &System, point: &[f64], budget: &Budget) -> Result<Vec<Poly>> {
    let size = floats::size(point);
    let mut products = Vec::new();
    for (at, bar) in system.bars.iter().enumerate() {
        let square = dot(bar, bar, budget)?;
        products.extend([RING.scale(&square, &BigRational::new(1.into(), 2.into())), square]);
        for other in system.bars[..at].iter().rev().take(MOST_PARTNERS) {
            products.extend([dot(bar, other, budget)?, cross(bar, other, budget)?]);
        }
    }
    let coordinates = system.bars.iter().flatten().cloned().collect();
    Ok([equalities(coordinates, point, size), equalities(products, point, size * size)].concat())
}

/// The differences, or sums, of those that have the same size at the point.
fn equalities(quantities: Vec<Poly>, point: &[f64], unit: f64) -> Vec<Poly> {
    let sized = quantities.into_iter().chain([Poly::zero()]).map(|f| {
        let (value, _) = Demand::equation(&f).at(point);
        (value.abs(), if value < 0.0 { RING.neg(&f) } else { f })
    });
    let mut sized: Vec<(f64, Poly)> = sized.collect();
    sized.arrange_by(|a, b| a.0.total_cmp(&b.0));
    let agreeing = sized.windows(2).filter(|pair| pair[1].0 - pair[0].0 < AGREEMENT * unit);
    agreeing.map(|pair| RING.sub(&pair[0].1, &pair[1].1)).filter(|f| !f.is_zero()).collect()
}

//! First-order motions of a packing and their dual, stresses, by linear programming.
//!
//! A stress gives each contact a pressure, such that the forces on every circle balance. A
//! contact is under pressure in some stress, or else some motion opens it and closes no other
//! (Goldman and Tucker).

use microlp::{ComparisonOp, OptimizationDirection, Problem, Variable};

use super::quadric::Quadric;

/// The price of moving, which keeps still whatever gains nothing by it.
const FRICTION: f64 = 1e-5;
/// The greatest ratio between two pressures, or between a speed and the gap that it opens.
const LEVERAGE: f64 = 1e6;

/// A linear programme whose first variables are a move: each is a part forwards and a part back.
struct Programme {
    problem: Problem,
    moves: Vec<[Variable; 2]>,
}

impl Programme {
    /// `reach` bounds each coordinate's move, and `size_reach` that of the size, which is last.
    fn new(count: usize, reach: f64, size_reach: f64) -> Self {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let mut moves: Vec<_> =
            (1..count).map(|_| [(); 2].map(|()| problem.add_var(FRICTION, (0.0, reach)))).collect();
        moves.push([1.0, -1.0].map(|cost| problem.add_var(cost, (0.0, size_reach))));
        Self { problem, moves }
    }

    fn along(&self, gradient: Vec<f64>) -> Vec<(Variable, f64)> {
        let used = self.moves.iter().zip(gradient).filter(|(_, slope)| *slope != 0.0);
        used.flat_map(|(&[forwards, back], slope)| [(forwards, slope), (back, -slope)]).collect()
    }

    fn best_move(self) -> Option<Vec<f64>> {
        let solution = self.problem.solve().ok()?.into_solution().ok()?;
        let net =
            |&[forwards, back]: &[_; 2]| solution.var_value(forwards) - solution.var_value(back);
        Some(self.moves.iter().map(net).collect())
    }
}

/// The move of at most `reach` in each coordinate that shrinks the container most, and leaves no
/// gap negative to first order.
pub(super) fn shrinking(gaps: &[Quadric], point: &[f64], reach: f64) -> Option<Vec<f64>> {
    let mut programme = Programme::new(point.len(), reach, 1.0);
    for gap in gaps {
        let change = programme.along(gap.gradient(point));
        programme.problem.add_constraint(change, ComparisonOp::Ge, -gap.value(point));
    }
    programme.best_move()
}

/// A motion in a fixed container that opens every `loose` gap and closes none of the `held`.
pub(super) fn opening(loose: &[Quadric], held: &[Quadric], point: &[f64]) -> Option<Vec<f64>> {
    let mut programme = Programme::new(point.len(), LEVERAGE, 0.0);
    for (gaps, least) in [(loose, 1.0), (held, 0.0)] {
        for gap in gaps {
            let change = programme.along(gap.gradient(point));
            programme.problem.add_constraint(change, ComparisonOp::Ge, least);
        }
    }
    programme.best_move()
}

/// A stress on closed gaps in which as many as possible are under pressure. Each pressure is 0, or
/// about 1 or more.
pub(super) fn stress(gaps: &[Quadric], point: &[f64]) -> Option<Vec<f64>> {
    let mut problem = Problem::new(OptimizationDirection::Maximize);
    // Only the first unit of each pressure is rewarded.
    let mut pressure =
        |_| [(1.0, 1.0), (0.0, LEVERAGE)].map(|(gain, most)| problem.add_var(gain, (0.0, most)));
    let pressures: Vec<[Variable; 2]> = gaps.iter().map(&mut pressure).collect();
    let gradients: Vec<_> = gaps.iter().map(|gap| gap.gradient(point)).collect();
    for coordinate in 0..point.len() - 1 {
        let slopes = gradients.iter().map(|gradient| gradient[coordinate]);
        let acting = pressures.iter().zip(slopes).filter(|(_, slope)| slope.abs() > 1e-10);
        let forces: Vec<_> = acting.flat_map(|(parts, slope)| parts.map(|p| (p, slope))).collect();
        problem.add_constraint(forces, ComparisonOp::Eq, 0.0);
    }
    let solution = problem.solve().ok()?.into_solution().ok()?;
    let total = |parts: &[Variable; 2]| parts.iter().map(|&p| solution.var_value(p)).sum::<f64>();
    Some(pressures.iter().map(total).map(|p| if p < 1e-2 { 0.0 } else { p }).collect())
}

//! A descent through all the strata of a solution set, from the largest down to single points.
//!
//! The walk of `search` stops at the first family. Questions about the whole set, such as which
//! values a function takes on it, must go on into every wall.

use super::branch::{Branch, Shadow, Slicing};
use super::family::Chart;
use super::point::Point;
use super::problem::Problem;
use crate::{Budget, Result};

/// What is done with the strata. Each step returns the smaller branches that are still of interest.
pub(super) trait Descent {
    /// A cheap way past a branch of positive dimension, if there is one.
    fn shortcut(&mut self, _branch: &Branch, _dimension: usize) -> Result<Option<Vec<Branch>>> {
        Ok(None)
    }

    fn chart(&mut self, chart: &Chart<'_>) -> Result<Vec<Branch>>;

    /// Returns the admissible real points of the finite branches that are reached.
    fn run(&mut self, problem: &Problem, root: Branch, budget: &Budget) -> Result<Vec<Point>> {
        let (mut points, mut pending) = (Vec::new(), vec![root]);
        while let Some(branch) = pending.pop() {
            budget.count("branches", 1);
            let shadow = Shadow::of(&branch, budget)?;
            let Some(dimension @ 1..) = shadow.dimension else {
                for orbit in branch.finite_points(budget)?.orbits {
                    points.extend(Point::admissible(&orbit, &problem.conditions, budget)?);
                }
                continue;
            };
            if let Some(smaller) = self.shortcut(&branch, dimension)? {
                pending.extend(smaller);
                continue;
            }
            match shadow.slicing(&problem.conditions, branch.ring.variables().len(), budget)? {
                Slicing::Inverted(smaller) => pending.push(smaller),
                Slicing::Free(free) => {
                    pending.extend(self.chart(&Chart::new(problem, &branch, free, budget)?)?);
                }
            }
        }
        Ok(points)
    }
}

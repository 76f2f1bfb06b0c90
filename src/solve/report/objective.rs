//! The answers about a function on the solutions: its critical points, or its best value.

use super::answer::{Answer, Extreme, Kind, NoOptimum, VALUE};
use crate::algebra::Rationals;
use crate::algebra::syntax::Lowered;
use crate::report::number::Shown;
use crate::solve::extrema::{self, Bound, Optimum, Sense};
use crate::solve::orbit::Quantity;
use crate::solve::point::Point;
use crate::solve::problem::Problem;
use crate::solve::solutions::RealSolutions;
use crate::{Budget, Result};

impl Answer {
    pub(super) fn find_extrema(
        &mut self,
        constraints: Lowered<Rationals>,
        function: &Quantity,
        budget: &Budget,
    ) -> Result<()> {
        let found = extrema::extrema(&self.pose(Kind::Critical, constraints), function, budget)?;
        self.free = self.names(&found.family.unwrap_or_default());
        self.solutions = self.exact_rows(&found.points, budget)?;
        for (side, bound) in found.range.into_iter().flatten().enumerate() {
            let Bound { value, global, at, is_on_family } = bound;
            let (value, at) =
                (Shown::new(&value, self.digits, budget)?, self.exact_rows(&at, budget)?);
            self.extremes[side] = Some(Extreme { value, global, at, is_on_family });
        }
        self.complete = true;
        Ok(())
    }

    /// Until the work is complete, the one solution is the best point so far.
    pub(super) fn find_optimum(
        &mut self,
        constraints: Lowered<Rationals>,
        function: &Quantity,
        sense: Sense,
        budget: &Budget,
    ) -> Result<()> {
        let problem = self.pose(Kind::Best(sense), constraints);
        let show = |answer: &mut Self, points: &[Point]| {
            answer.solutions =
                answer.exact_rows(&extrema::rows(&problem, function, points, budget)?, budget)?;
            Ok(())
        };
        let mut on_better = |point: &Point| show(self, std::slice::from_ref(point));
        self.no_optimum =
            match extrema::optimum(&problem, function, sense, &mut on_better, budget)? {
                Optimum::Attained { value, at } => {
                    match at {
                        RealSolutions::Finite(points) => show(self, &points)?,
                        RealSolutions::Infinite(family) => {
                            show(self, &[family.witness])?;
                            self.free = self.names(&family.free);
                        }
                    }
                    self.extremes[usize::from(sense == Sense::Greatest)] = Some(Extreme {
                        value: Shown::new(&value, self.digits, budget)?,
                        global: Some(true),
                        at: self.solutions.clone(),
                        is_on_family: !self.free.is_empty(),
                    });
                    None
                }
                Optimum::Approached(bound) => Some(NoOptimum::NotAttained(Some(Box::new(
                    Shown::new(&bound, self.digits, budget)?,
                )))),
                Optimum::NotAttained => Some(NoOptimum::NotAttained(None)),
                Optimum::Unbounded => Some(NoOptimum::Unbounded),
                Optimum::Infeasible => Some(NoOptimum::Infeasible),
            };
        self.solutions.retain(|_| self.no_optimum.is_none());
        self.complete = true;
        Ok(())
    }

    fn pose(&mut self, kind: Kind, constraints: Lowered<Rationals>) -> Problem {
        self.kind = kind;
        self.variables.push(VALUE.into());
        Problem { ledger: self.ledger.clone(), ..constraints.into() }
    }
}

//! Solutions read from the zeros of the ideal. Each is first checked against the puzzle.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use num_bigint::BigUint;

use super::{Puzzle, Rules, Symbols};
use crate::groebner::split::{Engine, Root, Solver};
use crate::{Budget, Result};

/// How many solutions a puzzle has.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// It cannot be completed.
    None,
    /// It has this solution and no other.
    Unique(Solution),
    /// It has these two, and perhaps more.
    Multiple(Solution, Solution),
}

/// A completed grid. It is displayed row by row on one line, in the puzzle's own symbols.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Solution {
    symbols: Symbols,
    values: Vec<Root>,
}

impl Solution {
    /// The value of each cell, row by row: 0 stands for the first symbol.
    pub fn values(&self) -> &[Root] {
        &self.values
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.symbols.spell(&self.values))
    }
}

impl Puzzle {
    /// Solves the puzzle, and settles whether the solution is unique.
    pub fn solve(&self, budget: &Budget) -> Result<Answer> {
        let mut found = Vec::new();
        BoardSolver::new(Engine::Auto).solutions(self, &self.clues, budget, |values| {
            found.push(Solution { symbols: self.symbols.clone(), values: values.to_vec() });
            if found.len() < 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        let mut found = found.into_iter();
        Ok(match (found.next(), found.next()) {
            (Some(first), Some(second)) => Answer::Multiple(first, second),
            (Some(only), None) => Answer::Unique(only),
            (None, _) => Answer::None,
        })
    }

    /// The number of solutions.
    pub fn count(&self, budget: &Budget) -> Result<BigUint> {
        let count = BoardSolver::new(Engine::Auto).engine_for(self)?.count(&self.clues, budget)?;
        count.stopped.map_or(Ok(count.zeros), |stop| Err(stop.into()))
    }
}

/// Solves one puzzle after another, and keeps the engine's tables while the board stays the same.
pub(crate) struct BoardSolver {
    engine: Engine,
    prepared: Option<(Arc<Rules>, Solver)>,
}

impl BoardSolver {
    pub(crate) fn new(engine: Engine) -> Self {
        Self { engine, prepared: None }
    }

    /// The engine for the puzzle's board. A board with drawn clues serves one puzzle only, so its
    /// ideal has the givens too, which shorten its sums.
    pub(crate) fn engine_for(&mut self, puzzle: &Puzzle) -> Result<&mut Solver> {
        self.prepared.take_if(|(rules, _)| !Arc::ptr_eq(rules, &puzzle.rules));
        let (_, solver) = match &mut self.prepared {
            Some(prepared) => prepared,
            empty => {
                let is_shared = puzzle.rules.drawn.is_empty();
                let ideal = if is_shared { puzzle.rules.board()?.build() } else { puzzle.ideal() };
                empty.insert((puzzle.rules.clone(), Solver::new(&ideal?, self.engine)))
            }
        };
        Ok(solver)
    }

    /// Visits each solution that has the values `fixed`, which must include the clues.
    pub(crate) fn solutions(
        &mut self,
        puzzle: &Puzzle,
        fixed: &[(u32, Root)],
        budget: &Budget,
        mut visit: impl FnMut(&[Root]) -> ControlFlow<()>,
    ) -> Result<()> {
        let mut checked = Ok(());
        self.engine_for(puzzle)?.points(fixed, budget, |values| {
            checked = puzzle.check(values);
            if checked.is_ok() { visit(values) } else { ControlFlow::Break(()) }
        })?;
        checked
    }
}

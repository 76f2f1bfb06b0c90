//! The searches that are made only on request: by the direct engine, and of one shard.

use std::ops::ControlFlow;

use super::ColoringSearch;
use super::part::Finding;
use crate::Result;
use crate::coloring::sizes::with_tallies;
use crate::coloring::{Lower, Upper};
use crate::groebner::split::{Engine, Ideal, Solver};

impl ColoringSearch<'_> {
    /// Colours from the whole ideal's lex basis. False if that is {1}.
    fn decide_directly(&mut self, ideal: &Ideal) -> Result<bool> {
        let mut zero = None;
        Solver::new(ideal, Engine::Direct).points(&[], self.budget, |point| {
            zero = Some(point.to_vec());
            ControlFlow::Break(())
        })?;
        let Some(point) = zero else { return Ok(false) };
        self.bounds.best = None;
        self.offer(point, Upper::Direct);
        Ok(true)
    }

    /// Asks the direct engine about each number of colours in turn.
    pub(super) fn run_direct(&mut self) -> Result<()> {
        if self.k.is_none() {
            // Something to show if the budget ends the work.
            self.start()?;
        }
        let first = self.k.unwrap_or(self.bounds.least);
        for colors in first..=self.k.unwrap_or(self.plenty()) {
            self.report();
            if self.decide_directly(&with_tallies(
                self.ideal(colors),
                self.problem.class_sizes(colors).as_ref(),
            )?)? {
                break;
            }
            self.bounds.refute(colors, Lower::Direct { colors }, String::new());
        }
        Ok(())
    }

    /// Decides each branch of one shard.
    pub(super) fn run_shard(
        &mut self,
        k: usize,
        index: usize,
        shards: usize,
        engine: Engine,
    ) -> Result<()> {
        let whole = self.problem.ideal(k, self.budget)?;
        for branch in whole.shard(index, shards, true, self.budget)? {
            let ideal = whole.with_fixed(&branch.fixed);
            if engine == Engine::Direct {
                self.decide_directly(&ideal)?;
            } else if let Finding::Hint(point, upper) =
                self.decide(ideal, self.problem.class_sizes(k))?
            {
                self.offer(point, upper);
            }
            if self.bounds.best.is_some() {
                return Ok(());
            }
        }
        self.bounds.lower = Lower::Shard { colors: k };
        Ok(())
    }
}

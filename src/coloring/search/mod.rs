//! The search for a colouring, and for the fewest colours.
//!
//! Every colouring is a leaf of the split engine; local search only says which branch to follow.
//! Work goes in rounds of counted effort, and results are taken in a fixed order at the end of a
//! round, so the answer does not depend on the number of threads or on their timing.

mod anneal;
mod attempt;
mod bounds;
mod classes;
mod clique;
mod cuts;
mod engine;
mod evict;
mod mycielski;
mod order;
mod overfull;
mod part;
mod peel;
mod provers;
mod roster;
mod rounds;
mod routes;
mod sized;
mod tabu;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::{Answer, Lower, Problem, Settings, Upper};
use crate::groebner::split::{Adjacency, Engine, Ideal, MOST_ROOTS, Proof};
use crate::{Budget, Error, InputError, Result};
use bounds::Bounds;
use clique::greedy_clique;
pub(super) use engine::{NO_CLIQUE, learner_for};
pub(super) use order::degeneracy_order;
use part::Finding;
use rounds::Round;

impl Problem {
    /// A colouring with the fewest colours. If the budget ends the search, the answer has the best
    /// colouring and the best lower bound found.
    pub fn fewest_colors(&self, settings: &Settings, budget: &Budget) -> Result<Answer> {
        self.search(None, settings, budget)
    }

    /// A colouring with at most `k` colours, or the knowledge that there is none.
    pub fn color(&self, k: usize, settings: &Settings, budget: &Budget) -> Result<Answer> {
        Ideal::check_roots(k.max(1))?;
        self.search(Some(k), settings, budget)
    }

    /// Either of the two, for a `k` that is in range.
    pub(super) fn search(
        &self,
        k: Option<usize>,
        settings: &Settings,
        budget: &Budget,
    ) -> Result<Answer> {
        if settings.certify && (settings.engine == Engine::Direct || settings.shard.is_some()) {
            let cause = "a certificate records one whole run of the split engine";
            return Err(InputError::new(cause)
                .with_fix("leave out the direct engine and the shard")
                .into());
        }
        let mut bounds = Bounds::new(!self.balanced);
        let outcome = match self.loops.first() {
            Some(&vertex) => {
                bounds.lower = Lower::Loop(vertex);
                Ok(())
            }
            None => self.pairs(budget).and_then(|pairs| {
                let round = Round::first(settings);
                let (bounds, clique) = (&mut bounds, NO_CLIQUE);
                ColoringSearch { problem: self, pairs, k, bounds, clique, round, budget }
                    .run(settings)
            }),
        };
        let stopped = match outcome {
            Ok(()) => None,
            Err(Error::Stopped(stop)) => Some(stop),
            Err(error) => return Err(error),
        };
        bounds.answer(self, k, settings.certify, stopped)
    }
}

/// One question about one graph, with the bounds so far.
struct ColoringSearch<'a> {
    problem: &'a Problem,
    pairs: Arc<Adjacency>,
    /// The number of colours asked about; `None` for the fewest.
    k: Option<usize>,
    bounds: &'a mut Bounds,
    /// The largest clique found.
    clique: Vec<u32>,
    round: Round,
    budget: &'a Budget,
}

impl ColoringSearch<'_> {
    fn run(&mut self, settings: &Settings) -> Result<()> {
        self.count_places()?;
        match (self.k, settings.shard) {
            _ if self.pairs.len() == 0 => {
                self.offer(Vec::new(), Upper::Descent);
                Ok(())
            }
            (Some(k), _) if self.problem.limits_sizes() && self.bounds.rules_out(k) => Ok(()),
            (Some(k @ 1..), Some((index, shards))) => {
                self.run_shard(k, index, shards, settings.engine)
            }
            (None | Some(1..), _) if settings.engine == Engine::Direct => self.run_direct(),
            _ => self.run_split(),
        }
    }

    fn is_settled(&self) -> bool {
        match self.k {
            Some(k) => self.bounds.most() <= k || self.bounds.rules_out(k),
            None => self.bounds.least >= self.bounds.most(),
        }
    }

    /// So many colours that every vertex without a list has one to spare, as far as the limit allows.
    fn plenty(&self) -> usize {
        let listed =
            self.problem.allowed.values().flatten().max().map_or(0, |&most| most as usize + 1);
        let more = if self.problem.limits_sizes() {
            self.pairs.len()
        } else {
            self.pairs.greatest_degree() + 1
        };
        (listed + more).min(MOST_ROOTS)
    }

    fn ideal(&self, k: usize) -> Ideal {
        self.problem.ideal_on(&self.pairs, k)
    }

    fn offer(&mut self, point: Vec<u16>, upper: Upper) {
        self.bounds.offer(point, upper, self.problem.allowed.is_empty());
    }

    /// Greedy colouring in degeneracy order, DSATUR and a greedy clique, which settle most easy
    /// graphs. Returns the order.
    fn start(&mut self) -> Result<Vec<u32>> {
        let order = degeneracy_order(&self.pairs, self.budget)?;
        self.clique = greedy_clique(&self.pairs, &order);
        self.bounds.raise_to_clique(&self.clique);
        if self.problem.limits_sizes() {
            self.start_sized(&order)?;
            return Ok(order);
        }
        // This order needs at most d + 1 colours for degeneracy d, and such a graph has at least
        // d^2 / 2 edges.
        let enough = if self.problem.allowed.is_empty() {
            (2 * self.pairs.pair_count()).isqrt() + 1
        } else {
            usize::MAX
        };
        let ideal = self.ideal(self.plenty().min(enough));
        if let Some(point) = ideal.descend(order.iter().rev().copied(), &[], self.budget)? {
            self.offer(point, Upper::Descent);
        }
        if !self.is_settled() && self.bounds.most() > 1 {
            let ideal = self.ideal(ideal.roots.min(self.bounds.most() - 1));
            if let Some(point) = ideal.descend_smallest_first(self.budget)? {
                self.offer(point, Upper::Descent);
            }
        }
        Ok(order)
    }

    /// Finds a first colouring where lists defeated the descents. False if there is none at all.
    ///
    /// More colours can spoil balance, so that rule is left out here and the colouring is not kept.
    fn meet_lists(&mut self) -> Result<bool> {
        let (k, balanced) = (self.plenty(), self.problem.balanced);
        match self.decide(self.ideal(k), self.problem.class_sizes(k).filter(|_| !balanced))? {
            Finding::Hint(..) if balanced => {}
            Finding::Hint(point, upper) => self.offer(point, upper),
            Finding::Refuted { proof, .. } => {
                self.give_up_lists(proof.map(Proof::into_text).unwrap_or_default())?;
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Records that no number of colours up to [`plenty`](Self::plenty) will do.
    fn give_up_lists(&mut self, steps: String) -> Result<()> {
        let is_cut_short = match self.problem.limits_sizes() {
            true => self.plenty() == MOST_ROOTS,
            false => self.pairs.greatest_degree() >= MOST_ROOTS,
        };
        if is_cut_short {
            let cause = format!("no colouring stays within the limit of {MOST_ROOTS} colours");
            return Err(InputError::new(cause).into());
        }
        (self.bounds.lower, self.bounds.steps) = (Lower::Lists, steps);
        Ok(())
    }

    fn report(&self) {
        let least = self.bounds.least;
        self.budget.report(|| match &self.bounds.best {
            Some(best) => format!("colours: at least {least}, at most {}", best.colors),
            None => format!("colours: at least {least}"),
        });
    }
}

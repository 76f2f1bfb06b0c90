//! Bounds from the weight that one colour class can carry.
//!
//! Give the vertices weights. If no independent set weighs more than W, then k colours carry at
//! most kW, so the total weight divided by W is a lower bound. `fractional` finds the best weights.
//! Where they just fail to rule k colours out, `partition` branches on the few classes that fit.

mod automorphisms;
mod bits;
mod cover;
mod dive;
mod fractional;
mod heavy;
mod partition;
mod pricing;
mod simplex;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use crate::coloring::Lower;
use crate::groebner::split::{Adjacency, NO_ROOT, Root};
use crate::{Budget, Stop};
use dive::Dive;
use fractional::{ColumnGeneration, Witness};
use partition::{Partition, Verdict};

/// The simplex method keeps a square matrix of this size.
pub(super) const MOST_VERTICES: usize = 1024;
/// The most effort between two checks of the budget.
const TURN: u64 = 1 << 23;
/// A large share of a round, and that for a search without slack, which is the likeliest to end.
const SHARE: u64 = 9;
const EXACT_SHARE: u64 = 32;
/// The effort for which a new question has a large share of each round.
const KEEN_EFFORT: u64 = 2_000_000_000;
/// The same for branching where weight may be wasted, which seldom ends if it does not end soon.
const KEEN_WITH_SLACK: u64 = 300_000_000;

pub(super) enum Discovery {
    /// So many colours are needed.
    Bound(usize, Lower),
    /// Colours for some vertices of the whole graph, no more than were asked about.
    Hint(Vec<Root>),
}

/// The work on one subgraph, whose bounds hold for the whole.
pub(super) struct ClassBounds {
    /// Its vertices' numbers in the whole graph, and the size of that.
    vertices: Vec<u32>,
    whole: usize,
    graph: Arc<Adjacency>,
    /// No class has more vertices.
    capacity: usize,
    columns: ColumnGeneration,
    /// The last result of `columns`, once that is done.
    optimal: Option<Witness>,
    /// The number of colours that `partition` is for.
    k: usize,
    partition: Option<Partition>,
    /// Takes over from a `partition` without slack that has too many sets.
    dive: Option<Dive>,
    /// The effort spent on that number of colours.
    spent: u64,
    seed: u64,
}

impl ClassBounds {
    /// For 1 to [`MOST_VERTICES`] vertices of `whole`, in increasing order.
    pub(super) fn new(whole: &Adjacency, vertices: Vec<u32>, capacity: usize, seed: u64) -> Self {
        let graph = Arc::new(whole.restricted(&vertices));
        let columns = ColumnGeneration::new(graph.clone(), capacity, seed);
        let whole = whole.len();
        Self {
            vertices,
            whole,
            graph,
            capacity,
            columns,
            optimal: None,
            k: 0,
            partition: None,
            dive: None,
            spent: 0,
            seed,
        }
    }

    /// The effort that the work on `k` colours deserves in a round of this `effort`.
    pub(super) fn share(&self, k: usize, effort: u64) -> u64 {
        let (share, keen) = match &self.partition {
            Some(partition) if !partition.is_exact() => (SHARE, KEEN_WITH_SLACK),
            Some(_) => (EXACT_SHARE, 2 * KEEN_EFFORT),
            None if self.dive.is_some() => (EXACT_SHARE, KEEN_EFFORT),
            None => (SHARE, if self.columns.is_hopeful() { KEEN_EFFORT } else { 0 }),
        };
        if k != self.k || self.spent < keen { share * effort } else { effort / 2 }
    }

    /// Works on whether `k` colours are enough. From call to call `k` must not fall.
    pub(super) fn advance(
        &mut self,
        k: usize,
        mut effort: u64,
        budget: &Budget,
    ) -> Result<Option<Discovery>, Stop> {
        while effort > 0 {
            budget.check()?;
            let turn = effort.min(TURN);
            effort -= turn;
            if let Some(discovery) = self.take_turn(k, turn, budget)? {
                return Ok(Some(discovery));
            }
        }
        Ok(None)
    }

    fn take_turn(
        &mut self,
        k: usize,
        mut effort: u64,
        budget: &Budget,
    ) -> Result<Option<Discovery>, Stop> {
        if std::mem::replace(&mut self.k, k) != k {
            self.spent = 0;
            self.dive = None;
            let by_cliques =
                Partition::by_cliques(self.graph.clone(), self.capacity, k, self.seed, budget)?;
            self.partition = by_cliques.or_else(|| self.partition_by_weight());
        }
        self.spent += effort;
        let kept = if self.columns.is_done() { 0 } else { effort / 16 };
        if let Some(partition) = &mut self.partition {
            if let Some(verdict) = partition.advance(&mut (effort - kept)) {
                return Ok(self.conclude(verdict));
            }
            effort = kept;
        } else if let Some(dive) = &mut self.dive {
            if let Some(colors) = dive.advance(effort - kept, budget)? {
                return Ok(self.conclude(Verdict::Colored(colors)));
            }
            effort = kept;
        }
        let Some(witness) = self.columns.advance(k, &mut effort) else { return Ok(None) };
        let bound = (witness.bound() > k).then(|| self.bound(&witness));
        if self.columns.is_done() {
            (self.optimal, self.spent) = (Some(witness), 0);
            self.partition = self.partition.take().or_else(|| self.partition_by_weight());
        }
        Ok(bound)
    }

    fn partition_by_weight(&self) -> Option<Partition> {
        let witness = self.optimal.clone().filter(|witness| witness.bound() == self.k)?;
        Some(Partition::new(self.graph.clone(), self.capacity, self.k, witness, &[], self.seed))
    }

    fn bound(&self, witness: &Witness) -> Discovery {
        let weights = self.vertices.iter().copied().zip(witness.weights.iter().copied());
        let weights = weights.filter(|&(_, weight)| weight > 0).collect();
        Discovery::Bound(witness.bound(), Lower::Fractional { weights, heaviest: witness.heaviest })
    }

    fn conclude(&mut self, verdict: Verdict) -> Option<Discovery> {
        let is_exact = self.partition.take().is_some_and(|partition| partition.is_exact());
        self.dive = None;
        match verdict {
            Verdict::Colored(colors) => {
                let mut hint = vec![NO_ROOT; self.whole];
                self.vertices.iter().zip(colors).for_each(|(&v, color)| hint[v as usize] = color);
                Some(Discovery::Hint(hint))
            }
            Verdict::Refuted { sets } => {
                Some(Discovery::Bound(self.k + 1, Lower::Classes { colors: self.k, sets }))
            }
            Verdict::TooManySets(sets) => {
                if is_exact && self.capacity >= self.graph.len() {
                    self.dive = Dive::new(self.graph.clone(), self.k, sets, self.seed);
                }
                None
            }
        }
    }
}

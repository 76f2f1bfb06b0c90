//! Bounds from the weight that one colour class can carry.
//!
//! Give the vertices weights. If no independent set weighs more than W, then k colours carry at
//! most kW, so the total weight divided by W is a lower bound. `fractional` finds the best weights.
//! Where they just fail to rule k colours out, `partition` branches on the few classes that fit.

mod automorphisms;
mod bits;
mod cover;
mod fractional;
mod heavy;
mod partition;
mod pricing;
mod simplex;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::clique::Cliques;
use super::order::degeneracy_order;
use crate::coloring::Lower;
use crate::groebner::split::{Adjacency, NO_ROOT, Root};
use crate::{Budget, Stop};
use fractional::{ColumnGeneration, Witness};
use partition::{Partition, Verdict};

/// The simplex method keeps a square matrix of this size.
pub(super) const MOST_VERTICES: usize = 1024;
/// Effort for listing the cliques that have every colour.
const CLIQUE_EFFORT: u64 = 30_000_000;
/// The effort for which a new question has a large share of each round.
const KEEN_EFFORT: u64 = 3_000_000_000;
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
            spent: 0,
            seed,
        }
    }

    /// The effort that the work on `k` colours deserves in a round of this `effort`.
    pub(super) fn share(&self, k: usize, effort: u64) -> u64 {
        let keen = match &self.partition {
            Some(partition) if !partition.is_exact() => KEEN_WITH_SLACK,
            None if !self.columns.is_hopeful() => 0,
            _ => KEEN_EFFORT,
        };
        if k != self.k || self.spent < keen { 6 * effort } else { effort / 2 }
    }

    /// Works on whether `k` colours are enough. From call to call `k` must not fall.
    pub(super) fn advance(
        &mut self,
        k: usize,
        mut effort: u64,
        budget: &Budget,
    ) -> Result<Option<Discovery>, Stop> {
        if std::mem::replace(&mut self.k, k) != k {
            self.spent = 0;
            self.partition =
                self.partition_by_cliques(budget)?.or_else(|| self.partition_by_weight());
        }
        self.spent += effort;
        if let Some(partition) = &mut self.partition {
            let kept = if self.columns.is_done() { 0 } else { effort / 8 };
            if let Some(verdict) = partition.advance(&mut (effort - kept)) {
                self.partition = None;
                return Ok(self.conclude(verdict));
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

    /// If cliques of k vertices cover the graph, counting them gives weights with no room at all.
    fn partition_by_cliques(&self, budget: &Budget) -> Result<Option<Partition>, Stop> {
        let order = degeneracy_order(&self.graph, budget)?;
        let (mut cliques, mut effort) = (Cliques::new(&self.graph, &order), CLIQUE_EFFORT);
        let found = std::iter::from_fn(|| cliques.find(self.k, &mut effort)).take(order.len());
        let full: Vec<_> = found.filter(|clique| clique.len() == self.k).collect();
        let mut weights = vec![0; order.len()];
        full.iter().flatten().for_each(|&member| weights[member as usize] += 1);
        Ok((!weights.contains(&0)).then(|| {
            let witness = Witness { weights, heaviest: full.len() as u64 };
            Partition::new(self.graph.clone(), self.capacity, self.k, witness, &full, self.seed)
        }))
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

    fn conclude(&self, verdict: Verdict) -> Option<Discovery> {
        match verdict {
            Verdict::Colored(colors) => {
                let mut hint = vec![NO_ROOT; self.whole];
                self.vertices.iter().zip(colors).for_each(|(&v, color)| hint[v as usize] = color);
                Some(Discovery::Hint(hint))
            }
            Verdict::Refuted { sets } => {
                Some(Discovery::Bound(self.k + 1, Lower::Classes { colors: self.k, sets }))
            }
            Verdict::TooManySets => None,
        }
    }
}

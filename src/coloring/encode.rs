//! A colouring problem as an ideal, and as the statement that a certificate speaks of.

use std::sync::Arc;

use super::Problem;
use super::sizes::with_tallies;
use crate::certificate::Statement;
use crate::groebner::split::{Adjacency, Ideal, RootSet};
use crate::{Budget, Result};

impl Problem {
    /// The ideal whose zeros are the colourings with `k` colours: `x^k - 1` for each vertex, a pair
    /// polynomial for each edge, and a univariate polynomial for each list of allowed colours.
    pub fn ideal(&self, k: usize, budget: &Budget) -> Result<Ideal> {
        Ideal::check_roots(k)?;
        let mut ideal = self.ideal_on(&self.pairs(budget)?, k);
        let groups = self.groups.iter().cloned().map(|mut group| {
            group.sort_unstable();
            group.dedup();
            group
        });
        ideal.groups = Arc::new(groups.collect());
        if self.limits_sizes() {
            budget.reserve(ideal.variables().saturating_mul(16 * k))?;
        }
        with_tallies(ideal, self.class_sizes(k).as_ref())
    }

    pub(super) fn pairs(&self, budget: &Budget) -> Result<Arc<Adjacency>> {
        budget.reserve(16 * self.graph.node_count() + 8 * self.graph.edge_count())?;
        let edges = self.edge_ends().map(|(a, b)| (a as u32, b as u32));
        Ok(Arc::new(Adjacency::new(self.graph.node_count(), edges)))
    }

    /// The ideal without its groups and tallies, for a `k` that is in range.
    pub(super) fn ideal_on(&self, pairs: &Arc<Adjacency>, k: usize) -> Ideal {
        let mut ideal = Ideal::of_pairs(pairs.clone(), k);
        for (&vertex, colors) in &self.allowed {
            ideal.restrict(vertex, &RootSet::of(k, colors.iter().map(|&color| color as usize)));
        }
        self.loops.iter().for_each(|&vertex| ideal.restrict(vertex, &RootSet::of(k, [])));
        ideal
    }

    pub(crate) fn statement(&self) -> Statement {
        let edges = self.edge_ends().map(|(a, b)| (a as u32, b as u32));
        Statement {
            variables: self.graph.node_count(),
            pairs: edges.chain(self.loops.iter().map(|&vertex| (vertex, vertex))).collect(),
            allowed: self
                .allowed
                .iter()
                .map(|(&vertex, colors)| (vertex, colors.clone()))
                .collect(),
            ..Statement::default()
        }
    }
}

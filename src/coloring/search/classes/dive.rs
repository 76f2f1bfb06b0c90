//! A hint for a symmetric graph that has too many possible classes to list.
//!
//! One class and its images under a group are taken out, at random. What is left has the same
//! symmetry and far fewer possible classes, so it is searched in full, for a while.

use std::sync::Arc;

use fastrand::Rng;

use super::automorphisms::{self, Group};
use super::bits::{self, BitRows};
use super::partition::{Partition, Verdict};
use crate::groebner::split::{Adjacency, NO_ROOT, Root};
use crate::{Budget, Stop};

/// Effort for one remainder.
const PATIENCE: u64 = 1 << 29;

pub(super) struct Dive {
    graph: Arc<Adjacency>,
    k: usize,
    /// Some of the possible classes.
    sets: BitRows,
    groups: Vec<Group>,
    random: Rng,
    remainder: Option<Remainder>,
}

struct Remainder {
    /// The last colours, on the classes that were taken out.
    coloring: Vec<Root>,
    partition: Partition,
    spent: u64,
}

impl Dive {
    /// `None` if no automorphism is found.
    pub(super) fn new(graph: Arc<Adjacency>, k: usize, sets: BitRows, seed: u64) -> Option<Self> {
        let mut groups = automorphisms::groups(&graph, seed);
        groups.retain(|group| group.len() > 1);
        let random = Rng::with_seed(seed);
        (!groups.is_empty()).then_some(Self { graph, k, sets, groups, random, remainder: None })
    }

    pub(super) fn advance(
        &mut self,
        effort: u64,
        budget: &Budget,
    ) -> Result<Option<Vec<Root>>, Stop> {
        let Some(mut remainder) = self.remainder.take() else {
            self.remainder = self.take_out(budget)?;
            return Ok(None);
        };
        remainder.spent += effort;
        match remainder.partition.advance(&mut { effort }) {
            Some(Verdict::Colored(colors)) => {
                let left = remainder.coloring.iter_mut().filter(|color| **color == NO_ROOT);
                left.zip(colors).for_each(|(color, found)| *color = found);
                return Ok(Some(remainder.coloring));
            }
            None if remainder.spent < PATIENCE => self.remainder = Some(remainder),
            _ => {}
        }
        Ok(None)
    }

    fn take_out(&mut self, budget: &Budget) -> Result<Option<Remainder>, Stop> {
        let Some((coloring, left)) = self.disjoint_orbit() else { return Ok(None) };
        let kept: Vec<u32> =
            self.graph.variables().filter(|&v| coloring[v as usize] == NO_ROOT).collect();
        let rest = Arc::new(self.graph.restricted(&kept));
        let partition = Partition::by_cliques(rest, usize::MAX, left, self.random.u64(..), budget)?;

        Ok(partition.map(|partition| Remainder { coloring, partition, spent: 0 }))
    }

    /// Colours a random set and its disjoint images, under the largest group for which one is found.
    /// Returns the number of colours that are left too.
    fn disjoint_orbit(&mut self) -> Option<(Vec<Root>, usize)> {
        const TRIES: usize = 64;
        let mut best: Option<(Vec<Root>, usize)> = None;
        for _ in 0..TRIES {
            let group = &self.groups[self.random.usize(..self.groups.len())];
            let set = self.sets.row(self.random.u32(..self.sets.len() as u32));
            let Some(left) = self.k.checked_sub(group.len()).filter(|&left| left > 0) else {
                continue;
            };
            let mut coloring = vec![NO_ROOT; self.graph.len()];
            let is_disjoint = (left as Root..).zip(group).all(|(color, map)| {
                let mut image = bits::members(set).map(|vertex| map[vertex as usize] as usize);
                image.all(|vertex| std::mem::replace(&mut coloring[vertex], color) == NO_ROOT)
            });
            if is_disjoint && best.as_ref().is_none_or(|best| left < best.1) {
                best = Some((coloring, left));
            }
        }
        best
    }
}

//! The first bounds when the sizes of the classes are limited: counting arguments from below,
//! and from above a greedy colouring that always takes the smallest class.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::ColoringSearch;
use super::evict::Eviction;
use super::order::degeneracy_order;
use super::roster::Roster;
use crate::arrange::Arrange;
use crate::coloring::sizes::ClassSizes;
use crate::coloring::{Lower, Upper};
use crate::groebner::split::{Adjacency, Ideal, NO_ROOT, Root};
use crate::{Budget, Result, Stop};

/// The vertex that leaves its class the least room is sought among so many highest degrees.
const HUBS: usize = 8;
/// Effort for placing the vertices that the greedy colouring leaves over.
const REPAIR_EFFORT: u64 = 1 << 20;

impl ColoringSearch<'_> {
    /// `order` is a degeneracy order.
    pub(super) fn start_sized(&mut self, order: &[u32]) -> Result<()> {
        match self.k {
            Some(k) if !self.bounds.rules_out(k) => self.try_greedy(k, order).map(drop),
            Some(_) => Ok(()),
            None => self.bisect(order),
        }
    }

    /// Bounds from how many vertices a class may have, and how many it must.
    pub(super) fn count_places(&mut self) -> Result<()> {
        let vertices = self.pairs.len();
        if self.problem.balanced {
            let order = &degeneracy_order(&self.pairs, self.budget)?;
            let mut hubs = order.clone();
            hubs.arrange_by_key(|&vertex| Reverse(self.pairs.degree(vertex)));
            for &vertex in hubs.iter().take(HUBS) {
                self.budget.check()?;
                // With fewer colours than this, every class has more than `most` vertices.
                let most = 1 + cliques_apart_from(&self.pairs, vertex, order);
                let least = vertices / (most + 1) + 1;
                self.bounds.raise(least, Lower::SmallClass { vertex, most }, String::new());
            }
        }
        if self.problem.limits_sizes() {
            self.divide_blocks()?;
        }
        Ok(())
    }

    /// Refutes each number of colours for which the blocks cannot be cut into classes of the right
    /// sizes, whatever the edges within them.
    fn divide_blocks(&mut self) -> Result<()> {
        let (vertices, blocks) = (self.pairs.len(), joined_blocks(&self.pairs));
        for k in self.bounds.least.max(1)..vertices {
            self.budget.check()?;
            let Some(sizes) = self.problem.class_sizes(k) else { break };
            let classes = |&block: &usize| {
                (block.div_ceil(*sizes.end()), block.checked_div(*sizes.start()).unwrap_or(k))
            };
            let add = |sum: (usize, usize), (least, most)| {
                (least <= most).then_some((sum.0 + least, sum.1 + most))
            };
            let total = blocks.iter().map(classes).try_fold((0, 0), add);
            if total.is_none_or(|(least, most)| k < least || k > most) {
                let lower = Lower::Sizes { vertices, blocks: blocks.len(), colors: k, sizes };
                self.bounds.refute(k, lower, String::new());
            } else if !self.problem.balanced || blocks.len() == 1 {
                break;
            }
        }
        Ok(())
    }

    /// Doubles the step up from the lower bound until the greedy colouring succeeds, then bisects.
    fn bisect(&mut self, order: &[u32]) -> Result<()> {
        Ideal::check_roots(self.bounds.least)?;
        let (mut failed, mut step) = (self.bounds.least - 1, 1);
        while failed < self.plenty() && failed + 1 < self.bounds.most() {
            let k = match self.bounds.best {
                Some(_) => failed.midpoint(self.bounds.most()),
                None => (failed + step).min(self.plenty()),
            };
            if self.bounds.rules_out(k) || !self.try_greedy(k, order)? {
                (failed, step) = (k, 2 * step);
            }
        }
        Ok(())
    }

    fn try_greedy(&mut self, k: usize, order: &[u32]) -> Result<bool> {
        let ideal = self.ideal(k);
        let has_colors = ideal.allowed.values().all(|list| !list.is_empty());
        let Some(sizes) = self.problem.class_sizes(k).filter(|_| has_colors) else {
            return Ok(false);
        };
        let start = smallest_class_first(&ideal, &sizes, order, self.budget)?;
        let mut eviction = Eviction::new(&ideal, Some(&sizes), &start, self.round.seed);
        let effort = REPAIR_EFFORT.min(256 * (order.len() * k) as u64) + 16 * order.len() as u64;
        let Some(hint) = eviction.search(effort) else { return Ok(false) };
        let leaf = ideal.descend(order.iter().copied(), hint, self.budget)?;
        let upper = if start.contains(&NO_ROOT) { Upper::Eviction } else { Upper::Descent };
        Ok(leaf.map(|point| self.offer(point, upper)).is_some())
    }
}

/// A partial colouring in which each vertex, densest first, has taken the smallest class that it can.
fn smallest_class_first(
    ideal: &Ideal,
    sizes: &ClassSizes,
    order: &[u32],
    budget: &Budget,
) -> Result<Vec<Root>, Stop> {
    let mut roster = Roster::new(order.len(), ideal.roots, sizes);
    let mut by_size: BinaryHeap<_> = (0..ideal.roots as Root).map(|c| Reverse((0, c))).collect();
    let (mut colors, mut passed) = (vec![NO_ROOT; order.len()], Vec::new());
    // For each colour, the last vertex that had a neighbour of it.
    let mut closed_to = vec![u32::MAX; ideal.roots];
    for (step, &vertex) in order.iter().rev().enumerate() {
        if step % 256 == 0 {
            budget.check()?;
        }
        let around = ideal.pairs.of(vertex).iter().map(|&next| colors[next as usize]);
        around.filter(|&color| color != NO_ROOT).for_each(|c| closed_to[usize::from(c)] = vertex);
        while let Some(Reverse((_, color))) = by_size.pop() {
            passed.push(color);
            if !roster.has_room(color) {
                break;
            } else if closed_to[usize::from(color)] != vertex
                && ideal.roots_of(vertex).contains(color)
            {
                roster.add(vertex, color);
                colors[vertex as usize] = color;
                break;
            }
        }
        by_size.extend(passed.drain(..).map(|color| Reverse((roster.size(color), color))));
    }
    Ok(colors)
}

/// The size of a greedy cover by cliques of the vertices that may share a colour with `hub`. A
/// colour class has at most one vertex of each.
fn cliques_apart_from(pairs: &Adjacency, hub: u32, order: &[u32]) -> usize {
    let mut is_left = vec![true; pairs.len()];
    pairs.of(hub).iter().chain([&hub]).for_each(|&vertex| is_left[vertex as usize] = false);
    let (mut count, mut clique) = (0, Vec::new());
    for &first in order {
        if !std::mem::take(&mut is_left[first as usize]) {
            continue;
        }
        count += 1;
        clique.clear();
        for &next in pairs.of(first) {
            if is_left[next as usize] && clique.iter().all(|&member| pairs.joins(member, next)) {
                is_left[next as usize] = false;
                clique.push(next);
            }
        }
    }
    count
}

/// The sizes of the components of the complement. Every vertex of one is adjacent to every vertex
/// of another, so no class is in two.
fn joined_blocks(pairs: &Adjacency) -> Vec<usize> {
    let (mut unreached, mut sizes): (Vec<u32>, _) = (pairs.variables().collect(), Vec::new());
    while let Some(first) = unreached.pop() {
        let (mut block, mut done) = (vec![first], 0);
        while let Some(&vertex) = block.get(done) {
            done += 1;
            block.extend(unreached.extract_if(.., |&mut other| !pairs.joins(vertex, other)));
        }
        sizes.push(block.len());
    }
    sizes
}

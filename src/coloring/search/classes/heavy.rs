//! Heavy independent sets, by branch and bound in exact integers.
//!
//! The bound is a weighted clique cover: an independent set meets each clique at most once, so
//! cliques whose weights add up to each vertex's weight bound the weight of the set.

use super::bits::{self, BitRows};
use crate::arrange::Arrange;
use crate::groebner::split::Adjacency;

/// A search that can be paused. It meets every maximal independent set that is heavy enough, once.
/// A set that fills the capacity of a class counts as maximal.
pub(super) struct HeavySets {
    graph: Renumbered,
    capacity: usize,
    /// The first `depth` are the root and one for each vertex of the set being grown.
    frames: Vec<Frame>,
    depth: usize,
}

/// The graph with its light vertices first, so that the heavy ones are branched on.
struct Renumbered {
    names: Vec<u32>,
    weights: Vec<u32>,
    neighbors: BitRows,
    /// Cliques that every set must meet.
    required: BitRows,
    /// Scratch space of the clique cover.
    residual: Vec<u32>,
    uncovered: Vec<u64>,
    joinable: Vec<u64>,
    clique: Vec<u32>,
}

#[derive(Default)]
struct Frame {
    vertex: u32,
    weight: u64,
    /// The vertices that could join the set, and have not been tried here.
    candidates: Vec<u64>,
    /// The required cliques that the set does not meet yet.
    unmet: Vec<u32>,
    /// Candidates to try, from the last, each with a bound on what it and those before can add.
    branches: Vec<(u32, u64)>,
}

impl HeavySets {
    /// Sets of the vertices `among`. The `required` cliques, if any, must cover just those
    /// vertices; then only sets that meet all of them are sure to be found.
    pub(super) fn new(
        graph: &Adjacency,
        capacity: usize,
        mut among: Vec<u32>,
        weights: &[u32],
        required: &[Vec<u32>],
    ) -> Self {
        among.arrange_by_key(|&vertex| (weights[vertex as usize], graph.degree(vertex)));
        let mut numbers = vec![None; graph.len()];
        (0..).zip(&among).for_each(|(number, &name)| numbers[name as usize] = Some(number));
        let table = |sets: &mut dyn Iterator<Item = &[u32]>| {
            let mut rows = BitRows::new(among.len());
            sets.for_each(|set| rows.push(set.iter().filter_map(|&name| numbers[name as usize])));
            rows
        };
        let mut graph = Renumbered {
            weights: among.iter().map(|&vertex| weights[vertex as usize]).collect(),
            neighbors: table(&mut among.iter().map(|&vertex| graph.of(vertex))),
            required: table(&mut required.iter().map(Vec::as_slice)),
            residual: vec![0; among.len()],
            names: among,
            uncovered: Vec::new(),
            joinable: Vec::new(),
            clique: Vec::new(),
        };
        let mut root = Frame {
            candidates: graph.neighbors.set_of(0..graph.names.len() as u32),
            unmet: (0..required.len() as u32).collect(),
            ..Frame::default()
        };
        graph.branch(&mut root, 0);
        Self { graph, capacity, frames: vec![root], depth: 1 }
    }

    pub(super) fn is_done(&self) -> bool {
        self.depth == 0
    }

    /// The next set that weighs `threshold` or more, with its weight, unless `effort` runs out
    /// first. From call to call `threshold` must not fall.
    pub(super) fn find(&mut self, threshold: u64, effort: &mut u64) -> Option<(Vec<u32>, u64)> {
        while *effort > 0 && self.depth > 0 {
            if self.frames.len() == self.depth {
                self.frames.push(Frame::default());
            }
            let (open, spare) = self.frames.split_at_mut(self.depth);
            let (frame, child) = (&mut open[self.depth - 1], &mut spare[0]);
            let next = frame.branches.pop().filter(|&(_, most)| frame.weight + most >= threshold);
            let Some((vertex, _)) = next else {
                self.depth -= 1;
                continue;
            };
            bits::remove(&mut frame.candidates, vertex);
            self.graph.extend(frame, vertex, child);
            *effort = effort.saturating_sub(20);
            let room = self.capacity - self.depth;
            if room > 0 && !bits::is_empty(&child.candidates) {
                let needed = threshold.saturating_sub(child.weight);
                if self.graph.may_reach(&child.candidates, room, needed) {
                    *effort = effort.saturating_sub(self.graph.branch(child, needed));
                    self.depth += 1;
                }
            } else if child.weight >= threshold {
                let path = &self.frames[1..=self.depth];
                let set = path.iter().map(|frame| self.graph.names[frame.vertex as usize]);
                return Some((set.collect(), self.frames[self.depth].weight));
            }
        }
        None
    }
}

impl Renumbered {
    /// Makes `child` the set of `frame` with `vertex` added.
    fn extend(&self, frame: &Frame, vertex: u32, child: &mut Frame) {
        child.vertex = vertex;
        child.weight = frame.weight + u64::from(self.weights[vertex as usize]);
        let neighbors = self.neighbors.row(vertex);
        bits::assign_difference(&mut child.candidates, &frame.candidates, neighbors);
        child.unmet.clear();
        let is_unmet = |&&clique: &&u32| !bits::contains(self.required.row(clique), vertex);
        child.unmet.extend(frame.unmet.iter().filter(is_unmet));
    }

    /// False if even the heaviest `room` candidates weigh less than `needed`.
    fn may_reach(&self, candidates: &[u64], room: usize, needed: u64) -> bool {
        let mut weights =
            bits::from_greatest(candidates).take(room).map(|v| u64::from(self.weights[v as usize]));
        weights.try_fold(0, |sum, weight| Some(sum + weight).filter(|&sum| sum < needed)).is_none()
    }

    /// Lists branches, of which any set that adds `needed` takes one. Returns the work done.
    fn branch(&mut self, frame: &mut Frame, needed: u64) -> u64 {
        frame.branches.clear();
        if frame.unmet.is_empty() {
            self.branch_on_cover(frame, needed)
        } else {
            self.branch_on_required(frame)
        }
    }

    /// The candidates in the unmet clique that has the fewest.
    fn branch_on_required(&self, frame: &mut Frame) -> u64 {
        const UNBOUNDED: u64 = u64::MAX / 2;
        let (mut fewest, mut chosen, mut work) = (u32::MAX, 0, 20);
        for &clique in &frame.unmet {
            let count = bits::count_common(self.required.row(clique), &frame.candidates);
            (fewest, chosen) = (fewest, chosen).min((count, clique));
            work += 2 + frame.candidates.len() as u64;
            if count <= 1 {
                break;
            }
        }
        let choices = bits::common(self.required.row(chosen), &frame.candidates);
        frame.branches.extend(choices.map(|vertex| (vertex, UNBOUNDED)));
        work
    }

    /// Covers the candidates greedily, each clique taking the least weight left on its members.
    /// The branches are the vertices whose weight runs out once the cliques weigh `needed`.
    fn branch_on_cover(&mut self, frame: &mut Frame, needed: u64) -> u64 {
        let Self { weights, neighbors, residual, uncovered, joinable, clique, .. } = self;
        uncovered.clone_from(&frame.candidates);
        bits::members(uncovered).for_each(|v| residual[v as usize] = weights[v as usize]);
        let (mut total, mut work) = (0, 30);
        while !bits::is_empty(uncovered) {
            joinable.clone_from(uncovered);
            clique.clear();
            let mut least = u32::MAX;
            for word in 0..joinable.len() {
                while joinable[word] != 0 {
                    let vertex = 64 * word as u32 + joinable[word].trailing_zeros();
                    clique.push(vertex);
                    least = least.min(residual[vertex as usize]);
                    let row = &neighbors.row(vertex)[word..];
                    joinable[word..].iter_mut().zip(row).for_each(|(own, row)| *own &= row);
                }
            }
            total += u64::from(least);
            for &vertex in clique.iter() {
                residual[vertex as usize] -= least;
                if residual[vertex as usize] == 0 {
                    bits::remove(uncovered, vertex);
                    frame.branches.extend((total >= needed).then_some((vertex, total)));
                }
            }
            work += 15 + (clique.len() * (6 + joinable.len())) as u64;
        }
        work
    }
}

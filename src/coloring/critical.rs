//! A critical subgraph: vertices that cannot be coloured, though without any one of them they can.
//!
//! The core shrinks the set, and each of its questions is a colouring problem of its own. One
//! colouring often shows many vertices to be needed (model rotation), which saves their questions.

use petgraph::graph::UnGraph;

use super::search::degeneracy_order;
use super::{Lower, Problem, Settings};
use crate::groebner::split::{Adjacency, Clash, minimal_clash};
use crate::{Budget, Result};

const UNCOLORED: u32 = u32::MAX;

impl Problem {
    /// For a problem without balance that has no colouring with `k` colours, or with any number
    /// if that is `None`, for the reason `lower`.
    pub(super) fn critical_vertices(
        &self,
        k: Option<usize>,
        lower: &Lower,
        settings: &Settings,
        budget: &Budget,
    ) -> Result<Clash> {
        let pairs = self.pairs(budget)?;
        let mut suspects = degeneracy_order(&pairs, budget)?;
        suspects.reverse();
        match lower {
            &Lower::Loop(vertex) => suspects = vec![vertex],
            Lower::Clique(members) if k.is_some_and(|k| members.len() > k) => {
                suspects.clone_from(members);
            }
            _ => {}
        }
        let mut trials = Trials {
            problem: self,
            pairs: &pairs,
            k,
            settings: Settings { seed: settings.seed, ..Settings::default() },
            clashing: suspects.clone(),
            is_needed: vec![false; pairs.len()],
            needed: 0,
            budget,
        };
        minimal_clash(suspects, &mut |kept| trials.clashes(kept))
    }

    /// The problem on the vertices `kept`, which must increase, without names.
    fn induced(&self, pairs: &Adjacency, kept: &[u32]) -> Self {
        let mut graph = UnGraph::with_capacity(kept.len(), 0);
        kept.iter().for_each(|_| _ = graph.add_node(String::new()));
        graph.extend_with_edges(pairs.restricted(kept).pairs());
        let position = |vertex: &u32| kept.binary_search(vertex).ok().map(|at| at as u32);
        let lists = self.allowed.iter().filter_map(|(v, list)| Some((position(v)?, list.clone())));
        Self {
            graph,
            loops: self.loops.iter().filter_map(position).collect(),
            allowed: lists.collect(),
            capacity: self.capacity,
            ..Self::default()
        }
    }
}

/// Answers the core's questions about ever smaller sets of vertices.
struct Trials<'a> {
    problem: &'a Problem,
    pairs: &'a Adjacency,
    k: Option<usize>,
    settings: Settings,
    /// The smallest set that is known to have no colouring.
    clashing: Vec<u32>,
    /// The vertices without which that set has one, and so has each of its subsets.
    is_needed: Vec<bool>,
    needed: usize,
    budget: &'a Budget,
}

impl Trials<'_> {
    /// Whether these vertices of the clashing set have no colouring.
    fn clashes(&mut self, kept: &[u32]) -> Result<bool> {
        self.budget.check()?;
        let count_needed = || kept.iter().filter(|&&v| self.is_needed[v as usize]).count();
        if kept.len() < self.needed || count_needed() < self.needed {
            return Ok(false);
        }
        let mut kept = kept.to_vec();
        kept.sort_unstable();
        let part = self.problem.induced(self.pairs, &kept);
        let answer = part.search(self.k, &self.settings, self.budget)?;
        match (answer.coloring, answer.stopped) {
            (Some(coloring), _) if kept.len() + 1 == self.clashing.len() => {
                let mut colors = vec![UNCOLORED; self.pairs.len()];
                kept.iter().zip(coloring).for_each(|(&v, color)| colors[v as usize] = color);
                let dropped = self.clashing.iter().find(|&&v| colors[v as usize] == UNCOLORED);
                dropped.copied().map_or(Ok(()), |dropped| self.rotate(dropped, colors))?;
                Ok(false)
            }
            (Some(_), _) => Ok(false),
            (None, Some(stop)) => Err(stop.into()),
            (None, None) => {
                self.clashing = kept;
                Ok(true)
            }
        }
    }

    /// `colors` colours all of the clashing set but `gap`, which is therefore needed. If only one
    /// neighbour has some colour, `gap` can take it from that neighbour, which is then needed too.
    fn rotate(&mut self, gap: u32, mut colors: Vec<u32>) -> Result<()> {
        self.mark(gap);
        let mut path = vec![gap];
        while let Some(&gap) = path.last() {
            self.budget.check()?;
            let next = self.sole_holder(gap, &colors);
            match next {
                Some(next) => {
                    self.mark(next);
                    path.push(next);
                }
                None => drop(path.pop()),
            }
            // The gap moves to the end of the path, whether forward or back.
            if let Some(&end) = path.last() {
                colors.swap(gap as usize, end as usize);
            }
        }
        Ok(())
    }

    /// A neighbour that is not marked, whose colour `gap` may take and no other neighbour has.
    fn sole_holder(&self, gap: u32, colors: &[u32]) -> Option<u32> {
        let mut around: Vec<_> =
            self.pairs.of(gap).iter().map(|&v| (colors[v as usize], v)).collect();
        around.sort_unstable();
        let list = self.problem.allowed.get(&gap);
        let may_take = |color| color != UNCOLORED && list.is_none_or(|list| list.contains(&color));
        around.chunk_by(|a, b| a.0 == b.0).find_map(|holders| match *holders {
            [(color, holder)] if may_take(color) && !self.is_needed[holder as usize] => {
                Some(holder)
            }
            _ => None,
        })
    }

    fn mark(&mut self, vertex: u32) {
        self.needed += usize::from(!std::mem::replace(&mut self.is_needed[vertex as usize], true));
    }
}

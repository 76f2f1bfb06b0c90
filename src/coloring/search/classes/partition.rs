//! Branching on whole colour classes, when a witness leaves them little room.
//!
//! If k classes can carry only a little more than the total weight, each must be nearly as heavy
//! as a set can be. All such maximal sets are listed; if no k of them cover the graph, k colours
//! are too few. Covers that a group of automorphisms maps to themselves are far quicker to find
//! (the method of Kramer and Mesner), so those are sought too. A cover is only a hint.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::super::clique::Cliques;
use super::super::order::degeneracy_order;
use super::automorphisms::{self, Group};
use super::bits::{self, BitRows};
use super::cover::{CoverSearch, Progress};
use super::fractional::Witness;
use super::heavy::HeavySets;
use crate::groebner::split::{Adjacency, Root};
use crate::{Budget, Stop};

/// Effort for listing the cliques that have every colour.
const CLIQUE_EFFORT: u64 = 30_000_000;
/// The most sets that are listed.
const MOST_SETS: usize = 1 << 18;
/// The smaller groups wait one turn for each so many sets.
const SETS_A_TURN: usize = 1 << 11;

pub(super) enum Verdict {
    /// A colouring with at most k colours.
    Colored(Vec<Root>),
    /// No k of these many sets cover the graph.
    Refuted { sets: usize },
    /// These are the first of them.
    TooManySets(BitRows),
}

pub(super) struct Partition {
    graph: Arc<Adjacency>,
    capacity: usize,
    neighbors: BitRows,
    witness: Witness,
    /// What k classes can carry beyond the total weight.
    slack: u64,
    listing: HeavySets,
    sets: BitRows,
    /// One for each group, the trivial one last; empty until the listing is done.
    quotients: Vec<Quotient>,
    turn: usize,
    seed: u64,
}

/// The cover of the orbits of vertices by orbits of sets.
struct Quotient {
    group: Group,
    /// The search, once it has had a turn, and the listed set that each of its own stands for.
    search: Option<(CoverSearch, Vec<u32>)>,
}

impl Partition {
    /// `witness` must not rule out `k` colours by itself. `full` is empty, or cliques of `k`
    /// vertices that cover the graph: every class meets each of them.
    pub(super) fn new(
        graph: Arc<Adjacency>,
        capacity: usize,
        k: usize,
        witness: Witness,
        full: &[Vec<u32>],
        seed: u64,
    ) -> Self {
        Self {
            neighbors: BitRows::of_graph(&graph),
            slack: k as u64 * witness.heaviest - witness.total(),
            listing: HeavySets::new(
                &graph,
                capacity,
                graph.variables().collect(),
                &witness.weights,
                full,
            ),
            sets: BitRows::new(graph.len()),
            quotients: Vec::new(),
            turn: 0,
            graph,
            capacity,
            witness,
            seed,
        }
    }

    /// If cliques of `k` vertices cover the graph, counting them gives weights with no slack at all.
    /// `None` too if a larger clique is met.
    pub(super) fn by_cliques(
        graph: Arc<Adjacency>,
        capacity: usize,
        k: usize,
        seed: u64,
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        let order = degeneracy_order(&graph, budget)?;
        let (mut cliques, mut effort) = (Cliques::new(&graph, &order), CLIQUE_EFFORT);
        let full: Vec<_> =
            std::iter::from_fn(|| cliques.find(k, &mut effort)).take(order.len()).collect();
        let mut weights = vec![0; order.len()];
        full.iter().flatten().for_each(|&member| weights[member as usize] += 1);
        let fits = !full.is_empty()
            && !weights.contains(&0)
            && full.iter().all(|clique| clique.len() == k);
        let witness = Witness { weights, heaviest: full.len() as u64 };
        Ok(fits.then(|| Self::new(graph, capacity, k, witness, &full, seed)))
    }

    /// Whether every class must be as heavy as a set can be.
    pub(super) fn is_exact(&self) -> bool {
        self.slack == 0
    }

    pub(super) fn advance(&mut self, effort: &mut u64) -> Option<Verdict> {
        if !self.listing.is_done() {
            return self.list(effort);
        }
        if self.quotients.is_empty() {
            let groups = automorphisms::groups(&self.graph, self.seed).into_iter();
            self.quotients = groups.map(|group| Quotient { group, search: None }).collect();
        }
        // The largest group has every other turn, and all the first ones if a start is costly.
        self.turn += 1;
        let is_first = self.turn % 2 == 1 || self.turn < self.sets.len() / SETS_A_TURN;
        let at = if is_first { 0 } else { self.turn / 2 % self.quotients.len() };
        let started = self.quotients[at].search.take();
        let group = &self.quotients[at].group;
        let (mut search, origins) = started.unwrap_or_else(|| self.start(group, effort));
        match search.search(effort) {
            Progress::Covered(chosen) => {
                let sets = chosen.iter().map(|&set| origins[set as usize]);
                return Some(Verdict::Colored(self.coloring(group, sets)));
            }
            Progress::Impossible if group.len() == 1 => {
                return Some(Verdict::Refuted { sets: self.sets.len() });
            }
            Progress::Impossible => drop(self.quotients.remove(at)),
            Progress::Paused => self.quotients[at].search = Some((search, origins)),
        }
        None
    }

    fn list(&mut self, effort: &mut u64) -> Option<Verdict> {
        let lightest = self.witness.heaviest.saturating_sub(self.slack);
        while let Some((set, _)) = self.listing.find(lightest, effort) {
            let mut reached = self.sets.set_of(set.iter().copied());
            for &member in &set {
                reached.iter_mut().zip(self.neighbors.row(member)).for_each(|(a, b)| *a |= b);
            }
            *effort = effort.saturating_sub((60 + set.len() * reached.len()) as u64);
            let is_maximal = bits::count_common(&reached, &reached) as usize == self.graph.len();
            if is_maximal || set.len() == self.capacity {
                self.sets.push(set);
            }
            if self.sets.len() > MOST_SETS {
                return Some(Verdict::TooManySets(std::mem::replace(
                    &mut self.sets,
                    BitRows::new(0),
                )));
            }
        }
        None
    }

    /// The cover problem on the orbits of `group`.
    fn start(&self, group: &Group, effort: &mut u64) -> (CoverSearch, Vec<u32>) {
        let (mut orbit_of, mut weights) = (vec![u32::MAX; self.graph.len()], Vec::new());
        for (vertex, &weight) in self.witness.weights.iter().enumerate() {
            if orbit_of[vertex] == u32::MAX {
                group.iter().for_each(|map| orbit_of[map[vertex] as usize] = weights.len() as u32);
                weights.push(0);
            }
            weights[orbit_of[vertex] as usize] += u64::from(weight);
        }
        let (mut unions, mut seen) = (BitRows::new(weights.len()), FxHashSet::default());
        let (mut wastes, mut origins) = (Vec::new(), Vec::new());
        for set in 0..self.sets.len() as u32 {
            let union =
                unions.set_of(bits::members(self.sets.row(set)).map(|v| orbit_of[v as usize]));
            let weight: u64 = bits::members(&union).map(|orbit| weights[orbit as usize]).sum();
            let waste = |classes: u64| classes * self.witness.heaviest - weight;
            *effort = effort.saturating_sub(150);
            if waste(weight.div_ceil(self.witness.heaviest)) > self.slack || seen.contains(&union) {
                continue;
            }
            *effort = effort.saturating_sub(150 * group.len() as u64);
            let waste = waste(self.images(group, set).len() as u64);
            if waste <= self.slack {
                unions.push(bits::members(&union));
                wastes.push(waste);
                origins.push(set);
                seen.extend((group.len() > 1).then_some(union));
            }
        }
        (CoverSearch::new(unions, wastes, weights, self.slack), origins)
    }

    /// Few images of a listed set that have the same union as all its images, chosen greedily.
    fn images(&self, group: &Group, set: u32) -> Vec<Vec<u64>> {
        let members = || bits::members(self.sets.row(set));
        let image = |map: &Vec<u32>| self.sets.set_of(members().map(|vertex| map[vertex as usize]));
        let (mut others, mut chosen): (Vec<_>, _) = (group.iter().map(image).collect(), Vec::new());
        let size = |set: &[u64]| bits::count_common(set, set);
        while let Some(largest) = (0..others.len()).max_by_key(|&at| size(&others[at])) {
            let taken = others.swap_remove(largest);
            others.retain_mut(|other| {
                other.iter_mut().zip(&taken).for_each(|(other, taken)| *other &= !taken);
                !bits::is_empty(other)
            });
            chosen.push(taken);
        }
        chosen
    }

    fn coloring(&self, group: &Group, sets: impl Iterator<Item = u32>) -> Vec<Root> {
        let mut coloring = vec![0; self.graph.len()];
        for (color, class) in (0..).zip(sets.flat_map(|set| self.images(group, set))) {
            bits::members(&class).for_each(|vertex| coloring[vertex as usize] = color);
        }
        coloring
    }
}

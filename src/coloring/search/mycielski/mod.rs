//! Lower bounds from Mycielski subgraphs, which need many colours and have no large clique.
//!
//! Take a subgraph H and an apex. Give each vertex v of H a shadow that is adjacent to the apex and
//! to v's neighbours in H. Then the graph needs a colour more than H does. The shadows may also come
//! in several layers, each shadowing the one before: a tower of such steps on a clique still gains a
//! colour a step, by Stiebitz's theorem. That proof is topological, so no certificate holds it.
//!
//! Shadows are guessed, and H is whatever edges they support, so a poor guess only weakens the bound.

mod shadows;

use std::fmt::Write;
use std::ops::Range;
use std::sync::Arc;

use super::clique::greedy_clique;
use super::order::degeneracy_order;
use crate::arrange::Arrange;
use crate::coloring::Lower;
use crate::groebner::split::{Adjacency, Ideal, MOST_ROOTS, Proof};
use crate::{Budget, Stop};

/// Each step about doubles the vertices, and this bounds the recursion.
const MOST_STEPS: usize = 24;

/// How hard to look.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// An apex is adjacent to a shadow of everything, so it is sought among so many highest degrees.
    pub(super) apexes: usize,
    /// Neighbours read.
    pub(super) work: usize,
    /// Steps may have several layers.
    pub(super) layered: bool,
    /// Steps of one layer allow for edges that are not part of the construction, at more cost.
    pub(super) tolerant: bool,
}

/// A lower bound, its reason, and its steps in a certificate.
pub(super) type Tower = (usize, Lower, String);

/// The best tower found that needs more than `open.start` colours. None needs more than `open.end`.
pub(super) fn tower(
    pairs: &Adjacency,
    open: Range<usize>,
    reach: Reach,
    budget: &Budget,
) -> Result<Option<Tower>, Stop> {
    let mut search = TowerSearch { open, reach, steps: Vec::new(), work: 0, best: None, budget };
    search.descend(pairs, &pairs.variables().collect::<Vec<_>>())?;
    Ok(search.best)
}

struct TowerSearch<'a> {
    open: Range<usize>,
    reach: Reach,
    /// From the outside in: the certificate's line, or `None` for a step with several layers.
    steps: Vec<Option<String>>,
    work: usize,
    best: Option<Tower>,
    budget: &'a Budget,
}

impl TowerSearch<'_> {
    fn is_over(&self) -> bool {
        self.work > self.reach.work || self.open.is_empty()
    }

    /// Looks for the next step within `graph`, whose vertices have these `names` in the whole.
    fn descend(&mut self, graph: &Adjacency, names: &[u32]) -> Result<(), Stop> {
        let mut apexes: Vec<u32> = graph.variables().collect();
        apexes.arrange_by_key(|&vertex| !graph.degree(vertex));
        for &apex in apexes.iter().take(self.reach.apexes) {
            self.work += 2 * graph.pair_count() + graph.len();
            if self.is_over() || self.steps.len() == MOST_STEPS {
                break;
            }
            let (depths, layers) = layers(graph, apex);
            let deepest = if self.reach.layered { layers.len() } else { layers.len().min(3) };
            if self.reach.tolerant {
                self.step_by_likeness(graph, names, apex)?;
            }
            for depth in 2 + usize::from(self.reach.tolerant)..deepest {
                self.step_by_layers(graph, names, &depths, &layers[..=depth])?;
            }
        }
        Ok(())
    }

    /// A step whose H is the last of the `layers` around an apex, with shadows in those between.
    fn step_by_layers(
        &mut self,
        graph: &Adjacency,
        names: &[u32],
        depths: &[usize],
        layers: &[Vec<u32>],
    ) -> Result<(), Stop> {
        let base = &layers[layers.len() - 1];
        let (mut inner, mut copies) = (Arc::new(graph.restricted(base)), base.clone());
        for depth in (1..layers.len() - 1).rev() {
            if !self.is_promising(&inner)? || !self.affords(graph, copies.iter().copied()) {
                return Ok(());
            }
            let in_layer = |vertex: u32| depths[vertex as usize] == depth;
            let chosen = shadows::by_votes(graph, &inner, &copies, &in_layer, layers[depth][0]);
            inner = Arc::new(shadows::supported(graph, &inner, &copies, &chosen));
            copies = chosen;
        }
        let line = (layers.len() == 3).then(|| apex_line(layers[0][0], base, &copies, names));
        self.enter(line, &inner, &base.iter().map(|&v| names[v as usize]).collect::<Vec<_>>())
    }

    /// A step of one layer that extra edges do not upset. H may have any vertex: a neighbour of the
    /// apex never has its colour, and so is its own shadow.
    fn step_by_likeness(
        &mut self,
        graph: &Adjacency,
        names: &[u32],
        apex: u32,
    ) -> Result<(), Stop> {
        if self.is_over() || graph.degree(apex) == 0 || !self.affords(graph, graph.variables()) {
            return Ok(());
        }
        let all: Vec<u32> = graph.variables().collect();
        let chosen = shadows::by_likeness(graph, apex);
        let inner = shadows::supported(graph, graph, &all, &chosen);
        let base: Vec<u32> = inner.variables().filter(|&vertex| inner.degree(vertex) > 0).collect();
        let of_base = |table: &[u32]| base.iter().map(|&v| table[v as usize]).collect::<Vec<_>>();
        let line = apex_line(apex, &base, &of_base(&chosen), names);
        self.enter(Some(line), &Arc::new(inner.restricted(&base)), &of_base(names))
    }

    /// Charges for reading the paths of two edges through these vertices.
    fn affords(&mut self, graph: &Adjacency, middles: impl Iterator<Item = u32>) -> bool {
        let cost: usize = middles.map(|vertex| graph.degree(vertex).pow(2)).sum();
        let is_affordable = self.work.saturating_add(cost) <= self.reach.work;
        self.work += if is_affordable { cost } else { graph.len() };
        is_affordable
    }

    /// Whether a greedy colouring leaves room for a step on `inner` to beat the known bound.
    fn is_promising(&mut self, inner: &Arc<Adjacency>) -> Result<bool, Stop> {
        self.work += 4 * inner.pair_count() + 8 * inner.len();
        if inner.pair_count() == 0 || self.is_over() {
            return Ok(false);
        }
        self.budget.check()?;
        let room = self.open.start.saturating_sub(self.steps.len() + 1).clamp(1, MOST_ROOTS);
        Ok(Ideal::of_pairs(inner.clone(), room).descend_smallest_first(self.budget)?.is_none())
    }

    /// Takes a step down to `inner`, if that is promising, and goes on from there.
    fn enter(
        &mut self,
        line: Option<String>,
        inner: &Arc<Adjacency>,
        names: &[u32],
    ) -> Result<(), Stop> {
        if !self.is_promising(inner)? {
            return Ok(());
        }
        self.steps.push(line);
        let clique = greedy_clique(inner, &degeneracy_order(inner, self.budget)?);
        if clique.len() >= 2 && clique.len() + self.steps.len() > self.open.start {
            self.open.start = clique.len() + self.steps.len();
            let layered = self.steps.contains(&None);
            let mut proof = Proof::default();
            proof.clique(&clique.iter().map(|&member| names[member as usize]).collect::<Vec<_>>());
            let lines = proof.after(self.steps.iter().flatten().cloned().collect()).into_text();
            let lower = Lower::Mycielski { clique: clique.len(), steps: self.steps.len(), layered };
            self.best = Some((self.open.start, lower, lines));
        }
        self.descend(inner, names)?;
        self.steps.pop();
        Ok(())
    }
}

fn apex_line(apex: u32, base: &[u32], shadows: &[u32], names: &[u32]) -> String {
    let name = |vertex: u32| names[vertex as usize] + 1;
    let mut line = format!("apex {}", name(apex));
    for (&vertex, &shadow) in base.iter().zip(shadows) {
        write!(line, " {}:{}", name(vertex), name(shadow))
            .expect("a string takes all that is written");
    }
    line + "\n"
}

/// Each vertex's distance from `apex`, and the vertices at each distance in increasing order.
fn layers(graph: &Adjacency, apex: u32) -> (Vec<usize>, Vec<Vec<u32>>) {
    let mut depths = vec![usize::MAX; graph.len()];
    depths[apex as usize] = 0;
    let mut layers = vec![vec![apex]];
    loop {
        let mut next = Vec::new();
        for &vertex in layers[layers.len() - 1].iter().flat_map(|&vertex| graph.of(vertex)) {
            if depths[vertex as usize] == usize::MAX {
                depths[vertex as usize] = layers.len();
                next.push(vertex);
            }
        }
        if next.is_empty() {
            return (depths, layers);
        }
        next.sort_unstable();
        layers.push(next);
    }
}

//! One connected part of a core, with the engine and the hints that work on it.

use std::sync::Arc;

use super::clique::{Cliques, greedy_clique};
use super::evict::Eviction;
use super::order::degeneracy_order;
use super::tabu::Tabu;
use super::{Round, SERIAL_BELOW};
use crate::coloring::Upper;
use crate::groebner::split::{Ideal, Learner, NO_ROOT, Outcome, Proof, Root};
use crate::threads;
use crate::{Budget, Stop};

/// Effort for finding a clique to break symmetry on, and again for listing those with every colour.
const CLIQUE_EFFORT: u64 = 30_000_000;
/// Full groups may add clauses with this many literals for each atom.
const GROUP_SHARE: usize = 12;
/// A searcher is built once the rounds so far have had this much effort for each of its bytes.
const EFFORT_A_BYTE: u64 = 16;

/// Stands for a clique that is not known yet.
pub(in crate::coloring) const NO_CLIQUE: Vec<u32> = Vec::new();

/// The engine for a colouring ideal, with all that cliques and symmetry give, set to try a renaming
/// of the partial colouring `start` first. `clique` is the largest known, or else empty.
pub(in crate::coloring) fn learner_for(
    ideal: &Ideal,
    mut clique: Vec<u32>,
    start: &[Root],
    proof: Option<Proof>,
    budget: &Budget,
) -> Result<Learner, Stop> {
    let (pairs, k) = (&ideal.pairs, ideal.roots);
    let order = degeneracy_order(pairs, budget)?;
    if clique.is_empty() {
        clique = greedy_clique(pairs, &order);
        Cliques::new(pairs, &order).improve(&mut clique, CLIQUE_EFFORT);
    }
    let mut ideal = ideal.clone();
    if clique.len() >= k {
        let (mut cliques, mut effort) = (Cliques::new(pairs, &order), CLIQUE_EFFORT);
        let others =
            std::iter::from_fn(|| cliques.find(k, &mut effort)).take(GROUP_SHARE * pairs.len() / k);
        let mut groups: Vec<_> = others.chain([clique.clone()]).collect();
        groups.iter_mut().for_each(|group| group.sort_unstable());
        // The clique to fix is the one whose colours reach furthest.
        let reach = |group: &&Vec<u32>| {
            (group.len(), group.iter().map(|&member| pairs.degree(member)).sum::<usize>())
        };
        clique = groups.iter().max_by_key(reach).cloned().unwrap_or(clique);
        groups.sort_unstable();
        groups.dedup();
        ideal.groups = Arc::new(groups);
    }
    let order = ideal.symmetry_order(&clique);
    let mut learner = Learner::new(&ideal, proof, budget)?;
    learner.break_symmetry(&order);
    learner.prefer(&ideal.renamed_along(&order, start));
    Ok(learner)
}

pub(super) enum Finding {
    Hint(Vec<Root>, Upper),
    Refuted { conflicts: u64, proof: Option<Proof> },
}

enum Searcher {
    Engine(Box<Learner>),
    Tabu(Box<Tabu>),
    Eviction(Box<Eviction>),
}

pub(super) struct Part {
    /// Its vertices' numbers in the whole graph, in increasing order.
    pub(super) vertices: Vec<u32>,
    ideal: Ideal,
    /// A proper colouring of some of them.
    start: Vec<Root>,
    clique: Vec<u32>,
    /// The engine, tabu search and eviction, as they come to be built.
    searchers: [Option<Searcher>; 3],
    spent: u64,
}

impl Part {
    /// `coloring`, which may be empty or have too many colours, and `clique` are the whole graph's.
    pub(super) fn new(
        whole: &Ideal,
        vertices: Vec<u32>,
        coloring: &[Root],
        clique: &[u32],
    ) -> Self {
        let ideal = whole.restricted(&vertices);
        let start = vertices
            .iter()
            .map(|&vertex| coloring.get(vertex as usize).copied().unwrap_or(NO_ROOT));
        let start = keep_largest_classes(&ideal, start.collect());
        let position = |member| vertices.binary_search(member).ok().map(|at| at as u32);
        Self {
            clique: clique.iter().map(position).collect::<Option<_>>().unwrap_or(NO_CLIQUE),
            vertices,
            ideal,
            start,
            searchers: [None, None, None],
            spent: 0,
        }
    }

    /// The starting colouring, if it happens to be complete.
    pub(super) fn ready(&self) -> Option<&[Root]> {
        (!self.start.contains(&NO_ROOT)).then_some(&self.start)
    }

    /// Gives each searcher its share of the round. The first in a fixed order to finish is reported.
    pub(super) fn advance(
        &mut self,
        round: Round,
        shares: [u64; 3],
        budget: &Budget,
    ) -> Result<Option<Finding>, Stop> {
        self.spent += round.effort;
        let mut searchers = std::mem::take(&mut self.searchers);
        let work = |(kind, slot): (usize, &mut Option<Searcher>)| {
            if slot.is_none() && shares[kind] > 0 {
                *slot = self.build(kind, round, budget)?;
            }
            slot.as_mut()
                .map_or(Ok(None), |searcher| searcher.search(round.effort * shares[kind], budget))
        };
        let threads = threads::available_if(round.effort >= SERIAL_BELOW);
        let findings = threads::map_on(threads, searchers.iter_mut().enumerate(), work);
        self.searchers = searchers;
        let stop = findings.iter().find_map(|finding| finding.as_ref().err()).copied();
        findings
            .into_iter()
            .flatten()
            .flatten()
            .next()
            .map_or(stop.map_or(Ok(None), Err), |found| Ok(Some(found)))
    }

    /// A searcher, if it is worth its memory by now. Hints wait until the engine has had a try.
    fn build(&self, kind: usize, round: Round, budget: &Budget) -> Result<Option<Searcher>, Stop> {
        /// So much is built without waiting.
        const SMALL: u64 = 1 << 24;
        let is_due = |bytes: usize| bytes as u64 <= SMALL + self.spent / EFFORT_A_BYTE;
        let hints = self.spent >= SERIAL_BELOW
            && self.ideal.allowed.values().all(|colors| !colors.is_empty());
        Ok(match kind {
            0 if is_due(Learner::bytes(&self.ideal)) => {
                let proof = round.certify.then(|| Proof::about(&self.vertices));
                let learner =
                    learner_for(&self.ideal, self.clique.clone(), &self.start, proof, budget)?;
                Some(Searcher::Engine(learner.into()))
            }
            1 if hints && is_due(Tabu::bytes(&self.ideal)) => {
                budget.reserve(Tabu::bytes(&self.ideal))?;
                Tabu::new(&self.ideal, &self.start, round.seed)
                    .map(|tabu| Searcher::Tabu(tabu.into()))
            }
            2 if hints => {
                Some(Searcher::Eviction(Eviction::new(&self.ideal, &self.start, round.seed).into()))
            }
            _ => None,
        })
    }
}

impl Searcher {
    fn search(&mut self, effort: u64, budget: &Budget) -> Result<Option<Finding>, Stop> {
        let hint = |point: &[Root], upper| Finding::Hint(point.to_vec(), upper);
        Ok(match self {
            Self::Engine(learner) => match learner.search(effort, budget)? {
                Outcome::Zero => Some(hint(learner.point(), Upper::Learning)),
                Outcome::Refuted(_) => Some(Finding::Refuted {
                    conflicts: learner.conflicts(),
                    proof: learner.take_proof(),
                }),
                Outcome::Paused => None,
            },
            Self::Tabu(tabu) => tabu.search(effort).map(|point| hint(point, Upper::Tabu)),
            Self::Eviction(eviction) => {
                eviction.search(effort).map(|point| hint(point, Upper::Eviction))
            }
        })
    }
}

/// Fits a proper partial colouring to the ideal's colours, by uncolouring what does not fit.
fn keep_largest_classes(ideal: &Ideal, mut coloring: Vec<Root>) -> Vec<Root> {
    if ideal.allowed.is_empty() {
        let mut sorted: Vec<Root> =
            coloring.iter().copied().filter(|&color| color != NO_ROOT).collect();
        sorted.sort_unstable();
        let mut classes: Vec<&[Root]> = sorted.chunk_by(|a, b| a == b).collect();
        classes.sort_by_key(|class| !class.len());
        let mut ranks = vec![NO_ROOT; sorted.last().map_or(0, |&most| usize::from(most) + 1)];
        (0..).zip(classes).for_each(|(rank, class)| ranks[usize::from(class[0])] = rank);
        coloring
            .iter_mut()
            .for_each(|color| *color = ranks.get(usize::from(*color)).copied().unwrap_or(NO_ROOT));
    }
    for (vertex, color) in (0..).zip(&mut coloring) {
        if !ideal.roots_of(vertex).contains(*color) {
            *color = NO_ROOT;
        }
    }
    coloring
}

//! One connected component of what peeling leaves, and the searches that try to colour it:
//! the engine with clause learning, tabu search, annealing and eviction. Only the engine can refute.

use super::anneal::Annealing;
use super::engine::{NO_CLIQUE, learner_for};
use super::evict::Eviction;
use super::rounds::{Round, SERIAL_BELOW};
use super::tabu::Tabu;
use crate::arrange::Arrange;
use crate::coloring::Upper;
use crate::coloring::sizes::{ClassSizes, with_tallies};
use crate::groebner::split::{Ideal, Learner, NO_ROOT, Outcome, Proof, Root};
use crate::threads;
use crate::{Budget, Result, Stop};

/// A search is built once the rounds so far have had this much effort for each of its bytes.
const EFFORT_A_BYTE: u64 = 16;
/// A search of no more bytes than this is built without waiting.
const SMALL: u64 = 1 << 24;
const EFFORT_A_CHECK: u64 = 1 << 22;
/// Annealing only wins long races, so it waits for this much effort.
const ANNEALING_FROM: u64 = 1 << 24;

/// How many times the effort of a round each search gets.
#[derive(Clone, Copy)]
pub(super) struct Shares {
    pub(super) engine: u64,
    pub(super) tabu: u64,
    pub(super) annealing: u64,
    pub(super) eviction: u64,
}

pub(super) enum Finding {
    /// A colouring, and what found it.
    Hint(Vec<Root>, Upper),
    Refuted {
        conflicts: u64,
        proof: Option<Proof>,
    },
}

enum Searcher {
    Engine(Box<Learner>),
    Tabu(Box<Tabu>),
    Annealing(Box<Annealing>),
    Eviction(Box<Eviction>),
}

pub(super) struct Part {
    /// Its vertices' numbers in the whole graph, in increasing order.
    pub(super) vertices: Vec<u32>,
    /// Without tallies, which only the engine is given.
    ideal: Ideal,
    sizes: Option<ClassSizes>,
    /// A proper colouring of some of them.
    start: Vec<Root>,
    clique: Vec<u32>,
    engine: Option<Searcher>,
    tabu: Option<Searcher>,
    annealing: Option<Searcher>,
    eviction: Option<Searcher>,
    /// The effort of the rounds so far.
    spent: u64,
}

impl Part {
    /// `coloring`, which may be empty or have too many colours, and `clique` are the whole graph's.
    pub(super) fn new(
        whole: &Ideal,
        vertices: Vec<u32>,
        sizes: Option<ClassSizes>,
        coloring: &[Root],
        clique: &[u32],
    ) -> Self {
        let ideal = whole.restricted(&vertices);
        let start = vertices
            .iter()
            .map(|&vertex| coloring.get(vertex as usize).copied().unwrap_or(NO_ROOT));
        let start = fitted(&ideal, start.collect());
        let position = |member| vertices.binary_search(member).ok().map(|at| at as u32);
        Self {
            clique: clique.iter().map(position).collect::<Option<_>>().unwrap_or(NO_CLIQUE),
            vertices,
            ideal,
            sizes,
            start,
            engine: None,
            tabu: None,
            annealing: None,
            eviction: None,
            spent: 0,
        }
    }

    /// The starting colouring, if it happens to be complete.
    pub(super) fn ready(&self) -> Option<&[Root]> {
        (!self.start.contains(&NO_ROOT)).then_some(&self.start)
    }

    /// Gives each search its share of the round. If several finish, the first in a fixed order is
    /// reported, and a finding is kept even if the budget stopped another search.
    pub(super) fn advance(
        &mut self,
        round: Round,
        mut shares: Shares,
        budget: &Budget,
    ) -> Result<Option<Finding>> {
        if self.sizes.is_some() {
            // Of the local searches, only eviction keeps to sizes.
            shares.eviction +=
                std::mem::take(&mut shares.tabu) + std::mem::take(&mut shares.annealing);
        }
        self.spent += round.effort;
        self.build_searches(round, shares, budget)?;
        let turns = [
            (&mut self.engine, shares.engine),
            (&mut self.tabu, shares.tabu),
            (&mut self.eviction, shares.eviction),
            (&mut self.annealing, shares.annealing),
        ];
        let threads = threads::available_if(round.effort >= SERIAL_BELOW);
        let results = threads::map_on(threads, turns, |(searcher, share)| match searcher {
            Some(searcher) => searcher.search(round.effort * share, budget),
            None => Ok(None),
        });
        let mut outcome = Ok(None);
        for result in results {
            match result {
                Ok(Some(finding)) => return Ok(Some(finding)),
                Ok(None) => {}
                Err(stop) => outcome = outcome.and(Err(stop.into())),
            }
        }
        outcome
    }

    /// Builds the searches that are worth their memory by now.
    fn build_searches(&mut self, round: Round, shares: Shares, budget: &Budget) -> Result<()> {
        let (ideal, start, spent) = (&self.ideal, &self.start, self.spent);
        let is_due = |bytes: usize| bytes as u64 <= SMALL + spent / EFFORT_A_BYTE;
        let (engine_is_due, tabu_is_due) =
            (is_due(Learner::bytes(ideal)), is_due(Tabu::bytes(ideal)));
        // Local search waits until the engine has had a try, and needs a colour for every vertex.
        let may_hint = spent >= SERIAL_BELOW && ideal.allowed.values().all(|list| !list.is_empty());
        if self.engine.is_none() && engine_is_due {
            let proof = round.certify.then(|| Proof::about(&self.vertices));
            budget.reserve(Learner::bytes(ideal))?;
            let whole = with_tallies(ideal.clone(), self.sizes.as_ref())?;
            let learner = learner_for(&whole, self.clique.clone(), start, proof, budget)?;
            self.engine = Some(Searcher::Engine(learner.into()));
        }
        if self.tabu.is_none() && shares.tabu > 0 && may_hint && tabu_is_due {
            budget.reserve(Tabu::bytes(ideal))?;
            self.tabu = Tabu::new(ideal, start, round.seed).map(|tabu| Searcher::Tabu(tabu.into()));
        }
        if self.annealing.is_none()
            && shares.annealing > 0
            && may_hint
            && spent >= ANNEALING_FROM
            && is_due(Annealing::bytes(ideal))
        {
            budget.reserve(Annealing::bytes(ideal))?;
            self.annealing = Annealing::new(ideal, start, round.seed)
                .map(|annealing| Searcher::Annealing(annealing.into()));
        }
        if self.eviction.is_none() && may_hint {
            self.eviction = Some(Searcher::Eviction(
                Eviction::new(ideal, self.sizes.as_ref(), start, round.seed).into(),
            ));
        }
        Ok(())
    }
}

impl Searcher {
    fn search(&mut self, mut effort: u64, budget: &Budget) -> Result<Option<Finding>, Stop> {
        loop {
            let slice = effort.min(EFFORT_A_CHECK);
            effort -= slice;
            match self.search_slice(slice, budget)? {
                None if effort > 0 => budget.check()?,
                finding => return Ok(finding),
            }
        }
    }

    fn search_slice(&mut self, effort: u64, budget: &Budget) -> Result<Option<Finding>, Stop> {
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
            Self::Annealing(annealing) => {
                annealing.search(effort).map(|point| hint(point, Upper::Annealing))
            }
            Self::Eviction(eviction) => {
                eviction.search(effort).map(|point| hint(point, Upper::Eviction))
            }
        })
    }
}

/// Fits a proper partial colouring to the ideal's colours, by uncolouring what does not fit.
fn fitted(ideal: &Ideal, mut coloring: Vec<Root>) -> Vec<Root> {
    if ideal.allowed.is_empty() {
        rename_by_size(&mut coloring);
    }
    for (vertex, color) in (0..).zip(&mut coloring) {
        if !ideal.roots_of(vertex).contains(*color) {
            *color = NO_ROOT;
        }
    }
    coloring
}

/// Gives the largest class the first colour, and so on, so that the smallest are the ones lost.
fn rename_by_size(coloring: &mut [Root]) {
    let mut sorted: Vec<Root> =
        coloring.iter().copied().filter(|&color| color != NO_ROOT).collect();
    sorted.sort_unstable();
    let mut classes: Vec<&[Root]> = sorted.chunk_by(|a, b| a == b).collect();
    classes.arrange_by_key(|class| std::cmp::Reverse(class.len()));
    let mut ranks = vec![NO_ROOT; sorted.last().map_or(0, |&most| usize::from(most) + 1)];
    (0..).zip(classes).for_each(|(rank, class)| ranks[usize::from(class[0])] = rank);
    for color in coloring {
        *color = ranks.get(usize::from(*color)).copied().unwrap_or(NO_ROOT);
    }
}

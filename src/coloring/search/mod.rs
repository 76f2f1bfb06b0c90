//! The search for a colouring, and for the fewest colours.
//!
//! Every colouring is a leaf of the split engine; local search only says which branch to follow.
//! Work goes in rounds of counted effort, and results are taken in a fixed order at the end of a
//! round, so the answer does not depend on the number of threads or on their timing.

mod attempt;
mod bounds;
mod clique;
mod evict;
mod mycielski;
mod order;
mod part;
mod peel;
mod routes;
mod tabu;

use std::sync::Arc;

use super::{Answer, Lower, Problem, Settings, Upper};
use crate::groebner::split::{Adjacency, Engine, Ideal, MOST_ROOTS, Proof};
use crate::threads;
use crate::{Budget, Error, InputError, Result};
use attempt::Attempt;
use bounds::Bounds;
use clique::{Cliques, greedy_clique};
use part::Finding;
pub(super) use part::{NO_CLIQUE, learner_for};

/// Effort is counted in units of about a nanosecond. It doubles from round to round.
const FIRST_EFFORT: u64 = 1 << 15;
const MOST_EFFORT: u64 = 1 << 23;
/// A round smaller than this is not worth waking a thread for.
const SERIAL_BELOW: u64 = 1 << 18;

/// The shares of the engine, tabu search and eviction when one number of colours is in question.
const ONLY_SHARES: [u64; 3] = [4, 2, 1];

/// Their shares at the lower bound, and at one less than the best colouring. Across a wide gap
/// there is little hope of a proof, and more of a better colouring.
fn shares(gap: usize) -> [[u64; 3]; 2] {
    match gap {
        ..=1 => [ONLY_SHARES; 2],
        2 => [[3, 0, 1], [1, 3, 1]],
        _ => [[1, 0, 1], [1, 6, 1]],
    }
}

#[derive(Clone, Copy)]
struct Round {
    effort: u64,
    seed: u64,
    certify: bool,
}

impl Problem {
    /// A colouring with the fewest colours. If the budget ends the search, the answer has the best
    /// colouring and the best lower bound found.
    pub fn fewest_colors(&self, settings: &Settings, budget: &Budget) -> Result<Answer> {
        self.search(None, settings, budget)
    }

    /// A colouring with at most `k` colours, or the knowledge that there is none.
    pub fn color(&self, k: usize, settings: &Settings, budget: &Budget) -> Result<Answer> {
        Ideal::check_roots(k.max(1))?;
        self.search(Some(k), settings, budget)
    }

    fn search(&self, k: Option<usize>, settings: &Settings, budget: &Budget) -> Result<Answer> {
        if settings.certify && (settings.engine == Engine::Direct || settings.shard.is_some()) {
            let cause = "a certificate records one whole run of the split engine";
            return Err(InputError::new(cause)
                .with_fix("leave out the direct engine and the shard")
                .into());
        }
        let mut bounds = Bounds::new();
        let outcome = match self.loops.first() {
            Some(&vertex) => {
                bounds.lower = Lower::Loop(vertex);
                Ok(())
            }
            None => self.pairs(budget).and_then(|pairs| {
                let round =
                    Round { effort: FIRST_EFFORT, seed: settings.seed, certify: settings.certify };
                let (bounds, clique) = (&mut bounds, NO_CLIQUE);
                Search { problem: self, pairs, k, bounds, clique, cliques: None, round, budget }
                    .run(settings)
            }),
        };
        let stopped = match outcome {
            Ok(()) => None,
            Err(Error::Stopped(stop)) => Some(stop),
            Err(error) => return Err(error),
        };
        bounds.answer(self, k, settings.certify, stopped)
    }
}

struct Search<'a> {
    problem: &'a Problem,
    pairs: Arc<Adjacency>,
    /// The number of colours asked about; `None` for the fewest.
    k: Option<usize>,
    bounds: &'a mut Bounds,
    clique: Vec<u32>,
    /// The search for a larger clique, while it lasts.
    cliques: Option<Cliques>,
    round: Round,
    budget: &'a Budget,
}

impl Search<'_> {
    fn run(&mut self, settings: &Settings) -> Result<()> {
        match (self.k, settings.shard) {
            _ if self.pairs.len() == 0 => {
                self.offer(Vec::new(), Upper::Descent);
                Ok(())
            }
            (Some(k @ 1..), Some((index, shards))) => {
                self.run_shard(k, index, shards, settings.engine)
            }
            (None | Some(1..), _) if settings.engine == Engine::Direct => self.run_direct(),
            _ => self.run_split(),
        }
    }

    fn is_settled(&self) -> bool {
        match self.k {
            Some(k) => self.bounds.most() <= k || self.bounds.least > k,
            None => self.bounds.least >= self.bounds.most(),
        }
    }

    /// So many colours that every vertex without a list has one to spare, as far as the limit allows.
    fn plenty(&self) -> usize {
        let listed =
            self.problem.allowed.values().flatten().max().map_or(0, |&most| most as usize + 1);
        (listed + self.pairs.greatest_degree() + 1).min(MOST_ROOTS)
    }

    fn ideal(&self, k: usize) -> Ideal {
        self.problem.ideal_on(&self.pairs, k)
    }

    fn offer(&mut self, point: Vec<u16>, upper: Upper) {
        self.bounds.offer(point, upper, self.problem.allowed.is_empty());
    }

    /// Two greedy descents and a greedy clique, which settle most easy graphs. Returns the
    /// degeneracy order.
    fn start(&mut self) -> Result<Vec<u32>> {
        let order = order::degeneracy_order(&self.pairs, self.budget)?;
        self.clique = greedy_clique(&self.pairs, &order);
        self.bounds.raise_to_clique(&self.clique);
        // No descent in this order needs more colours than a vertex has neighbours after it, plus
        // one, and d such neighbours take d^2 / 2 edges.
        let enough = if self.problem.allowed.is_empty() {
            (2 * self.pairs.pair_count()).isqrt() + 1
        } else {
            usize::MAX
        };
        let ideal = self.ideal(self.plenty().min(enough));
        if let Some(point) = ideal.descend(order.iter().rev().copied(), &[], self.budget)? {
            self.offer(point, Upper::Descent);
        }
        if !self.is_settled() && self.bounds.most() > 1 {
            let ideal = self.ideal(ideal.roots.min(self.bounds.most() - 1));
            if let Some(point) = ideal.descend_smallest_first(self.budget)? {
                self.offer(point, Upper::Descent);
            }
        }
        Ok(order)
    }

    fn run_split(&mut self) -> Result<()> {
        let order = self.start()?;
        if self.is_settled() {
            return Ok(());
        }
        self.cliques = Some(Cliques::new(&self.pairs, &order));
        self.grow_clique(1 << 24);
        if self.k.is_none() && self.bounds.best.is_none() && !self.meet_lists()? {
            return Ok(());
        }
        let (mut low, mut high, mut towers_sought) = (None, None, false);
        while !self.is_settled() {
            self.report();
            if self.round.effort >= SERIAL_BELOW && !std::mem::replace(&mut towers_sought, true) {
                if let Some((least, lower, steps)) = mycielski::tower(
                    &self.pairs,
                    self.bounds.least,
                    !self.round.certify,
                    self.budget,
                )? {
                    self.bounds.raise(least, lower, steps);
                }
                continue;
            }
            let (least, fewer) =
                self.k.map_or((self.bounds.least, self.bounds.most() - 1), |k| (k, k));
            if least == fewer
                && high.as_ref().is_some_and(|high: &Attempt| high.ideal.roots == least)
            {
                low = high.take();
            }
            self.aim(&mut low, Some(least))?;
            self.aim(&mut high, (fewer > least).then_some(fewer))?;
            self.play_round(&mut low, &mut high)?;
        }
        Ok(())
    }

    /// Finds a first colouring where lists defeated the descents. False if there is none at all.
    fn meet_lists(&mut self) -> Result<bool> {
        match self.decide(self.ideal(self.plenty()))? {
            Finding::Hint(point, upper) => self.offer(point, upper),
            Finding::Refuted { proof, .. } if self.pairs.greatest_degree() < MOST_ROOTS => {
                (self.bounds.lower, self.bounds.steps) =
                    (Lower::Lists, proof.map(Proof::into_text).unwrap_or_default());
            }
            Finding::Refuted { .. } => {
                return Err(InputError::new(format!(
                    "no colouring stays within the limit of {MOST_ROOTS} colours"
                ))
                .into());
            }
        }
        Ok(self.bounds.best.is_some())
    }

    /// Makes `attempt` one at `k` colours, or none.
    fn aim(&self, attempt: &mut Option<Attempt>, k: Option<usize>) -> Result<()> {
        if attempt.as_ref().map(|attempt| attempt.ideal.roots) != k {
            *attempt = None;
            let start =
                |k| Attempt::new(self.ideal(k), self.bounds.point(), &self.clique, self.budget);
            *attempt = k.map(start).transpose()?;
        }
        Ok(())
    }

    fn play_round(&mut self, low: &mut Option<Attempt>, high: &mut Option<Attempt>) -> Result<()> {
        let (round, budget) = (self.round, self.budget);
        let gap = if high.is_some() { self.bounds.most() - self.bounds.least } else { 1 };
        let [low_shares, high_shares] = shares(gap);
        let advance = |attempt: &mut Option<Attempt>, shares| {
            let Some(attempt) = attempt else { return Ok(None) };
            Ok(attempt
                .advance(round, shares, budget)?
                .map(|finding| (attempt.ideal.roots, finding)))
        };
        let findings: (Result<_>, Result<_>) = if round.effort < SERIAL_BELOW {
            (advance(low, low_shares), advance(high, high_shares))
        } else {
            let attempts =
                || threads::join(|| advance(low, low_shares), || advance(high, high_shares));
            threads::join(attempts, || self.grow_clique(round.effort / 2)).0
        };
        let mut outcome = Ok(());
        for finding in [findings.0, findings.1] {
            match finding {
                Ok(Some((_, Finding::Hint(point, upper)))) => self.offer(point, upper),
                Ok(Some((colors, Finding::Refuted { conflicts, proof }))) => {
                    budget.count("conflicts", conflicts);
                    let steps = proof.map(Proof::into_text).unwrap_or_default();
                    self.bounds.raise(colors + 1, Lower::Refutation { colors, conflicts }, steps);
                }
                Ok(None) => {}
                Err(error) => outcome = Err(error),
            }
        }
        self.round.effort = (2 * round.effort).min(MOST_EFFORT);
        if self.is_settled() { Ok(()) } else { outcome.and(budget.check().map_err(Error::from)) }
    }

    fn grow_clique(&mut self, mut effort: u64) {
        if let Some(cliques) = &mut self.cliques {
            while let Some(larger) = cliques.find(self.bounds.least + 1, &mut effort) {
                self.bounds.raise_to_clique(&larger);
                self.clique = larger;
            }
        }
        self.cliques.take_if(|cliques| cliques.is_done());
    }

    /// Works on one ideal until it is coloured or refuted.
    fn decide(&mut self, ideal: Ideal) -> Result<Finding> {
        let mut attempt = Attempt::new(ideal, &[], &self.clique, self.budget)?;
        let mut round = self.round;
        loop {
            if let Some(finding) = attempt.advance(round, ONLY_SHARES, self.budget)? {
                return Ok(finding);
            }
            round.effort = (2 * round.effort).min(MOST_EFFORT);
        }
    }

    fn report(&self) {
        let least = self.bounds.least;
        self.budget.report(|| match &self.bounds.best {
            Some(best) => format!("colours: at least {least}, at most {}", best.colors),
            None => format!("colours: at least {least}"),
        });
    }
}

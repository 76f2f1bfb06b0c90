//! The main loop: rounds of counted effort, shared among all that could move a bound.
//!
//! Two numbers of colours are attempted at a time, the lower bound and one less than the best
//! colouring, while the provers look for lower bounds of their own.

use super::ColoringSearch;
use super::attempt::Attempt;
use super::part::{Finding, Shares};
use super::provers::Provers;
use crate::coloring::sizes::ClassSizes;
use crate::coloring::{Lower, Settings, Upper};
use crate::groebner::split::{Ideal, Proof, Root};
use crate::{Error, Result, threads};

/// Effort is counted in units of about a nanosecond. It doubles with each round that gains nothing.
const FIRST_EFFORT: u64 = 1 << 15;
const MOST_EFFORT: u64 = 1 << 23;
/// A round smaller than this is not worth waking a thread for.
pub(super) const SERIAL_BELOW: u64 = 1 << 18;

/// The shares when only one number of colours is in question.
const ONLY_SHARES: Shares = Shares { engine: 4, tabu: 2, annealing: 1, eviction: 1 };

/// The shares at the lower bound, and at one less than the best colouring. Across a wide gap
/// there is little hope of a proof, and more of a better colouring.
fn shares(gap: usize) -> [Shares; 2] {
    let of = |engine, tabu, annealing| Shares { engine, tabu, annealing, eviction: 1 };
    match gap {
        ..=1 => [ONLY_SHARES; 2],
        2 => [of(3, 0, 0), of(1, 4, 3)],
        _ => [of(1, 0, 0), of(1, 7, 1)],
    }
}

#[derive(Clone, Copy)]
pub(super) struct Round {
    pub(super) effort: u64,
    pub(super) seed: u64,
    pub(super) certify: bool,
}

impl Round {
    pub(super) fn first(settings: &Settings) -> Self {
        Self { effort: FIRST_EFFORT, seed: settings.seed, certify: settings.certify }
    }

    fn next(self) -> Self {
        Self { effort: (2 * self.effort).min(MOST_EFFORT), ..self }
    }

    /// A round gains one colour at most, so while colours come easily it is kept short.
    fn after_gain(self) -> Self {
        Self { effort: (self.effort / 2).max(self.next().effort.min(2 * SERIAL_BELOW)), ..self }
    }
}

impl ColoringSearch<'_> {
    pub(super) fn run_split(&mut self) -> Result<()> {
        let order = self.start()?;
        if self.is_settled() {
            return Ok(());
        }
        let mut provers = Provers::new(&self.pairs, &order);
        provers.grow_clique(self, 1 << 24);
        if self.k.is_none() && self.bounds.best.is_none() && !self.meet_lists()? {
            return Ok(());
        }
        let (mut low, mut high) = (None, None);
        while !self.is_settled() {
            self.report();
            if provers.seek_structure(self)? {
                continue;
            }
            let least = self.lowest();
            if self.k.is_none() && self.bounds.best.is_none() && least > self.plenty() {
                return self.give_up_lists(String::new());
            }
            if is_aimed_at(&high, Some(least)) {
                low = high.take();
            }
            self.aim(&mut low, Some(least))?;
            self.aim(&mut high, self.bounds.highest_open().filter(|_| self.k.is_none()))?;
            if let Some(hint) = self.play_round([&mut low, &mut high], &mut provers)? {
                low = Some(self.attempt(least, &hint)?.started_by(Upper::Classes));
            }
        }
        Ok(())
    }

    /// The least number of colours that is in question.
    pub(super) fn lowest(&self) -> usize {
        self.k.unwrap_or(self.bounds.least)
    }

    /// Makes `attempt` one at `k` colours, or none.
    fn aim(&self, attempt: &mut Option<Attempt>, k: Option<usize>) -> Result<()> {
        if !is_aimed_at(attempt, k) {
            *attempt = None;
            *attempt = k.map(|k| self.attempt(k, self.bounds.point())).transpose()?;
        }
        Ok(())
    }

    fn attempt(&self, k: usize, start: &[Root]) -> Result<Attempt> {
        Attempt::new(self.ideal(k), self.problem.class_sizes(k), start, &self.clique, self.budget)
    }

    /// Returns a partial colouring for the lower attempt to start again from, if a prover met one.
    fn play_round(
        &mut self,
        [low, high]: [&mut Option<Attempt>; 2],
        provers: &mut Provers,
    ) -> Result<Option<Vec<Root>>> {
        let (round, budget) = (self.round, self.budget);
        let gap = if high.is_some() { self.bounds.most() - self.bounds.least } else { 1 };
        let [low_shares, high_shares] = shares(gap);
        let advance = |attempt: &mut Option<Attempt>, shares| -> Result<_> {
            let Some(attempt) = attempt else { return Ok(None) };
            let finding = attempt.advance(round, shares, budget)?;
            Ok(finding.map(|finding| (attempt.ideal.roots, finding)))
        };
        let (findings, mut outcome) = if round.effort < SERIAL_BELOW {
            ((advance(low, low_shares), advance(high, high_shares)), Ok(None))
        } else {
            let attempts =
                || threads::join(|| advance(low, low_shares), || advance(high, high_shares));
            threads::join(attempts, || provers.advance(self))
        };
        let most = self.bounds.most();
        for finding in [findings.0, findings.1] {
            match finding {
                Ok(Some((colors, finding))) => self.record(colors, finding),
                Ok(None) => {}
                Err(error) => outcome = Err(error),
            }
        }
        self.round = if self.bounds.most() < most { round.after_gain() } else { round.next() };
        if self.is_settled() { Ok(None) } else { budget.check().map_err(Error::from).and(outcome) }
    }

    fn record(&mut self, colors: usize, finding: Finding) {
        match finding {
            Finding::Hint(point, upper) => self.offer(point, upper),
            Finding::Refuted { conflicts, proof } => {
                self.budget.count("conflicts", conflicts);
                let steps = proof.map(Proof::into_text).unwrap_or_default();
                self.bounds.refute(colors, Lower::Refutation { colors, conflicts }, steps);
            }
        }
    }

    /// Works on one ideal until it is coloured or refuted.
    pub(super) fn decide(&mut self, ideal: Ideal, sizes: Option<ClassSizes>) -> Result<Finding> {
        let mut attempt = Attempt::new(ideal, sizes, &[], &self.clique, self.budget)?;
        let mut round = self.round;
        loop {
            if let Some(finding) = attempt.advance(round, ONLY_SHARES, self.budget)? {
                return Ok(finding);
            }
            round = round.next();
        }
    }
}

fn is_aimed_at(attempt: &Option<Attempt>, k: Option<usize>) -> bool {
    attempt.as_ref().map(|attempt| attempt.ideal.roots) == k
}

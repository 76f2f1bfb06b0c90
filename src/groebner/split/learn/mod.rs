//! The split engine with conflict-driven clause learning (CDCL), for ideals of any size.
//!
//! Every stored clause is a product of univariate factors that lies in the ideal itself, whatever
//! has been split on or assumed. So clauses outlive backjumps, restarts and changes of assumptions.

mod activity;
mod analyze;
mod cardinality;
mod clauses;
mod phases;
mod probe;
mod propagation;
mod reducer;
mod schedule;
mod setup;
mod trail;

use activity::Activity;
use analyze::Analyzer;
use clauses::Note;
use phases::Phases;
use reducer::Reducer;
use schedule::Schedule;
use trail::{Conflict, Literal, Reason};

use super::{Proof, Root, Turn, Visitor};
use crate::{Budget, Stop};

const TICKS_A_CHECK: u64 = 1 << 20;

/// How a call of [`Learner::search`] ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// A leaf with a zero, which [`Learner::point`] gives.
    Zero,
    /// The ideal with this many of the assumptions has the basis {1}.
    Refuted(usize),
    /// The effort is spent. The search can go on from here.
    Paused,
}

pub(crate) struct Learner {
    reducer: Reducer,
    analyzer: Analyzer,
    activity: Activity,
    phases: Phases,
    schedule: Schedule,
    /// The decisions of the first levels, one each.
    assumptions: Vec<Literal>,
    /// The ticks at the end of the last vivification.
    probed_at: u64,
    /// 1 is in the ideal.
    refuted: bool,
    proof: Option<Proof>,
}

impl Learner {
    /// The zero just found.
    pub(crate) fn point(&self) -> &[Root] {
        &self.reducer.point
    }

    pub(crate) fn conflicts(&self) -> u64 {
        self.schedule.conflicts
    }

    /// The steps of a refutation, if they were asked for.
    pub(crate) fn take_proof(&mut self) -> Option<Proof> {
        self.proof.take()
    }

    /// Searches under these equations (true) and inequations (false) from now on.
    pub(crate) fn assume(&mut self, assumptions: impl IntoIterator<Item = (u32, Root, bool)>) {
        self.backtrack(0);
        let literals = assumptions.into_iter().map(|(x, root, equal)| self.literal(x, root, equal));
        self.assumptions = literals.collect();
    }

    /// Searches for about `effort` nanoseconds' worth of work, counted and not timed.
    pub(crate) fn search(&mut self, effort: u64, budget: &Budget) -> Result<Outcome, Stop> {
        let until = self.reducer.ticks.saturating_add(effort);
        let mut next_check = self.reducer.ticks + TICKS_A_CHECK;
        while !self.refuted {
            if let Err(conflict) = self.reducer.reduce() {
                self.learn(conflict);
                continue;
            }
            if self.reducer.ticks >= next_check {
                next_check = self.reducer.ticks + TICKS_A_CHECK;
                budget.check()?;
            }
            if self.reducer.clauses.is_full() {
                return Err(Stop::Memory);
            } else if self.reducer.ticks >= until {
                return Ok(Outcome::Paused);
            } else if self.schedule.thin() {
                self.tidy();
            } else if self.schedule.restart() {
                self.restart();
            } else if let Some(outcome) = self.split() {
                return Ok(outcome);
            }
        }
        Ok(Outcome::Refuted(0))
    }

    /// Visits each zero that a depth-first walk has yet to see when it stands at the end of `path`.
    /// The path is taken as assumptions, and is extended by the decisions that lead to each zero.
    pub(super) fn walk(
        &mut self,
        mut path: Vec<Turn>,
        budget: &Budget,
        visit: Visitor,
    ) -> Result<(), Stop> {
        self.assume(path.iter().map(|turn| (turn.variable, turn.root, turn.equal)));
        loop {
            budget.check()?;
            if let Outcome::Refuted(depth) = self.search(u64::MAX, budget)? {
                path.truncate(depth);
            } else if visit(self.point()).is_break() {
                return Ok(());
            } else {
                for level in path.len() + 1..=self.reducer.trail.level() {
                    let literal = self.reducer.trail.literals[self.reducer.trail.start(level)];
                    let (variable, root) = self.reducer.numbering.parts(literal);
                    path.push(Turn { variable, root, equal: literal.is_equal(), last: false });
                    self.assumptions.push(literal);
                }
            }
            let Some(turn) = Turn::advance(&mut path) else { return Ok(()) };
            self.backtrack(path.len() - 1);
            self.assumptions.truncate(path.len() - 1);
            self.assumptions.push(self.literal(turn.variable, turn.root, turn.equal));
        }
    }

    fn literal(&self, variable: u32, root: Root, equal: bool) -> Literal {
        Literal::of_atom(self.reducer.numbering.equal(variable, root).atom(), equal)
    }

    /// Decides the next assumption or the most active atom, unless the search is over.
    fn split(&mut self) -> Option<Outcome> {
        let level = self.reducer.trail.level();
        let literal = match self.assumptions.get(level) {
            Some(&literal) => literal,
            None => match self.most_active() {
                Some(atom) => self.phases.choose(atom, self.schedule.is_stable()),
                None => return Some(Outcome::Zero),
            },
        };
        if self.reducer.trail.value(literal) < 0 {
            return Some(Outcome::Refuted(level + 1));
        }
        self.reducer.trail.open_level();
        self.reducer.ticks += 100;
        if self.reducer.trail.value(literal) == 0 {
            self.reducer.trail.push(literal, Reason::Split);
        }
        None
    }

    fn most_active(&mut self) -> Option<usize> {
        self.activity.best(|atom| self.reducer.trail.value(Literal::of_atom(atom, true)) == 0)
    }

    fn learn(&mut self, conflict: Conflict) {
        let trail = &self.reducer.trail;
        if trail.level() == 0 {
            self.refuted = true;
            return;
        }
        if self.schedule.is_stable() {
            self.phases.aim_at(&trail.literals[..trail.start(trail.level())]);
        }
        let glue = self.analyzer.learn(&mut self.reducer, conflict);
        self.analyzer.involved().for_each(|atom| self.activity.bump(atom));
        self.activity.decay(self.schedule.decay());
        self.schedule.record(glue);
        let lemma = self.record_lemma();
        let second = self.analyzer.clause.get(1);
        self.backtrack(
            second.map_or(0, |&literal| self.reducer.trail.origin(literal).level as usize),
        );
        let reason = match &self.analyzer.clause[..] {
            [_] => Reason::Split,
            clause => self.reducer.clauses.add(clause, Note::learned(glue, lemma)),
        };
        self.reducer.trail.push(self.analyzer.clause[0], reason);
    }

    /// Writes the analyzer's clause into the proof, and returns its number there.
    fn record_lemma(&mut self) -> u64 {
        let literals = self.analyzer.clause.iter().map(|&literal| {
            let (variable, root) = self.reducer.numbering.parts(literal);
            (variable, root, literal.is_equal())
        });
        self.proof.as_mut().map_or(0, |proof| proof.lemma(literals))
    }

    /// A restart that reuses the trail: it keeps the decisions that would be made again.
    fn restart(&mut self) {
        let Some(next) = self.most_active() else { return };
        let trail = &self.reducer.trail;
        let score = |level| self.activity.score(trail.literals[trail.start(level + 1)].atom());
        let changed = (self.assumptions.len()..trail.level())
            .find(|&level| score(level) < self.activity.score(next));
        if let Some(level) = changed {
            self.backtrack(level);
        }
    }

    fn backtrack(&mut self, level: usize) {
        self.reducer.cut(level, |literal| {
            self.phases.save(literal);
            self.activity.insert(literal.atom());
        });
    }
}

//! Upkeep of the learned clauses: shortening the useful ones by vivification, and dropping the idle ones.

use super::Learner;
use super::clauses::{Note, USEFUL_GLUE};
use super::trail::{Conflict, Literal, Reason};
use crate::arrange::Arrange;

/// Vivification may take one part in this many of the work since it last ran.
const SHARE: u64 = 6;

impl Learner {
    /// Backtracks to level 0, vivifies the best clauses, and thins out the rest.
    pub(super) fn tidy(&mut self) {
        self.backtrack(0);
        let until = self.reducer.ticks + (self.reducer.ticks - self.probed_at) / SHARE;
        let notes = self.reducer.clauses.notes().iter().rev();
        let mut worthy: Vec<_> = notes
            .filter(|(_, note)| !note.probed && note.life > 0 && note.glue <= USEFUL_GLUE + 2)
            .copied()
            .collect();
        worthy.arrange_by_key(|(_, note)| note.glue);
        let mut replaced = Vec::new();
        for (clause, note) in worthy {
            if self.refuted || self.reducer.ticks > until {
                break;
            }
            self.reducer.clauses.note(clause).probed = true;
            if self.find_divisor(clause) {
                let lemma = self.record_lemma();
                let glue = note.glue.min(self.analyzer.clause.len() as u32);
                let note = Note { glue, lemma, probed: true, ..note };
                self.refuted = !self.reducer.add(self.analyzer.clause.iter().copied(), note);
                replaced.push(clause);
            }
        }
        self.probed_at = self.reducer.ticks;
        if !self.refuted {
            self.reducer.trail.drop_reasons();
            let dropped = self.reducer.clauses.thin(&self.reducer.trail, &replaced);
            self.proof.iter_mut().for_each(|proof| proof.forget(&dropped));
            self.phases.forget_record();
        }
    }

    /// Looks for a proper divisor of a clause that is still in the ideal, by taking its factors to
    /// be non-zero one after another. Leaves it in the analyzer.
    fn find_divisor(&mut self, clause: u32) -> bool {
        let mut literals: Vec<Literal> = self.reducer.clauses.literals(clause).to_vec();
        if literals.iter().any(|&literal| self.reducer.trail.value(literal) > 0) {
            return false;
        }
        let score = |literal: &Literal| self.activity.score(literal.atom());
        literals.arrange_by(|a, b| score(b).total_cmp(&score(a)));
        let conflict =
            literals.iter().find_map(|&literal| match self.reducer.trail.value(literal) {
                0 => {
                    self.reducer.trail.open_level();
                    self.reducer.trail.push(!literal, Reason::Split);
                    self.reducer.reduce().err().map(|conflict| (conflict, None))
                }
                // The literal is implied: blame what implies it, and keep it.
                1 => Some((Conflict { literal: !literal, reason: Reason::Split }, Some(literal))),
                _ => None,
            });
        if let Some((conflict, implied)) = conflict {
            self.analyzer.blame_splits(&self.reducer, conflict);
            self.analyzer.clause.extend(implied);
        }
        self.reducer.cut(0, drop);
        conflict.is_some() && self.analyzer.clause.len() < literals.len()
    }
}

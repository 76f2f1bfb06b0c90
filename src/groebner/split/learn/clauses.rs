//! Products of univariate factors that lie in the ideal: clauses.
//!
//! Each has two watched literals, its first two. While neither is false nothing follows from it, and
//! taking literals back keeps that so, which is why the watches need no undoing.

use super::trail::{Conflict, Literal, Reason, Trail};
use crate::arrange::Arrange;

/// A clause whose glue is at most this is never dropped.
const LASTING_GLUE: u32 = 2;
/// A clause whose glue is at most this outlives one more thinning after each use.
pub(super) const USEFUL_GLUE: u32 = 6;

/// Marks a watch of a clause with two literals, whose blocker is then the other one.
const PAIR: u32 = u32::MAX;
/// In the arena, a clause's literals come after its length and its number in `notes`.
const HEADER: usize = 2;

#[derive(Debug, Clone, Copy)]
struct Watch {
    /// Another literal of the clause. If it is true the clause need not be read.
    blocker: Literal,
    clause: u32,
}

/// What decides whether a clause is kept.
#[derive(Debug, Clone, Copy)]
pub(super) struct Note {
    /// The number of levels among its literals; 0 for a generator.
    pub(super) glue: u32,
    /// How many more thinnings it survives unused.
    pub(super) life: u8,
    /// Whether it has been vivified.
    pub(super) probed: bool,
    /// Its number in the proof.
    pub(super) lemma: u64,
}

impl Note {
    pub(super) const GENERATOR: Self = Self { glue: 0, life: 0, probed: true, lemma: 0 };

    pub(super) fn learned(glue: u32, lemma: u64) -> Self {
        Self { glue, life: 1, probed: false, lemma }
    }
}

pub(super) struct Clauses {
    arena: Vec<Literal>,
    /// Each long clause's place in the arena, and its note.
    notes: Vec<(u32, Note)>,
    /// For each literal, the clauses to look at when it becomes false.
    watches: Vec<Vec<Watch>>,
}

impl Clauses {
    pub(super) fn new(atoms: usize) -> Self {
        Self { arena: Vec::new(), notes: Vec::new(), watches: vec![Vec::new(); 2 * atoms] }
    }

    /// Whether places in the arena are about to pass 32 bits.
    pub(super) fn is_full(&self) -> bool {
        self.arena.len() > (u32::MAX / 2) as usize
    }

    /// Stores a clause of two literals or more, and returns it as a reason for its first.
    pub(super) fn add(&mut self, literals: &[Literal], note: Note) -> Reason {
        let (first, second) = (literals[0], literals[1]);
        let clause = if literals.len() == 2 { PAIR } else { self.arena.len() as u32 };
        self.watches[first.index()].push(Watch { blocker: second, clause });
        self.watches[second.index()].push(Watch { blocker: first, clause });
        if clause == PAIR {
            return Reason::Pair(second);
        }
        self.arena.extend([literals.len(), self.notes.len()].map(|word| Literal(word as u32)));
        self.arena.extend(literals);
        self.notes.push((clause, note));
        Reason::Clause(clause)
    }

    #[inline]
    pub(super) fn literals(&self, clause: u32) -> &[Literal] {
        let at = clause as usize;
        &self.arena[at + HEADER..][..self.arena[at].index()]
    }

    pub(super) fn note(&mut self, clause: u32) -> &mut Note {
        &mut self.notes[self.arena[clause as usize + 1].index()].1
    }

    /// The places and notes of the long clauses, oldest first.
    pub(super) fn notes(&self) -> &[(u32, Note)] {
        &self.notes
    }

    /// Reduces the clauses that watch `falsified`. Adds the work done to `ticks`.
    #[inline]
    pub(super) fn reduce(
        &mut self,
        falsified: Literal,
        trail: &mut Trail,
        ticks: &mut u64,
    ) -> Result<(), Conflict> {
        if self.watches[falsified.index()].is_empty() {
            return Ok(());
        }
        let mut watches = std::mem::take(&mut self.watches[falsified.index()]);
        let (mut read, mut kept, mut outcome) = (0, 0, Ok(()));
        *ticks += 2 + watches.len() as u64;
        while read < watches.len() && outcome.is_ok() {
            let Watch { blocker, clause } = watches[read];
            watches[kept] = watches[read];
            read += 1;
            kept += 1;
            if trail.value(blocker) > 0 {
                continue;
            }
            if clause == PAIR {
                outcome = trail.imply(blocker, Reason::Pair(falsified));
                continue;
            }
            *ticks += 12;
            let length = self.arena[clause as usize].index();
            let literals = &mut self.arena[clause as usize + HEADER..][..length];
            let other = Literal(literals[0].0 ^ literals[1].0 ^ falsified.0);
            if trail.value(other) > 0 {
                watches[kept - 1].blocker = other;
                continue;
            }
            match literals[2..].iter().position(|&literal| trail.value(literal) >= 0) {
                Some(at) if trail.value(literals[at + 2]) > 0 => {
                    watches[kept - 1].blocker = literals[at + 2]
                }
                Some(at) => {
                    let next = std::mem::replace(&mut literals[at + 2], falsified);
                    (literals[0], literals[1]) = (other, next);
                    self.watches[next.index()].push(Watch { blocker: other, clause });
                    kept -= 1;
                }
                None => {
                    (literals[0], literals[1]) = (other, falsified);
                    outcome = trail.imply(other, Reason::Clause(clause));
                }
            }
        }
        watches.drain(kept..read);
        self.watches[falsified.index()] = watches;
        outcome
    }

    /// At level 0 with nothing left to reduce: drops the clauses that are true or `replaced`, the
    /// literals that are false, and the less useful learned clauses. Returns the lemmas dropped.
    pub(super) fn thin(&mut self, trail: &Trail, replaced: &[u32]) -> Vec<u64> {
        let mut dropped = vec![false; self.notes.len()];
        let mut idle: Vec<_> = (0..self.notes.len())
            .filter(|&at| self.notes[at].1.glue > LASTING_GLUE && self.notes[at].1.life == 0)
            .collect();
        idle.arrange_by_key(|&at| (self.notes[at].1.glue, self.literals(self.notes[at].0).len()));
        idle[idle.len() / 4..].iter().for_each(|&at| dropped[at] = true);
        replaced.iter().for_each(|&clause| dropped[self.arena[clause as usize + 1].index()] = true);

        self.watches.iter_mut().for_each(|watches| watches.retain(|watch| watch.clause == PAIR));
        let (arena, notes) = (std::mem::take(&mut self.arena), std::mem::take(&mut self.notes));
        let (mut lemmas, mut open) = (Vec::new(), Vec::new());
        for ((clause, note), dropped) in notes.into_iter().zip(dropped) {
            let literals = &arena[clause as usize + HEADER..][..arena[clause as usize].index()];
            if dropped || literals.iter().any(|&literal| trail.value(literal) > 0) {
                lemmas.extend((note.glue > 0).then_some(note.lemma));
                continue;
            }
            open.clear();
            open.extend(literals.iter().filter(|&&literal| trail.value(literal) == 0));
            self.add(&open, Note { life: note.life.saturating_sub(1), ..note });
        }
        lemmas
    }
}

//! Conflict analysis: from a branch whose basis is {1} to a clause that lies in the ideal.
//!
//! If `(x - c) f` and `g (x^k - 1)/(x - c)` are in the ideal then so is `f g`, since the two factors
//! in x are coprime. This is resolution, and it is repeated until one literal of the last level
//! is left: the first unique implication point.

use super::clauses::USEFUL_GLUE;
use super::reducer::Reducer;
use super::trail::{Conflict, Literal, Reason};

/// Bounds the recursion of [`Analyzer::is_redundant`].
const DEEPEST: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Unseen,
    /// In the clause, or implied by its literals' negations.
    Covered,
    /// Known not to be implied by them.
    Needed,
}

pub(super) struct Analyzer {
    marks: Vec<Mark>,
    /// The atoms that are marked; those met in the conflict itself come first.
    marked: Vec<u32>,
    involved: usize,
    /// For each level, the last call of `glue` that met it.
    stamps: Vec<u64>,
    stamp: u64,
    /// The clause learned: the literal that it implies, then one of the next highest level.
    pub(super) clause: Vec<Literal>,
}

impl Analyzer {
    pub(super) fn new(atoms: usize) -> Self {
        let (marked, stamps, clause) = Default::default();
        Self { marks: vec![Mark::Unseen; atoms], marked, involved: 0, stamps, stamp: 0, clause }
    }

    /// The atoms that took part in the last conflict.
    pub(super) fn involved(&self) -> impl Iterator<Item = usize> {
        self.marked[..self.involved].iter().map(|&atom| atom as usize)
    }

    /// Learns a clause from a conflict above level 0, and returns its glue.
    pub(super) fn learn(&mut self, reducer: &mut Reducer, conflict: Conflict) -> u32 {
        self.marked.drain(..).for_each(|atom| self.marks[atom as usize] = Mark::Unseen);
        self.stamps.resize(self.stamps.len().max(reducer.trail.level() + 1), 0);
        self.clause.clear();
        self.clause.push(conflict.literal);
        let Conflict { mut literal, mut reason } = conflict;
        let mut open = self.meet(reducer, literal);
        let mut place = reducer.trail.literals.len();
        loop {
            if let Reason::Clause(clause) = reason {
                self.refresh(reducer, clause);
            }
            reducer.all_causes(literal, reason, |cause| {
                open += self.meet(reducer, cause);
                true
            });
            let earlier = &reducer.trail.literals[..place];
            place = earlier
                .iter()
                .rposition(|met| self.marks[met.atom()] == Mark::Covered)
                .expect("one is open");
            literal = earlier[place];
            open -= 1;
            if open == 0 {
                break;
            }
            reason = reducer.trail.origin(literal).reason;
        }
        self.clause[0] = !literal;
        self.involved = self.marked.len();
        let glue = self.shorten(reducer);
        reducer.ticks += 300 + 40 * self.marked.len() as u64;
        glue
    }

    /// Notes a false literal. Returns 1 if it is new and of the last level.
    #[inline]
    fn meet(&mut self, reducer: &Reducer, literal: Literal) -> usize {
        let level = reducer.trail.origin(literal).level as usize;
        if level == 0 || self.marks[literal.atom()] != Mark::Unseen {
            return 0;
        }
        self.mark(literal, Mark::Covered);
        if level < reducer.trail.level() {
            self.clause.push(literal);
        }
        usize::from(level == reducer.trail.level())
    }

    fn mark(&mut self, literal: Literal, mark: Mark) {
        self.marks[literal.atom()] = mark;
        self.marked.push(literal.atom() as u32);
    }

    /// Records that a stored clause has been of use.
    fn refresh(&mut self, reducer: &mut Reducer, clause: u32) {
        let before = reducer.clauses.note(clause).glue;
        if before > 2 {
            let glue = self.glue(reducer, reducer.clauses.literals(clause)).min(before);
            let note = reducer.clauses.note(clause);
            (note.glue, note.life) = (glue, 1 + u8::from(glue <= USEFUL_GLUE));
        }
    }

    /// The glue (LBD): the number of decision levels among `literals`. It stamps those levels.
    fn glue(&mut self, reducer: &Reducer, literals: &[Literal]) -> u32 {
        self.stamp += 1;
        let levels = literals.iter().map(|&literal| reducer.trail.origin(literal).level as usize);
        levels
            .filter(|&level| std::mem::replace(&mut self.stamps[level], self.stamp) != self.stamp)
            .count() as u32
    }

    /// Minimises the clause by dropping literals that the others imply, and returns its glue.
    fn shorten(&mut self, reducer: &Reducer) -> u32 {
        let mut clause = std::mem::take(&mut self.clause);
        let glue = self.glue(reducer, &clause);
        let first = clause[0];
        clause.retain(|&literal| literal == first || !self.is_redundant(reducer, literal, 0));
        let highest = (1..clause.len()).max_by_key(|&at| reducer.trail.origin(clause[at]).level);
        if let Some(at) = highest {
            clause.swap(1, at);
        }
        self.clause = clause;
        glue
    }

    /// Whether a false literal is false for reasons that are all in the clause.
    fn is_redundant(&mut self, reducer: &Reducer, literal: Literal, depth: usize) -> bool {
        let origin = reducer.trail.origin(literal);
        if origin.reason == Reason::Split
            || depth > DEEPEST
            || self.stamps[origin.level as usize] != self.stamp
        {
            return false;
        }
        reducer.all_causes(!literal, origin.reason, |cause| match self.marks[cause.atom()] {
            Mark::Covered => true,
            Mark::Needed => false,
            Mark::Unseen if reducer.trail.origin(cause).level == 0 => true,
            Mark::Unseen => {
                let redundant = self.is_redundant(reducer, cause, depth + 1);
                self.mark(cause, if redundant { Mark::Covered } else { Mark::Needed });
                redundant
            }
        })
    }

    /// Learns the clause that negates just those decisions on which `conflict` depends.
    pub(super) fn blame_splits(&mut self, reducer: &Reducer, conflict: Conflict) {
        self.marked.drain(..).for_each(|atom| self.marks[atom as usize] = Mark::Unseen);
        self.clause.clear();
        let mut pending = vec![conflict.literal];
        let note = |pending: &mut Vec<Literal>, literal, reason| {
            reducer.all_causes(literal, reason, |cause| {
                pending.push(cause);
                true
            })
        };
        note(&mut pending, conflict.literal, conflict.reason);
        while let Some(literal) = pending.pop() {
            let origin = reducer.trail.origin(literal);
            if origin.level > 0 && self.marks[literal.atom()] == Mark::Unseen {
                self.mark(literal, Mark::Covered);
                self.clause.extend((origin.reason == Reason::Split).then_some(literal));
                note(&mut pending, !literal, origin.reason);
            }
        }
    }
}

//! The trail: the literals that the current branch makes true, in order and with their reasons.

use std::ops::Not;

use super::super::Root;

/// `x = root` or its negation. As a factor of a product, the first is `x - root`, and the second is
/// `(x^k - 1)/(x - root)`: the factor vanishes exactly where the literal is true.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Literal(pub(super) u32);

impl Literal {
    pub(super) fn of_atom(atom: usize, equal: bool) -> Self {
        Self((atom as u32) << 1 | u32::from(!equal))
    }

    /// The number of the pair of a variable and a root.
    pub(super) fn atom(self) -> usize {
        (self.0 >> 1) as usize
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    pub(super) fn is_equal(self) -> bool {
        self.0 & 1 == 0
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Numbers the atoms, giving each variable a power of two of them.
#[derive(Debug, Clone, Copy)]
pub(super) struct Numbering {
    shift: u32,
}

impl Numbering {
    pub(super) fn new(roots: usize) -> Self {
        Self { shift: roots.next_power_of_two().trailing_zeros() }
    }

    pub(super) fn atoms(self, variables: usize) -> usize {
        variables << self.shift
    }

    pub(super) fn equal(self, variable: u32, root: Root) -> Literal {
        Literal((variable << self.shift | u32::from(root)) << 1)
    }

    pub(super) fn parts(self, literal: Literal) -> (u32, Root) {
        let atom = literal.0 >> 1;
        (atom >> self.shift, (atom & !(u32::MAX << self.shift)) as Root)
    }
}

/// The member of the ideal whose reduction gave a literal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Reason {
    /// None: it is a decision, or holds at level 0.
    Split,
    /// A clause of two literals, whose other one is this false literal.
    Pair(Literal),
    /// The clause at this place of the arena.
    Clause(u32),
    /// This general generator, with its other variables fixed.
    General(u32),
    /// This cardinality constraint, which has as many true literals as it allows.
    Cardinality(u32),
    /// The run of a propagator that is recorded at this place.
    Propagator(u32),
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Origin {
    pub(super) level: u32,
    pub(super) reason: Reason,
}

/// The true literals. Each is implied by the splits at or below its level, so cutting the trail at
/// the start of a level leaves a valid trail.
pub(super) struct Trail {
    /// For each literal 1 if it is true, -1 if false, and otherwise 0.
    values: Vec<i8>,
    origins: Vec<Origin>,
    pub(super) literals: Vec<Literal>,
    /// Where each level above 0 starts.
    starts: Vec<usize>,
    /// The literals before this place have had their consequences drawn.
    pub(super) used: usize,
}

impl Trail {
    pub(super) fn new(atoms: usize) -> Self {
        Self {
            values: vec![0; 2 * atoms],
            origins: vec![Origin { level: 0, reason: Reason::Split }; atoms],
            literals: Vec::with_capacity(atoms),
            starts: Vec::new(),
            used: 0,
        }
    }

    #[inline]
    pub(super) fn value(&self, literal: Literal) -> i8 {
        self.values[literal.index()]
    }

    #[inline]
    pub(super) fn origin(&self, literal: Literal) -> Origin {
        self.origins[literal.atom()]
    }

    pub(super) fn level(&self) -> usize {
        self.starts.len()
    }

    /// How many literals have a level below `level`, which must be above 0.
    pub(super) fn start(&self, level: usize) -> usize {
        self.starts.get(level - 1).copied().unwrap_or(self.literals.len())
    }

    pub(super) fn open_level(&mut self) {
        self.starts.push(self.literals.len());
    }

    /// Makes an open literal true.
    #[inline]
    pub(super) fn push(&mut self, literal: Literal, reason: Reason) {
        debug_assert_eq!(self.value(literal), 0);
        self.values[literal.index()] = 1;
        self.values[(!literal).index()] = -1;
        self.origins[literal.atom()] = Origin { level: self.starts.len() as u32, reason };
        self.literals.push(literal);
    }

    /// Makes a literal true, unless it is false: then `reason` has been reduced to 1.
    #[inline]
    pub(super) fn imply(&mut self, literal: Literal, reason: Reason) -> Result<(), Conflict> {
        match self.value(literal) {
            0 => self.push(literal, reason),
            1 => {}
            _ => return Err(Conflict { literal, reason }),
        }
        Ok(())
    }

    /// Takes back the levels above `level`, and shows `undone` their literals.
    pub(super) fn cut(&mut self, level: usize, mut undone: impl FnMut(Literal)) {
        let start = self.start(level + 1);
        for literal in self.literals.drain(start..) {
            self.values[literal.index()] = 0;
            self.values[(!literal).index()] = 0;
            undone(literal);
        }
        self.starts.truncate(level);
        self.used = self.used.min(start);
    }

    /// Drops the reasons of a trail at level 0, so that clauses may be moved.
    pub(super) fn drop_reasons(&mut self) {
        debug_assert_eq!(self.level(), 0);
        for literal in &self.literals {
            self.origins[literal.atom()].reason = Reason::Split;
        }
    }
}

/// `reason` implies `literal`, which is false: the branch's basis is {1}.
#[derive(Debug, Clone, Copy)]
pub(super) struct Conflict {
    pub(super) literal: Literal,
    pub(super) reason: Reason,
}

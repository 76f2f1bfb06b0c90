//! Which of a split's two factors to follow first: phase saving, and target phases.

use super::trail::Literal;

/// For each atom, whether to try it as an equation first.
pub(super) struct Phases {
    /// Its value when it last had one.
    saved: Vec<bool>,
    /// Its value on the longest trail without a conflict.
    target: Vec<bool>,
    longest: usize,
}

impl Phases {
    pub(super) fn new(atoms: usize) -> Self {
        Self { saved: vec![true; atoms], target: vec![true; atoms], longest: 0 }
    }

    pub(super) fn choose(&self, atom: usize, is_stable: bool) -> Literal {
        Literal::of_atom(atom, if is_stable { self.target[atom] } else { self.saved[atom] })
    }

    #[inline]
    pub(super) fn save(&mut self, literal: Literal) {
        self.saved[literal.atom()] = literal.is_equal();
    }

    pub(super) fn prefer(&mut self, atom: usize, equal: bool) {
        (self.saved[atom], self.target[atom], self.longest) = (equal, equal, 0);
    }

    /// Makes a trail without a conflict the target, if it is the longest since `forget_record`.
    pub(super) fn aim_at(&mut self, trail: &[Literal]) {
        if trail.len() > self.longest {
            self.longest = trail.len();
            trail.iter().for_each(|literal| self.target[literal.atom()] = literal.is_equal());
        }
    }

    pub(super) fn forget_record(&mut self) {
        self.longest = 0;
    }
}

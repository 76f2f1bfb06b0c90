//! A system in polynomials alone.

use crate::algebra::syntax::{Condition, Lowered};
use crate::algebra::{Order, Polynomial, Rationals, Ring};

pub(super) type Poly = Polynomial<Rationals>;

/// Equations and sign conditions over Q.
#[derive(Debug, Clone)]
pub(crate) struct Problem {
    pub(crate) ring: Ring<Rationals>,
    /// This many last variables stand for square roots. They are never chosen as free ones.
    pub(crate) roots: usize,
    /// Each is a product that must vanish.
    pub(crate) equations: Vec<Vec<Poly>>,
    /// What must not vanish. Each factor is inverted from the start, at the price of a variable.
    pub(crate) nonzero: Vec<Poly>,
    /// A strict one is inverted only if it turns out to vanish on a curve or more.
    pub(crate) conditions: Vec<Condition<Rationals>>,
    /// Rough values of the first variables. They only guide the search for a member of a family.
    pub(crate) near: Vec<Option<f64>>,
}

impl Problem {
    /// The problem with no equations.
    pub(crate) fn new(ring: Ring<Rationals>) -> Self {
        let (equations, nonzero, conditions, near) = Default::default();
        Self { ring, roots: 0, equations, nonzero, conditions, near }
    }

    /// The number of variables before the square roots.
    pub(super) fn named(&self) -> usize {
        self.ring.variables().len() - self.roots
    }

    /// The same problem under degrevlex, which the rest of this module takes for granted.
    pub(super) fn graded(&self) -> Self {
        let ring = self.ring.with_order(Order::DegRevLex);
        let adopt = |all: &Vec<Poly>| all.iter().map(|f| ring.adopt(f)).collect();
        let conditions = self.conditions.iter().map(|condition| Condition {
            polynomial: ring.adopt(&condition.polynomial),
            comparison: condition.comparison,
        });
        Self {
            equations: self.equations.iter().map(adopt).collect(),
            nonzero: adopt(&self.nonzero),
            conditions: conditions.collect(),
            near: self.near.clone(),
            roots: self.roots,
            ring,
        }
    }
}

impl From<Lowered<Rationals>> for Problem {
    fn from(lowered: Lowered<Rationals>) -> Self {
        let bases = |factors: Vec<(Poly, u32)>| factors.into_iter().map(|(f, _)| f).collect();
        Self {
            equations: lowered.equations.into_iter().map(bases).collect(),
            roots: lowered.radicands.len(),
            nonzero: lowered.divisors,
            conditions: lowered.conditions,
            ..Self::new(lowered.ring)
        }
    }
}

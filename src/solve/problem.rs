//! A system in polynomials alone.

use std::cmp::Ordering;

use super::ledger::ProofLedger;
use crate::algebra::real::RealNumber;
use crate::algebra::syntax::{Comparison, Condition, Fraction, Lowered};
use crate::algebra::{Field, Order, Polynomial, PrimeField, Rationals, Ring};
use crate::{Budget, Result};

pub(super) type Poly = Polynomial<Rationals>;

/// `f` modulo a prime, unless the prime divides a denominator.
pub(super) fn residue_of(ring: &Ring<PrimeField>, f: &Poly) -> Option<Polynomial<PrimeField>> {
    let terms = f
        .terms()
        .iter()
        .map(|term| Some((ring.field().rational(&term.coefficient)?, term.monomial.clone())));
    Some(ring.polynomial(terms.collect::<Option<Vec<_>>>()?))
}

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
    /// Takes the proofs and doubts of all work on this problem, and on the points found for it.
    pub(crate) ledger: ProofLedger,
}

impl Problem {
    /// The problem with no equations.
    pub(crate) fn new(ring: Ring<Rationals>) -> Self {
        let (equations, nonzero, conditions, near, ledger) = Default::default();
        Self { ring, roots: 0, equations, nonzero, conditions, near, ledger }
    }

    /// The number of variables before the square roots.
    pub(super) fn named(&self) -> usize {
        self.ring.variables().len() - self.roots
    }

    /// The same conditions under other equations.
    pub(super) fn with_equations(&self, equations: Vec<Poly>) -> Self {
        Self { equations: equations.into_iter().map(|f| vec![f]).collect(), ..self.clone() }
    }

    /// The polynomials of the inequalities that allow equality.
    pub(super) fn borders(&self) -> impl Iterator<Item = &Poly> {
        self.weak_inequalities().map(|condition| &condition.polynomial)
    }

    /// The same, each with the sign that makes it never positive.
    pub(super) fn non_positive(&self) -> Vec<Poly> {
        let oriented = |condition: &Condition<_>| match condition.comparison {
            Comparison::LessOrEqual => condition.polynomial.clone(),
            _ => self.ring.neg(&condition.polynomial),
        };
        self.weak_inequalities().map(oriented).collect()
    }

    fn weak_inequalities(&self) -> impl Iterator<Item = &Condition<Rationals>> {
        self.conditions.iter().filter(|condition| condition.comparison.holds(Ordering::Equal))
    }

    /// The problem in which every inequality allows equality.
    pub(super) fn closure(&self) -> Self {
        let weakened = |condition: &Condition<_>| {
            let comparison = match condition.comparison {
                Comparison::NotEqual => return None,
                below if below.holds(Ordering::Less) => Comparison::LessOrEqual,
                _ => Comparison::GreaterOrEqual,
            };
            Some(Condition { comparison, ..condition.clone() })
        };
        Self { conditions: self.conditions.iter().filter_map(weakened).collect(), ..self.clone() }
    }

    /// Adds a last variable, which like a square root is never chosen as a free one.
    pub(super) fn new_variable(&mut self) -> Poly {
        let count = self.ring.variables().len();
        (self.ring, self.roots) =
            (Ring::numbered(Rationals, count + 1, Order::DegRevLex), self.roots + 1);
        self.ring.variable(count)
    }

    /// A polynomial that equals `value`: a constant, or a new variable that is held there.
    pub(super) fn adjoin(&mut self, value: &RealNumber, budget: &Budget) -> Result<Poly> {
        if let Some(value) = value.as_rational() {
            return Ok(self.ring.constant(value.clone()));
        }
        let (held, (low, high)) = (self.new_variable(), value.isolating_interval());
        self.equations.push(vec![self.ring.compose(value.minimal(), &held, budget)?]);
        for (end, comparison) in [(low, Comparison::Greater), (high, Comparison::Less)] {
            let polynomial = self.ring.sub(&held, &self.ring.constant(end));
            self.conditions.push(Condition { polynomial, comparison });
        }
        Ok(held)
    }

    /// A quotient in this problem's ring, sorted as in the [`graded`](Self::graded) one.
    pub(super) fn graded_quantity(&self, quantity: &Fraction<Rationals>) -> Fraction<Rationals> {
        let ring = self.ring.with_order(Order::DegRevLex);
        let denominator = quantity.denominator.as_ref().map(|f| ring.adopt(f));
        Fraction { numerator: ring.adopt(&quantity.numerator), denominator }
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
            ledger: self.ledger.clone(),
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

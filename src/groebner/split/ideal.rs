//! Ideals that contain `x^k - 1` for every variable, with their generators kept in structured form.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::general::General;
use super::propagate::Propagators;
use super::{Adjacency, MOST_ROOTS, Root, RootSet, Unity};
use crate::algebra::condition::Condition;
use crate::{InputError, Result};

/// An ideal over GF(p) that contains `x^k - 1` for each variable, where p is the least prime that
/// is 1 modulo k. It is radical, and its zeros are lists of [`Root`]s.
#[derive(Debug, Clone)]
pub struct Ideal {
    pub(crate) roots: usize,
    /// The pair polynomials `(x^k - y^k)/(x - y)`.
    pub(crate) pairs: Arc<Adjacency>,
    /// Sets of variables, each in increasing order, of which every two are in `pairs`.
    pub(crate) groups: Arc<Vec<Vec<u32>>>,
    /// The univariate generators other than `x^k - 1`.
    pub(crate) allowed: BTreeMap<u32, RootSet>,
    /// The generators of all other forms.
    pub(crate) general: Vec<General>,
    /// The cheap forms of the conditions among `general`, and of members derived from them.
    pub(super) propagators: Arc<Propagators>,
    /// `x^k - 1`.
    pub(crate) all_roots: RootSet,
}

impl Ideal {
    pub(crate) fn check_roots(roots: usize) -> Result<(), InputError> {
        if (1..=MOST_ROOTS).contains(&roots) {
            return Ok(());
        }
        Err(InputError::new(format!("k = {roots} is outside the limit of 1 to {MOST_ROOTS}")))
    }

    /// The ideal of these pair polynomials. `roots` must pass [`check_roots`](Self::check_roots).
    pub(crate) fn of_pairs(pairs: Arc<Adjacency>, roots: usize) -> Self {
        let (groups, allowed, general, propagators) = Default::default();
        Self { roots, pairs, groups, allowed, general, propagators, all_roots: RootSet::all(roots) }
    }

    /// The ideal with a generator for each condition, in which value d stands for root d.
    pub(crate) fn with_conditions(
        mut self,
        conditions: impl IntoIterator<Item = Condition>,
    ) -> Result<Self> {
        for condition in conditions {
            self.general.push(General::of_condition(condition, self.variables(), self.roots)?);
        }
        self.propagators = Arc::new(Propagators::new(&self));
        Ok(self)
    }

    pub(crate) fn has_conditions(&self) -> bool {
        self.conditions().next().is_some()
    }

    /// The conditions, with their places in `general`.
    pub(crate) fn conditions(&self) -> impl Iterator<Item = (usize, &Condition)> {
        self.general.iter().enumerate().filter_map(|(at, general)| Some((at, general.condition()?)))
    }

    /// The condition of the member that a [`Step`](super::Step) names by this number.
    pub(crate) fn member(&self, number: usize) -> Option<&Condition> {
        match number.checked_sub(self.general.len()) {
            None => self.general[number].condition(),
            Some(at) => self.propagators.derived.get(at).map(|derived| &derived.condition),
        }
    }

    /// The field and the roots. The prime is so large that no sum wraps round.
    pub(crate) fn unity(&self) -> Unity {
        Unity::above(self.roots, self.general.iter().map(General::span).max().unwrap_or(0))
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.pairs.len()
    }

    /// k, the number of roots of unity.
    pub fn roots(&self) -> usize {
        self.roots
    }

    /// The variable's univariate generator.
    pub(crate) fn roots_of(&self, variable: u32) -> &RootSet {
        self.allowed.get(&variable).unwrap_or(&self.all_roots)
    }

    /// Adds a univariate generator.
    pub(crate) fn restrict(&mut self, variable: u32, roots: &RootSet) {
        if *roots != self.all_roots {
            self.allowed.entry(variable).or_insert_with(|| roots.clone()).intersect(roots);
        }
    }

    /// The ideal with the linear generator `x - root` added for each `(x, root)`.
    pub(crate) fn with_fixed(&self, fixed: &[(u32, Root)]) -> Self {
        let mut ideal = self.clone();
        for &(variable, root) in fixed {
            ideal.restrict(variable, &RootSet::of(self.roots, [root.into()]));
        }
        ideal
    }

    /// The pair and univariate generators in the variables `kept`, which must increase,
    /// renumbered by position. Groups and all other generators are left out.
    pub(crate) fn restricted(&self, kept: &[u32]) -> Self {
        let mut part = Self::of_pairs(Arc::new(self.pairs.restricted(kept)), self.roots);
        (0..).zip(kept).for_each(|(new, &old)| part.restrict(new, self.roots_of(old)));
        part
    }

    /// The groups of exactly k variables, with their numbers. In them each root has a place.
    pub(crate) fn full_groups(&self) -> impl Iterator<Item = (usize, &[u32])> {
        let groups = self.groups.iter().map(Vec::as_slice).enumerate();
        groups.filter(|(_, group)| group.len() == self.roots)
    }

    /// The number of a group of more than k variables, which puts 1 in the ideal.
    pub(crate) fn crowded_group(&self) -> Option<usize> {
        self.groups.iter().position(|group| group.len() > self.roots)
    }

    /// Whether every generator is zero at `point`.
    #[cfg(test)]
    pub(crate) fn vanishes_at(&self, point: &[Root]) -> bool {
        let root_of = |variable: u32| point[variable as usize];
        self.pairs.variables().all(|variable| self.roots_of(variable).contains(root_of(variable)))
            && self.pairs.pairs().all(|(a, b)| root_of(a) != root_of(b))
            && self.general.iter().all(|general| general.vanishes(root_of))
    }
}

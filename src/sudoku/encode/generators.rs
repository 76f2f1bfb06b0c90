//! The core's structured generators, stated in digits rather than values.

use std::hash::Hash;
use std::ops::RangeInclusive;

use indexmap::IndexSet;

use crate::algebra::condition::Condition;
use crate::groebner::split::{IdealBuilder, Root};
use crate::{Budget, Result};

/// What one rule adds to the ideal.
#[derive(Debug, Clone, Default)]
pub(super) struct Generators {
    /// Sets of cells that all differ.
    pub(super) groups: Vec<Vec<usize>>,
    pub(super) allowed: Vec<(usize, Vec<Root>)>,
    pub(super) conditions: Vec<Condition>,
}

impl Generators {
    pub(super) fn add_to(&self, builder: &mut IdealBuilder) {
        for group in &self.groups {
            builder.all_differ(group.iter().copied());
        }
        for (cell, values) in &self.allowed {
            builder.allow(*cell, values.iter().copied());
        }
        for condition in &self.conditions {
            builder.condition(condition.clone());
        }
    }
}

/// Gathers the generators of one rule after another.
pub(super) struct Encoder<'a> {
    pub(super) size: usize,
    budget: &'a Budget,
    generators: Generators,
}

impl<'a> Encoder<'a> {
    pub(super) fn new(size: usize, budget: &'a Budget) -> Self {
        Self { size, budget, generators: Generators::default() }
    }

    pub(super) fn take(&mut self) -> Generators {
        std::mem::take(&mut self.generators)
    }

    pub(super) fn all_differ(&mut self, cells: &[usize]) {
        self.generators.groups.push(cells.to_vec());
    }

    pub(super) fn digit(&mut self, cell: usize, allows: &dyn Fn(i64) -> bool) {
        let values = (0..self.size as Root).filter(|&value| allows(i64::from(value) + 1));
        self.generators.allowed.push((cell, values.collect()));
    }

    pub(super) fn pair(
        &mut self,
        a: usize,
        b: usize,
        allows: &dyn Fn(i64, i64) -> bool,
    ) -> Result<()> {
        let allows = |values: &[usize]| allows(values[0] as i64 + 1, values[1] as i64 + 1);
        self.generators.conditions.push(Condition::table(&[a, b], self.size, allows, self.budget)?);
        Ok(())
    }

    /// The digits of each set of cells, times its weight, add up to `total`.
    pub(super) fn linear(&mut self, parts: &[(&[usize], i64)], total: i64) {
        let size = self.size as i64;
        let terms = parts.iter().flat_map(|&(cells, weight)| {
            cells.iter().map(move |&cell| (cell, (1..=size).map(|digit| weight * digit).collect()))
        });
        self.sum(terms.collect(), total..=total);
    }

    /// Each cell adds what its digit is worth.
    pub(super) fn sum(&mut self, terms: Vec<(usize, Vec<i64>)>, totals: RangeInclusive<i64>) {
        self.generators.conditions.push(Condition::sum(terms, totals));
    }

    /// The digits along `path` lead from `start` to a state that `accepts`, by
    /// `step(place, state, digit)`. Where the path comes back to a cell, the automaton remembers
    /// that cell's digit.
    pub(super) fn automaton<S: Clone + Eq + Hash>(
        &mut self,
        path: &[usize],
        start: S,
        step: &dyn Fn(usize, &S, i64) -> Option<S>,
        accepts: &dyn Fn(&S) -> bool,
    ) -> Result<()> {
        let cells: Vec<usize> = path.iter().copied().collect::<IndexSet<_>>().into_iter().collect();
        let mut firsts: Vec<usize> =
            cells.iter().filter_map(|cell| path.iter().position(|c| c == cell)).collect();
        firsts.push(path.len());
        let advance = |at: usize, (state, kept): &(S, Vec<(usize, i64)>), value: usize| {
            let (mut state, mut kept) = (state.clone(), kept.clone());
            kept.push((cells[at], value as i64 + 1));
            for (place, visited) in path.iter().enumerate().take(firsts[at + 1]).skip(firsts[at]) {
                state = step(place, &state, kept.iter().find(|(cell, _)| cell == visited)?.1)?;
            }
            kept.retain(|(cell, _)| path[firsts[at + 1]..].contains(cell));
            Some((state, kept))
        };
        let (start, accepts) = ((start, Vec::new()), |(state, _): &(S, _)| accepts(state));
        let condition =
            Condition::automaton(&cells, self.size, start, advance, accepts, self.budget);
        self.generators.conditions.push(condition?);
        Ok(())
    }
}

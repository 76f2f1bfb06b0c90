//! What reduction may conclude from one condition, given the values that are still possible.

use std::sync::Arc;

use super::graph::Graph;
use crate::algebra::condition::{Automaton, Condition, Form, REJECT};
use crate::{Budget, Result};

/// A sum is followed exactly if its greatest allowed total exceeds its least value by less.
const MOST_TOTALS: i128 = 128;
/// A sum of different values is followed exactly up to this many values, and sets of them.
const MOST_VALUES: usize = 16;
const MOST_SETS: usize = 256;

/// A sum in which each term's least worth is 0.
#[derive(Clone)]
pub(super) struct Sum {
    pub(super) terms: Vec<(u32, Vec<i128>)>,
    pub(super) least: i128,
    pub(super) most: i128,
}

impl Sum {
    /// Terms with one worth for all values go into the totals.
    pub(super) fn new(mut terms: Vec<(u32, Vec<i128>)>, mut least: i128, mut most: i128) -> Self {
        for (_, worths) in &mut terms {
            let lowest = worths.iter().copied().min().unwrap_or(0);
            worths.iter_mut().for_each(|worth| *worth -= lowest);
            (least, most) = (least - lowest, most - lowest);
        }
        terms.retain(|(_, worths)| worths.iter().any(|&worth| worth != 0));
        Self { terms, least, most }
    }

    /// `None` for an automaton.
    pub(super) fn of(condition: &Condition, k: usize) -> Option<Self> {
        let variables = condition.variables.iter().copied();
        match &condition.form {
            Form::Sum { worths, totals } => {
                let worths = worths.iter().map(|row| row.iter().map(|&w| w.into()).collect());
                let (least, most) = ((*totals.start()).into(), (*totals.end()).into());
                Some(Self::new(variables.zip(worths).collect(), least, most))
            }
            Form::Tally { value, counts } => {
                let term = |x| (x, (0..k).map(|other| i128::from(other == *value)).collect());
                let (least, most) = (*counts.start() as i128, *counts.end() as i128);
                Some(Self::new(variables.map(term).collect(), least, most))
            }
            Form::Automaton(_) => None,
        }
    }

    fn allows(&self, total: i128) -> bool {
        (self.least..=self.most).contains(&total)
    }

    /// Whether the variables all differ and have the same worths, and few sets of values fit.
    fn is_cage(&self, graph: &Graph) -> bool {
        let is_alike = |at: usize| {
            let (x, worths) = &self.terms[at];
            self.terms[..at].iter().all(|(y, others)| graph.joins(*x, *y) && worths == others)
        };
        let fits = |set: &u32| {
            let values = (0..graph.k).filter(|value| set >> value & 1 == 1);
            set.count_ones() as usize == self.terms.len()
                && self.allows(values.map(|value| self.terms[0].1[value]).sum())
        };
        graph.k <= MOST_VALUES
            && self.terms.len() > 1
            && (0..self.terms.len()).all(is_alike)
            && (0..1 << graph.k).filter(fits).count() <= MOST_SETS
    }
}

pub(super) struct Rule {
    pub(super) variables: Vec<u32>,
    kind: Kind,
}

enum Kind {
    Exact(Arc<Automaton>),
    Bounds(Sum),
}

impl Rule {
    pub(super) fn of_condition(
        condition: &Condition,
        graph: &Graph,
        budget: &Budget,
    ) -> Result<Self> {
        match (&condition.form, Sum::of(condition, graph.k)) {
            (_, Some(sum)) => Self::of_sum(sum, graph, budget),
            (Form::Automaton(automaton), None) => {
                let kind = Kind::Exact(automaton.clone());
                Ok(Self { variables: condition.variables.clone(), kind })
            }
            (_, None) => unreachable!("every other form is a sum"),
        }
    }

    pub(super) fn of_sum(sum: Sum, graph: &Graph, budget: &Budget) -> Result<Self> {
        let variables: Vec<u32> = sum.terms.iter().map(|(variable, _)| *variable).collect();
        let span: i128 = sum.terms.iter().filter_map(|(_, worths)| worths.iter().max()).sum();
        let is_cage = sum.is_cage(graph);
        if !is_cage && variables.len() > 2 && sum.most.min(span) >= MOST_TOTALS {
            return Ok(Self { variables, kind: Kind::Bounds(sum) });
        }
        // A state is the total so far and, in a cage, the set of values used.
        let step = |at: usize, &(total, used): &(i128, u32), value: usize| {
            let (total, bit) =
                (total + sum.terms[at].1[value], if is_cage { 1 << value } else { 0 });
            (total <= sum.most && used & bit == 0).then_some((total, used | bit))
        };
        let members: Vec<usize> = variables.iter().map(|&variable| variable as usize).collect();
        let accepts = |&(total, _): &(i128, u32)| sum.allows(total);
        let unrolled = Condition::automaton(&members, graph.k, (0, 0), step, accepts, budget)?;
        Self::of_condition(&unrolled, graph, budget)
    }

    /// `possible[i * k + value]` says whether the i-th variable may still take a value. Clears
    /// those that the rule excludes, and returns false if it cannot hold.
    pub(super) fn narrow(&self, possible: &mut [bool], k: usize) -> bool {
        match &self.kind {
            Kind::Exact(automaton) => keep_paths(automaton, possible),
            Kind::Bounds(sum) => keep_within_bounds(sum, possible, k),
        }
    }
}

/// Keeps the values that are on some accepting path.
fn keep_paths(automaton: &Automaton, possible: &mut [bool]) -> bool {
    let Automaton { layers, accepts_any, k } = automaton;
    if !accepts_any {
        return false;
    }
    // The transitions that can be reached from the start, as layer, source, value and target. The
    // states of all layers are numbered in one sequence.
    let mut steps = Vec::with_capacity(256);
    let mut reached = vec![false; layers.iter().map(|layer| layer.len() / k).sum::<usize>() + 1];
    reached[0] = true;
    let mut first = 0;
    for (depth, layer) in layers.iter().enumerate() {
        let next = first + layer.len() / k;
        for (state, row) in (first..).zip(layer.chunks(*k)) {
            if reached[state] {
                for (value, &target) in (depth * k..).zip(row) {
                    if target != REJECT && possible[value] {
                        reached[next + target as usize] = true;
                        steps.push((state, value, next + target as usize));
                    }
                }
            }
        }
        first = next;
    }
    let mut accepted = vec![false; reached.len()];
    accepted[first] = true;
    possible.fill(false);
    for &(state, value, target) in steps.iter().rev() {
        accepted[state] |= accepted[target];
        possible[value] |= accepted[target];
    }
    accepted[0]
}

/// Keeps the values with which the other terms' least and greatest worths still allow a total.
fn keep_within_bounds(sum: &Sum, possible: &mut [bool], k: usize) -> bool {
    let ends = sum.terms.iter().zip(possible.chunks(k)).map(|((_, worths), possible)| {
        let left = worths.iter().zip(possible).filter(|(_, possible)| **possible);
        let left = left.map(|(&worth, _)| worth);
        left.clone().min().zip(left.max())
    });
    let Some(ends) = ends.collect::<Option<Vec<_>>>() else { return false };
    let (low, high) = ends.iter().fold((0, 0), |(low, high), end| (low + end.0, high + end.1));
    for (((_, worths), possible), end) in sum.terms.iter().zip(possible.chunks_mut(k)).zip(ends) {
        for (worth, possible) in worths.iter().zip(possible) {
            *possible &= low - end.0 + worth <= sum.most && high - end.1 + worth >= sum.least;
        }
    }
    sum.least <= sum.most
}

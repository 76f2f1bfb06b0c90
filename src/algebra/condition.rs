//! Conditions on variables that each take one of k values, as a problem states them.
//!
//! They are plain data. The split engine turns them into generators, and the certificate checker
//! reads them with its own code. Variables and values count from 0.

use std::collections::BTreeMap;
use std::hash::Hash;
use std::ops::RangeInclusive;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{Budget, InputError, Result};

/// The most transitions that one automaton may have before it is minimised.
const MOST_TRANSITIONS: usize = 1 << 23;

/// The target of a transition that rejects.
pub(crate) const REJECT: u32 = u32::MAX;

/// A condition on some variables.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Condition {
    /// No variable occurs twice.
    pub(crate) variables: Vec<u32>,
    pub(crate) form: Form,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Form {
    /// The i-th variable adds `worths[i][value]`, and the total is one of `totals`.
    Sum { worths: Vec<Vec<i64>>, totals: RangeInclusive<i64> },
    /// The number of variables that take `value` is one of `counts`.
    Tally { value: usize, counts: RangeInclusive<usize> },
    /// The variables' values, read in order, lead from state 0 to the end.
    Automaton(Arc<Automaton>),
}

/// A deterministic automaton with a layer of states before each variable: a decision diagram.
/// It is minimal, so every state is on an accepting path.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Automaton {
    /// `layers[i][state * k + value]` is a state of the next layer, or [`REJECT`].
    pub(crate) layers: Vec<Vec<u32>>,
    /// If false, nothing is accepted and the layers have no states.
    pub(crate) accepts_any: bool,
    pub(crate) k: usize,
}

impl Condition {
    /// A sum of univariate functions, each given by its worth at every value.
    pub(crate) fn sum(
        terms: impl IntoIterator<Item = (usize, Vec<i64>)>,
        totals: RangeInclusive<i64>,
    ) -> Self {
        let mut merged: BTreeMap<u32, Vec<i64>> = BTreeMap::new();
        for (variable, worths) in terms {
            let known = merged.entry(narrow(variable)).or_insert_with(|| vec![0; worths.len()]);
            known.iter_mut().zip(worths).for_each(|(sum, more)| *sum = sum.saturating_add(more));
        }
        let (variables, worths) = merged.into_iter().unzip();
        Self { variables, form: Form::Sum { worths, totals } }
    }

    /// Bounds how many of these variables take `value`.
    pub(crate) fn tally(
        variables: impl IntoIterator<Item = usize>,
        value: usize,
        counts: RangeInclusive<usize>,
    ) -> Self {
        let mut variables: Vec<u32> = variables.into_iter().map(narrow).collect();
        variables.sort_unstable();
        variables.dedup();
        Self { variables, form: Form::Tally { value, counts } }
    }

    /// The tuples of values that `allows` accepts. A variable may be listed twice.
    pub(crate) fn table(
        variables: &[usize],
        k: usize,
        allows: impl Fn(&[usize]) -> bool,
        budget: &Budget,
    ) -> Result<Self> {
        let mut distinct = variables.to_vec();
        distinct.sort_unstable();
        distinct.dedup();
        let rows = u32::try_from(distinct.len()).ok().and_then(|arity| k.checked_pow(arity));
        let rows = rows.filter(|&rows| rows <= MOST_TRANSITIONS).ok_or_else(too_large)?;
        budget.reserve(8 * rows)?;
        // A row's number is its values as digits in base k, the first variable's highest.
        let later = |x: &usize| distinct.len() - 1 - distinct.partition_point(|y| y < x);
        let units: Vec<usize> = variables.iter().map(|x| k.pow(later(x) as u32)).collect();
        let (mut tuple, mut ends) = (vec![0; variables.len()], Vec::with_capacity(rows));
        for row in 0..rows {
            if row % 4096 == 0 {
                budget.check()?;
            }
            tuple.iter_mut().zip(&units).for_each(|(value, unit)| *value = row / unit % k);
            ends.push(if allows(&tuple) { 0 } else { REJECT });
        }
        let layers = (1..=distinct.len() as u32).map(|depth| (0..k.pow(depth) as u32).collect());
        Ok(Self::minimised(&distinct, k, layers.collect(), ends))
    }

    /// The sequences of values that lead from `start` to a state that `accepts`.
    /// `step(position, state, value)` gives the next state. No variable may be listed twice.
    pub(crate) fn automaton<S: Clone + Eq + Hash>(
        variables: &[usize],
        k: usize,
        start: S,
        mut step: impl FnMut(usize, &S, usize) -> Option<S>,
        accepts: impl Fn(&S) -> bool,
        budget: &Budget,
    ) -> Result<Self> {
        let (mut states, mut layers, mut transitions) = (vec![start], Vec::new(), 0);
        for position in 0..variables.len() {
            transitions += states.len() * k;
            if transitions > MOST_TRANSITIONS {
                return Err(too_large().into());
            }
            budget.reserve(states.len() * k * (8 + 2 * size_of::<S>()))?;
            let (mut numbers, mut next, mut layer) = (FxHashMap::default(), Vec::new(), Vec::new());
            for state in &states {
                budget.check()?;
                layer.extend((0..k).map(|value| {
                    let Some(target) = step(position, state, value) else { return REJECT };
                    *numbers.entry(target).or_insert_with_key(|target| {
                        next.push(target.clone());
                        next.len() as u32 - 1
                    })
                }));
            }
            layers.push(layer);
            states = next;
        }
        let ends = states.iter().map(|state| if accepts(state) { 0 } else { REJECT });
        Ok(Self::minimised(variables, k, layers, ends.collect()))
    }

    /// Merges equivalent states and drops dead ones, from the last layer back. `renamed` is 0 for
    /// each accepting state after the last layer, and [`REJECT`] for the others.
    fn minimised(
        variables: &[usize],
        k: usize,
        mut layers: Vec<Vec<u32>>,
        mut renamed: Vec<u32>,
    ) -> Self {
        for layer in layers.iter_mut().rev() {
            for target in layer.iter_mut().filter(|target| **target != REJECT) {
                *target = renamed[*target as usize];
            }
            let (mut numbers, mut kept) = (FxHashMap::default(), Vec::new());
            let rename = |row| {
                let row: &[u32] = row;
                if row.iter().all(|&target| target == REJECT) {
                    return REJECT;
                }
                *numbers.entry(row).or_insert_with(|| {
                    kept.extend_from_slice(row);
                    (kept.len() / k - 1) as u32
                })
            };
            renamed = layer.chunks(k).map(rename).collect();
            *layer = kept;
        }
        let automaton = Automaton { layers, accepts_any: renamed[0] != REJECT, k };
        let variables = variables.iter().copied().map(narrow).collect();
        Self { variables, form: Form::Automaton(Arc::new(automaton)) }
    }

    /// Whether the condition holds where each variable has the value given for it.
    pub(crate) fn holds(&self, value_of: impl Fn(u32) -> usize) -> bool {
        let values = self.variables.iter().map(|&variable| value_of(variable));
        match &self.form {
            Form::Sum { worths, totals } => {
                let terms = values.zip(worths).map(|(value, worths)| i128::from(worths[value]));
                i64::try_from(terms.sum::<i128>()).is_ok_and(|total| totals.contains(&total))
            }
            Form::Tally { value, counts } => {
                counts.contains(&values.filter(|other| other == value).count())
            }
            Form::Automaton(automaton) => {
                let step = |state: u32, (value, layer): (usize, &Vec<u32>)| {
                    Some(layer[state as usize * automaton.k + value]).filter(|&to| to != REJECT)
                };
                automaton.accepts_any && values.zip(&automaton.layers).try_fold(0, step).is_some()
            }
        }
    }
}

/// A number past 32 bits stays out of range for every problem.
fn narrow(variable: usize) -> u32 {
    u32::try_from(variable).unwrap_or(u32::MAX)
}

fn too_large() -> InputError {
    InputError::new(format!("the rule has more than the limit of {MOST_TRANSITIONS} cases"))
        .with_fix("state it as several rules on fewer unknowns")
}

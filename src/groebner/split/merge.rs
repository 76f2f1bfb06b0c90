//! Counting the zeros of an ideal with conditions, with equal residual ideals merged.
//!
//! The variables of the conditions are fixed one at a time, on all branches at once. What is left
//! on a branch is each open variable's element, and each condition's partial total or state. At the
//! end only pair and univariate generators remain; those ideals are merged up to a renaming of the
//! roots, and counted as any others.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::{Count, Ideal, Mask, RootSet, ones};
use crate::algebra::condition::{Condition, Form, REJECT};
use crate::{Budget, Stop};

/// Merging is given up when its states take more words than this.
const MOST_WORDS: usize = 1 << 22;

/// A mask for each variable, and then a word for each condition. The mask of a fixed variable is 0
/// once no automaton has yet to read it, and so is the word of a condition that is done with.
type State = Box<[u32]>;

/// What one condition does when a variable is fixed.
struct Update<'a> {
    condition: &'a Condition,
    /// The condition's word in a state.
    word: usize,
    /// The places of the variables that it reads now. An automaton must read them in order.
    reads: std::ops::Range<usize>,
    is_last: bool,
}

impl Ideal {
    /// The count, given a way to count an ideal without conditions.
    /// `None` if more than `most_states` branches differ at some step.
    pub(super) fn count_by_merging(
        &self,
        most_states: usize,
        count_plain: fn(&Ideal, &Budget) -> Count,
        budget: &Budget,
    ) -> Result<Option<Count>, Stop> {
        let mergeable = self.conditions().filter(|(_, condition)| !condition.variables.is_empty());
        if mergeable.count() < self.general.len() || self.roots > Mask::BITS as usize {
            return Ok(None);
        }
        let masks = self.pairs.variables().map(|x| self.roots_of(x).mask());
        let start: State = masks.chain(self.general.iter().map(|_| 0)).collect();
        let most_states = most_states.min(MOST_WORDS / start.len());
        budget.reserve(8 * most_states * start.len())?;
        let mut states = FxHashMap::from_iter([(start, BigUint::from(1_u32))]);
        let (mut is_fixed, mut read) = (vec![false; self.variables()], vec![0; self.general.len()]);
        for &variable in self.general.iter().flat_map(|general| general.variables()) {
            if std::mem::replace(&mut is_fixed[variable as usize], true) {
                continue;
            }
            let updates = self.updates(variable, &is_fixed, &mut read);
            let spent = self.spent(&is_fixed, &read);
            let mut next = FxHashMap::<State, BigUint>::default();
            for (state, weight) in states {
                budget.check()?;
                for root in ones(state[variable as usize].into()) {
                    let Some(mut state) = self.fixed(&state, variable, root, &is_fixed) else {
                        continue;
                    };
                    if updates.iter().all(|update| update.apply(&mut state)) {
                        spent.iter().for_each(|&x| state[x] = 0);
                        *next.entry(state).or_default() += &weight;
                    }
                }
                if next.len() > most_states {
                    return Ok(None);
                }
            }
            states = next;
        }
        Ok(Some(self.count_residuals(states, &is_fixed, count_plain, budget)))
    }

    /// The conditions' work once `variable` is fixed. `read` counts the variables each has read.
    fn updates(&self, variable: u32, is_fixed: &[bool], read: &mut [usize]) -> Vec<Update<'_>> {
        let updates = self.conditions().filter_map(|(number, condition)| {
            let Condition { variables, form } = condition;
            let place = variables.iter().position(|&x| x == variable)?;
            let reads = match form {
                Form::Automaton(_) => {
                    read[number]..variables.iter().take_while(|&&x| is_fixed[x as usize]).count()
                }
                _ => place..place + 1,
            };
            read[number] += reads.len();
            let (word, is_last) = (self.variables() + number, read[number] == variables.len());
            Some(Update { condition, word, reads, is_last })
        });
        updates.collect()
    }

    /// The fixed variables that no automaton has yet to read.
    fn spent(&self, is_fixed: &[bool], read: &[usize]) -> Vec<usize> {
        let mut is_spent = is_fixed.to_vec();
        for (number, condition) in self.conditions() {
            if let Form::Automaton(_) = condition.form {
                condition.variables[read[number]..]
                    .iter()
                    .for_each(|&x| is_spent[x as usize] = false);
            }
        }
        (0..is_spent.len()).filter(|&x| is_spent[x]).collect()
    }

    /// The state with the pair polynomials reduced by `variable - root`, unless that gives 1.
    fn fixed(&self, state: &State, variable: u32, root: usize, is_fixed: &[bool]) -> Option<State> {
        let mut state = state.clone();
        state[variable as usize] = 1 << root;
        let mut open = self.pairs.of(variable).iter().filter(|&&x| !is_fixed[x as usize]);
        let is_alive = open.all(|&x| {
            state[x as usize] &= !(1 << root);
            state[x as usize] != 0
        });
        is_alive.then_some(state)
    }

    fn count_residuals(
        &self,
        states: FxHashMap<State, BigUint>,
        is_fixed: &[bool],
        count_plain: fn(&Ideal, &Budget) -> Count,
        budget: &Budget,
    ) -> Count {
        let open: Vec<u32> = self.pairs.variables().filter(|&x| !is_fixed[x as usize]).collect();
        // Up to a renaming, a residual is its sorted columns: for each root, who may take it.
        let mut residuals = BTreeMap::<Vec<Vec<bool>>, BigUint>::new();
        for (state, weight) in states {
            let column = |root| open.iter().map(|&x| state[x as usize] >> root & 1 == 1).collect();
            let mut columns: Vec<Vec<bool>> = (0..self.roots).map(column).collect();
            columns.sort_unstable();
            *residuals.entry(columns).or_default() += weight;
        }
        let mut free = self.restricted(&open);
        free.allowed.clear();
        let renumbered = |group: &[u32]| {
            group.iter().map(|x| Some(open.binary_search(x).ok()? as u32)).collect()
        };
        free.groups =
            Arc::new(self.full_groups().filter_map(|(_, group)| renumbered(group)).collect());
        let mut total = Count { zeros: BigUint::ZERO, stopped: None };
        for (columns, weight) in residuals {
            let mut residual = free.clone();
            for at in 0..open.len() as u32 {
                let roots = (0..self.roots).filter(|&root| columns[root][at as usize]);
                residual.restrict(at, &RootSet::of(self.roots, roots));
            }
            let Count { zeros, stopped } = count_plain(&residual, budget);
            total = Count { zeros: total.zeros + zeros * weight, stopped };
            if stopped.is_some() {
                break;
            }
        }
        total
    }
}

impl Update<'_> {
    /// False if the condition fails.
    fn apply(&self, state: &mut [Mask]) -> bool {
        let mut word = state[self.word];
        for place in self.reads.clone() {
            let root = state[self.condition.variables[place] as usize].trailing_zeros() as usize;
            word = match &self.condition.form {
                // A total has at most 31 bits and a sign.
                Form::Sum { worths, .. } => word.wrapping_add(worths[place][root] as u32),
                Form::Tally { value, .. } => word + u32::from(root == *value),
                Form::Automaton(automaton) => {
                    match automaton.layers[place].get(word as usize * automaton.k + root) {
                        None | Some(&REJECT) => return false,
                        Some(&next) => next,
                    }
                }
            };
        }
        state[self.word] = if self.is_last { 0 } else { word };
        match &self.condition.form {
            Form::Sum { totals, .. } => !self.is_last || totals.contains(&(word as i32).into()),
            Form::Tally { counts, .. } if self.is_last => counts.contains(&(word as usize)),
            Form::Tally { counts, .. } => word as usize <= *counts.end(),
            Form::Automaton(_) => true,
        }
    }
}

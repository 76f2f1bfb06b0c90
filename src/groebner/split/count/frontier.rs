//! Counting along an order of the variables, with equal residual ideals merged.
//!
//! Once the first variables are fixed, what is left of the ideal is the same pair polynomials on
//! every branch, and a univariate element for each variable on the frontier. That is stored by
//! root: a column has a bit for each frontier variable that has lost the root. Renaming roots
//! within a class only permutes columns, so a state is the sorted list of its non-empty columns.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Weight;
use super::bulky::Bulky;
use super::sweep::{Column, Stage};
use crate::{Budget, Stop};

const STATES_A_CHECK: usize = 1 << 10;

/// The columns of each class of roots in decreasing order, with a zero after each class.
type State = SmallVec<[Column; 8]>;

/// [`merged`](super::merged) along these stages.
pub(super) fn sum<W: Weight>(
    stages: &[Stage],
    classes: &[W::Size],
    allows: impl Fn(u32, usize) -> bool,
    most_states: usize,
    budget: &Budget,
) -> Result<Option<W>, Stop> {
    let mut tables = Bulky(<[FxHashMap<State, W>; 2]>::default(), budget);
    let [states, next] = &mut tables.0;
    states.insert(State::from_elem(0, classes.len()), W::one());
    for (done, stage) in stages.iter().enumerate() {
        budget.report(|| {
            format!("counting: variable {done} of {}, {} states", stages.len(), states.len())
        });
        for (index, (state, weight)) in states.extract_if(|_, _| true).enumerate() {
            if index % STATES_A_CHECK == 0 {
                // The table doubles when it grows.
                let growing = next.len() + 64 * STATES_A_CHECK > next.capacity();
                budget.reserve(
                    usize::from(growing) * 2 * next.capacity() * size_of::<(State, W)>()
                        + weight.bytes(),
                )?;
            }
            let mut start = 0;
            for (class, &size) in classes.iter().enumerate() {
                let used = state[start..].iter().take_while(|&&column| column != 0).count();
                if allows(stage.variable, class) {
                    let mut at = start;
                    for alike in state[start..start + used].chunk_by(|a, b| a == b) {
                        if alike[0] & stage.own == 0 {
                            next.entry(after(&state, at, stage))
                                .or_default()
                                .add_times(&weight, alike.len());
                        }
                        at += alike.len();
                    }
                    if W::has_unused(size, used) {
                        next.entry(after(&state, at, stage))
                            .or_default()
                            .add_unused(&weight, size, used);
                    }
                }
                start += used + 1;
            }
            if next.len() > most_states {
                return Ok(None);
            }
        }
        next.retain(|_, weight| !weight.is_zero());
        *states = std::mem::take(next);
    }
    Ok(Some(states.drain().next().unwrap_or_default().1))
}

/// The state once the stage's variable has taken the root of column `chosen`. The zero that ends a
/// class stands for one of its unused roots.
fn after(state: &State, chosen: usize, stage: &Stage) -> State {
    let (mut next, mut start) = (State::new(), 0);
    for (at, &column) in state.iter().enumerate() {
        let lost = column & !stage.freed | if at == chosen { stage.later } else { 0 };
        if lost != 0 {
            next.push(lost);
        }
        if column == 0 {
            next[start..].sort_unstable_by(|a, b| b.cmp(a));
            next.push(0);
            start = next.len();
        }
    }
    next
}

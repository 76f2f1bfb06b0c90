//! Counting one root at a time, for dense blocks whose roots are all alike.
//!
//! A zero divides the variables into classes that share a root. The class of the first variable that
//! is left is chosen in every way; what then remains is the ideal on the other variables, however
//! the earlier ones were divided, so equal remainders are merged. A division into j classes stands
//! for k (k - 1) ... (k - j + 1) zeros.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::super::{Adjacency, ones};
use super::Weight;
use super::bulky::Bulky;
use crate::{Budget, Stop};

/// One bit for each variable.
type Variables = u128;

/// So many classes may be tried for each state that may be held.
const STEPS_A_STATE: usize = 16;
const STEPS_A_CHECK: usize = 1 << 12;

/// Numbers of divisions by their numbers of classes, as the digits of one long number.
type Divisions = BigUint;

/// [`merged`](super::merged) for one class of roots.
pub(super) fn sum<W: Weight>(
    pairs: &Adjacency,
    size: W::Size,
    most_states: usize,
    budget: &Budget,
) -> Result<Option<W>, Stop> {
    if !is_dense(pairs) {
        return Ok(None);
    }
    let partners = partners(pairs);
    // Each variable starts a class or joins that of a partner before it, which bounds every digit.
    let earlier = |(at, set): (usize, &Variables)| (set & ((1 << at) - 1)).count_ones() + 1;
    let digit = partners.iter().enumerate().map(earlier).product::<BigUint>().bits() as usize;
    let Some(divisions) = divide(&partners, digit, most_states, budget)? else { return Ok(None) };
    let (mut total, mut falling) = (W::default(), W::one());
    let mask = (BigUint::from(1_u32) << digit) - 1_u32;
    for used in 0..=pairs.len() {
        total.add_times(&falling.times(&W::of(&divisions >> (used * digit) & &mask)), 1);
        if !W::has_unused(size, used) {
            break;
        }
        let so_far = std::mem::take(&mut falling);
        falling.add_unused(&so_far, size, used);
    }
    Ok(Some(total))
}

/// Whether the block fits, and a third of its pairs differ. Sparser ones have too many classes.
fn is_dense(pairs: &Adjacency) -> bool {
    pairs.len() < Variables::BITS as usize && 6 * pairs.pair_count() >= pairs.len().pow(2)
}

/// The variables that each may share a root with, renumbered so that few are partners of the first
/// ones: those are the variables in which remainders can differ.
fn partners(pairs: &Adjacency) -> Vec<Variables> {
    let set = |x: u32, names: &[u32]| {
        let shares = |&(_, &y): &(usize, &u32)| x != y && !pairs.joins(x, y);
        names.iter().enumerate().filter(shares).map(|(at, _)| 1 << at).sum::<Variables>()
    };
    let mut left: Vec<u32> = pairs.variables().collect();
    let sets: Vec<Variables> = left.iter().map(|&x| set(x, &left)).collect();
    let (mut order, mut reached) = (Vec::new(), 0);
    while let Some(at) = (0..left.len())
        .min_by_key(|&at| (reached | sets[left[at] as usize] | 1 << left[at]).count_ones())
    {
        let next = left.remove(at);
        reached |= sets[next as usize] | 1 << next;
        order.push(next);
    }
    order.iter().map(|&x| set(x, &order)).collect()
}

/// The divisions of all the variables, in digits of so many bits; `None` if they take too much.
fn divide(
    partners: &[Variables],
    digit: usize,
    most_states: usize,
    budget: &Budget,
) -> Result<Option<Divisions>, Stop> {
    let count = partners.len();
    // A remainder is filed under its first variable, and the empty one last.
    let mut held = Bulky(vec![FxHashMap::<Variables, Divisions>::default(); count + 1], budget);
    let tables = &mut held.0;
    tables[0].insert((1 << count) - 1, 1_u32.into());
    let (mut steps, mut open) = (0_usize, Vec::new());
    for first in 0..count {
        let (done, later) = tables.split_at_mut(first + 1);
        budget.report(|| format!("counting: variable {first} of {count}"));
        for (left, divisions) in done[first].extract_if(|_, _| true) {
            let divisions = divisions << digit;
            // What a class leaves, and the variables that may still join it.
            open.push((left & !(1 << first), left & partners[first]));
            while let Some((rest, mut joinable)) = open.pop() {
                let next = (rest.trailing_zeros() as usize).min(count);
                *later[next - first - 1].entry(rest).or_default() += &divisions;
                for member in members(joinable) {
                    joinable &= !(1 << member);
                    open.push((rest & !(1 << member), joinable & partners[member]));
                }
                steps += 1;
                if steps.is_multiple_of(STEPS_A_CHECK) {
                    let states: usize = later.iter().map(FxHashMap::len).sum();
                    if states > most_states || steps / STEPS_A_STATE > most_states {
                        return Ok(None);
                    }
                    // A table doubles when it grows.
                    budget.reserve(2 * states * size_of::<(Variables, Divisions)>())?;
                }
            }
        }
        done[first] = FxHashMap::default();
    }
    Ok(tables[count].remove(&0))
}

fn members(set: Variables) -> impl Iterator<Item = usize> {
    ones(set as u64).chain(ones((set >> 64) as u64).map(|bit| 64 + bit))
}

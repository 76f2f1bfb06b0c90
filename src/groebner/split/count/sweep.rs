//! An order of the variables that keeps the frontier narrow.
//!
//! The frontier is the variables that are not fixed yet and share a pair polynomial with one that is.

use super::super::Adjacency;
use super::twins::twins;
use crate::arrange::Arrange;
use crate::{Budget, Stop};

/// One bit for each variable on the frontier.
pub(super) type Column = u64;

/// Orders are tried from several first variables, until about this many neighbours have been read.
const MOST_WORK: usize = 1 << 22;

/// The fixing of one variable.
pub(super) struct Stage {
    pub(super) variable: u32,
    /// Its bit, which its twins share.
    pub(super) own: Column,
    /// Its bit again if no twin follows, since that is then free for another; else 0.
    pub(super) freed: Column,
    /// The bits of its neighbours that come later.
    pub(super) later: Column,
}

/// The best order found for connected variables; `None` if each is too wide for a [`Column`].
pub(super) fn stages(pairs: &Adjacency, budget: &Budget) -> Result<Option<Vec<Stage>>, Stop> {
    budget.reserve(128 * pairs.len() + 16 * pairs.pair_count())?;
    let twins = twins(pairs);
    let firsts: Vec<u32> = twins.iter().map(|set| set[0]).collect();
    let Some(of_sets) = best_sweep(&pairs.restricted(&firsts), &twins, budget)? else {
        return Ok(None);
    };
    let mut stages = Vec::with_capacity(pairs.len());
    for Stage { variable, own, later, .. } in of_sets {
        let set = &twins[variable as usize];
        let within = if set.len() > 1 && pairs.joins(set[0], set[1]) { own } else { 0 };
        let (&last, others) = set.split_last().expect("no set of twins is empty");
        let stage = |&variable: &u32| Stage { variable, own, freed: 0, later: later | within };
        stages.extend(others.iter().map(stage));
        stages.push(Stage { variable: last, own, freed: own, later });
    }
    Ok(Some(stages))
}

/// The cheapest of several orders of the sets of `twins`, which are the variables of `pairs`.
fn best_sweep(
    pairs: &Adjacency,
    twins: &[Vec<u32>],
    budget: &Budget,
) -> Result<Option<Vec<Stage>>, Stop> {
    let mut starts: Vec<u32> = pairs.variables().collect();
    starts.arrange_by_key(|&x| pairs.degree(x));
    starts.truncate((MOST_WORK / (64 * pairs.len() + 2 * pairs.pair_count())).clamp(1, 64));
    let mut best: Option<(f64, Vec<Stage>)> = None;
    for (start, oldest_first) in
        starts.into_iter().flat_map(|start| [(start, true), (start, false)])
    {
        if let Some(sweep) = sweep(pairs, twins, start, oldest_first, budget)? {
            best = best.filter(|best| best.0 <= sweep.0).or(Some(sweep));
        }
    }
    Ok(best.map(|(_, stages)| stages))
}

/// Always fixes the frontier variable that brings in the fewest new ones. Returns a guess at the
/// cost of counting, and the stages.
fn sweep(
    pairs: &Adjacency,
    twins: &[Vec<u32>],
    start: u32,
    oldest_first: bool,
    budget: &Budget,
) -> Result<Option<(f64, Vec<Stage>)>, Stop> {
    const FIXED: u8 = u8::MAX;
    const UNMET: u8 = u8::MAX - 1;
    let mut slots = vec![UNMET; pairs.len()];
    let mut unmet: Vec<u32> = pairs.variables().map(|x| pairs.degree(x) as u32).collect();
    let mut open = unmet.clone();
    pairs.of(start).iter().for_each(|&x| unmet[x as usize] -= 1);
    slots[start as usize] = 0;
    let (mut frontier, mut taken, mut cost, mut stages) =
        (vec![start], 1 as Column, 0.0, Vec::new());
    // Fixed variables with a neighbour that is not: they bound the states as the frontier does.
    let mut live = 0;
    while let Some(at) = (0..frontier.len()).min_by_key(|&at| {
        let x = frontier[at] as usize;
        (unmet[x], if oldest_first { 0 } else { open[x] }, at)
    }) {
        if stages.len() % 1024 == 0 {
            budget.check()?;
        }
        let variable = frontier.remove(at);
        let slot = std::mem::replace(&mut slots[variable as usize], FIXED);
        let (own, mut later): (Column, _) = (1 << slot, 0);
        // Twins need their bit until the last of them is fixed, so no neighbour may take it yet.
        if twins[variable as usize].len() == 1 {
            taken &= !own;
        }
        live += usize::from(open[variable as usize] > 0);
        for &neighbor in pairs.of(variable) {
            let slot = &mut slots[neighbor as usize];
            open[neighbor as usize] -= 1;
            if *slot == FIXED {
                live -= usize::from(open[neighbor as usize] == 0);
                continue;
            }
            if *slot == UNMET {
                if taken == Column::MAX {
                    return Ok(None);
                }
                *slot = taken.trailing_ones() as u8;
                taken |= 1 << *slot;
                frontier.push(neighbor);
                pairs.of(neighbor).iter().for_each(|&x| unmet[x as usize] -= 1);
            }
            later |= 1 << *slot;
        }
        taken &= !own | later;
        cost += 3_f64.powi(live.min(2 * frontier.len()) as i32);
        stages.push(Stage { variable, own, freed: own, later });
    }
    Ok(Some((cost, stages)))
}

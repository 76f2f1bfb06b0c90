//! Which unknowns to solve for next: a smallest block of the Dulmage-Mendelsohn decomposition.
//!
//! The choice rests only on which variables occur where. A poor one costs time, never an answer.

use std::collections::VecDeque;

use super::case::Case;
use crate::arrange::Arrange;
use crate::circles::plane::Poly;
use crate::{Budget, Result};

/// The variables of the next stage: those solved already, and the fewest more that have as many
/// equations to themselves. `None` if there are no such.
pub(super) fn next(case: &Case, budget: &Budget) -> Result<Option<Vec<bool>>> {
    let unsolved = |factors: &Vec<_>| {
        let mut variables: Vec<usize> = factors.iter().flat_map(Poly::variables).collect();
        variables.sort_unstable();
        variables.dedup();
        variables.retain(|&variable| !case.solved[variable]);
        variables
    };
    let block =
        smallest(case.equations.iter().map(unsolved).collect(), case.solved.len(), None, budget)?;
    Ok(block.map(|block| {
        (0..case.solved.len()).map(|v| case.solved[v] || block.contains(&v)).collect()
    }))
}

/// Of `count` variables, in equations that are given by their unknowns. With a `goal`, only the
/// blocks that it depends on count.
pub(in crate::circles) fn smallest(
    mut equations: Vec<Vec<usize>>,
    count: usize,
    goal: Option<usize>,
    budget: &Budget,
) -> Result<Option<Vec<usize>>> {
    equations.arrange_by_key(Vec::len);
    let mut matched = vec![None; count];
    for equation in 0..equations.len() {
        budget.check()?;
        augment(equation, &equations, &mut matched);
    }
    let block = |variable| closure(variable, &equations, &matched);
    let wanted = goal.map_or_else(|| Some((0..count).collect()), block);
    Ok(wanted.into_iter().flatten().filter_map(block).min_by_key(Vec::len))
}

/// Matches one more equation with a variable, if passing others along can free one.
fn augment(start: usize, equations: &[Vec<usize>], matched: &mut [Option<usize>]) {
    // For each variable reached, the variable whose equation reached it; `None` for `start`.
    let mut reached_from: Vec<Option<Option<usize>>> = vec![None; matched.len()];
    let mut queue = VecDeque::from([(start, None)]);
    while let Some((equation, owner)) = queue.pop_front() {
        for &variable in &equations[equation] {
            if reached_from[variable].is_some() {
                continue;
            }
            reached_from[variable] = Some(owner);
            if let Some(next) = matched[variable] {
                queue.push_back((next, Some(variable)));
                continue;
            }
            let mut freed = variable;
            while let Some(Some(earlier)) = reached_from[freed] {
                (matched[freed], freed) = (matched[earlier], earlier);
            }
            matched[freed] = Some(start);
            return;
        }
    }
}

/// The variables that must be solved together with this one, if each has an equation.
fn closure(
    variable: usize,
    equations: &[Vec<usize>],
    matched: &[Option<usize>],
) -> Option<Vec<usize>> {
    let mut block = indexmap::IndexSet::<usize, rustc_hash::FxBuildHasher>::from_iter([variable]);
    let mut done = 0;
    while let Some(&variable) = block.get_index(done) {
        block.extend(&equations[matched[variable]?]);
        done += 1;
    }
    Some(Vec::from_iter(block))
}

//! The dimension of the quotient: a product over independent blocks of variables, and in each block
//! a sum over splits, with equal residual ideals merged where the block is narrow enough.

mod buckets;
mod bulky;
mod classes;
mod frontier;
mod patterns;
mod polynomial;
mod simplicial;
mod sweep;
#[cfg(test)]
mod tests;
mod twins;
mod weight;

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Arc;

use num_bigint::BigUint;

use super::packed::pack;
use super::residual::Residual;
use super::{Adjacency, Engine, Ideal, Solver};
use crate::{Budget, Stop};
pub(crate) use polynomial::count_polynomial;
use weight::Weight;

/// Nothing tells beforehand which way suits a block, so they take turns with growing allowances:
/// the states that merging may hold, and then the leaves that listing may visit.
const TURNS: &[(usize, u64)] = &[(1 << 10, 1 << 12), (1 << 17, 1 << 22), (1 << 23, u64::MAX)];
/// The same for a small block that full groups cross in every direction. Its leaves come quickly,
/// and it is seldom narrow.
const GRID_TURNS: &[(usize, u64)] =
    &[(1 << 10, 1 << 18), (1 << 14, 1 << 22), (1 << 17, 1 << 24), (1 << 23, u64::MAX)];

/// A number of zeros, or as much of it as the budget allowed.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// The number of zeros; only a lower bound if the work was stopped.
    pub zeros: BigUint,
    /// The limit that ended the work early.
    pub stopped: Option<Stop>,
}

/// Variables that share no generator with any others.
struct Block {
    ideal: Ideal,
    /// The count if `exact`, and otherwise a lower bound.
    zeros: BigUint,
    exact: bool,
}

pub(super) fn count(ideal: &Ideal, budget: &Budget) -> Count {
    let (mut factors, mut blocks) = match separate(ideal, budget) {
        Ok(parts) => parts,
        Err(stop) => return Count { zeros: BigUint::ZERO, stopped: Some(stop) },
    };
    let stopped = take_turns(&mut blocks, budget).err();
    blocks.into_iter().for_each(|block| *factors.entry(block.zeros).or_default() += 1);
    let mut powers: Vec<BigUint> =
        factors.into_iter().map(|(base, times)| base.pow(times)).collect();
    // Multiplying in pairs keeps the sizes balanced.
    while powers.len() > 1 {
        powers = powers.chunks(2).map(|pair| pair.iter().product()).collect();
    }
    Count { zeros: powers.into_iter().product(), stopped }
}

/// Factors of the count that need no search, with their exponents, and the blocks that are left.
fn separate(ideal: &Ideal, budget: &Budget) -> Result<(BTreeMap<BigUint, u32>, Vec<Block>), Stop> {
    let block = |ideal| Block { ideal, zeros: BigUint::ZERO, exact: false };
    let mut factors = BTreeMap::new();
    let mut top = Residual::new(ideal, budget)?;
    if !top.reduce(&mut drop, budget)? {
        return Ok(([(BigUint::ZERO, 1)].into(), Vec::new()));
    }
    if !ideal.general.is_empty() {
        return Ok((factors, vec![block(ideal.clone())]));
    }
    let mut reduced = ideal.clone();
    (0..).zip(&top.roots).for_each(|(variable, roots)| reduced.restrict(variable, roots));
    let mut present: Vec<bool> = top.roots.iter().map(|roots| roots.len() > 1).collect();
    let covers = |x: u32, y: u32| top.roots[y as usize].is_subset(&top.roots[x as usize]);
    for (variable, neighbors) in simplicial::eliminate(&ideal.pairs, &mut present, covers, budget)?
    {
        let left = top.roots[variable as usize].len().saturating_sub(neighbors);
        *factors.entry(left.into()).or_default() += 1;
    }
    if factors.contains_key(&BigUint::ZERO) {
        return Ok((factors, Vec::new()));
    }
    let fixed = |x: &u32| top.roots[*x as usize].len() == 1;
    let mut blocks = Vec::new();
    for mut variables in ideal.pairs.components(present) {
        budget.check()?;
        // A full group speeds listing, and needs its fixed members back to stay full.
        let within = |x: &u32| variables.binary_search(x).is_ok();
        let groups = ideal.full_groups().map(|(_, group)| group);
        let groups: Vec<_> = groups
            .filter(|group| group.iter().any(within) && group.iter().all(|x| within(x) || fixed(x)))
            .collect();
        variables.extend(groups.iter().copied().flatten());
        variables.sort_unstable();
        variables.dedup();
        let renumbered = |group: &&[u32]| {
            group.iter().map(|x| variables.partition_point(|y| y < x) as u32).collect()
        };
        let mut part = reduced.restricted(&variables);
        part.groups = Arc::new(groups.iter().map(renumbered).collect());
        blocks.push(block(part));
    }
    Ok((factors, blocks))
}

fn take_turns(blocks: &mut [Block], budget: &Budget) -> Result<(), Stop> {
    for turn in 0..GRID_TURNS.len() {
        for block in blocks.iter_mut().filter(|block| !block.exact) {
            let Some(&(most_states, most_leaves)) = block.turns().get(turn) else { continue };
            block.merge(most_states, budget)?;
            if !block.exact {
                block.list(most_leaves, budget)?;
            }
            if block.exact && block.zeros == BigUint::ZERO {
                return Ok(());
            }
        }
    }
    Ok(())
}

/// Sums over the zeros of a block root by root, or along a path, or along a tree. `allows(variable,
/// class)` tells the univariate generators. `None` if each would hold more than `most_states` states.
fn merged<W: Weight>(
    pairs: &Adjacency,
    classes: &[W::Size],
    allows: impl Fn(u32, usize) -> bool,
    most_states: usize,
    budget: &Budget,
) -> Result<Option<W>, Stop> {
    if let &[size] = classes
        && pairs.variables().all(|variable| allows(variable, 0))
        && let Some(sum) = classes::sum(pairs, size, most_states, budget)?
    {
        return Ok(Some(sum));
    }
    if let Some(stages) = sweep::stages(pairs, budget)?
        && let Some(sum) = frontier::sum(&stages, classes, &allows, most_states, budget)?
    {
        return Ok(Some(sum));
    }
    let Some(buckets) = buckets::buckets(pairs, budget)? else { return Ok(None) };
    patterns::sum(&buckets, classes, allows, most_states, budget)
}

impl Block {
    fn turns(&self) -> &'static [(usize, u64)] {
        let Self { ideal, .. } = self;
        let is_grid = ideal.general.is_empty()
            && ideal.full_groups().count() > ideal.roots
            && pack(ideal).is_some();
        if is_grid { GRID_TURNS } else { TURNS }
    }

    fn merge(&mut self, most_states: usize, budget: &Budget) -> Result<(), Stop> {
        if !self.ideal.general.is_empty() {
            let Some(Count { zeros, stopped }) =
                self.ideal.count_by_merging(most_states, count, budget)?
            else {
                return Ok(());
            };
            (self.zeros, self.exact) =
                (zeros.max(std::mem::take(&mut self.zeros)), stopped.is_none());
            return stopped.map_or(Ok(()), Err);
        }
        let open: Vec<u32> =
            self.ideal.pairs.variables().filter(|&x| self.ideal.roots_of(x).len() > 1).collect();
        let ideal = self.ideal.restricted(&open);
        let classes = ideal.root_classes();
        let sizes: Vec<usize> = classes.iter().map(Vec::len).collect();
        let allows = |variable, class: usize| ideal.roots_of(variable).contains(classes[class][0]);
        if let Some(zeros) = merged(&ideal.pairs, &sizes, allows, most_states, budget)? {
            (self.zeros, self.exact) = (zeros, true);
        }
        Ok(())
    }

    /// Splits while some roots are interchangeable, following one of each kind, and lists the
    /// leaves below that.
    fn list(&mut self, most_leaves: u64, budget: &Budget) -> Result<(), Stop> {
        let mut solver = Solver::new(&self.ideal, Engine::Split);
        let top = Residual::new(&self.ideal, budget)?;
        let mut branches = vec![(Vec::new(), BigUint::from(1_u32))];
        let (mut total, mut allowance) = (BigUint::ZERO, most_leaves);
        while let Some((fixed, weight)) = branches.pop() {
            let mut node = top.clone();
            fixed.iter().for_each(|&(variable, root)| node.fix(variable, root));
            // A node of this kind costs as much as many leaves.
            allowance = allowance.saturating_sub(self.ideal.variables() as u64);
            if allowance == 0 {
                return Ok(());
            }
            if !node.reduce(&mut drop, budget)? {
                continue;
            }
            let factors =
                node.most_constrained().map(|variable| (variable, node.factors(variable, true)));
            if let Some((variable, factors)) =
                factors.filter(|(_, factors)| factors.iter().any(|factor| factor.1 > 1))
            {
                let branch =
                    |(root, alike)| ([&fixed[..], &[(variable, root)]].concat(), &weight * alike);
                branches.extend(factors.into_iter().map(branch));
                continue;
            }
            let before = allowance;
            let walked = solver.split(&fixed, budget, &mut |_| {
                allowance -= 1;
                if allowance.is_multiple_of(1 << 20) {
                    budget.report(|| format!("counting: {} leaves", most_leaves - allowance));
                }
                if allowance > 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
            total += weight * (before - allowance);
            self.zeros = total.clone().max(std::mem::take(&mut self.zeros));
            walked?;
        }
        self.exact = allowance > 0;
        Ok(())
    }
}

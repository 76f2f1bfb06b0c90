//! The top splits of an ideal, dealt out to independent shards, as in cube and conquer.

use std::collections::VecDeque;

use num_bigint::BigUint;

use super::residual::Residual;
use super::{Ideal, Root};
use crate::{Budget, Stop};

/// Several branches for each shard even out their very different sizes.
const BRANCHES_A_SHARD: usize = 8;

/// The ideal plus some linear generators.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Branch {
    pub(crate) fixed: Vec<(u32, Root)>,
    /// How many branches it stands for, itself included, by renaming roots.
    pub(crate) weight: BigUint,
}

impl Ideal {
    /// The branches of shard `index` out of `shards`, counted from 0. They depend on nothing but the
    /// ideal and the arguments, and over all shards they hold each zero once, counting weights.
    pub(crate) fn shard(
        &self,
        index: usize,
        shards: usize,
        up_to_renaming: bool,
        budget: &Budget,
    ) -> Result<Vec<Branch>, Stop> {
        let top = Residual::new(self, budget)?;
        let mut open = VecDeque::from([Branch { fixed: Vec::new(), weight: 1_u32.into() }]);
        let mut leaves = Vec::new();
        while open.len() + leaves.len() < shards.saturating_mul(BRANCHES_A_SHARD) {
            let Some(branch) = open.pop_front() else { break };
            budget.check()?;
            let mut node = top.clone();
            branch.fixed.iter().for_each(|&(variable, root)| node.fix(variable, root));
            if !node.reduce(&mut drop, budget)? {
                continue;
            }
            let Some(variable) = node.most_constrained() else {
                leaves.push(branch);
                continue;
            };
            open.extend(node.factors(variable, up_to_renaming).into_iter().map(|(root, alike)| {
                Branch {
                    fixed: [&branch.fixed[..], &[(variable, root)]].concat(),
                    weight: &branch.weight * alike,
                }
            }));
        }
        Ok(leaves.into_iter().chain(open).skip(index).step_by(shards).collect())
    }
}

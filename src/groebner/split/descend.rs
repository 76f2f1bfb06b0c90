//! A greedy descent from the top of the split tree to one leaf, without backtracking. Its cost is
//! about the size of the ideal, so it serves for millions of variables, and to confirm a point that
//! local search has suggested.

use std::collections::BinaryHeap;

use super::{Ideal, NO_ROOT, Root, RootSet};
use crate::{Budget, Stop};

const VARIABLES_A_CHECK: usize = 1024;

impl Ideal {
    /// Splits on the variables in `order`, which lists each once, and follows the factor of the root
    /// in `preferred` if that is left, or else of the first root. `None` if the leaf is {1}.
    pub(crate) fn descend(
        &self,
        order: impl Iterator<Item = u32>,
        preferred: &[Root],
        budget: &Budget,
    ) -> Result<Option<Vec<Root>>, Stop> {
        let mut point = vec![NO_ROOT; self.variables()];
        for (step, variable) in (1..).zip(order) {
            if step % VARIABLES_A_CHECK == 0 {
                budget.check()?;
            }
            let mut roots = self.roots_of(variable).clone();
            for &neighbor in self.pairs.of(variable) {
                if point[neighbor as usize] != NO_ROOT {
                    roots.remove(point[neighbor as usize]);
                }
            }
            let wanted =
                preferred.get(variable as usize).copied().filter(|&root| roots.contains(root));
            let Some(root) = wanted.or_else(|| roots.first()) else { return Ok(None) };
            point[variable as usize] = root;
        }
        Ok(self.leaf(point))
    }

    /// DSATUR: always splits the univariate element of least degree, and follows its first root.
    pub(crate) fn descend_smallest_first(
        &self,
        budget: &Budget,
    ) -> Result<Option<Vec<Root>>, Stop> {
        budget.reserve(self.variables() * (64 + self.roots / 8))?;
        let mut roots: Vec<RootSet> =
            self.pairs.variables().map(|x| self.roots_of(x).clone()).collect();
        let urgency = |x: u32, roots: &RootSet| {
            ((self.roots - roots.len()) as u32, self.pairs.degree(x) as u32, !x)
        };
        // Urgency only grows, so a variable's stale entries come out after it is fixed.
        let mut queue: BinaryHeap<_> =
            (0..).zip(&roots).map(|(x, roots)| urgency(x, roots)).collect();
        let mut point = vec![NO_ROOT; self.variables()];
        let mut fixed = 0;
        while fixed < point.len() {
            let variable = !queue.pop().expect("a variable stays queued until it is fixed").2;
            if point[variable as usize] != NO_ROOT {
                continue;
            }
            let Some(root) = roots[variable as usize].first() else { return Ok(None) };
            point[variable as usize] = root;
            for &neighbor in self.pairs.of(variable) {
                if point[neighbor as usize] == NO_ROOT && roots[neighbor as usize].remove(root) {
                    queue.push(urgency(neighbor, &roots[neighbor as usize]));
                }
            }
            fixed += 1;
            if fixed % VARIABLES_A_CHECK == 0 {
                budget.check()?;
            }
        }
        Ok(self.leaf(point))
    }

    fn leaf(&self, point: Vec<Root>) -> Option<Vec<Root>> {
        debug_assert!(!point.contains(&NO_ROOT));
        self.general.iter().all(|general| general.vanishes(|x| point[x as usize])).then_some(point)
    }
}

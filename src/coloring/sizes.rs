//! Rules on the sizes of the colour classes, as tallies: for each root z, the number of variables
//! with `x = z` lies in a range.

use std::ops::RangeInclusive;

use super::Problem;
use crate::Result;
use crate::algebra::condition::Condition;
use crate::groebner::split::Ideal;

/// The numbers of vertices that each colour may have.
pub(super) type ClassSizes = RangeInclusive<usize>;

impl Problem {
    pub(super) fn limits_sizes(&self) -> bool {
        self.balanced || self.capacity.is_some()
    }

    /// Whether no generator names a root, so that the ideal is defined over the rationals.
    pub(super) fn is_rational(&self) -> bool {
        self.allowed.is_empty() && !self.limits_sizes()
    }

    /// What the rules allow with `k` colours; `None` if there are no rules.
    pub(super) fn class_sizes(&self, k: usize) -> Option<ClassSizes> {
        let (vertices, k) = (self.graph.node_count(), k.max(1));
        let (least, most) =
            if self.balanced { (vertices / k, vertices.div_ceil(k)) } else { (0, vertices) };
        self.limits_sizes().then(|| least..=most.min(self.capacity.unwrap_or(most)))
    }

    /// Whether each of `k` colours has a number of vertices that the rules allow.
    pub(super) fn fits_sizes(&self, coloring: &[u32], k: usize) -> bool {
        let Some(allowed) = self.class_sizes(k) else { return true };
        let mut sizes = vec![0; k];
        coloring.iter().for_each(|&color| sizes[color as usize] += 1);
        sizes.iter().all(|size| allowed.contains(size))
    }
}

/// The ideal with a tally for each root.
pub(super) fn with_tallies(ideal: Ideal, sizes: Option<&ClassSizes>) -> Result<Ideal> {
    let Some(sizes) = sizes else { return Ok(ideal) };
    let (variables, roots) = (ideal.variables(), ideal.roots);
    ideal
        .with_conditions((0..roots).map(|root| Condition::tally(0..variables, root, sizes.clone())))
}

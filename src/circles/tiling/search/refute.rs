//! Proofs that two sizes are never in one packing.
//!
//! If both were, some shortest gallery of triangles, each sharing a side with the last, would lead
//! from a disc of one size to a disc of the other. It has no triangle twice, and the first size only
//! in its first. Such galleries are listed depth first, and one is dropped if no patch grows round
//! it. If all are dropped before they arrive, no packing has both sizes.

use super::gaps::Gaps;
use super::grow::{Goal, Growth, grow};
use super::spot::{Side, Spot};
use crate::arrange::Arrange;
use crate::circles::tiling::triangle::{Sizes, TOLERANCE, members};
use crate::circles::tiling::vector::Vector;
use crate::{Budget, Result};

/// A gallery of this many triangles is taken to go on for ever, as it can among discs of one size.
const LONGEST_GALLERY: usize = 16;
/// After this many galleries, the two sizes are taken to be joined.
const MOST_GALLERIES: usize = 1000;

struct Galleries<'a> {
    gaps: &'a Gaps,
    /// The size at the start, and the size to arrive at.
    ends: [usize; 2],
    layers: usize,
    effort: usize,
    budget: &'a Budget,
    tried: usize,
    spots: Vec<Spot>,
    /// Of each triangle so far, the sum of its corners.
    triangles: Vec<Vector>,
}

/// Two sizes that no gallery joins, if this many layers must grow round it.
pub(super) fn separate_sizes(
    gaps: &Gaps,
    layers: usize,
    effort: usize,
    budget: &Budget,
) -> Result<Option<[usize; 2]>> {
    let sizes = gaps.radii.len();
    for (from, to) in (0..sizes).flat_map(|a| (0..sizes).map(move |b| (a, b))) {
        let (ends, spots, triangles) = ([from, to], Vec::new(), Vec::new());
        let mut galleries =
            Galleries { gaps, ends, layers, effort, budget, tried: 0, spots, triangles };
        if from != to && !galleries.may_join()? {
            return Ok(Some([from.min(to), from.max(to)]));
        }
    }
    Ok(None)
}

impl Galleries<'_> {
    fn may_join(&mut self) -> Result<bool> {
        for neighbor in self.onward(self.gaps.triangles.partners(self.ends[0])) {
            let side = Side::first([self.ends[0], neighbor], &self.gaps.radii);
            self.spots = side.ends.to_vec();
            let may_arrive =
                if neighbor == self.ends[1] { self.is_alive()? } else { self.may_arrive(side)? };
            if may_arrive {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the gallery may arrive, if it goes on across this side.
    fn may_arrive(&mut self, side: Side) -> Result<bool> {
        let [a, b] = side.ends;
        for size in self.onward(self.gaps.triangles.thirds(a.size, b.size)) {
            let (tip, exits) = side.triangle(size, &self.gaps.radii);
            let triangle = a.center + b.center + tip.center;
            if self.triangles.iter().any(|&earlier| (earlier - triangle).length() < TOLERANCE) {
                continue;
            }
            self.spots.push(tip);
            self.triangles.push(triangle);
            if self.is_alive()? {
                if size == self.ends[1] || self.is_given_up() {
                    return Ok(true);
                }
                for exit in exits {
                    if exit.ends[0].size != self.ends[0] && self.may_arrive(exit)? {
                        return Ok(true);
                    }
                }
            }
            self.spots.pop();
            self.triangles.pop();
        }
        Ok(false)
    }

    fn is_alive(&mut self) -> Result<bool> {
        self.tried += 1;
        let growth =
            grow(self.gaps, &self.spots, Goal::Layers(self.layers), self.effort, self.budget)?;
        Ok(!matches!(growth, Growth::Impossible))
    }

    fn is_given_up(&self) -> bool {
        self.triangles.len() >= LONGEST_GALLERY || self.tried >= MOST_GALLERIES
    }

    /// The sizes of a set that may follow the start, with the size to arrive at first.
    fn onward(&self, set: Sizes) -> Vec<usize> {
        let [from, to] = self.ends;
        let mut sizes: Vec<_> = members(set).filter(|&size| size != from).collect();
        sizes.arrange_by_key(|&size| size != to);
        sizes
    }
}

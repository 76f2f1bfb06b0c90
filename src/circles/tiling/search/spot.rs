//! Places for discs, each laid against an earlier one.
//!
//! A direction is always a sum of the angles of triangles, and never measured between two centres.
//! So rounding errors add up as a patch grows, and do not multiply.

use std::f64::consts::{PI, TAU};

use crate::circles::tiling::triangle::angle;
use crate::circles::tiling::vector::Vector;

/// Where a disc is, or would go.
#[derive(Debug, Clone, Copy)]
pub(super) struct Spot {
    pub(super) center: Vector,
    pub(super) size: usize,
    /// The direction of a disc that it touches.
    pub(super) heading: f64,
    /// The number of contacts between it and the seed.
    pub(super) layer: usize,
}

impl Spot {
    /// The spot of a disc of this size that touches this one, in this direction.
    pub(super) fn beside(&self, direction: f64, size: usize, radii: &[f64]) -> Self {
        Self {
            center: self.center + Vector::polar(radii[self.size] + radii[size], direction),
            size,
            heading: (direction + PI).rem_euclid(TAU),
            layer: self.layer,
        }
    }
}

/// Two discs of a seed that touch.
#[derive(Debug, Clone, Copy)]
pub(super) struct Side {
    pub(super) ends: [Spot; 2],
    /// From the first to the second.
    direction: f64,
}

impl Side {
    /// Along the x axis from the origin.
    pub(super) fn first(sizes: [usize; 2], radii: &[f64]) -> Self {
        let start = Spot { center: Vector::default(), size: sizes[0], heading: 0.0, layer: 0 };
        Self { ends: [start, start.beside(0.0, sizes[1], radii)], direction: 0.0 }
    }

    /// The tip of a triangle to the left of this side, and its other sides: first the one from the
    /// same start. Each has the outside of the triangle to its left.
    pub(super) fn triangle(&self, size: usize, radii: &[f64]) -> (Spot, [Self; 2]) {
        let [a, b] = self.ends;
        let outward = self.direction + angle(radii, [a.size, b.size, size]);
        let inward = self.direction - angle(radii, [b.size, a.size, size]);
        let tip = a.beside(outward, size, radii);
        (
            tip,
            [
                Self { ends: [a, tip], direction: outward },
                Self { ends: [tip, b], direction: inward },
            ],
        )
    }
}

/// A disc, and then consecutive neighbours of these sizes, of which there is at least one.
pub(super) fn fan(center: usize, neighbors: &[usize], radii: &[f64]) -> Vec<Spot> {
    let mut side = Side::first([center, neighbors[0]], radii);
    let mut spots = side.ends.to_vec();
    for &size in &neighbors[1..] {
        let (tip, [next, _]) = side.triangle(size, radii);
        spots.push(tip);
        side = next;
    }
    spots
}

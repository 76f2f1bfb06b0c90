//! One period of a packing: two translations, and the discs that they repeat.

use super::vector::Vector;
use crate::arrange::Arrange;

/// A coordinate that falls short of the far side of the cell by less than this is on the near side.
const SLACK: f64 = 1e-6;

/// The first translation points along the x axis, and the second upwards. A largest disc is at the
/// origin, and all centres are in the parallelogram of the two.
#[derive(Debug, Clone)]
pub(super) struct Period {
    /// Gauss-reduced.
    pub(super) lattice: [Vector; 2],
    /// The largest first.
    pub(super) discs: Vec<Disc>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Disc {
    pub(super) size: usize,
    pub(super) center: Vector,
}

impl Period {
    /// Moves a packing into the standard position.
    pub(super) fn new([u, v]: [Vector; 2], mut discs: Vec<Disc>) -> Self {
        let length = u.length();
        let turned = |w: Vector| Vector { x: u.dot(w), y: u.cross(w) } * length.recip();
        let (u, mut v) = (turned(u), turned(v) * u.cross(v).signum());
        if v.x < (SLACK - 0.5) * length {
            v = v + u;
        }
        discs.arrange_by_key(|disc| disc.size);
        let origin = discs[0].center;
        for disc in &mut discs {
            let center = turned(disc.center - origin);
            let [across, up] = center.coordinates([u, v]).map(|steps| (steps + SLACK).floor());
            disc.center = center - u * across - v * up;
        }
        Self { lattice: [u, v], discs }
    }

    pub(super) fn area(&self) -> f64 {
        self.lattice[0].cross(self.lattice[1])
    }

    /// The translation by whole numbers of the two.
    pub(super) fn shift(&self, [across, up]: [i32; 2]) -> Vector {
        self.lattice[0] * f64::from(across) + self.lattice[1] * f64::from(up)
    }
}

/// The first in dictionary order of a ring's rotations and reflections.
pub(super) fn least_spelling(ring: &[usize]) -> Vec<usize> {
    let rotations = (0..ring.len()).map(|start| [&ring[start..], &ring[..start]].concat());
    let spellings = rotations.flat_map(|word| [word.iter().rev().copied().collect(), word]);
    spellings.min().unwrap_or_default()
}

pub(super) fn is_same_ring(a: &[usize], b: &[usize]) -> bool {
    a.len() == b.len() && least_spelling(a) == least_spelling(b)
}

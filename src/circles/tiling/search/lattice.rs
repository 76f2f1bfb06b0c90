//! The translations that a patch is assumed to have: none, a row, or a whole lattice.
//!
//! Invariant: the basis is Gauss-reduced, and no translation is shorter than the diameter 2 of the
//! largest disc. So a disc can touch only those copies of another that are next to the nearest.

use crate::circles::tiling::triangle::TOLERANCE;
use crate::circles::tiling::vector::Vector;

#[derive(Debug, Clone, Copy)]
pub(super) enum Lattice {
    Trivial,
    Row(Vector),
    Plane([Vector; 2]),
}

impl Lattice {
    /// The lattice that this one and `shift` generate, by Euclid's algorithm; `None` if it would
    /// make a large disc overlap its own copy.
    pub(super) fn with(self, shift: Vector) -> Option<Self> {
        let shift = self.reduce(shift);
        let length = shift.length();
        match self {
            _ if length < TOLERANCE => Some(self),
            _ if length < 2.0 - TOLERANCE => None,
            Self::Trivial => Some(Self::Row(shift)),
            Self::Row(u) if length < u.length() - TOLERANCE => Self::Row(shift).with(u),
            Self::Row(u) => Some(Self::Plane([u, shift])),
            Self::Plane([u, v]) => Self::Row(u).with(shift)?.with(v),
        }
    }

    /// A short vector that differs from `vector` by a translation: Babai's nearest plane.
    pub(super) fn reduce(self, vector: Vector) -> Vector {
        match self {
            Self::Trivial => vector,
            Self::Row(u) => along(u, vector),
            Self::Plane([u, v]) => along(u, vector - v * nearest(u.cross(vector) / u.cross(v))),
        }
    }

    /// Shows `visit` each copy of `vector` that is no longer than `reach`, which is about 2 at
    /// most. It stops at the first that `visit` rejects, and says whether none was.
    pub(super) fn all_within(
        self,
        vector: Vector,
        reach: f64,
        mut visit: impl FnMut(Vector) -> bool,
    ) -> bool {
        let mut try_one = |copy: Vector| copy.dot(copy) > reach * reach || visit(copy);
        let mut try_row = |u: Vector, start: Vector| {
            let is_far = u.cross(start).powi(2) > reach * reach * u.dot(u);
            is_far || {
                let middle = along(u, start);
                try_one(middle) && try_one(middle + u) && try_one(middle - u)
            }
        };
        match self {
            Self::Trivial => try_one(vector),
            Self::Row(u) => try_row(u, vector),
            Self::Plane([u, v]) => {
                let middle = vector - v * nearest(u.cross(vector) / u.cross(v));
                try_row(u, middle) && try_row(u, middle + v) && try_row(u, middle - v)
            }
        }
    }
}

/// The shortest vector that differs from `vector` by a multiple of `u`.
fn along(u: Vector, vector: Vector) -> Vector {
    vector - u * nearest(u.dot(vector) / u.dot(u))
}

/// `f64::round`, which without SSE4.1 is a call into the C library.
fn nearest(value: f64) -> f64 {
    f64::from((value + 0.5_f64.copysign(value)) as i32)
}

#[cfg(test)]
mod tests {
    use super::*;

    const BASIS: [Vector; 2] = [Vector { x: 2.0, y: 0.0 }, Vector { x: 0.7, y: 1.9 }];

    fn at(across: i32, up: i32) -> Vector {
        BASIS[0] * f64::from(across) + BASIS[1] * f64::from(up)
    }

    fn generated(shifts: &[Vector]) -> Option<Lattice> {
        shifts.iter().try_fold(Lattice::Trivial, |lattice, &shift| lattice.with(shift))
    }

    #[test]
    fn long_generators_give_the_short_basis() {
        let Some(Lattice::Plane([u, v])) =
            generated(&[at(6, 0), at(9, 0), at(5, 2), at(1, 3), at(2, 0)])
        else {
            panic!("they span the plane");
        };
        assert!((u.length() - 2.0).abs() < 1e-9 && (v.length() - BASIS[1].length()).abs() < 1e-9);
        assert!(generated(&[at(1, 0), at(0, 1), at(3, 1) * 0.5]).is_none());
    }

    #[test]
    fn every_copy_within_reach_is_visited() {
        let (lattice, mut random) = (Lattice::Plane(BASIS), fastrand::Rng::with_seed(1));
        for _ in 0..200 {
            let vector = Vector::polar(8.0 * random.f64(), 7.0 * random.f64());
            let copies = (-9..=9).flat_map(|i| (-9..=9).map(move |j| vector + at(i, j)));
            let mut visited = 0;
            lattice.all_within(vector, 2.0, |_| {
                visited += 1;
                true
            });
            assert_eq!(visited, copies.filter(|copy| copy.length() <= 2.0).count());
        }
    }
}

//! The triangles between the centres of three discs that touch: their angles, and sets of them.
//!
//! A size is an index into the radii, which fall from 1. A triangle is named by its three sizes.

/// Angles that differ by less than this may be equal. It is far above the rounding errors, so that
/// a comparison can keep a false corona or patch, but does not lose a true one.
pub(super) const TOLERANCE: f64 = 1e-8;

/// A set of sizes, a bit for each.
pub(super) type Sizes = u16;

/// The sizes in a set, the largest disc first.
pub(super) fn members(set: Sizes) -> impl Iterator<Item = usize> {
    (0..(Sizes::BITS - set.leading_zeros()) as usize).filter(move |size| set >> size & 1 == 1)
}

pub(super) fn set_of(sizes: impl IntoIterator<Item = usize>) -> Sizes {
    sizes.into_iter().fold(0, |set, size| set | 1 << size)
}

/// Each pair of sizes once, with the larger disc first.
pub(super) fn pairs(sizes: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..sizes).flat_map(move |y| (y..sizes).map(move |z| (y, z)))
}

/// The angle at the centre of the first of three discs, from their curvatures. The other two may
/// be half-planes, of curvature 0.
pub(super) fn angle_by_curvature([x, y, z]: [f64; 3]) -> f64 {
    2.0 * (x / (x * y + y * z + z * x).sqrt()).atan()
}

/// The angle at the centre of the first of three discs of these sizes.
pub(super) fn angle(radii: &[f64], sizes: [usize; 3]) -> f64 {
    angle_by_curvature(sizes.map(|size| radii[size].recip()))
}

/// A set of triangles.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Triangles {
    sizes: usize,
    /// For each ordered pair of sizes, those that make a triangle of the set with it.
    thirds: Vec<Sizes>,
}

impl Triangles {
    pub(super) fn all(sizes: usize) -> Self {
        Self { sizes, thirds: vec![set_of(0..sizes); sizes * sizes] }
    }

    pub(super) fn thirds(&self, x: usize, y: usize) -> Sizes {
        self.thirds[x * self.sizes + y]
    }

    pub(super) fn contains(&self, [x, y, z]: [usize; 3]) -> bool {
        self.thirds(x, y) >> z & 1 == 1
    }

    /// The sizes that share a triangle with this one.
    pub(super) fn partners(&self, x: usize) -> Sizes {
        (0..self.sizes).fold(0, |set, y| set | self.thirds(x, y))
    }

    pub(super) fn remove(&mut self, [x, y, z]: [usize; 3]) {
        for [a, b, c] in [[x, y, z], [y, z, x], [z, x, y]] {
            self.thirds[a * self.sizes + b] &= !(1 << c);
            self.thirds[b * self.sizes + a] &= !(1 << c);
        }
    }
}

//! What every file has, which is algebra already, and the coronas of a compact packing.

use rustc_hash::FxHashMap;

use super::plane::{Inequality, Poly, RING};
use crate::algebra::syntax::Fraction;
use crate::algebra::{Monomial, Rationals};

/// The part of a file that is algebra already: values, `where`, `find` and what is to be optimised.
#[derive(Debug, Clone)]
pub(super) struct Given {
    /// The variables. The file's own come first, then one for each cosine, square root or quotient.
    pub(super) names: Vec<String>,
    /// How many of them are the file's own.
    pub(super) reported: usize,
    pub(super) equations: Vec<Poly>,
    pub(super) conditions: Vec<Inequality>,
    /// What was typed in `where`, by its monic polynomial.
    pub(super) typed: FxHashMap<Poly, String>,
    /// The variables that are the square root of a polynomial, with that polynomial.
    pub(super) roots: Vec<(usize, Poly)>,
    pub(super) finds: Vec<Find>,
    pub(super) objective: Option<Objective>,
    /// The pairs of spots that distances and the legs of angles join, for drawing.
    pub(super) measured: Vec<[usize; 2]>,
}

/// More variables, of which the figure's own equations know nothing. They rule out no figure.
#[derive(Debug, Clone, Default)]
pub(super) struct Extension {
    /// Their numbers. Every lower number is a variable of the figure.
    pub(super) variables: std::ops::Range<usize>,
    pub(super) equations: Vec<Poly>,
    pub(super) conditions: Vec<Inequality>,
}

/// A polynomial in quantities that are no variables of the figure, by its coefficients: in pi and
/// angles, or in the x and y of a curve.
pub(super) type Formal = Vec<(Monomial, Poly)>;

/// An expression to report.
#[derive(Debug, Clone)]
pub(super) struct Find {
    pub(super) typed: String,
    /// Its own cosines and square roots.
    pub(super) extension: Extension,
    /// The numerator and the denominator. Quantity 0 is pi, and the others are angles in degrees.
    pub(super) quotient: [Formal; 2],
    /// The cosine of each angle.
    pub(super) cosines: Vec<Fraction<Rationals>>,
}

/// `maximize` or `minimize`.
#[derive(Debug, Clone)]
pub(super) struct Objective {
    pub(super) typed: String,
    pub(super) is_maximum: bool,
    /// It rises and falls with what was typed.
    pub(super) function: Fraction<Rationals>,
    /// Whether it is equal to that or to its square, which an angle or a multiple of pi is not.
    pub(super) is_as_typed: bool,
    pub(super) is_squared: bool,
}

/// Discs of several sizes. Size 0 has radius 1, and size `k` is variable `k - 1`.
#[derive(Debug, Clone)]
pub(super) struct Packing {
    pub(super) given: Given,
    pub(super) sizes: Vec<String>,
    pub(super) coronas: Vec<Corona>,
}

/// A disc, and the ring of discs round it, by their sizes.
#[derive(Debug, Clone)]
pub(super) struct Corona {
    pub(super) center: usize,
    pub(super) ring: Vec<usize>,
}

impl Corona {
    /// The sizes of each disc of the ring and of the next.
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.ring.iter().copied().zip(self.ring.iter().copied().cycle().skip(1))
    }

    /// The angle at the centre from each disc of the ring to the next, for drawing and guessing.
    pub(super) fn rough_angles(&self, radius: impl Fn(usize) -> f64) -> impl Iterator<Item = f64> {
        self.pairs().map(move |(y, z)| {
            let [x, y, z] = [self.center, y, z].map(&radius);
            2.0 * (y * z / (x * (x + y + z))).sqrt().atan()
        })
    }

    /// The different pairs, the larger disc first, and how often each occurs.
    pub(super) fn angles(&self) -> Vec<((usize, usize), u32)> {
        let mut counts = std::collections::BTreeMap::new();
        self.pairs().for_each(|(y, z)| *counts.entry((y.min(z), y.max(z))).or_insert(0) += 1);
        counts.into_iter().collect()
    }
}

impl Packing {
    pub(super) fn radius(size: usize) -> Poly {
        size.checked_sub(1).map_or_else(|| RING.one(), |variable| RING.variable(variable))
    }

    /// The ring as the file would spell it.
    pub(super) fn word(&self, corona: &Corona) -> String {
        let spaced = self.sizes.iter().any(|size| size.chars().count() > 1);
        let sizes: Vec<&str> = corona.ring.iter().map(|&size| self.sizes[size].as_str()).collect();
        sizes.join(if spaced { " " } else { "" })
    }
}

//! What solving gives.

use super::search::Located;
use super::transcendental::Transcendental;
use crate::Stop;
use crate::algebra::real::RealNumber;

/// The figures, or the sets of radii, that fit a [`Problem`](super::Problem).
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Answer {
    /// All of them, the smallest radii first. An impossible problem has none.
    Finite(Vec<Solution>),
    /// They form a family.
    Infinite(Family),
    /// The budget ended the work after these were found. There may be others.
    Unfinished(Vec<Solution>, Stop),
}

/// One figure, or one set of radii.
#[derive(Debug, Clone)]
pub struct Solution {
    pub(super) values: Vec<(String, RealNumber)>,
    /// The values of `find` that have pi or an angle in them, each after its place among `values`.
    pub(super) transcendental: Vec<(usize, String, Transcendental)>,
    /// How many figures it stands for, with its mirror images.
    pub(super) images: usize,
    /// Every variable of the system, for drawing.
    pub(super) rough: Vec<f64>,
    /// The core's own solution, for exact questions that are asked later.
    pub(super) located: Located,
}

/// Infinitely many real figures that differ by more than a motion.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Family {
    /// How many more conditions it would take to leave finitely many.
    pub dimension: usize,
    /// The names of values that can be chosen, within a range, and then fix the others.
    pub free: Vec<String>,
    /// The names of all coordinates, radii and symbols that may vary.
    pub moving: Vec<String>,
    /// One of the figures.
    pub member: Solution,
}

impl Solution {
    /// `NAME.x`, `NAME.y` and `NAME.radius` of each circle, `NAME.x` and `NAME.y` of each point,
    /// `NAME.slope` and `NAME.intercept` (or else `NAME.x`) of each unknown line, each symbol, and
    /// each expression of `find` that has a real algebraic value here.
    pub fn values(&self) -> impl Iterator<Item = (&str, &RealNumber)> {
        self.values.iter().map(|(name, value)| (name.as_str(), value))
    }

    /// The value with this name.
    pub fn get(&self, name: &str) -> Option<&RealNumber> {
        self.values().find_map(|(own, value)| (own == name).then_some(value))
    }
}

impl Answer {
    /// The solutions that are listed; for a family, its one member.
    pub(crate) fn shown(&self) -> &[Solution] {
        match self {
            Self::Finite(solutions) | Self::Unfinished(solutions, _) => solutions,
            Self::Infinite(family) => std::slice::from_ref(&family.member),
        }
    }
}

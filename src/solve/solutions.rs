//! What the real solutions of a problem can look like.

use super::point::Point;

/// The real points that satisfy all equations and conditions.
#[derive(Debug, Clone)]
pub(crate) enum RealSolutions {
    /// All of them, each once.
    Finite(Vec<Point>),
    Infinite(Family),
}

/// A family of real solutions, of the largest dimension that any has.
#[derive(Debug, Clone)]
pub(crate) struct Family {
    pub(crate) dimension: usize,
    /// Variables that can be chosen independently near the witness, and then fix the others.
    pub(crate) free: Vec<usize>,
    /// The variables that are not constant on the family.
    pub(crate) moving: Vec<usize>,
    pub(crate) witness: Point,
}

//! The critical points of a function under constraints, and its least and greatest value.
//!
//! A local extremum is a point where the function's gradient is a combination of the gradients
//! of the constraints that hold with equality there, or where those gradients are dependent.
//! `critical` lists all such points, and `optimum` seeks only the best. Both rest on the others,
//! of which each imports only from those before it: `quadratic`, `bounded`, `ranges`, `lagrange`,
//! `convex`, `faces`.

mod bounded;
mod convex;
mod critical;
mod faces;
mod lagrange;
mod optimum;
mod quadratic;
mod ranges;
#[cfg(test)]
mod tests;

pub(crate) use super::graph::Sense;
pub(crate) use critical::{Bound, extrema, rows};
pub(crate) use optimum::{Optimum, optimum};

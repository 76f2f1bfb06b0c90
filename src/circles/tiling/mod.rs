//! Compact packings of the whole plane: those in which every hole lies between three discs.
//!
//! The core gives the radii. `tally` screens the coronas that close at them, `search` grows patches
//! until one wraps round a torus or none can grow, `check` proves what was found, and `density`
//! measures it. `classify` does the same for all radii at once.
//!
//! Floating point guides the search and refutes; a packing and its numbers are exact.

mod check;
mod classify;
mod density;
mod draw;
mod period;
mod report;
mod search;
mod surds;
mod tally;
#[cfg(test)]
mod tests;
mod triangle;
mod vector;
mod verdict;

pub(super) use report::{answer, is_asked};

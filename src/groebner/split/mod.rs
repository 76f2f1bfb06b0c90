//! Ideals of roots of unity, and the split engine: a factorising Gröbner algorithm.
//!
//! Over GF(p) with p = 1 mod k, `x^k - 1` has k distinct roots. An [`Ideal`] that contains it for
//! every variable is radical, and a univariate member `f g` splits it into `I + f` and `I + g`.
//! The engine reduces each branch until its basis is {1} or linear. It is a search.
//!
//! ```
//! use varietal::Budget;
//! use varietal::groebner::split::{Engine, Ideal, Solver};
//!
//! // Three cube roots of unity that all differ, the first of which is fixed.
//! let ideal = Ideal::builder(3, 3)?.all_differ([0, 1, 2]).build()?;
//! let count = Solver::new(&ideal, Engine::Auto).count(&[(0, 2)], &Budget::unlimited())?;
//! assert_eq!(count.zeros, 2_u32.into());
//! # Ok::<(), varietal::Error>(())
//! ```

mod adjacency;
mod alternate;
mod basis;
mod bitboard;
mod bits;
mod builder;
mod count;
mod derive;
mod descend;
mod direct;
mod expand;
mod general;
mod ideal;
mod interpolate;
mod learn;
mod merge;
mod packed;
mod proof;
mod propagate;
mod questions;
mod residual;
mod roots;
mod shard;
mod solver;
mod symmetry;
#[cfg(test)]
pub(crate) mod tests;
mod trace;
mod turn;

pub(crate) use adjacency::Adjacency;
pub use builder::IdealBuilder;
pub use count::Count;
pub(crate) use count::count_polynomial;
pub(crate) use expand::pair_polynomial;
pub use ideal::Ideal;
pub(crate) use interpolate::Expander;
pub(crate) use learn::{Learner, Outcome};
pub(crate) use proof::Proof;
pub(crate) use questions::{Clash, minimal_clash};
pub(crate) use residual::Step;
use roots::Mask;
pub use roots::Root;
pub(crate) use roots::{MOST_ROOTS, NO_ROOT, RootSet, Unity, ones};
pub(crate) use shard::Branch;
pub use solver::{Engine, Solver};
pub(crate) use trace::{Trace, TraceRequest};
use turn::Turn;

/// A callback that receives each zero in turn, and returns `Break` to end the search.
type Visitor<'a> = &'a mut dyn FnMut(&[Root]) -> std::ops::ControlFlow<()>;

//! The real solutions of polynomial systems, under inequalities.
//!
//! A system is split where its equations factor. The Gröbner basis of each finite part gives one
//! polynomial whose roots stand for the solutions, and each coordinate as a function of that
//! root. A part of positive dimension is searched for a real family, and shrinks if it has none.
//!
//! ```
//! use varietal::Budget;
//! use varietal::solve::{Solutions, System};
//!
//! let budget = Budget::unlimited();
//! let system = System::parse("x^2 + y^2 = 4, x*y = 1, 0 < y < x", &budget)?;
//! let Solutions::Finite(solutions) = system.solve(&budget)? else { panic!("a curve") };
//! assert_eq!(system.variables(), ["x", "y"]);
//! assert_eq!(solutions.len(), 1);
//! let x = &solutions[0][0];
//! assert_eq!(x.decimal(10, &budget)?, "1.931851653");
//! assert_eq!(x.closed_form(&budget)?.unwrap().to_string(), "(sqrt(2) + sqrt(6))/2");
//! # Ok::<(), varietal::Error>(())
//! ```

// Each layer imports only from those listed before it:
//
// 1. The question: `ledger` of proofs, `problem`, and `evaluate` to put values into its polynomials.
// 2. Finite sets of points: `parametrize`, `orbit`, `point`, `complex`, `solutions`, `jacobian`,
//    `proof`, `blocks`.
// 3. Parts of a solution set: `branch`, `factors`, `family/`.
// 4. Walks over all parts: `search`, `strata`, `graph`, `isolated`.
// 5. Whole answers: `system`, `imaginary`, `extrema/`, `finite_field`.
// 6. The job: `request`, `report/`.

mod blocks;
mod branch;
mod complex;
mod evaluate;
pub(crate) mod extrema;
mod factors;
mod family;
pub(crate) mod finite_field;
mod graph;
mod imaginary;
mod isolated;
mod jacobian;
mod ledger;
mod orbit;
mod parametrize;
mod point;
mod problem;
mod proof;
mod report;
mod request;
mod search;
mod solutions;
mod strata;
mod system;
#[cfg(test)]
mod tests;

pub(crate) use factors::distinct_factors;
pub(crate) use ledger::ProofLedger;
pub(crate) use point::Point;
pub(crate) use problem::Problem;
pub use request::Request;
pub(crate) use solutions::{Family, RealSolutions};
pub use system::{Solutions, System};

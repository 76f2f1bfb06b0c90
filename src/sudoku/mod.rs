//! Sudoku of sizes 4 to 25, plain or with the clues that setters draw.
//!
//! ```
//! use varietal::Budget;
//! use varietal::sudoku::{Answer, Puzzle};
//!
//! let budget = Budget::unlimited();
//! let puzzle = Puzzle::parse("2...\n.1..\n.4.1\n....", &[], &budget)?;
//! let Answer::Unique(solution) = puzzle.solve(&budget)? else { panic!("it has one solution") };
//! assert_eq!(solution.to_string(), "2314413234211243");
//!
//! let empty = Puzzle::parse(".".repeat(16), &[], &budget)?;
//! assert_eq!(empty.count(&budget)?, 288_u32.into());
//! # Ok::<(), varietal::Error>(())
//! ```

mod check;
mod clue;
mod decode;
mod draw;
mod encode;
mod equation;
mod puzzle;
pub(crate) mod read;
mod reading;
mod report;
mod request;
mod rules;
mod setter;
mod symbols;
#[cfg(test)]
mod tests;
mod variant;
mod wording;

use decode::BoardSolver;
pub use decode::{Answer, Solution};
pub use puzzle::Puzzle;
pub use reading::Reading;
pub use request::Request;
pub(crate) use rules::{Boxes, Rules};
pub(crate) use symbols::Symbols;
pub use variant::Variant;

//! Graph colouring. Colours are k-th roots of unity, and the ends of an edge have different ones.
//!
//! ```
//! use varietal::Budget;
//! use varietal::coloring::{Problem, Settings};
//!
//! let budget = Budget::unlimited();
//! let pentagon = Problem::parse("graph { a -- b -- c -- d -- e -- a }", &budget)?;
//! let answer = pentagon.fewest_colors(&Settings::default(), &budget)?;
//! assert!(answer.is_optimal());
//! assert_eq!(answer.colors, 3);
//! # Ok::<(), varietal::Error>(())
//! ```

mod answer;
mod critical;
mod decode;
mod derived;
pub(crate) mod draw;
mod encode;
mod forced;
mod identity;
mod map;
mod problem;
mod proposal;
pub(crate) mod read;
mod reading;
mod report;
mod request;
mod search;
mod sizes;
#[cfg(test)]
mod tests;

pub use answer::{Answer, Settings, Status};
pub(crate) use answer::{Lower, Upper};
pub(crate) use forced::Forced;
pub use problem::Problem;
pub use reading::Reading;
pub use request::Request;

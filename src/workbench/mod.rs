//! Each step of the theory as a job: [`basis`], and the questions about an [`ideal`].
//!
//! ```
//! use varietal::workbench::ideal::{Question, Request};
//! use varietal::{Budget, Job, Status};
//!
//! let request = Request::new(Question::Member("x^2 - y^2".into()));
//! assert_eq!(request.run("x - y", &Budget::unlimited())?.status(), Status::Yes);
//! # Ok::<(), varietal::Error>(())
//! ```

mod answer;
pub mod basis;
mod form;
pub mod ideal;
mod input;
mod reached;
mod staircase;
mod steps;
mod typesetter;

pub use form::Form;
pub use input::Reading;

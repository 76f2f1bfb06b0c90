//! Colour graphs, solve Sudoku and find exact radii with Gröbner bases.
//!
//! Each command of `varietal` is a [`Job`]: a `Request` that is run on a file's contents, and gives a
//! [`Report`] with the command's text, JSON and picture.
//!
//! ```
//! use varietal::{Budget, Job, coloring};
//!
//! let report = coloring::Request::default().run("graph { a -- b -- c -- a }", &Budget::unlimited())?;
//! assert!(report.to_string().starts_with("3 vertices, 3 edges: 3 colours, the fewest possible."));
//! # Ok::<(), varietal::Error>(())
//! ```
//!
//! Beneath the jobs, a front end ([`coloring`], [`sudoku`], [`circles`]) turns a problem into a polynomial ideal, the
//! core ([`groebner`], and [`solve`] for real solutions) solves the ideal, and the front end reads
//! the answer back and checks it. [`algebra`] has the fields, polynomials and exact numbers.
//! Whatever can take long takes a [`Budget`]. The library prints nothing.
//!
//! # A puzzle of your own
//!
//! A magic square holds the digits 1 to 9, with 15 in every line. Write the digit d as `z^d`, where
//! z is a ninth root of unity. Adding digits is then multiplying variables, and a line gives the
//! generator `x y w - z^15`. That fixes its sum only modulo 9, so the decoder checks the rest.
//!
//! ```
//! use std::ops::ControlFlow;
//!
//! use varietal::Budget;
//! use varietal::groebner::split::{Engine, Ideal, Solver};
//!
//! let budget = Budget::unlimited();
//! let lines =
//!     [[0, 1, 2], [3, 4, 5], [6, 7, 8], [0, 3, 6], [1, 4, 7], [2, 5, 8], [0, 4, 8], [2, 4, 6]];
//!
//! // Encode. Roots are numbered from 0: root r is the digit r + 1.
//! let mut builder = Ideal::builder(9, 9)?;
//! let (ring, fifteen) = (builder.ring(), builder.value(14));
//! builder.all_differ(0..9);
//! for [a, b, c] in lines {
//!     builder.polynomial(ring.parse(&format!("x{}*x{}*x{} - {fifteen}", a + 1, b + 1, c + 1))?);
//! }
//! let ideal = builder.build()?;
//!
//! // Solve, decode and check.
//! let mut squares = Vec::new();
//! Solver::new(&ideal, Engine::Auto).points(&[], &budget, |roots| {
//!     let digits: Vec<u16> = roots.iter().map(|root| root + 1).collect();
//!     if lines.iter().all(|line| line.iter().map(|&cell| digits[cell]).sum::<u16>() == 15) {
//!         squares.push(digits);
//!     }
//!     ControlFlow::Continue(())
//! })?;
//! assert_eq!(squares.len(), 8);
//! assert!(squares.contains(&vec![2, 7, 6, 9, 5, 1, 4, 3, 8]));
//! # Ok::<(), varietal::Error>(())
//! ```

pub mod algebra;
mod arrange;
mod budget;
mod certificate;
pub mod circles;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
pub mod coloring;
mod error;
#[cfg(fuzzing)]
pub mod fuzzing;
#[cfg(all(test, not(fuzzing)))]
mod fuzzing;
pub mod groebner;
mod host;
mod named;
#[doc(hidden)]
pub mod page;
mod report;
mod request;
#[cfg(feature = "serve")]
mod serve;
pub mod solve;
pub mod sudoku;
mod svg;
mod text;
mod threads;
pub mod verify;
pub mod workbench;

pub use budget::Budget;
pub use error::{Error, InputError, Result, Stop};
#[cfg(target_family = "wasm")]
pub use host::set_clock;
pub use report::{
    Attachment, Document, Event, Input, Job, Presentation, Questions, Report, Shard, Status, Target,
};
pub use request::Request;

/// Compiles and runs the manual's example.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;

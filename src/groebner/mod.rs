//! Gröbner bases.
//!
//! [`basis`] computes the reduced basis of an ideal, and [`Basis`] answers questions about it.
//!
//! ```
//! use varietal::algebra::{Order, Rationals, Ring};
//! use varietal::{Budget, groebner};
//!
//! let (ring, budget) = (Ring::new(Rationals, ["x", "y"], Order::Lex), Budget::unlimited());
//! let parabolas = [ring.parse("y = x^2")?, ring.parse("x = y^2")?];
//! let basis = groebner::basis(&ring, &parabolas, &budget)?;
//! let shown: Vec<String> = basis.polynomials().iter().map(|f| ring.show(f)).collect();
//! assert_eq!(shown, ["y^4 - y", "x - y^2"]);
//! assert_eq!(basis.dimension(&budget)?, Some(0));
//! assert_eq!(basis.quotient_dimension(&budget)?, Some(4_u32.into()));
//! assert!(basis.normal_form(&ring.parse("x^3 - y^3")?, &budget)?.is_zero());
//! # Ok::<(), varietal::Error>(())
//! ```

mod basis;
pub(crate) mod buchberger;
pub(crate) mod certify;
pub(crate) mod cofactors;
pub(crate) mod division;
pub(crate) mod elimination;
mod f4;
mod fglm;
pub(crate) mod image;
mod kernel;
mod krylov;
pub(crate) mod modular;
pub(crate) mod pairs;
pub(crate) mod points;
pub(crate) mod quotient;
pub(crate) mod reduce;
mod route;
pub(crate) mod span;
pub mod split;
pub(crate) mod staircase;
pub(crate) mod syzygies;
#[cfg(test)]
mod tests;

pub use basis::{Basis, Certainty};
pub use certify::proved_basis;
pub use cofactors::cofactors;
pub use division::{Division, divide};
pub use elimination::{eliminate, saturate};
pub use route::basis;
pub(crate) use route::reordered;

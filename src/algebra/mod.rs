//! Fields, monomials, polynomials and real algebraic numbers.
//!
//! A [`Ring`] is a field, named variables and a monomial order. It makes [`Polynomial`]s, from text
//! or from terms, and does their arithmetic.
//!
//! ```
//! use varietal::Budget;
//! use varietal::algebra::{Monomial, Order, PrimeField, Ring};
//!
//! let ring = Ring::new(PrimeField::new(7)?, ["x", "y"], Order::DegRevLex);
//! let f = ring.parse("x^2 + x*y + y^2")?;
//! let g = ring.sub(&ring.variable(0), &ring.variable(1));
//! let product = ring.mul(&f, &g, &Budget::unlimited())?;
//! assert_eq!(ring.show(&product), "x^3 - y^3");
//! assert_eq!(product, ring.polynomial([(6, Monomial::power(1, 3)), (1, Monomial::power(0, 3))]));
//! assert_eq!(product.leading_term().map(|term| term.monomial.degree()), Some(3));
//! # Ok::<(), varietal::Error>(())
//! ```

pub(crate) mod condition;
pub(crate) mod factor;
mod field;
pub(crate) mod integer;
mod latex;
pub(crate) mod lift;
mod monomial;
mod order;
mod polynomial;
pub(crate) mod print;
pub(crate) mod real;
mod ring;
pub(crate) mod syntax;
pub(crate) mod univariate;

pub(crate) use field::Number;
pub use field::{Field, PrimeField, Rationals};
pub use monomial::Monomial;
pub use order::Order;
pub use polynomial::{Polynomial, Term};
pub use real::{ClosedForm, RealNumber};
pub use ring::Ring;

//! Polynomials in one variable, over the integers and modulo a prime: gcds and factoring.

pub(crate) mod big;
mod convert;
mod dense;
mod dot;
mod factor;
mod gcd;
mod hensel;
mod knapsack;
mod lattice;
mod modular;
mod modular_factor;
mod ntt;
mod recurrence;
mod reducer;
pub(crate) mod relations;

pub(crate) use dense::IntPoly;
pub(crate) use dot::vectorized;
pub(crate) use modular::{Modulus, trimmed};
pub(crate) use reducer::Reducer;

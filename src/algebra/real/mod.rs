//! Algebraic numbers: certified isolation and refinement, intervals, decimals and closed forms.

mod aberth;
mod closed_form;
mod complex;
mod decimal;
mod horner;
mod interval;
mod isolate;
mod number;
mod root;
mod taylor;

pub(crate) use aberth::ComplexRoots;
pub use closed_form::ClosedForm;
pub(crate) use complex::{ComplexNumber, Rectangle};
pub(crate) use decimal::bits_for;
pub(crate) use interval::Interval;
pub use number::RealNumber;
pub(crate) use number::{refine_until, sorted_by};

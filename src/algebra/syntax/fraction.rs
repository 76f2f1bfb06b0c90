//! What expressions and inequalities expand to.

use super::expression::Comparison;
use crate::algebra::{Field, Polynomial};

/// A quotient of polynomials, not in lowest terms.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Fraction<F: Field> {
    pub(crate) numerator: Polynomial<F>,
    /// Never constant: `None` stands for 1.
    pub(crate) denominator: Option<Polynomial<F>>,
}

impl<F: Field> From<Polynomial<F>> for Fraction<F> {
    fn from(numerator: Polynomial<F>) -> Self {
        Self { numerator, denominator: None }
    }
}

/// `polynomial` compared with zero. The comparison is never `Equal`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Condition<F: Field> {
    pub(crate) polynomial: Polynomial<F>,
    pub(crate) comparison: Comparison,
}

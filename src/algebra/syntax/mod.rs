//! The syntax of expressions and of polynomial systems.
//!
//! Whatever could be read in two ways is refused, never guessed. Each layer imports only from
//! those listed before it:
//!
//! 1. Trees: `expression`, and `usage` for what a text shows of each name.
//! 2. Text to trees: `lexer/`, `names`, `parser/`.
//! 3. Trees to polynomials: `size`, `fraction`, `radical`, `expand`, `lower`.
//! 4. Whole files: `header`, `dialects/`, `doubts`, `variables`, `system`.

mod dialects;
mod doubts;
mod expand;
mod expression;
mod fraction;
mod header;
mod lexer;
mod lower;
mod names;
mod parser;
mod radical;
mod size;
mod system;
#[cfg(test)]
mod tests;
mod usage;
mod variables;

pub(crate) use expand::Expander;
pub(crate) use expression::{Comparison, Expression, Relation};
pub(crate) use fraction::{Condition, Fraction};
pub(crate) use lexer::is_plain_name;
pub(crate) use lower::Lowered;
pub(crate) use names::refuse_unclear_name;
pub(crate) use radical::split_square;
pub(crate) use system::SystemFile;
pub(crate) use variables::SignOfUnit;

use super::{Field, Polynomial, Ring};
use crate::{Budget, Result};

impl<F: Field> Ring<F> {
    /// Reads a polynomial in this ring's variables. An equation `f = g` is read as `f - g`.
    ///
    /// ```
    /// use varietal::algebra::{Order, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"], Order::Lex);
    /// let f = ring.parse("(x + y)² = 2x y + 0.25")?;
    /// assert_eq!(ring.show(&f), "x^2 + y^2 - 1/4");
    /// assert!(ring.parse("x + z").is_err());
    /// # Ok::<(), varietal::Error>(())
    /// ```
    pub fn parse(&self, text: &str) -> Result<Polynomial<F>> {
        self.parse_within(text, &Budget::unlimited())
    }

    /// Like [`parse`](Self::parse), under a budget.
    pub(crate) fn parse_within(&self, text: &str, budget: &Budget) -> Result<Polynomial<F>> {
        let relation = Relation::parse_in(text, self.variables(), budget)?;
        relation.require_equation()?;
        Ok(Expander::polynomials_only(self, budget).difference(&relation)?.numerator)
    }
}

//! Tokens to trees, by recursive descent.
//!
//! The state is in `cursor`. On it stand `literals` and `words`, then `arithmetic` for one
//! expression, then `boundaries` and `relations` for lists of relations.

mod arithmetic;
mod boundaries;
mod cursor;
mod literals;
mod relations;
mod words;

use self::cursor::Layout;
pub(super) use self::cursor::Parser;
pub(super) use self::relations::{Contents, comparison_named};
pub(super) use self::words::unqualified;
use super::expression::{Expression, Relation};
use super::lexer::Dialect;
use crate::{Budget, Result};

impl Expression {
    /// Reads one expression. Names may have dots in them, as `a.radius` has.
    pub(crate) fn parse(text: &str, budget: &Budget) -> Result<Self> {
        Self::parse_in(text, &[], budget)
    }

    /// Like [`parse`](Self::parse), where these variables are declared.
    pub(crate) fn parse_in(text: &str, variables: &[String], budget: &Budget) -> Result<Self> {
        Parser::new(text, Dialect::Text, variables, budget).only_expression()
    }

    /// Like [`parse`](Self::parse), but `name(a, b)` and `36°` are kept as [calls](Self::as_call).
    pub(crate) fn parse_calls(text: &str, budget: &Budget) -> Result<Self> {
        Parser::keeping_calls(text, budget).only_expression()
    }
}

impl Relation {
    /// Reads relations and chains such as `0 < k < 1`. Names may have dots in them.
    pub(crate) fn parse_all(text: &str, budget: &Budget) -> Result<Vec<Self>> {
        Parser::new(text, Dialect::Text, &[], budget).relations()
    }

    /// Like [`parse_all`](Self::parse_all), with the calls of [`Expression::parse_calls`].
    pub(crate) fn parse_all_calls(text: &str, budget: &Budget) -> Result<Vec<Self>> {
        Parser::keeping_calls(text, budget).relations()
    }

    /// Reads one relation in these variables.
    pub(super) fn parse_in(text: &str, variables: &[String], budget: &Budget) -> Result<Self> {
        let mut parser = Parser::new(text, Dialect::Text, variables, budget);
        parser.layout = Layout::Commas;
        let (mut links, place) = (Vec::new(), parser.peek().place);
        parser.chain(&mut links)?;
        parser.require_end()?;
        let [relation] = links.try_into().map_err(|_| {
            place.error("this is a chain of relations").with_fix("give one polynomial")
        })?;
        Ok(relation)
    }
}

impl<'a> Parser<'a> {
    fn keeping_calls(text: &'a str, budget: &'a Budget) -> Self {
        let mut parser = Self::new(text, Dialect::Text, &[], budget);
        parser.keeps_calls = true;
        parser
    }

    fn only_expression(mut self) -> Result<Expression> {
        self.layout = Layout::Commas;
        let expression = self.sum()?;
        self.require_end()?;
        Ok(expression)
    }
}

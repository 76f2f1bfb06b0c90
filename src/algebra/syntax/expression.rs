//! Expressions and relations as the user typed them.

use std::cmp::Ordering;
use std::fmt;

use num_rational::BigRational;

use crate::{InputError, Result};

/// A line and a column of the text, both counted from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Place {
    pub(super) line: u32,
    pub(super) column: u32,
}

impl Place {
    pub(super) fn error(self, cause: impl Into<String>) -> InputError {
        InputError::new(cause).at(self.line as usize, self.column as usize)
    }
}

/// A syntax tree. The parser bounds its depth, so it is safe to walk by recursion.
#[derive(Debug, Clone)]
pub(crate) struct Expression {
    pub(super) place: Place,
    pub(super) operation: Operation,
}

#[derive(Debug, Clone)]
pub(super) enum Operation {
    /// Most numbers are small, and a large file has millions of them.
    Whole(u64),
    Number(Box<BigRational>),
    Name(Box<str>),
    Sum(Vec<Expression>),
    Product(Vec<Expression>),
    Negative(Box<Expression>),
    Reciprocal(Box<Expression>),
    Power(Box<Expression>, Box<Expression>),
    SquareRoot(Box<Expression>),
    /// A function that the caller defines, and its arguments.
    Call(Box<(String, Vec<Expression>)>),
}

impl Expression {
    /// The names that occur, from left to right, with repeats.
    pub(crate) fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        self.visit_names(&mut |name, _| names.push(name));
        names
    }

    pub(super) fn visit_names<'a>(&'a self, visit: &mut impl FnMut(&'a str, Place)) {
        match &self.operation {
            Operation::Whole(_) | Operation::Number(_) => {}
            Operation::Name(name) => visit(name, self.place),
            Operation::Sum(parts) | Operation::Product(parts) => {
                parts.iter().for_each(|part| part.visit_names(visit));
            }
            Operation::Negative(inner)
            | Operation::Reciprocal(inner)
            | Operation::SquareRoot(inner) => {
                inner.visit_names(visit);
            }
            Operation::Call(call) => call.1.iter().for_each(|part| part.visit_names(visit)),
            Operation::Power(base, exponent) => {
                base.visit_names(visit);
                exponent.visit_names(visit);
            }
        }
    }

    /// The function and its arguments. An angle in degrees is a call of `°`.
    pub(crate) fn as_call(&self) -> Option<(&str, &[Expression])> {
        if let Operation::Call(call) = &self.operation { Some((&call.0, &call.1)) } else { None }
    }

    pub(crate) fn as_name(&self) -> Option<&str> {
        if let Operation::Name(name) = &self.operation { Some(name) } else { None }
    }

    /// A copy in which `replace` has had its say on each part, from the top down. What it puts in
    /// is not visited.
    pub(crate) fn rewritten(
        &self,
        replace: &mut dyn FnMut(&Self) -> Result<Option<Self>>,
    ) -> Result<Self> {
        if let Some(replacement) = replace(self)? {
            return Ok(replacement);
        }
        let mut one = |part: &Self| part.rewritten(replace);
        let mut all = |parts: &[Self]| parts.iter().map(&mut one).collect::<Result<Vec<_>>>();
        let operation = match &self.operation {
            Operation::Sum(parts) => Operation::Sum(all(parts)?),
            Operation::Product(parts) => Operation::Product(all(parts)?),
            Operation::Call(call) => Operation::Call((call.0.clone(), all(&call.1)?).into()),
            Operation::Negative(inner) => Operation::Negative(one(inner)?.into()),
            Operation::Reciprocal(inner) => Operation::Reciprocal(one(inner)?.into()),
            Operation::SquareRoot(inner) => Operation::SquareRoot(one(inner)?.into()),
            Operation::Power(base, power) => {
                Operation::Power(one(base)?.into(), one(power)?.into())
            }
            leaf => leaf.clone(),
        };
        Ok(Self { place: self.place, operation })
    }

    pub(super) fn as_number(&self) -> Option<BigRational> {
        match &self.operation {
            Operation::Whole(value) => Some(BigRational::from_integer((*value).into())),
            Operation::Number(value) => Some((**value).clone()),
            _ => None,
        }
    }
}

/// How the left side of a relation compares with the right.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    /// Whether the relation holds between two sides that are ordered so.
    pub(crate) fn holds(self, ordering: Ordering) -> bool {
        match self {
            Self::Equal => ordering.is_eq(),
            Self::NotEqual => ordering.is_ne(),
            Self::Less => ordering.is_lt(),
            Self::LessOrEqual => ordering.is_le(),
            Self::Greater => ordering.is_gt(),
            Self::GreaterOrEqual => ordering.is_ge(),
        }
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
        })
    }
}

/// An equation or an inequality. A bare expression is equal to 0; a chain is one relation a link.
#[derive(Debug, Clone)]
pub(crate) struct Relation {
    pub(crate) left: Expression,
    pub(crate) comparison: Comparison,
    pub(crate) right: Expression,
}

impl Relation {
    pub(super) fn require_equation(&self) -> Result<(), InputError> {
        if self.comparison == Comparison::Equal {
            return Ok(());
        }
        let cause = format!("`{}` makes an inequality, and an ideal has none", self.comparison);
        Err(self.left.place.error(cause).with_fix("remove it, or use `varietal solve`"))
    }
}

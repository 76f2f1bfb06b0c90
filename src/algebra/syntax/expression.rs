//! Expressions and relations as the user typed them.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use num_rational::BigRational;

use crate::{InputError, Result};

/// A line and a column of the text, both counted from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Place {
    pub(super) line: u32,
    pub(super) column: u32,
}

impl Place {
    pub(crate) fn error(self, cause: impl Into<String>) -> InputError {
        InputError::new(cause).at(self.line as usize, self.column as usize)
    }
}

/// A syntax tree. The parser bounds its depth, so it is safe to walk by recursion.
#[derive(Debug, Clone)]
pub(crate) struct Expression {
    pub(super) place: Place,
    pub(super) operation: Operation,
}

/// A large file has millions of small numbers and powers of names, so these allocate nothing.
#[derive(Debug, Clone)]
pub(super) enum Operation {
    Whole(i64),
    Number(Box<BigRational>),
    /// To a positive power.
    Name(Arc<str>, u32),
    Sum(Box<[Expression]>),
    Product(Box<[Expression]>),
    Negative(Box<Expression>),
    Reciprocal(Box<Expression>),
    /// The base and the exponent.
    Power(Box<[Expression; 2]>),
    /// The real root of this order, and of two the one that is not negative.
    Root(Box<Expression>, u32),
    Absolute(Box<Expression>),
    /// A function that the caller defines, and its arguments.
    Call(Box<(String, Vec<Expression>)>),
}

impl Operation {
    pub(super) fn at(self, place: Place) -> Expression {
        Expression { place, operation: self }
    }
}

impl Expression {
    /// The names that occur, from left to right, with repeats.
    pub(crate) fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        self.visit_names(&mut |name| names.push(name));
        names
    }

    pub(super) fn visit_names<'a>(&'a self, visit: &mut dyn FnMut(&'a str)) {
        self.visit(0, &mut |part, _| {
            if let Operation::Name(name, _) = &part.operation {
                visit(name);
            }
        });
    }

    /// Passes each part of the tree to `visit`, with its depth.
    pub(super) fn visit<'a>(&'a self, depth: usize, visit: &mut dyn FnMut(&'a Self, usize)) {
        use Operation::{Absolute, Negative, Reciprocal, Root};
        visit(self, depth);
        let parts = match &self.operation {
            Operation::Whole(_) | Operation::Number(_) | Operation::Name(..) => &[][..],
            Operation::Sum(parts) | Operation::Product(parts) => parts,
            Negative(inner) | Reciprocal(inner) | Root(inner, _) | Absolute(inner) => {
                std::slice::from_ref(&**inner)
            }
            Operation::Power(parts) => &parts[..],
            Operation::Call(call) => &call.1,
        };
        parts.iter().for_each(|part| part.visit(depth + 1, visit));
    }

    /// The function and its arguments. An angle in degrees is a call of `°`.
    pub(crate) fn as_call(&self) -> Option<(&str, &[Expression])> {
        if let Operation::Call(call) = &self.operation { Some((&call.0, &call.1)) } else { None }
    }

    pub(crate) fn as_name(&self) -> Option<&str> {
        if let Operation::Name(name, 1) = &self.operation { Some(name) } else { None }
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
        let place = self.place;
        let mut one = |part: &Self| part.rewritten(replace);
        let mut all = |parts: &[Self]| parts.iter().map(&mut one).collect::<Result<Vec<_>>>();
        let operation = match &self.operation {
            Operation::Sum(parts) => Operation::Sum(all(parts)?.into()),
            Operation::Product(parts) => Operation::Product(all(parts)?.into()),
            Operation::Call(call) => Operation::Call((call.0.clone(), all(&call.1)?).into()),
            Operation::Negative(inner) => Operation::Negative(one(inner)?.into()),
            Operation::Reciprocal(inner) => Operation::Reciprocal(one(inner)?.into()),
            Operation::Absolute(inner) => Operation::Absolute(one(inner)?.into()),
            Operation::Root(inner, order) => Operation::Root(one(inner)?.into(), *order),
            Operation::Power(parts) => return Ok(one(&parts[0])?.raised(one(&parts[1])?)),
            Operation::Name(name, exponent @ 2..) => {
                let base = one(&Operation::Name(name.clone(), 1).at(place))?;
                return Ok(base.raised(Operation::Whole((*exponent).into()).at(place)));
            }
            leaf => leaf.clone(),
        };
        Ok(operation.at(place))
    }

    pub(super) fn raised(self, exponent: Self) -> Self {
        if let (Operation::Name(name, 1), Operation::Whole(count)) =
            (&self.operation, &exponent.operation)
            && let Ok(count @ 1..) = u32::try_from(*count)
        {
            return Operation::Name(name.clone(), count).at(self.place);
        }
        let place = self.place;
        Operation::Power([self, exponent].into()).at(place)
    }

    pub(super) fn over(self, divisor: Self) -> Self {
        let (place, below) = (self.place, divisor.place);
        Operation::Product([self, Operation::Reciprocal(divisor.into()).at(below)].into()).at(place)
    }

    /// Whether no name occurs.
    pub(super) fn is_constant(&self) -> bool {
        let mut is_constant = true;
        self.visit_names(&mut |_| is_constant = false);
        is_constant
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
    /// Whether it was typed as one expression, with nothing to compare it with.
    pub(super) fn is_bare(&self) -> bool {
        matches!(self.right.operation, Operation::Whole(0)) && self.right.place == self.left.place
    }

    pub(super) fn require_equation(&self) -> Result<(), InputError> {
        if self.comparison == Comparison::Equal {
            return Ok(());
        }
        let cause = format!("`{}` makes an inequality, and an ideal has none", self.comparison);
        Err(self.left.place.error(cause).with_fix("remove it, or use `varietal solve`"))
    }
}

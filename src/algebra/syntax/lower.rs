//! Relations to polynomial equations and sign conditions.
//!
//! `sqrt(f)` becomes a new variable `s` with `s^2 = f` and `s >= 0`, and other roots likewise;
//! `abs(f)` is `sqrt(f^2)`. A division leaves the
//! condition that the divisor is not zero, even if it later cancels.

use std::borrow::Borrow;

use num_traits::Zero;

use super::expand::Expander;
use super::expression::{Comparison, Expression, Operation, Relation};
use super::fraction::{Condition, Fraction};
use crate::algebra::{Field, Polynomial, Ring};
use crate::{Budget, Result};

/// A system in polynomials alone.
#[derive(Debug, Clone)]
pub(crate) struct Lowered<F: Field> {
    /// The given variables, then one for each root, named `sqrt_1`, `root_2`, ...
    pub(crate) ring: Ring<F>,
    /// What stands under each root. It involves only the variables before that root's own.
    pub(crate) radicands: Vec<Fraction<F>>,
    /// The order of each root.
    pub(crate) root_orders: Vec<u32>,
    /// Each is a product that must vanish, in the factors that were typed, with their exponents.
    /// The file's equations come first, in order, then one for each root.
    pub(crate) equations: Vec<Vec<(Polynomial<F>, u32)>>,
    /// What was divided by, and so must not vanish.
    pub(crate) divisors: Vec<Polynomial<F>>,
    /// The inequalities that were typed, and that each even root is not negative.
    pub(crate) conditions: Vec<Condition<F>>,
}

impl<F: Field> Lowered<F> {
    /// The equations, multiplied out.
    pub(crate) fn generators(&self, budget: &Budget) -> Result<Vec<Polynomial<F>>> {
        let expander = Expander::new(&self.ring, budget);
        self.equations.iter().map(|factors| expander.multiply_out(factors)).collect()
    }

    /// As [`generators`](Self::generators), which take the place of the equations one by one.
    pub(crate) fn take_generators(&mut self, budget: &Budget) -> Result<Vec<Polynomial<F>>> {
        let expander = Expander::new(&self.ring, budget);
        let product = |mut factors: Vec<_>| match factors[..] {
            [(_, 1)] => Ok(factors.swap_remove(0).0),
            _ => expander.multiply_out(&factors),
        };
        self.equations.drain(..).map(product).collect()
    }
}

impl<F: Field> Expander<'_, F> {
    /// The system of `relations`, with the roots and divisors of all that was expanded before.
    pub(crate) fn lower(
        mut self,
        relations: impl IntoIterator<Item: Borrow<Relation>>,
    ) -> Result<Lowered<F>> {
        let mut equations = Vec::new();
        for relation in relations {
            let relation = relation.borrow();
            self.budget.check()?;
            match relation.comparison {
                Comparison::Equal => equations.push(self.equation(relation)?),
                _ => self.inequality(relation)?,
            }
        }
        let mut names = self.ring.variables().to_vec();
        for (number, (radicand, order)) in (1..).zip(&self.radicands) {
            let root = self.ring.variable(names.len());
            let mut power = self.ring.pow(&root, *order, self.budget)?;
            if let Some(denominator) = &radicand.denominator {
                power = self.ring.mul(&power, denominator, self.budget)?;
            }
            equations.push(vec![(self.ring.sub(&power, &radicand.numerator), 1)]);
            let mut name = format!("{}_{number}", if *order == 2 { "sqrt" } else { "root" });
            while self.ring.variables().contains(&name) {
                name.push('_');
            }
            names.push(name);
        }
        let (radicands, root_orders) = self.radicands.into_iter().unzip();
        Ok(Lowered {
            ring: Ring::new(self.ring.field(), names, self.ring.order()),
            radicands,
            root_orders,
            equations,
            divisors: self.divisors.into_iter().collect(),
            conditions: self.conditions.into_iter().collect(),
        })
    }

    fn equation(&mut self, relation: &Relation) -> Result<Vec<(Polynomial<F>, u32)>> {
        if !relation.right.as_number().is_some_and(|value| value.is_zero()) {
            return Ok(vec![(self.difference(relation)?.numerator, 1)]);
        }
        let mut factors = Vec::new();
        self.typed_factors(&relation.left, &mut factors)?;
        // Whoever multiplies these out must meet the limits here, where the place is known.
        if factors.len() > 1 || factors[0].1 > 1 {
            self.fraction(&relation.left)?;
        }
        Ok(factors)
    }

    fn typed_factors(
        &mut self,
        expression: &Expression,
        factors: &mut Vec<(Polynomial<F>, u32)>,
    ) -> Result<()> {
        match &expression.operation {
            Operation::Product(parts) => {
                return parts.iter().try_for_each(|part| self.typed_factors(part, factors));
            }
            Operation::Negative(inner) => {
                factors.push((self.ring.neg(&self.ring.one()), 1));
                return self.typed_factors(inner, factors);
            }
            Operation::Name(name, count @ 2..) => {
                let base = Operation::Name(name.clone(), 1).at(expression.place);
                factors.push((self.fraction(&base)?.numerator, *count));
                return Ok(());
            }
            Operation::Power(parts) => {
                let [base, exponent] = &**parts;
                let exponent = self.exponent(exponent)?;
                if let (true, Ok(count @ 1..)) =
                    (exponent.is_integer(), u32::try_from(exponent.numer()))
                {
                    factors.push((self.fraction(base)?.numerator, count));
                    return Ok(());
                }
            }
            _ => {}
        }
        factors.push((self.fraction(expression)?.numerator, 1));
        Ok(())
    }

    fn multiply_out(&self, factors: &[(Polynomial<F>, u32)]) -> Result<Polynomial<F>> {
        match factors {
            [] => Ok(self.ring.one()),
            [(factor, 1)] => Ok(factor.clone()),
            [(factor, exponent)] => self.ring.pow(factor, *exponent, self.budget),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                self.ring.mul(&self.multiply_out(left)?, &self.multiply_out(right)?, self.budget)
            }
        }
    }

    fn inequality(&mut self, relation: &Relation) -> Result<()> {
        let (comparison, place) = (relation.comparison, relation.left.place);
        let Fraction { numerator, denominator } = self.difference(relation)?;
        let polynomial = if comparison == Comparison::NotEqual {
            numerator
        } else {
            self.require_ordered_field(&format!("`{comparison}`"), place)?;
            // A quotient has the sign of the product.
            self.times(numerator, denominator.as_ref(), place)?
        };
        self.conditions.insert(Condition { polynomial, comparison });
        Ok(())
    }
}

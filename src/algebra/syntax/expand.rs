//! Trees to quotients of polynomials.

use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};
use rustc_hash::FxHashMap;

use super::expression::{Comparison, Expression, Operation, Place, Relation};
use super::fraction::{Condition, Fraction};
use super::radical::root_of_number;
use super::{names, size};
use crate::algebra::{Field, Monomial, Order, Polynomial, Rationals, Ring};
use crate::{Budget, Error, Result};

/// Expands expressions, and gathers what their square roots and divisions take for granted.
pub(crate) struct Expander<'a, F: Field> {
    pub(super) ring: &'a Ring<F>,
    pub(super) budget: &'a Budget,
    indices: FxHashMap<&'a str, usize>,
    pub(super) polynomials_only: bool,
    /// Of a root. Callers that know only square roots leave it at 2.
    pub(super) highest_order: u32,
    /// The radicand and the order of each variable after the ring's own.
    pub(super) radicands: indexmap::IndexSet<(Fraction<F>, u32)>,
    pub(super) divisors: indexmap::IndexSet<Polynomial<F>>,
    pub(super) conditions: indexmap::IndexSet<Condition<F>>,
}

impl<'a, F: Field> Expander<'a, F> {
    pub(crate) fn new(ring: &'a Ring<F>, budget: &'a Budget) -> Self {
        let indices = ring.variables().iter().map(String::as_str).zip(0..).collect();
        let (radicands, divisors, conditions) = Default::default();
        Self {
            ring,
            budget,
            indices,
            polynomials_only: false,
            highest_order: 2,
            radicands,
            divisors,
            conditions,
        }
    }

    /// An expander that refuses square roots and division by variables.
    pub(super) fn polynomials_only(ring: &'a Ring<F>, budget: &'a Budget) -> Self {
        Self { polynomials_only: true, ..Self::new(ring, budget) }
    }

    /// The value of `expression`, in the ring that [`lower`](Self::lower) will return.
    pub(crate) fn fraction(&mut self, expression: &Expression) -> Result<Fraction<F>> {
        let place = expression.place;
        match &expression.operation {
            Operation::Whole(value) => Ok(self
                .ring
                .constant(self.number(&BigRational::from_integer((*value).into()), place)?)
                .into()),
            Operation::Number(value) => Ok(self.ring.constant(self.number(value, place)?).into()),
            Operation::Name(..) => self.monomial(std::slice::from_ref(expression)),
            Operation::Sum(terms) => self.sum(terms, place),
            Operation::Product(factors) => self.product(factors, place),
            Operation::Negative(inner) => self.fraction(inner).map(|value| self.negative(value)),
            Operation::Reciprocal(inner) => {
                let value = self.fraction(inner)?;
                self.reciprocal(value, place)
            }
            Operation::Power(parts) => self.power(&parts[0], &parts[1]),
            Operation::Call(call) => {
                let error = place.error(format!("{} cannot be used here", call.0));
                Err(error.with_fix("write its value").into())
            }
            Operation::Root(inner, order) => {
                self.fraction(inner).and_then(|value| self.root(value, *order, place))
            }
            Operation::Absolute(inner) => {
                self.fraction(inner).and_then(|value| self.absolute(value, place))
            }
        }
    }

    /// How many different square roots, and how many different divisors, have been met so far.
    pub(crate) fn roots_and_divisors(&self) -> (usize, usize) {
        (self.radicands.len(), self.divisors.len())
    }

    /// The left side minus the right.
    pub(super) fn difference(&mut self, relation: &Relation) -> Result<Fraction<F>> {
        let (left, right) = (self.fraction(&relation.left)?, self.fraction(&relation.right)?);
        self.add(left, self.negative(right), relation.left.place)
    }

    fn number(&self, value: &BigRational, place: Place) -> Result<F::Element> {
        self.ring.field().rational(value).ok_or_else(|| self.division_by_zero(place))
    }

    fn index(&self, name: &str, place: Place) -> Result<usize> {
        let unknown = || names::unknown_name(name, place, self.ring.variables()).into();
        self.indices.get(name).copied().ok_or_else(unknown)
    }

    fn negative(&self, value: Fraction<F>) -> Fraction<F> {
        Fraction { numerator: self.ring.neg(&value.numerator), ..value }
    }

    /// Polynomial terms are sorted once, at the end, so a long sum takes time n log n.
    fn sum(&mut self, parts: &[Expression], place: Place) -> Result<Fraction<F>> {
        let mut terms = Vec::with_capacity(parts.len());
        let mut quotients = Fraction::from(Polynomial::zero());
        for (count, part) in parts.iter().enumerate() {
            if count % 256 == 255 {
                self.budget.check()?;
            }
            let part = self.fraction(part)?;
            if part.denominator.is_some() {
                quotients = self.add(quotients, part, place)?;
            } else {
                let part = part.numerator.into_terms().into_iter();
                terms.extend(part.map(|term| (term.coefficient, term.monomial)));
            }
        }
        self.add(self.ring.polynomial(terms).into(), quotients, place)
    }

    fn add(&self, a: Fraction<F>, b: Fraction<F>, place: Place) -> Result<Fraction<F>> {
        if b.numerator.is_zero() {
            return Ok(a);
        }
        if a.denominator == b.denominator {
            return Ok(Fraction { numerator: self.ring.add(&a.numerator, &b.numerator), ..a });
        }
        let left = self.times(a.numerator, b.denominator.as_ref(), place)?;
        let right = self.times(b.numerator, a.denominator.as_ref(), place)?;
        let denominator = self.common(a.denominator, b.denominator, place)?;
        Ok(Fraction { numerator: self.ring.add(&left, &right), denominator })
    }

    /// Multiplies in a balanced tree, so a long product takes time n log n too.
    fn product(&mut self, factors: &[Expression], place: Place) -> Result<Fraction<F>> {
        if let [only] = factors {
            return self.fraction(only);
        }
        let is_name = |factor: &&Expression| matches!(factor.operation, Operation::Name(..));
        let (left, right) = match factors.iter().rev().take_while(is_name).count() {
            0 => factors.split_at(factors.len() / 2),
            names if names == factors.len() => return self.monomial(factors),
            names => factors.split_at((factors.len() - names).min(factors.len() / 2).max(1)),
        };
        let (a, b) = (self.product(left, place)?, self.product(right, place)?);
        Ok(Fraction {
            numerator: self.times(a.numerator, Some(&b.numerator), place)?,
            denominator: self.common(a.denominator, b.denominator, place)?,
        })
    }

    /// A product of powers of names.
    fn monomial(&self, factors: &[Expression]) -> Result<Fraction<F>> {
        let mut powers = std::collections::BTreeMap::<usize, u32>::new();
        for Expression { place, operation } in factors {
            let Operation::Name(name, exponent) = operation else { continue };
            let power = powers.entry(self.index(name, *place)?).or_default();
            *power = power
                .checked_add(*exponent)
                .ok_or_else(|| placed(Monomial::overflow().into(), *place))?;
        }
        Ok(self.ring.polynomial([(self.ring.field().one(), Monomial::from_sorted(powers))]).into())
    }

    fn common(
        &self,
        a: Option<Polynomial<F>>,
        b: Option<Polynomial<F>>,
        place: Place,
    ) -> Result<Option<Polynomial<F>>> {
        let Some(a) = a else { return Ok(b) };
        self.times(a, b.as_ref(), place).map(Some)
    }

    /// `f * g`, where `None` stands for 1.
    pub(super) fn times(
        &self,
        f: Polynomial<F>,
        g: Option<&Polynomial<F>>,
        place: Place,
    ) -> Result<Polynomial<F>> {
        let Some(g) = g else { return Ok(f) };
        size::check_product(self.ring.field(), &f, g, place)?;
        let product = match g.terms() {
            [term] => self.ring.mul_term(&f, term),
            _ => self.ring.mul(&f, g, self.budget),
        };
        product.map_err(|error| placed(error, place))
    }

    fn reciprocal(&mut self, value: Fraction<F>, place: Place) -> Result<Fraction<F>> {
        let Fraction { numerator: divisor, denominator } = value;
        let Some(lead) = divisor.leading_term() else { return Err(self.division_by_zero(place)) };
        let numerator = denominator.unwrap_or_else(|| self.ring.one());
        if divisor.is_constant() {
            let inverse = self.ring.field().inv(&lead.coefficient);
            return Ok(self.ring.scale(&numerator, &inverse).into());
        }
        if self.polynomials_only {
            let error = place.error("a polynomial cannot have a variable in a denominator");
            return Err(error.with_fix("multiply through by it").into());
        }
        self.divisors.insert(self.ring.monic(&divisor));
        Ok(Fraction { numerator, denominator: Some(divisor) })
    }

    fn division_by_zero(&self, place: Place) -> Error {
        let fix = match self.ring.field().characteristic() {
            0 => "correct the divisor".into(),
            p => format!("every multiple of {p} is zero in GF({p})"),
        };
        place.error("division by zero").with_fix(fix).into()
    }

    fn power(&mut self, base: &Expression, exponent: &Expression) -> Result<Fraction<F>> {
        let (place, exponent) = (exponent.place, self.exponent(exponent)?);
        let Some(count) = exponent.numer().magnitude().to_u32() else {
            return Err(placed(Monomial::overflow().into(), place));
        };
        let mut value = self.fraction(base)?;
        if !exponent.is_integer() {
            value = self.root(value, exponent.denom().to_u32().unwrap_or(u32::MAX), place)?;
        }
        if exponent.is_negative() {
            value = self.reciprocal(value, place)?;
        }
        self.raised(value, count, place)
    }

    pub(super) fn raised(
        &self,
        value: Fraction<F>,
        count: u32,
        place: Place,
    ) -> Result<Fraction<F>> {
        let raise = |f: &Polynomial<F>| {
            size::check_power(self.ring.field(), f, count, place)?;
            self.ring.pow(f, count, self.budget).map_err(|error| placed(error, place))
        };
        let denominator =
            value.denominator.as_ref().filter(|_| count > 0).map(raise).transpose()?;
        Ok(Fraction { numerator: raise(&value.numerator)?, denominator })
    }

    /// An exponent is a rational number, whatever the field.
    pub(super) fn exponent(&self, exponent: &Expression) -> Result<BigRational> {
        if let Some(value) = exponent.as_number() {
            return Ok(value);
        }
        if !exponent.is_constant() {
            let error = exponent.place.error("this exponent has a variable in it");
            return Err(error.with_fix("use a number, as in x^2").into());
        }
        let constants = Ring::numbered(Rationals, 0, Order::Lex);
        let value = Expander::polynomials_only(&constants, self.budget).fraction(exponent)?;
        Ok(value.numerator.leading_term().map(|term| term.coefficient.clone()).unwrap_or_default())
    }

    fn absolute(&mut self, value: Fraction<F>, place: Place) -> Result<Fraction<F>> {
        self.require_ordered_field("an absolute value", place)?;
        self.root(self.raised(value, 2, place)?, 2, place)
    }

    fn root(&mut self, mut radicand: Fraction<F>, order: u32, place: Place) -> Result<Fraction<F>> {
        self.require_ordered_field("a real root, such as sqrt,", place)?;
        if order > self.highest_order {
            let cause =
                format!("this exponent or root is past the limit of order {}", self.highest_order);
            return Err(place
                .error(cause)
                .with_fix("name the root as a variable s, as in s^3 = x")
                .into());
        }
        let field = self.ring.field();
        let element = |value: BigRational| field.rational(&value).expect("the field is Q");
        let mut outside = field.one();
        if radicand.denominator.is_none() && radicand.numerator.is_constant() {
            let Some(term) = radicand.numerator.leading_term() else { return Ok(radicand) };
            let (factor, rest) =
                root_of_number(&field.to_rational(&term.coefficient), order, place)?;
            outside = element(factor);
            if rest.is_one() {
                return Ok(self.ring.constant(outside).into());
            }
            radicand = self.ring.constant(element(rest)).into();
        }
        if self.polynomials_only {
            let error = place.error("a polynomial cannot have a square root or any other in it");
            return Err(error.with_fix("name the root as a variable s, with s^2 = ...").into());
        }
        let index = self.ring.variables().len() + self.radicands.insert_full((radicand, order)).0;
        let root = self.ring.variable(index);
        let value = self.ring.scale(&root, &outside);
        if order.is_multiple_of(2) {
            self.conditions
                .insert(Condition { polynomial: root, comparison: Comparison::GreaterOrEqual });
        }
        Ok(value.into())
    }

    pub(super) fn require_ordered_field(&self, what: &str, place: Place) -> Result<()> {
        match self.ring.field().characteristic() {
            0 => Ok(()),
            p => {
                let error = place.error(format!("{what} has no meaning in GF({p})"));
                Err(error.with_fix("use equations and `!=`, or work over Q").into())
            }
        }
    }
}

/// Gives a place to an error of the arithmetic, which knows of none.
fn placed(error: Error, place: Place) -> Error {
    match error {
        Error::Input(error) => error.at(place.line as usize, place.column as usize).into(),
        other => other,
    }
}

//! A real solution of a stage, which answers in the system's variables.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::algebra::real::{Interval, RealNumber};
use crate::algebra::syntax::Fraction;
use crate::algebra::{Monomial, Order, Rationals, Ring};
use crate::circles::plane::{
    Inequality, Poly, RING, as_rational, not_negative, substituted, uses_only,
};
use crate::circles::problem::Extension;
use crate::solve::{Point, Problem, RealSolutions};
use crate::{Budget, Result};

/// A minimal polynomial above this degree is reduced before the core gets it: in many variables,
/// F4 would spend most of its time on bringing it down.
const HIGHEST_PIN: u64 = 6;

#[derive(Debug, Clone)]
pub(in crate::circles) struct Located {
    pub(super) point: Point,
    /// One that the point solves.
    pub(super) problem: Arc<Problem>,
    /// In the problem's variables; `None` for a variable of a later stage.
    pub(super) values: Vec<Option<Poly>>,
}

impl Located {
    pub(super) fn knows(&self, variable: usize) -> bool {
        self.values[variable].is_some()
    }

    /// How many of the system's variables, from the first on, have a value.
    pub(in crate::circles) fn count(&self) -> usize {
        self.values.iter().take_while(|value| value.is_some()).count()
    }

    /// The degree over Q of a field that holds every coordinate.
    pub(in crate::circles) fn degree(&self) -> usize {
        self.point.degree()
    }

    /// The core's point, and `f` in its variables.
    pub(in crate::circles) fn in_core(&self, f: &Poly, budget: &Budget) -> Result<(&Point, Poly)> {
        Ok((&self.point, self.local(f, budget)?))
    }

    pub(in crate::circles) fn sign(&self, f: &Poly, budget: &Budget) -> Result<Ordering> {
        self.point.sign(&self.local(f, budget)?, budget)
    }

    pub(in crate::circles) fn enclose(
        &self,
        f: &Poly,
        bits: usize,
        budget: &Budget,
    ) -> Result<Interval> {
        self.point.enclose(&self.local(f, budget)?, bits, budget)
    }

    /// The denominator must not vanish here.
    pub(in crate::circles) fn value(
        &self,
        quotient: &Fraction<Rationals>,
        budget: &Budget,
    ) -> Result<RealNumber> {
        let numerator = self.local(&quotient.numerator, budget)?;
        let denominator =
            quotient.denominator.as_ref().map(|f| self.local(f, budget)).transpose()?;
        self.point.value(&Fraction { numerator, denominator }, budget)
    }

    pub(in crate::circles) fn coordinate(
        &self,
        variable: usize,
        budget: &Budget,
    ) -> Result<RealNumber> {
        self.value(&RING.variable(variable).into(), budget)
    }

    /// Of a coordinate, in its own variable.
    pub(super) fn minimal_polynomial(&self, variable: usize, budget: &Budget) -> Result<Poly> {
        Ok(minimal_polynomial(&self.coordinate(variable, budget)?, variable))
    }

    /// This solution with values for more variables, if any real ones meet their conditions.
    pub(in crate::circles) fn extended(
        &self,
        more: &Extension,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        if let Some(plain) = self.substituting(more, budget)? {
            for Inequality { polynomial, comparison } in &more.conditions {
                if !comparison.holds(plain.sign(polynomial, budget)?) {
                    return Ok(None);
                }
            }
            return Ok(Some(plain));
        }
        let own = self.problem.ring.variables().len();
        let mut values = self.values[..more.variables.start].to_vec();
        values.extend((own..).take(more.variables.len()).map(|new| Some(RING.variable(new))));
        let local = |f: &Poly| substituted(f, |variable| values[variable].as_ref(), budget);
        let mut problem = self.alone(budget)?;
        problem.ring = Ring::numbered(Rationals, own + more.variables.len(), Order::DegRevLex);
        for equation in &more.equations {
            problem.equations.push(vec![local(equation)?]);
        }
        for condition in &more.conditions {
            problem
                .conditions
                .push(Inequality { polynomial: local(&condition.polynomial)?, ..*condition });
        }
        let point = match problem.real_solutions(budget)? {
            RealSolutions::Finite(points) => points.into_iter().next(),
            RealSolutions::Infinite(family) => Some(family.witness),
        };
        Ok(point.map(|point| Self { point, problem: problem.into(), values }))
    }

    /// The extension, if each of its equations gives a variable as a polynomial in those before it.
    /// That needs no call of the core.
    fn substituting(&self, more: &Extension, budget: &Budget) -> Result<Option<Self>> {
        let mut plain = self.clone();
        if more.variables.is_empty() || more.variables.len() != more.equations.len() {
            return Ok(more.variables.is_empty().then_some(plain));
        }
        plain.values.truncate(more.variables.start);
        for (variable, f) in more.variables.clone().zip(&more.equations) {
            let slope = Some(RING.derivative(f, variable)).filter(|slope| !slope.is_zero());
            let slope = slope.as_ref().and_then(as_rational);
            let Some(slope) = slope.filter(|_| uses_only(f, |other| other <= variable)) else {
                return Ok(None);
            };
            let value = RING.sub(&RING.variable(variable), &RING.scale(f, &slope.recip()));
            plain.values.push(Some(plain.local(&value, budget)?));
        }
        Ok(Some(plain))
    }

    /// The problem whose only real solution this is.
    fn alone(&self, budget: &Budget) -> Result<Problem> {
        let mut problem =
            Problem { conditions: Vec::new(), roots: 0, ..Problem::clone(&self.problem) };
        let mut pins = Vec::new();
        for variable in 0..problem.ring.variables().len() {
            let (pin, bounds) = held_at(&self.point.coordinate(variable, budget)?, variable);
            pins.push(pin);
            problem.conditions.extend(bounds);
        }
        let pins = lowered(pins, &problem, budget)?;
        problem.equations.extend(pins.into_iter().map(|pin| vec![pin]));
        Ok(problem)
    }

    fn local(&self, f: &Poly, budget: &Budget) -> Result<Poly> {
        debug_assert!(uses_only(f, |variable| self.knows(variable)));
        substituted(f, |variable| self.values[variable].as_ref(), budget)
    }
}

/// An equation and conditions that only this value of the variable meets.
pub(super) fn held_at(value: &RealNumber, variable: usize) -> (Poly, Vec<Inequality>) {
    let [low, high] = <[_; 2]>::from(value.isolating_interval()).map(|end| RING.constant(end));
    let x = RING.variable(variable);
    let bounds = [RING.sub(&x, &low), RING.sub(&high, &x)].map(not_negative);
    (
        minimal_polynomial(value, variable),
        if value.as_rational().is_some() { Vec::new() } else { bounds.into() },
    )
}

fn minimal_polynomial(number: &RealNumber, variable: usize) -> Poly {
    let coefficients = (0..).zip(number.minimal_polynomial().into_iter().rev());
    RING.polynomial(coefficients.map(|(power, c)| (c.into(), Monomial::power(variable, power))))
}

/// Polynomials of low degree that say the same as these univariate ones, given the problem's equations.
pub(super) fn lowered(pins: Vec<Poly>, problem: &Problem, budget: &Budget) -> Result<Vec<Poly>> {
    let (high, mut low): (Vec<_>, Vec<_>) =
        pins.into_iter().partition(|pin| pin.degree() > HIGHEST_PIN);
    if high.is_empty() {
        return Ok(low);
    }
    let settled = problem.equations.iter().filter(|factors| factors.len() == 1);
    let basis =
        problem.ledger.basis(&problem.ring, &Vec::from_iter(settled.flatten().cloned()), budget)?;
    for pin in high {
        let variable = RING.variable(pin.variables()[0]);
        let (mut value, mut terms) = (Poly::zero(), pin.terms().iter().peekable());
        for degree in (0..=pin.degree()).rev() {
            value = basis.normal_form(&RING.mul(&value, &variable, budget)?, budget)?;
            if let Some(term) = terms.next_if(|term| term.monomial.degree() == degree) {
                value = RING.add(&value, &RING.constant(term.coefficient.clone()));
            }
        }
        low.push(value);
    }
    Ok(low)
}

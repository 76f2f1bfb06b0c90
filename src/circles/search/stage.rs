//! One call of the core, and the way back from its variables to the system's.

use std::cmp::Ordering;

use super::case::Case;
use super::hints::Hints;
use super::{Moving, Step, sketch};
use crate::algebra::real::{Interval, RealNumber};
use crate::algebra::syntax::{Condition, Fraction};
use crate::algebra::{Monomial, Order, Rationals, Ring};
use crate::circles::plane::{Poly, RING, substituted, uses_only};
use crate::solve::{Family, Point, Problem, RealSolutions};
use crate::{Budget, Result, groebner};

/// Each radius that is inverted from the start costs a variable; past this many, the core is left
/// to invert those that turn out to vanish.
const MOST_INVERTED: usize = 2;
/// A minimal polynomial above this degree is reduced before later stages get it: in many variables,
/// F4 would spend most of its time on bringing it down.
const HIGHEST_PIN: u64 = 6;

/// The part of a case that involves only some variables, in a ring of just those.
pub(super) struct Stage {
    /// In increasing order.
    variables: Vec<usize>,
    pub(super) problem: Problem,
}

/// A real solution of a stage, which answers in the system's variables.
#[derive(Debug, Clone)]
pub(in crate::circles) struct Located {
    point: Point,
    /// In the stage's variables; `None` for a variable of a later stage.
    values: Vec<Option<Poly>>,
}

impl Stage {
    pub(super) fn new(
        case: &Case,
        included: &[bool],
        hints: &Hints,
        budget: &Budget,
    ) -> Result<Self> {
        let variables: Vec<usize> =
            case.unknowns().filter(|&variable| included[variable]).collect();
        let ring = Ring::numbered(Rationals, variables.len(), Order::DegRevLex);
        let local = |f: &Poly| localized(f, &variables);
        let condition =
            |c: &Condition<_>| Some(Condition { polynomial: local(&c.polynomial)?, ..*c });
        let mut problem = Problem::new(ring);
        problem.equations.extend(
            case.equations.iter().filter_map(|factors| factors.iter().map(local).collect()),
        );
        problem.equations.extend(case.implied.iter().filter_map(|f| Some(vec![local(f)?])));
        problem.conditions.extend(case.conditions.iter().filter_map(condition));
        if let Some(mut near) = hints.condition(|variable| local(&case.values[variable]).is_some())
        {
            near.polynomial =
                substituted(&near.polynomial, |variable| case.values.get(variable), budget)?;
            problem.conditions.extend(condition(&near));
        }
        let open =
            case.radii.iter().filter(|radius| !uses_only(radius, |variable| case.pinned[variable]));
        let radii: indexmap::IndexSet<Poly> =
            open.filter_map(|radius| local(&RING.monic(radius))).collect();
        if radii.len() <= MOST_INVERTED {
            problem.nonzero.extend(radii);
        }
        problem.roots =
            variables.iter().filter(|&&variable| variable >= case.first_auxiliary).count();
        problem.near = variables.iter().map(|&variable| hints.rough_value(variable)).collect();
        Ok(Self { variables, problem })
    }

    pub(super) fn has_too_few_equations(&self) -> bool {
        self.problem.equations.len() < self.variables.len()
    }

    /// Points the core to a rough solution, and says whether one was found.
    pub(super) fn sketch(&mut self, budget: &Budget) -> Result<bool> {
        let Some(point) = sketch::admissible_point(&self.problem, budget)? else {
            return Ok(false);
        };
        self.problem.near = point.into_iter().map(Some).collect();
        Ok(true)
    }

    /// Polynomials of low degree that say the same as these univariate ones, given this stage.
    pub(super) fn lowered(&self, pins: Vec<Poly>, budget: &Budget) -> Result<Vec<Poly>> {
        let (high, mut low): (Vec<_>, Vec<_>) =
            pins.into_iter().partition(|pin| pin.degree() > HIGHEST_PIN);
        if high.is_empty() {
            return Ok(low);
        }
        let basis = groebner::basis(&self.problem.ring, &self.problem.equations.concat(), budget)?;
        for pin in high.iter().filter_map(|pin| localized(pin, &self.variables)) {
            let variable = RING.variable(pin.variables()[0]);
            let (mut value, mut terms) = (Poly::zero(), pin.terms().iter().peekable());
            for degree in (0..=pin.degree()).rev() {
                value = basis.normal_form(&RING.mul(&value, &variable, budget)?, budget)?;
                if let Some(term) = terms.next_if(|term| term.monomial.degree() == degree) {
                    value = RING.add(&value, &RING.constant(term.coefficient.clone()));
                }
            }
            low.push(RING.renamed(&value, |local| self.variables[local]));
        }
        Ok(low)
    }

    /// A solution near the family's witness whose free values are short decimals, or else that one.
    fn plain_member(&self, family: &Family, budget: &Budget) -> Result<Point> {
        for places in 0..4 {
            let mut problem = self.problem.clone();
            for variable in family.free.iter().map(|&variable| RING.variable(variable)) {
                let rough = family.witness.enclose(&variable, 64, budget)?.to_f64();
                let rough = if rough.is_finite() { rough } else { 1.0 };
                let rounded = RING.parse(&format!("{rough:.places$e}"))?;
                problem.equations.push(vec![RING.sub(&variable, &rounded)]);
            }
            if let RealSolutions::Finite(points) = problem.real_solutions(budget)?
                && let Some(point) = points.into_iter().next()
            {
                return Ok(point);
            }
        }
        Ok(family.witness.clone())
    }

    pub(super) fn locate(&self, point: Point, case: &Case) -> Located {
        Located {
            point,
            values: case.values.iter().map(|f| localized(f, &self.variables)).collect(),
        }
    }

    pub(super) fn moving(&self, family: Family, case: &Case, budget: &Budget) -> Result<Moving> {
        let member = self.locate(self.plain_member(&family, budget)?, case);
        let witness = self.locate(family.witness, case);
        let stays = |variable: &usize| {
            witness.values[*variable]
                .as_ref()
                .is_some_and(|f| uses_only(f, |local| !family.moving.contains(&local)))
        };
        Ok(Moving {
            dimension: family.dimension,
            free: family.free.iter().map(|&local| self.variables[local]).collect(),
            moving: (0..case.values.len()).filter(|variable| !stays(variable)).collect(),
            witness,
            member,
        })
    }

    pub(super) fn step(&self, solutions: &RealSolutions) -> Step {
        let (variables, problem) = (self.variables.clone(), self.problem.clone());
        Step::Solved { variables, problem, solutions: solutions.clone() }
    }
}

/// `f` with each variable replaced by its position among `variables`, if all are there.
fn localized(f: &Poly, variables: &[usize]) -> Option<Poly> {
    let position = |variable| variables.binary_search(&variable);
    uses_only(f, |variable| position(variable).is_ok())
        .then(|| RING.renamed(f, |v| position(v).unwrap_or_default()))
}

impl Located {
    pub(super) fn knows(&self, variable: usize) -> bool {
        self.values[variable].is_some()
    }

    /// The degree over Q of a field that holds every coordinate.
    pub(in crate::circles) fn degree(&self) -> usize {
        self.point.degree()
    }

    /// The core's point, and `f` in its variables.
    #[allow(dead_code)]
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
        let coefficients =
            self.coordinate(variable, budget)?.minimal_polynomial().into_iter().rev();
        Ok(RING.polynomial(
            (0..).zip(coefficients).map(|(power, c)| (c.into(), Monomial::power(variable, power))),
        ))
    }

    fn local(&self, f: &Poly, budget: &Budget) -> Result<Poly> {
        debug_assert!(uses_only(f, |variable| self.knows(variable)));
        substituted(f, |variable| self.values[variable].as_ref(), budget)
    }
}

//! One call of the core, and the way back from its variables to the system's.

use std::sync::Arc;

use super::case::Case;
use super::hints::Hints;
use super::located::{Located, lowered};
use super::{Moving, Step, sketch};
use crate::algebra::syntax::Condition;
use crate::algebra::{Order, Rationals, Ring};
use crate::circles::plane::{Poly, RING, substituted, uses_only};
use crate::solve::{Family, Point, Problem, RealSolutions};
use crate::{Budget, Result};

/// Each radius that is inverted from the start costs a variable; past this many, the core is left
/// to invert those that turn out to vanish.
const MOST_INVERTED: usize = 2;

/// The part of a case that involves only some variables, in a ring of just those.
pub(super) struct Stage {
    /// In increasing order.
    variables: Vec<usize>,
    pub(super) problem: Arc<Problem>,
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
        Ok(Self { variables, problem: problem.into() })
    }

    pub(super) fn has_too_few_equations(&self) -> bool {
        self.problem.equations.len() < self.variables.len()
    }

    /// Points the core to a rough solution, and says whether one was found.
    pub(super) fn sketch(&mut self, budget: &Budget) -> Result<bool> {
        let Some(point) = sketch::admissible_point(&self.problem, budget)? else {
            return Ok(false);
        };
        Arc::make_mut(&mut self.problem).near = point.into_iter().map(Some).collect();
        Ok(true)
    }

    /// Polynomials of low degree that say the same as these univariate ones, given this stage.
    pub(super) fn lowered(&self, pins: &[Poly], budget: &Budget) -> Result<Vec<Poly>> {
        let pins = pins.iter().filter_map(|pin| localized(pin, &self.variables)).collect();
        let lowered = lowered(pins, &self.problem, budget)?;
        Ok(lowered.iter().map(|pin| RING.renamed(pin, |local| self.variables[local])).collect())
    }

    /// A solution near the family's witness whose free values are short decimals, or else that one.
    fn plain_member(&self, family: &Family, budget: &Budget) -> Result<Point> {
        for places in 0..4 {
            let mut problem = Problem::clone(&self.problem);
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
            problem: self.problem.clone(),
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
        let (variables, problem) = (self.variables.clone(), Problem::clone(&self.problem));
        Step::Solved { variables, problem, solutions: solutions.clone() }
    }
}

/// `f` with each variable replaced by its position among `variables`, if all are there.
fn localized(f: &Poly, variables: &[usize]) -> Option<Poly> {
    let position = |variable| variables.binary_search(&variable);
    uses_only(f, |variable| position(variable).is_ok())
        .then(|| RING.renamed(f, |v| position(v).unwrap_or_default()))
}

//! One call of the core, and the way back from its variables to the system's.

use std::sync::Arc;

use num_traits::Zero;

use super::case::Case;
use super::hints::Hints;
use super::located::{Located, lowered};
use super::{Moving, Step, climb, sketch};
use crate::algebra::syntax::{Condition, Fraction};
use crate::algebra::{Order, Rationals, Ring};
use crate::circles::plane::{Poly, RING, as_rational, substituted, uses_only};
use crate::circles::problem::Objective;
use crate::solve::extrema::{Optimum, Sense, optimum};
use crate::solve::{Family, Point, Problem, ProofLedger, RealSolutions};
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
        ledger: &ProofLedger,
        budget: &Budget,
    ) -> Result<Self> {
        let variables: Vec<usize> =
            case.unknowns().filter(|&variable| included[variable]).collect();
        let ring = Ring::numbered(Rationals, variables.len(), Order::DegRevLex);
        let local = |f: &Poly| localized(f, &variables);
        let condition =
            |c: &Condition<_>| Some(Condition { polynomial: local(&c.polynomial)?, ..*c });
        let mut problem = Problem { ledger: ledger.clone(), ..Problem::new(ring) };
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
        // An auxiliary variable may have to be a free one if substitution has put it in the place of
        // one of the file's, or if its defining equation belongs to a later stage.
        let is_last = variables.len() == case.unknowns().count();
        let follows = |&&variable: &&usize| {
            let own = &case.values[..case.first_auxiliary];
            let is_unused = || own.iter().all(|value| uses_only(value, |other| other != variable));
            variable >= case.first_auxiliary && (case.pinned[variable] || is_last && is_unused())
        };
        problem.roots = variables.iter().rev().take_while(follows).count();
        problem.near = variables.iter().map(|&variable| hints.rough_value(variable)).collect();
        Ok(Self { variables, problem: problem.into() })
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

    /// The objective in the variables of a last stage.
    fn function(
        &self,
        objective: &Objective,
        case: &Case,
        budget: &Budget,
    ) -> Result<Fraction<Rationals>> {
        let local = |f: &Poly| -> Result<Poly> {
            let f = substituted(f, |variable| case.values.get(variable), budget)?;
            Ok(localized(&f, &self.variables).expect("the last stage has every variable"))
        };
        let Fraction { numerator, denominator } = &objective.function;
        let (numerator, denominator) =
            (local(numerator)?, denominator.as_ref().map(local).transpose()?);
        Ok(
            match denominator.as_ref().and_then(as_rational).filter(|constant| !constant.is_zero())
            {
                Some(constant) => RING.scale(&numerator, &constant.recip()).into(),
                None => Fraction { numerator, denominator },
            },
        )
    }

    pub(super) fn optimum(
        &self,
        objective: &Objective,
        case: &Case,
        budget: &Budget,
    ) -> Result<Optimum> {
        let function = self.function(objective, case, budget)?;
        let nonzero = Vec::from_iter(function.denominator.clone());
        let problem = Problem { nonzero, ..Problem::clone(&self.problem) };
        let sense = if objective.is_maximum { Sense::Greatest } else { Sense::Least };
        optimum(&problem, &function, sense, &mut |_| Ok(()), budget)
    }

    /// The best solutions, if the conditions leave them no room at all. It starts from the sketch.
    pub(super) fn wedged(
        &self,
        objective: &Objective,
        case: &Case,
        effort: usize,
        budget: &Budget,
    ) -> Result<Option<Vec<Point>>> {
        let Fraction { numerator, denominator: None } = self.function(objective, case, budget)?
        else {
            return Ok(None);
        };
        let gain = if objective.is_maximum { numerator } else { RING.neg(&numerator) };
        climb::summits(&self.problem, &gain, effort, budget)
    }

    pub(super) fn locate(&self, point: Point, case: &Case) -> Located {
        Located {
            point,
            problem: self.problem.clone(),
            values: case.values.iter().map(|f| localized(f, &self.variables)).collect(),
        }
    }

    pub(super) fn moving(&self, family: Family, member: Point, case: &Case) -> Moving {
        let member = self.locate(member, case);
        let witness = self.locate(family.witness, case);
        let stays = |variable: &usize| {
            witness.values[*variable]
                .as_ref()
                .is_some_and(|f| uses_only(f, |local| !family.moving.contains(&local)))
        };
        Moving {
            dimension: family.dimension,
            free: family
                .free
                .iter()
                .filter_map(|&local| self.variables.get(local).copied())
                .collect(),
            moving: (0..case.values.len()).filter(|variable| !stays(variable)).collect(),
            witness,
            member,
        }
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

//! The exact values of expressions that have square roots, cosines and given values but no unknowns.

use std::cmp::Ordering;

use indexmap::IndexSet;
use num_rational::BigRational;
use rustc_hash::FxHashMap;

use crate::algebra::real::RealNumber;
use crate::algebra::syntax::Condition;
use crate::algebra::{Order, Rationals, Ring};
use crate::circles::plane::{Poly, RING, as_rational, substituted, uses_only};
use crate::circles::problem::Given;
use crate::solve::{Problem, ProofLedger, RealSolutions};
use crate::{Budget, Result};

pub(super) struct Constants<'a> {
    pub(super) given: &'a Given,
    /// What the file sets each parameter and coordinate to.
    pub(super) settings: FxHashMap<usize, Poly>,
    pub(super) budget: &'a Budget,
}

impl Constants<'_> {
    /// The value of `f`, unless it depends on an unknown or is not real.
    pub(super) fn value(&self, f: &Poly) -> Result<Option<RealNumber>> {
        let f = substituted(f, |variable| self.settings.get(&variable), self.budget)?;
        if let Some(value) = as_rational(&f) {
            return Ok(Some(value.into()));
        }
        let (mut variables, mut equations) =
            (IndexSet::<usize>::from_iter(f.variables()), Vec::new());
        while let Some(&variable) = variables.get_index(equations.len()) {
            let Some(equation) = self.definition(variable) else { return Ok(None) };
            variables.extend(equation.variables());
            equations.push(equation);
        }
        let ring = Ring::numbered(Rationals, variables.len(), Order::DegRevLex);
        let local = |g: &Poly| ring.renamed(g, |v| variables.get_index_of(&v).unwrap_or_default());
        let conditions = self.given.conditions.iter();
        let conditions =
            conditions.filter(|c| uses_only(&c.polynomial, |v| variables.contains(&v)));
        let problem = Problem {
            equations: equations.iter().map(|g| vec![local(g)]).collect(),
            conditions: conditions
                .map(|c| Condition { polynomial: local(&c.polynomial), ..*c })
                .collect(),
            ledger: ProofLedger::new(true),
            ..Problem::new(ring.clone())
        };
        match problem.real_solutions(self.budget)? {
            RealSolutions::Finite(points) if points.len() == 1 => {
                points[0].value(&local(&f).into(), self.budget).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// An auxiliary variable is defined by an equation in which no later one occurs.
    fn definition(&self, variable: usize) -> Option<Poly> {
        if variable < self.given.reported {
            return Some(RING.sub(&RING.variable(variable), self.settings.get(&variable)?));
        }
        self.given.equations.iter().rfind(|g| g.variables().last() == Some(&variable)).cloned()
    }

    pub(super) fn sign(&self, f: &Poly) -> Result<Option<Ordering>> {
        Ok(self.value(f)?.map(|value| value.sign()))
    }

    /// The value if it is rational, and else a fraction close to it.
    pub(super) fn rough(&self, f: &Poly) -> Result<Option<BigRational>> {
        let Some(value) = self.value(f)? else { return Ok(None) };
        let close = || Ok(value.enclose(32, self.budget)?.ends().0);
        value.as_rational().cloned().map_or_else(close, Ok).map(Some)
    }
}

//! Constraints that are closed and bounded on the face of it: ellipsoids, boxes, simplices.

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::quadratic::{Curvature, curvature};
use crate::algebra::{Monomial, Rationals, Term};
use crate::solve::factors::as_branch;
use crate::solve::problem::{Poly, Problem};
use crate::{Budget, Result};

/// `false` only means that the form of the constraints does not show it.
pub(super) fn is_evidently_compact(problem: &Problem, budget: &Budget) -> Result<bool> {
    if !problem.nonzero.is_empty() || problem.borders().count() < problem.conditions.len() {
        return Ok(false);
    }
    let ring = &problem.ring;
    let equations = as_branch(problem, budget)?.generators;
    let mut non_positive: Vec<Poly> =
        equations.iter().flat_map(|g| [g.clone(), ring.neg(g)]).collect();
    non_positive.extend(problem.non_positive());
    let mut bounds = Bounds(vec![[false; 2]; ring.variables().len()]);
    for ellipsoid in non_positive.iter().filter(|g| curvature(g) == Curvature::StrictlyConvex) {
        ellipsoid.variables().into_iter().for_each(|variable| bounds.0[variable] = [true; 2]);
    }
    loop {
        let before = bounds.0.clone();
        for g in &non_positive {
            budget.check()?;
            bounds.learn_from_line(g);
            bounds.learn_from_powers(g);
        }
        if bounds.0 == before {
            return Ok((0..before.len()).all(|variable| bounds.is_bounded(variable)));
        }
    }
}

/// For each variable, whether it is known to be bounded below, and above.
struct Bounds(Vec<[bool; 2]>);

impl Bounds {
    fn is_bounded(&self, variable: usize) -> bool {
        self.0[variable] == [true; 2]
    }

    /// In a linear `g <= 0`, a term is bounded above if all others are bounded below.
    fn learn_from_line(&mut self, g: &Poly) {
        if g.degree() != 1 {
            return;
        }
        let sides = g.terms().iter().filter_map(|term| {
            Some((term.monomial.powers().next()?.0, usize::from(term.coefficient.is_negative())))
        });
        let open: Vec<_> =
            sides.clone().filter(|&(variable, side)| !self.0[variable][side]).collect();
        for (variable, side) in sides.filter(|term| open.iter().all(|other| other == term)) {
            self.0[variable][1 - side] = true;
        }
    }

    /// In `g <= 0`, let each unbounded variable have a positive even power of its own. If all
    /// other terms grow more slowly than those, or are never negative, the variables are bounded.
    fn learn_from_powers(&mut self, g: &Poly) {
        let is_square = |term: &Term<Rationals>| {
            term.coefficient.is_positive()
                && term.monomial.powers().all(|(_, exponent)| exponent % 2 == 0)
        };
        let own_power = |variable: usize| {
            let squares = g
                .terms()
                .iter()
                .filter(|term| is_square(term) && term.monomial.powers().len() == 1);
            squares.map(|term| term.monomial.exponent(variable)).find(|&exponent| exponent > 0)
        };
        let grows_slowly = |monomial: &Monomial| {
            let unbounded = monomial.powers().filter(|&(variable, _)| !self.is_bounded(variable));
            let shares = unbounded
                .map(|(v, exponent)| Some(BigRational::new(exponent.into(), own_power(v)?.into())));
            shares.sum::<Option<BigRational>>().is_some_and(|weight| weight < BigRational::one())
        };
        let variables = g.variables();
        if variables
            .iter()
            .all(|&variable| self.is_bounded(variable) || own_power(variable).is_some())
            && g.terms().iter().all(|term| is_square(term) || grows_slowly(&term.monomial))
        {
            variables.into_iter().for_each(|variable| self.0[variable] = [true; 2]);
        }
    }
}

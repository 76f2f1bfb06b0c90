//! Constraints that are closed and bounded on the face of it: ellipsoids, boxes, simplices.

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::quadratic::{Curvature, curvature};
use crate::algebra::{Monomial, Rationals, Ring, Term};
use crate::solve::factors::as_branch;
use crate::solve::jacobian::gradient;
use crate::solve::problem::{Poly, Problem};
use crate::{Budget, Result};

/// A longer derivative is not squared.
const LONGEST_SLOPE: usize = 16;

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
    for place in 0..non_positive.len() {
        let completed = without_squares(ring, &non_positive[place], budget)?;
        if let Some(last) = completed.last() {
            non_positive.extend(without_squares(ring, last, budget)?);
        }
        non_positive.extend(completed);
    }
    let mut bounds = Bounds(vec![[false; 2]; ring.variables().len()]);
    for ellipsoid in non_positive.iter().filter(|g| curvature(g) == Curvature::StrictlyConvex) {
        ellipsoid.variables().into_iter().for_each(|variable| bounds.0[variable] = [true; 2]);
    }
    loop {
        let before = bounds.0.clone();
        for g in &non_positive {
            budget.check()?;
            bounds.learn_from_terms(g);
            bounds.learn_from_powers(g);
        }
        if bounds.0 == before {
            return Ok((0..before.len()).all(|variable| bounds.is_bounded(variable)));
        }
    }
}

/// The least value of `g` over each variable in which it is an upward parabola of constant width.
/// None is above `g`.
fn without_squares(ring: &Ring<Rationals>, g: &Poly, budget: &Budget) -> Result<Vec<Poly>> {
    let mut found = Vec::new();
    if g.degree() <= 2 {
        return Ok(found);
    }
    for (variable, slope) in gradient(ring, g).iter().enumerate() {
        let own: Vec<_> =
            slope.terms().iter().filter(|term| term.monomial.exponent(variable) > 0).collect();
        if let [Term { coefficient, monomial }] = own[..]
            && monomial.degree() == 1
            && coefficient.is_positive()
            && slope.terms().len() <= LONGEST_SLOPE
        {
            let scaled =
                ring.mul(slope, &ring.constant((coefficient + coefficient).recip()), budget)?;
            found.push(ring.sub(g, &ring.mul(slope, &scaled, budget)?));
        }
    }
    Ok(found)
}

fn is_square(term: &Term<Rationals>) -> bool {
    term.coefficient.is_positive() && term.monomial.powers().all(|(_, exponent)| exponent % 2 == 0)
}

/// For each variable, whether it is known to be bounded below, and above.
struct Bounds(Vec<[bool; 2]>);

impl Bounds {
    fn is_bounded(&self, variable: usize) -> bool {
        self.0[variable] == [true; 2]
    }

    /// In `g <= 0`, a term is bounded above if all others are bounded below.
    fn learn_from_terms(&mut self, g: &Poly) {
        // For an odd power of one variable, the side of the variable that bounds it below.
        let side = |term: &Term<Rationals>| match term.monomial.powers().collect::<Vec<_>>()[..] {
            [(variable, exponent)] if exponent % 2 == 1 => {
                Some((variable, usize::from(term.coefficient.is_negative())))
            }
            _ => None,
        };
        let is_open = |term: &&Term<Rationals>| match side(term) {
            Some((variable, side)) => !self.0[variable][side],
            None => !is_square(term) && !term.monomial.powers().all(|(v, _)| self.is_bounded(v)),
        };
        let open: Vec<_> = g.terms().iter().filter(is_open).collect();
        for term in g.terms().iter().filter(|&term| open.iter().all(|&other| other == term)) {
            if let Some((variable, side)) = side(term) {
                self.0[variable][1 - side] = true;
            } else if let [(variable, _)] = term.monomial.powers().collect::<Vec<_>>()[..]
                && is_square(term)
            {
                self.0[variable] = [true; 2];
            }
        }
    }

    /// In `g <= 0`, let each unbounded variable have a positive even power of its own. If all
    /// other terms grow more slowly than those, or are never negative, the variables are bounded.
    fn learn_from_powers(&mut self, g: &Poly) {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::syntax::SystemFile;

    #[test]
    fn only_compact_sets_are_called_so() {
        let budget = &Budget::unlimited();
        for (text, expected) in [
            ("x + y + z = 1, sqrt(x) + sqrt(y) + sqrt(z) >= 0", true),
            ("(b - a^2)^2 + (1 - a)^2 + (c - b^2)^2 + (1 - b)^2 <= 5", true),
            ("x^3 + y^3 = 1, x >= 0, y >= 0", true),
            ("x - y = 1, sqrt(x) + sqrt(y) >= 0", false),
            ("(b - a^2)^2 <= 5", false),
            ("x^2 + (x*y - 1)^2 <= 2", false),
            ("x^3 + y^3 = 1, x >= 0", false),
            ("x^2*y^2 + x^2 <= 1", false),
        ] {
            let file = SystemFile::read(text, None, budget).unwrap();
            let problem = file.lower(&file.ring(Rationals, None), budget).unwrap().into();
            assert_eq!(is_evidently_compact(&problem, budget), Ok(expected), "{text}");
        }
    }
}

//! Ruling out a branch by interval arithmetic: a box is narrowed and halved until each part breaks
//! a constraint. This never gives a solution, and where it gives up the core decides.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use crate::circles::float_interval::FloatInterval;
use crate::circles::plane::{Inequality, Poly};
use crate::{Budget, Result};

/// A box that survives this many halvings for each variable most likely holds a solution.
const HALVINGS: usize = 12;

/// An interval for each variable.
pub(super) type Cell = Vec<FloatInterval>;

/// Given a box that survives, perhaps a region nearby whose solutions are all accounted for.
pub(super) type Isolate<'a> = &'a mut dyn FnMut(&[FloatInterval]) -> Result<Option<Cell>>;

pub(super) struct Constraint {
    terms: Vec<(FloatInterval, Vec<(usize, u32)>)>,
    allowed: FloatInterval,
}

pub(super) fn constraints<'a>(
    equations: impl Iterator<Item = &'a Poly>,
    conditions: impl Iterator<Item = &'a Inequality>,
) -> Vec<Constraint> {
    let inequalities = conditions.map(|Inequality { polynomial, comparison }| {
        let end = |sign, far| if comparison.holds(sign) { far } else { 0.0 };
        let (low, high) =
            (end(Ordering::Less, f64::NEG_INFINITY), end(Ordering::Greater, f64::INFINITY));
        Constraint { allowed: FloatInterval { low, high }, ..Constraint::equation(polynomial) }
    });
    inequalities.chain(equations.map(Constraint::equation)).collect()
}

/// Whether every real point that meets the constraints is in a region that `isolate` gave, as far
/// as `effort` terms of evaluation can show. Each region earns that effort anew.
pub(super) fn cover(
    constraints: &[Constraint],
    variables: usize,
    effort: usize,
    isolate: Isolate,
    budget: &Budget,
) -> Result<bool> {
    let terms = || constraints.iter().flat_map(|constraint| &constraint.terms);
    let used = BTreeSet::from_iter(terms().flat_map(|(_, powers)| powers).map(|&(v, _)| v));
    let (mut pending, mut regions) =
        (vec![(vec![FloatInterval::ALL; variables], 0_usize)], Vec::<Cell>::new());
    let (allowance, mut visits) = (effort / (1 + terms().count()), 0);
    while let Some((mut cell, depth)) = pending.pop() {
        budget.check()?;
        visits += 1;
        if visits > allowance * (1 + regions.len()) {
            return Ok(false);
        }
        let rounds = if depth == 0 { 8 } else { 1 };
        let narrow = |constraint: &Constraint, cell: &mut Cell| {
            (depth > 0 || constraint.bound(cell)) && constraint.narrow(cell)
        };
        let holds_cell = |region: &Cell, cell: &Cell| {
            region.iter().zip(cell).all(|(a, b)| a.meet(*b) == Some(*b))
        };
        if !(0..rounds).flat_map(|_| constraints).all(|constraint| narrow(constraint, &mut cell))
            || regions.iter().any(|region| holds_cell(region, &cell))
        {
            continue;
        }
        if used.iter().any(|&v| !cell[v].width().is_finite()) {
            return Ok(false);
        }
        if !constraints.iter().all(|constraint| constraint.narrow_by_slopes(&mut cell)) {
            continue;
        }
        let widest =
            used.iter().copied().max_by(|&a, &b| cell[a].width().total_cmp(&cell[b].width()));
        let Some(widest) = widest else { return Ok(false) };
        let is_due = depth > 0 && depth.is_multiple_of(2 * used.len());
        let overlaps = |region: &Cell| region.iter().zip(&cell).all(|(a, b)| a.meet(*b).is_some());
        if is_due && !regions.iter().any(overlaps) {
            regions.extend(isolate(&cell)?);
        }
        if depth >= HALVINGS * used.len() * if regions.is_empty() { 1 } else { 2 } {
            return Ok(false);
        }
        let (middle, mut upper) = (cell[widest].middle(), cell.clone());
        (cell[widest].high, upper[widest].low) = (middle, middle);
        pending.extend([(cell, depth + 1), (upper, depth + 1)]);
    }
    Ok(true)
}

impl Constraint {
    pub(super) fn equation(f: &Poly) -> Self {
        let terms = f.terms().iter();
        let terms = terms.map(|term| {
            (FloatInterval::around(&term.coefficient), term.monomial.powers().collect())
        });
        Self { terms: terms.collect(), allowed: FloatInterval::point(0.0) }
    }

    /// Bounds the variables that occur in several terms, which [`narrow`](Self::narrow) cannot do
    /// while they are unbounded: by Cauchy's bound on roots, or by completing squares.
    fn bound(&self, cell: &mut [FloatInterval]) -> bool {
        let point = FloatInterval::point;
        let Some((lead, powers)) = self.terms.first() else { return true };
        let is_alone =
            |v| self.terms.iter().flat_map(|(_, powers)| powers).all(|power| power.0 == v);
        if let [(variable, _)] = powers[..]
            && is_alone(variable)
            && self.allowed == point(0.0)
        {
            let ratios = self.terms.iter().map(|&(c, _)| c * lead.reciprocal());
            let reach =
                (point(ratios.map(|r| r.high.max(-r.low)).fold(0.0, f64::max)) + point(1.0)).high;
            let range = cell[variable].meet(FloatInterval { low: -reach, high: reach });
            return range.map(|range| cell[variable] = range).is_some();
        }
        // a x^2 + b x is a u^2 - a h^2, for h = b / 2a and a new variable u = x + h.
        let (mut terms, mut shifts) = (self.terms.clone(), Vec::new());
        for (a, powers) in &self.terms {
            let [(variable, 2)] = powers[..] else { continue };
            let place = |exponent| {
                self.terms.iter().position(|(_, other)| *other == [(variable, exponent)])
            };
            let (Some(square), Some(linear)) = (place(2), place(1)) else { continue };
            let shift = self.terms[linear].0 * (*a * point(2.0)).reciprocal();
            terms[square].1 = vec![(cell.len() + shifts.len(), 2)];
            terms[linear] = (-(*a * shift.power(2)), Vec::new());
            shifts.push((variable, shift));
        }
        let mut wider = cell.to_vec();
        wider.extend(shifts.iter().map(|&(variable, shift)| cell[variable] + shift));
        Self { terms, ..*self }.narrow(&mut wider)
            && shifts.iter().zip(&wider[cell.len()..]).all(|(&(variable, shift), &shifted)| {
                cell[variable].meet(shifted + -shift).map(|range| cell[variable] = range).is_some()
            })
    }

    /// Solves for each term `c x` or `c x^2`, and says whether anything of the box is left.
    fn narrow(&self, cell: &mut [FloatInterval]) -> bool {
        let values: Vec<FloatInterval> =
            self.terms.iter().map(|(c, powers)| product(*c, powers, |v| cell[v])).collect();
        let mut after = vec![FloatInterval::point(0.0); values.len() + 1];
        (0..values.len()).rev().for_each(|at| after[at] = after[at + 1] + values[at]);
        let mut left = self.allowed;
        for (at, (coefficient, powers)) in self.terms.iter().enumerate() {
            if let [(variable, exponent @ (1 | 2))] = powers[..] {
                let power = (left + -after[at + 1]) * coefficient.reciprocal();
                let Some(range) =
                    cell[variable].meet(if exponent == 1 { power } else { power.square_roots() })
                else {
                    return false;
                };
                cell[variable] = range;
            }
            left = left + -values[at];
        }
        after[0].meet(self.allowed).is_some()
    }

    /// Like [`narrow`](Self::narrow) in a bounded box, by the mean value theorem. That loses much less
    /// than adding up the terms does.
    fn narrow_by_slopes(&self, cell: &mut [FloatInterval]) -> bool {
        let (zero, slopes) = (FloatInterval::point(0.0), self.slopes(cell));
        let middle = |variable: usize| FloatInterval::point(cell[variable].middle());
        let values =
            self.terms.iter().map(|(coefficient, powers)| product(*coefficient, powers, middle));
        let mut left = values.fold(self.allowed, |left, value| left + -value);
        let changes: Vec<_> =
            slopes.iter().map(|&(v, slope)| slope * (cell[v] + -middle(v))).collect();
        let mut after = vec![zero; changes.len() + 1];
        (0..changes.len()).rev().for_each(|at| after[at] = after[at + 1] + changes[at]);
        if after[0].meet(left).is_none() {
            return false;
        }
        for (at, &(variable, slope)) in slopes.iter().enumerate() {
            if slope.meet(zero).is_none() {
                let step = (left + -after[at + 1]) * slope.reciprocal();
                let reach = FloatInterval::point(cell[variable].middle()) + step;
                let Some(range) = cell[variable].meet(reach) else { return false };
                cell[variable] = range;
            }
            left = left + -changes[at];
        }
        true
    }

    /// The partial derivatives by the variables that occur, over a box.
    pub(super) fn slopes(&self, cell: &[FloatInterval]) -> Vec<(usize, FloatInterval)> {
        let mut slopes = Vec::<(usize, FloatInterval)>::new();
        for (coefficient, powers) in &self.terms {
            for &(variable, exponent) in powers {
                let lowered = powers
                    .iter()
                    .map(|&(v, power)| cell[v].power(power - u32::from(v == variable)));
                let slope = lowered
                    .fold(*coefficient * FloatInterval::point(exponent.into()), |product, x| {
                        product * x
                    });
                match slopes.iter_mut().find(|(known, _)| *known == variable) {
                    Some((_, sum)) => *sum = *sum + slope,
                    None => slopes.push((variable, slope)),
                }
            }
        }
        slopes
    }
}

fn product(
    coefficient: FloatInterval,
    powers: &[(usize, u32)],
    value: impl Fn(usize) -> FloatInterval,
) -> FloatInterval {
    powers.iter().fold(coefficient, |product, &(variable, exponent)| {
        product * value(variable).power(exponent)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Order, Rationals, Ring};
    use crate::circles::plane::not_negative;

    /// Two points of a unit square, this far apart or more, the first on a circle through a corner.
    fn refutes(squared_distance: &str) -> bool {
        let ring = Ring::new(Rationals, ["a", "b", "c", "d"], Order::DegRevLex);
        let apart = format!("(a - c)^2 + (b - d)^2 - {squared_distance}");
        let conditions = ["a", "b", "c", "d", "1 - a", "1 - b", "1 - c", "1 - d", &apart];
        let conditions = conditions.map(|text| not_negative(ring.parse(text).unwrap()));
        let circle = ring.parse("(a - 1/3)^2 + b^2 - 1/9").unwrap();
        let constraints = constraints([&circle].into_iter(), conditions.iter());
        cover(&constraints, 4, 1 << 20, &mut |_| Ok(None), &Budget::unlimited()).unwrap()
    }

    #[test]
    fn only_what_has_no_point_is_refuted() {
        assert_eq!(["3", "2.01", "2", "1.99", "0"].map(refutes), [true, true, false, false, false]);
    }
}

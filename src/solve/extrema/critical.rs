//! All critical points of a function under constraints, and its least and greatest value there.

use super::{bounded, lagrange};
use crate::algebra::real::RealNumber;
use crate::solve::graph::{FunctionOn, Sense};
use crate::solve::orbit::Quantity;
use crate::solve::point::{Point, variable};
use crate::solve::problem::Problem;
use crate::solve::solutions::RealSolutions;
use crate::solve::system::{exact_rows, sorted_rows};
use crate::{Budget, Result};

/// The named variables of a point, and then the function's value there.
pub(crate) type Row = Vec<RealNumber>;

pub(crate) struct Extrema {
    /// By increasing value. Empty if there is a family.
    pub(crate) points: Vec<Row>,
    /// The free variables of a largest family of critical points.
    pub(crate) family: Option<Vec<usize>>,
    /// The least and the greatest value at a critical point, if they are known.
    pub(crate) range: Option<[Bound; 2]>,
}

pub(crate) struct Bound {
    pub(crate) value: RealNumber,
    /// Whether no admissible point at all has a value beyond it; `None` if that is not known.
    pub(crate) global: Option<bool>,
    /// The critical points with this value, or one of them if they are infinitely many.
    pub(crate) at: Vec<Row>,
    pub(crate) is_on_family: bool,
}

/// The function's denominator must be among the problem's `nonzero`.
pub(crate) fn extrema(
    constraints: &Problem,
    function: &Quantity,
    budget: &Budget,
) -> Result<Extrema> {
    let (problem, function) = (&constraints.graded(), &constraints.graded_quantity(function));
    let objective = FunctionOn { problem, function, budget };
    let (mut found, mut free) = (CriticalPoints::default(), Vec::new());
    let mut are_values_known = true;
    for critical in lagrange::critical_sets(problem, function, budget)? {
        match critical.real_solutions(budget)? {
            RealSolutions::Finite(points) => found.points.extend(points),
            RealSolutions::Infinite(family) => {
                are_values_known &=
                    found.add_levels(FunctionOn { problem: &critical, ..objective })?;
                free.push(family.free);
            }
        }
    }
    let members = rows(problem, function, &found.members, budget)?;
    let mut points = rows(problem, function, &found.points, budget)?;
    let bound = |sense| bound(objective, sense, &points, &members);
    let range = match are_values_known {
        true => bound(Sense::Least)?.zip(bound(Sense::Greatest)?).map(Into::into),
        false => None,
    };
    let family = free.into_iter().max_by_key(Vec::len);
    points.retain(|_| family.is_none());
    Ok(Extrema { points, family, range })
}

/// The distinct points by increasing value, and then in lexicographic order.
pub(crate) fn rows(
    problem: &Problem,
    function: &Quantity,
    points: &[Point],
    budget: &Budget,
) -> Result<Vec<Row>> {
    let coordinates = (0..problem.named()).map(|v| variable(v).into());
    let quantities: Vec<Quantity> =
        [problem.graded_quantity(function)].into_iter().chain(coordinates).collect();
    let mut rows = sorted_rows(exact_rows(points, &quantities, budget)?, budget)?;
    rows.iter_mut().for_each(|row| row.rotate_left(1));
    Ok(rows)
}

#[derive(Default)]
struct CriticalPoints {
    points: Vec<Point>,
    /// One point for each family on which the function is constant.
    members: Vec<Point>,
}

impl CriticalPoints {
    /// Adds an infinite critical set, value by value. Its values are finitely many by Sard's
    /// theorem, unless the function varies along singular points of the constraints: then `false`.
    fn add_levels(&mut self, on_set: FunctionOn<'_>) -> Result<bool> {
        let Some(values) = on_set.finitely_many_values(Sense::Least)? else { return Ok(false) };
        for value in &values {
            let level_set = on_set.level_set(value)?;
            match level_set.real_solutions(on_set.budget)? {
                RealSolutions::Finite(points) => self.points.extend(points),
                RealSolutions::Infinite(family) => {
                    self.members.push(level_set.plain_member(&family, on_set.budget)?);
                }
            }
        }
        Ok(true)
    }
}

fn bound(
    objective: FunctionOn<'_>,
    sense: Sense,
    points: &[Row],
    members: &[Row],
) -> Result<Option<Bound>> {
    let FunctionOn { problem, budget, .. } = objective;
    let end = |rows: &[Row]| {
        if sense == Sense::Least { rows.first() } else { rows.last() }?.last().cloned()
    };
    let (value, is_on_family) = match (end(points), end(members)) {
        (None, None) => return Ok(None),
        (Some(alone), Some(member)) if !sense.beyond().holds(alone.compare(&member, budget)?) => {
            (member, true)
        }
        (Some(alone), _) => (alone, false),
        (None, Some(member)) => (member, true),
    };
    let (rows, most) = if is_on_family { (members, 1) } else { (points, usize::MAX) };
    let at = rows.iter().filter(|row| row.last() == Some(&value)).take(most).cloned().collect();
    let global = match bounded::is_evidently_compact(problem, budget)? {
        true => Some(true),
        false => problem.ledger.briefly(budget, |budget| {
            Ok(!FunctionOn { budget, ..objective }.passes(&value, sense)?)
        })?,
    };
    Ok(Some(Bound { value, global, at, is_on_family }))
}

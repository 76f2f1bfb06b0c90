//! The best value of a function under constraints, proved to be global, and where it is taken.
//!
//! A best point is a critical point, so the best critical value is the answer if there is any.
//! Convexity or compactness usually shows that there is. Otherwise the system that asks for a
//! better value decides, and if that has a solution the bound is read from all the values.

use super::convex::ConvexProgram;
use super::faces::{FaceSearch, Incumbent};
use crate::algebra::real::RealNumber;
use crate::solve::graph::{FunctionOn, Sense};
use crate::solve::orbit::Quantity;
use crate::solve::point::{Point, variable};
use crate::solve::problem::Problem;
use crate::solve::solutions::RealSolutions;
use crate::{Budget, Result};

#[derive(Debug, Clone)]
pub(crate) enum Optimum {
    /// The constraints have no real solution.
    Infeasible,
    /// Points may have more variables than the problem. A family's witness is a plain member of it.
    Attained {
        value: RealNumber,
        at: RealSolutions,
    },
    /// The infimum or supremum, which no point takes.
    Approached(RealNumber),
    Unbounded,
    /// No point is best. Whether there is a bound took too long to find out.
    NotAttained,
}

/// `on_better` hears of each admissible point that is better than all before it. The function's
/// denominator must be among the problem's `nonzero`.
pub(crate) fn optimum(
    constraints: &Problem,
    function: &Quantity,
    sense: Sense,
    on_better: &mut dyn FnMut(&Point) -> Result<()>,
    budget: &Budget,
) -> Result<Optimum> {
    let (problem, function) = (&constraints.graded(), &constraints.graded_quantity(function));
    let mut told: Option<RealNumber> = None;
    let mut on_point = |point: &Point, value: &RealNumber| {
        let order = told.as_ref().map(|told| value.compare(told, budget)).transpose()?;
        if order.is_none_or(|order| sense.beyond().holds(order))
            && point.first_broken(&problem.conditions, budget)?.is_none()
        {
            told = Some(value.clone());
            on_better(point)?;
        }
        Ok(())
    };
    let objective = FunctionOn { problem, function, budget };
    let closure = problem.closure();
    let relaxed = FunctionOn { problem: &closure, ..objective };
    if let Some(best) = best_if_convex(relaxed, sense, &mut on_point)? {
        // From any admissible point, the segment to the closure's best point is admissible.
        return Ok(match attained(objective, &best)? {
            Some(optimum) => optimum,
            None if problem.has_solution(budget)? => Optimum::Approached(best.value),
            None => Optimum::Infeasible,
        });
    }
    if relaxed.evidently_attains(sense)? {
        let mut search = FaceSearch::new(relaxed, sense, &mut on_point)?;
        search.visit_all()?;
        if search.is_complete {
            let Some(best) = &search.best else { return Ok(Optimum::Infeasible) };
            if let Some(optimum) = attained(objective, best)? {
                return Ok(optimum);
            }
        }
    }
    let mut search = FaceSearch::new(objective, sense, &mut on_point)?;
    search.visit_all()?;
    by_decision(objective, sense, search.best, search.is_complete)
}

fn best_if_convex(
    relaxed: FunctionOn<'_>,
    sense: Sense,
    on_point: &mut dyn FnMut(&Point, &RealNumber) -> Result<()>,
) -> Result<Option<Incumbent>> {
    let Some(cost) = relaxed.cost(sense) else { return Ok(None) };
    let Some(program) = ConvexProgram::new(relaxed.problem, &cost, relaxed.budget) else {
        return Ok(None);
    };
    let Some(binding) = program.binding_borders()? else { return Ok(None) };
    let mut search = FaceSearch::new(relaxed, sense, on_point)?;
    search.visit_one(binding)?;
    Ok(search.best.filter(|_| search.is_complete))
}

/// Where nothing plain shows that a best point exists.
fn by_decision(
    objective: FunctionOn<'_>,
    sense: Sense,
    best: Option<Incumbent>,
    is_complete: bool,
) -> Result<Optimum> {
    let FunctionOn { problem, budget, .. } = objective;
    budget.report(|| "deciding whether any point is better".into());
    match best {
        Some(best) if is_complete && !objective.passes(&best.value, sense)? => {
            return Ok(attained(objective, &best)?.unwrap_or(Optimum::Approached(best.value)));
        }
        None if !problem.has_solution(budget)? => return Ok(Optimum::Infeasible),
        _ => {}
    }
    let bound = match is_complete {
        true => problem
            .ledger
            .briefly(budget, |budget| FunctionOn { budget, ..objective }.bound(sense))?,
        false => Some(objective.bound(sense)?),
    };
    let value = match bound {
        None => return Ok(Optimum::NotAttained),
        Some(None) => return Ok(Optimum::Unbounded),
        Some(Some(value)) if is_complete => return Ok(Optimum::Approached(value)),
        Some(Some(value)) => value,
    };
    let best =
        Incumbent { level_sets: vec![objective.level_set(&value)?], points: Vec::new(), value };
    Ok(attained(objective, &best)?.unwrap_or(Optimum::Approached(best.value)))
}

/// The points of `best` that meet the strict inequalities too, if there are any.
fn attained(objective: FunctionOn<'_>, best: &Incumbent) -> Result<Option<Optimum>> {
    let FunctionOn { problem, budget, .. } = objective;
    let (mut points, mut families) = (best.points.clone(), Vec::new());
    for level_set in &best.level_sets {
        let mut set = level_set.clone();
        set.conditions.extend(
            problem.conditions.iter().filter(|c| !level_set.conditions.contains(c)).cloned(),
        );
        match set.real_solutions(budget)? {
            RealSolutions::Finite(more) => points.extend(more),
            RealSolutions::Infinite(family) => families.push((family, set)),
        }
    }
    let value = best.value.clone();
    if let Some((mut family, set)) = families.into_iter().max_by_key(|(family, _)| family.dimension)
    {
        family.witness = set.plain_member(&family, budget)?;
        return Ok(Some(Optimum::Attained { value, at: RealSolutions::Infinite(family) }));
    }
    let (mut distinct, mut rows) = (Vec::new(), Vec::new());
    for point in points {
        if point.first_broken(&problem.conditions, budget)?.is_some() {
            continue;
        }
        let row = (0..problem.named()).map(|index| point.value(&variable(index).into(), budget));
        let row = row.collect::<Result<Vec<_>>>()?;
        if !rows.contains(&row) {
            rows.push(row);
            distinct.push(point);
        }
    }
    Ok((!distinct.is_empty())
        .then_some(Optimum::Attained { value, at: RealSolutions::Finite(distinct) }))
}

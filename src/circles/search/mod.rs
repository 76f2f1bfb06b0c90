//! Handing a system to the core in stages, as a figure is built with ruler and compasses.
//!
//! The smallest set of unknowns that its equations determine is solved first. Solutions that break
//! a condition are dropped, and the rest go on with their minimal polynomials as new equations, so
//! that a wrong choice is not carried through the stages after it.
//!
//! Invariant: the cases on the stack have disjoint solution sets, and hold every admissible
//! solution that is not found yet, except those farther from the hints than one that is.

mod block;
mod bounds;
mod boxes;
mod case;
mod combine;
mod hints;
mod located;
mod sketch;
mod stage;
mod trace;

use indexmap::IndexMap;

use case::Case;
use hints::Hints;
pub(super) use located::Located;
use stage::Stage;
pub(crate) use trace::{Step, Trace};

use super::encode::System;
use super::plane::Poly;
use crate::solve::{Point, RealSolutions};
use crate::{Budget, Error, InputError, Result};

/// The terms that interval arithmetic may evaluate to rule out a branch far from the hints.
const GLANCE: usize = 50_000;
/// The same for a branch that can move but seems to have no room, where the core is at its slowest.
const SCRUTINY: usize = 5_000_000;

/// Infinitely many solutions, described in the system's own variables.
pub(super) struct Moving {
    pub(super) dimension: usize,
    pub(super) free: Vec<usize>,
    pub(super) moving: Vec<usize>,
    /// A random point of it.
    pub(super) witness: Located,
    /// A solution that is easier to read.
    pub(super) member: Located,
}

/// What to do with each isolated solution. It says whether it has kept it.
pub(super) type Sink<'a> = &'a mut dyn FnMut(&Located) -> Result<bool>;

struct StagedSearch<'a> {
    system: &'a System,
    hints: Hints<'a>,
    budget: &'a Budget,
    trace: &'a mut Trace,
    sink: Sink<'a>,
    family: Option<Moving>,
}

/// Gives `sink` each isolated solution, or with hints only the closest, and returns the largest
/// family if there is one. Then what `sink` was given is not the whole answer.
pub(super) fn run<'a>(
    system: &'a System,
    trace: &'a mut Trace,
    budget: &'a Budget,
    sink: Sink<'a>,
) -> Result<Option<Moving>> {
    let mut search = StagedSearch {
        system,
        hints: Hints::of(system, budget)?,
        budget,
        trace,
        sink,
        family: None,
    };
    search.explore_placements()?;
    if search.family.is_some() && search.hints.forget_closest() {
        // The family may have been found before a closer solution was.
        search.family = None;
        search.explore_placements()?;
    }
    if search.family.is_none() {
        for solution in search.hints.closest() {
            (search.sink)(solution)?;
        }
    }
    Ok(search.family)
}

fn undecided() -> Error {
    let cause = "where a moving circle crosses a curve is decided only for ellipses, parabolas and hyperbolas";
    InputError::new(cause)
        .with_fix("add conditions that fix the circle; write a round curve as a circle")
        .into()
}

impl StagedSearch<'_> {
    /// A figure that can move in one placement needs no other.
    fn explore_placements(&mut self) -> Result<()> {
        let root = Case::root(self.system, self.budget)?;
        if self.system.placements.is_empty() {
            return self.explore(root);
        }
        for (number, placement) in (1..).zip(&self.system.placements) {
            if self.family.is_none() {
                self.explore(root.placed(number, placement))?;
            }
        }
        Ok(())
    }

    fn explore(&mut self, root: Case) -> Result<()> {
        let mut stack = vec![root];
        while let Some(mut case) = stack.pop() {
            self.budget.check()?;
            if !case.assumed.is_empty() {
                let assumed = std::mem::take(&mut case.assumed);
                self.trace.record(|| Step::Case(case.path.clone(), assumed));
            }
            if !case.simplify(&self.hints, self.trace, self.budget)? {
                self.trace.record(|| Step::Contradiction(case.values));
                continue;
            }
            if self.hints.reach().is_some() && self.rules_out(&case, GLANCE)? {
                continue;
            }
            let included = block::next(&case, self.budget)?;
            let children = match case.open_choice(&included) {
                Some(equation) => case.branch(equation, &self.hints, self.trace),
                None => self.solve(case, included)?,
            };
            stack.extend(children.into_iter().rev());
        }
        Ok(())
    }

    fn rules_out(&mut self, case: &Case, effort: usize) -> Result<bool> {
        let is_refuted = case.is_refuted(&self.hints, effort, self.budget)?;
        if is_refuted {
            self.trace.record(|| Step::Refuted);
        }
        Ok(is_refuted)
    }

    /// Solves for the `included` variables, and gives the cases that go on from there.
    fn solve(&mut self, mut case: Case, included: Vec<bool>) -> Result<Vec<Case>> {
        let mut stage = Stage::new(&case, &included, &self.hints, self.budget)?;
        if stage.has_too_few_equations()
            && !stage.sketch(self.budget)?
            && self.rules_out(&case, SCRUTINY)?
        {
            return Ok(Vec::new());
        }
        self.budget.count("stages", 1);
        self.budget
            .report(|| format!("solving for {} unknowns", stage.problem.ring.variables().len()));
        let solutions = stage.problem.real_solutions(self.budget)?;
        self.trace.record(|| stage.step(&solutions));
        let is_last = case.unknowns().all(|variable| included[variable]);
        case.solved = included;
        match (solutions, is_last) {
            (RealSolutions::Finite(points), false) => return self.pin(&case, &stage, points),
            (RealSolutions::Infinite(_), false) => return Ok(vec![case]),
            (RealSolutions::Finite(points), true) => {
                for (position, point) in points.into_iter().enumerate() {
                    let solution = stage.locate(point, &case);
                    if self.is_forbidden(&solution)? {
                        self.trace.record(|| Step::Crossing(position));
                    } else if !self.keep(solution)? {
                        self.trace.record(|| Step::Rejected(position));
                    }
                }
            }
            (RealSolutions::Infinite(family), true) => {
                let family = stage.moving(family, &case, self.budget)?;
                if self.is_forbidden(&family.witness)? || self.is_forbidden(&family.member)? {
                    return Err(undecided());
                }
                self.hints.narrow_to(&family.witness, self.budget)?;
                if self.family.as_ref().is_none_or(|known| known.dimension < family.dimension) {
                    self.family = Some(family);
                }
            }
        }
        Ok(Vec::new())
    }

    fn is_forbidden(&self, solution: &Located) -> Result<bool> {
        'lists: for extensions in &self.system.forbidden {
            for extension in extensions {
                if solution.extended(extension, self.budget)?.is_none() {
                    continue 'lists;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }

    fn keep(&mut self, solution: Located) -> Result<bool> {
        if self.hints.is_empty() {
            return (self.sink)(&solution);
        }
        self.hints.offer(solution, self.budget).map(|()| true)
    }

    /// One case for each set of minimal polynomials that the new coordinates have.
    fn pin(&self, case: &Case, stage: &Stage, points: Vec<Point>) -> Result<Vec<Case>> {
        let mut groups = IndexMap::<Vec<Poly>, f64>::new();
        for point in points {
            let located = stage.locate(point, case);
            let unpinned =
                case.unknowns().filter(|&variable| case.solved[variable] && !case.pinned[variable]);
            let pins = unpinned.map(|variable| located.minimal_polynomial(variable, self.budget));
            let distance = self.hints.distance_so_far(&located, self.budget)?;
            let least = groups.entry(pins.collect::<Result<_>>()?).or_insert(distance);
            *least = least.min(distance);
        }
        groups.sort_by(|_, a, _, b| a.total_cmp(b));
        let mut children = Vec::new();
        for (number, pins) in (1..).zip(groups.keys()) {
            let mut child = case.pinned_by(stage.lowered(pins, self.budget)?);
            if groups.len() > 1 {
                child.enter_case(number, pins.clone());
            }
            children.push(child);
        }
        Ok(children)
    }
}

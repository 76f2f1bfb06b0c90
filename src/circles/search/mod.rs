//! Handing a system to the core in stages, as a figure is built with ruler and compasses.
//!
//! The smallest set of unknowns that its equations determine is solved first. Solutions that break
//! a condition are dropped, and the rest go on with their minimal polynomials as new equations, so
//! that a wrong choice is not carried through the stages after it.
//!
//! Invariant: the cases on the stack have disjoint solution sets, and hold every admissible
//! solution that is not found yet, except those farther from the hints than one that is.

mod best;
pub(super) mod block;
mod bounds;
mod boxes;
mod case;
mod climb;
mod combine;
mod floats;
mod hints;
mod located;
mod pinch;
mod shortcut;
mod sketch;
mod stage;
mod trace;

use indexmap::IndexMap;

use best::Best;
pub(crate) use best::NoOptimum;
use case::Case;
use hints::Hints;
pub(super) use located::Located;
use stage::Stage;
pub(crate) use trace::{Step, Trace};

use super::encode::System;
use super::plane::Poly;
use super::problem::Objective;
use crate::solve::extrema::Optimum;
use crate::solve::{Family, Point, ProofLedger, RealSolutions};
use crate::{Budget, Error, InputError, Result};

/// The terms that interval arithmetic may evaluate to rule out a branch far from the hints.
const GLANCE: usize = 50_000;
/// The same for a branch that can move but seems to have no room, where the core is at its slowest.
const SCRUTINY: usize = 5_000_000;
/// A block of more unknowns than this may take the core minutes, so it is worth a shortcut.
const LARGEST_PLAIN_BLOCK: usize = 16;
/// So is a smaller block in a figure with many hinted coordinates, which can fold in many ways.
const LEAST_HARD_BLOCK: usize = 6;
const MOST_PLAIN_HINTS: usize = 20;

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

pub(super) enum Outcome {
    /// The sink was given the whole answer.
    Finite,
    /// It was given the solution that the hints lead to, which is not proved to be the closest.
    NextToHints,
    /// The largest family. What the sink was given is not the whole answer.
    Family(Box<Moving>),
    NoOptimum(NoOptimum),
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
    best: Best,
    /// `None` until a shortcut has been tried, and then whether it led to the answer.
    took_shortcut: Option<bool>,
    /// While on the shortcut, all unknowns are solved for at once.
    is_guessing: bool,
}

/// Gives `sink` each isolated solution; with an objective only the best, and with hints only the
/// closest of those.
pub(super) fn run(
    system: &System,
    trace: &mut Trace,
    budget: &Budget,
    sink: Sink,
) -> Result<Outcome> {
    let (hints, best) = (Hints::of(system, budget)?, Best::default());
    let may_guess = !hints.is_empty() && system.objective.is_none() && !system.wants_proof;
    let took_shortcut = (!may_guess).then_some(false);
    let mut search = StagedSearch {
        system,
        hints,
        budget,
        trace,
        sink,
        family: None,
        best,
        took_shortcut,
        is_guessing: false,
    };
    search.explore_placements()?;
    if search.best.is_in_doubt() && !system.wants_proof {
        // Under a ledger that certifies, the core does not give up on a bound.
        let patient =
            System { ledger: ProofLedger::new(true), wants_proof: true, ..system.clone() };
        system.ledger.doubt();
        search.trace.restart();
        return run(&patient, search.trace, budget, search.sink);
    }
    if search.family.is_some() && search.hints.forget_closest() {
        // The family may have been found before a closer solution was.
        search.family = None;
        search.explore_placements()?;
    }
    search.finish()
}

fn undecided() -> Error {
    let cause = "where a moving circle crosses a curve is decided only for ellipses, parabolas and hyperbolas";
    InputError::new(cause)
        .with_fix("add conditions that fix the circle; write a round curve as a circle")
        .into()
}

impl StagedSearch<'_> {
    fn finish(mut self) -> Result<Outcome> {
        if let Some(failure) = self.best.failure() {
            return Ok(Outcome::NoOptimum(failure));
        }
        if let Some(family) = self.family.take().or(self.best.family.take()) {
            return Ok(Outcome::Family(family.into()));
        }
        for solution in std::mem::take(&mut self.best.solutions) {
            self.pass_on(solution)?;
        }
        for solution in self.hints.closest() {
            (self.sink)(solution)?;
        }
        Ok(if self.took_shortcut == Some(true) { Outcome::NextToHints } else { Outcome::Finite })
    }

    /// A figure that can move in one placement needs no other.
    fn explore_placements(&mut self) -> Result<()> {
        let root = Case::root(self.system, self.budget)?;
        if self.system.placements.is_empty() {
            return self.explore(root);
        }
        for (number, placement) in (1..).zip(&self.system.placements) {
            if self.family.is_none() && self.took_shortcut != Some(true) {
                self.explore(root.placed(number, placement))?;
            }
        }
        Ok(())
    }

    fn explore(&mut self, root: Case) -> Result<()> {
        let mut stack = vec![root.clone()];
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
            if self.hints.reach().is_some() && case.is_refuted(&self.hints, GLANCE, self.budget)? {
                self.trace.record(|| Step::Refuted);
                continue;
            }
            let block = match self.is_guessing {
                true => Some(vec![true; case.solved.len()]),
                false => block::next(&case, self.budget)?,
            };
            let is_loose =
                block.is_none() && case.unknowns().any(|variable| !case.solved[variable]);
            // The bounds that hints give are linear only while their own variables are.
            let first = if self.hints.is_empty() { 0 } else { case.first_auxiliary };
            if is_loose && self.system.objective.is_some() && case.inline(first, self.budget)? {
                stack.push(case);
                continue;
            }
            let mut included = block.unwrap_or_else(|| case.solved.clone());
            case.unknowns().for_each(|variable| included[variable] |= is_loose);
            let size = case.unknowns().filter(|&v| included[v] && !case.solved[v]).count();
            let is_large = size >= LEAST_HARD_BLOCK && self.system.hints.len() > MOST_PLAIN_HINTS
                || size > LARGEST_PLAIN_BLOCK;
            let children = match case.open_choice(&included) {
                Some(equation) => case.branch(equation, &self.hints, self.trace),
                None if is_large && self.try_shortcut(&root)? => break,
                None => self.solve(case, included, is_loose)?,
            };
            stack.extend(children.into_iter().rev());
        }
        Ok(())
    }

    /// Once only. Says whether the closest solution now is the one that the hints lead to.
    fn try_shortcut(&mut self, root: &Case) -> Result<bool> {
        if self.took_shortcut.is_some() || self.hints.reach().is_some() {
            return Ok(false);
        }
        self.took_shortcut = Some(false);
        let Some(shortcut) = shortcut::find(self.system, self.budget)? else { return Ok(false) };
        self.trace.record(|| Step::Guessed(shortcut.equations.len()));
        self.system.ledger.doubt();
        self.is_guessing = true;
        self.explore(root.guessing(&shortcut))?;
        self.is_guessing = false;
        let is_there = self.family.is_none() && !self.hints.closest().is_empty();
        if !is_there {
            self.hints.forget_closest();
        }
        self.took_shortcut = Some(is_there);
        Ok(is_there)
    }

    /// Solves for the `included` variables, and gives the cases that go on from there. A stage
    /// `is_loose` if it has too few equations.
    fn solve(&mut self, mut case: Case, included: Vec<bool>, is_loose: bool) -> Result<Vec<Case>> {
        let mut stage =
            Stage::new(&case, &included, &self.hints, &self.system.ledger, self.budget)?;
        let has_room = is_loose && stage.sketch(self.budget)?;
        let pinched = match &self.system.objective {
            _ if is_loose && !has_room => pinch::solutions(&stage.problem, SCRUTINY, self.budget)?,
            Some(objective) if has_room && self.system.forbidden.is_empty() => {
                stage.wedged(objective, &case, SCRUTINY, self.budget)?
            }
            _ => None,
        };
        let solutions = match pinched {
            Some(points) => {
                self.trace.record(|| {
                    if points.is_empty() { Step::Refuted } else { Step::Pinched(points.len()) }
                });
                RealSolutions::Finite(points)
            }
            None => self.ask_core(&stage)?,
        };
        let is_last = case.unknowns().all(|variable| included[variable]);
        case.solved = included;
        match (solutions, is_last, &self.system.objective) {
            (RealSolutions::Finite(points), false, _) => return self.pin(&case, &stage, points),
            (RealSolutions::Infinite(_), false, _) => return Ok(vec![case]),
            (RealSolutions::Finite(points), true, _) => self.keep_all(points, &stage, &case)?,
            (RealSolutions::Infinite(_), true, Some(objective)) => {
                self.optimise(objective, &stage, &case)?
            }
            (RealSolutions::Infinite(family), true, None) => {
                let member = stage.problem.plain_member(&family, self.budget)?;
                let family = self.admitted(family, member, &stage, &case)?;
                self.hints.narrow_to(&family.witness, self.budget)?;
                keep_larger(&mut self.family, family);
            }
        }
        Ok(Vec::new())
    }

    fn ask_core(&mut self, stage: &Stage) -> Result<RealSolutions> {
        self.budget.count("stages", 1);
        self.budget
            .report(|| format!("solving for {} unknowns", stage.problem.ring.variables().len()));
        let solutions = stage.problem.real_solutions(self.budget)?;
        self.trace.record(|| stage.step(&solutions));
        Ok(solutions)
    }

    fn keep_all(&mut self, points: Vec<Point>, stage: &Stage, case: &Case) -> Result<()> {
        for (position, point) in points.into_iter().enumerate() {
            let solution = stage.locate(point, case);
            if self.is_forbidden(&solution)? {
                self.trace.record(|| Step::Crossing(position));
            } else if let Some(objective) = &self.system.objective {
                let value = solution.value(&objective.function, self.budget)?;
                if self.best.admits(value, objective, self.budget)? {
                    self.best.solutions.push(solution);
                }
            } else if !self.pass_on(solution)? {
                self.trace.record(|| Step::Rejected(position));
            }
        }
        Ok(())
    }

    fn optimise(&mut self, objective: &Objective, stage: &Stage, case: &Case) -> Result<()> {
        let optimum = stage.optimum(objective, case, self.budget)?;
        self.trace.record(|| Step::Optimised(optimum.clone()));
        match optimum {
            Optimum::Infeasible => {}
            Optimum::Attained { value, at } => {
                match (self.best.admits(value, objective, self.budget)?, at) {
                    (false, _) => {}
                    (true, RealSolutions::Finite(points)) => {
                        for solution in points.into_iter().map(|point| stage.locate(point, case)) {
                            if self.is_forbidden(&solution)? {
                                return Err(undecided());
                            }
                            self.best.solutions.push(solution);
                        }
                    }
                    (true, RealSolutions::Infinite(family)) => {
                        let member = family.witness.clone();
                        let family = self.admitted(family, member, stage, case)?;
                        keep_larger(&mut self.best.family, family);
                    }
                }
            }
            _ if !self.system.forbidden.is_empty() => return Err(undecided()),
            Optimum::Approached(value) => _ = self.best.admits(value, objective, self.budget)?,
            Optimum::Unbounded => self.best.is_unbounded = true,
            Optimum::NotAttained => self.best.is_undecided = true,
        }
        Ok(())
    }

    fn admitted(
        &self,
        family: Family,
        member: Point,
        stage: &Stage,
        case: &Case,
    ) -> Result<Moving> {
        let family = stage.moving(family, member, case);
        let is_crossing =
            self.is_forbidden(&family.witness)? || self.is_forbidden(&family.member)?;
        if is_crossing { Err(undecided()) } else { Ok(family) }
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

    fn pass_on(&mut self, solution: Located) -> Result<bool> {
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

fn keep_larger(known: &mut Option<Moving>, family: Moving) {
    if known.as_ref().is_none_or(|known| known.dimension < family.dimension) {
        *known = Some(family);
    }
}

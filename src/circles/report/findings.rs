//! Everything that is reported of an answer, worked out once for text and JSON.

use std::time::Duration;

use crate::algebra::real::{Interval, bits_for};
use crate::circles::parametric::{self, Formula};
use crate::circles::problem::Objective;
use crate::circles::{
    Answer, Caveat, Encoding, Family, NoOptimum, Problem, Request, Solution, clash,
};
use crate::groebner::Certainty;
use crate::report::number::Shown;
use crate::{Budget, Error, Result, Stop};

/// The time for printing what was found before a limit was reached.
const GRACE: Duration = Duration::from_millis(300);

pub(super) type Values = Vec<(String, Shown)>;

pub(super) struct Findings<'a> {
    pub(super) problem: &'a Problem,
    pub(super) family: Option<&'a Family>,
    /// For a family, its one member.
    pub(super) solutions: Vec<Values>,
    /// How many they are with the mirror images that they stand for.
    pub(super) with_images: usize,
    /// With `parameters`, for each solution; `None` if it exists only at these very values.
    pub(super) formulas: Vec<Option<Vec<Formula>>>,
    pub(super) caveat: Option<&'a Caveat>,
    /// What the objective comes close to without reaching it.
    pub(super) bound: Option<Shown>,
    /// Statements that leave no figure.
    pub(super) clash: Vec<String>,
    /// `None` for an answer that is unfinished.
    pub(super) certainty: Option<Certainty>,
    pub(super) stop: Option<Stop>,
}

impl<'a> Findings<'a> {
    pub(super) fn new(
        problem: &'a Problem,
        answer: &'a Answer,
        encoding: Option<&'a Encoding>,
        request: &Request,
        budget: &Budget,
    ) -> Result<Self> {
        let family = if let Answer::Infinite(family) = answer { Some(family) } else { None };
        let mut stop = if let Answer::Unfinished(_, stop) = answer { Some(*stop) } else { None };
        let grace = Budget::unlimited().with_timeout(GRACE);
        let budget = if budget.stopped().is_some() { &grace } else { budget };
        let mut solutions = Vec::new();
        for solution in answer.shown() {
            match shown(solution, request.digits, budget) {
                Err(Error::Stopped(reason)) => _ = stop.get_or_insert(reason),
                values => solutions.push(values?),
            }
        }
        let with_images = answer.shown().iter().take(solutions.len()).map(|one| one.images).sum();
        let (formulas, caveat, bound, clash, certainty) = Default::default();
        let mut findings = Self {
            problem,
            family,
            solutions,
            with_images,
            formulas,
            caveat,
            bound,
            clash,
            certainty,
            stop,
        };
        if let Some(encoding) = encoding.filter(|_| stop.is_none()) {
            findings.certainty = Some(encoding.system.ledger.certainty());
            match findings.follow_up(answer, encoding, request.digits, budget) {
                Err(Error::Stopped(reason)) => findings.stop = Some(reason),
                done => done?,
            }
        }
        Ok(findings)
    }

    /// Adds what only a finished answer has.
    fn follow_up(
        &mut self,
        answer: &Answer,
        encoding: &'a Encoding,
        digits: usize,
        budget: &Budget,
    ) -> Result<()> {
        let (Some(figure), Answer::Finite(solutions)) = (self.problem.figure(), answer) else {
            return Ok(());
        };
        self.caveat = encoding.caveat.as_ref();
        match self.caveat {
            Some(Caveat::NoOptimum(NoOptimum::Approached(bound)))
                if self.objective().is_some_and(|o| o.is_as_typed) =>
            {
                let is_squared = self.objective().is_some_and(|o| o.is_squared);
                let bound = if is_squared { bound.sqrt(budget)? } else { bound.clone() };
                self.bound = Some(Shown::new(&bound, digits, budget)?);
            }
            None if solutions.is_empty() => {
                self.clash = clash::statements(&figure.given, &encoding.system, budget)
            }
            _ => {}
        }
        for solution in solutions.iter().filter(|_| !figure.parameters.is_empty()) {
            self.formulas.push(parametric::formulas(
                figure,
                &encoding.system,
                &solution.located,
                budget,
            )?);
        }
        Ok(())
    }

    pub(super) fn objective(&self) -> Option<&'a Objective> {
        self.problem.figure()?.given.objective.as_ref()
    }
}

fn shown(solution: &Solution, digits: usize, budget: &Budget) -> Result<Values> {
    let algebraic = solution
        .values()
        .map(|(name, value)| Ok((name.into(), Shown::new(value, digits, budget)?)));
    let mut values = algebraic.collect::<Result<Values>>()?;
    for (place, name, value) in &solution.transcendental {
        let Some(mut interval) = value.enclose(bits_for(digits) + 32, budget)? else { continue };
        if interval.contains_zero() {
            interval = Interval::around_zero(interval.magnitude().unwrap_or_default());
        }
        let shown = Shown::approximate(&interval, digits).with_form(value.closed_form(budget)?);
        values.insert(values.len().min(*place), (name.clone(), shown));
    }
    Ok(values)
}

//! The answer as text and as JSON.

use std::io::{self, Write};
use std::time::Duration;

use serde_json::{Map, Value, json};

use crate::algebra::real::{Interval, bits_for};
use crate::circles::{Answer, Family, Problem, Solution};
use crate::report::Page;
use crate::report::number::{Shown, write_values};
use crate::text::{counted, printable};
use crate::{Budget, Error, Result, Stop};

/// The time for printing what was found before a limit was reached.
const GRACE: Duration = Duration::from_millis(300);

type Values = Vec<(String, Shown)>;

pub(super) struct Findings<'a> {
    problem: &'a Problem,
    family: Option<&'a Family>,
    /// For a family, its one member.
    solutions: Vec<Values>,
    /// How many they are with the mirror images that they stand for.
    with_images: usize,
    stop: Option<Stop>,
}

impl<'a> Findings<'a> {
    pub(super) fn new(
        problem: &'a Problem,
        answer: &'a Answer,
        digits: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let family = if let Answer::Infinite(family) = answer { Some(family) } else { None };
        let mut stop = if let Answer::Unfinished(_, stop) = answer { Some(*stop) } else { None };
        let grace = Budget::unlimited().with_timeout(GRACE);
        let budget = if budget.stopped().is_some() { &grace } else { budget };
        let mut solutions = Vec::new();
        for solution in answer.shown() {
            match shown(solution, digits, budget) {
                Err(Error::Stopped(reason)) => _ = stop.get_or_insert(reason),
                values => solutions.push(values?),
            }
        }
        let with_images = answer.shown().iter().take(solutions.len()).map(|one| one.images).sum();
        Ok(Self { problem, family, solutions, with_images, stop })
    }

    pub(super) fn stop(&self) -> Option<Stop> {
        self.stop
    }

    pub(super) fn json(&self, explanation: Option<String>) -> Value {
        let object = |values: &Values| {
            Map::from_iter(values.iter().map(|(name, shown)| (name.clone(), json!(shown))))
        };
        let solutions: Vec<_> = self.solutions.iter().map(object).collect();
        let mut answer = match (self.family, self.stop) {
            (Some(Family { dimension, free, moving, .. }), _) => json!({
                "status": "infinite", "dimension": dimension, "free": free, "moving": moving,
                "example": solutions.first(), "solutions": [],
            }),
            (None, Some(_)) => {
                json!({ "status": "unknown", "dimension": null, "solutions": solutions })
            }
            (None, None) if solutions.is_empty() => {
                json!({ "status": "none", "dimension": null, "solutions": [] })
            }
            (None, None) => json!({ "status": "solved", "dimension": 0, "solutions": solutions }),
        };
        if self.with_images > self.solutions.len() {
            answer["with_mirror_images"] = self.with_images.into();
        }
        if let Some(explanation) = explanation {
            answer["explanation"] = explanation.into();
        }
        answer
    }

    pub(super) fn write(&self, page: &mut Page, latex: bool) -> io::Result<()> {
        let comment = if latex { "% " } else { "" };
        for line in self.summary() {
            writeln!(page, "{comment}{}", printable(&line))?;
        }
        for (number, values) in (1..).zip(&self.solutions) {
            if self.solutions.len() > 1 {
                writeln!(page, "\n{comment}Solution {number}:")?;
            }
            let mut values = values.clone();
            if !values.iter().all(|(name, _)| self.problem.states(name)) {
                values.retain(|(name, _)| !self.problem.states(name));
            }
            values.iter_mut().for_each(|(name, _)| *name = printable(name).into_owned());
            write_values(page, &values, latex)?;
        }
        Ok(())
    }

    fn summary(&self) -> Vec<String> {
        if let Some(family) = self.family {
            return self.describe(family);
        }
        let count = counted(self.solutions.len(), "solution", "solutions");
        let mut lines = vec![match (self.stop, self.solutions.len(), self.problem.is_figure()) {
            (Some(_), ..) => format!("Unfinished: {count} so far, and there may be more."),
            (None, 0, true) => "No solution: no figure meets all the conditions.".into(),
            (None, 0, false) => "No solution: no radii in this order close every corona.".into(),
            (None, ..) if self.problem.has_hints() => format!("{count}, the closest to the hints."),
            (None, ..) => format!("{count}."),
        }];
        if self.with_images > self.solutions.len() {
            let all = self.with_images;
            lines.push(format!("Mirror images count once; --mirror-images lists all {all}."));
        }
        lines
    }

    fn describe(&self, family: &Family) -> Vec<String> {
        let degrees = counted(family.dimension, "degree", "degrees");
        let mut lines = vec![format!("Infinitely many solutions, with {degrees} of freedom.")];
        lines.push(format!("Can still move: {}.", family.moving.join(", ")));
        let conditions = counted(family.dimension, "more condition", "more conditions");
        lines.push(match family.free.len() == family.dimension {
            true => format!("Add {conditions}: for instance, give {}.", family.free.join(" and ")),
            false => format!("Add {conditions}."),
        });
        lines.extend((!self.solutions.is_empty()).then(|| "One of the solutions:".into()));
        lines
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
        let shown = Shown::approximate(&interval, digits);
        values.insert(values.len().min(*place), (name.clone(), shown));
    }
    Ok(values)
}

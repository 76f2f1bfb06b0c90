//! Answers a request about a figure or a compact packing.

mod explain;
mod findings;
mod formulas;

use std::io::Write;

use super::{Answer, Problem, Request, Trace};
use crate::report::{Attachment, Failure, Layout, Outcome, Page, Status, emit};
use crate::{Budget, Error, Input, Result, Stop};
use findings::Findings;

const STEPS_EXPLAINED: usize = 80;

pub(super) fn answer(request: &Request, input: Input, budget: &Budget, page: &mut Page) -> Outcome {
    let (name, text) = input.read(budget)?;
    let about = |error| Failure::about(&name, error);
    let mut problem = Problem::parse(&text, budget).map_err(about)?;
    if request.mirror_images {
        problem.keep_mirror_images();
    }
    if let Some(target) = request.emit {
        let system = problem.encode(budget).map_err(about)?.system;
        return emit::write(target, &system.ring(), &system.generators(budget)?, page);
    }
    let (answer, explanation) = solve(&problem, request.explain, budget).map_err(about)?;
    let findings = Findings::new(&problem, &answer, request.digits, budget)?;
    page.show(|layout, page| match layout {
        Layout::Json => page.json(&findings.json(explanation.clone())),
        Layout::Text => {
            let comment = if request.latex { "% " } else { "" };
            let mut lines = explanation.iter().flat_map(|text| text.split('\n'));
            lines.try_for_each(|line| writeln!(page, "{comment}{line}"))?;
            findings.write(page, request.latex)
        }
    })?;
    if page.wants(Attachment::Svg) {
        match problem.draw(&answer) {
            Some(picture) => page.attach(Attachment::Svg, move |_| Ok(picture.clone()))?,
            None if page.demands(Attachment::Svg) => {
                page.warn("there is no solution to draw, so no picture was written");
            }
            None => {}
        }
    }
    match (findings.stop(), answer.shown()) {
        (Some(Stop::Cancelled), _) => Err(Stop::Cancelled.into()),
        (Some(stop), _) if problem.is_figure() => Err(Failure::stopped(
            stop,
            "raise the limit, or say more: every contact in `touches`, and rough centres in `near`",
        )),
        (Some(stop), _) => Err(stop.into()),
        (None, []) => Ok(Status::No),
        (None, _) => Ok(Status::Yes),
    }
}

fn solve(problem: &Problem, explain: bool, budget: &Budget) -> Result<(Answer, Option<String>)> {
    if !explain {
        return Ok((problem.solve(budget)?, None));
    }
    let mut encoding = match problem.encode(budget) {
        Err(Error::Stopped(stop)) => return Ok((Answer::Unfinished(Vec::new(), stop), None)),
        encoding => encoding?,
    };
    let mut trace = Trace::keeping(STEPS_EXPLAINED);
    let answer = problem.solve_encoded(&mut encoding, &mut trace, budget)?;
    Ok((answer, Some(explain::explain(problem, &encoding, &trace, budget))))
}

//! Answers a request about a figure or a compact packing.

mod explain;
mod findings;
mod json;
mod polynomials;
mod text;

use std::io::Write;

use super::{Answer, Encoding, Problem, Request, Trace};
use crate::groebner::Certainty;
use crate::report::{Attachment, Failure, Layout, Outcome, Page, Status, emit};
use crate::solve::ProofLedger;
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
    let mut trace = Trace::keeping(if request.explain { STEPS_EXPLAINED } else { 0 });
    let (answer, encoding) = solve(&problem, request, &mut trace, budget).map_err(about)?;
    let findings = Findings::new(&problem, &answer, encoding.as_ref(), request, budget)?;
    let explained = encoding.as_ref().filter(|_| request.explain);
    let explanation =
        explained.map(|encoding| explain::explain(&problem, encoding, &trace, budget));
    if request.certify && findings.certainty == Some(Certainty::Probable) {
        page.warn("a step of this answer rests on a random choice, so it is only probable");
    }
    page.show(|layout, page| match layout {
        Layout::Json => page.json(&findings.json(explanation.clone())),
        Layout::Text => {
            let comment = if request.latex { "% " } else { "" };
            let mut lines = explanation.iter().flat_map(|text| text.split('\n'));
            lines.try_for_each(|line| writeln!(page, "{comment}{line}"))?;
            page.mark_headline();
            findings.write(page, request)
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
    match (findings.stop, answer.shown()) {
        (Some(Stop::Cancelled), _) => Err(Stop::Cancelled.into()),
        (Some(stop), [_, ..]) if findings.certainty.is_some() => {
            Err(Failure::stopped(stop, "raise the limit, or give fewer `parameters`"))
        }
        (Some(stop), _) if problem.is_figure() => Err(Failure::stopped(
            stop,
            "raise the limit, or say more: every contact in `touches`, and rough centres in `near`",
        )),
        (Some(stop), _) => Err(stop.into()),
        (None, []) => Ok(Status::No),
        (None, _) => Ok(Status::Yes),
    }
}

/// There is no encoding if a limit came first.
fn solve(
    problem: &Problem,
    request: &Request,
    trace: &mut Trace,
    budget: &Budget,
) -> Result<(Answer, Option<Encoding>)> {
    let mut encoding = match problem.encode_under(ProofLedger::new(request.certify), budget) {
        Err(Error::Stopped(stop)) => return Ok((Answer::Unfinished(Vec::new(), stop), None)),
        encoding => encoding?,
    };
    encoding.system.wants_proof = request.certify;
    Ok((problem.solve_encoded(&mut encoding, trace, budget)?, Some(encoding)))
}

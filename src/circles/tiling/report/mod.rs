//! Answers `--tile` and `--classify`.

mod findings;

use std::time::Duration;

use super::classify::{Classification, Entry, check_sizes, classify};
use super::draw;
use super::verdict::{Verdict, decide};
use crate::circles::problem::Packing;
use crate::circles::{Answer, Kind, Problem, Request, Solution};
use crate::report::{Attachment, Failure, Layout, Outcome, Page, Status, exclusive};
use crate::text::counted;
use crate::{Budget, Error, Input, InputError, Result, Stop};
use findings::{Findings, Plane, write_lines};

/// The time for printing what was found before a limit was reached.
const GRACE: Duration = Duration::from_millis(300);

/// Whether the request is for a tiling, or has an option that only those take.
pub(in crate::circles) fn is_asked(request: &Request) -> bool {
    request.tile || request.classify.is_some() || request.shard.is_some()
}

pub(in crate::circles) fn answer(
    request: &Request,
    input: Input,
    budget: &Budget,
    page: &mut Page,
) -> Outcome {
    if request.shard.is_some() && request.classify.is_none() {
        return Err(InputError::new("only a classification has shards")
            .with_fix("leave out --shard, or use --classify")
            .into());
    }
    let option = if request.classify.is_some() { "--classify" } else { "--tile" };
    exclusive(
        (option, true),
        &[("--explain", request.explain), ("--emit", request.emit.is_some())],
    )?;
    let (name, text) = input.read(budget)?;
    match request.classify {
        None => answer_tile(request, &name, &text, budget, page),
        Some(sizes) if text.trim().is_empty() => answer_classify(request, sizes, budget, page),
        Some(_) => Err(InputError::new("--classify reads no input")
            .with_fix("leave the input out, or use --tile on it")
            .into()),
    }
}

fn answer_tile(
    request: &Request,
    name: &str,
    text: &str,
    budget: &Budget,
    page: &mut Page,
) -> Outcome {
    let (packing, solutions, mut stopped) =
        solve(text, budget).map_err(|error| Failure::about(name, error))?;
    let mut findings = Findings::new(&solutions, request.digits, &with_grace(budget))?;
    let (mut obstacles, mut tiled) = (Vec::new(), None);
    for (number, solution) in solutions.iter().enumerate() {
        match decide(&packing, solution, budget) {
            Ok(Verdict::Tiled(tiling)) => {
                findings.put_first(number);
                tiled = Some(tiling);
                break;
            }
            Ok(Verdict::Refuted(obstacle)) => obstacles.push(obstacle),
            Ok(Verdict::Undecided) => {}
            Err(Error::Stopped(stop)) => stopped = Some(stop),
            Err(error) => return Err(error.into()),
        }
    }
    findings.plane = match &tiled {
        Some(tiling) => {
            Plane::tiled(tiling, &packing.coronas, request.digits, &with_grace(budget))?
        }
        None if stopped.is_none() && obstacles.len() == solutions.len() => {
            Plane::refuted(&obstacles, &packing.sizes)
        }
        None => Plane::undecided(stopped),
    };
    findings.show(request.latex, page)?;
    match tiled {
        Some(tiling) => page.attach(Attachment::Svg, move |_| Ok(draw::plane(&tiling)))?,
        None => warn_of_no_picture(page),
    }
    stopped.map_or(Ok(findings.plane.status()), |stop| Err(stop.into()))
}

/// The coronas of a file, their radii, and the limit that may have hidden other radii.
fn solve(text: &str, budget: &Budget) -> Result<(Packing, Vec<Solution>, Option<Stop>)> {
    let problem = Problem::parse(text, budget)?;
    let Kind::Packing(packing) = problem.0.clone() else {
        let fault = InputError::new("--tile needs the coronas of a packing, and this is a figure");
        return Err(fault.with_fix("leave out --tile, or give `sizes` and [coronas]").into());
    };
    match problem.solve(budget)? {
        Answer::Finite(solutions) => Ok((packing, solutions, None)),
        Answer::Unfinished(solutions, stop) => Ok((packing, solutions, Some(stop))),
        Answer::Infinite(family) => {
            let cause = format!(
                "--tile needs fixed radii, but {} can still move",
                family.moving.join(", ")
            );
            Err(InputError::new(cause).with_fix("add a corona, or an equation in `where`").into())
        }
    }
}

fn answer_classify(request: &Request, sizes: usize, budget: &Budget, page: &mut Page) -> Outcome {
    check_sizes(sizes)?;
    let is_mine = |choice| request.shard.is_none_or(|shard| shard.has(choice));
    let advise = |stop| Failure::stopped_or(stop, "share the work between machines with --shard");
    let classification = match classify(sizes, &is_mine, budget) {
        Err(Error::Stopped(stop)) => return Err(advise(stop)),
        classification => classification?,
    };
    let (mut tilings, budget) = (Vec::new(), with_grace(budget));
    for (number, entry) in (1..).zip(&classification.entries) {
        if number > 1 {
            page.next_answer()?;
        }
        let gap = if number > 1 { "\n" } else { "" };
        write_text(page, &format!("{gap}{number}. {}", entry.title()), request.latex)?;
        let findings = match entry_findings(entry, classification.stopped, request.digits, &budget)
        {
            Err(Error::Stopped(stop)) => Findings::of_candidate(entry, Some(stop)),
            findings => findings?,
        };
        findings.show(request.latex, page)?;
        if let (Some((_, tiling)), Status::Yes) = (&entry.tiled, findings.plane.status()) {
            tilings.push(tiling.clone());
        }
    }
    let undecided = classification.entries.len() - tilings.len();
    write_text(page, &summary(&classification, undecided), request.latex)?;
    if tilings.is_empty() {
        warn_of_no_picture(page);
    } else {
        page.attach(Attachment::Svg, move |_| Ok(draw::atlas(&tilings)))?;
    }
    match classification.stopped.or(budget.stopped()) {
        _ if undecided == 0 => Ok(Status::Yes),
        Some(stop) => Err(advise(stop)),
        None => Ok(Status::Stopped),
    }
}

fn entry_findings(
    entry: &Entry,
    stopped: Option<Stop>,
    digits: usize,
    budget: &Budget,
) -> Result<Findings> {
    let Some((solution, tiling)) = &entry.tiled else {
        return Ok(Findings::of_candidate(entry, stopped));
    };
    let mut findings = Findings::new(std::slice::from_ref(solution), digits, budget)?;
    findings.plane = Plane::tiled(tiling, &[], digits, budget)?;
    Ok(findings)
}

fn summary(classification: &Classification, undecided: usize) -> String {
    let Classification { choices, refuted, entries, .. } = classification;
    format!(
        "\n{} a compact packing, and {undecided} undecided.\n\
         Of {} that close, {} passed the screening, and {refuted} of those were refuted.",
        counted(entries.len() - undecided, "set of radii with", "sets of radii with"),
        counted(*choices, "choice of coronas", "choices of coronas"),
        entries.len() + refuted,
    )
}

/// Writes lines that JSON does not have.
fn write_text(page: &mut Page, text: &str, latex: bool) -> std::io::Result<()> {
    page.show(|layout, page| match layout {
        Layout::Json => Ok(()),
        Layout::Text => write_lines(page, text, latex),
    })
}

fn warn_of_no_picture(page: &mut Page) {
    if page.demands(Attachment::Svg) {
        page.warn("there is no packing to draw, so no picture was written");
    }
}

/// `budget`, or a little more time if it is spent.
fn with_grace(budget: &Budget) -> Budget {
    budget.stopped().map_or_else(|| budget.clone(), |_| Budget::unlimited().with_timeout(GRACE))
}

//! Answers a request for one graph after another: the findings, their text and JSON, and the files.

mod check;
mod findings;
mod json;
mod text;

use std::sync::Arc;

use super::draw::{self, Picture};
use super::proposal::Proposal;
use super::read::Entry;
use super::{Problem, Request, Settings};
use crate::certificate::{self, Claim, Header, Kind};
use crate::report::roots::Plan;
use crate::report::{Attachment, Failure, Layout, Outcome, Page, Status, Target};
use crate::{Budget, Result};
use findings::Findings;

/// Writes the ideal for the given number of colours, or else for the fewest.
pub(super) fn emit(
    request: &Request,
    target: Target,
    Entry { mut problem, .. }: Entry,
    budget: &Budget,
    page: &mut Page,
) -> Outcome {
    let problem = request.derive(&mut problem, budget)?.unwrap_or(problem);
    let k = request.colors.or(problem.colors).map_or_else(|| fewest(&problem, budget), Ok)?;
    let ideal = findings::ideal(&problem, k, budget)?;
    request.ask.write_ideal(target, &ideal, problem.is_rational(), budget, page)
}

fn fewest(problem: &Problem, budget: &Budget) -> Result<usize, Failure> {
    const FIX: &str = "give the number of colours with -k";
    let answer = problem.fewest_colors(&Settings::default(), budget)?;
    match answer.stopped {
        _ if answer.is_optimal() => Ok(answer.colors),
        Some(stop) => Err(Failure::stopped(stop, FIX)),
        None => Err(Failure::usage(format!("no number of colours will do; {FIX}"))),
    }
}

/// What is the same for every graph of an input.
#[derive(Clone)]
pub(super) struct Run<'a> {
    request: &'a Request,
    /// What messages call the input.
    name: String,
    plan: Plan,
    settings: Settings,
    budget: &'a Budget,
}

impl<'a> Run<'a> {
    pub(super) fn new(request: &'a Request, name: &str, plan: Plan, budget: &'a Budget) -> Self {
        let settings = Settings {
            engine: request.ask.engine,
            seed: request.seed,
            certify: request.ask.certificate && !request.nullstellensatz,
            shard: plan.shard.map(|shard| (shard.index, shard.shards)),
        };
        Self { request, name: name.into(), plan, settings, budget }
    }

    pub(super) fn answer(&self, mut entry: Entry, page: &mut Page) -> Outcome {
        entry.warnings.iter().for_each(|warning| page.warn(format!("{}: {warning}", self.name)));
        let derived = match self.request.derive(&mut entry.problem, self.budget) {
            Ok(derived) => derived,
            Err(error) => return page.refuse(&self.name, error, self.plan.is_brief),
        };
        let problem = derived.as_ref().unwrap_or(&entry.problem);
        let is_map = entry.is_map() && !self.request.reading.edges;
        if page.demands(Attachment::GeoJson) && !is_map {
            return page.refuse(&self.name, draw::no_map().into(), self.plan.is_brief);
        }
        if let Some(document) = &self.request.check {
            let (name, text) = document.input().read(self.budget)?;
            let proposal = Proposal::read(&text, problem, self.budget)
                .map_err(|error| Failure::about(&name, error))?;
            let sizes = text::sizes(problem, &self.request.reading);
            let status = check::write(problem, &proposal, self.k(problem), &sizes, page)?;
            self.attach_pictures(entry, Some(proposal.coloring), page)?;
            return Ok(status);
        }
        if self.plan.shard.is_some() && self.k(problem).is_none() {
            return Err(Failure::usage(
                "one graph can be sharded only for a given number of colours; add -k K",
            ));
        }
        let mut findings = match Findings::new(self, problem, page) {
            Ok(findings) => findings,
            Err(error) => return page.refuse(&self.name, error, self.plan.is_brief),
        };
        page.show(|layout, page| match layout {
            Layout::Json => json::write(&mut findings, page),
            Layout::Text if self.plan.is_brief => Ok(text::line(&findings, page)?),
            Layout::Text => text::full(&mut findings, entry.line, page),
        })?;
        if self.request.ask.certificate {
            self.attach_certificate(&findings, page)?;
        }
        let outcome = match findings.study.stopped {
            Some(stop) => Err(self.request.ask.stopped(stop, findings.advice())),
            None => Ok(if findings.answer.coloring.is_some() { Status::Yes } else { Status::No }),
        };
        let coloring = findings.answer.coloring;
        self.attach_pictures(entry, coloring, page)?;
        outcome
    }

    /// The number of colours, if it is set.
    fn k(&self, problem: &Problem) -> Option<usize> {
        self.request.colors.or(problem.colors)
    }

    fn attach_certificate(&self, findings: &Findings, page: &mut Page) -> Result<(), Failure> {
        match findings.proof() {
            Ok((claim, steps)) => {
                let text = self.certificate(findings.problem, *claim, steps);
                page.attach(Attachment::Certificate, move |_| Ok(text.clone()))
            }
            Err(why) => {
                page.warn(format!("no certificate was written: {why}"));
                Ok(())
            }
        }
    }

    fn attach_pictures(
        &self,
        entry: Entry,
        coloring: Option<Vec<u32>>,
        page: &mut Page,
    ) -> Result<(), Failure> {
        let kinds = [Attachment::Dot, Attachment::Svg, Attachment::GeoJson];
        if !kinds.into_iter().any(|kind| page.wants(kind)) {
            return Ok(());
        }
        let colored = Arc::new(Colored { entry, coloring, edges: self.request.reading.edges });
        if colored.entry.is_map() && !colored.edges {
            let shared = colored.clone();
            page.attach(Attachment::GeoJson, move |_| draw::geojson(&shared.picture()))?;
        }
        let shared = colored.clone();
        page.attach(Attachment::Dot, move |_| Ok(draw::dot(&shared.picture())))?;
        page.attach(Attachment::Svg, move |budget| draw::svg(&colored.picture(), budget))
    }

    /// The text of a certificate about `problem`.
    fn certificate(&self, problem: &Problem, claim: Claim, steps: &str) -> String {
        let options = self.request.reading.recorded();
        let header = Header { problem: Kind::Graph, options, claim };
        certificate::write(&header, &problem.statement(), steps)
    }
}

/// What a report keeps in order to draw itself.
struct Colored {
    entry: Entry,
    coloring: Option<Vec<u32>>,
    edges: bool,
}

impl Colored {
    fn picture(&self) -> Picture<'_> {
        Picture {
            problem: &self.entry.problem,
            appearance: self.entry.appearance.as_deref(),
            coloring: self.coloring.as_deref(),
            colors_edges: self.edges,
        }
    }
}

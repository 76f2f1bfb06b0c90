//! All that was asked about one graph, before any of it is written.

use std::borrow::Cow;

use num_bigint::BigInt;

use super::Run;
use crate::algebra::{Monomial, Order, Rationals, Ring};
use crate::certificate::{Certificate, Claim, Verdict};
use crate::coloring::{Answer, Forced, Lower, Problem, Status};
use crate::groebner::split::{Branch, Clash, Ideal, Root, RootSet, Solver};
use crate::report::prose::some_of;
use crate::report::roots::{Story, Study, Words};
use crate::report::{Failure, Page};
use crate::text::printable;
use crate::{Budget, Error, Result};

pub(super) struct Findings<'a> {
    pub(super) run: &'a Run<'a>,
    pub(super) problem: &'a Problem,
    /// The number of colours, if the user or the file set it.
    pub(super) given: Option<usize>,
    pub(super) answer: Answer,
    pub(super) study: Study<'a>,
    /// The constant term first.
    pub(super) polynomial: Option<Vec<BigInt>>,
    pub(super) is_unique: Option<bool>,
    pub(super) forced: Option<Forced>,
    /// A Nullstellensatz identity, as a claim and the steps of its certificate.
    pub(super) identity: Option<(Claim, String)>,
    /// Vertices that have no colouring with [`refuted`](Self::refuted) colours.
    pub(super) why: Option<Clash>,
}

/// The whole ideal for k colours. No colours are one colour that no vertex may take.
pub(super) fn ideal(problem: &Problem, k: usize, budget: &Budget) -> Result<Ideal> {
    let mut ideal = problem.ideal(k.max(1), budget)?;
    if k == 0 && ideal.variables() > 0 {
        ideal.restrict(0, &RootSet::of(1, []));
    }
    Ok(ideal)
}

impl<'a> Findings<'a> {
    pub(super) fn new(run: &'a Run, problem: &'a Problem, page: &Page) -> Result<Self> {
        let (request, budget, given) = (run.request, run.budget, run.k(problem));
        let answer = match given {
            Some(k) => problem.color(k, &run.settings, budget)?,
            None => problem.fewest_colors(&run.settings, budget)?,
        };
        let mut study = Study::new(&request.ask, page, budget);
        study.stopped = answer.stopped;
        let mut found = Self {
            run,
            problem,
            given,
            answer,
            study,
            polynomial: None,
            is_unique: None,
            forced: None,
            identity: None,
            why: None,
        };
        if request.ask.count && !request.ask.all {
            found.count()?;
        }
        found.symmetries()?;
        if request.why {
            found.find_why()?;
        }
        if request.polynomial {
            found.polynomial = found.study.attempt(|| problem.chromatic_polynomial(budget))?;
        }
        if request.nullstellensatz {
            found.find_identity()?;
        }
        if request.ask.needs_ideal() {
            found.describe()?;
        }
        Ok(found)
    }

    /// The number of colours that counts and bases are for.
    pub(super) fn k(&self) -> usize {
        let greatest_allowed =
            || self.problem.allowed.values().flatten().max().map_or(1, |&c| c as usize + 1);
        self.given
            .or(self.answer.coloring.as_ref().map(|_| self.answer.colors))
            .unwrap_or_else(greatest_allowed)
    }

    /// How many colours the colouring has. Presets can make that fewer than the greatest's number.
    pub(super) fn colors_used(&self) -> Option<usize> {
        let mut is_used = vec![false; self.answer.colors];
        self.answer.coloring.as_ref()?.iter().for_each(|&color| is_used[color as usize] = true);
        Some(is_used.into_iter().filter(|&is_used| is_used).count())
    }

    /// Gives `show` every colouring, each checked.
    pub(super) fn list(
        &mut self,
        mut show: impl FnMut(&[u32]) -> std::io::Result<()>,
    ) -> Result<(), Failure> {
        let (problem, k) = (self.problem, self.k());
        let Some((mut solver, branches)) = self.share(false)? else { return Ok(()) };
        self.study.list(&mut solver, &branches, &mut |point| {
            let coloring: Vec<u32> = point.iter().map(|&root| root.into()).collect();
            problem.check(&coloring, k)?;
            Ok(show(&coloring)?)
        })
    }

    /// Why there is no colouring, or none is known.
    pub(super) fn reason(&self) -> Option<String> {
        match (self.answer.status(), &self.answer.lower) {
            (Status::Colored, _) => None,
            (Status::Unknown, _) => self.answer.stopped.map(|stop| stop.to_string()),
            (_, Lower::Loop(vertex)) => {
                let noun = if self.run.request.reading.edges {
                    "is a self-loop"
                } else {
                    "has an edge to itself"
                };
                Some(format!(
                    "{} {noun}; pass --ignore-loops to drop such edges",
                    self.name(*vertex)
                ))
            }
            _ => Some(format!("shown by {}", self.lower_method())),
        }
    }

    /// What a certificate is to hold, or why there is nothing.
    pub(super) fn proof(&self) -> Result<&(Claim, String), &'static str> {
        let proof =
            if self.run.request.nullstellensatz { &self.identity } else { &self.answer.proof };
        proof.as_ref().ok_or(match (self.study.stopped, self.given) {
            (Some(_), _) => "the proof was not finished",
            (None, Some(_)) => "a colouring is its own proof; use fewer colours for a refutation",
            (None, None) => "there is no smaller number of colours to refute",
        })
    }

    /// What gave the lower bound.
    pub(super) fn lower_method(&self) -> String {
        match &self.answer.lower {
            lower @ Lower::Clique(members) => format!("{lower}: {}", self.names(members)),
            lower @ Lower::SmallClass { vertex, .. } => {
                format!("{lower}, that of {}", self.name(*vertex))
            }
            lower => lower.to_string(),
        }
    }

    /// What to try, besides a larger limit.
    pub(super) fn advice(&self) -> &'static str {
        match self.given {
            _ if self.answer.stopped.is_none() => "ask for less",
            Some(_) => "share the search between machines with --shard",
            None => "settle one number of colours at a time with -k",
        }
    }

    pub(super) fn name(&self, vertex: u32) -> Cow<'a, str> {
        printable(self.problem.name(vertex as usize))
    }

    /// The chromatic polynomial, in `k`.
    pub(super) fn polynomial_text(&self) -> Option<String> {
        let ring = Ring::new(Rationals, ["k"], Order::Lex);
        let term = |(exponent, c): (u32, &BigInt)| (c.clone().into(), Monomial::power(0, exponent));
        Some(ring.show(&ring.polynomial((0..).zip(self.polynomial.as_ref()?).map(term))))
    }

    fn names(&self, vertices: &[u32]) -> String {
        some_of(vertices.iter().map(|&vertex| self.name(vertex).into()), 8)
    }

    /// The engine and this run's branches; `None` once a limit has been hit.
    fn share(&mut self, up_to_renaming: bool) -> Result<Option<(Solver, Vec<Branch>)>> {
        let (Run { plan, settings, budget, .. }, problem, k) = (self.run, self.problem, self.k());
        let Some(ideal) = self.study.attempt(|| ideal(problem, k, budget))? else {
            return Ok(None);
        };
        let branches = match plan.shard {
            Some(shard) => self.study.share(&ideal, shard, up_to_renaming)?,
            None if self.answer.coloring.is_none() => Vec::new(),
            None => vec![Branch { fixed: Vec::new(), weight: 1_u32.into() }],
        };
        Ok(Some((Solver::new(&ideal, settings.engine), branches)))
    }

    fn count(&mut self) -> Result<()> {
        let known = usize::from(self.answer.coloring.is_some() && self.run.plan.shard.is_none());
        match self.share(true)? {
            Some((mut solver, branches)) => self.study.count(&mut solver, &branches, known),
            None => Ok(()),
        }
    }

    fn symmetries(&mut self) -> Result<()> {
        let (Run { request, settings, budget, .. }, problem, k) =
            (self.run, self.problem, self.k().max(1));
        if request.forced && self.answer.coloring.is_some() {
            self.forced =
                self.study.attempt(|| problem.forced(k, settings.engine, budget))?.flatten();
            self.is_unique = self.forced.as_ref().map(|forced| forced.unique);
        } else if request.unique && self.answer.coloring.is_some() {
            self.is_unique =
                self.study.attempt(|| problem.is_unique(k, settings.engine, budget))?;
        }
        Ok(())
    }

    /// The given number of colours, or else one less than the fewest; `None` if no number will do.
    pub(super) fn refuted(&self) -> Option<usize> {
        self.given.or(self.answer.coloring.as_ref().map(|_| self.answer.colors.saturating_sub(1)))
    }

    fn find_why(&mut self) -> Result<()> {
        let (Run { settings, budget, .. }, answer, k) = (self.run, &self.answer, self.refuted());
        if answer.coloring.is_none() || (self.given.is_none() && answer.colors > 0) {
            let find = || self.problem.critical_vertices(k, &answer.lower, settings, budget);
            self.why = self.study.attempt(find)?;
            self.study.stopped =
                self.study.stopped.or(self.why.as_ref().and_then(|why| why.stopped));
        }
        Ok(())
    }

    /// Refutes the given number of colours, or else one less than the fewest.
    fn find_identity(&mut self) -> Result<()> {
        let (run, problem) = (self.run, self.problem);
        let is_fewest = self.given.is_none() && self.answer.coloring.is_some();
        let k = self.k().saturating_sub(is_fewest.into());
        if k == 0 {
            return Ok(());
        }
        let checked = || {
            let Some((claim, steps)) = problem.nullstellensatz(k, run.budget)? else {
                return Ok(None);
            };
            let text = run.certificate(problem, claim, &steps);
            match Certificate::parse(&text)?.verify(&problem.statement(), run.budget)? {
                Verdict::Valid => Ok(Some((claim, steps))),
                Verdict::Invalid { reason, .. } => Err(Error::Internal(reason)),
            }
        };
        self.identity = self.study.attempt(checked)?.flatten();
        Ok(())
    }

    fn describe(&mut self) -> Result<()> {
        let (problem, k, reading) = (self.problem, self.k(), &self.run.request.reading);
        let Some(ideal) = self.study.attempt(|| ideal(problem, k, self.run.budget))? else {
            return Ok(());
        };
        let item = if reading.edges { "edge" } else { "vertex" };
        // Numbers are the names of colours too, so a numbered vertex says what it is.
        let item_name = |vertex: u32| match printable(problem.name(vertex as usize)) {
            name if name.parse::<f64>().is_ok() => {
                format!("{item}{}{name}", crate::report::prose::TIE)
            }
            name => name.into(),
        };
        let words = Words {
            item,
            value: "colour",
            solution: "colouring",
            pair: match (reading.edges, reading.distance) {
                (_, Some(_)) => "pair within the distance",
                (true, None) => "pair of edges that meet",
                (false, None) => "edge",
            },
            preset: if problem.loops.is_empty() {
                "preset vertex"
            } else {
                "self-loop or preset vertex"
            },
            item_name: &item_name,
            value_name: &|root| printable(&problem.color_name(root.into())).into(),
            group_name: &|group| {
                format!(
                    "the group of {}",
                    some_of(ideal.groups[group].iter().map(|&v| item_name(v)), 4)
                )
            },
        };
        let answer: Option<Vec<Root>> =
            self.answer.coloring.as_ref().map(|colors| colors.iter().map(|&c| c as Root).collect());
        let is_rational = problem.is_rational();
        self.study.describe(&Story {
            ideal: &ideal,
            is_rational,
            answer: answer.as_deref(),
            seeks_second: false,
            words,
        })
    }
}

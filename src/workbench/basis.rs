//! The job of `varietal basis`.

use std::io::Write;

use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::answer::{Answer, unfinished};
use super::input::{Ideal, Reading, System};
use super::steps::Narrator;
use super::typesetter::Typesetter;
use super::{Form, reached, staircase};
use crate::algebra::print::Notation;
use crate::algebra::{Field, Polynomial, Rationals};
use crate::groebner::buchberger::{Criteria, buchberger};
use crate::groebner::certify::{Proof, prove};
use crate::groebner::{Certainty, reduce};
use crate::named::{Choice, Named, parse_by_name};
use crate::report::{Failure, Layout, Outcome, Page, Start, Status, Work, emit, exclusive};
use crate::{Attachment, Budget, Error, Input, Job, Presentation, Result, Stop, Target};

/// How to find the Gröbner basis of a file of polynomials. By default, the reduced one, by F4.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Request {
    /// F4 unless it is set, or Buchberger's where `steps` or `form` needs it.
    pub algorithm: Option<Algorithm>,
    /// How far to simplify the basis.
    pub form: Form,
    /// Show each pair, then minimising and reducing.
    #[serde(alias = "explain")]
    pub steps: bool,
    /// Prove the result, however long that takes.
    pub certify: bool,
    /// Write LaTeX.
    pub latex: bool,
    /// Write the ideal for another algebra system, and compute nothing.
    pub emit: Option<Target>,
    /// How the file is read.
    #[serde(flatten)]
    pub reading: Reading,
}

/// A way to compute a basis.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Buchberger's algorithm, dividing every pair.
    Naive,
    /// Buchberger's algorithm with the coprime and chain criteria.
    Buchberger,
    /// Many pairs at once, as a matrix modulo primes.
    F4,
}

impl Named for Algorithm {
    const NOUN: &str = "algorithm";
    const CHOICES: &[Choice<Self>] = &[
        (Self::Naive, &["naive"], "Buchberger's algorithm, dividing every pair"),
        (
            Self::Buchberger,
            &["buchberger"],
            "Buchberger's algorithm with the coprime and chain criteria",
        ),
        (Self::F4, &["f4"], "Many pairs at once, as a matrix modulo primes"),
    ];
}

parse_by_name!(Algorithm);

impl Request {
    /// Those of Buchberger's algorithm; `None` for F4.
    fn criteria(&self) -> Result<Option<Criteria>, Failure> {
        match self.algorithm {
            Some(Algorithm::F4) if self.steps || self.form == Form::Raw => Err(Failure::usage(
                "--steps and --form raw follow single pairs, which f4 does not; use --algorithm buchberger",
            )),
            Some(Algorithm::F4) => Ok(None),
            Some(Algorithm::Naive) => Ok(Some(Criteria::None)),
            None if !self.steps && self.form == Form::Reduced => Ok(None),
            _ => Ok(Some(Criteria::GebauerMoeller)),
        }
    }
}

impl Job for Request {}

impl Start for Request {
    fn start<'a>(
        &'a self,
        input: Input<'a>,
        presentation: &Presentation,
        budget: &'a Budget,
    ) -> Result<Work<'a>, Failure> {
        let draws = ("--svg", presentation.attachments.contains(&Attachment::Svg));
        let others =
            [("--steps", self.steps), ("--latex", self.latex), draws, ("--certify", self.certify)];
        exclusive(("--emit", self.emit.is_some()), &others)?;
        let system = self.reading.read(input, budget)?;
        Ok(Work::single(move |page| {
            reached::noting(budget, |budget| {
                let mut run = Run { request: self, budget, page };
                match system.file.field {
                    Some(field) => run.answer(system, field),
                    None => run.answer(system, Rationals),
                }
            })
        }))
    }
}

struct Run<'a, 'p> {
    request: &'a Request,
    budget: &'a Budget,
    page: &'a mut Page<'p>,
}

struct Found<F: Field> {
    polynomials: Vec<Polynomial<F>>,
    certainty: Certainty,
    /// Further fields of the JSON answer.
    more: Map<String, Value>,
    /// What ended a proof before it was complete.
    unproved: Option<Stop>,
}

impl<F: Field> Found<F> {
    fn new(polynomials: Vec<Polynomial<F>>, certainty: Certainty) -> Self {
        Self { polynomials, certainty, more: Map::new(), unproved: None }
    }
}

impl Run<'_, '_> {
    fn answer<F: Field>(&mut self, system: System, field: F) -> Outcome {
        let (request, criteria) = (self.request, self.request.criteria()?);
        let ideal = system.ideal(field, self.budget, self.page)?;
        if let Some(target) = request.emit {
            return emit::write(target, &ideal.ring, &ideal.generators, self.page);
        }
        staircase::check(&ideal.ring, self.page)?;
        let setter = &Typesetter::new(
            &ideal.ring,
            if request.latex { Notation::Latex } else { Notation::Plain },
        );
        let found = match criteria {
            Some(criteria) if request.steps => self.narrate(setter, &ideal, criteria)?,
            Some(criteria) => self.textbook(&ideal, criteria),
            None => self.f4(&ideal),
        };
        let Found { polynomials, certainty, more, unproved } =
            found.map_err(|error| unfinished(error, setter, self.page))?;
        Answer { setter, polynomials: &polynomials, form: request.form, certainty }
            .show(&more, self.page)?;
        staircase::attach(&ideal.ring, &polynomials, self.page)?;
        match unproved {
            Some(stop) => {
                Err(Failure::stopped(stop, "the basis could not be proved, and stays probable"))
            }
            None => Ok(Status::Yes),
        }
    }

    fn f4<F: Field>(&self, Ideal { ring, generators }: &Ideal<F>) -> Result<Found<F>> {
        // Over Q the proof comes second, so that the basis is known even if the proof runs out of time.
        let at_once = self.request.certify && ring.field().characteristic() > 0;
        let proof = if at_once { Proof::Always } else { Proof::IfCheap };
        let mut basis = proof.basis(ring, generators, 0, self.budget)?;
        let unproved =
            match self.request.certify.then(|| prove(&mut basis, generators, self.budget)) {
                Some(Err(Error::Stopped(stop))) => Some(stop),
                other => other.transpose().map(|_| None)?,
            };
        let certainty = basis.certainty();
        Ok(Found { unproved, ..Found::new(basis.into_polynomials(), certainty) })
    }

    fn textbook<F: Field>(
        &self,
        Ideal { ring, generators }: &Ideal<F>,
        criteria: Criteria,
    ) -> Result<Found<F>> {
        let raw = buchberger(ring, generators, criteria, self.budget, &mut |_| Ok(()))?;
        let polynomials = match self.request.form {
            Form::Raw => raw,
            Form::Minimal => reduce::minimal(ring, &raw),
            Form::Reduced => reduce::reduced(ring, &reduce::minimal(ring, &raw), self.budget)?,
        };
        Ok(Found::new(polynomials, Certainty::Proved))
    }

    /// Prints the steps as they happen, or keeps them for JSON. The outer failure is the output's.
    fn narrate<F: Field>(
        &mut self,
        setter: &Typesetter<F>,
        ideal: &Ideal<F>,
        criteria: Criteria,
    ) -> Result<Result<Found<F>>, Failure> {
        let (mut lines, mut written, mut started) = (Vec::new(), Ok(()), false);
        let mut say = |depth: usize, line: String| {
            let gap = if depth == 0 && std::mem::replace(&mut started, true) { "\n" } else { "" };
            written = self.page.show(|layout, page| match (layout, setter.notation) {
                (Layout::Json, _) => {
                    lines.push(line.clone());
                    Ok(())
                }
                (_, Notation::Plain) => writeln!(page, "{gap}{}{line}", "  ".repeat(depth)),
                (_, Notation::Latex) => {
                    let line = line.replace('ö', "\\\"o");
                    writeln!(page, "{gap}\\noindent\\hspace*{{{depth}em}}{line}\\par")
                }
            });
            if written.is_ok() { Ok(()) } else { Err(Stop::Cancelled.into()) }
        };
        let told = Narrator { setter, say: &mut say, budget: self.budget }.tell(
            &ideal.generators,
            criteria,
            self.request.form,
        );
        written?;
        self.page
            .show(|layout, page| if layout == Layout::Text { writeln!(page) } else { Ok(()) })?;
        Ok(told.map(|(polynomials, totals)| {
            let more =
                Map::from_iter([("steps".into(), json!(lines)), ("totals".into(), json!(totals))]);
            Found { more, ..Found::new(polynomials, Certainty::Proved) }
        }))
    }
}

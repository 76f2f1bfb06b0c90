//! The job of `varietal ideal`: division, membership, equality, elimination and syzygies.

mod eliminate;
mod info;
mod membership;
mod syzygies;

use std::io::{self, Write};

use serde::Deserialize;
use serde_json::Value;

use super::answer::unfinished;
use super::input::{Reading, System};
use super::reached;
use super::typesetter::Typesetter;
use crate::algebra::print::Notation;
use crate::algebra::{Field, Polynomial, Rationals, Ring};
use crate::groebner::certify::Proof;
use crate::groebner::{Basis, Certainty};
use crate::report::{Failure, Layout, Outcome, Page, Start, Work};
use crate::{Budget, Document, Input, Job, Presentation};

/// A question about the ideal that a file of polynomials generates.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Request {
    /// What is asked.
    pub question: Question,
    /// Prove every basis that the answer rests on, however long that takes.
    pub certify: bool,
    /// Write the basis of an elimination ideal as LaTeX.
    pub latex: bool,
    /// How the files are read.
    #[serde(flatten)]
    pub reading: Reading,
}

/// What can be asked about an ideal.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Question {
    /// Divide this polynomial by the generators, always by the first that fits.
    Divide(String),
    /// Test whether this polynomial is in the ideal, and write it in the generators.
    Member(String),
    /// Test whether this file generates the same ideal.
    Equal(Document),
    /// Find the members of the ideal in which these variables do not occur.
    Eliminate(Vec<String>),
    /// List the relations among the leading terms, and among the generators.
    Syzygies,
    /// Tell whether the generators are a Gröbner basis, and the ideal's dimension and degree.
    #[default]
    Info,
}

impl Request {
    /// The request that asks `question`, with the usual settings.
    pub fn new(question: Question) -> Self {
        Self { question, ..Self::default() }
    }

    /// `other` is the system that [`Question::Equal`] compares with.
    fn ask<F: Field>(
        &self,
        (system, other): (System, Option<System>),
        field: F,
        session: Session,
    ) -> Outcome {
        let (name, variables) = (system.name.clone(), system.file.variables.len());
        let ideal = system.ideal(field, session.budget, session.page)?;
        let setter = Typesetter::new(&ideal.ring, Notation::Plain);
        let mut bench = Workbench { setter: &setter, generators: &ideal.generators, session };
        match &self.question {
            Question::Divide(polynomial) => bench.divide(&bench.parse(polynomial)?),
            Question::Member(polynomial) => bench.member(&bench.parse(polynomial)?),
            Question::Equal(_) => bench.equal(name, variables, other.expect("it has been read")),
            Question::Eliminate(variables) => bench.eliminate(variables, self.latex),
            Question::Syzygies => bench.syzygies(),
            Question::Info => bench.info(),
        }
    }
}

impl Job for Request {}

impl Start for Request {
    fn start<'a>(
        &'a self,
        input: Input<'a>,
        _: &Presentation,
        budget: &'a Budget,
    ) -> Result<Work<'a>, Failure> {
        let mut system = self.reading.read(input, budget)?;
        let other = match &self.question {
            Question::Equal(other) => {
                let other = self.reading.read(other.input(), budget)?;
                Some(membership::in_one_ring(&mut system, other)?)
            }
            _ => None,
        };
        let proof = if self.certify { Proof::Always } else { Proof::IfCheap };
        Ok(Work::single(move |page| {
            reached::noting(budget, |budget| {
                let session = Session { proof, budget, page };
                match system.file.field {
                    Some(field) => self.ask((system, other), field, session),
                    None => self.ask((system, other), Rationals, session),
                }
            })
        }))
    }
}

/// What does not depend on the field.
struct Session<'s, 'p> {
    proof: Proof,
    budget: &'s Budget,
    page: &'s mut Page<'p>,
}

/// An ideal, and the means to answer questions about it.
struct Workbench<'a, 'p, F: Field> {
    setter: &'a Typesetter<F>,
    generators: &'a [Polynomial<F>],
    session: Session<'a, 'p>,
}

impl<F: Field> Workbench<'_, '_, F> {
    fn parse(&self, text: &str) -> Result<Polynomial<F>, Failure> {
        let parsed = self.setter.ring.parse_within(text, self.session.budget);
        parsed.map_err(|fault| Failure::about("the polynomial on the command line", fault))
    }

    /// The reduced basis in `ring`, which differs from the file's at most in its order.
    fn basis(&mut self, ring: &Ring<F>, generators: &[Polynomial<F>]) -> Result<Basis<F>, Failure> {
        let Session { proof, budget, page } = &mut self.session;
        let sorted: Vec<_> = generators.iter().map(|f| ring.adopt(f)).collect();
        let found = proof.basis(ring, &sorted, 0, budget);
        found.map_err(|error| unfinished(error, &Typesetter::new(ring, Notation::Plain), page))
    }

    /// The lines that name the generators.
    fn heading(&self) -> Vec<String> {
        let definitions =
            self.generators.iter().enumerate().map(|(at, f)| self.setter.definition(at, f));
        let title = format!("Generators, {}:", self.setter.setting());
        [title]
            .into_iter()
            .chain(definitions.map(|line| format!("  {line}")))
            .chain([String::new()])
            .collect()
    }

    /// Prints whichever of the two forms of an answer was asked for.
    fn print(&mut self, json: &Value, lines: &[String]) -> io::Result<()> {
        self.session.page.show(|layout, page| match layout {
            Layout::Json => page.json(json),
            Layout::Text => lines.iter().try_for_each(|line| writeln!(page, "{line}")),
        })
    }
}

/// The line that closes an answer which rests on a basis that is not proved.
fn caveat(certainty: Certainty) -> Option<String> {
    (certainty != Certainty::Proved)
        .then(|| "This rests on a probable basis; --certify proves it.".into())
}

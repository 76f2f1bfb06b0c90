//! The job of `varietal verify`: a certificate, checked against the problem's own file.
//!
//! ```
//! use varietal::{Attachment, Budget, Job, Status, coloring, verify};
//!
//! let (pentagon, budget) = ("graph { a -- b -- c -- d -- e -- a }", Budget::unlimited());
//! let mut request = coloring::Request::default();
//! request.ask.certificate = true;
//! let proof = request.run(pentagon, &budget)?.attachment(Attachment::Certificate, &budget)?;
//! let check = verify::Request::new(proof.unwrap().into());
//! assert_eq!(check.run(pentagon, &budget)?.status(), Status::Yes);
//! # Ok::<(), varietal::Error>(())
//! ```

mod file;
mod posed;

use std::io::Write;

use serde::Deserialize;
use serde_json::json;

use crate::certificate::{Certificate, Claim, Kind, Verdict};
use crate::report::{Failure, Layout, Outcome, Page, Start, Status, Work};
use crate::text::printable;
use crate::{Budget, Document, Input, Job, Presentation, coloring, sudoku};
use file::File;
use posed::{Options, Posed};

/// A certificate to check against the input.
///
/// With no other field set, the problem is read with the options that the certificate records, and
/// the report states the claim in full. With any, the claim must be about exactly that problem.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Request {
    /// The proof.
    pub certificate: Document,
    /// The claim must be that this many colours will not do.
    pub colors: Option<usize>,
    /// The input must be a graph, and the claim about the problem that these options make of it.
    pub graph: Option<coloring::Reading>,
    /// The input must be a Sudoku, and the claim about the puzzle that these options make of it.
    pub sudoku: Option<sudoku::Reading>,
    /// The name of the input's format, whichever kind of problem it is.
    pub format: Option<String>,
    /// The claim must be about the input as it is read with no option.
    pub plain: bool,
}

impl Request {
    /// The request to check `certificate` with the options that it records.
    pub fn new(certificate: Document) -> Self {
        Self { certificate, ..Self::default() }
    }

    /// The options that the user has set for a problem of this kind, if there are any.
    fn options(&self, kind: Kind) -> Option<Options> {
        match kind {
            Kind::Graph => {
                let implied = self.colors.map(|_| coloring::Reading::default());
                self.graph.clone().or(implied).map(Options::Graph)
            }
            Kind::Sudoku => self.sudoku.clone().map(Options::Sudoku),
        }
    }

    fn answer(&self, input: Input, budget: &Budget, page: &mut Page) -> Outcome {
        let (name, text) = self.certificate.input().read(budget)?;
        let about = |error| Failure::about(&name, error);
        let certificate = Certificate::parse(&text).map_err(about)?;
        let header = &certificate.header;
        let recorded = Options::recorded(header).map_err(|fault| about(fault.into()))?;
        let file = File::read(input, budget)?;
        let (mut full, mut options) = (None, recorded);
        let fault = match self.pose(&file, &mut options, header.claim, budget)? {
            Err(mismatch) => Some(mismatch),
            Ok(posed) => {
                full = Some(posed.in_words(header.claim));
                match certificate.verify(&posed.statement, budget).map_err(about)? {
                    Verdict::Valid => None,
                    Verdict::Invalid { line, reason } => Some(format!("line {line}: {reason}")),
                }
            }
        };
        let finding = Finding { claim: header.claim, full, flags: options.flags(), fault };
        page.show(|layout, page| finding.write(layout, page))?;
        Ok(if finding.fault.is_none() { Status::Yes } else { Status::No })
    }

    /// The problem that the proof is to be checked against, or why the claim is about another.
    /// `options` come in as the certificate's, and go out as those that were used.
    fn pose(
        &self,
        file: &File,
        options: &mut Options,
        claim: Claim,
        budget: &Budget,
    ) -> Result<Result<Posed, String>, Failure> {
        let kind = options.kind();
        let other = if kind == Kind::Graph { Kind::Sudoku } else { Kind::Graph };
        if self.options(other).is_some() {
            return Ok(Err(format!(
                "it is about {}, and the options are for {}",
                a(kind),
                a(other)
            )));
        }
        let is_set = self.plain || self.format.is_some();
        let mut given = self.options(kind).or_else(|| is_set.then(|| Options::plain(kind)));
        if let Some((given, format)) = given.as_mut().zip(self.format.clone()) {
            *given.format() = Some(format);
        }
        let names_format = given.as_mut().is_some_and(|given| given.format().is_some());
        let is_other = || match &*options {
            Options::Graph(reading) => file.is_sudoku(reading, budget),
            Options::Sudoku(reading) => file.is_graph(reading, budget),
        };
        if !names_format && is_other()? {
            let (name, fix) = (file.name(), "if that is wrong, give its --format");
            return Ok(Err(format!("it is about {}, and {name} is {}; {fix}", a(kind), a(other))));
        }
        if let (Some(k), Claim::Fewest(_) | Claim::Uncolorable(_)) = (self.colors, claim)
            && claim != Claim::Uncolorable(k)
        {
            return Ok(Err(format!("it does not claim that {}", Claim::Uncolorable(k))));
        }
        let Some(given) = given else {
            return Posed::new(file, options, budget).map(Ok);
        };
        let recorded = std::mem::replace(options, given);
        let posed = Posed::new(file, options, budget)?;
        let is_same = *options == recorded
            || match Posed::new(file, &recorded, budget) {
                Err(Failure::Refused(_)) => false,
                claimed => claimed?.statement == posed.statement,
            };
        Ok(match recorded.flags().join(" ") {
            _ if is_same => Ok(posed),
            _ if recorded.flags() == options.flags() => {
                Err("it counts parallel edges as one, as --merge-parallel does".into())
            }
            flags if flags.is_empty() => Err("it is about the problem read with no option".into()),
            flags => Err(format!("it is about another problem, the one read with {flags}")),
        })
    }
}

fn a(kind: Kind) -> &'static str {
    match kind {
        Kind::Graph => "a graph",
        Kind::Sudoku => "a Sudoku",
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
        Ok(Work::single(move |page| self.answer(input, budget, page)))
    }
}

struct Finding {
    claim: Claim,
    /// The claim with the problem that it speaks of, unless that is not the user's.
    full: Option<String>,
    flags: Vec<String>,
    /// Why the certificate proves nothing about the user's problem.
    fault: Option<String>,
}

impl Finding {
    fn write(&self, layout: Layout, page: &mut Page) -> std::io::Result<()> {
        let Self { claim, full, flags, fault } = self;
        if layout == Layout::Json {
            return page.json(&json!({
                "status": if fault.is_none() { "valid" } else { "invalid" },
                "valid": fault.is_none(),
                "claim": claim.to_string(),
                "statement": full,
                "options": flags,
                "reason": fault,
            }));
        }
        writeln!(page, "Claim: {claim}")?;
        if !flags.is_empty() {
            writeln!(page, "The problem is read with: {}", printable(&flags.join(" ")))?;
        }
        full.iter().try_for_each(|full| writeln!(page, "In full: {}", printable(full)))?;
        match fault {
            None => writeln!(page, "Valid: every step holds."),
            Some(reason) => writeln!(page, "Invalid: {}", printable(reason)),
        }
    }
}

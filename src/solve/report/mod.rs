//! Answers a request about a polynomial system.

mod answer;
mod json;
mod objective;
mod text;

use self::answer::{Answer, Kind};
use super::imaginary;
use super::request::Request;
use crate::algebra::syntax::{Expander, Expression, Fraction, Lowered, SystemFile};
use crate::algebra::{Field, Rationals};
use crate::groebner::Certainty;
use crate::report::{Failure, Layout, Outcome, Page, Start, Work, emit};
use crate::{Budget, Error, Input, Job, Presentation, Result, Stop};

impl Job for Request {}

impl Start for Request {
    fn start<'a>(
        &'a self,
        input: Input<'a>,
        presentation: &Presentation,
        budget: &'a Budget,
    ) -> Result<Work<'a>, Failure> {
        self.check(presentation.json)?;
        Ok(Work::single(move |page| answer(self, input, budget, page)))
    }
}

fn answer(request: &Request, input: Input, budget: &Budget, page: &mut Page) -> Outcome {
    let format = request.format.as_deref().map(str::parse).transpose()?;
    let (name, text) = input.read(budget)?;
    let about = |error| Failure::about(&name, error);
    let file = SystemFile::read(&text, format, budget).map_err(about)?;
    let is_plain = file.field.is_none() && request.objective().is_none() && request.emit.is_none();
    if !is_plain {
        file.require_real().map_err(|error| about(error.into()))?;
    }
    let mut answer = Answer::new(&file.variables, request.digits, request.certify);
    let ended = match (file.field, request.objective()) {
        (Some(field), None) if !request.complex => {
            let system = file.lower(&file.ring(field, request.order), budget).map_err(about)?;
            if let Some(target) = request.emit {
                return emit_ideal(target, &system, budget, page);
            }
            answer.solve_in_field(&system, budget)
        }
        (Some(_), objective) => {
            let flag = objective.map_or("--complex", |(flag, ..)| flag);
            return Err(Failure::usage(format!(
                "{name} is over a finite field, where {flag} has no meaning"
            )));
        }
        (None, Some((flag, text, sense))) => {
            let (system, function) = with_function(&file, &name, (flag, text), budget)?;
            match sense {
                None => answer.find_extrema(system, &function, budget),
                Some(sense) => answer.find_optimum(system, &function, sense, budget),
            }
        }
        (None, None) => match request.emit {
            Some(target) => {
                let system =
                    file.lower(&file.ring(Rationals, request.order), budget).map_err(about)?;
                return emit_ideal(target, &system, budget, page);
            }
            None => solve(file, request, &mut answer, budget),
        },
    };
    let stop = match ended {
        Ok(()) => None,
        Err(Error::Stopped(stop)) => Some(stop),
        Err(error) => return Err(about(error)),
    };
    page.show(|layout, page| match layout {
        Layout::Json => page.json(&json::json(&answer)),
        Layout::Text => text::write(&answer, request.latex, page),
    })?;
    if request.certify && answer.certainty() == Some(Certainty::Probable) {
        page.warn("a step of this answer has no proof over the rationals, so it stays probable");
    }
    stop.map_or(Ok(answer.status()), |stop| Err(stopped(stop, &answer)))
}

fn solve(file: SystemFile, request: &Request, answer: &mut Answer, budget: &Budget) -> Result<()> {
    let unit = imaginary::unit(&file, request.complex, budget)?;
    if request.complex {
        return answer.solve_complex(imaginary::complex_system(&file, unit, budget)?, budget);
    }
    let system = file.lower(&file.ring(Rationals, None), budget)?;
    drop(file);
    answer.solve_real(system.into(), request.approximate, budget)
}

fn stopped(stop: Stop, answer: &Answer) -> Failure {
    let hint = if answer.solutions.is_empty() && answer.certifies {
        "allow more with --timeout or --memory, or leave out --certify"
    } else if answer.solutions.is_empty() || answer.kind != Kind::Real {
        "allow more with --timeout or --memory, write products in factors, or fix a variable"
    } else {
        "--approximate skips the minimal polynomials, and --digits asks for fewer digits"
    };
    Failure::stopped(stop, hint)
}

/// The constraints and the function that a flag gives, which share their square roots and divisors.
fn with_function(
    file: &SystemFile,
    source: &str,
    (flag, text): (&str, &str),
    budget: &Budget,
) -> Result<(Lowered<Rationals>, Fraction<Rationals>), Failure> {
    if file.variables.iter().any(|name| name == answer::VALUE) {
        let name = answer::VALUE;
        return Err(Failure::usage(format!(
            "{flag} reports `{name}` itself; rename that variable"
        )));
    }
    let ring = file.ring(Rationals, None);
    let mut expander = Expander::with_all_roots(&ring, budget);
    let function = Expression::parse_in(text, &file.variables, budget)
        .and_then(|function| expander.fraction(&function));
    let function = function.map_err(|error| Failure::about(flag, error))?;
    let system = expander.lower(&file.relations).map_err(|error| Failure::about(source, error))?;
    Ok((system, function))
}

fn emit_ideal<F: Field>(
    target: emit::Target,
    system: &Lowered<F>,
    budget: &Budget,
    page: &mut Page,
) -> Outcome {
    if !system.conditions.is_empty() || !system.divisors.is_empty() {
        page.warn("an ideal holds only equations: inequalities and non-zero divisors are left out");
    }
    emit::write(target, &system.ring, &system.generators(budget)?, page)
}

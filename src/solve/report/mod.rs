//! Answers a request about a polynomial system.

mod answer;
mod write;

use super::Request;
use crate::algebra::syntax::{Expander, Expression, Fraction, Lowered, SystemFile};
use crate::algebra::{Field, Rationals};
use crate::report::{Failure, Layout, Outcome, Page, emit};
use crate::{Budget, Error, Input, Stop};
use answer::Answer;

pub(super) fn answer(request: &Request, input: Input, budget: &Budget, page: &mut Page) -> Outcome {
    let format = request.format.as_deref().map(str::parse).transpose()?;
    let (name, text) = input.read(budget)?;
    let about = |error| Failure::about(&name, error);
    let file = SystemFile::read(&text, format, budget).map_err(about)?;
    let mut answer = Answer::new(&file.variables, request.digits);
    let ended = match (file.field, &request.extrema) {
        (Some(field), None) if !request.complex => {
            let system = file.lower(&file.ring(field, request.order), budget).map_err(about)?;
            if let Some(target) = request.emit {
                return emit_ideal(target, &system, budget, page);
            }
            answer.solve_in_field(&system, budget)
        }
        (Some(_), _) => {
            return Err(Failure::usage(format!(
                "{name} is over a finite field, where --complex and --extrema have no meaning"
            )));
        }
        (None, Some(text)) => {
            let (system, function) = with_function(&file, &name, text, budget)?;
            answer.find_extrema(system, &function, budget)
        }
        (None, None) => {
            let system = file.lower(&file.ring(Rationals, request.order), budget).map_err(about)?;
            match request.emit {
                Some(target) => return emit_ideal(target, &system, budget, page),
                None if request.complex => answer.solve_complex(&system.into(), budget),
                None => answer.solve_real(&system.into(), request.approximate, budget),
            }
        }
    };
    let stop = match ended {
        Ok(()) => None,
        Err(Error::Stopped(stop)) => Some(stop),
        Err(error) => return Err(about(error)),
    };
    page.show(|layout, page| match layout {
        Layout::Json => page.json(&write::json(&answer)),
        Layout::Text => write::text(&answer, request.latex, page),
    })?;
    stop.map_or(Ok(answer.status()), |stop| Err(stopped(stop, &answer)))
}

fn stopped(stop: Stop, answer: &Answer) -> Failure {
    let hint = if answer.solutions.is_empty() {
        "allow more with --timeout or --memory, write products in factors, or fix a variable"
    } else {
        "--approximate skips the minimal polynomials, and --digits asks for fewer digits"
    };
    Failure::stopped(stop, hint)
}

/// The constraints and the function of `--extrema`, which share their square roots and divisors.
fn with_function(
    file: &SystemFile,
    source: &str,
    text: &str,
    budget: &Budget,
) -> Result<(Lowered<Rationals>, Fraction<Rationals>), Failure> {
    if file.variables.iter().any(|name| name == answer::VALUE) {
        let name = answer::VALUE;
        return Err(Failure::usage(format!(
            "--extrema reports `{name}` itself; rename that variable"
        )));
    }
    let ring = file.ring(Rationals, None);
    let mut expander = Expander::new(&ring, budget);
    let function =
        Expression::parse(text, budget).and_then(|function| expander.fraction(&function));
    let function = function.map_err(|error| Failure::about("--extrema", error))?;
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

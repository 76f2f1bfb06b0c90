//! From the core's solutions to named numbers, each checked against the file.

mod check;
pub(super) mod closing;
mod finds;

use super::answer::{Family, Solution};
use super::encode::System;
use super::encode::motions::Freedom;
use super::figure::{Figure, Straight};
use super::plane::{Poly, RING};
use super::problem::{Given, Packing};
use super::search::{Located, Moving};
use crate::algebra::real::RealNumber;
use crate::algebra::syntax::Fraction;
use crate::{Budget, Error, Result};
use finds::Found;

type Values = Vec<(String, RealNumber)>;

/// How many figures this one stands for, with its mirror images; `None` if one of those stands for it.
pub(super) fn images(
    located: &Located,
    freedom: &Freedom,
    budget: &Budget,
) -> Result<Option<usize>> {
    let mut count = 1;
    for mirror in &freedom.mirrors {
        let mut signs = mirror.sides.iter().map(|side| located.sign(side, budget));
        match signs.find(|sign| !matches!(sign, Ok(sign) if sign.is_eq())).transpose()? {
            Some(sign) if sign.is_lt() => return Ok(None),
            Some(_) if !mirror.is_half_turn => count *= 2,
            _ => {}
        }
    }
    Ok(Some(count))
}

pub(super) fn figure(
    figure: &Figure,
    system: &System,
    located: &Located,
    budget: &Budget,
) -> Result<Solution> {
    let (given, circles) = (&figure.given, figure.circles.len());
    let spots = (0..circles)
        .flat_map(|circle| figure.variables(circle))
        .chain(2 * circles..2 * figure.spots());
    let mut values = named(given, spots, located, budget)?;
    for (line, first) in figure.unknown_lines() {
        values.extend(of_line(&line.name, Straight::of_variables(first), located, budget)?);
    }
    values.extend(named(given, figure.symbols.clone(), located, budget)?);
    let solution = solution(given, values, located, budget)?;
    match check::fault(figure, system, &solution, budget)? {
        Some(fault) => Err(Error::Internal(format!("a figure failed its check: {fault}"))),
        None => Ok(solution),
    }
}

/// The slope and the intercept, or the x of an upright line.
fn of_line(name: &str, line: Straight, located: &Located, budget: &Budget) -> Result<Values> {
    let Straight { direction: [run, rise], offset } = line;
    let part = |part: &str, numerator: &Poly, denominator: &Poly| {
        let quotient =
            Fraction { numerator: numerator.clone(), denominator: Some(denominator.clone()) };
        Ok((format!("{name}.{part}"), located.value(&quotient, budget)?))
    };
    match located.sign(&run, budget)?.is_eq() {
        true => Ok(vec![part("x", &RING.neg(&offset), &rise)?]),
        false => {
            [part("slope", &rise, &run), part("intercept", &offset, &run)].into_iter().collect()
        }
    }
}

/// Whether every corona makes exactly one turn, at a zero of their polynomials.
pub(super) fn all_close(packing: &Packing, located: &Located, budget: &Budget) -> Result<bool> {
    let radii =
        (0..packing.sizes.len()).map(|size| located.value(&Packing::radius(size).into(), budget));
    let radii = radii.collect::<Result<Vec<_>>>()?;
    packing.coronas.iter().try_fold(true, |all, corona| {
        Ok(all && closing::closes(corona, &radii, located.degree(), true, budget)?)
    })
}

pub(super) fn packing(packing: &Packing, located: &Located, budget: &Budget) -> Result<Solution> {
    let values = named(&packing.given, 0..packing.given.reported, located, budget)?;
    solution(&packing.given, values, located, budget)
}

/// A line is named as a whole.
pub(super) fn family(given: &Given, moving: &Moving, member: Solution) -> Family {
    let names = |variables: &[usize]| -> Vec<String> {
        let own =
            variables.iter().filter(|&&v| v < given.reported).map(|&v| given.names[v].as_str());
        let (values, lines): (Vec<&str>, Vec<&str>) =
            own.partition(|name| member.get(name).is_some());
        let mut lines: Vec<&str> = lines.iter().filter_map(|name| name.split('.').next()).collect();
        lines.dedup();
        let in_order = member.values().map(|(name, _)| name).filter(|name| values.contains(name));
        in_order.chain(lines).map(String::from).collect()
    };
    Family {
        dimension: moving.dimension,
        free: names(&moving.free),
        moving: names(&moving.moving),
        member,
    }
}

fn named(
    given: &Given,
    variables: impl Iterator<Item = usize>,
    located: &Located,
    budget: &Budget,
) -> Result<Values> {
    variables.map(|v| Ok((given.names[v].clone(), located.coordinate(v, budget)?))).collect()
}

/// With the values of `find`.
fn solution(
    given: &Given,
    mut values: Values,
    located: &Located,
    budget: &Budget,
) -> Result<Solution> {
    let mut transcendental = Vec::new();
    for find in &given.finds {
        match finds::value(find, located, budget)? {
            Some(Found::Algebraic(value)) => values.push((find.typed.clone(), value)),
            Some(Found::Transcendental(value)) => {
                transcendental.push((
                    values.len() + transcendental.len(),
                    find.typed.clone(),
                    value,
                ));
            }
            None => {}
        }
    }
    let rough = |variable| Ok(located.enclose(&RING.variable(variable), 64, budget)?.to_f64());
    let rough = (0..located.count()).map(rough).collect::<Result<_>>()?;
    Ok(Solution { values, transcendental, images: 1, rough, located: located.clone() })
}

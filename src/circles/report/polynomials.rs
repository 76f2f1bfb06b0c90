//! Polynomials and bases, short enough for an explanation.

use crate::algebra::{Rationals, Ring};
use crate::circles::Poly;
use crate::{Budget, Result, groebner, solve};

const LONGEST_POLYNOMIAL: usize = 120;
/// A stage's lex basis is worked out for showing only up to this product of degrees.
const LARGEST_SHOWN_STAGE: u64 = 64;

/// With its first member factored. `None` if the stage is too large for its basis to be worth reading.
pub(super) fn lex_basis(
    ring: &Ring<Rationals>,
    problem: &solve::Problem,
    budget: &Budget,
) -> Result<Option<Vec<String>>> {
    let generators: Vec<Poly> = problem.equations.iter().flatten().map(|f| ring.adopt(f)).collect();
    let mut degrees: Vec<u64> = generators.iter().map(Poly::degree).collect();
    degrees.sort_unstable();
    let bezout = degrees.into_iter().take(ring.variables().len()).fold(1, u64::saturating_mul);
    if bezout > LARGEST_SHOWN_STAGE {
        return Ok(None);
    }
    let nonzero =
        problem.nonzero.iter().try_fold(ring.one(), |product, f| ring.mul(&product, f, budget))?;
    let basis = groebner::saturate(ring, &generators, &nonzero, budget)?.into_polynomials();
    let mut lines: Vec<String> = basis.iter().map(|f| show(ring, f)).collect();
    if let Some(first) = basis.first().filter(|first| first.variables().len() == 1) {
        lines[0] = match &ring.factor(first, budget)?[..] {
            [(only, 1)] => show(ring, only),
            factors => {
                let power = |(f, power): &(Poly, u32)| match power {
                    1 => bracketed(ring, f),
                    _ => format!("{}^{power}", bracketed(ring, f)),
                };
                factors.iter().map(power).collect::<Vec<_>>().join("*")
            }
        };
    }
    Ok(Some(lines))
}

pub(super) fn product(ring: &Ring<Rationals>, factors: &[Poly]) -> String {
    match factors {
        [] => "1".into(),
        [only] => show(ring, only),
        _ => factors.iter().map(|f| bracketed(ring, f)).collect::<Vec<_>>().join("*"),
    }
}

fn bracketed(ring: &Ring<Rationals>, f: &Poly) -> String {
    if f.terms().len() == 1 { show(ring, f) } else { format!("({})", show(ring, f)) }
}

pub(super) fn show(ring: &Ring<Rationals>, f: &Poly) -> String {
    let text = ring.show(f);
    let cut = text
        .match_indices(" + ")
        .chain(text.match_indices(" - "))
        .map(|(at, _)| at)
        .filter(|&at| at < LONGEST_POLYNOMIAL / 2)
        .max();
    match cut.filter(|_| text.len() > LONGEST_POLYNOMIAL) {
        Some(cut) => {
            format!("{} + ... [{} terms, degree {}]", &text[..cut], f.terms().len(), f.degree())
        }
        None => text,
    }
}

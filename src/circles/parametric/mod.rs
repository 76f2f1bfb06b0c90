//! `parameters`: each unknown radius and each value of `find` as a formula in the letters.
//!
//! The given values may be special, as equal sides are. So the figure is solved again at random
//! values close to them: what vanishes there vanishes on the whole branch, but for a negligible
//! chance. That sample guides the elimination, and the polynomial that comes out is checked exactly
//! at the sample and at the given values.

mod closed_form;
mod elimination;

use num_rational::BigRational;

use super::encode::System;
use super::figure::Figure;
use super::plane::{Inequality, Poly, RING, uses_only};
use super::problem::{Extension, Find};
use super::search::{self, Located, Outcome, Trace};
use crate::algebra::syntax::Fraction;
use crate::algebra::{Order, Rationals, Ring};
use crate::solve::ProofLedger;
use crate::{Budget, Error, Result};
use closed_form::Branch;
use elimination::Elimination;

/// A sample is this many binary places from the given values, and has as many random bits.
const CLOSENESS: i32 = 20;
/// On the border of what is admissible, only some directions lead to a figure.
const ATTEMPTS: usize = 6;

pub(super) struct Formula {
    pub(super) name: String,
    /// Irreducible, in `t` and the parameters. `None` if the value is not algebraic, or if the
    /// elimination grew too large.
    pub(super) polynomial: Option<String>,
    pub(super) exact: Option<String>,
}

/// A value as the last variable of an extension of the system, times a power of pi.
struct Quantity {
    name: String,
    extension: Extension,
    power_of_pi: i64,
}

struct Eliminated {
    f: Poly,
    /// With the extension's variables.
    sample: Located,
    slopes: Vec<Poly>,
}

struct Sampled<'a> {
    figure: &'a Figure,
    /// Everything that may vanish on the branch.
    candidates: Vec<Poly>,
    given: &'a Located,
    sample: Located,
    budget: &'a Budget,
}

/// `None` if the figure does not outlast a small change of the parameters.
pub(super) fn formulas(
    figure: &Figure,
    system: &System,
    given: &Located,
    budget: &Budget,
) -> Result<Option<Vec<Formula>>> {
    let Some(sample) = sample(figure, system, given, budget)? else { return Ok(None) };
    let equations = system.equations.iter().flat_map(|equation| &equation.factors);
    let placements = system.placements.iter().flat_map(|placement| &placement.equations);
    let borders = system.conditions.iter().map(|(condition, _)| &condition.polynomial);
    let candidates = equations.chain(placements).chain(borders).cloned().collect();
    let mut sampled = Sampled { figure, candidates, given, sample, budget };
    let mut shared =
        Extension { variables: system.names.len()..system.names.len(), ..Extension::default() };
    if let Some(objective) = &system.objective {
        // Only the derivatives that vanish at the optimum, as more equations, single the figure out.
        shared = defining(shared, &objective.function, budget)?;
        let slopes = sampled.polynomial(&shared)?.map(|found| found.slopes);
        sampled.candidates.extend(slopes.into_iter().flatten());
    }
    let quantities = quantities(figure, &shared, budget)?;
    quantities
        .iter()
        .filter_map(|quantity| sampled.formula(quantity).transpose())
        .collect::<Result<_>>()
        .map(Some)
}

/// The solution at random values of the parameters that is next to `given`.
fn sample(
    figure: &Figure,
    system: &System,
    given: &Located,
    budget: &Budget,
) -> Result<Option<Located>> {
    let rough = |at: &Located, variable| {
        Ok::<_, Error>(at.enclose(&RING.variable(variable), 64, budget)?.to_f64())
    };
    let values = (0..system.first_auxiliary).map(|variable| rough(given, variable));
    let values = values.collect::<Result<Vec<_>>>()?;
    let size = values.iter().fold(f64::MIN_POSITIVE, |size, value| value.abs().max(size));
    let unit = |size: f64| (size.log2().floor() - f64::from(2 * CLOSENESS)).exp2();
    let exactly = |value: f64| BigRational::from_float(value).unwrap_or_default();
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..ATTEMPTS {
        let mut moved = System { ledger: ProofLedger::default(), ..system.clone() };
        let short = |value: &f64| exactly((value / unit(size)).round() * unit(size));
        moved.hints = values.iter().map(short).enumerate().collect();
        for (variable, value) in &figure.parameters {
            let own = if values[*variable] == 0.0 { size } else { values[*variable].abs() };
            let step = f64::from(random.i32(-1 << CLOSENESS..1 << CLOSENESS)) * unit(own);
            let setting = RING.sub(&RING.variable(*variable), value);
            let factors = moved.equations.iter_mut().flat_map(|equation| &mut equation.factors);
            factors
                .filter(|f| **f == setting)
                .for_each(|f| *f = RING.sub(f, &RING.constant(exactly(step))));
        }
        let mut closest = None;
        let outcome = search::run(&moved, &mut Trace::default(), budget, &mut |found| {
            closest.get_or_insert_with(|| found.clone());
            Ok(true)
        })?;
        let Some(closest) =
            closest.filter(|_| matches!(outcome, Outcome::Finite | Outcome::NextToHints))
        else {
            continue;
        };
        let offsets = (0..values.len()).map(|v| Ok((rough(&closest, v)? - values[v]).abs()));
        if offsets.collect::<Result<Vec<_>>>()?.iter().all(|&offset| offset < size / 100.0) {
            return Ok(Some(closest));
        }
    }
    Ok(None)
}

/// The radii that the parameters do not give outright, the other symbols, and the values of `find`.
fn quantities(figure: &Figure, shared: &Extension, budget: &Budget) -> Result<Vec<Quantity>> {
    let is_parameter = |v| figure.parameters.iter().any(|(other, _)| *other == v);
    let is_given =
        |radius: &Poly| uses_only(radius, |v| is_parameter(v) || v >= figure.given.reported);
    let radii = (0..figure.circles.len())
        .filter(|&at| !figure.circles[at].radius.as_ref().is_some_and(is_given));
    let symbols = figure.symbols.clone().filter(|&v| !is_parameter(v));
    let mut quantities = Vec::new();
    for variable in radii.map(|circle| figure.variables(circle)[2]).chain(symbols) {
        let extension = defining(shared.clone(), &RING.variable(variable).into(), budget)?;
        quantities.push(Quantity {
            name: figure.given.names[variable].clone(),
            extension,
            power_of_pi: 0,
        });
    }
    for find in &figure.given.finds {
        quantities.push(of_find(find, shared.clone(), budget)?);
    }
    Ok(quantities)
}

/// A value that has angles in it, or pi in a sum, gets no variable.
fn of_find(find: &Find, mut extension: Extension, budget: &Budget) -> Result<Quantity> {
    let name = find.typed.clone();
    let ([(upper, above)], [(lower, below)], true) =
        (&find.quotient[0][..], &find.quotient[1][..], find.cosines.is_empty())
    else {
        return Ok(Quantity { name, extension: Extension::default(), power_of_pi: 0 });
    };
    let (own, first) = (&find.extension, extension.variables.end);
    let shifted = |f: &Poly| {
        RING.renamed(f, |v| v.checked_sub(own.variables.start).map_or(v, |at| first + at))
    };
    extension.variables.end += own.variables.len();
    extension.equations.extend(own.equations.iter().map(shifted));
    extension.conditions.extend(
        own.conditions.iter().map(|c| Inequality { polynomial: shifted(&c.polynomial), ..*c }),
    );
    let value = Fraction { numerator: shifted(above), denominator: Some(shifted(below)) };
    let power_of_pi = i64::from(upper.exponent(0)) - i64::from(lower.exponent(0));
    Ok(Quantity { name, extension: defining(extension, &value, budget)?, power_of_pi })
}

/// With one more variable, for this value.
fn defining(
    mut extension: Extension,
    value: &Fraction<Rationals>,
    budget: &Budget,
) -> Result<Extension> {
    let own = RING.variable(extension.variables.end);
    let scaled = value
        .denominator
        .as_ref()
        .map_or(Ok(own.clone()), |below| RING.mul(&own, below, budget))?;
    extension.variables.end += 1;
    extension.equations.push(RING.sub(&scaled, &value.numerator));
    Ok(extension)
}

impl Sampled<'_> {
    fn parameters(&self) -> Vec<usize> {
        self.figure.parameters.iter().map(|&(variable, _)| variable).collect()
    }

    /// Of an extension's last variable.
    fn polynomial(&self, extension: &Extension) -> Result<Option<Eliminated>> {
        let Some(sample) = self.sample.extended(extension, self.budget)? else { return Ok(None) };
        let mut elimination =
            Elimination::new(&sample, extension.variables.end, self.parameters(), self.budget)?;
        let Some(f) =
            elimination.of_the_last(self.candidates.iter().chain(&extension.equations))?
        else {
            return Ok(None);
        };
        match sample.sign(&f, self.budget)?.is_eq() {
            true => Ok(Some(Eliminated { f, sample, slopes: elimination.slopes })),
            false => Err(Error::Internal("a formula does not hold at its sample".into())),
        }
    }

    /// `None` if the quantity has no value in the given figure.
    fn formula(
        &self,
        Quantity { name, extension, power_of_pi }: &Quantity,
    ) -> Result<Option<Formula>> {
        let unknown = Formula { name: name.clone(), polynomial: None, exact: None };
        let Some(t) = extension.variables.clone().last() else { return Ok(Some(unknown)) };
        let Some(given) = self.given.extended(extension, self.budget)? else { return Ok(None) };
        let Some(Eliminated { f, sample, .. }) = self.polynomial(extension)? else {
            return Ok(Some(unknown));
        };
        if given.sign(&f, self.budget)?.is_ne() {
            return Ok(Some(unknown));
        }
        let variables: Vec<usize> = [t].into_iter().chain(self.parameters()).collect();
        let names = ["t"]
            .into_iter()
            .chain(variables[1..].iter().map(|&v| self.figure.given.names[v].as_str()));
        let ring = Ring::new(Rationals, names, Order::Lex);
        let branch = Branch {
            ring: &ring,
            variables: &variables,
            sample: &sample,
            given: &given,
            budget: self.budget,
        };
        let exact = branch.closed_form(&f)?.map(|form| closed_form::times_pi(form, *power_of_pi));
        let f = branch.local(&f);
        let is_negative =
            f.leading_term().is_some_and(|lead| lead.coefficient < BigRational::default());
        let polynomial =
            (*power_of_pi == 0).then(|| ring.show(&if is_negative { ring.neg(&f) } else { f }));
        Ok(Some(Formula { polynomial, exact, ..unknown }))
    }
}

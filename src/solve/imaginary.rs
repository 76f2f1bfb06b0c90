//! The imaginary unit in a file: whether a name is one, and the system that then results.
//!
//! The unit becomes a hidden variable with `i^2 = -1`. That adds the conjugate of each solution,
//! at which the variable is `-i`, and those are dropped again.

use super::branch::Shadow;
use super::factors::as_branch;
use super::problem::{Poly, Problem};
use super::system::System;
use crate::algebra::syntax::{Lowered, SignOfUnit, SystemFile};
use crate::algebra::{Field, Order, Rationals, Ring};
use crate::{Budget, InputError, Result};

/// No equations that are typed by hand single out this value.
const ARBITRARY_VALUE: i64 = 918_273_645;

/// The variable that is the unit, if there is one. Without `complex`, a likely one is refused.
pub(super) fn unit(file: &SystemFile, complex: bool, budget: &Budget) -> Result<Option<usize>> {
    let mut found = None;
    for unit in file.possible_units.iter().filter(|unit| complex || unit.sign != SignOfUnit::None) {
        if unit.sign != SignOfUnit::Certain && is_determined(file, unit.variable, budget)? {
            continue;
        }
        if !complex {
            return Err(unit.refusal(&file.variables).into());
        }
        if found.replace(unit.variable).is_some() {
            let error = unit.place.error("both i and I may be the imaginary unit");
            return Err(error.with_fix("write the unit in one way, and rename a variable").into());
        }
    }
    Ok(found)
}

/// Whether the equations leave only finitely many values to a variable.
fn is_determined(file: &SystemFile, variable: usize, budget: &Budget) -> Result<bool> {
    let problem = Problem::from(file.lower(&file.ring(Rationals, Some(Order::DegRevLex)), budget)?);
    let ring = &problem.ring;
    let fixed =
        ring.sub(&ring.variable(variable), &ring.constant(Rationals.integer(ARBITRARY_VALUE)));
    Ok(Shadow::of(&as_branch(&problem, budget)?.with([fixed]), budget)?.dimension.is_none())
}

/// The system of a file over the complex numbers, in which the variable `unit` is `i`.
pub(super) fn complex_system(
    file: &SystemFile,
    unit: Option<usize>,
    budget: &Budget,
) -> Result<System> {
    if let Some(place) = file.absolute {
        let error = place.error("the absolute value of a complex number is not algebraic in it");
        return Err(error
            .with_fix("leave out --complex, or write |x + i y| as sqrt(x^2 + y^2)")
            .into());
    }
    let mut names = file.variables.clone();
    let Some(unit) = unit else {
        return Ok(file.lower(&file.ring(Rationals, None), budget)?.into());
    };
    names[unit..].rotate_left(1);
    let last = names.len() - 1;
    let lowered: Lowered<Rationals> =
        file.lower(&Ring::new(Rationals, names, Order::DegRevLex), budget)?;
    let has_unit = |f: &Poly| f.variables().contains(&last);
    if lowered
        .radicands
        .iter()
        .any(|under| under.denominator.iter().chain([&under.numerator]).any(has_unit))
    {
        let error = InputError::new("the imaginary unit stands under a root, and roots are real");
        return Err(error.with_fix("name the root as a variable s, as in s^2 = i").into());
    }
    System::from(lowered).with_unit(budget)
}

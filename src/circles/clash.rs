//! Which statements of an impossible figure contradict each other.
//!
//! Each is left out in turn, and stays out if there is still no figure. One that takes too long to
//! try is kept, so the statements that are named always clash, and usually none can be spared.

use std::time::Duration;

use indexmap::IndexSet;

use super::encode::{GIVEN, System};
use super::plane::{Poly, RING};
use super::problem::Given;
use super::search::{self, Outcome, Trace};
use crate::Budget;
use crate::solve::ProofLedger;

const MOST_STATEMENTS: usize = 60;
const TIME_FOR_ONE: Duration = Duration::from_millis(150);
const TIME_FOR_ALL: Duration = Duration::from_millis(700);

/// In the words of the file. The values that it gives are taken for granted.
pub(super) fn statements(given: &Given, system: &System, budget: &Budget) -> Vec<String> {
    let words = |f: &Poly, meaning: &str| match meaning {
        GIVEN => given.typed.get(&RING.monic(f)).cloned(),
        _ => (!system.conventions.contains(meaning)).then(|| meaning.to_owned()),
    };
    let of_equations = system.equations.iter().map(|e| words(&e.factors[0], &e.meaning));
    let of_conditions = system.conditions.iter().map(|(c, meaning)| words(&c.polynomial, meaning));
    let mut kept: IndexSet<String> = of_equations.chain(of_conditions).flatten().collect();
    if kept.len() > MOST_STATEMENTS || !system.forbidden.is_empty() {
        return Vec::new();
    }
    // What follows from the statements, or rests on them, must go with them.
    let (implied, placements, hints, objective) = Default::default();
    let mut rest = System {
        implied,
        placements,
        hints,
        objective,
        ledger: ProofLedger::default(),
        ..system.clone()
    };
    rest.equations.retain(|equation| !system.consequences.contains(&equation.meaning));
    rest.conditions.retain(|(_, meaning)| !system.consequences.contains(meaning));
    kept.retain(|statement| !system.consequences.contains(statement));
    let budget = &budget.attempt(TIME_FOR_ALL);
    for statement in kept.clone().into_iter().rev() {
        let mut without = rest.clone();
        let stays = |f: &Poly, meaning: &str| words(f, meaning).as_ref() != Some(&statement);
        without.equations.retain(|equation| stays(&equation.factors[0], &equation.meaning));
        without.conditions.retain(|(condition, meaning)| stays(&condition.polynomial, meaning));
        if is_impossible(&without, &budget.attempt(TIME_FOR_ONE)) {
            kept.shift_remove(&statement);
            rest = without;
        }
    }
    Vec::from_iter(kept)
}

fn is_impossible(system: &System, budget: &Budget) -> bool {
    let mut has_figure = false;
    let outcome = search::run(system, &mut Trace::default(), budget, &mut |_| {
        has_figure = true;
        Ok(true)
    });
    matches!(outcome, Ok(Outcome::Finite)) && !has_figure
}

//! `ideal info`.

use num_bigint::BigUint;
use serde_json::{Value, json};

use super::{Workbench, caveat};
use crate::Error;
use crate::algebra::{Field, Monomial, Order, Polynomial};
use crate::groebner::buchberger::{Obstruction, obstruction};
use crate::groebner::staircase::Staircase;
use crate::report::{Failure, Outcome, Status};
use crate::workbench::staircase as picture;

/// More standard monomials than this are counted, but not listed.
const MOST_LISTED: u32 = 100_000;
/// Text shows only so many of them.
const MOST_SHOWN: usize = 200;

impl<F: Field> Workbench<'_, '_, F> {
    pub(super) fn info(&mut self) -> Outcome {
        let (setter, ring, budget) = (self.setter, &self.setter.ring, self.session.budget);
        picture::check(ring, self.session.page)?;
        let basis = self.basis(ring, self.generators)?;
        let (staircase, mut certainty) = (basis.staircase(), basis.certainty());
        let free = staircase.free_variables(budget)?;
        // Only an order that refines degree shows the degree of a curve or a surface.
        let degree = if staircase.is_finite() || ring.order() != Order::Lex {
            staircase.degree(budget)?
        } else {
            let graded = self.basis(&ring.with_order(Order::DegRevLex), self.generators)?;
            certainty = certainty.min(graded.certainty());
            graded.staircase().degree(budget)?
        };
        let shown = |monomials: &[Monomial]| {
            monomials.iter().map(|m| setter.monomial(m)).collect::<Vec<_>>()
        };
        let standard =
            if degree <= MOST_LISTED.into() { basis.standard_monomials(budget)? } else { None };
        let (corners, standard) =
            (shown(staircase.corners()), standard.map(|monomials| shown(&monomials)));

        let mut lines = self.heading();
        let obstruction = self.test_basis(&staircase, &mut lines)?;
        lines.push(format!(
            "\nInitial ideal: ({})",
            if corners.is_empty() { "0".into() } else { corners.join(", ") }
        ));
        lines.extend(self.size(free.as_deref(), &degree, standard.as_deref()));
        lines.extend(caveat(certainty));
        let json = json!({
            "is_basis": obstruction.is_null(),
            "obstruction": obstruction,
            "dimension": free.map_or(-1, |free| free.len() as i64),
            "degree": degree.to_string(),
            "initial_ideal": corners,
            "standard_monomials": standard,
            "certainty": certainty.to_string(),
        });
        self.print(&json, &lines)?;
        picture::attach(ring, basis.polynomials(), self.session.page)?;
        Ok(Status::Yes)
    }

    /// Says whether the generators are a basis. Returns the pair that shows they are not, or null.
    fn test_basis(&self, staircase: &Staircase, lines: &mut Vec<String>) -> Result<Value, Failure> {
        let (setter, generators) = (self.setter, self.generators);
        let leads: rustc_hash::FxHashSet<_> =
            generators.iter().filter_map(Polynomial::leading_monomial).collect();
        if staircase.corners().iter().all(|corner| leads.contains(corner)) {
            lines.push(
                "They are a Gröbner basis: their leading monomials generate the initial ideal."
                    .into(),
            );
            return Ok(Value::Null);
        }
        let Obstruction { pair: (first, second), s_polynomial, remainder } =
            obstruction(&setter.ring, generators, self.session.budget)?.ok_or(Error::Internal(
                "no S-polynomial shows the missing leading monomial".into(),
            ))?;
        let [s_polynomial, remainder] = [s_polynomial, remainder].map(|f| setter.show(&f));
        lines.push("They are not a Gröbner basis:".into());
        lines.push(format!("  {} = {s_polynomial}", setter.pair(first, second)));
        lines.push(format!("  and dividing this by the generators leaves {remainder}, not 0."));
        Ok(
            json!({"pair": [first + 1, second + 1], "s_polynomial": s_polynomial, "remainder": remainder}),
        )
    }

    fn size(
        &self,
        free: Option<&[usize]>,
        degree: &BigUint,
        standard: Option<&[String]>,
    ) -> Vec<String> {
        let Some(free) = free else {
            return vec![
                "The ideal holds 1, so there is no solution, even in an extension of the field."
                    .into(),
            ];
        };
        if !free.is_empty() {
            let names: Vec<_> =
                free.iter().map(|&v| self.setter.ring.variables()[v].as_str()).collect();
            return vec![
                format!(
                    "Dimension: {} (infinitely many solutions; free variables: {})",
                    free.len(),
                    names.join(", ")
                ),
                format!("Degree: {degree}"),
                "Standard monomials: infinitely many".into(),
            ];
        }
        let listed = match standard {
            Some(all) if all.len() <= MOST_SHOWN => all.join(", "),
            Some(all) => format!("{}, ... (--json lists all)", all[..MOST_SHOWN].join(", ")),
            None => "too many to list".into(),
        };
        vec![
            "Dimension: 0 (finitely many solutions)".into(),
            format!(
                "Degree: {degree} (the solutions in an algebraic closure, counted with multiplicity)"
            ),
            format!("Standard monomials: {listed}"),
        ]
    }
}

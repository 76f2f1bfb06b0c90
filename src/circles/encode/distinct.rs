//! Equations that hold because no two circles coincide.
//!
//! If circles A and B touch the same thing, both are zeros of one quadratic E in (x, y, radius),
//! and 0 = E(A) - E(B) = (grad E(A) + grad E(B)) · (A - B) / 2. With as many such rows as A - B has
//! entries that can differ from zero, their determinant vanishes. Where a chain folds back, so that
//! A = B, it does not vanish in general: so it removes what saturation would, with no new variable.

use std::collections::BTreeMap;

use crate::circles::figure::{Contact, Edge, Figure};
use crate::circles::plane::{Poly, RING};
use crate::{Budget, Result};

/// More shared contacts than this add nothing new.
const MOST_ROWS: usize = 4;

/// Circles with the same `Touched` have the same equation, each in its own variables.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Touched {
    Circle(usize, Contact),
    Edge(Edge, Contact),
    Point(String),
}

pub(super) fn consequences(
    figure: &Figure,
    touched: &[BTreeMap<Touched, Poly>],
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let mut determinants = Vec::new();
    for b in 0..touched.len() {
        budget.check()?;
        for a in 0..b {
            let [first, second] = [a, b].map(|circle| &figure.circles[circle].radius);
            let columns = if first.is_some() && first == second { 2 } else { 3 };
            let variables =
                || figure.variables(a).into_iter().zip(figure.variables(b)).take(columns);
            let shared = touched[a].iter().filter_map(|(key, f)| Some((f, touched[b].get(key)?)));
            let row = |(f, g): (&Poly, &Poly)| -> Vec<Poly> {
                variables()
                    .map(|(v, w)| RING.add(&RING.derivative(f, v), &RING.derivative(g, w)))
                    .collect()
            };
            let rows: Vec<_> = shared.take(MOST_ROWS).map(row).collect();
            for chosen in
                (0..1_u32 << rows.len()).filter(|mask| mask.count_ones() as usize == columns)
            {
                let minor =
                    (0..rows.len()).filter(|at| chosen >> at & 1 == 1).map(|at| &rows[at][..]);
                determinants.push(determinant(&minor.collect::<Vec<_>>(), budget)?);
            }
        }
    }
    Ok(determinants)
}

/// By expansion along the first column.
fn determinant(rows: &[&[Poly]], budget: &Budget) -> Result<Poly> {
    let mut sum = if rows.is_empty() { RING.one() } else { Poly::zero() };
    for (at, row) in rows.iter().enumerate().rev() {
        let others = rows.iter().enumerate().filter(|&(other, _)| other != at);
        let minor = determinant(&others.map(|(_, row)| &row[1..]).collect::<Vec<_>>(), budget)?;
        sum = RING.sub(&RING.mul(&row[0], &minor, budget)?, &sum);
    }
    Ok(sum)
}

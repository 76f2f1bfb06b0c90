//! The generators of a setter's equation.
//!
//! A polynomial whose terms have one cell each is a sum. Any other is an automaton that puts in one
//! cell's digit after another: its state is the coefficients of the polynomial that is left.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;

use super::generators::Encoder;
use crate::Result;
use crate::algebra::syntax::Comparison;
use crate::sudoku::equation::{Equation, SignCondition};

/// The field must be larger than a sum's range, so a wider sum is better off as an automaton.
const WIDEST_SUM: i128 = 1 << 12;

impl Encoder<'_> {
    pub(super) fn equation(&mut self, equation: &Equation) -> Result<()> {
        for relation in &equation.relations {
            let totals = match relation.comparison {
                Comparison::Equal => Some((0, 0)),
                Comparison::Less => Some((-WIDEST_SUM, -1)),
                Comparison::LessOrEqual => Some((-WIDEST_SUM, 0)),
                Comparison::Greater => Some((1, WIDEST_SUM)),
                Comparison::GreaterOrEqual => Some((0, WIDEST_SUM)),
                Comparison::NotEqual => None,
            };
            let is_sum = relation.bound <= WIDEST_SUM
                && relation.terms.iter().all(|term| term.powers.len() <= 1);
            match totals.filter(|_| is_sum) {
                Some(totals) => self.separable(relation, totals),
                None => self.substitution(relation)?,
            }
        }
        Ok(())
    }

    fn separable(&mut self, relation: &SignCondition, (least, most): (i128, i128)) {
        let (mut terms, mut constant) = (Vec::new(), 0);
        for term in &relation.terms {
            let Some(&(cell, exponent)) = term.powers.first() else {
                constant += term.coefficient;
                continue;
            };
            let worth = |digit: i64| term.coefficient as i64 * digit.pow(exponent);
            terms.push((cell, (1..=self.size as i64).map(worth).collect()));
        }
        self.sum(terms, (least - constant) as i64..=(most - constant) as i64);
    }

    fn substitution(&mut self, relation: &SignCondition) -> Result<()> {
        let cells = cells_term_by_term(relation);
        let mut monomials: Vec<BTreeMap<usize, u32>> =
            relation.terms.iter().map(|term| term.powers.iter().copied().collect()).collect();
        // For each cell and each monomial that is left: its power of the cell, and what it becomes.
        let mut layers: Vec<(Vec<(u32, usize)>, usize)> = Vec::new();
        for cell in &cells {
            let mut left = IndexSet::new();
            let moves = monomials.into_iter().map(|mut monomial| {
                (monomial.remove(cell).unwrap_or(0), left.insert_full(monomial).0)
            });
            layers.push((moves.collect(), left.len()));
            monomials = left.into_iter().collect();
        }
        let step = |place: usize, coefficients: &Vec<i128>, digit: i64| {
            let (moves, count) = &layers[place];
            let mut next = vec![0; *count];
            for (coefficient, &(exponent, target)) in coefficients.iter().zip(moves) {
                next[target] += coefficient * i128::from(digit).pow(exponent);
            }
            Some(next)
        };
        let accepts =
            |left: &Vec<i128>| relation.comparison.holds(left.iter().sum::<i128>().cmp(&0));
        let start = relation.terms.iter().map(|term| term.coefficient).collect();
        self.automaton(&cells, start, &step, &accepts)
    }
}

/// The cells in an order that finishes one term before it starts another, so that few are half done.
fn cells_term_by_term(relation: &SignCondition) -> Vec<usize> {
    let mut seen = BTreeSet::new();
    let cells = relation.terms.iter().flat_map(|term| &term.powers).map(|&(cell, _)| cell);
    cells.filter(|&cell| seen.insert(cell)).collect()
}

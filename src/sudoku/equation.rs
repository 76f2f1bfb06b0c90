//! A rule of the setter's own: polynomial equations and inequalities in the digits of cells.

use indexmap::IndexSet;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use crate::algebra::syntax::{Comparison, Expander, Relation};
use crate::algebra::{Order, Polynomial, Rationals, Ring};
use crate::{Budget, InputError, Result};

/// Relations that all hold; a chain such as `a < b < c` has several.
#[derive(Debug)]
pub(crate) struct Equation {
    /// As the setter wrote it.
    pub(crate) text: String,
    pub(super) relations: Vec<SignCondition>,
}

/// How a polynomial with integer coefficients compares with 0.
#[derive(Debug)]
pub(super) struct SignCondition {
    pub(super) terms: Vec<Term>,
    pub(super) comparison: Comparison,
    /// The terms' greatest absolute values add up to this, so no partial sum overflows.
    pub(super) bound: i128,
}

#[derive(Debug)]
pub(super) struct Term {
    pub(super) coefficient: i128,
    /// Each `(cell, exponent)`, by increasing cell.
    pub(super) powers: Vec<(usize, u32)>,
}

impl Equation {
    /// The equation and its cells, in the order of their first mention.
    pub(super) fn parse(
        text: &str,
        size: usize,
        cell_named: &dyn Fn(&str) -> Result<usize, InputError>,
        budget: &Budget,
    ) -> Result<(Self, Vec<usize>)> {
        let parsed = Relation::parse_all(&text.to_lowercase(), budget)?;
        let sides = parsed.iter().flat_map(|relation| [&relation.left, &relation.right]);
        let names: IndexSet<&str> = sides.flat_map(|side| side.names()).collect();
        let cells: Vec<usize> =
            names.iter().map(|name| cell_named(name)).collect::<Result<_, _>>()?;
        if cells.is_empty() || !text.contains(['=', '<', '>', '≠', '≤', '≥']) {
            let fault = InputError::new("an equation needs a cell, and a sign such as `=` or `<`");
            return Err(fault.with_fix("write it like `r1c1*r1c2 = r5c5 + 3`").into());
        }
        let ring = Ring::new(Rationals, names.iter().copied(), Order::Lex);
        let (mut expander, mut relations) = (Expander::new(&ring, budget), Vec::new());
        for Relation { left, comparison, right } in &parsed {
            let (left, right) = (expander.fraction(left)?, expander.fraction(right)?);
            let difference = ring.sub(&left.numerator, &right.numerator);
            if expander.roots_and_divisors() != (0, 0) {
                let fault = InputError::new("this is no polynomial in the cells");
                return Err(fault.with_fix("multiply out divisions, and square out roots").into());
            }
            let too_large = || InputError::new("its values are past the limit of 38 digits");
            let relation = SignCondition::new(&difference, *comparison, &cells, size);
            relations.push(relation.ok_or_else(too_large)?);
        }
        Ok((Self { text: text.trim().into(), relations }, cells))
    }

    pub(super) fn holds(&self, digit_of: impl Fn(usize) -> i64) -> bool {
        let value = |term: &Term| {
            let powers = term.powers.iter().map(|&(cell, e)| i128::from(digit_of(cell)).pow(e));
            term.coefficient * powers.product::<i128>()
        };
        self.relations.iter().all(|SignCondition { terms, comparison, .. }| {
            comparison.holds(terms.iter().map(value).sum::<i128>().cmp(&0))
        })
    }
}

impl SignCondition {
    /// `None` if a value could overflow. The i-th variable is the digit of `cells[i]`.
    fn new(
        polynomial: &Polynomial<Rationals>,
        comparison: Comparison,
        cells: &[usize],
        size: usize,
    ) -> Option<Self> {
        let denominators = polynomial.terms().iter().map(|term| term.coefficient.denom());
        let scale = denominators.fold(BigInt::one(), |scale, denominator| scale.lcm(denominator));
        let (mut terms, mut bound) = (Vec::new(), 0_i128);
        for term in polynomial.terms() {
            let coefficient = (&term.coefficient * &scale).to_integer().to_i128()?;
            let greatest = (size as i128).checked_pow(term.monomial.degree().try_into().ok()?)?;
            bound = bound.checked_add(greatest.checked_mul(coefficient.checked_abs()?)?)?;
            let mut powers: Vec<_> = term.monomial.powers().map(|(x, e)| (cells[x], e)).collect();
            powers.sort_unstable();
            terms.push(Term { coefficient, powers });
        }
        Some(Self { terms, comparison, bound })
    }
}

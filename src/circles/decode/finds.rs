//! The value of an expression of `find` in one solution.

use indexmap::IndexMap;

use crate::algebra::Monomial;
use crate::algebra::real::RealNumber;
use crate::algebra::syntax::Fraction;
use crate::circles::cosine::Cosine;
use crate::circles::plane::{Poly, RING, cross};
use crate::circles::problem::{Find, Formal};
use crate::circles::search::Located;
use crate::circles::transcendental::{Terms, Transcendental};
use crate::{Budget, Result};

pub(super) enum Found {
    Algebraic(RealNumber),
    Transcendental(Transcendental),
}

/// `None` if it divides by zero or is not real.
pub(super) fn value(find: &Find, figure: &Located, budget: &Budget) -> Result<Option<Found>> {
    let Some(at) = figure.extended(&find.extension, budget)? else { return Ok(None) };
    let cosines = find.cosines.iter().map(|cosine| at.value(cosine, budget));
    let cosines = cosines.collect::<Result<Vec<_>>>()?;
    let rational = cosines.iter().map(|cosine| Cosine::recognize(cosine, budget));
    let rational = rational.collect::<Result<Vec<_>>>()?;
    let [above, below] = find.quotient.each_ref().map(|f| simplified(f, &rational, &at, budget));
    let (above, below) = (above?, below?);
    let Some((lead, unit)) = below.first() else { return Ok(None) };
    let over_unit = |f: &Poly| {
        let quotient = Fraction { numerator: f.clone(), denominator: Some(unit.clone()) };
        at.value(&if *unit == RING.one() { f.clone().into() } else { quotient }, budget)
    };
    // The quotient is algebraic if its two polynomials are proportional.
    let coefficient =
        |f: &IndexMap<_, Poly>, formal| f.get(formal).cloned().unwrap_or_else(Poly::zero);
    let column = |formal| [coefficient(&above, formal), coefficient(&below, formal)];
    for formal in above.keys().chain(below.keys()) {
        if at.sign(&cross(&column(lead), &column(formal), budget)?, budget)?.is_ne() {
            let terms = |f: &IndexMap<Monomial, Poly>| -> Result<Terms> {
                f.iter().map(|(formal, c)| Ok((formal.clone(), over_unit(c)?))).collect()
            };
            let (numerator, denominator) = (terms(&above)?, terms(&below)?);
            return Ok(Some(Found::Transcendental(Transcendental {
                numerator,
                denominator,
                cosines,
            })));
        }
    }
    over_unit(&coefficient(&above, lead)).map(|value| Some(Found::Algebraic(value)))
}

/// `f` with the `rational` angles written out, and without the terms that vanish.
fn simplified(
    f: &Formal,
    rational: &[Option<Cosine>],
    at: &Located,
    budget: &Budget,
) -> Result<IndexMap<Monomial, Poly>> {
    let degrees = |quantity: usize| Some(rational[quantity.checked_sub(1)?]?.degrees());
    let mut sums = IndexMap::new();
    for (formal, coefficient) in f {
        let known = formal.powers().filter_map(|(v, n)| Some(num_traits::Pow::pow(degrees(v)?, n)));
        let rest = Monomial::from_sorted(formal.powers().filter(|&(v, _)| degrees(v).is_none()));
        let sum = sums.entry(rest).or_insert_with(Poly::zero);
        *sum = RING.add(sum, &RING.scale(coefficient, &known.product()));
    }
    let mut kept = IndexMap::new();
    for (formal, coefficient) in sums {
        if at.sign(&coefficient, budget)?.is_ne() {
            kept.insert(formal, coefficient);
        }
    }
    Ok(kept)
}

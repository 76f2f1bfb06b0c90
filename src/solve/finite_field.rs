//! The solutions of a system that lie in GF(p) itself.

use num_bigint::BigUint;

use crate::algebra::syntax::Lowered;
use crate::algebra::univariate::{Modulus, trimmed};
use crate::algebra::{Field, Monomial, Order, Polynomial, PrimeField};
use crate::groebner::{self, Basis};
use crate::{Budget, Error, InputError, Result};

/// The most solutions that are listed, and the most values that are tried for free variables.
const MOST_POINTS: u32 = 1 << 20;
/// Up to this prime, `x^p - x` makes the basis cheaper as well as smaller.
const SMALL_FIELD: u32 = 7;

type Poly = Polynomial<PrimeField>;

/// Each solution as the residues `0..p` of its variables, in lexicographic order.
pub(crate) fn solutions(system: &Lowered<PrimeField>, budget: &Budget) -> Result<Vec<Vec<u32>>> {
    let ring = system.ring.with_order(Order::DegRevLex);
    let (field, p) = (ring.field(), ring.field().characteristic());
    let equations: Vec<Poly> = system.generators(budget)?.iter().map(|f| ring.adopt(f)).collect();
    let mut generators = equations.clone();
    for v in (0..ring.variables().len()).filter(|_| p <= SMALL_FIELD) {
        generators.push(ring.sub(&ring.pow(&ring.variable(v), p, budget)?, &ring.variable(v)));
    }
    let mut points = points(groebner::basis(&ring, &generators, budget)?, budget)?;
    let value = |f: &Poly, point: &[u32]| {
        f.terms().iter().fold(0, |sum, term| {
            field.add(
                &sum,
                &field.mul(&term.coefficient, &monomial_value(field, &term.monomial, point)),
            )
        })
    };
    for point in &points {
        budget.check()?;
        if equations.iter().any(|f| value(f, point) != 0) {
            return Err(Error::Internal("a solution does not satisfy the equations".into()));
        }
    }
    let nonzero =
        system.conditions.iter().map(|condition| &condition.polynomial).chain(&system.divisors);
    points.retain(|point| nonzero.clone().all(|g| value(g, point) != 0));
    points.sort_unstable();
    Ok(points)
}

fn monomial_value(field: PrimeField, monomial: &Monomial, point: &[u32]) -> u32 {
    let powers =
        monomial.powers().map(|(variable, exponent)| field.pow(point[variable], exponent.into()));
    powers.fold(1, |product, power| field.mul(&product, &power))
}

/// Tries every value of a free variable, until finitely many points are left over the closure.
fn points(whole: Basis<PrimeField>, budget: &Budget) -> Result<Vec<Vec<u32>>> {
    let ring = whole.ring().clone();
    let p = ring.field().characteristic();
    let dimension = whole.dimension(budget)?.unwrap_or(0);
    let work = match whole.quotient_dimension(budget)? {
        Some(count) if p <= SMALL_FIELD => count,
        _ => BigUint::from(p).pow(dimension as u32),
    };
    if work > MOST_POINTS.into() {
        let cause = format!(
            "listing the solutions in GF({p}) would pass the limit of {MOST_POINTS} points"
        );
        return Err(InputError::new(cause)
            .with_fix("add equations, or describe them with `ideal info`")
            .into());
    }
    let (mut found, mut pending) = (Vec::new(), vec![(whole, 0)]);
    while let Some((basis, value)) = pending.pop() {
        match basis.staircase().free_variables(budget)?.as_deref() {
            None => {}
            Some([]) => found.extend(back_substituted(&basis, budget)?),
            Some([.., free]) => {
                let fixed = ring.sub(&ring.variable(*free), &ring.constant(value));
                let slice =
                    groebner::basis(&ring, &[basis.polynomials(), &[fixed]].concat(), budget)?;
                pending.extend((value + 1 < p).then_some((basis, value + 1)));
                pending.push((slice, 0));
            }
        }
    }
    Ok(found)
}

/// Reads the points from the lex basis, from the last variable up.
fn back_substituted(basis: &Basis<PrimeField>, budget: &Budget) -> Result<Vec<Vec<u32>>> {
    let lex = groebner::reordered(basis, Order::Lex, budget)?;
    let ring = lex.ring();
    let (count, modulus) = (ring.variables().len(), Modulus::from(ring.field()));
    // A variable that has no value yet stands at 1, so that it drops out of a monomial's value.
    let mut points = vec![vec![1; count]];
    for variable in (0..count).rev() {
        let level = lex.polynomials().iter().filter(|f| f.variables().first() == Some(&variable));
        let level: Vec<&Poly> = level.collect();
        for point in std::mem::take(&mut points) {
            let mut common = Vec::new();
            for f in &level {
                common =
                    modulus.gcd(&common, &specialised(ring.field(), f, variable, &point, budget)?);
            }
            for root in modulus.roots(&common, budget)? {
                let mut extended = point.clone();
                extended[variable] = root;
                points.push(extended);
            }
        }
    }
    Ok(points)
}

/// `f` as a dense polynomial in its first variable, with the later ones taken from `point`.
fn specialised(
    field: PrimeField,
    f: &Poly,
    variable: usize,
    point: &[u32],
    budget: &Budget,
) -> Result<Vec<u32>> {
    let length = groebner::division::lead(f).exponent(variable) as usize + 1;
    budget.reserve(length * size_of::<u32>())?;
    let mut dense = vec![0; length];
    for term in f.terms() {
        let slot = &mut dense[term.monomial.exponent(variable) as usize];
        *slot = field.add(
            slot,
            &field.mul(&term.coefficient, &monomial_value(field, &term.monomial, point)),
        );
    }
    Ok(trimmed(dense))
}

//! Change of order for zero-dimensional ideals, after Faugère, Gianni, Lazard and Mora.
//!
//! The monomials are mapped into the quotient ring from the smallest up. One whose image depends on
//! those before it leads a member of the basis, and the dependence is that member.
//!
//! Usually the powers of the last variable span the quotient ring (shape position). The lex basis is
//! then that variable's minimal polynomial, and each other variable as a polynomial in it, which
//! Krylov sequences give in about quadratic time (Faugère and Mou).

use std::ops::Range;

use super::image::{self, Image, Shape};
use super::krylov::Sequences;
use super::quotient::{Quotient, Tables};
use super::span::Span;
use super::{Basis, Certainty};
use crate::algebra::lift::{Primes, lift};
use crate::algebra::univariate::Modulus;
use crate::algebra::{Field, Monomial, Order, PrimeField, Ring};
use crate::{Budget, Result};

/// The basis in `ring`'s order of the members of a zero-dimensional ideal that are free of the
/// first `eliminated` variables.
pub(super) fn convert<F: Field>(
    basis: &Basis<F>,
    ring: &Ring<F>,
    eliminated: usize,
    budget: &Budget,
) -> Result<Basis<F>> {
    let quotient = Quotient::new(basis, budget)?.expect("the ideal is zero-dimensional");
    let mut one = vec![0; quotient.monomials().len()];
    one.iter_mut().take(1).for_each(|entry| *entry = 1);
    let walk =
        Walk { variables: eliminated..ring.variables().len(), order: ring.order(), one, budget };
    from_images(basis, &quotient, ring, budget, &|mut tables| {
        let field = tables.field();
        walk.run(field, |variable, vector| Ok(tables.multiply(variable, vector, budget)?)).map(Some)
    })
}

/// As [`convert`], if `ring`'s order is lex on the variables that are kept, and the ideal is in
/// shape position.
pub(super) fn convert_in_shape<F: Field>(
    basis: &Basis<F>,
    ring: &Ring<F>,
    eliminated: usize,
    budget: &Budget,
) -> Result<Option<Basis<F>>> {
    let kept = eliminated..ring.variables().len();
    if kept.is_empty() || kept.len() > 1 && ring.order() != Order::Lex || basis.is_unit() {
        return Ok(None);
    }
    let quotient = Quotient::new(basis, budget)?.expect("the ideal is zero-dimensional");
    let (own, mut primes) = (image::as_prime_field(ring.field()), Primes::new(basis.polynomials()));
    let first = loop {
        let field = own.unwrap_or_else(|| primes.witness());
        if let Some(coefficients) = image::residues(basis.polynomials(), field) {
            break shape_basis(quotient.modulo(field, coefficients), kept.clone(), budget)?;
        }
    };
    match (first, own) {
        (None, _) => Ok(None),
        (Some(found), Some(_)) => {
            let members = image::from_image(ring.field(), found, budget)?;
            Ok(Some(Basis::new(ring.clone(), members, basis.certainty())))
        }
        (Some(_), None) => {
            let image = |tables: Tables| shape_basis(tables, kept.clone(), budget);
            from_images(basis, &quotient, ring, budget, &image).map(Some)
        }
    }
}

/// The lex basis in `variables`, if the minimal polynomial of the last is seen to have the degree
/// of the quotient ring. The result then owes nothing to chance.
fn shape_basis(
    mut tables: Tables,
    variables: Range<usize>,
    budget: &Budget,
) -> Result<Option<Image>> {
    let (modulus, size, last) =
        (Modulus::from(tables.field()), tables.dimension(), variables.end - 1);
    // A random map misses a factor with a chance of about 1 / p.
    for seed in 0..(16 / modulus.prime().ilog2()).max(1) {
        let Sequences { minimal, of_one, of_variables } =
            tables.sequences(&[(last, 1)], variables.start..last, seed.into(), budget)?;
        if minimal.len() <= size {
            continue;
        }
        let inverse = modulus.inverse_mod(&of_one, &minimal).expect("the recurrence is minimal");
        let factor = modulus.sub(&[], &inverse);
        let mut tails = vec![minimal[..size].to_vec()];
        tails.extend(of_variables.iter().rev().map(|g| modulus.mul_mod(g, &factor, &minimal)));
        let power = |exponent: usize| Monomial::power(last, exponent as u32);
        let others = (variables.start..last).rev().map(|variable| Monomial::power(variable, 1));
        let leads = [power(size)].into_iter().chain(others).collect();
        return assemble((0..size).map(power).collect(), leads, &tails).map(Some);
    }
    Ok(None)
}

/// The basis in `ring` whose image modulo each usable prime `find` gives.
fn from_images<F: Field>(
    basis: &Basis<F>,
    quotient: &Quotient,
    ring: &Ring<F>,
    budget: &Budget,
    find: &(dyn Fn(Tables) -> Result<Option<Image>> + Sync),
) -> Result<Basis<F>> {
    let image = |field| match image::residues(basis.polynomials(), field) {
        Some(coefficients) => find(quotient.modulo(field, coefficients)),
        None => Ok(None),
    };
    let (members, certainty) = if let Some(field) = image::as_prime_field(ring.field()) {
        let found = image(field)?.expect("there is no denominator");
        (image::from_image(ring.field(), found, budget)?, basis.certainty())
    } else {
        let lifted = lift(Primes::new(basis.polynomials()), budget, image)?;
        (image::from_lift(ring.field(), lifted, budget)?, Certainty::Probable)
    };
    Ok(Basis::new(ring.clone(), members, certainty))
}

/// The search for the kernel of a map from polynomials to vectors.
pub(super) struct Walk<'a> {
    pub(super) variables: Range<usize>,
    pub(super) order: Order,
    /// The image of 1.
    pub(super) one: Vec<u32>,
    pub(super) budget: &'a Budget,
}

impl Walk<'_> {
    /// The reduced basis of the kernel. `multiply` takes the image of a monomial to that of a
    /// variable times it.
    pub(super) fn run(
        &self,
        field: PrimeField,
        mut multiply: impl FnMut(usize, &[u32]) -> Result<Vec<u32>>,
    ) -> Result<Image> {
        let Self { order, budget, .. } = *self;
        let length = self.one.len();
        budget.reserve(length.saturating_mul(length.min(1024) * 8))?;
        let mut span = Span::new(field, length);
        let (mut standard, mut images) = (Vec::<Monomial>::new(), Vec::<Vec<u32>>::new());
        let (mut leads, mut tails) = (Vec::<Monomial>::new(), Vec::new());
        // The smallest is last. Each is a variable times the standard monomial at a position.
        let mut candidates = vec![(Monomial::one(), None::<(usize, usize)>)];
        while let Some((monomial, origin)) = candidates.pop() {
            if leads.iter().any(|lead| lead.divides(&monomial)) {
                continue;
            }
            let image = match origin {
                Some((variable, parent)) => multiply(variable, &images[parent])?,
                None => self.one.clone(),
            };
            if let Some(tail) = span.insert(&image, budget)? {
                leads.push(monomial);
                tails.push(tail);
                continue;
            }
            // Each monomial is reached once, by multiplying in the order of the variables.
            let first = origin.map_or(self.variables.start, |(variable, _)| variable);
            for variable in first..self.variables.end {
                let product = monomial.times(&Monomial::power(variable, 1))?;
                let at = candidates.partition_point(|c| order.compare(&c.0, &product).is_gt());
                candidates.insert(at, (product, Some((variable, standard.len()))));
            }
            standard.push(monomial);
            images.push(image);
            if standard.len() % 256 == 0 {
                budget.report(|| {
                    format!("the change of order: {} of {length} monomials", standard.len())
                });
            }
        }
        assemble(standard, leads, &tails)
    }
}

/// The polynomials with these leading monomials, and these coefficients of the standard ones.
fn assemble(
    mut monomials: Vec<Monomial>,
    leads: Vec<Monomial>,
    tails: &[Vec<u32>],
) -> Result<Image> {
    let members = tails.iter().zip(monomials.len() as u32..).map(|(tail, lead)| {
        let terms = tail.iter().enumerate().rev().filter(|term| *term.1 != 0);
        std::iter::once((lead, 1)).chain(terms.map(|(at, &value)| (at as u32, value))).unzip()
    });
    let (supports, rows) = members.unzip();
    monomials.extend(leads);
    Ok((Shape::new(supports, monomials.len(), |at| Ok(monomials[at as usize].clone()))?, rows))
}

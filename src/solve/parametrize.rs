//! The rational univariate representation of a finite set of solutions.
//!
//! A linear form `t` that takes distinct values at the solutions is a root of one square-free
//! polynomial `f`, and each coordinate is `g(t) / f'(t)`. Modulo a prime these come from Krylov
//! sequences. That holds at multiple solutions too, so no radical is computed, provided that the
//! minimal polynomial of `t` has as high a degree as that of a random form.
//!
//! Only `f` and the `g` are lifted to Q. The Gröbner basis has far longer coefficients, and is
//! needed only modulo each prime.

use std::time::Duration;

use crate::algebra::integer::clear_denominators;
use crate::algebra::lift::{self, Images, Primes, Rows};
use crate::algebra::univariate::{IntPoly, Modulus};
use crate::algebra::{Field, Polynomial, PrimeField, Rationals, Ring};
use crate::budget::Stopwatch;
use crate::groebner::image::{self, Shape};
use crate::groebner::modular::BasisImages;
use crate::groebner::quotient::{Quotient, Tables};
use crate::groebner::{Basis, Certainty};
use crate::{Budget, Error, Result, threads};

/// A single variable gives the shortest coefficients, so this many are tried as the form first.
const VARIABLES_TRIED: usize = 3;

/// A linear form: variables with their coefficients.
pub(super) type Form = Vec<(usize, i64)>;

/// The solutions as the images of the roots of one polynomial.
pub(super) struct Parametrization {
    pub(super) form: Form,
    pub(super) polynomial: IntPoly,
    pub(super) coordinates: Coordinates,
}

impl Parametrization {
    /// The roots of `polynomial`, as points with one coordinate.
    pub(super) fn of_roots(polynomial: IntPoly) -> Self {
        let (numerators, denominator) = (vec![IntPoly::of([0, 1])], IntPoly::of([1]));
        Self {
            form: vec![(0, 1)],
            polynomial,
            coordinates: Coordinates { numerators, denominator },
        }
    }
}

/// Each coordinate as a quotient of polynomials in `t`.
#[derive(Debug, Hash)]
pub(super) struct Coordinates {
    pub(super) numerators: Vec<IntPoly>,
    /// Not zero at any solution.
    pub(super) denominator: IntPoly,
}

/// The solutions of `ideal`, in a ring under degrevlex. The first `hidden` variables are left out,
/// and the rest numbered from 0. They must be rational functions of the rest. `None` if the
/// solutions are infinitely many; if there is none, the polynomial is constant.
pub(super) fn parametrize(
    ring: &Ring<Rationals>,
    ideal: &[Polynomial<Rationals>],
    hidden: usize,
    primes: Primes,
    budget: &Budget,
) -> Result<Option<Parametrization>> {
    let generators: Vec<_> = ideal.iter().filter(|f| !f.is_zero()).cloned().collect();
    let bases = BasisImages::new(ring.variables().len(), &generators, budget);
    let mut images = RepresentationImages {
        ring,
        hidden,
        bases,
        waiting: Vec::new(),
        cost: Duration::ZERO,
        budget,
    };
    let (layout, rows) = lift::lift_images(&mut images, primes, budget)?;
    let Some((_, form)) = layout.finite else { return Ok(None) };
    let (integers, _) = clear_denominators(rows.iter().flatten());
    let mut integers = integers.into_iter();
    let mut polynomials = rows.iter().map(|row| {
        let highest_first: Vec<_> = integers.by_ref().take(row.len()).collect();
        IntPoly::of(highest_first.into_iter().rev())
    });
    let polynomial = polynomials.next().expect("the first row is f");
    let coordinates =
        Coordinates { numerators: polynomials.collect(), denominator: polynomial.derivative() };
    Ok(Some(Parametrization { form, polynomial, coordinates }))
}

/// What all good primes agree on.
struct Layout {
    basis: Shape,
    /// Unless the solutions are infinitely many, in which case an image has no rows.
    finite: Option<(Quotient, Form)>,
}

/// The images of the representation, each from an image of the basis.
struct RepresentationImages<'a> {
    ring: &'a Ring<Rationals>,
    hidden: usize,
    bases: BasisImages<'a, Rationals>,
    /// Bases come in batches. These have not been used yet.
    waiting: Vec<(PrimeField, Rows)>,
    /// Of one image, given the basis.
    cost: Duration,
    budget: &'a Budget,
}

impl RepresentationImages<'_> {
    fn algebra<'q>(
        &'q self,
        quotient: &'q Quotient,
        field: PrimeField,
        basis: Rows,
    ) -> Algebra<'q> {
        let (hidden, count) = (self.hidden, self.ring.variables().len() - self.hidden);
        let tables = quotient.modulo(field, basis);
        Algebra { tables, modulus: field.into(), hidden, count, budget: self.budget }
    }
}

impl Images for RepresentationImages<'_> {
    type Shape = Layout;

    fn witness(&mut self, field: PrimeField) -> Result<Option<(Layout, Rows)>> {
        self.waiting.clear();
        let Some((shape, rows)) = self.bases.witness(field)? else { return Ok(None) };
        let members = image::from_image(field, (shape.clone(), rows.clone()), self.budget)?;
        let basis = Basis::new(self.ring.over(field), members, Certainty::Probable);
        let Some(quotient) = Quotient::new(&basis, self.budget)? else {
            return Ok(Some((Layout { basis: shape, finite: None }, Vec::new())));
        };
        let started = Stopwatch::start();
        let (form, image) = self.algebra(&quotient, field, rows).with_separating_form()?;
        self.cost = started.elapsed();
        Ok(image.map(|rows| (Layout { basis: shape, finite: Some((quotient, form)) }, rows)))
    }

    fn more(
        &mut self,
        layout: &Layout,
        primes: &mut Primes,
        wanted: usize,
    ) -> Result<Vec<(PrimeField, Rows)>> {
        if self.waiting.is_empty() {
            self.waiting = self.bases.more(&layout.basis, primes, wanted)?;
        }
        let threads = lift::threads_for(self.cost);
        let count = wanted.next_multiple_of(threads).min(self.waiting.len());
        let bases: Vec<_> = self.waiting.drain(..count).collect();
        let images = threads::share(threads, bases, |(field, basis)| {
            let image = match &layout.finite {
                Some((quotient, form)) => self.algebra(quotient, field, basis).image(form)?.1,
                None => Some(Vec::new()),
            };
            Ok::<_, Error>(image.map(|rows| (field, rows)))
        })?;
        Ok(images.into_iter().flatten().collect())
    }
}

/// The quotient ring modulo a prime.
struct Algebra<'a> {
    tables: Tables<'a>,
    modulus: Modulus,
    hidden: usize,
    count: usize,
    budget: &'a Budget,
}

/// The degree of a form's minimal polynomial, and the number of its distinct roots.
type Degrees = (usize, usize);

impl Algebra<'_> {
    /// A form with small coefficients that is as good as a random one, and its image.
    fn with_separating_form(&mut self) -> Result<(Form, Option<Rows>)> {
        let mut random = fastrand::Rng::with_seed(self.modulus.prime().into());
        let count = self.count;
        let mut dense = |range: i64| (0..count).map(|v| (v, random.i64(-range..=range))).collect();
        let mut generic = None;
        let mut range = 1;
        for attempt in 1.. {
            let form: Form = if attempt <= count.min(VARIABLES_TRIED) {
                vec![(count - attempt, 1)]
            } else {
                range = (range + 1 + range / 2).min(1 << 30);
                dense(range)
            };
            let (degrees, image) = self.image(&form)?;
            if degrees.0 == self.tables.dimension() {
                return Ok((form, image));
            }
            if generic.is_none() {
                generic = Some(self.image(&dense(1 << 30))?.0.max(self.image(&dense(1 << 30))?.0));
            }
            if Some(degrees) >= generic {
                return Ok((form, image));
            }
        }
        unreachable!("almost every form is as good as a random one")
    }

    /// The coefficients of the monic `f`, then those of each `g`, highest first.
    fn image(&mut self, form: &Form) -> Result<(Degrees, Option<Rows>)> {
        let Self { modulus, hidden, count, budget, .. } = *self;
        if self.tables.dimension() == 0 {
            return Ok(((0, 0), Some(vec![vec![1]])));
        }
        let field = self.tables.field();
        let terms = form.iter().filter(|(_, coefficient)| *coefficient != 0);
        let t: Vec<_> = terms.map(|&(variable, c)| (hidden + variable, field.integer(c))).collect();
        let found =
            self.tables.sequences(&t, hidden..hidden + count, modulus.prime().into(), budget)?;
        let f = modulus.radical(&found.minimal);
        let degrees = (found.minimal.len() - 1, f.len() - 1);
        let inverse = (f.len() > 1).then(|| modulus.inverse_mod(&found.of_one, &f));
        let Some(inverse) = inverse.flatten() else { return Ok((degrees, None)) };
        let factor = modulus.mul_mod(&inverse, &modulus.derivative(&f), &f);
        let mut image: Rows = vec![f.iter().rev().copied().collect()];
        for numerator in &found.of_variables {
            budget.check()?;
            let mut g = modulus.mul_mod(numerator, &factor, &f);
            g.resize(degrees.1, 0);
            g.reverse();
            image.push(g);
        }
        Ok((degrees, Some(image)))
    }
}

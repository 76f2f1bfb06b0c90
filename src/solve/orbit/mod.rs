//! Solutions that are conjugate over Q: those at the roots of one irreducible polynomial.
//!
//! A polynomial with rational coefficients vanishes at all of them or at none, and takes
//! conjugate values there. So each exact question is answered once for the whole orbit.

mod residues;

use std::hash::Hash;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Mutex};

use crate::algebra::integer::IBig;
use num_rational::BigRational;
use residues::{ConjugatePoints, Residues};
use rustc_hash::FxHashMap;

use super::evaluate::Assignment;
use super::ledger::ProofLedger;
use super::parametrize::{Coordinates, Form, Parametrization};
use super::point::{FIRST_BITS, variable};
use super::problem::Poly;
use crate::algebra::integer::{clear_denominators, ratio, to_ibig};
use crate::algebra::lift::Primes;
use crate::algebra::real::RealNumber;
use crate::algebra::syntax::Fraction;
use crate::algebra::univariate::{IntPoly, Modulus};
use crate::algebra::{Order, Rationals, Ring};
use crate::threads::locked;
use crate::{Budget, Error, Result};

/// Up to this degree in `t`, dividing a value over Z is quicker than reducing it modulo primes.
const LONGEST_DIVISION: usize = 64;
/// Up to this degree an orbit among many gets coordinates of its own, in place of the long shared ones.
const LARGEST_REDUCED: usize = 8;
/// From this degree, enclosing a variable at the real points is quicker than isolating its values.
const SLOW_TO_ISOLATE: usize = 32;

pub(super) type Quantity = Fraction<Rationals>;

#[derive(Debug)]
pub(super) struct Orbit {
    /// Irreducible; its roots are the values of `t`.
    pub(super) polynomial: Arc<IntPoly>,
    pub(super) coordinates: Arc<Coordinates>,
    /// The bits that cancellation cost when coordinates were last enclosed.
    pub(super) lost_bits: AtomicUsize,
    ledger: ProofLedger,
    primes: Primes,
    images: Memo<u32, Option<[Vec<u32>; 2]>>,
    vanishing: Memo<Poly, bool>,
    values: Memo<Quantity, Arc<Values>>,
    /// Several quantities often share a minimal polynomial, and one may have that of `t`.
    real_roots: Memo<Arc<IntPoly>, Vec<RealNumber>>,
}

/// The values of a quantity on an orbit.
#[derive(Debug)]
pub(super) struct Values {
    pub(super) minimal: Arc<IntPoly>,
    pub(super) real: Vec<RealNumber>,
}

impl Orbit {
    pub(super) fn all(
        whole: Parametrization,
        ledger: &ProofLedger,
        budget: &Budget,
    ) -> Result<Vec<Arc<Self>>> {
        let shared = Arc::new(whole.coordinates);
        let orbits = whole.polynomial.factor(budget)?.into_iter().map(|(factor, _)| {
            budget.check()?;
            let (primes, degree) = (Primes::new((&factor, &shared.denominator)), factor.degree());
            let coordinates = if degree == 1 {
                shared.at_root(&factor).into()
            } else if degree <= LARGEST_REDUCED && 3 * degree <= shared.degree() {
                let points =
                    ConjugatePoints { f: &factor, coordinates: &shared, images: &Memo::default() };
                points.reduced(primes.clone(), budget)?.into()
            } else {
                shared.clone()
            };
            Ok(Arc::new(Self {
                primes,
                images: Memo::default(),
                ledger: ledger.clone(),
                polynomial: factor.into(),
                coordinates,
                lost_bits: AtomicUsize::new(16),
                vanishing: Memo::default(),
                values: Memo::default(),
                real_roots: Memo::default(),
            }))
        });
        orbits.collect()
    }

    /// The number of complex solutions.
    pub(super) fn degree(&self) -> usize {
        self.polynomial.degree()
    }

    /// Whether every one of these products has a factor that vanishes modulo a fresh prime.
    pub(super) fn satisfies(&self, equations: &[Vec<Poly>], budget: &Budget) -> Result<bool> {
        let residues = self.fresh_residues(equations.iter().flatten());
        'equations: for factors in equations {
            for factor in factors {
                if residues.evaluate(factor, budget)?.is_empty() {
                    continue 'equations;
                }
            }
            return Ok(false);
        }
        Ok(true)
    }

    /// Whether `g` is zero here. One prime can show that it is not; that it is takes a division
    /// over Z, or many primes.
    pub(super) fn annuls(&self, g: &Poly, budget: &Budget) -> Result<bool> {
        self.vanishing.get(g, || {
            if !self.fresh_residues([g]).evaluate(g, budget)?.is_empty() {
                return Ok(false);
            }
            let Coordinates { numerators, denominator } = &*self.coordinates;
            let power = usize::try_from(g.degree()).unwrap_or(usize::MAX);
            if power.saturating_mul(self.coordinates.degree()) > LONGEST_DIVISION {
                return self.annuls_by_primes(g, budget);
            }
            let height =
                numerators.iter().fold(denominator.height(), |most, n| most.max(n.height()));
            budget.reserve(power.saturating_mul(height).saturating_mul(LONGEST_DIVISION))?;
            let (numerator, _) = self.coordinates.evaluate(&integral(g), budget)?;
            Ok(numerator.div_exact(&self.polynomial, budget)?.is_some())
        })
    }

    fn annuls_by_primes(&self, g: &Poly, budget: &Budget) -> Result<bool> {
        let is_dense = g.degree() < 4 * g.terms().len() as u64;
        let dense = is_dense.then(|| IntPoly::from_univariate(g, budget)).transpose()?;
        let (inner, outer) = match dense.flatten() {
            Some(outer)
                if outer.primitive() == *self.polynomial
                    && self.has_parameter(&vec![(g.variables()[0], 1)], budget)? =>
            {
                return Ok(true);
            }
            Some(outer) => {
                (Ring::numbered(Rationals, 0, Order::DegRevLex).variable(g.variables()[0]), outer)
            }
            None => (g.clone(), IntPoly::of([0, 1])),
        };
        self.points().is_root(&inner.into(), &outer, budget)
    }

    /// The minimal polynomial of a quantity whose denominator does not vanish, and its real roots.
    pub(super) fn values(&self, quantity: &Quantity, budget: &Budget) -> Result<Arc<Values>> {
        self.values.get(quantity, || {
            let mut minimal = self.polynomial.clone();
            let index =
                quantity.numerator.variables().pop().filter(|&v| *quantity == variable(v).into());
            if !index.map_or(Ok(false), |index| self.has_parameter(&vec![(index, 1)], budget))? {
                minimal = self.minimal_polynomial(quantity, budget)?.into();
                self.prove_minimal(quantity, &minimal, budget)?;
                if let Some(index) = index
                    && let Some(real) = self.real_values(index, &minimal, budget)?
                {
                    return Ok(Arc::new(Values { minimal, real }));
                }
            }
            let real = self.real_roots(&minimal, budget)?;
            Ok(Arc::new(Values { minimal, real }))
        })
    }

    /// A variable of the orbit's own degree generates its field. So it is real just where `t` is,
    /// and its values there are all the real roots of `minimal`: they need no search.
    fn real_values(
        &self,
        index: usize,
        minimal: &Arc<IntPoly>,
        budget: &Budget,
    ) -> Result<Option<Vec<RealNumber>>> {
        if minimal.degree() < self.degree().max(SLOW_TO_ISOLATE) {
            return Ok(None);
        }
        let Coordinates { numerators, denominator } = &*self.coordinates;
        let mut enclosures = Vec::new();
        for parameter in self.parameters(budget)? {
            let t = parameter.enclose(FIRST_BITS + self.lost_bits.load(Relaxed), budget)?;
            let value = numerators[index]
                .enclose(&t, budget)?
                .checked_div(&denominator.enclose(&t, budget)?);
            let Some(value) = value else { return Ok(None) };
            enclosures.push(value);
        }
        RealNumber::roots_within(minimal, enclosures, budget)
    }

    /// Proves that `minimal` is irreducible and vanishes at the quantity, or enters a doubt.
    fn prove_minimal(&self, quantity: &Quantity, minimal: &IntPoly, budget: &Budget) -> Result<()> {
        let Fraction { numerator, denominator } = quantity;
        let degree = denominator.iter().fold(numerator.degree(), |most, g| most.max(g.degree()));
        let n = self.degree() as f64;
        let primes =
            self.points().primes_needed(degree * minimal.degree() as u64, minimal.height());
        if !self.ledger.affords((primes * (n * n * n.sqrt() + 1000.0 * n)) as u64) {
            return Ok(());
        }
        if !self.points().is_root(quantity, minimal, budget)?
            || !matches!(minimal.factor(budget)?[..], [(_, 1)])
        {
            return Err(Error::Internal("a minimal polynomial failed its exact check".into()));
        }
        Ok(())
    }

    /// Roughly how many products of machine words it takes to evaluate a polynomial exactly.
    pub(super) fn cost_of_substituting(&self, terms: usize, degree: u64) -> u64 {
        let Coordinates { numerators, denominator } = &*self.coordinates;
        let height = numerators.iter().fold(denominator.height(), |most, n| most.max(n.height()));
        let (words, degree) = (height as f64 / 64.0, degree as f64);
        let size = (degree * self.coordinates.degree() as f64 + 1.0) * (degree * words + 1.0);
        (size * (16.0 * terms as f64 + self.degree() as f64 * (words + 1.0))) as u64
    }

    /// Whether the form's value at each point is exactly `t`.
    pub(super) fn has_parameter(&self, form: &Form, budget: &Budget) -> Result<bool> {
        let Coordinates { numerators, denominator } = &*self.coordinates;
        let terms = form.iter().map(|&(variable, c)| numerators[variable].scaled(&c.into()));
        let gap = terms.fold(&IntPoly::of([0, -1]) * denominator, |sum, term| &sum + &term);
        Ok(gap.div_exact(&self.polynomial, budget)?.is_some())
    }

    /// The real values of `t`.
    pub(super) fn parameters(&self, budget: &Budget) -> Result<Vec<RealNumber>> {
        self.real_roots(&self.polynomial, budget)
    }

    fn real_roots(&self, f: &Arc<IntPoly>, budget: &Budget) -> Result<Vec<RealNumber>> {
        self.real_roots.get(f, || RealNumber::roots_of_irreducible(f, budget))
    }

    fn minimal_polynomial(&self, quantity: &Quantity, budget: &Budget) -> Result<IntPoly> {
        budget.report(|| format!("minimal polynomials, of degree up to {}", self.degree()));
        // Values that are distinct modulo one prime are distinct over Q.
        let are_distinct = AtomicBool::new(false);
        let image = |modulus: Modulus| {
            let Some(all) = self.values_image(quantity, modulus, budget)? else { return Ok(None) };
            if are_distinct.load(Relaxed) {
                return Ok(Some(all));
            }
            let distinct = modulus.radical(&all);
            are_distinct.fetch_or(distinct.len() == all.len(), Relaxed);
            Ok(Some(distinct))
        };
        IntPoly::from_monic_images_over(
            self.polynomial.leading(),
            self.primes.clone(),
            budget,
            &image,
        )
    }

    /// The minimal polynomial modulo a prime, if the prime is usable.
    pub(super) fn minimal_image(
        &self,
        quantity: &Quantity,
        modulus: Modulus,
        budget: &Budget,
    ) -> Result<Option<Vec<u32>>> {
        Ok(self.values_image(quantity, modulus, budget)?.map(|all| modulus.radical(&all)))
    }

    /// The polynomial with a root for the value at each point, modulo a usable prime.
    fn values_image(
        &self,
        quantity: &Quantity,
        modulus: Modulus,
        budget: &Budget,
    ) -> Result<Option<Vec<u32>>> {
        let parts = [&quantity.numerator].into_iter().chain(&quantity.denominator);
        let Some(residues) = self.points().modulo(modulus, parts) else { return Ok(None) };
        let Some(value) = residues.quotient(quantity, budget)? else { return Ok(None) };
        modulus.values_polynomial(&value, &residues.f, budget).map(Some)
    }

    /// The orbit's monic polynomial modulo a prime, and then the residue of each of `values` modulo
    /// both. `None` if the prime is not usable.
    pub(super) fn images(
        &self,
        values: &[Poly],
        modulus: Modulus,
        budget: &Budget,
    ) -> Result<Option<Vec<Vec<u32>>>> {
        let Some(residues) = self.points().modulo(modulus, values) else { return Ok(None) };
        let images = values.iter().map(|value| residues.evaluate(value, budget));
        [Ok(residues.f.clone())].into_iter().chain(images).collect::<Result<_>>().map(Some)
    }

    fn fresh_residues<'p>(
        &self,
        users: impl IntoIterator<Item = &'p Poly> + Clone,
    ) -> Residues<'_> {
        let mut primes = self.primes.clone();
        loop {
            if let Some(residues) = self.points().modulo(primes.witness().into(), users.clone()) {
                return residues;
            }
        }
    }

    fn points(&self) -> ConjugatePoints<'_> {
        ConjugatePoints {
            f: &self.polynomial,
            coordinates: &self.coordinates,
            images: &self.images,
        }
    }
}

/// The multiple of `g` with integer coefficients.
fn integral(g: &Poly) -> Poly {
    let (integers, _) = clear_denominators(g.terms().iter().map(|term| &term.coefficient));
    let terms = integers.iter().zip(g.terms());
    let ring = Ring::numbered(Rationals, 0, Order::DegRevLex);
    ring.polynomial(terms.map(|(c, t)| (ratio(c, &IBig::ONE), t.monomial.clone())))
}

/// Exact values of polynomials with integer coefficients: a numerator, and the power of the
/// coordinates' denominator that stands under it.
impl Assignment for Coordinates {
    type Value = (IntPoly, u64);

    fn constant(&self, value: &BigRational) -> Self::Value {
        (IntPoly::of([to_ibig(value.numer())]), 0)
    }

    fn variable(&self, index: usize) -> Self::Value {
        (self.numerators[index].clone(), 1)
    }

    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        let (lower, higher) = if a.1 <= b.1 { (a, b) } else { (b, a) };
        let raised = (lower.1..higher.1).fold(lower.0.clone(), |f, _| &f * &self.denominator);
        (&raised + &higher.0, higher.1)
    }

    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        (&a.0 * &b.0, a.1 + b.1)
    }
}

impl Coordinates {
    /// The highest degree in `t`.
    fn degree(&self) -> usize {
        self.numerators.iter().map(IntPoly::degree).fold(self.denominator.degree(), usize::max)
    }

    /// The constants that the coordinates are at the root of a linear polynomial.
    fn at_root(&self, linear: &IntPoly) -> Self {
        let (above, below) = (-linear.coefficient(0), linear.leading());
        let homogeneous = |g: &IntPoly| {
            let (mut sum, mut scale) = (IBig::ZERO, IBig::ONE);
            for degree in (0..=self.degree()).rev() {
                sum = sum * &above + g.coefficient(degree) * &scale;
                scale *= below;
            }
            sum
        };
        let denominator = homogeneous(&self.denominator);
        let values: Vec<_> =
            self.numerators.iter().map(|g| ratio(&homogeneous(g), &denominator)).collect();
        let (numerators, denominator) = clear_denominators(values.iter());
        let constant = |value| IntPoly::of([value]);
        Self {
            numerators: numerators.into_iter().map(constant).collect(),
            denominator: constant(denominator),
        }
    }
}

/// Answers that are kept. No lock is held while one is worked out.
#[derive(Debug)]
struct Memo<K, V>(Mutex<FxHashMap<K, V>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Hash + Eq + Clone, V: Clone> Memo<K, V> {
    fn get(&self, key: &K, work_out: impl FnOnce() -> Result<V>) -> Result<V> {
        let table = || locked(&self.0);
        if let Some(known) = table().get(key) {
            return Ok(known.clone());
        }
        let answer = work_out()?;
        Ok(table().entry(key.clone()).or_insert(answer).clone())
    }
}

//! Polynomials of degree at most 2, and Newton's method for systems of them.
//!
//! A system may have more equations than unknowns, or a whole manifold of solutions. Steps are
//! damped least squares (Levenberg and Marquardt), which go to a solution close by.

use smallvec::SmallVec;

use super::matrix::{Cholesky, largest};
use crate::algebra::integer::IBig;
use crate::algebra::univariate::big::{bits, shifted};
use crate::{Budget, Result};

const MOST_STEPS: usize = 30;
/// Floats have converged when no equation errs by more than this.
const CONVERGED: f64 = 1e-13;
/// Keeps the normal equations positive definite.
const LEAST_DAMPING: f64 = 1e-11;
/// A float is rounded to this many binary places on its way to fixed point.
const FLOAT_PLACES: isize = 64;

/// A sum of terms, each a coefficient and the variables that it multiplies.
#[derive(Debug, Clone, Default)]
pub(super) struct Quadric {
    pub(super) terms: Vec<(f64, SmallVec<[usize; 2]>)>,
}

impl Quadric {
    pub(super) fn plus(mut self, coefficient: f64, variables: &[usize]) -> Self {
        self.terms.push((coefficient, variables.into()));
        self
    }

    pub(super) fn value(&self, point: &[f64]) -> f64 {
        self.terms.iter().map(|(c, factors)| factors.iter().fold(*c, |p, &v| p * point[v])).sum()
    }

    /// The terms of the partial derivatives: by which variable, a coefficient, and a variable left.
    fn derivatives(&self) -> impl Iterator<Item = (usize, f64, Option<usize>)> {
        self.terms.iter().flat_map(|(c, factors)| {
            (0..factors.len()).map(move |at| (factors[at], *c, factors.get(1 - at).copied()))
        })
    }

    pub(super) fn gradient(&self, point: &[f64]) -> Vec<f64> {
        let mut gradient = vec![0.0; point.len()];
        for (variable, c, other) in self.derivatives() {
            gradient[variable] += c * other.map_or(1.0, |other| point[other]);
        }
        gradient
    }

    /// The second derivative along `u` and `v`.
    pub(super) fn curvature(&self, u: &[f64], v: &[f64]) -> f64 {
        self.derivatives().filter_map(|(a, c, b)| Some(c * u[a] * v[b?])).sum()
    }

    fn fixed_value(&self, point: &FixedPoint) -> IBig {
        let term = |(c, factors): &(f64, SmallVec<[usize; 2]>)| {
            let times = |product: IBig, &v: &usize| (product * &point.values[v]) >> point.places;
            factors.iter().fold(fixed(*c, point.places as isize), times)
        };
        self.terms.iter().map(term).sum()
    }
}

/// Lagrange's conditions for the last of `variables` to be stationary where all `constraints`
/// vanish. The multipliers are further variables, one for each constraint.
pub(super) fn stationary(constraints: &[Quadric], variables: usize) -> Vec<Quadric> {
    let mut balance = vec![Quadric::default(); variables];
    balance[variables - 1].terms.push((-1.0, SmallVec::new()));
    for (multiplier, constraint) in (variables..).zip(constraints) {
        for (variable, c, other) in constraint.derivatives() {
            balance[variable].terms.push((c, other.into_iter().chain([multiplier]).collect()));
        }
    }
    [constraints, &balance].concat()
}

/// The linear model of a system at one point.
struct Linearised {
    jacobian: Vec<Vec<f64>>,
    normal: Cholesky,
}

impl Linearised {
    fn new(system: &[Quadric], point: &[f64], damping: f64) -> Option<Self> {
        let jacobian: Vec<_> = system.iter().map(|f| f.gradient(point)).collect();
        let mut normal = vec![vec![0.0; point.len()]; point.len()];
        for row in &jacobian {
            for (target, &a) in normal.iter_mut().zip(row).filter(|(_, a)| **a != 0.0) {
                target.iter_mut().zip(row).for_each(|(entry, b)| *entry += a * b);
            }
        }
        Some(Self { normal: Cholesky::new(normal, damping + LEAST_DAMPING)?, jacobian })
    }

    /// What to subtract from the point to cancel these errors.
    fn step(&self, errors: &[f64]) -> Vec<f64> {
        let along = |v: usize| self.jacobian.iter().zip(errors).map(|(row, e)| row[v] * e).sum();
        self.normal.solve((0..self.jacobian[0].len()).map(along).collect())
    }
}

/// A solution near `point`, as accurate as floats allow, if the iteration finds one.
pub(super) fn solve(
    system: &[Quadric],
    mut point: Vec<f64>,
    budget: &Budget,
) -> Result<Option<Vec<f64>>> {
    for _ in 0..MOST_STEPS {
        budget.check()?;
        let errors: Vec<f64> = system.iter().map(|f| f.value(&point)).collect();
        let error = largest(&errors);
        if error < CONVERGED * largest(&point).max(1.0) {
            return Ok(Some(point));
        }
        let Some(model) = Linearised::new(system, &point, 1e-3 * error * error) else { break };
        point.iter_mut().zip(model.step(&errors)).for_each(|(x, step)| *x -= step);
    }
    Ok(None)
}

/// Numbers as integer multiples of `2^-places`.
pub(super) struct FixedPoint {
    pub(super) values: Vec<IBig>,
    pub(super) places: usize,
}

fn fixed(value: f64, places: isize) -> IBig {
    shifted(&IBig::from((value * (FLOAT_PLACES as f64).exp2()) as i128), places - FLOAT_PLACES)
}

/// Refines a solution until all but a few of `places` binary places are right. Errors are
/// evaluated in fixed point and corrected by one factorisation in floats (iterative refinement),
/// so each round gains a constant number of bits. `None` if the solution is singular.
pub(super) fn refine(
    system: &[Quadric],
    point: &[f64],
    places: usize,
    budget: &Budget,
) -> Result<Option<FixedPoint>> {
    /// An error of this many bits is what rounding leaves.
    const NOISE: usize = 16;
    let Some(model) = Linearised::new(system, point, 0.0) else { return Ok(None) };
    let values = point.iter().map(|&x| fixed(x, places as isize)).collect();
    let (mut point, mut last) = (FixedPoint { values, places }, usize::MAX);
    loop {
        budget.check()?;
        let errors: Vec<IBig> = system.iter().map(|f| f.fixed_value(&point)).collect();
        let error = errors.iter().map(bits).max().unwrap_or(0);
        if error <= NOISE || error >= last {
            return Ok((error <= NOISE).then_some(point));
        }
        let leading = |e: &IBig| shifted(e, FLOAT_PLACES - error as isize).to_f64().value();
        let scaled: Vec<_> =
            errors.iter().map(|e| leading(e) / (FLOAT_PLACES as f64).exp2()).collect();
        for (x, step) in point.values.iter_mut().zip(model.step(&scaled)) {
            *x -= fixed(step, error as isize);
        }
        last = error;
    }
}

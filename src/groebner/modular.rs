//! One run of F4 over either field. Over Q it is traced at one prime, replayed at many, and lifted.

use std::array::from_fn;
use std::time::Duration;

use super::Certainty;
use super::f4::{self, Plan, Run, Trace};
use super::image::{self, Image, Shape};
use super::kernel::LANES;
use crate::algebra::lift::{self, Images, Primes, Rows};
use crate::algebra::{Field, Order, Polynomial, PrimeField};
use crate::budget::Stopwatch;
use crate::{Budget, Result, threads};

/// The reduced basis of non-zero generators; `None` if the plan's allowance ran out.
pub(super) fn run<F: Field>(
    plan: Plan,
    field: F,
    generators: &[Polynomial<F>],
    budget: &Budget,
) -> Result<Option<(Vec<Polynomial<F>>, Certainty)>> {
    let mut problem = BasisImages::with_plan(plan, generators, budget);
    if let Some(prime_field) = image::as_prime_field(field) {
        let residues = image::residues(generators, prime_field).expect("there is no denominator");
        let Some(run) = f4::run(plan, prime_field, (generators, &residues), false, budget)? else {
            return Ok(None);
        };
        return Ok(Some((image::from_image(field, run.basis, budget)?, run.certainty)));
    }
    let primes = Primes::new(generators);
    if !problem.fits_allowance(primes.clone())? {
        return Ok(None);
    }
    let lifted = lift::lift_images(&mut problem, primes, budget)?;
    drop(problem);
    Ok(Some((image::from_lift(field, lifted, budget)?, Certainty::Probable)))
}

/// The images of a reduced basis over Q, whose generators are not zero.
pub(crate) struct BasisImages<'a, F: Field> {
    plan: Plan,
    generators: &'a [Polynomial<F>],
    budget: &'a Budget,
    /// The run that tested the allowance. It serves as the first witness.
    probe: Option<(PrimeField, Image)>,
    /// With the time that recording it took.
    trace: Option<(Trace, Duration)>,
}

impl<'a, F: Field> BasisImages<'a, F> {
    /// Under degrevlex.
    pub(crate) fn new(
        variables: usize,
        generators: &'a [Polynomial<F>],
        budget: &'a Budget,
    ) -> Self {
        let (order, allowance) = (Order::DegRevLex, usize::MAX);
        let plan =
            Plan { variables, order, homogenize: false, eliminated: 0, exact: false, allowance };
        Self::with_plan(plan, generators, budget)
    }

    fn with_plan(plan: Plan, generators: &'a [Polynomial<F>], budget: &'a Budget) -> Self {
        Self { plan, generators, budget, probe: None, trace: None }
    }

    /// Tries one prime under the allowance, which is then lifted for the others.
    fn fits_allowance(&mut self, mut primes: Primes) -> Result<bool> {
        loop {
            let field = primes.witness();
            let Some(residues) = self.residues(field) else { continue };
            let run = f4::run(self.plan, field, (self.generators, &residues), false, self.budget)?;
            self.plan.allowance = usize::MAX;
            self.probe = run.map(|run| (field, run.basis));
            return Ok(self.probe.is_some());
        }
    }

    /// The generators' coefficients, unless the prime divides a numerator or a denominator.
    fn residues(&self, field: PrimeField) -> Option<Rows> {
        image::residues(self.generators, field)
            .filter(|rows| rows.iter().all(|row| !row.contains(&0)))
    }

    fn next_usable(&self, primes: &mut Primes) -> Result<(PrimeField, Rows)> {
        loop {
            self.budget.check()?;
            let field = primes.next()?;
            if let Some(residues) = self.residues(field) {
                return Ok((field, residues));
            }
        }
    }

    fn run(&self, field: PrimeField, residues: &Rows, record: bool) -> Result<Run> {
        f4::unlimited(f4::run(self.plan, field, (self.generators, residues), record, self.budget))
    }
}

impl<F: Field> Images for BasisImages<'_, F> {
    type Shape = Shape;

    fn witness(&mut self, field: PrimeField) -> Result<Option<Image>> {
        self.trace = None;
        if let Some((_, image)) = self.probe.take_if(|probe| probe.0 == field) {
            return Ok(Some(image));
        }
        let run = self.residues(field).map(|residues| self.run(field, &residues, false));
        Ok(run.transpose()?.map(|run| run.basis))
    }

    fn more(
        &mut self,
        shape: &Shape,
        primes: &mut Primes,
        wanted: usize,
    ) -> Result<Vec<(PrimeField, Rows)>> {
        let Some((trace, cost)) = &self.trace else {
            let (started, (field, residues)) = (Stopwatch::start(), self.next_usable(primes)?);
            let Run { basis, trace, .. } = self.run(field, &residues, true)?;
            if basis.0 != *shape {
                return Ok(Vec::new());
            }
            self.trace = Some((trace, started.elapsed()));
            return Ok(vec![(field, basis.1)]);
        };
        let threads = lift::threads_for(*cost / 4);
        let mut batches = Vec::new();
        for _ in 0..(wanted / LANES).max(1).next_multiple_of(threads) {
            batches.push((0..LANES).map(|_| self.next_usable(primes)).collect::<Result<Vec<_>>>()?);
        }
        let images = threads::share(threads, batches, |lanes| {
            let interleaved = lanes[0].1.iter().enumerate().map(|(row, terms)| {
                (0..terms.len()).map(|term| from_fn(|lane| lanes[lane].1[row][term])).collect()
            });
            trace.replay(from_fn(|lane| lanes[lane].0), interleaved.collect(), self.budget)
        })?;
        let images: Vec<_> = images.into_iter().flatten().collect();
        if images.is_empty() {
            self.trace = None;
        }
        Ok(images)
    }
}

//! The reduced echelon form of a matrix modulo one prime, with eight rows in the lanes.
//!
//! Most rows of a large matrix reduce to zero. Once that shows, random combinations of all the
//! remaining rows are reduced instead, until enough of them have given nothing new. The reduced
//! echelon form is unique, so neither chance nor the number of threads shows in the result.

use std::ops::Range;

use super::matrix::{Matrix, WORTH_THREADS};
use super::pivots::{Pivots, Swept};
use crate::algebra::{Field, PrimeField};
use crate::groebner::kernel::{Kernel, LANES, Residues, Sparse, Sums, Terms};
use crate::{Budget, Stop, threads};

/// Random combinations miss a pivot of a matrix about once in 2 to this power.
const CONFIDENCE_BITS: u32 = 56;
/// Matrices with fewer entries are reduced row by row.
const SMALL_MATRIX: usize = 30_000;
/// A thread needs an accumulator of its own, which only pays for this many batches.
const BATCHES_PER_THREAD: usize = 8;
const ROWS_PER_CHECK: usize = 1024;

pub(super) struct Echelon {
    /// The new pivots from the largest down and then the requested ones, all fully reduced.
    pub(super) rows: Vec<Sparse<u32>>,
    /// The rows of the matrix that gave a pivot; `None` if they were combined at random.
    pub(super) useful: Option<Vec<usize>>,
}

/// Reduces one matrix after another.
pub(super) struct Eliminator {
    field: PrimeField,
    kernel: Kernel,
    exact: bool,
}

impl Eliminator {
    /// If `exact`, nothing is left to chance.
    pub(super) fn new(field: PrimeField, exact: bool) -> Self {
        Self { field, kernel: Kernel::new([field; LANES]), exact }
    }

    pub(super) fn reduce(
        &self,
        matrix: &Matrix,
        sources: &[Vec<u32>],
        budget: &Budget,
    ) -> Result<Echelon, Stop> {
        let small = matrix.entries < SMALL_MATRIX;
        let batches = (matrix.rows.len() + matrix.requested.len()).div_ceil(LANES);
        let threads = threads::available_if(matrix.entries >= WORTH_THREADS);
        let threads = threads.min(batches / BATCHES_PER_THREAD).max(1);
        budget.reserve(threads * matrix.width * size_of::<Sums>())?;
        let accumulators = (0..threads).map(|_| vec![Sums::default(); matrix.width]).collect();
        let pivots = Pivots::new(matrix, sources, &self.kernel, budget);
        let mut reduction = Reduction { field: self.field, pivots, accumulators };
        let mut useful = Vec::new();
        let untouched = reduction.row_by_row(self.exact || small, &mut useful)?;
        if let Some(first) = untouched {
            reduction.at_random(first)?;
        }
        Ok(Echelon { rows: reduction.results()?, useful: untouched.is_none().then_some(useful) })
    }
}

struct Reduction<'a> {
    field: PrimeField,
    pivots: Pivots<'a, u32>,
    /// A dense row for each thread, zero between uses.
    accumulators: Vec<Vec<Sums>>,
}

impl Reduction<'_> {
    /// Reduces the rows in turn. Unless `exact`, it may stop and name the first that is left.
    fn row_by_row(&mut self, exact: bool, useful: &mut Vec<usize>) -> Result<Option<usize>, Stop> {
        let matrix = self.pivots.matrix;
        let batches: Vec<_> = matrix.rows.chunks(LANES).collect();
        let mut wasted = 0;
        for wave in waves(batches.len(), self.accumulators.len()) {
            let swept = self.sweep_each(wave.clone(), |pivots, sums, batch| {
                Ok(load(pivots, sums, batches[batch].iter().map(|row| pivots.terms(row))))
            })?;
            let mut stale = false;
            for (batch, Swept { rest, work }) in wave.zip(swept) {
                let lanes = self.absorb(rest, stale)?;
                stale |= !lanes.is_empty();
                useful.extend(lanes.iter().map(|lane| batch * LANES + lane));
                // A random batch costs the whole matrix. It pays once zeros have cost as much.
                wasted += (work + matrix.width / 4) * (LANES - lanes.len()) / LANES;
                let left = batches.len() - batch - 1;
                if !exact && wasted > matrix.entries / 4 && left > self.zeros_needed() / LANES + 1 {
                    return Ok(Some((batch + 1) * LANES));
                }
            }
        }
        Ok(None)
    }

    /// While a pivot is missing, a random combination reduces to zero with chance at most 1/p.
    fn zeros_needed(&self) -> usize {
        CONFIDENCE_BITS.div_ceil(self.field.characteristic().ilog2()) as usize
    }

    fn at_random(&mut self, first: usize) -> Result<(), Stop> {
        let (rows, prime) = (&self.pivots.matrix.rows[first..], self.field.characteristic());
        let mut zeros = 0;
        for wave in waves(usize::MAX, self.accumulators.len()) {
            let swept = self.sweep_each(wave, |pivots, sums, batch| {
                let mut random = fastrand::Rng::with_seed((batch as u64) << 32 | u64::from(prime));
                for (index, row) in rows.iter().enumerate() {
                    if index % ROWS_PER_CHECK == 0 {
                        pivots.budget.check()?;
                    }
                    let factors = std::array::from_fn(|_| random.u32(..prime));
                    pivots.kernel.subtract_sparse(sums, factors, pivots.terms(row));
                }
                Ok(0)
            })?;
            let mut stale = false;
            for Swept { rest, .. } in swept {
                let found = self.absorb(rest, stale)?.len();
                stale |= found > 0;
                zeros += LANES - found;
                if zeros >= self.zeros_needed() {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// The pivots that are asked for, with their tails reduced.
    fn results(&mut self) -> Result<Vec<Sparse<u32>>, Stop> {
        let leads = self.pivots.results();
        let batches: Vec<_> = leads.chunks(LANES).collect();
        let mut rows = Vec::with_capacity(leads.len());
        for wave in waves(batches.len(), self.accumulators.len()) {
            let swept = self.sweep_each(wave.clone(), |pivots, sums, batch| {
                let tails = batches[batch].iter().filter_map(|&lead| pivots.tail(lead as usize));
                Ok(load(pivots, sums, tails))
            })?;
            for (batch, Swept { rest, .. }) in wave.zip(swept) {
                let leads = batches[batch].iter().enumerate();
                rows.extend(leads.map(|(lane, &lead)| extract(&rest, lane, 0, lead)));
            }
        }
        Ok(rows)
    }

    /// Sweeps a batch on each thread. `fill` loads it, and returns its first column.
    fn sweep_each(
        &mut self,
        batches: Range<usize>,
        fill: impl Fn(&Pivots<'_, u32>, &mut [Sums], usize) -> Result<usize, Stop> + Sync,
    ) -> Result<Vec<Swept>, Stop> {
        let sweep = |(batch, sums): (usize, &mut Vec<Sums>)| {
            let start = fill(&self.pivots, sums, batch)?;
            self.pivots.sweep(sums, start)
        };
        threads::share(batches.len(), batches.zip(&mut self.accumulators), sweep)
    }

    /// Makes pivots of the independent lanes, and returns those lanes. The batch is `stale` if
    /// pivots were found since it was swept.
    fn absorb(&mut self, mut rest: Sparse<Residues>, stale: bool) -> Result<Vec<usize>, Stop> {
        if stale && let Some(&start) = rest.columns.first() {
            let sums = &mut self.accumulators[0];
            for (&column, values) in rest.columns.iter().zip(&rest.coefficients) {
                sums[column as usize] = Sums(values.map(u64::from));
            }
            rest = self.pivots.sweep(sums, start as usize)?.rest;
        }
        let mut independent = Vec::new();
        for lane in 0..LANES {
            let Some(at) = rest.coefficients.iter().position(|values| values[lane] != 0) else {
                continue;
            };
            // This clears the column in the other lanes, and makes this lane monic.
            let (field, values) = (self.field, rest.coefficients[at]);
            let inverse = field.inv(&values[lane]);
            let mut factors = values.map(|value| field.mul(&value, &inverse));
            factors[lane] = field.sub(&1, &inverse);
            self.pivots.kernel.subtract_lane(&mut rest.coefficients[at..], lane, factors);
            independent.push((lane, at));
        }
        for &(lane, at) in &independent {
            self.pivots.insert(extract(&rest, lane, at + 1, rest.columns[at]));
        }
        Ok(independent.into_iter().map(|(lane, _)| lane).collect())
    }
}

fn waves(count: usize, size: usize) -> impl Iterator<Item = Range<usize>> {
    (0..count).step_by(size).map(move |first| first..count.min(first + size))
}

/// Puts each row in a lane, and returns their first column.
fn load<'t>(
    pivots: &Pivots<'_, u32>,
    sums: &mut [Sums],
    rows: impl Iterator<Item = Terms<'t, u32>>,
) -> usize {
    let mut start = pivots.matrix.width;
    for (lane, (columns, coefficients)) in rows.enumerate() {
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            sums[column as usize].0[lane] = coefficient.into();
            start = start.min(column as usize);
        }
    }
    start
}

/// The monic row that leads in `lead`, and goes on as `lane` does from the position `from`.
fn extract(batch: &Sparse<Residues>, lane: usize, from: usize, lead: u32) -> Sparse<u32> {
    let (columns, values) = (&batch.columns[from..], &batch.coefficients[from..]);
    let length = 1 + values.iter().filter(|values| values[lane] != 0).count();
    // Zeros are written too and then overwritten, which saves a branch and needs a spare place.
    let mut row = Sparse { columns: vec![lead; length + 1], coefficients: vec![1; length + 1] };
    let mut next = 1;
    for (&column, values) in columns.iter().zip(values) {
        (row.columns[next], row.coefficients[next]) = (column, values[lane]);
        next += usize::from(values[lane] != 0);
    }
    row.columns.pop();
    row.coefficients.pop();
    row
}

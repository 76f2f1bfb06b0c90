//! Symbolic preprocessing: from pairs to a matrix with a pivot row for every reducible monomial.

use std::cmp::Reverse;

use super::Halt;
use super::layout::Words;
use super::queue::Selection;
use super::sources::Sources;
use super::table::{Products, Table};
use crate::{Budget, threads};

/// How many entries are made between two looks at the budget.
const ENTRIES_PER_CHECK: usize = 1 << 15;
/// A matrix with fewer entries is made and reduced on one thread: moving it between the cores'
/// caches can cost more than a second core saves. Unit tests reach the threads with small systems.
pub(super) const WORTH_THREADS: usize = if cfg!(test) { 1 << 15 } else { 1 << 20 };
/// Threads make rows in waves of this many entries.
const WAVE: usize = 1 << 17;
/// How many rows make one job for a thread.
const ROWS_PER_JOB: usize = 32;

/// A row that is yet to be made. Its storage comes from the builder's thread, which can then use
/// it again for the basis: allocators keep each thread's memory apart.
struct Multiple {
    source: u32,
    is_pivot: bool,
    products: Products,
}

/// A multiple of a source. It shares the source's coefficients.
#[derive(Default)]
pub(super) struct Row {
    pub(super) source: u32,
    pub(super) columns: Box<[u32]>,
}

/// The columns that have a pivot row come first, then the others; each part decreases.
pub(super) struct Matrix {
    pub(super) width: usize,
    /// The row at `i` is monic and leads in column `i`.
    pub(super) pivots: Vec<Row>,
    /// The rows to reduce.
    pub(super) rows: Vec<Row>,
    /// The columns of the monomials that were given to [`Builder::request`].
    pub(super) requested: Vec<u32>,
    pub(super) entries: usize,
}

/// Makes one matrix after another.
pub(super) struct Builder<'a> {
    monomials: Table,
    /// For each column of the last matrix, its number in `monomials`.
    sorted: Vec<u32>,
    pivots: Vec<Row>,
    /// For each monomial, whether it leads one of `pivots`.
    covered: Vec<bool>,
    rows: Vec<Row>,
    requested: Vec<u32>,
    entries: usize,
    /// The rows that wait to be looked up together.
    wave: Vec<Multiple>,
    /// How many of the entries are still in `wave`.
    pending: usize,
    /// How many more entries all matrices together may have.
    allowance: usize,
    budget: &'a Budget,
}

impl<'a> Builder<'a> {
    pub(super) fn new(sources: &Sources, allowance: usize, budget: &'a Budget) -> Self {
        Self {
            monomials: Table::new(&sources.layout),
            sorted: Vec::new(),
            pivots: Vec::new(),
            covered: Vec::new(),
            rows: Vec::new(),
            requested: Vec::new(),
            entries: 0,
            wave: Vec::new(),
            pending: 0,
            allowance,
            budget,
        }
    }

    /// Takes work, measured in matrix entries, from the allowance.
    pub(super) fn charge(&mut self, work: usize) -> Result<(), Halt> {
        self.allowance = self.allowance.checked_sub(work).ok_or(Halt::TooLarge)?;
        Ok(())
    }

    /// The monomial of a column of the last matrix.
    pub(super) fn monomial(&self, column: u32) -> &[u64] {
        self.monomials.get(self.sorted[column as usize])
    }

    /// The matrix whose rows, once reduced, give the remainders of the selection.
    pub(super) fn of_selection(
        &mut self,
        sources: &Sources,
        selection: &Selection,
    ) -> Result<Matrix, Halt> {
        self.monomials.clear();
        let halves = selection
            .pairs
            .iter()
            .flat_map(|pair| pair.members.map(|member| (pair.lcm, sources.len_of(member), member)));
        let mut halves: Vec<_> = halves.collect();
        halves.sort_unstable();
        halves.dedup();
        for group in halves.chunk_by(|a, b| a.0 == b.0) {
            let lcm = sources.monomials.get(group[0].0);
            for (index, &(_, _, source)) in group.iter().enumerate() {
                let multiplier = quotient(lcm, sources.lead(source));
                self.add(sources, source, multiplier, index == 0)?;
            }
        }
        for &source in &selection.generators {
            self.add(sources, source, sources.layout.one(), false)?;
        }
        self.finish(sources)
    }

    /// The matrix that has these monomials among its columns, and no rows to reduce.
    pub(super) fn request<'m>(
        &mut self,
        sources: &Sources,
        monomials: impl IntoIterator<Item = &'m [u64]>,
    ) -> Result<Matrix, Halt> {
        self.monomials.clear();
        for monomial in monomials {
            self.requested.push(self.monomials.intern(monomial, self.budget)?);
        }
        self.finish(sources)
    }

    fn add(
        &mut self,
        sources: &Sources,
        source: u32,
        multiplier: Words,
        is_pivot: bool,
    ) -> Result<(), Halt> {
        let support = &sources.supports[source as usize];
        self.charge(support.len() + sources.active().len() / 16)?;
        if self.entries % ENTRIES_PER_CHECK + support.len() >= ENTRIES_PER_CHECK {
            self.budget.reserve(size_of_val(&self.pivots[..]))?;
        }
        self.entries += support.len();
        let mut multiple =
            Multiple { source, is_pivot, products: Products::new(multiplier, support) };
        if self.threads() == 1 {
            self.monomials.look_up(&mut multiple.products, &sources.monomials);
            return self.keep(multiple);
        }
        self.pending += support.len();
        self.wave.push(multiple);
        if self.pending >= WAVE { self.make_wave(sources) } else { Ok(()) }
    }

    fn threads(&self) -> usize {
        threads::available_if(self.entries >= WORTH_THREADS)
    }

    fn make_wave(&mut self, sources: &Sources) -> Result<(), Halt> {
        let mut wave = std::mem::take(&mut self.wave);
        let threads = threads::available_if(std::mem::take(&mut self.pending) >= WAVE / 4);
        threads::share(threads, wave.chunks_mut(ROWS_PER_JOB), |multiples| {
            for multiple in multiples {
                self.monomials.look_up(&mut multiple.products, &sources.monomials);
            }
            self.budget.check()
        })?;
        wave.into_iter().try_for_each(|multiple| self.keep(multiple))
    }

    fn keep(&mut self, Multiple { source, is_pivot, products }: Multiple) -> Result<(), Halt> {
        let row = Row { source, columns: self.monomials.complete(products, self.budget)? };
        if is_pivot {
            self.covered.resize(self.monomials.len(), false);
            self.covered[row.columns[0] as usize] = true;
            self.pivots.push(row);
        } else {
            self.rows.push(row);
        }
        Ok(())
    }

    /// Adds a pivot row for every reducible monomial, those of the new rows included.
    fn close(&mut self, sources: &Sources) -> Result<(), Halt> {
        self.make_wave(sources)?;
        let mut next = 0;
        while next < self.monomials.len() {
            if next % 256 == 255 {
                self.budget.check()?;
            }
            let monomial = self.monomials.get(next as u32);
            if self.covered.get(next) != Some(&true)
                && let Some(source) = sources.reducer(monomial)
            {
                let multiplier = quotient(monomial, sources.lead(source));
                self.add(sources, source, multiplier, true)?;
            }
            next += 1;
            if next == self.monomials.len() {
                self.make_wave(sources)?;
            }
        }
        self.covered.resize(self.monomials.len(), false);
        Ok(())
    }

    fn finish(&mut self, sources: &Sources) -> Result<Matrix, Halt> {
        self.close(sources)?;
        let (column_of, threads) = (self.sort_columns(sources)?, self.threads());
        let renumber =
            |ids: &mut [u32]| ids.iter_mut().for_each(|id| *id = column_of[*id as usize]);
        let jobs = [&mut self.pivots, &mut self.rows].map(|rows| rows.chunks_mut(8 * ROWS_PER_JOB));
        threads::share(threads, jobs.into_iter().flatten(), |rows| {
            rows.iter_mut().for_each(|row| renumber(&mut row.columns));
            self.budget.check()
        })?;
        renumber(&mut self.requested);
        let mut pivots: Vec<Row> = self.pivots.iter().map(|_| Row::default()).collect();
        for row in self.pivots.drain(..) {
            let column = row.columns[0];
            pivots[column as usize] = row;
        }
        // Rows that lead near each other need much the same pivots.
        self.rows.sort_by_key(|row| Reverse(row.columns[0]));
        self.covered.clear();
        Ok(Matrix {
            width: self.sorted.len(),
            pivots,
            rows: std::mem::take(&mut self.rows),
            requested: std::mem::take(&mut self.requested),
            entries: std::mem::take(&mut self.entries),
        })
    }

    /// Fills `sorted`, and returns its inverse.
    fn sort_columns(&mut self, sources: &Sources) -> Result<Vec<u32>, Halt> {
        let (layout, monomials) = (&sources.layout, &self.monomials);
        self.budget.reserve(monomials.len() * 64)?;
        let keyed = |id: u32| (layout.sort_key(monomials.get(id)).next().map_or(0, |key| !key), id);
        self.sorted.clear();
        for covered in [true, false] {
            let ids =
                (0..monomials.len() as u32).filter(|&id| self.covered[id as usize] == covered);
            let mut keys: Vec<(u64, u32)> = ids.map(keyed).collect();
            keys.sort_unstable_by_key(|&(first_word, _)| first_word);
            for ties in keys.chunk_by_mut(|a, b| a.0 == b.0) {
                ties.sort_unstable_by(|a, b| {
                    layout.compare(monomials.get(b.1), monomials.get(a.1))
                });
            }
            self.budget.check()?;
            self.sorted.extend(keys.iter().map(|&(_, id)| id));
        }
        let mut column_of = vec![0; self.sorted.len()];
        for (column, &id) in self.sorted.iter().enumerate() {
            column_of[id as usize] = column as u32;
        }
        Ok(column_of)
    }
}

fn quotient(monomial: &[u64], divisor: &[u64]) -> Words {
    monomial.iter().zip(divisor).map(|(a, b)| a - b).collect()
}

//! The linear programme of fractional colouring, by the revised simplex method.
//!
//! It gives each known independent set an amount, so that every vertex is covered and the total is
//! least. Its dual solution is a weight for each vertex. The basis is nearly dense and sets arrive
//! all the time, so the inverse is kept as a full matrix. Rounding can only make the weights poor:
//! no bound is drawn from them until they are checked in integers.

use fastrand::Rng;

use crate::arrange::Arrange;

/// A smaller reduced cost or pivot counts as zero.
const TOLERANCE: f64 = 1e-7;
/// So many columns of least reduced cost compete by the steepest-edge rule.
const SHORTLIST: usize = 8;
/// The pool is halved when it has this many sets for each vertex.
const POOL_A_VERTEX: usize = 8;

#[derive(Clone, Copy)]
enum Column {
    /// A set of the pool.
    Set(usize),
    /// The amount by which a vertex is covered too much.
    Surplus(usize),
}

pub(super) struct CoverProgram {
    pool: Vec<Vec<u32>>,
    /// The inverse of the basis, a column for each vertex.
    inverse: Vec<f64>,
    /// The values of the basic variables.
    amounts: Vec<f64>,
    duals: Vec<f64>,
}

impl CoverProgram {
    /// Starts from the cover by single vertices.
    pub(super) fn new(vertices: usize, random: &mut Rng) -> Self {
        let mut inverse = vec![0.0; vertices * vertices];
        inverse.iter_mut().step_by(vertices + 1).for_each(|entry| *entry = 1.0);
        Self {
            pool: Vec::new(),
            inverse,
            // Demands that differ slightly keep degenerate pivots from cycling.
            amounts: (0..vertices).map(|_| 1.0 + 1e-5 * random.f64()).collect(),
            duals: vec![1.0; vertices],
        }
    }

    pub(super) fn duals(&self) -> &[f64] {
        &self.duals
    }

    /// The size of the present cover. The fractional chromatic number is no greater.
    pub(super) fn value(&self) -> f64 {
        self.duals.iter().sum()
    }

    pub(super) fn add(&mut self, set: Vec<u32>) {
        let most = POOL_A_VERTEX * self.duals.len();
        if self.pool.len() >= most {
            let duals = &self.duals;
            self.pool.arrange_by_key(|set| (-1e9 * weight(duals, set)) as i64);
            self.pool.truncate(most / 2);
        }
        self.pool.push(set);
    }

    /// Pivots while `effort` lasts. True once no known set improves the cover.
    pub(super) fn optimize(&mut self, effort: &mut u64) -> bool {
        while *effort > 0 {
            let (shortlist, mut work) = self.shortlist();
            let edges = shortlist.into_iter().map(|(cost, column)| {
                let direction = self.direction(column, &mut work);
                let length = 1.0 + direction.iter().map(|entry| entry * entry).sum::<f64>();
                (cost * cost / length, cost, direction)
            });
            let steepest = edges.max_by(|a, b| a.0.total_cmp(&b.0));
            *effort = effort.saturating_sub(work);
            let Some((_, cost, direction)) = steepest else { return true };
            // Costs are not negative, so only rounding can make a direction look unbounded.
            let Some(leaving) = self.leaving(&direction) else { return true };
            *effort = effort.saturating_sub(self.pivot(leaving, &direction, cost));
        }
        false
    }

    /// The columns of most negative reduced cost, with those costs, and the work done.
    fn shortlist(&self) -> (Vec<(f64, Column)>, u64) {
        let sets = self.pool.iter().enumerate();
        let sets = sets.map(|(at, set)| (1.0 - weight(&self.duals, set), Column::Set(at)));
        let surpluses = self.duals.iter().enumerate().map(|(at, &y)| (y, Column::Surplus(at)));
        let mut best: Vec<_> = sets.chain(surpluses).filter(|entry| entry.0 < -TOLERANCE).collect();
        if best.len() > SHORTLIST {
            best.select_nth_unstable_by(SHORTLIST, |a, b| a.0.total_cmp(&b.0));
            best.truncate(SHORTLIST);
        }
        (best, (200 + self.pool.len() * (4 + self.pool.last().map_or(0, Vec::len) / 2)) as u64)
    }

    /// The column in terms of the basis.
    fn direction(&self, column: Column, work: &mut u64) -> Vec<f64> {
        let size = self.duals.len();
        let of_vertex = |vertex: usize| &self.inverse[vertex * size..][..size];
        match column {
            Column::Surplus(vertex) => of_vertex(vertex).iter().map(|entry| -entry).collect(),
            Column::Set(at) => {
                let mut sum = vec![0.0; size];
                for &vertex in &self.pool[at] {
                    sum.iter_mut().zip(of_vertex(vertex as usize)).for_each(|(sum, x)| *sum += x);
                }
                *work += (size * (4 + self.pool[at].len()) / 4) as u64;
                sum
            }
        }
    }

    /// Harris's ratio test: of the variables that reach zero about first, that of largest pivot.
    fn leaving(&self, direction: &[f64]) -> Option<usize> {
        let falling = || (0..direction.len()).filter(|&row| direction[row] > TOLERANCE);
        let ratios = falling().map(|row| (self.amounts[row] + 1e-10) / direction[row]);
        let step = ratios.fold(f64::INFINITY, f64::min);
        let first = falling().filter(|&row| self.amounts[row] / direction[row] <= step);
        first.max_by(|&a, &b| direction[a].total_cmp(&direction[b]))
    }

    /// Exchanges a basic variable for a column of this reduced `cost`. Returns the work done.
    fn pivot(&mut self, leaving: usize, direction: &[f64], cost: f64) -> u64 {
        let (size, mut work) = (direction.len(), 0);
        let mut eliminate = |column: &mut [f64]| {
            let factor = column[leaving] / direction[leaving];
            if factor.abs() > 1e-14 {
                column.iter_mut().zip(direction).for_each(|(entry, d)| *entry -= factor * d);
                work += size / 4;
            }
            work += 8;
            column[leaving] = factor;
            factor
        };
        eliminate(&mut self.amounts);
        self.amounts.iter_mut().for_each(|amount| *amount = amount.max(0.0));
        for (column, dual) in self.inverse.chunks_mut(size).zip(&mut self.duals) {
            *dual += cost * eliminate(column);
        }
        work as u64
    }
}

fn weight(duals: &[f64], set: &[u32]) -> f64 {
    set.iter().map(|&vertex| duals[vertex as usize]).sum()
}

//! Which variable to split on: conflict-directed branching, in the manner of dom/wdeg.
//!
//! A variable is preferred if it has met many dead ends, has few roots, and is among the last open
//! variables of its conditions.

use super::super::bits::Bits;
use super::board::{Board, DeadEnd};
use super::tables::Tables;

/// The score that the open variables of a failed propagator share; the one split on gains 1.
const BLAME: f32 = 4.0;
/// Scores are halved after this many dead ends.
const HALF_LIFE: u32 = 1 << 14;
/// The least score, and the pressure on a variable that is in no condition.
const FLOOR: f32 = 0.01;

pub(super) struct Scores {
    conflicts: Vec<f32>,
    /// For each variable, the sum of 1/n^2 over its conditions with n open variables.
    pressure: Vec<f32>,
    dead_ends: u32,
    /// d^(-3/2) for each degree d.
    by_degree: [f32; 17],
}

impl Scores {
    pub(super) fn new<const W: usize>(tables: &Tables<W>) -> Self {
        let mut conflicts = vec![FLOOR; Bits::<W>::CAPACITY];
        for (scope, _) in &tables.scopes {
            scope.iter().for_each(|x| conflicts[x] += 10.0 / scope.len().pow(2) as f32);
        }
        let by_degree = std::array::from_fn(|degree| (degree.pow(3) as f32).sqrt().recip());
        Self { pressure: conflicts.clone(), conflicts, dead_ends: 0, by_degree }
    }

    /// Notes that a split of `fork` on `variable` led straight to a dead end.
    pub(super) fn record<const W: usize>(
        &mut self,
        tables: &Tables<W>,
        fork: &Board<W>,
        variable: usize,
        end: DeadEnd,
    ) {
        self.conflicts[variable] += 1.0;
        if let DeadEnd(Some(propagator)) = end {
            let open = tables.scopes[propagator].0 & fork.open;
            let share = BLAME / open.len() as f32;
            open.iter().for_each(|x| self.conflicts[x] += share);
        }
        self.dead_ends = (self.dead_ends + 1) % HALF_LIFE;
        if self.dead_ends == 0 {
            self.conflicts.iter_mut().for_each(|score| *score = (*score + FLOOR) / 2.0);
        }
    }

    /// The variable and root to split on in a reduced board, or `None` at a leaf.
    pub(super) fn choose<const W: usize>(
        &mut self,
        tables: &Tables<W>,
        board: &Board<W>,
    ) -> Option<(usize, usize)> {
        self.pressure.fill(FLOOR);
        for (scope, _) in &tables.scopes {
            let open = *scope & board.open;
            let share = (open.len().pow(2) as f32).recip();
            open.iter().for_each(|x| self.pressure[x] += share);
        }
        // Positive floats are ordered as their bits are.
        let key = |x: usize| {
            let degree = board.mask(x).count_ones() as usize;
            let score = self.conflicts[x] * self.pressure[x] * self.by_degree[degree];
            u64::from(score.to_bits()) << 32 | u64::from(!(x as u32))
        };
        let variable = !(board.open.iter().map(key).max()? as u32) as usize;
        Some((variable, board.mask(variable).trailing_zeros() as usize))
    }
}

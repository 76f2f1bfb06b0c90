//! The packed walker for small ideals with conditions: up to 16 roots and 256 variables.
//!
//! As in `packed`, going back is a copy and nothing is learned. A node keeps a bitboard for each
//! root beside each variable's roots, and splits are made where conflicts have been frequent.

mod board;
mod scores;
mod tables;

use board::{Board, DeadEnd, Reducer};
use scores::Scores;
use tables::Tables;

use super::packed::{Packed, Walk};
use super::propagate::MOST_ROOTS;
use super::{Ideal, Root, Turn};
use crate::Stop;

const SPLITS_A_CHECK: u64 = 4;

/// The walker for this ideal, if it fits.
pub(super) fn pack(ideal: &Ideal) -> Option<Box<dyn Packed>> {
    let has_polynomials = ideal.conditions().count() < ideal.general.len();
    if ideal.roots > MOST_ROOTS || has_polynomials || ideal.crowded_group().is_some() {
        return None;
    }
    match ideal.variables() {
        ..=128 => Some(Box::new(BoardWalker::<2>::new(ideal))),
        129..=256 => Some(Box::new(BoardWalker::<4>::new(ideal))),
        _ => None,
    }
}

struct BoardWalker<const W: usize> {
    tables: Tables<W>,
    reducer: Reducer<W>,
    scores: Scores,
    /// The reduced board of the ideal itself, unless that holds 1.
    top: Option<Board<W>>,
    point: Vec<Root>,
    /// The boards at the turns of `path` that have a branch left, before the turn.
    forks: Vec<Board<W>>,
    path: Vec<Turn>,
    splits: u64,
}

impl<const W: usize> BoardWalker<W> {
    fn new(ideal: &Ideal) -> Self {
        let tables = Tables::new(ideal);
        let mut reducer = Reducer::new(ideal, &tables);
        let mut allowed = ideal.allowed.iter();
        let top = allowed
            .try_for_each(|(&x, roots)| reducer.restrict(&tables, x as usize, roots.mask() as u16))
            .and_then(|()| reducer.reduce(&tables));
        Self {
            top: top.is_ok().then_some(reducer.board),
            scores: Scores::new(&tables),
            tables,
            reducer,
            point: vec![0; ideal.variables()],
            forks: Vec::new(),
            path: Vec::new(),
            splits: 0,
        }
    }

    /// Reduces the board with the linear generators `fixed`.
    fn start(&mut self, fixed: &[(u32, Root)]) -> Result<(), DeadEnd> {
        self.reducer.restore(self.top.as_ref().ok_or(DeadEnd(None))?);
        self.scores = Scores::new(&self.tables);
        self.forks.clear();
        self.path.clear();
        for &(variable, root) in fixed {
            self.reducer.restrict(&self.tables, variable as usize, 1 << root)?;
        }
        self.reducer.reduce(&self.tables)
    }

    /// Follows a turn from the last fork. False at a dead end.
    fn take(&mut self, turn: Turn) -> bool {
        let (variable, bit) = (turn.variable as usize, 1 << turn.root);
        let outcome = self
            .reducer
            .restrict(&self.tables, variable, if turn.equal { bit } else { !bit })
            .and_then(|()| self.reducer.reduce(&self.tables));
        let is_alive = outcome.is_ok();
        if let (Err(end), Some(fork)) = (outcome, self.forks.last()) {
            self.scores.record(&self.tables, fork, variable, end);
        }
        self.forks.truncate(self.forks.len() - usize::from(turn.last));
        is_alive
    }
}

impl<const W: usize> Packed for BoardWalker<W> {
    fn walk(&mut self, walk: Walk) -> Result<Option<Vec<Turn>>, Stop> {
        if !walk.resumes && self.start(walk.fixed).is_err() {
            return Ok(None);
        }
        let mut last_zero = self.splits;
        loop {
            let mut is_alive = false;
            if let Some((variable, root)) = self.scores.choose(&self.tables, &self.reducer.board) {
                if self.splits - last_zero >= walk.patience {
                    return Ok(Some(self.path.clone()));
                }
                self.splits += 1;
                if self.splits.is_multiple_of(SPLITS_A_CHECK) {
                    walk.budget.check()?;
                }
                let (variable, root) = (variable as u32, root as Root);
                let turn = Turn { variable, root, equal: true, last: false };
                self.forks.push(self.reducer.board);
                self.path.push(turn);
                is_alive = self.take(turn);
            } else {
                last_zero = self.splits;
                for (variable, root) in self.point.iter_mut().enumerate() {
                    *root = self.reducer.board.mask(variable).trailing_zeros() as Root;
                }
                if (walk.visit)(&self.point).is_break() {
                    return Ok(None);
                }
            }
            while !is_alive {
                let (Some(turn), Some(fork)) = (Turn::advance(&mut self.path), self.forks.last())
                else {
                    return Ok(None);
                };
                self.reducer.restore(fork);
                is_alive = self.take(turn);
            }
        }
    }

    fn splits(&self) -> u64 {
        self.splits
    }
}

//! The split engine for small ideals: up to 16 roots and 256 variables, with no general generator.
//!
//! A node is a kilobyte or two, so going back is a copy and nothing is undone. There is no learning:
//! after too many splits without a zero a walk stops and returns its path, for the learner to go on.

mod lanes;
mod state;

use std::ops::ControlFlow;

use lanes::{Instructions, Kernel, LANES, Lanes};
use state::{MOST_ROOTS, Reducer, State, Tables};

use super::{Ideal, Root, Turn, Visitor};
use crate::{Budget, Stop};

const SPLITS_A_CHECK: u64 = 1 << 12;

/// One walk through the tree of the ideal plus the linear generators `fixed`.
pub(super) struct Walk<'a> {
    pub(super) fixed: &'a [(u32, Root)],
    /// Goes on from where the last walk ran out of patience. Only with conditions.
    pub(super) resumes: bool,
    /// How many splits in a row may pass without a zero.
    pub(super) patience: u64,
    pub(super) budget: &'a Budget,
    pub(super) visit: Visitor<'a>,
}

/// A depth-first search of one small ideal, which can be run many times.
pub(super) trait Packed: Send {
    /// Visits zeros. If patience runs out, returns the path to the first node not yet explored.
    fn walk(&mut self, walk: Walk) -> Result<Option<Vec<Turn>>, Stop>;

    /// The splits of all walks so far.
    fn splits(&self) -> u64;
}

/// The engine for this ideal, if it fits.
pub(super) fn pack(ideal: &Ideal) -> Option<Box<dyn Packed>> {
    pack_for(ideal, Instructions::available().last()?)
}

fn pack_for(ideal: &Ideal, instructions: Instructions) -> Option<Box<dyn Packed>> {
    if !ideal.general.is_empty() {
        return super::bitboard::pack(ideal);
    }
    if ideal.roots > MOST_ROOTS || ideal.crowded_group().is_some() {
        return None;
    }
    match (ideal.variables().div_ceil(LANES), ideal.full_groups().count().div_ceil(LANES)) {
        (..=3, ..=1) => Some(Box::new(Walker::<3, 1>::new(ideal, instructions))),
        (..=8, ..=2) => Some(Box::new(Walker::<8, 2>::new(ideal, instructions))),
        _ => None,
    }
}

#[cfg(test)]
pub(super) fn pack_for_every_instruction_set(ideal: &Ideal) -> Vec<Box<dyn Packed>> {
    Instructions::available().filter_map(|instructions| pack_for(ideal, instructions)).collect()
}

struct Walker<const V: usize, const G: usize> {
    instructions: Instructions,
    tables: Tables<V, G>,
    top: State<V, G>,
    /// The `(variable, root)` that the ideal's own univariate generators rule out.
    excluded: Vec<(usize, usize)>,
    point: Vec<Root>,
    /// The states at the first turns of `path`, before the turn.
    forks: Vec<State<V, G>>,
    path: Vec<Turn>,
    splits: u64,
}

impl<const V: usize, const G: usize> Walker<V, G> {
    fn new(ideal: &Ideal, instructions: Instructions) -> Self {
        let (tables, top) = Tables::new(ideal);
        let excluded = ideal.allowed.iter().flat_map(|(&variable, roots)| {
            let missing = (0..ideal.roots).filter(|&root| !roots.contains(root as Root));
            missing.map(move |root| (variable as usize, root))
        });
        let (excluded, point) = (excluded.collect(), vec![0; ideal.variables()]);
        Self {
            instructions,
            tables,
            top,
            excluded,
            point,
            forks: Vec::new(),
            path: Vec::new(),
            splits: 0,
        }
    }
}

impl<const V: usize, const G: usize> Packed for Walker<V, G> {
    fn walk(&mut self, walk: Walk) -> Result<Option<Vec<Turn>>, Stop> {
        self.instructions.run((self, walk))
    }

    fn splits(&self) -> u64 {
        self.splits
    }
}

impl<const V: usize, const G: usize> Kernel for (&mut Walker<V, G>, Walk<'_>) {
    type Output = Result<Option<Vec<Turn>>, Stop>;

    #[inline(always)]
    fn run(self, lanes: impl Lanes) -> Self::Output {
        let (Walker { tables, top, excluded, point, forks, path, splits, .. }, walk) = self;
        let mut reducer = Reducer { lanes, tables, point };
        let mut state = *top;
        for &(variable, root) in excluded.iter() {
            reducer.exclude(&mut state, variable, root);
        }
        for &(variable, root) in walk.fixed {
            if !reducer.fix(&mut state, variable as usize, root.into()) {
                return Ok(None);
            }
        }
        forks.clear();
        path.clear();
        let mut last_zero = *splits;
        loop {
            if reducer.reduce(&mut state) {
                if let Some((variable, root)) = reducer.choose(&state) {
                    if *splits - last_zero >= walk.patience {
                        return Ok(Some(path.clone()));
                    }
                    *splits += 1;
                    if splits.is_multiple_of(SPLITS_A_CHECK) {
                        walk.budget.check()?;
                    }
                    forks.push(state);
                    path.push(Turn {
                        variable: variable as u32,
                        root: root as Root,
                        equal: true,
                        last: false,
                    });
                    reducer.fix_open(&mut state, variable, root);
                    continue;
                }
                last_zero = *splits;
                if (walk.visit)(reducer.point) == ControlFlow::Break(()) {
                    return Ok(None);
                }
            }
            let (Some(turn), Some(fork)) = (Turn::advance(path), forks.last()) else {
                return Ok(None);
            };
            state = *fork;
            forks.truncate(forks.len() - 1);
            reducer.exclude(&mut state, turn.variable as usize, turn.root.into());
        }
    }
}

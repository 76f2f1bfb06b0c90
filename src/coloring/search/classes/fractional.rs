//! The fractional chromatic number, by column generation (Held, Cook and Sewell, 2012).
//!
//! The simplex method proposes weights, and tabu search looks for independent sets that are too
//! heavy under them. From time to time the weights are checked by an exact search, which is the
//! only source of a bound. Equal weights are checked first.

use std::sync::Arc;

use fastrand::Rng;

use super::heavy::HeavySets;
use super::pricing::SetWalk;
use super::simplex::CoverProgram;
use crate::groebner::split::Adjacency;

/// The integer that stands for a weight of 1.
const UNIT: u64 = 1 << 20;
/// A set is a new column if it is heavier than this, which allows for rounding.
const TOO_HEAVY: u64 = UNIT + 16;
/// The sets that are sought between two runs of the simplex method.
const BATCH: usize = 8;
/// Tabu search gives way to the exact search after so many failures in a row.
const PATIENCE: usize = 64;

/// Weights for the vertices under which no independent set weighs more than `heaviest`.
#[derive(Debug, Clone)]
pub(super) struct Witness {
    pub(super) weights: Vec<u32>,
    pub(super) heaviest: u64,
}

impl Witness {
    pub(super) fn total(&self) -> u64 {
        self.weights.iter().map(|&weight| u64::from(weight)).sum()
    }

    /// The colours that are needed to carry the total weight.
    pub(super) fn bound(&self) -> usize {
        self.total().div_ceil(self.heaviest.max(1)) as usize
    }
}

/// An exact search under way. Until it ends, `claim.heaviest` is only a conjecture.
struct Check {
    claim: Witness,
    search: HeavySets,
    /// The weights seem to be optimal, so the heaviest set is wanted even if the bound stays.
    is_final: bool,
}

pub(super) struct ColumnGeneration {
    graph: Arc<Adjacency>,
    capacity: usize,
    program: CoverProgram,
    walk: SetWalk,
    check: Option<Check>,
    spent: u64,
    /// When `spent` reaches this, weights that are not optimal yet are checked.
    next_check: u64,
    /// The size of the largest independent set that the first tabu search met.
    largest: u64,
    is_done: bool,
}

impl ColumnGeneration {
    /// For a graph of 1 to 2,047 vertices, whose weights then add up to less than 2^31.
    pub(super) fn new(graph: Arc<Adjacency>, capacity: usize, seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let program = CoverProgram::new(graph.len(), &mut random);
        let walk = SetWalk::new(&graph, capacity, random);
        Self {
            graph,
            capacity,
            program,
            walk,
            check: None,
            spent: 0,
            next_check: 0,
            largest: 0,
            is_done: false,
        }
    }

    /// Whether the last witness was optimal, or no useful one is left to find.
    pub(super) fn is_done(&self) -> bool {
        self.is_done
    }

    /// Whether the independent sets are small enough for an exact search to be likely to end.
    pub(super) fn is_hopeful(&self) -> bool {
        self.largest <= 32
    }

    /// Works until it has a witness that rules out `k` colours or is optimal, or `effort` runs out.
    pub(super) fn advance(&mut self, k: usize, effort: &mut u64) -> Option<Witness> {
        while *effort > 0 && !self.is_done {
            let before = *effort;
            let witness = self.step(k, effort);
            self.spent += before - *effort;
            if witness.is_some() {
                return witness;
            }
        }
        None
    }

    fn step(&mut self, k: usize, effort: &mut u64) -> Option<Witness> {
        if let Some(check) = self.check.take() {
            return self.continue_check(check, k, effort);
        }
        if self.next_check == 0 {
            self.consider(vec![1; self.graph.len()], k, effort);
        } else if self.program.optimize(effort) {
            // Weights that fall this far short neither give a bound nor narrow the classes down.
            self.is_done = self.program.value() < k as f64 - 0.75;
            let rounded = |&dual: &f64| (dual.clamp(0.0, 1.0) * UNIT as f64) as u32;
            let weights: Vec<u32> = self.program.duals().iter().map(rounded).collect();
            if !self.add_columns(&weights, effort) {
                self.start_check(Witness { weights, heaviest: TOO_HEAVY }, true);
            } else if self.spent >= self.next_check {
                self.consider(weights, k, effort);
            }
        }
        None
    }

    /// False if tabu search finds no set that is too heavy.
    fn add_columns(&mut self, weights: &[u32], effort: &mut u64) -> bool {
        let mut found: Vec<Vec<u32>> = Vec::new();
        for tries in 0..PATIENCE {
            if tries >= BATCH && !found.is_empty() {
                break;
            }
            let (set, weight) = self.walk.run(weights, effort);
            if weight > TOO_HEAVY && !found.contains(&set) {
                found.push(set);
            }
        }
        let is_any = !found.is_empty();
        found.into_iter().for_each(|set| self.program.add(set));
        is_any
    }

    /// Starts to check weights that are not optimal, if they look like ruling out `k` colours.
    fn consider(&mut self, weights: Vec<u32>, k: usize, effort: &mut u64) {
        let found = (0..PATIENCE).map(|_| self.walk.run(&weights, effort).1).max().unwrap_or(0);
        if self.next_check == 0 {
            self.largest = found;
        }
        let mut claim = Witness { weights, heaviest: found };
        self.next_check = 2 * self.spent + (1 << 26);
        if claim.bound() > k {
            loosen(&mut claim);
            self.start_check(claim, false);
        }
    }

    fn start_check(&mut self, claim: Witness, is_final: bool) {
        let among = self.graph.variables().filter(|&v| claim.weights[v as usize] > 0).collect();
        let search = HeavySets::new(&self.graph, self.capacity, among, &claim.weights, &[]);
        self.check = Some(Check { claim, search, is_final });
    }

    fn continue_check(&mut self, mut check: Check, k: usize, effort: &mut u64) -> Option<Witness> {
        while let Some((mut set, weight)) = check.search.find(check.claim.heaviest + 1, effort) {
            self.walk.complete(&mut set);
            self.program.add(set);
            check.claim.heaviest = weight;
            if !check.is_final {
                loosen(&mut check.claim);
            }
        }
        let is_useful = check.claim.bound() > k;
        if !check.search.is_done() {
            self.check = (is_useful || check.is_final).then_some(check);
            return None;
        }
        self.is_done = check.is_final && check.claim.heaviest == TOO_HEAVY;
        self.next_check = self.next_check.max(2 * self.spent);
        (is_useful || self.is_done).then_some(check.claim)
    }
}

/// Raises `heaviest` as far as leaves the bound as it is, which shortens the exact search.
fn loosen(claim: &mut Witness) {
    if let bound @ 2.. = claim.bound() {
        claim.heaviest = (claim.total() - 1) / (bound as u64 - 1);
    }
}

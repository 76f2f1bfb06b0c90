//! Heavy independent sets by tabu search: the quick way to find new columns, which proves nothing.
//!
//! A move adds the vertex that gains most and drops its neighbours, which may not return for a while.

use fastrand::Rng;

use crate::groebner::split::Adjacency;

/// The search starts again from a random vertex after this many moves.
const MOVES_A_START: u32 = 100;
const IN_SET: u32 = u32::MAX;

pub(super) struct SetWalk {
    /// The adjacency matrix, with all bits set for an edge, so that a row masks a weight.
    masks: Vec<i8>,
    capacity: usize,
    set: Vec<u32>,
    /// What adding each vertex would gain: its weight less that of its neighbours in the set.
    gains: Vec<i32>,
    /// The move from which each vertex may be added.
    free_at: Vec<u32>,
    random: Rng,
}

impl SetWalk {
    pub(super) fn new(graph: &Adjacency, capacity: usize, random: Rng) -> Self {
        let size = graph.len();
        let mut masks = vec![0; size * size];
        for (a, b) in graph.pairs().map(|(a, b)| (a as usize, b as usize)) {
            (masks[a * size + b], masks[b * size + a]) = (-1, -1);
        }
        Self { masks, capacity, set: Vec::new(), gains: Vec::new(), free_at: vec![0; size], random }
    }

    /// The heaviest set of one short search, made maximal, and its weight. The weights must add up
    /// to less than 2^31.
    pub(super) fn run(&mut self, weights: &[u32], effort: &mut u64) -> (Vec<u32>, u64) {
        self.set.clear();
        self.gains.clear();
        self.gains.extend(weights.iter().map(|&weight| weight as i32));
        self.free_at.fill(0);
        let (mut best, mut weight) = ((Vec::new(), -1), 0);
        let mut next = Some(self.random.usize(..weights.len()));
        for step in 1..=MOVES_A_START {
            let Some(vertex) = next else { break };
            weight += self.add(vertex, weights, step);
            if weight > best.1 {
                best = (self.set.clone(), weight);
            }
            next = self.best_move(step);
        }
        *effort = effort.saturating_sub(u64::from(MOVES_A_START) * (60 + weights.len() as u64));
        self.complete(&mut best.0);
        let weight = best.0.iter().map(|&vertex| u64::from(weights[vertex as usize])).sum();
        (best.0, weight)
    }

    /// Adds vertices to an independent set until it is maximal, and sorts it.
    pub(super) fn complete(&mut self, set: &mut Vec<u32>) {
        let size = self.free_at.len();
        let first = self.random.usize(..size);
        for vertex in (first..size).chain(0..first) {
            let row = &self.masks[vertex * size..][..size];
            if set.len() < self.capacity
                && set.iter().all(|&member| row[member as usize] == 0 && member as usize != vertex)
            {
                set.push(vertex as u32);
            }
        }
        set.sort_unstable();
    }

    fn best_move(&mut self, step: u32) -> Option<usize> {
        let gain = |(&gain, &free_at): (&i32, &u32)| if free_at <= step { gain } else { i32::MIN };
        let most =
            self.gains.iter().zip(&self.free_at).map(gain).max().filter(|&g| g > i32::MIN)?;
        let first = self.random.usize(..self.gains.len());
        let mut vertices = (first..self.gains.len()).chain(0..first);
        vertices.find(|&vertex| self.gains[vertex] == most && self.free_at[vertex] <= step)
    }

    /// Returns the change in weight. If no neighbour leaves a full set, its lightest member does.
    fn add(&mut self, vertex: usize, weights: &[u32], step: u32) -> i32 {
        let Self { masks, capacity, set, gains, free_at, random } = self;
        let row = |vertex: usize| &masks[vertex * weights.len()..][..weights.len()];
        let is_full =
            set.len() == *capacity && set.iter().all(|&member| row(vertex)[member as usize] == 0);
        let lightest =
            set.iter().copied().filter(|_| is_full).min_by_key(|&member| weights[member as usize]);
        let change = gains[vertex] - lightest.map_or(0, |member| weights[member as usize] as i32);
        let mut shift = |vertex: usize, amount: i32| {
            let entries = gains.iter_mut().zip(row(vertex));
            entries.for_each(|(gain, &mask)| *gain += amount & i32::from(mask));
        };
        set.retain(|&member| {
            let stays = row(vertex)[member as usize] == 0 && Some(member) != lightest;
            let member = member as usize;
            if !stays {
                shift(member, weights[member] as i32);
                free_at[member] = step + random.u32(3..10);
            }
            stays
        });
        shift(vertex, -(weights[vertex] as i32));
        free_at[vertex] = IN_SET;
        set.push(vertex as u32);
        change
    }
}

//! A hint from weighted local search on colourings that are proper but partial.
//!
//! An uncoloured vertex takes the colour whose holders among its neighbours weigh least, and evicts
//! them; if the class is still full, it evicts one more member. A vertex gains weight each time that
//! it is evicted, so the hard ones come to stay.

use std::collections::VecDeque;

use fastrand::Rng;

use super::roster::Roster;
use crate::coloring::sizes::ClassSizes;
use crate::groebner::split::{Ideal, NO_ROOT, Root};

/// Costs are compared with up to this share of noise.
const NOISE: f32 = 0.3;

pub(super) struct Eviction {
    ideal: Ideal,
    random: Rng,
    /// An uncoloured vertex has the colour k, so that it can be counted without a test.
    colors: Vec<Root>,
    weights: Vec<f32>,
    waiting: VecDeque<u32>,
    /// For the vertex in hand, the weight of its neighbours of each colour.
    costs: Vec<f32>,
    /// Kept only if the sizes of the classes are limited.
    roster: Option<Roster>,
}

impl Eviction {
    /// Starts from as much of a proper partial colouring as fits the `sizes`. Each vertex must have
    /// an allowed colour.
    pub(super) fn new(
        ideal: &Ideal,
        sizes: Option<&ClassSizes>,
        start: &[Root],
        seed: u64,
    ) -> Self {
        let mut eviction = Self {
            ideal: ideal.clone(),
            random: Rng::with_seed(seed),
            colors: vec![ideal.roots as Root; start.len()],
            weights: vec![1.0; start.len()],
            waiting: VecDeque::new(),
            costs: vec![0.0; ideal.roots + 1],
            roster: sizes.map(|sizes| Roster::new(start.len(), ideal.roots, sizes)),
        };
        for (vertex, &color) in (0..).zip(start) {
            if color != NO_ROOT && eviction.has_room(color) {
                eviction.assign(vertex, color);
            } else {
                eviction.waiting.push_back(vertex);
            }
        }
        eviction
    }

    /// Works for about `effort` nanoseconds, counted and not timed, or until all is coloured.
    pub(super) fn search(&mut self, effort: u64) -> Option<&[Root]> {
        let mut spent = 0;
        while spent < effort {
            let Some(vertex) = self.waiting.pop_front() else { break };
            self.place(vertex);
            spent += 40 + 2 * (self.ideal.pairs.degree(vertex) + 2 * self.ideal.roots) as u64;
        }
        self.waiting.is_empty().then_some(&self.colors)
    }

    fn place(&mut self, vertex: u32) {
        let pairs = self.ideal.pairs.clone();
        self.costs.fill(0.0);
        for &neighbor in pairs.of(vertex) {
            self.costs[usize::from(self.colors[neighbor as usize])] +=
                self.weights[neighbor as usize];
        }
        let (color, victim) = self.cheapest(vertex);
        for &neighbor in pairs.of(vertex) {
            if self.colors[neighbor as usize] == color {
                self.evict(neighbor);
            }
        }
        victim.into_iter().for_each(|victim| self.evict(victim));
        self.assign(vertex, color);
    }

    /// The colour to take, and who must leave it if no neighbour does and it is full.
    fn cheapest(&mut self, vertex: u32) -> (Root, Option<u32>) {
        let (mut least, mut chosen) = (f32::INFINITY, (0, None));
        for color in self.ideal.roots_of(vertex).iter() {
            let clashing = self.costs[usize::from(color)];
            let roster = self.roster.as_ref().filter(|_| clashing == 0.0);
            let victim = roster.and_then(|roster| roster.victim(color, &mut self.random));
            let cost = victim.map_or(clashing, |victim| self.weights[victim as usize]) + 0.01;
            if cost < least {
                let cost = cost * (1.0 + NOISE * self.random.f32());
                if cost < least {
                    (least, chosen) = (cost, (color, victim));
                }
            }
        }
        chosen
    }

    fn has_room(&self, color: Root) -> bool {
        self.roster.as_ref().is_none_or(|roster| roster.has_room(color))
    }

    fn assign(&mut self, vertex: u32, color: Root) {
        self.colors[vertex as usize] = color;
        self.roster.iter_mut().for_each(|roster| roster.add(vertex, color));
    }

    fn evict(&mut self, vertex: u32) {
        let color = std::mem::replace(&mut self.colors[vertex as usize], self.ideal.roots as Root);
        self.roster.iter_mut().for_each(|roster| roster.remove(vertex, color));
        self.weights[vertex as usize] += 1.0;
        self.waiting.push_back(vertex);
    }
}

//! A chain of small tables, as a decision diagram: a root stays if it is on a path from end to end.

use smallvec::{SmallVec, smallvec};

use super::Mask;
use crate::algebra::condition::{Automaton, REJECT};

/// One flag for each state.
type Flags = SmallVec<[bool; 512]>;

/// States are numbered layer by layer: the start is the first, and the accepting state the last.
#[derive(Debug)]
pub(super) struct Diagram {
    /// The layer of each state but the last, and where its edges start and end.
    states: Vec<(u32, u32, u32)>,
    /// The roots that lead from one state to another, and that other.
    edges: Vec<(Mask, u32)>,
    accepts_any: bool,
}

impl Diagram {
    pub(super) fn new(automaton: &Automaton) -> Self {
        let (mut states, mut edges) = (Vec::new(), Vec::<(Mask, u32)>::new());
        for (depth, layer) in (0..).zip(&automaton.layers) {
            let next_layer = (states.len() + layer.len() / automaton.k) as u32;
            for row in layer.chunks(automaton.k) {
                let start = edges.len();
                for (root, to) in row.iter().enumerate().filter(|&(_, &to)| to != REJECT) {
                    match edges[start..].iter_mut().find(|edge| edge.1 == next_layer + to) {
                        Some(edge) => edge.0 |= 1 << root,
                        None => edges.push((1 << root, next_layer + to)),
                    }
                }
                states.push((depth, start as u32, edges.len() as u32));
            }
        }
        Self { states, edges, accepts_any: automaton.accepts_any }
    }

    pub(super) fn size(&self) -> usize {
        self.edges.len()
    }

    /// The layer of a state, and its edges.
    fn state(&self, state: usize) -> (usize, &[(Mask, u32)]) {
        let (layer, start, end) = self.states[state];
        (layer as usize, &self.edges[start as usize..end as usize])
    }

    fn only(&self, state: usize) -> Flags {
        let mut flags = smallvec![false; self.states.len() + 1];
        flags[state] = true;
        flags
    }

    pub(super) fn narrow(&self, masks: &mut [Mask]) -> bool {
        let last = self.states.len();
        let live = &mut self.only(0)[..];
        for state in 0..last {
            if live[state] {
                let (layer, edges) = self.state(state);
                edges
                    .iter()
                    .for_each(|&(roots, to)| live[to as usize] |= roots & masks[layer] != 0);
            }
        }
        if !live[last] || !self.accepts_any {
            return false;
        }
        // On the way back, a state stays live only if it also reaches the end.
        let supported = &mut SmallVec::<[Mask; 32]>::from_elem(0, masks.len())[..];
        for state in (0..last).rev() {
            if live[state] {
                let (layer, edges) = self.state(state);
                let roots = onward(edges, live) & masks[layer];
                live[state] = roots != 0;
                supported[layer] |= roots;
            }
        }
        masks.copy_from_slice(supported);
        true
    }

    pub(super) fn widen(&self, masks: &mut [Mask], limits: &[Mask]) {
        let last = self.states.len();
        let finishes = &mut self.only(last)[..];
        for state in (0..last).rev() {
            let (layer, edges) = self.state(state);
            finishes[state] = onward(edges, finishes) & masks[layer] != 0;
        }
        masks.copy_from_slice(limits);
        let (reached, mut first) = (&mut self.only(0)[..], 0);
        for (mask, layer) in masks.iter_mut().zip(self.states.chunk_by(|a, b| a.0 == b.0)) {
            let states = first..first + layer.len();
            first = states.end;
            for state in states.clone().filter(|&state| reached[state]) {
                *mask &= !onward(self.state(state).1, finishes);
            }
            for state in states {
                for &(roots, to) in self.state(state).1 {
                    reached[to as usize] |= reached[state] && roots & *mask != 0;
                }
            }
        }
    }
}

/// The roots on those `edges` that lead to a flagged state.
fn onward(edges: &[(Mask, u32)], flags: &[bool]) -> Mask {
    edges.iter().fold(0, |all, &(roots, to)| all | (roots * Mask::from(flags[to as usize])))
}

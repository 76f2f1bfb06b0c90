//! The subgraphs of a DOT graph: their vertices, and the look that they give to new ones.

use std::ops::Range;

use crate::coloring::read::Look;

#[derive(Default)]
pub(super) struct Subgraph {
    pub(super) depth: usize,
    /// What its own `node [...]` statements have set.
    own_defaults: Look,
    /// What a new vertex gets: the parent's defaults as they are now, and then its own.
    pub(super) defaults: Look,
    /// The vertices known so far, and the bodies whose mentions are not among them yet.
    pub(super) members: Vec<u32>,
    pub(super) bodies: Vec<Range<usize>>,
}

impl Subgraph {
    /// Starts a body, which need not be its first.
    pub(super) fn open(&mut self, depth: usize, inherited: Look) {
        (self.depth, self.defaults) = (depth, inherited);
        self.defaults.update(&self.own_defaults);
    }

    pub(super) fn set_defaults(&mut self, look: &Look) {
        self.own_defaults.update(look);
        self.defaults.update(look);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.members.is_empty() && self.bodies.is_empty()
    }

    /// Brings `members` up to date.
    pub(super) fn gather(&mut self, mentions: &[u32]) {
        let known = self.members.len();
        self.members.extend(self.bodies.drain(..).flat_map(|body| &mentions[body]));
        if self.members.len() > known {
            self.members.sort();
            self.members.dedup();
        }
    }
}

//! The lower bounds that do not come from the engine, and when each gets its turn.
//!
//! The costlier ones wait until the engine has had a try, so that an easy graph pays for none.

use super::ColoringSearch;
use super::classes::{ClassBounds, Discovery, MOST_VERTICES};
use super::clique::Cliques;
use super::mycielski::{self, Reach};
use super::overfull::overfull;
use super::peel::Peeled;
use super::rounds::SERIAL_BELOW;
use crate::Result;
use crate::groebner::split::{Adjacency, Root};

/// The effort of a round from which [`ClassBounds`] takes part.
const CLASSES_FROM: u64 = 1 << 22;

/// A search that is made once, from start to end.
#[derive(Clone, Copy)]
enum Structure {
    Tower { apexes: usize, tolerant: bool },
    Overfull,
}

/// Each is sought when the effort of a round reaches the number before it.
const STRUCTURES: [(u64, Structure); 3] = [
    (SERIAL_BELOW, Structure::Tower { apexes: 4, tolerant: false }),
    (1 << 21, Structure::Overfull),
    (1 << 23, Structure::Tower { apexes: 16, tolerant: true }),
];
/// Neighbours read in a search for a Mycielski subgraph.
const TOWER_WORK: usize = 20_000_000;

pub(super) struct Provers {
    /// The search for a larger clique, while it lasts.
    cliques: Option<Cliques>,
    classes: Option<ClassBounds>,
    /// The last number of colours for which no part was small enough for `classes`.
    too_large_at: Option<usize>,
    /// How many of [`STRUCTURES`] have been sought.
    sought: usize,
}

impl Provers {
    pub(super) fn new(pairs: &Adjacency, order: &[u32]) -> Self {
        let cliques = Some(Cliques::new(pairs, order));
        Self { cliques, classes: None, too_large_at: None, sought: 0 }
    }

    /// Makes the next search that is made once, if it is due.
    pub(super) fn seek_structure(&mut self, search: &mut ColoringSearch) -> Result<bool> {
        let ColoringSearch { problem, pairs, round, budget, .. } = &*search;
        let due = STRUCTURES.get(self.sought).filter(|&&(from, _)| round.effort >= from);
        let Some(&(_, structure)) = due else { return Ok(false) };
        self.sought += 1;
        let found = match structure {
            Structure::Tower { apexes, tolerant } => {
                let reach = Reach { apexes, tolerant, work: TOWER_WORK, layered: !round.certify };
                mycielski::tower(pairs, search.bounds.least..search.bounds.most(), reach, budget)?
            }
            Structure::Overfull if round.certify => None,
            Structure::Overfull => overfull(pairs, &problem.groups, search.lowest(), budget)?
                .map(|(least, lower)| (least, lower, String::new())),
        };
        if let Some((least, lower, steps)) = found {
            search.bounds.raise(least, lower, steps);
        }
        Ok(true)
    }

    /// Works for a round. May return a partial colouring with the lowest number of colours.
    pub(super) fn advance(&mut self, search: &mut ColoringSearch) -> Result<Option<Vec<Root>>> {
        let (round, k) = (search.round, search.lowest());
        self.grow_clique(search, round.effort / 2);
        if round.effort < CLASSES_FROM || search.bounds.least > k {
            return Ok(None);
        }
        if self.classes.is_none() && self.too_large_at.replace(k) != Some(k) {
            // More colours never make a class larger, so the lower bound tells the greatest size.
            let capacity = search
                .problem
                .class_sizes(search.bounds.least)
                .map_or(usize::MAX, |sizes| *sizes.end());
            self.classes = densest_part(search, k)?
                .map(|vertices| ClassBounds::new(&search.pairs, vertices, capacity, round.seed));
        }
        let Some(classes) = &mut self.classes else { return Ok(None) };
        match classes.advance(k, classes.share(k, round.effort), search.budget)? {
            Some(Discovery::Hint(hint)) => return Ok(Some(hint)),
            // No certificate holds such a bound, and the engine must find its own.
            Some(Discovery::Bound(..)) if round.certify => {
                (self.classes, self.too_large_at) = (None, Some(k));
            }
            Some(Discovery::Bound(least, lower)) => {
                search.bounds.raise(least, lower, String::new())
            }
            None => {}
        }
        Ok(None)
    }

    pub(super) fn grow_clique(&mut self, search: &mut ColoringSearch, mut effort: u64) {
        if let Some(cliques) = &mut self.cliques {
            while let Some(larger) = cliques.find(search.bounds.least + 1, &mut effort) {
                search.bounds.raise_to_clique(&larger);
                search.clique = larger;
            }
        }
        self.cliques.take_if(|cliques| cliques.is_done());
    }
}

/// Of the components that peeling leaves for `k` colours and that [`ClassBounds`] can hold, the one
/// of the highest degrees.
fn densest_part(search: &ColoringSearch, k: usize) -> Result<Option<Vec<u32>>> {
    if search.problem.limits_sizes() && search.pairs.len() <= MOST_VERTICES {
        return Ok(Some(search.pairs.variables().collect()));
    }
    let in_core = Peeled::new(&search.ideal(k), search.budget)?.in_core;
    let degrees = |part: &Vec<u32>| part.iter().map(|&v| search.pairs.degree(v)).sum::<usize>();
    let parts = search.pairs.components(in_core).into_iter();
    Ok(parts.filter(|part| part.len() <= MOST_VERTICES).max_by_key(degrees))
}

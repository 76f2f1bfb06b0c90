//! The generators of an ideal with conditions, as bitsets.

use std::sync::Arc;

use super::super::Ideal;
use super::super::bits::Bits;
use super::super::propagate::Propagators;

/// A set of cliques. Those past its capacity are only used pair by pair.
pub(super) type Cliques = Bits<2>;

/// A set of variables that all differ, and among which some roots are known to occur.
#[derive(Clone, Copy, Default)]
pub(super) struct Clique<const W: usize> {
    pub(super) members: Bits<W>,
    /// The propagator of the sum over it, unless it is a full group.
    pub(super) propagator: usize,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Reach<const W: usize> {
    /// The variables that differ from this one.
    pub(super) neighbors: Bits<W>,
    pub(super) cliques: Cliques,
}

pub(super) struct Tables<const W: usize> {
    pub(super) propagators: Arc<Propagators>,
    /// Padded to the capacity of a set of variables.
    pub(super) reach: Vec<Reach<W>>,
    pub(super) cliques: Vec<Clique<W>>,
    pub(super) full_groups: Cliques,
    /// For each propagator, its variables and its clique.
    pub(super) scopes: Vec<(Bits<W>, Option<usize>)>,
    /// Those of the first 64 propagators that have a clique.
    pub(super) clique_sums: u64,
    /// For each word of a set of propagators and each variable, the propagators that have it.
    pub(super) watchers: Vec<Vec<u64>>,
}

impl<const W: usize> Tables<W> {
    pub(super) fn new(ideal: &Ideal) -> Self {
        let set = |variables: &[u32]| variables.iter().map(|&x| x as usize).collect::<Bits<W>>();
        let propagators = ideal.propagators.clone();
        let mut reach = vec![Reach::default(); Bits::<W>::CAPACITY];
        for variable in ideal.pairs.variables() {
            reach[variable as usize].neighbors = set(ideal.pairs.of(variable));
        }
        let groups = ideal.full_groups().take(Cliques::CAPACITY);
        let mut cliques: Vec<_> =
            groups.map(|(_, group)| Clique { members: set(group), propagator: 0 }).collect();
        let full_groups = (0..cliques.len()).collect();
        let mut watchers = vec![vec![0; reach.len()]; propagators.list.len().div_ceil(64)];
        let mut scopes = Vec::new();
        for (number, propagator) in propagators.list.iter().enumerate() {
            let members = set(&propagator.variables);
            members.iter().for_each(|x| watchers[number / 64][x] |= 1 << (number % 64));
            let has_clique = propagator.subsets().is_some() && cliques.len() < Cliques::CAPACITY;
            scopes.push((members, has_clique.then_some(cliques.len())));
            cliques.extend(has_clique.then_some(Clique { members, propagator: number }));
            if propagator.implies_difference() {
                for x in members.iter() {
                    reach[x].neighbors = reach[x].neighbors | members.without(Bits::only(x));
                }
            }
        }
        for (number, clique) in cliques.iter().enumerate() {
            clique.members.iter().for_each(|x| reach[x].cliques.insert(number));
        }
        cliques.resize(Cliques::CAPACITY, Clique::default());
        let clique_sums =
            scopes.iter().take(64).rfold(0, |all, s| all << 1 | u64::from(s.1.is_some()));
        Self { propagators, reach, cliques, full_groups, scopes, clique_sums, watchers }
    }
}

//! A node of the split tree in a few vector registers, and the reductions on it.
//!
//! `V` blocks hold a lane for each variable, and `G` blocks a lane for each full group.
#![expect(clippy::needless_range_loop, reason = "one index runs over several arrays of blocks")]

use super::super::{Ideal, Root, ones};
use super::lanes::{Block, LANES, Lanes};

/// A lane has one bit for each root, or for each member of a full group.
pub(super) const MOST_ROOTS: usize = u16::BITS as usize;

/// What fixing one variable touches.
#[derive(Clone)]
struct Reach<const V: usize, const G: usize> {
    /// All ones in the lanes of the variables that differ from it.
    neighbors: [Block; V],
    /// In each group's lane, the places of those variables.
    neighbor_places: [Block; G],
    /// In each group's lane, its own place.
    own_places: [Block; G],
    neighbor_bits: [u32; V],
    group_bits: [u32; G],
}

/// The generators of an ideal, as masks.
pub(super) struct Tables<const V: usize, const G: usize> {
    roots: usize,
    reach: Vec<Reach<V, G>>,
    members: Vec<[u16; MOST_ROOTS]>,
}

#[derive(Clone, Copy)]
pub(super) struct State<const V: usize, const G: usize> {
    /// The univariate element of each open variable. Other lanes mean nothing.
    roots: [Block; V],
    /// For each root and group, the members that may take the root, if they are still open.
    places: [[Block; G]; MOST_ROOTS],
    /// For each group, the members that are open.
    open_places: [Block; G],
    open: [u32; V],
    /// For each root, the groups in which it has no place yet.
    unplaced: [[u32; G]; MOST_ROOTS],
}

impl<const V: usize, const G: usize> Tables<V, G> {
    /// The masks of an ideal that fits, and its state before any univariate generator is used.
    pub(super) fn new(ideal: &Ideal) -> (Self, State<V, G>) {
        let (no_places, all_roots) =
            ([Block::default(); G], u16::MAX >> (MOST_ROOTS - ideal.roots));
        let blank = Reach {
            neighbors: [Block::default(); V],
            neighbor_places: no_places,
            own_places: no_places,
            neighbor_bits: [0; V],
            group_bits: [0; G],
        };
        let (mut reach, mut members) = (vec![blank; ideal.variables()], Vec::new());
        let (mut open, mut groups) = ([0; V], [0; G]);
        for (variable, reach) in (0..).zip(&mut reach) {
            open[variable as usize / LANES] |= 1 << (variable as usize % LANES);
            for &neighbor in ideal.pairs.of(variable) {
                let (block, lane) = (neighbor as usize / LANES, neighbor as usize % LANES);
                reach.neighbors[block].0[lane] = u16::MAX;
                reach.neighbor_bits[block] |= 1 << lane;
            }
        }
        for (group, (_, variables)) in ideal.full_groups().enumerate() {
            let (block, lane) = (group / LANES, group % LANES);
            groups[block] |= 1 << lane;
            members
                .push(std::array::from_fn(|place| variables.get(place).map_or(0, |&x| x as u16)));
            for (place, &member) in variables.iter().enumerate() {
                reach[member as usize].own_places[block].0[lane] = 1 << place;
                reach[member as usize].group_bits[block] |= 1 << lane;
                for &neighbor in ideal.pairs.of(member) {
                    reach[neighbor as usize].neighbor_places[block].0[lane] |= 1 << place;
                }
            }
        }
        let full = Block([all_roots; LANES]);
        let state = State {
            roots: [full; V],
            places: [[full; G]; MOST_ROOTS],
            open_places: [full; G],
            open,
            unplaced: [groups; MOST_ROOTS],
        };
        (Self { roots: ideal.roots, reach, members }, state)
    }
}

/// Reduces states. `point` holds the root of every variable that is not open in the state at hand;
/// it needs no undoing, since a branch writes only to variables that were open above it.
pub(super) struct Reducer<'a, L, const V: usize, const G: usize> {
    pub(super) lanes: L,
    pub(super) tables: &'a Tables<V, G>,
    pub(super) point: &'a mut [Root],
}

impl<L: Lanes, const V: usize, const G: usize> Reducer<'_, L, V, G> {
    /// Adds `variable - root`. False if that gives 1 at once.
    #[inline(always)]
    pub(super) fn fix(&mut self, state: &mut State<V, G>, variable: usize, root: usize) -> bool {
        let (block, lane) = (variable / LANES, variable % LANES);
        if state.open[block] >> lane & 1 == 0 {
            return usize::from(self.point[variable]) == root;
        }
        let possible = state.roots[block].0[lane] >> root & 1 == 1;
        if possible {
            self.fix_open(state, variable, root);
        }
        possible
    }

    /// Reduces every pair polynomial of an open variable by `variable - root`.
    #[inline(always)]
    pub(super) fn fix_open(&mut self, state: &mut State<V, G>, variable: usize, root: usize) {
        let (lanes, reach, root) = (self.lanes, &self.tables.reach[variable], root % MOST_ROOTS);
        self.point[variable] = root as Root;
        state.open[variable / LANES] &= !(1 << (variable % LANES));
        let bit = lanes.splat(1 << root);
        for block in 0..V {
            state.roots[block] =
                lanes.without(state.roots[block], lanes.and(reach.neighbors[block], bit));
        }
        for block in 0..G {
            let places = &mut state.places[root][block];
            *places = lanes.without(*places, reach.neighbor_places[block]);
            state.open_places[block] =
                lanes.without(state.open_places[block], reach.own_places[block]);
            state.unplaced[root][block] &= !reach.group_bits[block];
        }
    }

    /// Divides an open variable's element by `variable - root`.
    #[inline(always)]
    pub(super) fn exclude(&self, state: &mut State<V, G>, variable: usize, root: usize) {
        state.roots[variable / LANES].0[variable % LANES] &= !(1 << root);
        for (places, &own) in
            state.places[root].iter_mut().zip(&self.tables.reach[variable].own_places)
        {
            *places = self.lanes.without(*places, own);
        }
    }

    /// Reduces until nothing changes. False if 1 is found in the ideal.
    #[inline(always)]
    pub(super) fn reduce(&mut self, state: &mut State<V, G>) -> bool {
        loop {
            let Some(fixed) = self.use_linear(state) else { return false };
            if !fixed {
                match self.place_roots(state) {
                    Some(true) => {}
                    outcome => return outcome.is_some(),
                }
            }
        }
    }

    /// Naked singles: fixes the variables with one root left.
    /// Says whether there were any; `None` is the basis {1}.
    #[inline(always)]
    fn use_linear(&mut self, state: &mut State<V, G>) -> Option<bool> {
        let (mut linear, mut any, mut constant) = ([0; V], 0, 0);
        for block in 0..V {
            let roots = state.roots[block];
            linear[block] = self.lanes.empty(self.lanes.without_lowest(roots)) & state.open[block];
            any |= linear[block];
            constant |= self.lanes.empty(roots) & state.open[block];
        }
        if constant != 0 {
            return None;
        }
        if any == 0 {
            return Some(false);
        }
        for (word, bits) in linear.chunks(2).enumerate() {
            for variable in ones(joined(bits)).map(|bit| 64 * word + bit) {
                let roots = state.roots[variable / LANES].0[variable % LANES];
                if roots == 0 {
                    return None;
                }
                self.fix_open(state, variable, roots.trailing_zeros() as usize);
            }
        }
        Some(true)
    }

    /// Hidden singles: fixes each variable that is a root's only place in a group.
    /// The result means what that of `use_linear` does.
    #[inline(always)]
    fn place_roots(&mut self, state: &mut State<V, G>) -> Option<bool> {
        let (mut forced, mut roots, mut nowhere) = ([[0; G]; MOST_ROOTS], 0_u64, 0);
        for root in 0..self.tables.roots.min(MOST_ROOTS) {
            for block in 0..G {
                let places = self.lanes.and(state.places[root][block], state.open_places[block]);
                let unplaced = state.unplaced[root][block];
                forced[root][block] =
                    self.lanes.empty(self.lanes.without_lowest(places)) & unplaced;
                roots |= u64::from(forced[root][block] != 0) << root;
                nowhere |= self.lanes.empty(places) & unplaced;
            }
        }
        if nowhere != 0 {
            return None;
        }
        for root in ones(roots).map(|root| root % MOST_ROOTS) {
            for block in 0..G {
                // A variable fixed for one group may be the root's place in others too.
                let mut groups = forced[root][block] & state.unplaced[root][block];
                while groups != 0 {
                    let lane = groups.trailing_zeros() as usize;
                    let places =
                        state.places[root][block].0[lane] & state.open_places[block].0[lane];
                    if places == 0 {
                        return None;
                    }
                    let member =
                        self.tables.members[LANES * block + lane][places.trailing_zeros() as usize];
                    self.fix_open(state, member.into(), root);
                    groups &= state.unplaced[root][block];
                }
            }
        }
        Some(roots != 0)
    }

    /// The variable and root to split on in a reduced state, or `None` at a leaf. Among the elements
    /// of least degree it takes the one whose roots occur most often in its neighbours' elements.
    #[inline(always)]
    pub(super) fn choose(&self, state: &State<V, G>) -> Option<(usize, usize)> {
        let lanes = self.lanes;
        if state.open == [0; V] {
            return None;
        }
        let (mut rest, mut smallest) = (state.roots, [0; V]);
        for rest in &mut rest {
            *rest = lanes.without_lowest(*rest);
        }
        while smallest == [0; V] {
            for block in 0..V {
                rest[block] = lanes.without_lowest(rest[block]);
                smallest[block] = lanes.empty(rest[block]) & state.open[block];
            }
        }
        let mut best = 0;
        for (word, bits) in smallest.chunks(2).enumerate() {
            for variable in ones(joined(bits)).map(|bit| 64 * word + bit) {
                let roots = state.roots[variable / LANES].0[variable % LANES];
                let reach = &self.tables.reach[variable];
                let (first, others) = (roots & roots.wrapping_neg(), roots & (roots - 1));
                let mut touched = 0;
                for block in 0..V {
                    let near = reach.neighbor_bits[block] & state.open[block];
                    for shared in [first, others] {
                        let apart = lanes.empty(lanes.and(state.roots[block], lanes.splat(shared)));
                        touched += (near & !apart).count_ones();
                    }
                }
                best = best.max(touched << 16 | variable as u32);
            }
        }
        let variable = (best & 0xFFFF) as usize;
        Some((
            variable,
            state.roots[variable / LANES].0[variable % LANES].trailing_zeros() as usize,
        ))
    }
}

/// One or two lane masks as a word. Fewer loops over bits mean fewer mispredicted loop exits.
#[inline(always)]
fn joined(bits: &[u32]) -> u64 {
    bits.iter().rev().fold(0, |word, &bits| word << 32 | u64::from(bits))
}

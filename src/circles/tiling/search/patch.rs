//! A patch of discs in the plane, on a cylinder or on a torus.
//!
//! Invariants: no two discs or copies of them overlap; every contact is listed in both rings; and
//! every gap between consecutive contacts can be filled. The direction of a contact is
//! corrected to a sum of the table's angles, so that later discs do not inherit its error.

use std::f64::consts::{PI, TAU};

use smallvec::SmallVec;

use super::gaps::{Filling, Gaps};
use super::lattice::Lattice;
use super::spot::Spot;
use crate::circles::tiling::triangle::{Sizes, TOLERANCE, angle, set_of};
use crate::circles::tiling::vector::Vector;

#[derive(Debug, Clone)]
pub(super) struct Patch {
    pub(super) lattice: Lattice,
    pub(super) discs: Vec<Placed>,
}

#[derive(Debug, Clone)]
pub(super) struct Placed {
    pub(super) spot: Spot,
    /// Counterclockwise from the heading.
    ring: SmallVec<[Contact; 6]>,
}

#[derive(Debug, Clone, Copy)]
struct Contact {
    /// From the heading.
    turn: f64,
    neighbor: u16,
    /// The sizes that the neighbours before and after this one may have.
    before: Sizes,
    after: Sizes,
    /// Whether the next contact of the ring may be the next neighbour.
    is_closed: bool,
}

/// The place to the left of a contact.
#[derive(Debug, Clone, Copy)]
pub(super) struct Site {
    disc: usize,
    contact: usize,
    /// The sizes that both discs allow there.
    pub(super) options: Sizes,
    /// The layer of the disc.
    pub(super) layer: usize,
}

impl Patch {
    pub(super) fn single(spot: Spot) -> Self {
        Self { lattice: Lattice::Trivial, discs: vec![Placed { spot, ring: SmallVec::new() }] }
    }

    pub(super) fn sizes(&self) -> Sizes {
        set_of(self.discs.iter().map(|disc| disc.spot.size))
    }

    /// Each disc's size, and those of its neighbours in order.
    pub(super) fn rings(&self) -> impl Iterator<Item = (usize, Vec<usize>)> {
        let sizes = |disc: &Placed| disc.ring.iter().map(|c| self.size_of(c)).collect();
        self.discs.iter().map(move |disc| (disc.spot.size, sizes(disc)))
    }

    /// The gaps, or if `is_closed` the triangular holes, which may stay empty.
    pub(super) fn sites(&self, is_closed: bool) -> impl Iterator<Item = Site> {
        self.discs.iter().enumerate().flat_map(move |(disc, placed)| {
            let wanted = placed.ring.iter().enumerate().filter(move |c| c.1.is_closed == is_closed);
            wanted.map(move |(contact, own)| {
                let options = own.after & self.reverse(disc, own).map_or(!0, |other| other.before);
                Site { disc, contact, options, layer: placed.spot.layer }
            })
        })
    }

    pub(super) fn spot(&self, site: Site, size: usize, radii: &[f64]) -> Spot {
        let Placed { spot, ring } = &self.discs[site.disc];
        let contact = &ring[site.contact];
        let turn = contact.turn + angle(radii, [spot.size, self.size_of(contact), size]);
        Spot { layer: spot.layer + 1, ..spot.beside(spot.heading + turn, size, radii) }
    }

    /// Whether a disc or a copy of one is in this spot already.
    pub(super) fn holds(&self, spot: Spot) -> bool {
        let mut alike = self.discs.iter().filter(|disc| disc.spot.size == spot.size);
        alike.any(|disc| self.lattice.reduce(disc.spot.center - spot.center).length() < TOLERANCE)
    }

    /// Whether a disc in this spot would overlap none.
    pub(super) fn has_room(&self, spot: Spot, radii: &[f64]) -> bool {
        self.discs.iter().rev().all(|disc| are_apart(self.lattice, &disc.spot, &spot, radii))
    }

    /// The patch with one more disc, for which it has room.
    pub(super) fn with_disc(&self, spot: Spot, gaps: &Gaps) -> Option<Self> {
        let mut discs = Vec::with_capacity(self.discs.len() + 1);
        discs.extend_from_slice(&self.discs);
        discs.push(Placed { spot, ring: SmallVec::new() });
        let (mut patch, new) = (Self { lattice: self.lattice, discs }, self.discs.len());
        (0..=new).for_each(|other| patch.link(other, new, &gaps.radii));
        for contact in patch.discs[new].ring.clone() {
            let neighbor = usize::from(contact.neighbor);
            patch.survey(neighbor, gaps)?;
            let layer = patch.discs[neighbor].spot.layer + 1;
            patch.discs[new].spot.layer = layer.min(patch.discs[new].spot.layer);
        }
        patch.survey(new, gaps)?;
        Some(patch)
    }

    /// The same discs, repeated by more translations.
    pub(super) fn with_lattice(&self, lattice: Lattice, gaps: &Gaps) -> Option<Self> {
        let pairs = || (0..self.discs.len()).flat_map(|a| (0..=a).map(move |b| (a, b)));
        let spot = |disc: usize| &self.discs[disc].spot;
        if !pairs().all(|(a, b)| a == b || are_apart(lattice, spot(a), spot(b), &gaps.radii)) {
            return None;
        }
        let unlinked = |disc: &Placed| Placed { spot: disc.spot, ring: SmallVec::new() };
        let mut patch = Self { lattice, discs: self.discs.iter().map(unlinked).collect() };
        pairs().for_each(|(a, b)| patch.link(a, b, &gaps.radii));
        (0..self.discs.len()).try_for_each(|disc| patch.survey(disc, gaps))?;
        Some(patch)
    }

    fn size_of(&self, contact: &Contact) -> usize {
        self.discs[usize::from(contact.neighbor)].spot.size
    }

    /// The same contact in the neighbour's ring.
    fn reverse(&self, disc: usize, contact: &Contact) -> Option<&Contact> {
        let neighbor = &self.discs[usize::from(contact.neighbor)];
        let turn = self.discs[disc].spot.heading + contact.turn + PI - neighbor.spot.heading;
        let is_opposite = |other: &Contact| {
            let turns = (other.turn - turn).abs() / TAU + TOLERANCE;
            turns - f64::from(turns as u32) < 2.0 * TOLERANCE
        };
        neighbor.ring.iter().find(|other| usize::from(other.neighbor) == disc && is_opposite(other))
    }

    /// Enters the contacts between two discs, or between a disc and its own copies.
    fn link(&mut self, a: usize, b: usize, radii: &[f64]) {
        let (from, to) = (self.discs[a].spot, self.discs[b].spot);
        let reach = radii[from.size] + radii[to.size] + TOLERANCE;
        self.lattice.all_within(to.center - from.center, reach, |between| {
            if between != Vector::default() {
                let direction = between.angle();
                self.discs[a].insert(b, direction);
                if a != b {
                    self.discs[b].insert(a, direction + PI);
                }
            }
            true
        });
    }

    /// Looks up each gap of a ring; `None` if one cannot be filled.
    fn survey(&mut self, disc: usize, gaps: &Gaps) -> Option<()> {
        let (size, count) = (self.discs[disc].spot.size, self.discs[disc].ring.len());
        let mut turn = 0.0;
        for at in 0..count {
            let next = (at + 1) % count;
            let [start, end] = [at, next].map(|at| self.discs[disc].ring[at]);
            let sizes = [size, self.size_of(&start), self.size_of(&end)];
            let Filling { angle, first, last, is_closed } =
                gaps.filling(sizes, if next == 0 { TAU } else { end.turn } - turn)?;
            let ring = &mut self.discs[disc].ring;
            ring[at] = Contact { turn, after: first, is_closed, ..start };
            ring[next].before = last;
            turn += angle;
        }
        Some(())
    }
}

impl Placed {
    fn insert(&mut self, neighbor: usize, direction: f64) {
        let turn = (direction - self.spot.heading + TOLERANCE).rem_euclid(TAU) - TOLERANCE;
        let contact =
            Contact { turn, neighbor: neighbor as u16, before: 0, after: 0, is_closed: false };
        self.ring.insert(self.ring.partition_point(|other| other.turn < turn), contact);
    }
}

fn are_apart(lattice: Lattice, a: &Spot, b: &Spot, radii: &[f64]) -> bool {
    lattice.all_within(b.center - a.center, radii[a.size] + radii[b.size] - TOLERANCE, |_| false)
}

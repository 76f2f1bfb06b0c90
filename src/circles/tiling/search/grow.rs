//! Backtracking over patches, the most constrained gap first.
//!
//! Each step fills one site with each size that fits. On the way to a torus there is a second
//! choice: the disc is a new one, or else a copy of a placed one, which adds a translation.

use super::gaps::Gaps;
use super::lattice::Lattice;
use super::patch::Patch;
use super::spot::Spot;
use crate::circles::tiling::triangle::{members, set_of};
use crate::{Budget, Stop};

/// A patch in the plane that reaches this many discs is taken to be alive. It bounds the recursion.
const LARGEST_PATCH: usize = 400;

#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    /// A patch in the plane in which this many layers of discs have whole rings.
    Layers(usize),
    /// A torus of at most this many discs that has every size and passes the test.
    Torus(usize, &'a dyn Fn(&Patch) -> bool),
}

pub(super) enum Growth {
    Reached(Patch),
    /// No patch from this seed reaches the goal.
    Impossible,
    /// No torus is this small, but a larger one may exist.
    TooSmall,
    OutOfEffort,
}

/// Why backtracking ends early.
enum Exit {
    Reached(Patch),
    OutOfEffort,
    Stopped(Stop),
}

struct Grower<'a> {
    gaps: &'a Gaps,
    goal: Goal<'a>,
    budget: &'a Budget,
    /// Counted in pairs of discs compared, roughly.
    effort: usize,
    met_size_limit: bool,
}

/// Grows from the discs of `seed`, each of which is laid against an earlier one.
pub(super) fn grow(
    gaps: &Gaps,
    seed: &[Spot],
    goal: Goal,
    effort: usize,
    budget: &Budget,
) -> Result<Growth, Stop> {
    let mut grower = Grower { gaps, goal, budget, effort, met_size_limit: false };
    let exit = grower.extend(&Patch::single(seed[0]), &seed[1..]);
    budget.count("pairs of discs compared", (effort - grower.effort) as u64);
    match exit {
        Ok(()) if grower.met_size_limit => Ok(Growth::TooSmall),
        Ok(()) => Ok(Growth::Impossible),
        Err(Exit::Reached(patch)) => Ok(Growth::Reached(patch)),
        Err(Exit::OutOfEffort) => Ok(Growth::OutOfEffort),
        Err(Exit::Stopped(stop)) => Err(stop),
    }
}

impl Grower<'_> {
    /// Tries every way to go on, after filling the `pending` spots of the seed.
    fn extend(&mut self, patch: &Patch, pending: &[Spot]) -> Result<(), Exit> {
        self.budget.check().map_err(Exit::Stopped)?;
        if let Some((&spot, rest)) = pending.split_first() {
            return if patch.holds(spot) {
                self.extend(patch, rest)
            } else {
                self.fill(patch, spot, rest)
            };
        }
        let layers = if let Goal::Layers(layers) = self.goal { layers } else { usize::MAX };
        let due = patch.sites(false).filter(|site| site.layer < layers || site.options == 0);
        let Some(site) = due.min_by_key(|site| (site.options.count_ones(), site.layer)) else {
            return self.complete(patch);
        };
        members(site.options)
            .try_for_each(|size| self.fill(patch, patch.spot(site, size, &self.gaps.radii), &[]))
    }

    fn fill(&mut self, patch: &Patch, spot: Spot, pending: &[Spot]) -> Result<(), Exit> {
        let count = patch.discs.len();
        self.spend(count)?;
        if !patch.has_room(spot, &self.gaps.radii) {
            return Ok(());
        }
        let Some(larger) = patch.with_disc(spot, self.gaps) else { return Ok(()) };
        match self.goal {
            Goal::Layers(_) if count >= LARGEST_PATCH => return Err(Exit::Reached(larger)),
            Goal::Layers(_) => {}
            Goal::Torus(most, _) => {
                self.fill_with_copy(patch, spot, pending)?;
                if count + 1 + self.gaps.radii.len() - larger.sizes().count_ones() as usize > most {
                    self.met_size_limit = true;
                    return Ok(());
                }
            }
        }
        self.extend(&larger, pending)
    }

    fn fill_with_copy(&mut self, patch: &Patch, spot: Spot, pending: &[Spot]) -> Result<(), Exit> {
        for original in patch.discs.iter().filter(|disc| disc.spot.size == spot.size) {
            let Some(lattice) = patch.lattice.with(spot.center - original.spot.center) else {
                continue;
            };
            self.spend(patch.discs.len())?;
            if let Some(wrapped) = patch.with_lattice(lattice, self.gaps) {
                self.extend(&wrapped, pending)?;
            }
        }
        Ok(())
    }

    /// No gap is left. A size that is still missing may yet fit into a triangular hole.
    fn complete(&mut self, patch: &Patch) -> Result<(), Exit> {
        let Goal::Torus(_, is_wanted) = self.goal else { return Err(Exit::Reached(patch.clone())) };
        let missing = set_of(0..self.gaps.radii.len()) & !patch.sizes();
        if missing == 0 && matches!(patch.lattice, Lattice::Plane(_)) && is_wanted(patch) {
            return Err(Exit::Reached(patch.clone()));
        }
        for hole in patch.sites(true) {
            for size in members(hole.options & missing) {
                self.fill(patch, patch.spot(hole, size, &self.gaps.radii), &[])?;
            }
        }
        Ok(())
    }

    fn spend(&mut self, work: usize) -> Result<(), Exit> {
        self.effort = self.effort.checked_sub(work).ok_or(Exit::OutOfEffort)?;
        Ok(())
    }
}

//! The search for a periodic compact packing at given radii, or for the reason why there is none.
//!
//! Rounds of growing effort try both: `refute` grows patches in the plane to show that two sizes
//! cannot meet, and iterative deepening on the number of discs looks for a torus. Effort is counted in work and
//! not in time, so the result is always the same. All of this is in floating point.

mod gaps;
mod grow;
mod lattice;
mod patch;
mod refute;
mod spot;

use super::period::{Disc, Period, is_same_ring};
use super::tally::{Isolated, Stock};
use super::triangle::pairs;
use crate::circles::problem::Corona;
use crate::{Budget, Result};
use gaps::Gaps;
use grow::{Goal, Growth, grow};
use lattice::Lattice;
use patch::Patch;
use refute::separate_sizes;
use spot::{Spot, fan};

/// The effort for each seed in the first round. Each round has four times that of the last.
const FIRST_EFFORT: usize = 10_000;
const ROUNDS: usize = 7;
/// The rounds for the preferred coronas, when some packing is in hand.
const PREFERRING_ROUNDS: usize = 5;
/// The most discs in a period.
const LARGEST_PERIOD: usize = 200;
/// Below this radius, rounding errors could come near the tolerance.
pub(super) const SMALLEST_RADIUS: f64 = 1e-5;

pub(super) enum Finding {
    Periodic(Period),
    Refuted(Obstacle),
    /// The last round ended with neither.
    Open,
}

/// Why no compact packing uses every size.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Obstacle {
    /// No corona lets this size touch another.
    Isolated(usize),
    /// Every patch that would join two sizes fails within so many layers.
    Separate { sizes: [usize; 2], layers: usize },
}

impl From<Isolated> for Obstacle {
    fn from(Isolated(size): Isolated) -> Self {
        Self::Isolated(size)
    }
}

/// The smallest period that the search meets, and if it can, one with the `preferred` coronas.
pub(super) fn search(stock: &Stock, preferred: &[Corona], budget: &Budget) -> Result<Finding> {
    let sizes = stock.radii.len();
    if stock.radii[sizes - 1] < SMALLEST_RADIUS {
        return Ok(Finding::Open);
    }
    let gaps = Gaps::new(stock, budget)?;
    let contacts = pairs(sizes).filter(|&(x, y)| x != y && stock.triangles.thirds(x, y) != 0);
    let mut tori = Deepening::new(contacts.map(|(x, y)| fan(y, &[x], &stock.radii)));
    for round in 0..ROUNDS {
        let layers = round + 1;
        if let Some(sizes) = separate_sizes(&gaps, layers, effort(round), budget)? {
            return Ok(Finding::Refuted(Obstacle::Separate { sizes, layers }));
        }
        if let Some(torus) = tori.advance(&gaps, &|_| true, effort(round), budget)? {
            let torus = prefer(torus, preferred, &gaps, budget)?;
            return Ok(period(&torus).map_or(Finding::Open, Finding::Periodic));
        }
    }
    Ok(Finding::Open)
}

fn effort(round: usize) -> usize {
    FIRST_EFFORT << (2 * round)
}

/// A torus with all those `preferred` coronas round which a patch grows, or else the one `found`.
fn prefer(found: Patch, preferred: &[Corona], gaps: &Gaps, budget: &Budget) -> Result<Patch> {
    let holds = |torus: &Patch, corona: &Corona| {
        torus.rings().any(|(size, ring)| size == corona.center && is_same_ring(&ring, &corona.ring))
    };
    let seed = |corona: &Corona| fan(corona.center, &corona.ring, &gaps.radii);
    let mut wanted = Vec::new();
    for corona in preferred {
        let growth = || grow(gaps, &seed(corona), Goal::Layers(3), effort(2), budget);
        if holds(&found, corona) || !matches!(growth()?, Growth::Impossible) {
            wanted.push(corona);
        }
    }
    let holds_all = |torus: &Patch| wanted.iter().all(|corona| holds(torus, corona));
    if !holds_all(&found) {
        let mut tori = Deepening::new(wanted.iter().copied().map(seed));
        for round in 0..PREFERRING_ROUNDS {
            let share = effort(round) / wanted.len();
            if let Some(torus) = tori.advance(gaps, &holds_all, share, budget)? {
                return Ok(torus);
            }
        }
    }
    Ok(found)
}

fn period(torus: &Patch) -> Option<Period> {
    let Lattice::Plane(lattice) = torus.lattice else { return None };
    let discs = torus.discs.iter().map(|d| Disc { size: d.spot.size, center: d.spot.center });
    Some(Period::new(lattice, discs.collect()))
}

/// Seeds, each with the number of discs that a torus from it may have in the next attempt.
///
/// A seed with many packings that lack a size is slow, so each has its own count and effort.
struct Deepening(Vec<(Vec<Spot>, usize)>);

impl Deepening {
    fn new(seeds: impl Iterator<Item = Vec<Spot>>) -> Self {
        Self(seeds.map(|seed| (seed, 2)).collect())
    }

    /// Deepens the seeds, the lowest count first, until each is spent or needs more effort.
    fn advance(
        &mut self,
        gaps: &Gaps,
        is_wanted: &dyn Fn(&Patch) -> bool,
        effort: usize,
        budget: &Budget,
    ) -> Result<Option<Patch>> {
        let mut active = std::mem::take(&mut self.0);
        while let Some(next) = (0..active.len()).min_by_key(|&at| active[at].1) {
            let (seed, most) = &mut active[next];
            match grow(gaps, seed, Goal::Torus(*most, is_wanted), effort, budget)? {
                Growth::Reached(torus) => return Ok(Some(torus)),
                Growth::TooSmall if *most < LARGEST_PERIOD => *most += 1,
                Growth::TooSmall | Growth::Impossible => _ = active.remove(next),
                Growth::OutOfEffort => self.0.push(active.remove(next)),
            }
        }
        Ok(None)
    }
}

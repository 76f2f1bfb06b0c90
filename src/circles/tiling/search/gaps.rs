//! The gaps that a partial ring may leave, and the discs with which each could start and end.
//!
//! A gap lies round one disc, between two neighbours that are placed already. It can be filled
//! only if its angle is that of a stretch of some corona. The gaps of a ring are independent: if
//! each is filled exactly, the ring makes one turn.
//!
//! A disc among far smaller ones has too many stretches to list. Its table is complete up to some
//! angle, and any wider gap is taken to have a filling.

use rustc_hash::FxHashSet;

use crate::arrange::Arrange;
use crate::circles::tiling::tally::{Stock, Tally};
use crate::circles::tiling::triangle::{Sizes, TOLERANCE, Triangles, angle, members};
use crate::{Budget, Result};

/// Stretches whose angles are this close are stored as one.
const ROUNDING: f64 = 1e-13;
/// The comparisons of a stretch with a tally after which a disc's table grows no more.
const MOST_COMPARISONS: usize = 50_000;

/// The ways to fill a gap.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Filling {
    pub(super) angle: f64,
    /// The sizes that may follow the neighbour at which the gap starts.
    pub(super) first: Sizes,
    /// The sizes that may precede the neighbour at which it ends.
    pub(super) last: Sizes,
    /// Whether it needs no disc, as the two neighbours touch.
    pub(super) is_closed: bool,
}

pub(super) struct Gaps {
    pub(super) radii: Vec<f64>,
    /// By the sizes of the centre and of both neighbours; each list is sorted by angle.
    fillings: Vec<Vec<Filling>>,
    /// For each size, the angle below which no stretch is left out.
    horizons: Vec<f64>,
    pub(super) triangles: Triangles,
}

/// Consecutive discs of a ring.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Stretch {
    /// The sizes of the first two discs, and of the last two.
    start: [usize; 2],
    end: [usize; 2],
    /// How often each pair is adjacent, in a square table with the larger disc as the row.
    counts: Vec<u32>,
}

impl Gaps {
    pub(super) fn new(stock: &Stock, budget: &Budget) -> Result<Self> {
        let sizes = stock.radii.len();
        let mut gaps = Self {
            radii: stock.radii.clone(),
            fillings: vec![Vec::new(); sizes.pow(3)],
            horizons: Vec::new(),
            triangles: stock.triangles.clone(),
        };
        for center in 0..sizes {
            let horizon = gaps.add_stretches(stock, center, budget)?;
            gaps.horizons.push(horizon);
        }
        for list in &mut gaps.fillings {
            list.arrange_by(|a, b| a.angle.total_cmp(&b.angle));
            list.dedup_by(|later, kept| {
                let is_same = later.angle - kept.angle < ROUNDING;
                if is_same {
                    kept.absorb(later);
                }
                is_same
            });
        }
        Ok(gaps)
    }

    /// The ways to fill a gap of about this angle, with the stored angle that is nearest.
    pub(super) fn filling(&self, sizes: [usize; 3], angle: f64) -> Option<Filling> {
        let list = &self.fillings[self.index(sizes)];
        let from = list.partition_point(|filling| filling.angle < angle - TOLERANCE);
        let near = list[from..].iter().take_while(|filling| filling.angle <= angle + TOLERANCE);
        let listed = near.copied().reduce(|mut all, other| {
            if (other.angle - angle).abs() < (all.angle - angle).abs() {
                all.angle = other.angle;
            }
            all.absorb(&other);
            all
        });
        if angle < self.horizons[sizes[0]] - TOLERANCE {
            return listed;
        }
        let [first, last] = [1, 2].map(|end| self.triangles.thirds(sizes[0], sizes[end]));
        Some(Filling { first, last, ..listed.unwrap_or(Filling { angle, ..Filling::default() }) })
    }

    fn index(&self, sizes: [usize; 3]) -> usize {
        sizes.iter().fold(0, |index, size| index * self.radii.len() + size)
    }

    /// Lengthens stretches a disc at a time, while some tally has room. Returns the horizon.
    fn add_stretches(&mut self, stock: &Stock, center: usize, budget: &Budget) -> Result<f64> {
        let sizes = self.radii.len();
        let cells = || (0..sizes * sizes).map(|at| (at / sizes, at % sizes));
        let table = |tally: &Tally| cells().map(|pair| tally.count(pair)).collect();
        let tallies: Vec<Vec<u32>> = match &stock.tallies[center] {
            Some(tallies) => tallies.iter().map(table).collect(),
            None => vec![vec![u32::MAX; sizes * sizes]],
        };
        let angles: Vec<_> = cells().map(|(y, z)| angle(&stock.radii, [center, y, z])).collect();
        let mut layer: FxHashSet<_> = (0..sizes).map(|size| Stretch::single(size, sizes)).collect();
        let mut comparisons = 0;
        while !layer.is_empty() && comparisons < MOST_COMPARISONS {
            for shorter in std::mem::take(&mut layer) {
                budget.check()?;
                for next in members(stock.triangles.thirds(center, shorter.end[1])) {
                    let longer = shorter.followed_by(next, sizes);
                    let has_room = |tally: &Vec<u32>| {
                        comparisons += 1;
                        longer.counts.iter().zip(tally).all(|(used, room)| used <= room)
                    };
                    if !layer.contains(&longer) && tallies.iter().any(has_room) {
                        let index = self.index([center, longer.start[0], next]);
                        self.fillings[index].push(longer.filling(&angles));
                        layer.insert(longer);
                    }
                }
            }
        }
        Ok(layer.iter().map(|stretch| stretch.filling(&angles).angle).fold(f64::INFINITY, f64::min))
    }
}

impl Stretch {
    fn single(size: usize, sizes: usize) -> Self {
        Self { start: [size; 2], end: [size; 2], counts: vec![0; sizes * sizes] }
    }

    fn triangles(&self) -> u32 {
        self.counts.iter().sum()
    }

    fn followed_by(&self, next: usize, sizes: usize) -> Self {
        let (last, mut counts) = (self.end[1], self.counts.clone());
        counts[last.min(next) * sizes + last.max(next)] += 1;
        let start = if self.triangles() == 0 { [last, next] } else { self.start };
        Self { start, end: [last, next], counts }
    }

    fn filling(&self, angles: &[f64]) -> Filling {
        Filling {
            angle: self.counts.iter().zip(angles).map(|(&n, angle)| f64::from(n) * angle).sum(),
            first: 1 << self.start[1],
            last: 1 << self.end[0],
            is_closed: self.triangles() == 1,
        }
    }
}

impl Filling {
    fn absorb(&mut self, other: &Self) {
        self.first |= other.first;
        self.last |= other.last;
        self.is_closed |= other.is_closed;
    }
}

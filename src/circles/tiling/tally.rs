//! Coronas as tallies of their angles, and the screening of all that close at given radii.
//!
//! Whether a ring closes depends only on how often each pair of sizes is adjacent in it. A large
//! disc may have millions of rings, but has few tallies.
//!
//! Invariant: screening keeps every tally and triangle of every packing that uses all the sizes.

use std::f64::consts::TAU;

use super::triangle::{Sizes, TOLERANCE, Triangles, angle, members, pairs, set_of};
use crate::arrange::Arrange;
use crate::{Budget, Result};

pub(super) type Pair = (usize, usize);

/// Listing the tallies of one disc is given up after this many steps.
const MOST_STEPS: usize = 1 << 20;

/// How often each pair of sizes is adjacent in a ring. The pairs are sorted, and no count is 0.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Tally(pub(super) Vec<(Pair, u32)>);

impl Tally {
    /// The tally with these counts, if some ring has it. A ring is an Euler circuit through the
    /// pairs, so they must be connected and meet each size evenly often.
    fn of_ring(kinds: &[(Pair, f64)], counts: &[u32]) -> Option<Self> {
        let used = || kinds.iter().zip(counts).filter(|(_, n)| **n > 0).map(|(k, &n)| (k.0, n));
        let ends = |(y, z): Pair| set_of([y, z]);
        let odd = used().filter(|&((y, z), count)| y != z && count % 2 == 1);
        if odd.fold(0, |odd, (pair, _)| odd ^ ends(pair)) != 0 {
            return None;
        }
        let mut reached = ends(used().next()?.0);
        while let Some((pair, _)) =
            used().find(|&(pair, _)| ![0, ends(pair)].contains(&(ends(pair) & reached)))
        {
            reached |= ends(pair);
        }
        let mut tally = Self(used().collect());
        tally.0.sort_unstable();
        (tally.sizes() == reached).then_some(tally)
    }

    /// One ring with this tally, by Hierholzer's algorithm.
    pub(super) fn ring(&self) -> Vec<usize> {
        let mut unused = self.0.clone();
        let (mut path, mut ring) = (Vec::from_iter(members(self.sizes()).take(1)), Vec::new());
        while let Some(&size) = path.last() {
            match unused.iter_mut().find(|((y, z), left)| *left > 0 && [*y, *z].contains(&size)) {
                Some(((y, z), left)) => {
                    *left -= 1;
                    path.push(*y + *z - size);
                }
                None => ring.extend(path.pop()),
            }
        }
        // The circuit ends with the disc that it began with.
        ring.pop();
        ring
    }

    /// The number of discs in the ring.
    pub(super) fn length(&self) -> u32 {
        self.0.iter().map(|&(_, count)| count).sum()
    }

    /// The sizes in the ring.
    pub(super) fn sizes(&self) -> Sizes {
        set_of(self.0.iter().flat_map(|&((y, z), _)| [y, z]))
    }

    /// Whether the ring holds a size other than its centre's.
    pub(super) fn is_mixed(&self, center: usize) -> bool {
        self.sizes() != 1 << center
    }

    pub(super) fn count(&self, pair: Pair) -> u32 {
        self.0.iter().find(|(own, _)| *own == pair).map_or(0, |&(_, count)| count)
    }

    pub(super) fn sum(&self, angle: impl Fn(Pair) -> f64) -> f64 {
        self.0.iter().map(|&(pair, count)| f64::from(count) * angle(pair)).sum()
    }
}

/// The tallies of all rings of these pairs whose angles add up to between `least` and `most`.
/// `None` if the angles are so small that there are too many to try.
pub(super) fn tallies_between(
    mut kinds: Vec<(Pair, f64)>,
    [least, most]: [f64; 2],
) -> Option<Vec<Tally>> {
    // The smallest angle has the most counts, and those are found by division.
    kinds.arrange_by(|a, b| b.1.total_cmp(&a.1));
    let Some((&(_, smallest), others)) = kinds.split_last() else { return Some(Vec::new()) };
    let (mut counts, mut found) = (vec![0; kinds.len()], Vec::new());
    // `sums[k]` is the total of the first `k` kinds.
    let mut sums = vec![0.0; kinds.len()];
    for _ in 0..MOST_STEPS {
        let sum = sums[others.len()];
        for count in ((least - sum) / smallest).ceil() as u32..=((most - sum) / smallest) as u32 {
            counts[others.len()] = count;
            found.extend(Tally::of_ring(&kinds, &counts));
        }
        let Some(raised) = (0..others.len()).rfind(|&k| sums[k + 1] + others[k].1 <= most) else {
            return Some(found);
        };
        counts[raised] += 1;
        counts[raised + 1..].fill(0);
        let sum = sums[raised] + f64::from(counts[raised]) * others[raised].1;
        sums[raised + 1..].fill(sum);
    }
    None
}

/// What a packing with every size could be made of.
#[derive(Debug, Clone)]
pub(super) struct Stock {
    pub(super) radii: Vec<f64>,
    pub(super) triangles: Triangles,
    /// For each size, the rings that seem to close round it. `None` stands for any ring.
    pub(super) tallies: Vec<Option<Vec<Tally>>>,
}

/// A size that no possible corona lets touch another size.
#[derive(Debug, Clone, Copy)]
pub(super) struct Isolated(pub(super) usize);

impl Stock {
    /// Starts from the smallest disc: it has the fewest rings, and rules out triangles for the rest.
    pub(super) fn screen(radii: &[f64], budget: &Budget) -> Result<Result<Self, Isolated>> {
        let sizes = radii.len();
        let (triangles, tallies) = (Triangles::all(sizes), vec![None; sizes]);
        let mut stock = Self { radii: radii.to_vec(), triangles, tallies };
        for center in (0..sizes).rev() {
            budget.check()?;
            let kinds = pairs(sizes).filter(|&(y, z)| stock.triangles.contains([center, y, z]));
            let kinds = kinds.map(|(y, z)| ((y, z), angle(radii, [center, y, z]))).collect();
            stock.tallies[center] = tallies_between(kinds, [TAU - TOLERANCE, TAU + TOLERANCE]);
            if let Err(isolated) = stock.propagate() {
                return Ok(Err(isolated));
            }
        }
        Ok(Ok(stock))
    }

    /// Arc consistency: a triangle needs a tally at each corner, and a tally all its triangles.
    fn propagate(&mut self) -> Result<(), Isolated> {
        let sizes = self.radii.len();
        loop {
            let before = self.triangles.clone();
            for (center, tallies) in self.tallies.iter_mut().enumerate() {
                let (Some(tallies), triangles) = (tallies, &mut self.triangles) else { continue };
                tallies
                    .retain(|t| t.0.iter().all(|&((y, z), _)| triangles.contains([center, y, z])));
                if !tallies.iter().any(|tally| tally.is_mixed(center)) {
                    return Err(Isolated(center));
                }
                for (y, z) in pairs(sizes) {
                    if tallies.iter().all(|tally| tally.count((y, z)) == 0) {
                        triangles.remove([center, y, z]);
                    }
                }
            }
            if self.triangles == before {
                return Ok(());
            }
        }
    }
}

//! Every set of two or three radii at which the smaller discs have coronas, found numerically.
//!
//! A packing with every size has a mixed corona round each smaller size, and these can be chosen
//! so that one holds a large disc. Such coronas close at one set of radii at most: were there two,
//! the sizes that grew by the greatest factor, or by the least, would see their angles change.
//!
//! The smallest disc has five neighbours at most. With three sizes, each such ring closes along a
//! curve, on which every angle round the middle disc falls as that disc grows. So the rings that
//! close somewhere on it are those with too much angle at one end and too little at the other.

use std::f64::consts::TAU;

use crate::circles::tiling::tally::{Pair, Tally, tallies_between};
use crate::circles::tiling::triangle::{TOLERANCE, angle_by_curvature, pairs};

/// A bound below the ratio of the smallest radius to the next. Shrinking the larger neighbours to
/// that next size leaves a ring of two sizes, and none of those closes below it.
const LEAST_RATIO: f64 = 1.0 / 16.0;
/// An excess of angle that is only rounding.
const NOISE: f64 = 4e-15;

/// Whether these coronas of the smaller sizes, in order, determine the radii.
pub(super) fn determine_radii(tallies: &[&Tally]) -> bool {
    tallies.iter().any(|tally| tally.sizes() & 1 == 1)
        && (1..).zip(tallies).all(|(center, tally)| tally.is_mixed(center))
}

/// The mixed rings that close round the smallest disc at some radii.
pub(super) fn smallest_coronas(sizes: usize) -> Vec<Tally> {
    let mut rings = all_between(pairs(sizes).map(|pair| (pair, 1.0)).collect(), [3.0, 5.0]);
    let mut curvatures = vec![1.0; sizes];
    curvatures[sizes - 1] = LEAST_RATIO.recip();
    rings.retain(|ring| excess(ring, sizes - 1, &curvatures) > TOLERANCE);
    rings
}

/// The radii of two sizes at which a ring closes round the smaller.
pub(super) fn two_radii(ring: &Tally) -> Vec<f64> {
    vec![1.0, falling_root(&|r| excess(ring, 1, &[1.0, r.recip()]), [LEAST_RATIO, 1.0])]
}

/// The radii `1 > r > s` at which a ring closes round `s`. The parameter is the square root of
/// `r`, in which the angles are smooth at 0.
pub(super) struct Curve<'a> {
    ring: &'a Tally,
    /// Where `r` is 0, or `s` is `r`.
    start: f64,
}

impl<'a> Curve<'a> {
    pub(super) fn new(ring: &'a Tally) -> Self {
        Self { ring, start: falling_root(&|at| excess(ring, 2, &[at * at, 1.0, 1.0]), [0.0, 1.0]) }
    }

    /// The rings that close round `r` somewhere between the ends.
    pub(super) fn crossing_rings(&self) -> Vec<Tally> {
        let [widest, narrowest] = [self.start, 1.0].map(|at| self.curvatures(at));
        let kinds = pairs(3).map(|pair| (pair, angle(1, pair, &narrowest))).collect();
        let mut rings = all_between(kinds, [0.0, TAU - TOLERANCE]);
        rings.retain(|ring| {
            determine_radii(&[ring, self.ring]) && excess(ring, 1, &widest) > TOLERANCE
        });
        rings
    }

    /// The radii at which one of those rings closes.
    pub(super) fn radii(&self, ring: &Tally) -> Vec<f64> {
        let at = falling_root(&|at| excess(ring, 1, &self.curvatures(at)), [self.start, 1.0]);
        let curvatures = self.curvatures(at);
        curvatures.iter().map(|curvature| curvatures[0] / curvature).collect()
    }

    /// In units of that of `r`, so that they stay finite as `r` tends to 0.
    fn curvatures(&self, at: f64) -> [f64; 3] {
        let with = |ratio: f64| [at * at, 1.0, ratio.recip()];
        with(falling_root(&|ratio| excess(self.ring, 2, &with(ratio)), [LEAST_RATIO, 1.0]))
    }
}

fn all_between(kinds: Vec<(Pair, f64)>, range: [f64; 2]) -> Vec<Tally> {
    tallies_between(kinds, range).expect("no angle is below 10 degrees, so the tallies are few")
}

fn angle(center: usize, (y, z): Pair, curvatures: &[f64]) -> f64 {
    angle_by_curvature([center, y, z].map(|size| curvatures[size]))
}

/// By how much a ring passes one turn.
fn excess(ring: &Tally, center: usize, curvatures: &[f64]) -> f64 {
    ring.sum(|pair| angle(center, pair, curvatures)) - TAU
}

/// The zero of a falling function, or else the end that is nearer to one: regula falsi, with the
/// scaling of Anderson and Björck.
fn falling_root(f: &dyn Fn(f64) -> f64, [low, high]: [f64; 2]) -> f64 {
    let (mut kept, mut latest) = ((low, f(low)), (high, f(high)));
    if kept.1 <= NOISE {
        return low;
    } else if latest.1 >= -NOISE {
        return high;
    }
    loop {
        let at = latest.0 - latest.1 * (latest.0 - kept.0) / (latest.1 - kept.1);
        let value = f(at);
        if value.abs() <= NOISE || (at - kept.0) * (at - latest.0) >= 0.0 {
            return at;
        }
        if (value > 0.0) == (latest.1 > 0.0) {
            let scale = 1.0 - value / latest.1;
            kept.1 *= if scale > 0.0 { scale } else { 0.5 };
        } else {
            kept = latest;
        }
        latest = (at, value);
    }
}

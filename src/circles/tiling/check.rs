//! The exact check of a periodic packing. It shares nothing with the search.
//!
//! Floating point only suggests which discs touch. Two things are then proved: that the contacts
//! triangulate a closed surface, and that at the exact radii the angles round each disc make one
//! turn. The triangles then fit together into a flat torus. The discs cannot overlap on it, since
//! each is the union of its sectors, and the three sectors of a triangle are disjoint.

use std::collections::{BTreeMap, BTreeSet};

use super::period::{Period, least_spelling};
use crate::algebra::real::RealNumber;
use crate::arrange::Arrange;
use crate::circles::decode::closing::closes;
use crate::circles::problem::Corona;
use crate::{Budget, Error, Result};

/// How far the printed coordinates may be from agreeing with the triangulation.
const ACCURACY: f64 = 1e-9;
/// With a reduced lattice, copies that are more steps away than this cannot touch.
const STEPS: i32 = 3;

/// A disc of the period, and the steps along the lattice to one copy of it.
type Neighbor = (usize, [i32; 2]);

/// The contacts of a period, which are known to triangulate a closed surface.
pub(super) struct Triangulation {
    /// Each different corona once.
    pub(super) coronas: Vec<Corona>,
    /// How many triangles have each three sizes.
    pub(super) triangles: BTreeMap<[usize; 3], u32>,
}

impl Triangulation {
    pub(super) fn of(period: &Period, radii: &[f64]) -> Result<Self> {
        let size = |disc: usize| period.discs[disc].size;
        let rings = (0..period.discs.len()).map(|disc| neighbors(period, radii, disc));
        let rings = rings.collect::<Result<Vec<_>>>()?;
        let (mut coronas, mut triangles) = (BTreeSet::new(), BTreeMap::new());
        for (a, ring) in rings.iter().enumerate() {
            for [(b, [i, j]), (c, [k, l])] in corners(ring) {
                let seen_from_b = [(c, [k - i, l - j]), (a, [-i, -j])];
                require(
                    corners(&rings[b]).any(|corner| corner == seen_from_b),
                    "a hole is no triangle",
                )?;
                let mut sizes = [a, b, c].map(size);
                sizes.sort_unstable();
                *triangles.entry(sizes).or_insert(0) += 1;
            }
            let word: Vec<_> = ring.iter().map(|&(neighbor, _)| size(neighbor)).collect();
            coronas.insert((size(a), least_spelling(&word)));
        }
        // Each triangle was counted at its three corners.
        triangles.values_mut().for_each(|count| *count /= 3);
        let area = triangles.iter().map(|(sizes, &count)| {
            let [x, y, z] = sizes.map(|size| radii[size]);
            f64::from(count) * (x * y * z * (x + y + z)).sqrt()
        });
        require((area.sum::<f64>() / period.area() - 1.0).abs() < ACCURACY, "the area is wrong")?;
        let is_used = |size| period.discs.iter().any(|disc| disc.size == size);
        require((0..radii.len()).all(is_used), "a size is missing")?;
        let coronas = coronas.into_iter().map(|(center, ring)| Corona { center, ring }).collect();
        Ok(Self { coronas, triangles })
    }

    /// Whether every corona makes exactly one turn. The radii lie in a field of this `degree`.
    pub(super) fn is_flat(
        &self,
        radii: &[RealNumber],
        degree: usize,
        budget: &Budget,
    ) -> Result<bool> {
        let mut proved = BTreeSet::new();
        for corona in &self.coronas {
            if proved.insert((corona.center, corona.angles()))
                && !closes(corona, radii, degree, false, budget)?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The discs that touch one, counterclockwise.
pub(super) fn neighbors(period: &Period, radii: &[f64], disc: usize) -> Result<Vec<Neighbor>> {
    let own = period.discs[disc];
    let mut ring = Vec::new();
    for (number, other) in period.discs.iter().enumerate() {
        for steps in (-STEPS..=STEPS).flat_map(|i| (-STEPS..=STEPS).map(move |j| [i, j])) {
            let between = other.center + period.shift(steps) - own.center;
            let gap = between.length() - radii[own.size] - radii[other.size];
            if gap < ACCURACY && (number, steps) != (disc, [0, 0]) {
                require(gap > -ACCURACY, "two discs overlap")?;
                ring.push((between.angle(), (number, steps)));
            }
        }
    }
    require(ring.len() >= 3, "a disc is loose")?;
    ring.arrange_by(|a, b| a.0.total_cmp(&b.0));
    Ok(ring.into_iter().map(|(_, neighbor)| neighbor).collect())
}

/// Each neighbour with the next.
fn corners(ring: &[Neighbor]) -> impl Iterator<Item = [Neighbor; 2]> {
    (0..ring.len()).map(|at| [ring[at], ring[(at + 1) % ring.len()]])
}

fn require(holds: bool, fault: &str) -> Result<()> {
    holds
        .then_some(())
        .ok_or_else(|| Error::Internal(format!("a packing failed its check: {fault}")))
}

//! Finds the regions that share a stretch of border, or overlap.
//!
//! Most borders are listed alike by both sides, and a hash table finds those. An R-tree then brings
//! together the nearby segments of regions that are not yet known to be neighbours, and last the
//! polygons that may lie inside others.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::Map;
use super::contact::{Contact, Rounding};
use super::shape::{Bounds, Run, Shape};
use crate::svg::Point;
use crate::{Budget, Stop};

/// What the table of segments takes for each, at most.
const SEGMENT_BYTES: usize = 128;
/// A region with so few decimals may be drawn on round numbers, and not be rounded at all.
const ROUND_NUMBERS: f64 = 0.005;
/// A share of a polygon's height at which a simple figure is unlikely to have a corner.
const OFF_CENTER: f64 = 0.4937;

/// The regions that list each segment.
type Listings = FxHashMap<[u64; 4], SmallVec<[u32; 2]>>;
type Index = RTree<GeomWithData<Rectangle<[f64; 2]>, (usize, usize)>>;

/// One polygon of a region.
struct Part<'a> {
    region: u32,
    shape: Shape<'a>,
    /// For each ring, whether another region lists each segment too.
    is_shared: Vec<Vec<bool>>,
    rounding: Rounding,
}

struct Neighbors<'a> {
    pairs: FxHashSet<(u32, u32)>,
    counts_corners: bool,
    budget: &'a Budget,
}

/// The pairs of neighbours, in order. With `counts_corners`, meeting at a point is enough.
pub(in crate::coloring) fn neighbors(
    map: &Map,
    counts_corners: bool,
    budget: &Budget,
) -> Result<Vec<(u32, u32)>, Stop> {
    budget.reserve(map.points().count() * SEGMENT_BYTES)?;
    let mut neighbors = Neighbors { pairs: FxHashSet::default(), counts_corners, budget };
    let listings = neighbors.join_listed_alike(map)?;
    let parts = parts(map, &listings);
    drop(listings);
    neighbors.join_nearby(&parts)?;
    neighbors.join_enclosed(&parts)?;
    let mut pairs = Vec::from_iter(neighbors.pairs);
    pairs.sort_unstable();
    Ok(pairs)
}

/// The same in both directions, and on both sides of longitude 180.
fn key(segment: &[Point]) -> [u64; 4] {
    let turn = if segment[0].0 == -180.0 && segment[1].0 == -180.0 { 360.0 } else { 0.0 };
    let [a, b] = [segment[0], segment[1]].map(|(x, y)| [(x + turn).to_bits(), (y + 0.0).to_bits()]);
    let (a, b) = (a.min(b), a.max(b));
    [a[0], a[1], b[0], b[1]]
}

fn parts<'a>(map: &'a Map, listings: &Listings) -> Vec<Part<'a>> {
    let units: Vec<_> = map.regions.iter().map(super::Region::decimal_unit).collect();
    let finest = units.iter().copied().fold(1.0, f64::min);
    let magnitude = map.points().map(|(x, y)| x.abs().max(y.abs())).fold(0.0, f64::max);
    let (grid, is_geographic) = (map.grid.unwrap_or((finest, finest)), map.is_geographic());
    let mut parts = Vec::new();
    for ((region, own), unit) in (0..).zip(&map.regions).zip(units) {
        let own_step = if unit < ROUND_NUMBERS { unit } else { 0.0 };
        let grid = (grid.0.max(own_step), grid.1.max(own_step));
        let coarse = unit.max(magnitude * f64::from(f32::EPSILON));
        let rounding = Rounding { grid, coarse, noise: 64.0 * magnitude * f64::EPSILON };
        for polygon in &own.polygons {
            let is_shared = |ring: &Vec<Point>| {
                ring.windows(2).map(|segment| listings[&key(segment)].len() > 1).collect()
            };
            let (shape, is_shared) =
                (Shape::flattened(polygon, is_geographic), polygon.iter().map(is_shared).collect());
            parts.push(Part { region, shape, is_shared, rounding });
        }
    }
    parts.retain(|part| !part.shape.runs.is_empty());
    parts
}

fn envelope(Bounds { low, high }: Bounds) -> AABB<[f64; 2]> {
    AABB::from_corners([low.0, low.1], [high.0, high.1])
}

fn index(items: impl Iterator<Item = (Bounds, (usize, usize))>) -> Index {
    RTree::bulk_load(
        items.map(|(bounds, item)| GeomWithData::new(envelope(bounds).into(), item)).collect(),
    )
}

impl Neighbors<'_> {
    fn are_joined(&self, a: u32, b: u32) -> bool {
        a == b || self.pairs.contains(&(a.min(b), a.max(b)))
    }

    fn join(&mut self, a: u32, b: u32) {
        self.pairs.insert((a.min(b), a.max(b)));
    }

    fn join_listed_alike(&mut self, map: &Map) -> Result<Listings, Stop> {
        let mut listings = Listings::default();
        for (region, own) in (0..).zip(&map.regions) {
            for segment in own.polygons.iter().flatten().flat_map(|ring| ring.windows(2)) {
                let others = listings.entry(key(segment)).or_default();
                if others.last() != Some(&region) {
                    others.iter().for_each(|&other| self.join(other, region));
                    others.push(region);
                }
            }
            self.budget.check()?;
        }
        Ok(listings)
    }

    fn join_nearby(&mut self, parts: &[Part]) -> Result<(), Stop> {
        let runs = || {
            parts.iter().enumerate().flat_map(|(at, part)| {
                part.shape
                    .runs
                    .iter()
                    .enumerate()
                    .map(move |(number, run)| (part.padded(run.bounds), (at, number)))
            })
        };
        let index = index(runs());
        for (bounds, (at, number)) in runs() {
            self.budget.check()?;
            let (a, run) = (&parts[at], &parts[at].shape.runs[number]);
            for (other, number) in
                index.locate_in_envelope_intersecting(&envelope(bounds)).map(|found| found.data)
            {
                let b = &parts[other];
                if at < other
                    && !self.are_joined(a.region, b.region)
                    && self.runs_meet((a, run), (b, &b.shape.runs[number]))
                {
                    self.join(a.region, b.region);
                }
            }
        }
        Ok(())
    }

    fn runs_meet(&self, (a, first): (&Part, &Run), (b, second): (&Part, &Run)) -> bool {
        let rounding = a.rounding.or(b.rounding);
        let own = a.segments_near(first, b.padded(second.bounds));
        let others = b.segments_near(second, a.padded(first.bounds));
        let meet = |&(s, s_is_shared): &([Point; 2], bool),
                    &(t, t_is_shared): &([Point; 2], bool)| {
            // What lies beyond a shared segment is known, so no gap beside it is due to rounding.
            match rounding.contact(s, t, !s_is_shared && !t_is_shared) {
                Contact::None => false,
                Contact::Border => true,
                Contact::Point => {
                    self.counts_corners
                        || (!(s_is_shared && t_is_shared) && (enters(s, b) || enters(t, a)))
                }
            }
        };
        own.iter().any(|s| {
            let bounds = a.padded(Bounds::of(s.0));
            others.iter().any(|t| bounds.meets(b.padded(Bounds::of(t.0))) && meet(s, t))
        })
    }

    /// A polygon may lie inside another that has no hole for it.
    fn join_enclosed(&mut self, parts: &[Part]) -> Result<(), Stop> {
        let index = index(parts.iter().enumerate().map(|(at, part)| (part.shape.bounds, (at, 0))));
        for inner in parts {
            self.budget.check()?;
            let Some((point, _)) = inner.shape.widest_span(OFF_CENTER) else { continue };
            for found in index.locate_in_envelope_intersecting(&envelope(Bounds::of([point]))) {
                let outer = &parts[found.data.0];
                if !self.are_joined(inner.region, outer.region) && outer.shape.contains(point) {
                    self.join(inner.region, outer.region);
                }
            }
        }
        Ok(())
    }
}

/// Whether a segment that touches a polygon's border runs inside it, as after crossing at a corner.
fn enters([a, b]: [Point; 2], part: &Part) -> bool {
    let along = |share: f64| (a.0 + share * (b.0 - a.0), a.1 + share * (b.1 - a.1));
    [0.0625, 0.9375].into_iter().any(|share| part.shape.contains(along(share)))
}

impl Part<'_> {
    /// The bounds of some of its segments, with room for what they may be in contact with.
    fn padded(&self, bounds: Bounds) -> Bounds {
        bounds.padded(self.rounding.reach(bounds.size().0 + bounds.size().1))
    }

    /// Each with whether it is shared. Those that only close a ring round a pole are left out.
    fn segments_near(&self, run: &Run, bounds: Bounds) -> SmallVec<[([Point; 2], bool); 16]> {
        let segments = run.segments.clone().filter_map(|at| {
            Some((self.shape.segment(run.ring, at), *self.is_shared[run.ring].get(at)?))
        });
        segments.filter(|&(ends, _)| self.padded(Bounds::of(ends)).meets(bounds)).collect()
    }
}

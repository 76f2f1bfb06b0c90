//! A polygon laid flat, with its border cut into short runs that an index can find.

use std::borrow::Cow;
use std::ops::Range;

use super::{Polygon, Ring};
use crate::arrange::Arrange;
use crate::svg::Point;

/// The most segments in a run.
const RUN: usize = 16;

#[derive(Clone, Copy)]
pub(in crate::coloring) struct Bounds {
    pub(in crate::coloring) low: Point,
    pub(in crate::coloring) high: Point,
}

impl Bounds {
    pub(in crate::coloring) fn of(points: impl IntoIterator<Item = Point>) -> Self {
        let empty = Self { low: (f64::MAX, f64::MAX), high: (f64::MIN, f64::MIN) };
        points.into_iter().fold(empty, |Self { low, high }, (x, y)| Self {
            low: (low.0.min(x), low.1.min(y)),
            high: (high.0.max(x), high.1.max(y)),
        })
    }

    pub(in crate::coloring) fn size(self) -> Point {
        (self.high.0 - self.low.0, self.high.1 - self.low.1)
    }

    pub(super) fn padded(self, by: f64) -> Self {
        Self { low: (self.low.0 - by, self.low.1 - by), high: (self.high.0 + by, self.high.1 + by) }
    }

    pub(super) fn meets(self, other: Self) -> bool {
        self.low.0 <= other.high.0
            && other.low.0 <= self.high.0
            && self.low.1 <= other.high.1
            && other.low.1 <= self.high.1
    }
}

/// Consecutive segments of one ring.
pub(super) struct Run {
    pub(super) ring: usize,
    pub(super) segments: Range<usize>,
    pub(super) bounds: Bounds,
}

pub(in crate::coloring) struct Shape<'a> {
    pub(in crate::coloring) rings: Cow<'a, [Ring]>,
    pub(in crate::coloring) bounds: Bounds,
    pub(super) runs: Vec<Run>,
}

impl<'a> Shape<'a> {
    pub(in crate::coloring) fn new(rings: Cow<'a, [Ring]>) -> Self {
        let mut runs = Vec::new();
        for (ring, points) in rings.iter().enumerate() {
            let count = points.len().saturating_sub(1);
            for start in (0..count).step_by(RUN) {
                let segments = start..count.min(start + RUN);
                let bounds = Bounds::of(points[start..=segments.end].iter().copied());
                runs.push(Run { ring, segments, bounds });
            }
        }
        let bounds = Bounds::of(runs.iter().flat_map(|run| [run.bounds.low, run.bounds.high]));
        Self { rings, bounds, runs }
    }

    /// On the globe, a ring that steps across longitude 180 goes on past it. Its points keep their
    /// places in it, and any that close it round a pole come last.
    pub(super) fn flattened(polygon: &'a Polygon, is_geographic: bool) -> Self {
        if !is_geographic
            || !polygon.iter().any(|ring| ring.windows(2).any(|step| wraps(step[0], step[1])))
        {
            return Self::new(Cow::Borrowed(polygon));
        }
        let mut rings: Vec<_> = polygon.iter().map(unwrapped).collect();
        let mut center = 0.0;
        for (at, ring) in rings.iter_mut().enumerate() {
            let mean = ring.iter().map(|point| point.0).sum::<f64>() / ring.len() as f64;
            let shift = ((center - mean) / 360.0).round() * 360.0;
            ring.iter_mut().for_each(|point| point.0 += shift);
            center = if at == 0 { mean + shift } else { center };
        }
        Self::new(rings.into())
    }

    pub(super) fn segment(&self, ring: usize, at: usize) -> [Point; 2] {
        [self.rings[ring][at], self.rings[ring][at + 1]]
    }

    /// Where the border crosses the line at height `y`.
    fn crossings(&self, y: f64) -> impl Iterator<Item = f64> {
        let runs =
            self.runs.iter().filter(move |run| run.bounds.low.1 <= y && y <= run.bounds.high.1);
        let segments =
            runs.flat_map(|run| run.segments.clone().map(|at| self.segment(run.ring, at)));
        segments
            .filter(move |[a, b]| (a.1 > y) != (b.1 > y))
            .map(move |[a, b]| a.0 + (y - a.1) / (b.1 - a.1) * (b.0 - a.0))
    }

    pub(in crate::coloring) fn contains(&self, (x, y): Point) -> bool {
        self.crossings(y).filter(|&crossing| crossing > x).count() % 2 == 1
    }

    /// The middle and the length of the widest stretch inside it, at a `share` of its height.
    pub(in crate::coloring) fn widest_span(&self, share: f64) -> Option<(Point, f64)> {
        let y = self.bounds.low.1 + share * self.bounds.size().1;
        let mut crossings: Vec<_> = self.crossings(y).collect();
        crossings.arrange_by(f64::total_cmp);
        let spans = crossings
            .chunks_exact(2)
            .map(|ends| (((ends[0] + ends[1]) / 2.0, y), ends[1] - ends[0]));
        spans.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|span| span.1 > 0.0)
    }
}

/// A step of the full 360 degrees is the side of a band round the globe.
fn wraps(a: Point, b: Point) -> bool {
    a.0.abs().min(b.0.abs()) > 170.0 && (340.0..359.999_999).contains(&(a.0 - b.0).abs())
}

fn unwrapped(ring: &Ring) -> Ring {
    let mut points = ring.clone();
    for at in 1..points.len() {
        points[at].0 += ((points[at - 1].0 - points[at].0) / 360.0).round() * 360.0;
    }
    if let [first, .., last] = points[..]
        && (first.0 - last.0).abs() > 180.0
    {
        let pole = 90.0_f64.copysign(first.1);
        points.extend([(last.0, pole), (first.0, pole), first]);
    }
    points
}

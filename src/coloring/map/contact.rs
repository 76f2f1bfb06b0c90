//! How two segments of different regions meet, if their ends have been rounded.
//!
//! A gap is put down to rounding only if it is no more than rounding can make, and also small beside
//! the stretch along which it runs. So whole coordinates do not close a gap of 1.

use crate::svg::Point;

/// The least ratio of a stretch to a gap that sure rounding can have made.
const LENGTH_TO_GAP: f64 = 20.0;
/// The same for a gap that needs round numbers to be rounded ones, or to have only 32 bits.
const LENGTH_TO_COARSE_GAP: f64 = 2000.0;
/// Rounding may push a corner this share of a segment's length into a region that it only touches.
const POKE: f64 = 0.01;

/// How far the coordinates of two regions may be off.
#[derive(Clone, Copy)]
pub(super) struct Rounding {
    /// The steps in x and y to which they have surely been rounded.
    pub(super) grid: Point,
    /// A step to which they may have been rounded.
    pub(super) coarse: f64,
    /// The error of our own arithmetic.
    pub(super) noise: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Contact {
    None,
    Point,
    /// They run together for a stretch, or cross.
    Border,
}

impl Rounding {
    /// The worse of the two.
    pub(super) fn or(self, other: Self) -> Self {
        let grid = (self.grid.0.max(other.grid.0), self.grid.1.max(other.grid.1));
        Self { grid, coarse: self.coarse.max(other.coarse), ..self }
    }

    /// No segment further than this from one of this length has any contact with it.
    pub(super) fn reach(self, length: f64) -> f64 {
        (2.0 * self.coarse.max(self.grid.0).max(self.grid.1)).min(length / LENGTH_TO_GAP)
            + self.noise
    }

    /// Unless `closes_gaps`, rounding excuses only a slight crossing, and no gap.
    pub(super) fn contact(self, a: [Point; 2], b: [Point; 2], closes_gaps: bool) -> Contact {
        let (a, b) = (Segment::new(a), Segment::new(b));
        let (long, short) = if a.length >= b.length { (a, b) } else { (b, a) };
        // Two points that are rounded apart end up less than a step from each other.
        let step =
            0.999 * (self.grid.0 * long.direction.1.abs() + self.grid.1 * long.direction.0.abs());
        let poke = step.min(POKE * short.length).max(self.noise);
        let (ends, other_ends) =
            (short.ends.map(|end| long.locate(end)), long.ends.map(|end| short.locate(end)));
        let cross_by = |depth: f64| {
            [ends, other_ends]
                .iter()
                .all(|[p, q]| p.1 * q.1 < 0.0 && p.1.abs().min(q.1.abs()) > depth)
        };
        let allowed = |fine: f64, length: f64| {
            let coarse = (2.0 * self.coarse).min(length / LENGTH_TO_COARSE_GAP);
            if closes_gaps { fine.max(coarse).max(self.noise) } else { self.noise }
        };
        let (stretch, gap) = long.stretch_beside(ends);
        let least_stretch =
            (2.0 * self.grid.0.max(self.grid.1)).min(short.length * POKE / 10.0).max(self.noise);
        if cross_by(poke)
            || (stretch > least_stretch
                && gap <= allowed(step.min(stretch / LENGTH_TO_GAP), stretch))
        {
            return Contact::Border;
        }
        let near = allowed(poke, short.length);
        let touches = |segment: Segment, ends: [Point; 2]| {
            ends.iter().any(|&end| segment.distance(end) <= near)
        };
        if cross_by(self.noise) || touches(long, ends) || touches(short, other_ends) {
            Contact::Point
        } else {
            Contact::None
        }
    }
}

#[derive(Clone, Copy)]
struct Segment {
    ends: [Point; 2],
    length: f64,
    direction: Point,
}

impl Segment {
    fn new(ends @ [a, b]: [Point; 2]) -> Self {
        let (dx, dy) = (b.0 - a.0, b.1 - a.1);
        let length = (dx * dx + dy * dy).sqrt();
        Self { ends, length, direction: (dx / length, dy / length) }
    }

    /// How far along the segment a point is, and how far to its left.
    fn locate(self, (x, y): Point) -> Point {
        let ((dx, dy), (x, y)) = (self.direction, (x - self.ends[0].0, y - self.ends[0].1));
        (x * dx + y * dy, y * dx - x * dy)
    }

    /// From a point that has been located.
    fn distance(self, (along, aside): Point) -> f64 {
        let beyond = along - along.max(0.0).min(self.length);
        (beyond * beyond + aside * aside).sqrt()
    }

    /// For how long the segment between two located points runs beside this one, and the widest gap.
    fn stretch_beside(self, [p, q]: [Point; 2]) -> (f64, f64) {
        let (start, end) = (p.0.min(q.0).max(0.0), p.0.max(q.0).min(self.length));
        let gap = |along: f64| (p.1 + (along - p.0) / (q.0 - p.0) * (q.1 - p.1)).abs();
        (end - start, gap(start).max(gap(end)))
    }
}

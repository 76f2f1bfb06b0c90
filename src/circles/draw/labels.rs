//! Places for names, in pixels: of a few candidates, the one that is farthest from all ink so far.

use std::f64::consts::TAU;

use crate::svg::{Font, Point, Svg};

const DIRECTIONS: u8 = 16;
/// More room than this is no better.
const ENOUGH: f64 = 14.0;

#[derive(Default)]
pub(super) struct Ink {
    /// A dot or a name is a short stroke.
    pub(super) strokes: Vec<[Point; 2]>,
    pub(super) circles: Vec<(Point, f64)>,
}

/// Candidates at this distance all round a point, from the upper right on.
pub(super) fn round((x, y): Point, distance: f64) -> impl Iterator<Item = Point> {
    let angles =
        (0..DIRECTIONS).map(|step| TAU * (0.125 + f64::from(step) / f64::from(DIRECTIONS)));
    angles.map(move |angle| (x + distance * angle.cos(), y - distance * angle.sin()))
}

impl Ink {
    pub(super) fn add_path(&mut self, path: &[Point]) {
        self.strokes.extend(path.windows(2).map(|pair| [pair[0], pair[1]]));
    }

    /// Writes a name at the first of the best candidates.
    pub(super) fn write(
        &mut self,
        svg: &mut Svg,
        name: &str,
        font: Font,
        candidates: impl Iterator<Item = Point>,
    ) {
        let half = (font.width_of(name) / 2.0 - 4.0).max(0.0);
        let room = |(x, y): Point| {
            let along = [-1.0, -0.5, 0.0, 0.5, 1.0].map(|share| self.room((x + share * half, y)));
            along.into_iter().fold(ENOUGH, f64::min)
        };
        let best =
            candidates.map(|at| (room(at), at)).reduce(|a, b| if b.0 > a.0 + 0.1 { b } else { a });
        let Some((_, (x, y))) = best else { return };
        svg.text((x, y), name, font);
        self.strokes.extend(
            [-5.0, 5.0].map(|rise| [(x - half - 4.0, y + rise), (x + half + 4.0, y + rise)]),
        );
    }

    fn room(&self, (x, y): Point) -> f64 {
        let from_stroke = |&[a, b]: &[Point; 2]| {
            let (dx, dy) = (b.0 - a.0, b.1 - a.1);
            let share =
                (((x - a.0) * dx + (y - a.1) * dy) / (dx * dx + dy * dy + 1e-9)).clamp(0.0, 1.0);
            (x - a.0 - share * dx).hypot(y - a.1 - share * dy)
        };
        let from_circle =
            |&(center, radius): &(Point, f64)| ((x - center.0).hypot(y - center.1) - radius).abs();
        self.strokes
            .iter()
            .map(from_stroke)
            .chain(self.circles.iter().map(from_circle))
            .fold(f64::MAX, f64::min)
    }
}

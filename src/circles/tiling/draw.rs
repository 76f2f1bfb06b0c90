//! Pictures of packings: the plane with one period outlined and triangulated, and an atlas of many.
//!
//! A period is written once and then stamped, which keeps the files small.

use super::check::neighbors;
use super::period::Period;
use super::vector::Vector;
use super::verdict::Tiling;
use crate::svg::{Color, Font, Paint, Point, Svg};

const PAGE: Point = (960.0, 540.0);
/// The least and the greatest radius of the large disc on the page.
const PAGE_SCALES: [f64; 2] = [42.0, 90.0];
const PANEL: Point = (200.0, 160.0);
const PANEL_SCALES: [f64; 2] = [14.0, 40.0];
const CAPTION_HEIGHT: f64 = 42.0;
const MARGIN: f64 = 12.0;

const HOLES: Color = Color(0x10202e);
/// From the largest size down: each is lighter than the last, so they differ in grey too.
const DISCS: [Color; 3] = [Color(0x1f7fb8), Color(0xee7733), Color(0xffe066)];

pub(super) fn plane(tiling: &Tiling) -> String {
    let radii = tiling.radii[1..].iter().map(|radius| format!("{radius:.4}"));
    let title =
        format!("A compact packing by discs of radii 1, {}", radii.collect::<Vec<_>>().join(", "));
    let mut svg = Svg::new(PAGE.0, PAGE.1, &title);
    let view = View::new(&tiling.period, PAGE, PAGE_SCALES);
    view.paint(&mut svg, tiling, 0);
    for ends in contacts_in_cell(tiling) {
        svg.polyline(&ends.map(|end| view.place(end)), Paint::stroke(Color::WHITE, 1.0));
    }
    svg.finish()
}

/// A panel for each packing, with its number and radii.
pub(super) fn atlas(tilings: &[Tiling]) -> String {
    let columns = (tilings.len() as f64).sqrt().ceil().max(1.0) as usize;
    let step = (PANEL.0 + MARGIN, PANEL.1 + CAPTION_HEIGHT + MARGIN);
    let corner =
        |column: usize, row: usize| (MARGIN + column as f64 * step.0, MARGIN + row as f64 * step.1);
    let (width, height) = corner(columns, tilings.len().div_ceil(columns));
    let mut svg = Svg::new(width, height, "An atlas of compact packings");
    for (number, tiling) in tilings.iter().enumerate() {
        let (x, y) = corner(number % columns, number / columns);
        let view = View::new(&tiling.period, PANEL, PANEL_SCALES);
        svg.window((x, y), PANEL, |svg| view.paint(svg, tiling, number));
        let radii = tiling.sizes.iter().zip(&tiling.radii).skip(1);
        let radii: Vec<_> = radii.map(|(name, radius)| format!("{name} ≈ {radius:.4}")).collect();
        let density = std::f64::consts::PI * tiling.density_over_pi.to_f64();
        let (middle, top, font) = (x + PANEL.0 / 2.0, y + PANEL.1, Font::new(12.0));
        svg.text((middle, top + 13.0), &format!("{}. {}", number + 1, radii.join(", ")), font);
        svg.text(
            (middle, top + 30.0),
            &format!("density ≈ {density:.4}"),
            font.colored(Color::GREY),
        );
    }
    svg.finish()
}

/// A rectangle at the origin of the picture, with one period in its middle.
struct View {
    size: Point,
    scale: f64,
    /// The point of the plane that is in the middle.
    middle: Vector,
}

impl View {
    /// About three periods fit each way, and one always does.
    fn new(period: &Period, size: Point, [least, greatest]: [f64; 2]) -> Self {
        let [u, v] = period.lattice;
        let fitting = f64::min(size.0 / (u.x + v.x.abs()), size.1 / v.y);
        let scale = (fitting / 3.0).clamp(least, greatest).min(0.9 * fitting);
        Self { size, scale, middle: (u + v) * 0.5 }
    }

    fn place(&self, point: Vector) -> Point {
        let offset = (point - self.middle) * self.scale;
        (self.size.0 / 2.0 + offset.x, self.size.1 / 2.0 - offset.y)
    }

    fn paint(&self, svg: &mut Svg, tiling: &Tiling, motif: usize) {
        let (period, scale) = (&tiling.period, self.scale);
        svg.rectangle((0.0, 0.0), self.size, Paint::fill(HOLES));
        svg.define(motif, |svg| {
            for disc in &period.discs {
                let radius = tiling.radii[disc.size] * scale;
                let color =
                    DISCS.get(disc.size).copied().unwrap_or_else(|| Color::nth(disc.size - 1));
                let paint =
                    Paint::fill(color).outlined(HOLES, f64::min(scale / 40.0, radius / 4.0));
                svg.circle((disc.center.x * scale, -disc.center.y * scale), radius, paint);
            }
        });
        let [u, v] = period.lattice;
        // A copy may show if it is shifted by no more than this.
        let reach_x = (self.size.0 / scale + u.x + v.x.abs()) / 2.0 + 1.0;
        let reach_y = (self.size.1 / scale + v.y) / 2.0 + 1.0;
        let rows = (reach_y / v.y) as i32;
        for row in -rows..=rows {
            let [first, last] = [-reach_x, reach_x].map(|x| (x - f64::from(row) * v.x) / u.x);
            for column in first.ceil() as i32..=last.floor() as i32 {
                svg.stamp(motif, self.place(period.shift([column, row])));
            }
        }
        let cell = [Vector::default(), u, u + v, v].map(|corner| self.place(corner));
        svg.polygon(&cell, Paint::stroke(Color::WHITE, self.size.1.sqrt() / 7.0));
    }
}

/// The segments between the centres of discs that touch, as far as they lie in the outlined period.
fn contacts_in_cell(Tiling { period, radii, .. }: &Tiling) -> Vec<[Vector; 2]> {
    let mut segments = Vec::new();
    for (number, disc) in period.discs.iter().enumerate() {
        let ring = neighbors(period, radii, number).unwrap_or_default();
        for (other, steps) in ring.into_iter().filter(|&neighbor| neighbor > (number, [0, 0])) {
            let ends = [disc.center, period.discs[other].center + period.shift(steps)];
            let shifts = (-2..=2).flat_map(|i| (-2..=2).map(move |j| period.shift([i, j])));
            segments
                .extend(shifts.filter_map(|shift| clipped(ends.map(|end| end + shift), period)));
        }
    }
    segments
}

/// The part of a segment that is inside the period's parallelogram, by Liang and Barsky's method.
fn clipped([from, to]: [Vector; 2], period: &Period) -> Option<[Vector; 2]> {
    let (mut entry, mut exit) = (0.0, 1.0);
    let [start, step] = [from, to - from].map(|vector| vector.coordinates(period.lattice));
    for (start, step) in start.into_iter().zip(step) {
        // The margin drops a segment that only runs along the outline.
        let [a, b] = [1e-6, 1.0 - 1e-6].map(|side| (side - start) / step);
        (entry, exit) = (a.min(b).max(entry), a.max(b).min(exit));
    }
    (entry < exit).then(|| [entry, exit].map(|part| from + (to - from) * part))
}

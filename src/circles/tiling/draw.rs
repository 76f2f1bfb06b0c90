//! Pictures of packings: the plane with one period outlined, and an atlas of many.
//!
//! A period is written once and then stamped, which keeps the files small.

use super::vector::Vector;
use super::verdict::Tiling;
use crate::svg::{Color, Font, Paint, Point, Svg};

const PAGE: Point = (960.0, 540.0);
/// The least and the greatest radius of the large disc on the page.
const PAGE_SCALES: [f64; 2] = [30.0, 80.0];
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
    paint(&mut svg, tiling, 0, PAGE, PAGE_SCALES);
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
        svg.window((x, y), PANEL, |svg| paint(svg, tiling, number, PANEL, PANEL_SCALES));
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

/// Fills a rectangle at the origin, with the outlined period in its middle.
fn paint(svg: &mut Svg, tiling: &Tiling, motif: usize, (width, height): Point, scales: [f64; 2]) {
    let period = &tiling.period;
    let [u, v] = period.lattice;
    let fitting = f64::min(width / (u.x + v.x.abs()), height / v.y);
    // About three periods fit each way, and one always does.
    let scale = (fitting / 3.0).clamp(scales[0], scales[1]).min(0.9 * fitting);
    let scaled = |w: Vector| (w.x * scale, -w.y * scale);
    let middle = (u + v) * 0.5;
    let on_page = |w: Vector| {
        let (x, y) = scaled(w - middle);
        (x + width / 2.0, y + height / 2.0)
    };
    svg.rectangle((0.0, 0.0), (width, height), Paint::fill(HOLES));
    svg.define(motif, |svg| {
        for disc in &period.discs {
            let radius = tiling.radii[disc.size] * scale;
            let color = DISCS.get(disc.size).copied().unwrap_or_else(|| Color::nth(disc.size - 1));
            let paint = Paint::fill(color).outlined(HOLES, f64::min(scale / 40.0, radius / 4.0));
            svg.circle(scaled(disc.center), radius, paint);
        }
    });
    // A copy shows if its middle is within these distances of the page's.
    let reach_x = (width / scale + u.x + v.x.abs()) / 2.0 + 1.0;
    let reach_y = (height / scale + v.y) / 2.0 + 1.0;
    let rows = (reach_y / v.y) as i32;
    for row in -rows..=rows {
        let [first, last] = [-reach_x, reach_x].map(|x| (x - f64::from(row) * v.x) / u.x);
        for column in first.ceil() as i32..=last.floor() as i32 {
            svg.stamp(motif, on_page(period.shift([column, row])));
        }
    }
    let cell = [Vector::default(), u, u + v, v].map(on_page);
    svg.polygon(&cell, Paint::stroke(Color::WHITE, height.sqrt() / 8.0));
}

//! A map in SVG: each region filled with its colour, and named where the name fits inside it.

use super::legend::Legend;
use super::{MARGIN, Picture};
use crate::arrange::Arrange;
use crate::coloring::map::shape::Shape;
use crate::coloring::map::{Map, projection};
use crate::svg::{Color, Font, Paint, Point, Svg};
use crate::text::counted;

/// The longer side of the map.
const PAGE: f64 = 960.0;
/// A name is set in the largest of these that fits.
const FONT_SIZES: [f64; 3] = [14.0, 11.0, 8.0];
/// The shares of a polygon's height at which a name is tried.
const HEIGHTS: [f64; 7] = [0.5, 0.42, 0.58, 0.33, 0.67, 0.22, 0.78];

pub(super) fn svg(picture: &Picture, map: &Map) -> String {
    let (regions, size) = projection::laid_out(map, PAGE);
    let legend = Legend::new(picture, size.0);
    let width = size.0.max(legend.width) + 2.0 * MARGIN;
    let on_page = |(x, y): Point| (x + (width - size.0) / 2.0, y + MARGIN);
    let title = format!("A map of {}", counted(regions.len(), "region", "regions"));
    let mut svg = Svg::new(width, size.1 + legend.height() + 2.0 * MARGIN, &title);
    let outline = (8.0 / (regions.len() as f64).sqrt()).clamp(0.1, 1.0);
    let fill =
        |region| picture.vertex_color(region).map_or(Color::WHITE, |color| picture.paint(color));
    // The small go last, so that an enclave shows even if there is no hole for it.
    let area = |shape: &Shape| shape.bounds.size().0 * shape.bounds.size().1;
    let largest = |region: usize| {
        regions[region]
            .iter()
            .filter(|shape| area(shape).is_finite())
            .max_by(|a, b| area(a).total_cmp(&area(b)))
    };
    let mut order: Vec<_> =
        (0..regions.len()).filter_map(|region| Some((region, largest(region)?))).collect();
    order.arrange_by(|a, b| area(b.1).total_cmp(&area(a.1)));
    for &(region, _) in &order {
        let rings = regions[region]
            .iter()
            .flat_map(|shape| shape.rings.iter())
            .filter(|ring| ring.len() > 1);
        let rings: Vec<Vec<_>> =
            rings.map(|ring| ring[1..].iter().copied().map(on_page).collect()).collect();
        svg.region(
            &rings,
            picture.problem.name(region),
            Paint::fill(fill(region)).outlined(Color::INK, outline),
        );
    }
    for (region, shape) in order {
        let name = picture.problem.name(region);
        let labels = match picture.vertex_color(region).filter(|_| legend.needs_numbers()) {
            Some(color) => vec![format!("{name}: {}", color + 1), (color + 1).to_string()],
            None => vec![name.into()],
        };
        if let Some((label, (at, font))) =
            labels.iter().find_map(|label| Some((label, place(label, shape)?)))
        {
            svg.text(on_page(at), label, font.colored(fill(region).contrast()));
        }
    }
    legend.draw(picture, ((width - legend.width) / 2.0, size.1 + 2.0 * MARGIN), &mut svg);
    svg.finish()
}

/// Where and how a label fits inside a polygon.
fn place(label: &str, shape: &Shape) -> Option<(Point, Font)> {
    FONT_SIZES.into_iter().find_map(|size| {
        let font = Font::new(size);
        let (width, height) = (font.width_of(label), 0.8 * size);
        let fits = |&((x, y), room): &(Point, f64)| {
            let corners = [-0.45, 0.0, 0.45]
                .into_iter()
                .flat_map(|dx| [-0.5, 0.5].map(|dy| (x + dx * width, y + dy * height)));
            room > width && corners.into_iter().all(|corner| shape.contains(corner))
        };
        let heights = HEIGHTS.into_iter().filter(|_| shape.bounds.size().0 > width);
        heights.filter_map(|share| shape.widest_span(share)).find(fits).map(|(at, _)| (at, font))
    })
}

//! The graph in SVG: a labelled disc or pill for each vertex, and a legend of the colours.

use super::layout::{bounds, layout};
use super::legend::Legend;
use super::{FONT_SIZE, MARGIN, Picture};
use crate::arrange::Arrange;
use crate::coloring::problem::EdgeCopy;
use crate::coloring::read::entities;
use crate::groebner::split::Adjacency;
use crate::svg::{Color, Font, Paint, Point, Svg};
use crate::text::counted;
use crate::{Budget, InputError, Result};

const VERTEX_LIMIT: usize = 20_000;
const EDGE_LIMIT: usize = 500_000;
/// A larger graph has dots without labels.
const MOST_LABELLED: usize = 500;
const LONGEST_LABEL: usize = 24;

/// A vertex on the page: a disc, stretched sideways by `stretch` each way to hold its label.
struct Disc {
    center: Point,
    stretch: f64,
    label: String,
}

pub(crate) fn svg(picture: &Picture, budget: &Budget) -> Result<String> {
    if let Some(map) = picture.map() {
        return Ok(super::map::svg(picture, map));
    }
    let graph = &picture.problem.graph;
    if graph.node_count() > VERTEX_LIMIT || picture.problem.edge_copies().count() > EDGE_LIMIT {
        let cause = format!(
            "the graph is past the limit of {VERTEX_LIMIT} vertices and {EDGE_LIMIT} edges for a \
             picture"
        );
        return Err(InputError::new(cause)
            .with_fix("use --dot, and lay it out with Graphviz's sfdp")
            .into());
    }
    let radius = if graph.node_count() <= MOST_LABELLED { 15.0 } else { 5.0 };
    let mut discs = discs(picture, radius, budget);
    let corners = discs.iter().flat_map(|Disc { center: (x, y), stretch, .. }| {
        [(x - stretch - radius, y - radius), (x + stretch + radius, y + radius)]
    });
    let (low, size) = bounds(corners);
    let legend = Legend::new(picture, size.0);
    let width = size.0.max(legend.width) + 2.0 * MARGIN;
    for Disc { center, .. } in &mut discs {
        *center = (center.0 - low.0 + (width - size.0) / 2.0, center.1 - low.1 + MARGIN);
    }
    let title = format!("A graph with {}", counted(discs.len(), "vertex", "vertices"));
    let mut svg = Svg::new(width, size.1 + legend.height() + 2.0 * MARGIN, &title);
    draw_edges(picture, &discs, radius, &mut svg);
    for (vertex, disc) in discs.iter().enumerate() {
        disc.draw(
            picture.vertex_color(vertex).map_or(Color::WHITE, |color| picture.paint(color)),
            radius,
            &mut svg,
        );
        if let Some(color) = picture
            .vertex_color(vertex)
            .filter(|_| legend.needs_numbers() && !disc.label.is_empty())
        {
            badge(
                color,
                (disc.center.0 + disc.stretch + 0.9 * radius, disc.center.1 - 0.9 * radius),
                &mut svg,
            );
        }
    }
    legend.draw(picture, ((width - legend.width) / 2.0, size.1 + 2.0 * MARGIN), &mut svg);
    Ok(svg.finish())
}

fn discs(picture: &Picture, radius: f64, budget: &Budget) -> Vec<Disc> {
    let problem = picture.problem;
    let count = problem.graph.node_count();
    let given = (0..count).map(|vertex| picture.look(vertex)?.position.map(|(x, y)| (x, -y)));
    let edges = problem.edge_ends().map(|(a, b)| (a as u32, b as u32));
    let points = given
        .collect::<Option<_>>()
        .unwrap_or_else(|| layout(&Adjacency::new(count, edges), budget));
    let disc = |(vertex, center)| {
        let label = if count <= MOST_LABELLED { label(picture, vertex) } else { String::new() };
        let stretch = (Font::new(FONT_SIZE).width_of(&label) / 2.0 + 4.0 - radius).max(0.0);
        Disc { center, stretch: if stretch < 2.0 { 0.0 } else { stretch }, label }
    };
    let mut discs: Vec<Disc> = points.into_iter().enumerate().map(disc).collect();
    let scale = scale(picture, &discs, radius);
    discs.iter_mut().for_each(|disc| disc.center = (disc.center.0 * scale, disc.center.1 * scale));
    discs
}

/// The magnification at which an edge has a pleasant length and, within reason, no labels touch.
fn scale(picture: &Picture, discs: &[Disc], radius: f64) -> f64 {
    let offset =
        |a: &Disc, b: &Disc| ((a.center.0 - b.center.0).abs(), (a.center.1 - b.center.1).abs());
    let lengths = picture.problem.edge_ends().map(|(a, b)| offset(&discs[a], &discs[b]));
    let mut lengths: Vec<f64> =
        lengths.map(|(dx, dy)| dx.hypot(dy)).filter(|&length| length > 0.0).collect();
    lengths.arrange_by(f64::total_cmp);
    let (_, (width, height)) = bounds(discs.iter().map(|disc| disc.center));
    let spacing = width.max(height) / (discs.len() as f64).sqrt();
    let typical = lengths.get(lengths.len() / 2).copied().unwrap_or(if spacing > 0.0 {
        spacing
    } else {
        1.0
    });
    let pleasant = 7.0 * radius / typical;
    let clearance = 3.2 * radius;
    let needed = |a: &Disc, b: &Disc| {
        let (dx, dy) = offset(a, b);
        let sideways = (a.stretch + b.stretch + clearance) / dx;
        sideways.min(clearance / dy).min((a.stretch + b.stretch + clearance) / dx.hypot(dy))
    };
    let labelled = if discs.len() <= MOST_LABELLED { discs } else { &[] };
    let pairs = labelled
        .iter()
        .enumerate()
        .flat_map(|(at, a)| labelled[..at].iter().map(move |b| needed(a, b)));
    pairs.filter(|scale| scale.is_finite()).fold(pleasant, f64::max).min(10.0 * pleasant)
}

fn label(picture: &Picture, vertex: usize) -> String {
    let name = picture.problem.name(vertex);
    let label = match picture.dot_source() {
        Some(source) => {
            let own = picture.look(vertex).and_then(|look| look.label.as_deref());
            as_graphviz_shows(own.unwrap_or("\\N"), name, &source.title)
        }
        None => name.into(),
    };
    let label = label.split_whitespace().collect::<Vec<_>>().join(" ");
    match label.trim().char_indices().nth(LONGEST_LABEL) {
        Some((end, _)) => format!("{}…", &label.trim()[..end]),
        None => label.trim().into(),
    }
}

/// A label on one line, with its escapes and entities replaced.
fn as_graphviz_shows(label: &str, vertex: &str, graph: &str) -> String {
    let filled: Vec<_> =
        label.split("\\\\").map(|part| part.replace("\\G", graph).replace("\\N", vertex)).collect();
    let (filled, mut shown) = (filled.join("\\\\"), String::new());
    let mut characters = filled.chars();
    while let Some(c) = characters.next() {
        match c {
            '\\' => {
                shown.extend(characters.next().map(|c| if "nlr".contains(c) { ' ' } else { c }))
            }
            _ => shown.push(c),
        }
    }
    entities::decoded(&shown).into()
}

/// The points of an edge. Parallel edges bow out to both sides.
fn course(edge: EdgeCopy, discs: &[Disc], radius: f64) -> Vec<Point> {
    const STEPS: u32 = 16;
    let (from, to) = (discs[edge.ends.0].center, discs[edge.ends.1].center);
    let (dx, dy) = (to.0 - from.0, to.1 - from.1);
    let place = f64::from(edge.copy) - f64::from(edge.copies - 1) / 2.0;
    if place == 0.0 {
        return vec![from, to];
    }
    let bow = place * radius * (3.0 / f64::from(edge.copies - 1)).min(0.8) / dx.hypot(dy);
    let point = |step| {
        let along = f64::from(step) / f64::from(STEPS);
        let aside = 4.0 * along * (1.0 - along) * bow;
        (from.0 + along * dx - aside * dy, from.1 + along * dy + aside * dx)
    };
    (0..=STEPS).map(point).collect()
}

fn draw_edges(picture: &Picture, discs: &[Disc], radius: f64, svg: &mut Svg) {
    let problem = picture.problem;
    let is_dense = problem.graph.edge_count() > 4 * discs.len();
    let plain = if is_dense {
        Paint::stroke(Color::GREY.tint(0.3), 0.6)
    } else {
        Paint::stroke(Color(0x595959), radius / 12.0)
    };
    for (number, edge) in problem.edge_copies().enumerate() {
        let paint = picture
            .edge_color(number)
            .map_or(plain, |color| Paint::stroke(picture.paint(color), radius / 3.5));
        svg.polyline(&course(edge, discs, radius), paint);
    }
    for Disc { center: (x, y), .. } in problem.loops.iter().map(|&vertex| &discs[vertex as usize]) {
        svg.circle((*x, y - 1.2 * radius), 0.6 * radius, plain);
    }
}

fn badge(color: u32, at: Point, svg: &mut Svg) {
    svg.circle(at, 7.5, Paint::fill(Color::WHITE).outlined(Color::GREY, 0.6));
    svg.text(at, &(color + 1).to_string(), Font::new(8.5));
}

impl Disc {
    fn draw(&self, fill: Color, radius: f64, svg: &mut Svg) {
        let ((x, y), outline) = (self.center, radius / 12.0);
        if self.stretch == 0.0 {
            svg.circle(self.center, radius, Paint::fill(fill).outlined(Color::INK, outline));
        } else {
            // A thick line with round ends is a pill.
            for (color, width) in
                [(Color::INK, 2.0 * radius + outline), (fill, 2.0 * radius - outline)]
            {
                svg.line((x - self.stretch, y), (x + self.stretch, y), Paint::stroke(color, width));
            }
        }
        if !self.label.is_empty() {
            svg.text(self.center, &self.label, Font::new(FONT_SIZE).colored(fill.contrast()));
        }
    }
}

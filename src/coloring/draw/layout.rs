//! Where the vertices go, in units of about one edge: each component alone, then all on shelves.

use std::f64::consts::TAU;

use super::stress::{Stress, pull};
use crate::Budget;
use crate::arrange::Arrange;
use crate::groebner::split::Adjacency;
use crate::svg::Point;

/// Up to this many edges, several layouts are tried and the clearest is kept.
const FEW_EDGES: usize = 150;
const TRIES: u64 = 40;
/// Up to this many vertices, those that crowd each other are pushed apart.
const FEW_VERTICES: usize = 1000;
const NEAREST: f64 = 0.5;
const GAP: f64 = 0.8;

pub(super) fn layout(graph: &Adjacency, budget: &Budget) -> Vec<Point> {
    let mut components = graph.components(vec![true; graph.len()]);
    components.iter_mut().for_each(|component| component.sort_unstable());
    components.arrange_by_key(|component| std::cmp::Reverse(component.len()));
    let placed: Vec<_> =
        components.iter().map(|part| connected(&graph.restricted(part), budget)).collect();
    let sizes: Vec<Point> = placed.iter().map(|points| bounds(points.iter().copied()).1).collect();
    let area: f64 = sizes.iter().map(|(width, height)| (width + GAP) * (height + GAP)).sum();
    let shelf = sizes.iter().map(|size| size.0).fold(1.3 * area.sqrt(), f64::max);
    let (mut points, mut corner, mut tallest) =
        (vec![(0.0, 0.0); graph.len()], (0.0, 0.0), 0.0_f64);
    for (component, placed) in components.iter().zip(placed) {
        let (low, size) = bounds(placed.iter().copied());
        if corner.0 + size.0 > shelf {
            (corner, tallest) = ((0.0, corner.1 + tallest + GAP), 0.0);
        }
        for (&vertex, (x, y)) in component.iter().zip(placed) {
            points[vertex as usize] = (corner.0 + x - low.0, corner.1 + y - low.1);
        }
        (corner.0, tallest) = (corner.0 + size.0 + GAP, tallest.max(size.1));
    }
    points
}

/// The top left corner of the points, and their width and height.
pub(super) fn bounds(points: impl Iterator<Item = Point> + Clone) -> (Point, Point) {
    let low = points.clone().reduce(|a, b| (a.0.min(b.0), a.1.min(b.1))).unwrap_or_default();
    let high = points.reduce(|a, b| (a.0.max(b.0), a.1.max(b.1))).unwrap_or_default();
    (low, (high.0 - low.0, high.1 - low.1))
}

fn connected(graph: &Adjacency, budget: &Budget) -> Vec<Point> {
    let (vertices, edges) = (graph.len(), graph.pair_count());
    if vertices == 1 {
        return vec![(0.0, 0.0)];
    }
    // With most pairs joined there is no shape to show, and a circle keeps edges off vertices.
    if vertices > 6 && 4 * edges > vertices * vertices {
        let radius = (vertices as f64 * NEAREST / TAU).max(1.0);
        let angles = (0..vertices).map(|vertex| TAU * vertex as f64 / vertices as f64);
        return angles.map(|angle| (radius * angle.sin(), -radius * angle.cos())).collect();
    }
    let mut stress = Stress::new(graph);
    let is_worth_trying =
        |&seed: &u64| seed == 0 || (vertices > 3 && edges <= FEW_EDGES && budget.check().is_ok());
    let tries = (0..TRIES).take_while(is_worth_trying).map(|seed| {
        let points = spread(stress.place(seed, budget), budget);
        (if edges <= FEW_EDGES { clutter(graph, &points) } else { 0 }, points)
    });
    levelled(
        tries.min_by_key(|&(clutter, _)| clutter).map(|(_, points)| points).unwrap_or_default(),
    )
}

fn spread(mut points: Vec<Point>, budget: &Budget) -> Vec<Point> {
    let rounds = if points.len() <= FEW_VERTICES { 30 } else { 0 };
    for _ in (0..rounds).take_while(|&round| round < 5 || budget.check().is_ok()) {
        for (a, b) in (0..points.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
            let (dx, dy) = (points[a].0 - points[b].0, points[a].1 - points[b].1);
            if dx * dx + dy * dy < NEAREST * NEAREST {
                pull(&mut points, (a, b), NEAREST, 1.0);
            }
        }
    }
    points
}

/// Crossings, and at a higher price the edges that run through a vertex which is not theirs.
fn clutter(graph: &Adjacency, points: &[Point]) -> usize {
    let ends: Vec<_> =
        graph.pairs().map(|(a, b)| (points[a as usize], points[b as usize])).collect();
    let side =
        |(a, b): (Point, Point), p: Point| (b.0 - a.0) * (p.1 - a.1) - (b.1 - a.1) * (p.0 - a.0);
    let straddles = |line, (p, q)| side(line, p) * side(line, q) < -1e-9;
    let grazes = |(a, b): (Point, Point), p: Point| {
        let is_beside = (p.0 - a.0) * (p.0 - b.0) + (p.1 - a.1) * (p.1 - b.1) < -1e-9;
        is_beside && side((a, b), p).abs() < 0.2 * (b.0 - a.0).hypot(b.1 - a.1)
    };
    let of_edge = |(at, &edge): (usize, &(Point, Point))| {
        let crossings =
            ends[..at].iter().filter(|&&other| straddles(edge, other) && straddles(other, edge));
        crossings.count() + 4 * points.iter().filter(|&&point| grazes(edge, point)).count()
    };
    ends.iter().enumerate().map(of_edge).sum()
}

/// The points turned so that their long axis is horizontal.
fn levelled(points: Vec<Point>) -> Vec<Point> {
    let mean =
        |of: &dyn Fn(&Point) -> f64| points.iter().map(of).sum::<f64>() / points.len() as f64;
    let (x0, y0) = (mean(&|p| p.0), mean(&|p| p.1));
    let skew = mean(&|p| 2.0 * (p.0 - x0) * (p.1 - y0));
    let (sin, cos) =
        (skew.atan2(mean(&|p| (p.0 - x0).powi(2) - (p.1 - y0).powi(2))) / 2.0).sin_cos();
    points.iter().map(|(x, y)| (x * cos + y * sin, y * cos - x * sin)).collect()
}

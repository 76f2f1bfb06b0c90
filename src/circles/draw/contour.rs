//! Where a function of the plane changes sign, as polylines: marching squares.

use std::collections::BTreeMap;

use crate::arrange::Arrange;
use crate::svg::Point;

const CELLS: usize = 200;

/// Two neighbouring points of the grid, the lower first.
type GridEdge = [(usize, usize); 2];

/// The pieces of the curve `f = 0` within a box. A closed one ends where it starts.
pub(super) fn trace(f: &dyn Fn(Point) -> f64, [low, high]: [Point; 2]) -> Vec<Vec<Point>> {
    let at = |(i, j): (usize, usize)| {
        let [s, t] = [i, j].map(|steps| steps as f64 / CELLS as f64);
        (low.0 + s * (high.0 - low.0), low.1 + t * (high.1 - low.1))
    };
    let values: Vec<Vec<f64>> =
        (0..=CELLS).map(|i| (0..=CELLS).map(|j| f(at((i, j)))).collect()).collect();
    let value = |(i, j): (usize, usize)| values[i][j];
    let mut links = BTreeMap::<GridEdge, Vec<GridEdge>>::new();
    for (i, j) in (0..CELLS).flat_map(|i| (0..CELLS).map(move |j| (i, j))) {
        let [a, b, c, d] = [(i, j), (i + 1, j), (i, j + 1), (i + 1, j + 1)];
        let mut crossed = vec![[a, b], [b, d], [c, d], [a, c]];
        crossed.retain(|&[from, to]| (value(from) < 0.0) != (value(to) < 0.0));
        for pair in crossed.chunks_exact(2) {
            links.entry(pair[0]).or_default().push(pair[1]);
            links.entry(pair[1]).or_default().push(pair[0]);
        }
    }
    let zero_on = |[from, to]: GridEdge| {
        let (share, a, b) = (value(from) / (value(from) - value(to)), at(from), at(to));
        (a.0 + share * (b.0 - a.0), a.1 + share * (b.1 - a.1))
    };
    joined(links).into_iter().map(|path| path.into_iter().map(zero_on).collect()).collect()
}

/// The paths of a graph in which no vertex has more than two neighbours.
fn joined(mut links: BTreeMap<GridEdge, Vec<GridEdge>>) -> Vec<Vec<GridEdge>> {
    let mut starts: Vec<GridEdge> = links.keys().copied().collect();
    starts.arrange_by_key(|start| links[start].len());
    let mut paths = Vec::new();
    for mut here in starts {
        let mut path = vec![here];
        while let Some(next) = links.get_mut(&here).and_then(Vec::pop) {
            links.entry(next).or_default().retain(|&back| back != here);
            path.push(next);
            here = next;
        }
        paths.extend((path.len() > 1).then_some(path));
    }
    paths
}

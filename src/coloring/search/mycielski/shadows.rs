//! The choice of shadows for one Mycielski step.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::groebner::split::Adjacency;

/// Passes in which each vertex may change to a shadow that supports more of its edges.
const REVISIONS: usize = 3;

/// The edges of `inner` whose ends are each adjacent, in `graph`, to the other's shadow. The
/// vertices of `inner` stand for their `copies` in `graph`.
pub(super) fn supported(
    graph: &Adjacency,
    inner: &Adjacency,
    copies: &[u32],
    shadows: &[u32],
) -> Adjacency {
    let holds = |a: u32, b: u32| graph.joins(shadows[a as usize], copies[b as usize]);
    let kept: Vec<_> = inner.pairs().filter(|&(a, b)| holds(a, b) && holds(b, a)).collect();
    Adjacency::new(inner.len(), kept.iter().copied())
}

/// For each vertex of `inner`, the vertex `in_layer` that is adjacent to most of its neighbours'
/// `copies`, or else `any`.
pub(super) fn by_votes(
    graph: &Adjacency,
    inner: &Adjacency,
    copies: &[u32],
    in_layer: &dyn Fn(u32) -> bool,
    any: u32,
) -> Vec<u32> {
    let elect = |vertex| {
        let mut voters = inner.of(vertex).iter().map(|&neighbor| copies[neighbor as usize]);
        let best =
            votes(graph, &mut voters, in_layer).max_by_key(|&(shadow, count)| (count, shadow));
        best.map_or(any, |(shadow, _)| shadow)
    };
    inner.variables().map(elect).collect()
}

/// A neighbour of `apex` for every vertex: itself if it is one, and else at first the one whose
/// neighbours, away from the apex, differ least from its own. An extra edge can mislead that choice,
/// but is seldom supported from its other end, so the revisions count only edges that are.
pub(super) fn by_likeness(graph: &Adjacency, apex: u32) -> Vec<u32> {
    let mut is_near = vec![false; graph.len()];
    graph.of(apex).iter().for_each(|&vertex| is_near[vertex as usize] = true);
    let is_near = |vertex: u32| is_near[vertex as usize];
    // True shadows are not adjacent to each other. A neighbour of the apex with many neighbours
    // like itself is a vertex of H with an extra edge.
    let is_in_base = |vertex: u32| {
        let near = graph.of(vertex).iter().filter(|&&next| is_near(next)).count();
        vertex != apex && (!is_near(vertex) || 3 * near >= graph.degree(vertex))
    };
    let in_base: Vec<bool> = graph.variables().map(is_in_base).collect();
    let voters = |vertex: u32| graph.of(vertex).iter().copied().filter(|&x| in_base[x as usize]);
    let degrees: Vec<usize> = graph.variables().map(|vertex| voters(vertex).count()).collect();
    let mut shadows: Vec<u32> =
        graph.variables().map(|v| if is_near(v) { v } else { graph.of(apex)[0] }).collect();
    let far = || graph.variables().filter(|&vertex| vertex != apex && !is_near(vertex));
    for vertex in far() {
        let likeness = |&(shadow, shared): &(u32, usize)| {
            (2 * shared as i64 - degrees[shadow as usize] as i64, shadow)
        };
        if let Some((shadow, _)) = votes(graph, &mut voters(vertex), &is_near).max_by_key(likeness)
        {
            shadows[vertex as usize] = shadow;
        }
    }
    for vertex in (0..REVISIONS).flat_map(|_| far()) {
        let mut supporting = voters(vertex).filter(|&x| graph.joins(vertex, shadows[x as usize]));
        let merit =
            |&(shadow, shared): &(u32, usize)| (shared, Reverse(degrees[shadow as usize]), shadow);
        if let Some((shadow, _)) = votes(graph, &mut supporting, &is_near).max_by_key(merit) {
            shadows[vertex as usize] = shadow;
        }
    }
    shadows
}

/// The `eligible` vertices, in no order, each with the number of `voters` that it is adjacent to.
fn votes(
    graph: &Adjacency,
    voters: &mut dyn Iterator<Item = u32>,
    eligible: &dyn Fn(u32) -> bool,
) -> impl Iterator<Item = (u32, usize)> + use<> {
    let mut votes: FxHashMap<u32, usize> = FxHashMap::default();
    for &next in voters.flat_map(|voter| graph.of(voter)).filter(|&&next| eligible(next)) {
        *votes.entry(next).or_default() += 1;
    }
    votes.into_iter()
}

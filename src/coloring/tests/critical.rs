//! Critical subgraphs, against brute force.

use super::*;

fn critical(problem: &Problem, k: usize) -> Option<Vec<u32>> {
    let (settings, budget) = (&Settings::default(), &Budget::unlimited());
    let answer = problem.color(k, settings, budget).unwrap();
    let find = || problem.critical_vertices(Some(k), &answer.lower, settings, budget).unwrap();
    answer.coloring.is_none().then(|| find().labels)
}

/// Whether the vertices after those that have `colors` can be coloured too.
fn extends(problem: &Problem, vertices: &[u32], k: u32, colors: &[u32]) -> bool {
    let Some(&next) = vertices.get(colors.len()) else { return true };
    (0..k).any(|color| {
        let class = || vertices.iter().zip(colors).filter(move |&(_, &own)| own == color);
        class().all(|(&other, _)| !problem.graph.contains_edge(next.into(), other.into()))
            && problem.capacity.is_none_or(|capacity| class().count() < capacity)
            && problem.allowed.get(&next).is_none_or(|list| list.contains(&color))
            && extends(problem, vertices, k, &[colors, &[color]].concat())
    })
}

#[test]
fn the_subgraph_has_no_colouring_and_no_vertex_to_spare() {
    let (mut random, mut larger_than_a_clique) = (Rng::with_seed(12), 0);
    let sparse = (0..60).map(|_| random_graph(&mut random, 16, 0.3));
    for (case, mut problem) in small_problems(12, 240).chain(sparse).enumerate() {
        problem.capacity = (case % 7 == 0).then_some(2);
        let k = 2 + case as u32 % 2;
        let Some(why) = critical(&problem, k as usize) else { continue };
        assert!(why.is_sorted() && !extends(&problem, &why, k, &[]), "{problem:?}");
        for at in 0..why.len() {
            assert!(
                extends(&problem, &[&why[..at], &why[at + 1..]].concat(), k, &[]),
                "{problem:?}"
            );
        }
        larger_than_a_clique += usize::from(why.len() > k as usize + 1);
    }
    assert!(larger_than_a_clique > 10, "{larger_than_a_clique}");
}

#[test]
fn one_colouring_shows_that_all_of_a_long_odd_cycle_is_needed() {
    let cycle = (0..5001).map(|vertex| (vertex, (vertex + 1) % 5001));
    let hairs = (0..5001).map(|vertex| (vertex, vertex + 5001));
    assert_eq!(critical(&graph(10_002, cycle.chain(hairs)), 2), Some((0..5001).collect()));
}

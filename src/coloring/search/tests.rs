//! The bounds that rest on structure, and local search, against brute force and on graphs built to have it.

use fastrand::Rng;

use super::anneal::Annealing;
use super::overfull::overfull;
use crate::Budget;
use crate::coloring::tests::{all_pairs, certified, graph, mycielskian, queens, random_graph};
use crate::coloring::{Answer, Lower, Problem, Settings};
use crate::groebner::split::NO_ROOT;

fn fewest(problem: &Problem) -> Answer {
    problem.fewest_colors(&Settings::default(), &Budget::unlimited()).unwrap()
}

#[test]
fn an_overfull_subgraph_is_found_just_when_there_is_one() {
    let (budget, mut random, mut found) = (&Budget::unlimited(), Rng::with_seed(1), 0);
    for _ in 0..400 {
        // Two blocks, filled up to one degree, with a few edges between them.
        let (size, split, degree) = (random.u32(8..13), random.u32(5..8), random.usize(4..7));
        let mut offered: Vec<_> = all_pairs(size).collect();
        random.shuffle(&mut offered);
        offered.sort_by_key(|&(a, b)| (a < split) != (b < split));
        let mut degrees = vec![0; size as usize];
        offered.retain(|&(a, b)| {
            let fits = degrees[a as usize].max(degrees[b as usize]) < degree && random.u8(..16) > 0;
            [a, b].iter().for_each(|&end| degrees[end as usize] += usize::from(fits));
            fits
        });
        let exists = (0..1_u32 << size).any(|set| {
            let inside = offered.iter().filter(|&&(a, b)| set >> a & set >> b & 1 == 1).count();
            inside > degree * (set.count_ones() as usize / 2)
        });
        let edges = graph(size, offered).of_edges(budget).unwrap();
        let bound = overfull(&edges.pairs(budget).unwrap(), &edges.groups, degree, budget).unwrap();
        assert_eq!(bound.map(|(least, _)| least), exists.then_some(degree + 1));
        found += usize::from(exists);
    }
    assert!((40..360).contains(&found), "{found}");
}

#[test]
fn a_line_graph_is_overfull_though_its_stars_are_not_given() {
    let mut edges = graph(15, all_pairs(15)).of_edges(&Budget::unlimited()).unwrap();
    edges.groups.clear();
    let answer = fewest(&edges);
    assert_eq!((answer.colors, answer.lower), (15, Lower::Overfull { vertices: 105, cliques: 15 }));
}

#[test]
fn a_mycielski_tower_survives_extra_vertices_and_edges() {
    let mut random = Rng::with_seed(2);
    let tower = (0..5).fold(graph(2, [(0, 1)]), |base, _| mycielskian(&base, 1));
    let (size, colors) = (tower.graph.node_count() as u32, fewest(&tower).coloring.unwrap());
    for extra in [20, 40, 60, 80] {
        let mut edges: Vec<_> = tower.edge_ends().map(|(a, b)| (a as u32, b as u32)).collect();
        // Edges that keep one colouring proper leave the answer as it is.
        let noise = std::iter::repeat_with(|| (random.u32(..size), random.u32(..size)));
        edges.extend(noise.filter(|&(a, b)| colors[a as usize] != colors[b as usize]).take(extra));
        edges.extend((size..size + 10).map(|pendant| (pendant, random.u32(..size))));
        let answer = certified(&graph(size + 10, edges));
        assert_eq!((answer.colors, answer.lower.name()), (7, "mycielski"));
    }
}

#[test]
fn a_dense_graph_is_refuted_by_weights_that_brute_force_confirms() {
    let problem = random_graph(&mut Rng::with_seed(3), 100, 0.9);
    let answer = problem.color(36, &Settings::default(), &Budget::unlimited()).unwrap();
    let Lower::Fractional { weights, heaviest } = answer.lower else { panic!("{}", answer.lower) };
    let pairs = problem.pairs(&Budget::unlimited()).unwrap();
    let mut sets: Vec<(Vec<u32>, u64)> = vec![(Vec::new(), 0)];
    for &(vertex, weight) in &weights {
        let apart = sets.iter().filter(|(set, _)| set.iter().all(|&x| !pairs.joins(x, vertex)));
        let larger =
            apart.map(|(set, sum)| ([&set[..], &[vertex]].concat(), sum + u64::from(weight)));
        sets.extend(larger.collect::<Vec<_>>());
    }
    assert!(sets.iter().all(|&(_, sum)| sum <= heaviest));
    let total: u64 = weights.iter().map(|&(_, weight)| u64::from(weight)).sum();
    assert_eq!(total.div_ceil(heaviest), 37);
}

#[test]
fn annealing_colours_a_board_within_its_lists() {
    let mut problem = queens(8);
    problem.allowed.extend([(0, vec![3]), (9, vec![0, 5]), (63, vec![1, 2, 3])]);
    let ideal = problem.ideal(10, &Budget::unlimited()).unwrap();
    let mut annealing = Annealing::new(&ideal, &[NO_ROOT; 64], 0).unwrap();
    problem.decode(annealing.search(1 << 28).unwrap(), 10).unwrap();
}

//! Each stage against brute force on small graphs, and the whole on graphs of known answer.

use fastrand::Rng;

use super::heavy::HeavySets;
use super::*;
use crate::coloring::tests::{graph, mycielskian, queens, random_graph};
use crate::coloring::{Problem, Settings};

/// No limit on the size of a class.
const ANY: usize = usize::MAX;

fn pairs(problem: &Problem) -> Arc<Adjacency> {
    problem.pairs(&Budget::unlimited()).unwrap()
}

fn independent_sets(graph: &Adjacency) -> Vec<Vec<u32>> {
    graph.variables().fold(vec![Vec::new()], |mut sets, vertex| {
        let apart = sets.iter().filter(|set| set.iter().all(|&other| !graph.joins(vertex, other)));
        sets.extend(apart.map(|set| [&set[..], &[vertex]].concat()).collect::<Vec<_>>());
        sets
    })
}

fn weight(weights: &[u32], set: &[u32]) -> u64 {
    set.iter().map(|&vertex| u64::from(weights[vertex as usize])).sum()
}

fn heaviest(graph: &Adjacency, capacity: usize, weights: &[u32]) -> u64 {
    independent_sets(graph)
        .iter()
        .filter(|set| set.len() <= capacity)
        .map(|set| weight(weights, set))
        .max()
        .unwrap()
}

fn is_proper(graph: &Adjacency, colors: &[Root], k: usize) -> bool {
    colors.iter().all(|&color| usize::from(color) < k)
        && graph.pairs().all(|(a, b)| colors[a as usize] != colors[b as usize])
}

fn optimal_witness(graph: &Arc<Adjacency>, capacity: usize) -> Witness {
    let mut columns = ColumnGeneration::new(graph.clone(), capacity, 0);
    loop {
        let witness = columns.advance(0, &mut 10_000);
        if columns.is_done() {
            return witness.unwrap();
        }
    }
}

#[test]
fn every_heavy_maximal_set_is_met_once_however_often_the_search_pauses() {
    let mut random = Rng::with_seed(1);
    for (vertices, density) in [(14, 0.3), (20, 0.5), (70, 0.85)].repeat(8) {
        let graph = pairs(&random_graph(&mut random, vertices, density));
        let weights: Vec<u32> = graph.variables().map(|_| random.u32(0..6)).collect();
        let threshold = heaviest(&graph, ANY, &weights).saturating_sub(random.u64(0..6));
        let is_maximal = |set: &Vec<u32>| {
            graph.variables().all(|v| set.iter().any(|&x| x == v || graph.joins(x, v)))
        };
        let mut search = HeavySets::new(&graph, ANY, graph.variables().collect(), &weights, &[]);
        let mut found = Vec::new();
        while !search.is_done() {
            if let Some((mut set, said)) = search.find(threshold, &mut 1) {
                assert_eq!(said, weight(&weights, &set));
                set.sort_unstable();
                found.extend(Some(set).filter(is_maximal));
            }
        }
        let mut expected = independent_sets(&graph);
        expected.retain(|set| weight(&weights, set) >= threshold && is_maximal(set));
        found.sort();
        expected.sort();
        assert_eq!(found, expected);
    }
}

#[test]
fn the_weights_reach_the_fractional_chromatic_number() {
    // Mycielski's construction takes the value f to f + 1/f.
    let (mut problem, mut expected) = (graph(2, [(0, 1)]), 2.0_f64);
    for _ in 0..3 {
        (problem, expected) = (mycielskian(&problem, 1), expected + 1.0 / expected);
        let witness = optimal_witness(&pairs(&problem), ANY);
        assert!((witness.total() as f64 / witness.heaviest as f64 - expected).abs() < 1e-3);
        assert!(heaviest(&pairs(&problem), ANY, &witness.weights) <= witness.heaviest);
    }
}

#[test]
fn branching_on_classes_agrees_with_the_engine() {
    let (mut random, mut verdicts) = (Rng::with_seed(2), [0, 0]);
    let certifying = Settings { certify: true, ..Settings::default() };
    for case in 0..150 {
        // Circulant graphs have automorphisms, and the others none.
        let size = random.u32(9..20);
        let steps: Vec<u32> = (1..=size / 2).filter(|_| random.bool()).collect();
        let ring = (0..size).flat_map(|at| steps.iter().map(move |step| (at, (at + step) % size)));
        let problem =
            if case % 2 == 0 { graph(size, ring) } else { random_graph(&mut random, size, 0.5) };
        let capacity = if case % 5 == 0 && size < 14 { 2 + case % 2 } else { ANY };
        let problem = Problem { capacity: Some(capacity).filter(|&most| most != ANY), ..problem };
        let graph = pairs(&problem);
        let fewest = problem.fewest_colors(&certifying, &Budget::unlimited()).unwrap().colors;
        let weights: Vec<u32> =
            graph.variables().map(|v| random.u32(u32::from(v == 0)..3)).collect();
        let rough = Witness { heaviest: heaviest(&graph, capacity, &weights), weights };
        for witness in [rough, optimal_witness(&graph, capacity)] {
            assert!(heaviest(&graph, capacity, &witness.weights) <= witness.heaviest);
            for k in witness.bound()..=fewest {
                let mut partition =
                    Partition::new(graph.clone(), capacity, k, witness.clone(), &[], 0);
                match std::iter::repeat_with(|| partition.advance(&mut 5000)).flatten().next() {
                    Some(Verdict::Colored(colors)) => assert!(is_proper(&graph, &colors, k)),
                    _ => assert!(k < fewest, "{problem:?}"),
                }
                verdicts[usize::from(k < fewest)] += 1;
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
}

#[test]
fn the_symmetries_of_a_board_are_found() {
    let groups = automorphisms::groups(&pairs(&queens(6)), 0);
    assert_eq!(groups.iter().map(Vec::len).collect::<Vec<_>>(), [8, 4, 4, 4, 2, 2, 2, 2, 2, 1]);
}

#[test]
fn boards_whose_lines_need_every_colour_are_decided_under_any_numbering() {
    let mut random = Rng::with_seed(3);
    for (side, is_colorable) in [(7, true), (8, false), (10, false), (11, true), (12, true)] {
        let mut names: Vec<u32> = (0..side * side).collect();
        random.shuffle(&mut names);
        let board = queens(side);
        let board =
            pairs(&graph(side * side, board.edge_ends().map(|(a, b)| (names[a], names[b]))));
        let (mut classes, k) =
            (ClassBounds::new(&board, board.variables().collect(), ANY, 0), side as usize);
        let advance = || classes.advance(k, 1 << 22, &Budget::unlimited()).unwrap();
        match std::iter::repeat_with(advance).flatten().next().unwrap() {
            Discovery::Hint(colors) => assert!(is_colorable && is_proper(&board, &colors, k)),
            Discovery::Bound(least, _) => assert!(!is_colorable && least == k + 1),
        }
    }
}

#[test]
fn a_dive_completes_an_orbit_of_classes() {
    // The classes of the linear colourings of a board of prime side.
    let (board, mut sets) = (pairs(&queens(11)), bits::BitRows::new(121));
    for (slope, shift) in (2..10).flat_map(|slope| (0..11).map(move |shift| (slope, shift))) {
        sets.push((0..11).map(|row| 11 * row + (slope * row + shift) % 11));
    }
    let mut dive = Dive::new(board.clone(), 11, sets, 0).unwrap();
    let found = (0..2000).find_map(|_| dive.advance(1 << 22, &Budget::unlimited()).unwrap());
    assert!(is_proper(&board, &found.unwrap(), 11));
}

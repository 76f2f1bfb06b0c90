//! Each way of merging on its own; `count` takes whichever finishes first.

use fastrand::Rng;
use num_bigint::BigInt;

use super::super::tests::{brute_force, random_ideal};
use super::*;

#[test]
fn sums_along_a_tree_are_those_of_brute_force() {
    let (budget, mut random) = (&Budget::unlimited(), Rng::with_seed(1));
    for _ in 0..400 {
        let (variables, k) = (random.usize(0..=9), random.usize(1..=4));
        let ideal = random_ideal(&mut random, variables, k, false);
        let classes = ideal.root_classes();
        let sizes: Vec<usize> = classes.iter().map(Vec::len).collect();
        let allows = |variable, class: usize| ideal.roots_of(variable).contains(classes[class][0]);
        let buckets = buckets::buckets(&ideal.pairs, budget).unwrap().unwrap();
        let sum: Option<BigUint> =
            patterns::sum(&buckets, &sizes, allows, usize::MAX, budget).unwrap();
        assert_eq!(sum, Some(brute_force(&ideal).len().into()), "{ideal:?}");
    }
}

#[test]
fn the_widest_buckets_agree_with_the_frontier() {
    let (budget, mut random) = (&Budget::unlimited(), Rng::with_seed(2));
    let all = (0..16).flat_map(|x| (0..x).map(move |y| (x, y)));
    let edges: Vec<(u32, u32)> = all.filter(|&(_, y)| y == 0 || random.u8(0..8) > 0).collect();
    for edges in
        [&edges[..], &(0..16).flat_map(|x| (0..x).map(move |y| (x, y))).collect::<Vec<_>>()]
    {
        let pairs = Adjacency::new(16, edges.iter().copied());
        let (stages, buckets) = (sweep::stages(&pairs, budget), buckets::buckets(&pairs, budget));
        let (stages, buckets) = (stages.unwrap().unwrap(), buckets.unwrap().unwrap());
        let along_a_path =
            frontier::sum::<BigUint>(&stages, &[20], |_, _| true, usize::MAX, budget);
        assert_eq!(patterns::sum(&buckets, &[20], |_, _| true, usize::MAX, budget), along_a_path);
    }
}

#[test]
fn a_branching_chain_of_squares_is_counted_though_no_path_is_narrow() {
    let (budget, squares) = (&Budget::unlimited(), 300);
    let mut builder = Ideal::builder(3 * squares + 1, 5).unwrap();
    for square in 0..squares {
        let (joint, first) = (square / 80, 3 * square + 1);
        builder
            .differ(joint, first)
            .differ(first, first + 1)
            .differ(first + 1, first + 2)
            .differ(first + 2, joint);
    }
    let ideal = builder.build().unwrap();
    assert!(sweep::stages(&ideal.pairs, budget).unwrap().is_none());
    // A square with one corner fixed has (4^4 + 4) / 5 colourings.
    let expected = BigUint::from(52_u32).pow(squares as u32) * 5_u32;
    assert_eq!(count(&ideal, budget).zeros, expected);
    let coefficients = count_polynomial(&ideal.pairs, budget).unwrap();
    assert_eq!(
        coefficients.iter().rev().fold(BigInt::ZERO, |value, next| value * 5 + next),
        expected.into()
    );
}

/// A random graph in which each vertex has become up to three twins, of either kind.
fn with_twins(random: &mut Rng) -> Adjacency {
    let sets = random.u32(1..=4);
    let owners: Vec<u32> = (0..sets).flat_map(|set| vec![set; random.usize(1..=3)]).collect();
    let joined: Vec<bool> = (0..sets * sets).map(|_| random.bool()).collect();
    let all = (0..owners.len() as u32).flat_map(|x| (0..x).map(move |y| (x, y)));
    // Successive sets are joined, so that all is connected.
    let differ = |&(x, y): &(u32, u32)| {
        let (a, b) = (owners[x as usize], owners[y as usize]);
        sets == 1 || a == b + 1 || joined[(a * sets + b) as usize]
    };
    Adjacency::new(owners.len(), all.filter(differ))
}

#[test]
fn twins_share_a_place_on_the_frontier_even_if_their_lists_differ() {
    let (budget, mut random) = (&Budget::unlimited(), Rng::with_seed(3));
    for _ in 0..200 {
        let mut ideal = Ideal::of_pairs(Arc::new(with_twins(&mut random)), 3);
        let listed = random.u32(..ideal.variables() as u32);
        ideal.restrict(listed, &super::super::RootSet::of(3, 0..random.usize(1..=3)));
        let classes = ideal.root_classes();
        let sizes: Vec<usize> = classes.iter().map(Vec::len).collect();
        let allows = |variable, class: usize| ideal.roots_of(variable).contains(classes[class][0]);
        let stages = sweep::stages(&ideal.pairs, budget).unwrap().unwrap();
        let sum = frontier::sum::<BigUint>(&stages, &sizes, allows, usize::MAX, budget).unwrap();
        assert_eq!(sum, Some(brute_force(&ideal).len().into()), "{ideal:?}");
    }
}

#[test]
fn a_large_complete_bipartite_graph_is_counted() {
    let across = (0..40).flat_map(|x| (40..80).map(move |y| (x, y)));
    let ideal = Ideal::of_pairs(Arc::new(Adjacency::new(80, across)), 3);
    // One side has a single root and the other is free in the rest, or both have a single root.
    let expected = (BigUint::from(1_u32) << 40) * 6_u32 - 6_u32;
    assert_eq!(count(&ideal, &Budget::unlimited()), Count { zeros: expected, stopped: None });
}

#[test]
fn sums_root_by_root_agree_with_the_frontier() {
    let (budget, mut random) = (&Budget::unlimited(), Rng::with_seed(4));
    for _ in 0..100 {
        let (len, k) = (random.u32(8..=12), random.usize(1..=14));
        let all = (0..len).flat_map(|x| (0..x).map(move |y| (x, y)));
        let edges: Vec<_> = all.filter(|&(_, y)| y < 2 || random.bool()).collect();
        let pairs = Adjacency::new(len as usize, edges.into_iter());
        let stages = sweep::stages(&pairs, budget).unwrap().unwrap();
        let expected = frontier::sum::<BigUint>(&stages, &[k], |_, _| true, usize::MAX, budget);
        assert_eq!(classes::sum(&pairs, k, usize::MAX, budget), expected, "{pairs:?}");
    }
}

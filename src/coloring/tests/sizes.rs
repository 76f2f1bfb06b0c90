//! Balance and capacity, against brute force.

use super::*;
use crate::groebner::split::Solver;

fn with_rules(problem: &Problem, balanced: bool, capacity: Option<usize>) -> Problem {
    Problem { balanced, capacity, ..problem.clone() }
}

fn fewest(problem: &Problem) -> Answer {
    problem.fewest_colors(&Settings::default(), &Budget::unlimited()).unwrap()
}

/// The colourings with `k` colours that keep to the rules, counted without the engine.
fn count_by_hand(problem: &Problem, k: usize) -> usize {
    let fits = |colors: &&Vec<u16>| {
        let sizes = || (0..k as u16).map(|c| colors.iter().filter(|&&own| own == c).count());
        let (least, most) = (sizes().min().unwrap(), sizes().max().unwrap());
        (!problem.balanced || most - least <= 1) && problem.capacity.is_none_or(|cap| most <= cap)
    };
    colorings(&with_rules(problem, false, None), k).iter().filter(fits).count()
}

#[test]
fn every_route_keeps_to_the_sizes_as_brute_force_does() {
    let budget = &Budget::unlimited();
    let rules =
        [(true, None), (false, Some(2)), (true, Some(2)), (false, Some(3)), (false, Some(1))];
    for (plain, (balanced, capacity)) in small_problems(11, 200).zip(rules.into_iter().cycle()) {
        let problem = with_rules(&plain, balanced, capacity);
        let (answer, mut first) = (fewest(&problem), None);
        assert!(answer.is_optimal() || answer.status() == Status::Uncolorable);
        for k in 1..=4 {
            let expected = count_by_hand(&problem, k);
            first = first.or((expected > 0).then_some(k));
            let colors = |settings: Settings| problem.color(k, &settings, budget).unwrap();
            let at_k = colors(Settings::default());
            assert_eq!(at_k.coloring.is_some(), expected > 0, "{k} {problem:?}");
            assert!(answer.coloring.is_none() || at_k.lower_bound <= answer.colors);
            let shards =
                (0..2).map(|at| colors(Settings { shard: Some((at, 2)), ..Settings::default() }));
            assert_eq!(shards.filter(|shard| shard.coloring.is_some()).count() > 0, expected > 0);
            if problem.graph.node_count() <= 3 {
                let direct = colors(Settings { engine: Engine::Direct, ..Settings::default() });
                assert_eq!(direct.coloring.is_some(), expected > 0, "{k} {problem:?}");
            }
            let count =
                Solver::new(&problem.ideal(k, budget).unwrap(), Engine::Split).count(&[], budget);
            assert_eq!(count.unwrap().zeros, expected.into(), "{k} {problem:?}");
        }
        let found = answer.coloring.map(|_| answer.colors.max(1)).filter(|&colors| colors <= 4);
        assert_eq!(found, first, "{problem:?}");
    }
}

#[test]
fn more_colours_can_spoil_balance() {
    let across = (0..7).flat_map(|a| (7..14).map(move |b| (a, b)));
    let problem = with_rules(&graph(14, across), true, None);
    let at = |k| problem.color(k, &Settings::default(), &Budget::unlimited()).unwrap();
    assert_eq!((2..=8).filter(|&k| at(k).coloring.is_some()).collect::<Vec<_>>(), [2, 4, 6, 8]);
    assert_eq!(
        (at(5).status(), at(5).lower_bound, fewest(&problem).colors),
        (Status::Uncolorable, 2, 2)
    );
}

#[test]
fn large_problems_are_settled_by_counting() {
    let star = graph(2001, (1..2001).map(|leaf| (0, leaf)));
    let answer = fewest(&with_rules(&star, true, None));
    assert_eq!((answer.colors, answer.lower_bound, answer.lower.name()), (1001, 1001, "balance"));
    let cycle = graph(20_001, (0..20_001).map(|vertex| (vertex, (vertex + 1) % 20_001)));
    let answer = fewest(&with_rules(&cycle, false, Some(10)));
    assert_eq!((answer.colors, answer.lower_bound, answer.lower.name()), (2001, 2001, "sizes"));
}

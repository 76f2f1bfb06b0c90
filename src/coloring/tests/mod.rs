//! Answers against brute force, and certificates against the checker.

mod critical;
mod sizes;

use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;
use crate::Budget;
use crate::certificate::{self, Certificate, Claim, Header, Kind, Statement, Verdict};
use crate::groebner::split::Engine;
use crate::groebner::split::tests::brute_force;

pub(super) fn graph(vertices: u32, edges: impl IntoIterator<Item = (u32, u32)>) -> Problem {
    Problem::from_edges(vertices as usize, edges, &Budget::unlimited()).unwrap()
}

pub(super) fn all_pairs(vertices: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..vertices).flat_map(|a| (0..a).map(move |b| (a, b)))
}

pub(super) fn random_graph(random: &mut Rng, vertices: u32, density: f64) -> Problem {
    graph(vertices, all_pairs(vertices).filter(|_| random.f64() < density))
}

/// Small graphs, every third with lists.
pub(super) fn small_problems(seed: u64, count: usize) -> impl Iterator<Item = Problem> {
    let mut random = Rng::with_seed(seed);
    (0..count).map(move |case| {
        let (vertices, density) = (random.u32(0..8), random.f64());
        let mut problem = random_graph(&mut random, vertices, density);
        for vertex in (0..vertices).filter(|_| case % 3 == 0) {
            if random.bool() {
                let colors: BTreeSet<u32> =
                    (0..random.usize(1..3)).map(|_| random.u32(0..3)).collect();
                problem.allowed.insert(vertex, colors.into_iter().collect());
            }
        }
        problem
    })
}

/// The generalised Mycielskian, with `layers` layers of shadows.
pub(super) fn mycielskian(base: &Problem, layers: u32) -> Problem {
    let n = base.graph.node_count() as u32;
    let mut edges = Vec::new();
    for (a, b) in base.edge_ends().map(|(a, b)| (a as u32, b as u32)) {
        edges.push((a, b));
        edges.extend(
            (0..layers).flat_map(|layer| {
                [(a, b), (b, a)].map(|(a, b)| (layer * n + a, layer * n + n + b))
            }),
        );
    }
    edges.extend((0..n).map(|vertex| (layers * n + vertex, layers * n + n)));
    graph(layers * n + n + 1, edges)
}

pub(super) fn queens(side: u32) -> Problem {
    let attacks = |&(a, b): &(u32, u32)| {
        let (rows, columns) = ((a / side).abs_diff(b / side), (a % side).abs_diff(b % side));
        rows == 0 || columns == 0 || rows == columns
    };
    graph(side * side, all_pairs(side * side).filter(attacks))
}

fn colorings(problem: &Problem, k: usize) -> Vec<Vec<u16>> {
    brute_force(&problem.ideal(k, &Budget::unlimited()).unwrap())
}

fn certifying() -> Settings {
    Settings { certify: true, ..Settings::default() }
}

fn verifies(statement: &Statement, claim: Claim, steps: &str) -> bool {
    let text = certificate::write(
        &Header { problem: Kind::Graph, options: Vec::new(), claim },
        statement,
        steps,
    );
    Certificate::parse(&text).unwrap().verify(statement, &Budget::unlimited()).unwrap()
        == Verdict::Valid
}

/// The fewest colours, with its certificate checked.
pub(super) fn certified(problem: &Problem) -> Answer {
    let answer = problem.fewest_colors(&certifying(), &Budget::unlimited()).unwrap();
    let (claim, steps) = answer.proof.as_ref().unwrap();
    assert!(verifies(&problem.statement(), *claim, steps), "{problem:?}\n{steps}");
    answer
}

#[test]
fn the_fewest_colours_are_those_of_brute_force_and_every_certificate_verifies() {
    let budget = &Budget::unlimited();
    for problem in small_problems(1, 300) {
        let answer = certified(&problem);
        assert!(answer.is_optimal() || answer.status() == Status::Uncolorable);
        for k in 1..=4 {
            let expected = !colorings(&problem, k).is_empty();
            assert_eq!(answer.is_optimal() && answer.colors <= k, expected, "{problem:?}");
            let at_k = problem.color(k, &certifying(), budget).unwrap();
            assert_eq!(at_k.status() == Status::Colored, expected, "{problem:?}");
            assert!(
                expected
                    || at_k.proof.is_some_and(|(claim, steps)| verifies(
                        &problem.statement(),
                        claim,
                        &steps
                    ))
            );
            let shards =
                (0..3).map(|index| Settings { shard: Some((index, 3)), ..Settings::default() });
            let colored = shards
                .map(|shard| problem.color(k, &shard, budget).unwrap().status() == Status::Colored);
            assert_eq!(colored.max(), Some(expected), "{problem:?}");
        }
    }
}

#[test]
fn the_direct_engine_finds_the_same_number() {
    let (budget, direct) =
        (&Budget::unlimited(), Settings { engine: Engine::Direct, ..Settings::default() });
    for problem in small_problems(2, 60).filter(|problem| problem.graph.node_count() <= 5) {
        let [split, direct] = [Settings::default(), direct]
            .map(|settings| problem.fewest_colors(&settings, budget).unwrap());
        assert_eq!(
            (direct.status(), direct.colors, direct.is_optimal()),
            (split.status(), split.colors, split.is_optimal())
        );
    }
}

#[test]
fn long_refutations_verify() {
    let mut random = Rng::with_seed(3);
    let answers =
        [45, 50, 55, 58].map(|vertices| certified(&random_graph(&mut random, vertices, 0.5)));
    assert!(answers.iter().any(|answer| answer.proof.as_ref().unwrap().1.contains("\nforget ")));
    assert_eq!(certified(&queens(6)).colors, 7);
}

#[test]
fn no_certificate_verifies_against_a_graph_that_is_colourable() {
    let (budget, mut random, mut refused) = (&Budget::unlimited(), Rng::with_seed(4), 0);
    let grotzsch = mycielskian(&mycielskian(&graph(2, [(0, 1)]), 1), 1);
    let randoms = (0..20).map(|_| random_graph(&mut random, 16, 0.45));
    for problem in randoms.chain([mycielskian(&mycielskian(&grotzsch, 1), 1)]) {
        let k = certified(&problem).colors - 1;
        let (claim, steps) = problem.color(k, &certifying(), budget).unwrap().proof.unwrap();
        for dropped in 0..problem.graph.edge_count() {
            let mut statement = problem.statement();
            statement.pairs.remove(dropped);
            let smaller = || graph(statement.variables as u32, statement.pairs.iter().copied());
            if verifies(&statement, claim, &steps) {
                assert_eq!(
                    smaller().color(k, &Settings::default(), budget).unwrap().status(),
                    Status::Uncolorable
                );
            } else {
                refused += 1;
            }
        }
        assert!(!verifies(&problem.statement(), Claim::Uncolorable(k + 1), &steps));
    }
    assert!(refused > 400, "{refused}");
}

#[test]
fn no_certificate_verifies_after_a_needed_step_is_dropped_or_changed() {
    let problem = queens(6);
    let (claim, steps) = certified(&problem).proof.unwrap();
    let lines: Vec<&str> = steps.lines().collect();
    let holds_with = |at: usize, line: &str| {
        verifies(
            &problem.statement(),
            claim,
            &[&lines[..at], &[line], &lines[at + 1..]].concat().join("\n"),
        )
    };
    let place = |word: &str| lines.iter().position(|line| line.starts_with(word)).unwrap();
    assert!(holds_with(0, lines[0]));
    for needed in [place("point"), place("order"), lines.len() - 1] {
        assert!(!holds_with(needed, ""), "{}", lines[needed]);
    }
    assert!(!holds_with(0, &lines[0].replacen(" 2", " 1", 1)));
    assert!(!holds_with(place("clique"), "clique 1 2 3 4 5 36"));
    assert!(!holds_with(place("lemma"), "lemma"));
}

#[test]
fn towers_of_mycielski_steps_are_recognised_under_any_numbering() {
    let mut random = Rng::with_seed(5);
    for layers in [[1, 1, 1, 1], [2, 2, 1, 2], [1, 3, 2, 1]] {
        let tower =
            layers.iter().fold(graph(2, [(0, 1)]), |base, &layers| mycielskian(&base, layers));
        let mut names: Vec<u32> = (0..tower.graph.node_count() as u32).collect();
        random.shuffle(&mut names);
        let shuffled =
            graph(names.len() as u32, tower.edge_ends().map(|(a, b)| (names[a], names[b])));
        let answer = shuffled.fewest_colors(&Settings::default(), &Budget::unlimited()).unwrap();
        assert_eq!((answer.colors, answer.lower_bound, answer.lower.name()), (6, 6, "mycielski"));
    }
}

#[test]
fn one_seed_gives_one_answer_on_any_number_of_threads() {
    let problem = random_graph(&mut Rng::with_seed(6), 55, 0.5);
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| problem.fewest_colors(&Settings::default(), &Budget::unlimited()).unwrap())
    });
    assert_eq!((one.coloring, one.lower), (three.coloring, three.lower));
}

#[test]
fn a_stopped_search_gives_both_bounds() {
    let problem = random_graph(&mut Rng::with_seed(7), 150, 0.5);
    let budget = Budget::unlimited();
    let canceller = budget.clone();
    let answer = problem
        .fewest_colors(&certifying(), &budget.with_progress(move |_| canceller.cancel()))
        .unwrap();
    assert_eq!((answer.status(), answer.stopped), (Status::Colored, Some(crate::Stop::Cancelled)));
    assert!(answer.lower_bound > 5 && !answer.is_optimal() && answer.proof.is_none());
}

#[test]
fn a_long_odd_cycle_needs_no_deep_stack() {
    let length = 50_001;
    assert_eq!(
        certified(&graph(length, (0..length).map(|vertex| (vertex, (vertex + 1) % length)))).colors,
        3
    );
}

#[test]
fn forced_pairs_are_those_of_brute_force() {
    let budget = &Budget::unlimited();
    for (case, problem) in small_problems(8, 300).enumerate() {
        let (k, vertices) = (2 + case % 2, problem.graph.node_count() as u32);
        let engine = if case % 10 == 0 && vertices < 6 { Engine::Direct } else { Engine::Split };
        let all = colorings(&problem, k);
        let Some(forced) = problem.forced(k, engine, budget).unwrap() else {
            assert!(all.is_empty());
            continue;
        };
        let (mut unique, pairs) = (true, problem.pairs(budget).unwrap());
        for (b, a) in all_pairs(vertices) {
            let agreeing =
                all.iter().filter(|colors| colors[a as usize] == colors[b as usize]).count();
            let together =
                forced.equal.iter().any(|class| class.contains(&a) && class.contains(&b));
            assert_eq!(together, agreeing == all.len(), "{problem:?}");
            assert_eq!(forced.different.contains(&(a, b)), agreeing == 0 && !pairs.joins(a, b));
            unique &= agreeing == 0 || together;
        }
        assert_eq!(
            (forced.unique, problem.is_unique(k, engine, budget).unwrap()),
            (unique, unique)
        );
    }
}

#[test]
fn edges_and_distances_are_encodings() {
    let budget = &Budget::unlimited();
    let outer =
        (0..5).flat_map(|at| [(at, (at + 1) % 5), (at, at + 5), (at + 5, (at + 2) % 5 + 5)]);
    let petersen = graph(10, outer);
    let edges = petersen.of_edges(budget).unwrap();
    assert_eq!(
        (edges.name(0), edges.graph.edge_count(), certified(&edges).colors),
        ("1--2", 30, 4)
    );
    assert_eq!(certified(&petersen.within_distance(2, budget).unwrap()).colors, 10);
    let path = graph(9, (0..8).map(|vertex| (vertex, vertex + 1)));
    assert_eq!(certified(&path.within_distance(3, budget).unwrap()).colors, 4);
}

#[test]
fn nullstellensatz_identities_multiply_out() {
    let budget = &Budget::unlimited();
    let grotzsch = mycielskian(&mycielskian(&graph(2, [(0, 1)]), 1), 1);
    for (problem, k) in
        small_problems(9, 90).zip([1, 2, 3].into_iter().cycle().skip(1)).chain([(grotzsch, 3)])
    {
        let identity = problem.nullstellensatz(k, budget).unwrap();
        assert_eq!(identity.is_none(), !colorings(&problem, k).is_empty());
        assert!(identity.is_none_or(|(claim, steps)| verifies(
            &problem.statement(),
            claim,
            &steps
        )));
    }
}

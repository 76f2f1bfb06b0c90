//! Small boards with cages and arrows: derived sums, every walker, both engines, and certificates.

use super::conditions::random_condition;
use super::*;
use crate::algebra::condition::Condition;
use crate::certificate::{self, Certificate, Claim, Header, Kind, Statement, Verdict};

/// A Latin square of order k under cages, arrows and one more condition. Mostly they all hold in
/// one square, and now and then a total is off by one.
fn variant_board(random: &mut Rng, k: usize) -> (Ideal, Statement) {
    let mut symbols: Vec<usize> = (0..k).collect();
    random.shuffle(&mut symbols);
    let digit = |cell: usize| symbols[(cell / k + cell % k) % k] as i64 + 1;
    let row = |at: usize| (0..k).map(|other| at * k + other).collect::<Vec<_>>();
    let column = |at: usize| (0..k).map(|other| other * k + at).collect();
    let mut groups: Vec<Vec<usize>> = (0..k).map(row).chain((0..k).map(column)).collect();
    // A snake through the board, cut into pieces.
    let mut snake: Vec<usize> =
        (0..k * k).map(|at| if at / k % 2 == 1 { at + k - 1 - 2 * (at % k) } else { at }).collect();
    let mut conditions = Vec::new();
    while !snake.is_empty() {
        let cells = snake.split_off(snake.len().saturating_sub(random.usize(2..=4)));
        let first = if random.u8(0..5) == 0 { -1 } else { 1 };
        let signs = || std::iter::once(first).chain(std::iter::repeat(1));
        let total = cells.iter().zip(signs()).map(|(&x, sign)| sign * digit(x)).sum::<i64>();
        let total = total + i64::from(random.u8(0..25) == 0);
        let worths = signs().map(|sign| (1..=k as i64).map(|digit| sign * digit).collect());
        if random.u8(0..8) > 0 {
            conditions.push(Condition::sum(cells.iter().copied().zip(worths), total..=total));
        }
        if (0..cells.len()).all(|a| (0..a).all(|b| digit(cells[a]) != digit(cells[b]))) {
            groups.push(cells);
        }
    }
    conditions.push(random_condition(random, k * k, k));
    let mut builder = Ideal::builder(k * k, k).unwrap();
    groups.iter().for_each(|group| _ = builder.all_differ(group.iter().copied()));
    conditions.iter().for_each(|condition| _ = builder.condition(condition.clone()));
    let groups = groups.iter().map(|group| group.iter().map(|&x| x as u32).collect()).collect();
    let statement =
        Statement { variables: k * k, groups, values: Some(k), conditions, ..Statement::default() };
    (builder.build().unwrap(), statement)
}

#[test]
fn on_variant_boards_derived_sums_hold_and_every_walker_finds_the_same_zeros() {
    let (budget, mut random) = (&Budget::unlimited(), Rng::with_seed(14));
    let (mut derived, mut zeros) = (0, 0);
    for case in 0..60 {
        let (ideal, _) = variant_board(&mut random, 4 + usize::from(case % 10 == 0));
        let expected = match ideal.roots {
            4 => brute_force(&ideal),
            _ => sorted(|visit| {
                Learner::new(&ideal, None, budget).unwrap().walk(Vec::new(), budget, visit).unwrap()
            }),
        };
        for mut solver in
            [1, u64::MAX].map(|patience| Solver::with_patience(&ideal, patience).remove(0))
        {
            assert_eq!(sorted(|visit| solver.points(&[], budget, visit).unwrap()), expected);
        }
        for sum in &ideal.propagators.derived {
            assert!(expected.iter().all(|zero| sum.condition.holds(|x| zero[x as usize].into())));
            derived += usize::from(!expected.is_empty());
        }
        zeros += expected.len();
    }
    assert!(derived > 30 && zeros > 60, "{derived} {zeros}");
}

#[test]
fn on_small_variant_boards_both_engines_give_the_same_basis() {
    let (budget, mut random) = (&Budget::unlimited(), Rng::with_seed(15));
    for _ in 0..12 {
        let (ideal, _) = variant_board(&mut random, 3);
        let [split, direct] = [Engine::Split, Engine::Direct]
            .map(|engine| ideal.basis(Order::DegRevLex, engine, budget).unwrap());
        assert_eq!(split.polynomials(), direct.polynomials(), "{ideal:?}");
    }
}

#[test]
fn refutations_of_variant_boards_pass_the_checker() {
    let (budget, mut random) = (&Budget::unlimited(), Rng::with_seed(16));
    let (mut lemmas, mut sums) = (0, 0);
    for case in 0..40 {
        let (mut ideal, mut statement) = variant_board(&mut random, 4 + case % 3);
        // Givens from the first zero, until it is the only one.
        let known = loop {
            let zeros = Solver::new(&ideal, Engine::Split).first_zeros(&[], 2, budget).unwrap();
            let [first, second] = &zeros[..] else { break zeros.into_iter().next() };
            let x = (0..first.len()).find(|&x| first[x] != second[x]).unwrap();
            ideal = ideal.with_fixed(&[(x as u32, first[x])]);
            statement.allowed.push((x as u32, vec![first[x].into()]));
        };
        let proof = ideal.refute(known.as_deref(), budget).unwrap().unwrap();
        let claim = if known.is_some() { Claim::Unique } else { Claim::None };
        let header = Header { problem: Kind::Sudoku, options: Vec::new(), claim };
        let text = certificate::write(&header, &statement, proof.text());
        let verdict = Certificate::parse(&text).unwrap().verify(&statement, budget).unwrap();
        assert_eq!(verdict, Verdict::Valid, "{text}");
        lemmas += text.matches("lemma").count();
        sums += text.matches("sum").count();
    }
    assert!(lemmas > 20 && sums > 100, "{lemmas} {sums}");
}

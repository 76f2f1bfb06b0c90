//! Ideals with sums, tallies and automata: each propagator against the algebra, and the questions.

use super::*;
use crate::algebra::Field;
use crate::algebra::condition::Condition;
use crate::certificate::{self, Certificate, Claim, Header, Kind, Statement, Verdict};

/// A condition of any form that holds at a fair share of the points.
pub(crate) fn random_condition(random: &mut Rng, variables: usize, k: usize) -> Condition {
    let budget = &Budget::unlimited();
    let arity = random.usize(0..=variables.min(5)).max(random.usize(0..=variables.min(3)));
    let mut members = random.choose_multiple(0..variables, arity);
    random.shuffle(&mut members);
    let sum = |worths: Vec<Vec<i64>>, width: i64, random: &mut Rng| {
        let total: i64 = worths.iter().map(|worths| worths[random.usize(0..k)]).sum();
        Condition::sum(members.iter().copied().zip(worths), total..=total + width)
    };
    let digits = |sign: i64| (1..=k as i64).map(|digit| sign * digit).collect::<Vec<_>>();
    match random.u8(0..7) {
        0 | 1 => sum(vec![digits(1); arity], 0, random),
        2 => sum((0..arity).map(|_| digits(random.i64(-2..=2))).collect(), 0, random),
        3 => {
            let scale = [2, 200][random.usize(0..2)];
            let worths = (0..arity).map(|_| (0..k).map(|_| random.i64(-scale..=scale)).collect());
            sum(worths.collect(), random.i64(-1..4), random)
        }
        4 => {
            let least = random.usize(0..=arity.div_ceil(2));
            Condition::tally(members, random.usize(0..k), least..=least + random.usize(0..3))
        }
        5 => {
            let seed = random.u64(..);
            let key = |row: &[usize]| row.iter().fold(seed, |key, &x| key ^ key << 7 ^ x as u64);
            let allows = |row: &[usize]| Rng::with_seed(key(row)).u8(0..3) > 0;
            Condition::table(&members, k, allows, budget).unwrap()
        }
        _ => {
            let next: Vec<usize> = (0..4 * k).map(|_| random.usize(0..5)).collect();
            let step = |_, &state: &usize, value| Some(next[state * k + value]).filter(|&s| s < 4);
            Condition::automaton(&members, k, 0, step, |&state| state != 1, budget).unwrap()
        }
    }
}

/// Generators of every kind, each with its own label.
fn labelled(random: &mut Rng, variables: usize, k: usize) -> IdealBuilder {
    let mut builder = Ideal::builder(variables, k).unwrap();
    for label in 0..random.u32(1..12) {
        builder.label((label > 0).then_some(label));
        let size = random.usize(1..=k);
        match random.u8(0..4) {
            0 => builder.all_differ(random.choose_multiple(0..variables, size)),
            1 => builder
                .allow(random.usize(0..variables), random.choose_multiple(0..k as Root, size)),
            _ => builder.condition(random_condition(random, variables, k)),
        };
    }
    builder
}

#[test]
fn propagators_find_the_elimination_ideals_of_their_generator() {
    let (budget, mut random) = (&Budget::unlimited(), Rng::with_seed(11));
    let mut narrowed = 0;
    for _ in 0..300 {
        let (variables, k) = (random.usize(1..=4), random.usize(2..=4));
        let mut builder = Ideal::builder(variables, k).unwrap();
        for variable in 0..variables {
            let size = random.usize(1..=k);
            builder.allow(variable, random.choose_multiple(0..k as Root, size));
        }
        let ideal = builder.condition(random_condition(&mut random, variables, k)).build().unwrap();
        let (propagator, unity) = (&ideal.propagators.list[0], ideal.unity());
        let before: Vec<Mask> =
            propagator.variables.iter().map(|&x| ideal.roots_of(x).mask()).collect();
        let mut masks = before.clone();
        let basis = ideal.basis(Order::DegRevLex, Engine::Direct, budget).unwrap();
        let is_exact = ideal.general[0].span() < 128;
        if !propagator.narrow(&mut masks) {
            assert!(basis.is_unit(), "{ideal:?}");
            let mut wider = before.clone();
            propagator.widen(&mut wider, &vec![ideal.all_roots.mask(); before.len()]);
            assert!(wider.iter().zip(&before).all(|(wider, before)| before & !wider == 0));
            assert!(!propagator.narrow(&mut wider), "{ideal:?}");
            continue;
        }
        narrowed += usize::from(masks != before);
        let contains = |x, mask| {
            let element = unity.univariate(basis.ring(), x, &RootSet::of_mask(mask));
            basis.normal_form(&element, budget).unwrap().is_zero()
        };
        for (&x, mask) in propagator.variables.iter().zip(masks) {
            assert!(contains(x, mask), "{ideal:?}");
            let mut divisors = ones(mask.into()).map(|root| mask & !(1 << root));
            assert!(!is_exact || divisors.all(|divisor| !contains(x, divisor)), "{ideal:?}");
        }
    }
    assert!(narrowed > 50, "only {narrowed}");
}

#[test]
fn a_long_automaton_expands_to_a_chain_with_the_same_zeros() {
    let budget = &Budget::unlimited();
    // Fourteen square roots of unity, of which the second never follows itself and comes 7 times.
    let step = |_, &(last, count): &(usize, usize), value| {
        (last + value < 2).then_some((value, count + value))
    };
    let members: Vec<usize> = (0..14).collect();
    let chain = Condition::automaton(&members, 2, (0, 0), step, |s| s.1 == 7, budget).unwrap();
    let ideal = Ideal::builder(14, 2).unwrap().condition(chain).build().unwrap();
    assert!(ideal.generators(Order::Lex, budget).unwrap().0.variables().len() > 14);
    let [split, direct] = [Engine::Split, Engine::Direct]
        .map(|engine| ideal.basis(Order::Lex, engine, budget).unwrap());
    assert_eq!(split.polynomials(), direct.polynomials());
    assert_eq!(direct.quotient_dimension(budget).unwrap(), Some(8_u32.into()));
}

#[test]
fn the_prime_grows_only_for_a_sum_that_would_wrap() {
    let prime = |cells: usize| {
        let cage = Condition::sum((0..cells).map(|x| (x, (1..=9).collect())), 10..=10);
        let ideal = Ideal::builder(9, 9).unwrap().condition(cage).build().unwrap();
        ideal.unity().field.characteristic()
    };
    assert_eq!([2, 3, 4, 5, 9].map(prime), [19, 37, 37, 73, 73]);
}

#[test]
fn conditions_work_past_the_roots_of_a_mask() {
    let (budget, mut random) = (&Budget::unlimited(), Rng::with_seed(12));
    for _ in 0..30 {
        let mut builder = Ideal::builder(3, 33).unwrap();
        builder.allow(0, [0, 32]).differ(1, 2);
        builder.condition(random_condition(&mut random, 3, 33));
        let ideal = builder.condition(Condition::tally(0..3, 32, 1..=1)).build().unwrap();
        let mut solver = Solver::new(&ideal, Engine::Split);
        let expected = brute_force(&ideal);
        assert_eq!(sorted(|visit| solver.points(&[], budget, visit).unwrap()), expected);
        assert_eq!(solver.count(&[], budget).unwrap().zeros, expected.len().into());
    }
}

#[test]
fn equal_tallies_leave_roots_interchangeable() {
    let tallies = (0..4).map(|root| Condition::tally(0..9, root, 2..=2 + usize::from(root == 2)));
    let ideal = Ideal::builder(9, 4).unwrap().build().unwrap().with_conditions(tallies).unwrap();
    assert_eq!(ideal.root_classes(), [vec![0, 1, 3], vec![2]]);
    // 9! / (2! 2! 2! 3!)
    assert_eq!(count::count(&ideal, &Budget::unlimited()).zeros, 7560_u32.into());
}

#[test]
fn the_three_questions_have_the_answers_of_brute_force() {
    let (budget, mut random) = (&Budget::unlimited(), Rng::with_seed(13));
    let (mut clashes, mut spared, mut loose) = (0, 0, 0);
    for _ in 0..600 {
        let (variables, k) = (random.usize(1..=6), random.usize(2..=4));
        let builder = labelled(&mut random, variables, k);
        let zeros_with =
            |keeps: &dyn Fn(u32) -> bool| brute_force(&builder.build_with(keeps).unwrap());
        let zeros = zeros_with(&|_| true);
        let taken = |x: usize| RootSet::of(k, zeros.iter().map(|zero| zero[x].into()));
        let candidates = builder.build().unwrap().candidates(budget).unwrap();
        assert_eq!(candidates, (0..variables).map(taken).collect::<Vec<_>>());
        loose += usize::from(zeros.len() > 256);
        if zeros.is_empty() {
            let Clash { labels, stopped } = builder.clash(budget).unwrap();
            assert!(stopped.is_none() && zeros_with(&|label| labels.contains(&label)).is_empty());
            for &gone in &labels {
                assert!(!zeros_with(&|label| label != gone && labels.contains(&label)).is_empty());
            }
            clashes += usize::from(labels.len() > 1);
        } else if zeros.len() == 1 {
            let mut expected = builder.labels();
            expected.retain(|&gone| zeros_with(&|label| label != gone) == zeros);
            assert_eq!(builder.redundant(budget).unwrap(), expected);
            spared += expected.len();
        }
    }
    assert!(clashes > 20 && spared > 20 && loose > 5, "{clashes} {spared} {loose}");
}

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

#[test]
fn merged_counts_with_conditions_are_those_of_brute_force() {
    let budget = &Budget::unlimited();
    let mut merged = 0;
    for ideal in cases(17, 300, 7, 4).filter(Ideal::has_conditions) {
        if let Some(count) = ideal.count_by_merging(usize::MAX, count::count, budget).unwrap() {
            assert_eq!(count.zeros, brute_force(&ideal).len().into(), "{ideal:?}");
            merged += 1;
        }
    }
    assert!(merged > 50, "{merged}");
    // Too many to list: 80 bits of which half are set.
    let half =
        Ideal::builder(80, 2).unwrap().condition(Condition::tally(0..80, 1, 40..=40)).build();
    let count = Solver::new(&half.unwrap(), Engine::Auto).count(&[], budget).unwrap();
    assert_eq!(count.zeros.to_string(), "107507208733336176461620");
}

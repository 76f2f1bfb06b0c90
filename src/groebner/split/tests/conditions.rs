//! Ideals with sums, tallies and automata: each propagator against the algebra, and the questions.

use super::*;
use crate::algebra::Field;
use crate::algebra::condition::Condition;

/// A condition of any form that holds at a fair share of the points.
pub(super) fn random_condition(random: &mut Rng, variables: usize, k: usize) -> Condition {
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
        let candidates = builder.build().unwrap().candidates_with(&mut |_| Ok(()), budget).unwrap();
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

#[test]
fn sums_over_variables_that_differ_lose_no_zero_and_explain_their_failures() {
    let mut random = Rng::with_seed(18);
    let (mut failures, mut cages, mut exact) = (0, 0, 0);
    for _ in 0..400 {
        let (variables, k) = (random.usize(2..=5), random.usize(5..=6));
        let (plus, mut builder) =
            (random.usize(2..=9).min(variables), Ideal::builder(variables, k).unwrap());
        let terms = (0..variables)
            .map(|x| (x, (1..=k as i64).map(|d| if x < plus { d } else { -d }).collect()));
        let total = 7 * (2 * plus as i64 - variables as i64) / 2 + random.i64(-3..=3);
        builder.all_differ(0..plus).all_differ(plus..variables);
        let ideal = builder.condition(Condition::sum(terms, total..=total)).build().unwrap();
        let (propagator, all) = (&ideal.propagators.list[0], ideal.all_roots.mask());
        let zeros = brute_force(&ideal);
        // The elimination ideals of the ideal plus these elements.
        let projected = |masks: &[Mask]| -> Vec<Mask> {
            let bits = |zero: &Vec<Root>| -> Vec<Mask> {
                propagator.variables.iter().map(|&x| 1 << zero[x as usize]).collect()
            };
            let within =
                |bits: &Vec<Mask>| bits.iter().zip(masks).all(|(bit, mask)| bit & mask != 0);
            let join = |all: Vec<Mask>, bits: Vec<Mask>| {
                all.iter().zip(bits).map(|(a, b)| a | b).collect()
            };
            zeros.iter().map(bits).filter(within).fold(vec![0; variables], join)
        };
        let before: Vec<Mask> = (0..variables)
            .map(|_| random.u32(..) & random.u32(..) & all | 1 << random.usize(0..k))
            .collect();
        let (expected, mut masks) = (projected(&before), before.clone());
        if !propagator.narrow_quickly(&mut masks) {
            masks.fill(0);
        }
        assert!(expected.iter().zip(&masks).all(|(roots, kept)| roots & !kept == 0), "{ideal:?}");
        cages += usize::from(plus == variables);
        exact += usize::from(plus == variables && masks == expected);
        if !propagator.narrow(&mut before.clone()) {
            let mut wider = before.clone();
            propagator.widen(&mut wider, &vec![all; variables]);
            assert_eq!(projected(&wider), vec![0; variables], "{ideal:?}");
            failures += usize::from(wider != before);
            assert!(!propagator.narrow(&mut wider), "{ideal:?}");
        }
    }
    // Singles miss only what a naked pair would show.
    assert!(failures > 30 && 10 * exact > 9 * cages, "{failures} {exact} {cages}");
}

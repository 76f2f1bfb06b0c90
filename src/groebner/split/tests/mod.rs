//! Every way of finding zeros against brute force, and every cheap step against the algebra.

mod boards;
mod conditions;
mod planted;

use std::ops::ControlFlow;

use fastrand::Rng;
use num_bigint::{BigInt, BigUint};

use super::*;
use crate::algebra::{Monomial, Order, Polynomial, PrimeField, Rationals, Ring};
use crate::groebner::buchberger::obstruction;
use crate::groebner::division::divide;
use crate::{Budget, groebner};

/// Pairs, groups and lists at random, and with `general` some polynomials too.
pub(crate) fn random_ideal(random: &mut Rng, variables: usize, k: usize, general: bool) -> Ideal {
    let mut builder = Ideal::builder(variables, k).unwrap();
    let density = random.f64() * 0.7;
    for (x, y) in (0..variables).flat_map(|x| (0..x).map(move |y| (x, y))) {
        if random.f64() < density {
            builder.differ(x, y);
        }
    }
    for _ in 0..random.usize(0..3) {
        let size = k + usize::from(random.u8(0..20) == 0);
        builder.all_differ(random.choose_multiple(0..variables, size));
    }
    for _ in 0..random.usize(0..3).min(variables) {
        let size = random.usize(1..=k);
        builder.allow(random.usize(0..variables), random.choose_multiple(0..k as Root, size));
    }
    let ring = builder.ring();
    for _ in 0..usize::from(general) * random.usize(1..3) {
        let terms = (0..random.usize(1..4)).map(|_| {
            let exponents: Vec<u32> =
                (0..variables).map(|_| random.u32(0..3) * random.u32(0..2)).collect();
            (builder.value(random.u16(..)), Monomial::from_exponents(&exponents))
        });
        let polynomial = ring.polynomial(terms.collect::<Vec<_>>());
        builder.polynomial(polynomial);
    }
    builder.build().unwrap()
}

/// All zeros, in increasing order.
pub(crate) fn brute_force(ideal: &Ideal) -> Vec<Vec<Root>> {
    let mut points = vec![Vec::new()];
    for variable in ideal.pairs.variables() {
        let longer = points.iter().flat_map(|point: &Vec<Root>| {
            let free = |root: &Root| {
                ideal.pairs.of(variable).iter().all(|&x| point.get(x as usize) != Some(root))
            };
            (0..ideal.roots as Root)
                .filter(free)
                .map(|root| [&point[..], &[root]].concat())
                .collect::<Vec<_>>()
        });
        points = longer.collect();
    }
    points.retain(|point| ideal.vanishes_at(point));
    points
}

fn sorted(walk: impl FnOnce(Visitor)) -> Vec<Vec<Root>> {
    let mut points = Vec::new();
    walk(&mut |point| {
        points.push(point.to_vec());
        ControlFlow::Continue(())
    });
    points.sort();
    points
}

fn cases(seed: u64, count: usize, variables: usize, roots: usize) -> impl Iterator<Item = Ideal> {
    let mut random = Rng::with_seed(seed);
    (0..count).map(move |case| {
        let (variables, k) = (random.usize(0..=variables), random.usize(1..=roots));
        let ideal = random_ideal(&mut random, variables, k, case % 3 == 0);
        let count = if case % 3 == 1 { random.usize(1..4) } else { 0 };
        let conditions =
            (0..count).map(|_| conditions::random_condition(&mut random, variables, k));
        ideal.with_conditions(conditions).unwrap()
    })
}

#[test]
fn with_learning_on_and_off_the_zeros_are_those_of_brute_force() {
    let budget = &Budget::unlimited();
    for ideal in cases(1, 450, 8, 4) {
        let expected = brute_force(&ideal);
        for mut solver in [0, 2, u64::MAX]
            .into_iter()
            .flat_map(|patience| Solver::with_patience(&ideal, patience))
        {
            assert_eq!(
                sorted(|visit| solver.points(&[], budget, visit).unwrap()),
                expected,
                "{ideal:?}"
            );
        }
        let mut learner = Learner::new(&ideal, None, budget).unwrap();
        assert_eq!(
            sorted(|visit| learner.walk(Vec::new(), budget, visit).unwrap()),
            expected,
            "{ideal:?}"
        );
        let request = TraceRequest {
            preferred: &[],
            leaves: usize::MAX,
            up_to_renaming: false,
            most_steps: 0,
        };
        let mut leaves = ideal.trace(request, budget).unwrap().leaves;
        leaves.sort();
        assert_eq!(leaves, expected, "{ideal:?}");
    }
}

#[test]
fn long_searches_with_restarts_and_thinning_lose_no_zero() {
    let (budget, mut random) = (&Budget::unlimited(), Rng::with_seed(2));
    let mut conflicts = 0;
    for _ in 0..3 {
        let mut builder = Ideal::builder(70, 7).unwrap();
        for (x, y) in (0..70).flat_map(|x| (0..x).map(move |y| (x, y))) {
            if x % 7 != y % 7 && random.f64() < 0.38 {
                builder.differ(x, y);
            }
        }
        let ideal = builder
            .allow(0, [0])
            .allow(1, [1])
            .allow(2, [2])
            .allow(3, [3])
            .allow(4, [4])
            .build()
            .unwrap();
        let mut plain = Solver::with_patience(&ideal, u64::MAX).pop().unwrap();
        let mut learner = Learner::new(&ideal, None, budget).unwrap();
        let expected = sorted(|visit| plain.points(&[], budget, visit).unwrap());
        assert!(sorted(|visit| learner.walk(Vec::new(), budget, visit).unwrap()) == expected);
        conflicts = learner.conflicts().max(conflicts);
    }
    assert!(conflicts > 3000, "only {conflicts} conflicts");
}

#[test]
fn counts_are_those_of_brute_force_in_every_shard_and_by_every_route() {
    let budget = &Budget::unlimited();
    for ideal in cases(3, 400, 8, 5) {
        let expected = BigUint::from(brute_force(&ideal).len());
        assert_eq!(count::count(&ideal, budget).zeros, expected, "{ideal:?}");
        let mut solver = Solver::new(&ideal, Engine::Split);
        let branches = (0..3).flat_map(|index| ideal.shard(index, 3, true, budget).unwrap());
        let shares = branches
            .map(|branch| solver.count(&branch.fixed, budget).unwrap().zeros * branch.weight);
        assert_eq!(shares.sum::<BigUint>(), expected, "{ideal:?}");
    }
}

#[test]
fn the_count_polynomial_takes_the_values_of_brute_force() {
    for ideal in cases(4, 100, 7, 3) {
        let coefficients = count_polynomial(&ideal.pairs, &Budget::unlimited()).unwrap();
        assert_eq!(coefficients.len(), ideal.variables() + 1);
        for k in 1..5 {
            let value =
                coefficients.iter().rev().fold(BigInt::ZERO, |value, next| value * k + next);
            assert_eq!(value, brute_force(&Ideal::of_pairs(ideal.pairs.clone(), k)).len().into());
        }
    }
}

#[test]
fn breaking_symmetry_keeps_a_zero_if_there_is_one() {
    let budget = &Budget::unlimited();
    for ideal in cases(5, 300, 9, 4) {
        let mut learner = Learner::new(&ideal, None, budget).unwrap();
        learner.break_symmetry(&ideal.symmetry_order(&[]));
        let found = learner.search(u64::MAX, budget).unwrap() == Outcome::Zero;
        assert_eq!(found, !brute_force(&ideal).is_empty(), "{ideal:?}");
        assert!(!found || ideal.vanishes_at(learner.point()));
    }
}

#[test]
fn both_engines_give_the_same_zeros_and_the_same_basis() {
    let budget = &Budget::unlimited();
    for (case, ideal) in cases(6, 90, 5, 3).enumerate() {
        let (expected, order) =
            (brute_force(&ideal), [Order::Lex, Order::DegLex, Order::DegRevLex][case / 3 % 3]);
        let mut direct = Solver::new(&ideal, Engine::Direct);
        assert_eq!(
            sorted(|visit| direct.points(&[], budget, visit).unwrap()),
            expected,
            "{ideal:?}"
        );
        assert_eq!(direct.count(&[], budget).unwrap().zeros, expected.len().into());
        let [split, direct] = [Engine::Split, Engine::Direct]
            .map(|engine| ideal.basis(order, engine, budget).unwrap());
        assert_eq!(split.polynomials(), direct.polynomials(), "{ideal:?}");
        assert!(obstruction(split.ring(), split.polynomials(), budget).unwrap().is_none());
        let plain = Ideal::of_pairs(ideal.pairs.clone(), ideal.roots);
        let [split, direct] = [Engine::Split, Engine::Direct]
            .map(|engine| plain.rational_basis(order, engine, budget).unwrap());
        assert_eq!(split.polynomials(), direct.polynomials(), "{plain:?}");
    }
}

#[test]
fn a_polynomial_vanishes_exactly_where_its_roots_of_unity_are() {
    let ring = Ring::numbered(Rationals, 1, Order::Lex);
    for (text, expected) in
        [("x1^4 - x1^2 + 1", &[1, 5, 7, 11][..]), ("x1^2/3 + 1/3", &[3, 9]), ("x1 - 2", &[])]
    {
        let f = ring.parse(text).unwrap();
        let vanishes = |&root: &Root| {
            basis::vanishes_exactly(&f, 12, &[vec![root]], &Budget::unlimited()).unwrap()
        };
        assert_eq!((0..12).filter(vanishes).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn hundreds_of_roots_work_as_a_few_do() {
    let (budget, k) = (&Budget::unlimited(), 300);
    let mut builder = Ideal::builder(3, k).unwrap();
    let ring = builder.ring();
    // x1 x2 = 1, so that x1 = x2 at the two square roots of 1.
    let product = ring.mul(&ring.variable(0), &ring.variable(1), budget).unwrap();
    let ideal =
        builder.polynomial(ring.sub(&product, &ring.one())).all_differ(0..3).build().unwrap();
    let count = Solver::new(&ideal, Engine::Auto).count(&[], budget).unwrap();
    assert_eq!(count.zeros, ((k - 2) * (k - 2)).into());
}

/// The generator of the ideal that polynomials in one variable span: their gcd.
fn gcd(ring: &Ring<PrimeField>, polynomials: &[Polynomial<PrimeField>]) -> Polynomial<PrimeField> {
    groebner::basis(ring, polynomials, &Budget::unlimited()).unwrap().polynomials()[0].clone()
}

#[test]
fn each_bitset_step_equals_the_polynomial_reduction_that_it_stands_for() {
    let (budget, mut random) = (&Budget::unlimited(), Rng::with_seed(7));
    for k in [1, 2, 3, 4, 9, 16, 25, 70, 130] {
        let unity = Unity::new(k);
        let ring = Ring::numbered(unity.field, 2, Order::Lex);
        for _ in 0..8 {
            let [mut a, b] = [(); 2].map(|()| RootSet::of(k, (0..k).filter(|_| random.bool())));
            let [f, g] = [&a, &b].map(|roots| unity.univariate(&ring, 1, roots));
            let mut both = a.clone();
            both.intersect(&b);
            assert_eq!(unity.univariate(&ring, 1, &both), gcd(&ring, &[f.clone(), g]));

            let root = random.usize(0..k);
            let linear = unity.univariate(&ring, 0, &RootSet::of(k, [root]));
            let reduced = divide(&ring, &pair_polynomial(&ring, k, 0, 1), &[linear], budget)
                .unwrap()
                .remainder;
            a.remove(root as Root);
            assert_eq!(unity.univariate(&ring, 1, &a), gcd(&ring, &[f, reduced]));
        }
    }
}

#[test]
fn each_element_that_reduction_finds_lies_in_the_ideal() {
    let budget = &Budget::unlimited();
    let mut steps = 0;
    for ideal in cases(8, 240, 5, 3) {
        let (basis, unity) =
            (ideal.basis(Order::DegRevLex, Engine::Direct, budget).unwrap(), ideal.unity());
        let contains = |f: &Polynomial<PrimeField>| basis.normal_form(f, budget).unwrap().is_zero();
        let linear = |x, root: Root| {
            unity.univariate(basis.ring(), x, &RootSet::of(ideal.roots, [root.into()]))
        };
        let mut check = |step: Step| {
            steps += 1;
            assert!(match &step {
                Step::Pair { variable, left, .. } | Step::General { variable, left, .. } =>
                    contains(&unity.univariate(basis.ring(), *variable, left)),
                Step::Place { root, variable: Some(variable), .. } =>
                    contains(&linear(*variable, *root)),
                _ => basis.is_unit(),
            });
        };
        residual::Residual::new(&ideal, budget).unwrap().reduce(&mut check, budget).unwrap();
        for (_, group) in ideal.full_groups() {
            let times = |product, &x| basis.ring().mul(&product, &linear(x, 0), budget).unwrap();
            assert!(contains(&group.iter().fold(basis.ring().one(), times)));
        }
    }
    assert!(steps > 50);
}

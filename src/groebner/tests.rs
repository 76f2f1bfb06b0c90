//! The tuned engines against the textbook algorithm, on random ideals.

use std::time::Duration;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::buchberger::{Criteria, buchberger, obstruction};
use super::route::Route;
use super::*;
use crate::algebra::lift::Primes;
use crate::algebra::{Field, Monomial, Order, Polynomial, PrimeField, Rationals, Ring};
use crate::{Budget, Error};

const ORDERS: [Order; 5] =
    [Order::Lex, Order::DegLex, Order::DegRevLex, Order::Elimination(1), Order::Elimination(2)];

fn gf(p: u32) -> PrimeField {
    PrimeField::new(p).unwrap()
}

pub(super) fn random_polynomial<F: Field>(
    ring: &Ring<F>,
    degree: usize,
    random: &mut fastrand::Rng,
) -> Polynomial<F> {
    ring.polynomial((0..random.usize(2..5)).map(|_| {
        let mut exponents = vec![0; ring.variables().len()];
        for _ in 0..random.usize(..=degree) {
            exponents[random.usize(..ring.variables().len())] += 1;
        }
        (ring.field().integer(random.i64(-5..6)), Monomial::from_exponents(&exponents))
    }))
}

/// A few generators, at times with a zero or a repeated one among them.
pub(super) fn random_ideal<F: Field>(
    ring: &Ring<F>,
    degree: usize,
    random: &mut fastrand::Rng,
) -> Vec<Polynomial<F>> {
    let mut ideal: Vec<_> =
        (0..random.usize(2..4)).map(|_| random_polynomial(ring, degree, random)).collect();
    match random.u8(..6) {
        0 => ideal.insert(1, Polynomial::zero()),
        1 => ideal.push(ideal[0].clone()),
        _ => {}
    }
    ideal
}

fn textbook<F: Field>(ring: &Ring<F>, ideal: &[Polynomial<F>]) -> Vec<Polynomial<F>> {
    let budget = &Budget::unlimited();
    let raw = buchberger(ring, ideal, Criteria::GebauerMoeller, budget, &mut |_| Ok(())).unwrap();
    reduce::reduced(ring, &reduce::minimal(ring, &raw), budget).unwrap()
}

fn parsed<F: Field>(ring: &Ring<F>, texts: &[&str]) -> Vec<Polynomial<F>> {
    texts.iter().map(|text| ring.parse(text).unwrap()).collect()
}

/// Every route to the basis, whichever `basis` would choose.
fn all_routes_agree<F: Field>(ring: &Ring<F>, ideal: &[Polynomial<F>]) {
    let (budget, expected) = (&Budget::unlimited(), textbook(ring, ideal));
    let shown: Vec<_> = ideal.iter().map(|f| ring.show(f)).collect();
    let check = |found: Basis<F>| assert_eq!(found.polynomials(), expected, "{ring:?} {shown:?}");
    assert!(obstruction(ring, &expected, budget).unwrap().is_none());
    check(basis(ring, ideal, budget).unwrap());
    let proved = proved_basis(ring, ideal, budget).unwrap();
    assert_eq!(proved.certainty(), Certainty::Proved);
    check(proved);
    let by_degree = ring.with_order(Order::DegRevLex);
    let generators: Vec<_> = ideal.iter().map(|f| by_degree.adopt(f)).collect();
    let graded = basis(&by_degree, &generators, budget).unwrap();
    if graded.staircase().is_finite() {
        check(fglm::convert(&graded, ring, 0, budget).unwrap());
        fglm::convert_in_shape(&graded, ring, 0, budget).unwrap().into_iter().for_each(&check);
    }
    if ring.order() != Order::DegLex {
        let route = Route::new(0, budget);
        check(route.f4(ring, graded.polynomials(), true, usize::MAX).unwrap().unwrap());
    }
}

#[test]
fn f4_equals_buchberger_in_every_order_and_prime_field() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..600 {
        let field = gf([2, 3, 19, 32003, 2_147_483_647][random.usize(..5)]);
        let ring = Ring::numbered(field, random.usize(1..5), ORDERS[round % 5]);
        all_routes_agree(&ring, &random_ideal(&ring, 3, &mut random));
    }
}

#[test]
fn the_lift_equals_buchberger_over_q() {
    let mut random = fastrand::Rng::with_seed(2);
    for round in 0..300 {
        let ring = Ring::numbered(Rationals, random.usize(1..4), ORDERS[round % 5]);
        all_routes_agree(&ring, &random_ideal(&ring, 2 + round % 2, &mut random));
    }
}

#[test]
fn coefficients_built_from_the_working_primes_do_no_harm() {
    let (mut random, mut primes) = (fastrand::Rng::with_seed(3), Primes::new(()));
    let primes: Vec<BigInt> =
        (0..40).map(|_| primes.next().unwrap().characteristic().into()).collect();
    for round in 0..150 {
        let ring = Ring::numbered(Rationals, 2, ORDERS[round % 5]);
        let first = random.usize(..2);
        let product: BigInt = primes[first..][..[1, 2, 9, 38][random.usize(..4)]].iter().product();
        let product = BigRational::from(product);
        let factor = if round % 4 == 0 { product.recip() } else { product };
        let [f, g, h] = [(); 3].map(|()| random_polynomial(&ring, 2, &mut random));
        // Modulo those primes the two generators are one, or are multiples of one.
        let multiple = ring.mul(&f, &h, &Budget::unlimited()).unwrap();
        let near = ring.add(if round % 3 == 0 { &multiple } else { &f }, &ring.scale(&g, &factor));
        all_routes_agree(&ring, &[f, near]);
    }
}

#[test]
fn a_long_fraction_is_lifted_without_deep_recursion() {
    let ring = Ring::numbered(Rationals, 2, Order::DegRevLex);
    let [above, below] = [3, 5].map(|base| BigInt::from(base).pow(20_000));
    let constant = ring.constant(BigRational::new_raw(above, below));
    let ideal = [ring.sub(&ring.variable(1), &constant), ring.variable(0)];
    assert!(basis(&ring, &ideal, &Budget::unlimited()).unwrap().polynomials() == ideal);
}

#[test]
fn a_wrong_basis_is_never_proved() {
    for order in [Order::Lex, Order::DegRevLex] {
        let ring = Ring::new(Rationals, ["x", "y"], order);
        let ideal = parsed(&ring, &["x^2 - y", "x*y^2 - y^2"]);
        let too_large = [&["x - 1", "y - 1"][..], &["1"], &["x^2 - y", "x*y - y"]];
        for wrong in too_large.into_iter().chain([&["x^2 - y"][..], &["x^2 - y", "x*y^2 - 2*y^2"]])
        {
            let mut wrong = Basis::new(
                ring.clone(),
                textbook(&ring, &parsed(&ring, wrong)),
                Certainty::Probable,
            );
            let verdict = certify::prove(&mut wrong, &ideal, &Budget::unlimited());
            assert!(matches!(verdict, Err(Error::Internal(_))));
        }
    }
}

fn cyclic<F: Field>(ring: &Ring<F>) -> Vec<Polynomial<F>> {
    let n = ring.variables().len();
    let run = |start: usize, length: usize| {
        (0..length).map(|i| format!("x{}", (start + i) % n + 1)).collect::<Vec<_>>().join("*")
    };
    let sums =
        (1..n).map(|length| (0..n).map(|start| run(start, length)).collect::<Vec<_>>().join("+"));
    sums.chain([run(0, n) + " - 1"]).map(|text| ring.parse(&text).unwrap()).collect()
}

#[test]
fn neither_threads_nor_random_combinations_show_in_the_basis() {
    for p in [11, 32003] {
        let ring = Ring::numbered(gf(p), 7, Order::DegRevLex);
        let (ideal, budget) = (cyclic(&ring), Budget::unlimited());
        let exact = proved_basis(&ring, &ideal, &budget).unwrap();
        for threads in [1, 3] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let found = pool.install(|| basis(&ring, &ideal, &budget)).unwrap();
            assert_eq!(found.certainty(), Certainty::Probable);
            assert!(found.polynomials() == exact.polynomials());
        }
        assert_eq!(exact.quotient_dimension(&budget).unwrap(), Some(924_u32.into()));
    }
}

#[test]
fn exponents_outgrow_every_packing() {
    for power in [100, 1_000, 65_000] {
        let ring = Ring::new(gf(19), ["x", "y", "z"], Order::Lex);
        let ideal = parsed(&ring, &[&format!("x - y^{power}"), &format!("y^2 - z^{power}"), "x*z"]);
        let found = basis(&ring, &ideal, &Budget::unlimited()).unwrap();
        assert_eq!(ring.show(&found.polynomials()[0]), format!("z^{}", power / 2 * power + 1_u64));
    }
    let ring = Ring::new(gf(19), ["x", "y"], Order::Lex);
    let error = basis(&ring, &parsed(&ring, &["x - y^4000000000", "x^2"]), &Budget::unlimited());
    assert!(error.unwrap_err().to_string().contains("limit"));
}

#[test]
fn hundreds_of_variables() {
    for order in ORDERS {
        let ring = Ring::numbered(gf(3), 300, order);
        let links = (1..300).map(|i| format!("x{i} + x{} - 1", i + 1));
        let ideal: Vec<_> =
            links.chain(["x1*x300 - x150^3".into()]).map(|f| ring.parse(&f).unwrap()).collect();
        assert_eq!(
            basis(&ring, &ideal, &Budget::unlimited()).unwrap().polynomials(),
            textbook(&ring, &ideal)
        );
    }
}

#[test]
fn the_ideal_of_points_is_the_ideal_that_they_solve() {
    let budget = &Budget::unlimited();
    let triples = (0..27).map(|n| vec![n / 9, n / 3 % 3, n % 3]);
    let path: Vec<Vec<u16>> = triples.filter(|p| p[0] != p[1] && p[1] != p[2]).collect();
    let ideal = ["x^3 - 1", "y^3 - 1", "z^3 - 1", "x^2 + x*y + y^2", "y^2 + y*z + z^2"];
    for order in ORDERS {
        let ring = Ring::new(Rationals, ["x", "y", "z"], order);
        let found = points::rational(&ring, 3, &path, budget).unwrap();
        assert_eq!(found.polynomials(), textbook(&ring, &parsed(&ring, &ideal)));
        let ring = ring.over(gf(7));
        let found = points::modular(&ring, &[1, 2, 4], &path, budget).unwrap();
        assert_eq!(found.polynomials(), textbook(&ring, &parsed(&ring, &ideal)));
        assert!(points::modular(&ring, &[1, 2, 4], &[], budget).unwrap().is_unit());
    }
}

#[test]
fn elimination_keeps_the_tail_of_a_lex_basis() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..200 {
        let ring = Ring::numbered(gf(101), 3, Order::Lex);
        let ideal = random_ideal(&ring, 3, &mut random);
        let mut expected = textbook(&ring, &ideal);
        expected.retain(|f| !f.variables().contains(&0));
        assert_eq!(
            eliminate(&ring, &ideal, &[0], &Budget::unlimited()).unwrap().polynomials(),
            expected
        );
    }
}

#[test]
fn saturation_removes_a_component() {
    let ring = Ring::new(Rationals, ["x", "y"], Order::DegRevLex);
    let ideal = parsed(&ring, &["x^2*(x - 1)", "x^3*(y - 2)"]);
    let found = saturate(&ring, &ideal, &ring.variable(0), &Budget::unlimited()).unwrap();
    assert_eq!(found.polynomials(), parsed(&ring, &["y - 2", "x - 1"]));
}

#[test]
fn a_spent_budget_ends_the_work() {
    let ring = Ring::numbered(gf(32003), 12, Order::DegRevLex);
    let budget = Budget::unlimited().with_timeout(Duration::from_millis(50));
    assert!(matches!(basis(&ring, &cyclic(&ring), &budget), Err(Error::Stopped(_))));
}

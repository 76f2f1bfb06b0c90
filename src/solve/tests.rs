//! Systems whose answers are known by construction.

use num_rational::BigRational;

use super::system::Count;
use super::*;
use crate::Budget;
use crate::algebra::syntax::SystemFile;
use crate::algebra::{Field, Order, Polynomial, PrimeField, Rationals, RealNumber, Ring};
use crate::groebner::Certainty;

/// Every answer here is proved, too.
fn proved<T>(text: &str, work: impl FnOnce(&System, &Budget) -> crate::Result<T>) -> T {
    let (budget, ledger) = (Budget::unlimited(), ProofLedger::new(true));
    let answer = work(&System::parse(text, &budget).unwrap().proving(&ledger), &budget).unwrap();
    assert_eq!(ledger.certainty(), Certainty::Proved, "{text}");
    answer
}

fn solve(text: &str) -> Solutions {
    proved(text, System::solve)
}

fn closed_forms(rows: &[Vec<RealNumber>]) -> String {
    let form = |x: &RealNumber| x.closed_form(&Budget::unlimited()).unwrap().unwrap().to_string();
    let row = |row: &Vec<_>| row.iter().map(form).collect::<Vec<_>>().join(", ");
    rows.iter().map(row).collect::<Vec<_>>().join("; ")
}

/// The solutions in closed form, or the dimension.
fn summary(text: &str) -> String {
    let solutions = solve(text);
    let budget = Budget::unlimited();
    assert_eq!(System::parse(text, &budget).unwrap().solve(&budget).unwrap(), solutions);
    match solutions {
        Solutions::Infinite { free } => format!("dimension {}", free.len()),
        Solutions::Finite(rows) => closed_forms(&rows),
    }
}

/// Generators of a product of the points' maximal ideals, some of them squared, mixed so that
/// they do not factor.
fn vanishing_at(
    ring: &Ring<Rationals>,
    points: &[Vec<BigRational>],
    random: &mut fastrand::Rng,
) -> Vec<Polynomial<Rationals>> {
    let budget = Budget::unlimited();
    let mut generators = vec![ring.one()];
    for point in points {
        for _ in 0..random.usize(1..3) {
            let lines = point
                .iter()
                .enumerate()
                .map(|(v, x)| ring.sub(&ring.variable(v), &ring.constant(x.clone())));
            let products = lines.flat_map(|line| {
                generators.iter().map(|f| ring.mul(f, &line, &budget).unwrap()).collect::<Vec<_>>()
            });
            generators = crate::groebner::basis(ring, &products.collect::<Vec<_>>(), &budget)
                .unwrap()
                .into_polynomials();
        }
    }
    for place in (0..generators.len()).rev() {
        let other = &generators[(place + 1) % generators.len()];
        generators[place] =
            ring.add(&generators[place], &ring.scale(other, &Rationals.integer(random.i64(2..9))));
    }
    generators
}

#[test]
fn systems_built_from_multiple_points_give_back_exactly_those() {
    let (mut random, budget) = (fastrand::Rng::with_seed(12), Budget::unlimited());
    for _ in 0..40 {
        let count = random.usize(1..4);
        let ring = Ring::numbered(Rationals, count, Order::DegRevLex);
        let size = random.usize(1..6);
        // Few values, so that points share coordinates and no variable tells them apart.
        let mut number = || BigRational::new(random.i64(-1..2).into(), random.i64(1..3).into());
        let mut points: Vec<Vec<_>> =
            (0..size).map(|_| (0..count).map(|_| number()).collect()).collect();
        points.sort();
        points.dedup();
        let system = System::new(&ring, &vanishing_at(&ring, &points, &mut random))
            .proving(&ProofLedger::new(true));
        assert_eq!(system.real_solutions(&budget).unwrap().1, Count::Finite(points.len()));
        let rows = points.into_iter().map(|point| point.into_iter().map(Into::into).collect());
        assert_eq!(system.solve(&budget).unwrap(), Solutions::Finite(rows.collect()));
    }
}

#[test]
fn a_change_of_coordinates_keeps_the_irrational_solutions() {
    let mut random = fastrand::Rng::with_seed(13);
    for _ in 0..20 {
        let [a, b, c] = [(); 3].map(|()| random.i32(-5..6));
        let (u, v) = (format!("(x + {a}*y)"), format!("(y + {b}*z + {c}*x*x)"));
        let text = format!(
            "u = {u}, v = {v}, z = x + 1, u^2 - 2 + (v^2 - 3)^2 = 0, (v^2 - 3)^2 + 3*(u^2 - 2) = 0"
        );
        // Every real solution must have u = ±sqrt(2) and v = ±sqrt(3); x solves a quadratic.
        let discriminant = |u: f64, v: f64| {
            let [a, b, c] = [a, b, c].map(f64::from);
            match (a * c, a * b - 1.0, u + a * (b - v)) {
                (0.0, slope, _) => usize::from(slope != 0.0),
                (square, slope, constant) => {
                    2 * usize::from(slope * slope > 4.0 * square * constant)
                }
            }
        };
        let signs = [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)];
        let expected: usize =
            signs.map(|(s, t)| discriminant(s * 2_f64.sqrt(), t * 3_f64.sqrt())).iter().sum();
        let Solutions::Finite(rows) = solve(&text) else { panic!("{text}") };
        assert_eq!(rows.len(), expected, "{text}");
        for row in rows {
            assert_eq!(row[0].minimal_polynomial(), [1.into(), 0.into(), (-2).into()]);
            assert_eq!(row[1].minimal_polynomial(), [1.into(), 0.into(), (-3).into()]);
        }
    }
}

#[test]
fn inequalities_are_exact_on_the_boundary_and_just_off_it() {
    let system = |condition| summary(&format!("x^2 = 2, y^2 = 3, x > 0, y > 0, {condition}"));
    assert_eq!(system("(x + y)^2 >= 5 + 2*sqrt(6)"), "sqrt(2), sqrt(3)");
    assert_eq!(system("(x + y)^2 > 5 + 2*sqrt(6)"), "");
    assert_eq!(system("(x + y)^2 > 5 + 2*sqrt(6) - 1/10^300"), "sqrt(2), sqrt(3)");
    assert_eq!(system("x*y != sqrt(6)"), "");
}

#[test]
fn overlapping_factors_give_each_solution_once() {
    assert_eq!(
        summary("x*y*(x - y) = 0, (x + y)*(x^2 + y^2 - 2) = 0, x >= 0, y >= 0"),
        "0, 0; 0, sqrt(2); 1, 1; sqrt(2), 0"
    );
}

#[test]
fn complex_curves_are_judged_by_their_real_points() {
    let cases = [
        ("x^2 + y^2 + z^2 + 1", ""),
        ("x^2 + y^2 + z^2", "0, 0, 0"),
        ("(x^2 - 2)^2 + (x*y - 1)^2", "-sqrt(2), -sqrt(2)/2; sqrt(2), sqrt(2)/2"),
        ("y^2 = x^3 - x^2, x < 1", "0, 0"),
        ("x^2 + y^2 = 1, x + y >= sqrt(2)", "sqrt(2)/2, sqrt(2)/2"),
        ("x^2 + y^2 = 1, x + y > sqrt(2)", ""),
        ("x^2 + y^2 = 1, x + y > 1.41421356", "dimension 1"),
        ("(x - 10^9)^2 + (y + 10^9)^2 + z^2 = 1/10^9", "dimension 2"),
        ("x^2 = z*y^2, z < 0", "dimension 1"),
        ("x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1 <= 0, x > 0", "1, -1; 1, 1"),
        ("x*y = 0, x^2 = x, x != 0", "1, 0"),
        ("x*y = 1, x > 0, y < 0", ""),
        ("(x^2 + 1)*y = 0, (x^2 + 1)*(x - 3) = 0", "3, 0"),
        ("sqrt(x) + sqrt(y) = 0", "0, 0"),
        ("x/y = 1, x^2 + y^2 <= 0", ""),
        ("x^2 < 2", "dimension 1"),
        ("1 < 2", ""),
    ];
    for (text, expected) in cases {
        assert_eq!(summary(text), expected, "{text}");
    }
}

#[test]
fn solutions_in_a_field_are_those_found_by_trying_every_point() {
    let (mut random, budget) = (fastrand::Rng::with_seed(14), Budget::unlimited());
    for p in [2, 3, 11].repeat(12) {
        let mut terms = || -> Vec<[u32; 4]> {
            (0..4).map(|_| [p, 3, 3, 2].map(|end| random.u32(..end))).collect()
        };
        let equations = [terms(), terms(), terms()];
        let written = |f: &Vec<[u32; 4]>| {
            f.iter()
                .map(|[c, i, j, k]| format!("{c}*x^{i}*y^{j}*z^{k}"))
                .collect::<Vec<_>>()
                .join(" + ")
        };
        let [f, g, h] = equations.each_ref().map(written);
        let file = SystemFile::read(&format!("{f} = 0, {g} = 0, {h} != 0"), None, &budget).unwrap();
        let system = file.lower(&file.ring(PrimeField::new(p).unwrap(), None), &budget).unwrap();
        let all = (0..p.pow(3)).map(|n| vec![n / p / p, n / p % p, n % p]);
        let vanishes = |f: &Vec<[u32; 4]>, at: &[u32]| {
            f.iter()
                .map(|&[c, i, j, k]| c * at[0].pow(i) * at[1].pow(j) * at[2].pow(k))
                .sum::<u32>()
                % p
                == 0
        };
        let expected: Vec<_> = all
            .filter(|at| equations.each_ref().map(|f| vanishes(f, at)) == [true, true, false])
            .collect();
        assert_eq!(finite_field::solutions(&system, &budget).unwrap(), expected);
    }
}

#[test]
fn isolated_solutions_are_told_from_those_on_a_family() {
    for (text, expected) in [
        ("(x^2 + y^2 - 1)*(x - 3) = 0, (x^2 + y^2 - 1)*(y - 4) = 0", "3, 4"),
        ("(x^2 + y^2 - 25)*(x - 3) = 0, (x^2 + y^2 - 25)*(y - 4) = 0", ""),
        ("x*y = 0, x^2 = x", "1, 0"),
        ("y^2 = x^3 - x^2", "0, 0"),
        ("y^2 = x^2*(x - 1/10^40)", "0, 0"),
        ("y^2 = x^3 + x^2", ""),
        ("y^2 = x^3", ""),
        ("y^2 = (x^2 - 2)^2*(x - 2)", "-sqrt(2), 0; sqrt(2), 0"),
        ("x^2 + y^2 + z^2 = 4, (x - 1)^2 + y^2 = 1", ""),
        ("x^2*(x - 1) >= 0", "0"),
        ("y = x^2*(1 - x), y <= 0", "0, 0"),
        ("x^2 + y^2 <= 1, x >= 0, y >= 0", ""),
        ("y = x^2, z = x^3, x*z = y^2", ""),
        (
            "x*(x - 1) + y*(y - 2)*(z - 1) = 0, x*(y - 2) = 0, y*(x - 1) = 0, y*(z - 3) = 0, x*(z - 3) = 0",
            "1, 2, 3",
        ),
    ] {
        assert_eq!(closed_forms(&proved(text, System::isolated).unwrap()), expected, "{text}");
    }
}

#[test]
fn a_false_list_of_solutions_fails_its_proof() {
    let (budget, ring) = (Budget::unlimited(), Ring::new(Rationals, ["x", "y"], Order::DegRevLex));
    let ideal = |texts: [&str; 2]| texts.map(|text| ring.parse(text).unwrap()).to_vec();
    let listed = Problem::new(ring.clone()).with_equations(ideal(["x^2 - 2", "y - x"]));
    let points = factors::as_branch(&listed, &budget).unwrap().finite_points(&budget).unwrap();
    for (system, is_true) in [
        (["y^2 - 2", "x - y"], true),
        (["(y^2 - 2)^2", "(x - y)^3"], true),
        (["y^2 - 2", "x + y"], false),
        (["(y^2 - 2)*(y - 1)", "x - y"], false),
        (["(y^2 - 2)^2*y", "x - y"], false),
        (["(y^2 - 2)*x", "(x - y)*x"], false),
    ] {
        let (equations, orbits, form) = (&ideal(system), &points.orbits, &points.form);
        let claim = proof::FiniteClaim {
            orbits,
            form,
            equations,
            inverted: &[],
            ring: &ring,
            ideal: equations,
        };
        assert_eq!(claim.prove(&ProofLedger::new(true), &budget).is_ok(), is_true, "{system:?}");
    }
}

#[test]
fn a_costly_proof_is_made_only_on_request() {
    let budget = Budget::unlimited();
    let certainty = |text: &str| {
        let ledger = ProofLedger::new(false);
        System::parse(text, &budget).unwrap().proving(&ledger).real_solutions(&budget).unwrap();
        ledger.certainty()
    };
    assert_eq!(certainty("x^2 + y^2 = 4, x*y = 1"), Certainty::Proved);
    assert_eq!(certainty("x^40 + 7^90*x*y = 1, y^2 = 5^80*x + 1"), Certainty::Probable);
}

#[test]
fn roots_of_one_field_are_split_apart_and_proved() {
    let (budget, ledger) = (Budget::unlimited(), ProofLedger::new(false));
    let text = "a^2 = 2, b^2 = 8, a^2 + c^2 = 4, d^2 = 2, e^2 = 18, f^2 = 2, y = a + b + c + d + e + f, y > 11";
    let system = System::parse(text, &budget).unwrap().proving(&ledger);
    let (RealSolutions::Finite(points), count) = system.real_solutions(&budget).unwrap() else {
        panic!("a family")
    };
    assert_eq!(
        (points.len(), count, ledger.certainty()),
        (1, Count::Finite(64), Certainty::Proved)
    );
    let sum = points[0].coordinate(6, &budget).unwrap();
    assert_eq!(sum.closed_form(&budget).unwrap().unwrap().to_string(), "9*sqrt(2)");
}

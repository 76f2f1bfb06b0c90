//! Optima that are known from the textbooks, or from all the critical points.

use super::*;
use crate::Budget;
use crate::algebra::Rationals;
use crate::algebra::real::RealNumber;
use crate::algebra::syntax::{Expander, Expression, Fraction, SystemFile};
use crate::groebner::Certainty;
use crate::solve::{Problem, ProofLedger, RealSolutions};

fn posed(constraints: &str, function: &str) -> (Problem, Fraction<Rationals>) {
    let budget = Budget::unlimited();
    let file = SystemFile::read(constraints, None, &budget).unwrap();
    let ring = file.ring(Rationals, None);
    let mut expander = Expander::new(&ring, &budget);
    let function = expander.fraction(&Expression::parse(function, &budget).unwrap()).unwrap();
    let problem = Problem::from(expander.lower(&file.relations).unwrap());
    (Problem { ledger: ProofLedger::new(true), ..problem }, function)
}

fn shown(row: &[RealNumber]) -> String {
    let form = |x: &RealNumber| x.closed_form(&Budget::unlimited()).unwrap().unwrap().to_string();
    row.iter().map(form).collect::<Vec<_>>().join(", ")
}

fn summary(constraints: &str, function: &str, sense: Sense, budget: &Budget) -> String {
    let (problem, f) = posed(constraints, function);
    let summary = match optimum(&problem, &f, sense, &mut |_| Ok(()), budget).unwrap() {
        Optimum::Attained { at: RealSolutions::Finite(points), .. } => {
            let rows = rows(&problem, &f, &points, budget).unwrap();
            rows.iter().map(|row| shown(row)).collect::<Vec<_>>().join("; ")
        }
        Optimum::Attained { at: RealSolutions::Infinite(family), value } => {
            format!("{} in dimension {}", shown(&[value]), family.dimension)
        }
        Optimum::Approached(value) => format!("approaches {}", shown(&[value])),
        other => format!("{other:?}"),
    };
    assert_eq!(problem.ledger.certainty(), Certainty::Proved, "{function} where {constraints}");
    summary
}

#[test]
fn the_best_value_is_found_or_shown_not_to_exist() {
    use Sense::{Greatest, Least};
    let plane = "variables: x, y\n0 = 0";
    for (constraints, sense, function, expected) in [
        ("x + y + z = 6, x >= 0, y >= 0, z >= 0", Greatest, "x*y*z", "2, 2, 2, 8"),
        ("x + y + z = 6, x > 0, y > 0, z > 0", Greatest, "x*y*z", "2, 2, 2, 8"),
        ("x + y + z = 6, x >= 0, y >= 0, z >= 0", Least, "x*y*z", "0 in dimension 1"),
        ("x + y = 1, x > 0, y > 0", Least, "x*y", "approaches 0"),
        ("x^2 + y^2 <= 1", Greatest, "3x + 4y", "3/5, 4/5, 5"),
        ("x^2 + y^2 < 1", Greatest, "3x + 4y", "approaches 5"),
        ("x^2 + y^2 = 2", Greatest, "x*y", "-1, -1, 1; 1, 1, 1"),
        ("x >= 0, y >= 0, x + 2y <= 4, 3x + y <= 7", Greatest, "x + y", "2, 1, 3"),
        ("x >= 0, y >= 0, x + y <= 4", Greatest, "x + y", "4 in dimension 1"),
        ("x >= 0, y >= 0, x + y >= 4", Greatest, "x + y", "Unbounded"),
        ("x > 0", Least, "x + 1/x", "1, 2"),
        ("x != 0", Least, "x + 1/x", "Unbounded"),
        ("x > 0", Greatest, "2 - 1/x", "approaches 2"),
        ("x*y = 1, x > 0", Least, "y", "approaches 0"),
        ("y^2 = x^3", Least, "x", "0, 0, 0"),
        ("x^2 + y^2 <= -1", Least, "x", "Infeasible"),
        ("x > 1, x < 1", Least, "x", "Infeasible"),
        ("y = x^2, z = x^3, x*z = y^2, y <= 4", Greatest, "z", "2, 4, 8, 8"),
        (plane, Least, "x^2 + (x*y - 1)^2", "approaches 0"),
        (plane, Least, "x^2 + y^2*(1 - x)^3", "Unbounded"),
        (plane, Least, "(x^2 + y^2 - 1)^2", "0 in dimension 1"),
        (plane, Least, "sqrt((x - 1)^2) + sqrt((x + y)^2) + 3", "1, -1, 3"),
    ] {
        let found = summary(constraints, function, sense, &Budget::unlimited());
        assert_eq!(found, expected, "{sense:?} {function} where {constraints}");
    }
}

#[test]
fn a_convex_quadratic_in_a_box_needs_one_face() {
    let each =
        |part: &dyn Fn(i32) -> String, glue| (1..=10).map(part).collect::<Vec<_>>().join(glue);
    let constraints = each(&|k| format!("-3 <= x{k} <= 3"), ", ");
    let function = each(&|k| format!("(x{k} - {k} + 5)^2"), " + ");
    let budget = Budget::unlimited().with_counters();
    let found = summary(&constraints, &function, Sense::Least, &budget);
    assert_eq!(found, "-3, -3, -2, -1, 0, 1, 2, 3, 3, 3, 6");
    assert_eq!(budget.counters()["faces"], 1);
}

#[test]
fn pruning_keeps_the_best_of_all_critical_points() {
    let (mut random, budget) = (fastrand::Rng::with_seed(21), Budget::unlimited());
    for round in 0..12 {
        let [a, b, c, d, e, f] = [(); 6].map(|()| random.i32(-4..5));
        let rim = if round % 3 == 0 { "x^2 + y^2 <= 5" } else { "-1 <= y <= 3" };
        let constraints = format!("-2 <= x <= 2, {rim}, x + {f}*y <= 2");
        let function = format!("{a}*x^2 + {b}*x*y + {c}*y^2 + {d}*x + {e}*y");
        let (problem, f) = posed(&constraints, &function);
        let range = extrema(&problem, &f, &budget).unwrap().range.unwrap();
        for (sense, bound) in [Sense::Least, Sense::Greatest].into_iter().zip(range) {
            let best = optimum(&problem, &f, sense, &mut |_| Ok(()), &budget).unwrap();
            let Optimum::Attained { value, at } = best else { panic!("{function}: {best:?}") };
            assert_eq!(value, bound.value, "{function} where {constraints}");
            match at {
                RealSolutions::Finite(points) => {
                    assert_eq!(rows(&problem, &f, &points, &budget).unwrap(), bound.at)
                }
                RealSolutions::Infinite(_) => assert!(bound.is_on_family),
            }
        }
    }
}

#[test]
fn a_curve_of_critical_points_does_not_hide_the_maximum() {
    let (problem, f) = posed("x + y + z = 6, x >= 0, y >= 0, z >= 0", "x*y*z");
    let [least, greatest] = extrema(&problem, &f, &Budget::unlimited()).unwrap().range.unwrap();
    assert_eq!((greatest.at.len(), shown(&greatest.at[0])), (1, "2, 2, 2, 8".into()));
    assert!(least.is_on_family && least.at.len() == 1 && least.at[0][3].sign().is_eq());
}

//! `varietal solve`.

mod common;

use common::{Run, piped, varietal};
use serde_json::{Value, json};

fn solve(system: &str, options: &[&str]) -> Run {
    piped(system, &[&["solve", "-"], options].concat())
}

fn example(name: &str, options: &[&str]) -> Value {
    let path = format!("puzzles/systems/{name}");
    varietal(&[&["solve", &path, "--json"], options].concat()).exits(0).json()
}

/// One field of one variable, in each solution.
fn column<'a>(answer: &'a Value, name: &str, field: &str) -> Vec<&'a str> {
    let solutions = answer["solutions"].as_array().unwrap().iter();
    solutions.map(|solution| solution[name][field].as_str().unwrap_or("null")).collect()
}

/// The least and the greatest critical value, each with whether it is global.
fn range(constraints: &str, function: &str) -> Value {
    let answer = solve(constraints, &["--json", "--extrema", function]).exits(0).json();
    let side = |name: &str| json!([answer[name]["value"]["exact"], answer[name]["global"]]);
    json!([side("least"), side("greatest")])
}

#[test]
fn a_number_comes_with_digits_minimal_polynomial_interval_and_closed_form() {
    let answer = example("quarter-circles.poly", &[]);
    assert_eq!((&answer["status"], &answer["dimension"]), (&json!("solved"), &json!(0)));
    assert_eq!(column(&answer, "r", "exact"), ["(9 - 4*sqrt(2))/49"]);
    let radius = &answer["solutions"][0]["r"];
    assert_eq!(radius["decimal"], "0.068227464296073873567");
    assert_eq!(radius["minpoly"], json!(["49", "-18", "1"]));
    let end = |side: usize| {
        let fraction: num_rational::Rational64 =
            radius["interval"][side].as_str().unwrap().parse().unwrap();
        *fraction.numer() as f64 / *fraction.denom() as f64
    };
    // The other root of the minimal polynomial is 0.2991...
    assert!(end(0) < 0.0682 && 0.0683 < end(1) && end(1) < 0.299);
}

#[test]
fn the_examples_have_their_known_answers() {
    let ladder = example("ladder.poly", &["--digits", "12"]);
    assert_eq!(column(&ladder, "w", "decimal"), ["1.23118572378"]);
    assert_eq!(column(&ladder, "w", "exact"), ["null"]);
    assert_eq!(column(&example("pentagon.poly", &[]), "c", "exact"), ["(-1 + sqrt(5))/4"]);
    let katsura = example("katsura3.ms", &[]);
    assert_eq!((&katsura["complex_count"], column(&katsura, "x1", "exact").len()), (&json!(8), 6));
}

#[test]
fn a_thousand_digits_square_back() {
    let answer = solve("x^2 = 2, x > 0", &["--json", "--digits", "1000"]).json();
    let digits = column(&answer, "x", "decimal")[0].replace('.', "");
    assert_eq!(digits.len(), 1000);
    let twice = digits.parse::<num_bigint::BigUint>().unwrap() * 2_u8;
    let square = num_bigint::BigUint::from(10_u8).pow(2 * 999) * 8_u8;
    assert!((&twice - 1_u8).pow(2) < square && square < (&twice + 1_u8).pow(2));
}

#[test]
fn approximate_digits_are_those_of_the_exact_answer() {
    let (exact, rough) = (example("katsura3.ms", &[]), example("katsura3.ms", &["--approximate"]));
    let numbers = |answer, name| {
        column(answer, name, "decimal").iter().map(|x| x.parse().unwrap()).collect::<Vec<f64>>()
    };
    for name in ["x1", "x2", "x3", "x4"] {
        assert_eq!(numbers(&exact, name), numbers(&rough, name));
    }
}

#[test]
fn no_real_solution_is_status_one_and_the_complex_ones_are_counted() {
    let answer = solve("x^2 + y^2 + 1, x - y", &["--json"]).exits(1).json();
    assert_eq!((&answer["status"], &answer["complex_count"]), (&json!("none"), &json!(2)));
    solve("x*y = 1, x = 0", &[]).exits(1).says("No real solution, and no complex one.");
}

#[test]
fn a_square_root_is_never_negative_and_a_divisor_never_zero() {
    assert_eq!(column(&solve("sqrt(x + 2) = x", &["--json"]).json(), "x", "exact"), ["2"]);
    assert_eq!(
        column(&solve("(x^2 - 1)/(x - 1) = x^2 + 1", &["--json"]).json(), "x", "exact"),
        ["0"]
    );
}

#[test]
fn a_family_is_given_by_its_dimension_and_free_variables() {
    let answer = example("viviani.poly", &[]);
    assert_eq!((&answer["status"], &answer["dimension"]), (&json!("infinite"), &json!(1)));
    assert_eq!(answer["free"], json!(["z"]));
    solve("x = 3, y^2 + z^2 < 1", &[]).exits(0).says("dimension 2, with y, z free").says("x = 3");
}

#[test]
fn complex_solutions_follow_the_real_ones() {
    let answer = solve("x^3 = 8", &["--json", "--complex", "--digits", "5"]).exits(0).json();
    assert_eq!(column(&answer, "x", "exact"), ["2", "-1 - sqrt(3)*i", "-1 + sqrt(3)*i"]);
    assert_eq!(answer["solutions"][2]["x"]["imaginary"]["decimal"], "1.7321");
}

#[test]
fn solutions_in_a_prime_field_are_listed() {
    assert_eq!(column(&example("elliptic-curve.poly", &[]), "x", "exact"), ["1", "1", "2", "2"]);
    solve("field: GF(7)\nx^2 = 3", &[]).exits(1).says("No solution in GF(7)");
    solve("field: GF(7)\nx^2 = 2", &["--complex"]).exits(2).says("finite field");
    solve("field: GF(32003)\nx*y*z*w = 1", &[]).exits(2).says("limit");
}

#[test]
fn a_cubic_on_the_sphere_has_ten_critical_points() {
    let answer = example("sphere.poly", &["--extrema", "x^3 + 2*x*y*z - z^2"]);
    let values = column(&answer, "value", "exact");
    assert_eq!((values.len(), values[0], values[9]), (10, "-28/27", "1"));
    assert_eq!([&answer["least"]["global"], &answer["greatest"]["global"]], [true, true]);
}

#[test]
fn extrema_are_called_global_only_when_they_are() {
    assert_eq!(range("y = x^3 - 3*x", "y"), json!([["-2", false], ["2", false]]));
    assert_eq!(range("x*y = 1", "x^2 + y^2"), json!([["2", true], ["2", false]]));
    // The cusp is no critical point in Lagrange's sense.
    assert_eq!(range("y^2 = x^3", "x"), json!([["0", true], ["0", false]]));
    assert_eq!(range("x >= 0, y >= 0, x + y <= 1", "x*y"), json!([["0", true], ["1/4", true]]));
}

#[test]
fn latex_gives_an_environment_for_each_solution() {
    let run = solve("2*x_1^2 = 1, x_1 > 0", &["--latex", "--digits", "3"]).exits(0);
    run.says("\\begin{align*}\n  x_{1} &= \\frac{\\sqrt{2}}{2} \\approx 0.707\n\\end{align*}");
}

#[test]
fn emitting_warns_of_what_an_ideal_cannot_hold() {
    let run = solve("x^2 = 2, x > 0", &["--emit", "msolve"]).exits(0);
    assert!(run.stdout.starts_with("x\n0\n"), "{run:?}");
    run.says("inequalities");
}

#[test]
fn bad_input_is_status_two_with_its_place() {
    solve("x^2 = 2\ny = (x + 1", &[]).exits(2).says("line 2, column 5");
    solve("x^2 = 2", &["--digits", "0"]).exits(2).says("from 1");
    solve("x^2 = 2", &["--digits", "99999999999"]).exits(2).says("limit");
    solve("x^2 = 2", &["--extrema", "x +"]).exits(2).says("--extrema");
}

#[test]
fn a_limit_ends_long_work_with_status_three() {
    let answer = solve("x^20000 - x - 1", &["--json", "--timeout", "0.2"]).exits(3).json();
    assert_eq!(answer["status"], "unknown");
    solve("x^1000000000 - x - 1", &["--memory", "200M"]).exits(3).says("memory");
}

#[test]
fn every_example_is_proved_unasked() {
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/puzzles/systems")).unwrap()
    {
        let name = file.unwrap().file_name().into_string().unwrap();
        assert_eq!(example(&name, &[])["certainty"], "proved", "{name}");
    }
}

#[test]
fn a_costly_proof_is_made_on_request() {
    let system = "x^12 + 7^400*x*y = 1, y^2 = 5^380*x + 1";
    assert_eq!(solve(system, &["--json", "--approximate"]).json()["certainty"], "probable");
    solve(system, &["--approximate", "--certify"]).says("The answer is proved.");
}

#[test]
fn a_family_does_not_hide_an_isolated_solution() {
    let answer = example("acnode.poly", &["--certify"]);
    assert_eq!(
        (&answer["status"], &answer["isolated"][0]["x"]["exact"]),
        (&json!("infinite"), &json!("0"))
    );
    assert_eq!(example("viviani.poly", &["--certify"])["isolated"], json!([]));
}

#[test]
fn the_best_point_is_given_with_its_value() {
    let answer = example("box.poly", &["--maximize", "x*y*z"]);
    assert_eq!(
        (column(&answer, "x", "exact"), column(&answer, "value", "exact")),
        (vec!["2"], vec!["8"])
    );
    assert_eq!(answer["greatest"]["at"], answer["solutions"]);
    assert_eq!(example("box.poly", &["--extrema", "x*y*z"])["greatest"]["at"], answer["solutions"]);
    let edges = example("box.poly", &["--minimize", "x*y*z"]);
    assert_eq!(
        (&edges["status"], column(&edges, "value", "exact")),
        (&json!("infinite"), vec!["0"])
    );
    solve("x > 0", &["--minimize", "x", "--maximize", "x"]).exits(2).says("--maximize");
}

#[test]
fn a_missing_optimum_is_explained() {
    let answer = solve("x > 0", &["--minimize", "3 + 1/x", "--json"]).exits(1).json();
    assert_eq!(
        (&answer["optimum"], &answer["bound"]["exact"]),
        (&json!("not attained"), &json!("3"))
    );
    solve("x > 0", &["--maximize", "x^3"]).exits(1).says("no upper bound");
    solve("x^2 < 0", &["--minimize", "x"]).exits(1).says("no real solution");
}

#[test]
fn a_limit_leaves_the_best_point_so_far() {
    // Each of the 2^14 corners is a maximum, and none can be skipped.
    let each = |part: fn(u32) -> String, glue| (1..=14).map(part).collect::<Vec<_>>().join(glue);
    let (cube, squares) =
        (each(|k| format!("-1 <= x{k} <= 1"), ", "), each(|k| format!("x{k}^2"), " + "));
    let answer =
        solve(&cube, &["--maximize", &squares, "--json", "--timeout", "3"]).exits(3).json();
    assert_eq!(
        (&answer["optimum"], column(&answer, "value", "exact").len()),
        (&json!("unknown"), 1)
    );
}

#[test]
fn odd_roots_are_real_and_absolute_values_are_not_negative() {
    let exact = |system| column(&solve(system, &["--json"]).json(), "x", "exact").join(" ");
    assert_eq!(exact("x^(1/3) = x"), "-1 0 1");
    assert_eq!(exact("x^(2/3) = 4"), "-8 8");
    assert_eq!(exact("|x - 1| = 2x"), "1/3");
    assert_eq!(solve("x^2 = cbrt(2)", &["--json"]).json()["complex_count"], 2);
    solve("x^2 = cbrt(-2)", &["--complex"]).exits(0).says("2 complex solutions.");
    solve("|z| = 1, z^3 = 1", &["--complex"]).exits(2).says("absolute value");
}

#[test]
fn i_is_the_imaginary_unit_unless_it_is_declared_or_determined() {
    let complex = |system| solve(system, &["--json", "--complex"]).exits(0).json();
    let answer = complex("z^2 = 3 + 4i");
    assert_eq!(
        (column(&answer, "z", "exact"), &answer["complex_count"]),
        (vec!["-2 - i", "2 + i"], &json!(2))
    );
    assert_eq!(column(&complex("Solve[I z == 2, z]"), "z", "exact"), ["-2*i"]);
    assert_eq!(column(&complex("V = I*R, V = 12, R = 4"), "I", "exact"), ["3"]);
    assert_eq!(complex("variables: z, i\nz^2 = 3 + 4i")["status"], "infinite");
    solve("z^2 = 3 + 4i", &[]).exits(2).says("--complex");
    solve("V = I*R, R = 4", &[]).exits(0).says("Infinitely many");
    piped("Solve[I z == 2, z]", &["basis", "-"]).exits(2).says("imaginary unit");
}

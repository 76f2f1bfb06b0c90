//! `varietal basis`, as its users meet it.

mod common;

use common::{Scratch, piped, varietal};
use serde_json::json;

const CUBICS: &str = "puzzles/ideals/two-cubics.poly";
const CYCLIC: &str = "puzzles/ideals/cyclic5.ms";

/// The cyclic system in `n` variables.
fn cyclic(n: usize, field: &str) -> String {
    let run = |start: usize, length: usize| {
        (start..start + length).map(|i| format!("x{}", i % n)).collect::<Vec<_>>().join("*")
    };
    let sum = |length| (0..n).map(|start| run(start, length)).collect::<Vec<_>>().join(" + ");
    format!("field: {field}\n{}\n{} = 1", (1..n).map(sum).collect::<Vec<_>>().join("\n"), run(0, n))
}

#[test]
fn every_algorithm_gives_the_same_reduced_basis() {
    for algorithm in ["naive", "buchberger", "f4"] {
        let answer =
            varietal(&["basis", CUBICS, "--algorithm", algorithm, "--json"]).exits(0).json();
        let expected = json!({
            "variables": ["x", "y"],
            "characteristic": 0,
            "order": "deglex",
            "basis": ["y^2 - 1/2*x", "x*y", "x^2"],
            "certainty": "proved",
        });
        assert_eq!(answer, expected);
    }
}

#[test]
fn each_form_simplifies_further() {
    let form =
        |form| piped("2x + 2y\n2y - 2\nx*y + 1", &["basis", "-", "--form", form, "--json"]).json();
    assert_eq!(form("raw")["basis"], json!(["2*x + 2*y", "2*y - 2", "x*y + 1"]));
    assert_eq!(form("minimal")["basis"], json!(["y - 1", "x + y"]));
    assert_eq!(form("reduced")["basis"], json!(["y - 1", "x + 1"]));
    varietal(&["basis", CUBICS, "--form", "raw", "--algorithm", "f4"]).exits(2).says("buchberger");
}

#[test]
fn the_printed_basis_is_a_valid_input() {
    for file in [CYCLIC, "puzzles/ideals/triangle-colorings.poly"] {
        let first = varietal(&["basis", file, "--order", "lex", "--certify"]).exits(0).stdout;
        assert_eq!(piped(&first, &["basis", "-", "--certify"]).exits(0).stdout, first);
    }
}

#[test]
fn a_large_lift_is_probable_until_it_is_certified() {
    let system = cyclic(6, "Q");
    let lifted = piped(&system, &["basis", "-", "--json"]).exits(0).json();
    let proved = piped(&system, &["basis", "-", "--json", "--certify"]).exits(0).json();
    assert_eq!([&lifted["certainty"], &proved["certainty"]], ["probable", "proved"]);
    assert_eq!(lifted["basis"], proved["basis"]);
    assert_eq!(proved["basis"].as_array().unwrap().len(), 45);
}

#[test]
fn steps_read_as_a_worked_example() {
    insta::assert_snapshot!(varietal(&["basis", CUBICS, "--steps"]).exits(0).stdout);
}

#[test]
fn naive_steps_divide_every_pair() {
    let args = ["basis", "puzzles/ideals/circle-hyperbola.poly", "--steps", "--algorithm", "naive"];
    insta::assert_snapshot!(varietal(&args).exits(0).stdout);
}

#[test]
fn steps_in_latex() {
    let args = ["basis", "-", "--steps", "--latex", "--order", "lex"];
    insta::assert_snapshot!(piped("x1^2 + lambda/2\nx1 - 1", &args).exits(0).stdout);
}

#[test]
fn steps_in_json_carry_their_totals() {
    let answer = varietal(&["basis", CUBICS, "--steps", "--json"]).exits(0).json();
    assert_eq!(answer["totals"], json!({"divided": 5, "zero": 2, "coprime": 2, "chain": 3}));
    assert_eq!(answer["steps"][1], "g1 = x^3 - 2*x*y");
}

#[test]
fn divisions_and_roots_are_explained_and_inequalities_refused() {
    let run = piped("x*(y - 2)/x = 0", &["basis", "-", "--json"]).exits(0).says("saturated");
    assert_eq!(run.json()["basis"], json!(["y - 2"]));
    piped("x = sqrt(2)", &["basis", "-"]).exits(0).says("sqrt_1^2 - 2 = 0");
    piped("x^2 = 2\nx > 0", &["basis", "-"]).exits(2).says("line 2");
}

#[test]
fn a_limit_ends_the_work_with_status_3() {
    for (limit, said) in
        [(["--timeout", "0.2"], "time limit"), (["--memory", "40M"], "memory limit")]
    {
        let run = piped(cyclic(12, "Q"), &["basis", "-", "--json", limit[0], limit[1]]);
        assert!(run.exits(3).says(said).says("GF(32003)").says("stopped during F4: degree").json()["basis"].is_null());
    }
}

#[test]
fn the_staircase_needs_two_variables() {
    let scratch = Scratch::new();
    let path = scratch.path("staircase.svg");
    varietal(&["basis", CUBICS, "--svg", &path]).exits(0);
    assert!(["x²", "y²"].iter().all(|corner| scratch.read("staircase.svg").contains(corner)));
    varietal(&["basis", CYCLIC, "--svg", &path]).exits(2).says("two variables");
}

mod bad_input;
mod figures;
mod packings;
mod planted;
mod posed;

use super::*;

fn answer(text: &str) -> Answer {
    let budget = Budget::unlimited();
    Problem::parse(text, &budget).unwrap().solve(&budget).unwrap()
}

fn solutions(text: &str) -> Vec<Solution> {
    match answer(text) {
        Answer::Finite(solutions) => solutions,
        other => panic!("not finite: {other:?}"),
    }
}

fn family(text: &str) -> Family {
    match answer(text) {
        Answer::Infinite(family) => family,
        other => panic!("not a family: {other:?}"),
    }
}

fn values(text: &str, name: &str) -> Vec<f64> {
    solutions(text).iter().map(|solution| solution.get(name).unwrap().to_f64()).collect()
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64]) {
    let close = found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= 1e-11 * b.abs().max(1.0));
    assert!(close && found.len() == expected.len(), "{found:?} is not {expected:?}");
}

const SQUARE: &str = "polygons.s.corners = [[0, 0], [1, 0], [1, 1], [0, 1]]\n";
const FLOOR: &str = "lines.floor.through = [[0, 0], [1, 0]]\n";

fn coronas(sizes: &str, rings: &str) -> String {
    let sizes: Vec<String> = sizes.chars().map(String::from).collect();
    format!("sizes = {sizes:?}\ncoronas = {{ {rings} }}")
}

//! Certificates, written by `color` and `sudoku` and checked by `verify`.

mod common;

use common::{Scratch, varietal};

const GROETZSCH: &str = "graphs/groetzsch.col";
const PETERSEN: &str = "graphs/petersen.dot";

/// Runs a command with `--certificate`, and gives the path of what it wrote.
fn certified(scratch: &Scratch, args: &[&str], status: i32) -> String {
    let path = scratch.path("proof.txt");
    varietal(&[args, &["--certificate", &path]].concat()).exits(status);
    path
}

#[test]
fn every_kind_of_claim_is_certified() {
    for (args, status) in [
        (&["color", GROETZSCH][..], 0),
        (&["color", GROETZSCH, "-k", "3"], 1),
        (&["color", PETERSEN, "--edges"], 0),
        (&["color", "graphs/masts.csv", "--distance", "2"], 0),
        (&["color", "graphs/exams.toml", "-k", "3"], 1),
        (&["color", "graphs/south-america.dot", "--nullstellensatz"], 0),
        (&["color", PETERSEN, "-k", "2", "--nullstellensatz"], 1),
        (&["sudoku", "puzzles/sudoku/classic.txt"], 0),
        (&["sudoku", "puzzles/sudoku/jigsaw.toml"], 0),
        (&["sudoku", "puzzles/sudoku/diagonal.txt", "--variant", "diagonal"], 0),
        (&["sudoku", "puzzles/sudoku/classic.txt", "--variant", "anti-king"], 1),
        (&["sudoku", "1..1............"], 1),
    ] {
        let scratch = Scratch::new();
        let proof = certified(&scratch, args, status);
        let verdict = varietal(&["verify", &proof, args[1], "--json"]).exits(0).json();
        assert_eq!(verdict["valid"], true, "{args:?}");
    }
}

#[test]
fn a_refutation_fails_once_any_edge_is_gone() {
    let scratch = Scratch::new();
    let proof = certified(&scratch, &["color", GROETZSCH, "-k", "3"], 1);
    let graph = include_str!("../graphs/groetzsch.col").replace("11 20", "11 19");
    for edge in graph.lines().filter(|line| line.starts_with('e')) {
        let smaller = scratch.write("smaller.col", graph.replace(&format!("{edge}\n"), ""));
        varietal(&["verify", &proof, &smaller]).exits(1).says("Invalid");
    }
}

#[test]
fn the_reader_may_choose_the_rules_that_a_claim_is_checked_under() {
    let (scratch, puzzle) = (Scratch::new(), "puzzles/sudoku/diagonal.txt");
    let proof = certified(&scratch, &["sudoku", puzzle, "--variant", "diagonal"], 0);
    varietal(&["verify", &proof, puzzle]).exits(0).says("read with: --variant=diagonal");
    varietal(&["verify", &proof, puzzle, "--variant", "diagonal"]).exits(0);
    varietal(&["verify", &proof, puzzle, "--variant", "latin"]).exits(1);
    varietal(&["verify", &proof, puzzle, "--edges"]).exits(1);
}

#[test]
fn what_is_no_certificate_is_bad_input() {
    varietal(&["verify", GROETZSCH, GROETZSCH]).exits(2).says("line 1");
}

#[test]
fn nothing_is_written_where_nothing_is_claimed() {
    let scratch = Scratch::new();
    for args in [&["color", PETERSEN, "-k", "5"][..], &["sudoku", "................"]] {
        assert!(!std::fs::exists(certified(&scratch, args, 0)).unwrap());
    }
}

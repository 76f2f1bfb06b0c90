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
fn a_certificate_cannot_choose_the_kind_of_problem() {
    let scratch = Scratch::new();
    let forged = "varietal certificate 1\nproblem graph\nvariables 5\nclaim none\nloop 2\n";
    let proof = scratch.write("graph.txt", forged);
    varietal(&["verify", &proof, "puzzles/sudoku/four.txt"]).exits(1).says("is a Sudoku");

    // One square of digits is a matrix to `color`, and a puzzle whose clues clash to `sudoku`.
    let matrix = scratch.write("matrix.txt", "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n");
    let proof = certified(&scratch, &["color", &matrix], 0);
    varietal(&["verify", &proof, &matrix]).exits(0);
    let proof = certified(&scratch, &["sudoku", &matrix], 1);
    varietal(&["verify", &proof, &matrix]).exits(1).says("is a graph");
    varietal(&["verify", &proof, &matrix, "--format", "grid"]).exits(0);
    varietal(&["verify", &proof, PETERSEN]).exits(1).says("is a graph");
}

#[test]
fn with_any_option_the_claim_must_be_about_exactly_that_problem() {
    let scratch = Scratch::new();
    let proof = certified(&scratch, &["color", PETERSEN, "--distance", "2", "-k", "3"], 1);
    let verify = |options: &[&str]| varietal(&[&["verify", &proof, PETERSEN], options].concat());
    verify(&[]).exits(0).says("any two at a distance of at most 2 differ");
    verify(&["--distance", "2", "-k", "3"]).exits(0);
    verify(&["--distance", "2", "--ignore-loops"]).exits(0);
    for other in [&["--plain"][..], &["-k", "3"], &["--edges"], &["--distance", "2", "-k", "4"]] {
        verify(other).exits(1).says("Invalid");
    }
    // The steps of this proof hold under more rules too, but its claim is not about those.
    let puzzle = "1..1............";
    let proof = certified(&scratch, &["sudoku", puzzle], 1);
    varietal(&["verify", &proof, puzzle, "--plain"]).exits(0);
    varietal(&["verify", &proof, puzzle, "--variant", "diagonal"]).exits(1).says("no option");
}

#[test]
fn certificates_of_the_first_release_verify() {
    let folder = "tests/certificates";
    let proofs: Vec<_> =
        std::fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()).collect();
    assert!(proofs.len() > 5);
    for proof in proofs {
        let text = std::fs::read_to_string(&proof).unwrap();
        let problem = text.lines().next().unwrap().strip_prefix("# of ").unwrap();
        varietal(&["verify", proof.to_str().unwrap(), problem]).exits(0);
    }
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

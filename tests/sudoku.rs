//! `varietal sudoku`, through the real binary.

mod common;

use common::{piped, varietal};
use serde_json::{Value, json};

const FOUR: &str = "2....1...4.1....";
const EMPTY: &str = "................";

fn answer(input: &str, flags: &[&str]) -> Value {
    varietal(&[&["sudoku", input, "--json"], flags].concat()).json()
}

#[test]
fn the_examples_have_one_solution_each() {
    for (file, flags, start) in [
        ("four.txt", &[][..], "2314413234211243"),
        ("six.csv", &[], "634215512463163542245136321654456321"),
        ("classic.txt", &[], "269837541547612893813549267475368129"),
        ("diagonal.txt", &["--variant", "diagonal"], "824179536967325184531684972378291645"),
        ("windoku.toml", &[], "762319854859624731413758629648235917"),
        ("jigsaw.toml", &[], "725693418486215379193782546374869152"),
        ("sixteen.txt", &[], "AB2G53647DC9F81E458CEADG1F6B3972"),
    ] {
        let found = answer(&format!("puzzles/sudoku/{file}"), flags);
        assert_eq!(found["status"], "unique", "{file}");
        assert!(found["solution"].as_str().unwrap().starts_with(start), "{file}: {found}");
    }
}

#[test]
fn two_solutions_are_shown_with_their_differences() {
    let run = varietal(&["sudoku", ".3.44.3234211243"]).exits(0).says("unique");
    assert!(!run.stdout.contains('*'));
    let found = answer("..343412..434321", &[]);
    assert_eq!(found["status"], "multiple");
    assert_eq!(found["differences"], json!(["r1c1", "r1c2", "r3c1", "r3c2"]));
}

#[test]
fn clashing_clues_are_both_named() {
    varietal(&["sudoku", "1..1............"]).exits(1).says("r1c1 and r1c4 are both 1, in row 1");
    let knights = ["sudoku", "1.....1.........", "--variant", "anti-knight"];
    varietal(&knights).exits(1).says("a knight's move apart");
    varietal(&["sudoku", "12....3.......3."]).exits(1);
}

#[test]
fn empty_boards_have_their_known_counts() {
    for (flags, count) in [
        (&[][..], "288"),
        (&["--engine", "direct"], "288"),
        (&["--variant", "latin"], "576"),
        (&["--variant", "diagonal"], "48"),
        (&["--variant", "anti-knight"], "24"),
        (&["--variant", "anti-king"], "0"),
    ] {
        assert_eq!(answer(EMPTY, &[&["--count"], flags].concat())["count"], count, "{flags:?}");
    }
    assert_eq!(answer(&".".repeat(25), &["--count", "--variant", "latin"])["count"], "161280");
}

#[test]
fn every_solution_is_listed_once() {
    let found = answer(EMPTY, &["--all"]);
    let listed = found["solutions"].as_array().unwrap();
    let distinct: std::collections::HashSet<_> = listed.iter().collect();
    assert_eq!((listed.len(), distinct.len()), (288, 288));
}

#[test]
fn the_basis_of_a_proper_puzzle_is_its_solution() {
    // The last cell is 3, and modulo 5 the digit d is 2^d.
    let [split, direct] = ["split", "direct"].map(|e| answer(FOUR, &["--basis", "--engine", e]));
    assert_eq!(split["basis"], direct["basis"]);
    assert_eq!(split["basis"].as_array().unwrap().len(), 16);
    assert_eq!((&split["characteristic"], &split["basis"][0]), (&json!(5), &json!("x16 + 2")));
}

#[test]
fn the_box_and_the_symbols_can_be_given() {
    let upright = "1.............1.....................";
    varietal(&["sudoku", upright]).exits(0);
    varietal(&["sudoku", "1............1......................", "--box", "3x2"]).exits(1);
    assert_eq!(answer("b....a...d.a....", &["--symbols", "abcd"])["solution"], "bcaddacbcdbaabdc");
    varietal(&["sudoku", FOUR, "--box", "2x3"]).exits(2).says("do not fit");
}

#[test]
fn a_ragged_grid_is_status_2_with_its_line() {
    piped("2...\n.1..\n.4.\n....\n", &["sudoku", "-"]).exits(2).says("line 3");
    varietal(&["sudoku", "absent.txt"]).exits(2).says("cannot read absent.txt");
}

#[test]
fn the_ideal_is_emitted_with_its_clues() {
    varietal(&["sudoku", FOUR, "--emit", "singular"]).exits(0).says("base = 5").says("x1 + 1");
}

#[test]
fn grids_are_boxed_and_answers_explain_themselves() {
    insta::assert_snapshot!("jigsaw", varietal(&["sudoku", "puzzles/sudoku/jigsaw.toml"]).stdout);
    insta::assert_snapshot!("explain-four", varietal(&["sudoku", FOUR, "--explain"]).stdout);
}

#[test]
fn variant_examples_are_unique_and_proved() {
    let scratch = common::Scratch::new();
    for file in ["killer.toml", "lines.toml", "equations.toml", "sandwich.json", "broken.toml"] {
        let (file, proof) = (format!("puzzles/sudoku/{file}"), scratch.path("proof"));
        let status = if file.contains("broken") { "none" } else { "unique" };
        assert_eq!(answer(&file, &["--certificate", &proof])["status"], status, "{file}");
        varietal(&["verify", &proof, &file]).exits(0);
    }
}

#[test]
fn a_link_may_be_the_argument() {
    let link = include_str!("../puzzles/sudoku/sandwich-link.txt");
    assert_eq!(answer(link.trim(), &[]), answer("puzzles/sudoku/sandwich.json", &[]));
    varietal(&["sudoku", "https://sudokupad.app/abc"]).exits(2).says("only names a puzzle");
}

#[test]
fn a_setter_is_told_candidates_spare_clues_and_clashes() {
    let open = answer("..343412..434321", &["--candidates"]);
    assert_eq!(open["candidates"].as_array().unwrap()[..4], ["12", "12", "3", "4"]);
    let spare = answer(FOUR, &["--set", "r4c4=3", "--redundant"]);
    for name in spare["redundant"].as_array().unwrap() {
        let edits = format!("r4c4=3,{}=", name.as_str().unwrap());
        assert_eq!(answer(FOUR, &["--set", &edits])["status"], "unique");
    }
    assert!(spare["redundant"].as_array().unwrap().contains(&json!("r4c4")));
    assert_eq!(
        answer("puzzles/sudoku/broken.toml", &["--why"])["why"],
        json!(["r2c3", "cage r1c1"])
    );
    assert_eq!(answer(EMPTY, &["--why", "--variant", "anti-king"])["why"], json!([]));
    varietal(&["sudoku", EMPTY, "--redundant"]).exits(0).says("no unique solution");
    piped("size = 4\ncages = { cells = 'r2c1 r2c2', sum = 8 }", &["sudoku", "-"])
        .exits(1)
        .says("cage r2c1 cannot hold");
}

#[test]
fn the_shards_of_a_variant_add_up() {
    let count = |flags: &[&str]| {
        let flags = [&["--set", "r1c4=,r2c6=", "--count"], flags].concat();
        let found = answer("puzzles/sudoku/equations.toml", &flags);
        found["count"].as_str().unwrap().parse::<u32>().unwrap()
    };
    let shares = ["1/3", "2/3", "3/3"].map(|shard| count(&["--shard", shard]));
    assert!(count(&[]) > 1 && shares.iter().sum::<u32>() == count(&[]));
}

#[test]
fn the_board_is_described_for_programs() {
    let board = &answer(FOUR, &["--board", "--set", "r1c1=,r1c2=3"])["board"];
    assert_eq!((&board["size"], &board["symbols"]), (&json!(4), &json!(["1", "2", "3", "4"])));
    assert_eq!(board["givens"].as_array().unwrap()[..2], [Value::Null, json!("3")]);
    assert_eq!(board["regions"].as_array().unwrap()[..4], [0, 0, 1, 1]);
    varietal(&["sudoku", FOUR, "--set", "r1c1=7"]).exits(2).says("not one of the symbols");
}

#[test]
fn the_pictures_in_the_manual_are_current() {
    for name in ["killer", "lines"] {
        let run = varietal(&["sudoku", &format!("puzzles/sudoku/{name}.toml"), "--svg", "-"]);
        let shown = std::fs::read_to_string(format!("docs/images/sudoku-{name}.svg")).unwrap();
        assert_eq!(run.stdout, shown);
    }
}

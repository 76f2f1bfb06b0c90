//! `--balanced`, `--capacity`, `--why` and `--check`, through the real binary.

mod common;

use common::{Run, piped, varietal};
use serde_json::json;

const DIAMOND: &str = "graphs/diamond.txt";
const EXAMS: &str = "graphs/exams.toml";
const STAR: &str = "graph { hub -- {a b c d e f g} }";
const BIPARTITE: &str = "graph { {a b c} -- {x y z} }";

fn color(graph: &str, flags: &[&str]) -> Run {
    piped(graph, &[&["color", "-"], flags].concat())
}

fn check(file: &str, rows: &str, flags: &[&str]) -> Run {
    piped(rows, &[&["color", file, "--check", "-"], flags].concat())
}

#[test]
fn balance_and_capacity_cost_colours() {
    color(STAR, &["--balanced"]).exits(0).says("5 colours in balanced classes, the fewest");
    color(STAR, &["--capacity", "3"])
        .exits(0)
        .says("4 colours in classes of at most 3, the fewest");
    color(STAR, &["--edges", "--capacity", "1", "-k", "6"]).exits(1).says("do not make 6");
    color(STAR, &["--capacity", "0"]).exits(2).says("1 or more");
}

#[test]
fn refuting_one_balanced_number_says_nothing_of_a_smaller() {
    let found = color(BIPARTITE, &["--balanced", "-k", "3", "--json"]).exits(1).json();
    assert_eq!((&found["status"], &found["lower_bound"]), (&json!("uncolorable"), &json!(2)));
}

#[test]
fn the_other_questions_keep_to_the_sizes() {
    // Four lone vertices make two classes of two in 6 ways, and each is a standard monomial.
    let flags = ["--balanced", "-k", "2", "--count", "--basis", "--unique", "--json"];
    let found = color("graph { a b c d }", &flags).exits(0).json();
    assert_eq!((&found["count"], &found["unique"]), (&json!("6"), &json!(false)));
    let found =
        color("graph { a -- b; a -- c; d }", &["--capacity", "2", "--forced", "--json"]).json();
    assert_eq!(found["forced"]["equal"], json!([["a", "d"], ["b", "c"]]));
    color(STAR, &["--capacity", "4", "--explain"]).exits(0);
    for flag in ["--polynomial", "--nullstellensatz", "--why"] {
        color(STAR, &["--balanced", flag]).exits(2).says("cannot be used with");
    }
}

#[test]
fn why_names_vertices_in_the_order_of_the_file() {
    let graph = "graph { tail -- e -- d -- c -- b -- a -- e; lone }";
    for flags in [&["--why", "--json"][..], &["--why", "--json", "-k", "2"]] {
        assert_eq!(color(graph, flags).json()["why"], json!(["e", "d", "c", "b", "a"]));
    }
    color(graph, &["--why", "-k", "3"]).exits(0).says("no subgraph");
    assert_eq!(color("graph { a -- b -- b }", &["--why", "--json"]).json()["why"], json!(["b"]));
}

#[test]
fn check_reads_rows_as_people_write_them() {
    for rows in [
        "a 1\nb 2\nc 3\nd 2\n",
        "vertex,colour\n\"a\",sky blue\nb,red\n# a note\nc,green\nd,\"red\"\n",
        "a: 0\r\nb: 1\r\nc: 2\r\nd: 1.0\r\n",
        r#"{"a": 0, "b": "x", "c": 2, "d": "x"}"#,
        &varietal(&["color", DIAMOND, "--json"]).stdout,
    ] {
        check(DIAMOND, rows, &[]).exits(0).says("valid, with 3 colours");
    }
}

#[test]
fn check_lists_what_is_wrong() {
    let found = check(DIAMOND, "a 1\nb 2\nc 1\nd 1\n", &["--json"]).exits(1).json();
    assert_eq!(found["clashes"], json!([["a", "c"], ["a", "d"], ["c", "d"]]));
    let proper = "a 1\nb 2\nc 3\nd 2\n";
    check(DIAMOND, proper, &["-k", "2"]).exits(1).says("k is 2");
    check(DIAMOND, proper, &["--capacity", "1"]).exits(1).says("colour 2 is used 2 times");
    check(DIAMOND, proper, &["--balanced"]).exits(0);
    check(DIAMOND, proper, &["--balanced", "-k", "4"]).exits(1).says("needs all 4");
    let rows = "algebra Mon pm\nlatin Mon am\nstatistics 1\nlogic 3\nanalysis 3\nchemistry 3\n\
                history 2\nmechanics 4\ngenetics 4\n";
    check(EXAMS, rows, &[]).exits(1).says("algebra may not take colour Mon pm");
}

#[test]
fn check_refuses_what_it_cannot_account_for() {
    for (rows, words) in [
        ("a 1\nb 2\nc 3\n", "no colour is given for `d`"),
        ("e 1\na 1\nb 2\nc 3\nd 2\n", "no vertex `e`"),
        ("a 1\nb 2\nc 3\nd 2\nd 3\n", "second colour"),
        ("a 1\nb 2 7\nc 3\nd 2\n", "not a vertex and one colour"),
        ("a,1\nb,2,7\nc,3\nd,2\n", "not a vertex and one colour"),
    ] {
        check(DIAMOND, rows, &[]).exits(2).says(words);
    }
    check(EXAMS, "algebra,Friday\n", &[]).exits(2).says("no colour `Friday`");
}

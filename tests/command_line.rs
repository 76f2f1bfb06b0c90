//! What every command shares: help, output files, colour, pipes and progress.

mod common;

use std::io::{BufRead, BufReader};
use std::process::Command;

use common::{BINARY, Scratch, command, installed, started, varietal};

const COMMANDS: [&str; 7] = ["color", "sudoku", "circles", "solve", "basis", "ideal", "verify"];

#[test]
fn every_command_has_an_example_a_completion_and_a_section_of_the_manual() {
    let manual = varietal(&["man"]).exits(0).stdout;
    let scripts = ["bash", "zsh", "fish"].map(|shell| varietal(&["completions", shell]).exits(0));
    for name in COMMANDS {
        varietal(&[name, "--help"]).exits(0).says("Example").says(&format!("  varietal {name} "));
        assert!(manual.contains(&format!(".SH \"VARIETAL {}\"", name.to_uppercase())));
        assert!(scripts.iter().all(|script| script.stdout.contains(name)));
    }
    varietal(&["--version"]).exits(0).says(env!("CARGO_PKG_VERSION"));
}

#[test]
fn the_files_that_the_help_names_exist() {
    for name in COMMANDS.into_iter().chain(["--help"]) {
        let help = varietal(&[name, "--help"]).stdout;
        let is_example = |word: &&str| word.starts_with("graphs/") || word.starts_with("puzzles/");
        for file in help.split_whitespace().filter(is_example) {
            assert!(std::path::Path::new(file).is_file(), "{name}: {file}");
        }
    }
}

#[test]
fn bad_usage_is_status_2() {
    varietal(&[]).exits(2).says("Usage");
    for flags in [["--timeout", "soon"], ["--memory", "512"], ["--threads", "0"], ["-k", "x"]] {
        varietal(&[&["color", "graphs/eight.dot"][..], &flags].concat()).exits(2).says(flags[1]);
    }
}

#[test]
fn output_never_replaces_the_input_under_any_name() {
    let scratch = Scratch::new();
    let input = scratch.write("graph.dot", "graph { a -- b }");
    for flag in ["--dot", "--svg", "--certificate"] {
        let alias = scratch.path("./graph.dot");
        varietal(&["color", &input, flag, &alias]).exits(2).says("is the input");
    }
    assert_eq!(scratch.read("graph.dot"), "graph { a -- b }");
}

#[test]
fn a_run_that_fails_leaves_the_old_output_and_nothing_else() {
    let scratch = Scratch::new();
    let (input, old) = (scratch.write("bad.dot", "graph { a --"), scratch.write("out.svg", "old"));
    varietal(&["color", &input, "--svg", &old]).exits(2);
    assert_eq!(scratch.read("out.svg"), "old");
    varietal(&["color", "graphs/eight.dot", "--svg", &old]).exits(0);
    assert!(scratch.read("out.svg").ends_with("</svg>\n"));
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 2);
    let nowhere = scratch.path("absent/out.svg");
    varietal(&["color", "graphs/eight.dot", "--svg", &nowhere]).exits(2).says("does not exist");
}

#[test]
fn colour_is_for_terminals_and_no_color_overrules() {
    let has_color = |variables: &[&str]| {
        let mut run = command(&["sudoku", "puzzles/sudoku/four.txt"]);
        run.envs(variables.iter().map(|name| (name, "1"))).output().unwrap().stdout.contains(&0x1b)
    };
    assert!(!has_color(&[]));
    assert!(has_color(&["CLICOLOR_FORCE"]));
    assert!(!has_color(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn statistics_go_to_standard_error() {
    let run = varietal(&["sudoku", "puzzles/sudoku/batch.txt", "--json", "--stats"]).exits(0);
    assert_eq!(run.answers().len(), 4);
    assert!(run.stderr.contains("time: ") && run.stderr.contains("problems: 4"), "{}", run.stderr);
}

#[test]
fn a_closed_pipe_ends_an_endless_run_quietly() {
    let mut child = started(&["sudoku", &".".repeat(81), "--all", "--timeout", "60"]);
    BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]));
}

#[test]
#[cfg(target_os = "linux")]
fn progress_is_shown_only_on_a_terminal() {
    let scratch = Scratch::new();
    let graph = scratch.write("dense.txt", common::dense_graph(200));
    let run = varietal(&["color", &graph, "--timeout", "1"]).exits(3);
    assert_eq!(run.stderr.lines().count(), 1, "{}", run.stderr);
    if installed("script") {
        let line = format!("stty cols 80; '{BINARY}' color '{graph}' --timeout 3");
        let screen = |kind: &str| {
            let mut terminal = Command::new("script");
            let output = terminal.env("TERM", kind).args(["-qc", &line, "/dev/null"]).output();
            String::from_utf8_lossy(&output.unwrap().stdout).into_owned()
        };
        assert!(screen("xterm").contains("colours: at least"));
        let dumb = screen("dumb");
        assert!(dumb.contains("time limit") && !dumb.contains('\x1b'), "{dumb}");
    }
}

//! Time, memory and signals end a run with status 3 and with what is known.

mod common;

use common::{Scratch, dense_graph, piped, started, varietal};

/// The cyclic-12 system, whose basis is out of anyone's reach.
fn cyclic12() -> String {
    let product = |from: usize, length| {
        (from..from + length).map(|at| format!("x{}", at % 12)).collect::<Vec<_>>().join("*")
    };
    let sum = |length| (0..12).map(|from| product(from, length)).collect::<Vec<_>>().join(" + ");
    (1..12).map(|length| sum(length) + "\n").collect::<String>() + &product(0, 12) + " - 1"
}

/// Runs `varietal` in 150 MB of address space.
#[cfg(target_os = "linux")]
fn capped(args: &[&str]) -> std::process::Output {
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", "ulimit -v 150000; exec \"$@\"", "sh", common::BINARY]);
    shell.args(args).args(["--timeout", "100"]).output().unwrap()
}

#[test]
fn a_timeout_leaves_the_best_colouring_and_both_bounds() {
    let run = piped(dense_graph(200), &["color", "-", "--json", "--timeout", "1"]);
    let answer = run.exits(3).says("--timeout").json();
    assert_eq!((&answer["status"], &answer["optimal"]), (&"colored".into(), &false.into()));
    assert!(answer["lower_bound"].as_u64() < answer["colors"].as_u64());
}

#[test]
fn an_unfinished_count_is_never_called_a_count() {
    let puzzle = format!("{:.<81}", "1234567894");
    let run = varietal(&["sudoku", &puzzle, "--count", "--json", "--timeout", "0.5"]);
    let answer = run.exits(3).json();
    assert!(answer["count"].is_null() && answer["count_at_least"].is_string(), "{answer}");
}

#[test]
fn the_direct_engine_points_to_the_other() {
    let puzzle = format!("{:.<81}", "1");
    let run = varietal(&["sudoku", &puzzle, "--engine", "direct", "--json", "--timeout", "0.3"]);
    assert_eq!(run.exits(3).says("--engine split").json()["status"], "unknown");
}

#[test]
fn a_silent_pipe_does_not_outlast_the_timeout() {
    let mut child = started(&["color", "-", "--timeout", "0.1"]);
    let _open = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn a_run_that_is_cut_off_still_prints_a_line_of_json() {
    for command in ["color", "sudoku", "circles", "solve", "basis"] {
        let mut child = started(&[command, "-", "--json", "--timeout", "0.1"]);
        let _open = child.stdin.take();
        let output = child.wait_with_output().unwrap();
        let answer: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!((output.status.code(), &answer["status"]), (Some(3), &"unknown".into()));
    }
}

#[test]
fn the_memory_limit_ends_a_basis_and_a_reader() {
    piped(cyclic12(), &["basis", "-", "--memory", "30M"]).exits(3).says("memory limit");
    piped("p edge 19000000 0", &["color", "-", "--memory", "100M"]).exits(3).says("--memory");
}

#[test]
#[cfg(target_os = "linux")]
fn a_cap_on_the_address_space_is_no_abort() {
    let scratch = Scratch::new();
    for (command, input) in [("basis", cyclic12()), ("color", "p edge 19000000 0".into())] {
        let output = capped(&[command, &scratch.write("input", input)]);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(3) && message.contains("memory"), "{message}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn threads_do_not_use_up_a_cap_that_the_work_fits_under() {
    let (scratch, puzzles) = (Scratch::new(), include_str!("../puzzles/sudoku/batch.txt"));
    let output =
        capped(&["sudoku", &scratch.write("many", puzzles.repeat(2000)), "--threads", "4"]);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
#[cfg(unix)]
fn ctrl_c_and_sigterm_end_a_list_with_how_far_it_came() {
    interrupt_a_list("kill -INT $0");
    // `timeout` signals the process, and then its group.
    interrupt_a_list("kill -TERM $0; kill -TERM $0 || true");
}

#[cfg(unix)]
fn interrupt_a_list(script: &str) {
    use std::io::{BufRead, BufReader};

    let mut child = started(&["sudoku", &".".repeat(81), "--all", "--timeout", "60"]);
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    lines.next().unwrap().unwrap();
    let process = child.id().to_string();
    assert!(
        std::process::Command::new("sh").args(["-c", script, &process]).status().unwrap().success()
    );
    assert!(lines.last().unwrap().unwrap().starts_with("Count: at least"));
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert!(String::from_utf8_lossy(&output.stderr).contains("interrupted"));
}

#[test]
fn a_long_path_overflows_no_stack() {
    let path: String = (0..100_000).map(|vertex| format!("v{vertex} -- ")).collect();
    let run = piped(format!("graph {{ {path} end }}"), &["color", "-", "--count", "--json"]);
    assert_eq!(run.exits(0).json()["count"], "2");
}

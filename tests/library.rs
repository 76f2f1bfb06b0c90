//! A program gets from the library what the command prints.

mod common;

use std::fs::File;
use std::time::Duration;

use common::{Scratch, dense_graph, varietal};
use serde_json::{Value, json};
use varietal::{Attachment, Budget, Error, Input, Job, Report, Request, Status, Stop};

fn request(job: &str, options: Value) -> Request {
    Request::new(job, options.as_object().unwrap().clone()).unwrap()
}

fn reports(request: &Request, path: &str) -> Vec<Report> {
    let (input, budget) = (Input::new(path, File::open(path).unwrap()), Budget::unlimited());
    request.reports(input, &budget).map(Result::unwrap).collect()
}

#[test]
fn every_job_gives_the_commands_text_json_and_status() {
    let cubics = "puzzles/ideals/two-cubics.poly";
    for (command, options) in [
        (
            "color graphs/eight.dot -k 3 --all --forced",
            json!({"k": 3, "all": true, "forced": true}),
        ),
        ("color graphs/petersen.dot --edges -k 3", json!({"edges": true, "colors": 3})),
        ("color graphs/connected4.g6 --count", json!({"count": true})),
        (
            "color graphs/eight.dot -k 4 --count --shard 2/3",
            json!({"k": 4, "count": true, "shard": "2/3"}),
        ),
        ("sudoku puzzles/sudoku/four.txt --explain", json!({"explain": true})),
        ("sudoku puzzles/sudoku/diagonal.txt --variant x", json!({"variant": ["x"]})),
        ("sudoku puzzles/sudoku/batch.txt", json!({})),
        ("circles puzzles/circles/corner.toml --digits 9", json!({"digits": 9})),
        ("solve puzzles/systems/sphere.poly --extrema x*y*z", json!({"extrema": "x*y*z"})),
        (&format!("basis {cubics} --steps --order lex"), json!({"steps": true, "order": "lex"})),
        (&format!("ideal member {cubics} x"), json!({"question": {"member": "x"}})),
    ] {
        let args: Vec<&str> = command.split(' ').collect();
        let path = args.iter().find(|word| word.contains('.')).unwrap();
        let reports = reports(&request(args[0], options), path);
        let status = reports.iter().map(Report::status).max().unwrap().code().into();
        let text: String = reports.iter().map(Report::to_string).collect();
        assert_eq!(text, varietal(&args).exits(status).stdout, "{command}");
        let answers: Vec<_> = reports.iter().map(|report| json!(report)).collect();
        assert_eq!(answers, varietal(&[&args[..], &["--json"]].concat()).answers(), "{command}");
    }
}

#[test]
fn a_report_draws_what_the_command_writes() {
    let (scratch, budget) = (Scratch::new(), Budget::unlimited());
    for (job, path, kind) in [
        ("color", "graphs/eight.dot", Attachment::Svg),
        ("color", "graphs/eight.dot", Attachment::Dot),
        ("sudoku", "puzzles/sudoku/four.txt", Attachment::Svg),
        ("circles", "puzzles/circles/corner.toml", Attachment::Svg),
        ("basis", "puzzles/ideals/two-cubics.poly", Attachment::Svg),
    ] {
        varietal(&[job, path, &kind.to_string(), &scratch.path("out")]).exits(0);
        let report = &reports(&request(job, json!({})), path)[0];
        assert_eq!(report.attachment(kind, &budget).unwrap(), Some(scratch.read("out")));
        assert_eq!(report.attachment(Attachment::Certificate, &budget), Ok(None));
    }
}

#[test]
fn a_limit_gives_a_report_and_bad_input_an_error_with_its_line() {
    let color = request("color", json!({}));
    let budget = Budget::unlimited().with_timeout(Duration::from_millis(300));
    let report = color.run(dense_graph(200), &budget).unwrap();
    assert_eq!((report.status(), report.stopped()), (Status::Stopped, Some(Stop::Time)));
    assert!(report.messages()[0].contains("time limit") && json!(report)["optimal"] != true);

    let refusal = color.run("p edge 2 1\ne 1 3\n", &Budget::unlimited());
    assert!(matches!(refusal, Err(Error::Input(fault)) if fault.line() == Some(2)));
    let several = color.run("C~\nC^\n", &Budget::unlimited()).unwrap_err();
    assert!(several.to_string().contains("several"), "{several}");
}

#[test]
fn unknown_and_conflicting_options_are_refused() {
    for job in ["color", "sudoku", "circles", "solve", "basis", "ideal", "verify"] {
        let options = json!({"cuont": true}).as_object().unwrap().clone();
        assert!(Request::new(job, options).unwrap_err().to_string().contains("cuont"), "{job}");
    }
    let both = request("sudoku", json!({"emit": "sympy", "count": true}));
    let refusal = both.run(".".repeat(16), &Budget::unlimited()).unwrap_err();
    assert!(refusal.to_string().contains("--emit cannot be used with --count"));
}

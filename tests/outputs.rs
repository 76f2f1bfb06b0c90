//! Output files reach descriptors and links as those of other programs do, and nothing is lost.

#![cfg(unix)]

mod common;

use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

use common::{BINARY, Scratch, varietal};

const GRAPH: &str = "graphs/eight.dot";

#[test]
fn a_log_behind_a_descriptor_keeps_what_it_held() {
    for output in [
        "/dev/stdout >> log",
        "/dev/fd/1 >> log",
        "/dev/stderr 2>> log",
        "/dev/fd/7 7>> log",
        "link >> log",
        "log >> log",
    ] {
        let scratch = Scratch::new();
        scratch.write("log", "earlier\n");
        scratch.write("graph.dot", "graph { a -- b }");
        symlink("/dev/stdout", scratch.path("link")).unwrap();
        let line = format!("'{BINARY}' color graph.dot --dot {output}");
        let run = Command::new("sh").args(["-c", &line]).current_dir(scratch.path("")).output();
        assert!(run.unwrap().status.success(), "{output}");
        let log = scratch.read("log");
        assert!(log.starts_with("earlier\n") && log.contains("fillcolor"), "{output}: {log}");
    }
}

#[test]
fn links_stay_links() {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("folder")).unwrap();
    symlink("folder/second", scratch.path("first")).unwrap();
    symlink("../new.svg", scratch.path("folder/second")).unwrap();
    for _absent_then_present in 0..2 {
        varietal(&["color", GRAPH, "--svg", &scratch.path("first")]).exits(0);
        assert!(fs::symlink_metadata(scratch.path("first")).unwrap().is_symlink());
        assert!(scratch.read("new.svg").ends_with("</svg>\n"));
    }
    fs::hard_link(scratch.write("one", "old"), scratch.path("other")).unwrap();
    varietal(&["color", GRAPH, "--svg", &scratch.path("one")]).exits(0);
    assert!(scratch.read("other").ends_with("</svg>\n"));
}

#[test]
fn links_cannot_hide_the_input_another_output_or_a_loop() {
    let scratch = Scratch::new();
    let (input, link) = (scratch.write("graph.dot", "graph { a -- b }"), scratch.path("link"));
    fs::hard_link(&input, scratch.path("twin")).unwrap();
    varietal(&["color", &input, "--dot", &scratch.path("twin")]).exits(2).says("is the input");
    symlink("out", &link).unwrap();
    let both = ["color", &input, "--dot", &link, "--svg", &scratch.path("out")];
    varietal(&both).exits(2).says("same file");
    symlink("link", scratch.path("out")).unwrap();
    varietal(&["color", &input, "--dot", &link]).exits(2).says("loop");
}

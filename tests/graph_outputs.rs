//! What `color` writes about a graph opens in Graphviz, and shows the same graph.

mod common;

use common::{Scratch, installed, piped, varietal};
use serde_json::Value;

const FAT_PATH: &str = "graph { a -- b -- a [style=dashed]; a -- b [key=k]; b -- {c d} }";

fn written(graph: &str, flags: &[&str]) -> String {
    piped(graph, &[&["color", "-"], flags].concat()).exits(0).stdout
}

/// Graphviz's own account of a file, which it must take without complaint.
fn laid_out(dot: &str) -> Option<Value> {
    installed("dot").then(|| {
        let run = assert_cmd::Command::new("dot").arg("-Tjson").write_stdin(dot).output().unwrap();
        let complaint = String::from_utf8_lossy(&run.stderr);
        assert!(run.status.success() && complaint.is_empty(), "{complaint}{dot}");
        serde_json::from_slice(&run.stdout).unwrap()
    })
}

/// The text that Graphviz draws in each vertex, with `/` between its lines.
fn shown(layout: &Value) -> Vec<String> {
    let vertices = layout["objects"].as_array().unwrap().iter().filter(|o| o["pos"].is_string());
    let text = |vertex: &Value| {
        let steps = vertex["_ldraw_"].as_array().unwrap().iter();
        steps.filter_map(|step| step["text"].as_str()).collect::<Vec<_>>().join("/")
    };
    vertices.map(text).collect()
}

#[test]
fn slips_that_graphviz_rejects_are_mended() {
    let long = format!("graph {{ a [tooltip=\"{}\"]; a -- b -- c }}", "x\\\\".repeat(9000));
    for graph in [
        "digraph { a -- b -> c }",
        "/**/; graph { ; a -> b;; b:n:n:x:y -- c [weight=2,,constraint] }",
        "graph { subgraph s { a } subgraph s -- b -- c }",
        "graph { a -- b -- c; a [tooltip=<x & <y>>] /* \u{1b}[2J */ }",
        &long,
    ] {
        for flags in [&["--dot", "-"][..], &["--dot", "-", "--edges"]] {
            let dot = written(graph, flags);
            assert!(!dot.contains('\u{1b}'));
            piped(&dot, &["color", "-", "--edges"]).exits(0).says("2 edges");
            if let Some(layout) = laid_out(&dot) {
                assert_eq!(shown(&layout), ["a", "b", "c"], "{dot}");
                assert_eq!(layout["edges"].as_array().unwrap().len(), 2, "{dot}");
            }
        }
    }
}

#[test]
fn every_name_reaches_graphviz_as_a_vertex_of_its_own() {
    for (graph, names) in [
        ("from,to\nc,%a\n\"x\ny\",x\\ny\n", &["c", "%a", "x/y", "x\\ny"][..]),
        ("from,to\n\u{1b},\\u{1b}\n", &["\\u{1b}", "\\u{1b}"]),
        ("graph { \"%a\" -- \"%b\" -- \"\u{7}\" -- p\u{a0}q }", &["%a", "%b", "\\u{7}", "p q"]),
    ] {
        let dot = written(graph, &["--dot", "-"]);
        assert!(!dot.contains(['\u{1b}', '\u{7}']));
        laid_out(&dot).inspect(|layout| assert_eq!(shown(layout), names, "{dot}"));
    }
}

#[test]
fn each_parallel_edge_gets_its_own_colour() {
    let answer = piped(FAT_PATH, &["color", "-", "--edges", "--json"]).exits(0).json();
    assert_eq!((&answer["colors"], answer["coloring"]["a--b#3"].is_u64()), (&5.into(), true));
    for (graph, edges, colors) in
        [(FAT_PATH, 5, 5), ("a b\na b\nb c", 3, 3), ("digraph { a -> b -> c -> b -> a }", 4, 2)]
    {
        if let Some(layout) = laid_out(&written(graph, &["--edges", "--dot", "-"])) {
            let drawn = layout["edges"].as_array().unwrap();
            let paints = drawn.iter().map(|edge| edge["color"].as_str().unwrap());
            let paints: std::collections::BTreeSet<_> = paints.collect();
            assert_eq!((drawn.len(), paints.len()), (edges, colors), "{graph}");
        }
    }
    assert_eq!(written(FAT_PATH, &["--edges", "--svg", "-"]).matches("<polyline").count(), 5);
}

#[test]
fn a_certificate_says_whether_parallel_edges_were_merged() {
    let scratch = Scratch::new();
    let (graph, proof) = (scratch.write("graph.dot", FAT_PATH), scratch.path("proof"));
    varietal(&["color", &graph, "--edges", "--certificate", &proof]).exits(0);
    varietal(&["verify", &proof, &graph]).exits(0).says("5 edges");
    varietal(&["verify", &proof, &graph, "--edges", "--merge-parallel"]).exits(1);

    // Release 0.1 wrote this of the merged graph, with `option edges` alone.
    varietal(&["color", &graph, "--edges", "--merge-parallel", "--certificate", &proof]).exits(0);
    let old = scratch.write("old", scratch.read("proof").replace("option merge-parallel\n", ""));
    assert_ne!(scratch.read("old"), scratch.read("proof"));
    varietal(&["verify", &old, &graph]).exits(0).says("3 edges");
    varietal(&["verify", &old, &graph, "--edges", "--merge-parallel"]).exits(0);
    varietal(&["verify", &old, &graph, "--edges"]).exits(1);
}

#[test]
fn a_picture_has_the_labels_that_graphviz_draws() {
    let graph = r#"graph G { subgraph s { "caf&eacute;" } node [label="R&amp;D \G\N"]
        subgraph s { b } c [label=<<b>x&#233;</b>>]; d [label="\\N\q"] }"#;
    let (svg, labels) = (written(graph, &["--svg", "-"]), ["café", "R&D Gb", "xé", "\\Nq"]);
    for label in labels {
        assert!(
            svg.contains(&format!(">{}</text>", label.replace('&', "&amp;"))),
            "{label}: {svg}"
        );
    }
    laid_out(graph).inspect(|layout| assert_eq!(shown(layout), labels));
}

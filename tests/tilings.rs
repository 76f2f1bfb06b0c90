//! `varietal circles --tile` and `--classify`.

mod common;

use std::collections::BTreeSet;
use std::process::Command;

use common::{Scratch, installed, piped, varietal};
use serde_json::{Value, json};

const THREE_SIZES: &str = "puzzles/circles/three-sizes.toml";

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| value["decimal"].as_str().unwrap().parse().unwrap())
}

/// Discs on a torus that do not overlap are compact if they have six contacts on average.
fn assert_compact(answer: &Value) {
    let (tiling, radii) = (&answer["tiling"], &answer["solutions"][0]);
    let [u, v] = [0, 1].map(|row| [0, 1].map(|axis| number(&tiling["lattice"][row][axis])));
    let radius = |size: &str| if size == "1" { 1.0 } else { number(&radii[size]) };
    let disc = |d: &Value| (number(&d["x"]), number(&d["y"]), radius(d["size"].as_str().unwrap()));
    let discs: Vec<_> = tiling["discs"].as_array().unwrap().iter().map(disc).collect();
    let mut gaps = Vec::new();
    for (a, b) in discs.iter().flat_map(|a| discs.iter().map(move |b| (a, b))) {
        for (i, j) in (-3..=3).flat_map(|i| (-3..=3).map(move |j| (f64::from(i), f64::from(j)))) {
            let distance = (b.0 - a.0 + i * u[0] + j * v[0]).hypot(b.1 - a.1 + i * u[1] + j * v[1]);
            gaps.extend((distance > 0.0).then_some(distance - a.2 - b.2));
        }
    }
    assert!(gaps.iter().all(|&gap| gap > -1e-9));
    assert_eq!(gaps.iter().filter(|&&gap| gap < 1e-9).count(), 6 * discs.len());
    let covered: f64 = discs.iter().map(|disc| std::f64::consts::PI * disc.2 * disc.2).sum();
    assert!((covered / (u[0] * v[1] - u[1] * v[0]) - number(&tiling["density"])).abs() < 1e-9);
}

fn tile(file: &str, flags: &[&str]) -> common::Run {
    piped(file, &[&["circles", "-", "--tile"], flags].concat())
}

#[test]
fn the_founding_example_tiles_with_its_own_coronas() {
    let answer = varietal(&["circles", THREE_SIZES, "--tile", "--json"]).exits(0).json();
    assert_compact(&answer);
    assert_eq!(answer["tiling"]["coronas"]["r"], json!(["1r1s1s"]));
    assert_eq!(answer["tiling"]["lacking"], json!({}));
    assert_eq!(answer["tiling"]["density"]["over_pi"]["minpoly"].as_array().unwrap().len(), 9);
}

#[test]
fn a_corona_that_is_in_no_packing_is_named() {
    // It has the angles of 11ss1ss, in another order.
    let file = "sizes = ['1', 'r', 's']\ncoronas = { r = '11s1sss', s = '1rssr' }";
    let answer = tile(file, &["--json"]).exits(0).json();
    assert_eq!(answer["tiling"]["lacking"], json!({ "r": ["11s1sss"] }));
}

#[test]
fn no_packing_is_status_1_with_the_reason() {
    for (corona, reason) in [("11111", "size 1 has no corona"), ("1111111", "no radii")] {
        let run = tile(&format!("sizes = ['1', 'r']\ncoronas.r = '{corona}'"), &["--json"]);
        let answer = run.exits(1).says(reason).json();
        assert_eq!((&answer["status"], answer.get("tiling")), (&json!("none"), Some(&Value::Null)));
    }
}

#[test]
fn a_limit_is_status_3() {
    for args in [&[THREE_SIZES, "--tile"], &["--classify", "3"]] {
        let run = varietal(&[&["circles", "--json", "--timeout", "0"], &args[..]].concat());
        assert_eq!(run.exits(3).json()["status"], "unknown");
    }
}

#[test]
fn what_cannot_be_tiled_is_refused() {
    tile("sizes = ['1', 'r', 's']\ncoronas.s = '11r'", &[]).exits(2).says("can still move");
    varietal(&["circles", "puzzles/circles/soddy.toml", "--tile"]).exits(2).says("a figure");
    varietal(&["circles", "--classify", "4"]).exits(2).says("open problem");
    varietal(&["circles", "--classify", "1"]).exits(2).says("hexagonal");
    varietal(&["circles", THREE_SIZES, "--classify", "2"]).exits(2);
    varietal(&["circles", THREE_SIZES, "--shard", "1/2"]).exits(2).says("--classify");
    varietal(&["circles", THREE_SIZES, "--tile", "--explain"]).exits(2).says("--explain");
}

#[test]
fn two_sizes_have_kennedy_s_nine_radii_whatever_the_shards_and_threads() {
    let classify = |flags: &[&str]| {
        varietal(&[&["circles", "--classify", "2", "--json"], flags].concat()).exits(0).answers()
    };
    let answers = classify(&[]);
    answers.iter().for_each(assert_compact);
    let radii: Vec<_> =
        answers.iter().map(|a| (number(&a["solutions"][0]["r"]) * 1e3) as u32).collect();
    assert_eq!(radii, [101, 154, 280, 349, 386, 414, 533, 545, 637]);
    let shards =
        ["1/2", "2/2"].map(|shard| classify(&["--shard", shard, "--threads", "1"])).concat();
    let set = |answers: &[Value]| BTreeSet::from_iter(answers.iter().map(Value::to_string));
    assert_eq!((shards.len(), set(&shards)), (9, set(&answers)));
}

#[test]
fn a_shard_of_three_sizes_is_decided() {
    let answers =
        varietal(&["circles", "--classify", "3", "--shard", "7/40", "--json"]).exits(0).answers();
    assert!(!answers.is_empty());
    answers.iter().for_each(assert_compact);
}

#[test]
fn the_plane_and_the_atlas_render() {
    let scratch = Scratch::new();
    for (args, outlines) in [(&[THREE_SIZES, "--tile"], 1), (&["--classify", "2"], 9)] {
        let svg = varietal(&[&["circles", "--svg", "-"], &args[..]].concat()).exits(0).stdout;
        assert_eq!(svg.matches("<polygon").count(), outlines);
        if installed("rsvg-convert") {
            let path = scratch.write("picture.svg", svg);
            let output = Command::new("rsvg-convert").arg(path).output().unwrap();
            assert!(output.stdout.starts_with(b"\x89PNG"));
        }
    }
}

//! `color` on maps: the picture, and the GeoJSON that is written back.

mod common;

use common::{installed, piped, varietal};
use serde_json::{Value, json};

const ISLAND: &str = include_str!("../graphs/island.geojson");

fn written(map: &str, flag: &str) -> String {
    piped(map, &["color", "-", flag, "-"]).exits(0).stdout
}

#[test]
fn geojson_comes_back_as_it_was_with_the_colours_of_the_answer() {
    let map =
        ISLAND.replace("-19.88,", "-19.8800,").replace("\"Abbey\"", "\"Abbey\", \"color\": 0");
    let answer = piped(&map, &["color", "-", "--json"]).exits(0).json();
    let text = written(&map, "--geojson");
    assert!(text.contains("-19.8800,"));
    let mut back: Value = serde_json::from_str(&text).unwrap();
    for feature in back["features"].as_array_mut().unwrap() {
        let properties = feature["properties"].as_object_mut().unwrap();
        let color = properties.shift_remove("color_2").unwrap();
        assert_eq!(color, answer["coloring"][properties["name"].as_str().unwrap()]);
        assert!(properties.shift_remove("fill_2").unwrap().as_str().unwrap().starts_with('#'));
    }
    assert_eq!(back, serde_json::from_str::<Value>(&map).unwrap());
}

#[test]
fn topojson_comes_back_as_features() {
    let text = written(include_str!("../fuzz/seeds/graph/layers.topojson"), "--geojson");
    let first = &serde_json::from_str::<Value>(&text).unwrap()["features"][0];
    let ring = json!([[170.5, 0.0], [170.5, 1.0], [170.0, 0.5], [170.5, 0.0]]);
    assert_eq!((&first["id"], &first["geometry"]["coordinates"][0]), (&json!(1), &ring));
    piped(text, &["color", "-"]).exits(0).says("2 vertices, 1 edge");
}

#[test]
fn only_a_map_can_be_written_as_geojson() {
    let run = varietal(&["color", "graphs/petersen.dot", "--geojson", "-"]).exits(2);
    assert_eq!(run.says("--dot").stdout, "");
}

#[test]
fn the_picture_has_each_region_and_its_name_stays_text() {
    let svg = written(&ISLAND.replace("High Moor", "<b>&\\u001b"), "--svg");
    assert_eq!(svg.matches("<path").count(), 9);
    assert!(
        svg.contains(r">&lt;b&gt;&amp;\u{1b}</text>") && svg.contains(">Harbour</text>"),
        "{svg}"
    );
    if installed("rsvg-convert") {
        assert_cmd::Command::new("rsvg-convert").write_stdin(svg).assert().success();
    }
}

//! Which regions of a map are neighbours, and what they are called.

use serde_json::{Value, json};

use super::*;

type Outline = Vec<(f64, f64)>;

fn rectangle(left: f64, bottom: f64, right: f64, top: f64) -> Outline {
    vec![(left, bottom), (right, bottom), (right, top), (left, top)]
}

fn feature(outline: &Outline, properties: &Value) -> Value {
    let ring: Vec<_> = outline.iter().chain(outline.first()).collect();
    json!({"type": "Feature", "properties": properties, "geometry": {"type": "Polygon", "coordinates": [ring]}})
}

fn collection(features: impl Iterator<Item = Value>) -> String {
    json!({"type": "FeatureCollection", "features": Vec::from_iter(features)}).to_string()
}

fn with(text: &str, map: MapOptions) -> Result<Problem> {
    entries(text, Options { map, ..Options::default() }).remove(0).map(|entry| entry.problem)
}

fn neighbors(outlines: &[Outline], corners: bool) -> Vec<(usize, usize)> {
    let text = collection(outlines.iter().map(|outline| feature(outline, &Value::Null)));
    with(&text, MapOptions { corners, ..MapOptions::default() }).unwrap().edge_ends().collect()
}

#[test]
fn a_stretch_or_an_overlap_makes_neighbours_and_a_point_or_a_gap_does_not() {
    let square = rectangle(0.0, 0.0, 40.0, 40.0);
    for (other, as_borders, as_corners) in [
        (rectangle(40.0, 39.0, 50.0, 90.0), true, true),
        (rectangle(40.0, 40.0, 50.0, 50.0), false, true),
        (vec![(40.0, 20.0), (50.0, 10.0), (50.0, 30.0)], false, true),
        (rectangle(41.0, 0.0, 80.0, 40.0), false, false),
        (rectangle(40.000001, 0.0, 80.0, 40.0), true, true),
        (rectangle(40.25, 0.0, 80.0, 40.0), false, false),
        (rectangle(39.0, 39.0, 80.0, 80.0), true, true),
        (rectangle(10.0, 10.0, 11.0, 11.0), true, true),
        (vec![(40.0, 10.0), (39.0, 11.0), (40.0, 12.0), (80.0, 80.0)], true, true),
    ] {
        let map = [square.clone(), other];
        let found = [false, true].map(|corners| neighbors(&map, corners).len() == 1);
        assert_eq!(found, [as_borders, as_corners], "{:?}", map[1]);
    }
}

/// Bricks of random widths list different points along each joint, and rounding moves them off it.
#[test]
fn a_wall_keeps_its_neighbours_when_it_is_turned_and_rounded() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..40 {
        let mut bricks = Vec::new();
        for row in 0..5_i32 {
            let joints: Vec<_> = (0..=10_i32).filter(|&x| x % 10 == 0 || random.bool()).collect();
            bricks.extend(joints.windows(2).map(|ends| (ends[0], ends[1], row)));
        }
        let (sin, cos) = (random.f64() * 6.0).sin_cos();
        let scale = 10.0_f64.powi([4, 5, 6, 9, 20][round % 5]);
        let place = |(x, y): (f64, f64)| {
            let rounded = |value: f64| (value * scale).round() / scale;
            (rounded(11.0 + (x * cos - y * sin) / 7.0), rounded(47.0 + (x * sin + y * cos) / 7.0))
        };
        let outline = |&(left, right, row): &(i32, i32, i32)| {
            rectangle(left.into(), row.into(), right.into(), (row + 1).into())
                .into_iter()
                .map(place)
                .collect()
        };
        let outlines: Vec<_> = bricks.iter().map(outline).collect();
        for corners in [false, true] {
            let meet = |&(a, b): &(usize, usize)| {
                let (a, b) = (bricks[a], bricks[b]);
                let overlap = a.1.min(b.1) - a.0.max(b.0);
                (a.2 == b.2 && overlap == 0) || (b.2 == a.2 + 1 && overlap >= i32::from(!corners))
            };
            let pairs = (0..bricks.len()).flat_map(|a| (a + 1..bricks.len()).map(move |b| (a, b)));
            assert_eq!(
                neighbors(&outlines, corners),
                Vec::from_iter(pairs.filter(meet)),
                "round {round}"
            );
        }
    }
}

#[test]
fn the_two_sides_of_a_border_may_be_rounded_differently() {
    let map = [rectangle(1.0001, 1.0, 1.0123, 1.01), rectangle(1.0123456, 1.0, 1.0299999, 1.01)];
    assert_eq!(neighbors(&map, false), [(0, 1)]);
}

#[test]
fn a_region_across_longitude_180_does_not_span_the_globe() {
    let map = [
        rectangle(179.5, 0.0, -179.5, 1.0),
        rectangle(0.0, -5.0, 5.0, 5.0),
        rectangle(-179.5, 0.0, -175.0, 1.0),
    ];
    assert_eq!(neighbors(&map, false), [(0, 2)]);
}

#[test]
fn regions_are_named_by_choice_or_an_obvious_property_or_id_or_position() {
    let map = |properties: [Value; 2]| {
        let outlines = [rectangle(0.0, 0.0, 1.0, 1.0), rectangle(1.0, 0.0, 2.0, 1.0)];
        collection(outlines.iter().zip(&properties).map(|(outline, own)| feature(outline, own)))
    };
    let named = |name: &str| MapOptions { name: Some(name.into()), ..MapOptions::default() };
    let text = map([
        json!({"NAME_0": "x", "NAME_1": "a", "code": 7}),
        json!({"NAME_0": "x", "NAME_1": "b", "code": 8}),
    ]);
    reads(&text, "a b / a-b");
    assert_eq!(outline(&with(&text, named("code")).unwrap()), "7 8 / 7-8");
    assert_eq!(outline(&with(&text, named("NAME_0")).unwrap()), "x (1) x (2) / x (1)-x (2)");
    assert!(with(&text, named("Code")).unwrap_err().to_string().contains("`code`"));
    let bare = map([json!({}), json!({"name": null})]);
    reads(&bare, "1 2 / 1-2");
    let with_ids = bare
        .replace(r#""properties":{}"#, r#""id":"p""#)
        .replace(r#""properties":{"name":null}"#, r#""id":5"#);
    reads(&with_ids, "p 5 / p-5");
    assert!(with("a b", named("code")).unwrap_err().to_string().contains("no map"));
}

const TOPOLOGY: &str = r#"{"type": "Topology", "transform": {"scale": [0.5, 0.5], "translate": [3, 4]},
    "objects": {"land": {"type": "Polygon", "arcs": [[1, 2]]}, "halves": {"type": "GeometryCollection",
    "geometries": [{"type": "Polygon", "id": "w", "arcs": [[0, 1]]}, {"type": null, "id": "void"},
    {"type": "MultiPolygon", "id": "e", "arcs": [[[-1, 2]]]}]}},
    "arcs": [[[1, 0], [0, 2]], [[1, 2], [-1, -1], [1, -1]], [[1, 0], [1, 1], [-1, 1]]]}"#;

#[test]
fn a_topology_with_several_layers_needs_a_choice() {
    let layer = |name: &str| MapOptions { layer: Some(name.into()), ..MapOptions::default() };
    refuses(TOPOLOGY, &["--layer", "`land`, `halves`"]);
    assert_eq!(outline(&with(TOPOLOGY, layer("halves")).unwrap()), "w void e / w-e");
    assert_eq!(outline(&with(TOPOLOGY, layer("land")).unwrap()), "1 / ");
    assert!(with(TOPOLOGY, layer("sea")).unwrap_err().to_string().contains("`halves`"));
    let fault = with(&TOPOLOGY.replace("[-1, 2]", "[-1, 3]"), layer("halves")).unwrap_err();
    assert!(
        fault.to_string().contains("line 4") && fault.to_string().contains("no arc 3"),
        "{fault}"
    );
}

#[test]
fn what_is_no_region_is_refused() {
    refuses(
        r#"{"type": "Feature", "geometry": {"type": "Point", "coordinates": [1, 2]}}"#,
        &["`Point`"],
    );
    refuses(r#"{"type": "Polygon", "coordinates": [[[1e200, 2]]]}"#, &["limit"]);
    refuses(r#"{"features": [{"properties": {}}]}"#, &["`geometry`"]);
    let (arc, ring) = (vec![[0, 0]; 10_000], vec![0; 10_000]);
    refuses(
        &json!({"objects": {"a": {"type": "Polygon", "arcs": [ring]}}, "arcs": [arc]}).to_string(),
        &["limit"],
    );
}

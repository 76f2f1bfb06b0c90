//! A map in GeoJSON, with each region's colour among its properties.
//!
//! GeoJSON is written back as it came, with the new properties put into its text. For any other
//! map, features are made of its polygons, ids and properties.

use serde_json::{Value, json};

use super::Picture;
use crate::coloring::map::{Map, Region};
use crate::{InputError, Result};

const KEYS: [&str; 2] = ["color", "fill"];

pub(crate) fn geojson(picture: &Picture) -> Result<String> {
    let map = picture.map().ok_or_else(no_map)?;
    // The file's own properties are never replaced.
    let is_free =
        |suffix: &String| KEYS.iter().all(|key| !map.keys.contains(&format!("{key}{suffix}")));
    let mut suffixes = [String::new()].into_iter().chain((2..).map(|number| format!("_{number}")));
    let suffix = suffixes.find(is_free).unwrap_or_default();
    let properties = |(vertex, region): (usize, &Region)| {
        let own = region.properties.clone().map_or("", |range| &map.file[range]);
        with_members(own, &colors(picture, vertex, &suffix))
    };
    let properties = map.regions.iter().enumerate().map(properties);
    Ok(if map.has_features { spliced(map, properties) } else { features(map, properties) })
}

pub(crate) fn no_map() -> InputError {
    InputError::new("--geojson is for a colouring of the regions of a map")
        .with_fix("for a graph, or with --edges, use --dot")
}

/// A region's new properties, as members of an object.
fn colors(picture: &Picture, vertex: usize, suffix: &str) -> String {
    let color = picture.vertex_color(vertex);
    let values = [
        Some(json!(color.map(|color| color + 1))),
        color.map(|color| json!(picture.paint(color).to_string())),
    ];
    let member =
        |(key, value): (&str, Option<Value>)| Some(format!("\"{key}{suffix}\": {}", value?));
    KEYS.into_iter().zip(values).filter_map(member).collect::<Vec<_>>().join(", ")
}

/// `object`, or an empty one if it is none, with more members at its end.
fn with_members(object: &str, members: &str) -> String {
    match object.strip_suffix('}').map(|open| open.trim_end().trim_end_matches(',')) {
        None | Some("{") => format!("{{{members}}}"),
        Some(open) => format!("{open}, {members}}}"),
    }
}

fn spliced(map: &Map, properties: impl Iterator<Item = String>) -> String {
    let (mut text, mut copied) = (String::new(), 0);
    for (region, properties) in map.regions.iter().zip(properties) {
        let (range, replacement) = match region.properties.clone() {
            Some(range) => (range, properties),
            None => {
                (region.offset + 1..region.offset + 1, format!("\"properties\": {properties}, "))
            }
        };
        text.extend([&map.file[copied..range.start], &replacement]);
        copied = range.end;
    }
    text + &map.file[copied..]
}

fn features(map: &Map, properties: impl Iterator<Item = String>) -> String {
    let feature = |(region, properties): (&Region, String)| {
        let id = region
            .id
            .clone()
            .map(|range| format!("\"id\": {}, ", &map.file[range]))
            .unwrap_or_default();
        // GeoJSON allows no ring of fewer than four positions, which rounding can leave.
        let polygons = region.polygons.iter().filter(|polygon| polygon[0].len() > 3);
        let polygons: Vec<Vec<_>> = polygons
            .map(|polygon| polygon.iter().filter(|ring| ring.len() > 3).collect())
            .collect();
        let geometry = match &polygons[..] {
            [] => Value::Null,
            [polygon] => json!({"type": "Polygon", "coordinates": polygon}),
            _ => json!({"type": "MultiPolygon", "coordinates": polygons}),
        };
        format!(
            "{{\"type\": \"Feature\", {id}\"properties\": {properties}, \"geometry\": {geometry}}}"
        )
    };
    let features: Vec<_> = map.regions.iter().zip(properties).map(feature).collect();
    format!("{{\"type\": \"FeatureCollection\", \"features\": [\n{}\n]}}\n", features.join(",\n"))
}

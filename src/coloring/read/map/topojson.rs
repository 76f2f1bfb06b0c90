//! TopoJSON: named objects whose rings are lists of arcs, where `-1 - i` is arc `i` backward.
//!
//! With a `transform`, an arc's positions are steps on a grid. Neighbours are found from the points
//! and not from the arcs, since a file need not share them.

use super::{Regions, point};
use crate::coloring::map::{Polygon, Region, ring};
use crate::coloring::read::json::Cursor;
use crate::coloring::read::on_offset;
use crate::svg::Point;
use crate::text::quoted;
use crate::{InputError, Result};

/// Where the parts of a topology are.
#[derive(Default)]
pub(super) struct Topology<'a> {
    layers: Vec<(String, Cursor<'a>)>,
    arcs: Option<Cursor<'a>>,
    transform: Option<Cursor<'a>>,
}

impl<'a> Topology<'a> {
    /// `None` if the text is no topology.
    pub(super) fn find(text: &'a str) -> Result<Option<Self>> {
        let (mut cursor, mut topology, mut has_objects) =
            (Cursor::new(text), Self::default(), false);
        if cursor.peek() != b'{' || !text.contains("\"objects\"") {
            return Ok(None);
        }
        cursor.object(&mut |cursor, key| {
            match (key, cursor.peek()) {
                ("objects", b'{') => {
                    has_objects = true;
                    return cursor.object(&mut |cursor, name| {
                        topology.layers.push((name.into(), *cursor));
                        cursor.skip()
                    });
                }
                ("arcs", _) => topology.arcs = Some(*cursor),
                ("transform", b'{') => topology.transform = Some(*cursor),
                _ => {}
            }
            cursor.skip()
        })?;
        if has_objects { cursor.end().map(|()| Some(topology)) } else { Ok(None) }
    }

    pub(super) fn read(self, layer: Option<&str>, regions: &mut Regions) -> Result<()> {
        let mut cursor = self.layer(layer)?;
        let place = on_offset(cursor.text, cursor.offset);
        let arcs = self.arcs(regions)?;
        let mut members = None;
        let mut outer = cursor;
        outer.object(&mut |cursor, key| {
            members = if key == "geometries" { Some(*cursor) } else { members };
            cursor.skip()
        })?;
        match members {
            Some(mut members) => members.list(&mut |cursor| region(cursor, &arcs, regions)),
            None => region(&mut cursor, &arcs, regions).map_err(place),
        }
    }

    fn layer(&self, wanted: Option<&str>) -> Result<Cursor<'a>, InputError> {
        let found = self
            .layers
            .iter()
            .find(|(name, _)| wanted.map_or(self.layers.len() == 1, |wanted| wanted == name));
        found.map(|&(_, cursor)| cursor).ok_or_else(|| {
            let names: Vec<_> =
                self.layers.iter().take(100).map(|(name, _)| quoted(name)).collect();
            let cause = match wanted {
                _ if names.is_empty() => return InputError::new("the topology has no objects"),
                Some(wanted) => format!("there is no layer {}", quoted(wanted)),
                None => format!("there are {} layers", self.layers.len()),
            };
            InputError::new(cause)
                .with_fix(format!("pass --layer with one of {}", names.join(", ")))
        })
    }

    fn arcs(&self, regions: &mut Regions) -> Result<Vec<Vec<Point>>> {
        let (mut scale, mut shift, mut arcs) = ((1.0, 1.0), (0.0, 0.0), Vec::new());
        if let Some(mut transform) = self.transform {
            transform.object(&mut |cursor, key| {
                match key {
                    "scale" => scale = point(&cursor.value::<Vec<f64>>()?)?,
                    "translate" => shift = point(&cursor.value::<Vec<f64>>()?)?,
                    _ => cursor.skip()?,
                }
                Ok(())
            })?;
            regions.map.grid = Some((scale.0.abs(), scale.1.abs()));
        }
        let Some(mut list) = self.arcs else { return Ok(arcs) };
        list.list(&mut |cursor| {
            let (mut arc, mut last) = (Vec::new(), (0.0, 0.0));
            cursor.list(&mut |cursor| {
                let (x, y) = point(&cursor.value::<Vec<f64>>()?)?;
                last = if self.transform.is_some() { (last.0 + x, last.1 + y) } else { (x, y) };
                arc.push(point(&[last.0 * scale.0 + shift.0, last.1 * scale.1 + shift.1])?);
                Ok(())
            })?;
            arcs.push(arc);
            Ok(regions.budget.check()?)
        })?;
        Ok(arcs)
    }
}

fn region(cursor: &mut Cursor, arcs: &[Vec<Point>], regions: &mut Regions) -> Result<()> {
    let (mut region, mut other_kind) =
        (Region { offset: cursor.offset, ..Region::default() }, None);
    let mut whole = *cursor;
    cursor.object(&mut |cursor, key| regions.describe(&mut region, key, cursor))?;
    polygons(&mut whole, arcs, regions, &mut region.polygons, &mut other_kind)?;
    regions.add(region, other_kind.as_deref())
}

/// Adds the polygons of a geometry to `found`, and notes any other kind that it has.
fn polygons(
    cursor: &mut Cursor,
    arcs: &[Vec<Point>],
    regions: &mut Regions,
    found: &mut Vec<Polygon>,
    other_kind: &mut Option<String>,
) -> Result<()> {
    let (mut kind, mut rings) = (String::new(), None);
    cursor.object(&mut |cursor, key| match key {
        "type" => cursor.scalar().map(|value| kind = value.into()),
        "geometries" => {
            cursor.list(&mut |cursor| polygons(cursor, arcs, regions, found, other_kind))
        }
        _ => {
            rings = if key == "arcs" { Some(*cursor) } else { rings };
            cursor.skip()
        }
    })?;
    let mut add =
        |cursor: &mut Cursor| polygon(cursor, arcs, regions).map(|polygon| found.push(polygon));
    match (&*kind, rings) {
        ("Polygon", Some(mut rings)) => add(&mut rings),
        ("MultiPolygon", Some(mut polygons)) => polygons.list(&mut add),
        ("Polygon" | "MultiPolygon", None) | ("", _) => {
            Err(InputError::new("this geometry lacks its `type` or its `arcs`").into())
        }
        ("GeometryCollection" | "null", _) => Ok(()),
        _ => {
            *other_kind = Some(kind);
            Ok(())
        }
    }
}

fn polygon(cursor: &mut Cursor, arcs: &[Vec<Point>], regions: &mut Regions) -> Result<Polygon> {
    let mut rings = Polygon::new();
    cursor.list(&mut |cursor| {
        let numbers = cursor.value::<Vec<i64>>()?;
        let arc = |number: i64| {
            let found = usize::try_from(number.max(!number)).ok().and_then(|index| arcs.get(index));
            found.ok_or_else(|| {
                InputError::new(format!("there is no arc {number}"))
                    .with_fix("the file may be truncated")
            })
        };
        regions.expect_points(
            numbers.iter().map(|&number| arc(number).map(Vec::len)).sum::<Result<_, _>>()?,
        )?;
        let mut points = Vec::new();
        for number in numbers {
            let start = points.len();
            points.extend(arc(number)?);
            if number < 0 {
                points[start..].reverse();
            }
        }
        rings.push(ring(points));
        Ok(())
    })?;
    Ok(rings)
}

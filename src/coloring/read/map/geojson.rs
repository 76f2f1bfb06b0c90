//! GeoJSON: a collection of features or of geometries, a list of them, or one after another.

use ::geojson::{Geometry, GeometryValue, Position};

use super::{Regions, point};
use crate::coloring::map::{Region, ring};
use crate::coloring::read::json::Cursor;
use crate::coloring::read::on_offset;
use crate::{InputError, Result};

pub(super) fn read(text: &str, regions: &mut Regions) -> Result<()> {
    let mut cursor = Cursor::new(text);
    regions.map.has_features = true;
    while cursor.peek() != 0 {
        let place = on_offset(text, cursor.offset);
        match cursor.peek() {
            b'[' => cursor.list(&mut |cursor| object(cursor, regions)),
            _ => object(&mut cursor, regions),
        }
        .map_err(place)?;
    }
    Ok(())
}

/// A collection, a feature, or a bare geometry.
fn object(cursor: &mut Cursor, regions: &mut Regions) -> Result<()> {
    let (mut whole, mut region) = (*cursor, Region { offset: cursor.offset, ..Region::default() });
    let (mut geometry, mut is_collection, mut is_bare) = (None, false, false);
    let mut descriptions = Vec::new();
    cursor.object(&mut |cursor, key| {
        match key {
            "features" | "geometries" => {
                is_collection = true;
                return cursor.list(&mut |cursor| object(cursor, regions));
            }
            "geometry" => {
                return cursor.value::<Option<Geometry>>().map(|value| geometry = Some(value));
            }
            "coordinates" => is_bare = true,
            // A collection's own properties name no region.
            "id" | "properties" => descriptions.push((key.to_owned(), *cursor)),
            _ => {}
        }
        cursor.skip()
    })?;
    let geometry = match geometry {
        Some(_) if is_collection => {
            return Err(InputError::new("this is both a feature and a collection").into());
        }
        None if is_collection => return Ok(()),
        None if is_bare => {
            regions.map.has_features = false;
            whole.value::<Option<Geometry>>()?
        }
        None => {
            return Err(InputError::new("this feature has no `geometry`")
                .with_fix("save the map as GeoJSON")
                .into());
        }
        Some(geometry) => geometry,
    };
    descriptions
        .iter_mut()
        .try_for_each(|(key, cursor)| regions.describe(&mut region, key, cursor))?;
    let (mut pending, mut other_kind) = (Vec::from_iter(geometry), None);
    while let Some(Geometry { value, .. }) = pending.pop() {
        match value {
            GeometryValue::Polygon { coordinates } => {
                add_polygon(&coordinates, &mut region, regions)?
            }
            GeometryValue::MultiPolygon { coordinates } => {
                coordinates
                    .iter()
                    .try_for_each(|polygon| add_polygon(polygon, &mut region, regions))?;
            }
            GeometryValue::GeometryCollection { geometries } => pending.extend(geometries),
            other => other_kind = Some(other.type_name()),
        }
    }
    regions.add(region, other_kind)
}

fn add_polygon(rings: &[Vec<Position>], region: &mut Region, regions: &mut Regions) -> Result<()> {
    regions.expect_points(rings.iter().map(Vec::len).sum())?;
    let read = |positions: &Vec<Position>| {
        positions
            .iter()
            .map(|position| point(position.as_slice()))
            .collect::<Result<_, _>>()
            .map(ring)
    };
    region.polygons.push(rings.iter().map(read).collect::<Result<_, _>>()?);
    Ok(())
}

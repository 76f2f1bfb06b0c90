//! Maps in GeoJSON and TopoJSON. Each region is a vertex, joined to those that it borders.

mod geojson;
mod names;
mod topojson;

use super::json::Cursor;
use super::roster::relabel;
use super::{Appearance, Builder, Entry, Origin};
use crate::coloring::map::{self, Map, Polygon, Region, Ring};
use crate::svg::Point;
use crate::text::{counted, quoted};
use crate::{Budget, InputError, Result};
use names::Names;

/// Arcs that are used again count again.
const POINT_LIMIT: usize = 50_000_000;
/// Squares of coordinates must not overflow.
const COORDINATE_LIMIT: f64 = 1e100;

/// What the user has settled about a map.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct MapOptions {
    pub(crate) corners: bool,
    pub(crate) name: Option<String>,
    pub(crate) layer: Option<String>,
}

/// The regions of a file, as they are read.
struct Regions<'a> {
    map: Map,
    names: Names,
    points: usize,
    budget: &'a Budget,
}

pub(super) fn read(file: String, options: &MapOptions, budget: &Budget) -> Result<Entry> {
    let mut regions =
        Regions { map: Map::default(), names: Names::new(options.name.clone()), points: 0, budget };
    match (topojson::Topology::find(&file)?, &options.layer) {
        (Some(topology), layer) => topology.read(layer.as_deref(), &mut regions)?,
        (None, None) => geojson::read(&file, &mut regions)?,
        (None, Some(_)) => {
            return Err(InputError::new("only TopoJSON has layers")
                .with_fix("leave out --layer")
                .into());
        }
    }
    let Regions { mut map, names, .. } = regions;
    let (ids, labels, mut warnings) = names.choose(&map, &file)?;
    let mut builder = match ids {
        None => Builder::numbered(1, map.regions.len() as u64, budget)?,
        Some(ids) => {
            let mut builder = Builder::new(budget);
            ids.iter().try_for_each(|id| builder.vertex(id).map(drop))?;
            builder
        }
    };
    map::neighbors(&map, options.corners, budget)?
        .into_iter()
        .try_for_each(|(a, b)| builder.join(a, b))?;
    let mut problem = builder.finish()?;
    relabel(&mut problem, labels);
    let shapeless: Vec<_> =
        (0..map.regions.len()).filter(|&at| map.regions[at].polygons.is_empty()).collect();
    if let Some(&first) = shapeless.first() {
        let count = counted(shapeless.len(), "region has", "regions have");
        warnings.push(format!(
            "{count} no shape and so no neighbours, such as {}",
            quoted(problem.name(first))
        ));
    }
    (map.keys, map.file) = (names.into_keys(), file);
    let appearance = Appearance { origin: Origin::Map(map), ..Appearance::default() };
    Ok(Entry { appearance: Some(appearance.into()), warnings, ..problem.into() })
}

impl Regions<'_> {
    /// Reads the value of `key` if it describes the region, and else skips it.
    fn describe(&mut self, region: &mut Region, key: &str, cursor: &mut Cursor) -> Result<()> {
        let start = cursor.offset;
        match (key, cursor.peek()) {
            ("properties", b'{') => self.names.read(self.map.regions.len(), cursor)?,
            _ => cursor.skip()?,
        }
        match key {
            "id" => region.id = Some(start..cursor.offset),
            "properties" => region.properties = Some(start..cursor.offset),
            _ => {}
        }
        Ok(())
    }

    /// Counts points that are about to be held.
    fn expect_points(&mut self, count: usize) -> Result<()> {
        self.points = self.points.saturating_add(count);
        if self.points > POINT_LIMIT {
            let fault =
                InputError::new(format!("the map is past the limit of {POINT_LIMIT} points"));
            return Err(fault.with_fix("simplify its borders").into());
        }
        Ok(self.budget.reserve(count * size_of::<Point>())?)
    }

    /// `other_kind` is a kind of geometry that the region has beside its polygons.
    fn add(&mut self, mut region: Region, other_kind: Option<&str>) -> Result<()> {
        region
            .polygons
            .retain(|polygon: &Polygon| polygon.iter().any(|ring: &Ring| !ring.is_empty()));
        if let Some(kind) = other_kind.filter(|_| region.polygons.is_empty()) {
            let fault =
                InputError::new(format!("a {} has no area, so it is no region", quoted(kind)));
            return Err(fault.with_fix("keep only the polygons").into());
        }
        self.map.regions.push(region);
        Ok(())
    }
}

/// A height, or anything else after x and y, is ignored.
fn point(position: &[f64]) -> Result<Point, InputError> {
    match *position {
        [x, y, ..] if x.abs().max(y.abs()) < COORDINATE_LIMIT => Ok((x, y)),
        [_, _, ..] => {
            Err(InputError::new(format!("a coordinate is past the limit of {COORDINATE_LIMIT:e}")))
        }
        _ => Err(InputError::new("a position needs two coordinates")),
    }
}

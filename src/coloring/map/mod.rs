//! Maps: regions in the plane or on the globe, which of them are neighbours, and how to draw them.

mod borders;
mod contact;
pub(super) mod projection;
pub(super) mod shape;

use std::ops::Range;

pub(super) use borders::neighbors;

use crate::svg::Point;

/// Closed, and with no point twice in a row.
pub(super) type Ring = Vec<Point>;
/// The outline, and then the holes.
pub(super) type Polygon = Vec<Ring>;

#[derive(Debug, Default)]
pub(crate) struct Map {
    /// In the order of the vertices.
    pub(super) regions: Vec<Region>,
    /// The steps in x and y to which the coordinates were rounded, if the file states them.
    pub(super) grid: Option<Point>,
    pub(super) file: String,
    /// Whether the file is GeoJSON with a feature for each region, and so can be written back.
    pub(super) has_features: bool,
    /// The names of the regions' properties.
    pub(super) keys: Vec<String>,
}

#[derive(Debug, Default)]
pub(super) struct Region {
    pub(super) polygons: Vec<Polygon>,
    /// Where its object starts in the file, and where two of that object's values are.
    pub(super) offset: usize,
    pub(super) id: Option<Range<usize>>,
    pub(super) properties: Option<Range<usize>>,
}

impl Map {
    fn points(&self) -> impl Iterator<Item = Point> {
        self.regions.iter().flat_map(Region::points)
    }

    /// Whether the coordinates can be longitudes and latitudes.
    fn is_geographic(&self) -> bool {
        self.points().all(|(x, y)| (-180.5..=360.5).contains(&x) && y.abs() <= 90.5)
    }
}

impl Region {
    fn points(&self) -> impl Iterator<Item = Point> {
        self.polygons.iter().flatten().flatten().copied()
    }

    /// The last decimal place that its coordinates use, such as 0.001; 0 if they seem unrounded.
    fn decimal_unit(&self) -> f64 {
        const MOST_DIGITS: f64 = 1e12;
        let mut scale = 1.0_f64;
        for coordinate in self.points().flat_map(|(x, y)| [x, y]) {
            while (coordinate * scale - (coordinate * scale).round()).abs()
                > (coordinate * scale).abs() * 1e-15
            {
                scale *= 10.0;
                if scale.max((coordinate * scale).abs()) > MOST_DIGITS {
                    return 0.0;
                }
            }
        }
        1.0 / scale
    }
}

/// The ring through these points.
pub(super) fn ring(mut points: Vec<Point>) -> Ring {
    points.extend(points.first().copied());
    points.dedup();
    points
}

//! Lays a map on a page. Longitudes and latitudes get an equal-area projection: Lambert's azimuthal
//! one about the map's middle, or Equal Earth for most of the globe. Other coordinates stay.

use super::shape::{Bounds, Shape};
use super::{Map, Ring};
use crate::svg::Point;

/// The longest step, in degrees, that is drawn straight.
const STEP: f64 = 2.0;
/// Points nearer than this share of the page are drawn as one.
const DETAIL: f64 = 1e-4;

#[derive(Clone, Copy)]
enum Projection {
    Plane,
    /// About this longitude and latitude, in radians.
    Azimuthal(Point),
    /// About this longitude, in radians.
    EqualEarth(f64),
}

/// The polygons of each region, with y growing downward and the top left corner at the origin, and
/// the size that they take, whose longer side is `page`.
pub(in crate::coloring) fn laid_out(map: &Map, page: f64) -> (Vec<Vec<Shape<'static>>>, Point) {
    // Whole numbers are rather a diagram's.
    let is_geographic =
        map.is_geographic() && map.regions.iter().any(|region| region.decimal_unit() < 1.0);
    let projection = if is_geographic { Projection::suiting(map) } else { Projection::Plane };
    let project = |polygon| {
        Shape::flattened(polygon, is_geographic)
            .rings
            .iter()
            .map(|ring| projection.ring(ring))
            .collect()
    };
    let regions: Vec<Vec<Vec<Ring>>> =
        map.regions.iter().map(|region| region.polygons.iter().map(project).collect()).collect();
    let bounds = Bounds::of(regions.iter().flatten().flatten().flatten().copied());
    let (width, height) = (bounds.size().0.max(0.0), bounds.size().1.max(0.0));
    let scale = if width.max(height) > 1e-100 { page / width.max(height) } else { 0.0 };
    let place = |mut ring: Ring| {
        ring.iter_mut().for_each(|(x, y)| {
            (*x, *y) = ((*x - bounds.low.0) * scale, (bounds.high.1 - *y) * scale)
        });
        ring.dedup_by(|a, b| (a.0 - b.0).abs() + (a.1 - b.1).abs() < DETAIL * page);
        super::ring(ring)
    };
    let shape = |polygon: Vec<Ring>| Shape::new(polygon.into_iter().map(place).collect());
    (
        regions.into_iter().map(|region| region.into_iter().map(shape).collect()).collect(),
        (width * scale, height * scale),
    )
}

fn direction((longitude, latitude): Point) -> [f64; 3] {
    let (longitude, latitude) = (longitude.to_radians(), latitude.to_radians());
    [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
}

impl Projection {
    fn suiting(map: &Map) -> Self {
        /// The cosine of the widest angle from the middle that the azimuthal projection shows well.
        const FURTHEST: f64 = -0.35;
        let add =
            |sum: [f64; 3], point| std::array::from_fn(|axis| sum[axis] + direction(point)[axis]);
        let sum = map.points().fold([0.0; 3], add);
        let length = sum.iter().map(|part| part * part).sum::<f64>().sqrt();
        let cosine = |point| {
            direction(point).iter().zip(sum).map(|(own, part)| own * part).sum::<f64>() / length
        };
        if map.points().all(|point| cosine(point) > FURTHEST) {
            Self::Azimuthal((sum[1].atan2(sum[0]), (sum[2] / length).clamp(-1.0, 1.0).asin()))
        } else {
            Self::EqualEarth(if map.points().any(|point| point.0 < -1.0) {
                0.0
            } else {
                std::f64::consts::PI
            })
        }
    }

    fn ring(self, ring: &Ring) -> Ring {
        if matches!(self, Self::Plane) {
            return ring.clone();
        }
        let curve = |step: &[Point]| {
            let (a, b) = (step[0], step[1]);
            let pieces = ((a.0 - b.0).abs().max((a.1 - b.1).abs()) / STEP).ceil().max(1.0);
            let shares = (0..pieces as u32).map(move |piece| f64::from(piece) / pieces);
            shares.map(move |share| {
                self.point((a.0 + share * (b.0 - a.0), a.1 + share * (b.1 - a.1)))
            })
        };
        ring.windows(2).flat_map(curve).collect()
    }

    fn point(self, point: Point) -> Point {
        let (longitude, latitude) = (point.0.to_radians(), point.1.to_radians());
        match self {
            Self::Plane => point,
            Self::Azimuthal(center) => {
                let ((sin, cos), (sin0, cos0)) = (latitude.sin_cos(), center.1.sin_cos());
                let (east, toward) = (longitude - center.0).sin_cos();
                let stretch = (2.0 / (1.0 + sin0 * sin + cos0 * cos * toward).max(0.1)).sqrt();
                (stretch * cos * east, stretch * (cos0 * sin - sin0 * cos * toward))
            }
            // The polynomial is that of Šavrič, Patterson and Jenny.
            Self::EqualEarth(center) => {
                const TERMS: [(f64, i32); 4] =
                    [(1.340264, 1), (-0.081106, 3), (0.000893, 7), (0.003796, 9)];
                let squeeze = 3.0_f64.sqrt() / 2.0;
                let angle = (squeeze * latitude.sin()).asin();
                let y = TERMS.iter().map(|&(factor, power)| factor * angle.powi(power)).sum();
                let slope: f64 = TERMS
                    .iter()
                    .map(|&(factor, power)| factor * f64::from(power) * angle.powi(power - 1))
                    .sum();
                ((longitude - center) * angle.cos() / (squeeze * slope), y)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_projections_keep_areas() {
        const SIDE: f64 = 1e-4;
        for projection in [Projection::Azimuthal((0.3, 0.8)), Projection::EqualEarth(0.0)] {
            for (x, y) in [(0.0, 0.0), (40.0, 70.0), (-60.0, -20.0)] {
                let [a, b, c] =
                    [(x, y), (x + SIDE, y), (x, y + SIDE)].map(|point| projection.point(point));
                let area = (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0);
                assert!((area / SIDE.to_radians().powi(2) - f64::to_radians(y).cos()).abs() < 1e-4);
            }
        }
    }
}

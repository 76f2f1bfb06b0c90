//! A figure: circles, points, lines, polygons and curves, and what touches what.
//!
//! Chains, and the many ways to name a thing, are gone by now. The variables are the coordinates of
//! every *spot* (the centres, then the named points), the radii, three for each unknown line, and
//! then the file's symbols.

use std::collections::BTreeSet;

use num_rational::BigRational;

use super::plane::{Poly, RING, Vector, arrow, cross, substituted};
use super::problem::{Formal, Given};
use crate::{Budget, Result};

#[derive(Debug, Clone)]
pub(super) struct Figure {
    pub(super) given: Given,
    pub(super) circles: Vec<Circle>,
    pub(super) points: Vec<NamedPoint>,
    pub(super) lines: Vec<Line>,
    pub(super) polygons: Vec<Polygon>,
    pub(super) curves: Vec<Curve>,
    /// Each pair once, the lower number first.
    pub(super) contacts: Vec<(usize, usize, Contact)>,
    pub(super) packing: bool,
    pub(super) keeps_mirror_images: bool,
    /// A symbol that was given as a coordinate of a spot, with that spot and the axis.
    pub(super) aliases: Vec<(usize, usize, usize)>,
    /// The variables that the file sets to a number or to a bare symbol.
    pub(super) stated: Vec<usize>,
    /// The variables that are symbols.
    pub(super) symbols: std::ops::Range<usize>,
    /// The symbols that formulas are wanted in, with their values.
    pub(super) parameters: Vec<(usize, Poly)>,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Circle {
    pub(super) name: String,
    /// The radius, if the file gives one.
    pub(super) radius: Option<Poly>,
    pub(super) through: Vec<Vector>,
    pub(super) edges: BTreeSet<Edge>,
    /// The curves that it touches.
    pub(super) curves: BTreeSet<usize>,
    /// The circles that contain it, directly or not.
    pub(super) in_circles: BTreeSet<usize>,
    pub(super) in_polygons: BTreeSet<usize>,
    pub(super) in_curves: BTreeSet<usize>,
    pub(super) near: Option<[BigRational; 2]>,
}

/// A circle that it lies on has it in `through`.
#[derive(Debug, Clone, Default)]
pub(super) struct NamedPoint {
    pub(super) name: String,
    pub(super) edges: BTreeSet<Edge>,
    pub(super) curves: BTreeSet<usize>,
    pub(super) near: Option<[BigRational; 2]>,
}

/// How two circles touch.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Contact {
    Outside,
    /// One is `inside` the other.
    Inside,
    Either,
}

/// Something straight.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Edge {
    Line(usize),
    /// From this corner, counted from 0, to the next.
    Side {
        polygon: usize,
        corner: usize,
    },
    /// Between two spots, the lower number first. It is no side of a polygon.
    Segment(usize, usize),
}

/// A circle that it touches has it in `edges`.
#[derive(Debug, Clone)]
pub(super) struct Line {
    pub(super) name: String,
    pub(super) course: Course,
    /// The points on it, besides two that give its course.
    pub(super) through: Vec<Vector>,
    /// What it is parallel to, or at right angles to (`true`).
    pub(super) bearings: Vec<(Edge, bool)>,
    /// The curves that it touches.
    pub(super) curves: BTreeSet<usize>,
}

#[derive(Debug, Clone)]
pub(super) enum Course {
    Through([Vector; 2]),
    Equation(Straight),
    /// The first of the variables of its [`Straight`].
    Unknown(usize),
}

/// The points `p` at which `cross(direction, p) = offset`.
#[derive(Debug, Clone)]
pub(super) struct Straight {
    pub(super) direction: Vector,
    pub(super) offset: Poly,
}

#[derive(Debug, Clone)]
pub(super) struct Polygon {
    pub(super) name: String,
    pub(super) corners: Vec<Vector>,
    /// The lengths that are given, from the first side on.
    pub(super) lengths: Vec<Poly>,
    pub(super) shape: Option<Shape>,
    /// Whether only strictly convex positions of its corners count.
    pub(super) must_be_convex: bool,
    /// Known if a circle is inside it and its corners are numbers.
    pub(super) counterclockwise: Option<bool>,
}

#[derive(Debug, Clone)]
pub(super) enum Shape {
    Rectangle,
    /// With the cosine and sine of the turn at each corner.
    Regular(Vector),
}

/// Where a polynomial in x and y vanishes.
#[derive(Debug, Clone)]
pub(super) struct Curve {
    pub(super) name: String,
    /// In x (quantity 0) and y (quantity 1).
    pub(super) terms: Formal,
    /// The polynomial is this times "left minus right". `None` if that factor has x or y in it.
    pub(super) scale: Option<Poly>,
}

impl Figure {
    pub(super) fn spots(&self) -> usize {
        self.circles.len() + self.points.len()
    }

    /// The variables for the x, the y and the radius of a circle.
    pub(super) fn variables(&self, circle: usize) -> [usize; 3] {
        [2 * circle, 2 * circle + 1, 2 * self.spots() + circle]
    }

    pub(super) fn radius(&self, circle: usize) -> Poly {
        RING.variable(self.variables(circle)[2])
    }

    pub(super) fn spot_name(&self, spot: usize) -> &str {
        match spot.checked_sub(self.circles.len()) {
            Some(point) => &self.points[point].name,
            None => &self.circles[spot].name,
        }
    }

    pub(super) fn hint(&self, spot: usize) -> Option<&[BigRational; 2]> {
        match spot.checked_sub(self.circles.len()) {
            Some(point) => self.points[point].near.as_ref(),
            None => self.circles[spot].near.as_ref(),
        }
    }

    pub(super) fn has_hints(&self) -> bool {
        (0..self.spots()).any(|spot| self.hint(spot).is_some())
    }

    /// The named points, each after its number as a spot.
    pub(super) fn named_points(&self) -> impl Iterator<Item = (usize, &NamedPoint)> {
        (self.circles.len()..).zip(&self.points)
    }

    /// The spot that `point` is, if it is one and nothing more.
    pub(super) fn as_spot(&self, point: &Vector) -> Option<usize> {
        let spot = point[0].variables().pop()? / 2;
        (spot < self.spots() && *point == position(spot)).then_some(spot)
    }

    /// The symbol that `value` is, if it is one and nothing more.
    pub(super) fn as_symbol(&self, value: &Poly) -> Option<usize> {
        let variable = value.variables().pop()?;
        (self.symbols.contains(&variable) && *value == RING.variable(variable)).then_some(variable)
    }

    /// Two points of an edge, unless it is a line that is given otherwise.
    pub(super) fn ends(&self, edge: Edge) -> Option<[Vector; 2]> {
        match edge {
            Edge::Line(line) => match &self.lines[line].course {
                Course::Through(points) => Some(points.clone()),
                Course::Equation(_) | Course::Unknown(_) => None,
            },
            Edge::Side { polygon, corner } => {
                Some(self.polygons[polygon].side(corner).map(Clone::clone))
            }
            Edge::Segment(from, to) => Some([from, to].map(position)),
        }
    }

    /// The ends of a side or a segment. A line has none.
    pub(super) fn limits(&self, edge: Edge) -> Option<[Vector; 2]> {
        self.ends(edge).filter(|_| !matches!(edge, Edge::Line(_)))
    }

    pub(super) fn straight(&self, edge: Edge, budget: &Budget) -> Result<Straight> {
        let through = |[from, to]: [&Vector; 2]| {
            let direction = arrow(from, to);
            Ok(Straight { offset: cross(&direction, from, budget)?, direction })
        };
        match edge {
            Edge::Side { polygon, corner } => through(self.polygons[polygon].side(corner)),
            Edge::Segment(from, to) => through([&position(from), &position(to)]),
            Edge::Line(line) => match &self.lines[line].course {
                Course::Through(points) => through(points.each_ref()),
                Course::Equation(straight) => Ok(straight.clone()),
                Course::Unknown(first) => Ok(Straight::of_variables(*first)),
            },
        }
    }

    /// The unknown lines, each with its variables.
    pub(super) fn unknown_lines(&self) -> impl Iterator<Item = (&Line, usize)> {
        self.lines.iter().filter_map(|line| match line.course {
            Course::Unknown(first) => Some((line, first)),
            Course::Through(_) | Course::Equation(_) => None,
        })
    }

    /// Every edge that something touches, lies on or takes its direction from, with repeats.
    pub(super) fn used_edges(&self) -> impl Iterator<Item = Edge> {
        let touched = self.circles.iter().flat_map(|circle| &circle.edges);
        let lain_on = self.points.iter().flat_map(|point| &point.edges);
        let followed = self.lines.iter().flat_map(|line| &line.bearings).map(|(edge, _)| edge);
        touched.chain(lain_on).chain(followed).copied()
    }

    pub(super) fn edge_name(&self, edge: Edge) -> String {
        let between = |from, to| format!("{}-{}", self.spot_name(from), self.spot_name(to));
        match edge {
            Edge::Line(line) => self.lines[line].name.clone(),
            Edge::Segment(from, to) => between(from, to),
            Edge::Side { polygon, corner } => {
                match self.polygons[polygon].side(corner).map(|end| self.as_spot(end)) {
                    [Some(from), Some(to)] => between(from, to),
                    _ => self.polygons[polygon].side_name(corner),
                }
            }
        }
    }

    /// Whether one of the two is inside the other.
    pub(super) fn nested(&self, a: usize, b: usize) -> bool {
        self.circles[a].in_circles.contains(&b) || self.circles[b].in_circles.contains(&a)
    }

    /// The circles that this one touches.
    pub(super) fn neighbors(&self, circle: usize) -> impl Iterator<Item = usize> {
        let other = move |&(a, b, _): &(usize, usize, Contact)| {
            (a == circle).then_some(b).or((b == circle).then_some(a))
        };
        self.contacts.iter().filter_map(other)
    }
}

/// The coordinates of a spot.
pub(super) fn position(spot: usize) -> Vector {
    [0, 1].map(|axis| RING.variable(2 * spot + axis))
}

impl Straight {
    pub(super) fn of_variables(first: usize) -> Self {
        let [x, y, offset] = [0, 1, 2].map(|at| RING.variable(first + at));
        Self { direction: [x, y], offset }
    }

    /// How far a point is to the left, times the length of the direction.
    pub(super) fn height(&self, point: &Vector, budget: &Budget) -> Result<Poly> {
        Ok(RING.sub(&cross(&self.direction, point, budget)?, &self.offset))
    }
}

impl Polygon {
    /// On which side of each side each other corner lies. It is convex if no two signs are opposite.
    pub(super) fn turns(&self, budget: &Budget) -> Result<Vec<Poly>> {
        let (count, mut turns) = (self.corners.len(), indexmap::IndexSet::new());
        for corner in 0..count {
            let [from, to] = self.side(corner);
            for other in (0..count).filter(|other| (other + count - corner) % count > 1) {
                turns.insert(cross(&arrow(from, to), &arrow(from, &self.corners[other]), budget)?);
            }
        }
        Ok(turns.into_iter().collect())
    }

    /// Twice the area, by the shoelace formula. It is positive if the corners run counterclockwise.
    pub(super) fn doubled_area(&self, budget: &Budget) -> Result<Poly> {
        (0..self.corners.len()).try_fold(Poly::zero(), |sum, corner| {
            let [from, to] = self.side(corner);
            Ok(RING.add(&sum, &cross(from, to, budget)?))
        })
    }

    pub(super) fn side(&self, corner: usize) -> [&Vector; 2] {
        [corner, corner + 1].map(|corner| &self.corners[corner % self.corners.len()])
    }

    pub(super) fn side_name(&self, corner: usize) -> String {
        format!("{}.{}", self.name, corner + 1)
    }

    /// The first side that the shape makes as long as this one.
    pub(super) fn first_like(&self, corner: usize) -> usize {
        match self.shape {
            Some(Shape::Regular(_)) => 0,
            Some(Shape::Rectangle) => corner % 2,
            None => corner,
        }
    }
}

impl Curve {
    pub(super) fn degree(&self) -> u64 {
        self.terms.iter().map(|(monomial, _)| monomial.degree()).max().unwrap_or(0)
    }

    /// The coefficient of `x^i y^j`.
    pub(super) fn coefficient(&self, [i, j]: [u32; 2]) -> Poly {
        let term = self.terms.iter().find(|(m, _)| (m.exponent(0), m.exponent(1)) == (i, j));
        term.map_or_else(Poly::zero, |(_, coefficient)| coefficient.clone())
    }

    pub(super) fn at(&self, point: &Vector, budget: &Budget) -> Result<Poly> {
        self.combined(|power| power, point, budget)
    }

    pub(super) fn gradient(&self, point: &Vector, budget: &Budget) -> Result<Vector> {
        let along = |axis| self.combined(|power| RING.derivative(&power, axis), point, budget);
        Ok([along(0)?, along(1)?])
    }

    /// The value at `point`, after `change` is applied to each monomial.
    fn combined(
        &self,
        change: impl Fn(Poly) -> Poly,
        point: &Vector,
        budget: &Budget,
    ) -> Result<Poly> {
        self.terms.iter().try_fold(Poly::zero(), |sum, (monomial, coefficient)| {
            let power = change(RING.polynomial([(num_traits::One::one(), monomial.clone())]));
            let value = substituted(&power, |axis| point.get(axis), budget)?;
            Ok(RING.add(&sum, &RING.mul(&value, coefficient, budget)?))
        })
    }
}

//! The numbers that will be printed, measured against the file with interval arithmetic.
//!
//! This uses distances, not the encoder's polynomials, so that it can catch a fault of the encoder.

use std::cmp::Ordering;

use crate::algebra::real::Interval;
use crate::circles::answer::Solution;
use crate::circles::encode::System;
use crate::circles::figure::{Contact, Curve, Edge, Figure, Polygon, Shape};
use crate::circles::plane::{Poly, Vector};
use crate::circles::search::Located;
use crate::{Budget, Result};

const BITS: usize = 80;
/// A circle is tested against a curve at the points of these slopes from its leftmost one.
const SLOPES: [i8; 9] = [-7, -3, -2, -1, 0, 1, 2, 3, 7];

type Place = [Interval; 2];

/// Each method says whether something may hold.
struct Ruler<'a> {
    figure: &'a Figure,
    located: &'a Located,
    budget: &'a Budget,
    spots: Vec<Place>,
    radii: Vec<Interval>,
}

/// What the solution is shown to break, if anything.
pub(super) fn fault(
    figure: &Figure,
    system: &System,
    solution: &Solution,
    budget: &Budget,
) -> Result<Option<String>> {
    let (count, located) = (figure.circles.len(), &solution.located);
    let printed = solution.values.iter().take(count + 2 * figure.spots());
    let printed =
        printed.map(|(_, value)| value.enclose(BITS, budget)).collect::<Result<Vec<_>>>()?;
    let (circles, points) = printed.split_at(3 * count);
    let spots = circles.chunks(3).chain(points.chunks(2)).map(|v| [v[0].clone(), v[1].clone()]);
    let radii = circles.chunks(3).map(|values| values[2].clone()).collect();
    let ruler = Ruler { figure, located, budget, spots: spots.collect(), radii };
    if let Some(name) = ruler.misplaced(system)? {
        return Ok(Some(format!("{name} is misplaced")));
    }
    for equation in &figure.given.equations {
        if !ruler.value(equation)?.contains_zero() {
            return Ok(Some("a given value or equation does not hold".into()));
        }
    }
    for condition in &figure.given.conditions {
        let sign = ruler.value(&condition.polynomial)?.sign();
        if sign.is_some_and(|sign| !condition.comparison.holds(sign)) {
            return Ok(Some("an inequality does not hold".into()));
        }
    }
    Ok(None)
}

impl Ruler<'_> {
    fn misplaced(&self, system: &System) -> Result<Option<&str>> {
        let figure = self.figure;
        let mut verdicts = Vec::new();
        for (a, circle) in figure.circles.iter().enumerate() {
            let holds = self.meets_points_and_edges(a)? && self.meets_circles(a);
            verdicts.push((&circle.name, holds && self.stays_off_curves(a)?));
        }
        for (circle, curve, foot) in &system.curve_contacts {
            let holds = self.is_tangent(*circle, &figure.curves[*curve], foot)?;
            verdicts.push((&figure.circles[*circle].name, holds));
        }
        for (spot, point) in figure.named_points() {
            for &edge in &point.edges {
                verdicts.push((&point.name, self.lies_on(&self.spots[spot], edge)?));
            }
            for &curve in &point.curves {
                let level = self.level(&figure.curves[curve], &self.spots[spot])?;
                verdicts.push((&point.name, level.contains_zero()));
            }
        }
        for (line, data) in figure.lines.iter().enumerate() {
            verdicts.push((&data.name, self.follows_its_keys(line)?));
        }
        for polygon in &figure.polygons {
            verdicts.push((&polygon.name, self.has_its_shape(polygon)?));
        }
        Ok(verdicts.into_iter().find(|(_, holds)| !holds).map(|(name, _)| name.as_str()))
    }

    fn value(&self, f: &Poly) -> Result<Interval> {
        self.located.enclose(f, BITS, self.budget)
    }

    fn place(&self, point: &Vector) -> Result<Place> {
        match self.figure.as_spot(point) {
            Some(spot) => Ok(self.spots[spot].clone()),
            None => Ok([self.value(&point[0])?, self.value(&point[1])?]),
        }
    }

    /// The direction of an edge, and the height of a point over it times that direction's length.
    fn height(&self, edge: Edge, point: &Place) -> Result<(Place, Interval)> {
        if let Some([from, to]) = self.figure.ends(edge) {
            let from = self.place(&from)?;
            let along = offset(&from, &self.place(&to)?);
            let height = cross(&along, &offset(&from, point));
            return Ok((along, height));
        }
        let straight = self.figure.straight(edge, self.budget)?;
        let along = self.place(&straight.direction)?;
        let height = &cross(&along, point) - &self.value(&straight.offset)?;
        Ok((along, height))
    }

    fn is_between_ends(&self, point: &Place, edge: Edge) -> Result<bool> {
        let Some([from, to]) = self.figure.limits(edge) else { return Ok(true) };
        let (from, to) = (self.place(&from)?, self.place(&to)?);
        let steps = [offset(&from, point), offset(point, &to)];
        Ok(steps.iter().all(|step| dot(step, &offset(&from, &to)).sign() != Some(Ordering::Less)))
    }

    fn lies_on(&self, point: &Place, edge: Edge) -> Result<bool> {
        Ok(self.height(edge, point)?.1.contains_zero() && self.is_between_ends(point, edge)?)
    }

    fn meets_points_and_edges(&self, circle: usize) -> Result<bool> {
        let (data, center, radius) =
            (&self.figure.circles[circle], &self.spots[circle], &self.radii[circle]);
        let mut holds = radius.sign() == Some(Ordering::Greater);
        for point in &data.through {
            holds &= distance(center, &self.place(point)?).overlaps(radius);
        }
        let measure = |edge| -> Result<[Interval; 2]> {
            let (along, height) = self.height(edge, center)?;
            Ok([height, radius * &dot(&along, &along).sqrt()])
        };
        for &edge in &data.edges {
            let [height, reach] = measure(edge)?;
            holds &= height.overlaps(&reach) || height.overlaps(&-&reach);
            holds &= self.is_between_ends(center, edge)?;
        }
        for &polygon in &data.in_polygons {
            let sides = (0..self.figure.polygons[polygon].corners.len())
                .map(|corner| measure(Edge::Side { polygon, corner }))
                .collect::<Result<Vec<_>>>()?;
            holds &= sides.iter().all(|[height, reach]| may_reach(height, reach))
                || sides.iter().all(|[height, reach]| may_reach(&-height, reach));
        }
        Ok(holds)
    }

    fn meets_circles(&self, a: usize) -> bool {
        let figure = self.figure;
        let measure = |b: usize| {
            let (own, other) = (&self.radii[a], &self.radii[b]);
            [distance(&self.spots[a], &self.spots[b]), other + own, other - own]
        };
        let touches = |&(_, b, contact): &(usize, usize, Contact)| {
            let [distance, sum, excess] = measure(b);
            (contact != Contact::Inside && distance.overlaps(&sum))
                || (contact != Contact::Outside
                    && (distance.overlaps(&excess) || distance.overlaps(&-&excess)))
        };
        let keeps_its_place = |b: usize| {
            let [distance, sum, excess] = measure(b);
            match figure.circles[a].in_circles.contains(&b) {
                true => may_reach(&excess, &distance),
                false => {
                    !figure.packing || a == b || figure.nested(a, b) || may_reach(&distance, &sum)
                }
            }
        };
        figure.contacts.iter().filter(|contact| contact.0 == a).all(touches)
            && (0..self.radii.len()).all(keeps_its_place)
    }

    /// The value of a curve's polynomial at a point.
    fn level(&self, curve: &Curve, point: &Place) -> Result<Interval> {
        curve.terms.iter().try_fold(whole(0), |sum, (monomial, coefficient)| {
            let axes =
                monomial.powers().flat_map(|(axis, n)| std::iter::repeat_n(axis, n as usize));
            Ok(&sum + &axes.fold(self.value(coefficient)?, |product, axis| &product * &point[axis]))
        })
    }

    fn is_tangent(&self, circle: usize, curve: &Curve, foot: &Vector) -> Result<bool> {
        let (normal, foot) = (self.place(&curve.gradient(foot, self.budget)?)?, self.place(foot)?);
        Ok(self.level(curve, &foot)?.contains_zero()
            && distance(&foot, &self.spots[circle]).overlaps(&self.radii[circle])
            && cross(&normal, &offset(&foot, &self.spots[circle])).contains_zero())
    }

    fn stays_off_curves(&self, circle: usize) -> Result<bool> {
        let data = &self.figure.circles[circle];
        for number in data.curves.union(&data.in_curves) {
            let (curve, mut signs) = (&self.figure.curves[*number], Vec::new());
            for slope in SLOPES.map(i32::from) {
                let step = self.radii[circle].checked_div(&whole(1 + slope * slope));
                let step = step.expect("the divisor is positive");
                let [x, y] = [1 - slope * slope, 2 * slope].map(|part| &step * &whole(part));
                let [center_x, center_y] = &self.spots[circle];
                signs.extend(self.level(curve, &[center_x + &x, center_y + &y])?.sign());
            }
            if let Some(scale) = curve.scale.as_ref().filter(|_| data.in_curves.contains(number)) {
                signs.extend(self.value(scale)?.sign().map(Ordering::reverse));
            }
            if signs.contains(&Ordering::Less) && signs.contains(&Ordering::Greater) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn follows_its_keys(&self, line: usize) -> Result<bool> {
        let direction = |edge| Ok::<_, crate::Error>(self.height(edge, &[whole(0), whole(0)])?.0);
        let (data, own, mut holds) = (&self.figure.lines[line], direction(Edge::Line(line))?, true);
        for point in &data.through {
            holds &= self.lies_on(&self.place(point)?, Edge::Line(line))?;
        }
        for &(edge, is_across) in &data.bearings {
            let product = if is_across { dot } else { cross };
            holds &= product(&own, &direction(edge)?).contains_zero();
        }
        Ok(holds)
    }

    /// A polygon with a shape has equal diagonals across each corner, and sides that repeat.
    fn has_its_shape(&self, polygon: &Polygon) -> Result<bool> {
        let corners = polygon.corners.iter().map(|corner| self.place(corner));
        let corners = corners.collect::<Result<Vec<_>>>()?;
        let span =
            |from: usize, steps| distance(&corners[from], &corners[(from + steps) % corners.len()]);
        let mut holds = true;
        for (corner, length) in polygon.lengths.iter().enumerate() {
            holds &= span(corner, 1).overlaps(&self.value(length)?);
        }
        if let Some(Shape::Rectangle | Shape::Regular(_)) = polygon.shape {
            holds &= (0..corners.len()).all(|corner| {
                span(corner, 1).overlaps(&span(polygon.first_like(corner), 1))
                    && span(corner, 2).overlaps(&span(0, 2))
            });
        }
        Ok(holds)
    }
}

fn whole(value: i32) -> Interval {
    Interval::integer(&value.into(), BITS)
}

fn may_reach(value: &Interval, least: &Interval) -> bool {
    (value - least).sign() != Some(Ordering::Less)
}

fn offset(from: &Place, to: &Place) -> Place {
    [&to[0] - &from[0], &to[1] - &from[1]]
}

fn dot(a: &Place, b: &Place) -> Interval {
    &(&a[0] * &b[0]) + &(&a[1] * &b[1])
}

fn cross(a: &Place, b: &Place) -> Interval {
    &(&a[0] * &b[1]) - &(&a[1] * &b[0])
}

fn distance(a: &Place, b: &Place) -> Interval {
    let between = offset(a, b);
    dot(&between, &between).sqrt()
}

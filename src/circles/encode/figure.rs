//! Tangency as equations, and containment as inequalities.

use rustc_hash::FxHashMap;

use super::distinct::{self, Touched};
use super::encoder::Encoder;
use super::{Equation, System};
use crate::circles::figure::{Contact, Edge, Figure, position};
use crate::circles::plane::{
    RING, arrow, cross, dot, not_negative, positive, square, squared_distance,
};
use crate::{Budget, Result};

/// The system of a figure, with its free motions still in it.
pub(in crate::circles) fn encode(figure: &Figure, budget: &Budget) -> Result<System> {
    let mut encoder = Encoder::new(figure, budget);
    for spot in 0..figure.spots() {
        let hint = figure.hint(spot).into_iter().flatten().cloned();
        encoder.system.hints.extend((2 * spot..).zip(hint));
    }
    (0..figure.polygons.len()).try_for_each(|polygon| encoder.polygon(polygon))?;
    encoder.lines()?;
    (figure.circles.len()..figure.spots()).try_for_each(|spot| encoder.point(spot))?;
    (0..figure.circles.len()).try_for_each(|circle| encoder.circle(circle))?;
    let contacts: FxHashMap<_, _> =
        figure.contacts.iter().map(|&(a, b, kind)| ((a, b), kind)).collect();
    for b in 0..figure.circles.len() {
        for a in 0..b {
            encoder.pair(a, b, contacts.get(&(a, b)).copied())?;
        }
    }
    encoder.system.implied = distinct::consequences(figure, &encoder.touched, budget)?;
    encoder.rings()?;
    Ok(encoder.system)
}

impl Encoder<'_> {
    fn point(&mut self, spot: usize) -> Result<()> {
        let (figure, budget, at) = (self.figure, self.budget, position(spot));
        let point = &figure.points[spot - figure.circles.len()];
        for &curve in &point.curves {
            let curve = &figure.curves[curve];
            let meaning = format!("{} is on {}", point.name, curve.name);
            self.system.equate([curve.at(&at, budget)?], meaning);
        }
        for &edge in &point.edges {
            self.put_on(&at, edge)?;
            // A circle and its tangent have a double root; the foot of the radius is a simple one.
            for (circle, data) in figure.circles.iter().enumerate() {
                if data.edges.contains(&edge) && data.through.contains(&at) {
                    let along = figure.straight(edge, budget)?.direction;
                    let slant = dot(&along, &arrow(&position(circle), &at), budget)?;
                    self.system.infer(slant, format!("{} is a point of contact", point.name));
                }
            }
        }
        Ok(())
    }

    fn circle(&mut self, circle: usize) -> Result<()> {
        let (figure, budget) = (self.figure, self.budget);
        let (data, radius) = (&figure.circles[circle], figure.radius(circle));
        self.system.radii.push(radius.clone());
        self.system.presume([positive(radius.clone())], &format!("{} has a size", data.name));
        for point in &data.through {
            let reach = squared_distance(&position(circle), point, budget)?;
            let equation = RING.sub(&reach, &square(&radius, budget)?);
            let shown = self.point_name(point);
            self.system.equate([equation.clone()], format!("{} passes through {shown}", data.name));
            self.touched[circle].insert(Touched::Point(shown), equation);
        }
        for &polygon in &data.in_polygons {
            for corner in 0..figure.polygons[polygon].corners.len() {
                self.keep_inside(circle, polygon, corner)?;
            }
            self.fence_in(circle, polygon)?;
        }
        for &edge in &data.edges {
            if !matches!(edge, Edge::Side { polygon, .. } if data.in_polygons.contains(&polygon)) {
                self.touch_from_either_side(circle, edge)?;
            }
        }
        data.curves.union(&data.in_curves).try_for_each(|&curve| self.meet_curve(circle, curve))
    }

    /// Everything that holds between two circles.
    fn pair(&mut self, a: usize, b: usize, contact: Option<Contact>) -> Result<()> {
        let (figure, budget) = (self.figure, self.budget);
        let (a, b) = if figure.circles[b].in_circles.contains(&a) { (b, a) } else { (a, b) };
        let distance = squared_distance(&position(a), &position(b), budget)?;
        let excess = RING.sub(&figure.radius(b), &figure.radius(a));
        let apart =
            RING.sub(&distance, &square(&RING.add(&figure.radius(a), &figure.radius(b)), budget)?);
        let within = RING.sub(&square(&excess, budget)?, &distance);
        let [first, second] = [a, b].map(|circle| &figure.circles[circle].name);
        if figure.nested(a, b) {
            let inside = contact.is_none().then(|| not_negative(within.clone()));
            self.system.require([positive(excess)], &format!("{first} is smaller than {second}"));
            self.system.require(inside, &format!("{first} is inside {second}"));
        } else if contact != Some(Contact::Outside) {
            let differ = positive(RING.add(&distance, &square(&excess, budget)?));
            self.system.presume([differ], &format!("{first} and {second} are different circles"));
            let disjoint = figure.packing.then(|| not_negative(apart.clone()));
            self.system.require(disjoint, &format!("{first} and {second} do not overlap"));
        }
        let Some(contact) = contact else { return Ok(()) };
        let (factors, sign, verb) = match contact {
            Contact::Outside => (vec![apart], '+', "touches"),
            Contact::Inside => (vec![RING.neg(&within)], '-', "is inside and touches"),
            Contact::Either => (vec![apart, RING.neg(&within)], '±', "is tangent to"),
        };
        if let [equation] = &factors[..] {
            self.touched[a].insert(Touched::Circle(b, contact), equation.clone());
            self.touched[b].insert(Touched::Circle(a, contact), equation.clone());
        }
        self.system.bars.push(arrow(&position(a), &position(b)));
        // The point that two tangent circles share is on the line of their centres.
        for point in &figure.circles[a].through {
            if figure.as_spot(point).is_some() && figure.circles[b].through.contains(point) {
                let [from_a, from_b] = [a, b].map(|circle| arrow(&position(circle), point));
                let meaning = format!("{} is a point of contact", self.point_name(point));
                self.system.infer(cross(&from_a, &from_b, budget)?, meaning);
            }
        }
        let written = format!(
            "({first}.x - {second}.x)^2 + ({first}.y - {second}.y)^2 = ({first}.radius {sign} {second}.radius)^2"
        );
        let meaning = format!("{first} {verb} {second}");
        self.system.equations.push(Equation { factors, meaning, written: Some(written) });
        Ok(())
    }
}

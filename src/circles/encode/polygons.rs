//! The sides and the shape of a polygon, and circles inside it.
//!
//! Which way the corners run is a variable that is 1 or -1. Once the search has chosen, a square's
//! equations are linear, and so is a circle's contact with a side of known length.

use super::encoder::Encoder;
use crate::Result;
use crate::circles::figure::{Contact, Edge, Polygon, Shape, position};
use crate::circles::plane::{
    Poly, RING, arrow, cross, dot, not_negative, perpendicular, positive, square, squared_distance,
};

impl Encoder<'_> {
    pub(super) fn polygon(&mut self, polygon: usize) -> Result<()> {
        let (figure, budget) = (self.figure, self.budget);
        let data = &figure.polygons[polygon];
        for (corner, length) in data.lengths.iter().enumerate() {
            let (edge, like) = (Edge::Side { polygon, corner }, data.first_like(corner));
            let meaning = format!("{} has its given length", figure.edge_name(edge));
            if like == corner {
                let equation = RING.sub(&self.squared_direction(edge)?, &square(length, budget)?);
                self.system.equate([equation], &meaning);
                self.system
                    .require((!length.is_constant()).then(|| positive(length.clone())), &meaning);
            } else if *length != data.lengths[like] {
                self.system.equate([RING.sub(length, &data.lengths[like])], meaning);
            }
        }
        if data.must_be_convex || data.shape.is_some() {
            let sign = self.orientation(polygon)?;
            self.shape(polygon, &sign)?;
            self.relate_area(data, &sign)?;
        }
        Ok(())
    }

    fn shape(&mut self, polygon: usize, sign: &Poly) -> Result<()> {
        let (data, budget) = (&self.figure.polygons[polygon], self.budget);
        let side = |corner| arrow(data.side(corner)[0], data.side(corner)[1]);
        match &data.shape {
            None => {}
            Some(Shape::Rectangle) => {
                let meaning = format!("{} is a rectangle", data.name);
                for axis in 0..2 {
                    self.system.equate([RING.add(&side(0)[axis], &side(2)[axis])], &meaning);
                }
                self.system.equate([dot(&side(0), &side(1), budget)?], &meaning);
                let turn = RING.mul(sign, &cross(&side(0), &side(1), budget)?, budget)?;
                self.system.require([positive(turn)], &meaning);
            }
            Some(Shape::Regular([cosine, sine])) => {
                let kind = if data.corners.len() == 4 { "a square" } else { "regular" };
                let meaning = format!("{} is {kind}", data.name);
                let sine = RING.mul(sign, sine, budget)?;
                for corner in 1..data.corners.len() - 1 {
                    let (last, left) = (side(corner - 1), perpendicular(&side(corner - 1)));
                    for axis in 0..2 {
                        let turned = dot(
                            &[cosine.clone(), sine.clone()],
                            &[last[axis].clone(), left[axis].clone()],
                            budget,
                        )?;
                        self.system.equate([RING.sub(&side(corner)[axis], &turned)], &meaning);
                    }
                }
                self.require_length(Edge::Side { polygon, corner: 0 })?;
            }
        }
        Ok(())
    }

    /// `area(...)` is an absolute value, whose sign the orientation settles.
    fn relate_area(&mut self, polygon: &Polygon, sign: &Poly) -> Result<()> {
        let doubled = polygon.doubled_area(self.budget)?;
        if let Some(root) = self.roots.get(&square(&doubled, self.budget)?) {
            let equation = RING.sub(root, &RING.mul(sign, &doubled, self.budget)?);
            self.system.infer(equation, format!("twice the area of {}", polygon.name));
        }
        Ok(())
    }

    /// Puts a circle on the inner side of a side of a polygon, or against it.
    pub(super) fn keep_inside(
        &mut self,
        circle: usize,
        polygon: usize,
        corner: usize,
    ) -> Result<()> {
        let (figure, budget) = (self.figure, self.budget);
        let (edge, radius) = (Edge::Side { polygon, corner }, figure.radius(circle));
        let height = figure.straight(edge, budget)?.height(&position(circle), budget)?;
        let inward = RING.mul(&height, &self.orientation(polygon)?, budget)?;
        let touches = figure.circles[circle].edges.contains(&edge);
        let meaning =
            format!("{} does not cross {}", figure.circles[circle].name, figure.edge_name(edge));
        if touches || self.plain_length(edge)?.is_some() {
            let clearance = RING.sub(&inward, &RING.mul(&self.length(edge)?, &radius, budget)?);
            match touches {
                true => self.touch_edge(circle, edge, Contact::Inside, clearance),
                false => self.system.require([not_negative(clearance)], &meaning),
            }
            return Ok(());
        }
        // Squaring spares a square root.
        let reach = RING.mul(&square(&radius, budget)?, &self.squared_length(edge)?, budget)?;
        let clearance = RING.sub(&square(&height, budget)?, &reach);
        self.system.require([positive(inward), not_negative(clearance)], &meaning);
        Ok(())
    }

    /// Intervals cannot see that slanting sides bound a loose circle, so that is said outright: its
    /// centre is nearer to the first corner than the farthest corner is.
    pub(super) fn fence_in(&mut self, circle: usize, polygon: usize) -> Result<()> {
        let (figure, budget) = (self.figure, self.budget);
        let (own, data) = (&figure.circles[circle], &figure.polygons[polygon]);
        let slants =
            |corner| !arrow(data.side(corner)[0], data.side(corner)[1]).contains(&Poly::zero());
        let is_loose = own.edges.len() + own.through.len() + figure.neighbors(circle).count() < 2;
        if !is_loose || !(0..data.corners.len()).any(slants) {
            return Ok(());
        }
        let mut room = RING.neg(&squared_distance(&data.corners[0], &position(circle), budget)?);
        for corner in &data.corners[1..] {
            room = RING.add(&room, &squared_distance(&data.corners[0], corner, budget)?);
        }
        let meaning = format!("so {} is near the first corner of {}", own.name, data.name);
        self.system.require([positive(room)], &meaning);
        self.system.consequences.insert(meaning);
        Ok(())
    }

    fn orientation(&mut self, polygon: usize) -> Result<Poly> {
        let data = &self.figure.polygons[polygon];
        if let Some(counterclockwise) = data.counterclockwise {
            return Ok(if counterclockwise { RING.one() } else { RING.neg(&RING.one()) });
        }
        if !self.orientations.contains_key(&polygon) {
            let sign = self.system.new_variable(format!("{}.turn", data.name));
            let choices = [RING.sub(&sign, &RING.one()), RING.add(&sign, &RING.one())];
            self.system.define(choices, format!("{} runs one way or the other", data.name));
            let meaning = format!("{} is convex", data.name);
            let compare = if data.must_be_convex { positive } else { not_negative };
            // A shape is convex of itself.
            let turns = if data.shape.is_some() { Vec::new() } else { data.turns(self.budget)? };
            for turn in turns {
                self.system.require([compare(RING.mul(&sign, &turn, self.budget)?)], &meaning);
            }
            self.orientations.insert(polygon, sign);
        }
        Ok(self.orientations[&polygon].clone())
    }
}

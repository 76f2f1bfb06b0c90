//! Lines, sides and segments: their directions, the points on them and the circles that touch them.
//!
//! An unknown line is a direction and an offset, and each line has just one such pair. It takes its
//! direction from what it is parallel or perpendicular to. Failing that the direction has length 1,
//! and has the first circle that it touches on its left, or else points into the upper half-plane.

use super::distinct::Touched;
use super::encoder::Encoder;
use crate::Result;
use crate::arrange::Arrange;
use crate::circles::figure::{Contact, Course, Edge, Straight, position};
use crate::circles::plane::{
    Poly, RING, Vector, arrow, cross, dot, not_negative, perpendicular, positive, square,
};

impl Encoder<'_> {
    pub(super) fn lines(&mut self) -> Result<()> {
        let figure = self.figure;
        self.choose_guides();
        for (line, data) in figure.lines.iter().enumerate() {
            self.direct(line)?;
            data.through.iter().try_for_each(|point| self.put_on(point, Edge::Line(line)))?;
            data.curves.iter().try_for_each(|&curve| self.graze_curve(line, curve))?;
            for other in 0..line {
                if self.guides.contains_key(&line) || self.guides.contains_key(&other) {
                    self.keep_apart(other, line)?;
                }
            }
        }
        Ok(())
    }

    /// Each unknown line follows an edge whose direction is settled before its own, if there is one.
    fn choose_guides(&mut self) {
        let lines = &self.figure.lines;
        let is_unknown = |&line: &usize| matches!(lines[line].course, Course::Unknown(_));
        let mut open: Vec<usize> = (0..lines.len()).filter(is_unknown).collect();
        open.arrange_by_key(|&line| lines[line].bearings.len());
        while let Some(&first) = open.first() {
            let is_settled = |edge: &Edge| !matches!(edge, Edge::Line(line) if open.contains(line));
            let guided = open.iter().find_map(|&line| {
                let guide = lines[line].bearings.iter().map(|(edge, _)| *edge).find(is_settled)?;
                Some((line, Some(guide)))
            });
            let (line, guide) = guided.unwrap_or((first, None));
            self.guides.insert(line, guide);
            open.retain(|&other| other != line);
        }
    }

    fn direct(&mut self, line: usize) -> Result<()> {
        let (figure, budget, data) = (self.figure, self.budget, &self.figure.lines[line]);
        let own = figure.straight(Edge::Line(line), budget)?.direction;
        let guide = self.guides.get(&line).copied();
        if guide == Some(None) {
            let meaning = format!("the direction of {} has length 1", data.name);
            self.system.define([RING.sub(&dot(&own, &own, budget)?, &RING.one())], meaning);
            if self.circle_on_the_left(Edge::Line(line)).is_none() {
                let upward =
                    [not_negative(own[1].clone()), positive(RING.add(&own[0], &RING.one()))];
                self.system
                    .presume(upward, &format!("chosen, as {} has two directions", data.name));
            }
        }
        for &(edge, is_across) in &data.bearings {
            let along = figure.straight(edge, budget)?.direction;
            let wanted = if is_across { perpendicular(&along) } else { along };
            let relation = if is_across { "perpendicular" } else { "parallel" };
            let meaning = format!("{} is {relation} to {}", data.name, figure.edge_name(edge));
            let equations = match guide == Some(Some(edge)) {
                true => Vec::from(arrow(&wanted, &own)),
                false => vec![cross(&own, &wanted, budget)?],
            };
            equations.into_iter().for_each(|f| self.system.equate([f], &meaning));
            self.require_length(edge)?;
            self.require_length(Edge::Line(line))?;
        }
        Ok(())
    }

    fn circle_on_the_left(&self, edge: Edge) -> Option<usize> {
        let is_free = matches!(edge, Edge::Line(line) if self.guides.get(&line) == Some(&None));
        self.figure.circles.iter().position(|circle| is_free && circle.edges.contains(&edge))
    }

    /// Two lines differ if their three coefficients are not proportional.
    fn keep_apart(&mut self, first: usize, second: usize) -> Result<()> {
        let (figure, budget) = (self.figure, self.budget);
        let [a, b] = [first, second].map(|line| figure.straight(Edge::Line(line), budget));
        let (a, b): (Straight, Straight) = (a?, b?);
        let mut sum = square(&cross(&a.direction, &b.direction, budget)?, budget)?;
        for axis in 0..2 {
            let [own, other] = [&a, &b].map(|s| [s.direction[axis].clone(), s.offset.clone()]);
            sum = RING.add(&sum, &square(&cross(&own, &other, budget)?, budget)?);
        }
        let [first, second] = [first, second].map(|line| &figure.lines[line].name);
        self.system.presume([positive(sum)], &format!("{first} and {second} are different lines"));
        Ok(())
    }

    pub(super) fn put_on(&mut self, point: &Vector, edge: Edge) -> Result<()> {
        let height = self.figure.straight(edge, self.budget)?.height(point, self.budget)?;
        let meaning = format!("{} is on {}", self.point_name(point), self.figure.edge_name(edge));
        self.system.equate([height], &meaning);
        self.require_length(edge)?;
        self.keep_between_ends(point, edge, &format!("{meaning} between its ends"))
    }

    pub(super) fn touch_from_either_side(&mut self, circle: usize, edge: Edge) -> Result<()> {
        let (figure, budget) = (self.figure, self.budget);
        let (center, radius) = (position(circle), figure.radius(circle));
        let height = figure.straight(edge, budget)?.height(&center, budget)?;
        if self.circle_on_the_left(edge) == Some(circle) {
            self.touch_edge(circle, edge, Contact::Inside, RING.sub(&height, &radius));
            return Ok(());
        }
        let reach = RING.mul(&square(&radius, budget)?, &self.squared_length(edge)?, budget)?;
        self.touch_edge(circle, edge, Contact::Either, RING.sub(&square(&height, budget)?, &reach));
        self.require_length(edge)?;
        let (own, other) = (&figure.circles[circle].name, figure.edge_name(edge));
        self.keep_between_ends(&center, edge, &format!("{own} touches {other} between its corners"))
    }

    /// Keeps the foot of the perpendicular from `point` on a side or a segment.
    fn keep_between_ends(&mut self, point: &Vector, edge: Edge, meaning: &str) -> Result<()> {
        let Some([from, to]) = self.figure.limits(edge) else { return Ok(()) };
        for offset in [arrow(&from, point), arrow(point, &to)] {
            let progress = dot(&arrow(&from, &to), &offset, self.budget)?;
            self.system.require([not_negative(progress)], meaning);
        }
        Ok(())
    }

    pub(super) fn touch_edge(
        &mut self,
        circle: usize,
        edge: Edge,
        contact: Contact,
        equation: Poly,
    ) {
        let meaning =
            format!("{} touches {}", self.figure.circles[circle].name, self.figure.edge_name(edge));
        self.system.equate([equation.clone()], meaning);
        self.touched[circle].insert(Touched::Edge(edge, contact), equation);
    }
}

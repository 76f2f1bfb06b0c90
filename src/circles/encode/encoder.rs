//! What the parts of a figure's encoding share: the system so far, and the lengths of its edges.
//!
//! Each square root doubles the core's work, so a length gets one only if it is neither given nor
//! rational, and equal lengths share theirs.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};
use rustc_hash::FxHashMap;

use super::System;
use super::distinct::Touched;
use crate::algebra::syntax::split_square;
use crate::algebra::{Order, Rationals, Ring};
use crate::circles::figure::{Edge, Figure};
use crate::circles::plane::{Poly, RING, Vector, as_rational, dot, positive, square, substituted};
use crate::groebner::division::divide;
use crate::{Budget, Result};

pub(super) struct Encoder<'a> {
    pub(super) figure: &'a Figure,
    pub(super) budget: &'a Budget,
    pub(super) system: System,
    /// The ring of the file's own expressions.
    names: Ring<Rationals>,
    /// The coordinates of named points that the file sets to constants.
    coordinates: FxHashMap<usize, Poly>,
    /// The square root of each polynomial that has a variable for one.
    pub(super) roots: FxHashMap<Poly, Poly>,
    /// For each polygon that needs it, 1 if it runs counterclockwise and -1 if not.
    pub(super) orientations: FxHashMap<usize, Poly>,
    /// For each unknown line, the edge whose direction it takes; `None` for a direction of length 1.
    pub(super) guides: FxHashMap<usize, Option<Edge>>,
    /// For each circle, the equation that it has with each thing that it touches.
    pub(super) touched: Vec<BTreeMap<Touched, Poly>>,
}

impl<'a> Encoder<'a> {
    pub(super) fn new(figure: &'a Figure, budget: &'a Budget) -> Self {
        let given = &figure.given;
        let roots = given.roots.iter().map(|(root, under)| (under.clone(), RING.variable(*root)));
        let of_points = 2 * figure.circles.len()..2 * figure.spots();
        let setting = |f: &Poly| {
            let variable = *f.variables().first().filter(|first| of_points.contains(first))?;
            let value = RING.sub(&RING.variable(variable), f);
            value.variables().iter().all(|&v| v >= given.reported).then_some((variable, value))
        };
        Self {
            figure,
            budget,
            system: System::new(given),
            names: Ring::new(Rationals, &given.names, Order::DegRevLex),
            coordinates: given.equations.iter().filter_map(setting).collect(),
            roots: roots.collect(),
            orientations: FxHashMap::default(),
            guides: FxHashMap::default(),
            touched: vec![BTreeMap::new(); figure.circles.len()],
        }
    }

    pub(super) fn point_name(&self, point: &Vector) -> String {
        let [x, y] = point.each_ref().map(|value| self.names.show(value));
        let spot = self.figure.as_spot(point);
        spot.map_or_else(|| format!("({x}, {y})"), |spot| self.figure.spot_name(spot).into())
    }

    /// The edge that this one is as long as by construction; `None` if that length is 1.
    fn measured_by(&self, edge: Edge) -> Option<Edge> {
        match edge {
            Edge::Side { polygon, corner } => {
                let corner = self.figure.polygons[polygon].first_like(corner);
                Some(Edge::Side { polygon, corner })
            }
            Edge::Line(line) if self.guides.contains_key(&line) => {
                self.measured_by(self.guides[&line]?)
            }
            _ => Some(edge),
        }
    }

    /// The length of an edge's direction, if it takes no square root.
    pub(super) fn plain_length(&self, edge: Edge) -> Result<Option<Poly>> {
        let Some(edge) = self.measured_by(edge) else { return Ok(Some(RING.one())) };
        if let Edge::Side { polygon, corner } = edge
            && let Some(length) = self.figure.polygons[polygon].lengths.get(corner)
        {
            return Ok(Some(length.clone()));
        }
        let surd = as_surd(&self.squared_direction(edge)?);
        Ok(surd.filter(|(_, rest)| rest.is_one()).map(|(length, _)| RING.constant(length)))
    }

    pub(super) fn squared_length(&self, edge: Edge) -> Result<Poly> {
        match self.plain_length(edge)? {
            Some(length) => self.without_squared_roots(square(&length, self.budget)?),
            None => self.squared_direction(self.measured_by(edge).unwrap_or(edge)),
        }
    }

    /// From the coordinates, with those that are known written out.
    pub(super) fn squared_direction(&self, edge: Edge) -> Result<Poly> {
        let direction = self.figure.straight(edge, self.budget)?.direction;
        let length = dot(&direction, &direction, self.budget)?;
        self.without_squared_roots(substituted(&length, |v| self.coordinates.get(&v), self.budget)?)
    }

    /// With the squares of square roots written out, so that a length is seen to be rational.
    fn without_squared_roots(&self, mut f: Poly) -> Result<Poly> {
        for (root, radicand) in self.figure.given.roots.iter().rev() {
            if radicand.degree() < 2 && f.variables().contains(root) {
                let relation = RING.sub(&square(&RING.variable(*root), self.budget)?, radicand);
                f = divide(&RING, &f, &[relation], self.budget)?.remainder;
            }
        }
        Ok(f)
    }

    pub(super) fn length(&mut self, edge: Edge) -> Result<Poly> {
        if let Some(length) = self.plain_length(edge)? {
            return Ok(length);
        }
        let (mut radicand, mut outside) = (self.squared_length(edge)?, BigRational::one());
        if let Some((factor, rest)) = as_surd(&radicand) {
            (outside, radicand) = (factor, RING.constant(rest.into()));
        }
        if !self.roots.contains_key(&radicand) {
            let side = self.figure.edge_name(edge);
            let name = format!("{}.root", side.replace('-', ""));
            let meaning = format!("the square root in the length of {side}");
            let root =
                self.system.new_root(name, [&radicand, &RING.one()], meaning, self.budget)?;
            self.system.presume([positive(root.clone())], &format!("{side} has a length"));
            self.roots.insert(radicand.clone(), root);
        }
        Ok(RING.scale(&self.roots[&radicand], &outside))
    }

    /// Keeps the two ends of an edge apart.
    pub(super) fn require_length(&mut self, edge: Edge) -> Result<()> {
        let squared = self.squared_length(edge)?;
        let meaning = format!("{} has a length", self.figure.edge_name(edge));
        let is_new = !self.system.conditions.iter().any(|(_, known)| *known == meaning);
        if is_new && as_surd(&squared).is_none() {
            self.system.presume([positive(squared)], &meaning);
        }
        Ok(())
    }
}

/// `(a, b)` such that the square root of a positive constant is `a sqrt(b)`.
fn as_surd(f: &Poly) -> Option<(BigRational, BigInt)> {
    let value = as_rational(f).filter(Signed::is_positive)?;
    let (root, rest) = split_square(value.numer() * value.denom());
    Some((BigRational::new(root, value.denom().clone()), rest))
}

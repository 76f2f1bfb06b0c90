//! Tangency to a curve F = 0, with the point of contact T as an unknown.
//!
//! A circle is tangent at T if its centre is T + k grad F(T). On a conic with quadratic part Q, the
//! value of F at T + e on that circle is the form (I + 2 k Q)(e) / (2 k). So the circle crosses the
//! conic exactly if I + 2 k Q is indefinite, and is the conic itself if that is zero. For a higher
//! degree there is no such test, and each solution is searched for points on the wrong side.

use super::encoder::Encoder;
use crate::Result;
use crate::circles::figure::{Curve, Edge, position};
use crate::circles::plane::{
    Inequality, Poly, RING, Vector, arrow, cross, dot, integer, not_negative, not_zero, positive,
    square, squared_distance,
};
use crate::circles::problem::Extension;

impl Encoder<'_> {
    /// A circle touches a curve, is inside it, or both.
    pub(super) fn meet_curve(&mut self, circle: usize, number: usize) -> Result<()> {
        let (figure, budget) = (self.figure, self.budget);
        let (data, curve) = (&figure.circles[circle], &figure.curves[number]);
        let touches = data.curves.contains(&number);
        let inward = curve.scale.as_ref().filter(|_| data.in_curves.contains(&number));
        let is_round = curve.coefficient([2, 0]) == curve.coefficient([0, 2])
            && curve.coefficient([1, 1]).is_zero()
            && curve.degree() == 2;
        // From the centre of a round curve, no one point of it is the nearest.
        if curve.degree() > 2 || is_round && !touches {
            self.forbid_crossing(circle, curve, inward)?;
            if !touches {
                return Ok(());
            }
        }
        // Without a contact, T is the point of the curve that is nearest to the centre.
        let verb = if touches { "touches" } else { "is inside" };
        let meaning = format!("{} {verb} {}", data.name, curve.name);
        let label = format!("{}.{}", data.name, curve.name);
        let foot = self.point_of(curve, &label, &meaning)?;
        let k = self.system.new_variable(format!("{label}.k"));
        let outward = arrow(&foot, &position(circle));
        for (step, slope) in outward.iter().zip(curve.gradient(&foot, budget)?) {
            self.system.equate([RING.sub(step, &RING.mul(&k, &slope, budget)?)], &meaning);
        }
        let room =
            RING.sub(&dot(&outward, &outward, budget)?, &square(&figure.radius(circle), budget)?);
        if touches {
            self.system.equate([room], &meaning);
            self.system.curve_contacts.push((circle, number, foot));
        } else {
            self.system.require([not_negative(room)], &meaning);
        }
        if let Some(scale) = inward {
            let side = RING.neg(&RING.mul(&k, scale, budget)?);
            self.system
                .require([positive(side)], &format!("{} is inside {}", data.name, curve.name));
        }
        if curve.degree() == 2 {
            let conditions = self.not_crossing(curve, &k, inward.is_some())?;
            self.system
                .require(conditions, &format!("{} does not cross {}", data.name, curve.name));
        }
        Ok(())
    }

    /// That I + 2 k Q is semidefinite and not zero; positive semidefinite for a circle inside.
    fn not_crossing(&self, conic: &Curve, k: &Poly, is_inside: bool) -> Result<Vec<Inequality>> {
        let entry = |powers| RING.mul(k, &conic.coefficient(powers), self.budget);
        let diagonal = |powers| -> Result<Poly> {
            Ok(RING.add(&RING.one(), &RING.mul(&integer(2), &entry(powers)?, self.budget)?))
        };
        let (a, b, c) = (diagonal([2, 0])?, entry([1, 1])?, diagonal([0, 2])?);
        let trace = RING.add(&a, &c);
        let determinant = RING.sub(&RING.mul(&a, &c, self.budget)?, &square(&b, self.budget)?);
        Ok(match is_inside {
            true if b.is_zero() => vec![not_negative(a), not_negative(c), positive(trace)],
            true => vec![not_negative(determinant), positive(trace)],
            false => vec![not_negative(determinant), not_zero(trace)],
        })
    }

    /// Rules out a point of the disc outside the curve; or with no `inward` sign, points of the
    /// circle on both sides of it. Only critical points of F need be tried, as it has its extremes
    /// there.
    fn forbid_crossing(
        &mut self,
        circle: usize,
        curve: &Curve,
        inward: Option<&Poly>,
    ) -> Result<()> {
        let (budget, first) = (self.budget, self.figure.given.names.len());
        let probe = [first, first + 1].map(|variable| RING.variable(variable));
        let value = curve.at(&probe, budget)?;
        let depth = RING.sub(
            &square(&self.figure.radius(circle), budget)?,
            &squared_distance(&position(circle), &probe, budget)?,
        );
        let extension = |equations, conditions| Extension {
            variables: first..first + 2,
            equations,
            conditions,
        };
        let gradient = curve.gradient(&probe, budget)?;
        let slope = cross(&gradient, &arrow(&position(circle), &probe), budget)?;
        let on_the_rim = |side| extension(vec![depth.clone(), slope.clone()], vec![positive(side)]);
        let forbidden = &mut self.system.forbidden;
        match inward {
            Some(scale) => {
                let outside = RING.mul(&value, scale, budget)?;
                let island = vec![positive(depth.clone()), positive(outside.clone())];
                forbidden
                    .extend([vec![on_the_rim(outside)], vec![extension(gradient.into(), island)]]);
            }
            None => forbidden.push([RING.neg(&value), value].map(on_the_rim).into()),
        }
        Ok(())
    }

    /// A line is tangent to a curve at a smooth point.
    pub(super) fn graze_curve(&mut self, line: usize, curve: usize) -> Result<()> {
        let (figure, budget) = (self.figure, self.budget);
        let (name, curve) = (&figure.lines[line].name, &figure.curves[curve]);
        let meaning = format!("{name} touches {}", curve.name);
        let foot = self.point_of(curve, &format!("{name}.{}", curve.name), &meaning)?;
        let straight = figure.straight(Edge::Line(line), budget)?;
        let gradient = curve.gradient(&foot, budget)?;
        self.system.equate([straight.height(&foot, budget)?], &meaning);
        self.system.equate([dot(&straight.direction, &gradient, budget)?], &meaning);
        self.system.require([positive(dot(&gradient, &gradient, budget)?)], &meaning);
        self.require_length(Edge::Line(line))
    }

    fn point_of(&mut self, curve: &Curve, label: &str, meaning: &str) -> Result<Vector> {
        let point = ["x", "y"].map(|axis| self.system.new_variable(format!("{label}.{axis}")));
        self.system.equate([curve.at(&point, self.budget)?], meaning);
        Ok(point)
    }
}

//! The choices that remove the motions that the given data leave free.
//!
//! Each likely motion is put to the test of `symmetry`. A slide or a turn that passes is removed by
//! one more equation; a mirror, by keeping the figures that lean to one side of it.

use std::cmp::Reverse;

use super::isometry::Motion;
use super::symmetry::Fixtures;
use super::{Placement, System};
use crate::circles::figure::{Curve, Figure, Straight, position};
use crate::circles::plane::{
    Poly, RING, Vector, arrow, as_rational, cross, dot, integer, not_negative, not_zero,
    perpendicular, positive, rational_point, uses_only,
};
use crate::{Budget, Result};

const TURN: &str = "chosen, as the figure can turn";

/// The freedom that no equation removes.
#[derive(Debug, Clone, Default)]
pub(crate) struct Freedom {
    pub(crate) mirrors: Vec<Mirror>,
}

#[derive(Debug, Clone)]
pub(crate) struct Mirror {
    /// Quantities whose signs it flips. Of a figure and its image, the one is kept whose first
    /// that is not zero is positive.
    pub(in crate::circles) sides: Vec<Poly>,
    /// With the other mirror it only makes a half turn, which gives no new figure.
    pub(in crate::circles) is_half_turn: bool,
}

/// A turn about `pivot`, stopped by putting the first of the `anchors` that is off the pivot on the
/// line in this `direction`.
struct Turn {
    pivot: Vector,
    direction: Vector,
    anchors: Vec<usize>,
    /// Whether the anchors cannot all be at the pivot.
    is_exhaustive: bool,
}

/// Adds to `system` what removes the free motions of `figure`, except perhaps its mirrors.
pub(in crate::circles) fn remove(
    figure: &Figure,
    system: &mut System,
    budget: &Budget,
) -> Result<Freedom> {
    let mut fixtures = Fixtures::of(figure, system.ledger.clone(), budget)?;
    if let Some(free) = fixtures.free_but_for_inequalities(system)? {
        return remove(&free, system, budget).map(|_| Freedom::default());
    }
    fixtures.stop_slides(system)?;
    let turn = fixtures.stop_turn(system)?;
    let direction = turn.as_ref().map(|turn| &turn.direction);
    let mut mirrors =
        if figure.keeps_mirror_images { Vec::new() } else { fixtures.mirrors(direction)? };
    if let Some(turn) = turn {
        // The half turn that is left goes by a second mirror, by the hints, or by a ray.
        let is_settled = figure.has_hints() || mirrors.iter().any(|mirror| mirror.is_half_turn);
        let on_a_ray = !figure.points.is_empty() || !is_settled;
        mirrors.retain(|mirror| !(on_a_ray && mirror.is_half_turn));
        turn.place(figure, on_a_ray, system, budget)?;
    }
    let sides = mirrors.iter().filter_map(|mirror| mirror.sides.first().cloned());
    system.presume(sides.map(not_negative), "chosen, as the figure can be mirrored");
    Ok(Freedom { mirrors })
}

fn axes() -> [Vector; 2] {
    [[integer(1), integer(0)], [integer(0), integer(1)]]
}

fn origin() -> Vector {
    [Poly::zero(), Poly::zero()]
}

impl Turn {
    fn place(
        &self,
        figure: &Figure,
        on_a_ray: bool,
        system: &mut System,
        budget: &Budget,
    ) -> Result<()> {
        let (mut placements, mut at_pivot) = (Vec::new(), Vec::new());
        for &anchor in &self.anchors {
            let arm = arrow(&self.pivot, &position(anchor));
            let along = dot(&self.direction, &arm, budget)?;
            let off_pivot = if on_a_ray { positive(along) } else { not_zero(along) };
            if self.is_exhaustive && self.anchors.len() == 1 {
                let meaning = format!("chosen, as {} can be turned", figure.spot_name(anchor));
                system.require(on_a_ray.then_some(off_pivot), &meaning);
                system.consequences.insert(meaning);
                return Ok(());
            }
            let equations = [&at_pivot[..], &[cross(&self.direction, &arm, budget)?]].concat();
            placements.push(Placement { equations, conditions: vec![off_pivot] });
            at_pivot.extend(arm);
        }
        if !self.is_exhaustive {
            // Only a line is left to turn.
            let line = figure.unknown_lines().next().map(|(_, first)| RING.variable(first + 1));
            at_pivot.extend(line);
            placements.push(Placement { equations: at_pivot, conditions: Vec::new() });
        }
        system.placements = placements;
        Ok(())
    }
}

impl Fixtures<'_> {
    /// A polygon with no coordinates has its usual place, and an inequality such as `P.y > 0` speaks
    /// of that place, unless it names the two corners that fix it. This is the figure without them.
    fn free_but_for_inequalities(&self, system: &System) -> Result<Option<Figure>> {
        let (figure, mut kept) = (self.figure, Vec::new());
        let Some(polygon) = figure.polygons.first() else { return Ok(None) };
        let [Some(a), Some(b)] = [0, 1].map(|at| figure.as_spot(&polygon.corners[at])) else {
            return Ok(None);
        };
        if a.min(b) < figure.circles.len() {
            return Ok(None);
        }
        for condition in &figure.given.conditions {
            let f = &condition.polynomial;
            if uses_only(f, |v| v >= 2 * figure.spots()) || self.is_intrinsic(f)? {
                kept.push(condition.clone());
            } else if !uses_only(f, |v| v / 2 != a && v / 2 != b) {
                return Ok(None);
            }
        }
        if kept.len() == figure.given.conditions.len() {
            return Ok(None);
        }
        let mut free = Figure { keeps_mirror_images: false, ..figure.clone() };
        free.given.conditions = kept;
        let fixtures = Fixtures::of(&free, system.ledger.clone(), self.budget)?;
        let is_free = fixtures.allow(&Motion::Slide(&axes()[0]))?
            && fixtures.allow(&Motion::Turn(&origin()))?;
        Ok(is_free.then_some(free))
    }

    fn stop_slides(&mut self, system: &mut System) -> Result<()> {
        let Some(anchor) = self.best_anchor(0..self.figure.spots(), |_| ()) else { return Ok(()) };
        let place = self.figure.hint(anchor).map_or_else(origin, rational_point);
        for direction in axes().into_iter().chain(self.line_direction()?) {
            if self.allow(&Motion::Slide(&direction))? {
                let offset = dot(&direction, &arrow(&place, &position(anchor)), self.budget)?;
                system.define([offset.clone()], "chosen, as the figure can slide");
                self.add(offset)?;
            }
        }
        Ok(())
    }

    fn stop_turn(&mut self, system: &mut System) -> Result<Option<Turn>> {
        let figure = self.figure;
        let pivot = self.fixed_points()?.into_iter().next().unwrap_or_else(origin);
        if !self.allow(&Motion::Turn(&pivot))? {
            return Ok(None);
        }
        let hinted = |spot| figure.hint(spot).map(|near| arrow(&pivot, &rational_point(near)));
        // Along an axis, the coordinates have no needless square root in them.
        let (anchors, is_exhaustive) = self
            .turning_anchors(|spot| hinted(spot).is_some_and(|to| to.iter().any(Poly::is_zero)))?;
        if anchors.is_empty() && figure.unknown_lines().next().is_none() {
            return Ok(None);
        }
        let [rightward, _] = axes();
        let direction = anchors.first().and_then(|&anchor| hinted(anchor));
        let direction = direction.filter(|direction| *direction != origin()).unwrap_or(rightward);
        if let Some(&anchor) = anchors.first() {
            let offset = cross(&direction, &arrow(&pivot, &position(anchor)), self.budget)?;
            system.define([offset.clone()], TURN);
            self.add(offset)?;
        }
        Ok(Some(Turn { pivot, direction, anchors, is_exhaustive }))
    }

    /// The spots to turn by, each in case all before it are at the pivot, and whether the last is
    /// then sure to be off it.
    fn turning_anchors(&self, is_on_axis: impl Fn(usize) -> bool) -> Result<(Vec<usize>, bool)> {
        let figure = self.figure;
        let (mut at_pivot, mut moving, mut anchors) = (Vec::new(), Vec::new(), Vec::new());
        for spot in 0..figure.spots() {
            let is_fixed = self.fixed(&position(spot))?.is_some();
            if is_fixed { at_pivot.push(spot) } else { moving.push(spot) }
        }
        loop {
            let is_off = |spot| at_pivot.iter().any(|&other| are_apart(figure, spot, other));
            let is_likely_off = |spot: usize| match figure.circles.get(spot) {
                Some(circle) if anchors.is_empty() => {
                    !circle.through.is_empty()
                        || figure.neighbors(spot).any(|other| at_pivot.contains(&other))
                }
                _ => is_off(spot),
            };
            let merit = |spot| (is_likely_off(spot), is_on_axis(spot));
            let Some(anchor) = self.best_anchor(moving.iter().copied(), merit) else {
                return Ok((anchors, false));
            };
            anchors.push(anchor);
            if is_off(anchor) {
                return Ok((anchors, true));
            }
            at_pivot.push(anchor);
            moving.retain(|&spot| spot != anchor);
        }
    }

    /// The spot that is best placed by choice, since the figure is built outwards from it: the first
    /// corner of a polygon, or else a circle of which much is known.
    fn best_anchor<M: Ord>(
        &self,
        spots: impl Iterator<Item = usize>,
        merit: impl Fn(usize) -> M,
    ) -> Option<usize> {
        let figure = self.figure;
        let corners = figure.polygons.iter().flat_map(|polygon| &polygon.corners);
        let corners: Vec<usize> = corners.filter_map(|corner| figure.as_spot(corner)).collect();
        spots.min_by_key(|&spot| {
            let is_corner = spot >= figure.circles.len() && corners.contains(&spot);
            let radius = figure.circles.get(spot).and_then(|circle| circle.radius.as_ref());
            let is_known = radius.is_some_and(|r| uses_only(r, |v| v >= figure.given.reported));
            let rank = (
                merit(spot),
                figure.hint(spot).is_some(),
                is_known,
                figure.neighbors(spot).count(),
            );
            (!is_corner, (!is_corner).then_some(Reverse(rank)))
        })
    }

    /// Up to two mirrors, at right angles, so that each can be dealt with alone. `turned` is the
    /// direction that a turn was stopped in.
    fn mirrors(&self, turned: Option<&Vector>) -> Result<Vec<Mirror>> {
        let (normals, bases) = self.likely_mirrors()?;
        let (mut mirrors, mut first_normal) = (Vec::new(), None);
        for (normal, base) in
            normals.iter().flat_map(|normal| bases.iter().map(move |base| (normal, base)))
        {
            let slant = first_normal.map(|first| dot(first, normal, self.budget)).transpose()?;
            if mirrors.len() < 2
                && self.reduced(&slant.unwrap_or_else(Poly::zero))?.is_zero()
                && self.keeps_hints(base, normal)?
                && self.allow_mirror(base, normal)?
            {
                let sides = self.sides(base, normal, first_normal.get_or_insert(normal))?;
                let across = turned.map(|direction| cross(direction, normal, self.budget));
                let is_half_turn = across.transpose()?.is_some_and(|across| across.is_zero());
                mirrors.push(Mirror { sides, is_half_turn });
            }
        }
        mirrors.retain(|mirror| !mirror.sides.is_empty());
        Ok(mirrors)
    }

    /// Normals, and points to pass through.
    fn likely_mirrors(&self) -> Result<(Vec<Vector>, Vec<Vector>)> {
        let points = self.fixed_points()?;
        let mut normals = Vec::from(axes());
        if let Some(direction) = self.line_direction()? {
            normals.extend([perpendicular(&direction), direction]);
        }
        normals.extend(points.get(1).map(|second| perpendicular(&arrow(&points[0], second))));
        let mut bases = Vec::from_iter(points.into_iter().take(1).chain([origin()]));
        for [point, _] in self.lines.iter().take(2) {
            bases.extend(self.fixed(point)?);
        }
        bases.extend(self.figure.curves.first().map(on_the_axes_of));
        Ok((normals, bases))
    }

    /// A mirror must keep the hints as well, or else they choose between the two images.
    fn keeps_hints(&self, base: &Vector, normal: &Vector) -> Result<bool> {
        for near in (0..self.figure.spots()).filter_map(|spot| self.figure.hint(spot)) {
            let side = dot(normal, &arrow(base, &rational_point(near)), self.budget)?;
            if !self.reduced(&side)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// What a mirror negates: it is all zero only in a figure that is its own image. A line has two
    /// directions, so its quantities are products. Only its slope is negated by both mirrors, so that
    /// comes last, and is taken against the `first` normal for both.
    fn sides(&self, base: &Vector, normal: &Vector, first: &Vector) -> Result<Vec<Poly>> {
        let (figure, budget) = (self.figure, self.budget);
        let spots = (figure.circles.len()..figure.spots()).chain(0..figure.circles.len());
        let moved =
            spots.map(position).chain(self.aliases.values().map(|(point, _)| point.clone()));
        let side = |point| self.reduced(&dot(normal, &arrow(base, &point), budget)?);
        let mut sides = moved.map(side).collect::<Result<Vec<_>>>()?;
        let mut slopes = Vec::new();
        for line in figure.unknown_lines().map(|(_, first)| Straight::of_variables(first)) {
            let height =
                line.height(&if figure.spots() == 0 { base.clone() } else { position(0) }, budget)?;
            sides.push(RING.mul(&cross(&line.direction, normal, budget)?, &height, budget)?);
            let rise = cross(first, &line.direction, budget)?;
            slopes.push(RING.mul(&rise, &dot(first, &line.direction, budget)?, budget)?);
        }
        sides.extend(slopes);
        sides.retain(|side| !side.is_zero());
        Ok(sides)
    }
}

/// Whether two spots plainly cannot coincide.
fn are_apart(figure: &Figure, a: usize, b: usize) -> bool {
    let lies_on = |spot, circle: usize| {
        figure.circles.get(circle).is_some_and(|circle| circle.through.contains(&position(spot)))
    };
    let are_corners = figure.polygons.iter().any(|polygon| {
        polygon.must_be_convex
            && [a, b].iter().all(|&spot| polygon.corners.contains(&position(spot)))
    });
    let are_packed = figure.packing && a.max(b) < figure.circles.len() && !figure.nested(a, b);
    let touch = figure.neighbors(a).any(|other| other == b);
    touch || are_packed || are_corners || lies_on(a, b) || lies_on(b, a)
}

/// A point on the axes of a conic, if they are parallel to those of the plane.
fn on_the_axes_of(conic: &Curve) -> Vector {
    [[1, 0], [0, 1]].map(|linear| {
        let quadratic = conic.coefficient(linear.map(|power| 2 * power));
        match as_rational(&RING.add(&quadratic, &quadratic)).filter(|_| !quadratic.is_zero()) {
            Some(twice) => RING.scale(&conic.coefficient(linear), &-twice.recip()),
            None => Poly::zero(),
        }
    })
}

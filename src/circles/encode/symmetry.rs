//! Whether a motion of the plane takes figures to figures.
//!
//! Tangency, incidence, containment and shape are kept by every motion. So a motion passes if it
//! keeps the rest: the given points, lines and curves, the ideal of the given values and of `where`,
//! and what is to be optimised. The test is exact.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::isometry::Motion;
use crate::algebra::{Order, Rationals, Ring};
use crate::circles::figure::{Course, Edge, Figure, Polygon, position};
use crate::circles::plane::{
    Poly, RING, Vector, arrow, as_rational, cross, dot, integer, substituted, uses_only,
};
use crate::groebner::Basis;
use crate::solve::ProofLedger;
use crate::{Budget, Result};

/// The variables after the file's: one for an inverse, and the coordinates of any point.
const SPARE: usize = 3;

/// What a motion must keep.
pub(super) struct Fixtures<'a> {
    pub(super) figure: &'a Figure,
    pub(super) budget: &'a Budget,
    points: Vec<&'a Vector>,
    pub(super) lines: Vec<&'a [Vector; 2]>,
    /// The polynomial of each curve in the spare variables, and whether its two sides may swap.
    curves: Vec<(Poly, bool)>,
    /// The symbols that are a coordinate of a spot or of a given point, and so move with it.
    pub(super) aliases: IndexMap<usize, (Vector, usize)>,
    ledger: ProofLedger,
    equations: Vec<Poly>,
    /// Of `equations`, in an order that writes a spot in the other variables where it can.
    basis: Basis<Rationals>,
}

fn basis_of(
    figure: &Figure,
    equations: &[Poly],
    ledger: &ProofLedger,
    budget: &Budget,
) -> Result<Basis<Rationals>> {
    let order = Order::Elimination(2 * figure.spots());
    let ring = Ring::numbered(Rationals, figure.given.names.len() + SPARE, order);
    ledger.basis(&ring, &equations.iter().map(|f| ring.adopt(f)).collect::<Vec<_>>(), budget)
}

fn reduce(f: &Poly, basis: &Basis<Rationals>, budget: &Budget) -> Result<Poly> {
    Ok(RING.adopt(&basis.normal_form(&basis.ring().adopt(f), budget)?))
}

fn any_point(figure: &Figure) -> Vector {
    [1, 2].map(|at| RING.variable(figure.given.names.len() + at))
}

impl<'a> Fixtures<'a> {
    pub(super) fn of(figure: &'a Figure, ledger: ProofLedger, budget: &'a Budget) -> Result<Self> {
        let (points, lines) = points_and_lines(figure);
        let mut aliases = IndexMap::new();
        for &(symbol, spot, axis) in &figure.aliases {
            aliases.entry(symbol).or_insert((position(spot), axis));
        }
        for (point, axis) in points.iter().flat_map(|&point| [(point, 0), (point, 1)]) {
            if let Some(symbol) = figure.as_symbol(&point[axis]) {
                aliases.entry(symbol).or_insert((point.clone(), axis));
            }
        }
        aliases.retain(|symbol, _| figure.parameters.iter().all(|(other, _)| other != symbol));
        let (curves, basis) = (curves(figure, budget)?, basis_of(figure, &[], &ledger, budget)?);
        let mut fixtures = Self {
            figure,
            budget,
            points,
            lines,
            curves,
            aliases,
            ledger,
            equations: Vec::new(),
            basis,
        };
        for equation in &figure.given.equations {
            if !fixtures.is_intrinsic(equation)? {
                fixtures.equations.push(equation.clone());
            }
        }
        fixtures.basis = basis_of(figure, &fixtures.equations, &fixtures.ledger, budget)?;
        Ok(fixtures)
    }

    /// Whether `f` speaks of spots and no motion changes it, as with a distance. The basis does
    /// without it. A turn, a slide and a mirror generate a dense group of motions.
    pub(super) fn is_intrinsic(&self, f: &Poly) -> Result<bool> {
        if f.degree() < 2 || uses_only(f, |variable| variable >= 2 * self.figure.spots()) {
            return Ok(false);
        }
        let (base, step) = (&[Poly::zero(), Poly::zero()], &[integer(1), Poly::zero()]);
        let mirror = Motion::Mirror { base, normal: step, scale: &integer(2) };
        for motion in [Motion::Slide(step), mirror, Motion::Turn(base)] {
            let images = self.images(&motion)?;
            if substituted(f, |variable| images.get(&variable), self.budget)? != *f {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Later motions must keep this equation too.
    pub(super) fn add(&mut self, equation: Poly) -> Result<()> {
        self.equations.push(equation);
        self.basis = basis_of(self.figure, &self.equations, &self.ledger, self.budget)?;
        Ok(())
    }

    pub(super) fn allow(&self, motion: &Motion) -> Result<bool> {
        self.are_kept_by(motion, &self.basis)
    }

    pub(super) fn allow_mirror(&self, base: &Vector, normal: &Vector) -> Result<bool> {
        let norm = self.reduced(&dot(normal, normal, self.budget)?)?;
        if let Some(value) = as_rational(&norm) {
            let scale = (!norm.is_zero()).then(|| RING.scale(&integer(2), &value.recip()));
            let Some(scale) = &scale else { return Ok(false) };
            return self.allow(&Motion::Mirror { base, normal, scale });
        }
        let scale = &RING.variable(self.figure.given.names.len());
        let inverse = RING.sub(&RING.mul(scale, &norm, self.budget)?, &integer(2));
        let basis = basis_of(
            self.figure,
            &[&self.equations[..], &[inverse]].concat(),
            &self.ledger,
            self.budget,
        )?;
        self.are_kept_by(&Motion::Mirror { base, normal, scale }, &basis)
    }

    /// What a motion makes of each variable that it changes.
    fn images(&self, motion: &Motion) -> Result<FxHashMap<usize, Poly>> {
        let mut images = FxHashMap::default();
        for spot in 0..self.figure.spots() {
            images.extend((2 * spot..).zip(motion.apply(&position(spot), self.budget)?));
        }
        for (symbol, (point, axis)) in &self.aliases {
            images.insert(*symbol, motion.apply(point, self.budget)?[*axis].clone());
        }
        let spare = self.figure.given.names.len() + 1..;
        images.extend(spare.zip(motion.apply(&any_point(self.figure), self.budget)?));
        Ok(images)
    }

    fn are_kept_by(&self, motion: &Motion, basis: &Basis<Rationals>) -> Result<bool> {
        let (given, budget, images) = (&self.figure.given, self.budget, self.images(motion)?);
        let moved = |f: &Poly| substituted(f, |variable| images.get(&variable), budget);
        let moved_point = |[x, y]: &Vector| -> Result<Vector> { Ok([moved(x)?, moved(y)?]) };
        let vanishes = |f: &Poly| reduce(f, basis, budget).map(|rest| rest.is_zero());
        let mut changes = self.equations.iter().map(moved).collect::<Result<Vec<_>>>()?;
        let objective = given.objective.iter().map(|objective| &objective.function);
        let objective = objective.flat_map(|f| f.denominator.iter().chain([&f.numerator]));
        for f in given.conditions.iter().map(|condition| &condition.polynomial).chain(objective) {
            changes.push(RING.sub(&moved(f)?, f));
        }
        for point in &self.points {
            changes.extend(arrow(&moved_point(point)?, &motion.apply(point, budget)?));
        }
        for line in &self.lines {
            let (from, to) = (moved_point(&line[0])?, moved_point(&line[1])?);
            for point in *line {
                let offset = arrow(&from, &motion.apply(point, budget)?);
                changes.push(cross(&arrow(&from, &to), &offset, budget)?);
            }
        }
        for change in &changes {
            if !vanishes(change)? {
                return Ok(false);
            }
        }
        for (f, may_swap) in &self.curves {
            let image = moved(f)?;
            if !(vanishes(&RING.sub(&image, f))? || *may_swap && vanishes(&RING.add(&image, f))?) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(super) fn reduced(&self, f: &Poly) -> Result<Poly> {
        reduce(f, &self.basis, self.budget)
    }

    /// The vector in variables that no motion changes, if it can be written so.
    pub(super) fn fixed(&self, [x, y]: &Vector) -> Result<Option<Vector>> {
        let stays = |v| v >= 2 * self.figure.spots() && !self.aliases.contains_key(&v);
        let vector = [self.reduced(x)?, self.reduced(y)?];
        Ok(vector.iter().all(|f| uses_only(f, stays)).then_some(vector))
    }

    /// The different points that no motion may move.
    pub(super) fn fixed_points(&self) -> Result<Vec<Vector>> {
        let spots = (0..self.figure.spots()).map(position);
        let mut fixed = IndexSet::new();
        for point in spots.chain(self.points.iter().copied().cloned()) {
            fixed.extend(self.fixed(&point)?);
        }
        Ok(Vec::from_iter(fixed))
    }

    /// The direction of one line is enough: all others must be parallel or at right angles to it.
    pub(super) fn line_direction(&self) -> Result<Option<Vector>> {
        let through = self.lines.iter().map(|[from, to]| arrow(from, to));
        let stated = self.figure.lines.iter().filter_map(|line| match &line.course {
            Course::Equation(straight) => Some(straight.direction.clone()),
            Course::Through(_) | Course::Unknown(_) => None,
        });
        through.chain(stated).find_map(|direction| self.fixed(&direction).transpose()).transpose()
    }
}

/// The points, and the lines through two points, that something depends on.
fn points_and_lines(figure: &Figure) -> (Vec<&Vector>, Vec<&[Vector; 2]>) {
    let (mut points, mut lines) = (IndexSet::new(), IndexSet::new());
    let mut add = |edge, points: &mut IndexSet<_>| match edge {
        Edge::Line(line) => {
            if let Course::Through(ends) = &figure.lines[line].course {
                lines.insert(ends);
            }
        }
        Edge::Side { polygon, .. } => points.extend(&figure.polygons[polygon].corners),
        Edge::Segment(..) => {}
    };
    for circle in &figure.circles {
        points.extend(&circle.through);
        points.extend(circle.in_polygons.iter().flat_map(|&at| &figure.polygons[at].corners));
        circle.edges.iter().for_each(|&edge| add(edge, &mut points));
    }
    figure.used_edges().for_each(|edge| add(edge, &mut points));
    for (number, line) in figure.lines.iter().enumerate() {
        points.extend(&line.through);
        if line.through.len() + line.bearings.len() + line.curves.len() > 0 {
            add(Edge::Line(number), &mut points);
        }
    }
    let is_bound = |p: &&Polygon| p.must_be_convex || p.shape.is_some();
    points.extend(figure.polygons.iter().filter(is_bound).flat_map(|polygon| &polygon.corners));
    (Vec::from_iter(points), Vec::from_iter(lines))
}

fn curves(figure: &Figure, budget: &Budget) -> Result<Vec<(Poly, bool)>> {
    let (point, mut curves) = (any_point(figure), Vec::new());
    for (number, curve) in figure.curves.iter().enumerate() {
        let holds_one = figure.circles.iter().any(|circle| circle.in_curves.contains(&number));
        curves.push((curve.at(&point, budget)?, !holds_one));
    }
    for line in &figure.lines {
        if let Course::Equation(straight) = &line.course {
            curves.push((straight.height(&point, budget)?, true));
        }
    }
    Ok(curves)
}

//! From approximate centres to the jammed packing next to them, in floats.
//!
//! A packing is jammed if a stress holds it and it does not buckle: no motion that keeps the
//! stressed contacts closed to first order opens them to second order. Nothing here is proved. It
//! only chooses the equations, and the exact solution is checked on its own.

use super::contact::{Contact, Model};
use super::matrix::{Cholesky, Subspace, largest, least_eigenvector};
use super::quadric::{self, Quadric};
use super::{Container, motion};
use crate::report::prose::some_of;
use crate::{Budget, Error, InputError, Result};

/// How far a centre may be from its place in the jammed packing, in diameters.
const NEAR: f64 = 0.01;
/// Gaps wider than this cannot close in one round of tightening.
const IN_REACH: f64 = 0.4;
const TIGHTENING_ROUNDS: usize = 5;
/// So many times, circles that give way sideways are nudged and the packing is tightened again.
const MOST_BUCKLINGS: usize = 6;
/// After tightening, gaps below each of these in turn are tried as the contacts.
const TOLERANCES: [f64; 7] = [1e-10, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3];
/// After Newton's method, a gap below this is closed.
const CLOSED: f64 = 1e-10;

/// A jammed packing in which only the contacts that carry stress are closed.
#[derive(Clone)]
pub(super) struct Jam {
    pub(super) model: Model,
    pub(super) point: Vec<f64>,
    pub(super) contacts: Vec<Contact>,
    /// For each contact, positive, and scaled to be its Lagrange multiplier.
    pub(super) pressures: Vec<f64>,
}

/// A motion of the held circles that keeps the contacts closed to first order, and then opens them.
pub(super) struct Buckling(Vec<f64>);

impl Jam {
    /// The jammed packing near these centres, and how far the held circles had to move, at most.
    pub(super) fn near(
        centres: &[[f64; 2]],
        container: Container,
        budget: &Budget,
    ) -> Result<(Self, f64)> {
        let model = Model { container, circles: centres.len() };
        let radius = given_radius(centres, container)?;
        let mut tight = tightened(model, model.point(centres, radius), budget)?;
        for _ in 0..MOST_BUCKLINGS {
            let Some(jam) = Self::balanced(model, &tight, budget)? else { break };
            let moves = moves(centres, &model.centres(&jam.point));
            let moved = jam.held().map(|circle| moves[circle]).fold(0.0, f64::max);
            let Buckling(motion) = match jam.flexes() {
                _ if moved > NEAR * 2.0 * radius => break,
                Ok(_) => return Ok((jam.loosened(budget)?, moved)),
                Err(buckling) => buckling,
            };
            // Either the radius grows once these circles give way, or others hold it without them.
            let step = NEAR / 2.0 / largest(&motion);
            let nudged = jam.point.iter().zip(&motion).map(|(x, speed)| x + step * speed);
            tight = tightened(model, nudged.collect(), budget)?;
        }
        let refusal = not_jammed(room_to_grow(centres, radius, model, &tight));
        Err(refusal.with_fix("optimise the packing further, or give more digits").into())
    }

    /// The packing under stress that results from closing the narrowest gaps at `point`.
    fn balanced(model: Model, point: &[f64], budget: &Budget) -> Result<Option<Self>> {
        let mut guesses = TOLERANCES.map(|tolerance| model.closer_than(tolerance, point)).to_vec();
        guesses.dedup();
        guesses
            .iter()
            .find_map(|guess| Self::closing(model, guess, point, budget).transpose())
            .transpose()
    }

    /// The circles that carry no stress, counted from 1.
    pub(super) fn rattlers(&self) -> Vec<usize> {
        (1..=self.model.circles).filter(|&row| !self.holds(row - 1)).collect()
    }

    /// The circles that carry stress, in order.
    pub(super) fn held(&self) -> impl Iterator<Item = usize> {
        (0..self.model.circles).filter(|&circle| self.holds(circle))
    }

    pub(super) fn holds(&self, circle: usize) -> bool {
        self.contacts.iter().any(|contact| contact.involves(circle))
    }

    /// The narrowest gap that is not a contact, at `point`.
    pub(super) fn least_gap(&self, point: &[f64]) -> f64 {
        let others = self.model.possible_contacts().into_iter();
        let others = others.filter(|contact| !self.contacts.contains(contact));
        others.map(|contact| self.model.gap(contact).value(point)).fold(1.0, f64::min)
    }

    /// Closes the gaps of `guess` exactly, and finds which of them carry stress.
    fn closing(
        model: Model,
        guess: &[Contact],
        start: &[f64],
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let system = quadric::stationary(&model.gaps(guess), start.len());
        let solved = quadric::solve(&system, [start, &vec![0.0; guess.len()]].concat(), budget)?;
        let Some(mut point) = solved else { return Ok(None) };
        point.truncate(start.len());
        let closed = model.closer_than(CLOSED, &point);
        let stress = motion::stress(&model.gaps(&closed), &point).unwrap_or_default();
        let (contacts, mut pressures): (Vec<_>, Vec<_>) =
            closed.into_iter().zip(stress).filter(|(_, pressure)| *pressure > 0.0).unzip();
        if contacts.is_empty() || !model.closer_than(-CLOSED, &point).is_empty() {
            return Ok(None);
        }
        let walls =
            contacts.iter().zip(&pressures).filter(|(c, _)| !matches!(c, Contact::Pair(..)));
        let on_walls: f64 = walls.map(|(_, pressure)| pressure).sum();
        pressures.iter_mut().for_each(|pressure| *pressure /= on_walls);
        Ok(Some(Self { model, point, contacts, pressures }))
    }

    /// The motions of the held circles that keep every contact closed, to second order.
    pub(super) fn flexes(&self) -> Result<Subspace, Buckling> {
        let gaps = self.model.gaps(&self.contacts);
        let coordinates = self.held().flat_map(|circle| [2 * circle, 2 * circle + 1]);
        let mut flexes = Subspace::along(coordinates, self.point.len());
        flexes.restrict(&gaps.iter().map(|gap| gap.gradient(&self.point)).collect::<Vec<_>>());
        let resistance = |u: &[f64], v: &[f64]| {
            let weighted = |(gap, pressure): (&Quadric, &f64)| -pressure * gap.curvature(u, v);
            gaps.iter().zip(&self.pressures).map(weighted).sum::<f64>()
        };
        let row = |u: &Vec<f64>| flexes.0.iter().map(|v| resistance(u, v)).collect();
        let stiffness: Vec<Vec<f64>> = flexes.0.iter().map(row).collect();
        if Cholesky::new(stiffness.clone(), 1e-8).is_none() {
            return Err(Buckling(flexes.vector(&least_eigenvector(&stiffness))));
        }
        flexes.restrict(&stiffness.iter().map(|force| flexes.vector(force)).collect::<Vec<_>>());
        Ok(flexes)
    }

    /// Moves rattlers and sliding circles clear of whatever they touch without pressure.
    fn loosened(mut self, budget: &Budget) -> Result<Self> {
        let mut loose = self.model.closer_than(100.0 * CLOSED, &self.point);
        loose.retain(|contact| !self.contacts.contains(contact));
        if loose.is_empty() {
            return Ok(self);
        }
        let failure = || Error::Internal("a contact without pressure does not open".into());
        let held = self.model.gaps(&self.contacts);
        let motion = motion::opening(&self.model.gaps(&loose), &held, &self.point);
        let motion = motion.ok_or_else(failure)?;
        let system = quadric::stationary(&held, self.point.len());
        for shortening in 0..14 {
            let step = NEAR / 4_f64.powi(shortening + 1) / largest(&motion);
            let moved = self.point.iter().zip(&motion).map(|(x, speed)| x + step * speed);
            let start = moved.chain(self.pressures.iter().copied()).collect();
            if let Some(mut point) = quadric::solve(&system, start, budget)?
                && self.least_gap(&point) > CLOSED
            {
                self.pressures = point.split_off(self.point.len());
                return Ok(Self { point, ..self });
            }
        }
        Err(failure())
    }
}

fn not_jammed(cause: String) -> InputError {
    InputError::new(format!("these centres are not near a jammed packing: {cause}"))
}

fn distance(a: &[f64; 2], b: &[f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn moves(from: &[[f64; 2]], to: &[[f64; 2]]) -> Vec<f64> {
    from.iter().zip(to).map(|(a, b)| distance(a, b)).collect()
}

/// Half the least distance between centres. The wall must leave about as much room.
fn given_radius(centres: &[[f64; 2]], container: Container) -> Result<f64, InputError> {
    let least = |a: &(f64, [usize; 2]), b: &(f64, [usize; 2])| a.0.total_cmp(&b.0);
    let count = centres.len();
    let to_wall = (0..count).map(|a| (container.clearance(centres[a]), [a + 1; 2]));
    let (wall, [outermost, _]) = to_wall.min_by(least).expect("there is a circle");
    let pairs = (0..count).flat_map(|b| (0..b).map(move |a| (a, b)));
    let halves = pairs.map(|(a, b)| (distance(&centres[a], &centres[b]) / 2.0, [a + 1, b + 1]));
    match halves.min_by(least) {
        None if wall > container.clearance([0.0; 2]) / 2.0 => Ok(wall),
        None => Err(not_jammed("a single circle belongs at the origin".into())),
        Some((half, _)) if (half - wall).abs() <= 6.0 * NEAR * half => Ok(half),
        Some((half, [a, b])) => Err(not_jammed(format!(
            "the closest two, circles {a} and {b}, leave room for a radius of {half:.6}, and \
             circle {outermost} and the wall for {wall:.6}; in a jammed packing these agree"
        ))
        .with_fix(container.convention())),
    }
}

/// Shrinks the container by sequential linear programming. Close to a rigid packing this
/// converges quadratically, and so tells contacts from gaps that are below the input's errors.
fn tightened(model: Model, mut point: Vec<f64>, budget: &Budget) -> Result<Vec<f64>> {
    for _ in 0..TIGHTENING_ROUNDS {
        budget.check()?;
        let gaps = model.gaps(&model.closer_than(IN_REACH, &point));
        let Some(step) = motion::shrinking(&gaps, &point, NEAR) else { break };
        point.iter_mut().zip(&step).for_each(|(x, step)| *x += step);
        if largest(&step) < 1e-7 {
            break;
        }
    }
    Ok(point)
}

/// What tightening showed about centres that are not jammed.
fn room_to_grow(centres: &[[f64; 2]], radius: f64, model: Model, tight: &[f64]) -> String {
    let walls = centres.iter().map(|&centre| model.container.clearance(centre));
    let (given, grown) = (walls.fold(radius, f64::min), model.radius(tight));
    let moves = moves(centres, &model.centres(tight));
    let farthest = largest(&moves);
    if grown <= given || farthest < NEAR * radius {
        return "no set of the closest contacts holds the circles in balance".into();
    }
    let circles: Vec<_> = (0..moves.len()).filter(|&c| moves[c] > farthest / 2.0).collect();
    format!(
        "the radius grows from {given:.6} to about {grown:.6} when {}, by up to {farthest:.4}",
        moving(&circles)
    )
}

fn moving(circles: &[usize]) -> String {
    let rows = some_of(circles.iter().map(|circle| (circle + 1).to_string()), 8);
    if circles.len() == 1 { format!("circle {rows} moves") } else { format!("circles {rows} move") }
}

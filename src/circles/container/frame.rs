//! Pins a jammed packing down, so that it is an isolated solution, and refines it.
//!
//! A packing in a circle can turn, and some held circles can slide. Pins are linear equations
//! that take these freedoms away. They change neither the radius nor the contacts.

use super::Container;
use super::contact::Contact;
use super::jam::Jam;
use super::matrix::{Subspace, largest};
use super::quadric::{self, FixedPoint, Quadric};
use crate::{Budget, Error, Result};

/// A jammed packing that cannot move.
pub(super) struct Pinned {
    /// The variables of the model, perhaps turned about the origin.
    pub(super) precise: FixedPoint,
    pub(super) pins: Vec<Quadric>,
    /// How many of the pins stop circles from sliding.
    pub(super) slides: usize,
    /// The variable that is the square root of the size, if a centre on the rim lies on the x axis.
    pub(super) reach: Option<usize>,
}

pub(super) fn pinned(jam: &Jam, places: usize, budget: &Budget) -> Result<Pinned> {
    let (mut point, mut pins, mut reach) = (jam.point.clone(), Vec::new(), None);
    if jam.model.container == Container::Circle {
        let [a, b] = axis(jam);
        (point, reach) = (turned(&point, a, b), (a == b).then_some(2 * a));
        pins.push(Quadric::default().plus(1.0, &[2 * a + 1]).plus(1.0, &[2 * b + 1]));
    }
    let singular = || Error::Internal("Newton's method stalls at a jammed packing".into());
    let jam = Jam { point, ..jam.clone() };
    let mut flexes = jam.flexes().map_err(|_| singular())?;
    flexes.restrict(&pins.iter().map(|pin| pin.gradient(&jam.point)).collect::<Vec<_>>());
    let slides = flexes.0.len();
    pins.extend(sliding_pins(&jam, flexes));

    let mut system = quadric::stationary(&jam.model.gaps(&jam.contacts), jam.point.len());
    system.extend(pins.iter().cloned());
    let start = [&jam.point[..], &jam.pressures].concat();
    let start = quadric::solve(&system, start, budget)?.ok_or_else(singular)?;
    let mut precise = quadric::refine(&system, &start, places, budget)?.ok_or_else(singular)?;
    precise.values.truncate(jam.point.len());
    Ok(Pinned { precise, pins, slides, reach })
}

/// Two circles on the rim, perhaps the same, whose bisector is to be the x axis. A mirror of the
/// packing is preferred, since half the coordinates are then those of the other half.
fn axis(jam: &Jam) -> [usize; 2] {
    let on_rim = |contact: &Contact| if let Contact::Rim(a) = *contact { Some(a) } else { None };
    let rim: Vec<usize> = jam.contacts.iter().filter_map(on_rim).collect();
    let is_mirror = |&[a, b]: &[usize; 2]| {
        let point = turned(&jam.point, a, b);
        let centres: Vec<_> = jam.held().map(|c| (point[2 * c], point[2 * c + 1])).collect();
        let has_image =
            |p: &(f64, f64)| centres.iter().any(|q| (p.0 - q.0).hypot(p.1 + q.1) < 1e-9);
        // Opposite circles have no bisector to speak of.
        point[2 * a] > 0.1 && centres.iter().all(has_image)
    };
    let pairs = rim.iter().flat_map(|&a| rim.iter().map(move |&b| [a, b]));
    rim.iter().map(|&a| [a, a]).chain(pairs).find(is_mirror).unwrap_or([rim[0]; 2])
}

/// The point turned so that the bisector of two centres is the positive x axis.
fn turned(point: &[f64], a: usize, b: usize) -> Vec<f64> {
    let (sin, cos) =
        (point[2 * a + 1] + point[2 * b + 1]).atan2(point[2 * a] + point[2 * b]).sin_cos();
    let (centres, size) = point.as_chunks();
    let turn = |&[x, y]: &[f64; 2]| [cos * x + sin * y, cos * y - sin * x];
    centres.iter().flat_map(turn).chain(size.iter().copied()).collect()
}

/// Fixes the coordinates that slide most, at fractions so close that no gap closes.
fn sliding_pins(jam: &Jam, mut flexes: Subspace) -> Vec<Quadric> {
    let grid = (jam.least_gap(&jam.point) / 64.0).log2().floor().exp2();
    let mut pins = Vec::new();
    while let Some(flex) = flexes.0.first() {
        let most = largest(flex);
        let variable = flex.iter().position(|x| x.abs() == most).expect("one is the largest");
        let value = (jam.point[variable] / grid).round() * grid;
        let pin = Quadric::default().plus(1.0, &[variable]).plus(-value, &[]);
        flexes.restrict(&[pin.gradient(&jam.point)]);
        pins.push(pin);
    }
    pins
}

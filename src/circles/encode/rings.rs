//! Equations that hold because a ring of circles closes.
//!
//! Each circle of a ring that touches the same two hubs is the image of the one before under one
//! Moebius rotation, as no two coincide. With `n` circles its angle is a primitive `n`th part of
//! some turns, and of one turn if they do not overlap. The cosine of that angle fixes the inversive
//! distance of the hubs, as Steiner found. So the ring can be built one circle at a time, where the
//! contacts alone would have to be solved all at once.

use super::distinct::Touched;
use super::encoder::Encoder;
use crate::Result;
use crate::circles::cosine::Cosine;
use crate::circles::figure::{Contact, position};
use crate::circles::plane::{Poly, RING, arrow, integer, positive, square, squared_distance};

/// A shorter ring is quick as it is. A longer one has a cosine of too high a degree to help.
const LENGTHS: std::ops::RangeInclusive<usize> = 7..=120;

/// A circle, and the contact that each circle of a ring has with it.
type Hub = (usize, Contact);

impl Encoder<'_> {
    pub(super) fn rings(&mut self) -> Result<()> {
        let count = self.figure.circles.len();
        let hubs: Vec<Hub> = (0..count)
            .filter(|&hub| self.touched[hub].len() >= *LENGTHS.start())
            .flat_map(|hub| [(hub, Contact::Outside), (hub, Contact::Inside)])
            .collect();
        let mut known: Vec<(Vec<usize>, Vec<Hub>)> = Vec::new();
        for (at, &first) in hubs.iter().enumerate() {
            for &second in &hubs[at..] {
                self.budget.check()?;
                let Some(ring) = self.ring_round([first, second]) else { continue };
                let own = if first == second { vec![first] } else { vec![first, second] };
                match known.iter_mut().find(|(other, _)| *other == ring) {
                    Some((_, hubs)) if hubs.len() < own.len() => *hubs = own,
                    Some(_) => {}
                    None => known.push((ring, own)),
                }
            }
        }
        known.iter().try_for_each(|(ring, hubs)| self.close(ring, hubs))
    }

    fn has_contact(&self, circle: usize, (other, contact): Hub) -> bool {
        self.touched[circle].contains_key(&Touched::Circle(other, contact))
    }

    /// Distinct circles that touch these hubs, each touching the next and the last the first.
    fn ring_round(&self, hubs: [Hub; 2]) -> Option<Vec<usize>> {
        let mut rest: Vec<usize> = (0..self.touched.len())
            .filter(|&circle| hubs.iter().all(|&hub| self.has_contact(circle, hub)))
            .collect();
        let touch = |a: usize, b: usize| self.has_contact(a, (b, Contact::Outside));
        // Another hub is no part of the ring.
        let all = rest.clone();
        rest.retain(|&a| all.iter().filter(|&&b| touch(a, b)).count() < *LENGTHS.start());
        let mut ring = Vec::new();
        while let Some(at) = rest.iter().position(|&b| ring.last().is_none_or(|&a| touch(a, b))) {
            ring.push(rest.remove(at));
        }
        (LENGTHS.contains(&ring.len()) && touch(ring[0], ring[ring.len() - 1])).then_some(ring)
    }

    fn close(&mut self, ring: &[usize], hubs: &[Hub]) -> Result<()> {
        let (figure, budget, first) = (self.figure, self.budget, &self.figure.circles[ring[0]]);
        let is_equal = first.radius.is_some()
            && ring.iter().all(|&circle| figure.circles[circle].radius == first.radius);
        // Hints for every circle lead to the ring more quickly.
        let is_hinted = ring.iter().all(|&circle| figure.hint(circle).is_some());
        if is_hinted || !is_equal && hubs.len() < 2 {
            return Ok(());
        }
        let meaning = format!("the ring of {} closes", first.name);
        let cosine = self.step_cosine(ring, &meaning)?;
        let signed = |&(hub, contact): &Hub| match contact {
            Contact::Inside => RING.neg(&figure.radius(hub)),
            _ => figure.radius(hub),
        };
        let mut equations = Vec::new();
        if is_equal {
            // The centres are the corners of a regular polygon or star round each hub's centre.
            let (radius, center) = (figure.radius(ring[0]), position(hubs[0].0));
            let twice = |f: &Poly| RING.add(f, f);
            for hub in hubs {
                let reach = square(&RING.add(&signed(hub), &radius), budget)?;
                let chord = RING.mul(&reach, &RING.sub(&RING.one(), &cosine), budget)?;
                equations.push(RING.sub(&chord, &twice(&square(&radius, budget)?)));
                equations.extend(arrow(&center, &position(hub.0)));
            }
            for three in ring.windows(3) {
                let [a, b, c] = [0, 1, 2].map(|at| arrow(&center, &position(three[at])));
                for axis in 0..2 {
                    let middle = RING.mul(&twice(&cosine), &b[axis], budget)?;
                    self.system.implied.push(RING.sub(&RING.add(&a[axis], &c[axis]), &middle));
                }
            }
        } else {
            // (d^2 - (p + q)^2) (1 + cosine) = 4 p q (1 - cosine), for signed radii p and q.
            let (p, q) = (signed(&hubs[0]), signed(&hubs[1]));
            let distance = squared_distance(&position(hubs[0].0), &position(hubs[1].0), budget)?;
            let gap = RING.sub(&distance, &square(&RING.add(&p, &q), budget)?);
            let product = RING.mul(&RING.mul(&p, &q, budget)?, &integer(4), budget)?;
            equations.push(RING.sub(
                &RING.mul(&gap, &RING.add(&RING.one(), &cosine), budget)?,
                &RING.mul(&product, &RING.sub(&RING.one(), &cosine), budget)?,
            ));
        }
        for equation in equations.into_iter().filter(|f| !f.is_zero()) {
            self.system.infer(equation, meaning.clone());
        }
        Ok(())
    }

    /// A new variable for the cosine of the angle from one circle of the ring to the next.
    fn step_cosine(&mut self, ring: &[usize], meaning: &str) -> Result<Poly> {
        let (figure, variable) = (self.figure, self.system.names.len());
        let cosine = self.system.new_variable(format!("{}.cos", figure.circles[ring[0]].name));
        let step = Cosine::new(1, ring.len() as u32);
        self.system.infer(step.minimal_polynomial(variable, self.budget)?, meaning.into());
        if figure.packing && ring.iter().all(|&a| ring.iter().all(|&b| !figure.nested(a, b))) {
            let [low, _] = step.bounds();
            self.system.require([positive(RING.sub(&cosine, &RING.constant(low)))], meaning);
        }
        Ok(cosine)
    }
}

//! All complex roots of a square-free polynomial: Aberth's iteration guesses, intervals confirm.
//!
//! The disc of radius `n |f(z) / f'(z)|` round any `z` holds a root, where `n` is the degree.
//! If `n` such discs are disjoint, each holds exactly one.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::{Interval, Rectangle, refine_until};
use crate::algebra::univariate::IntPoly;
use crate::algebra::univariate::big::bits;
use crate::threads;
use crate::{Budget, Result};

/// The pull of the other guesses only steers, so it is summed to this many bits.
const ROUGH_BITS: usize = 56;

pub(crate) struct ComplexRoots {
    f: Arc<IntPoly>,
    derivative: IntPoly,
    /// Each is so much nearer to its root than to the others that Newton's method converges.
    guesses: Vec<Rectangle>,
    /// Disjoint; each holds one guess and one root.
    isolating: Vec<Rectangle>,
}

impl ComplexRoots {
    pub(crate) fn isolate(f: Arc<IntPoly>, budget: &Budget) -> Result<Self> {
        let (derivative, guesses) = (f.derivative(), first_guesses(&f));
        let mut roots = Self { f, derivative, guesses, isolating: Vec::new() };
        roots.isolating = refine_until(ROUGH_BITS, |precision| {
            budget
                .report(|| format!("complex roots: degree {}, {precision} bits", roots.f.degree()));
            roots.iterate(precision, budget)?;
            roots.separate(budget)
        })?;
        Ok(roots)
    }

    /// A rectangle round each root, at most about `2^-bits` of the root's size across.
    pub(crate) fn enclose(&mut self, bits: usize, budget: &Budget) -> Result<Vec<Rectangle>> {
        let mut guesses = std::mem::take(&mut self.guesses);
        let pairs = guesses.iter_mut().zip(&self.isolating);
        let found = threads::try_map(pairs, |(guess, own)| self.polish(guess, own, bits, budget));
        self.guesses = guesses;
        found
    }

    fn polish(
        &self,
        z: &mut Rectangle,
        own: &Rectangle,
        wanted: usize,
        budget: &Budget,
    ) -> Result<Rectangle> {
        let mut precision = z.re.precision().max(wanted + 32);
        loop {
            *z = z.map(|part| part.with_precision(precision).middle());
            let Some(step) = self.newton_step(z, budget)? else {
                precision *= 2;
                continue;
            };
            let rectangle = self.around(z, &step, 0);
            let goal = z.magnitude().map(|size| size - wanted as isize);
            if step.magnitude() <= goal && own.contains(&rectangle) || step.magnitude().is_none() {
                return Ok(rectangle);
            }
            if step.contains_zero() {
                precision += precision / 2;
            } else {
                *z = &*z - &step.map(Interval::middle);
            }
        }
    }

    /// `f(z) / f'(z)`, unless the precision cannot tell the derivative from zero.
    fn newton_step(&self, z: &Rectangle, budget: &Budget) -> Result<Option<Rectangle>> {
        let Some(inverse) = self.derivative.enclose_complex(z, budget)?.reciprocal() else {
            return Ok(None);
        };
        Ok(Some(&self.f.enclose_complex(z, budget)? * &inverse))
    }

    /// A square round the disc that must hold a root, made `2^margin` times larger.
    fn around(&self, z: &Rectangle, step: &Rectangle, margin: isize) -> Rectangle {
        let Some(size) = step.magnitude() else { return z.clone() };
        let radius = Interval::around_zero(size + self.f.degree().ilog2() as isize + 2 + margin);
        z.map(|part| part + &radius)
    }

    /// Moves the guesses until rounding errors hide the way, or for a bounded number of rounds.
    fn iterate(&mut self, precision: usize, budget: &Budget) -> Result<()> {
        self.guesses
            .iter_mut()
            .for_each(|z| *z = z.map(|part| part.with_precision(precision).middle()));
        let mut moving: Vec<usize> = (0..self.guesses.len()).collect();
        let mut floats: Vec<[f64; 2]> = self.guesses.iter().map(Rectangle::to_f64).collect();
        for _ in 0..precision + self.f.degree() {
            let steps = threads::try_map(&moving, |&i| self.newton_step(&self.guesses[i], budget))?;
            let steps = std::mem::take(&mut moving).into_iter().zip(steps);
            for (i, step) in steps.filter_map(|(i, step)| Some((i, step?))) {
                budget.check()?;
                let floor = self.guesses[i].magnitude().map(|size| size + 4 - precision as isize);
                if !step.contains_zero() && step.magnitude() > floor {
                    let step = self.deflected(i, &step.map(Interval::middle), &floats);
                    self.guesses[i] = (&self.guesses[i] - &step).map(Interval::middle);
                    floats[i] = self.guesses[i].to_f64();
                    moving.push(i);
                }
            }
        }
        Ok(())
    }

    /// Aberth's correction to Newton's step, which keeps a guess away from the others' roots.
    /// `floats` approximate the guesses, and serve wherever they tell two of them apart.
    fn deflected(&self, i: usize, step: &Rectangle, floats: &[[f64; 2]]) -> Rectangle {
        let rough = |z: Rectangle| z.map(|part| part.with_precision(ROUGH_BITS).middle());
        let ([x, y], mut far, mut close) = (floats[i], [0.0; 2], Vec::new());
        let nearest = (1e-16 * (x * x + y * y)).max(1e-200);
        for (j, [u, v]) in floats.iter().enumerate().filter(|&(j, _)| j != i) {
            let norm = (x - u).powi(2) + (y - v).powi(2);
            if (nearest..1e200).contains(&norm) {
                far = [far[0] + (x - u) / norm, far[1] - (y - v) / norm];
            } else {
                close.extend(rough(&self.guesses[i] - &self.guesses[j]).reciprocal());
            }
        }
        let [re, im] = far.map(Interval::float);
        let pull = close.iter().fold(Rectangle { re, im }, |sum, term| &sum + term);
        let one = Rectangle::from(Interval::integer(&1.into(), step.re.precision()));
        let scale = (&one - &(&pull.map(Interval::middle) * step)).reciprocal();
        scale.map_or_else(|| step.clone(), |scale| step * &scale)
    }

    /// Disjoint rectangles round the guesses, each with a root near its centre.
    fn separate(&self, budget: &Budget) -> Result<Option<Vec<Rectangle>>> {
        let margin = self.f.degree().ilog2() as isize + 3;
        let mut found: Vec<Rectangle> = Vec::new();
        for z in &self.guesses {
            let Some(step) = self.newton_step(z, budget)? else { return Ok(None) };
            let rectangle = self.around(z, &step, margin);
            if found.iter().any(|other| other.overlaps(&rectangle)) {
                return Ok(None);
            }
            found.push(rectangle);
        }
        Ok(Some(found))
    }
}

/// Points on circles whose radii are the slopes of the Newton polygon, as Bini proposed.
fn first_guesses(f: &IntPoly) -> Vec<Rectangle> {
    let mut hull: Vec<(usize, f64)> = Vec::new();
    let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
    for (degree, c) in f.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        let corner = (degree, bits(c) as f64);
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, corner)) {
            hull.pop();
        }
        hull.push(corner);
    }
    let mut guesses = vec![Rectangle::from(Interval::scaled(0.0, 0)); hull[0].0];
    for edge in hull.windows(2) {
        let (count, size) = (edge[1].0 - edge[0].0, -slope(edge[0], edge[1]));
        guesses.extend((0..count).map(|k| {
            let (sin, cos) = (TAU * k as f64 / count as f64 + 0.7 + edge[0].0 as f64).sin_cos();
            let part = |x: f64| Interval::scaled(x * size.fract().exp2(), size.trunc() as isize);
            Rectangle { re: part(cos), im: part(sin) }
        }));
    }
    guesses
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::integer::IBig;

    #[test]
    fn the_roots_multiply_back_to_the_polynomial() {
        let (mut random, budget) = (fastrand::Rng::with_seed(11), Budget::unlimited());
        let line = IntPoly::of([-1, 1_000_003]);
        let cluster = &IntPoly::of((0..=12).map(|k| i32::from(k == 12))) + &(&line * &line);
        let others = (1..25).map(|degree| IntPoly::random(degree, 9, &mut random));
        for f in others.chain([cluster, IntPoly::of([0, 1]), IntPoly::of([1, 0, 1])]) {
            let mut roots = ComplexRoots::isolate(f.clone().into(), &budget).unwrap();
            let at = |x: &IBig| Rectangle::from(Interval::integer(x, 300));
            let factors = roots.enclose(200, &budget).unwrap();
            let product =
                factors.iter().fold(at(f.leading()), |all, z| &all * &(&at(&3.into()) - z));
            let value = f.coefficients().iter().rev().fold(0.into(), |sum: IBig, c| sum * 3 + c);
            assert!(product.contains(&at(&value)));
            assert!(product.re.is_accurate_to(150));
        }
    }
}

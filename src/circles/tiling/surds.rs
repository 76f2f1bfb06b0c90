//! The exact value of a quotient `d / (n1 sqrt(q1) + n2 sqrt(q2) + ...)` at a point of the core.
//!
//! Each square root could double the degree, but most differ only by a factor in the point's own
//! field K. So they are sorted into classes first. The minimal polynomial of the sum is then found
//! modulo primes, in K with one root for each class, and is lifted, factored and inverted.

use crate::algebra::integer::IBig;
use crate::algebra::lift::Primes;
use crate::algebra::real::{Interval, RealNumber, refine_until};
use crate::algebra::univariate::{IntPoly, Modulus};
use crate::circles::plane::{Poly, RING, integer, square};
use crate::solve::Point;
use crate::{Budget, Error, Result};

/// Missing that two roots are of one class only costs time, so few multipliers are tried.
const MULTIPLIERS: i64 = 4;

/// `count * sqrt(radicand)`, where the radicand is positive.
pub(super) struct Surd {
    pub(super) count: u32,
    pub(super) radicand: Poly,
}

/// Surds that are multiples over K of the first.
struct Class<'a> {
    first: &'a Surd,
    others: Vec<(u32, Ratio)>,
}

/// The ratio of two square roots, as `above(square) / (below(square) * scale)`.
struct Ratio {
    square: Poly,
    above: IntPoly,
    below: IntPoly,
    scale: Poly,
}

/// `numerator`, which is positive, over the sum of the `surds`.
pub(super) fn quotient(
    point: &Point,
    numerator: &Poly,
    surds: &[Surd],
    budget: &Budget,
) -> Result<RealNumber> {
    let classes = classes(point, surds, budget)?;
    let dimension = point.degree().saturating_mul(2_usize.saturating_pow(classes.len() as u32));
    budget.reserve(dimension.saturating_mul(64))?;
    let inverse = IntPoly::from_monic_images(Primes::new(numerator), budget, |modulus| {
        inverse_image(point, numerator, &classes, modulus, budget)
    })?;
    let reversed = IntPoly::of(inverse.coefficients().iter().rev().cloned());
    let mut roots = RealNumber::roots_of(&reversed, budget)?;
    refine_until(64, |bits| {
        let mut sum = Interval::integer(&IBig::ZERO, bits);
        for Surd { count, radicand } in surds {
            let root = point.enclose(radicand, bits, budget)?.sqrt();
            sum = &sum + &(&root * &Interval::integer(&IBig::from(*count), bits));
        }
        let Some(value) = point.enclose(numerator, bits, budget)?.checked_div(&sum) else {
            return Ok(None);
        };
        for root in std::mem::take(&mut roots) {
            if root.enclose(bits, budget)?.overlaps(&value) {
                roots.push(root);
            }
        }
        match &roots[..] {
            [] => Err(Error::Internal("a density is no root of its polynomial".into())),
            [root] => Ok(Some(root.clone())),
            _ => Ok(None),
        }
    })
}

fn classes<'a>(point: &Point, surds: &'a [Surd], budget: &Budget) -> Result<Vec<Class<'a>>> {
    let mut classes: Vec<Class> = Vec::new();
    'surds: for surd in surds {
        for class in &mut classes {
            if let Some(ratio) = Ratio::of(point, &surd.radicand, &class.first.radicand, budget)? {
                class.others.push((surd.count, ratio));
                continue 'surds;
            }
        }
        classes.push(Class { first: surd, others: Vec::new() });
    }
    Ok(classes)
}

impl Ratio {
    /// `sqrt(p / q)`, if it is found to lie in K.
    ///
    /// Let `y = g sqrt(p q)` for a multiplier `g`, and let `m` be the minimal polynomial of `y^2`.
    /// If `m(t^2)` has a proper factor `e(t^2) + t o(t^2)`, then `y` is `e(y^2) / o(y^2)` up to its
    /// sign. If it has none and `y^2` generates K, then `y` is not in K.
    fn of(point: &Point, p: &Poly, q: &Poly, budget: &Budget) -> Result<Option<Self>> {
        let product = RING.mul(p, q, budget)?;
        for attempt in 0..MULTIPLIERS {
            let weighted = |sum: Poly, variable| {
                RING.mul(&RING.add(&sum, &RING.variable(variable)), &integer(attempt + 1), budget)
            };
            let form = product.variables().into_iter().try_fold(integer(attempt), weighted)?;
            let multiplier = if attempt == 0 { RING.one() } else { form };
            if point.sign(&multiplier, budget)?.is_le() {
                continue;
            }
            let square = RING.mul(&product, &square(&multiplier, budget)?, budget)?;
            let value = point.value(&square.clone().into(), budget)?;
            let spread =
                value.minimal().coefficients().iter().flat_map(|c| [c.clone(), IBig::ZERO]);
            if let [(factor, _), _] = &IntPoly::of(spread).factor(budget)?[..] {
                let [even, below] = [0, 1].map(|parity| {
                    IntPoly::of(factor.coefficients().iter().skip(parity).step_by(2).cloned())
                });
                let sign = refine_until(64, |bits| {
                    let at = value.enclose(bits, budget)?;
                    Ok((&even.enclose(&at, budget)? * &below.enclose(&at, budget)?).sign())
                })?;
                let above = if sign.is_lt() { -&even } else { even };
                let scale = RING.mul(&multiplier, q, budget)?;
                return Ok(Some(Self { square, above, below, scale }));
            }
            if value.minimal().degree() == point.degree() {
                break;
            }
        }
        Ok(None)
    }
}

/// K modulo a prime.
struct Residues {
    modulus: Modulus,
    /// K's defining polynomial.
    defining: Vec<u32>,
}

impl Residues {
    fn mul(&self, a: &[u32], b: &[u32]) -> Vec<u32> {
        self.modulus.mul_mod(a, b, &self.defining)
    }

    fn div(&self, a: &[u32], b: &[u32]) -> Option<Vec<u32>> {
        Some(self.mul(a, &self.modulus.inverse_mod(b, &self.defining)?))
    }

    fn substitute(&self, f: &IntPoly, value: &[u32]) -> Vec<u32> {
        let step = |sum: Vec<u32>, &c: &u32| self.modulus.combine(&self.mul(&sum, value), c, &[1]);
        self.modulus.image(f).iter().rev().fold(Vec::new(), step)
    }

    /// The minimal polynomial of the sum of all `c sqrt(q)`, given each `c` and `c q`, by
    /// Wiedemann's method. An element has a coefficient in K for each subset of the roots.
    fn minimal_polynomial(&self, terms: &[[Vec<u32>; 2]], budget: &Budget) -> Result<Vec<u32>> {
        let (modulus, degree, subsets) = (self.modulus, self.defining.len() - 1, 1 << terms.len());
        let mut random = fastrand::Rng::with_seed(modulus.prime().into());
        let form: Vec<u32> = (0..degree * subsets).map(|_| random.u32(..modulus.prime())).collect();
        let (mut power, mut sequence) = (vec![Vec::new(); subsets], Vec::new());
        power[0] = vec![1];
        while sequence.len() < 2 * form.len() {
            budget.check()?;
            let parts = power.iter().zip(form.chunks(degree)).map(|(a, b)| modulus.dot(a, b));
            sequence.push(parts.fold(0, |sum, part| modulus.minus(sum, part)));
            let mut next = vec![Vec::new(); subsets];
            for (subset, coefficient) in power.iter().enumerate().filter(|(_, c)| !c.is_empty()) {
                for (root, term) in terms.iter().enumerate() {
                    let product = self.mul(coefficient, &term[subset >> root & 1]);
                    let target = &mut next[subset ^ 1 << root];
                    *target = modulus.combine(target, 1, &product);
                }
            }
            power = next;
        }
        modulus.recurrence(&sequence, budget)
    }
}

/// The minimal polynomial of the sum over `divisor` modulo a prime, if the prime is usable.
fn inverse_image(
    point: &Point,
    divisor: &Poly,
    classes: &[Class],
    modulus: Modulus,
    budget: &Budget,
) -> Result<Option<Vec<u32>>> {
    let mut wanted = vec![divisor.clone()];
    for Class { first, others } in classes {
        wanted.push(first.radicand.clone());
        wanted.extend(others.iter().flat_map(|(_, r)| [r.square.clone(), r.scale.clone()]));
    }
    let Some(images) = point.images(&wanted, modulus, budget)? else { return Ok(None) };
    let mut images = images.into_iter();
    let mut next = || images.next().expect("each polynomial has an image");
    let (field, divisor) = (Residues { modulus, defining: next() }, next());
    let term = |class: &Class| {
        let (radicand, mut sum) = (next(), vec![class.first.count]);
        for (count, ratio) in &class.others {
            let (square, scale) = (next(), next());
            let [above, below] = [&ratio.above, &ratio.below].map(|f| field.substitute(f, &square));
            sum = modulus.combine(&sum, *count, &field.div(&above, &field.mul(&below, &scale))?);
        }
        let coefficient = field.div(&sum, &divisor)?;
        Some([coefficient.clone(), field.mul(&coefficient, &radicand)])
    };
    let terms: Option<Vec<_>> = classes.iter().map(term).collect();
    terms.map(|terms| field.minimal_polynomial(&terms, budget)).transpose()
}

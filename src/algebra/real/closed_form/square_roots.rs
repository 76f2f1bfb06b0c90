//! Numbers of degree 1, 2 or 4 written with two square roots.

use super::ClosedForm;
use super::sum::{Atom, Sum};
use crate::algebra::integer;
use crate::algebra::integer::IBig;
use crate::algebra::integer::ops::{SquareRoot, UnsignedAbs};
use crate::algebra::real::{Interval, RealNumber, refine_until};
use crate::algebra::univariate::IntPoly;
use crate::algebra::univariate::big::{gcd, is_negative};
use crate::arrange::Arrange;
use crate::{Budget, Error, Result};

/// Squares of numbers up to this are taken out of a root. Larger ones would need factoring.
const TRIAL_DIVISORS: u32 = 20_000;

/// An element of a tower of two quadratic fields.
pub(super) struct TwoRoots {
    /// The value is `(c[0] + c[1] s + c[2] t + c[3] s t) / denominator`.
    coefficients: [IBig; 4],
    denominator: IBig,
    /// `s^2`.
    inner: IBig,
    /// `t^2 = outer[0] + outer[1] s`. If the root is nested, `c[3]` is zero.
    outer: [IBig; 2],
}

impl TwoRoots {
    pub(super) fn of(number: &RealNumber, budget: &Budget) -> Result<Option<Self>> {
        let f = number.minimal();
        let candidates = match f.degree() {
            1 => vec![Self::surd(-f.coefficient(0), 0, IBig::ONE, f.leading().clone())],
            2 => vec![Self::quadratic(f, number.rank() == 1)],
            4 => Self::quartic(f, budget)?,
            _ => Vec::new(),
        };
        if candidates.is_empty() {
            return Ok(None);
        }
        for form in candidates.into_iter().filter(|form| form.is_root_of(f)) {
            let is_it = refine_until(64, |bits| {
                budget.check()?;
                Ok(form.enclose(bits).map_or(Some(false), |value| number.is_root_in(&value)))
            })?;
            if is_it {
                return Ok(Some(form));
            }
        }
        Err(Error::Internal("no closed form is the root that it was made for".into()))
    }

    /// The root of an irreducible quadratic with the larger or the smaller real or imaginary part.
    pub(super) fn quadratic(f: &IntPoly, larger: bool) -> Self {
        let [c, b, a] = [0, 1, 2].map(|degree| f.coefficient(degree));
        Self::surd(-b, if larger { 1 } else { -1 }, b * b - 4 * a * c, 2 * a)
    }

    /// `(whole + sign * sqrt(radicand)) / denominator`.
    fn surd(whole: IBig, sign: i8, radicand: IBig, denominator: IBig) -> Self {
        let (root, inner) = split_square(&radicand);
        let coefficients = [whole, root * sign, IBig::ZERO, IBig::ZERO];
        Self { coefficients, denominator, inner, outer: [IBig::ONE, IBig::ZERO] }.reduced()
    }

    /// Forms among which are all the real roots, if the cubic resolvent has a rational root.
    fn quartic(f: &IntPoly, budget: &Budget) -> Result<Vec<Self>> {
        let [e, d, c, b, a] = [0, 1, 2, 3, 4].map(|degree| f.coefficient(degree));
        // y = 4 a x + b is a root of y^4 + p y^2 + q y + r.
        let p: IBig = 16 * a * c - 6 * b * b;
        let q: IBig = 8 * b.pow(3) - 32 * a * b * c + 64 * a * a * d;
        let r: IBig = 16 * a * b * b * c - 3 * b.pow(4) - 64 * a * a * b * d + 256 * a.pow(3) * e;
        // The resolvent's roots are the squares of the sums of two of the y.
        let resolvent = IntPoly::of([-&q * &q, &p * &p - 4 * &r, 2 * &p, IBig::ONE]);
        let linear = resolvent.factor(budget)?.into_iter().filter(|(g, _)| g.degree() == 1);
        let mut squares: Vec<IBig> = linear.map(|(g, _)| -g.coefficient(0)).collect();
        squares.arrange_by(|a, b| b.cmp(a));
        // Trial division is slow, and the same numbers come up for every choice of signs.
        let mut known: Vec<(IBig, (IBig, IBig))> = Vec::new();
        let mut split_square = |value: &IBig| {
            let place = known.iter().position(|(other, _)| other == value).unwrap_or_else(|| {
                known.push((value.clone(), split_square(value)));
                known.len() - 1
            });
            known[place].1.clone()
        };
        let mut forms = Vec::new();
        for signs in 0..8 {
            let sign = |bit: u8| IBig::from(if signs >> bit & 1 == 1 { -1 } else { 1 });
            let (terms, inner, outer) = match &squares[..] {
                // 2 y is the sum of the three square roots: nothing is nested.
                [first, second, third] => {
                    let ((u, inner), (v, outer)) = (split_square(first), split_square(second));
                    // The third root is w s t / g^2 for an integer w, with g the gcd of the radicands.
                    let scale = gcd(&inner, &outer).pow(2);
                    let w = IBig::from(
                        (third * &scale * &scale / (&inner * &outer)).unsigned_abs().sqrt(),
                    );
                    let coefficients =
                        [-2 * b * &scale, u * sign(0) * &scale, v * sign(1) * &scale, w * sign(2)];
                    let denominator = 8 * a * scale;
                    let outer = [outer, IBig::ZERO];
                    forms.push(Self { coefficients, denominator, inner, outer }.reduced());
                    continue;
                }
                // (2 y)^2 = -2 p + 2 sqrt(p^2 - 4 r).
                [zero] if zero.is_zero() => {
                    let (u, inner) = split_square(&(&p * &p - 4 * &r));
                    ([IBig::ZERO, IBig::ONE], inner, [-2 * &p, 2 * u * sign(0)])
                }
                // 2 y = sqrt(z) + sqrt(-z - 2 p - 2 q / sqrt(z)), here with z cleared.
                [z] => {
                    let (u, inner) = split_square(z);
                    let outer = [(-z - 2 * &p) * z * z, -2 * &q * z * &u * sign(0)];
                    ([u * sign(0) * z, z.clone()], inner, outer)
                }
                _ => break,
            };
            let [of_s, scale] = terms;
            let (root, _) = split_square(&gcd(&outer[0], &outer[1]));
            let outer = outer.map(|part| part / (&root * &root));
            let coefficients = [-2 * b * &scale, of_s, root * sign(1), IBig::ZERO];
            forms.push(Self { coefficients, denominator: 8 * a * scale, inner, outer }.reduced());
        }
        Ok(forms)
    }

    fn reduced(self) -> Self {
        let common = self.coefficients.iter().fold(self.denominator.clone(), |all, c| gcd(&all, c));
        let coefficients = self.coefficients.map(|c| c / &common);
        Self { coefficients, denominator: self.denominator / common, ..self }
    }

    /// Substitutes the form into `f`, exactly.
    pub(super) fn is_root_of(&self, f: &IntPoly) -> bool {
        let times = |x: &[IBig], y: &[IBig]| {
            [&x[0] * &y[0] + &x[1] * &y[1] * &self.inner, &x[0] * &y[1] + &x[1] * &y[0]]
        };
        let (plain, of_t) = self.coefficients.split_at(2);
        let mut sum = [IBig::ZERO; 4];
        for (power, c) in f.coefficients().iter().rev().enumerate() {
            let (a, b) = (times(&sum[..2], plain), times(&times(&sum[2..], of_t), &self.outer));
            let (u, v) = (times(&sum[..2], of_t), times(&sum[2..], plain));
            let constant = c * self.denominator.pow(power);
            sum = [&a[0] + &b[0] + constant, &a[1] + &b[1], &u[0] + &v[0], &u[1] + &v[1]];
        }
        sum.iter().all(IBig::is_zero)
    }

    /// An interval round the value; `None` if a radicand is negative.
    fn enclose(&self, bits: usize) -> Option<Interval> {
        let [plain, of_s] = &self.outer;
        let dominant = if plain * plain > of_s * of_s * &self.inner { plain } else { of_s };
        if is_negative(&self.inner) || is_negative(dominant) {
            return None;
        }
        let integer = |value: &IBig| Interval::integer(value, bits);
        let s = integer(&self.inner).sqrt();
        let in_s = |pair: &[IBig]| &integer(&pair[0]) + &(&integer(&pair[1]) * &s);
        let t = in_s(&self.outer).sqrt();
        let sum = &in_s(&self.coefficients[..2]) + &(&in_s(&self.coefficients[2..]) * &t);
        sum.checked_div(&integer(&self.denominator))
    }

    pub(super) fn into_form(self) -> ClosedForm {
        let surd = |radicand: IBig| match radicand {
            _ if radicand.is_one() => Atom::One,
            _ if is_negative(&radicand) => Atom::Imaginary(-radicand),
            _ => Atom::Root(2, Sum::integer(radicand)),
        };
        let Self { coefficients: [whole, of_s, of_t, of_st], denominator, inner, outer } = self;
        let mut terms = vec![(whole, Atom::One), (of_s, surd(inner.clone()))];
        let [plain, nested] = outer;
        if nested.is_zero() {
            let common = gcd(&inner, &plain);
            terms.push((of_st * &common, surd(&inner * &plain / (&common * &common))));
            terms.push((of_t, surd(plain)));
        } else {
            let radicand = Sum::new([(plain, Atom::One), (nested, surd(inner))]);
            terms.push((of_t, Atom::Root(2, radicand)));
        }
        ClosedForm::over(Sum::new(terms), denominator)
    }
}

fn split_square(value: &IBig) -> (IBig, IBig) {
    integer::split_square(value, TRIAL_DIVISORS)
}

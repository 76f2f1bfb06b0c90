//! A root of a polynomial in `t` and the parameters, written with square roots: where it is linear
//! or quadratic in `t` or in `t^2`, or where the root is a number times a power of one parameter.

use indexmap::IndexMap;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed};

use super::elimination::{degree_in, split};
use crate::algebra::syntax::{Fraction, split_square};
use crate::algebra::{Monomial, Order, Rationals, Ring};
use crate::arrange::Arrange;
use crate::circles::plane::{Poly, RING, integer, square};
use crate::circles::search::Located;
use crate::{Budget, Result};

/// A longer formula helps no reader.
const LONGEST: usize = 400;

/// A value that varies with the parameters.
pub(super) struct Branch<'a> {
    /// In `t` and the parameters.
    pub(super) ring: &'a Ring<Rationals>,
    /// Their numbers in the system.
    pub(super) variables: &'a [usize],
    pub(super) sample: &'a Located,
    pub(super) given: &'a Located,
    pub(super) budget: &'a Budget,
}

/// A number times powers of irreducible polynomials, each of which is positive at the sample.
#[derive(Clone)]
struct Product {
    number: BigRational,
    powers: IndexMap<Poly, i64>,
}

impl Product {
    fn over(&self, divisor: &Self) -> Self {
        let mut powers = self.powers.clone();
        divisor.powers.iter().for_each(|(f, power)| *powers.entry(f.clone()).or_default() -= power);
        Self { number: &self.number / &divisor.number, powers }
    }

    /// The greatest common divisor, with the sign of this one.
    fn common(&self, other: &Self) -> Self {
        let (a, b) = (&self.number, &other.number);
        let size = BigRational::new(a.numer().gcd(b.numer()), a.denom().lcm(b.denom()));
        let shared = self
            .powers
            .iter()
            .filter_map(|(f, &own)| Some((f.clone(), own.min(*other.powers.get(f)?))));
        Self { number: size * a.signum(), powers: shared.collect() }
    }

    /// `(a, b)` such that this is `a^2 b`.
    fn without_squares(&self) -> (Self, Self) {
        let (root, rest) = split_square(self.number.numer() * self.number.denom());
        let part = |of: fn(i64) -> i64| {
            self.powers.iter().map(|(f, &power)| (f.clone(), of(power))).collect()
        };
        let outside = BigRational::new(root, self.number.denom().clone());
        (
            Self { number: outside, powers: part(|n| n / 2) },
            Self { number: rest.into(), powers: part(|n| n % 2) },
        )
    }
}

impl Branch<'_> {
    /// `f` in the ring of `t` and the parameters.
    pub(super) fn local(&self, f: &Poly) -> Poly {
        self.ring
            .renamed(f, |v| self.variables.iter().position(|&other| other == v).unwrap_or_default())
    }

    pub(super) fn closed_form(&self, f: &Poly) -> Result<Option<String>> {
        let t = self.variables[0];
        let coefficient = |power| split(f, t, power).0;
        let form = match degree_in(f, t) {
            1 => Some(self.linear(&coefficient(1), &coefficient(0))?),
            2 => Some(self.quadratic([2, 1, 0].map(coefficient), &RING.variable(t))?),
            _ if f.variables().len() <= 2
                && let Some(form) = self.proportional(f)? =>
            {
                Some(form)
            }
            4 if coefficient(1).is_zero() && coefficient(3).is_zero() => {
                let squared = self.quadratic(
                    [4, 2, 0].map(coefficient),
                    &square(&RING.variable(t), self.budget)?,
                )?;
                let sign = if self.sample.sign(&RING.variable(t), self.budget)?.is_lt() {
                    "-"
                } else {
                    ""
                };
                Some(format!("{sign}sqrt({squared})"))
            }
            _ => None,
        };
        Ok(form.filter(|form| form.len() <= LONGEST))
    }

    fn linear(&self, slope: &Poly, constant: &Poly) -> Result<String> {
        if constant.is_zero() {
            return Ok("0".into());
        }
        Ok(self.show(&self.factored(&RING.neg(constant))?.over(&self.factored(slope)?), None, None))
    }

    /// Of the usual formula and the one with the root below the line, the shorter that has a value
    /// at the given parameters.
    fn quadratic(&self, [a, b, c]: [Poly; 3], unknown: &Poly) -> Result<String> {
        let times = |f: &Poly, g: &Poly| RING.mul(f, g, self.budget);
        let (twice_a, twice_c) = (times(&integer(2), &a)?, times(&integer(2), &c)?);
        let discriminant = RING.sub(&square(&b, self.budget)?, &times(&twice_a, &twice_c)?);
        let (mut outside, inside) = self.factored(&discriminant)?.without_squares();
        // 2 a t + b is the root of the discriminant that belongs to this branch.
        if self.sample.sign(&RING.add(&times(&twice_a, unknown)?, &b), self.budget)?.is_lt() {
            outside.number = -outside.number;
        }
        let root = format!("sqrt({})", bare(&self.show(&inside, None, None)));
        let (twice_a, twice_c) = (self.factored(&twice_a)?, self.factored(&twice_c)?);
        if b.is_zero() {
            return Ok(self.show(&outside.over(&twice_a), Some(&root), None));
        }
        let middle = self.factored(&RING.neg(&b))?;
        let common = middle.common(&outside);
        let sum = |sign: i32| {
            let mut factor = outside.over(&common);
            factor.number *= BigRational::from_integer(sign.into());
            let plain = self.show(&middle.over(&common), None, None);
            let plain = bare(&plain);
            format!("({plain} + {})", self.show(&factor, Some(&root), None)).replace("+ -", "- ")
        };
        let forms = [
            (&a, self.show(&common.over(&twice_a), Some(&sum(1)), None)),
            (&c, self.show(&twice_c.over(&common), None, Some(&sum(-1)))),
        ];
        let mut ranked = Vec::new();
        for (place, (divisor, form)) in forms.into_iter().enumerate() {
            // The usual form is kept unless the other is clearly shorter.
            ranked.push((
                self.given.sign(divisor, self.budget)?.is_eq(),
                form.len() + 6 * place,
                form,
            ));
        }
        Ok(ranked.into_iter().min().map(|(.., form)| form).unwrap_or_default())
    }

    fn proportional(&self, f: &Poly) -> Result<Option<String>> {
        let (t, degree) = (self.variables[0], degree_in(f, self.variables[0]));
        let parameter = f.variables().into_iter().find(|&v| v != t).unwrap_or(self.variables[1]);
        let exponent = degree_in(f, parameter) / degree;
        let is_balanced =
            |m: &Monomial| m.exponent(parameter) == exponent * (degree - m.exponent(t));
        if !f.terms().iter().all(|term| is_balanced(&term.monomial)) {
            return Ok(None);
        }
        let power = RING.pow(&RING.variable(parameter), exponent, self.budget)?;
        let ratio = Fraction { numerator: RING.variable(t), denominator: Some(power.clone()) };
        let form = self.sample.value(&ratio, self.budget)?.closed_form(self.budget)?;
        Ok(form.map(|form| match exponent {
            0 => form.to_string(),
            _ => product_of(&self.ring.show(&self.local(&power)), form.to_string()),
        }))
    }

    fn factored(&self, f: &Poly) -> Result<Product> {
        let lead =
            |f: &Poly| f.leading_term().map(|term| term.coefficient.clone()).unwrap_or_default();
        let mut product = Product { number: lead(f), powers: IndexMap::new() };
        for (factor, power) in RING.factor(f, self.budget)? {
            let factor = if self.sample.sign(&factor, self.budget)?.is_lt() {
                RING.neg(&factor)
            } else {
                factor
            };
            product.number /= Pow::pow(lead(&factor), power);
            product.powers.insert(factor, power.into());
        }
        Ok(product)
    }

    /// With one more factor above the line or below it.
    fn show(&self, product: &Product, above: Option<&str>, below: Option<&str>) -> String {
        let mut powers: Vec<_> =
            product.powers.iter().map(|(f, &n)| (f.terms().len(), self.sum(f), n)).collect();
        powers.arrange_by(Ord::cmp);
        let side = |number: String, sign: i64, more: Option<&str>| {
            let own = powers.iter().filter(|(.., n)| n.signum() == sign).map(|(terms, text, n)| {
                let base = if *terms > 1 { format!("({text})") } else { text.clone() };
                if n.abs() > 1 { format!("{base}^{}", n.abs()) } else { base }
            });
            let number = (number != "1").then_some(number);
            number.into_iter().chain(own).chain(more.map(String::from)).collect::<Vec<_>>()
        };
        let top = side(product.number.numer().abs().to_string(), 1, above);
        let top = if top.is_empty() { "1".into() } else { top.join("*") };
        let sign = if product.number.is_negative() { "-" } else { "" };
        match &side(product.number.denom().to_string(), -1, below)[..] {
            [] => format!("{sign}{top}"),
            [only] => format!("{sign}{top}/{only}"),
            several => format!("{sign}{top}/({})", several.join("*")),
        }
    }

    /// With a positive term first.
    fn sum(&self, f: &Poly) -> String {
        let (ring, f) = (self.ring.with_order(Order::DegLex), self.local(f));
        let mut terms = ring.adopt(&f).into_terms();
        terms.arrange_by_key(|term| term.coefficient.is_negative());
        let shown = terms
            .into_iter()
            .map(|term| ring.show(&ring.polynomial([(term.coefficient, term.monomial)])));
        shown.collect::<Vec<_>>().join(" + ").replace("+ -", "- ")
    }
}

/// Without brackets round the whole.
fn bare(text: &str) -> &str {
    let inner = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    inner.filter(|inner| !inner.contains(')')).unwrap_or(text)
}

/// `factor*form`, with the brackets that it needs.
fn product_of(factor: &str, form: String) -> String {
    let mut depth = 0;
    let is_sum = form.chars().any(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && matches!(c, '+' | '-')
    });
    if is_sum { format!("{factor}*({form})") } else { format!("{factor}*{form}") }
}

pub(super) fn times_pi(form: String, power: i64) -> String {
    match power {
        0 => form,
        _ if power.is_one() => product_of("pi", form),
        _ => product_of(&format!("pi^({power})"), form),
    }
}

//! Sums of integer multiples of roots and cosines: how they are written, and how large they are.

use crate::algebra::integer::IBig;
use crate::algebra::integer::ops::Abs;
use crate::algebra::real::{Interval, RealNumber};
use crate::algebra::univariate::big::{bits, gcd, is_negative};
use crate::arrange::Arrange;
use crate::{Budget, Result};

/// Powers of numbers up to this are taken out of a root.
const TRIAL_DIVISORS: u32 = 1000;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Atom {
    One,
    /// The square root of a positive integer, times `i`.
    Imaginary(IBig),
    /// The real root of this order, which is positive if the order is even.
    Root(usize, Sum),
    /// `cos(pi k / n)` for `(k, n)` in lowest terms with `0 < 2 k < n`, and twice its value. It
    /// never stands under a root.
    Cosine((u32, u32), RealNumber),
}

/// No coefficient is zero, and no atom occurs twice.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub(super) struct Sum(Vec<(IBig, Atom)>);

impl Sum {
    /// Collects like terms. Integers come first, then roots of integers, then the rest as given.
    pub(super) fn new(terms: impl IntoIterator<Item = (IBig, Atom)>) -> Self {
        let mut collected: Vec<(IBig, Atom)> = Vec::new();
        for (c, atom) in terms {
            match collected.iter_mut().find(|(_, other)| *other == atom) {
                Some((sum, _)) => *sum += c,
                None => collected.push((c, atom)),
            }
        }
        collected.retain(|(c, _)| !c.is_zero());
        collected.arrange_by_key(|(_, atom)| match atom {
            Atom::One => (false, None),
            Atom::Root(_, radicand) => {
                (radicand.as_integer().is_none(), radicand.as_integer().cloned())
            }
            _ => (true, None),
        });
        Self(collected)
    }

    pub(super) fn integer(value: IBig) -> Self {
        Self::new([(value, Atom::One)])
    }

    pub(super) fn terms(&self) -> &[(IBig, Atom)] {
        &self.0
    }

    pub(super) fn as_integer(&self) -> Option<&IBig> {
        if let [(value, Atom::One)] = &self.0[..] { Some(value) } else { None }
    }

    pub(super) fn content(&self) -> IBig {
        self.0.iter().fold(IBig::ZERO, |all, (c, _)| gcd(&all, c))
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self::new(self.0.into_iter().chain(other.0))
    }

    pub(super) fn times(&self, factor: &IBig) -> Self {
        Self::new(self.0.iter().map(|(c, atom)| (c * factor, atom.clone())))
    }

    /// `divisor` must divide the content.
    pub(super) fn divided(&self, divisor: &IBig) -> Self {
        Self::new(self.0.iter().map(|(c, atom)| (c / divisor, atom.clone())))
    }

    /// The real root, with small powers and a sign taken out of it.
    pub(super) fn root(&self, order: usize) -> Self {
        let Some((first, _)) = self.0.first() else { return Self::default() };
        let mut outside = if order % 2 == 1 { first.signum() } else { IBig::ONE };
        let mut content = self.content();
        for divisor in (2..=TRIAL_DIVISORS).map(IBig::from) {
            let power = divisor.pow(order);
            if power > content {
                break;
            }
            while (&content % &power).is_zero() {
                content /= &power;
                outside *= &divisor;
            }
        }
        let inside = self.divided(&outside.pow(order));
        let is_one = inside.as_integer().is_some_and(IBig::is_one);
        Self::new([(outside, if is_one { Atom::One } else { Atom::Root(order, inside) })])
    }

    /// An interval round the value; `None` unless it is seen to be real.
    pub(super) fn enclose(&self, bits: usize, budget: &Budget) -> Result<Option<Interval>> {
        budget.check()?;
        let integer = |value: &IBig| Interval::integer(value, bits);
        let mut sum = integer(&IBig::ZERO);
        for (c, atom) in &self.0 {
            let value = match atom {
                Atom::One => Some(integer(&IBig::ONE)),
                Atom::Imaginary(_) => None,
                Atom::Root(order, radicand) => {
                    radicand.enclose(bits, budget)?.and_then(|x| x.root(*order))
                }
                Atom::Cosine(_, twice) => {
                    twice.enclose(bits, budget)?.checked_div(&integer(&2.into()))
                }
            };
            let Some(value) = value else { return Ok(None) };
            sum = &sum + &(&integer(c) * &value);
        }
        Ok(Some(sum))
    }

    /// Every conjugate of the value is below two to this power in size.
    pub(super) fn conjugate_bits(&self) -> usize {
        let of_atom = |atom: &Atom| match atom {
            Atom::One | Atom::Cosine(..) => 0,
            Atom::Imaginary(square) => bits(square),
            Atom::Root(order, radicand) => radicand.conjugate_bits().div_ceil(*order),
        };
        bits(&self.0.iter().map(|(c, atom)| c.abs() << of_atom(atom)).sum())
    }

    /// A bound on the degree of a field that holds these sums.
    pub(super) fn field_degree(sums: [&Self; 2]) -> usize {
        let (mut pending, mut seen, mut degree) = (sums.to_vec(), Vec::new(), 1);
        while let Some(sum) = pending.pop() {
            for (_, atom) in &sum.0 {
                if seen.contains(&atom) {
                    continue;
                }
                seen.push(atom);
                degree *= match atom {
                    Atom::One => 1,
                    Atom::Imaginary(_) => 2,
                    Atom::Cosine(_, twice) => twice.minimal().degree(),
                    Atom::Root(order, radicand) => {
                        pending.push(radicand);
                        *order
                    }
                };
            }
        }
        degree
    }

    pub(super) fn text(&self) -> String {
        self.written("*", &|atom| match atom {
            Atom::One => String::new(),
            Atom::Imaginary(square) if square.is_one() => "i".into(),
            Atom::Imaginary(square) => format!("sqrt({square})*i"),
            Atom::Root(2, radicand) => format!("sqrt({})", radicand.text()),
            Atom::Root(3, radicand) => format!("cbrt({})", radicand.text()),
            Atom::Root(order, radicand) => match radicand.as_integer() {
                Some(integer) => format!("{integer}^(1/{order})"),
                None => format!("({})^(1/{order})", radicand.text()),
            },
            Atom::Cosine(angle, _) => match simplest(*angle) {
                (function, 1, n) => format!("{function}(pi/{n})"),
                (function, k, n) => format!("{function}({k}*pi/{n})"),
            },
        })
    }

    pub(super) fn latex(&self) -> String {
        self.written("", &|atom| match atom {
            Atom::One => String::new(),
            Atom::Imaginary(square) if square.is_one() => "i".into(),
            Atom::Imaginary(square) => format!("\\sqrt{{{square}}}i"),
            Atom::Root(2, radicand) => format!("\\sqrt{{{}}}", radicand.latex()),
            Atom::Root(order, radicand) => format!("\\sqrt[{order}]{{{}}}", radicand.latex()),
            Atom::Cosine(angle, _) => match simplest(*angle) {
                (function, 1, n) => format!("\\{function}\\frac{{\\pi}}{{{n}}}"),
                (function, k, n) => format!("\\{function}\\frac{{{k}\\pi}}{{{n}}}"),
            },
        })
    }

    fn written(&self, times: &str, symbol: &dyn Fn(&Atom) -> String) -> String {
        let mut text = String::new();
        for (coefficient, atom) in &self.0 {
            text += match (text.is_empty(), is_negative(coefficient)) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            };
            text += &match coefficient.abs() {
                size if *atom == Atom::One => size.to_string(),
                size if size.is_one() => symbol(atom),
                size => format!("{size}{times}{}", symbol(atom)),
            };
        }
        if text.is_empty() { "0".into() } else { text }
    }
}

/// `cos(pi k / n)`, or the sine of the complement if that has a smaller denominator or numerator.
fn simplest((k, n): (u32, u32)) -> (&'static str, u32, u32) {
    let common = num_integer::gcd(n - 2 * k, 2 * n);
    let (other_k, other_n) = ((n - 2 * k) / common, 2 * n / common);
    if (other_n, other_k) < (n, k) { ("sin", other_k, other_n) } else { ("cos", k, n) }
}

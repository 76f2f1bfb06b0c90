//! Algebraic numbers as JSON, text and LaTeX.

use std::io::{self, Write};
use std::sync::{Arc, Mutex};

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;
use serde::{Serialize, Serializer};
use unicode_width::UnicodeWidthStr;

use super::Page;
use crate::algebra::print::Notation;
use crate::algebra::real::{ClosedForm, ComplexNumber, Interval, RealNumber};
use crate::algebra::univariate::IntPoly;
use crate::threads::locked;
use crate::{Budget, InputError, Result};

/// Significant digits, unless a request asks for others.
pub(crate) const DIGITS: usize = 20;
const MOST_DIGITS: usize = 1_000_000;
/// Text gives only the degree of a minimal polynomial that is longer than this.
const LONGEST_POLYNOMIAL: usize = 600;

/// Refuses a number of significant digits that cannot be given.
pub(crate) fn check_digits(digits: usize) -> Result<(), InputError> {
    if (1..=MOST_DIGITS).contains(&digits) {
        return Ok(());
    }
    Err(InputError::new(format!("--digits is {digits}"))
        .with_fix(format!("give a whole number from 1 up to the limit of {MOST_DIGITS}")))
}

/// A number that is ready to print. It serialises to the interface's JSON number.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Shown {
    /// For a number that is not real, its real part.
    decimal: String,
    minpoly: Option<Coefficients>,
    interval: [String; 2],
    exact: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    imaginary: Option<Imaginary>,
    #[serde(skip)]
    latex: Option<String>,
    /// Whether `decimal` is the number itself.
    #[serde(skip)]
    terminates: bool,
}

/// In decimal, highest degree first.
#[derive(Debug, Clone)]
struct Coefficients(Arc<[String]>);

impl Serialize for Coefficients {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

/// The minimal polynomials that have been written out. Conjugates share one, which can be long.
#[derive(Default)]
pub(crate) struct Written(Mutex<FxHashMap<Arc<IntPoly>, Coefficients>>);

impl Written {
    fn of(&self, minimal: &Arc<IntPoly>) -> Coefficients {
        let write =
            || Coefficients(minimal.coefficients().iter().rev().map(ToString::to_string).collect());
        locked(&self.0).entry(minimal.clone()).or_insert_with(write).clone()
    }
}

#[derive(Debug, Clone, Serialize)]
struct Imaginary {
    decimal: String,
    interval: [String; 2],
}

fn ends((low, high): (BigRational, BigRational)) -> [String; 2] {
    [low.to_string(), high.to_string()]
}

/// Whether a fraction is a decimal of at most this many significant digits.
fn terminates(value: &BigRational, digits: usize) -> bool {
    let places = value.denom().bits() as u32;
    let scaled = value.abs() * num_bigint::BigInt::from(10).pow(places);
    value.is_zero()
        || scaled.denom().is_one() && scaled.to_string().trim_end_matches('0').len() <= digits
}

impl Shown {
    pub(crate) fn new(number: &RealNumber, digits: usize, budget: &Budget) -> Result<Self> {
        Self::real(number, digits, &Written::default(), budget)
    }

    /// As [`new`](Self::new), for one of many numbers.
    pub(crate) fn real(
        number: &RealNumber,
        digits: usize,
        written: &Written,
        budget: &Budget,
    ) -> Result<Self> {
        let shown = Self {
            decimal: number.decimal(digits, budget)?,
            interval: ends(number.isolating_interval()),
            terminates: number.as_rational().is_some_and(|value| terminates(value, digits)),
            minpoly: None,
            exact: None,
            imaginary: None,
            latex: None,
        };
        Ok(shown.with_algebra(written.of(number.minimal()), number.closed_form(budget)?))
    }

    /// A number of which only an interval is known, at least as narrow as the digits.
    pub(crate) fn approximate(interval: &Interval, digits: usize) -> Self {
        Self {
            decimal: interval.decimal(digits),
            interval: ends(interval.ends()),
            terminates: interval.magnitude().is_none(),
            minpoly: None,
            exact: None,
            imaginary: None,
            latex: None,
        }
    }

    /// With a closed form that is not algebraic, such as `16*pi`, in text and in LaTeX.
    pub(crate) fn with_form(self, form: Option<[String; 2]>) -> Self {
        let (exact, latex) = form.map(Into::into).unzip();
        Self { exact, latex, ..self }
    }

    pub(crate) fn complex(number: &ComplexNumber, digits: usize, written: &Written) -> Self {
        let Self { decimal, interval, .. } = Self::approximate(&number.enclosure.im, digits);
        let imaginary = Some(Imaginary { decimal, interval });
        Self { imaginary, terminates: false, ..Self::approximate(&number.enclosure.re, digits) }
            .with_algebra(written.of(&number.minimal), number.closed_form())
    }

    fn with_algebra(self, minimal: Coefficients, form: Option<ClosedForm>) -> Self {
        Self {
            minpoly: Some(minimal),
            exact: form.as_ref().map(ToString::to_string),
            latex: form.as_ref().map(ClosedForm::latex),
            ..self
        }
    }

    /// What follows the name, such as `= sqrt(2) ≈ 1.414`.
    pub(crate) fn statement(&self, latex: bool) -> String {
        let exact = if latex { &self.latex } else { &self.exact };
        let relation = match (self.terminates, latex) {
            (true, _) => "=",
            (false, true) => r"\approx",
            (false, false) => "≈",
        };
        let decimal = self.digits(latex);
        match exact {
            Some(exact) if *exact != decimal => format!("= {exact} {relation} {decimal}"),
            _ => format!("{relation} {decimal}"),
        }
    }

    fn digits(&self, latex: bool) -> String {
        let part = |decimal: &str| match decimal.split_once('e') {
            Some((digits, exponent)) if latex => format!(r"{digits} \cdot 10^{{{exponent}}}"),
            _ => decimal.to_owned(),
        };
        let Some(Imaginary { decimal, .. }) = &self.imaginary else { return part(&self.decimal) };
        let unit = if latex { r"\,i" } else { "*i" };
        match decimal.strip_prefix('-') {
            _ if self.decimal == "0" => format!("{}{unit}", part(decimal)),
            Some(size) => format!("{} - {}{unit}", part(&self.decimal), part(size)),
            None => format!("{} + {}{unit}", part(&self.decimal), part(decimal)),
        }
    }

    /// Words on the minimal polynomial of an irrational number.
    fn root_of(&self, unknown: &str, latex: bool) -> Option<String> {
        let Coefficients(coefficients) = self.minpoly.as_ref().filter(|all| all.0.len() > 2)?;
        let mut text = String::new();
        for (degree, coefficient) in
            coefficients.iter().rev().enumerate().rev().filter(|(_, c)| *c != "0")
        {
            let size = coefficient.trim_start_matches('-');
            if !text.is_empty() {
                text += if size == coefficient { " + " } else { " - " };
            }
            if degree == 0 || size != "1" {
                text += size;
                text += if degree == 0 || latex { "" } else { "*" };
            }
            text += &match degree {
                0 => String::new(),
                1 => unknown.to_owned(),
                _ if latex => format!("{unknown}^{{{degree}}}"),
                _ => format!("{unknown}^{degree}"),
            };
        }
        let degree = coefficients.len() - 1;
        Some(match (text.len() > LONGEST_POLYNOMIAL, latex) {
            (false, false) => format!("a root of {text}"),
            (false, true) => format!(r"\text{{a root of }} {text}"),
            (true, false) => format!("of degree {degree}; --json gives the minimal polynomial"),
            (true, true) => format!(r"\text{{of degree {degree}}}"),
        })
    }
}

/// Writes named numbers under one another, indented as text or as an `align*` environment.
pub(crate) fn write_values(
    page: &mut Page,
    values: &[(String, Shown)],
    latex: bool,
) -> io::Result<()> {
    if latex {
        return write_latex(page, values);
    }
    let width = values.iter().map(|(name, _)| name.width()).max().unwrap_or(0);
    for (name, shown) in values {
        let padding = " ".repeat(width - name.width());
        writeln!(page, "  {name}{padding} {}", shown.statement(false))?;
        let is_a_word = name.chars().all(|c| c.is_alphanumeric() || c == '_');
        if let Some(words) = shown.root_of(if is_a_word { name } else { "t" }, false) {
            writeln!(page, "  {:width$}   {words}", "")?;
        }
    }
    Ok(())
}

fn write_latex(page: &mut Page, values: &[(String, Shown)]) -> io::Result<()> {
    let lines = values.iter().map(|(name, shown)| {
        let line = format!("  {} &{}", Notation::Latex.name(name), shown.statement(true));
        match shown.root_of("t", true).filter(|_| shown.latex.is_none()) {
            Some(words) => format!("{line} \\\\\n  &\\qquad {words}"),
            None => line,
        }
    });
    let body = lines.collect::<Vec<_>>().join(" \\\\\n");
    writeln!(page, "\\begin{{align*}}\n{body}\n\\end{{align*}}")
}

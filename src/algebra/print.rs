//! Polynomials as text or as LaTeX: expanded, largest term first.

use std::fmt::Write;

use num_bigint::BigUint;
use num_traits::{One, Signed};

use super::integer::to_ubig;
use super::{Field, Monomial, Number, Polynomial, Ring};

impl<F: Field> Ring<F> {
    /// `f` as text, such as `x^2*y - 3/4*x + 1`. Residues are shown by their value nearest to zero.
    pub fn show(&self, f: &Polynomial<F>) -> String {
        let mut text = String::new();
        write_sum(&mut text, self.field(), f, Notation::Plain, |text, monomial| {
            write_monomial(text, self.variables(), monomial, Notation::Plain);
        });
        text
    }

    pub(crate) fn show_monomial(&self, monomial: &Monomial) -> String {
        let mut text = String::new();
        write_monomial(&mut text, self.variables(), monomial, Notation::Plain);
        text
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notation {
    Plain,
    /// For math mode.
    Latex,
}

impl Notation {
    /// The sign of a product.
    pub(crate) fn times(self) -> char {
        match self {
            Self::Plain => '*',
            Self::Latex => ' ',
        }
    }

    /// A variable's name.
    pub(crate) fn name(self, name: &str) -> String {
        match self {
            Self::Plain => name.into(),
            Self::Latex => super::latex::name(name),
        }
    }
}

/// Prints many polynomials of one ring.
pub(crate) struct Printer<F: Field> {
    field: F,
    names: Vec<String>,
    notation: Notation,
}

impl<F: Field> Printer<F> {
    pub(crate) fn new(ring: &Ring<F>, notation: Notation) -> Self {
        let names = ring.variables().iter().map(|name| notation.name(name)).collect();
        Self { field: ring.field(), names, notation }
    }

    pub(crate) fn polynomial(&self, f: &Polynomial<F>) -> String {
        let mut text = String::new();
        write_sum(&mut text, self.field, f, self.notation, |text, monomial| {
            write_monomial(text, &self.names, monomial, self.notation);
        });
        text
    }

    pub(crate) fn monomial(&self, monomial: &Monomial) -> String {
        let mut text = String::new();
        write_monomial(&mut text, &self.names, monomial, self.notation);
        text
    }
}

fn write_sum<F: Field>(
    text: &mut String,
    field: F,
    f: &Polynomial<F>,
    notation: Notation,
    mut write_monomial: impl FnMut(&mut String, &Monomial),
) {
    if f.is_zero() {
        text.push('0');
    }
    let prime = field.characteristic();
    for (index, term) in f.terms().iter().enumerate() {
        let number = Number::of::<F>(&term.coefficient);
        let (negative, unit) = match number {
            Number::Residue(residue) => (residue > prime / 2, residue == 1 || residue == prime - 1),
            Number::Fraction(q) => {
                (q.is_negative(), q.is_integer() && q.numer().magnitude().is_one())
            }
        };
        match index {
            0 => text.push_str(if negative { "-" } else { "" }),
            _ => text.push_str(if negative { " - " } else { " + " }),
        }
        if !unit {
            write_magnitude(text, number, prime, notation);
            if term.monomial.is_one() {
                continue;
            }
            text.push(notation.times());
        }
        write_monomial(text, &term.monomial);
    }
}

#[inline]
fn write_magnitude(text: &mut String, number: Number<'_>, prime: u32, notation: Notation) {
    match number {
        Number::Residue(residue) => {
            text.push_str(itoa::Buffer::new().format(residue.min(prime - residue)))
        }
        Number::Fraction(q) if q.is_integer() => write_integer(text, q.numer().magnitude()),
        Number::Fraction(q) => {
            let [open, bar, close] = match notation {
                Notation::Plain => ["", "/", ""],
                Notation::Latex => ["\\frac{", "}{", "}"],
            };
            text.push_str(open);
            write_integer(text, q.numer().magnitude());
            text.push_str(bar);
            write_integer(text, q.denom().magnitude());
            text.push_str(close);
        }
    }
}

fn write_integer(text: &mut String, value: &BigUint) {
    write!(text, "{}", to_ubig(value)).expect("a string takes any text");
}

fn write_monomial(text: &mut String, names: &[String], monomial: &Monomial, notation: Notation) {
    if monomial.is_one() {
        text.push('1');
    }
    for (index, (variable, exponent)) in monomial.powers().enumerate() {
        if index > 0 {
            text.push(notation.times());
        }
        text.push_str(&names[variable]);
        if exponent > 1 {
            let braces = notation == Notation::Latex;
            text.push_str(if braces { "^{" } else { "^" });
            text.push_str(itoa::Buffer::new().format(exponent));
            text.push_str(if braces { "}" } else { "" });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Order, PrimeField, Rationals};

    #[test]
    fn residues_are_shown_nearest_to_zero() {
        let show = |p, text| {
            let ring = Ring::new(PrimeField::new(p).unwrap(), ["x"], Order::Lex);
            ring.show(&ring.parse(text).unwrap())
        };
        assert_eq!(show(19, "18x^2 + 9x + 10"), "-x^2 + 9*x - 9");
        assert_eq!(show(2, "x - 1"), "x + 1");
    }

    #[test]
    fn names_stay_text_in_latex() {
        let ring = Ring::new(Rationals, ["x12", "lambda", "my_r"], Order::Lex);
        let f = ring.parse("x12^10*lambda - 3/4*my_r - 1").unwrap();
        let expected = r"x_{12}^{10} \lambda - \frac{3}{4} \textit{my\_r} - 1";
        assert_eq!(Printer::new(&ring, Notation::Latex).polynomial(&f), expected);
        assert_eq!(Notation::Latex.name(r"\a}$"), r"\textit{\textbackslash{}a\}\$}");
    }
}

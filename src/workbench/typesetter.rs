//! The pieces that the workbench's text is made of, in plain text or in LaTeX.

use crate::algebra::print::{Notation, Printer};
use crate::algebra::{Field, Monomial, Polynomial, Ring, Term};
use crate::threads;

const SHOWN_TOGETHER: usize = 8;
const TERMS_WORTH_A_THREAD: usize = 1000;

pub(super) struct Typesetter<F: Field> {
    pub(super) ring: Ring<F>,
    pub(super) notation: Notation,
    printer: Printer<F>,
    /// What the polynomials of a list are called, before their numbers.
    letter: String,
}

impl<F: Field> Typesetter<F> {
    pub(super) fn new(ring: &Ring<F>, notation: Notation) -> Self {
        let is_free = |letter: &&str| {
            let stems = ring.variables().iter().map(|name| name.trim_end_matches(char::is_numeric));
            stems.into_iter().all(|stem| stem != *letter)
        };
        let letter = ["g", "f", "p", "G"].into_iter().find(is_free).unwrap_or("generator").into();
        Self { ring: ring.clone(), notation, printer: Printer::new(ring, notation), letter }
    }

    pub(super) fn show(&self, f: &Polynomial<F>) -> String {
        self.printer.polynomial(f)
    }

    pub(super) fn list(&self, polynomials: &[Polynomial<F>]) -> Vec<String> {
        self.each(polynomials).collect()
    }

    /// The texts, made a few at a time on all threads: together they can be very long.
    pub(super) fn each(&self, polynomials: &[Polynomial<F>]) -> impl Iterator<Item = String> {
        polynomials.chunks(SHOWN_TOGETHER).flat_map(|some| {
            let terms: usize = some.iter().map(|f| f.terms().len()).sum();
            let threads = threads::available_if(terms >= TERMS_WORTH_A_THREAD);
            threads::map_on(threads, some, |f| self.show(f))
        })
    }

    pub(super) fn monomial(&self, monomial: &Monomial) -> String {
        self.printer.monomial(monomial)
    }

    /// The name of the polynomial at a position: `g1` for the first.
    pub(super) fn name(&self, index: usize) -> String {
        self.notation.name(&format!("{}{}", self.letter, index + 1))
    }

    /// A formula within a sentence.
    pub(super) fn math(&self, formula: impl AsRef<str>) -> String {
        let dollar = if self.notation == Notation::Latex { "$" } else { "" };
        format!("{dollar}{}{dollar}", formula.as_ref())
    }

    /// `g1 = x^2 - y`.
    pub(super) fn definition(&self, index: usize, f: &Polynomial<F>) -> String {
        self.math(format!("{} = {}", self.name(index), self.show(f)))
    }

    /// `S(g1, g2)`.
    pub(super) fn pair(&self, first: usize, second: usize) -> String {
        format!("S({}, {})", self.name(first), self.name(second))
    }

    /// `(x + 1)*g1 - y*g3`: each factor times the polynomial at its position.
    pub(super) fn combination<'f>(
        &self,
        factors: impl IntoIterator<Item = (usize, &'f Polynomial<F>)>,
    ) -> String {
        let mut sum = String::new();
        for (index, factor) in factors.into_iter().filter(|(_, factor)| !factor.is_zero()) {
            let (factor, times) = (self.factor(factor), self.notation.times());
            let (negative, size) = (factor.starts_with('-'), factor.trim_start_matches('-'));
            sum += match (sum.is_empty(), negative) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            if size != "1" {
                sum += &format!("{size}{times}");
            }
            sum += &self.name(index);
        }
        if sum.is_empty() { "0".into() } else { sum }
    }

    /// `a*g1 - b*g2`, for the factors of an S-polynomial.
    pub(super) fn difference(
        &self,
        [first, second]: [usize; 2],
        (a, b): (Term<F>, Term<F>),
    ) -> String {
        let [a, b] = [a, b].map(|term| Polynomial::from_sorted(vec![term]));
        self.combination([(first, &a), (second, &self.ring.neg(&b))])
    }

    /// `f`, in brackets if it is a sum.
    pub(super) fn factor(&self, f: &Polynomial<F>) -> String {
        if f.terms().len() > 1 { format!("({})", self.show(f)) } else { self.show(f) }
    }

    /// `Q`, or `GF(19)`.
    pub(super) fn field(&self) -> String {
        match (self.ring.field().characteristic(), self.notation) {
            (0, Notation::Plain) => "Q".into(),
            (0, Notation::Latex) => "\\mathbf{Q}".into(),
            (prime, Notation::Plain) => format!("GF({prime})"),
            (prime, Notation::Latex) => format!("\\mathrm{{GF}}({prime})"),
        }
    }

    /// `over Q, in lex order with x > y`.
    pub(super) fn setting(&self) -> String {
        let names: Vec<_> =
            self.ring.variables().iter().map(|name| self.notation.name(name)).collect();
        let with = if names.len() > 1 {
            format!(" with {}", self.math(names.join(" > ")))
        } else {
            String::new()
        };
        format!("over {}, in {} order{with}", self.math(self.field()), self.ring.order())
    }
}

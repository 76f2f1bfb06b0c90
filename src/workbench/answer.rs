//! A basis as JSON, as LaTeX, or as text that is itself a valid input.

use std::io::{self, Write};

use serde::{Serialize, Serializer};
use serde_json::{Map, Value};

use super::Form;
use super::typesetter::Typesetter;
use crate::Error;
use crate::algebra::print::Notation;
use crate::algebra::{Field, Polynomial};
use crate::groebner::Certainty;
use crate::report::Page;
use crate::report::{Failure, Layout};
use crate::text::counted;

pub(super) struct Answer<'a, F: Field> {
    pub(super) setter: &'a Typesetter<F>,
    pub(super) polynomials: &'a [Polynomial<F>],
    pub(super) form: Form,
    pub(super) certainty: Certainty,
}

#[derive(Serialize)]
struct Json<'a, B> {
    variables: &'a [String],
    characteristic: u32,
    order: String,
    basis: Option<B>,
    certainty: Option<String>,
    #[serde(flatten)]
    more: Map<String, Value>,
}

impl<'a, B> Json<'a, B> {
    fn new<F: Field>(
        setter: &'a Typesetter<F>,
        basis: Option<B>,
        more: Map<String, Value>,
    ) -> Self {
        let ring = &setter.ring;
        let (characteristic, order) = (ring.field().characteristic(), ring.order().to_string());
        Self { variables: ring.variables(), characteristic, order, basis, certainty: None, more }
    }
}

/// The members.
impl<F: Field> Serialize for Answer<'_, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.setter.each(self.polynomials))
    }
}

impl<F: Field> Answer<'_, F> {
    /// `more` holds further fields of the JSON.
    pub(super) fn show(&self, more: &Map<String, Value>, page: &mut Page) -> io::Result<()> {
        page.show(|layout, page| match layout {
            Layout::Json => {
                let certainty = Some(self.certainty.to_string());
                page.json(&Json { certainty, ..Json::new(self.setter, Some(self), more.clone()) })
            }
            Layout::Text => self.text(page),
        })
    }

    fn text(&self, out: &mut Page) -> io::Result<()> {
        let (setter, ring) = (self.setter, &self.setter.ring);
        out.mark_headline();
        if setter.notation == Notation::Latex {
            return self.latex(out);
        }
        let size = match self.polynomials.len() {
            0 => "empty, as the ideal is zero".into(),
            count => counted(count, "polynomial", "polynomials"),
        };
        let certainty = match self.certainty {
            Certainty::Proved => "proved",
            _ => "probable; --certify proves it",
        };
        writeln!(out, "# {}: {size} ({certainty})", self.title())?;
        if !ring.variables().is_empty() {
            writeln!(out, "variables: {}", ring.variables().join(", "))?;
        }
        writeln!(out, "field: {}\norder: {}", setter.field(), ring.order())?;
        setter.each(self.polynomials).try_for_each(|f| writeln!(out, "{f}"))
    }

    fn latex(&self, out: &mut Page) -> io::Result<()> {
        let title = self.title().replace('ö', "\\\"o");
        writeln!(
            out,
            "{title} {} ({}):\n\\begin{{align*}}",
            self.setter.setting(),
            self.certainty
        )?;
        if self.polynomials.is_empty() {
            writeln!(out, "  & \\emptyset")?;
        }
        for (number, f) in (1..).zip(self.polynomials) {
            let end = if number < self.polynomials.len() { ", \\\\" } else { "" };
            writeln!(out, "  & {}{end}", self.setter.show(f))?;
        }
        writeln!(out, "\\end{{align*}}")
    }

    fn title(&self) -> &'static str {
        match self.form {
            Form::Raw => "Gröbner basis",
            Form::Minimal => "Minimal Gröbner basis",
            Form::Reduced => "Reduced Gröbner basis",
        }
    }
}

/// The failure to report when no basis was reached. JSON still gets its line, with `basis` null.
pub(super) fn unfinished<F: Field>(
    error: Error,
    setter: &Typesetter<F>,
    page: &mut Page,
) -> Failure {
    let Error::Stopped(stop) = error else { return error.into() };
    let more = Map::from_iter([("status".into(), "unknown".into())]);
    let shown = page.show(|layout, page| match layout {
        Layout::Json => page.json(&Json::<()>::new(setter, None, more.clone())),
        Layout::Text => Ok(()),
    });
    if let Err(error) = shown {
        return error.into();
    }
    let mut easier = Vec::new();
    if setter.ring.order() != crate::algebra::Order::DegRevLex {
        easier.push("--order degrevlex, ");
    }
    if setter.ring.field().characteristic() == 0 {
        easier.push("a prime field such as `field: GF(32003)`, ");
    }
    let or = if easier.is_empty() { "" } else { "or " };
    Failure::stopped(
        stop,
        &format!(
            "no basis is known yet; try {}{or}a larger --timeout and --memory",
            easier.concat()
        ),
    )
}

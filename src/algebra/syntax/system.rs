//! Files of polynomial systems: free text, and msolve's `.ms`.

use std::str::FromStr;

use super::expand::Expander;
use super::expression::Relation;
use super::header::{self, Header};
use super::lower::Lowered;
use super::parser::{self, Layout, Parser};
use super::{lexer, names};
use crate::algebra::{Field, Order, PrimeField, Ring};
use crate::{Budget, InputError, Result};

const LARGEST_FILE: usize = 256 << 20;

/// The formats of a system, by the names that `--format` takes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Text,
    Msolve,
}

impl FromStr for Format {
    type Err = InputError;

    fn from_str(name: &str) -> Result<Self, InputError> {
        match name.to_ascii_lowercase().as_str() {
            "text" | "poly" => Ok(Self::Text),
            "msolve" | "ms" => Ok(Self::Msolve),
            _ => Err(InputError::new(format!("{name:?} is not a format of polynomial systems"))
                .with_fix("use text or msolve")),
        }
    }
}

/// A system as typed, not yet expanded.
#[derive(Debug, Clone)]
pub(crate) struct SystemFile {
    /// The largest first.
    pub(crate) variables: Vec<String>,
    /// `None` for Q.
    pub(crate) field: Option<PrimeField>,
    /// The file's own order, if it names one.
    pub(crate) order: Option<Order>,
    pub(crate) relations: Vec<Relation>,
}

impl SystemFile {
    /// Reads decoded text. With no `format`, it is recognised from the content.
    pub(crate) fn read(text: &str, format: Option<Format>, budget: &Budget) -> Result<Self> {
        if text.len() > LARGEST_FILE {
            let cause = format!("the file is past the limit of {} MiB", LARGEST_FILE >> 20);
            return Err(InputError::new(cause).into());
        }
        let format = format.map_or_else(|| recognise(text), Ok)?;
        let header = match format {
            Format::Text => Header::of_free_text(text)?,
            Format::Msolve => Header::of_msolve(text)?,
        };
        let body = header.blank_out(text);
        let mut tokens = lexer::tokens(&body, budget)?;
        let layout = match format {
            Format::Text => parser::unwrap_list(&mut tokens),
            Format::Msolve => Layout::Commas,
        };
        let relations = Parser::new(&tokens, layout, budget).relations()?;
        if relations.is_empty() {
            let error = InputError::new("the file has no polynomials").at_line(1);
            return Err(error.with_fix("write one equation a line, such as x^2 + y^2 = 1").into());
        }
        let variables =
            header.variables.map_or_else(|| names::infer_variables(&relations, budget), Ok)?;
        names::refuse_unclear_powers_of_ten(&tokens, &variables)?;
        Ok(Self { variables, field: header.field, order: header.order, relations })
    }

    /// The file's ring over `field`; `order` overrides the file's own.
    pub(crate) fn ring<F: Field>(&self, field: F, order: Option<Order>) -> Ring<F> {
        Ring::new(field, &self.variables, order.or(self.order).unwrap_or_default())
    }

    /// Refuses inequalities, which the generators of an ideal cannot express.
    pub(crate) fn require_equations(&self) -> Result<(), InputError> {
        self.relations.iter().try_for_each(Relation::require_equation)
    }

    /// Expands every relation in `ring`, which must have all the file's variables, in any order.
    pub(crate) fn lower<F: Field>(&self, ring: &Ring<F>, budget: &Budget) -> Result<Lowered<F>> {
        Expander::new(ring, budget).lower(&self.relations)
    }
}

fn recognise(text: &str) -> Result<Format, InputError> {
    if header::looks_like_msolve(text) {
        return Ok(Format::Msolve);
    }
    if header::starts_with_names(text) && text.trim_end().contains('\n') {
        let error = InputError::new("a first line of bare names is ambiguous").at_line(1);
        return Err(error.with_fix(
            "put `variables:` before them, or the characteristic on the next line as msolve does; \
             if they are equations, give `--format text`",
        ));
    }
    Ok(Format::Text)
}

//! Files of polynomial systems: free text in any of its dialects, and msolve's `.ms`.

use std::str::FromStr;

use super::dialects::script::Script;
use super::dialects::{self, margins, phcpack};
use super::doubts;
use super::expand::Expander;
use super::expression::{Place, Relation};
use super::header::{self, Header};
use super::lexer::Dialect;
use super::lower::Lowered;
use super::parser::Parser;
use super::variables::{PossibleUnit, SignOfUnit, undeclared_variables};
use crate::algebra::{Field, Order, PrimeField, Ring};
use crate::{Budget, InputError, Result};

const LARGEST_FILE: usize = 256 << 20;
/// A root of order n multiplies the number of complex solutions by n.
const HIGHEST_ROOT_ORDER: u32 = 1000;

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
    /// The variables `i` and `I`, where nothing declares them.
    pub(crate) possible_units: Vec<PossibleUnit>,
    /// Where the first absolute value is.
    pub(crate) absolute: Option<Place>,
}

/// A file taken apart, before its relations are read.
struct Source {
    dialect: Dialect,
    header: Header,
    /// With all else blanked out.
    body: String,
    counts: Option<phcpack::Counts>,
}

impl Source {
    fn of(text: &str, format: Option<Format>) -> Result<Self, InputError> {
        if format.map_or_else(|| recognise(text), Ok)? == Format::Msolve {
            let header = Header::of_msolve(text)?;
            return Ok(Self {
                dialect: Dialect::Msolve,
                body: header.blank_out(text),
                header,
                counts: None,
            });
        }
        let may_count = format.is_none() || text.contains(';');
        if let Some(counts) = may_count.then(|| phcpack::Counts::of(text)).transpose()?.flatten() {
            let text = counts.system(text)?;
            let mut header = Header::of_free_text(text)?;
            header.lines.push(counts.line);
            return Ok(Self {
                dialect: Dialect::Phcpack,
                body: header.blank_out(text),
                header,
                counts: Some(counts),
            });
        }
        let header = Header::of_free_text(text)?;
        let (body, declared) =
            (header.blank_out(text), header.variables.as_deref().unwrap_or_default());
        let mut body = margins::without_prompts(&body).unwrap_or(body);
        let dialect = dialects::recognise(&body, declared);
        if matches!(dialect, Dialect::Text | Dialect::Latex) {
            body = margins::without_labels(body, declared)?;
            header::refuse_unknown_keys(&body)?;
        }
        Ok(Self { dialect, header, body, counts: None })
    }
}

impl SystemFile {
    /// Reads decoded text. With no `format`, it is recognised from the content.
    pub(crate) fn read(text: &str, format: Option<Format>, budget: &Budget) -> Result<Self> {
        if text.len() > LARGEST_FILE {
            let cause = format!("the file is past the limit of {} MiB", LARGEST_FILE >> 20);
            return Err(InputError::new(cause).into());
        }
        let Source { dialect, header, body, counts } = Source::of(text, format)?;
        let mut parser =
            Parser::new(&body, dialect, header.variables.as_deref().unwrap_or_default(), budget);
        let script = match dialect {
            Dialect::Script | Dialect::Singular => Script::read(&mut parser)?,
            _ => Script { relations: parser.relations()?, ..Script::default() },
        };
        if script.relations.is_empty() {
            let error = InputError::new("the file has no polynomials").at_line(1);
            return Err(error.with_fix("write one equation a line, such as x^2 + y^2 = 1").into());
        }
        let usages = parser.usages;
        let declared = header.variables.as_ref().or(script.ring.variables.as_ref());
        let (variables, possible_units) = match declared {
            Some(variables) => (variables.clone(), Vec::new()),
            None => undeclared_variables(&script, &usages, dialect, budget)?,
        };
        doubts::refuse_unclear_powers_of_ten(&usages, &variables)?;
        if let Some(counts) = counts {
            counts.check(script.relations.len(), variables.len() - possible_units.len())?;
        }
        let (field, order) =
            (header.field.or(script.ring.field), header.order.or(script.ring.order));
        Ok(Self {
            variables,
            field,
            order,
            relations: script.relations,
            possible_units,
            absolute: usages.absolute,
        })
    }

    /// The file's ring over `field`; `order` overrides the file's own.
    pub(crate) fn ring<F: Field>(&self, field: F, order: Option<Order>) -> Ring<F> {
        Ring::new(field, &self.variables, order.or(self.order).unwrap_or_default())
    }

    /// Refuses a name that is surely the imaginary unit.
    pub(crate) fn require_real(&self) -> Result<(), InputError> {
        let unit = self.possible_units.iter().find(|unit| unit.sign == SignOfUnit::Certain);
        unit.map_or(Ok(()), |unit| Err(unit.refusal(&self.variables)))
    }

    /// Refuses inequalities and complex coefficients, which the generators of an ideal cannot express.
    pub(crate) fn require_equations(&self) -> Result<(), InputError> {
        self.require_real()?;
        self.relations.iter().try_for_each(Relation::require_equation)
    }

    /// Expands every relation in `ring`, which must have all the file's variables, in any order.
    pub(crate) fn lower<F: Field>(&self, ring: &Ring<F>, budget: &Budget) -> Result<Lowered<F>> {
        Expander::with_all_roots(ring, budget).lower(&self.relations)
    }

    /// As [`lower`](Self::lower) in the file's own ring. Each tree is freed once it is expanded,
    /// since a long file's trees take more room than its polynomials.
    pub(crate) fn into_lowered<F: Field>(self, field: F, budget: &Budget) -> Result<Lowered<F>> {
        Expander::with_all_roots(&self.ring(field, None), budget).lower(self.relations)
    }
}

impl<'a, F: Field> Expander<'a, F> {
    /// An expander that takes roots of any order, for a caller that heeds [`Lowered::root_orders`].
    pub(crate) fn with_all_roots(ring: &'a Ring<F>, budget: &'a Budget) -> Self {
        let mut expander = Self::new(ring, budget);
        expander.highest_order = HIGHEST_ROOT_ORDER;
        expander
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

//! JSON values as f-puzzles writes them, and the list of what was not understood.

use indexmap::IndexSet;
use serde_json::Value;

use crate::InputError;
use crate::sudoku::read::options::Options;
use crate::sudoku::read::place::{self, GREATEST_NUMBER};
use crate::text::quoted;

/// Whether a value says nothing, so that its key is harmless whatever it means.
pub(super) fn is_empty(value: &Value) -> bool {
    match value {
        Value::Null | Value::Bool(false) => true,
        Value::String(text) => text.trim().is_empty(),
        Value::Array(items) => items.is_empty(),
        Value::Object(fields) => fields.is_empty(),
        _ => false,
    }
}

pub(super) fn expected(wanted: &str, found: &Value) -> InputError {
    InputError::new(format!("expected {wanted}, found {}", quoted(&found.to_string())))
}

/// The same fault, said to lie in `place`.
pub(super) fn within(place: &str, fault: &InputError) -> InputError {
    let placed = InputError::new(format!("{place}: {}", fault.cause()));
    fault.fix().into_iter().fold(placed, InputError::with_fix)
}

/// The items of a list, which may be absent.
pub(super) fn list<'a>(value: Option<&'a Value>, wanted: &str) -> Result<&'a [Value], InputError> {
    match value.filter(|value| !is_empty(value)) {
        Some(value) => value.as_array().map(Vec::as_slice).ok_or_else(|| expected(wanted, value)),
        None => Ok(&[]),
    }
}

/// A whole number, in a string or not; `None` if it is absent or empty.
pub(super) fn number(value: Option<&Value>) -> Result<Option<i64>, InputError> {
    let Some(value) = value.filter(|value| !is_empty(value)) else { return Ok(None) };
    let whole = value.as_f64().filter(|number| number.fract() == 0.0).map(|number| number as i64);
    let number = whole.or_else(|| value.as_str()?.trim().parse().ok());
    match number.filter(|number| (0..=GREATEST_NUMBER).contains(number)) {
        None => Err(expected(&format!("a whole number from 0 to {GREATEST_NUMBER}"), value)),
        number => Ok(number),
    }
}

pub(super) fn numbers(value: Option<&Value>) -> Result<Vec<i64>, InputError> {
    list(value, "a list of digits")?
        .iter()
        .filter_map(|item| number(Some(item)).transpose())
        .collect()
}

pub(super) fn cell_name(value: Option<&Value>) -> Result<&str, InputError> {
    let value = value.unwrap_or(&Value::Null);
    value.as_str().ok_or_else(|| expected("a cell such as \"R1C1\"", value))
}

pub(super) fn cells(value: Option<&Value>, size: usize) -> Result<Vec<usize>, InputError> {
    let names = list(value, "a list of cells")?.iter();
    names.map(|name| place::cell(cell_name(Some(name))?, size)).collect()
}

/// The names of the rules that were not understood.
#[derive(Default)]
pub(super) struct Unknowns(IndexSet<String>);

impl Unknowns {
    pub(super) fn add(&mut self, name: &str) {
        self.0.insert(name.into());
    }

    /// Adds the fields of `object` that say something and are not `known`.
    pub(super) fn add_fields(&mut self, owner: &str, object: &Value, known: &dyn Fn(&str) -> bool) {
        for (field, value) in object.as_object().into_iter().flatten() {
            if !known(field) && !is_empty(value) {
                self.add(&format!("{owner}.{field}"));
            }
        }
    }

    /// The refusal, or the warning that takes its place.
    pub(super) fn verdict(self, options: &Options) -> Result<Option<String>, InputError> {
        options.leave_out(self.0.iter().map(String::as_str))
    }
}

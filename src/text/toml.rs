//! TOML values that know their place in the file, so that every complaint has a line.

use std::borrow::Cow;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::quoted;
use crate::error::nearest;
use crate::{Budget, InputError, Result};

const SIZE_LIMIT: usize = 64 << 20;
/// The parser's tokens, events and values take about this much for a byte of a dense file.
const MEMORY_PER_BYTE: usize = 50;

/// A parsed file.
pub(crate) struct Document<'a> {
    text: &'a str,
    root: Spanned<DeValue<'a>>,
}

/// A value of a [`Document`].
#[derive(Clone, Copy)]
pub(crate) struct TomlValue<'a> {
    text: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Document<'a> {
    pub(crate) fn parse(text: &'a str, budget: &Budget) -> Result<Self> {
        if text.len() > SIZE_LIMIT {
            let cause = format!("the file is past the limit of {} MiB for TOML", SIZE_LIMIT >> 20);
            return Err(InputError::new(cause).into());
        }
        budget.reserve(text.len() * MEMORY_PER_BYTE)?;
        let table = DeTable::parse(text).map_err(|error| syntax_error(text, &error))?;
        Ok(Self { text, root: Spanned::new(0..0, DeValue::Table(table.into_inner())) })
    }

    pub(crate) fn root(&self) -> TomlValue<'_> {
        TomlValue { text: self.text, value: &self.root }
    }
}

impl<'a> TomlValue<'a> {
    /// A complaint placed at this value.
    pub(crate) fn fault(self, cause: impl Into<String>) -> InputError {
        InputError::new(cause).at_offset(self.text, self.offset())
    }

    /// Where the value starts in the file.
    pub(crate) fn offset(self) -> usize {
        self.value.span().start
    }

    /// The complaint that this value is not `wanted`, such as "a list of names".
    pub(crate) fn expected(self, wanted: &str) -> InputError {
        self.fault(format!("expected {wanted}, found {}", quoted(self.source())))
    }

    /// The value as the file has it.
    pub(crate) fn source(self) -> &'a str {
        self.text.get(self.value.span()).unwrap_or_default()
    }

    pub(crate) fn value(self) -> &'a DeValue<'a> {
        self.value.get_ref()
    }

    /// The value under `key`, if this is a table that has one.
    pub(crate) fn get(self, key: &str) -> Option<Self> {
        self.value().get(key).map(|value| Self { value, ..self })
    }

    /// Requires a table with no keys but `known`, and suggests the nearest for any other.
    pub(crate) fn allow_keys(self, known: &[&str]) -> Result<(), InputError> {
        let table = self.value().as_table().ok_or_else(|| self.expected("a table"))?;
        let Some(key) = table.keys().find(|key| !known.contains(&&**key.get_ref())) else {
            return Ok(());
        };
        let fault = unknown("key", key.get_ref(), known.iter().copied());
        Err(fault.at_offset(self.text, key.span().start))
    }

    /// The keys and values of a table, in the file's order.
    pub(crate) fn entries(
        self,
        wanted: &str,
    ) -> Result<impl Iterator<Item = (&'a str, Self)> + use<'a>, InputError> {
        let table = self.value().as_table().ok_or_else(|| self.expected(wanted))?;
        Ok(table.iter().map(move |(key, value)| (&**key.get_ref(), Self { value, ..self })))
    }

    /// The items of a list.
    pub(crate) fn items(self, wanted: &str) -> Result<Vec<Self>, InputError> {
        let list = self.value().as_array().ok_or_else(|| self.expected(wanted))?;
        Ok(list.iter().map(|value| Self { value, ..self }).collect())
    }

    /// The items of a list, or else this value alone.
    pub(crate) fn one_or_more(self) -> Vec<Self> {
        match self.value().as_array() {
            Some(list) => list.iter().map(|value| Self { value, ..self }).collect(),
            None => vec![self],
        }
    }

    /// A string, or a number in its decimal digits, never rounded.
    pub(crate) fn text(self, wanted: &str) -> Result<Cow<'a, str>, InputError> {
        match self.value() {
            DeValue::String(text) => Ok(Cow::Borrowed(text)),
            DeValue::Float(number) => Ok(number.as_str().into()),
            DeValue::Integer(number) if number.radix() == 10 => {
                Ok(number.as_str().trim_start_matches('+').into())
            }
            DeValue::Integer(number) => i128::from_str_radix(number.as_str(), number.radix())
                .map(|value| value.to_string().into())
                .map_err(|_| self.expected(wanted)),
            _ => Err(self.expected(wanted)),
        }
    }

    /// The complaint, placed at this value, that `name` is no `kind` among `known`.
    pub(crate) fn unknown<'k>(
        self,
        kind: &str,
        name: &str,
        known: impl Iterator<Item = &'k str> + Clone,
    ) -> InputError {
        unknown(kind, name, known).at_offset(self.text, self.offset())
    }
}

fn unknown<'k>(kind: &str, name: &str, known: impl Iterator<Item = &'k str> + Clone) -> InputError {
    const MOST_LISTED: usize = 12;
    let fault = InputError::new(format!("unknown {kind} {}", quoted(name)));
    let listed: Vec<_> = known.clone().take(MOST_LISTED + 1).map(quoted).collect();
    match nearest(name, known) {
        Some(near) => fault.with_fix(format!("did you mean {}?", quoted(near))),
        None if listed.is_empty() || listed.len() > MOST_LISTED => fault,
        None => fault.with_fix(format!("use one of {}", listed.join(", "))),
    }
}

fn syntax_error(text: &str, error: &toml::de::Error) -> InputError {
    let message = error.message().trim();
    let fault = match message.contains("recurs") {
        true => InputError::new("the nesting is past the limit of 80 levels"),
        false => InputError::new(format!("not valid TOML: {message}")),
    };
    let Some(span) = error.span() else { return fault };
    let fault = fault.at_offset(text, span.start);
    let line = fault.line().and_then(|number| text.lines().nth(number - 1)).unwrap_or_default();
    match line.contains(['“', '”', '‘', '’', '„']) {
        true => fault.with_fix("use straight quotes (\") in place of curly ones"),
        false => fault,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn complaint(text: &str) -> String {
        match Document::parse(text, &Budget::unlimited()) {
            Ok(document) => document.root().allow_keys(&["edges"]).unwrap_err().to_string(),
            Err(error) => error.to_string(),
        }
    }

    #[test]
    fn complaints_give_place_cause_and_fix() {
        let misspelt = "line 2, column 1: unknown key `egdes`; did you mean `edges`?";
        assert_eq!(complaint("\negdes = 1"), misspelt);
        assert!(complaint("edges = “a”").contains("straight quotes"));
        assert!(complaint(&format!("edges = {}", "[".repeat(9999))).contains("limit"));
    }

    #[test]
    fn numbers_keep_their_digits() {
        let text = "a = [0.10000000000000000000001, 1_000, 0x10, 'r']";
        let document = Document::parse(text, &Budget::unlimited()).unwrap();
        let items = document.root().get("a").unwrap().one_or_more();
        let texts: Vec<_> = items.iter().map(|item| item.text("a number").unwrap()).collect();
        assert_eq!(texts, ["0.10000000000000000000001", "1000", "16", "r"]);
    }
}

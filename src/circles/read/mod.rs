//! The TOML format. Every fault is found here, where its place in the file is known.

mod angles;
mod atlas;
mod calls;
mod constants;
mod coronas;
mod figure;
mod formulas;
mod lines;
mod lowering;
mod places;
mod polygons;
mod relations;
mod spots;
mod symbols;
mod tables;

use super::Kind;
use crate::text::toml::{Document, TomlValue};
use crate::{Budget, InputError, Result};

const LARGEST_FILE: usize = 4 << 20;
const FIGURE_KEYS: [&str; 10] = [
    "circles",
    "points",
    "lines",
    "polygons",
    "curves",
    "chains",
    "packing",
    "parameters",
    "maximize",
    "minimize",
];
const OTHER_KEYS: [&str; 4] = ["where", "find", "sizes", "coronas"];
/// The keys that stand before any table.
const FILE_KEYS: [&str; 7] =
    ["packing", "where", "find", "sizes", "parameters", "maximize", "minimize"];

pub(super) fn read(text: &str, budget: &Budget) -> Result<Kind> {
    if text.len() > LARGEST_FILE {
        let cause = format!("the file is past the limit of {} MiB", LARGEST_FILE >> 20);
        return Err(InputError::new(cause).into());
    }
    let document = Document::parse(text, budget)?;
    let root = document.root();
    root.allow_keys(&[&FIGURE_KEYS[..], &OTHER_KEYS].concat())?;
    if root.get("sizes").or(root.get("coronas")).is_none() {
        return figure::read(root, budget).map(Kind::Figure);
    }
    if let Some(stray) = FIGURE_KEYS.iter().find_map(|key| root.get(key)) {
        let fault = stray.fault("a file holds a figure or coronas, not both");
        return Err(fault.with_fix("move one of them to a file of its own").into());
    }
    coronas::read(root, budget).map(Kind::Packing)
}

/// The items under `key`: none if it is missing, one if it is no list.
fn listed<'a>(table: TomlValue<'a>, key: &str) -> Vec<TomlValue<'a>> {
    table.get(key).map(TomlValue::one_or_more).unwrap_or_default()
}

fn flag(table: TomlValue, key: &str) -> Result<bool, InputError> {
    let Some(node) = table.get(key) else { return Ok(false) };
    node.value().as_bool().ok_or_else(|| node.expected("true or false"))
}

/// Catches the commonest slip: a key of the whole file, typed at its end.
fn refuse_late_keys(table: TomlValue) -> Result<(), InputError> {
    let late = FILE_KEYS.into_iter().find_map(|key| Some((key, table.get(key)?)));
    let Some((key, value)) = late else { return Ok(()) };
    let fault = value.fault(format!("here `{key}` is part of the table above it"));
    Err(fault.with_fix("move it to the top of the file, before any [table]"))
}

fn at_most(limit: usize, count: usize, what: &str, place: TomlValue) -> Result<(), InputError> {
    if count <= limit {
        return Ok(());
    }
    Err(place.fault(format!("{count} {what} are past the limit of {limit}")))
}

//! The JSON of f-puzzles, which SudokuPad reads too.
//!
//! Every key and field is a rule, or is known to carry none; any other is refused by name unless
//! it is empty. Drawings and prose may be the only trace of a rule, so they earn a warning. A
//! stored solution and a player's own digits are never used.

mod board;
mod clues;
mod value;

use serde_json::{Map, Value};

use super::options::Options;
use super::square::Entry;
use crate::sudoku::{Puzzle, Symbols, Variant};
use crate::text::{counted, quoted};
use crate::{Budget, InputError, Result};
use value::{Unknowns, is_empty};

const SWITCHES: [(&str, Variant); 6] = [
    ("diagonal+", Variant::RisingDiagonal),
    ("diagonal-", Variant::FallingDiagonal),
    ("antiknight", Variant::AntiKnight),
    ("antiking", Variant::AntiKing),
    ("disjointgroups", Variant::Disjoint),
    ("nonconsecutive", Variant::NonConsecutive),
];
const DRAWINGS: [&str; 5] = ["line", "rectangle", "circle", "text", "cage"];
/// Keys that are read on their own, then text, editors' settings, and fog, which only hides clues.
#[rustfmt::skip]
const OTHER_KEYS: [&str; 14] = [
    "size", "grid", "negative", "title", "ruleset", "author", "successMessage", "solution",
    "metadata", "disabledlogic", "truecandidatesoptions", "highlightConflicts", "fogofwar", "foglight",
];

/// The puzzle in `json`, which starts on `line`.
pub(super) fn read(
    json: &str,
    line: usize,
    mut warnings: Vec<String>,
    options: &Options,
    budget: &Budget,
) -> Result<Entry> {
    budget.reserve(32 * json.len())?;
    let root: Map<String, Value> = serde_json::from_str(json).map_err(|error| {
        let message = error.to_string();
        let cause = message.split(" at line ").next().unwrap_or_default();
        InputError::new(format!("not valid JSON: {cause}")).at_line(line + error.line().max(1) - 1)
    })?;
    let mut unknowns = Unknowns::default();
    let variants = [options.variants.clone(), variants(&root, &mut unknowns)?].concat();
    let (mut rules, givens) = board::read(&root, options.boxes, variants, &mut unknowns)?;
    for (key, entries) in &root {
        let is_other = OTHER_KEYS.iter().chain(&DRAWINGS).any(|other| other == key)
            || SWITCHES.iter().any(|(switch, _)| switch == key);
        if !is_other && !is_empty(entries) {
            clues::draw(&mut rules, key, entries, &mut unknowns)?;
        }
    }
    warnings.extend(unknowns.verdict(options)?);
    warnings.extend(prose_warning(&root).into_iter().chain(drawing_warning(&root)));
    rules.warnings.append(&mut warnings);
    rules.encode(budget)?;
    let symbols = options.symbols.clone().unwrap_or_else(|| Symbols::numbers(rules.size));
    symbols.require_digits(rules.size)?;
    let title = root.get("title").and_then(Value::as_str).filter(|title| !title.is_empty());
    let puzzle = Puzzle { rules: rules.into(), symbols, clues: givens };
    Ok(Entry { puzzle, line, title: title.map(Into::into) })
}

fn variants(
    root: &Map<String, Value>,
    unknowns: &mut Unknowns,
) -> Result<Vec<Variant>, InputError> {
    let mut variants = Vec::new();
    for (key, variant) in SWITCHES {
        match root.get(key).filter(|value| !is_empty(value)) {
            Some(Value::Bool(true)) => variants.push(variant),
            Some(other) => {
                return Err(value::expected(&format!("true or false for `{key}`"), other));
            }
            None => {}
        }
    }
    for name in value::list(root.get("negative"), "a list of names for `negative`")? {
        match name.as_str() {
            Some("ratio") => variants.push(Variant::AllBlackDots),
            Some("xv") => variants.push(Variant::AllXv),
            Some("foglight") => {}
            text => unknowns.add(&format!("negative {}", text.unwrap_or(&name.to_string()))),
        }
    }
    Ok(variants)
}

/// The drawings, with the key of each.
fn drawings(root: &Map<String, Value>) -> impl Iterator<Item = (&'static str, &Value)> {
    let under = |key| Some(root.get(key)?.as_array()?.iter().map(move |entry| (key, entry)));
    DRAWINGS.into_iter().filter_map(under).flatten()
}

/// The name and text of a note such as `msgcorrect: Well done`, which SudokuPad keeps in a cage.
fn note(drawing: &Value) -> Option<(&str, &str)> {
    let note = drawing.get("value")?.as_str()?.split_once(':');
    note.filter(|(name, _)| name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_alphabetic()))
}

fn prose_warning(root: &Map<String, Value>) -> Option<String> {
    let notes = drawings(root).filter_map(|(_, drawing)| note(drawing));
    let fields = [root.get("ruleset"), root.get("metadata").and_then(|data| data.get("rules"))];
    let is_news = |text: &&str| {
        let words = text.split(|c: char| !c.is_alphanumeric()).map(str::to_lowercase);
        let usual = ["", "normal", "classic", "standard", "sudoku", "rules", "apply"];
        words.into_iter().any(|word| !usual.contains(&&*word))
    };
    (fields.into_iter().flatten().filter_map(Value::as_str))
        .chain(notes.filter(|(name, _)| *name == "rules").map(|(_, text)| text))
        .find(is_news)
        .map(|_| "the rules in prose were not read; any that only they state is left out".into())
}

fn drawing_warning(root: &Map<String, Value>) -> Option<String> {
    let is_explained = |drawing: &Value| {
        ["fromConstraint", "isLLConstraint"].iter().any(|key| drawing.get(key).is_some())
            || note(drawing).is_some()
    };
    let mut keys: Vec<_> =
        drawings(root).filter(|(_, d)| !is_explained(d)).map(|(k, _)| k).collect();
    let count = counted(keys.len(), "drawing", "drawings");
    keys.dedup();
    let keys: Vec<String> = keys.into_iter().map(quoted).collect();
    (!keys.is_empty()).then(|| format!("no rule was read from {count} under {}", keys.join(", ")))
}

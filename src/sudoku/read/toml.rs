//! Puzzles in TOML, which can also give regions, variants and drawn clues.

use super::grid::Squares;
use super::options::{Format, Options};
use super::pieces::Pieces;
use super::regions::by_label;
use super::sequence::Sequence;
use super::square::{Entry, Square};
use super::toml_clues;
use crate::named::Named;
use crate::sudoku::Variant;
use crate::sudoku::rules::SIZES;
use crate::sudoku::symbols::Mark;
use crate::text::toml::{Document, TomlValue};
use crate::text::{Lines, counted, quoted};
use crate::{Budget, Error, InputError, Result};

const KEYS: [&str; 7] = ["grid", "size", "regions", "variants", "box", "symbols", "title"];

/// Whether the first line is `key = value`. A lone `board = [...]` is a list of a program.
pub(super) fn is_toml(lines: &mut Lines) -> Result<bool> {
    let is_content = |line: &str| !line.trim().is_empty() && !line.trim().starts_with('#');
    let Some((key, value)) = lines.look_ahead(is_content)?.and_then(|line| line.split_once('='))
    else {
        return Ok(false);
    };
    let (key, value) = (key.trim().trim_matches('"'), value.trim());
    let is_key = key.starts_with(char::is_alphabetic)
        && key.chars().all(|c| c.is_alphanumeric() || "_-".contains(c));
    let is_known = crate::error::nearest(key, KEYS).is_some();
    if !is_key || key == "sep" {
        return Ok(false);
    }
    if !is_known && value.starts_with(['[', '{', '(', 'n']) {
        let has_board = |line: &str| {
            line.split_once('=').is_some_and(|(key, _)| ["grid", "size"].contains(&key.trim()))
        };
        return Ok(lines.look_ahead(has_board)?.is_some());
    }
    let is_program = |line: &str| {
        line.contains("None") || line.contains("null") || line.trim_end().ends_with(';')
    };
    Ok(lines.look_ahead(|line| !line.contains(['#', '"']) && is_program(line))?.is_none())
}

pub(super) fn read(text: &str, options: &Options, budget: &Budget) -> Result<Entry> {
    let document = Document::parse(text, budget)?;
    let root = document.root();
    let known = [&KEYS[..], &toml_clues::KEYS].concat();
    if let (Err(fault), false) = (root.allow_keys(&known), options.ignore_unknown) {
        return Err(with_way_out(fault));
    }
    let keys = root.entries("a table")?.map(|(key, _)| key);
    let mut unknown: Vec<String> =
        keys.filter(|key| !known.contains(key)).map(Into::into).collect();
    let mut options = Options { format: None, ..options.clone() };
    for node in root.get("variants").map_or(Vec::new(), TomlValue::one_or_more) {
        match variant(node) {
            Ok(variant) => options.variants.push(variant),
            Err(_) if options.ignore_unknown => unknown.push(node.text("a name")?.into()),
            Err(fault) => return Err(with_way_out(fault)),
        }
    }
    options.boxes = options.boxes.map_or_else(|| setting(root, "box"), |given| Ok(Some(given)))?;
    options.symbols =
        options.symbols.map_or_else(|| setting(root, "symbols"), |given| Ok(Some(given)))?;
    let mut grid = grid(root, &options, budget)?;
    if let Some(node) = root.get("regions") {
        grid.aside.regions = Some(regions(node, grid.size, budget)?);
    }
    let mut rules = grid.rules(&options)?;
    for (key, list) in root.entries("a table")?.filter(|(key, _)| toml_clues::KEYS.contains(key)) {
        toml_clues::draw(&mut rules, key, list, budget)?;
    }
    rules.warnings.extend(options.leave_out(unknown.iter().map(String::as_str))?);
    rules.encode(budget)?;
    let puzzle = grid.puzzle(rules.into(), options.symbols.as_ref(), budget)?;
    let title = root.get("title").map(|node| node.text("a title")).transpose()?;
    Ok(Entry { puzzle, line: grid.lines[0], title: title.map(Into::into) })
}

/// The square under `grid`, or else an empty one of `size`.
fn grid(root: TomlValue, options: &Options, budget: &Budget) -> Result<Square> {
    let stated = root.get("size").map(|node| toml_clues::number(node).map(|n| (node, n as usize)));
    match (root.get("grid"), stated.transpose()?) {
        (Some(node), stated) => {
            let text = grid_text(node)?;
            let mut squares = Sequence::new(Lines::new(text.as_bytes(), budget), options);
            let grid = only(node, || squares.next())?;
            match stated.filter(|&(_, size)| size != grid.size) {
                Some((node, _)) => {
                    Err(node.fault(format!("the grid is {0}x{0}", grid.size)).into())
                }
                None => Ok(grid),
            }
        }
        (None, Some((node, size))) if SIZES.contains(&size) => {
            let (marks, line) =
                (vec![Mark::EMPTY; size * size], node.fault("").line().unwrap_or(1));
            Ok(Square { size, marks, lines: [line].into(), ..Square::default() })
        }
        (None, Some((node, _))) => Err(node.expected("a size from 4 to 25").into()),
        (None, None) => Err(InputError::new("there is no `grid`")
            .with_fix("add `grid = \"\"\"...\"\"\"`, or `size = 9` for an empty one")
            .into()),
    }
}

/// The complaint about an unknown name, with the option that passes over it.
fn with_way_out(fault: InputError) -> Error {
    let fix = match fault.fix() {
        Some(fix) if fix.ends_with('?') => format!("{fix} If not, --ignore-unknown leaves it out"),
        Some(fix) => format!("{fix}, or pass --ignore-unknown to leave it out"),
        None => "pass --ignore-unknown to solve without it".into(),
    };
    fault.with_fix(fix).into()
}

fn variant(node: TomlValue) -> Result<Variant, InputError> {
    let name = node.text("the name of a variant")?;
    Variant::named(&name).map_err(|_| {
        let all: Vec<_> = Variant::CHOICES.iter().map(|choice| choice.0).collect();
        let names: Vec<String> = all.iter().map(Variant::to_string).collect();
        node.unknown("variant", &name, names.iter().map(String::as_str))
    })
}

fn setting<T: std::str::FromStr<Err = &'static str>>(
    root: TomlValue,
    key: &str,
) -> Result<Option<T>, InputError> {
    let parse = |node: TomlValue| node.text("a string")?.parse().map_err(|cause| node.fault(cause));
    root.get(key).map(parse).transpose()
}

/// A string in any format of a grid, or a list of its rows, on the lines that it has in the file.
fn grid_text(node: TomlValue) -> Result<String> {
    let source = node.source();
    let mut text = "\n".repeat(node.fault("").line().unwrap_or(1) - 1);
    if node.value().is_array() {
        text += source;
    } else {
        // TOML drops a line end that follows the opening quotes.
        text += if source.get(3..4) == Some("\n") { "\n" } else { "" };
        text += &node.text("a string or a list of rows")?;
    }
    Ok(text)
}

/// The one square that `next` reads from the text of `node`.
fn only(node: TomlValue, mut next: impl FnMut() -> Option<Result<Square>>) -> Result<Square> {
    let first = next().unwrap_or_else(|| Err(node.expected("a grid").into()));
    match (first, next()) {
        (Err(Error::Input(fault)), _) if fault.line().is_none() => {
            Err(node.expected("a grid").into())
        }
        (Ok(_), Some(_)) => Err(node.fault("there is more than one grid here").into()),
        (first, _) => first,
    }
}

/// The label of each cell. Runs of letters are no words here, so they are counted out first.
fn labels(node: TomlValue, size: usize, budget: &Budget) -> Result<Vec<Mark>> {
    let text = node.text("").unwrap_or(node.source().into());
    let letters: Vec<Mark> =
        text.chars().filter(|c| c.is_alphanumeric()).map(Mark::glyph).collect();
    if letters.len() == size * size {
        return Ok(letters);
    }
    let format = (size >= 16).then_some(Format::Grid);
    let (text, options) = (grid_text(node)?, Options { format, ..Options::default() });
    let mut squares = Squares::new(Pieces::new(Lines::new(text.as_bytes(), budget)), &options);
    let labels = only(node, || squares.next())?;
    if labels.size != size {
        let cause = format!("the regions are {0}x{0}, but the grid is {size}x{size}", labels.size);
        return Err(node.fault(cause).into());
    }
    Ok(labels.marks)
}

/// The label of each cell, each of which must mark `size` cells.
fn regions(node: TomlValue, size: usize, budget: &Budget) -> Result<Vec<Mark>> {
    let labels = labels(node, size, budget)?;
    if let Some((label, cells)) = by_label(&labels).iter().find(|(_, cells)| cells.len() != size) {
        let (label, found) = (quoted(&label.to_string()), counted(cells.len(), "cell", "cells"));
        let fault = node.fault(format!("region {label} has {found}"));
        return Err(fault.with_fix(format!("give each region {size}")).into());
    }
    Ok(labels)
}

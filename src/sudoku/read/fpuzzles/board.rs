//! The `size` and `grid` of an f-puzzles object: givens, given pencil marks and regions.

use std::collections::BTreeMap;

use serde_json::{Map, Value};

use super::value::{self, Unknowns};
use crate::InputError;
use crate::groebner::split::Root;
use crate::sudoku::clue::Rule;
use crate::sudoku::read::place;
use crate::sudoku::rules::SIZES;
use crate::sudoku::{Boxes, Rules, Variant};
use crate::text::counted;

/// f-puzzles has one size below those of plain grids.
const SMALLEST: usize = 3;
/// The fields of a cell that are rules, then a player's notes and colours.
#[rustfmt::skip]
const FIELDS: [&str; 10] = [
    "value", "given", "givenPencilMarks", "region",
    "centerPencilMarks", "cornerPencilMarks", "candidates", "c", "cArray", "highlight",
];

/// The board with its pencil marks, and the givens.
pub(super) fn read(
    root: &Map<String, Value>,
    boxes: Option<Boxes>,
    mut variants: Vec<Variant>,
    unknowns: &mut Unknowns,
) -> Result<(Rules, Vec<(u32, Root)>), InputError> {
    let cells = cells(root)?;
    let size = cells.len().isqrt();
    let in_cell = |cell: usize| {
        move |fault| value::within(&format!("r{}c{}", cell / size + 1, cell % size + 1), &fault)
    };
    boxes.map(|boxes| boxes.require_fit(size)).transpose()?;
    let usual = boxes.or(Boxes::usual(size)).unwrap_or(Boxes { rows: 1, columns: size });
    let mut regions: BTreeMap<i64, Vec<usize>> = BTreeMap::new();
    for (cell, fields) in cells.iter().enumerate() {
        let region = match fields.get("region") {
            None => Some(usual.number_of(cell, size) as i64),
            Some(region) if *region == -1 => None,
            region => value::number(region).map_err(in_cell(cell))?,
        };
        region.into_iter().for_each(|region| regions.entry(region).or_default().push(cell));
    }
    let regions: Vec<Vec<usize>> = regions.into_values().collect();
    let is_box = |cells: &Vec<usize>| {
        let number = usual.number_of(cells[0], size);
        cells.len() == size && cells.iter().all(|&cell| usual.number_of(cell, size) == number)
    };
    let is_line = |cells: &Vec<usize>| {
        let shares =
            |place: &dyn Fn(usize) -> usize| cells.iter().all(|&c| place(c) == place(cells[0]));
        shares(&|cell| cell / size) || shares(&|cell| cell % size)
    };
    let uses_regions = variants.contains(&Variant::Disjoint)
        || ["regionsumline", "boxindexer"].iter().any(|&key| root.contains_key(key));
    let regions = if !uses_regions && regions.iter().all(is_line) {
        variants.push(Variant::Latin);
        None
    } else {
        let are_boxes = usual.rows > 1 && regions.len() == size && regions.iter().all(is_box);
        (!are_boxes).then_some(regions)
    };
    let mut rules = Rules::new(size, boxes, regions, &variants)?;
    let mut givens = Vec::new();
    for (cell, fields) in cells.iter().enumerate() {
        unknowns.add_fields("grid", fields, &|field| FIELDS.contains(&field));
        let given = given(&mut rules, cell, fields).map_err(in_cell(cell))?;
        givens.extend(given.map(|value| (cell as u32, value)));
    }
    Ok((rules, givens))
}

/// The objects of the cells, row by row.
fn cells(root: &Map<String, Value>) -> Result<Vec<&Value>, InputError> {
    let rows = value::list(root.get("grid"), "a list of rows for `grid`")?;
    let size = value::number(root.get("size")).map_err(|fault| value::within("`size`", &fault))?;
    let size = size.map_or(rows.len(), |size| size as usize);
    if !(SMALLEST..=*SIZES.end()).contains(&size) {
        return Err(InputError::new(format!(
            "{size}x{size} is outside the limits of 3x3 to 25x25"
        )));
    }
    let misfit = |what: String| InputError::new(format!("{what}, but the size is {size}"));
    if rows.len() != size {
        return Err(misfit(format!("`grid` has {}", counted(rows.len(), "row", "rows"))));
    }
    let mut cells = Vec::new();
    for (number, row) in (1..).zip(rows) {
        let row = value::list(Some(row), "a row of cells")?;
        if row.len() != size {
            return Err(misfit(format!(
                "row {number} has {}",
                counted(row.len(), "cell", "cells")
            )));
        }
        cells.extend(row);
    }
    match cells.iter().find(|cell| !cell.is_object() && !cell.is_null()) {
        Some(other) => Err(value::expected("an object for each cell of `grid`", other)),
        None => Ok(cells),
    }
}

/// Draws the cell's given pencil marks, and gives its given value.
fn given(rules: &mut Rules, cell: usize, fields: &Value) -> Result<Option<Root>, InputError> {
    let marks = place::digit_set(&value::numbers(fields.get("givenPencilMarks"))?, rules.size)?;
    if marks != 0 {
        place::draw(rules, Rule::Marks(marks), vec![cell])?;
    }
    match fields.get("given").filter(|given| !value::is_empty(given)) {
        Some(Value::Bool(true)) => {}
        Some(other) => return Err(value::expected("true or false for `given`", other)),
        None => return Ok(None),
    }
    let digit = value::number(fields.get("value"))?.filter(|&digit| digit != 0);
    digit.map(|digit| Ok(place::digit_set(&[digit], rules.size)?.ilog2() as Root)).transpose()
}

//! The keys of an f-puzzles object that hold lists of clues.

use serde_json::Value;

use super::value::{self, Unknowns};
use crate::InputError;
use crate::sudoku::Rules;
use crate::sudoku::clue::{House, Rule};
use crate::sudoku::read::place;
use crate::text::quoted;

/// Fields that say only how a clue looks.
#[rustfmt::skip]
const STYLES: [&str; 12] = [
    "outlineC", "fontC", "baseC", "color", "width", "height", "size", "angle", "fromConstraint",
    "isLLConstraint", "isNewConstraint", "highlight",
];

type Clues = Result<Vec<(Rule, Vec<usize>)>, InputError>;

/// How the entries under one key are read.
enum Shape {
    Cell(Rule),
    Cells(Rule),
    Lines(Rule),
    Outside(fn(i64) -> Rule),
    /// With the fields that it reads.
    Own(&'static [&'static str], fn(ClueEntry) -> Clues),
}

fn shape(key: &str) -> Option<Shape> {
    use Shape::{Cell, Cells, Lines, Outside, Own};
    const VALUED: &[&str] = &["cells", "value"];
    Some(match key {
        "odd" => Cell(Rule::Odd),
        "even" => Cell(Rule::Even),
        "minimum" => Cell(Rule::Minimum),
        "maximum" => Cell(Rule::Maximum),
        "extraregion" => Cells(Rule::ExtraRegion),
        "rowindexer" => Cells(Rule::Indexer(House::Column)),
        "columnindexer" => Cells(Rule::Indexer(House::Row)),
        "boxindexer" => Cells(Rule::Indexer(House::Region)),
        "sandwichsum" => Outside(Rule::Sandwich),
        "xsum" => Outside(Rule::XSum),
        "skyscraper" => Outside(Rule::Skyscraper),
        "thermometer" => Lines(Rule::Thermometer),
        "palindrome" => Lines(Rule::Palindrome),
        "renban" => Lines(Rule::Renban),
        "nabner" => Lines(Rule::Nabner),
        "betweenline" => Lines(Rule::Between),
        "lockout" => Lines(Rule::Lockout),
        "regionsumline" => Lines(Rule::RegionSum),
        "doublearrow" => Lines(Rule::DoubleArrow),
        "zipperline" => Lines(Rule::Zipper),
        "entropicline" => Lines(Rule::Entropic),
        "modularline" => Lines(Rule::Modular),
        "killercage" => Own(VALUED, |entry| {
            entry
                .on_cells(Rule::Cage { sum: entry.value()?.filter(|&sum| sum > 0), repeats: false })
        }),
        "difference" => Own(VALUED, |e| e.on_cells(Rule::WhiteDot(e.value()?.unwrap_or(1)))),
        "ratio" => Own(VALUED, |e| e.on_cells(Rule::BlackDot(e.value()?.unwrap_or(2)))),
        "whispers" => Own(&["lines", "value"], |entry| {
            entry.on_lines(&entry.value()?.map_or(Rule::german_whisper(entry.size), Rule::Whisper))
        }),
        "xv" => Own(VALUED, |entry| entry.xv()),
        "quadruple" => Own(&["cells", "values"], |entry| entry.quadruple()),
        "clone" => Own(&["cells", "cloneCells"], |entry| entry.clone_pair()),
        "arrow" => Own(&["cells", "lines"], |entry| entry.arrows()),
        "littlekillersum" => Own(&["cell", "cells", "direction", "value"], |e| e.little_killer()),
        _ => return None,
    })
}

/// Draws on the board the entries under `key`, or else notes the key as unknown.
pub(super) fn draw(
    rules: &mut Rules,
    key: &str,
    entries: &Value,
    unknowns: &mut Unknowns,
) -> Result<(), InputError> {
    let Some(shape) = shape(key) else {
        unknowns.add(key);
        return Ok(());
    };
    for (number, fields) in (1..).zip(value::list(Some(entries), &format!("a list for `{key}`"))?) {
        // Setters write totals such as `<10` or `?` on cages, and explain them in prose.
        let total = fields.get("value").filter(|_| key == "killercage");
        let mut fields = fields.clone();
        if let Some(text) = total.and_then(Value::as_str).filter(|_| value::number(total).is_err())
        {
            unknowns.add(&format!("killercage total {text}"));
            fields["value"] = Value::Null;
        }
        let fields = &fields;
        let entry = ClueEntry { fields, size: rules.size };
        let (known, clues): (&[&str], _) = match &shape {
            _ if !fields.is_object() => (&[], Err(value::expected("an object", fields))),
            Shape::Cell(rule) => (&["cell"], entry.cell().map(|c| vec![(rule.clone(), vec![c])])),
            Shape::Cells(rule) => (&["cells"], entry.on_cells(rule.clone())),
            Shape::Lines(rule) => (&["lines"], entry.on_lines(rule)),
            Shape::Outside(rule) => (&["cell", "value"], entry.outside(*rule)),
            Shape::Own(known, read) => (known, read(entry)),
        };
        unknowns
            .add_fields(key, fields, &|field| known.contains(&field) || STYLES.contains(&field));
        clues
            .and_then(|all| all.into_iter().try_for_each(|(r, cells)| place::draw(rules, r, cells)))
            .map_err(|fault| value::within(&format!("entry {number} of `{key}`"), &fault))?;
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct ClueEntry<'a> {
    fields: &'a Value,
    size: usize,
}

impl ClueEntry<'_> {
    fn value(self) -> Result<Option<i64>, InputError> {
        value::number(self.fields.get("value"))
    }

    fn cell(self) -> Result<usize, InputError> {
        place::cell(value::cell_name(self.fields.get("cell"))?, self.size)
    }

    fn cells(self, field: &str) -> Result<Vec<usize>, InputError> {
        value::cells(self.fields.get(field), self.size)
    }

    /// A path of one cell is what a stray click leaves, and says nothing.
    fn lines(self) -> Result<Vec<Vec<usize>>, InputError> {
        let paths = value::list(self.fields.get("lines"), "a list of paths")?.iter();
        let paths: Vec<_> = paths.map(|path| value::cells(Some(path), self.size)).collect();
        paths.into_iter().filter(|path| !matches!(path, Ok(path) if path.len() < 2)).collect()
    }

    fn on_cells(self, rule: Rule) -> Clues {
        let cells = self.cells("cells")?;
        Ok(if cells.is_empty() { Vec::new() } else { vec![(rule, cells)] })
    }

    fn on_lines(self, rule: &Rule) -> Clues {
        Ok(self.lines()?.into_iter().map(|path| (rule.clone(), path)).collect())
    }

    fn xv(self) -> Clues {
        let Some(letter) = self.fields.get("value").filter(|value| !value::is_empty(value)) else {
            return Ok(Vec::new());
        };
        match letter.as_str() {
            Some("X" | "x") => self.on_cells(Rule::X),
            Some("V" | "v") => self.on_cells(Rule::V),
            _ => Err(value::expected("\"X\" or \"V\"", letter)),
        }
    }

    fn quadruple(self) -> Clues {
        let digits = value::numbers(self.fields.get("values"))?;
        match place::digit_set(&digits, self.size)? {
            0 => Ok(Vec::new()),
            _ => self.on_cells(Rule::Quadruple(digits)),
        }
    }

    fn clone_pair(self) -> Clues {
        match (self.cells("cells")?, self.cells("cloneCells")?) {
            (cells, copy) if cells == copy => Ok(Vec::new()),
            (cells, copy) if cells.len() == copy.len() => {
                Ok(vec![(Rule::Clone, [cells, copy].concat())])
            }
            _ => Err(InputError::new("`cells` and `cloneCells` differ in length")),
        }
    }

    fn arrows(self) -> Clues {
        let bulb = self.cells("cells")?;
        let arrow = |path: Vec<usize>| {
            if !bulb.contains(&path[0]) {
                return Err(InputError::new("a line does not start in the arrow's circle"));
            }
            Ok((Rule::Arrow { bulb: bulb.len(), from: path[0] }, [&bulb, &path[1..]].concat()))
        };
        self.lines()?.into_iter().map(arrow).collect()
    }

    fn outside(self, rule: fn(i64) -> Rule) -> Clues {
        let Some(value) = self.value()? else { return Ok(Vec::new()) };
        let name = value::cell_name(self.fields.get("cell"))?;
        let from = place::row_and_column(name)?;
        let rays = [(0, 1), (0, -1), (1, 0), (-1, 0)].map(|step| place::ray(from, step, self.size));
        let Some(cells) = rays.into_iter().find(|cells| cells.len() == self.size) else {
            let fault = InputError::new(format!("{} is beside no row or column", quoted(name)));
            return Err(fault.with_fix(format!("put it in row or column 0 or {}", self.size + 1)));
        };
        Ok(vec![(rule(value), cells)])
    }

    fn little_killer(self) -> Clues {
        let Some(sum) = self.value()? else { return Ok(Vec::new()) };
        let direction = self.fields.get("direction").unwrap_or(&Value::Null);
        let step = match direction.as_str() {
            Some("UL") => (-1, -1),
            Some("UR") => (-1, 1),
            Some("DL") => (1, -1),
            Some("DR") => (1, 1),
            _ => return Err(value::expected("a direction: UL, UR, DL or DR", direction)),
        };
        let from = place::row_and_column(value::cell_name(self.fields.get("cell"))?)?;
        let (listed, diagonal) = (self.cells("cells")?, place::ray(from, step, self.size));
        Ok(vec![match listed.is_empty() || listed == diagonal {
            true => (Rule::LittleKiller { sum, step }, diagonal),
            false => (Rule::Sum(sum), listed),
        }])
    }
}

//! The drawn clues of a TOML file. An entry is a string of cells, or a table with `cells` and more.

use super::place::{self, GREATEST_NUMBER};
use crate::sudoku::Rules;
use crate::sudoku::clue::{House, Rule};
use crate::sudoku::equation::Equation;
use crate::text::quoted;
use crate::text::toml::TomlValue;
use crate::{Budget, Error, InputError, Result};

#[rustfmt::skip]
pub(super) const KEYS: [&str; 33] = [
    "cages", "sums", "extra_regions", "quadruples", "clones", "odd", "even", "minimum", "maximum",
    "marks", "white_dots", "black_dots", "x", "v", "less_than", "sandwiches", "x_sums", "skyscrapers",
    "thermometers", "arrows", "palindromes", "renbans", "nabners", "whispers", "between", "lockouts",
    "region_sums", "double_arrows", "zippers", "entropic", "modular", "indexers", "equations",
];

/// Draws on the board the entries under one of [`KEYS`].
pub(super) fn draw(rules: &mut Rules, key: &str, list: TomlValue, budget: &Budget) -> Result<()> {
    for node in list.one_or_more() {
        let entry = ClueEntry { node, size: rules.size };
        let (rule, cells) = match key {
            "equations" => entry.equation(budget)?,
            _ => entry.clue(key)?,
        };
        let is_for_each_cell =
            matches!(rule, Rule::Odd | Rule::Even | Rule::Minimum | Rule::Maximum | Rule::Marks(_));
        let length = if is_for_each_cell { 1 } else { cells.len() };
        for cells in cells.chunks(length) {
            place::draw(rules, rule.clone(), cells.to_vec())
                .map_err(|fault| placed(node, &fault))?;
        }
    }
    Ok(())
}

fn placed(node: TomlValue, fault: &InputError) -> InputError {
    fault.fix().into_iter().fold(node.fault(fault.cause()), InputError::with_fix)
}

#[derive(Clone, Copy)]
struct ClueEntry<'a> {
    node: TomlValue<'a>,
    size: usize,
}

impl<'a> ClueEntry<'a> {
    fn clue(self, key: &str) -> Result<(Rule, Vec<usize>), InputError> {
        let (rule, fields): (Rule, &[&str]) = match key {
            "sandwiches" => return self.outside(Rule::Sandwich, "sum"),
            "x_sums" => return self.outside(Rule::XSum, "sum"),
            "skyscrapers" => return self.outside(Rule::Skyscraper, "seen"),
            "arrows" => return self.arrow(),
            "clones" => return self.clone_pair(),
            "cages" => (self.cage()?, &["sum", "repeats"]),
            "sums" => (Rule::Sum(number(self.field("sum")?)?), &["sum"]),
            "quadruples" => (Rule::Quadruple(self.digits()?.0), &["digits"]),
            "marks" => (Rule::Marks(self.digits()?.1), &["digits"]),
            "indexers" => (Rule::Indexer(self.house()?), &["of"]),
            "white_dots" => {
                (Rule::WhiteDot(self.number("difference")?.unwrap_or(1)), &["difference"])
            }
            "black_dots" => (Rule::BlackDot(self.number("ratio")?.unwrap_or(2)), &["ratio"]),
            "whispers" => {
                let given = self.number("difference")?.map(Rule::Whisper);
                (given.unwrap_or(Rule::german_whisper(self.size)), &["difference"])
            }
            _ => (plain_rule(key), &[]),
        };
        let cells = self.cells(fields)?;
        let repeated = (0..cells.len()).find(|&at| cells[..at].contains(&cells[at]));
        if repeated.is_some()
            && matches!(rule, Rule::Cage { .. } | Rule::ExtraRegion | Rule::Sum(_))
        {
            return Err(self.node.fault("a cell is listed twice").with_fix("list each cell once"));
        }
        Ok((rule, cells))
    }

    fn field(self, name: &str) -> Result<TomlValue<'a>, InputError> {
        self.node.get(name).ok_or_else(|| self.node.expected(&format!("a table with `{name}`")))
    }

    fn number(self, name: &str) -> Result<Option<i64>, InputError> {
        self.node.get(name).map(number).transpose()
    }

    /// The entry's cells. If it is a table, it may have only `cells` and these other fields.
    fn cells(self, fields: &[&str]) -> Result<Vec<usize>, InputError> {
        if !self.node.value().is_table() {
            return self.cells_of(self.node);
        }
        self.node.allow_keys(&[&["cells"], fields].concat())?;
        self.cells_of(self.field("cells")?)
    }

    fn cells_of(self, list: TomlValue) -> Result<Vec<usize>, InputError> {
        const MOST_READ: usize = 1 << 12;
        let mut cells = Vec::new();
        for node in list.one_or_more() {
            let text = node.text("cells such as \"r1c1 r1c2\"")?;
            for name in text.split([' ', ',', '\t', '\n']).filter(|name| !name.is_empty()) {
                cells.push(place::cell(name, self.size).map_err(|fault| placed(node, &fault))?);
            }
        }
        match cells.len() {
            1..MOST_READ => Ok(cells),
            0 => Err(list.expected("cells such as \"r1c1 r1c2\"")),
            _ => Err(list.fault("these cells are past the limit")),
        }
    }

    fn cage(self) -> Result<Rule, InputError> {
        let flag =
            |node: TomlValue| node.value().as_bool().ok_or_else(|| node.expected("true or false"));
        let repeats = self.node.get("repeats").map_or(Ok(false), flag)?;
        Ok(Rule::Cage { sum: self.number("sum")?, repeats })
    }

    /// The list `digits`, and its values as bits.
    fn digits(self) -> Result<(Vec<i64>, u32), InputError> {
        let list = self.field("digits")?;
        let digits: Vec<i64> =
            list.one_or_more().into_iter().map(number).collect::<Result<_, _>>()?;
        let set = place::digit_set(&digits, self.size).map_err(|fault| placed(list, &fault))?;
        Ok((digits, set))
    }

    /// A row indexer names a row, so it looks along its column.
    fn house(self) -> Result<House, InputError> {
        let node = self.field("of")?;
        match &*node.text("`row`, `column` or `box`")? {
            "row" => Ok(House::Column),
            "column" => Ok(House::Row),
            "box" => Ok(House::Region),
            _ => Err(node.expected("`row`, `column` or `box`")),
        }
    }

    fn arrow(self) -> Result<(Rule, Vec<usize>), InputError> {
        let cells = self.cells(&["circle"])?;
        let bulb = self.number("circle")?.unwrap_or(1) as usize;
        let from = cells[bulb.clamp(1, cells.len()) - 1];
        Ok((Rule::Arrow { bulb, from }, cells))
    }

    fn clone_pair(self) -> Result<(Rule, Vec<usize>), InputError> {
        let (cells, copy) = (self.cells(&["copy"])?, self.cells_of(self.field("copy")?)?);
        match cells.len() == copy.len() {
            true => Ok((Rule::Clone, [cells, copy].concat())),
            false => Err(self.node.fault("`cells` and `copy` differ in length")),
        }
    }

    /// A clue outside `line`: at the left of a row or the top of a column, unless `from` says otherwise.
    fn outside(self, rule: fn(i64) -> Rule, field: &str) -> Result<(Rule, Vec<usize>), InputError> {
        self.node.allow_keys(&["line", field, "from"])?;
        let (line, beyond) = (self.field("line")?, self.size + 1);
        let name = line.text("a row or a column")?.to_lowercase();
        let wanted = format!("a row or a column, from \"r1\" to \"c{}\"", self.size);
        let at = name.strip_prefix(['r', 'c']).and_then(|number| number.parse().ok());
        let at = at.filter(|at| (1..beyond).contains(at)).ok_or_else(|| line.expected(&wanted))?;
        let side = self.node.get("from").map(|node| node.text("a side")).transpose()?;
        let (from, step) = match (name.starts_with('r'), side.as_deref()) {
            (true, None | Some("left")) => ((at, 0), (0, 1)),
            (true, Some("right")) => ((at, beyond), (0, -1)),
            (false, None | Some("top")) => ((0, at), (1, 0)),
            (false, Some("bottom")) => ((beyond, at), (-1, 0)),
            (_, Some(side)) => {
                let fault = self.node.fault(format!("{name} has no end at {}", quoted(side)));
                return Err(
                    fault.with_fix("a row has `left` and `right`, a column `top` and `bottom`")
                );
            }
        };
        Ok((rule(number(self.field(field)?)?), place::ray(from, step, self.size)))
    }

    fn equation(self, budget: &Budget) -> Result<(Rule, Vec<usize>)> {
        let text = self.node.text("an equation in a string")?;
        match Equation::parse(&text, self.size, &|name| place::cell(name, self.size), budget) {
            Ok((equation, cells)) => Ok((Rule::Equation(equation.into()), cells)),
            Err(Error::Input(fault)) => Err(placed(self.node, &fault).into()),
            Err(other) => Err(other),
        }
    }
}

/// The rule under one of the [`KEYS`] whose entries are only cells.
fn plain_rule(key: &str) -> Rule {
    match key {
        "extra_regions" => Rule::ExtraRegion,
        "odd" => Rule::Odd,
        "even" => Rule::Even,
        "minimum" => Rule::Minimum,
        "maximum" => Rule::Maximum,
        "x" => Rule::X,
        "v" => Rule::V,
        "less_than" => Rule::LessThan,
        "thermometers" => Rule::Thermometer,
        "palindromes" => Rule::Palindrome,
        "renbans" => Rule::Renban,
        "nabners" => Rule::Nabner,
        "between" => Rule::Between,
        "lockouts" => Rule::Lockout,
        "region_sums" => Rule::RegionSum,
        "double_arrows" => Rule::DoubleArrow,
        "zippers" => Rule::Zipper,
        "entropic" => Rule::Entropic,
        "modular" => Rule::Modular,
        _ => unreachable!("`{key}` is not among the keys of clues"),
    }
}

pub(super) fn number(node: TomlValue) -> Result<i64, InputError> {
    let wanted = format!("a whole number from 0 to {GREATEST_NUMBER}");
    let number = node.text(&wanted)?.parse().ok().filter(|n| (0..=GREATEST_NUMBER).contains(n));
    number.ok_or_else(|| node.expected(&wanted))
}

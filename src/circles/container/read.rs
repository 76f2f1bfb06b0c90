//! Reads approximate centres, a row each, as `x y` or `index x y`.

use rustc_hash::FxHashMap;

use super::Container;
use crate::text::{counted, quoted};
use crate::{Budget, InputError, Result};

/// The numerical work is dense linear algebra on two unknowns for each circle.
pub(super) const MOST_CIRCLES: usize = 100;
const ROW_FORMS: &str = "write each row as `x y` or as `index x y`, with `#` before a comment";

/// The centres in the order of their rows. Each is strictly inside the container.
pub(super) fn centres(text: &str, container: Container, budget: &Budget) -> Result<Vec<[f64; 2]>> {
    let mut rows = Rows::default();
    for (number, line) in (1..).zip(text.lines()) {
        budget.check()?;
        let content = line.split('#').next().unwrap_or_default();
        let fields = content.split(|c: char| c.is_whitespace() || c == ',' || c == ';');
        let fields: Vec<&str> = fields.filter(|field| !field.is_empty()).take(5).collect();
        if fields.is_empty() || rows.columns.is_none() && is_heading(&fields) {
            continue;
        }
        rows.add(&fields, number, container).map_err(|error| error.at_line(number))?;
    }
    if rows.centres.is_empty() {
        return Err(InputError::new("the file lists no centres").with_fix(ROW_FORMS).into());
    }
    Ok(rows.centres)
}

fn is_heading(fields: &[&str]) -> bool {
    let is = |field: &str, words: &[&str]| words.iter().any(|w| field.eq_ignore_ascii_case(w));
    match fields {
        [x, y] => is(x, &["x"]) && is(y, &["y"]),
        [index, rest @ ..] => is(index, &["index", "id", "i", "n"]) && is_heading(rest),
        [] => false,
    }
}

#[derive(Default)]
struct Rows {
    centres: Vec<[f64; 2]>,
    /// How many numbers the first row had.
    columns: Option<usize>,
    /// The line on which each index stood.
    indices: FxHashMap<u64, usize>,
}

impl Rows {
    fn add(
        &mut self,
        fields: &[&str],
        line: usize,
        container: Container,
    ) -> Result<(), InputError> {
        let numbers = fields.iter().map(|field| number(field)).collect::<Result<Vec<_>, _>>()?;
        let ([x, y] | [_, x, y]) = numbers[..] else {
            let amount = if numbers.len() == 1 { "one number" } else { "more than three numbers" };
            return Err(InputError::new(format!("this row has {amount}")).with_fix(ROW_FORMS));
        };
        let columns = *self.columns.get_or_insert(numbers.len());
        if columns != numbers.len() {
            let here = counted(numbers.len(), "number", "numbers");
            let cause = format!("this row has {here}, and the first has {columns}");
            return Err(InputError::new(cause).with_fix("give every row an index, or none"));
        }
        if columns == 3 {
            self.add_index(fields[0], line)?;
        }
        if container.clearance([x, y]) <= 0.0 {
            let cause = format!("the centre ({x:?}, {y:?}) is not inside the {container}");
            return Err(InputError::new(cause).with_fix(container.convention()));
        }
        if self.centres.len() == MOST_CIRCLES {
            return Err(InputError::new(format!("past the limit of {MOST_CIRCLES} circles")));
        }
        if let Some(twin) = self.centres.iter().position(|&centre| centre == [x, y]) {
            let cause = format!("this is the centre of circle {} again", twin + 1);
            return Err(InputError::new(cause).with_fix("list each circle once"));
        }
        self.centres.push([x, y]);
        Ok(())
    }

    fn add_index(&mut self, field: &str, line: usize) -> Result<(), InputError> {
        let cause = match field.parse().map(|index| self.indices.insert(index, line)) {
            Ok(None) => return Ok(()),
            Ok(Some(earlier)) => format!("the index {} is on line {earlier} too", quoted(field)),
            Err(_) => {
                format!("the first of three numbers is an index, and {} is none", quoted(field))
            }
        };
        Err(InputError::new(cause)
            .with_fix("number the rows, or give only `x y`, without a radius"))
    }
}

fn number(field: &str) -> Result<f64, InputError> {
    let value = field.replace('−', "-").parse().ok().filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| {
        InputError::new(format!("{} is not a decimal number", quoted(field))).with_fix(ROW_FORMS)
    })
}

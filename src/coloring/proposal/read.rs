//! Reads a proposed colouring: rows of a vertex and its colour, or a JSON object of them.
//!
//! The names of the vertices are known, and that decides where a row divides.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use serde_json::Value;

use super::Proposal;
use crate::coloring::Problem;
use crate::groebner::split::MOST_ROOTS;
use crate::report::prose::some_of;
use crate::text::quoted;
use crate::{Budget, InputError, Result};

/// Blanks separate only where none of these does.
const SEPARATORS: [char; 6] = ['\t', ',', ';', '|', ':', '='];
const SHAPE: &str = "write one vertex and its colour on each line, as in `a,2`";

struct ProposalReader<'a> {
    problem: &'a Problem,
    vertices: FxHashMap<&'a str, usize>,
    colors: Vec<Option<u32>>,
    labels: IndexSet<String>,
}

impl Proposal {
    pub(in crate::coloring) fn read(
        text: &str,
        problem: &Problem,
        budget: &Budget,
    ) -> Result<Self> {
        budget.reserve(64 * problem.graph.node_count())?;
        let mut reader = ProposalReader {
            problem,
            vertices: problem.graph.node_weights().map(String::as_str).zip(0..).collect(),
            colors: vec![None; problem.graph.node_count()],
            labels: IndexSet::new(),
        };
        if text.trim_start().starts_with('{') {
            budget.reserve(16 * text.len())?;
            reader.object(text)?;
        } else {
            reader.rows(text, budget)?;
        }
        Ok(reader.finish()?)
    }
}

impl ProposalReader<'_> {
    /// The command's own answer, or a map from names to colours.
    fn object(&mut self, text: &str) -> Result<(), InputError> {
        let whole: Value = serde_json::from_str(text).map_err(|error| {
            InputError::new(format!("this is not JSON: {error}")).with_fix(SHAPE)
        })?;
        let map = whole.get("coloring").and_then(Value::as_object).or(whole.as_object());
        for (name, color) in map.into_iter().flatten() {
            let vertex = *self.vertices.get(name.as_str()).ok_or_else(|| unknown(name))?;
            match color {
                Value::String(label) if !label.is_empty() => self.assign(vertex, label)?,
                Value::Number(number) => self.assign(vertex, &number.to_string())?,
                _ => {
                    return Err(InputError::new(format!("{} has no colour", quoted(name)))
                        .with_fix("give a number or a name"));
                }
            }
        }
        Ok(())
    }

    fn rows(&mut self, text: &str, budget: &Budget) -> Result<()> {
        let (mut is_first, mut header) = (true, None);
        for (number, line) in (1_usize..).zip(text.lines().map(str::trim)) {
            if number % 4096 == 0 {
                budget.check()?;
            }
            let row = self.divide(line);
            if row.is_none()
                && (line.is_empty() || ["#", "%", "//"].iter().any(|mark| line.starts_with(mark)))
            {
                continue;
            }
            match row {
                Some((vertex, label)) => {
                    self.assign(vertex, &label).map_err(|fault| fault.at_line(number))?
                }
                None if is_first => header = Some((number, line)),
                None => return Err(self.unreadable(line).at_line(number).into()),
            }
            is_first = false;
        }
        // A first row is a header only if it does not end in something that is a colour.
        let ends_in_color = |&(_, line): &(usize, &str)| {
            let last =
                line.rsplit(|c: char| SEPARATORS.contains(&c) || c == ' ').next().unwrap_or(line);
            last.parse::<f64>().is_ok() || self.labels.contains(&unquoted(last))
        };
        match header.filter(ends_in_color) {
            Some((number, line)) => Err(self.unreadable(line).at_line(number).into()),
            None => Ok(()),
        }
    }

    /// The vertex that a row starts with, and the one field that follows it.
    fn divide(&self, line: &str) -> Option<(usize, String)> {
        SEPARATORS.into_iter().chain([' ']).find_map(|mark| {
            let is_field = |rest: &str| {
                let has_mark = rest.contains(mark) || (mark == ' ' && rest.contains(SEPARATORS));
                !has_mark
                    || is_quoted(rest)
                    || self.problem.color_names.iter().any(|name| name == rest)
            };
            // A field has few marks in it, so the row divides near its end.
            line.rmatch_indices(mark).take(16).find_map(|(at, _)| {
                let rest = Some(line[at + 1..].trim()).filter(|rest| is_field(rest))?;
                let name = line[..at].trim();
                let vertex =
                    self.vertices.get(name).or_else(|| self.vertices.get(&*unquoted(name)));
                Some((*vertex?, unquoted(rest))).filter(|(_, label)| !label.is_empty())
            })
        })
    }

    fn unreadable(&self, line: &str) -> InputError {
        let split = line.split_once(SEPARATORS).or_else(|| line.rsplit_once(' '));
        let starts_with_vertex = |name: &str| self.vertices.contains_key(&*unquoted(name));
        match split.map(|(name, _)| name.trim()) {
            Some(name)
                if !starts_with_vertex(name)
                    && !line.split(' ').take(1).any(starts_with_vertex) =>
            {
                unknown(&unquoted(name))
            }
            _ => InputError::new(format!("{} is not a vertex and one colour", quoted(line)))
                .with_fix(SHAPE),
        }
    }

    /// Whether it matters which colour is which.
    fn colors_are_fixed(&self) -> bool {
        !self.problem.color_names.is_empty() || !self.problem.allowed.is_empty()
    }

    fn assign(&mut self, vertex: usize, label: &str) -> Result<(), InputError> {
        // A spreadsheet may write 2 as 2.0.
        let number = label.strip_suffix(".0").unwrap_or(label).parse::<usize>().ok();
        let place =
            self.labels.insert_full(number.map_or_else(|| label.into(), |n| n.to_string())).0;
        let color =
            if self.colors_are_fixed() { self.fixed_color(label, number)? } else { place } as u32;
        match self.colors[vertex].replace(color) {
            Some(earlier) if earlier != color => {
                let name = quoted(self.problem.name(vertex));
                Err(InputError::new(format!("{name} has a second colour"))
                    .with_fix("keep one row for it"))
            }
            _ => Ok(()),
        }
    }

    fn fixed_color(&self, label: &str, number: Option<usize>) -> Result<usize, InputError> {
        let (names, most) = (&self.problem.color_names, self.problem.colors.unwrap_or(MOST_ROOTS));
        let numbered = number.filter(|number| (1..=most).contains(number)).map(|number| number - 1);
        names.iter().position(|name| name == label).or(numbered).ok_or_else(|| {
            let named = if names.is_empty() { "" } else { "one of its names, or " };
            InputError::new(format!("the graph's file has no colour {}", quoted(label)))
                .with_fix(format!("use {named}a number from 1 to {most}"))
        })
    }

    fn finish(self) -> Result<Proposal, InputError> {
        let missing: Vec<usize> =
            (0..self.colors.len()).filter(|&v| self.colors[v].is_none()).collect();
        if !missing.is_empty() {
            let names = some_of(missing.iter().map(|&vertex| quoted(self.problem.name(vertex))), 4);
            return Err(InputError::new(format!("no colour is given for {names}")).with_fix(SHAPE));
        }
        let coloring: Vec<u32> = self.colors.iter().flatten().copied().collect();
        let labels = if self.colors_are_fixed() {
            let count = coloring.iter().max().map_or(0, |&most| most as usize + 1);
            (0..count).map(|color| self.problem.color_name(color)).collect()
        } else {
            self.labels.into_iter().collect()
        };
        Ok(Proposal { coloring, labels })
    }
}

fn unknown(name: &str) -> InputError {
    InputError::new(format!("the graph has no vertex {}", quoted(name)))
        .with_fix("spell each name as the graph's file does")
}

fn is_quoted(field: &str) -> bool {
    let inside = field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inside.is_some_and(|inside| !inside.replace("\"\"", "").contains('"'))
}

fn unquoted(field: &str) -> String {
    if is_quoted(field) { field[1..field.len() - 1].replace("\"\"", "\"") } else { field.into() }
}

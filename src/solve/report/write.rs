//! The answer to a system as JSON, text or LaTeX.

use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::answer::{Answer, Kind, Row};
use crate::report::Page;
use crate::report::number::{Shown, write_values};
use crate::solve::Count;

#[derive(Serialize)]
struct Json<'a> {
    status: &'static str,
    dimension: Option<usize>,
    complex_count: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    complex_dimension: Option<usize>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    free: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    example: Option<Map<'a>>,
    solutions: Vec<Map<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    least: Option<Extreme<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    greatest: Option<Extreme<'a>>,
}

#[derive(Serialize)]
struct Extreme<'a> {
    value: &'a Shown,
    global: Option<bool>,
}

struct Map<'a>(&'a Row);

impl Serialize for Map<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, shown)| (name, shown)))
    }
}

pub(super) fn json(answer: &Answer) -> impl Serialize {
    let (status, dimension) = match (answer.free.len(), answer.solutions.len()) {
        _ if !answer.complete => ("unknown", None),
        (0, 0) => ("none", None),
        (0, _) => ("solved", Some(0)),
        (dimension, _) => ("infinite", Some(dimension)),
    };
    let (complex_count, complex_dimension) = match answer.count {
        Some(Count::Finite(count)) => (Some(count), None),
        Some(Count::Dimension(dimension)) => (None, Some(dimension)),
        None => (None, None),
    };
    let extreme = |side: usize| {
        answer.range.as_ref().map(|range| Extreme { value: &range[side].0, global: range[side].1 })
    };
    Json {
        status,
        dimension,
        complex_count,
        complex_dimension,
        free: &answer.free,
        example: (!answer.example.is_empty()).then_some(Map(&answer.example)),
        solutions: answer.solutions.iter().map(Map).collect(),
        least: extreme(0),
        greatest: extreme(1),
    }
}

pub(super) fn text(answer: &Answer, latex: bool, page: &mut Page) -> io::Result<()> {
    let comment = if latex { "% " } else { "" };
    writeln!(page, "{comment}{}", headline(answer))?;
    let noun = if answer.kind == Kind::Critical { "Point" } else { "Solution" };
    for (number, row) in (1..).zip(&answer.solutions) {
        writeln!(page)?;
        if answer.solutions.len() > 1 {
            writeln!(page, "{comment}{noun} {number}")?;
        }
        write_values(page, row, latex)?;
    }
    if !answer.example.is_empty() {
        writeln!(page, "\n{comment}One of them, with = for what is the same along its family:")?;
        write_values(page, &answer.example, latex)?;
    }
    let sides = [("least", "minimum", "smaller"), ("greatest", "maximum", "larger")];
    for ((shown, global), (most, extremum, beyond)) in answer.range.iter().flatten().zip(sides) {
        let title = match global {
            Some(true) => format!("The global {extremum}"),
            Some(false) => format!("The {most} critical value; other points have {beyond} values"),
            None => {
                format!("The {most} critical value; it is not known to be the global {extremum}")
            }
        };
        writeln!(page, "\n{comment}{title}")?;
        write_values(page, &[(super::answer::VALUE.into(), shown.clone())], latex)?;
    }
    Ok(())
}

fn headline(answer: &Answer) -> String {
    let (noun, place) = match answer.kind {
        Kind::Real => ("real solution", String::new()),
        Kind::Complex => ("complex solution", String::new()),
        Kind::Critical => ("critical point", String::new()),
        Kind::InField(p) => ("solution", format!(" in GF({p})")),
    };
    let found = match (&answer.free[..], answer.solutions.len()) {
        ([], 0) if !answer.complete => "Stopped before the solutions were found".into(),
        ([], 0) => format!("No {noun}{place}"),
        ([], 1) => format!("1 {noun}{place}"),
        ([], count) => format!("{count} {noun}s{place}"),
        (free, _) => {
            let (dimension, names) = (free.len(), free.join(", "));
            return format!("Infinitely many {noun}s: dimension {dimension}, with {names} free.");
        }
    };
    match answer.count {
        Some(Count::Finite(0)) if answer.kind == Kind::Real => {
            format!("{found}, and no complex one.")
        }
        Some(Count::Finite(count)) if count != answer.solutions.len() => {
            format!("{found}; the equations have {count} over the complex numbers.")
        }
        Some(Count::Dimension(dimension)) => {
            format!("{found}; over the complex numbers the equations leave dimension {dimension}.")
        }
        _ => format!("{found}."),
    }
}

//! The answer to a system as text or LaTeX.

use std::io::{self, Write};

use super::answer::{Answer, Extreme, Isolated, Kind, NoOptimum, Row, VALUE};
use crate::groebner::Certainty;
use crate::report::Page;
use crate::report::number::write_values;
use crate::solve::extrema::Sense;
use crate::solve::system::Count;

/// The words for the least value, and for the greatest.
struct Words {
    most: &'static str,
    extremum: &'static str,
    beyond: &'static str,
    side: &'static str,
}

const WORDS: [Words; 2] = [
    Words { most: "least", extremum: "minimum", beyond: "smaller", side: "lower" },
    Words { most: "greatest", extremum: "maximum", beyond: "larger", side: "upper" },
];

struct Writer<'a, 'p> {
    page: &'a mut Page<'p>,
    latex: bool,
}

pub(super) fn write(answer: &Answer, latex: bool, page: &mut Page) -> io::Result<()> {
    let mut out = Writer { page, latex };
    out.line(&match answer.kind {
        Kind::Best(sense) => verdict(answer, &WORDS[usize::from(sense == Sense::Greatest)]),
        _ => headline(answer),
    })?;
    let is_about_a_function = matches!(answer.kind, Kind::Critical | Kind::Best(_));
    out.rows(if is_about_a_function { "Point" } else { "Solution" }, &answer.solutions)?;
    if !answer.example.is_empty() {
        out.titled("One of them, with = for what is the same along its family:", &answer.example)?;
    }
    match &answer.isolated {
        Isolated::Unknown => {
            out.paragraph("It is not known whether there are isolated solutions too.")?
        }
        Isolated::Found(rows) if !rows.is_empty() => {
            let count = rows.len();
            let noun = if count == 1 { "solution lies" } else { "solutions lie" };
            out.paragraph(&format!("{count} isolated {noun} on no family."))?;
            out.rows("Solution", rows)?;
        }
        _ => {}
    }
    if let Some(NoOptimum::NotAttained(Some(bound))) = &answer.no_optimum {
        out.rows("", &[vec![(VALUE.into(), bound.as_ref().clone())]])?;
    }
    for (extreme, words) in
        answer.extremes.iter().zip(&WORDS).filter(|_| answer.kind == Kind::Critical)
    {
        extreme
            .iter()
            .try_for_each(|extreme| out.extreme(extreme, words, !answer.free.is_empty()))?;
    }
    if answer.certifies && answer.certainty() == Some(Certainty::Proved) {
        out.paragraph("The answer is proved.")?;
    }
    Ok(())
}

impl Writer<'_, '_> {
    fn line(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.page, "{}{text}", if self.latex { "% " } else { "" })
    }

    fn paragraph(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.page)?;
        self.line(text)
    }

    fn titled(&mut self, title: &str, row: &Row) -> io::Result<()> {
        self.paragraph(title)?;
        write_values(self.page, row, self.latex)
    }

    fn rows(&mut self, noun: &str, rows: &[Row]) -> io::Result<()> {
        for (number, row) in (1..).zip(rows) {
            writeln!(self.page)?;
            if rows.len() > 1 {
                self.line(&format!("{noun} {number}"))?;
            }
            write_values(self.page, row, self.latex)?;
        }
        Ok(())
    }

    /// Its points are shown only if the critical points could not be listed.
    fn extreme(&mut self, extreme: &Extreme, words: &Words, with_points: bool) -> io::Result<()> {
        let Words { most, extremum, beyond, .. } = words;
        let title = match extreme.global {
            Some(true) => format!("The global {extremum}"),
            Some(false) => format!("The {most} critical value; other points have {beyond} values"),
            None => {
                format!("The {most} critical value; it is not known to be the global {extremum}")
            }
        };
        self.titled(&title, &vec![(VALUE.into(), extreme.value.clone())])?;
        for row in extreme.at.iter().filter(|_| with_points) {
            self.line(if extreme.is_on_family {
                "at infinitely many points, such as"
            } else {
                "at"
            })?;
            write_values(self.page, &row[..row.len() - 1], self.latex)?;
        }
        Ok(())
    }
}

fn verdict(answer: &Answer, Words { extremum, beyond, side, .. }: &Words) -> String {
    match (&answer.no_optimum, answer.solutions.len()) {
        (_, 0) if !answer.complete => "Stopped before an admissible point was found.".into(),
        _ if !answer.complete => {
            format!("The best point so far; it is not known to be the global {extremum}.")
        }
        (Some(NoOptimum::Infeasible), _) => {
            format!("No {extremum}: the constraints have no real solution.")
        }
        (Some(NoOptimum::Unbounded), _) => {
            format!("No {extremum}: the values have no {side} bound.")
        }
        (Some(NoOptimum::NotAttained(Some(_))), _) => {
            format!("No {extremum}: the values approach this {side} bound, and never reach it.")
        }
        (Some(NoOptimum::NotAttained(None)), _) => {
            format!(
                "No {extremum}: beside every value there is a {beyond} one. Whether they have a bound is not known."
            )
        }
        (None, _) if !answer.free.is_empty() => {
            let (dimension, names) = (answer.free.len(), answer.free.join(", "));
            format!(
                "The global {extremum}, at infinitely many points: dimension {dimension}, with {names} free. One of them:"
            )
        }
        (None, 1) => format!("The global {extremum}, at 1 point."),
        (None, count) => format!("The global {extremum}, at {count} points."),
    }
}

fn headline(answer: &Answer) -> String {
    let (noun, place) = match answer.kind {
        Kind::Real => ("real solution", String::new()),
        Kind::Complex => ("complex solution", String::new()),
        Kind::Critical | Kind::Best(_) => ("critical point", String::new()),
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

//! The answer as text.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::findings::Findings;
use crate::circles::parametric::Formula;
use crate::circles::{Caveat, Family, NoOptimum, Request};
use crate::groebner::Certainty;
use crate::report::Page;
use crate::report::number::write_values;
use crate::text::{counted, printable};

/// A longer polynomial is left to JSON.
const LONGEST_POLYNOMIAL: usize = 600;

impl Findings<'_> {
    pub(super) fn write(&self, page: &mut Page, request: &Request) -> io::Result<()> {
        let comment = if request.latex { "% " } else { "" };
        let say = |page: &mut Page, lines: Vec<String>| {
            lines.iter().try_for_each(|line| writeln!(page, "{comment}{}", printable(line)))
        };
        say(page, self.summary())?;
        for (at, values) in self.solutions.iter().enumerate() {
            if self.solutions.len() > 1 {
                writeln!(page, "\n{comment}Solution {}:", at + 1)?;
            }
            let mut values = values.clone();
            if !values.iter().all(|(name, _)| self.problem.states(name)) {
                values.retain(|(name, _)| !self.problem.states(name));
            }
            values.iter_mut().for_each(|(name, _)| *name = printable(name).into_owned());
            write_values(page, &values, request.latex)?;
            say(page, self.formulas.get(at).map(formulas).unwrap_or_default())?;
        }
        if request.certify && self.certainty == Some(Certainty::Proved) {
            say(page, vec!["The answer is proved.".into()])?;
        }
        Ok(())
    }

    fn summary(&self) -> Vec<String> {
        if let Some(family) = self.family {
            return self.describe(family);
        }
        let mut lines = vec![self.headline()];
        if !self.clash.is_empty() {
            let lead = if self.clash.len() == 1 {
                "This cannot hold"
            } else {
                "These contradict each other"
            };
            lines.push(format!("{lead}, with the values that are given:"));
            lines.extend(self.clash.iter().map(|statement| format!("  {statement}")));
        }
        if self.with_images > self.solutions.len() {
            let all = self.with_images;
            lines.push(format!("Mirror images count once; --mirror-images lists all {all}."));
        }
        lines
    }

    fn headline(&self) -> String {
        let count = counted(self.solutions.len(), "solution", "solutions");
        match (self.stop, self.caveat, self.solutions.len(), self.problem.is_figure()) {
            (Some(_), ..) if self.certainty.is_some() => {
                format!("Unfinished: {count}, but not every formula.")
            }
            (Some(_), ..) => format!("Unfinished: {count} so far, and there may be more."),
            (_, Some(Caveat::NoOptimum(reason)), ..) => self.no_best(reason),
            (_, Some(Caveat::NextToHints), ..) => {
                format!(
                    "{count}, the one that the hints lead to. --certify would compare all others."
                )
            }
            (_, _, 0, true) => "No solution: no figure meets all the conditions.".into(),
            (_, _, 0, false) => "No solution: no radii in this order close every corona.".into(),
            _ if self.problem.has_hints() => {
                format!("{count}{}, the closest to the hints.", self.best())
            }
            _ => format!("{count}{}.", self.best()),
        }
    }

    /// The clause that says what is greatest or least, if anything is.
    fn best(&self) -> String {
        self.objective().map_or_else(String::new, |objective| {
            format!(
                " in which {} is {}",
                objective.typed,
                if objective.is_maximum { "greatest" } else { "least" }
            )
        })
    }

    fn no_best(&self, reason: &NoOptimum) -> String {
        let why = match (reason, &self.bound) {
            (NoOptimum::Unbounded, _) => "it has no bound".into(),
            (_, Some(bound)) => {
                format!("it approaches, but never reaches, a bound {}", bound.statement(false))
            }
            (_, None) => "every figure is beaten by another".into(),
        };
        format!("No figure{}: {why}.", self.best())
    }

    fn describe(&self, family: &Family) -> Vec<String> {
        let degrees = counted(family.dimension, "degree", "degrees");
        let mut lines =
            vec![format!("Infinitely many solutions{}, with {degrees} of freedom.", self.best())];
        lines.push(format!("Can still move: {}.", family.moving.join(", ")));
        let conditions = counted(family.dimension, "more condition", "more conditions");
        lines.push(
            match family.free.len() == family.dimension
                && family.free.iter().all(|name| family.member.get(name).is_some())
            {
                true => {
                    format!("Add {conditions}: for instance, give {}.", family.free.join(" and "))
                }
                false => format!("Add {conditions}."),
            },
        );
        lines.extend((!self.solutions.is_empty()).then(|| "One of the solutions:".into()));
        lines
    }
}

fn formulas(all: &Option<Vec<Formula>>) -> Vec<String> {
    let Some(all) = all else {
        return vec!["No formula: this figure does not outlast a change of the parameters.".into()];
    };
    let width = all.iter().map(|formula| formula.name.width()).max().unwrap_or(0);
    let mut lines =
        Vec::from_iter((!all.is_empty()).then(|| "With the parameters left free:".to_owned()));
    for Formula { name, polynomial, exact } in all {
        let name = format!("{name}{}", " ".repeat(width - name.width()));
        lines.push(match (exact, polynomial) {
            (Some(exact), _) => format!("  {name} = {exact}"),
            (None, Some(f)) if f.len() <= LONGEST_POLYNOMIAL => {
                format!("  {name} is a root t of {f}")
            }
            (None, Some(_)) => {
                format!("  {name} is a root of a long polynomial, which --json gives")
            }
            (None, None) => format!("  {name} has no formula that was found"),
        });
    }
    lines
}

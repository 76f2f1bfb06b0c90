//! The answer to one puzzle, as JSON, as a line, or as boxed grids.

use std::io::Write;

use super::{Advice, Run, board};
use crate::groebner::split::{Branch, Root};
use crate::report::prose::wrapped;
use crate::report::roots::Study;
use crate::report::{Failure, Layout, Object, Page};
use crate::sudoku::BoardSolver;
use crate::sudoku::read::Entry;
use crate::text::{counted, printable};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Unique,
    Multiple,
    None,
    Unknown,
}

impl Verdict {
    /// One solution in a shard says nothing of the others.
    pub(super) fn new(found: usize, is_finished: bool, is_shard: bool) -> Self {
        match found {
            2.. => Self::Multiple,
            1 if is_finished && !is_shard => Self::Unique,
            0 if is_finished => Self::None,
            _ => Self::Unknown,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Unique => "unique",
            Self::Multiple => "multiple",
            Self::None => "none",
            Self::Unknown => "unknown",
        }
    }
}

pub(super) struct Findings<'a> {
    pub(super) run: &'a Run<'a>,
    pub(super) entry: &'a Entry,
    pub(super) verdict: Verdict,
    pub(super) reason: Option<String>,
    /// At most two solutions.
    pub(super) found: &'a [Vec<Root>],
    pub(super) branches: &'a [Branch],
    pub(super) advice: &'a Advice<'a>,
}

impl Findings<'_> {
    pub(super) fn write(
        &self,
        solver: &mut BoardSolver,
        study: &mut Study,
        page: &mut Page,
    ) -> Result<(), Failure> {
        page.show(|layout, page| match layout {
            Layout::Json => self.json(solver, study, page),
            Layout::Text if self.run.plan.is_brief => self.line(study, page),
            Layout::Text => self.full(solver, study, page),
        })
    }

    fn json(
        &self,
        solver: &mut BoardSolver,
        study: &mut Study,
        page: &mut Page,
    ) -> Result<(), Failure> {
        let mut object = Object::start(page, self.verdict.name())?;
        object.optional("solution", self.spelt(0))?;
        object.optional("other_solution", self.spelt(1))?;
        object.optional("differences", (self.found.len() > 1).then(|| self.differences()))?;
        object.optional("reason", self.reason.as_ref())?;
        object.optional("title", self.entry.title.as_ref())?;
        object.optional("shard", self.run.plan.shard.map(|shard| shard.to_string()))?;
        object
            .optional("board", self.run.request.board.then(|| board::json(&self.entry.puzzle)))?;
        if self.run.request.ask.all {
            object.start_list("solutions")?;
            self.list(solver, study, |solution| object.item(&solution))?;
            object.end_list()?;
        }
        self.advice.write_json(&self.entry.puzzle, &mut object)?;
        study.findings.write_json(&mut object)?;
        Ok(object.end()?)
    }

    fn line(&self, study: &Study, page: &mut Page) -> Result<(), Failure> {
        if let Some(solution) = self.spelt(0) {
            page.write_all(solution.as_bytes())?;
            page.write_all(b"  ")?;
        }
        page.write_all(self.verdict.name().as_bytes())?;
        study
            .findings
            .count_phrase("solution")
            .iter()
            .try_for_each(|count| write!(page, ", {count}"))?;
        self.reason.iter().try_for_each(|reason| write!(page, ": {reason}"))?;
        self.entry.title.iter().try_for_each(|title| write!(page, "  # {}", printable(title)))?;
        Ok(page.write_all(b"\n")?)
    }

    fn full(
        &self,
        solver: &mut BoardSolver,
        study: &mut Study,
        page: &mut Page,
    ) -> Result<(), Failure> {
        let (Entry { puzzle, title, line }, style) = (self.entry, page.style());
        if self.run.plan.is_batch {
            let entry = page.entry();
            writeln!(page, "{}Puzzle {entry}, on line {line}", if entry > 1 { "\n" } else { "" })?;
        }
        title.iter().try_for_each(|title| writeln!(page, "{}", printable(title)))?;
        page.mark_headline();
        let headline = style.bold(match self.verdict {
            Verdict::Unique => "The solution is unique",
            Verdict::Multiple => "There are multiple solutions",
            Verdict::None => "There is no solution",
            Verdict::Unknown if self.found.is_empty() => {
                "It is unknown whether there is a solution"
            }
            Verdict::Unknown => "It is unknown whether this solution is unique",
        });
        writeln!(
            page,
            "{headline}{}.",
            self.reason.as_ref().map(|reason| format!(": {reason}")).unwrap_or_default()
        )?;
        if self.run.request.ask.all {
            writeln!(page)?;
            self.list(solver, study, |solution| {
                writeln!(page, "{solution}").and_then(|()| page.show_if_due())
            })?;
        } else if let [first, second] = self.found {
            let cells = self.differences();
            writeln!(
                page,
                "These two differ in {}, marked *:",
                counted(cells.len(), "cell", "cells")
            )?;
            write!(page, "{}", wrapped("  ", 2, cells.iter(), " "))?;
            for (shown, other) in [(first, second), (second, first)] {
                write!(page, "\n{}", board::draw(puzzle, Some(shown), Some(other), style))?;
            }
        } else {
            write!(page, "\n{}", board::draw(puzzle, self.found.first(), None, style))?;
        }
        self.advice.write_text(puzzle, page)?;
        Ok(study.findings.write_text("solution", page)?)
    }

    fn list(
        &self,
        solver: &mut BoardSolver,
        study: &mut Study,
        mut show: impl FnMut(String) -> std::io::Result<()>,
    ) -> Result<(), Failure> {
        let puzzle = &self.entry.puzzle;
        study.list(solver.engine_for(puzzle)?, self.branches, &mut |values| {
            puzzle.check(values)?;
            Ok(show(puzzle.symbols.spell(values))?)
        })
    }

    fn spelt(&self, solution: usize) -> Option<String> {
        self.found.get(solution).map(|values| self.entry.puzzle.symbols.spell(values))
    }

    /// The cells in which the two solutions differ.
    fn differences(&self) -> Vec<String> {
        let [first, second] = self.found else { return Vec::new() };
        let cells = (0..first.len()).filter(|&cell| first[cell] != second[cell]);
        cells.map(|cell| self.entry.puzzle.rules.cell_name(cell)).collect()
    }
}

//! The answers to `--candidates`, `--redundant` and `--why`, and the reason for `none`.

use std::io::{self, Write};

use super::board;
use crate::groebner::split::Root;
use crate::report::prose::wrapped;
use crate::report::roots::Study;
use crate::report::{Object, Page};
use crate::sudoku::draw::Overlay;
use crate::sudoku::setter::{Culprits, Part};
use crate::sudoku::{Puzzle, Request, wording};
use crate::text::counted;
use crate::{Budget, Error, Result};

/// What a setter has asked about one puzzle, as far as it was found out.
#[derive(Default)]
pub(super) struct Advice<'a> {
    candidates: Option<Vec<Vec<Root>>>,
    redundant: Option<Vec<Part<'a>>>,
    culprits: Option<Culprits<'a>>,
}

impl<'a> Advice<'a> {
    /// `found` has the puzzle's first two solutions, or all that it has.
    pub(super) fn find(
        request: &Request,
        puzzle: &'a Puzzle,
        found: &[Vec<Root>],
        study: &mut Study,
        page: &mut Page,
        budget: &Budget,
    ) -> Result<Self> {
        let mut advice = Self::default();
        if request.candidates {
            let of_cell = |cell: usize| found.iter().map(|values| values[cell]).collect();
            advice.candidates = study.attempt(|| match found {
                [] | [_] => Ok((0..puzzle.size().pow(2)).map(of_cell).collect()),
                _ => puzzle.candidates(budget),
            })?;
        }
        match found {
            _ if !request.redundant || study.stopped.is_some() => {}
            [only] => advice.redundant = study.attempt(|| puzzle.redundant(only, budget))?,
            _ => page.warn("--redundant has no answer, since the puzzle has no unique solution"),
        }
        if request.why && !found.is_empty() {
            page.warn("--why has no answer, since the puzzle has a solution");
        } else if request.why {
            advice.culprits = study.attempt(|| puzzle.culprits(budget))?;
            study.stopped = study.stopped.or(advice.culprits.as_ref().and_then(|c| c.stopped));
        }
        Ok(advice)
    }

    /// What a picture shows of this advice and of these solutions.
    pub(super) fn overlay(&self, found: &[Vec<Root>]) -> Overlay {
        let parts = self.culprits.iter().flat_map(|culprits| &culprits.parts);
        let blamed = parts.flat_map(Part::cells).copied().collect();
        Overlay { solutions: found.to_vec(), candidates: self.candidates.clone(), blamed }
    }

    pub(super) fn write_json(&self, puzzle: &Puzzle, object: &mut Object) -> io::Result<()> {
        let names = |parts: &[Part]| -> Vec<String> {
            parts.iter().map(|&part| wording::name(puzzle, part)).collect()
        };
        if let Some(sets) = &self.candidates {
            let spelt: Vec<String> = sets.iter().map(|set| puzzle.symbols.spell(set)).collect();
            object.field("candidates", &spelt)?;
        }
        object.optional("redundant", self.redundant.as_deref().map(names))?;
        self.culprits.iter().try_for_each(|Culprits { parts, stopped }| {
            object.field(if stopped.is_none() { "why" } else { "why_at_most" }, &names(parts))
        })
    }

    pub(super) fn write_text(&self, puzzle: &Puzzle, page: &mut Page) -> io::Result<()> {
        if let Some(sets) = self.candidates.as_ref().filter(|sets| !sets[0].is_empty()) {
            match sets.iter().filter(|set| set.len() > 1).count() {
                0 => writeln!(page, "\nEach cell has one candidate.")?,
                open => {
                    let open = counted(open, "cell is", "cells are");
                    writeln!(page, "\n{open} open. Each digit here is in some solution:\n")?;
                    write!(page, "{}", board::with_candidates(puzzle, sets))?;
                }
            }
        }
        if let Some(parts) = &self.redundant {
            let heading = match parts.len() {
                0 => "Every clue is needed.".into(),
                1 => "This clue can go, and the solution stays unique:".into(),
                count => format!(
                    "Any one of these {count} clues can go, and the solution stays unique. Ask again \
                     after\ntaking one away, as the others may then be needed:"
                ),
            };
            list(&heading, puzzle, parts, page)?;
        }
        self.culprits.iter().try_for_each(|Culprits { parts, stopped }| {
            let heading = match (parts.len(), stopped) {
                (0, _) => "The rules of the board clash by themselves, with no clue.".into(),
                (count, Some(_)) => format!("These {count} clues clash, and fewer of them may:"),
                (1, None) => "No grid obeys this clue, so it must change:".into(),
                (count, None) => format!(
                    "These {count} clues clash, so one of them must change. Without any one, the rest \
                     agree:"
                ),
            };
            list(&heading, puzzle, parts, page)
        })
    }
}

/// The name of each clue, and what it asks.
fn list(heading: &str, puzzle: &Puzzle, parts: &[Part], page: &mut Page) -> io::Result<()> {
    writeln!(page, "\n{heading}")?;
    let names: Vec<String> = parts.iter().map(|&part| wording::name(puzzle, part)).collect();
    let width = names.iter().map(String::len).max().unwrap_or(0);
    for (name, &part) in names.iter().zip(parts) {
        let (start, demand) = (format!("  {name:width$}  "), wording::demand(puzzle, part));
        write!(page, "{}", wrapped(&start, start.len(), demand.split(' '), " "))?;
    }
    Ok(())
}

/// Why a puzzle has no solution, as far as a look at each clue can tell.
pub(super) fn reason_for_none(puzzle: &Puzzle, budget: &Budget) -> Result<String> {
    if let Some(clash) = puzzle.clash() {
        return Ok(clash);
    }
    match puzzle.impossible_clue(budget) {
        Ok(Some((clue, needs_givens))) => {
            let (name, demand) =
                (puzzle.rules.clue_name(clue), wording::demand(puzzle, Part::Drawn(clue)));
            let givens = if needs_givens { " with its givens" } else { "" };
            Ok(format!("{name} cannot hold{givens} ({demand})"))
        }
        Ok(None) if puzzle.rules.drawn.is_empty() => {
            Ok("no clues clash, but the basis of the ideal is {1}".into())
        }
        Ok(None) => Ok("no clue fails alone, but the basis of the ideal is {1}".into()),
        Err(Error::Stopped(_)) => Ok("the basis of the ideal is {1}".into()),
        Err(error) => Err(error),
    }
}

//! Answers a request for one puzzle after another: the findings, their text and JSON, and the files.

mod advice;
mod board;
mod findings;

use std::io::Write;
use std::ops::ControlFlow;

use super::read::Entry;
use super::{BoardSolver, Puzzle, Request, draw};
use crate::certificate::{self, Claim, Header, Kind};
use crate::groebner::split::{Branch, Root};
use crate::report::roots::{Plan, Story, Study, Words};
use crate::report::{Attachment, Failure, Outcome, Page, Status};
use crate::{Budget, Error, Result};
use advice::Advice;
use findings::{Findings, Verdict};

/// What is the same for every puzzle of a run.
pub(super) struct Run<'a> {
    pub(super) request: &'a Request,
    pub(super) plan: Plan,
    pub(super) budget: &'a Budget,
}

impl Run<'_> {
    pub(super) fn answer(
        &self,
        entry: &Entry,
        solver: &mut BoardSolver,
        page: &mut Page,
    ) -> Outcome {
        let (puzzle, asked) = (&entry.puzzle, &self.request.ask);
        puzzle.warnings().iter().for_each(|warning| page.warn(warning));
        let mut study = Study::new(asked, page, self.budget);
        let branches = self.branches(puzzle, &mut study)?;
        let mut found: Vec<Vec<Root>> = Vec::new();
        for Branch { fixed, .. } in &branches {
            if found.len() < 2 {
                let keep = |values: &[Root]| {
                    found.push(values.to_vec());
                    if found.len() < 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
                };
                study.attempt(|| solver.solutions(puzzle, fixed, self.budget, keep))?;
            }
        }
        let verdict = Verdict::new(found.len(), study.stopped.is_none(), self.plan.shard.is_some());
        let is_unweighted = || branches.iter().all(|branch| branch.weight == 1_u32.into());
        if found.len() < 2 && (asked.count || self.plan.shard.is_some()) && is_unweighted() {
            study.counted(found.len());
        } else if asked.count && !asked.all {
            study.count(solver.engine_for(puzzle)?, &branches, found.len())?;
        }
        if asked.needs_ideal() {
            describe(puzzle, found.first(), &mut study)?;
        }
        let advice = Advice::find(self.request, puzzle, &found, &mut study, page, self.budget)?;
        let reason = self.reason(puzzle, verdict, &study)?;
        let findings = Findings {
            run: self,
            entry,
            verdict,
            reason,
            found: &found,
            branches: &branches,
            advice: &advice,
        };
        findings.write(solver, &mut study, page)?;
        if page.wants(Attachment::Svg) {
            let (puzzle, overlay) = (puzzle.clone(), advice.overlay(&found));
            page.attach(Attachment::Svg, move |_| Ok(draw::svg(&puzzle, &overlay)))?;
        }
        if asked.certificate {
            self.attach_certificate(&findings, &mut study, page)?;
        }
        match study.stopped {
            Some(stop) => Err(asked.stopped(stop, "share the work between machines with --shard")),
            None => Ok(if found.is_empty() { Status::No } else { Status::Yes }),
        }
    }

    /// Why the verdict is `none` or `unknown`.
    fn reason(&self, puzzle: &Puzzle, verdict: Verdict, study: &Study) -> Result<Option<String>> {
        Ok(match (verdict, self.plan.shard, study.stopped) {
            (Verdict::Unique | Verdict::Multiple, ..) => None,
            (Verdict::Unknown, _, Some(stop)) => Some(stop.to_string()),
            (_, Some(shard), _) => Some(format!("this speaks only of shard {shard}")),
            _ => Some(advice::reason_for_none(puzzle, self.budget)?),
        })
    }

    /// The part of the puzzle that this run searches, as values fixed on the empty board.
    fn branches(&self, puzzle: &Puzzle, study: &mut Study) -> Result<Vec<Branch>> {
        let Some(shard) = self.plan.shard else {
            return Ok(vec![Branch { fixed: puzzle.clues.clone(), weight: 1_u32.into() }]);
        };
        let up_to_renaming = self.request.ask.count && !self.request.ask.all;
        let mut branches = study.share(&puzzle.ideal()?, shard, up_to_renaming)?;
        branches.iter_mut().for_each(|branch| branch.fixed.extend(&puzzle.clues));
        Ok(branches)
    }

    fn attach_certificate(
        &self,
        findings: &Findings,
        study: &mut Study,
        page: &mut Page,
    ) -> Result<(), Failure> {
        let (puzzle, solution) =
            (&findings.entry.puzzle, findings.found.first().map(Vec::as_slice));
        let claim = match findings.verdict {
            Verdict::Unique => Claim::Unique,
            Verdict::None => Claim::None,
            _ => {
                page.warn("no certificate was written: there is one only for `unique` and `none`");
                return Ok(());
            }
        };
        page.flush()?;
        let Some(proof) = study.attempt(|| puzzle.ideal()?.refute(solution, self.budget))? else {
            return Ok(());
        };
        let proof =
            proof.ok_or_else(|| Error::Internal("the proof found a further solution".into()))?;
        let header =
            Header { problem: Kind::Sudoku, options: self.request.reading.recorded(), claim };
        let text = certificate::write(&header, &puzzle.statement(), proof.text());
        page.attach(Attachment::Certificate, move |_| Ok(text.clone()))
    }
}

fn describe(puzzle: &Puzzle, answer: Option<&Vec<Root>>, study: &mut Study) -> Result<()> {
    let words = Words {
        item: "cell",
        value: "symbol",
        solution: "solution",
        pair: "pair of cells that see each other",
        preset: "clue",
        item_name: &|cell| puzzle.rules.cell_name(cell as usize),
        value_name: &|value| puzzle.symbols.name(value),
        group_name: &|group| puzzle.rules.group_name(group),
    };
    let (ideal, answer) = (&puzzle.ideal()?, answer.map(Vec::as_slice));
    study.describe(&Story { ideal, is_rational: false, answer, seeks_second: true, words })
}

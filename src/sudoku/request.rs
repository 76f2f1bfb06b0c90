//! The job of `varietal sudoku`.

use serde::Deserialize;

use super::Reading;
use super::report::Run;
use crate::report::{Failure, Page, Start, Work};
use crate::{Budget, Input, Job, Presentation, Questions};

/// What to find out about each puzzle of a file. By default, a solution and whether it is unique.
///
/// ```
/// use varietal::{Budget, Job, sudoku::Request};
///
/// let report = Request::default().run("2....1...4.1....", &Budget::unlimited())?;
/// assert!(report.to_string().starts_with("The solution is unique."));
/// # Ok::<(), varietal::Error>(())
/// ```
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Request {
    /// The questions that a colouring problem has too.
    #[serde(flatten)]
    pub ask: Questions,
    /// Which puzzle the file stands for.
    #[serde(flatten)]
    pub reading: Reading,
    /// For each cell, list the digits that some solution puts there.
    pub candidates: bool,
    /// List the clues that could each go with the solution staying unique.
    pub redundant: bool,
    /// If there is no solution, list clues that clash and of which none can be spared.
    pub why: bool,
    /// Add to the JSON the size, symbols, givens and regions, from which to draw the board.
    pub board: bool,
}

impl Job for Request {}

impl Start for Request {
    fn start<'a>(
        &'a self,
        input: Input<'a>,
        presentation: &Presentation,
        budget: &'a Budget,
    ) -> Result<Work<'a>, Failure> {
        let own = [
            ("--candidates", self.candidates),
            ("--redundant", self.redundant),
            ("--why", self.why),
        ];
        self.ask.check(&own, presentation)?;
        let mut batch = self.reading.open(input, budget)?;
        if let Some(target) = self.ask.emit {
            let puzzle = batch.only("--emit")?.puzzle;
            return Ok(Work::single(move |page| {
                puzzle.warnings().iter().for_each(|warning| page.warn(warning));
                self.ask.write_ideal(target, &puzzle.ideal()?, false, budget, page)
            }));
        }
        let plan = self.ask.plan(&mut batch, &own, presentation)?;
        Ok(batch.answered_by(plan.is_brief, move || {
            let run = Run { request: self, plan, budget };
            let mut solver = super::BoardSolver::new(self.ask.engine);
            move |entry, page: &mut Page| run.answer(&entry, &mut solver, page)
        }))
    }
}

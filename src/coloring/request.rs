//! The job of `varietal color`.

use serde::Deserialize;

use super::{Problem, Reading, report};
use crate::report::{Failure, Start, Work, exclusive};
use crate::{Budget, Document, Input, InputError, Job, Presentation, Questions};

/// What to find out about each graph of a file. By default, a colouring with the fewest colours.
///
/// ```
/// use varietal::{Budget, Job, coloring::Request};
///
/// let mut request = Request::default();
/// request.colors = Some(3);
/// request.ask.count = true;
/// let report = request.run("graph { a -- b -- c }", &Budget::unlimited())?;
/// assert!(report.json().contains(r#""count":"12""#));
/// # Ok::<(), varietal::Error>(())
/// ```
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Request {
    /// Use at most this many colours, whatever the file says.
    #[serde(alias = "k", alias = "colours")]
    pub colors: Option<usize>,
    /// Give the chromatic polynomial.
    pub polynomial: bool,
    /// Say whether the colouring is unique up to renaming the colours.
    pub unique: bool,
    /// List the vertices that always share a colour, and those that never do.
    pub forced: bool,
    /// Prove that there is no colouring by writing 1 in the generators; for small graphs.
    pub nullstellensatz: bool,
    /// Give a subgraph that has no colouring, and from which no vertex can be spared.
    pub why: bool,
    /// Make the sizes of the colour classes differ by one at most.
    pub balanced: bool,
    /// Give no colour to more than this many vertices.
    pub capacity: Option<usize>,
    /// Test this colouring, given as rows of a vertex and its colour, in place of finding one.
    pub check: Option<Document>,
    /// Starts the local search. One seed gives one answer on any number of threads.
    pub seed: u64,
    /// The questions that a Sudoku has too.
    #[serde(flatten)]
    pub ask: Questions,
    /// Which problem the file stands for.
    #[serde(flatten)]
    pub reading: Reading,
}

impl Request {
    /// The flags that ask about the whole problem, each with whether it is given.
    fn own_questions(&self) -> Vec<(&str, bool)> {
        vec![
            ("--polynomial", self.polynomial),
            ("--unique", self.unique),
            ("--forced", self.forced),
            ("--nullstellensatz", self.nullstellensatz),
            ("--why", self.why),
            ("--check", self.check.is_some()),
        ]
    }

    /// Refuses options that have no meaning together.
    fn check_own(&self) -> Result<(), InputError> {
        if self.capacity == Some(0) {
            return Err(InputError::new("--capacity is 0").with_fix("give 1 or more"));
        }
        let ask = &self.ask;
        let without_sizes = [
            ("--polynomial", self.polynomial),
            ("--nullstellensatz", self.nullstellensatz),
            ("--certificate", ask.certificate),
        ];
        exclusive(("--capacity", self.capacity.is_some()), &without_sizes)?;
        exclusive(("--balanced", self.balanced), &without_sizes)?;
        // Leaving a vertex out can make balance harder, so no subgraph is the reason.
        exclusive(("--balanced", self.balanced), &[("--why", self.why)])?;
        let mut searches = self.own_questions();
        searches.retain(|&(flag, _)| flag != "--check");
        searches.extend([
            ("--count", ask.count),
            ("--all", ask.all),
            ("--basis", ask.basis),
            ("--explain", ask.explain),
            ("--certificate", ask.certificate),
            ("--shard", ask.shard.is_some()),
        ]);
        exclusive(("--check", self.check.is_some()), &searches)
    }

    /// The graph to colour if that is not `problem` itself. Whichever it is takes the rules on sizes.
    pub(super) fn derive(
        &self,
        problem: &mut Problem,
        budget: &Budget,
    ) -> crate::Result<Option<Problem>> {
        let mut derived = self.reading.derive(problem, budget)?;
        let colored = derived.as_mut().unwrap_or(problem);
        (colored.balanced, colored.capacity) = (self.balanced, self.capacity);
        Ok(derived)
    }
}

impl Job for Request {}

impl Start for Request {
    fn start<'a>(
        &'a self,
        input: Input<'a>,
        presentation: &Presentation,
        budget: &'a Budget,
    ) -> Result<Work<'a>, Failure> {
        let own = self.own_questions();
        self.ask.check(&own, presentation)?;
        self.check_own()?;
        let mut batch = self.reading.open(input, budget)?;
        if self.check.is_some() {
            batch.require_single("--check")?;
        }
        if let Some(target) = self.ask.emit {
            let entry = batch.only("--emit")?;
            return Ok(Work::single(move |page| report::emit(self, target, entry, budget, page)));
        }
        let plan = self.ask.plan(&mut batch, &own, presentation)?;
        let run = report::Run::new(self, batch.name(), plan, budget);
        Ok(batch.answered_by(plan.is_brief, move || {
            let run = run.clone();
            move |entry, page: &mut crate::report::Page| run.answer(entry, page)
        }))
    }
}

//! The job of `varietal color`.

use serde::Deserialize;

use super::{Reading, report};
use crate::report::{Failure, Start, Work};
use crate::{Budget, Input, Job, Presentation, Questions};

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
        ]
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
        let mut batch = self.reading.open(input, budget)?;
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

//! The three ways to run a request, which are the same for every job.

use std::io;
use std::sync::Mutex;

use super::batch::Binder;
use super::presentation::Outlet;
use super::record::Recorder;
use super::{Event, Failure, Input, Outcome, Page, Presentation, Report, Status};
use crate::threads::locked;
use crate::{Budget, InputError, Result};

/// A request that can be run. A limit that ends the work is no error: the report says what is known.
#[expect(private_bounds, reason = "only this crate's requests are jobs")]
pub trait Job: Start + Sized {
    /// The report on an input that holds one problem.
    fn run<'a>(&self, input: impl Into<Input<'a>>, budget: &Budget) -> Result<Report> {
        only(&mut self.reports(input, budget))
    }

    /// A report on each problem of the input, in order. It goes on after a problem that is refused,
    /// and ends after one that a limit stops.
    fn reports<'a, 'i: 'a>(
        &'a self,
        input: impl Into<Input<'i>>,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Result<Report>> + 'a {
        Recorder::new(self.start(input.into(), &Presentation::default(), budget), budget)
    }

    /// Passes the answers to `output` while they are found, as the command prints them. A batch
    /// runs on all threads and in bounded memory, and so does a list of any length.
    ///
    /// Refusals and limits become messages and a status. The only error is `output`'s own.
    fn stream<'a>(
        &self,
        input: impl Into<Input<'a>>,
        presentation: &Presentation,
        budget: &Budget,
        output: impl FnMut(Event) -> io::Result<()> + Send,
    ) -> io::Result<Status> {
        let output = Mutex::new(output);
        let work = self.start(input.into(), presentation, budget);
        stream(work, presentation, budget, &|event| locked(&output)(event))
    }
}

/// A job's own part: to open an input.
pub(crate) trait Start {
    fn start<'a>(
        &'a self,
        input: Input<'a>,
        presentation: &Presentation,
        budget: &'a Budget,
    ) -> Result<Work<'a>, Failure>;
}

/// The problems of an opened input, with the means to answer them.
pub(crate) struct Work<'a>(pub(super) Box<dyn Tasks + 'a>);

pub(super) trait Tasks {
    /// Answers the next problem on `page`. `None` if there is none.
    fn answer_next(&mut self, page: &mut Page) -> Option<Outcome>;

    /// Answers all the problems, on pages of `binder`.
    fn answer_all(&mut self, binder: &Binder) {
        let mut page = binder.page(0);
        while let Some(outcome) = self.answer_next(&mut page) {
            if !page.end(outcome) {
                break;
            }
        }
        page.hand_in();
    }
}

type Task<'a> = Box<dyn FnOnce(&mut Page) -> Outcome + 'a>;

impl Tasks for Option<Task<'_>> {
    fn answer_next(&mut self, page: &mut Page) -> Option<Outcome> {
        Some(self.take()?(page))
    }
}

impl<'a> Work<'a> {
    /// The work on an input that is one problem.
    pub(crate) fn single(answer: impl FnOnce(&mut Page) -> Outcome + 'a) -> Self {
        Self(Box::new(Some(Box::new(answer) as Task)))
    }

    /// Work that could not start is one problem that fails.
    pub(super) fn or_failing(work: Result<Self, Failure>) -> Self {
        work.unwrap_or_else(|failure| Self::single(|_| Err(failure)))
    }
}

fn only(reports: &mut dyn Iterator<Item = Result<Report>>) -> Result<Report> {
    let first = reports.next().ok_or_else(|| InputError::new("the input holds no problem"))??;
    match reports.next().transpose()? {
        None => Ok(first),
        Some(_) => Err(InputError::new("the input holds several problems")
            .with_fix("give one at a time, or ask for all the reports")
            .into()),
    }
}

fn stream(
    work: Result<Work, Failure>,
    presentation: &Presentation,
    budget: &Budget,
    outlet: Outlet,
) -> io::Result<Status> {
    let binder = Binder::new(presentation, budget, outlet);
    Work::or_failing(work).0.answer_all(&binder);
    binder.finish()
}

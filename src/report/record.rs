//! Answers that are kept whole: [`Report`], and the iterator that makes one for each problem.

use std::collections::VecDeque;
use std::fmt;
use std::sync::Arc;

use serde::{Serialize, Serializer, ser};

use super::{Attachment, Failure, Outcome, Page, Status, Work};
use crate::{Budget, Result, Stop};

/// Makes an attachment when it is asked for.
pub(super) type Maker = Arc<dyn Fn(&Budget) -> Result<String> + Send + Sync>;

/// The answer to one problem. It displays as the command's text, serialises to the command's JSON,
/// and draws itself.
#[derive(Clone)]
pub struct Report {
    status: Status,
    stopped: Option<Stop>,
    draft: Draft,
}

/// What a job has written about one problem.
#[derive(Clone, Default)]
pub(super) struct Draft {
    pub(super) json: String,
    pub(super) text: String,
    /// Where in `text` the verdict starts.
    pub(super) headline: usize,
    pub(super) messages: Vec<String>,
    pub(super) attachments: Vec<(Attachment, Maker)>,
}

impl Report {
    /// [`Status::Yes`], [`Status::No`] or [`Status::Stopped`].
    pub fn status(&self) -> Status {
        self.status
    }

    /// The limit that ended the work early. The report then holds what was known by then.
    pub fn stopped(&self) -> Option<Stop> {
        self.stopped
    }

    /// The JSON object, on one line.
    pub fn json(&self) -> &str {
        self.draft.json.trim_end()
    }

    /// The line of the text that gives the verdict.
    pub(crate) fn headline(&self) -> &str {
        let Draft { text, headline, .. } = &self.draft;
        text[*headline..].lines().next().unwrap_or_default().trim_start_matches("# ")
    }

    /// What the command would print on standard error: warnings, and advice after a limit.
    pub fn messages(&self) -> &[String] {
        &self.draft.messages
    }

    /// The picture in SVG, if the answer has one.
    pub fn svg(&self, budget: &Budget) -> Result<Option<String>> {
        self.attachment(Attachment::Svg, budget)
    }

    /// A file that goes with the answer, if it has one of this kind.
    pub fn attachment(&self, kind: Attachment, budget: &Budget) -> Result<Option<String>> {
        let found = self.draft.attachments.iter().find(|(own, _)| *own == kind);
        found.map(|(_, make)| make(budget)).transpose()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.draft.text)
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Report");
        fields.field("status", &self.status).field("json", &self.json()).finish_non_exhaustive()
    }
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let value: serde_json::Value =
            serde_json::from_str(self.json()).map_err(ser::Error::custom)?;
        value.serialize(serializer)
    }
}

/// The reports on the problems of one input.
pub(super) struct Recorder<'a> {
    /// `None` once it has ended.
    work: Option<Work<'a>>,
    budget: &'a Budget,
    /// One problem can have several answers.
    ready: VecDeque<Result<Report>>,
}

impl<'a> Recorder<'a> {
    pub(super) fn new(work: Result<Work<'a>, Failure>, budget: &'a Budget) -> Self {
        Self { work: Some(Work::or_failing(work)), budget, ready: VecDeque::new() }
    }

    fn answer_next(&mut self) -> Option<()> {
        let mut page = Page::recording(self.budget);
        let outcome = self.work.as_mut()?.0.answer_next(&mut page)?;
        if let Err(Failure::Stopped { stop, .. }) = outcome {
            page.own_up(stop);
            self.work = None;
        }
        let (earlier, last) = page.into_drafts();
        let finished = |draft| Ok(Report { status: Status::Yes, stopped: None, draft });
        self.ready.extend(earlier.into_iter().map(finished));
        self.ready.push_back(self.report(last, outcome));
        Some(())
    }

    fn report(&self, mut draft: Draft, outcome: Outcome) -> Result<Report> {
        match outcome {
            Ok(status) => Ok(Report { status, stopped: None, draft }),
            Err(Failure::Refused(error)) => Err(error),
            Err(ref failure @ Failure::Stopped { stop, .. }) => {
                draft.messages.push(failure.message(self.budget));
                Ok(Report { status: Status::Stopped, stopped: Some(stop), draft })
            }
            Err(Failure::Output(error)) => Err(crate::Error::Internal(error.to_string())),
        }
    }
}

impl Iterator for Recorder<'_> {
    type Item = Result<Report>;

    fn next(&mut self) -> Option<Result<Report>> {
        if self.ready.is_empty() {
            self.answer_next()?;
        }
        self.ready.pop_front()
    }
}

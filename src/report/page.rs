//! Where a job writes its answers, without knowing whether they are passed on or kept.

use std::io::{self, Write};
use std::sync::Arc;

use super::batch::Sheet;
use super::record::Draft;
use super::{Attachment, Failure, Object, Outcome, Status, Style};
use crate::{Budget, Error, Result, Stop};

/// How an answer is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    Json,
    Text,
}

/// Takes the answers to a run of problems. Write them within [`show`](Self::show).
pub(crate) struct Page<'a> {
    destination: Destination<'a>,
    budget: &'a Budget,
    entry: usize,
    /// Whether the problem in hand has begun its JSON line.
    has_json: bool,
}

enum Destination<'a> {
    Stream(Sheet<'a>),
    /// `written` holds one layout's text until `show` moves it to the draft.
    Record {
        earlier: Vec<Draft>,
        draft: Draft,
        written: Vec<u8>,
    },
}

impl<'a> Page<'a> {
    pub(super) fn streaming(sheet: Sheet<'a>, budget: &'a Budget) -> Self {
        Self { destination: Destination::Stream(sheet), budget, entry: 1, has_json: false }
    }

    pub(super) fn recording(budget: &'a Budget) -> Self {
        let (earlier, draft, written) = Default::default();
        let destination = Destination::Record { earlier, draft, written };
        Self { destination, budget, entry: 1, has_json: false }
    }

    /// The place in the input of the problem in hand, from 1.
    pub(crate) fn entry(&self) -> usize {
        self.entry
    }

    pub(crate) fn style(&self) -> Style {
        Style { has_color: self.sheet().is_some_and(|sheet| sheet.presentation().color) }
    }

    /// The layouts that are wanted: one or none in a stream, and both in a report.
    pub(crate) fn layouts(&self) -> &'static [Layout] {
        match self.sheet().map(Sheet::presentation) {
            None => &[Layout::Json, Layout::Text],
            Some(wanted) if wanted.silent => &[],
            Some(wanted) if wanted.json => &[Layout::Json],
            Some(_) => &[Layout::Text],
        }
    }

    /// Calls `write` for each layout that is wanted.
    pub(crate) fn show<E>(
        &mut self,
        mut write: impl FnMut(Layout, &mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        self.layouts().iter().try_for_each(|&layout| {
            let outcome = write(layout, self);
            self.keep(layout);
            // What follows may be slow. If the output has failed, the binder knows.
            let _ = self.show_if_due();
            outcome
        })
    }

    /// Says that the text goes on with the verdict, where that is not its first line.
    pub(crate) fn mark_headline(&mut self) {
        if let Destination::Record { draft, written, .. } = &mut self.destination {
            draft.headline = draft.text.len() + written.len();
        }
    }

    /// Writes one JSON object on a line.
    pub(crate) fn json(&mut self, value: &impl serde::Serialize) -> io::Result<()> {
        self.begin_json();
        serde_json::to_writer(&mut *self, value)?;
        self.write_all(b"\n")
    }

    /// Writes a file for another program in place of an answer. A stream gets it bare, whatever
    /// the layout; a report has it as its text, and in JSON as `file`.
    pub(crate) fn show_file(&mut self, text: &str) -> io::Result<()> {
        let is_recorded = self.sheet().is_none();
        self.show(|layout, page| match layout {
            Layout::Json if is_recorded => page.json(&serde_json::json!({ "file": text })),
            _ => page.write_all(text.as_bytes()),
        })
    }

    /// Adds a line for standard error.
    pub(crate) fn warn(&mut self, message: impl Into<String>) {
        match &mut self.destination {
            Destination::Stream(sheet) => sheet.warn(message.into()),
            Destination::Record { draft, .. } => draft.messages.push(message.into()),
        }
    }

    /// Whether the user has asked for this file, and must be told if there is none.
    pub(crate) fn demands(&self, kind: Attachment) -> bool {
        self.sheet().is_some_and(|sheet| sheet.presentation().attachments.contains(&kind))
    }

    /// Whether [`attach`](Self::attach) has a use for this file. A report may be asked later.
    pub(crate) fn wants(&self, kind: Attachment) -> bool {
        self.sheet().is_none() || self.demands(kind)
    }

    /// Offers a file that goes with the answer. `make` runs only if the file is asked for.
    pub(crate) fn attach(
        &mut self,
        kind: Attachment,
        make: impl Fn(&Budget) -> Result<String> + Send + Sync + 'static,
    ) -> Result<(), Failure> {
        let is_demanded = self.demands(kind);
        match &mut self.destination {
            Destination::Stream(sheet) if is_demanded => {
                // The answer goes first, so that a slow picture cannot hold it back.
                sheet.flush()?;
                sheet.attach(kind, &make(self.budget)?)?;
            }
            Destination::Stream(_) => {}
            Destination::Record { draft, .. } => draft.attachments.push((kind, Arc::new(make))),
        }
        Ok(())
    }

    /// Passes on what has been written, if it has been kept for a while.
    pub(crate) fn show_if_due(&mut self) -> io::Result<()> {
        match &mut self.destination {
            Destination::Stream(sheet) => sheet.flush_if_due(),
            Destination::Record { .. } => Ok(()),
        }
    }

    /// Starts a further answer to the same request, which is a report of its own.
    pub(crate) fn next_answer(&mut self) -> io::Result<()> {
        self.start(self.entry + 1);
        if let Destination::Record { earlier, draft, .. } = &mut self.destination {
            earlier.push(std::mem::take(draft));
        }
        self.flush()
    }

    /// Gives a problem of a batch that has no answer its line, so that the others keep theirs.
    /// `is_brief` says that text takes one line for each.
    pub(crate) fn refuse(&mut self, source: &str, error: Error, is_brief: bool) -> Outcome {
        let status = if matches!(error, Error::Input(_)) { "invalid" } else { "unknown" };
        self.show(|layout, page| match layout {
            Layout::Json => page.json_excuse(status, &error),
            Layout::Text if is_brief => writeln!(page, "{status}"),
            Layout::Text => Ok(()),
        })?;
        Err(Failure::about(source, error))
    }

    /// Sees that a problem which a limit has ended has its JSON line.
    pub(super) fn own_up(&mut self, stop: Stop) {
        let has_json = self.has_json;
        // If the output has failed, the binder knows.
        let _ = self.show(|layout, page| match layout {
            Layout::Json if !has_json => page.json_excuse("unknown", &stop.into()),
            _ => Ok(()),
        });
    }

    pub(super) fn start(&mut self, entry: usize) {
        (self.entry, self.has_json) = (entry, false);
    }

    pub(super) fn begin_json(&mut self) {
        self.has_json = true;
    }

    /// Records how a problem of a stream ended, and says whether the stream goes on.
    pub(super) fn end(&mut self, outcome: Result<Status, Failure>) -> bool {
        if let Err(Failure::Stopped { stop, .. }) = outcome {
            self.own_up(stop);
        }
        match &mut self.destination {
            Destination::Stream(sheet) => sheet.end(outcome),
            Destination::Record { .. } => true,
        }
    }

    pub(super) fn hand_in(self) {
        if let Destination::Stream(sheet) = self.destination {
            sheet.hand_in();
        }
    }

    /// The finished answers of a recording, and the last.
    pub(super) fn into_drafts(self) -> (Vec<Draft>, Draft) {
        match self.destination {
            Destination::Record { earlier, draft, .. } => (earlier, draft),
            Destination::Stream(_) => Default::default(),
        }
    }

    fn json_excuse(&mut self, status: &str, error: &Error) -> io::Result<()> {
        let mut object = Object::start(self, status)?;
        object.field("reason", &error.to_string())?;
        object.end()
    }

    fn keep(&mut self, layout: Layout) {
        if let Destination::Record { draft, written, .. } = &mut self.destination {
            let kept = if layout == Layout::Json { &mut draft.json } else { &mut draft.text };
            *kept += &String::from_utf8_lossy(&std::mem::take(written));
        }
    }

    fn sheet(&self) -> Option<&Sheet<'a>> {
        match &self.destination {
            Destination::Stream(sheet) => Some(sheet),
            Destination::Record { .. } => None,
        }
    }
}

impl Write for Page<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        match &mut self.destination {
            Destination::Stream(sheet) => sheet.write(bytes),
            Destination::Record { written, .. } => written.write_all(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match &mut self.destination {
            Destination::Stream(sheet) => sheet.flush(),
            Destination::Record { .. } => Ok(()),
        }
    }
}

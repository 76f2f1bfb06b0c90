//! Many problems from one input: answered on all cores, written in order, in bounded memory.
//!
//! Each thread takes a numbered run of entries from the reader and answers it on a [`Page`]. A run
//! is sized to take about a millisecond, and ends early rather than wait for input, so that
//! locking costs little and no answer is held back by a problem that has not arrived.

mod binder;

use std::collections::VecDeque;
use std::sync::Mutex;
use std::time::Duration;

pub(super) use binder::{Binder, Sheet};

use super::job::Tasks;
use super::{Failure, Outcome, Page, Shard, Work};
use crate::budget::Stopwatch;
use crate::threads::{self, locked};
use crate::{Error, Result};

const RUN_TIME: Duration = Duration::from_millis(2);
const LONGEST_RUN: usize = 512;
/// A run ends once its entries take about this many bytes.
const RUN_BYTES: usize = 1 << 20;

/// A reader of problems.
pub(crate) trait Source: Iterator<Item = Result<Self::Entry>> + Send {
    type Entry: Send;

    /// Whether the next entry can be had without waiting for input.
    fn is_ready(&self) -> bool;

    /// Roughly the memory that an entry holds.
    fn bytes(entry: &Self::Entry) -> usize;
}

/// An entry and its place in the input, from 1.
type Numbered<S> = (usize, Result<<S as Source>::Entry>);

/// The entries of an input.
pub(crate) struct Batch<S: Source> {
    /// What messages call the input.
    name: String,
    /// `None` once it has ended, since a terminal must not be asked again.
    source: Option<S>,
    ahead: VecDeque<Result<S::Entry>>,
    share: Option<Shard>,
    entries: usize,
    runs: usize,
}

impl<S: Source> Batch<S> {
    /// An input that cannot even be opened is one bad entry.
    pub(crate) fn new(name: String, source: Result<S>) -> Self {
        let ahead = source.as_ref().err().cloned().map(Err).into_iter().collect();
        Self { name, source: source.ok(), ahead, share: None, entries: 0, runs: 0 }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Whether there is at most one entry. This waits for the second, or for the end.
    pub(crate) fn is_single(&mut self) -> bool {
        while self.ahead.len() < 2 {
            let Some(entry) = self.read() else { break };
            self.ahead.push_back(entry);
        }
        self.ahead.len() < 2
    }

    pub(crate) fn first(&mut self) -> Option<Result<S::Entry>> {
        self.ahead.pop_front().or_else(|| self.read())
    }

    /// The only entry, for `purpose`, which cannot serve several.
    pub(crate) fn only(&mut self, purpose: &str) -> Result<S::Entry, Failure> {
        self.require_single(purpose)?;
        let entry =
            self.ahead.pop_front().ok_or_else(|| Failure::usage(format!("{} is empty", self.name)));
        entry?.map_err(|error| Failure::about(&self.name, error))
    }

    pub(crate) fn require_single(&mut self, purpose: &str) -> Result<(), Failure> {
        if self.is_single() {
            return Ok(());
        }
        if let Some(error) = self.ahead.iter().find_map(|entry| entry.as_ref().err()) {
            return Err(Failure::about(&self.name, error.clone()));
        }
        let name = &self.name;
        Err(Failure::usage(format!(
            "{purpose} takes one problem, but {name} has more; put it in a file of its own"
        )))
    }

    /// Keeps only this shard's entries.
    pub(crate) fn deal(&mut self, share: Option<Shard>) {
        self.share = share;
    }

    /// The work of answering every entry. `worker` makes each thread's own function for that, and
    /// `is_brief` says that text takes one line for each entry.
    pub(crate) fn answered_by<'a, W>(
        self,
        is_brief: bool,
        worker: impl Fn() -> W + Sync + 'a,
    ) -> Work<'a>
    where
        S: 'a,
        W: FnMut(S::Entry, &mut Page) -> Outcome + 'a,
    {
        let (name, batch) = (self.name.clone(), Mutex::new(self));
        Work(Box::new(Entries { own: worker(), worker, shared: Shared { batch, name, is_brief } }))
    }

    /// Moves up to `length` entries into `run`, and gives the run's number.
    fn take(&mut self, length: usize, run: &mut Vec<Numbered<S>>) -> Option<usize> {
        let mut bytes = 0;
        while run.len() < length && bytes < RUN_BYTES && (run.is_empty() || self.is_ready()) {
            let Some(entry) = self.first() else { break };
            self.entries += 1;
            let is_stop = matches!(entry, Err(Error::Stopped(_)));
            if is_stop || self.share.is_none_or(|share| share.has(self.entries - 1)) {
                bytes += entry.as_ref().map_or(0, S::bytes);
                run.push((self.entries, entry));
            }
        }
        self.runs += 1;
        (!run.is_empty()).then_some(self.runs - 1)
    }

    fn is_ready(&self) -> bool {
        !self.ahead.is_empty() || self.source.as_ref().is_none_or(S::is_ready)
    }

    fn read(&mut self) -> Option<Result<S::Entry>> {
        let entry = self.source.as_mut()?.next();
        self.source.take_if(|_| matches!(entry, None | Some(Err(Error::Stopped(_)))));
        entry
    }
}

/// A batch with the means to answer it.
struct Entries<S: Source, M, W> {
    shared: Shared<S>,
    /// Makes a thread's worker.
    worker: M,
    /// The worker for entries that are asked for one by one.
    own: W,
}

/// What the threads of a batch share.
struct Shared<S: Source> {
    batch: Mutex<Batch<S>>,
    name: String,
    is_brief: bool,
}

type Worker<'a, S> = &'a mut dyn FnMut(<S as Source>::Entry, &mut Page) -> Outcome;

impl<S, M, W> Tasks for Entries<S, M, W>
where
    S: Source,
    M: Fn() -> W + Sync,
    W: FnMut(S::Entry, &mut Page) -> Outcome,
{
    fn answer_next(&mut self, page: &mut Page) -> Option<Outcome> {
        let mut run = Vec::new();
        locked(&self.shared.batch).take(1, &mut run);
        Some(self.shared.answer(run.pop()?, &mut self.own, page))
    }

    fn answer_all(&mut self, binder: &Binder) {
        let Self { shared, worker, .. } = self;
        let may_be_many = {
            let batch = locked(&shared.batch);
            batch.source.is_some() || batch.ahead.len() > 1
        };
        let work = || shared.work(binder, &mut worker());
        threads::on_own_threads(threads::available_if(may_be_many), &work);
    }
}

impl<S: Source> Shared<S> {
    /// Answers one run of entries after another, until there are none or the binder is closed.
    fn work(&self, binder: &Binder, worker: Worker<S>) {
        let (mut run, mut length) = (Vec::new(), 1);
        while let Some(number) =
            binder.is_open().then(|| locked(&self.batch).take(length, &mut run)).flatten()
        {
            let (started, taken) = (Stopwatch::start(), run.len());
            let mut page = binder.page(number);
            for entry in run.drain(..) {
                let outcome = self.answer(entry, worker, &mut page);
                if !page.end(outcome) {
                    break;
                }
            }
            page.hand_in();
            let fitting = RUN_TIME.as_nanos() * taken as u128 / started.elapsed().as_nanos().max(1);
            length = (fitting as usize).clamp(1, LONGEST_RUN.min(4 * length));
        }
    }

    fn answer(&self, (place, entry): Numbered<S>, worker: Worker<S>, page: &mut Page) -> Outcome {
        page.start(place);
        match entry {
            Ok(entry) => worker(entry, page),
            Err(error) => page.refuse(&self.name, error, self.is_brief),
        }
    }
}

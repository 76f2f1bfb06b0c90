//! Answers that are worked out in any order and passed on in the order of the input.
//!
//! Sheets are numbered without gaps, and only the lowest one not yet written may reach the outlet.
//! Its thread never waits, so every wait ends. Waiting bounds the memory: a sheet that has grown
//! large waits for its turn, and so does a thread that is too many sheets ahead.

use std::collections::BTreeMap;
use std::io;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::budget::Stopwatch;
use crate::report::presentation::Outlet;
use crate::report::{Attachment, Event, Failure, Outcome, Page, Presentation, Status};
use crate::threads::{self, locked};
use crate::{Budget, Error};

const LARGE_SHEET: usize = 1 << 17;
const WAITING_SHEETS_A_THREAD: usize = 32;
/// A sheet whose turn it is shows its answers at least this often.
const LONGEST_DELAY: Duration = Duration::from_millis(100);
/// Past this many entries, a sheet looks at the clock only once in so many.
const QUICK_RUN: usize = 16;

#[derive(Default)]
struct Contents {
    text: Vec<u8>,
    /// Messages, each with the length of the text that comes before it.
    notes: Vec<(usize, String)>,
    entries: usize,
    status: Option<Status>,
    /// What ends the batch after this text.
    last: Option<Failure>,
}

pub(in crate::report) struct Binder<'a> {
    state: Mutex<State>,
    turned: Condvar,
    most_waiting: usize,
    presentation: &'a Presentation,
    budget: &'a Budget,
    outlet: Outlet<'a>,
    started: Stopwatch,
}

struct State {
    turn: usize,
    waiting: BTreeMap<usize, Contents>,
    entries: usize,
    status: Status,
    /// Once it is set, nothing more is written.
    ended: Option<Failure>,
}

impl<'a> Binder<'a> {
    pub(in crate::report) fn new(
        presentation: &'a Presentation,
        budget: &'a Budget,
        outlet: Outlet<'a>,
    ) -> Self {
        let state = State {
            turn: 0,
            waiting: BTreeMap::new(),
            entries: 0,
            status: Status::Yes,
            ended: None,
        };
        Self {
            state: state.into(),
            turned: Condvar::new(),
            most_waiting: threads::available_if(true) * WAITING_SHEETS_A_THREAD,
            presentation,
            budget,
            outlet,
            started: Stopwatch::start(),
        }
    }

    pub(super) fn is_open(&self) -> bool {
        locked(&self.state).ended.is_none()
    }

    pub(in crate::report) fn page(&self, number: usize) -> Page<'_> {
        let (contents, shown) = (Contents::default(), Stopwatch::start());
        Page::streaming(Sheet { binder: self, number, contents, shown }, self.budget)
    }

    /// Reports what ended the batch early, if anything did, and gives its status.
    pub(in crate::report) fn finish(self) -> io::Result<Status> {
        let State { entries, status, ended, .. } =
            self.state.into_inner().unwrap_or_else(PoisonError::into_inner);
        self.budget.count("problems", entries as u64);
        let last = match ended {
            None => return Ok(status),
            Some(Failure::Output(error)) => return Err(error),
            Some(last) if entries > 1 => {
                last.noting(&format!("; the first {} problems were answered", entries - 1))
            }
            Some(last) => last,
        };
        (self.outlet)(Event::Message(&last.message(self.budget)))?;
        Ok(status.max(last.status()))
    }

    fn wait_until(&self, is_done: impl Fn(&State) -> bool) -> MutexGuard<'_, State> {
        let waited = self
            .turned
            .wait_while(locked(&self.state), |state| !is_done(state) && state.ended.is_none());
        waited.unwrap_or_else(PoisonError::into_inner)
    }

    fn write(&self, state: &mut State, contents: Contents) {
        if state.ended.is_some() {
            return;
        }
        state.entries += contents.entries;
        state.status = state.status.max(contents.status.unwrap_or(Status::Yes));
        state.ended = contents.pass_on(self.outlet).err().map(Failure::from).or(contents.last);
        if matches!(state.ended, Some(Failure::Output(_))) {
            self.budget.cancel();
        }
        if state.entries > 1 {
            let rate = state.entries as f64 / self.started.elapsed().as_secs_f64();
            self.budget.report(|| format!("{} answered, {rate:.0} a second", state.entries));
        }
    }
}

impl Contents {
    fn pass_on(&self, outlet: Outlet) -> io::Result<()> {
        let text = |text: &[u8]| if text.is_empty() { Ok(()) } else { outlet(Event::Text(text)) };
        let mut done = 0;
        for (place, note) in &self.notes {
            text(&self.text[std::mem::replace(&mut done, *place)..*place])?;
            outlet(Event::Message(note))?;
        }
        text(&self.text[done..])
    }
}

/// The answers to a run of entries, until it is their turn.
pub(in crate::report) struct Sheet<'a> {
    binder: &'a Binder<'a>,
    number: usize,
    contents: Contents,
    shown: Stopwatch,
}

impl<'a> Sheet<'a> {
    pub(in crate::report) fn presentation(&self) -> &'a Presentation {
        self.binder.presentation
    }

    pub(in crate::report) fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.contents.text.extend_from_slice(bytes);
        if self.contents.text.len() < LARGE_SHEET {
            return Ok(());
        }
        self.show(self.binder.wait_until(|state| state.turn == self.number))
    }

    pub(in crate::report) fn warn(&mut self, message: String) {
        self.contents.notes.push((self.contents.text.len(), message));
    }

    /// An input with attachments is one problem, so they need not wait for a turn.
    pub(in crate::report) fn attach(&self, kind: Attachment, contents: &str) -> io::Result<()> {
        (self.binder.outlet)(Event::Attachment(kind, contents))
    }

    /// Passes on what has been written, if the earlier sheets are out.
    pub(in crate::report) fn flush(&mut self) -> io::Result<()> {
        self.show(locked(&self.binder.state))
    }

    pub(in crate::report) fn flush_if_due(&mut self) -> io::Result<()> {
        if self.shown.elapsed() < LONGEST_DELAY { Ok(()) } else { self.flush() }
    }

    /// Records how an entry ended, and says whether the batch goes on.
    pub(in crate::report) fn end(&mut self, outcome: Outcome) -> bool {
        self.contents.entries += 1;
        let status = match outcome {
            Ok(status) => status,
            Err(refusal @ Failure::Refused(_)) => {
                self.warn(refusal.message(self.binder.budget));
                refusal.status()
            }
            Err(last) => {
                self.contents.last = Some(last);
                return false;
            }
        };
        self.contents.status = self.contents.status.max(Some(status));
        // Only quick entries come in long runs, and beside them reading the clock is costly.
        let entries = self.contents.entries;
        entries > QUICK_RUN && !entries.is_multiple_of(QUICK_RUN) || self.flush_if_due().is_ok()
    }

    pub(in crate::report) fn hand_in(mut self) {
        let Self { binder, number, .. } = self;
        let mut state = binder.wait_until(|state| number < state.turn + binder.most_waiting);
        state.waiting.insert(number, std::mem::take(&mut self.contents));
        while let Some(contents) = {
            let turn = state.turn;
            state.waiting.remove(&turn)
        } {
            binder.write(&mut state, contents);
            state.turn += 1;
        }
    }

    fn show(&mut self, mut state: MutexGuard<State>) -> io::Result<()> {
        self.shown = Stopwatch::start();
        if state.turn == self.number {
            self.binder.write(&mut state, std::mem::take(&mut self.contents));
        }
        if state.ended.is_none() { Ok(()) } else { Err(io::ErrorKind::BrokenPipe.into()) }
    }
}

/// Wakes the threads that wait for this sheet, and releases them if a panic has lost it.
impl Drop for Sheet<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            let lost = Error::Internal("a thread failed".into());
            locked(&self.binder.state).ended = Some(lost.into());
        }
        self.binder.turned.notify_all();
    }
}

//! The one budget that reaches every long loop: deadline, memory, cancellation and progress.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

use crate::threads::locked;
use crate::{Stop, host};

/// Asking the system for the resident size takes microseconds, so it is done this seldom.
const MEMORY_POLL: Duration = Duration::from_millis(5);
/// Requests below this size are left to the periodic poll.
const SMALL_REQUEST: usize = 1 << 20;

type ProgressSink = Arc<dyn Fn(&str) + Send + Sync>;

/// Limits on a computation. Clones share one state: once a limit is hit, all of them stay stopped.
///
/// ```
/// use std::time::Duration;
/// use varietal::{Budget, Stop};
///
/// let budget = Budget::unlimited().with_timeout(Duration::from_secs(60));
/// assert_eq!(budget.check(), Ok(()));
/// budget.clone().cancel();
/// assert_eq!(budget.check(), Err(Stop::Cancelled));
/// ```
#[derive(Clone)]
pub struct Budget {
    deadline: Option<Duration>,
    memory: Option<usize>,
    address_space: Option<usize>,
    progress: Option<ProgressSink>,
    counters: Option<Arc<Mutex<BTreeMap<&'static str, u64>>>>,
    shared: Arc<Shared>,
    /// The budget that this one is an [`attempt`](Self::attempt) within.
    parent: Option<Arc<Budget>>,
}

struct Shared {
    started: Duration,
    stopped: OnceLock<Stop>,
    /// Microseconds after `started`.
    next_memory_poll: AtomicU64,
}

impl Budget {
    /// A budget that only [`cancel`](Self::cancel) can end.
    pub fn unlimited() -> Self {
        let shared = Shared {
            started: host::now(),
            stopped: OnceLock::new(),
            next_memory_poll: AtomicU64::new(0),
        };
        Self {
            deadline: None,
            memory: None,
            address_space: None,
            progress: None,
            counters: None,
            shared: shared.into(),
            parent: None,
        }
    }

    /// Ends the work this long from now.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.deadline = host::now().checked_add(timeout);
        self
    }

    /// Ends the work when the whole process holds more than this many bytes.
    #[must_use]
    pub fn with_memory(mut self, bytes: usize) -> Self {
        self.memory = Some(bytes);
        self
    }

    /// Ends the work before the system would end the process: at four fifths of the machine's
    /// memory or of its control group's, or at nine tenths of a cap that `ulimit` has set.
    #[must_use]
    pub fn within_machine(mut self) -> Self {
        self.memory =
            host::installed().map(|bytes| bytes / 5 * 4).into_iter().chain(self.memory).min();
        self.address_space = host::address_space().map(|bytes| bytes / 10 * 9);
        self
    }

    /// Sends one-line descriptions of the work in hand to `sink`. Their wording is not stable.
    #[must_use]
    pub fn with_progress(mut self, sink: impl Fn(&str) + Send + Sync + 'static) -> Self {
        self.progress = Some(Arc::new(sink));
        self
    }

    /// Keeps the totals given to [`count`](Self::count).
    #[cfg(feature = "cli")]
    pub(crate) fn with_counters(mut self) -> Self {
        self.counters = Some(Arc::default());
        self
    }

    /// A budget for optional work. It stops when this one does, but its own timeout or
    /// cancellation leaves this one running.
    pub(crate) fn attempt(&self, timeout: Duration) -> Self {
        let (progress, counters) = (self.progress.clone(), self.counters.clone());
        Self { progress, counters, parent: Some(self.clone().into()), ..Self::unlimited() }
            .with_timeout(timeout)
    }

    /// Ends the work, from any thread.
    pub fn cancel(&self) {
        self.stop(Stop::Cancelled);
    }

    /// Fails once a limit is reached. It reads the clock, so hot loops call it every so many steps.
    pub fn check(&self) -> Result<(), Stop> {
        if let Some(stop) = self.stopped() {
            return Err(stop);
        }
        self.parent.iter().try_for_each(|parent| parent.check())?;
        if self.deadline.is_none() && self.memory.or(self.address_space).is_none() {
            return Ok(());
        }
        let now = host::now();
        if self.deadline.is_some_and(|deadline| now >= deadline) {
            return Err(self.stop(Stop::Time));
        }
        let elapsed = now.saturating_sub(self.shared.started);
        if elapsed.as_micros() as u64 >= self.shared.next_memory_poll.load(Relaxed) {
            self.shared.next_memory_poll.store((elapsed + MEMORY_POLL).as_micros() as u64, Relaxed);
            return self.require_room(0);
        }
        Ok(())
    }

    /// Like [`check`](Self::check), but also fails if `bytes` more would not fit.
    /// Call it before any allocation whose size the input decides.
    pub(crate) fn reserve(&self, bytes: usize) -> Result<(), Stop> {
        self.check()?;
        if bytes < SMALL_REQUEST { Ok(()) } else { self.require_room(bytes) }
    }

    /// The limit that has been hit, if a check has noticed one.
    pub(crate) fn stopped(&self) -> Option<Stop> {
        self.parent.as_ref().and_then(|parent| parent.stopped()).or(self
            .shared
            .stopped
            .get()
            .copied())
    }

    pub(crate) fn caps_address_space(&self) -> bool {
        self.address_space.is_some()
    }

    /// Whether memory has gone on growing, to half as much again as the limit.
    #[cfg(feature = "cli")]
    pub(crate) fn is_far_past_memory(&self) -> bool {
        const SLACK: usize = 64 << 20;
        let limit = self.memory.map(|limit| limit.saturating_add(SLACK.max(limit / 2)));
        limit.is_some_and(|limit| host::usage().held > limit)
    }

    /// The time since the budget was made.
    pub(crate) fn elapsed(&self) -> Duration {
        host::now().saturating_sub(self.shared.started)
    }

    /// Reports progress. `describe` runs only if someone listens.
    pub(crate) fn report(&self, describe: impl FnOnce() -> String) {
        if let Some(sink) = &self.progress {
            sink(&describe());
        }
    }

    /// Adds to a named total. It takes a lock: call it once a phase, not once a step.
    pub(crate) fn count(&self, name: &'static str, amount: u64) {
        if let Some(counters) = &self.counters {
            let mut counters = locked(counters);
            *counters.entry(name).or_default() += amount;
        }
    }

    /// The totals so far, by name.
    #[cfg(feature = "cli")]
    pub(crate) fn counters(&self) -> BTreeMap<&'static str, u64> {
        let Some(counters) = &self.counters else { return BTreeMap::new() };
        locked(counters).clone()
    }

    fn require_room(&self, bytes: usize) -> Result<(), Stop> {
        if self.memory.or(self.address_space).is_none() {
            return self.parent.iter().try_for_each(|parent| parent.require_room(bytes));
        }
        let host::Usage { held, mapped } = host::usage();
        let is_past = |used: usize, limit: Option<usize>| {
            limit.is_some_and(|limit| used.saturating_add(bytes) > limit)
        };
        match is_past(held, self.memory) || is_past(mapped, self.address_space) {
            true => Err(self.stop(Stop::Memory)),
            false => Ok(()),
        }
    }

    /// Records `reason` unless another came first, and returns the one that stands.
    fn stop(&self, reason: Stop) -> Stop {
        *self.shared.stopped.get_or_init(|| reason)
    }
}

/// Measures how long a step takes, for choices that change no result.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Stopwatch(Duration);

impl Stopwatch {
    pub(crate) fn start() -> Self {
        Self(host::now())
    }

    pub(crate) fn elapsed(self) -> Duration {
        host::now().saturating_sub(self.0)
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::unlimited()
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Budget")
            .field("deadline", &self.deadline)
            .field("memory", &self.memory)
            .field("stopped", &self.stopped())
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_reason_to_stop_stands() {
        let budget = Budget::unlimited().with_timeout(Duration::ZERO);
        assert_eq!(budget.check(), Err(Stop::Time));
        budget.cancel();
        assert_eq!(budget.check(), Err(Stop::Time));
    }

    #[test]
    fn an_attempt_ends_with_its_parent_but_not_the_reverse() {
        let budget = Budget::unlimited().with_memory(usize::MAX / 2);
        assert_eq!(budget.attempt(Duration::ZERO).check(), Err(Stop::Time));
        assert_eq!(budget.check(), Ok(()));
        let attempt = budget.attempt(Duration::MAX);
        assert_eq!(attempt.reserve(usize::MAX), Err(Stop::Memory));
        assert_eq!((budget.check(), attempt.check()), (Err(Stop::Memory), Err(Stop::Memory)));
    }

    #[test]
    fn a_request_past_the_memory_limit_is_refused_before_it_is_made() {
        let budget = Budget::unlimited().with_memory(usize::MAX / 2);
        assert_eq!(budget.reserve(1 << 24), Ok(()));
        assert_eq!(budget.reserve(usize::MAX), Err(Stop::Memory));
    }
}

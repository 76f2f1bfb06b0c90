//! Signals, and the last line of defence for the limits. Work is meant to notice its budget and
//! print what it knows; a run that is stuck where it cannot, such as on a silent pipe, is ended
//! from here.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGINT, SIGTERM};

use super::{console, progress};
use crate::report::advice;
use crate::{Budget, Stop};

const TICK: Duration = Duration::from_millis(25);
/// How long a stopped run may go without writing anything.
const GRACE: Duration = Duration::from_millis(800);

/// Makes Ctrl-C and SIGTERM cancel `budget`, and starts the thread that watches it and draws the
/// progress line. SIGHUP is left alone, so that `nohup` works.
pub(super) fn start(budget: &Budget) -> io::Result<()> {
    let signal = Arc::new(AtomicUsize::new(0));
    for number in [SIGINT, SIGTERM] {
        signal_hook::flag::register_usize(number, signal.clone(), number as usize)?;
    }
    let budget = budget.clone();
    let thread = std::thread::Builder::new().stack_size(1 << 18);
    thread.spawn(move || watch(&budget, &signal)).map(drop)
}

/// `signal` holds the number of the last signal that has not been seen, or 0.
fn watch(budget: &Budget, signal: &AtomicUsize) {
    let stop = loop {
        if signal.swap(0, Relaxed) != 0 {
            budget.cancel();
        }
        match budget.check() {
            Ok(()) => progress::tick(),
            Err(stop) => break stop,
        }
        std::thread::sleep(TICK);
    };
    // A further Ctrl-C does not wait. A further SIGTERM does, since `timeout` sends two.
    let is_impatient = || signal.load(Relaxed) == SIGINT as usize;
    let (mut since, mut seen) = (Instant::now(), console::activity());
    while since.elapsed() < GRACE && !budget.is_far_past_memory() && !is_impatient() {
        std::thread::sleep(TICK);
        let activity = console::activity();
        // A slow reader is waited for, but a signal must end even a run whose reader has stalled.
        let is_signalled = stop == Stop::Cancelled || signal.load(Relaxed) != 0;
        if activity != seen || (!activity.is_multiple_of(2) && !is_signalled) {
            (since, seen) = (Instant::now(), activity);
        }
    }
    cut_off(stop, budget);
}

pub(super) fn cut_off(stop: Stop, budget: &Budget) -> ! {
    console::cut_off(stop, advice(stop, budget))
}

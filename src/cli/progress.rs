//! The progress line on standard error: only on a terminal, and only for work past half a second.

use std::sync::OnceLock;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::Budget;
use crate::text::printable;

const PATIENCE: Duration = Duration::from_millis(500);

static LINE: OnceLock<ProgressBar> = OnceLock::new();

/// `budget`, with its reports sent to the progress line if there is to be one.
pub(super) fn attach(budget: Budget) -> Budget {
    if !super::console::obeys_escapes(std::io::stderr()) {
        return budget;
    }
    let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}");
    let line = ProgressBar::hidden().with_style(style.expect("the template is valid"));
    let line = LINE.get_or_init(|| line);
    budget.with_progress(|message| line.set_message(printable(message).into_owned()))
}

/// Redraws the line, once there is something to say.
pub(super) fn tick() {
    let is_due = |line: &&ProgressBar| {
        line.elapsed() > PATIENCE && !line.is_finished() && !line.message().is_empty()
    };
    if let Some(line) = LINE.get().filter(is_due) {
        if line.is_hidden() {
            line.set_draw_target(ProgressDrawTarget::stderr());
        }
        line.tick();
    }
}

pub(super) fn is_shown() -> bool {
    LINE.get().is_some()
}

pub(super) fn hidden_while<T>(write: impl FnOnce() -> T) -> T {
    match LINE.get() {
        Some(line) => line.suspend(write),
        None => write(),
    }
}

pub(super) fn finish() {
    LINE.get().inspect(|line| line.finish_and_clear());
}

//! How far the work had come when a limit ended it. That tells whether a larger one would help.

use std::sync::{Arc, Mutex};

use crate::Budget;
use crate::report::Outcome;
use crate::threads::locked;

/// Runs `command`. If a limit ends it, its last report of progress is added to the message.
pub(super) fn noting(budget: &Budget, command: impl FnOnce(&Budget) -> Outcome) -> Outcome {
    let last = Arc::new(Mutex::new(String::new()));
    let (outer, kept) = (budget.clone(), last.clone());
    let outcome = command(&budget.clone().with_progress(move |line| {
        outer.report(|| line.into());
        line.clone_into(&mut locked(&kept));
    }));
    let last = locked(&last);
    match outcome {
        Err(failure) if !last.is_empty() => {
            Err(failure.noting(&format!("\n  stopped during {last}")))
        }
        other => other,
    }
}

//! How a job ends: its status, or the failure to report.

use std::io;

use crate::{Budget, Error, InputError, Stop};

pub(crate) type Outcome = Result<Status, Failure>;

/// How a problem came out. The status of a batch is the greatest of its entries'.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Status {
    /// There is a solution, or the claim holds.
    Yes,
    /// There is none, or the claim is false.
    No,
    /// A limit ended the work.
    Stopped,
    /// The input or the request was refused.
    BadInput,
    /// An answer failed its check, and was withheld.
    Bug,
}

impl Status {
    /// The command's exit status.
    pub fn code(self) -> u8 {
        match self {
            Self::Yes => 0,
            Self::No => 1,
            Self::BadInput => 2,
            Self::Stopped => 3,
            Self::Bug => 70,
        }
    }
}

/// What ends the work on a problem early.
#[derive(Debug)]
pub(crate) enum Failure {
    /// Bad input, or an answer that failed its check. A batch goes on after it.
    Refused(Error),
    /// A limit was reached. What is known has been written.
    Stopped {
        stop: Stop,
        /// Whether the message begins by suggesting a larger limit.
        suggests_limit: bool,
        /// The rest of the message.
        hint: String,
    },
    /// The output takes no more.
    Output(io::Error),
}

impl Failure {
    pub(crate) fn usage(message: impl Into<String>) -> Self {
        InputError::new(message).into()
    }

    /// A limit was reached, and `hint` says what to try.
    pub(crate) fn stopped(stop: Stop, hint: &str) -> Self {
        Self::Stopped { stop, suggests_limit: false, hint: hint.into() }
    }

    /// A limit was reached, and `hint` says what to try besides a larger one.
    pub(crate) fn stopped_or(stop: Stop, hint: &str) -> Self {
        Self::Stopped { stop, suggests_limit: true, hint: format!(", or {hint}") }
    }

    /// An error about the input called `source`.
    pub(crate) fn about(source: &str, error: impl Into<Error>) -> Self {
        match error.into() {
            Error::Input(fault) => fault.in_source(source).into(),
            other => other.into(),
        }
    }

    /// Adds to the message about a limit; other failures stay as they are.
    pub(crate) fn noting(mut self, note: &str) -> Self {
        if let Self::Stopped { hint, .. } = &mut self {
            *hint += note;
        }
        self
    }

    pub(crate) fn status(&self) -> Status {
        match self {
            Self::Refused(Error::Internal(_)) => Status::Bug,
            Self::Refused(_) | Self::Output(_) => Status::BadInput,
            Self::Stopped { .. } => Status::Stopped,
        }
    }

    pub(crate) fn message(&self, budget: &Budget) -> String {
        match self {
            Self::Refused(error) => error.to_string(),
            Self::Stopped { stop, suggests_limit, hint } => {
                let limit = if *suggests_limit { advice(*stop, budget) } else { "" };
                format!("{stop}; {limit}{hint}")
            }
            Self::Output(error) => error.to_string(),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Stopped(stop) => stop.into(),
            other => Self::Refused(other),
        }
    }
}

impl From<InputError> for Failure {
    fn from(fault: InputError) -> Self {
        Self::Refused(fault.into())
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Stopped { stop, suggests_limit: true, hint: String::new() }
    }
}

/// Only writes to a page convert this way; a reader's errors must name their input.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// What to try after `stop`, whatever the job.
pub(crate) fn advice(stop: Stop, budget: &Budget) -> &'static str {
    match stop {
        Stop::Time => "allow more with --timeout",
        Stop::Memory if budget.caps_address_space() => "allow more with ulimit and --memory",
        Stop::Memory => "allow more with --memory",
        Stop::Cancelled => "use --timeout to bound a run",
    }
}

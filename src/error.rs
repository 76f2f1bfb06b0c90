//! What can go wrong: bad input, a spent budget, or an answer that failed its own check.

use std::fmt;

/// The result of any operation that reads input or takes a [`Budget`](crate::Budget).
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation gave no answer.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed, or past a stated limit.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The budget ended the work.
    #[error(transparent)]
    Stopped(#[from] Stop),
    /// A result failed the check against the original problem, and was withheld.
    #[error("internal error: {0}; this is a bug in varietal, please report it with the input")]
    Internal(String),
}

/// The part of a [`Budget`](crate::Budget) that ran out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The deadline passed.
    #[error("the time limit was reached")]
    Time,
    /// More memory was needed than is allowed.
    #[error("the memory limit was reached")]
    Memory,
    /// The work was cancelled.
    #[error("interrupted")]
    Cancelled,
}

/// A fault in the input: its place, its cause and the likely fix.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct InputError {
    /// What messages call the input.
    source: Option<Box<str>>,
    line: Option<usize>,
    column: Option<usize>,
    cause: String,
    fix: Option<String>,
}

impl InputError {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self { source: None, line: None, column: None, cause: cause.into(), fix: None }
    }

    pub(crate) fn at_line(mut self, line: usize) -> Self {
        self.line = Some(line);
        self
    }

    pub(crate) fn at(mut self, line: usize, column: usize) -> Self {
        self.column = Some(column);
        self.at_line(line)
    }

    /// Places the fault at a byte offset of `text`, whose lines end in `\n`.
    pub(crate) fn at_offset(self, text: &str, offset: usize) -> Self {
        let before = &text.as_bytes()[..offset.min(text.len())];
        let line_start = memchr::memrchr(b'\n', before).map_or(0, |end| end + 1);
        let column = before[line_start..].iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        self.at(memchr::memchr_iter(b'\n', before).count() + 1, column + 1)
    }

    /// Names the input that holds the fault.
    pub(crate) fn in_source(mut self, name: &str) -> Self {
        self.source = Some(name.into());
        self
    }

    pub(crate) fn with_fix(mut self, fix: impl Into<String>) -> Self {
        self.fix = Some(fix.into());
        self
    }

    /// The line of the fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The column of the fault, in characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.column
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// What would probably mend it.
    pub fn fix(&self) -> Option<&str> {
        self.fix.as_deref()
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.source.iter().try_for_each(|name| write!(out, "{name}: "))?;
        match (self.line, self.column) {
            (Some(line), Some(column)) => write!(out, "line {line}, column {column}: ")?,
            (Some(line), None) => write!(out, "line {line}: ")?,
            _ => {}
        }
        out.write_str(&self.cause)?;
        self.fix.iter().try_for_each(|fix| write!(out, "; {fix}"))
    }
}

impl std::error::Error for InputError {}

/// The known name that `typed` is most likely a slip for.
pub(crate) fn nearest<'a>(
    typed: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 100;
    if typed.len() > LONGEST_COMPARED {
        return None;
    }
    let typed = typed.to_lowercase();
    known
        .into_iter()
        .filter(|name| name.len() <= LONGEST_COMPARED)
        .map(|name| (strsim::osa_distance(&typed, &name.to_lowercase()), name))
        .filter(|&(distance, _)| distance <= typed.chars().count().div_ceil(3))
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, name)| name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_offset_becomes_a_line_and_a_column_of_characters() {
        let error = InputError::new("bad").at_offset("a\néé!", 6).with_fix("mend it");
        assert_eq!(error.to_string(), "line 2, column 3: bad; mend it");
    }

    #[test]
    fn only_close_names_are_suggested() {
        assert_eq!(nearest("egdes", ["vertices", "edges"]), Some("edges"));
        assert_eq!(nearest("teal", ["vertices", "edges"]), None);
    }
}

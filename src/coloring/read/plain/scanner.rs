//! The lines of a text and the words of a line, with the complaints that the formats share.

use crate::coloring::read::{is_comment, whole_number};
use crate::text::quoted;
use crate::{InputError, Result};

pub(super) struct Scanner<'a> {
    lines: std::str::Lines<'a>,
    /// The number of the last line that was given.
    pub(super) line: usize,
}

/// What is left of a line. A word in double quotes may hold blanks.
#[derive(Clone, Copy)]
pub(super) struct Words<'a>(pub(super) &'a str);

impl<'a> Scanner<'a> {
    /// Runs `read` on the lines of `text`, and places its complaint at the line that it took last.
    pub(super) fn run<T>(text: &'a str, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let mut scanner = Self::new(text);
        let outcome = read(&mut scanner);
        outcome.map_err(crate::coloring::read::on_line(scanner.line.max(1)))
    }

    pub(super) fn new(text: &'a str) -> Self {
        Self { lines: text.lines(), line: 0 }
    }

    /// The next line, even if it is blank or a comment.
    pub(super) fn any_line(&mut self) -> Option<Words<'a>> {
        let line = self.lines.next()?;
        self.line += 1;
        Some(Words(line.trim_ascii()))
    }

    pub(super) fn require(&mut self, wanted: &str) -> Result<Words<'a>, InputError> {
        self.next().ok_or_else(|| truncated(wanted))
    }

    pub(super) fn end(&mut self, after: &str) -> Result<(), InputError> {
        match self.next() {
            Some(line) => Err(InputError::new(format!("{} comes after {after}", quoted(line.0)))
                .with_fix("correct the count, or remove the line")),
            None => Ok(()),
        }
    }
}

/// The lines that are neither blank nor comments.
impl<'a> Iterator for Scanner<'a> {
    type Item = Words<'a>;

    fn next(&mut self) -> Option<Words<'a>> {
        std::iter::from_fn(|| self.any_line()).find(|line| !is_comment(line.0))
    }
}

pub(super) fn truncated(wanted: &str) -> InputError {
    InputError::new(format!("expected {wanted}, but the file ends")).with_fix("it may be truncated")
}

impl<'a> Words<'a> {
    pub(super) fn word(&mut self, wanted: &str) -> Result<&'a str, InputError> {
        self.next().ok_or_else(|| InputError::new(format!("expected {wanted}, but the line ends")))
    }

    pub(super) fn whole(&mut self, wanted: &str) -> Result<u64, InputError> {
        let word = self.word(wanted)?;
        whole_number(word).ok_or_else(|| expected(wanted, word))
    }

    /// A number, perhaps with Fortran's `D` for its exponent.
    pub(super) fn real(&mut self, wanted: &str) -> Result<f64, InputError> {
        let word = self.word(wanted)?;
        let number = word.parse().or_else(|_| word.replace(['D', 'd'], "e").parse());
        number.map_err(|_| expected(wanted, word))
    }

    /// The index of a vertex that is written as a number from 1 to `count`.
    pub(super) fn vertex(&mut self, count: u64) -> Result<u32, InputError> {
        match self.whole("a vertex number")? {
            number if (1..=count).contains(&number) => Ok(number as u32 - 1),
            number => Err(out_of_range(number, count)),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn end(self) -> Result<(), InputError> {
        if self.is_empty() { Ok(()) } else { Err(expected("the end of the line", self.0)) }
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let in_quotes = self.0.strip_prefix('"').and_then(|rest| {
            let is_end = |&(at, _): &(usize, &str)| {
                rest[at + 1..].bytes().next().is_none_or(|b| b.is_ascii_whitespace())
            };
            rest.match_indices('"').find(is_end).map(|(at, _)| (&rest[..at], &rest[at + 1..]))
        });
        let length = || self.0.bytes().take_while(|b| !b.is_ascii_whitespace()).count();
        let (word, rest) = match in_quotes {
            None if self.is_empty() => return None,
            // A quote that is never closed takes the rest of the line.
            None if self.0.starts_with('"') => (self.0, ""),
            None => self.0.split_at(length()),
            Some(split) => split,
        };
        self.0 = rest.trim_ascii_start();
        Some(word)
    }
}

pub(super) fn expected(wanted: &str, found: &str) -> InputError {
    InputError::new(format!("expected {wanted}, found {}", quoted(found)))
}

pub(super) fn out_of_range(number: u64, count: u64) -> InputError {
    let fix = if number == 0 {
        "number the vertices from 1"
    } else {
        "correct it, or the number of vertices"
    };
    InputError::new(format!("vertex {number} is out of the range 1 to {count}")).with_fix(fix)
}

/// Whether an entry of a matrix stands for an edge.
pub(super) fn is_edge(entry: f64) -> bool {
    entry != 0.0 && entry.is_finite()
}

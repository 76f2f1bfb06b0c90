//! PHCpack's files: the number of polynomials, perhaps that of the variables, the polynomials with
//! a `;` after each, and then any report on them.

use crate::InputError;
use crate::algebra::syntax::header::{content_lines, is_header_line};

pub(crate) struct Counts {
    /// Counted from 0.
    pub(crate) line: usize,
    polynomials: usize,
    variables: Option<usize>,
}

impl Counts {
    /// Those on the first line, if this is PHCpack's format.
    pub(crate) fn of(text: &str) -> Result<Option<Self>, InputError> {
        let mut lines = content_lines(text).filter(|(_, line)| !is_header_line(line));
        let Some((line, first)) = lines.next() else { return Ok(None) };
        let numbers: Result<Vec<usize>, _> =
            first.split_whitespace().take(3).map(str::parse).collect();
        let counts = match numbers.as_deref() {
            Ok(&[polynomials @ (1..)]) => Self { line, polynomials, variables: None },
            Ok(&[polynomials @ (1..), variables]) => {
                Self { line, polynomials, variables: Some(variables) }
            }
            _ => return Ok(None),
        };
        if text.contains(';') {
            return Ok(Some(counts));
        }
        if lines.count() != counts.polynomials {
            return Ok(None);
        }
        Err(InputError::new("a first line that counts the polynomials is ambiguous").at_line(line + 1)
            .with_fix("remove it, or end each polynomial with `;` as PHCpack does; if it is a polynomial, give `--format text`"))
    }

    /// The text up to the last polynomial. The report after it starts with a heading in capitals.
    pub(crate) fn system<'a>(&self, text: &'a str) -> Result<&'a str, InputError> {
        let Some((end, _)) = text.match_indices(';').nth(self.polynomials - 1) else {
            return Err(self.mismatch("fewer polynomials"));
        };
        let is_heading = |(_, line): (_, &str)| {
            let word = line.split([' ', ':']).next().unwrap_or(line);
            line.contains(':')
                || word.len() > 2
                    && word.bytes().all(|byte| byte.is_ascii_uppercase())
                    && !line.contains(['+', '*', '^', ';'])
        };
        match content_lines(&text[end + 1..]).next().is_none_or(is_heading) {
            true => Ok(&text[..=end]),
            false => Err(self.mismatch("more polynomials")),
        }
    }

    pub(crate) fn check(&self, polynomials: usize, variables: usize) -> Result<(), InputError> {
        if polynomials != self.polynomials {
            return Err(self.mismatch(&format!("{polynomials} polynomials")));
        }
        match self.variables.is_none_or(|count| count == variables) {
            true => Ok(()),
            false => Err(self.mismatch(&format!("{variables} variables"))),
        }
    }

    fn mismatch(&self, found: &str) -> InputError {
        InputError::new(format!("the file has {found}, which does not match this count"))
            .at_line(self.line + 1)
            .with_fix("correct the count, and end each polynomial with `;`")
    }
}

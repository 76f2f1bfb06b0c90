//! What the user has settled about a file.

use crate::InputError;
use crate::named::{Choice, Named};
use crate::sudoku::{Boxes, Symbols, Variant};
use crate::text::quoted;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Line,
    Grid,
    Csv,
    Toml,
}

impl Named for Format {
    const NOUN: &str = "format of puzzles";
    const CHOICES: &[Choice<Self>] = &[
        (Self::Line, &["line", "lines", "sdm"], "One puzzle a line"),
        (Self::Grid, &["grid", "sdk", "ss"], "One row a line"),
        (Self::Csv, &["csv", "tsv", "json", "list"], "Either, with separators or brackets"),
        (Self::Toml, &["toml"], "`grid`, `regions` and `variants`"),
    ];
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    pub(crate) format: Option<Format>,
    pub(crate) variants: Vec<Variant>,
    pub(crate) boxes: Option<Boxes>,
    pub(crate) symbols: Option<Symbols>,
    /// Whether a rule that cannot be read is left out with a warning, rather than refused.
    pub(crate) ignore_unknown: bool,
    /// Givens to set or clear in each puzzle.
    pub(crate) edits: Vec<String>,
}

impl Options {
    /// The refusal of these unknown rules, or the warning that the user has asked for instead.
    pub(super) fn leave_out<'a>(
        &self,
        names: impl Iterator<Item = &'a str>,
    ) -> Result<Option<String>, InputError> {
        const MOST_NAMED: usize = 12;
        let names: Vec<String> = names.take(MOST_NAMED).map(quoted).collect();
        let rules = format!("rule{} {}", if names.len() > 1 { "s" } else { "" }, names.join(", "));
        match names.is_empty() {
            true => Ok(None),
            false if self.ignore_unknown => Ok(Some(format!("solved without the unknown {rules}"))),
            false => Err(InputError::new(format!("unknown {rules}"))
                .with_fix("pass --ignore-unknown to solve the puzzle without")),
        }
    }
}

//! What the user has settled about a file.

use crate::named::{Choice, Named};
use crate::sudoku::{Boxes, Symbols, Variant};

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
}

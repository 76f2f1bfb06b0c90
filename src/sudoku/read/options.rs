//! What the user has settled about a file.

use crate::sudoku::{Boxes, Symbols, Variant};

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// One puzzle a line
    #[value(aliases = ["lines", "sdm"])]
    Line,
    /// One row a line
    #[value(aliases = ["sdk", "ss"])]
    Grid,
    /// Either, with separators or brackets
    #[value(aliases = ["tsv", "json", "list"])]
    Csv,
    /// `grid`, `regions` and `variants`
    Toml,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    pub(crate) format: Option<Format>,
    pub(crate) variants: Vec<Variant>,
    pub(crate) boxes: Option<Boxes>,
    pub(crate) symbols: Option<Symbols>,
}

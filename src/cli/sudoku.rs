//! `varietal sudoku`.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use super::session::{Outcome, Session};
use super::{choices, files, questions};
use crate::sudoku::read::Format;
use crate::sudoku::{self, Reading, Variant};
use crate::{Attachment, Input, Request, Result};

const EXAMPLES: &str = "\
Examples:
  varietal sudoku puzzles/sudoku/classic.txt
  varietal sudoku 2....1...4.1.... --explain
  varietal sudoku puzzles/sudoku/diagonal.txt --variant diagonal --svg solved.svg
  varietal sudoku puzzles/sudoku/killer.toml --redundant
  varietal sudoku puzzles/sudoku/batch.txt --json";

/// Solve a Sudoku, and say whether the solution is unique
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A file of one or many puzzles, `-` for standard input, the cells themselves, or a link
    #[arg(value_name = "FILE|GRID")]
    input: PathBuf,
    #[command(flatten)]
    reading: ReadingArgs,
    /// The format of the file [default: recognised from the content]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = choices::name::<Format>())]
    format: Option<String>,
    #[command(flatten)]
    ask: questions::Args,
    /// For each cell, list the digits that some solution puts there
    #[arg(long)]
    candidates: bool,
    /// List the clues that could each go with the solution staying unique
    #[arg(long)]
    redundant: bool,
    /// If there is no solution, list clues that clash and of which none can be spared
    #[arg(long)]
    why: bool,
    /// With --json, add the puzzle's size, symbols, givens and regions
    #[arg(long)]
    board: bool,
}

// The flags that decide which puzzle a file stands for. `verify` takes them too.
#[derive(clap::Args)]
#[group(id = "puzzle")]
pub(super) struct ReadingArgs {
    /// Change the rules
    #[arg(
        long,
        visible_alias = "variants",
        value_name = "A,B",
        value_delimiter = ',',
        ignore_case = true
    )]
    variant: Vec<Variant>,
    /// The rows and columns of a box [default: as square as possible, wider than tall]
    #[arg(long = "box", value_name = "2x3")]
    boxes: Option<String>,
    /// The symbols in order, such as 0123456789ABCDEF [default: inferred]
    #[arg(long)]
    symbols: Option<String>,
    /// Solve without the rules that cannot be read, and say which they are
    #[arg(long)]
    ignore_unknown: bool,
    /// Set or clear givens once the file is read
    #[arg(long, value_name = "r1c2=5,r3c4=", value_delimiter = ',')]
    set: Vec<String>,
}

impl ReadingArgs {
    pub(super) fn reading(&self, format: Option<String>) -> Reading {
        let (boxes, symbols) = (self.boxes.clone(), self.symbols.clone());
        Reading {
            variants: self.variant.clone(),
            boxes,
            symbols,
            format,
            ignore_unknown: self.ignore_unknown,
            set: self.set.clone(),
        }
    }
}

pub(super) fn run(args: Args, session: &Session) -> Outcome {
    let (ask, reading) = (args.ask.questions(), args.reading.reading(args.format));
    let Args { candidates, redundant, why, board, .. } = args;
    let request =
        Request::Sudoku(sudoku::Request { ask, reading, candidates, redundant, why, board });
    let outputs =
        [(Attachment::Svg, &args.ask.svg), (Attachment::Certificate, &args.ask.certificate)];
    session.run_on(request, open(&args.input)?, &args.input, &outputs)
}

/// The file that an argument names, or the cells or link that it holds.
pub(super) fn open(argument: &Path) -> Result<Input<'static>> {
    match argument.to_str().filter(|text| (is_grid(text) || is_link(text)) && !argument.exists()) {
        Some(text) => {
            let name = if is_link(text) { "the link" } else { "the grid" };
            Ok(Input::new(name, Cursor::new(text.to_owned())))
        }
        None => files::open(argument),
    }
}

fn is_link(text: &str) -> bool {
    ["://", "N4Ig", "sudokupad.app/", "f-puzzles.com/"].iter().any(|mark| text.contains(mark))
}

/// Whether an argument is more like cells than like the name of a file.
fn is_grid(text: &str) -> bool {
    let has_extension = text.rsplit_once('.').is_some_and(|(_, end)| {
        (2..=4).contains(&end.len()) && end.bytes().all(|byte| byte.is_ascii_lowercase())
    });
    let lower_case = text.chars().filter(|&c| c.is_lowercase() && c != 'x').count();
    text.len() >= 12
        && (text.len() >= 256 || text.contains("...") || (!has_extension && lower_case == 0))
}

//! `varietal verify`.

use std::path::PathBuf;

use super::session::{Outcome, Session};
use super::{color, files, sudoku};
use crate::{Request, verify};

const EXAMPLES: &str = "\
Example:
  varietal color graphs/groetzsch.col --certificate proof.txt
  varietal verify proof.txt graphs/groetzsch.col --plain";

/// Check a certificate against the problem that it speaks of
///
/// With any option of `color` or `sudoku`, the claim must be about exactly the problem that the
/// options make of FILE. With none, FILE is read with the options that the certificate records.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// What --certificate wrote
    certificate: PathBuf,
    /// The graph or the Sudoku
    file: PathBuf,
    /// Require a claim about FILE as it is read with no option
    #[arg(long)]
    plain: bool,
    /// The format of FILE, as for `color` or `sudoku`
    #[arg(long, value_name = "NAME")]
    format: Option<String>,
    /// Require the claim that K colours will not do
    #[arg(short, long = "colors", alias = "colours", value_name = "K")]
    k: Option<usize>,
    #[command(flatten, next_help_heading = "As for `color`")]
    graph: color::ReadingArgs,
    #[command(flatten, next_help_heading = "As for `sudoku`")]
    sudoku: sudoku::ReadingArgs,
}

pub(super) fn run(args: Args, session: &Session) -> Outcome {
    let certificate = files::document(&args.certificate, session.budget)?;
    let (graph, sudoku) = (args.graph.reading(None), args.sudoku.reading(None));
    let request = verify::Request {
        certificate,
        colors: args.k,
        graph: (graph != Default::default()).then_some(graph),
        sudoku: (sudoku != Default::default()).then_some(sudoku),
        format: args.format,
        plain: args.plain,
    };
    session.run_on(Request::Verify(request), sudoku::open(&args.file)?, &args.file, &[])
}

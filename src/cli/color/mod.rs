//! `varietal color`.

mod reading;

use std::path::PathBuf;

pub(super) use reading::ReadingArgs;

use super::session::{Outcome, Session};
use super::{choices, files, questions};
use crate::coloring::read::Format;
use crate::{Attachment, Request, coloring};

const EXAMPLES: &str = "\
Examples:
  varietal color graphs/petersen.dot
  varietal color graphs/eight.dot -k 3 --count --basis
  varietal color graphs/exams.toml --svg exams.svg
  varietal color graphs/island.geojson --svg island.svg --geojson coloured.geojson
  nauty-geng -cq 7 | varietal color - --json";

/// Colour a graph with the fewest colours, or with K
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A graph, table or map, in a format listed under --format and perhaps gzipped; `-` for standard input
    file: PathBuf,
    /// Use at most this many colours [default: the file's `colors`, or else the fewest]
    #[arg(short, long = "colors", alias = "colours", value_name = "K")]
    k: Option<usize>,
    /// Make the sizes of the colour classes differ by one at most; with -k, of exactly K classes
    #[arg(long)]
    balanced: bool,
    /// Give no colour to more than N vertices
    #[arg(long, value_name = "N")]
    capacity: Option<usize>,
    /// Name vertices that K colours, or one less than the fewest, cannot colour; none can be spared
    #[arg(long)]
    why: bool,
    /// Test your own colouring, given as rows of a vertex and its colour
    #[arg(long, value_name = "FILE")]
    check: Option<PathBuf>,
    /// Print the chromatic polynomial
    #[arg(long)]
    polynomial: bool,
    /// Say whether the colouring is unique up to renaming the colours
    #[arg(long)]
    unique: bool,
    /// List the vertices that always share a colour, and those that never do
    #[arg(long)]
    forced: bool,
    /// Prove that there is no colouring by writing 1 in the generators; for small graphs
    #[arg(long)]
    nullstellensatz: bool,
    #[command(flatten)]
    ask: questions::Args,
    /// Write the graph for Graphviz, filled with its colours
    #[arg(long, value_name = "OUT")]
    dot: Option<PathBuf>,
    /// Write the map back with a colour for each region, for a GIS program
    #[arg(long, value_name = "OUT")]
    geojson: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadingArgs,
    /// The format of the file [default: recognised from the content]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = choices::name::<Format>())]
    format: Option<String>,
}

pub(super) fn run(args: Args, session: &Session) -> Outcome {
    let Args { k, polynomial, unique, forced, nullstellensatz, why, balanced, capacity, .. } = args;
    let check = args.check.map(|path| files::document(&path, session.budget)).transpose()?;
    let request = coloring::Request {
        colors: k,
        polynomial,
        unique,
        forced,
        nullstellensatz,
        why,
        balanced,
        capacity,
        check,
        seed: session.seed,
        ask: args.ask.questions(),
        reading: args.reading.reading(args.format),
    };
    let outputs = [
        (Attachment::Svg, &args.ask.svg),
        (Attachment::Certificate, &args.ask.certificate),
        (Attachment::Dot, &args.dot),
        (Attachment::GeoJson, &args.geojson),
    ];
    session.run(Request::Color(request), &args.file, &outputs)
}

//! `varietal circles`.

use std::path::{Path, PathBuf};

use super::choices;
use super::session::{Outcome, Session};
use crate::circles::Container;
use crate::report::number::DIGITS;
use crate::{Attachment, Input, Request, Shard, Target, circles};

/// Find exact centres and radii
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    varietal circles puzzles/circles/quarter-circles.toml\n  \
    varietal circles puzzles/circles/three-sizes.toml --digits 50 --svg coronas.svg\n  \
    varietal circles puzzles/circles/three-sizes.toml --tile --svg plane.svg\n  \
    varietal circles --classify 2")]
pub(super) struct Args {
    /// A figure or a compact packing in TOML, or centres for --container; - for standard input
    #[arg(required_unless_present = "classify", conflicts_with = "classify")]
    file: Option<PathBuf>,
    /// Give this many significant digits
    #[arg(long, value_name = "N", default_value_t = DIGITS)]
    digits: usize,
    /// Print the values as LaTeX
    #[arg(long)]
    latex: bool,
    /// Show the equations, and how the core solved them
    #[arg(long)]
    explain: bool,
    /// List figures that are each other's mirror image, which otherwise count once
    #[arg(long)]
    mirror_images: bool,
    /// Prove the answer over the rationals, whatever that costs
    #[arg(long)]
    certify: bool,
    /// Draw the solutions to scale
    #[arg(long, value_name = "OUT")]
    svg: Option<PathBuf>,
    /// Print the ideal as a file for another algebra system, and solve nothing
    #[arg(long, value_name = "SYSTEM", value_parser = choices::value::<Target>())]
    emit: Option<Target>,
    /// Find a periodic compact packing of the plane with every size of the file's coronas
    #[arg(long)]
    tile: bool,
    /// Derive every set of N radii that has such a packing, for N = 2 or 3
    #[arg(long, value_name = "N")]
    classify: Option<usize>,
    /// Take share I of N of the classification
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Read approximate centres of equal circles in this container, and make the packing exact
    #[arg(long, value_name = "SHAPE", value_parser = choices::value::<Container>())]
    #[arg(conflicts_with = "format")]
    container: Option<Container>,
    /// The format of the file
    #[arg(long, value_name = "NAME", value_parser = ["toml"])]
    format: Option<String>,
}

pub(super) fn run(args: Args, session: &Session) -> Outcome {
    let Args {
        file,
        digits,
        latex,
        explain,
        mirror_images,
        certify,
        svg,
        emit,
        tile,
        classify,
        shard,
        container,
        ..
    } = args;
    let request = circles::Request {
        digits,
        latex,
        explain,
        mirror_images,
        certify,
        emit,
        tile,
        classify,
        shard,
        container,
    };
    let (request, outputs) = (Request::Circles(request), &[(Attachment::Svg, &svg)]);
    match file {
        Some(file) => session.run(request, &file, outputs),
        None => session.run_on(request, Input::from(""), Path::new("-"), outputs),
    }
}

//! `varietal solve`.

use std::path::PathBuf;

use super::choices;
use super::session::{Outcome, Session};
use crate::algebra::Order;
use crate::report::number::DIGITS;
use crate::{Request, Target, solve};

/// Find all real solutions of a polynomial system
#[derive(clap::Args)]
#[command(after_help = "Examples:
  varietal solve puzzles/systems/ladder.poly --digits 40
  echo 'x^2 + y^2 = 4, x*y = 1, x > y' | varietal solve -
  varietal solve puzzles/systems/box.poly --maximize 'x*y*z'
  varietal solve puzzles/systems/sphere.poly --extrema 'x^3 + 2*x*y*z - z^2'")]
pub(super) struct Args {
    /// Equations and inequalities, as text or in msolve's format; - for standard input
    file: PathBuf,
    /// Give this many significant digits
    #[arg(long, value_name = "N", default_value_t = DIGITS)]
    digits: usize,
    /// List the complex solutions too
    #[arg(long)]
    complex: bool,
    /// Find the critical points of EXPR under the file's constraints, and its least and greatest value
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    extrema: Option<String>,
    /// Find the global minimum of EXPR under the file's constraints, and where it is taken
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    minimize: Option<String>,
    /// Find the global maximum of EXPR under the file's constraints, and where it is taken
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    maximize: Option<String>,
    /// Prove over the rationals that every solution is one and that none is missing
    #[arg(long)]
    certify: bool,
    /// Give only decimals and intervals, which is much faster at high degree
    #[arg(long)]
    approximate: bool,
    /// Write the answer in LaTeX
    #[arg(long)]
    latex: bool,
    /// Write the ideal of the equations as input for another system, instead of solving
    #[arg(long, value_name = "SYSTEM", value_parser = choices::value::<Target>())]
    emit: Option<Target>,
    /// The monomial order of --emit: lex, deglex or degrevlex. The solutions do not depend on it
    #[arg(long, value_name = "ORDER")]
    order: Option<Order>,
    /// Read the file as text or msolve, whatever it looks like
    #[arg(long, value_name = "NAME")]
    format: Option<String>,
}

pub(super) fn run(args: Args, session: &Session) -> Outcome {
    let Args {
        file,
        digits,
        complex,
        extrema,
        minimize,
        maximize,
        certify,
        approximate,
        latex,
        emit,
        order,
        format,
    } = args;
    let request = solve::Request {
        digits,
        complex,
        extrema,
        minimize,
        maximize,
        certify,
        approximate,
        latex,
        emit,
        order,
        format,
    };
    session.run(Request::Solve(request), &file, &[])
}

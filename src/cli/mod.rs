//! The command line: arguments, files, the terminal and signals. Each command makes a request and
//! passes on what it writes. This is the binary's own code, and no part of the library's interface.

mod choices;
mod circles;
mod color;
mod console;
mod destination;
mod files;
mod manual;
mod memory;
mod options;
mod progress;
mod questions;
#[cfg(feature = "serve")]
mod serve;
mod session;
mod solve;
mod sudoku;
mod verify;
mod watchdog;
mod workbench;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

pub use memory::Allocator;

use crate::Status;
use console::JsonLines;
use options::Common;
use session::{Outcome, Session};

const EXAMPLES: &str = "\
Examples:
  varietal color graphs/eight.dot
  varietal sudoku puzzles/sudoku/classic.txt
  varietal circles puzzles/circles/quarter-circles.toml

Exit status:
  0  there is a solution, or the claim holds
  1  there is none, or the claim is false
  2  bad input or usage
  3  time or memory ran out, or Ctrl-C or SIGTERM; what is known is still printed";

/// Colour graphs, solve Sudoku and find exact radii with Gröbner bases
#[derive(Parser)]
#[command(name = "varietal", bin_name = "varietal", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: Common,
}

/// Each command's help is the documentation of its `Args`.
#[derive(Subcommand)]
enum Command {
    #[command(visible_alias = "colour")]
    Color(color::Args),
    Sudoku(sudoku::Args),
    Circles(circles::Args),
    Solve(solve::Args),
    Basis(workbench::BasisArgs),
    Ideal(workbench::IdealArgs),
    Verify(verify::Args),
    #[cfg(feature = "serve")]
    Serve(serve::Args),
    /// Answers one call for `serve`.
    #[cfg(feature = "serve")]
    #[command(hide = true)]
    ServeWorker,
    Completions(manual::Completions),
    Man(manual::Page),
}

/// Runs the command that the process was started with.
pub fn run() -> ExitCode {
    let Arguments { command, common } = Arguments::parse();
    // The server has no budget of its own, and signals end it at once.
    #[cfg(feature = "serve")]
    if let Command::Serve(args) = &command {
        return serve::run(args, &common).code().into();
    }
    console::expect(match command {
        _ if !common.json => JsonLines::None,
        Command::Color(_) | Command::Sudoku(_) => JsonLines::Some,
        _ => JsonLines::One,
    });
    let budget = match common.start() {
        Ok(budget) => budget,
        Err(error) => {
            console::warn(&format!("cannot start threads: {error}"));
            return Status::BadInput.code().into();
        }
    };
    let session = Session { json: common.json, seed: common.seed, budget: &budget };
    let status = session.finish(dispatch(command, &session));
    common.report(&budget);
    status.code().into()
}

fn dispatch(command: Command, session: &Session) -> Outcome {
    match command {
        Command::Color(args) => color::run(args, session),
        Command::Sudoku(args) => sudoku::run(args, session),
        Command::Circles(args) => circles::run(args, session),
        Command::Solve(args) => solve::run(args, session),
        Command::Basis(args) => workbench::basis(args, session),
        Command::Ideal(args) => workbench::ideal(args, session),
        Command::Verify(args) => verify::run(args, session),
        #[cfg(feature = "serve")]
        Command::Serve(_) => unreachable!("it needs no session"),
        #[cfg(feature = "serve")]
        Command::ServeWorker => {
            crate::serve::work(session.budget, console::print)?;
            Ok(Status::Yes)
        }
        Command::Completions(args) => {
            session::print(manual::completions(&args, Arguments::command()))
        }
        Command::Man(_) => session::print(manual::page(Arguments::command())),
    }
}

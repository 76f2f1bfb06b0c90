//! The flags that `color` and `sudoku` share.

use std::path::PathBuf;

use super::choices;
use crate::algebra::Order;
use crate::groebner::split::Engine;
use crate::{Questions, Shard, Target};

#[derive(clap::Args)]
#[group(id = "questions")]
pub(super) struct Args {
    /// Count the solutions, as the dimension of the quotient ring
    #[arg(long)]
    count: bool,
    /// List every solution as it is found
    #[arg(long)]
    all: bool,
    /// Print the reduced Gröbner basis of the whole ideal
    #[arg(long)]
    basis: bool,
    /// The monomial order of --basis and --emit: lex, deglex or degrevlex
    #[arg(long, default_value = "lex")]
    order: Order,
    /// Split the ideal into branches, or hand it whole to the basis algorithm
    #[arg(long, default_value = "auto", value_parser = choices::value::<Engine>())]
    engine: Engine,
    /// Show the ideal, the engine's steps, and how the answer is read from the basis
    #[arg(long)]
    explain: bool,
    /// Print the ideal as a file for another algebra system, and do not solve it
    #[arg(long, value_name = "SYSTEM", value_parser = choices::value::<Target>())]
    emit: Option<Target>,
    /// Draw the answer
    #[arg(long, value_name = "OUT")]
    pub(super) svg: Option<PathBuf>,
    /// Write a proof that `varietal verify` can check
    #[arg(long, value_name = "OUT")]
    pub(super) certificate: Option<PathBuf>,
    /// Take share I of N: of the entries of a batch, or else of the problem's top splits
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
}

impl Args {
    pub(super) fn questions(&self) -> Questions {
        let Self { count, all, basis, order, engine, explain, emit, shard, .. } = *self;
        let certificate = self.certificate.is_some();
        Questions { count, all, basis, order, engine, explain, emit, certificate, shard }
    }
}

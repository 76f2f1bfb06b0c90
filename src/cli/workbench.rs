//! `varietal basis` and `varietal ideal`.

use std::path::PathBuf;

use super::session::{Outcome, Session};
use super::{choices, files};
use crate::algebra::Order;
use crate::workbench::basis::{self, Algorithm};
use crate::workbench::{Form, Reading, ideal};
use crate::{Attachment, Request, Target};

#[derive(clap::Args)]
struct Input {
    /// The generators: one polynomial or equation a line, or msolve's format; - is standard input
    file: PathBuf,
    /// lex, deglex or degrevlex [default: the file's, or else degrevlex]
    #[arg(long, value_name = "ORDER")]
    order: Option<Order>,
    /// text or msolve [default: recognised from the content]
    #[arg(long, value_name = "NAME")]
    format: Option<String>,
}

impl Input {
    fn reading(&self) -> Reading {
        Reading { order: self.order, format: self.format.clone() }
    }
}

/// Compute a Gröbner basis
#[derive(clap::Args)]
#[command(after_help = "Examples:
  varietal basis puzzles/ideals/twisted-cubic.poly --order lex
  varietal basis puzzles/ideals/two-cubics.poly --steps")]
pub(super) struct BasisArgs {
    #[command(flatten)]
    input: Input,
    /// [default: f4, or buchberger where --steps or --form needs it]
    #[arg(long, value_parser = choices::value::<Algorithm>())]
    algorithm: Option<Algorithm>,
    /// How far to simplify the basis
    #[arg(long, default_value = "reduced", value_parser = choices::value::<Form>())]
    form: Form,
    /// Show each pair, then minimising and reducing
    #[arg(long, visible_alias = "explain")]
    steps: bool,
    /// Prove the result, however long that takes
    #[arg(long)]
    certify: bool,
    /// Write LaTeX
    #[arg(long)]
    latex: bool,
    /// Draw the staircase of an ideal in two variables
    #[arg(long, value_name = "OUT")]
    svg: Option<PathBuf>,
    /// Print the ideal as a file for another system, and compute nothing
    #[arg(long, value_name = "SYSTEM", value_parser = choices::value::<Target>())]
    emit: Option<Target>,
}

pub(super) fn basis(args: BasisArgs, session: &Session) -> Outcome {
    let BasisArgs { input, algorithm, form, steps, certify, latex, svg, emit } = args;
    let reading = input.reading();
    let request = basis::Request { algorithm, form, steps, certify, latex, emit, reading };
    session.run(Request::Basis(request), &input.file, &[(Attachment::Svg, &svg)])
}

/// Divide, test membership, eliminate and more
#[derive(clap::Args)]
#[command(after_help = "Examples:
  varietal ideal divide puzzles/ideals/two-cubics.poly 'x^3*y^2'
  varietal ideal member puzzles/ideals/two-cubics.poly 'x^2'
  varietal ideal eliminate puzzles/ideals/twisted-cubic.poly t")]
pub(super) struct IdealArgs {
    #[command(subcommand)]
    question: Question,
    /// Prove every basis that the answer rests on, however long that takes
    #[arg(long, global = true)]
    certify: bool,
}

#[derive(clap::Subcommand)]
enum Question {
    /// Divide a polynomial by the generators, always by the first that fits
    Divide(WithPolynomial),
    /// Test whether a polynomial is in the ideal, and write it in the generators
    Member(WithPolynomial),
    /// Test whether two files generate the same ideal
    Equal {
        #[command(flatten)]
        input: Input,
        /// The file to compare it with
        other: PathBuf,
    },
    /// Find the members of the ideal in which some variables do not occur
    Eliminate {
        #[command(flatten)]
        input: Input,
        /// The variables to remove, such as s,t
        #[arg(required = true, value_name = "VARS")]
        variables: Vec<String>,
        /// Write LaTeX
        #[arg(long)]
        latex: bool,
    },
    /// List the relations among the leading terms, and among the generators
    Syzygies(Input),
    /// Tell whether the generators are a Gröbner basis, and the ideal's dimension and degree
    Info {
        #[command(flatten)]
        input: Input,
        /// Draw the staircase of an ideal in two variables
        #[arg(long, value_name = "OUT")]
        svg: Option<PathBuf>,
    },
}

#[derive(clap::Args)]
struct WithPolynomial {
    #[command(flatten)]
    input: Input,
    /// A polynomial in the file's variables, such as 'x^2*y - 1'
    #[arg(value_name = "POLY", allow_hyphen_values = true)]
    polynomial: String,
}

pub(super) fn ideal(IdealArgs { question, certify }: IdealArgs, session: &Session) -> Outcome {
    use ideal::Question as Asked;
    let latex = matches!(question, Question::Eliminate { latex: true, .. });
    let (input, question, svg) = match question {
        Question::Divide(with) => (with.input, Asked::Divide(with.polynomial), None),
        Question::Member(with) => (with.input, Asked::Member(with.polynomial), None),
        Question::Equal { input, other } => {
            (input, Asked::Equal(files::document(&other, session.budget)?), None)
        }
        Question::Eliminate { input, variables, .. } => (input, Asked::Eliminate(variables), None),
        Question::Syzygies(input) => (input, Asked::Syzygies, None),
        Question::Info { input, svg } => (input, Asked::Info, svg),
    };
    let request = ideal::Request { question, certify, latex, reading: input.reading() };
    session.run(Request::Ideal(request), &input.file, &[(Attachment::Svg, &svg)])
}

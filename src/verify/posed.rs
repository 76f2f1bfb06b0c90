//! The problem that options make of a file, for the checker and in words.

use super::file::File;
use crate::certificate::{Claim, Header, Kind, Statement};
use crate::report::Failure;
use crate::report::prose::some_of;
use crate::text::counted;
use crate::{Budget, InputError, coloring, sudoku};

/// How a file is read.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Options {
    Graph(coloring::Reading),
    Sudoku(sudoku::Reading),
}

impl Options {
    pub(super) fn plain(kind: Kind) -> Self {
        match kind {
            Kind::Graph => Self::Graph(Default::default()),
            Kind::Sudoku => Self::Sudoku(Default::default()),
        }
    }

    pub(super) fn recorded(header: &Header) -> Result<Self, InputError> {
        match header.problem {
            Kind::Graph => coloring::Reading::from_recorded(&header.options).map(Self::Graph),
            Kind::Sudoku => sudoku::Reading::from_recorded(&header.options).map(Self::Sudoku),
        }
    }

    pub(super) fn kind(&self) -> Kind {
        match self {
            Self::Graph(_) => Kind::Graph,
            Self::Sudoku(_) => Kind::Sudoku,
        }
    }

    pub(super) fn format(&mut self) -> &mut Option<String> {
        match self {
            Self::Graph(reading) => &mut reading.format,
            Self::Sudoku(reading) => &mut reading.format,
        }
    }

    /// As they are given to the command.
    pub(super) fn flags(&self) -> Vec<String> {
        let recorded = match self {
            Self::Graph(reading) => reading.flags(),
            Self::Sudoku(reading) => reading.recorded(),
        };
        let flag = |(name, value): (String, String)| match value.is_empty() {
            true => format!("--{name}"),
            false => format!("--{name}={value}"),
        };
        recorded.into_iter().map(flag).collect()
    }
}

pub(super) struct Posed {
    pub(super) statement: Statement,
    /// Such as "the 5 vertices of a.dot, where the ends of each edge differ".
    subject: String,
}

impl Posed {
    pub(super) fn new(file: &File, options: &Options, budget: &Budget) -> Result<Self, Failure> {
        match options {
            Options::Graph(reading) => {
                let mut problem = reading.open(file.input(), budget)?.only("verify")?.problem;
                let statement =
                    reading.derive(&mut problem, budget)?.unwrap_or(problem).statement();
                Ok(Self { subject: graph(file.name(), reading, &statement), statement })
            }
            Options::Sudoku(reading) => {
                let puzzle = reading.open(file.input(), budget)?.only("verify")?.puzzle;
                let subject = grid(file.name(), reading, puzzle.size());
                Ok(Self { statement: puzzle.statement(), subject })
            }
        }
    }

    pub(super) fn in_words(&self, claim: Claim) -> String {
        format!("for {}, {claim}.", self.subject)
    }
}

fn graph(name: &str, reading: &coloring::Reading, statement: &Statement) -> String {
    let items = match reading.edges {
        true => counted(statement.variables, "edge", "edges"),
        false => counted(statement.variables, "vertex", "vertices"),
    };
    let mut rules = vec![match (reading.edges, reading.distance) {
        (false, None | Some(1)) => "the ends of each edge differ".into(),
        (true, None | Some(1)) => "edges that meet differ".into(),
        (_, Some(distance)) => format!("any two at a distance of at most {distance} differ"),
    }];
    let is_merged = reading.edges && reading.merges_parallel_edges();
    rules.extend(is_merged.then(|| "parallel edges count as one".into()));
    rules.extend(reading.map_rules());
    rules.extend(reading.ignore_loops.then(|| "loops are left out".into()));
    rules.extend((!statement.allowed.is_empty()).then(|| "the preset colours hold".into()));
    rules.extend(reading.format.iter().map(|format| format!("the file is read as {format}")));
    rules.extend(reading.header.map(|has_header| {
        format!("its first row is {}a header", if has_header { "" } else { "not " })
    }));
    format!("the {items} of the graph in {name}, where {}", some_of(rules.into_iter(), usize::MAX))
}

fn grid(name: &str, reading: &sudoku::Reading, size: usize) -> String {
    let variants = reading.variants.iter().map(|variant| format!("the {variant} rule"));
    let boxes = reading.boxes.iter().map(|boxes| format!("{boxes} boxes"));
    let symbols = reading.symbols.iter().map(|symbols| format!("the symbols {symbols}"));
    let set = reading.set.iter().map(|change| format!("the given {change}"));
    let ignored = reading.ignore_unknown.then(|| "unknown rules left out".into());
    let changes: Vec<_> = variants.chain(boxes).chain(symbols).chain(set).chain(ignored).collect();
    let rules = match changes.is_empty() {
        true => "as it stands".into(),
        false => format!("with {}", some_of(changes.into_iter(), usize::MAX)),
    };
    format!("the {size}x{size} Sudoku in {name}, {rules}")
}

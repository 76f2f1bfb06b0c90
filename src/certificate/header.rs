//! What a certificate claims, and of what.

use std::fmt;

use super::Statement;
use super::line::{Line, Lines};
use crate::InputError;
use crate::text::{counted, quoted};

/// The latest version. The first lacks conditions, and is written for problems that have none.
const VERSION: usize = 2;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Graph,
    Sudoku,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Claim {
    /// There is no colouring with this many colours.
    Uncolorable(usize),
    /// There is one with this many, and none with fewer.
    Fewest(usize),
    /// There is no solution; for a graph, with any number of colours.
    None,
    Unique,
}

impl fmt::Display for Claim {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Uncolorable(k) => {
                write!(out, "there is no colouring with {}", counted(k, "colour", "colours"))
            }
            Self::Fewest(k) => write!(out, "the fewest colours is {k}"),
            Self::None => write!(out, "there is no solution"),
            Self::Unique => write!(out, "there is exactly one solution"),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Header {
    pub(crate) problem: Kind,
    /// What changes how the problem's file is read: names without spaces, and values on one line.
    pub(crate) options: Vec<(String, String)>,
    pub(crate) claim: Claim,
}

/// The text of a certificate with these steps.
pub(crate) fn write(header: &Header, statement: &Statement, steps: &str) -> String {
    let problem = match header.problem {
        Kind::Graph => "graph",
        Kind::Sudoku => "sudoku",
    };
    let options = header
        .options
        .iter()
        .map(|(name, value)| format!("option {name} {value}").trim_end().to_owned() + "\n");
    let (options, variables) = (options.collect::<String>(), statement.variables);
    let claim = match header.claim {
        Claim::Uncolorable(k) => format!("uncolorable {k}"),
        Claim::Fewest(k) => format!("fewest {k}"),
        Claim::None => "none".into(),
        Claim::Unique => "unique".into(),
    };
    let version = if statement.conditions.is_empty() { 1 } else { VERSION };
    format!(
        "varietal certificate {version}\nproblem {problem}\n{options}variables {variables}\nclaim {claim}\n{steps}"
    )
}

/// The header, and the number of variables that it states.
pub(super) fn read(lines: &mut Lines) -> Result<(Header, usize), InputError> {
    let first = lines.next().filter(|line| line.word == "varietal");
    let Some((line, version)) =
        first.and_then(|line| Some((line, line.rest.strip_prefix("certificate")?.trim())))
    else {
        return Err(InputError::new(
            "this is not a certificate: it does not start with `varietal certificate`",
        )
        .at_line(lines.number())
        .with_fix("name the certificate first, and then the problem's file"));
    };
    if !(1..=VERSION).contains(&line.number(version)?) {
        return Err(line
            .error(format!(
                "this release reads up to version {VERSION} of the format, not {version}"
            ))
            .with_fix("use a later varietal"));
    }
    let line = expect(lines, "problem")?;
    let problem = match line.rest {
        "graph" => Kind::Graph,
        "sudoku" => Kind::Sudoku,
        other => {
            return Err(line
                .error(format!("the problem {} is neither `graph` nor `sudoku`", quoted(other))));
        }
    };
    let options = std::iter::from_fn(|| lines.next_with("option")).map(|line| {
        let (name, value) = line.rest.split_once(char::is_whitespace).unwrap_or((line.rest, ""));
        (name.to_owned(), value.trim().to_owned())
    });
    let options = options.collect();
    let line = expect(lines, "variables")?;
    let variables = line.number(line.rest)?;
    let line = expect(lines, "claim")?;
    let claim = match (problem, &line.rest.split_whitespace().take(3).collect::<Vec<_>>()[..]) {
        (Kind::Graph, ["uncolorable", k]) => Claim::Uncolorable(line.number(k)?),
        (Kind::Graph, ["fewest", k]) => Claim::Fewest(line.number(k)?),
        (_, ["none"]) => Claim::None,
        (Kind::Sudoku, ["unique"]) => Claim::Unique,
        _ => {
            return Err(
                line.error(format!("{} is no claim about this kind of problem", quoted(line.rest)))
            );
        }
    };
    Ok((Header { problem, options, claim }, variables))
}

fn expect<'a>(lines: &mut Lines<'a>, word: &str) -> Result<Line<'a>, InputError> {
    match lines.next() {
        Some(line) if line.word == word => Ok(line),
        Some(line) => Err(line.error(format!("expected `{word}`, found {}", quoted(line.word)))),
        None => Err(InputError::new(format!("the certificate ends before its `{word}` line"))
            .at_line(lines.number())
            .with_fix("it may have been cut short")),
    }
}

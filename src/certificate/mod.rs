//! Certificates, and a checker for them that shares no code with the engines.
//!
//! The format is described in `docs/certificates.md`. Nothing in a certificate is trusted: each
//! step is checked against the [`Statement`], which comes from the problem's own file.

mod check;
mod combine;
mod graph;
mod header;
mod identity;
mod lemmas;
mod line;
mod rule;
#[cfg(test)]
mod tests;

pub(crate) use header::{Claim, Header, Kind, write};

use crate::algebra::condition::Condition;
use crate::{Budget, Result};

/// A problem: give each variable a value so that the two of each pair differ and each condition
/// holds. All count from 0.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Statement {
    pub(crate) variables: usize,
    /// A variable may be paired with itself.
    pub(crate) pairs: Vec<(u32, u32)>,
    /// Every two of a group are a pair.
    pub(crate) groups: Vec<Vec<u32>>,
    /// The values that a variable may take, where it may not take any.
    pub(crate) allowed: Vec<(u32, Vec<u32>)>,
    /// The number of values, if the problem itself fixes it.
    pub(crate) values: Option<usize>,
    /// Only in a problem that fixes the number of values. A certificate names them by their order.
    pub(crate) conditions: Vec<Condition>,
}

/// Whether a certificate proves its claim.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Verdict {
    Valid,
    Invalid { line: usize, reason: String },
}

/// A certificate whose header has been read.
#[derive(Debug)]
pub(crate) struct Certificate<'a> {
    pub(crate) header: Header,
    variables: usize,
    /// What follows the header.
    steps: line::Lines<'a>,
}

impl<'a> Certificate<'a> {
    pub(crate) fn parse(text: &'a str) -> Result<Self> {
        let mut steps = line::Lines::new(text);
        let (header, variables) = header::read(&mut steps)?;
        Ok(Self { header, variables, steps })
    }

    /// Checks every step. A line that cannot be read is an error; a step that is wrong is a verdict.
    pub(crate) fn verify(&self, statement: &Statement, budget: &Budget) -> Result<Verdict> {
        let mut steps = self.steps.clone();
        let outcome = if self.variables == statement.variables {
            check::check(self.header.claim, &mut steps, statement, budget)
        } else {
            line::wrong(format!(
                "it speaks of {} variables, and the problem has {}",
                self.variables, statement.variables
            ))
        };
        match outcome {
            Ok(()) => Ok(Verdict::Valid),
            Err(line::Fault::Wrong(reason)) => {
                Ok(Verdict::Invalid { line: steps.number(), reason })
            }
            Err(line::Fault::Error(error)) => Err(error),
        }
    }
}

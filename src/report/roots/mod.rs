//! What colouring and Sudoku share, since both ask about the zeros of an ideal of roots of unity.

mod explain;
mod findings;

use serde::Deserialize;

pub(crate) use explain::{Story, Words};
pub(crate) use findings::Study;

use super::batch::{Batch, Source};
use super::{Attachment, Failure, Outcome, Page, Presentation, Shard, Target, emit, exclusive};
use crate::algebra::Order;
use crate::groebner::split::{Engine, Ideal};
use crate::named::{Choice, Named, deserialize_from_text, parse_by_name};
use crate::{Budget, InputError, Stop};

/// What can be asked of both a colouring problem and a Sudoku.
#[derive(Debug, Clone, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Questions {
    /// Count the solutions, as the dimension of the quotient ring.
    pub count: bool,
    /// List every solution.
    pub all: bool,
    /// Give the reduced Gröbner basis of the whole ideal.
    pub basis: bool,
    /// The monomial order of `basis` and `emit`; lex unless it is set.
    pub order: Order,
    /// The engine that solves the ideal.
    pub engine: Engine,
    /// Show the ideal, the engine's steps, and how the answer is read from the basis.
    pub explain: bool,
    /// Write the ideal for another algebra system, and do not solve it.
    pub emit: Option<Target>,
    /// Keep a proof, as [`Attachment::Certificate`].
    pub certificate: bool,
    /// Take this share of the entries of a batch, or else of the problem's top splits.
    pub shard: Option<Shard>,
}

impl Default for Questions {
    fn default() -> Self {
        let (count, all, basis, engine, explain, emit, certificate, shard) = Default::default();
        Self { count, all, basis, order: Order::Lex, engine, explain, emit, certificate, shard }
    }
}

impl Named for Engine {
    const NOUN: &str = "engine";
    const CHOICES: &[Choice<Self>] = &[
        (Self::Auto, &["auto"], ""),
        (Self::Split, &["split"], ""),
        (Self::Direct, &["direct"], ""),
    ];
}

parse_by_name!(Engine);
deserialize_from_text!(Order);

/// How the entries of one input are to be answered.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    /// Whether text takes one line for each entry.
    pub(crate) is_brief: bool,
    /// The share of the top splits to search, if the input is one problem.
    pub(crate) shard: Option<Shard>,
    /// Whether there may be several entries, so that each answer must say which it is.
    pub(crate) is_batch: bool,
}

impl Questions {
    /// Refuses questions that exclude each other. `own` are the job's own flags that ask about the
    /// whole problem, each with whether it is given.
    pub(crate) fn check(
        &self,
        own: &[(&str, bool)],
        presentation: &Presentation,
    ) -> Result<(), InputError> {
        let (emit, shard) = (("--emit", self.emit.is_some()), ("--shard", self.shard.is_some()));
        let whole = [("--explain", self.explain), ("--certificate", self.certificate)];
        exclusive(shard, &whole)?;
        exclusive(emit, &whole)?;
        exclusive(emit, &[("--count", self.count), ("--all", self.all), shard])?;
        exclusive(emit, own)?;
        let excludes = |kind: &Attachment| exclusive(emit, &[(&kind.to_string(), true)]);
        presentation.attachments.iter().try_for_each(excludes)
    }

    /// Chooses the length of the text and deals out the shards. Any of `own` that is given takes
    /// more than a line, and cannot be sharded.
    pub(crate) fn plan<S: Source>(
        &self,
        batch: &mut Batch<S>,
        own: &[(&str, bool)],
        presentation: &Presentation,
    ) -> Result<Plan, Failure> {
        for kind in &presentation.attachments {
            batch.require_single(&kind.to_string())?;
        }
        let asks_more = own.iter().any(|(_, is_given)| *is_given);
        // JSON looks the same either way, so its first answer need not wait for a second entry.
        let is_batch = (presentation.json && self.shard.is_none()) || !batch.is_single();
        let shard = self.shard.filter(|_| !is_batch);
        if shard.is_some() && (self.basis || asks_more) {
            let fix = "one problem can be sharded only for a search, --count or --all";
            return Err(Failure::usage(format!("--shard cannot split this work; {fix}")));
        }
        batch.deal(self.shard.filter(|_| is_batch));
        let is_brief = is_batch && !(asks_more || self.all || self.needs_ideal());
        Ok(Plan { is_brief, shard, is_batch })
    }

    /// Whether anything is asked that needs the whole ideal.
    pub(crate) fn needs_ideal(&self) -> bool {
        self.basis || self.explain
    }

    /// Prints the ideal for `--emit`, over Q if `is_rational`.
    pub(crate) fn write_ideal(
        &self,
        target: emit::Target,
        ideal: &Ideal,
        is_rational: bool,
        budget: &Budget,
        page: &mut Page,
    ) -> Outcome {
        if is_rational {
            let (ring, generators) = ideal.rational_generators(self.order, budget)?;
            emit::write(target, &ring, &generators, page)
        } else {
            let (ring, generators) = ideal.generators(self.order, budget)?;
            emit::write(target, &ring, &generators, page)
        }
    }

    /// The failure to report when `stop` ended the work, with what to try. `otherwise` is the
    /// job's own advice.
    pub(crate) fn stopped(&self, stop: Stop, otherwise: &str) -> Failure {
        let hint = match self.engine {
            Engine::Direct => "try --engine split, which finishes on far larger ideals",
            _ if self.basis => "leave out --basis, which has a standard monomial for each solution",
            _ if self.count || self.all => "share the work between machines with --shard",
            _ => otherwise,
        };
        Failure::stopped_or(stop, hint)
    }
}

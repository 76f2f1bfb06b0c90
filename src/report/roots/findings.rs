//! The count, the basis, the explanation and the list of all solutions.

use std::io::{self, Write};
use std::ops::ControlFlow;

use num_bigint::BigUint;

use super::{Questions, Story};
use crate::algebra::Field;
use crate::groebner::Basis;
use crate::groebner::split::{Branch, Count, Ideal, Root, Solver};
use crate::report::{Failure, Object, Page, Shard};
use crate::{Budget, Error, Result, Stop};

/// The work on one problem. After a limit is hit no step starts, and what is known is kept.
pub(crate) struct Study<'a> {
    asked: &'a Questions,
    /// The zeros that have been listed, where they are shown twice: as JSON and as text.
    kept: Option<Vec<Vec<Root>>>,
    is_shown_twice: bool,
    budget: &'a Budget,
    pub(crate) stopped: Option<Stop>,
    pub(crate) findings: Findings,
}

#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) count: Option<Count>,
    basis: Option<Listing>,
    explanation: Option<String>,
}

/// A basis as text.
struct Listing {
    variables: Vec<String>,
    characteristic: u32,
    order: String,
    certainty: String,
    polynomials: Vec<String>,
}

impl<'a> Study<'a> {
    pub(crate) fn new(asked: &'a Questions, page: &Page, budget: &'a Budget) -> Self {
        let is_shown_twice = page.layouts().len() > 1;
        Self {
            asked,
            kept: None,
            is_shown_twice,
            budget,
            stopped: None,
            findings: Findings::default(),
        }
    }

    /// The result of `step`, unless a limit was hit in it or before it.
    pub(crate) fn attempt<T>(&mut self, step: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        match self.stopped.is_none().then(step).transpose() {
            Err(Error::Stopped(stop)) => {
                self.stopped = Some(stop);
                Ok(None)
            }
            other => other,
        }
    }

    /// The branches of `shard`, each with all that it fixes.
    pub(crate) fn share(
        &mut self,
        ideal: &Ideal,
        shard: Shard,
        up_to_renaming: bool,
    ) -> Result<Vec<Branch>> {
        let budget = self.budget;
        let branches =
            self.attempt(|| Ok(ideal.shard(shard.index, shard.shards, up_to_renaming, budget)?));
        Ok(branches?.unwrap_or_default())
    }

    /// Records a count that needed no work of its own.
    pub(crate) fn counted(&mut self, zeros: impl Into<BigUint>) {
        self.findings.count = Some(Count { zeros: zeros.into(), stopped: self.stopped });
    }

    /// Counts the zeros of these branches, of which `known` have been seen.
    pub(crate) fn count(
        &mut self,
        solver: &mut Solver,
        branches: &[Branch],
        known: usize,
    ) -> Result<()> {
        let (mut total, budget) = (BigUint::ZERO, self.budget);
        for Branch { fixed, weight } in branches {
            let Some(count) = self.attempt(|| solver.count(fixed, budget))? else { break };
            total += count.zeros * weight;
            self.stopped = count.stopped;
        }
        self.counted(if self.stopped.is_some() { total.max(known.into()) } else { total });
        Ok(())
    }

    /// Finds the basis and the explanation, where they are asked for.
    pub(crate) fn describe(&mut self, story: &Story) -> Result<()> {
        let (&Questions { order, engine, basis, explain, .. }, budget) = (self.asked, self.budget);
        if explain {
            self.findings.explanation = self.attempt(|| story.tell(engine, budget))?;
        }
        if basis {
            self.findings.basis = self.attempt(|| match story.is_rational {
                true => Listing::new(&story.ideal.rational_basis(order, engine, budget)?, budget),
                false => Listing::new(&story.ideal.basis(order, engine, budget)?, budget),
            })?;
        }
        Ok(())
    }

    /// Shows each zero of these branches, and records how many there were. A page that takes two
    /// layouts gets the same zeros in both, from one search.
    pub(crate) fn list(
        &mut self,
        solver: &mut Solver,
        branches: &[Branch],
        show: &mut dyn FnMut(&[Root]) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        if let Some(kept) = &self.kept {
            return kept.iter().try_for_each(|point| show(point));
        }
        let (mut listed, mut shown, budget) = (0_u64, Ok(()), self.budget);
        let mut kept = self.is_shown_twice.then(Vec::new);
        for Branch { fixed, .. } in branches {
            let visit = |point: &[Root]| {
                kept.iter_mut().for_each(|kept| kept.push(point.to_vec()));
                (listed, shown) = (listed + 1, show(point));
                if shown.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            };
            self.attempt(|| solver.points(fixed, budget, visit))?;
            std::mem::replace(&mut shown, Ok(()))?;
        }
        self.kept = kept;
        self.counted(listed);
        Ok(())
    }
}

impl Listing {
    fn new<F: Field>(basis: &Basis<F>, budget: &Budget) -> Result<Self> {
        let ring = basis.ring();
        let shown = basis.polynomials().iter().map(|f| budget.check().map(|()| ring.show(f)));
        Ok(Self {
            variables: ring.variables().to_vec(),
            characteristic: ring.field().characteristic(),
            order: ring.order().to_string(),
            certainty: basis.certainty().to_string(),
            polynomials: shown.collect::<Result<_, _>>()?,
        })
    }
}

impl Findings {
    pub(crate) fn write_json(&self, object: &mut Object) -> io::Result<()> {
        if let Some(Count { zeros, stopped, .. }) = &self.count {
            object.field(
                if stopped.is_some() { "count_at_least" } else { "count" },
                &zeros.to_string(),
            )?;
        }
        if let Some(basis) = &self.basis {
            object.field("variables", &basis.variables)?;
            object.field("characteristic", &basis.characteristic)?;
            object.field("order", &basis.order)?;
            object.field("basis", &basis.polynomials)?;
            object.field("certainty", &basis.certainty)?;
        }
        object.optional("explanation", self.explanation.as_ref())
    }

    /// `6 colourings`, or `at least 6 colourings`.
    pub(crate) fn count_phrase(&self, noun: &str) -> Option<String> {
        let Count { zeros, stopped, .. } = self.count.as_ref()?;
        let at_least = if stopped.is_some() { "at least " } else { "" };
        Some(format!("{at_least}{zeros} {noun}{}", if *zeros == 1_u32.into() { "" } else { "s" }))
    }

    pub(crate) fn write_text(&self, noun: &str, page: &mut Page) -> io::Result<()> {
        if let Some(count) = self.count_phrase(noun) {
            writeln!(page, "\nCount: {count}")?;
        }
        if let Some(Listing { characteristic, order, certainty, polynomials, .. }) = &self.basis {
            let field =
                if *characteristic == 0 { "Q".into() } else { format!("GF({characteristic})") };
            writeln!(page, "\nReduced basis over {field}, in {order} order ({certainty}):")?;
            polynomials.iter().try_for_each(|f| writeln!(page, "  {f}"))?;
        }
        self.explanation.iter().try_for_each(|explanation| write!(page, "\n{explanation}"))
    }
}

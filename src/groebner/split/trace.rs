//! A walk through the split tree that records its steps, for explanations.

use super::residual::{Residual, Step};
use super::{Ideal, Root};
use crate::arrange::Arrange;
use crate::{Budget, Stop};

/// The walk is given up once it has copied this many bytes of nodes.
const MOST_COPIED: usize = 1 << 28;
/// A propagator's work at one node counts as much as copying this many.
const BYTES_A_RUN: usize = 1 << 11;

/// What to look for, and how much to keep.
#[derive(Debug, Clone, Copy)]
pub(crate) struct TraceRequest<'a> {
    /// For each variable the root to try first; may be empty.
    pub(crate) preferred: &'a [Root],
    /// The walk ends after this many leaves with a zero.
    pub(crate) leaves: usize,
    /// Follow only one of the factors that differ by a renaming of roots.
    pub(crate) up_to_renaming: bool,
    /// Steps past this many are counted, and not kept.
    pub(crate) most_steps: usize,
}

/// The steps of a walk, and its totals.
#[derive(Debug, Clone, Default)]
pub(crate) struct Trace {
    pub(crate) steps: Vec<Step>,
    pub(crate) reductions: u64,
    pub(crate) splits: u64,
    pub(crate) dead_ends: u64,
    pub(crate) leaves: Vec<Vec<Root>>,
    /// False if the tree was too large to walk without learning.
    pub(crate) finished: bool,
}

impl Trace {
    fn record(&mut self, step: Step, most_steps: usize) {
        match &step {
            Step::Split { .. } => self.splits += 1,
            Step::Dead => self.dead_ends += 1,
            Step::Leaf(point) => self.leaves.push(point.clone()),
            _ => self.reductions += 1,
        }
        if self.steps.len() < most_steps {
            self.steps.push(step);
        }
    }
}

/// A node that was split, with the factors still to follow, the next one last.
struct Fork<'a> {
    node: Residual<'a>,
    variable: u32,
    factors: Vec<(Root, usize)>,
}

impl Ideal {
    /// Walks the split tree depth first, without learning.
    pub(crate) fn trace(&self, request: TraceRequest, budget: &Budget) -> Result<Trace, Stop> {
        let mut trace = Trace::default();
        let mut forks: Vec<Fork> = Vec::new();
        let mut node = Residual::new(self, budget)?;
        loop {
            let mut record = |step| trace.record(step, request.most_steps);
            if !node.reduce(&mut record, budget)? {
                record(Step::Dead);
            } else if let Some(variable) = node.most_constrained() {
                let mut factors = node.factors(variable, request.up_to_renaming);
                let preferred = request.preferred.get(variable as usize);
                factors.arrange_by_key(|(root, _)| (Some(root) == preferred, !root));
                forks.push(Fork { node, variable, factors });
            } else {
                record(Step::Leaf(node.point()));
            }
            while forks.pop_if(|fork| fork.factors.is_empty()).is_some() {}
            trace.finished = forks.is_empty() || trace.leaves.len() >= request.leaves;
            let cost = Residual::bytes(self) + BYTES_A_RUN * self.propagators.list.len();
            if trace.finished || trace.splits as usize * cost > MOST_COPIED {
                return Ok(trace);
            }
            let depth = forks.len() - 1;
            let Fork { node: parent, variable, factors } = &mut forks[depth];
            let (root, alike) = factors.pop().expect("spent forks were dropped");
            let among = parent.roots[*variable as usize].clone();
            let split = Step::Split { depth, variable: *variable, root, among, alike };
            trace.record(split, request.most_steps);
            node = parent.clone();
            node.fix(*variable, root);
        }
    }
}

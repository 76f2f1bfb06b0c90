//! A record of what the search did, for explaining it.

use rustc_hash::FxHashMap;

use crate::arrange::Arrange;
use crate::circles::plane::Poly;
use crate::solve::extrema::Optimum;
use crate::solve::{Problem, RealSolutions};

/// One thing that the search did. Polynomials are in the system's variables, unless said otherwise.
pub(crate) enum Step {
    /// Linear equations gave these variables these values.
    Substituted(Vec<(usize, Poly)>),
    /// An equation's factors that cannot vanish, and its others.
    Dropped { gone: Vec<Poly>, kept: Vec<Poly> },
    /// Differences of quadratic equations gave these products of linear factors.
    Subtracted(Vec<Vec<Poly>>),
    /// Each of these factors is followed in turn.
    Split(Vec<Poly>),
    /// The steps that follow belong to this case, in which these polynomials vanish.
    Case(Vec<usize>, Vec<Poly>),
    /// The branch has no solution. The variables had come to these values.
    Contradiction(Vec<Poly>),
    /// Intervals show that it has none, or none as close to the hints as a known one.
    Refuted,
    /// The caller turned down the solution of the last stage that has this position.
    Rejected(usize),
    /// In the solution of the last stage that has this position, a circle crosses a curve.
    Crossing(usize),
    /// Intervals and a stress show that these few solutions, which the core gave, are all.
    Pinched(usize),
    /// These equations were guessed from a numerical solution next to the hints.
    Guessed(usize),
    /// The core optimised the family of the last stage.
    Optimised(Optimum),
    /// The core solved a problem in these variables, which it numbers from 0.
    Solved { variables: Vec<usize>, problem: Problem, solutions: RealSolutions },
}

impl Step {
    pub(super) fn substitution(pivots: &FxHashMap<usize, Poly>) -> Self {
        let mut values: Vec<_> = pivots.clone().into_iter().collect();
        values.arrange_by_key(|(variable, _)| *variable);
        Self::Substituted(values)
    }
}

/// The first steps, and how many came after them. The default keeps none.
#[derive(Default)]
pub(crate) struct Trace {
    room: usize,
    pub(crate) steps: Vec<Step>,
    pub(crate) omitted: usize,
}

impl Trace {
    pub(crate) fn keeping(room: usize) -> Self {
        Self { room, ..Self::default() }
    }

    pub(super) fn record(&mut self, step: impl FnOnce() -> Step) {
        if self.steps.len() < self.room { self.steps.push(step()) } else { self.omitted += 1 }
    }

    pub(in crate::circles) fn restart(&mut self) {
        *self = Self::keeping(self.room);
    }
}

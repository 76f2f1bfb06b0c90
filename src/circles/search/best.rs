//! `maximize` and `minimize`: the best value over all cases, of which the core optimises each.

use std::cmp::Ordering;

use super::{Located, Moving};
use crate::algebra::real::RealNumber;
use crate::circles::problem::Objective;
use crate::{Budget, Result};

/// Why no figure is best, though there are figures.
#[derive(Debug, Clone)]
pub(crate) enum NoOptimum {
    /// They come as close as one likes to this value.
    Approached(RealNumber),
    Unbounded,
    /// It is not known which of the two.
    Undecided,
}

/// The best value so far, and the figures that take it.
#[derive(Default)]
pub(super) struct Best {
    value: Option<RealNumber>,
    pub(super) solutions: Vec<Located>,
    pub(super) family: Option<Moving>,
    pub(super) is_unbounded: bool,
    /// Some case has no best figure, and its bound is not known.
    pub(super) is_undecided: bool,
}

impl Best {
    /// Takes note of a value that figures take or approach, and says whether none is better.
    pub(super) fn admits(
        &mut self,
        value: RealNumber,
        objective: &Objective,
        budget: &Budget,
    ) -> Result<bool> {
        let order = self.value.as_ref().map(|best| value.compare(best, budget)).transpose()?;
        match order.map(|order| if objective.is_maximum { order } else { order.reverse() }) {
            Some(Ordering::Less) => return Ok(false),
            Some(Ordering::Equal) => {}
            Some(Ordering::Greater) | None => {
                (self.value, self.solutions, self.family) = (Some(value), Vec::new(), None);
            }
        }
        Ok(true)
    }

    /// Whether a value is known that the undecided case may or may not beat.
    pub(super) fn is_in_doubt(&self) -> bool {
        self.is_undecided && !self.is_unbounded && self.value.is_some()
    }

    pub(super) fn failure(&self) -> Option<NoOptimum> {
        match &self.value {
            _ if self.is_unbounded => Some(NoOptimum::Unbounded),
            _ if self.is_undecided => Some(NoOptimum::Undecided),
            Some(value) if self.solutions.is_empty() && self.family.is_none() => {
                Some(NoOptimum::Approached(value.clone()))
            }
            _ => None,
        }
    }
}

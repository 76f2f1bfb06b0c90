//! The cheap forms of conditions: propagators on sets of roots.
//!
//! A propagator stands for one member of the ideal. Given the univariate elements of its variables,
//! it finds divisors of them that lie in the ideal which they span with that member. Once all those
//! elements are linear, it fails exactly if the member does not vanish.

mod diagram;
mod method;
mod partners;
mod parts;
mod subsets;
mod sum;

use method::Method;
use parts::Parts;
pub(super) use subsets::MOST_ROOTS;
use subsets::Subsets;

use super::derive::{Derived, derive};
use super::{Ideal, Mask};

/// With at most this many variables open, the totals of a sum are worth following exactly.
const FEW_OPEN: usize = 3;

/// The propagators of an ideal.
#[derive(Debug, Default)]
pub(super) struct Propagators {
    pub(super) list: Vec<Propagator>,
    /// For each variable, the propagators that have it. Empty if there are none at all.
    pub(super) of_variable: Vec<Vec<u32>>,
    /// Further members of the ideal. They are numbered on from its general generators.
    pub(super) derived: Vec<Derived>,
}

#[derive(Debug)]
pub(super) struct Propagator {
    /// The number of the general generator that it stands for.
    pub(super) generator: usize,
    pub(super) variables: Vec<u32>,
    method: Method,
    /// For a sum of root numbers, bounds that are quicker and know which variables differ.
    parts: Option<Parts>,
}

impl Propagators {
    pub(super) fn new(ideal: &Ideal) -> Self {
        if !ideal.general.iter().any(|general| general.has_propagator(ideal.roots)) {
            return Self::default();
        }
        let derived = derive(ideal);
        let members = (ideal.general.len()..).zip(derived.iter().map(|sum| &sum.condition));
        let propagator = |(generator, condition)| method::choose(generator, condition, ideal);
        let list: Vec<_> = ideal.conditions().chain(members).map(propagator).collect();
        let mut of_variable = vec![Vec::new(); ideal.variables()];
        for (number, propagator) in (0..).zip(&list) {
            propagator.variables.iter().for_each(|&x| of_variable[x as usize].push(number));
        }
        Self { list, of_variable, derived }
    }
}

impl Propagator {
    /// Removes roots that no zero has from `masks`, the non-empty elements of the variables.
    /// False if there is no zero at all; `masks` then means nothing.
    pub(super) fn narrow(&self, masks: &mut [Mask]) -> bool {
        match &self.method {
            Method::Partners(partners) => partners.narrow(masks),
            Method::Diagram(diagram) => diagram.narrow(masks),
            Method::Subsets(subsets) => subsets.narrow(masks, 0).is_some(),
            Method::Totals(totals) => totals.narrow(masks),
            Method::Bounds(bounds) => bounds.narrow(masks),
        }
    }

    /// As [`narrow`](Self::narrow), for a walker that needs no explanation. A long sum is then
    /// followed by its bounds alone until few of its variables are open.
    pub(super) fn narrow_quickly(&self, masks: &mut [Mask]) -> bool {
        let Some(parts) = &self.parts else { return self.narrow(masks) };
        let open = |masks: &[Mask]| masks.iter().filter(|&mask| mask & (mask - 1) != 0).count();
        parts.narrow(masks) && (!(2..=FEW_OPEN).contains(&open(masks)) || self.narrow(masks))
    }

    /// Whether a second quick run straight after the first is sure to change nothing.
    pub(super) fn is_idempotent(&self) -> bool {
        self.parts.is_none() && !matches!(self.method, Method::Bounds(_))
    }

    /// The sets of roots that fit, for a sum over variables that all differ.
    pub(super) fn subsets(&self) -> Option<&Subsets> {
        match &self.method {
            Method::Subsets(subsets) => Some(subsets),
            _ => None,
        }
    }

    /// Whether it has two variables, and no zero at which they are equal.
    pub(super) fn implies_difference(&self) -> bool {
        matches!(&self.method, Method::Partners(partners) if partners.is_irreflexive())
    }

    /// Explains a failure: widens `masks`, on which [`narrow`](Self::narrow) fails, within `limits`
    /// and so that it still fails. The roots that stay out are the cause. Since a run would have
    /// failed on them at an earlier level too, one of them must be of the current level.
    pub(super) fn widen(&self, masks: &mut [Mask], limits: &[Mask]) {
        match &self.method {
            Method::Partners(partners) => partners.widen(masks, limits),
            Method::Diagram(diagram) => diagram.widen(masks, limits),
            Method::Subsets(_) => self.widen_by_trial(masks, limits),
            Method::Totals(totals) => totals.widen(masks, limits),
            Method::Bounds(bounds) => bounds.widen(masks, limits),
        }
    }

    /// Gives each variable in turn all the roots that a run then takes away again.
    fn widen_by_trial(&self, masks: &mut [Mask], limits: &[Mask]) {
        let trial = &mut [0; MOST_ROOTS][..masks.len()];
        for at in 0..masks.len() {
            if masks[at] != limits[at] {
                trial.copy_from_slice(masks);
                trial[at] = limits[at];
                let kept = if self.narrow(trial) { trial[at] } else { 0 };
                if kept & masks[at] == 0 {
                    masks[at] = limits[at] & !kept;
                }
            }
        }
    }

    /// About the nanoseconds that one run takes.
    pub(super) fn cost(&self) -> u64 {
        match &self.method {
            Method::Diagram(diagram) => 20 + diagram.size() as u64,
            Method::Subsets(subsets) => (subsets.size() * self.variables.len()) as u64,
            _ => 12 * self.variables.len() as u64,
        }
    }
}

/// The roots of a mask, lowest first.
#[inline(always)]
fn roots(mask: Mask) -> impl Iterator<Item = usize> {
    super::ones(mask.into())
}

/// The roots of `mask` that pass a test.
#[inline(always)]
fn filtered(mask: Mask, keeps: impl Fn(usize) -> bool) -> Mask {
    roots(mask).fold(0, |kept, root| kept | Mask::from(keeps(root)) << root)
}

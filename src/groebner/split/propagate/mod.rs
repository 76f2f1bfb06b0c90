//! The cheap forms of conditions: propagators on sets of roots.
//!
//! A propagator stands for one member of the ideal. Given the univariate elements of its variables,
//! it finds divisors of them that lie in the ideal which they span with that member. Once all those
//! elements are linear, it fails exactly if the member does not vanish.

mod diagram;
mod partners;
mod sum;

use diagram::Diagram;
use partners::Partners;
use sum::{Bounds, Totals};

use super::{Ideal, Mask};
use crate::algebra::condition::{Condition, Form};

/// The propagators of an ideal.
#[derive(Debug, Default)]
pub(super) struct Propagators {
    pub(super) list: Vec<Propagator>,
    /// For each variable, the propagators that have it. Empty if there are none at all.
    pub(super) of_variable: Vec<Vec<u32>>,
}

#[derive(Debug)]
pub(super) struct Propagator {
    /// The number of the general generator that it stands for.
    pub(super) generator: usize,
    pub(super) variables: Vec<u32>,
    method: Method,
}

#[derive(Debug)]
enum Method {
    Partners(Box<Partners>),
    Diagram(Diagram),
    Totals(Totals),
    Bounds(Bounds),
}

impl Propagators {
    pub(super) fn new(ideal: &Ideal) -> Self {
        let mut propagators = Self::default();
        for (generator, condition) in ideal.conditions() {
            if ideal.general[generator].has_propagator(ideal.roots) {
                let (variables, method) =
                    (condition.variables.clone(), Method::new(condition, ideal.roots));
                propagators.add(Propagator { generator, variables, method }, ideal);
            }
        }
        propagators
    }

    fn add(&mut self, propagator: Propagator, ideal: &Ideal) {
        self.of_variable.resize(ideal.variables(), Vec::new());
        for &variable in &propagator.variables {
            self.of_variable[variable as usize].push(self.list.len() as u32);
        }
        self.list.push(propagator);
    }
}

impl Method {
    fn new(condition: &Condition, k: usize) -> Self {
        if let [x, _] = condition.variables[..] {
            let allows = |a, b| condition.holds(|variable| if variable == x { a } else { b });
            return Self::Partners(Box::new(Partners::new(k, allows)));
        }
        let bounds = match &condition.form {
            Form::Automaton(automaton) => return Self::Diagram(Diagram::new(automaton)),
            Form::Sum { worths, totals } => Bounds::new(worths.clone(), totals),
            Form::Tally { value, counts } => {
                let indicator = (0..k).map(|root| i64::from(root == *value)).collect();
                let end = |&count: &usize| i64::try_from(count).unwrap_or(i64::MAX);
                let counts = end(counts.start())..=end(counts.end());
                Bounds::new(vec![indicator; condition.variables.len()], &counts)
            }
        };
        Totals::new(&bounds).map_or(Self::Bounds(bounds), Self::Totals)
    }
}

impl Propagator {
    /// Removes roots that no zero has from `masks`, the non-empty elements of the variables.
    /// False if there is no zero at all; `masks` then means nothing.
    pub(super) fn narrow(&self, masks: &mut [Mask]) -> bool {
        match &self.method {
            Method::Partners(partners) => partners.narrow(masks),
            Method::Diagram(diagram) => diagram.narrow(masks),
            Method::Totals(totals) => totals.narrow(masks),
            Method::Bounds(bounds) => bounds.narrow(masks),
        }
    }

    /// Explains a failure: widens `masks`, on which [`narrow`](Self::narrow) fails, within `limits`
    /// and so that it still fails. The roots that stay out are the cause.
    pub(super) fn widen(&self, masks: &mut [Mask], limits: &[Mask]) {
        match &self.method {
            Method::Partners(partners) => partners.widen(masks, limits),
            Method::Diagram(diagram) => diagram.widen(masks, limits),
            Method::Totals(totals) => totals.widen(masks, limits),
            Method::Bounds(bounds) => bounds.widen(masks, limits),
        }
    }

    /// About the nanoseconds that one run takes.
    pub(super) fn cost(&self) -> u64 {
        match &self.method {
            Method::Diagram(diagram) => 20 + diagram.size() as u64,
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

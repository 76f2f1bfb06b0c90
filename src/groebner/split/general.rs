//! The generators that are neither univariate nor pair polynomials.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{Mask, Root, RootSet, Unity};
use crate::InputError;
use crate::algebra::condition::{Condition, Form};
use crate::algebra::{Polynomial, PrimeField};

/// The widest range of a sum. A prime above it still has 31 bits.
const MOST_SPAN: i128 = 1 << 30;

/// Only the packed walker needs a propagator for a tally, and it takes no more variables than this.
const LONGEST_PROPAGATED_TALLY: usize = 256;

#[derive(Debug, Clone)]
pub(crate) enum General {
    /// A polynomial of no special form.
    Polynomial { polynomial: Polynomial<PrimeField>, variables: Vec<u32>, unity: Arc<Unity> },
    /// The polynomials that vanish just where a condition holds. The greatest total of a sum
    /// exceeds the least by `span`.
    Condition { condition: Arc<Condition>, span: u32 },
}

impl General {
    /// Checks that the condition fits an ideal with this many variables and k roots.
    pub(super) fn of_condition(
        condition: Condition,
        variables: usize,
        k: usize,
    ) -> Result<Self, InputError> {
        let mut sorted = condition.variables.clone();
        sorted.sort_unstable();
        let (has_k_values, span, size) = match &condition.form {
            Form::Sum { worths, .. } => {
                let ends = |worths: &Vec<i64>| {
                    let end = |end: Option<&i64>| end.map_or(0, |&end| i128::from(end));
                    (end(worths.iter().min()), end(worths.iter().max()))
                };
                let span = worths.iter().map(ends).map(|(least, most)| most - least).sum();
                let size = worths.iter().map(ends).map(|(least, most)| most.max(-least)).sum();
                (worths.iter().all(|worths| worths.len() == k), span, size)
            }
            Form::Tally { value, .. } => (*value < k, sorted.len() as i128, 0),
            Form::Automaton(automaton) => (automaton.k == k, 0, 0),
        };
        if span.max(size) > MOST_SPAN {
            return Err(InputError::new(format!("a sum can pass the limit of {MOST_SPAN}"))
                .with_fix("use smaller coefficients and powers"));
        }
        let is_distinct = sorted.windows(2).all(|pair| pair[0] < pair[1]);
        if !has_k_values || !is_distinct || sorted.last().is_some_and(|&x| x as usize >= variables)
        {
            return Err(InputError::new(format!(
                "a condition does not fit {variables} distinct variables with {k} roots"
            )));
        }
        Ok(Self::Condition { condition: Arc::new(condition), span: span as u32 })
    }

    pub(crate) fn variables(&self) -> &[u32] {
        match self {
            Self::Polynomial { variables, .. } => variables,
            Self::Condition { condition, .. } => &condition.variables,
        }
    }

    pub(crate) fn condition(&self) -> Option<&Condition> {
        match self {
            Self::Polynomial { .. } => None,
            Self::Condition { condition, .. } => Some(condition),
        }
    }

    /// The root that a tally counts, and the counts that it allows.
    pub(super) fn tally(&self) -> Option<(Root, &RangeInclusive<usize>)> {
        match &self.condition()?.form {
            Form::Tally { value, counts } => Some((*value as Root, counts)),
            _ => None,
        }
    }

    /// A number that the field's prime must exceed.
    pub(super) fn span(&self) -> u32 {
        match self {
            Self::Polynomial { .. } => 0,
            Self::Condition { span, .. } => *span,
        }
    }

    /// The number of steps in one evaluation.
    pub(super) fn size(&self) -> usize {
        match self {
            Self::Polynomial { polynomial, .. } => polynomial.terms().len(),
            Self::Condition { condition, .. } => condition.variables.len(),
        }
    }

    /// Whether, with k roots, a propagator stands for this generator.
    pub(super) fn has_propagator(&self, k: usize) -> bool {
        let is_long_tally = self.tally().is_some() && self.size() > LONGEST_PROPAGATED_TALLY;
        self.condition().is_some() && k <= Mask::BITS as usize && !is_long_tally
    }

    /// Whether the generator is zero where each of its variables has the root given for it.
    pub(crate) fn vanishes(&self, root_of: impl Fn(u32) -> Root) -> bool {
        match self {
            Self::Polynomial { polynomial, unity, .. } => unity.vanishes(polynomial, root_of),
            Self::Condition { condition, .. } => condition.holds(|x| root_of(x).into()),
        }
    }

    /// Forward checking: if the linear ones of the `elements` leave one variable, that variable's
    /// new element. `None` if they reduce the generator to a non-zero constant.
    pub(super) fn narrow(&self, k: usize, elements: &[RootSet]) -> Option<Vec<(u32, RootSet)>> {
        if let Some((root, counts)) = self.tally() {
            return self.narrow_tally(root, counts, k, elements);
        }
        let linear = |x: u32| elements[x as usize].only();
        let mut open = self.variables().iter().copied().filter(|&x| linear(x).is_none());
        match (open.next(), open.next()) {
            (None, _) => self.vanishes(|x| linear(x).unwrap_or(0)).then(Vec::new),
            (Some(variable), None) => {
                let roots = elements[variable as usize].iter();
                let zeros = roots.filter(|&root| self.vanishes(|x| linear(x).unwrap_or(root)));
                Some(vec![(variable, RootSet::of(k, zeros.map(usize::from)))])
            }
            _ => Some(Vec::new()),
        }
    }

    /// A tally at one of its bounds decides all the variables that it has left.
    fn narrow_tally(
        &self,
        root: Root,
        counts: &RangeInclusive<usize>,
        k: usize,
        elements: &[RootSet],
    ) -> Option<Vec<(u32, RootSet)>> {
        let possible = self.variables().iter().filter(|&&x| elements[x as usize].contains(root));
        let (taken, open): (Vec<u32>, Vec<u32>) =
            possible.partition(|&&x| elements[x as usize].len() == 1);
        let (least, most) = (taken.len(), taken.len() + open.len());
        if least.max(*counts.start()) > most.min(*counts.end()) {
            return None;
        }
        let decide = |variable: u32| {
            let mut left = elements[variable as usize].clone();
            if least == *counts.end() {
                left.remove(root);
            } else if most == *counts.start() {
                left = RootSet::of(k, [root.into()]);
            }
            (variable, left)
        };
        Some(open.into_iter().map(decide).collect())
    }
}

/// A tally as a sum: the worth of each of the k roots, and the totals.
pub(super) fn tally_as_sum(
    root: usize,
    counts: &RangeInclusive<usize>,
    k: usize,
) -> (Vec<i64>, RangeInclusive<i64>) {
    let end = |&count: &usize| i64::try_from(count).unwrap_or(i64::MAX);
    (
        (0..k).map(|other| i64::from(other == root)).collect(),
        end(counts.start())..=end(counts.end()),
    )
}

//! The zeros of an ideal, from whichever engine suits it.

use std::ops::ControlFlow;

use super::learn::{Learner, Outcome};
use super::packed::{Packed, Walk, pack};
use super::{Count, Ideal, Proof, Root, Visitor, alternate, count, direct};
use crate::{Budget, InputError, Result, Stop};

/// After this many splits in a row without a zero, the learner takes over from the packed walker.
const PATIENCE: u64 = 1 << 14;
/// The same with conditions, where a split costs more and the walker gets its turn again.
const PATIENCE_WITH_CONDITIONS: u64 = 1 << 11;

/// The way from an ideal to its basis and its zeros. All give the same results.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Whichever is likely to be faster.
    #[default]
    Auto,
    /// Split univariate members into their factors, and reduce each branch.
    Split,
    /// Hand the whole ideal to the basis algorithm. Only small ideals finish.
    Direct,
}

/// Finds the zeros of one ideal, under as many sets of extra linear generators as wanted.
pub struct Solver {
    ideal: Ideal,
    engine: Engine,
    packed: Option<Box<dyn Packed>>,
    patience: u64,
}

impl Solver {
    /// Prepares `ideal` for `engine`.
    pub fn new(ideal: &Ideal, engine: Engine) -> Self {
        let packed = (engine != Engine::Direct).then(|| pack(ideal)).flatten();
        let patience = if ideal.has_conditions() { PATIENCE_WITH_CONDITIONS } else { PATIENCE };
        Self { ideal: ideal.clone(), engine, packed, patience }
    }

    /// One solver for each instruction set that starts plainly and learns after `patience` splits.
    #[cfg(test)]
    pub(super) fn with_patience(ideal: &Ideal, patience: u64) -> Vec<Self> {
        let solver = |packed| Self {
            ideal: ideal.clone(),
            engine: Engine::Split,
            packed: Some(packed),
            patience,
        };
        super::packed::pack_for_every_instruction_set(ideal).into_iter().map(solver).collect()
    }

    /// Shows `visit` each zero at which the `(variable, root)` of `fixed` hold, once, until it
    /// breaks. The order depends on nothing but the ideal, the engine and `fixed`.
    pub fn points(
        &mut self,
        fixed: &[(u32, Root)],
        budget: &Budget,
        mut visit: impl FnMut(&[Root]) -> ControlFlow<()>,
    ) -> Result<()> {
        self.check(fixed)?;
        match self.engine {
            Engine::Direct => direct::points(&self.ideal.with_fixed(fixed), budget, &mut visit),
            _ => Ok(self.split(fixed, budget, &mut visit)?),
        }
    }

    /// The dimension of the quotient by the ideal and `fixed`, which is its number of zeros.
    pub fn count(&mut self, fixed: &[(u32, Root)], budget: &Budget) -> Result<Count> {
        /// Up to this many zeros, listing them is quicker than preparing anything better.
        const FEW: u32 = 1 << 14;
        self.check(fixed)?;
        if self.engine == Engine::Direct {
            return direct::count(&self.ideal.with_fixed(fixed), budget);
        }
        let mut listed = 0;
        if self.packed.is_some() {
            let walked = self.split(fixed, budget, &mut |_| {
                listed += 1;
                if listed < FEW { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
            if listed < FEW {
                return Ok(Count { zeros: listed.into(), stopped: walked.err() });
            }
        }
        let Count { zeros, stopped } = count::count(&self.ideal.with_fixed(fixed), budget);
        Ok(Count { zeros: zeros.max(listed.into()), stopped })
    }

    fn check(&self, fixed: &[(u32, Root)]) -> Result<(), InputError> {
        let (variables, roots) = (self.ideal.variables(), self.ideal.roots);
        match fixed.iter().find(|&&(x, root)| x as usize >= variables || usize::from(root) >= roots)
        {
            Some((variable, root)) => {
                Err(InputError::new(format!("variable {variable} cannot take root {root}"))
                    .with_fix(format!(
                        "the ideal has {variables} variables and {roots} roots, numbered from 0"
                    )))
            }
            None => Ok(()),
        }
    }

    /// [`points`](Self::points) by the split engine, for a `fixed` that is in range.
    pub(super) fn split(
        &mut self,
        fixed: &[(u32, Root)],
        budget: &Budget,
        visit: Visitor,
    ) -> Result<(), Stop> {
        let (mut path, mut found) = (Vec::new(), false);
        if let Some(packed) = &mut self.packed {
            let (before, patience) = (packed.splits(), self.patience);
            if !self.ideal.general.is_empty() {
                let walk = Walk { fixed, resumes: false, patience, budget, visit };
                let walked = alternate::walk(&self.ideal, packed.as_mut(), walk);
                budget.count("splits", packed.splits() - before);
                return walked;
            }
            let visit = &mut |point: &[Root]| {
                found = true;
                visit(point)
            };
            let rest = packed.walk(Walk { fixed, resumes: false, patience, budget, visit });
            budget.count("splits", packed.splits() - before);
            let Some(rest) = rest? else { return Ok(()) };
            // The path only keeps zeros from being visited twice. If there were none, the learner
            // does better to start from the top.
            path = if found { rest } else { path };
        }
        let mut learner = Learner::new(&self.ideal.with_fixed(fixed), None, budget)?;
        let walked = learner.walk(path, budget, visit);
        budget.count("conflicts", learner.conflicts());
        walked
    }
}

impl std::fmt::Debug for Solver {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Solver").field("engine", &self.engine).finish_non_exhaustive()
    }
}

impl Ideal {
    /// Steps which show that an ideal without general polynomials has no zero other than `known`.
    /// `None` if it has one.
    pub(crate) fn refute(&self, known: Option<&[Root]>, budget: &Budget) -> Result<Option<Proof>> {
        debug_assert_eq!(self.conditions().count(), self.general.len());
        let mut learner = Learner::new(self, Some(Proof::default()), budget)?;
        let mut steps = String::new();
        match known {
            Some(point) => {
                learner.exclude(point);
                steps = Proof::point(point.iter().map(|&root| root.into()));
            }
            None if self.has_conditions() => {}
            None => learner.break_symmetry(&self.symmetry_order(&[])),
        }
        let refuted = learner.search(u64::MAX, budget)? != Outcome::Zero;
        Ok(learner.take_proof().filter(|_| refuted).map(|proof| proof.after(steps)))
    }
}

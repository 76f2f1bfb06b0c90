//! Three questions about an ideal and its labelled generators: the roots of its elimination ideals,
//! the generators that can be spared, and a minimal set of them whose ideal holds 1.

use std::ops::ControlFlow;

use super::{Engine, Ideal, IdealBuilder, Root, RootSet, Solver};
use crate::{Budget, Error, Result, Stop, threads};

/// Up to this many zeros, listing them all is the quickest way to the candidates.
const FEW_ZEROS: usize = 1 << 8;

/// Labels whose generators, with the unlabelled ones, have no common zero.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Clash {
    /// In increasing order. None can be spared, unless the work was stopped.
    pub(crate) labels: Vec<u32>,
    pub(crate) stopped: Option<Stop>,
}

impl Ideal {
    /// For each variable, the roots of its elimination ideal: those that some zero gives it.
    /// `witness` receives the zeros that show this.
    pub(crate) fn candidates_with(
        &self,
        witness: &mut dyn FnMut(&[Root]) -> Result<()>,
        budget: &Budget,
    ) -> Result<Vec<RootSet>> {
        let mut seen = vec![vec![false; self.roots]; self.variables()];
        let mut mark = |seen: &mut [Vec<bool>], zero: &[Root]| {
            seen.iter_mut().zip(zero).for_each(|(seen, &root)| seen[usize::from(root)] = true);
            witness(zero)
        };
        let mut solver = Solver::new(self, Engine::Split);
        let listed = solver.first_zeros(&[], FEW_ZEROS, budget)?;
        listed.iter().try_for_each(|zero| mark(&mut seen, zero))?;
        let mut known = self.clone();
        for variable in self.pairs.variables().filter(|_| listed.len() == FEW_ZEROS) {
            budget.report(|| format!("candidates: variable {variable} of {}", self.variables()));
            for root in self.roots_of(variable).iter() {
                if !seen[variable as usize][usize::from(root)] {
                    let found = solver.first_zeros(&[(variable, root)], 1, budget)?;
                    found.iter().try_for_each(|zero| mark(&mut seen, zero))?;
                }
            }
            // What has been refuted shortens the later searches.
            let roots = self.marked(&seen[variable as usize]);
            if roots != *known.roots_of(variable) {
                known.restrict(variable, &roots);
                solver = Solver::new(&known, Engine::Split);
            }
        }
        Ok(seen.iter().map(|seen| self.marked(seen)).collect())
    }

    fn marked(&self, marks: &[bool]) -> RootSet {
        RootSet::of(self.roots, (0..self.roots).filter(|&root| marks[root]))
    }
}

impl Solver {
    /// The first zeros at which `fixed` holds, up to `most` of them.
    pub(super) fn first_zeros(
        &mut self,
        fixed: &[(u32, Root)],
        most: usize,
        budget: &Budget,
    ) -> Result<Vec<Vec<Root>>> {
        let mut zeros = Vec::new();
        self.points(fixed, budget, |zero| {
            zeros.push(zero.to_vec());
            if zeros.len() < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        Ok(zeros)
    }
}

impl IdealBuilder {
    /// For an ideal with one zero, the labels that can each be left out with the ideal the same.
    pub(crate) fn redundant(&self, budget: &Budget) -> Result<Vec<u32>> {
        let spared = threads::try_map(self.labels(), |label| -> Result<_> {
            Ok((self.zeros_up_to(2, &|other| other != label, budget)? == 1).then_some(label))
        })?;
        Ok(spared.into_iter().flatten().collect())
    }

    /// For an ideal with no zero, a minimal set of labels that clash.
    pub(crate) fn clash(&self, budget: &Budget) -> Result<Clash> {
        minimal_clash(self.labels(), &mut |kept| {
            Ok(self.zeros_up_to(1, &|label| kept.contains(&label), budget)? == 0)
        })
    }

    fn zeros_up_to(
        &self,
        most: usize,
        keeps: &dyn Fn(u32) -> bool,
        budget: &Budget,
    ) -> Result<usize> {
        budget.check()?;
        let mut solver = Solver::new(&self.build_with(keeps)?, Engine::Split);
        Ok(solver.first_zeros(&[], most, budget)?.len())
    }
}

/// Shrinks `labels`, which must clash, to a minimal unsatisfiable subset by deletion from the end.
/// `clashes` is given sublists, and must hold for every superset of one for which it holds.
///
/// A block that can go doubles the next one, and one that cannot is halved.
pub(crate) fn minimal_clash(
    mut labels: Vec<u32>,
    clashes: &mut dyn FnMut(&[u32]) -> Result<bool>,
) -> Result<Clash> {
    // The labels from `untried` on are needed.
    let (mut untried, mut block, mut stopped) = (labels.len(), 1, None);
    while untried > 0 && stopped.is_none() {
        block = block.min(untried);
        let fewer = [&labels[..untried - block], &labels[untried..]].concat();
        match clashes(&fewer) {
            Ok(true) => (labels, untried, block) = (fewer, untried - block, 2 * block),
            Ok(false) if block == 1 => untried -= 1,
            Ok(false) => block /= 2,
            Err(Error::Stopped(stop)) => stopped = Some(stop),
            Err(error) => return Err(error),
        }
    }
    labels.sort_unstable();
    Ok(Clash { labels, stopped })
}

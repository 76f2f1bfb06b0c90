//! A setter's questions, put to the core: which digits can go where, which clues can be spared,
//! and which clash.

use std::ops::ControlFlow;

use super::clue::{Clue, Rule};
use super::{Answer, Puzzle, Variant};
use crate::groebner::split::{Engine, Ideal, Root, Solver};
use crate::{Budget, Result, Stop};

/// A given or a drawn clue: something that the setter can take away.
#[derive(Clone, Copy)]
pub(super) enum Part<'a> {
    Given(usize, Root),
    Drawn(&'a Clue),
}

/// Clues that no grid obeys together.
pub(super) struct Culprits<'a> {
    pub(super) parts: Vec<Part<'a>>,
    /// Unless this is set, none of them can be spared.
    pub(super) stopped: Option<Stop>,
}

impl Part<'_> {
    pub(super) fn cells(&self) -> &[usize] {
        match self {
            Self::Given(cell, _) => std::slice::from_ref(cell),
            Self::Drawn(clue) => &clue.cells,
        }
    }
}

impl Puzzle {
    /// The clue that has this label in [`labelled`](Self::labelled).
    fn part(&self, label: u32) -> Part<'_> {
        match self.clues.get(label as usize) {
            Some(&(cell, value)) => Part::Given(cell as usize, value),
            None => Part::Drawn(&self.rules.drawn[label as usize - self.clues.len()]),
        }
    }

    /// For each cell, the values that some solution puts there, in increasing order.
    pub(super) fn candidates(&self, budget: &Budget) -> Result<Vec<Vec<Root>>> {
        let sets = self.ideal()?.candidates_with(&mut |witness| self.check(witness), budget)?;
        Ok(sets.iter().map(|set| set.iter().collect()).collect())
    }

    /// The clues that can each go with `solution` staying the only one.
    pub(super) fn redundant(&self, solution: &[Root], budget: &Budget) -> Result<Vec<Part<'_>>> {
        let by_ideal = self.labelled()?.redundant(budget)?;
        let mut spared = Vec::new();
        for label in 0..(self.clues.len() + self.rules.drawn.len()) as u32 {
            let can_go = match self.part(label) {
                Part::Drawn(clue) if self.is_missed(clue) => {
                    self.is_unique_without(label as usize - self.clues.len(), solution, budget)?
                }
                _ => by_ideal.contains(&label),
            };
            spared.extend(can_go.then(|| self.part(label)));
        }
        Ok(spared)
    }

    /// Whether the absence of such a clue says something too, so that to erase it is not merely to
    /// leave out its generators.
    fn is_missed(&self, clue: &Clue) -> bool {
        use Variant::{AllBlackDots, AllDots, AllXv, NonConsecutive};
        let has = |variant| self.rules.has(variant);
        match clue.rule {
            Rule::WhiteDot(_) | Rule::BlackDot(_) => {
                has(NonConsecutive) || has(AllDots) || has(AllBlackDots)
            }
            Rule::X | Rule::V => has(AllXv),
            Rule::Minimum | Rule::Maximum => true,
            _ => false,
        }
    }

    fn is_unique_without(&self, drawn: usize, solution: &[Root], budget: &Budget) -> Result<bool> {
        let mut rules = super::Rules::clone(&self.rules);
        rules.drawn.remove(drawn);
        if !rules.allow(solution) {
            return Ok(false);
        }
        rules.encode(budget)?;
        let erased = Self { rules: rules.into(), ..self.clone() };
        Ok(matches!(erased.solve(budget)?, Answer::Unique(_)))
    }

    /// For a puzzle with no solution, a minimal set of clues that clash.
    pub(super) fn culprits(&self, budget: &Budget) -> Result<Culprits<'_>> {
        let clash = self.labelled()?.clash(budget)?;
        let parts = clash.labels.iter().map(|&label| self.part(label)).collect();
        Ok(Culprits { parts, stopped: clash.stopped })
    }

    /// The first drawn clue that fails on its own cells, and whether it takes their givens to fail.
    pub(super) fn impossible_clue(&self, budget: &Budget) -> Result<Option<(&Clue, bool)>> {
        let has_zero = |ideal: &Ideal, fixed: &[(u32, Root)]| -> Result<bool> {
            let mut found = false;
            Solver::new(ideal, Engine::Split).points(fixed, budget, |_| {
                found = true;
                ControlFlow::Break(())
            })?;
            Ok(found)
        };
        for (at, clue) in self.rules.drawn.iter().enumerate() {
            let ideal = self.rules.ideal_of_clue(at)?;
            let mut givens = self.clues.clone();
            givens.retain(|&(cell, _)| clue.cells.contains(&(cell as usize)));
            if !has_zero(&ideal, &givens)? {
                return Ok(Some((clue, has_zero(&ideal, &[])?)));
            }
        }
        Ok(None)
    }
}

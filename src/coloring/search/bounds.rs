//! The best colouring and the best lower bound so far. Both are true at every moment, so the search
//! can be stopped at any.

use std::collections::BTreeMap;

use crate::certificate::Claim;
use crate::coloring::{Answer, Lower, Problem, Upper};
use crate::groebner::split::{Proof, Root};
use crate::{Result, Stop};

pub(super) struct Bounds {
    pub(super) best: Option<Best>,
    /// Fewer colours will not do.
    pub(super) least: usize,
    pub(super) lower: Lower,
    /// The steps that refute `least - 1` colours, where a clique does not.
    pub(super) steps: String,
    /// Whether a colouring with k colours is one with more. Balanced ones are not.
    is_monotone: bool,
    /// If not, the numbers above `least` that are refuted each for itself.
    gaps: BTreeMap<usize, Lower>,
}

pub(super) struct Best {
    pub(super) point: Vec<Root>,
    pub(super) colors: usize,
    upper: Upper,
}

impl Bounds {
    pub(super) fn new(is_monotone: bool) -> Self {
        let (best, least, steps, gaps) = Default::default();
        Self { best, least, lower: Lower::Trivial, steps, is_monotone, gaps }
    }

    pub(super) fn rules_out(&self, k: usize) -> bool {
        k < self.least || self.gaps.contains_key(&k)
    }

    /// The greatest number of colours above `least` that is still open, once there is a colouring.
    pub(super) fn highest_open(&self) -> Option<usize> {
        (self.least + 1..self.best.as_ref()?.colors).rfind(|&k| !self.rules_out(k))
    }

    /// Records that there is no colouring with `k` colours.
    pub(super) fn refute(&mut self, k: usize, lower: Lower, steps: String) {
        if self.is_monotone || k <= self.least {
            self.raise(k + 1, lower, steps);
        } else {
            self.gaps.insert(k, lower);
        }
    }

    /// The colours of the best colouring.
    pub(super) fn most(&self) -> usize {
        self.best.as_ref().map_or(usize::MAX, |best| best.colors)
    }

    pub(super) fn point(&self) -> &[Root] {
        self.best.as_ref().map_or(&[], |best| &best.point)
    }

    /// Keeps a colouring if it is the best. With `renamable`, colours are first numbered as they appear.
    pub(super) fn offer(&mut self, mut point: Vec<Root>, upper: Upper, renamable: bool) {
        let mut colors = point.iter().max().map_or(0, |&most| usize::from(most) + 1);
        if renamable {
            let mut names = vec![None; std::mem::take(&mut colors)];
            for color in &mut point {
                *color = *names[usize::from(*color)].get_or_insert_with(|| {
                    colors += 1;
                    (colors - 1) as Root
                });
            }
        }
        if colors < self.most() {
            self.best = Some(Best { point, colors, upper });
        }
    }

    pub(super) fn raise(&mut self, least: usize, lower: Lower, steps: String) {
        if least > self.least {
            (self.least, self.lower, self.steps) = (least, lower, steps);
        }
        while let Some(lower) = self.gaps.remove(&self.least) {
            (self.least, self.lower) = (self.least + 1, lower);
        }
    }

    /// A clique is the plainest reason, so it also replaces another for the same bound.
    pub(super) fn raise_to_clique(&mut self, clique: &[u32]) {
        if clique.len() >= self.least.max(1) {
            self.least = clique.len() - 1;
            let mut members = clique.to_vec();
            members.sort_unstable();
            self.raise(members.len(), Lower::Clique(members), String::new());
        }
    }

    /// The answer to whether `k` colours do, or to how few do.
    pub(super) fn answer(
        self,
        problem: &Problem,
        k: Option<usize>,
        certify: bool,
        stopped: Option<Stop>,
    ) -> Result<Answer> {
        let Self { best, least, lower, steps, mut gaps, .. } = self;
        let lower = k.and_then(|k| gaps.remove(&k)).unwrap_or(lower);
        let best = best.filter(|best| k.is_none_or(|k| best.colors <= k));
        let decode = |best: &Best| problem.decode(&best.point, k.unwrap_or(best.colors));
        let coloring = best.as_ref().map(decode).transpose()?;
        let colors = best.as_ref().map_or(0, |best| best.colors);
        if coloring.is_some() && colors < least {
            return Err(crate::Error::Internal("a lower bound is above a colouring".into()));
        }
        let refutation = || match &lower {
            Lower::Loop(vertex) => format!("loop {}\n", vertex + 1),
            Lower::Clique(members) => {
                let mut proof = Proof::default();
                proof.clique(members);
                proof.into_text()
            }
            _ => steps,
        };
        let proof = match &coloring {
            _ if !certify || stopped.is_some() => None,
            Some(coloring) if colors == least => Some((
                Claim::Fewest(colors),
                Proof::point(coloring.iter().copied()) + &refutation(),
            )),
            Some(_) => None,
            None => Some((k.map_or(Claim::None, Claim::Uncolorable), refutation())),
        };
        Ok(Answer {
            coloring,
            colors,
            lower_bound: least,
            stopped,
            upper: best.map(|best| best.upper),
            lower,
            proof,
        })
    }
}

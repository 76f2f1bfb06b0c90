//! The question whether k colours are enough, worked on a round at a time.

use std::collections::VecDeque;

use super::part::{Finding, Part, Shares};
use super::peel::Peeled;
use super::rounds::Round;
use crate::coloring::Upper;
use crate::coloring::sizes::ClassSizes;
use crate::groebner::split::{Ideal, NO_ROOT, Root};
use crate::{Budget, Error, Result};

pub(super) struct Attempt {
    pub(super) ideal: Ideal,
    /// All vertices: the core, and then the others in an order in which they cannot get stuck.
    order: Vec<u32>,
    /// The colours of the parts that are done.
    hint: Vec<Root>,
    upper: Upper,
    /// The parts of the core that are not. They take turns, since any of them may be refuted.
    open: VecDeque<Part>,
}

impl Attempt {
    /// `coloring` is the best so far, or empty, and `clique` the largest.
    pub(super) fn new(
        ideal: Ideal,
        sizes: Option<ClassSizes>,
        coloring: &[Root],
        clique: &[u32],
        budget: &Budget,
    ) -> Result<Self> {
        budget.reserve(32 * ideal.variables() + 8 * ideal.pairs.pair_count())?;
        if sizes.is_some() {
            // Sizes tie all the vertices together, so nothing is peeled and nothing falls apart.
            let order: Vec<u32> = ideal.pairs.variables().collect();
            let open = [Part::new(&ideal, order.clone(), sizes, coloring, clique)].into();
            return Ok(Self {
                hint: vec![NO_ROOT; order.len()],
                ideal,
                order,
                upper: Upper::Descent,
                open,
            });
        }
        let Peeled { in_core, removed, .. } = Peeled::new(&ideal, budget)?;
        let core = ideal.pairs.variables().filter(|&vertex| in_core[vertex as usize]);
        let order = core.chain(removed.into_iter().rev()).collect();
        let (mut hint, mut open) = (vec![NO_ROOT; ideal.variables()], VecDeque::new());
        for vertices in ideal.pairs.components(in_core) {
            budget.check()?;
            let part = Part::new(&ideal, vertices, None, coloring, clique);
            match part.ready() {
                Some(colors) => write(&mut hint, &part.vertices, colors),
                None => open.push_back(part),
            }
        }
        Ok(Self { ideal, order, hint, upper: Upper::Descent, open })
    }

    /// Names what found the starting colouring, for when that is all that is needed.
    pub(super) fn started_by(self, upper: Upper) -> Self {
        Self { upper, ..self }
    }

    /// Works for a round. A colouring that it returns is a leaf of the whole ideal.
    pub(super) fn advance(
        &mut self,
        round: Round,
        shares: Shares,
        budget: &Budget,
    ) -> Result<Option<Finding>> {
        while let Some(mut part) = self.open.pop_front() {
            budget.check()?;
            match part.advance(round, shares, budget)? {
                Some(Finding::Hint(colors, upper)) => {
                    write(&mut self.hint, &part.vertices, &colors);
                    self.upper = self.upper.max(upper);
                }
                None => {
                    self.open.push_back(part);
                    return Ok(None);
                }
                refuted => return Ok(refuted),
            }
        }
        let leaf = self.ideal.descend(self.order.iter().copied(), &self.hint, budget)?;
        let leaf =
            leaf.ok_or_else(|| Error::Internal("a colouring of the core did not extend".into()))?;
        Ok(Some(Finding::Hint(leaf, self.upper)))
    }
}

fn write(hint: &mut [Root], vertices: &[u32], colors: &[Root]) {
    vertices.iter().zip(colors).for_each(|(&vertex, &color)| hint[vertex as usize] = color);
}

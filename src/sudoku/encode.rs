//! A puzzle as an ideal: a variable for each cell, and a root of unity for each symbol.

use super::clue::{Clue, Rule};
use super::{Puzzle, Rules};
use crate::Result;
use crate::certificate::Statement;
use crate::groebner::split::{Ideal, Root};

impl Rules {
    fn marks(&self) -> impl Iterator<Item = (usize, Vec<Root>)> {
        self.drawn.iter().map(|Clue { rule: Rule::Marks(set), cells }| {
            (cells[0], (0..self.size as Root).filter(|value| set >> value & 1 == 1).collect())
        })
    }

    /// The ideal of the empty board.
    pub(super) fn ideal(&self) -> Result<Ideal> {
        let mut builder = Ideal::builder(self.size * self.size, self.size)?;
        for unit in &self.units {
            builder.all_differ(unit.cells.iter().copied());
        }
        for &(a, b) in &self.moves {
            builder.differ(a, b);
        }
        for (cell, values) in self.marks() {
            builder.allow(cell, values);
        }
        builder.build()
    }
}

impl Puzzle {
    /// The ideal whose zeros are the solutions. Its variables are the cells, row by row.
    pub fn ideal(&self) -> Result<Ideal> {
        Ok(self.rules.ideal()?.with_fixed(&self.clues))
    }

    /// What a certificate about this puzzle speaks of.
    pub(crate) fn statement(&self) -> Statement {
        let Rules { size, units, moves, .. } = &*self.rules;
        let givens = self.clues.iter().map(|&(cell, value)| (cell, vec![value.into()]));
        let marks = self.rules.marks();
        let marks =
            marks.map(|(cell, set)| (cell as u32, set.into_iter().map(Into::into).collect()));
        Statement {
            variables: size * size,
            pairs: moves.iter().map(|&(a, b)| (a as u32, b as u32)).collect(),
            groups: units
                .iter()
                .map(|unit| unit.cells.iter().map(|&cell| cell as u32).collect())
                .collect(),
            allowed: givens.chain(marks).collect(),
            values: Some(*size),
            ..Default::default()
        }
    }
}

//! A puzzle as an ideal: a variable for each cell, and a root of unity for each symbol.
//!
//! Each rule is encoded once, as [`Generators`], from which come both the ideal and the statement
//! that a certificate speaks of. Nothing is derived here: innies and outies are the core's work.

mod clues;
mod equation;
mod generators;
mod negative;

use super::{Puzzle, Rules};
use crate::certificate::Statement;
use crate::groebner::split::{Ideal, IdealBuilder};
use crate::{Budget, Error, InputError, Result};
use generators::{Encoder, Generators};

/// The generators of a board beyond its units and chess moves.
#[derive(Debug, Clone, Default)]
pub(super) struct Encoding {
    /// Those of the negative constraints.
    board: Generators,
    /// Those of each drawn clue.
    clues: Vec<Generators>,
}

impl Encoding {
    fn all(&self) -> impl Iterator<Item = &Generators> {
        std::iter::once(&self.board).chain(&self.clues)
    }
}

impl Rules {
    /// Encodes the drawn clues and the negative constraints. It must follow any change to them.
    pub(super) fn encode(&mut self, budget: &Budget) -> Result<()> {
        let mut encoding = Encoding::default();
        let mut encoder = Encoder::new(self.size, budget);
        encoder.negative_constraints(self)?;
        encoding.board = encoder.take();
        for clue in &self.drawn {
            budget.check()?;
            encoder.clue(clue, self).map_err(|error| match error {
                Error::Input(fault) => {
                    let named = format!("{}: {}", self.clue_name(clue), fault.cause());
                    InputError::new(named).with_fix("state it as several smaller rules").into()
                }
                other => other,
            })?;
            encoding.clues.push(encoder.take());
        }
        self.encoding = encoding;
        Ok(())
    }

    /// What the ideal's group of this number stands for: a unit, or else a clue.
    pub(super) fn group_name(&self, group: usize) -> String {
        let owners = self.drawn.iter().zip(&self.encoding.clues);
        let clues = owners.flat_map(|(clue, own)| own.groups.iter().map(|_| self.clue_name(clue)));
        self.units.iter().map(ToString::to_string).chain(clues).nth(group).unwrap_or_default()
    }

    /// The ideal of one drawn clue, and of the units as far as they lie on its cells.
    pub(super) fn ideal_of_clue(&self, number: usize) -> Result<Ideal> {
        let mut builder = Ideal::builder(self.size * self.size, self.size)?;
        let cells = &self.drawn[number].cells;
        for unit in &self.units {
            let shared: Vec<_> = unit.cells.iter().copied().filter(|c| cells.contains(c)).collect();
            if shared.len() > 1 {
                builder.all_differ(shared);
            }
        }
        self.encoding.clues[number].add_to(&mut builder);
        builder.build()
    }

    /// The generators that no clue stands for.
    pub(super) fn board(&self) -> Result<IdealBuilder> {
        let mut builder = Ideal::builder(self.size * self.size, self.size)?;
        for unit in &self.units {
            builder.all_differ(unit.cells.iter().copied());
        }
        for &(a, b) in &self.moves {
            builder.differ(a, b);
        }
        self.encoding.board.add_to(&mut builder);
        Ok(builder)
    }
}

impl Puzzle {
    /// The ideal whose zeros are the solutions. Its variables are the cells, row by row.
    pub fn ideal(&self) -> Result<Ideal> {
        self.labelled()?.build()
    }

    /// The generators, labelled by their clue: the givens from 0, and then the drawn clues.
    pub(super) fn labelled(&self) -> Result<IdealBuilder> {
        let mut builder = self.rules.board()?;
        for (label, &(cell, value)) in (0..).zip(&self.clues) {
            builder.label(Some(label)).allow(cell as usize, [value]);
        }
        for (label, generators) in (self.clues.len() as u32..).zip(&self.rules.encoding.clues) {
            generators.add_to(builder.label(Some(label)));
        }
        Ok(builder)
    }

    /// What a certificate about this puzzle speaks of. Its conditions are in the ideal's order.
    pub(crate) fn statement(&self) -> Statement {
        let Rules { size, units, moves, encoding, .. } = &*self.rules;
        let narrow = |cells: &Vec<usize>| cells.iter().map(|&cell| cell as u32).collect();
        let groups = encoding.all().flat_map(|generators| &generators.groups);
        let givens = self.clues.iter().map(|&(cell, value)| (cell, vec![value.into()]));
        let marks = encoding.all().flat_map(|generators| &generators.allowed);
        let marks =
            marks.map(|(cell, set)| (*cell as u32, set.iter().map(|&v| v.into()).collect()));
        Statement {
            variables: size * size,
            pairs: moves.iter().map(|&(a, b)| (a as u32, b as u32)).collect(),
            groups: units.iter().map(|unit| &unit.cells).chain(groups).map(narrow).collect(),
            allowed: givens.chain(marks).collect(),
            values: Some(*size),
            conditions: encoding.all().flat_map(|own| own.conditions.clone()).collect(),
        }
    }
}

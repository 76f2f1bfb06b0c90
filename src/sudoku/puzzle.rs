//! A board with its clues.

use std::sync::Arc;

use super::read::{Options, Reader};
use super::{Rules, Symbols, Variant};
use crate::groebner::split::Root;
use crate::text::Lines;
use crate::{Budget, InputError, Result};

/// A Sudoku: its rules, its symbols and its clues.
#[derive(Debug, Clone)]
pub struct Puzzle {
    pub(crate) rules: Arc<Rules>,
    pub(crate) symbols: Symbols,
    /// Each `(cell, value)`, by increasing cell. Both are counted from 0.
    pub(crate) clues: Vec<(u32, Root)>,
}

impl Puzzle {
    /// Reads the contents of a file that holds one puzzle, in any format of the command line.
    ///
    /// ```
    /// use varietal::Budget;
    /// use varietal::sudoku::{Puzzle, Variant};
    ///
    /// let budget = Budget::unlimited();
    /// let puzzle = Puzzle::parse("1,2,3,4\n,,,\n,,,\n,,,", &[Variant::Diagonal], &budget)?;
    /// assert_eq!((puzzle.size(), puzzle.count(&budget)?), (4, 2_u32.into()));
    ///
    /// let ragged = Puzzle::parse("1234\n...\n....\n....", &[], &budget).unwrap_err();
    /// assert!(ragged.to_string().starts_with("line 2"));
    /// # Ok::<(), varietal::Error>(())
    /// ```
    pub fn parse(
        contents: impl AsRef<[u8]>,
        variants: &[Variant],
        budget: &Budget,
    ) -> Result<Self> {
        let options = Options { variants: variants.to_vec(), ..Options::default() };
        let mut reader = Reader::new(Lines::new(contents.as_ref(), budget), options)?;
        let first = reader.next().ok_or_else(|| InputError::new("there is no puzzle"))??;
        match reader.next().transpose()? {
            Some(second) => {
                Err(InputError::new("a second puzzle starts").at_line(second.line).into())
            }
            None => Ok(first.puzzle),
        }
    }

    /// The number of rows, of columns and of symbols.
    pub fn size(&self) -> usize {
        self.rules.size
    }

    /// What the reader has to say about the file, such as that a sentence was not read as a rule.
    pub fn warnings(&self) -> &[String] {
        &self.rules.warnings
    }

    /// The clue of each cell, row by row: 0 stands for the first symbol.
    pub fn grid(&self) -> Vec<Option<Root>> {
        let mut grid = vec![None; self.size() * self.size()];
        self.clues.iter().for_each(|&(cell, value)| grid[cell as usize] = Some(value));
        grid
    }

    /// Two clues that break a rule by themselves, as a sentence.
    pub(crate) fn clash(&self) -> Option<String> {
        let grid = self.grid();
        let in_units = self.rules.units.iter().flat_map(|unit| {
            let before =
                move |at| unit.cells[..at].iter().map(move |&a| (a, unit.cells[at], Some(unit)));
            (1..unit.cells.len()).flat_map(before)
        });
        let mut pairs = in_units.chain(self.rules.moves.iter().map(|&(a, b)| (a, b, None)));
        let (a, b, unit) = pairs.find(|&(a, b, _)| grid[a].is_some() && grid[a] == grid[b])?;
        let place = match unit {
            Some(unit) => format!("in {unit}"),
            None if a.abs_diff(b).abs_diff(self.size()) == 1 => "a king's move apart".into(),
            None => "a knight's move apart".into(),
        };
        let (symbol, [a, b]) =
            (self.symbols.name(grid[a]?), [a, b].map(|c| self.rules.cell_name(c)));
        Some(format!("the clues {a} and {b} are both {symbol}, {place}"))
    }
}

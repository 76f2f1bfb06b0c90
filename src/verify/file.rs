//! The user's file, and which kind of problem it is. A certificate has no say in that.

use crate::report::Failure;
use crate::sudoku::Puzzle;
use crate::{Budget, Document, Error, Input, Result, coloring, sudoku};

/// A file that can be read more than once.
pub(super) struct File(Document);

impl File {
    pub(super) fn read(input: Input, budget: &Budget) -> Result<Self, Failure> {
        Document::read(input, budget).map(Self).map_err(Failure::from)
    }

    pub(super) fn name(&self) -> &str {
        self.0.name()
    }

    pub(super) fn input(&self) -> Input<'_> {
        self.0.input()
    }

    /// Whether the file is a graph, and no Sudoku even when it is read with `reading`.
    pub(super) fn is_graph(&self, reading: &sudoku::Reading, budget: &Budget) -> Result<bool> {
        let may_be_matrix = self.puzzle(reading, budget)?.as_ref().is_none_or(is_like_a_matrix);
        Ok(may_be_matrix && self.has_edges(&Default::default(), budget)?)
    }

    /// Whether the file is a Sudoku, even if `reading` can make a graph of it. A square of digits
    /// can be read as a matrix or a list too: it is a graph only if it has edges and its clues
    /// clash.
    pub(super) fn is_sudoku(&self, reading: &coloring::Reading, budget: &Budget) -> Result<bool> {
        let Some(puzzle) = self.puzzle(&Default::default(), budget)? else { return Ok(false) };
        Ok(puzzle.clash().is_none() || !self.has_edges(reading, budget)?)
    }

    /// The first puzzle, if the file starts with one.
    fn puzzle(&self, reading: &sudoku::Reading, budget: &Budget) -> Result<Option<Puzzle>> {
        let first = reading.open(self.input(), budget)?.first();
        Ok(if_readable(first)?.map(|entry| entry.puzzle))
    }

    fn has_edges(&self, reading: &coloring::Reading, budget: &Budget) -> Result<bool> {
        let first = if_readable(reading.open(self.input(), budget)?.first())?;
        Ok(first.is_some_and(|entry| entry.problem.graph().edge_count() > 0))
    }
}

fn if_readable<T>(entry: Option<Result<T>>) -> Result<Option<T>> {
    match entry {
        Some(Err(Error::Input(_))) => Ok(None),
        other => other.transpose(),
    }
}

/// Whether the clues clash, and are all the same digit or symmetric about the diagonal.
fn is_like_a_matrix(puzzle: &Puzzle) -> bool {
    let (size, grid) = (puzzle.size(), puzzle.grid());
    let mut clues = grid.iter().flatten();
    let first = clues.next();
    let is_symmetric = || (0..grid.len()).all(|at| grid[at] == grid[at % size * size + at / size]);
    puzzle.clash().is_some() && (clues.all(|clue| Some(clue) == first) || is_symmetric())
}

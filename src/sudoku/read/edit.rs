//! Changes to the givens of a puzzle once it is read, as in `r1c2=5` and `r3c4=`.

use super::place;
use crate::InputError;
use crate::sudoku::Puzzle;
use crate::sudoku::symbols::Mark;
use crate::text::quoted;

/// Sets or clears one given.
pub(super) fn apply(puzzle: &mut Puzzle, edit: &str) -> Result<(), InputError> {
    let fault = |cause: &str| InputError::new(format!("--set {}: {cause}", quoted(edit)));
    let (name, symbol) = edit.split_once('=').ok_or_else(|| {
        fault("there is no `=`").with_fix("write `r1c2=5` to set a cell, or `r1c2=` to clear it")
    })?;
    let cell =
        place::cell(name.trim(), puzzle.size()).map_err(|why| fault(&why.to_string()))? as u32;
    let mark = Mark::of_word(symbol.trim()).unwrap_or(Mark::UNREADABLE);
    let value = puzzle.symbols.value(mark);
    if value.is_none() && !mark.may_be_blank() {
        return Err(fault(&format!("that is not one of the symbols {}", puzzle.symbols)));
    }
    puzzle.clues.retain(|&(other, _)| other != cell);
    puzzle.clues.extend(value.map(|value| (cell, value)));
    puzzle.clues.sort_unstable();
    Ok(())
}

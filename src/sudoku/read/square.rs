//! A square of marks, and the puzzle that it stands for.

use std::sync::Arc;

use smallvec::SmallVec;

use super::options::Options;
use super::regions::by_label;
use super::remark::{Reading, Remark};
use super::row::Aside;
use crate::groebner::split::Root;
use crate::sudoku::clue::{Clue, Rule};
use crate::sudoku::symbols::Mark;
use crate::sudoku::{Puzzle, Rules, Symbols, Variant};
use crate::text::quoted;
use crate::{Budget, InputError, Result};

/// One puzzle of a file.
#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) puzzle: Puzzle,
    /// Where it starts.
    pub(crate) line: usize,
    pub(crate) title: Option<String>,
}

/// The marks of a grid, row by row.
#[derive(Default)]
pub(super) struct Square {
    pub(super) size: usize,
    pub(super) marks: Vec<Mark>,
    /// The line of each row; only one if they share it.
    pub(super) lines: SmallVec<[usize; 1]>,
    pub(super) title: Option<String>,
    pub(super) aside: Aside,
    /// Why the walls that it draws are no boxes.
    pub(super) unclear_walls: Option<Box<InputError>>,
}

impl Square {
    /// Whether nothing but its size and the options decide its board.
    pub(super) fn is_bare(&self) -> bool {
        let Aside { remarks, regions, boxes } = &self.aside;
        remarks.iter().all(Remark::is_idle)
            && regions.is_none()
            && boxes.is_none()
            && self.unclear_walls.is_none()
    }

    /// The clues of the commonest kind of puzzle: digits from 1, and either dots or zeros.
    pub(super) fn plain_clues(&self) -> Option<Vec<(u32, Root)>> {
        let blank = *self.marks.iter().find(|mark| matches!(mark, Mark::Glyph('.' | '0')))?;
        let Mark::Glyph(blank) = blank else { return None };
        let mut clues = Vec::with_capacity(2 * self.marks.len() / 5);
        for (first, marks) in (0..).step_by(64).zip(self.marks.chunks(64)) {
            // Where the clues fall cannot be predicted, so they are found without a branch.
            let is_clue = |mark: &Mark| u64::from(*mark != Mark::Glyph(blank));
            let mut places = marks.iter().rfold(0, |places, mark| places << 1 | is_clue(mark));
            while places != 0 {
                let place = places.trailing_zeros();
                places &= places - 1;
                let Mark::Glyph(glyph) = marks[place as usize] else { return None };
                let value = (glyph as u32).wrapping_sub('1' as u32);
                if value as usize >= self.size.min(9) {
                    return None;
                }
                clues.push((first + place, value as Root));
            }
        }
        Some(clues)
    }

    /// The board that the options, the drawing and the remarks give, with the warnings on it.
    pub(super) fn rules(&self, options: &Options) -> Result<Rules, InputError> {
        let Aside { remarks, regions, boxes } = &self.aside;
        let options = &Options { boxes: options.boxes.or(*boxes), ..options.clone() };
        let mut reading = Reading { variants: options.variants.clone(), warnings: Vec::new() };
        for remark in remarks {
            remark.apply((self.size, regions.is_some()), options, &mut reading)?;
        }
        let is_settled = options.boxes.is_some()
            || regions.is_some()
            || reading.variants.contains(&Variant::Latin);
        if let Some(fault) = self.unclear_walls.as_ref().filter(|_| !is_settled) {
            return Err(InputError::clone(fault));
        }
        let regions = regions.as_ref().map(|labels| by_label(labels).into_values().collect());
        let rules = Rules::new(self.size, options.boxes, regions, &reading.variants);
        let rules = rules.map_err(|fault| fault.at_line(self.lines[0]))?;
        Ok(Rules { warnings: reading.warnings, ..rules })
    }

    pub(super) fn puzzle(
        &self,
        mut rules: Arc<Rules>,
        given: Option<&Symbols>,
        budget: &Budget,
    ) -> Result<Puzzle> {
        let symbols = self.symbols(given)?;
        if rules.uses_arithmetic() {
            symbols.require_digits(self.size).map_err(|fault| fault.at_line(self.lines[0]))?;
        }
        let is_pencilled = self.marks.iter().any(|mark| matches!(mark, Mark::Candidates(_)));
        let mut clues = Vec::new();
        for (cell, &mark) in self.marks.iter().enumerate() {
            match (mark, symbols.value(mark)) {
                (Mark::Candidates(set), _) if set.count_ones() as usize == self.size => {}
                (Mark::Candidates(set), _) => {
                    let clue = Clue { rule: Rule::Marks(set), cells: vec![cell] };
                    Arc::make_mut(&mut rules).drawn.push(clue);
                }
                (_, Some(value)) => clues.push((cell as u32, value)),
                _ if mark.may_be_blank() && !is_pencilled => {}
                _ => return Err(self.stray(cell, &rules, &symbols, is_pencilled).into()),
            }
        }
        if is_pencilled {
            Arc::make_mut(&mut rules).encode(budget)?;
        }
        Ok(Puzzle { rules, symbols, clues })
    }

    fn symbols(&self, given: Option<&Symbols>) -> Result<Symbols, InputError> {
        let (size, digits) = (self.size, Symbols::numbers(self.size));
        let fault = |cause: String| InputError::new(cause).at_line(self.lines[0]);
        if self.marks.iter().any(|mark| matches!(mark, Mark::Candidates(_))) {
            let fault = || fault(format!("pencil marks must be the digits {digits}"));
            return match given.is_none_or(|given| *given == digits) {
                true => Ok(digits),
                false => Err(fault().with_fix("leave out --symbols")),
            };
        }
        let symbols = given.cloned().unwrap_or_else(|| Symbols::infer(&self.marks, size));
        if symbols.len() != size {
            let cause = format!("{} symbols are given for a {size}x{size} grid", symbols.len());
            return Err(fault(cause).with_fix(format!("give {size}")));
        }
        if given.is_none() && size <= 9 && symbols.value(Mark::Glyph('0')).is_some() {
            let fix =
                format!("pass --symbols {symbols} for a clue, or --symbols {digits} for a blank");
            return Err(fault("`0` may be a clue or an empty cell".into()).with_fix(fix));
        }
        Ok(symbols)
    }

    /// The complaint about a cell that holds no symbol.
    fn stray(
        &self,
        cell: usize,
        rules: &Rules,
        symbols: &Symbols,
        is_pencilled: bool,
    ) -> InputError {
        let found = match self.marks[cell] {
            Mark::UNREADABLE => "a word".into(),
            mark => quoted(&mark.to_string()),
        };
        let name = rules.cell_name(cell);
        let fault = match is_pencilled {
            true => InputError::new(format!("{name} is {found}, but other cells list candidates"))
                .with_fix(
                    "list the digits that each cell may hold, or leave one digit in each clue",
                ),
            false => {
                InputError::new(format!("{name} is {found}, not one of the symbols {symbols}"))
                    .with_fix("write an empty cell as `.`, or name the symbols with --symbols")
            }
        };
        fault.at_line(*self.lines.get(cell / self.size).unwrap_or(&self.lines[0]))
    }
}

//! Squares in their context: the headings above them, and what follows and belongs to them.
//!
//! A heading's rules hold until the next heading that names any. A map of regions belongs to the
//! puzzle before it, unless the file starts with one, and so does text at the end of the file.
//! Sukaku's n squares make one puzzle.

use std::collections::VecDeque;

use super::grid::Squares;
use super::options::Options;
use super::pieces::Pieces;
use super::regions::is_map;
use super::remark::Remark;
use super::square::Square;
use crate::sudoku::symbols::Mark;
use crate::text::Lines;
use crate::{InputError, Result};

pub(super) struct Sequence<'a> {
    squares: Squares<'a>,
    ahead: VecDeque<Headed>,
    /// What the last heading said.
    standing: Vec<Remark>,
    is_first: bool,
    /// Where the file has put its maps of regions so far.
    maps: Option<Side>,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Before,
    After,
}

/// A square, and the remarks in the titles and comments since the one before.
struct Headed {
    square: Result<Square>,
    heading: Vec<Remark>,
}

impl<'a> Sequence<'a> {
    pub(super) fn new(lines: Lines<'a>, options: &Options) -> Self {
        let squares = Squares::new(Pieces::new(lines), options);
        Self { squares, ahead: VecDeque::new(), standing: Vec::new(), is_first: true, maps: None }
    }

    pub(super) fn is_ready(&self) -> bool {
        !self.ahead.is_empty() || self.squares.pieces.is_ready()
    }

    pub(super) fn next(&mut self) -> Option<Result<Square>> {
        let Some(Headed { square, heading }) = self.ahead.pop_front().or_else(|| self.read())
        else {
            return self.stray_footer().map(Err);
        };
        let has_heading = !heading.is_empty();
        if heading.iter().any(Remark::is_lasting) {
            self.standing = heading.iter().filter(|r| r.states_rules()).cloned().collect();
            self.standing.dedup_by(|a, b| a.asks_the_same(b));
        }
        let mut square = match square.and_then(|square| self.joined(square)) {
            Ok(square) => square,
            Err(error) => return Some(Err(error)),
        };
        if has_heading || !self.standing.is_empty() {
            self.head(&mut square, heading);
        }
        // Looking ahead must not hold up a stream of one-line puzzles.
        let may_go_on = std::mem::take(&mut self.is_first)
            || square.lines.len() > 1
            || self.maps == Some(Side::After);
        if may_go_on && (!self.ahead.is_empty() || self.squares.pieces.has_more()) {
            self.append(&mut square);
        }
        Some(Ok(square))
    }

    fn read(&mut self) -> Option<Headed> {
        let square = self.squares.next()?;
        Some(Headed { square, heading: std::mem::take(&mut self.squares.heading) })
    }

    /// The square that is `distance` further on.
    fn peek(&mut self, distance: usize) -> Option<&Square> {
        while self.ahead.len() <= distance {
            let next = self.read()?;
            self.ahead.push_back(next);
        }
        self.ahead[distance].square.as_ref().ok()
    }

    fn head(&self, square: &mut Square, mut heading: Vec<Remark>) {
        if !heading.iter().any(Remark::is_lasting) {
            // Under a title of its own, a puzzle may or may not share the last one's rules.
            let standing = self.standing.iter().cloned();
            heading.extend(standing.map(|r| if square.title.is_some() { r.doubted() } else { r }));
        }
        square.aside.remarks.extend(heading);
    }

    /// Gives `square` the map of regions that follows it, or the text that ends the file.
    fn append(&mut self, square: &mut Square) {
        let size = square.size;
        let is_own_map = |next: &Square| next.size == size && is_map(&next.marks);
        if square.aside.regions.is_none()
            && self.peek(0).is_some_and(is_own_map)
            && let Some(Headed { square: Ok(map), heading }) = self.ahead.pop_front()
        {
            (square.aside.regions, self.maps) = (Some(map.marks), Some(Side::After));
            square.aside.remarks.extend(heading.into_iter().chain(map.aside.remarks));
            if self.squares.pieces.has_more() {
                self.peek(0);
            }
        }
        if self.ahead.is_empty() {
            square.aside.remarks.append(&mut self.squares.heading);
        }
    }

    /// The complaint about a rule that stands after puzzles which are already answered.
    fn stray_footer(&mut self) -> Option<crate::Error> {
        let line = self.squares.heading.drain(..).find(Remark::states_rules)?.line;
        let fault = InputError::new("this names a rule, but no puzzle follows it").at_line(line);
        Some(fault.with_fix("move it above the puzzles that it speaks of").into())
    }

    /// `first` itself, or the pencil marks of which it is the start.
    fn joined(&mut self, first: Square) -> Result<Square> {
        let size = first.size;
        let fault = |cause: &str, fix: &str| {
            Err(InputError::new(cause).at_line(first.lines[0]).with_fix(fix).into())
        };
        if is_map(&first.marks) {
            let is_puzzle = |next: &Square| next.size == size && !is_map(&next.marks);
            if (self.is_first || self.maps == Some(Side::Before))
                && self.peek(0).is_some_and(is_puzzle)
                && let Some(Headed { square: Ok(mut puzzle), heading }) = self.ahead.pop_front()
            {
                puzzle.aside.remarks.extend(heading);
                (puzzle.aside.regions, self.maps) = (Some(first.marks), Some(Side::Before));
                return Ok(puzzle);
            }
            self.squares.heading.push(Remark::unread(first.lines[0], "the map of regions"));
            return fault(
                "this is a map of regions, and it is unclear of which puzzle",
                "put it on the same line as its puzzle",
            );
        }
        let Some(mut marks) = Mark::of_places(&first.marks, size) else { return Ok(first) };
        for distance in 0..size - 1 {
            let next = self.peek(distance).filter(|next| next.size == size);
            match next.and_then(|next| Mark::of_places(&next.marks, size)) {
                Some(more) => marks.extend(more),
                // With no digit twice in a column, it can be a puzzle in its own right.
                None if distance == 0 || is_permutation(&marks[..size]) => return Ok(first),
                None => {
                    self.ahead.drain(..distance);
                    let cause = format!("these pencil marks end after {} cells", marks.len());
                    return fault(
                        &cause,
                        "give each cell a place for each digit, as in `1.3..6...`",
                    );
                }
            }
        }
        self.ahead.drain(..size - 1);
        Ok(Square { marks, lines: first.lines[..1].into(), ..first })
    }
}

fn is_permutation(marks: &[Mark]) -> bool {
    let sets = || marks.iter().filter_map(|mark| mark.candidates());
    sets().map(u32::count_ones).sum::<u32>() == sets().fold(0, |all, set| all | set).count_ones()
}

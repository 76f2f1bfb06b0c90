//! The clues that lie over the grid or beside it: cages, marks between cells, and outside numbers.

use super::sheet::{CELL, Sheet, toward};
use crate::sudoku::Rules;
use crate::sudoku::clue::{Clue, Rule};
use crate::svg::{Color, Font, Paint, Point};

/// Whether a clue has a mark of its own. One that has none is spelt out under the picture.
pub(super) fn is_drawable(rules: &Rules, Clue { rule, cells }: &Clue) -> bool {
    let touch = |a: usize, b: usize| {
        (a / rules.size).abs_diff(b / rules.size) <= 1
            && (a % rules.size).abs_diff(b % rules.size) <= 1
    };
    match rule {
        Rule::WhiteDot(_) | Rule::BlackDot(_) | Rule::X | Rule::V | Rule::LessThan => {
            touch(cells[0], cells[1])
        }
        Rule::Quadruple(_) => cells.iter().all(|&a| cells.iter().all(|&b| touch(a, b))),
        Rule::Equation(_) => false,
        _ => true,
    }
}

/// For a clue that is written outside the board: its number, and the step from there to its first
/// cell. A sum along a whole diagonal is a little killer.
pub(super) fn outside(rules: &Rules, Clue { rule, cells }: &Clue) -> Option<(i64, (isize, isize))> {
    let size = rules.size as isize;
    let place = |cell: usize| (cell as isize / size, cell as isize % size);
    let step =
        |pair: &[usize]| (place(pair[1]).0 - place(pair[0]).0, place(pair[1]).1 - place(pair[0]).1);
    let leaves = |cell: usize, (down, across): (isize, isize)| {
        !(0..size).contains(&(place(cell).0 + down))
            || !(0..size).contains(&(place(cell).1 + across))
    };
    match *rule {
        Rule::Sandwich(n) | Rule::XSum(n) | Rule::Skyscraper(n) => Some((n, step(cells))),
        Rule::LittleKiller { sum, step } => Some((sum, step)),
        Rule::Sum(sum) => {
            let (down, across) = step(cells.get(..2)?);
            let is_diagonal = (down.abs(), across.abs()) == (1, 1)
                && cells.windows(2).all(|pair| step(pair) == (down, across))
                && leaves(cells[0], (-down, -across))
                && leaves(cells[cells.len() - 1], (down, across));
            is_diagonal.then_some((sum, (down, across)))
        }
        _ => None,
    }
}

impl Sheet<'_> {
    /// The clue of this number, which keeps clear of the earlier ones.
    pub(super) fn mark_clue(&mut self, number: usize) {
        let (rules, earlier) = (self.rules, &self.rules.drawn[..number]);
        let clue @ Clue { rule, cells } = &rules.drawn[number];
        if let Some((value, step)) = outside(rules, clue) {
            let is_there = |other: &&Clue| {
                other.cells[0] == cells[0] && outside(rules, other).is_some_and(|(_, s)| s == step)
            };
            return self.outside_number(clue, value, step, earlier.iter().filter(is_there).count());
        }
        let overlaps = |other: &&Clue| {
            matches!(other.rule, Rule::Cage { .. }) && other.cells.iter().any(|c| cells.contains(c))
        };
        let depth = || earlier.iter().filter(overlaps).take(2).count();
        let (middle, small) = (self.middle(cells), Font::new(9.0).bold());
        match *rule {
            _ if !is_drawable(rules, clue) => {}
            Rule::Cage { sum, repeats: false } => self.cage(cells, sum, depth(), Color::INK),
            Rule::Cage { sum, .. } => self.cage(cells, sum, depth(), Color::nth(5)),
            Rule::Sum(sum) => self.cage(cells, Some(sum), depth(), Color::nth(5)),
            Rule::WhiteDot(by) => self.dot(middle, Color::WHITE, (by != 1).then_some(by)),
            Rule::BlackDot(by) => self.dot(middle, Color::INK, (by != 2).then_some(by)),
            Rule::X | Rule::V => {
                self.svg.circle(middle, 6.5, Paint::fill(Color::WHITE));
                self.svg.text(middle, &rule.kind().to_uppercase(), Font::new(13.0).bold());
            }
            Rule::LessThan => {
                self.svg.circle(middle, 6.5, Paint::fill(Color::WHITE));
                let tip = toward(middle, self.centre(cells[0]), 3.5);
                self.chevron(self.centre(cells[1]), tip, 6.5, Paint::stroke(Color::INK, 1.5));
            }
            Rule::Quadruple(ref digits) => {
                self.svg.circle(middle, 12.0, Paint::fill(Color::WHITE).outlined(Color::INK, 1.0));
                let rows = digits.chunks(digits.len().div_ceil(2).max(2));
                let top = middle.1 - 4.5 * (rows.len() - 1) as f64;
                for (at, row) in (0..).zip(rows) {
                    let row: Vec<String> = row.iter().map(i64::to_string).collect();
                    self.svg.text((middle.0, top + 9.0 * f64::from(at)), &row.join(" "), small);
                }
            }
            Rule::Minimum | Rule::Maximum => self.fortress(cells[0], rule),
            _ => {}
        }
    }

    fn dot(&mut self, at: Point, color: Color, number: Option<i64>) {
        let radius = if number.is_some() { 6.5 } else { 4.5 };
        self.svg.circle(at, radius, Paint::fill(color).outlined(Color::INK, 1.0));
        if let Some(number) = number {
            self.svg.text(at, &number.to_string(), Font::new(9.0).bold().colored(color.contrast()));
        }
    }

    /// A chevron on each side that faces an unmarked cell. It points at the lesser digit.
    fn fortress(&mut self, cell: usize, mark: &Rule) {
        let is_marked = |other| {
            self.rules.drawn.iter().any(|c| c.cells == [other] && c.rule.kind() == mark.kind())
        };
        let unmarked: Vec<usize> = self.rules.neighbours(cell).filter(|&c| !is_marked(c)).collect();
        for other in unmarked {
            let (centre, beyond) = (self.centre(cell), self.centre(other));
            let (from, reach) =
                if let Rule::Maximum = mark { (centre, 19.5) } else { (beyond, 15.0) };
            self.chevron(from, toward(centre, beyond, reach), 4.5, Paint::stroke(Color::INK, 1.2));
        }
    }

    /// A dashed outline just inside the cells, further in for each cage that is there already.
    fn cage(&mut self, cells: &[usize], sum: Option<i64>, depth: usize, color: Color) {
        let (size, inset) = (self.rules.size as isize, 0.08 + 0.06 * depth as f64);
        for &cell in cells {
            let has = |across: isize, down: isize| {
                let (row, column) = (cell as isize / size + down, cell as isize % size + across);
                (0..size).contains(&column)
                    && cells.iter().any(|&c| c as isize == row * size + column)
            };
            for (x, y) in
                [(0, -1), (1, 0), (0, 1), (-1, 0)].into_iter().filter(|&(x, y)| !has(x, y))
            {
                // A side stops short at an outer corner, and runs on at an inner one.
                let end = |u: isize, v: isize| {
                    let along = match (has(u, v), has(u + x, v + y)) {
                        (false, _) => 0.5 - inset,
                        (true, false) => 0.5,
                        (true, true) => 0.5 + inset,
                    };
                    let at = |out: isize, on: isize| {
                        0.5 + out as f64 * (0.5 - inset) + on as f64 * along
                    };
                    self.point(cell, at(x, u), at(y, v))
                };
                self.svg.line(end(y, x), end(-y, -x), Paint::stroke(color, 0.75).dashed());
            }
        }
        let (Some(sum), Some(&first)) = (sum, cells.iter().min()) else { return };
        let (text, font) = (sum.to_string(), Font::new(10.0).colored(color).left_aligned());
        let (x, y) = self.point(first, 0.04 + 0.3 * depth as f64, 0.04);
        self.svg.rectangle((x, y), (font.width_of(&text) + 1.0, 10.5), Paint::fill(Color::WHITE));
        self.svg.text((x + 0.5, y + 5.5), &text, font);
    }

    fn outside_number(&mut self, clue: &Clue, value: i64, step: (isize, isize), earlier: usize) {
        let back = 0.9 + 0.5 * earlier as f64;
        let at = self.point(clue.cells[0], 0.5 - back * step.1 as f64, 0.5 - back * step.0 as f64);
        let font = Font::new(15.0).bold();
        match clue.rule {
            Rule::Sandwich(_) => {}
            Rule::XSum(_) => self.svg.circle(at, 11.0, Paint::stroke(Color::GREY, 1.0)),
            Rule::Skyscraper(_) => {
                let frame = Paint::stroke(Color::GREY, 1.0);
                self.svg.rectangle((at.0 - 10.0, at.1 - 10.0), (20.0, 20.0), frame);
            }
            _ => {
                let (first, paint) = (self.centre(clue.cells[0]), Paint::stroke(Color::INK, 1.2));
                let (tail, tip) = (toward(at, first, 12.0), toward(at, first, 21.0));
                self.svg.line(tail, tip, paint);
                self.chevron(tail, tip, 3.5, paint);
            }
        }
        self.svg.text(at, &value.to_string(), font);
    }
}

/// The room that the outside clues need on each side of the board.
pub(super) fn border(rules: &Rules) -> f64 {
    let mut places: Vec<_> = rules
        .drawn
        .iter()
        .filter_map(|clue| Some((clue.cells[0], outside(rules, clue)?.1)))
        .collect();
    places.sort_unstable();
    let deepest = places.chunk_by(|a, b| a == b).map(<[_]>::len).max();
    deepest.map_or(0.0, |count| CELL * (0.1 + 0.5 * count as f64))
}

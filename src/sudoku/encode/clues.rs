//! The generators of each drawn clue.
//!
//! A sum is a sum, a rule on two cells is a table, and a rule that reads along a line is an
//! automaton. Every state is three numbers, so that the automata share their compiled code.

use std::mem::discriminant;

use super::generators::Encoder;
use crate::Result;
use crate::arrange::Arrange;
use crate::sudoku::Rules;
use crate::sudoku::clue::{Clue, Rule};

type State = (i64, i64, i64);

/// Up to this size, an automaton can afford to remember the set of digits that it has read, and
/// so knows that they differ. The row or the clue's own group says so anyway, but more weakly.
const REMEMBERS_DIGITS: usize = 9;

impl Encoder<'_> {
    pub(super) fn clue(&mut self, Clue { rule, cells }: &Clue, rules: &Rules) -> Result<()> {
        let (first, last) = (cells[0], cells[cells.len() - 1]);
        let inner = cells.get(1..cells.len() - 1).unwrap_or_default();
        match *rule {
            Rule::Marks(set) => self.digit(first, &|digit| set & 1 << (digit - 1) != 0),
            Rule::Odd => self.digit(first, &|digit| digit & 1 == 1),
            Rule::Even => self.digit(first, &|digit| digit & 1 == 0),
            Rule::Minimum | Rule::Maximum => self.extreme(first, rule, rules)?,
            Rule::WhiteDot(by) => self.pair(first, last, &|a, b| a + by == b || b + by == a)?,
            Rule::BlackDot(by) => self.pair(first, last, &|a, b| a * by == b || b * by == a)?,
            Rule::X => self.linear(&[(cells, 1)], 10),
            Rule::V => self.linear(&[(cells, 1)], 5),
            Rule::LessThan | Rule::Thermometer => self.steps(cells, &|a, b| a < b)?,
            Rule::Cage { sum, repeats } => {
                if !repeats {
                    self.all_differ(cells);
                }
                sum.into_iter().for_each(|sum| self.linear(&[(cells, 1)], sum));
            }
            Rule::Sum(sum) | Rule::LittleKiller { sum, .. } => self.linear(&[(cells, 1)], sum),
            Rule::ExtraRegion => self.all_differ(cells),
            Rule::Quadruple(ref digits) => self.quadruple(cells, digits)?,
            Rule::Clone => self.equal(cells.iter().zip(&cells[cells.len() / 2..]), cells),
            Rule::Indexer(house) => {
                cells.iter().try_for_each(|&cell| self.indexer(cell, &rules.house(cell, house)))?;
            }
            Rule::Sandwich(sum) => self.sandwich(cells, sum)?,
            Rule::XSum(sum) => self.x_sum(cells, sum)?,
            Rule::Skyscraper(seen) => self.skyscraper(cells, seen)?,
            Rule::Arrow { bulb, .. } => {
                let places = cells[..bulb].rchunks(1).zip((0..).map(|place| -10_i64.pow(place)));
                self.linear(&places.chain([(&cells[bulb..], 1)]).collect::<Vec<_>>(), 0);
            }
            Rule::Palindrome => self.equal(cells.iter().zip(cells.iter().rev()), cells),
            Rule::Renban => self.renban(cells)?,
            Rule::Nabner => self.nabner(cells)?,
            Rule::Whisper(least) => self.steps(cells, &|a, b| a + least <= b || b + least <= a)?,
            Rule::Between => self.by_ends(cells, 0, &|low, high, d| low < d && d < high)?,
            Rule::Lockout => {
                let gap = self.size as i64 / 2;
                self.by_ends(cells, gap, &|low, high, digit| !(low..=high).contains(&digit))?;
            }
            Rule::RegionSum => {
                let same_region = |a: &usize, b: &usize| rules.region_of[*a] == rules.region_of[*b];
                self.equal_sums(cells.chunk_by(same_region).map(<[_]>::to_vec).collect());
            }
            Rule::DoubleArrow => self.linear(&[(&[first, last], -1), (inner, 1)], 0),
            Rule::Zipper => {
                let ends = |at: usize| (at, cells.len() - 1 - at);
                let pair = |(a, b)| if a == b { vec![cells[a]] } else { vec![cells[a], cells[b]] };
                self.equal_sums((0..cells.len().div_ceil(2)).map(ends).map(pair).collect());
            }
            Rule::Entropic => {
                let (size, third) = (self.size as i64, (self.size as i64 + 1) / 3);
                self.cycle(cells, &|d| i64::from(d > third) + i64::from(d + third > size))?;
            }
            Rule::Modular => self.cycle(cells, &|digit| digit % 3)?,
            Rule::Equation(ref equation) => self.equation(equation)?,
        }
        Ok(())
    }

    fn steps(&mut self, path: &[usize], allows: &dyn Fn(i64, i64) -> bool) -> Result<()> {
        path.windows(2).try_for_each(|step| self.pair(step[0], step[1], allows))
    }

    /// The first pairs, one for every two of `cells`, hold equal digits.
    fn equal<'c>(&mut self, pairs: impl Iterator<Item = (&'c usize, &'c usize)>, cells: &[usize]) {
        let pairs = pairs.take(cells.len() / 2).filter(|(a, b)| a != b);
        pairs.for_each(|(&a, &b)| self.linear(&[(&[a], 1), (&[b], -1)], 0));
    }

    /// Each part is compared with the shortest, whose sum is known soonest.
    fn equal_sums(&mut self, mut parts: Vec<Vec<usize>>) {
        parts.arrange_by_key(Vec::len);
        parts[1..].iter().for_each(|part| self.linear(&[(&parts[0], -1), (part, 1)], 0));
    }

    fn extreme(&mut self, cell: usize, mark: &Rule, rules: &Rules) -> Result<()> {
        let alike =
            rules.drawn.iter().filter(|clue| discriminant(&clue.rule) == discriminant(mark));
        let marked: Vec<usize> = alike.map(|clue| clue.cells[0]).collect();
        rules.neighbours(cell).filter(|other| !marked.contains(other)).try_for_each(|other| {
            let (low, high) = if let Rule::Minimum = mark { (cell, other) } else { (other, cell) };
            self.pair(low, high, &|a, b| a < b)
        })
    }

    /// A house holds each digit once, so the rule runs both ways.
    fn indexer(&mut self, cell: usize, house: &[usize]) -> Result<()> {
        let place = 1 + house.partition_point(|&other| other < cell) as i64;
        let mut others = (1..).zip(house).filter(|&(_, &other)| other != cell);
        others
            .try_for_each(|(at, &other)| self.pair(cell, other, &|a, b| (a == at) == (b == place)))
    }

    fn nabner(&mut self, cells: &[usize]) -> Result<()> {
        self.all_differ(cells);
        // More cells than digits already put 1 in the ideal.
        let cells = &cells[..cells.len().min(self.size)];
        let mut pairs = (0..cells.len()).flat_map(|b| (0..b).map(move |a| (cells[a], cells[b])));
        pairs.try_for_each(|(a, b)| self.pair(a, b, &|x, y| x + 1 < y || y + 1 < x))
    }

    /// The state has a bit for each listed digit that is still missing.
    fn quadruple(&mut self, cells: &[usize], digits: &[i64]) -> Result<()> {
        let step = |_, &(missing, ..): &State, digit| {
            let found = (0..digits.len()).find(|&at| missing >> at & 1 == 1 && digits[at] == digit);
            Some((found.map_or(missing, |at| missing ^ 1 << at), 0, 0))
        };
        self.automaton(cells, ((1 << digits.len()) - 1, 0, 0), &step, &|state| state.0 == 0)
    }

    /// `used` with `digit` added, on a board small enough; `None` if it is there already.
    fn remember(size: usize, used: i64, digit: i64) -> Option<i64> {
        (used >> digit & 1 == 0).then(|| used | i64::from(size <= REMEMBERS_DIGITS) << digit)
    }

    /// The state is the sum of the crusts met, what the filling still lacks, and its digits.
    fn sandwich(&mut self, cells: &[usize], sum: i64) -> Result<()> {
        let (size, top) = (self.size, self.size as i64);
        let step = |_, &(crusts, lacking, used): &State, digit| match digit == 1 || digit == top {
            true if crusts == 0 => Some((digit, lacking, 0)),
            true => (crusts + digit == top + 1 && lacking == 0).then_some((top + 1, 0, 0)),
            false if crusts == 0 || crusts > top => Some((crusts, lacking, 0)),
            false if digit > lacking => None,
            false => Some((crusts, lacking - digit, Self::remember(size, used, digit)?)),
        };
        self.automaton(cells, (0, sum, 0), &step, &|state| state.0 > top)
    }

    /// The state is the number of cells still to add, what they lack, and the digits so far.
    fn x_sum(&mut self, cells: &[usize], sum: i64) -> Result<()> {
        let size = self.size;
        let step = |place, &(left, lacking, used): &State, digit| match if place == 0 {
            digit
        } else {
            left
        } {
            0 => Some((0, 0, 0)),
            1 => (lacking == digit && used >> digit & 1 == 0).then_some((0, 0, 0)),
            _ if digit >= lacking => None,
            left => Some((left - 1, lacking - digit, Self::remember(size, used, digit)?)),
        };
        self.automaton(cells, (0, sum, 0), &step, &|state| state.0 == 0)
    }

    /// The state is the tallest so far, and how many are seen. The first p digits of a row differ,
    /// so the tallest of them is at least p.
    fn skyscraper(&mut self, cells: &[usize], seen: i64) -> Result<()> {
        let step = |place, &(tallest, count, _): &State, digit: i64| {
            let next = (tallest.max(digit), count + i64::from(digit > tallest), 0);
            (digit != tallest && next.0 > place as i64 && next.1 <= seen).then_some(next)
        };
        self.automaton(cells, (0, 0, 0), &step, &|state| state.1 == seen)
    }

    /// The state is the least and the greatest digit so far, and all of them.
    fn renban(&mut self, cells: &[usize]) -> Result<()> {
        let size = self.size;
        self.all_differ(cells);
        let step = |_, &(low, high, used): &State, digit| {
            let next = (low.min(digit), high.max(digit), Self::remember(size, used, digit)?);
            (next.1 - next.0 < cells.len() as i64).then_some(next)
        };
        self.automaton(cells, (i64::MAX, 0, 0), &step, &|_| true)
    }

    /// The ends differ by at least `gap`, and `allows(low end, high end, digit)` for each inner cell.
    fn by_ends(
        &mut self,
        line: &[usize],
        gap: i64,
        allows: &dyn Fn(i64, i64, i64) -> bool,
    ) -> Result<()> {
        let mut ends_first = line.to_vec();
        ends_first.rotate_right(1);
        let step = |place, &(low, high, _): &State, digit: i64| match place {
            0 => Some((digit, digit, 0)),
            1 => ((digit - low).abs() >= gap).then_some((low.min(digit), low.max(digit), 0)),
            _ => allows(low, high, digit).then_some((low, high, 0)),
        };
        self.automaton(&ends_first, (0, 0, 0), &step, &|_| true)
    }

    /// Any three cells in a row are of different classes. The state is the last two classes.
    fn cycle(&mut self, line: &[usize], class_of: &dyn Fn(i64) -> i64) -> Result<()> {
        let step = |_, &(before, last, _): &State, digit| {
            Some((last, class_of(digit), 0)).filter(|next| next.1 != before && next.1 != last)
        };
        self.automaton(line, (-1, -1, 0), &step, &|_| true)
    }
}

//! Whether a filled grid obeys the rules as they are stated. This shares no logic with `encode`,
//! so a fault in either withholds the answer.

use super::clue::{Clue, House, Rule};
use super::{Puzzle, Rules, Variant};
use crate::groebner::split::Root;
use crate::{Error, Result};

impl Puzzle {
    pub(crate) fn check(&self, values: &[Root]) -> Result<()> {
        let holds = values.len() == self.size().pow(2)
            && self.clues.iter().all(|&(cell, value)| values[cell as usize] == value)
            && self.rules.allow(values);
        if holds { Ok(()) } else { Err(Error::Internal("a solution breaks the rules".into())) }
    }
}

impl Rules {
    pub(super) fn allow(&self, values: &[Root]) -> bool {
        let symbols_in = |cells: &[usize]| {
            cells.iter().fold(0_u32, |seen, &cell| seen | 1 << (values[cell] % 32))
        };
        let grid = Grid { rules: self, values };
        values.iter().fold(0, |bits, value| bits | value) < 32
            && self.units.iter().all(|unit| symbols_in(&unit.cells) == (1 << self.size) - 1)
            && self.moves.iter().all(|&(a, b)| values[a] != values[b])
            && self.variants.iter().all(|&variant| grid.has_no_unmarked_pair(variant))
            && self.drawn.iter().all(|clue| grid.obeys(clue))
    }
}

struct Grid<'a> {
    rules: &'a Rules,
    values: &'a [Root],
}

impl Grid<'_> {
    fn digit(&self, cell: usize) -> i64 {
        i64::from(self.values[cell]) + 1
    }

    /// The negative constraints: what neighbours may not be unless a mark joins them.
    fn has_no_unmarked_pair(&self, variant: Variant) -> bool {
        use Variant::{AllBlackDots, AllDots, AllXv, NonConsecutive};
        if !matches!(variant, NonConsecutive | AllBlackDots | AllDots | AllXv) {
            return true;
        }
        let drawn = &self.rules.drawn;
        let is_allowed = |a: usize, b: usize| {
            let (x, y) = (self.digit(a), self.digit(b));
            let mut marks =
                drawn.iter().filter(|clue| clue.cells == [a, b] || clue.cells == [b, a]);
            if variant == AllXv {
                return !matches!(x + y, 5 | 10)
                    || marks.any(|m| matches!(m.rule, Rule::X | Rule::V));
            }
            let is_shown = |clue: &Clue| matches!(clue.rule, Rule::BlackDot(r) if x == r * y);
            let needs_dot = (variant != AllBlackDots && x == y + 1)
                || (variant != NonConsecutive && (x == 2 * y || drawn.iter().any(is_shown)));
            !needs_dot || marks.any(|m| matches!(m.rule, Rule::WhiteDot(_) | Rule::BlackDot(_)))
        };
        (0..self.values.len()).all(|a| self.rules.neighbours(a).all(|b| is_allowed(a, b)))
    }

    fn obeys(&self, Clue { rule, cells }: &Clue) -> bool {
        let digits: Vec<i64> = cells.iter().map(|&cell| self.digit(cell)).collect();
        let (n, length) = (self.rules.size as i64, digits.len());
        let (first, last) = (digits[0], digits[length - 1]);
        let (low, high) = (first.min(last), first.max(last));
        let inner = digits.get(1..length - 1).unwrap_or_default();
        let each_two = |reach: usize, holds: &dyn Fn(i64, i64) -> bool| {
            (0..length).all(|i| digits[i + 1..].iter().take(reach).all(|&d| holds(digits[i], d)))
        };
        let differ = || each_two(length, &|a, b| a != b);
        match rule {
            Rule::Marks(set) => set >> (first - 1) & 1 == 1,
            Rule::Odd => first % 2 == 1,
            Rule::Even => first % 2 == 0,
            Rule::Minimum => self.unmarked_neighbours(cells[0], rule).all(|other| first < other),
            Rule::Maximum => self.unmarked_neighbours(cells[0], rule).all(|other| first > other),
            Rule::WhiteDot(difference) => high - low == *difference,
            Rule::BlackDot(ratio) => high == ratio * low,
            Rule::X => first + last == 10,
            Rule::V => first + last == 5,
            Rule::LessThan | Rule::Thermometer => each_two(1, &|a, b| a < b),
            Rule::Cage { sum, repeats } => {
                sum.is_none_or(|sum| sum == total(&digits)) && (*repeats || differ())
            }
            Rule::Sum(sum) | Rule::LittleKiller { sum, .. } => *sum == total(&digits),
            Rule::ExtraRegion => differ(),
            Rule::Quadruple(listed) => {
                let count = |list: &[i64], digit| list.iter().filter(|&&d| d == digit).count();
                listed.iter().all(|&digit| count(&digits, digit) >= count(listed, digit))
            }
            Rule::Clone => digits[..length / 2] == digits[length / 2..],
            Rule::Indexer(house) => cells.iter().all(|&cell| self.indexes(cell, *house)),
            Rule::Sandwich(sum) => {
                let filling = digits.split(|&digit| digit == 1 || digit == n).nth(1);
                filling.map(total) == Some(*sum)
            }
            Rule::XSum(sum) => digits.get(..first as usize).map(total) == Some(*sum),
            Rule::Skyscraper(seen) => {
                let is_seen = |&at: &usize| digits[..at].iter().all(|&d| d < digits[at]);
                (0..length).filter(is_seen).count() as i64 == *seen
            }
            Rule::Arrow { bulb, .. } => {
                let (number, shaft) = digits.split_at(*bulb);
                number.iter().fold(0, |number, digit| 10 * number + digit) == total(shaft)
            }
            Rule::Palindrome => digits.iter().eq(digits.iter().rev()),
            Rule::Renban => each_two(length, &|a, b| (1..length as i64).contains(&(a - b).abs())),
            Rule::Nabner => each_two(length, &|a, b| (a - b).abs() > 1),
            Rule::Whisper(step) => each_two(1, &|a, b| (a - b).abs() >= *step),
            Rule::Between => inner.iter().all(|&digit| low < digit && digit < high),
            Rule::Lockout => high - low >= n / 2 && inner.iter().all(|&d| d < low || high < d),
            Rule::RegionSum => {
                let region_of = &self.rules.region_of;
                let stretches = cells.chunk_by(|&a, &b| region_of[a] == region_of[b]);
                are_equal(stretches.map(|cells| cells.iter().map(|&c| self.digit(c)).sum()))
            }
            Rule::DoubleArrow => first + last == total(inner),
            Rule::Zipper => {
                let pairs = (0..length / 2).map(|at| digits[at] + digits[length - 1 - at]);
                are_equal(pairs.chain((length % 2 == 1).then(|| digits[length / 2])))
            }
            Rule::Entropic => {
                let third = (n as f64 / 3.0).round() as i64;
                let class = |digit: i64| (digit <= third, digit > n - third);
                each_two(2, &|a, b| class(a) != class(b))
            }
            Rule::Modular => each_two(2, &|a, b| a % 3 != b % 3),
            Rule::Equation(equation) => equation.holds(|cell| self.digit(cell)),
        }
    }

    /// The digits beside `cell` that do not have the mark `rule`.
    fn unmarked_neighbours(&self, cell: usize, rule: &Rule) -> impl Iterator<Item = i64> {
        let is_marked = move |other: usize| {
            let mut clues = self.rules.drawn.iter();
            clues.any(|clue| clue.cells == [other] && clue.rule.kind() == rule.kind())
        };
        self.rules.neighbours(cell).filter(move |&other| !is_marked(other)).map(|c| self.digit(c))
    }

    fn indexes(&self, cell: usize, house: House) -> bool {
        let cells = self.rules.house(cell, house);
        let target = cells.get(usize::from(self.values[cell]));
        target.and_then(|&target| cells.get(usize::from(self.values[target]))) == Some(&cell)
    }
}

fn total(digits: &[i64]) -> i64 {
    digits.iter().sum()
}

fn are_equal(mut numbers: impl Iterator<Item = i64>) -> bool {
    let first = numbers.next();
    numbers.all(|number| Some(number) == first)
}

//! What is written in the cells, and which value each symbol stands for.

use std::fmt::{self, Write};
use std::str::FromStr;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::InputError;
use crate::groebner::split::Root;

const DIGITS_THEN_LETTERS: &str = "123456789ABCDEFGHIJKLMNOP";
const FROM_ZERO: &str = "0123456789ABCDEFGHIJKLMNO";
const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXY";

/// What a file has in one cell.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Mark {
    Glyph(char),
    /// From 10 to 99.
    Number(u8),
    /// Pencil marks: bit i stands for the digit i + 1. Never exactly one.
    Candidates(u32),
}

impl Mark {
    pub(super) const EMPTY: Self = Self::Glyph(' ');
    /// A word that is no cell. It keeps its place, so that it can be reported by the cell's name.
    pub(super) const UNREADABLE: Self = Self::Glyph(char::REPLACEMENT_CHARACTER);

    pub(super) fn glyph(c: char) -> Self {
        Self::Glyph(match c {
            '０'..='９' => char::from(b'0' + (c as u32 - '０' as u32) as u8),
            _ => c,
        })
    }

    /// The cell that may hold the digits in `set`, none of which is above 9.
    pub(super) fn of_candidates(set: u32) -> Self {
        match set.is_power_of_two() {
            true => Self::Glyph(char::from(b'1' + set.trailing_zeros() as u8)),
            false => Self::Candidates(set),
        }
    }

    /// The digits that a digit or pencil marks allow.
    pub(super) fn candidates(self) -> Option<u32> {
        match self {
            Self::Glyph(c @ '1'..='9') => Some(1 << (c as u8 - b'1')),
            Self::Candidates(set) => Some(set),
            _ => None,
        }
    }

    /// Pencil marks as Sukaku writes them: `size` places for each cell, with the digit d in place
    /// d or a blank. `None` if a digit is out of place, or a cell has none.
    pub(super) fn of_places(places: &[Self], size: usize) -> Option<Vec<Self>> {
        let cell = |places: &[Self]| {
            let set = (0..).zip(places).try_fold(0, |set, (at, mark)| match mark.candidates() {
                Some(digit) => (digit == 1 << at).then_some(set | digit),
                None => mark.may_be_blank().then_some(set),
            })?;
            (set != 0).then(|| Self::of_candidates(set))
        };
        // Most puzzles fail at the first cell, before anything is allocated.
        cell(places.get(..size)?)?;
        places.chunks(size).map(cell).collect()
    }

    /// A field or a word that stands for one cell.
    pub(super) fn of_word(word: &str) -> Option<Self> {
        let word = word.strip_suffix(".0").filter(|whole| !whole.is_empty()).unwrap_or(word);
        let mut chars = word.chars();
        match (chars.next(), chars.next(), chars.next()) {
            (None, ..) => Some(Self::EMPTY),
            (Some(c), None, _) | (Some('0'), Some(c @ '0'..='9'), None) => Some(Self::glyph(c)),
            (Some('1'..='9'), Some('0'..='9'), None) => word.parse().ok().map(Self::Number),
            (Some('-'), Some('1'), None) => Some(Self::Glyph('.')),
            (Some(c @ ('.' | '_' | '-')), Some(d), None) if c == d => Some(Self::Glyph(c)),
            // A spreadsheet's `2.00`, `2.0E+00` or `2e+0`.
            (Some('0'..='9'), ..) if word.ends_with(".00") || word.contains('+') => {
                let number = word.parse::<f64>().ok().filter(|n| n.fract() == 0.0 && *n < 100.0)?;
                Self::of_word(&number.to_string())
            }
            _ => {
                let is_word = |blank: &&str| word.eq_ignore_ascii_case(blank);
                ["null", "none", "nil", "nan", "na"].iter().any(is_word).then_some(Self::EMPTY)
            }
        }
    }

    /// A mark that is never a symbol, unless the user says so.
    pub(super) fn is_filler(self) -> bool {
        matches!(
            self,
            Self::Glyph(
                '.' | ' ' | '_' | '-' | '*' | '?' | '．' | '·' | '•' | '∙' | '⋅' | '□' | '–'
            )
        )
    }

    /// A mark for an empty cell wherever it is not one of the symbols.
    pub(super) fn may_be_blank(self) -> bool {
        self.is_filler() || matches!(self, Self::Glyph('0' | 'x' | 'X'))
    }

    pub(super) fn is_letter(self) -> bool {
        matches!(self, Self::Glyph(c) if c.is_alphabetic()) && !self.may_be_blank()
    }

    /// The value of a number, or the place of a letter in the alphabet from 1.
    pub(super) fn rank(self) -> Option<usize> {
        match self {
            Self::Number(number) => Some(number.into()),
            Self::Candidates(_) => None,
            Self::Glyph(c) => c.to_digit(36).map(|n| (if n < 10 { n } else { n - 9 }) as usize),
        }
    }
}

impl fmt::Display for Mark {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Glyph(c) => out.write_char(c),
            Self::Number(number) => write!(out, "{number}"),
            Self::Candidates(set) => {
                (1..=9).filter(|d| set >> (d - 1) & 1 == 1).try_for_each(|d| write!(out, "{d}"))
            }
        }
    }
}

/// A puzzle's symbols, in the order of their values.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Symbols(Arc<[Mark]>);

impl Symbols {
    /// The numbers from 1.
    pub(super) fn numbers(size: usize) -> Self {
        let mark = |n| if n < 10 { Mark::Glyph(char::from(b'0' + n)) } else { Mark::Number(n) };
        Self((1..=size as u8).map(mark).collect())
    }

    /// The usual alphabet that has all these marks, or else the one that has most of them.
    pub(super) fn infer(marks: &[Mark], size: usize) -> Self {
        let has_numbers = marks.iter().any(|mark| matches!(mark, Mark::Number(_)));
        let is_lower = marks.iter().any(|m| m.is_letter() && matches!(m, Mark::Glyph('a'..='z')));
        let zeros = marks.iter().filter(|&&mark| mark == Mark::Glyph('0')).count();
        // Beside another kind of blank, or in a full grid, a few zeros are clues.
        let is_full = || marks.iter().filter(|mark| mark.may_be_blank()).count() == size;
        let has_zero_clues =
            (1..=size).contains(&zeros) && (marks.iter().any(|m| m.is_filler()) || is_full());
        let alphabet = |text: &str| {
            let cased = |c: char| if is_lower { c.to_ascii_lowercase() } else { c };
            Self(text.chars().take(size).map(cased).map(Mark::Glyph).collect())
        };
        let mut own: Vec<Mark> = marks.iter().copied().filter(|m| !m.may_be_blank()).collect();
        own.sort_unstable();
        own.dedup();
        let candidates = [
            has_zero_clues.then(|| alphabet(FROM_ZERO)),
            Some(Self::numbers(size)),
            (!has_numbers).then(|| alphabet(DIGITS_THEN_LETTERS)),
            (!has_numbers).then(|| alphabet(FROM_ZERO)).filter(|_| zeros == 0 && size > 9),
            Some(alphabet(LETTERS)),
            (own.len() == size && own.iter().all(|mark| mark.is_letter()))
                .then(|| Self(own.into())),
        ];
        let strays = |symbols: &Self| {
            marks.iter().filter(|&&m| !m.may_be_blank() && symbols.value(m).is_none()).count()
        };
        candidates.into_iter().flatten().min_by_key(strays).unwrap_or_else(|| Self::numbers(size))
    }

    /// Requires that these can stand for the digits 1 to `size` in arithmetic.
    pub(super) fn require_digits(&self, size: usize) -> Result<(), InputError> {
        let is_misleading = |(mark, digit): (&Mark, usize)| {
            !matches!(mark, Mark::Glyph(c) if !c.is_ascii_digit()) && mark.rank() != Some(digit)
        };
        if self.len() == size && !self.0.iter().zip(1..).any(is_misleading) {
            return Ok(());
        }
        Err(InputError::new(format!(
            "the rules count from 1 to {size}, but the symbols are {self}"
        ))
        .with_fix("use the digits from 1"))
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// The value of a mark. Where a letter is not a symbol, its other case stands for it.
    pub(super) fn value(&self, mark: Mark) -> Option<Root> {
        let is_other_case = |symbol: &Mark| match (symbol, mark) {
            (Mark::Glyph(a), Mark::Glyph(b)) => a.eq_ignore_ascii_case(&b),
            _ => false,
        };
        let exact = self.0.iter().position(|&symbol| symbol == mark);
        exact.or_else(|| self.0.iter().position(is_other_case)).map(|value| value as Root)
    }

    pub(crate) fn name(&self, value: Root) -> String {
        self.0[usize::from(value)].to_string()
    }

    /// The symbols of `values` in a row, with spaces between if any symbol is longer than one.
    pub(crate) fn spell(&self, values: &[Root]) -> String {
        let byte = |mark: &Mark| match *mark {
            Mark::Glyph(c) if c.is_ascii() => Some(c as u8),
            _ => None,
        };
        if let Some(bytes) = self.0.iter().map(byte).collect::<Option<SmallVec<[u8; 32]>>>() {
            let text = values.iter().map(|&value| bytes[usize::from(value)]).collect();
            return String::from_utf8(text).expect("the symbols are ASCII");
        }
        let is_spaced = self.0.iter().any(|mark| matches!(mark, Mark::Number(_)));
        let names: Vec<String> = values.iter().map(|&value| self.name(value)).collect();
        names.join(if is_spaced { " " } else { "" })
    }
}

impl FromStr for Symbols {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let words = text.split([',', ' ']).filter(|word| !word.is_empty());
        let marks: Option<Vec<Mark>> = match text.contains([',', ' ']) {
            true => words.map(Mark::of_word).collect(),
            false => Some(text.chars().map(Mark::glyph).collect()),
        };
        let is_visible =
            |mark: &Mark| !matches!(mark, Mark::Glyph(c) if *c == ' ' || c.is_control());
        let marks = marks.filter(|marks| marks.iter().all(is_visible));
        let marks = marks.ok_or("a symbol must be one character, or a number below 100")?;
        if marks.len() > *super::rules::SIZES.end() {
            return Err("the symbols are past the limit of 25");
        }
        match marks.iter().enumerate().any(|(at, mark)| marks[..at].contains(mark)) {
            true => Err("a symbol is listed twice"),
            false => Ok(Self(marks.into())),
        }
    }
}

impl fmt::Display for Symbols {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.spell(&(0..self.len() as Root).collect::<Vec<_>>()))
    }
}

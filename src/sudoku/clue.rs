//! The clues that setters draw. Every reader lowers its file to these; `encode`, `check` and `draw`
//! each take them from here. A cell's digit is its value plus one.

use std::sync::Arc;

use super::equation::Equation;

/// A rule on some cells, of which there is at least one.
#[derive(Debug, Clone)]
pub(crate) struct Clue {
    pub(crate) rule: Rule,
    pub(crate) cells: Vec<usize>,
}

/// What holds among a clue's cells. Only the rules of sums and of lines allow a cell twice.
#[derive(Debug, Clone)]
pub(crate) enum Rule {
    /// The cell's value is among these bits.
    Marks(u32),
    Odd,
    Even,
    /// Less than each neighbour that has no such mark.
    Minimum,
    /// Greater than each neighbour that has no such mark.
    Maximum,

    /// Two cells with this difference.
    WhiteDot(i64),
    /// Two cells in this ratio.
    BlackDot(i64),
    X,
    V,
    /// The first cell is less than the second.
    LessThan,

    Cage {
        sum: Option<i64>,
        repeats: bool,
    },
    /// A sum with repeats allowed.
    Sum(i64),
    /// The same, written outside the board: the cells run from it by steps of (rows, columns).
    LittleKiller {
        sum: i64,
        step: (isize, isize),
    },
    ExtraRegion,
    /// Each digit occurs at least as often as it is listed.
    Quadruple(Vec<i64>),
    /// The second half of the cells repeats the first.
    Clone,
    /// For each cell, d at place k of its house puts k at place d.
    Indexer(House),

    // The cells of an outside clue are its row or column, from the nearest.
    /// The sum between 1 and the greatest digit.
    Sandwich(i64),
    /// The sum of the first d digits, where d is the first.
    XSum(i64),
    /// How many digits exceed all before them.
    Skyscraper(i64),

    Thermometer,
    /// The first `bulb` cells are a decimal number, and the rest sum to it. The shaft is drawn
    /// from the cell `from`.
    Arrow {
        bulb: usize,
        from: usize,
    },
    Palindrome,
    Renban,
    Nabner,
    /// Each step changes the digit by at least this much.
    Whisper(i64),
    Between,
    Lockout,
    RegionSum,
    DoubleArrow,
    Zipper,
    Entropic,
    Modular,

    Equation(Arc<Equation>),
}

/// A kind of set of cells that the board is cut into.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum House {
    Row,
    Column,
    Region,
}

impl Clue {
    /// Drops the later visits to a cell, if the rule speaks of a set: a line may close in a loop.
    pub(super) fn new(rule: Rule, mut cells: Vec<usize>) -> Self {
        use Rule::{Cage, ExtraRegion, Nabner, Quadruple, Renban};
        if matches!(rule, Cage { .. } | ExtraRegion | Quadruple(_) | Renban | Nabner) {
            let mut seen = rustc_hash::FxHashSet::default();
            cells.retain(|&cell| seen.insert(cell));
        }
        Self { rule, cells }
    }
}

impl Rule {
    /// The whisper whose steps are at least half the size of the board: 5 for 9x9.
    pub(super) fn german_whisper(size: usize) -> Self {
        Self::Whisper(size.div_ceil(2) as i64)
    }

    /// What setters call it.
    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Self::Marks(_) => "marks",
            Self::Odd => "odd",
            Self::Even => "even",
            Self::Minimum => "minimum",
            Self::Maximum => "maximum",
            Self::WhiteDot(_) => "white dot",
            Self::BlackDot(_) => "black dot",
            Self::X => "x",
            Self::V => "v",
            Self::LessThan => "less than",
            Self::Cage { .. } => "cage",
            Self::Sum(_) => "sum",
            Self::LittleKiller { .. } => "little killer",
            Self::ExtraRegion => "extra region",
            Self::Quadruple(_) => "quadruple",
            Self::Clone => "clone",
            Self::Indexer(_) => "indexer",
            Self::Sandwich(_) => "sandwich",
            Self::XSum(_) => "x-sum",
            Self::Skyscraper(_) => "skyscraper",
            Self::Thermometer => "thermometer",
            Self::Arrow { .. } => "arrow",
            Self::Palindrome => "palindrome",
            Self::Renban => "renban",
            Self::Nabner => "nabner",
            Self::Whisper(_) => "whisper",
            Self::Between => "between",
            Self::Lockout => "lockout",
            Self::RegionSum => "region sum",
            Self::DoubleArrow => "double arrow",
            Self::Zipper => "zipper",
            Self::Entropic => "entropic",
            Self::Modular => "modular",
            Self::Equation(_) => "equation",
        }
    }
}

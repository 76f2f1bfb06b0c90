//! The rules of a whole board that a user can name.

use std::fmt;

use crate::named::{Choice, Named, parse_by_name};

/// A change to the rules.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Variant {
    /// Each of the two long diagonals holds every symbol
    Diagonal,
    /// Each window, a box set one cell in from the others, holds every symbol
    Windoku,
    /// Cells a knight's move apart differ
    AntiKnight,
    /// Cells that touch at a corner differ
    AntiKing,
    /// There are no boxes
    Latin,
    /// Cells at the same place in their boxes differ
    Disjoint,
    /// Neighbours do not differ by 1, unless a dot joins them
    NonConsecutive,
    /// Neighbours with no dot neither differ by 1 nor are in the ratio 2
    AllDots,
    /// Neighbours with no dot are not in the ratio 2
    AllBlackDots,
    /// Neighbours with no X or V sum to neither 10 nor 5
    AllXv,
    /// The diagonal from bottom left to top right holds every symbol
    RisingDiagonal,
    /// The diagonal from top left to bottom right holds every symbol
    FallingDiagonal,
}

impl Named for Variant {
    const NOUN: &str = "variant";
    const CHOICES: &[Choice<Self>] = &[
        (Self::Diagonal, &["diagonal", "x", "diagonals"], "Each long diagonal holds every symbol"),
        (Self::Windoku, &["windoku", "hyper"], "Each window between the boxes holds every symbol"),
        (
            Self::AntiKnight,
            &["anti-knight", "antiknight", "anti_knight"],
            "Cells a knight's move apart differ",
        ),
        (
            Self::AntiKing,
            &["anti-king", "antiking", "anti_king"],
            "Cells that touch at a corner differ",
        ),
        (Self::Latin, &["latin"], "There are no boxes"),
        (Self::Disjoint, &["disjoint"], "Cells at the same place in their boxes differ"),
        (
            Self::NonConsecutive,
            &["non-consecutive", "nonconsecutive"],
            "Neighbours with no dot do not differ by 1",
        ),
        (Self::AllDots, &["all-dots"], "Every white and black dot is given"),
        (Self::AllBlackDots, &["all-black-dots"], "Every black dot is given"),
        (Self::AllXv, &["all-xv"], "Every X and V is given"),
        (Self::RisingDiagonal, &["rising-diagonal"], "The diagonal / holds every symbol"),
        (Self::FallingDiagonal, &["falling-diagonal"], "The diagonal \\ holds every symbol"),
    ];
}

parse_by_name!(Variant);

impl fmt::Display for Variant {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

//! The clues of a puzzle other than its given digits.

/// A rule on some cells.
#[derive(Debug, Clone)]
pub(crate) struct Clue {
    pub(crate) rule: Rule,
    pub(crate) cells: Vec<usize>,
}

#[derive(Debug, Clone)]
pub(crate) enum Rule {
    /// The cell's value is among these bits.
    Marks(u32),
}

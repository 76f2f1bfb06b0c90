//! Maps of irregular regions: a grid of labels, in which the cells with one label take the place
//! of a box.

use indexmap::IndexMap;

use super::row::size_of_grid;
use crate::sudoku::symbols::Mark;

/// The cells under each label, in the order of their first cells.
pub(super) fn by_label(labels: &[Mark]) -> IndexMap<Mark, Vec<usize>> {
    let mut regions: IndexMap<Mark, Vec<usize>> = IndexMap::new();
    for (cell, &label) in labels.iter().enumerate() {
        regions.entry(label).or_default().push(cell);
    }
    regions
}

/// Whether these marks are a map even though nothing says so: n labels with n cells each, most
/// of which touch their like. A puzzle has blanks, and in a solution like never touches like.
pub(super) fn is_map(marks: &[Mark]) -> bool {
    let Some(size) = size_of_grid(marks.len()) else { return false };
    let touching = || {
        let has_like_on_left = |cell: &usize| marks[*cell] == marks[cell - 1];
        (1..marks.len()).filter(has_like_on_left).count()
    };
    !marks.iter().any(|mark| mark.is_filler() || matches!(mark, Mark::Candidates(_)))
        && 4 * touching() >= marks.len()
        && marks.iter().filter(|&&mark| mark == Mark::Glyph('0')).count() <= size
        && by_label(marks).values().all(|cells| cells.len() == size)
}

//! Formats of lines of words, each with a fixed layout.
//!
//! Some bear no mark, but they state counts or declare their vertices. A file that satisfies all
//! of that is in the format, since a list of edges would hardly do so by chance.

pub(super) mod leda;
pub(super) mod lgl;
pub(super) mod market;
pub(super) mod metis;
pub(super) mod multiline;
pub(super) mod pajek;
mod scanner;
pub(super) mod tgf;
pub(super) mod ucinet;
pub(super) mod weights;

use super::{Entry, Format, Options, if_fits};
use crate::{Budget, InputError, Result};

/// The graph of a file that satisfies one of the formats without a mark.
pub(super) fn unmarked(text: &str, options: &Options, budget: &Budget) -> Result<Option<Entry>> {
    // The user speaks of the first row of a table.
    if options.header.is_some() {
        return Ok(None);
    }
    if multiline::is_likely(text) {
        return multiline::read(text, budget).map(Some);
    }
    if lgl::is_likely(text) {
        return lgl::read(text, budget).map(Some);
    }
    if tgf::is_likely(text) {
        return tgf::read(text, budget).map(Some);
    }
    if weights::may_be_gal(text)
        && let Some(entry) = if_fits(weights::gal(text, budget))?
    {
        return Ok(Some(entry));
    }
    let is_hinted = options.hint == Some(Format::Metis);
    if is_hinted && metis::is_unlike_edges(text) {
        return metis::read(text, budget).map(Some);
    }
    match if_fits(metis::read(text, budget))? {
        Some(entry) if entry.problem.graph.edge_count() == 0 => Ok(None),
        // Only a triangle is the same graph in both readings.
        Some(entry)
            if !is_hinted
                && metis::has_only_pairs(text)
                && entry.problem.graph.node_count() > 3 =>
        {
            let cause = "each row may be an edge, or the two neighbours of a vertex as in METIS";
            let fix = "pass --header for edges under their sizes, or --format metis";
            Err(InputError::new(cause).at_line(1).with_fix(fix).into())
        }
        entry => Ok(entry),
    }
}

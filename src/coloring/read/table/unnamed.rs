//! Signs that two columns whose names prove nothing are not the ends of edges, or not the only
//! vertices of a row.

use super::header::{Header, NAME_THE_ENDS, are_distinct, is_counter, names, share_names};
use super::rows::{Row, extent, is_number};
use crate::InputError;
use crate::coloring::read::{Builder, whole_number};

pub(super) const WHICH_KIND: &str = "pass --format edges if a row is an edge and notes on it, \
    --format adjacency if it is a vertex and its neighbours, or --format groups if its items all differ";

/// The first rows of a table that has been read as edges into `builder`.
pub(super) struct UnnamedColumns<'a> {
    pub(super) header: &'a Header,
    pub(super) rows: &'a [Row],
    pub(super) builder: &'a Builder<'a>,
}

impl UnnamedColumns<'_> {
    pub(super) fn doubt(&self) -> Option<InputError> {
        let extras = self.extras();
        let third =
            extras.first().copied().filter(|&third| self.column(third).count() == self.rows.len());
        let (cause, fix) = if third.is_some_and(|third| self.has_relation_between(third)) {
            (
                "the second column may be the other end, or the kind of edge",
                "pass --format edges for the first, or --format sif for the second",
            )
        } else if third.is_some_and(|third| self.starts_with_other_data(third)) {
            ("the first two columns may not be the ends of an edge", NAME_THE_ENDS)
        } else if self.is_table_of_vertices() {
            (
                "this looks like a table of vertices, not of edges",
                "give the table of edges, or pass --format edges if this is it",
            )
        } else if self.has_more_vertices(&extras) {
            ("the columns after the second may hold more vertices", WHICH_KIND)
        } else if self.header.names.is_empty()
            && extras.len() > 2
            && self.header.ends.iter().all(|&end| self.has_numbers(end))
        {
            (
                "these rows of numbers are too wide for edges with weights",
                "pass --format edges if they are that, or --format matrix",
            )
        } else {
            return None;
        };
        Some(InputError::new(cause).with_fix(fix))
    }

    fn column(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.field(column)).filter(|field| !field.is_empty())
    }

    fn has_numbers(&self, column: usize) -> bool {
        self.column(column).all(is_number)
    }

    /// The columns after the ends whose names do not explain them.
    fn extras(&self) -> Vec<usize> {
        let width = self.rows.iter().map(|row| extent(&row.fields)).max().unwrap_or(0);
        let names = names(&self.header.names);
        let is_explained = |column: &usize| {
            names.get(*column).is_some_and(|name| name.is_measure() || name.is_index())
        };
        (self.header.ends[1] + 1..width).filter(|column| !is_explained(column)).collect()
    }

    /// As in `a likes b`.
    fn has_relation_between(&self, third: usize) -> bool {
        let [a, b] = self.header.ends;
        self.header.names.is_empty()
            && !self.has_numbers(b)
            && !share_names(self.rows, [a, b])
            && share_names(self.rows, [a, third])
    }

    /// Whether a weight, a row number or a kind of edge may come before the ends.
    fn starts_with_other_data(&self, third: usize) -> bool {
        let [a, b] = self.header.ends;
        let has_fractions = |column| self.column(column).any(|field| field.contains(['.', ',']));
        let is_weight = [a, b, third].iter().all(|&column| self.has_numbers(column))
            && has_fractions(a) != has_fractions(b)
            && !has_fractions(third);
        let is_path = self.rows.iter().take(3).all(|row| {
            whole_number(row.field(a)).map(|n| n.saturating_add(1)) == whole_number(row.field(b))
        });
        let is_row_number = self.rows.len() > 4 && is_counter(self.rows, a) && !is_path;
        let is_kind = !self.has_numbers(third) && !share_names(self.rows, [a, b]);
        is_weight || ((is_row_number || is_kind) && share_names(self.rows, [b, third]))
    }

    /// Each row has a new id or name, and then something of another kind.
    fn is_table_of_vertices(&self) -> bool {
        let [a, b] = self.header.ends;
        let has_numbers = |column| self.has_numbers(column);
        let is_apart = !share_names(self.rows, [a, b]);
        let has_header = !self.header.names.is_empty();
        let is_new_each_time = self.rows.len() > 2 && are_distinct(self.rows, a);
        let describes =
            names(&self.header.names).get(b).is_some_and(|name| name.describes_a_vertex());
        let has_amounts =
            !has_numbers(a) && has_numbers(b) && self.column(b).any(|field| field.contains('.'));
        has_amounts
            || is_new_each_time
                && (describes || is_apart && (has_header || has_numbers(a) != has_numbers(b)))
    }

    /// One column of names is enough, but numbers must be vertices in every column.
    fn has_more_vertices(&self, extras: &[usize]) -> bool {
        let (vertices, others): (Vec<_>, Vec<_>) =
            extras.iter().partition(|&&column| self.holds_vertices(column));
        vertices.into_iter().any(|&column: &usize| others.is_empty() || !self.has_numbers(column))
    }

    /// Weights that are whole numbers may be vertices by chance. But then they are few and small,
    /// or now and then equal an end of their own edge.
    fn holds_vertices(&self, column: usize) -> bool {
        let (values, [a, b]) = (self.column(column).collect::<Vec<_>>(), self.header.ends);
        let known = values.iter().filter(|name| self.builder.find(name).is_some()).count();
        if !values.iter().all(|value| is_number(value)) {
            return 2 * known >= values.len();
        }
        let is_padded = |value: &&str| {
            value.len() > 1 && value.starts_with('0') && whole_number(value).is_some()
        };
        let distinct = values.iter().collect::<rustc_hash::FxHashSet<_>>().len();
        let is_own_end = |row: &Row| [a, b].iter().any(|&end| row.field(end) == row.field(column));
        (known > 0 && values.iter().any(is_padded))
            || (values.len() > 5
                && 5 * known >= 4 * values.len()
                && 3 * distinct >= self.builder.vertex_count().min(values.len())
                && !self.rows.iter().any(is_own_end))
    }
}

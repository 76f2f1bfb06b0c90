//! Rows of any length: a vertex and its neighbours, items that all differ, or Cytoscape's SIF.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::columns::{self, Name};
use super::header::names;
use super::rows::{Row, Table, extent, filled};
use super::vertex_names::{self, is_code};
use crate::coloring::Problem;
use crate::coloring::read::{Builder, Entry, whole_number};
use crate::text::quoted;
use crate::{InputError, Result};

/// The rows of a table below its heading, if it has one.
pub(super) struct Lists<'a> {
    table: Table<'a>,
    heading: Option<&'a Row>,
    /// The first of the rows.
    rows: &'a [Row],
    warning: Option<String>,
}

impl<'a> Lists<'a> {
    /// `has_heading` is the user's word on whether the first row names the columns.
    pub(super) fn new(
        table: Table<'a>,
        sample: &'a [Row],
        has_heading: Option<bool>,
    ) -> Result<Self> {
        let mut lists = Self { table, heading: None, rows: sample, warning: None };
        let [first, below @ ..] = sample else { return Ok(lists) };
        let is_heading = match has_heading {
            Some(is_heading) => is_heading,
            None if below.is_empty() || lists.recurs(first)? => false,
            None => {
                let is_heading = is_heading(first, below);
                let has_words = first.fields.iter().any(|name| !is_code(name));
                lists.warning = (!is_heading && has_words && filled(&first.fields) > 1 && !table.has_keys()).then(|| {
                    format!("line {}: these names occur nowhere else; if they name columns, pass --header", first.line)
                });
                is_heading
            }
        };
        Ok(if is_heading { Self { heading: Some(first), rows: below, ..lists } } else { lists })
    }

    /// Whether a field of the first row is in another.
    fn recurs(&self, first: &Row) -> Result<bool> {
        let mut recurs = false;
        self.table.visit(&mut |line, fields| {
            recurs = line > first.line
                && fields
                    .iter()
                    .any(|name| !name.is_empty() && first.fields.iter().any(|own| own == name));
            Ok(!recurs)
        })?;
        Ok(recurs)
    }

    /// Visits each row's fields that are not empty.
    fn visit(&self, visit: &mut dyn FnMut(&[&str]) -> Result<bool>) -> Result<()> {
        let first_line = self.rows.first().map_or(usize::MAX, |row| row.line);
        self.table.visit(&mut |line, fields| {
            let names: smallvec::SmallVec<[&str; 16]> =
                fields.iter().copied().filter(|name| !name.is_empty()).collect();
            if line < first_line { Ok(true) } else { visit(&names) }
        })
    }

    fn entry(self, problem: Problem) -> Entry {
        Entry { warnings: self.warning.into_iter().collect(), ..problem.into() }
    }

    fn column_names(&self) -> Vec<Name> {
        self.heading.map(|row| names(&row.fields)).unwrap_or_default()
    }

    /// Whether the heading is such as `student,exam`.
    pub(super) fn has_owners(&self) -> bool {
        self.column_names().first().is_some_and(Name::is_owner)
    }

    /// Whether the heading is such as `country,neighbours`.
    pub(super) fn has_column_of_lists(&self) -> bool {
        matches!(&self.column_names()[..], [_, second] if second.is_list())
    }

    /// Each row as a vertex and its neighbours.
    pub(super) fn adjacency(self) -> Result<Entry> {
        let survey = self.survey(false)?;
        Ok(self.entry(survey.builder.finish()?))
    }

    /// The same for rows with keys, which may also be settings, or owners and their lists.
    pub(super) fn keyed(self) -> Result<Entry> {
        let Survey { builder, heads_are_neighbors, .. } = self.survey(false)?;
        vertex_names::check(self.table, &builder, "pass --format adjacency")?;
        if !heads_are_neighbors && !builder.names().all(is_code) {
            let fault =
                InputError::new("no name before a colon is also in a list, so it may be no vertex");
            let fix = "pass --format adjacency if a row is a vertex and its neighbours, or --format groups if the items of a list all differ";
            return Err(fault
                .at_line(self.rows.first().map_or(1, |row| row.line))
                .with_fix(fix)
                .into());
        }
        Ok(self.entry(builder.finish()?))
    }

    /// The rows as adjacency lists, if they show it: every vertex heads one row, and the edges are
    /// all listed from both ends, or else once, as NetworkX does.
    pub(super) fn evident_adjacency(self) -> Result<Option<Entry>> {
        let widths = || self.rows.iter().map(|row| filled(&row.fields));
        let (narrowest, widest) = (widths().min().unwrap_or(0), widths().max().unwrap_or(0));
        if widest < 3 || !super::header::are_distinct(&self.rows[1..], 0) {
            return Ok(None);
        }
        let Survey { mut builder, heads, rows, .. } = self.survey(true)?;
        let is_evident = heads == rows
            && heads == builder.vertex_count()
            && (builder.is_mirrored() || (narrowest == 1 && !builder.has_repeats()));
        Ok(if is_evident { Some(self.entry(builder.finish()?)) } else { None })
    }

    fn survey(&self, stops_at_repeat: bool) -> Result<Survey<'a>> {
        let (mut heads, mut rows, mut are_counted) = (FxHashSet::<Box<str>>::default(), 0, true);
        let stated = self
            .rows
            .first()
            .filter(|row| extent(&row.fields) == 1)
            .and_then(|row| whole_number(row.field(0)));
        let splits_cells = self.rows.iter().any(|row| {
            row.fields.iter().skip(1).any(|cell| cell.contains([' ', ',', ';', '|', '[']))
        });
        self.visit(&mut |fields| {
            rows += 1;
            are_counted &= (rows == 1 && stated.is_some())
                || fields.get(1).and_then(|count| whole_number(count))
                    == Some(fields.len().wrapping_sub(2) as u64);
            if splits_cells {
                heads.insert(fields[0].into());
            }
            Ok(true)
        })?;
        // The number of rows may come first, and the number of neighbours after each vertex.
        let mut skips_count = rows > 2 && stated == Some(rows as u64 - 1);
        let first_neighbor = if are_counted && rows > 2 && !self.table.has_keys() { 2 } else { 1 };
        let is_list = |cell: &str, parts: &[&str]| {
            !heads.contains(cell)
                && (self.has_column_of_lists() && cell.contains([',', ';', '|', '['])
                    || parts.iter().all(|&part| heads.contains(part)))
        };
        let mut survey = Survey {
            builder: Builder::new(self.table.budget).of_neighbors(),
            rows: 0,
            heads: 0,
            heads_are_neighbors: false,
        };
        let mut roles = Vec::<[bool; 2]>::new();
        self.visit(&mut |fields| {
            if std::mem::take(&mut skips_count) {
                return Ok(true);
            }
            let mut note = |vertex: u32, role: usize| {
                roles.resize(roles.len().max(vertex as usize + 1), [false; 2]);
                !std::mem::replace(&mut roles[vertex as usize][role], true)
            };
            let head = survey.builder.vertex(fields[0])?;
            survey.rows += 1;
            survey.heads += usize::from(note(head, 0));
            for &cell in fields.iter().skip(first_neighbor) {
                let parts = splits_cells
                    .then(|| vertex_names::parts(cell))
                    .filter(|parts| is_list(cell, parts));
                for name in parts.as_deref().unwrap_or(&[cell]) {
                    let other = survey.builder.vertex(name)?;
                    note(other, 1);
                    survey.builder.edge(head, other)?;
                }
            }
            Ok(!stops_at_repeat || survey.heads == survey.rows)
        })?;
        survey.heads_are_neighbors = roles.contains(&[true, true]);
        Ok(survey)
    }

    /// Each row as items that all differ. Where rows have owners, those of one owner are joined.
    pub(super) fn groups(self) -> Result<Entry> {
        let names = self.column_names();
        let has_owners = self.table.has_keys()
            || self.has_owners()
            || names.first().is_some_and(Name::is_heading);
        let splits_cells = has_owners && names.len() == 2;
        let mut builder = Builder::new(self.table.budget);
        let mut owned = IndexMap::<Box<str>, Vec<u32>, FxBuildHasher>::default();
        let mut groups = Vec::new();
        self.visit(&mut |fields| {
            let group = match has_owners {
                true => owned.entry(fields[0].into()).or_default(),
                false => {
                    groups.push(Vec::new());
                    groups.last_mut().expect("one was just added")
                }
            };
            for &cell in &fields[usize::from(has_owners)..] {
                let parts = (splits_cells && cell.contains([',', ';', '|']))
                    .then(|| vertex_names::parts(cell));
                for name in parts.as_deref().unwrap_or(&[cell]) {
                    group.push(builder.vertex(name)?);
                }
            }
            Ok(true)
        })?;
        groups.extend(owned.into_values());
        for group in &mut groups {
            group.sort_unstable();
            group.dedup();
        }
        groups.sort_unstable();
        groups.dedup();
        groups.iter().try_for_each(|group| builder.clique(group))?;
        groups.retain(|group| group.len() > 2);
        Ok(self.entry(Problem { groups, ..builder.finish()? }))
    }

    /// Whether every row is `a KIND b`, with one word for the kind.
    pub(super) fn is_evident_sif(&self) -> bool {
        let kind = self.rows.first().map_or("", |row| row.field(1));
        let is_relation = |row: &Row| {
            extent(&row.fields) == 1 || (extent(&row.fields) > 2 && row.field(1) == kind)
        };
        kind.starts_with(char::is_alphabetic)
            && self.rows.len() > 1
            && self.rows.iter().all(is_relation)
            && super::header::share_names(self.rows, [0, 2])
    }

    /// Each row as a vertex, a kind of relation, and the vertices that it has that relation to.
    pub(super) fn sif(self) -> Result<Entry> {
        let mut builder = Builder::new(self.table.budget);
        self.visit(&mut |fields| {
            if let [_, kind] = fields {
                let fault = InputError::new(format!(
                    "the relation {} has no vertex after it",
                    quoted(kind)
                ));
                return Err(fault.with_fix("pass --format edges if each row is an edge").into());
            }
            let vertex = builder.vertex(fields[0])?;
            for name in fields.iter().skip(2) {
                let other = builder.vertex(name)?;
                builder.edge(vertex, other)?;
            }
            Ok(true)
        })?;
        Ok(self.entry(builder.finish()?))
    }
}

/// Rows that have been read as adjacency lists.
struct Survey<'a> {
    builder: Builder<'a>,
    rows: usize,
    /// How many different vertices head a row.
    heads: usize,
    heads_are_neighbors: bool,
}

/// Judges a first row whose names occur nowhere else.
fn is_heading(first: &Row, below: &[Row]) -> bool {
    let names = names(&first.fields);
    let fields = || below.iter().flat_map(|row| &row.fields).filter(|name| !name.is_empty());
    let is_new_sequence = |(at, pair): (usize, &[Name])| {
        let stem = first.fields[at].trim_end_matches(['0', '1', 'a', 'A']);
        columns::are_in_sequence(&pair[0], &pair[1])
            && !stem.is_empty()
            && !fields().any(|name| name.starts_with(stem))
    };
    let has_similar_below = |field: &String| {
        let stem = field.trim_end_matches(|c: char| c.is_ascii_digit());
        stem.len() < field.len() && fields().any(|name| name.starts_with(stem))
    };
    names
        .iter()
        .zip(&first.fields)
        .any(|(name, field)| name.is_heading() && !has_similar_below(field))
        || columns::ends(&names).is_some()
        || names.windows(2).enumerate().any(is_new_sequence)
        || (fields().all(|name| whole_number(name).is_some())
            && first.fields.iter().all(|name| whole_number(name).is_none()))
}

//! Rows of any length: a vertex and its neighbours, items that all differ, or Cytoscape's SIF.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::columns::{self, Name};
use super::header::names;
use super::layout::Layout;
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
    /// Nothing has shown whether the first row names the columns.
    is_first_row_doubtful: bool,
}

impl<'a> Lists<'a> {
    /// `has_heading` is the user's word on whether the first row names the columns.
    pub(super) fn new(table: Table<'a>, sample: &'a [Row], has_heading: Option<bool>) -> Self {
        let lists = Self { table, heading: None, rows: sample, is_first_row_doubtful: false };
        let [first, below @ ..] = sample else { return lists };
        let mut names_below =
            below.iter().flat_map(|row| &row.fields).filter(|name| !name.is_empty());
        let may_be_heading =
            !below.is_empty() && !names_below.any(|name| first.fields.contains(name));
        if has_heading.unwrap_or_else(|| may_be_heading && is_heading(first, below)) {
            return Self { heading: Some(first), rows: below, ..lists };
        }
        let has_words = filled(&first.fields) > 1 && first.fields.iter().any(|name| !is_code(name));
        let is_first_row_doubtful =
            has_heading.is_none() && may_be_heading && has_words && !table.has_keys();
        Self { is_first_row_doubtful, ..lists }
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

    fn entry(self, problem: Problem) -> Result<Entry> {
        let mut entry = Entry::from(problem);
        if self.is_first_row_doubtful && !self.recurs(&self.rows[0])? {
            let line = self.rows[0].line;
            entry.warnings.push(format!(
                "line {line}: these names occur nowhere else; if they name columns, pass --header"
            ));
        }
        Ok(entry)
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
        let Survey { builder, roles, .. } = self.survey(false)?;
        // Under `neighbours` may stand how many there are.
        let is_count = |row: &Row| {
            whole_number(row.field(0)).is_none() && whole_number(row.field(1)).is_some()
        };
        if self.has_column_of_lists()
            && !roles.contains(&[true, true])
            && self.rows.len() > 1
            && self.rows.iter().all(is_count)
        {
            let fault = InputError::new("the second column has numbers, and the first has names");
            let fix = "list the neighbours by name, or pass --format edges if each row is an edge";
            return Err(fault.at_line(self.rows[0].line).with_fix(fix).into());
        }
        self.entry(builder.finish()?)
    }

    /// The same for rows with keys, which may also be settings, or owners and their lists.
    pub(super) fn keyed(self) -> Result<Entry> {
        let Survey { builder, roles, rows, .. } = self.survey(false)?;
        vertex_names::check(self.table, &builder, "pass --format adjacency")?;
        let closes_each_list = |mark: &&str| {
            self.rows.len() > 2
                && self.rows.iter().all(|row| row.fields.last().is_some_and(|last| last == mark))
                && builder.find(mark).is_some_and(|vertex| !roles[vertex as usize][0])
        };
        if let Some(mark) = ["0", "-1"].into_iter().find(closes_each_list) {
            let fault = InputError::new(format!("`{mark}` ends every list, and may be no vertex"));
            let fix = "remove it, or pass --format adjacency if it is a vertex";
            return Err(fault.at_line(self.rows[0].line).with_fix(fix).into());
        }
        // Short names with values may be coordinates, as in `{"a": {"x": 1}}`.
        let has_values = || {
            self.table.layout != Layout::Keyed
                && self.table.content.text.matches(':').count() > rows
        };
        if !roles.contains(&[true, true]) && (!builder.names().all(is_code) || has_values()) {
            let fault =
                InputError::new("no name before a colon is also in a list, so it may be no vertex");
            let fix = "pass --format adjacency if a row is a vertex and its neighbours, or --format groups if the items of a list all differ";
            return Err(fault
                .at_line(self.rows.first().map_or(1, |row| row.line))
                .with_fix(fix)
                .into());
        }
        self.entry(builder.finish()?)
    }

    /// The rows as adjacency lists, if they show it: every vertex heads one row, and the edges are
    /// all listed from both ends, or else once, as NetworkX does.
    pub(super) fn evident_adjacency(self) -> Result<Option<Entry>> {
        let widths = || self.rows.iter().map(|row| filled(&row.fields));
        let (narrowest, widest) = (widths().min().unwrap_or(0), widths().max().unwrap_or(0));
        let has_list = |row: &Row| row.field(1).contains([',', ';', '|', '[']);
        let has_lists = widest > 2 || self.rows.iter().any(has_list);
        if !has_lists || !super::header::are_distinct(&self.rows[1..], 0) {
            return Ok(None);
        }
        let Survey { mut builder, heads, rows, .. } = self.survey(true)?;
        let is_evident = heads == rows
            && heads == builder.vertex_count()
            && (builder.is_mirrored() || (narrowest == 1 && widest > 2 && !builder.has_repeats()));
        Ok(if is_evident { Some(self.entry(builder.finish()?)?) } else { None })
    }

    /// The number of rows may come first, and the number of neighbours after each vertex. They are
    /// taken for counts only if what is left lists every edge from both ends.
    fn survey(&self, stops_at_repeat: bool) -> Result<Survey<'a>> {
        let first = self.rows.first().filter(|row| extent(&row.fields) == 1);
        let stated = first.and_then(|row| whole_number(row.field(0)));
        let (mut rows, mut has_degrees) = (0, !self.table.has_keys());
        self.visit(&mut |fields| {
            let degree = fields.get(1).and_then(|count| whole_number(count));
            has_degrees &= (rows == 0 && stated.is_some())
                || degree.is_some_and(|degree| degree == fields.len() as u64 - 2);
            rows += 1;
            Ok(has_degrees || stated.is_some())
        })?;
        let counts = Counts {
            of_rows: stated.is_some_and(|stated| stated == rows - 1),
            of_neighbors: has_degrees,
        };
        if counts.of_rows || counts.of_neighbors {
            let mut survey = self.survey_without(counts, stops_at_repeat)?;
            if survey.builder.is_mirrored() {
                return Ok(survey);
            }
        }
        self.survey_without(Counts::default(), stops_at_repeat)
    }

    fn survey_without(&self, counts: Counts, stops_at_repeat: bool) -> Result<Survey<'a>> {
        let (heads, has_column_of_lists) =
            (self.heads_if_cells_may_be_lists()?, self.has_column_of_lists());
        let is_list = |cell: &str, parts: &[&str]| {
            let is_marked = has_column_of_lists && cell.contains([',', ';', '|', '[']);
            !heads.contains(cell) && (is_marked || parts.iter().all(|&part| heads.contains(part)))
        };
        let builder = Builder::new(self.table.budget).of_neighbors();
        let mut survey = Survey { builder, rows: 0, heads: 0, roles: Vec::new() };
        let mut skips_row = counts.of_rows;
        self.visit(&mut |fields| {
            if std::mem::take(&mut skips_row) {
                return Ok(true);
            }
            let head = survey.head(fields[0])?;
            for &cell in fields.iter().skip(1 + usize::from(counts.of_neighbors)) {
                let parts = (!heads.is_empty()).then(|| vertex_names::parts(cell));
                let parts = parts.filter(|parts| is_list(cell, parts));
                parts
                    .as_deref()
                    .unwrap_or(&[cell])
                    .iter()
                    .try_for_each(|name| survey.neighbor(head, name))?;
            }
            Ok(!stops_at_repeat || survey.heads == survey.rows)
        })?;
        Ok(survey)
    }

    /// The first name of each row, or nothing if no cell has a separator inside it.
    fn heads_if_cells_may_be_lists(&self) -> Result<FxHashSet<Box<str>>> {
        let mut heads = FxHashSet::default();
        let mut cells = self.rows.iter().flat_map(|row| row.fields.iter().skip(1));
        if cells.any(|cell| cell.contains([' ', ',', ';', '|', '['])) {
            self.visit(&mut |fields| {
                heads.insert(fields[0].into());
                Ok(true)
            })?;
        }
        Ok(heads)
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
        self.entry(Problem { groups, ..builder.finish()? })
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
        self.entry(builder.finish()?)
    }
}

/// Rows that have been read as adjacency lists.
struct Survey<'a> {
    builder: Builder<'a>,
    rows: usize,
    /// How many different vertices head a row.
    heads: usize,
    /// Whether each vertex heads a row, and whether it is a neighbour in one.
    roles: Vec<[bool; 2]>,
}

/// Which counts stand among the names.
#[derive(Clone, Copy, Default)]
struct Counts {
    of_rows: bool,
    of_neighbors: bool,
}

impl Survey<'_> {
    fn head(&mut self, name: &str) -> Result<u32> {
        let vertex = self.builder.vertex(name)?;
        self.roles.resize(self.builder.vertex_count(), [false; 2]);
        self.rows += 1;
        self.heads += usize::from(!std::mem::replace(&mut self.roles[vertex as usize][0], true));
        Ok(vertex)
    }

    fn neighbor(&mut self, head: u32, name: &str) -> Result<()> {
        let vertex = self.builder.vertex(name)?;
        self.roles.resize(self.builder.vertex_count(), [false; 2]);
        self.roles[vertex as usize][1] = true;
        self.builder.edge(head, vertex)
    }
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

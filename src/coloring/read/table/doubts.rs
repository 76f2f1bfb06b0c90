//! Almost any text can be read as a list of edges. These checks ask for evidence that it is one,
//! and look for signs that it is something else. Each refusal says what settles the doubt.

use super::edges::Trust;
use super::header::{Header, NAME_THE_ENDS, are_distinct, is_counter, names, share_names};
use super::layout::{Layout, starts_name};
use super::rows::{Row, Table, extent, is_number};
use super::vertex_names::{self, is_code};
use super::words::LINKS;
use crate::coloring::read::{Builder, whole_number};
use crate::text::quoted;
use crate::{InputError, Result};

pub(super) const WHICH_KIND: &str = "pass --format edges if a row is an edge and notes on it, \
    --format adjacency if it is a vertex and its neighbours, or --format groups if its items all differ";
const IF_EDGES: &str = "pass --format edges if each row is an edge";
/// What spreadsheets, R and pandas write for a missing value.
const MISSING: [&str; 9] = ["NA", "N/A", "#N/A", "NaN", "nan", "null", "NULL", "None", "-"];

/// A table that has been read as edges.
pub(super) struct Doubts<'a> {
    pub(super) table: Table<'a>,
    pub(super) header: &'a Header,
    /// The first rows below the header.
    pub(super) rows: &'a [Row],
    pub(super) builder: &'a Builder<'a>,
    pub(super) edges: u64,
    /// How many times a vertex is named.
    pub(super) mentions: usize,
    pub(super) trust: Trust,
}

impl Doubts<'_> {
    /// `stray_fields` is the complaint about the first row that has more than weights after its ends.
    pub(super) fn check(&self, stray_fields: Option<InputError>) -> Result<()> {
        let Some(first) = self.rows.first().filter(|_| self.edges > 0 || self.header.is_certain)
        else {
            if self.header.is_certain || self.header.numbering.is_some() {
                return Ok(());
            }
            let cause = if self.rows.is_empty() {
                "there is no graph in it"
            } else {
                "no row has two ends"
            };
            return Err(InputError::new(cause)
                .with_fix("write one edge a line, such as `a b`")
                .into());
        };
        let of_columns = if self.header.is_certain { None } else { self.of_columns() };
        if let Some(fault) = of_columns.map(|fault| fault.at_line(first.line)).or(stray_fields) {
            return Err(fault.into());
        }
        if !self.header.is_certain {
            vertex_names::check(self.table, self.builder, IF_EDGES)?;
        }
        let checks = [
            Self::lists_in_cells,
            Self::missing_end,
            Self::every_pair,
            Self::row_in_comment,
            Self::lack_of_evidence,
        ];
        checks.iter().find_map(|check| check(self)).map_or(Ok(()), |fault| Err(fault.into()))
    }

    fn column(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.field(column)).filter(|field| !field.is_empty())
    }

    fn is_vertex(&self, name: &str) -> bool {
        self.builder.find(name).is_some()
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

    /// Signs that the two columns are not the ends of edges, or not the only vertices of a row.
    fn of_columns(&self) -> Option<InputError> {
        let ([a, b], extras) = (self.header.ends, self.extras());
        let has_fractions = |column| {
            self.column(column).any(|field| is_number(field) && field.contains(['.', ',']))
        };
        let has_numbers = |column| self.column(column).all(is_number);
        let is_apart = !share_names(self.rows, [a, b]);
        let third =
            extras.first().copied().filter(|&third| self.column(third).count() == self.rows.len());
        let (cause, fix) = if third
            .is_some_and(|third| is_apart && share_names(self.rows, [a, third]) && !has_numbers(b))
            && self.header.names.is_empty()
        {
            (
                "the second column may be the other end, or the kind of edge",
                "pass --format edges for the first, or --format sif for the second",
            )
        } else if self.is_table_of_vertices(is_apart) {
            (
                "this looks like a table of vertices, not of edges",
                "give the table of edges, or pass --format edges if this is it",
            )
        } else if third.is_some_and(|third| {
            (has_fractions(a) != has_fractions(b)
                && has_numbers(a)
                && has_numbers(b)
                && !has_fractions(third))
                || self.is_numbered(third)
                || (is_apart && !has_numbers(third) && share_names(self.rows, [b, third]))
        }) {
            ("the first two columns may not be the ends of an edge", NAME_THE_ENDS)
        } else if !extras.is_empty() && extras.iter().all(|&column| self.holds_vertices(column))
            || extras.iter().any(|&column| !has_numbers(column) && self.holds_vertices(column))
        {
            ("the columns after the second may hold more vertices", WHICH_KIND)
        } else if self.header.names.is_empty()
            && extras.len() > 2
            && has_numbers(a)
            && has_numbers(b)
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

    /// Each row has a new id or name, and then something of another kind.
    fn is_table_of_vertices(&self, is_apart: bool) -> bool {
        let [a, b] = self.header.ends;
        let has_numbers = |column| self.column(column).all(is_number);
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

    /// Whether the first column numbers the rows, which outnumber the vertices of the next two.
    fn is_numbered(&self, third: usize) -> bool {
        let [a, b] = self.header.ends;
        let others = self.column(b).chain(self.column(third)).map(whole_number);
        let is_path = self.rows.iter().take(3).all(|row| {
            whole_number(row.field(a)).map(|n| n.saturating_add(1)) == whole_number(row.field(b))
        });
        self.rows.len() > 4
            && is_counter(self.rows, a)
            && !is_path
            && share_names(self.rows, [b, third])
            && others
                .max()
                .flatten()
                .is_none_or(|greatest| greatest < self.edges - 1 || self.holds_vertices(third))
    }

    /// Weights that are whole numbers may be vertices by chance. But then they are few and small,
    /// or now and then equal an end of their own edge.
    fn holds_vertices(&self, column: usize) -> bool {
        let (values, [a, b]) = (self.column(column).collect::<Vec<_>>(), self.header.ends);
        let known = values.iter().filter(|name| self.is_vertex(name)).count();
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

    /// A cell such as `b; c`, all of whose parts are vertices.
    fn lists_in_cells(&self) -> Option<InputError> {
        let is_list = |row: &&Row| {
            let parts = vertex_names::parts(row.field(self.header.ends[1]));
            parts.len() > 1 && parts.iter().all(|part| self.is_vertex(part))
        };
        let row = self.rows.iter().find(is_list)?;
        let cause = format!(
            "{} may be one vertex or a list of them",
            quoted(row.field(self.header.ends[1]))
        );
        Some(
            InputError::new(cause)
                .at_line(row.line)
                .with_fix("pass --format edges for one, or --format adjacency for a list"),
        )
    }

    /// `NA` as the second end of a vertex that has no edges, or a row such as `Total,,12`.
    fn missing_end(&self) -> Option<InputError> {
        let [a, b] = self.header.ends;
        let is_missing =
            |name: &str| MISSING.contains(&name) && !self.column(a).any(|other| other == name);
        let is_total = |row: &Row| {
            row.field(b).is_empty()
                && extent(&row.fields) > b
                && ["total", "sum"].iter().any(|word| row.field(a).to_lowercase().contains(word))
        };
        let row = self.rows.iter().find(|row| is_missing(row.field(b)) || is_total(row))?;
        let (name, fix) = match is_total(row) {
            true => (row.field(a), "remove the row, or pass --format edges if it is a vertex"),
            false => (
                row.field(b),
                "leave the cell empty for a lone vertex, or pass --format edges if it is a vertex",
            ),
        };
        Some(
            InputError::new(format!("{} seems to be no vertex", quoted(name)))
                .at_line(row.line)
                .with_fix(fix),
        )
    }

    /// The first row that says 0 or `false` of its edge, in the only column that could.
    fn zero_row(&self) -> Option<&Row> {
        let column = self.header.ends[1] + 1;
        let is_zero = |row: &&Row| {
            row.field(column).parse() == Ok(0.0)
                || ["false", "no"].contains(&&*row.field(column).to_lowercase())
        };
        let is_last = self.rows.iter().all(|row| extent(&row.fields) <= column + 1);
        self.rows
            .iter()
            .find(is_zero)
            .filter(|_| is_last && !self.rows.iter().all(|row| is_zero(&row)))
    }

    /// A matrix in long form lists every pair, and only its values tell which are edges.
    fn every_pair(&self) -> Option<InputError> {
        let order = self.builder.vertex_count() as u64;
        let counts = [
            order * order,
            order * order - order,
            (order * order - order) / 2,
            (order * order + order) / 2,
        ];
        let row = self.zero_row().filter(|_| order > 2 && counts.contains(&self.edges))?;
        let fix = "remove the rows that are no edges, or pass --format edges if all are";
        Some(
            InputError::new(
                "every pair of vertices has a row, and this one has the value 0 or false",
            )
            .at_line(row.line)
            .with_fix(fix),
        )
    }

    pub(super) fn zero_weight(&self) -> Option<String> {
        let row = self.zero_row().filter(|_| self.trust != Trust::Told)?;
        Some(format!("line {}: this was read as an edge, though its value is 0 or false", row.line))
    }

    /// `#red,blue`, where `blue` is a vertex and `red` is none, may be an edge rather than a comment.
    fn row_in_comment(&self) -> Option<InputError> {
        let content = self.table.content;
        let is_row = |&(number, line): &(usize, &str)| {
            let fields = || self.table.split(line);
            let name = || fields()[0][1..].to_owned();
            number > self.header.last_line
                && (starts_name(line, '#') || starts_name(line, '%'))
                && content.skips(line)
                && self.rows.first().is_some_and(|row| row.fields.len() == fields().len())
                && fields().get(1).is_some_and(|other| self.is_vertex(other))
                && !is_number(&name())
                && !self.is_vertex(&name())
        };
        let text = if content.text.contains(['#', '%']) { content.text } else { "" };
        let (line, _) = (1..).zip(text.lines()).find(is_row)?;
        let fix = "put a space after the mark of a comment, or double quotes round a name";
        Some(
            InputError::new(
                "this may be a comment, or an edge whose first name starts with the mark",
            )
            .at_line(line)
            .with_fix(fix),
        )
    }

    /// Words in pairs are edges if a vertex recurs, or if their names, links or commas suggest so.
    fn lack_of_evidence(&self) -> Option<InputError> {
        let is_word = |name: &str| {
            name.chars().all(|c| c.is_alphanumeric() || " _.'".contains(c)) && !is_number(name)
        };
        let has_link = |line: &str| {
            LINKS.iter().any(|link| {
                line.contains(&format!(" {link} ")) || (link.len() > 1 && line.contains(link))
            })
        };
        let is_evident = self.header.is_certain
            || self.header.numbering.is_some()
            || self.mentions > self.builder.vertex_count()
            || self.builder.names().all(is_code)
            || self.builder.names().all(|name| is_word(name) || is_code(name))
                && match self.table.layout {
                    _ if self.trust == Trust::Hinted => true,
                    Layout::Blanks => self.table.content.lines().any(has_link),
                    _ => self.edges > 1 || !self.header.names.is_empty(),
                };
        let fault =
            InputError::new("no name occurs twice, so nothing shows that these rows are edges");
        (!is_evident).then(|| fault.at_line(self.rows[0].line).with_fix(IF_EDGES))
    }
}

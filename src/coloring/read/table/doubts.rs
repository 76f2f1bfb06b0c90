//! Almost any text can be read as a list of edges. These checks ask for evidence that it is one,
//! and look for signs that it is something else. Each refusal says what settles the doubt.

use super::header::Header;
use super::layout::{Layout, starts_name};
use super::rows::{Row, Table, extent, is_number};
use super::unnamed::{UnnamedColumns, WHICH_KIND};
use super::vertex_names::{self, is_code};
use super::words::LINKS;
use crate::coloring::read::{Builder, whole_number};
use crate::text::quoted;
use crate::{InputError, Result};

const IF_EDGES: &str = "pass --format edges if each row is an edge";
/// What spreadsheets, R and pandas write for a missing value.
const MISSING: [&str; 9] = ["NA", "N/A", "#N/A", "NaN", "nan", "null", "NULL", "None", "-"];

/// How far the user has settled that the table is a list of edges.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Trust {
    None,
    /// By the extension of the file.
    Hinted,
    /// By `--format`, which puts every doubt to rest.
    Told,
}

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
        self.lists_in_cells().map_or(Ok(()), Err)?;
        if !self.header.is_certain {
            vertex_names::check(self.table, self.builder, IF_EDGES)?;
            let Self { header, rows, builder, .. } = *self;
            let doubt = UnnamedColumns { header, rows, builder }.doubt();
            doubt.map(|fault| fault.at_line(first.line)).or(stray_fields).map_or(Ok(()), Err)?;
        }
        let checks = [
            Self::two_numberings,
            Self::missing_end,
            Self::merged_cell,
            Self::closing_zeros,
            Self::unnamed_fields,
            Self::row_without_link,
            Self::word_among_numbers,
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

    /// KONECT marks a bipartite graph whose two sides are each numbered from 1.
    fn two_numberings(&self) -> Option<InputError> {
        let fault =
            InputError::new("in this bipartite graph one number names a vertex on each side");
        let fix = "put a letter before the numbers of one side, and remove this line";
        self.table.content.text.starts_with("% bip").then(|| fault.at_line(1).with_fix(fix))
    }

    /// Fields past the last named column, unless they are a weight in every row.
    fn unnamed_fields(&self) -> Option<InputError> {
        let width = self.header.names.len() + usize::from(self.header.has_row_numbers);
        let are_weights = self.rows.iter().all(|row| {
            extent(&row.fields) < 2
                || (extent(&row.fields) == width + 1 && is_number(row.field(width)))
        });
        let row = self
            .rows
            .iter()
            .find(|row| extent(&row.fields) > width)
            .filter(|_| !self.header.names.is_empty() && !are_weights)?;
        let fault = InputError::new("this row has more fields than the header has names");
        Some(
            fault
                .at_line(row.line)
                .with_fix(format!("quote names that hold the separator, or {WHICH_KIND}")),
        )
    }

    /// Among rows such as `a --> b`, two words without a link are rather a heading, as in Mermaid.
    fn row_without_link(&self) -> Option<InputError> {
        let (first, second) = (self.rows.first()?, self.rows.get(1)?);
        let line =
            |row: &Row| self.table.content.text.lines().nth(row.line - 1).unwrap_or_default();
        let is_odd = self.table.layout == Layout::Blanks
            && first.fields.len() > 1
            && !has_link(line(first))
            && has_link(line(second));
        let fault = InputError::new("this row has no link between its words, as the next has");
        is_odd.then(|| {
            fault.at_line(first.line).with_fix(format!("remove it if it is no edge, or {IF_EDGES}"))
        })
    }

    /// A last row such as `EOF` or `-1`, where every other vertex is a number.
    fn word_among_numbers(&self) -> Option<InputError> {
        let words = self.builder.names().filter(|name| whole_number(name).is_none());
        let words =
            Some(Vec::from_iter(words.take(3))).filter(|words| (1..3).contains(&words.len()))?;
        let content = self.table.content;
        let (number, last) =
            (1..).zip(content.text.lines()).filter(|(_, line)| !content.skips(line)).last()?;
        let fields = self.table.split(last);
        let is_new = |word: &&str| {
            fields.contains(word) && self.table.content.text.matches(word).count() <= fields.len()
        };
        let is_footer = words.iter().all(is_new)
            && fields.iter().all(|field| field.is_empty() || words.contains(field))
            && self.edges > 2;
        let fault =
            InputError::new(format!("{} is unlike the numbers above it", quoted(last.trim())));
        is_footer.then(|| {
            fault
                .at_line(number)
                .with_fix(format!("remove it if it names no vertex, or {IF_EDGES}"))
        })
    }

    /// A last row `0 0`, which ends the input of a programming contest.
    fn closing_zeros(&self) -> Option<InputError> {
        let (last, others) =
            self.rows.split_last().filter(|(last, _)| last.fields == ["0", "0"])?;
        let has_zero = others.iter().any(|row| row.fields.iter().take(2).any(|name| name == "0"));
        let fault = InputError::new("`0 0` may be a loop, or only mark the end").at_line(last.line);
        (others.len() > 1 && !has_zero)
            .then(|| fault.with_fix(format!("remove it if it is no edge, or {IF_EDGES}")))
    }

    /// A spreadsheet saves cells that are merged down a column as one name and then gaps.
    fn merged_cell(&self) -> Option<InputError> {
        let [a, b] = self.header.ends;
        let mut rows = self.rows.iter().skip_while(|row| row.field(a).is_empty());
        let row = rows.find(|row| row.field(a).is_empty() && !row.field(b).is_empty())?;
        let fault = InputError::new("the first end is empty, and may be the same as above");
        let fix = "fill in the cell, or pass --format edges if the row is a lone vertex";
        Some(fault.at_line(row.line).with_fix(fix))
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

fn has_link(line: &str) -> bool {
    LINKS
        .iter()
        .any(|link| line.contains(&format!(" {link} ")) || (link.len() > 1 && line.contains(link)))
}

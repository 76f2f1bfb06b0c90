//! Finds what stands above the edges of a table, and which two columns hold their ends.

use rustc_hash::FxHashSet;

use super::columns::{self, Name};
use super::layout::Layout;
use super::rows::{Row, Table, extent, filled, is_number};
use super::sizes;
use crate::coloring::read::whole_number;
use crate::text::quoted;
use crate::{InputError, Result};

/// Column names come within this many rows.
const TOP: usize = 5;
pub(super) const NAME_THE_ENDS: &str =
    "name the columns of the two ends `source` and `target` in a first row";

pub(super) struct Header {
    /// The edges come after this line.
    pub(super) last_line: usize,
    /// The names of the columns, if they have any.
    pub(super) names: Vec<String>,
    /// A column of row numbers comes before those with names.
    pub(super) has_row_numbers: bool,
    pub(super) ends: [usize; 2],
    /// Whether the names show that those are the ends.
    pub(super) is_certain: bool,
    /// The first vertex number and the number of vertices, if the table gives its sizes.
    pub(super) numbering: Option<(u64, u64)>,
    /// A warning that the first row may be a header after all.
    pub(super) guess: Option<String>,
    /// Why `ends` may be the wrong columns.
    pub(super) doubt: Option<InputError>,
}

impl Header {
    fn after(last_line: usize) -> Self {
        Self {
            last_line,
            names: Vec::new(),
            has_row_numbers: false,
            ends: [0, 1],
            is_certain: false,
            numbering: None,
            guess: None,
            doubt: None,
        }
    }
}

/// `is_present` is the user's word on whether there is a header.
pub(super) fn find(table: Table, sample: &[Row], is_present: Option<bool>) -> Result<Header> {
    let is_wide = |row: &Row| filled(&row.fields) > 1;
    let Some(first) =
        sample.iter().take(TOP).position(is_wide).filter(|_| is_present != Some(false))
    else {
        return Ok(Header::after(0));
    };
    if let Some(header) = with_known_names(table, sample, first, is_present.is_some())? {
        return Ok(header);
    }
    if let Some(header) = in_comment(table, sample) {
        return Ok(header);
    }
    let has_only_numbers = |rows: &[Row]| {
        rows.iter().all(|row| row.fields.iter().take(2).all(|f| f.is_empty() || is_number(f)))
    };
    let titles =
        sample[..first].iter().take_while(|row| row.field(0).contains(char::is_alphabetic)).count();
    let titles = if has_only_numbers(&sample[first..]) { titles } else { 0 };
    if let Some(sizes) = sizes::find(table, &sample[titles..], is_present.is_some())? {
        return Ok(Header { numbering: Some(sizes.numbering), ..Header::after(sizes.last_line) });
    }
    let header =
        with_other_names(table, &sample[first], &sample[first + 1..], is_present.is_some())?;
    let last_title = titles.checked_sub(1).map_or(0, |last| sample[last].line);
    Ok(Header { last_line: header.last_line.max(last_title), ..header })
}

/// A row near the top that plainly names the two ends. `first` is the first with several fields.
fn with_known_names(
    table: Table,
    sample: &[Row],
    first: usize,
    is_present: bool,
) -> Result<Option<Header>> {
    // A heading that spans several columns leaves gaps, and the names may come under it.
    let is_full = |row: &Row| !row.field(0).is_empty() && !row.field(1).is_empty();
    let last = match table.layout {
        Layout::Marked(_) => sample.iter().take(TOP).position(is_full).unwrap_or(first),
        _ => TOP - 1,
    };
    for (at, row) in sample.iter().enumerate().take(last + 1) {
        let names = names(&row.fields);
        let is_spelled_out = |pair: &[usize; 2]| {
            row.fields[pair[0]].chars().all(char::is_alphabetic) && row.fields[pair[0]].len() > 3
        };
        let ends = columns::ends(&names)
            .or_else(|| columns::pairs(&names).into_iter().find(is_spelled_out));
        if let Some(ends) = ends
            && (is_present || !recurs(table, row, ends)?)
        {
            return Ok(Some(named(row.line, &row.fields, &sample[at + 1..])));
        }
    }
    Ok(None)
}

/// Judges a first row whose words are not known as names of columns.
fn with_other_names(table: Table, row: &Row, below: &[Row], is_present: bool) -> Result<Header> {
    let is_word = |column| !is_number(row.field(column));
    let has_index_column = row.fields[0].is_empty() && row.fields.len() > 2;
    let may_be_header =
        is_word(0) && is_word(1) && !below.is_empty() && !recurs(table, row, [0, 1])?;
    // pandas numbers the columns that have no names.
    let has_words = below.iter().all(|row| !is_number(row.field(0)) && !is_number(row.field(1)));
    let counts_columns = row.fields[..2] == ["0", "1"] && below.len() > 1 && has_words;
    if is_present || has_index_column || counts_columns || (may_be_header && stands_out(row, below))
    {
        return Ok(named(row.line, &row.fields, below));
    }
    let guess = may_be_header.then(|| {
        let [a, b] = [0, 1].map(|column| quoted(row.field(column)));
        format!(
            "line {}: {a} and {b} were read as an edge; if they name columns, pass --header",
            row.line
        )
    });
    Ok(Header { guess, ..Header::after(0) })
}

pub(super) fn names(fields: &[String]) -> Vec<Name> {
    fields[..extent(fields)].iter().map(|field| Name::new(field)).collect()
}

/// Whether one of two fields of a row is a vertex below it.
fn recurs(table: Table, row: &Row, columns: [usize; 2]) -> Result<bool> {
    let mut recurs = false;
    table.visit(&mut |line, fields| {
        // Files that were joined repeat their header.
        if line > row.line && *fields != row.fields {
            let mut below = columns.iter().filter_map(|&column| fields.get(column));
            recurs = below.any(|name| {
                !name.is_empty() && columns.iter().any(|&column| row.field(column) == *name)
            });
        }
        Ok(!recurs)
    })?;
    Ok(recurs)
}

/// The names of the columns in the comment just above the first row, as in `#id source target`.
fn in_comment(table: Table, sample: &[Row]) -> Option<Header> {
    let comment = table
        .content
        .text
        .lines()
        .take(sample[0].line - 1)
        .filter(|line| !line.is_empty())
        .last()?;
    let fields = table.split(comment.trim_start_matches(['#', '%', '/', ' ']));
    let fields: Vec<String> = fields.into_iter().map(String::from).collect();
    let names = names(&fields);
    let has_ends = columns::ends(&names).is_some() || !columns::pairs(&names).is_empty();
    let has_numbers = fields.iter().any(|field| is_number(field));
    (has_ends && !has_numbers && names.len() > 2 && names.len() == extent(&sample[0].fields))
        .then(|| named(0, &fields, sample))
}

/// Whether a first row is unlike those below it.
fn stands_out(first: &Row, below: &[Row]) -> bool {
    let ends = || {
        below.iter().flat_map(|row| [row.field(0), row.field(1)]).filter(|name| !name.is_empty())
    };
    let is_word = |field: &str| !field.is_empty() && !is_number(field);
    let has_only_numbers = |column| {
        below.iter().any(|row| is_number(row.field(column)))
            && !below.iter().any(|row| is_word(row.field(column)))
    };
    let names = names(&first.fields);
    let is_new_stem = |pair: &[usize; 2]| {
        let stem = first.fields[pair[0]].trim_end_matches(['0', '1', 'a', 'A']);
        stem.len() > 2
            && !below.iter().any(|row| {
                row.field(pair[0]).starts_with(stem) || row.field(pair[1]).starts_with(stem)
            })
    };
    (0..first.fields.len()).any(|column| is_word(first.field(column)) && has_only_numbers(column))
        || (first.fields[..2].iter().all(|name| is_short(name)) && !ends().any(is_short))
        || columns::pairs(&names).iter().any(is_new_stem)
        || names.iter().any(Name::is_heading) && !names[0].is_owner()
        || (names.len() > 2
            && columns::are_in_sequence(&names[0], &names[1])
            && is_new_stem(&[0, 1]))
}

/// `u` or `v2`, as columns are called, but not `Al` or `NY`.
fn is_short(name: &str) -> bool {
    matches!(name.as_bytes(), [_] | [_, b'0'..=b'9'])
}

/// Picks the ends among columns that have names.
fn named(line: usize, fields: &[String], below: &[Row]) -> Header {
    let mut names = names(fields);
    // R's `write.table` gives the column of row numbers no name at all.
    let counts_on = |row: &&Row| {
        whole_number(row.field(0)).map(|n| n.saturating_add(1)) == whole_number(row.field(1))
    };
    let has_row_numbers = below.iter().all(|row| extent(&row.fields) == names.len() + 1)
        && is_counter(below, 0)
        && 2 * below.iter().filter(counts_on).count() <= below.len();
    if has_row_numbers {
        names.insert(0, Name::new(""));
    }
    let header = Header { names: fields.to_vec(), has_row_numbers, ..Header::after(line) };
    if let Some(ends) = columns::ends(&names) {
        return Header { ends, is_certain: true, ..header };
    }
    let is_index = |column: usize| {
        names.len() > 2
            && (names[column].is_unnamed()
                || (names[column].is_index() && are_distinct(below, column)))
    };
    let free: Vec<_> = (0..names.len())
        .filter(|&column| !is_index(column) && !names[column].is_measure())
        .collect();
    let pairs = columns::pairs(&names);
    let first_two = match free[..] {
        [a, b, ..] => [a, b],
        _ if names.len() > 2 && names[0].is_unnamed() => [1, 2],
        _ => [0, 1],
    };
    let (ends, is_certain) = match pairs[..] {
        _ if pairs.contains(&first_two) => (first_two, true),
        [pair] if share_names(below, pair) && !share_names(below, first_two) => (pair, true),
        _ => (first_two, false),
    };
    // A column that is called `id` may number the rows, or be the first end.
    let skips_a_column =
        (0..ends[1]).any(|column| column != ends[0] && !names[column].is_unnamed());
    let has_measure =
        names.len() > 2 && ends.iter().any(|&end| names[end].is_measure()) && names[0].is_index();
    let has_rivals = !pairs.is_empty() || skips_a_column;
    let is_doubtful = !is_certain && (has_measure || (has_rivals && !share_names(below, ends)));
    let doubt = is_doubtful.then(|| {
        InputError::new("the names do not show which two columns hold the ends of an edge")
            .at_line(line)
            .with_fix(NAME_THE_ENDS)
    });
    Header { ends, is_certain, doubt, ..header }
}

/// Whether a column counts the rows, from 0 or 1.
pub(super) fn is_counter(rows: &[Row], column: usize) -> bool {
    let counts_from = |first| {
        let number = |row: &Row| whole_number(row.field(column).trim_matches(['[', ',', ']']));
        (first..).zip(rows).all(|(count, row)| number(row) == Some(count))
    };
    rows.len() > 1 && (counts_from(0) || counts_from(1))
}

pub(super) fn are_distinct(rows: &[Row], column: usize) -> bool {
    let mut seen = FxHashSet::default();
    rows.iter().all(|row| seen.insert(row.field(column)))
}

/// Whether some name is in both columns.
pub(super) fn share_names(rows: &[Row], [a, b]: [usize; 2]) -> bool {
    let names: FxHashSet<_> =
        rows.iter().map(|row| row.field(a)).filter(|name| !name.is_empty()).collect();
    rows.iter().any(|row| names.contains(row.field(b)))
}

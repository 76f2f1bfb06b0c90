//! Lists of edges: a row is an edge or a lone vertex, and perhaps says more about the edge.

use super::doubts::{Doubts, Trust};
use super::header::Header;
use super::layout::Layout;
use super::rows::{Row, Table, extent, filled, is_number};
use super::unnamed::WHICH_KIND;
use crate::coloring::read::{Builder, Entry, on_line, whole_number};
use crate::text::quoted;
use crate::{InputError, Result};

pub(super) fn read(
    table: Table,
    sample: &[Row],
    mut header: Header,
    trust: Trust,
) -> Result<Entry> {
    if let Some(doubt) = header.doubt.take().filter(|_| trust != Trust::Told) {
        return Err(doubt.into());
    }
    let (first, count) = header.numbering.unwrap_or_default();
    let mut builder =
        Builder::numbered(first, count, table.budget).map_err(on_line(header.last_line))?;
    let (mut edges, mut mentions, mut broken_row) = (0_u64, 0, None);
    let (mut first_row, mut stray_fields) = (None, None);
    let rows = &sample[sample.partition_point(|row| row.line <= header.last_line)..];
    // pandas writes `2.0` in a column of whole numbers that has gaps.
    let has_whole_numbers = |column, suffix| {
        let mut fields = rows.iter().map(|row| row.field(column)).filter(|field| !field.is_empty());
        fields.all(|field| field.strip_suffix(suffix).and_then(whole_number).is_some())
    };
    let [a, b] = header.ends;
    let has_float_column = [(a, b), (b, a)]
        .iter()
        .any(|&(a, b)| has_whole_numbers(a, "") && has_whole_numbers(b, ".0"))
        && header.is_certain;
    table.visit(&mut |line, fields| {
        if line <= header.last_line || *fields == header.names {
            return Ok(true);
        }
        if header.names.is_empty() && stray_fields.is_none() {
            stray_fields = check_extras(fields, table.layout, &mut first_row)
                .err()
                .map(|fault| fault.at_line(line));
        }
        if let (&[lone], Layout::Marked(separator)) = (fields, table.layout) {
            check_lone(lone, separator)?;
        }
        let ends = header.ends.map(|column| {
            let name = fields.get(column).filter(|name| !name.is_empty())?;
            Some(name.strip_suffix(".0").filter(|_| has_float_column).unwrap_or(name))
        });
        let known = builder.vertex_count();
        let [a, b] = ends.map(|name| name.map(|name| builder.vertex(name)).transpose());
        mentions += ends.iter().flatten().count();
        match (a?, b?) {
            (Some(a), Some(b)) => {
                builder.edge(a, b)?;
                edges += 1;
            }
            // A row that was meant for a lone vertex names a new one, and nothing else.
            _ if edges > 0 && (builder.vertex_count() == known || filled(fields) > 1) => {
                broken_row.get_or_insert(line);
            }
            _ => {}
        }
        Ok(true)
    })?;
    let doubts = Doubts { table, header: &header, rows, builder: &builder, edges, mentions, trust };
    if trust != Trust::Told {
        doubts.check(stray_fields)?;
    }
    let broken =
        broken_row.map(|line| format!("line {line}: an end is missing, so this is no edge"));
    let edgeless =
        (edges == 0).then(|| "no row has two ends; write an edge as `a b` or `a,b`".into());
    let warnings = [doubts.zero_weight(), header.guess.clone(), broken, edgeless];
    Ok(Entry { warnings: warnings.into_iter().flatten().collect(), ..builder.finish()?.into() })
}

/// Weights are numbers, and as many in each row. Anything else may be a list of neighbours.
/// `first` keeps the width of the first edge, and whether all that follows its ends is fractions.
fn check_extras(
    fields: &[&str],
    layout: Layout,
    first: &mut Option<(usize, bool)>,
) -> Result<(), InputError> {
    // NetworkX writes an edge's data as a dictionary.
    let has_data = fields.get(2).is_some_and(|field| field.starts_with('{'));
    let filled = if has_data { 2 } else { extent(fields) };
    if filled < 2 {
        return Ok(());
    }
    let extras = &fields[2..filled];
    let is_fraction = |field: &&str| is_number(field) && whole_number(field).is_none();
    let are_fractions = extras.iter().all(is_fraction);
    let (width, had_fractions) = *first.get_or_insert((filled, are_fractions));
    let is_ragged = width != filled;
    let are_weights = match is_ragged {
        true => are_fractions && (!extras.is_empty() || (width == 3 && had_fractions)),
        false => extras.iter().all(|field| is_number(field)),
    };
    if are_weights {
        return Ok(());
    }
    let cause = match is_ragged {
        true => format!("this row has {filled} fields, but the first has {width}"),
        false => {
            format!("{} is neither an end of the edge nor a weight", quoted(&extras.join(" ")))
        }
    };
    let quote = if layout == Layout::Blanks { "quote names that have spaces, or " } else { "" };
    Err(InputError::new(cause).with_fix(format!("{quote}{WHICH_KIND}")))
}

/// A row with no separator is a lone vertex, unless it looks like an edge with the wrong one.
fn check_lone(name: &str, separator: u8) -> Result<(), InputError> {
    if !name.contains([' ', '\t', ',', ';']) {
        return Ok(());
    }
    let separator = quoted(&char::from(separator).to_string());
    let fix = "put one between the ends of an edge, or after the name of a lone vertex";
    Err(InputError::new(format!("{} has no {separator}", quoted(name))).with_fix(fix))
}

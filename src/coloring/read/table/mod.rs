//! Graphs as tables: edge lists and CSV, adjacency lists, groups, and matrices.

mod brackets;
mod columns;
mod doubts;
mod edges;
mod header;
mod keyed;
mod layout;
mod lists;
mod matrix;
mod positional;
mod rows;
mod sizes;
mod unnamed;
mod vertex_names;
mod words;

use super::{Entry, Format, Options, if_fits};
use crate::{Budget, InputError, Result};
pub(super) use brackets::in_code;
use doubts::Trust;
use lists::Lists;
use matrix::Verdict;
use rows::Table;

/// Reads a table of the kind that the user names.
pub(super) fn read(
    text: &str,
    format: Format,
    options: &Options,
    budget: &Budget,
) -> Result<Entry> {
    let table = Table::new(text, !matches!(format, Format::Edges | Format::Csv), budget);
    let sample = table.sample()?;
    let lists = || Lists::new(table, &sample, options.header);
    match format {
        Format::Matrix => Ok(matrix::read(table)?.into()),
        Format::Incidence => Ok(matrix::read_incidence(table)?.into()),
        Format::Adjacency => match positional::read(table)? {
            Some(problem) => Ok(problem.into()),
            None => lists().adjacency(),
        },
        Format::Groups => lists().groups(),
        Format::Sif => lists().sif(),
        _ => {
            edges::read(table, &sample, header::find(table, &sample, options.header)?, Trust::Told)
        }
    }
}

/// Reads a table as the kind that there is evidence for, trying the most demanding kinds first.
pub(super) fn guess(text: &str, options: &Options, budget: &Budget) -> Result<Entry> {
    let table = Table::new(text, true, budget);
    if let Some(problem) = positional::read(table)? {
        let rows = table.sample()?;
        if rows.iter().any(|row| row.fields.len() != 2) {
            return Ok(problem.into());
        } else if rows.len() > 3 {
            let fault = InputError::new("these pairs may be edges, or each vertex's neighbours");
            return Err(fault
                .at_line(1)
                .with_fix("pass --format edges or --format adjacency")
                .into());
        }
    }
    let damaged_matrix = match matrix::guess(table)? {
        Verdict::Graph(problem) => return Ok(problem.into()),
        Verdict::Damaged(fault) => Some(fault),
        Verdict::Other => None,
    };
    let sample = table.sample()?;
    let lists = || Lists::new(table, &sample, options.header);
    match options.hint {
        Some(Format::Groups) => return lists().groups(),
        Some(Format::Sif) => return lists().sif(),
        Some(Format::Adjacency) if !table.has_keys() => return lists().adjacency(),
        _ => {}
    }
    if lists().has_column_of_lists() {
        return lists().adjacency();
    }
    let header = header::find(table, &sample, options.header);
    if table.has_keys() || !header.as_ref().is_ok_and(|header| header.is_certain) {
        if let Some(fault) = damaged_matrix {
            return Err(fault.into());
        }
        if table.has_keys() {
            return lists().keyed();
        }
        if let Some(entry) = if_fits(lists().evident_adjacency())?.flatten() {
            return Ok(entry);
        }
        if lists().is_evident_sif() {
            return lists().sif();
        }
        if lists().has_owners() && sample.len() > 2 {
            let fault = InputError::new(
                "the first column may be vertices, or only say whose the others are",
            );
            let fix = "pass --format groups if each one's items must all differ, or --format edges if a row is an edge";
            return Err(fault.at_line(sample[0].line).with_fix(fix).into());
        }
    }
    let is_hinted = matches!(options.hint, Some(Format::Edges | Format::Csv));
    edges::read(table, &sample, header?, if is_hinted { Trust::Hinted } else { Trust::None })
}

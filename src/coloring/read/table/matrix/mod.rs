//! Adjacency and incidence matrices, bare or with names along the top, down the side, or both.
//!
//! Being square is too little evidence, since three weighted edges are square too. The entries must
//! all be yes or no, or be symmetric, or have nothing on the diagonal; or rows and columns must
//! have the same names.

mod body;
mod grid;

use super::rows::Table;
use crate::coloring::Problem;
use crate::coloring::read::{Builder, whole_number};
use crate::text::quoted;
use crate::{Budget, InputError, Result};
use body::Body;
pub(super) use grid::Cell;
use grid::Grid;

const FILL_OUT: &str = "give each vertex one row and one column, with 0 where there is no edge";

/// What a table is, as far as matrices go.
pub(super) enum Verdict {
    Graph(Problem),
    /// It is full of zeros and ones, but no matrix.
    Damaged(InputError),
    Other,
}

pub(super) fn guess(table: Table) -> Result<Verdict> {
    let Some(grid) = Grid::read(table)? else { return Ok(Verdict::Other) };
    let incidence = Body::all(&grid).find_map(|body| Some((edges_of_incidence(&body)?, body)));
    if let Some(body) = Body::all(&grid).find(|body| is_square(body) && is_evident(body)) {
        let has_loops = (0..body.width).any(|vertex| body.cell(vertex, vertex).is_edge());
        if incidence.is_some()
            && has_loops
            && !is_symmetric(&body)
            && body.columns_of_rows().is_none()
        {
            let fault = InputError::new("this may be an adjacency matrix or an incidence matrix");
            return Err(fault
                .at_line(body.rows[0].line)
                .with_fix("pass --format matrix or --format incidence")
                .into());
        }
        let pairs = || body.cells().filter(|(row, column, _)| row != column).map(|(.., cell)| cell);
        if pairs().all(Cell::is_edge) && pairs().any(Cell::may_mean_nothing) {
            let cause = "every pair has an entry, but -1 or a number such as 999 may mean no edge";
            let fix = "write 0 where there is no edge, or pass --format matrix if all are edges";
            return Err(InputError::new(cause).at_line(body.rows[0].line).with_fix(fix).into());
        }
        return adjacency(&grid, &body, table.budget).map(Verdict::Graph);
    }
    // A cycle's adjacency matrix that has lost a row has two ones in each row too.
    let is_evident = |(edges, body): &(Incidence, Body)| {
        body.width.min(body.height()) > 2 && (edges.are_columns || body.height() > body.width)
    };
    if let Some((edges, body)) = incidence.filter(is_evident) {
        return edges.problem(&body, table.budget).map(Verdict::Graph);
    }
    Ok(if is_mostly_flags(&grid) { Verdict::Damaged(misshapen(&grid)) } else { Verdict::Other })
}

/// The table as an adjacency matrix, on the user's word.
pub(super) fn read(table: Table) -> Result<Problem> {
    let grid = Grid::read(table)?.ok_or_else(|| not_square().at_line(1))?;
    let bodies = || Body::all(&grid).filter(is_square);
    let has_no_words = |body: &Body| body.cells().all(|(.., cell)| cell != Cell::Word);
    let body = bodies()
        .find(is_evident)
        .or_else(|| bodies().filter(has_no_words).last())
        .or_else(|| bodies().next());
    adjacency(&grid, &body.ok_or_else(|| misshapen(&grid))?, table.budget)
}

/// The table as an incidence matrix, on the user's word.
pub(super) fn read_incidence(table: Table) -> Result<Problem> {
    let grid = Grid::read(table)?.unwrap_or_default();
    match Body::all(&grid).find_map(|body| Some((edges_of_incidence(&body)?, body))) {
        Some((edges, body)) => edges.problem(&body, table.budget),
        None => {
            let fault = InputError::new("this is no incidence matrix").at_line(1);
            Err(fault.with_fix("give each edge a column with two entries that are not 0").into())
        }
    }
}

fn is_square(body: &Body) -> bool {
    body.height() == body.width
}

fn is_symmetric(body: &Body) -> bool {
    body.cells().all(|(row, column, cell)| {
        cell == body.cell(column, row) || !(cell.is_edge() || body.cell(column, row).is_edge())
    })
}

fn is_evident(body: &Body) -> bool {
    let is_word = |name: &String| {
        Cell::of(name) == Cell::Word || (name.len() == 1 && name.starts_with(char::is_alphabetic))
    };
    let are_flags = || body.cells().all(|(.., cell)| cell.is_flag());
    if let (Some(names), Some(_)) = (body.column_names, body.columns_of_rows()) {
        // Numbers along the top and down the side may be weights, with the corner on the diagonal.
        let is_counted =
            body.corner == Some(Cell::Empty) && is_counting(names.iter().map(|name| &**name));
        let has_names =
            names.iter().any(is_word) || is_counted || body.corner != Some(body.cell(0, 0));
        return body.width > 1 && (has_names || (body.width > 2 && are_flags()));
    }
    let diagonal = || (0..body.width).map(|vertex| body.cell(vertex, vertex));
    let is_triangular = || {
        [true, false].iter().any(|&upper| {
            body.cells().all(|(row, column, cell)| {
                (row < column) == upper && row != column || !cell.is_edge()
            })
        })
    };
    let has_plain_diagonal = diagonal().all(|cell| !cell.is_edge())
        || (!body.has_row_names && diagonal().all(Cell::is_flag));
    body.width > 2
        && has_matching_names(body)
        && body.cells().all(|(.., cell)| cell != Cell::Word)
        && (are_flags()
            || is_symmetric(body)
            || is_triangular()
            || (body.width > 3 && has_plain_diagonal))
}

/// Names on both sides that differ are matched by position only if one side merely counts.
fn has_matching_names(body: &Body) -> bool {
    match (body.column_names, body.row_names()) {
        (Some(columns), Some(rows)) => {
            is_counting(rows) || is_counting(columns.iter().map(|name| &**name))
        }
        _ => true,
    }
}

/// `0, 1, 2`, `1, 2, 3` or R's `V1, V2, V3`.
fn is_counting<'a>(names: impl Iterator<Item = &'a str>) -> bool {
    let mut numbers = names.map(|name| whole_number(name.trim_matches(['V', 'X', '[', ']', ','])));
    let first = numbers.next().flatten().filter(|&first| first < 2);
    first.is_some_and(|first| {
        (first + 1..).zip(numbers).all(|(count, number)| number == Some(count))
    })
}

fn adjacency(grid: &Grid, body: &Body, budget: &Budget) -> Result<Problem> {
    if let Some(order) = grid.stated_order.filter(|&order| order != body.width as u64) {
        let cause = format!("{order} vertices are promised, but the matrix has {}", body.width);
        return Err(InputError::new(cause)
            .at_line(1)
            .with_fix("correct or remove the number")
            .into());
    }
    if let Some((line, word)) =
        body.rows.iter().find_map(|row| Some((row.line, row.word.as_ref()?)))
    {
        let fault =
            InputError::new(format!("{} is not known as an entry of a matrix", quoted(word)));
        return Err(fault
            .at_line(line)
            .with_fix("write 1 for an edge, and 0 or nothing for none")
            .into());
    }
    let vertices = body.columns_of_rows();
    let columns =
        body.column_names.map(|names| names.iter().map(|name| &**name).collect::<Vec<_>>());
    let names = match (columns, body.row_names().map(Vec::from_iter), &vertices) {
        (_, Some(rows), Some(vertices)) => {
            let mut names = rows.clone();
            vertices.iter().zip(rows).for_each(|(&vertex, name)| names[vertex] = name);
            Some(names)
        }
        (Some(columns), Some(_), None) if !is_counting(columns.iter().copied()) => Some(columns),
        (columns, rows, _) => rows.or(columns),
    };
    if let Some(&last) = names.as_ref().and_then(|names| names.last())
        && ["total", "sum", "grand total", "all"].contains(&&*last.to_lowercase())
        && body.cell(body.width - 1, body.width - 1).is_edge()
    {
        let fault = InputError::new(format!("{} holds totals, and is no vertex", quoted(last)));
        return Err(fault
            .at_line(body.rows[body.rows.len() - 1].line)
            .with_fix("remove its row and its column")
            .into());
    }
    let mut builder = named(names, body.width, budget)?;
    let vertex = |row: usize| vertices.as_ref().map_or(row, |vertices| vertices[row]);
    // Among numbers, a cross on the diagonal only strikes it out.
    let ticks_are_edges =
        body.cells().any(|(row, column, cell)| cell == Cell::Tick && vertex(row) != column);
    for (row, column, cell) in body.cells() {
        if cell.is_edge() && (cell != Cell::Tick || ticks_are_edges) {
            builder.join(vertex(row) as u32, column as u32)?;
        }
    }
    builder.finish()
}

fn named<'a>(names: Option<Vec<&str>>, count: usize, budget: &'a Budget) -> Result<Builder<'a>> {
    let Some(names) = names else { return Builder::numbered(1, count as u64, budget) };
    let mut builder = Builder::new(budget);
    names.iter().try_for_each(|name| builder.vertex(name).map(drop))?;
    Ok(builder)
}

struct Incidence {
    ends: Vec<Vec<u32>>,
    are_columns: bool,
}

/// The edges, if each column has two entries of 1 or -1, or else if each row has.
fn edges_of_incidence(body: &Body) -> Option<Incidence> {
    if body.cells().any(|(.., cell)| !cell.is_flag() && cell != Cell::MINUS_ONE) {
        return None;
    }
    [true, false].into_iter().find_map(|are_columns| {
        let mut ends = vec![Vec::new(); if are_columns { body.width } else { body.height() }];
        for (row, column, _) in body.cells().filter(|(.., cell)| cell.is_edge()) {
            let (edge, vertex) = if are_columns { (column, row) } else { (row, column) };
            ends[edge].push(vertex as u32);
        }
        ends.iter().all(|ends| ends.len() == 2).then_some(Incidence { ends, are_columns })
    })
}

impl Incidence {
    fn problem(&self, body: &Body, budget: &Budget) -> Result<Problem> {
        let mut builder = match self.are_columns {
            true => named(body.row_names().map(Vec::from_iter), body.height(), budget)?,
            false => named(
                body.column_names.map(|names| names.iter().map(|name| &**name).collect()),
                body.width,
                budget,
            )?,
        };
        self.ends.iter().try_for_each(|ends| builder.edge(ends[0], ends[1]))?;
        builder.finish()
    }
}

/// Whether the table, without its first row and column, has no room for the names of vertices.
fn is_mostly_flags(grid: &Grid) -> bool {
    let rows = grid.rows.get(1..).unwrap_or_default();
    let cells = || rows.iter().flat_map(|row| row.cells[..row.extent].iter().skip(1));
    let widest = rows.iter().map(|row| row.extent).max().unwrap_or(0);
    let starts_with_flags =
        rows.iter().all(|row| row.cells.first().is_none_or(|cell| cell.is_flag()));
    let (flags, all) = (cells().filter(|cell| cell.is_flag()).count(), cells().count());
    rows.len() > 1 && (widest > 3 || (widest == 3 && starts_with_flags)) && 10 * flags >= 9 * all
}

fn not_square() -> InputError {
    InputError::new("the matrix is not square").with_fix(FILL_OUT)
}

fn misshapen(grid: &Grid) -> InputError {
    let rows: Vec<_> = grid.rows.iter().filter(|row| row.extent > 0).collect();
    let [.., usual, last] = rows[..] else { return not_square().at_line(1) };
    if let Some((line, word)) =
        rows[1..].iter().find_map(|row| Some((row.line, row.word.as_ref()?)))
    {
        return InputError::new(format!("{} is not known as an entry of a matrix", quoted(word)))
            .at_line(line)
            .with_fix(FILL_OUT);
    }
    let (line, cause) = match rows[1..].iter().find(|row| row.cells.len() != usual.cells.len()) {
        Some(odd) => (
            odd.line,
            format!(
                "this row of the matrix has {} fields, but line {} has {}",
                odd.cells.len(),
                usual.line,
                usual.cells.len()
            ),
        ),
        None if Body::all(grid).any(|body| is_square(&body)) => {
            (last.line, "the rows and the columns of the matrix have different names".into())
        }
        None => (
            last.line,
            format!(
                "the matrix ends after {} rows of {} fields, so it is not square",
                rows.len(),
                last.cells.len()
            ),
        ),
    };
    InputError::new(cause).at_line(line).with_fix(FILL_OUT)
}

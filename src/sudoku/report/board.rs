//! A grid drawn with box characters, with a line wherever two boxes or regions meet.

use unicode_width::UnicodeWidthStr;

use crate::groebner::split::Root;
use crate::report::Style;
use crate::sudoku::Puzzle;
use crate::sudoku::rules::NO_REGION;
use crate::text::printable;

/// By the lines that meet: 1 up, 2 down, 4 left, 8 right.
const JOINTS: [char; 16] =
    [' ', '│', '│', '│', '─', '┘', '┐', '┤', '─', '└', '┌', '├', '─', '┴', '┬', '┼'];

/// The clues set off, the rest of `solution` between them, and a star where `other` differs.
pub(super) fn draw(
    puzzle: &Puzzle,
    solution: Option<&Vec<Root>>,
    other: Option<&Vec<Root>>,
    style: Style,
) -> String {
    let (size, clues) = (puzzle.size(), puzzle.grid());
    let names: Vec<String> =
        (0..size as Root).map(|value| printable(&puzzle.symbols.name(value)).into()).collect();
    let width = names.iter().map(|name| name.width()).max().unwrap_or(1);
    let padded = |name: &str| " ".repeat(width.saturating_sub(name.width())) + name;
    let cell = |at: usize| {
        let name = |value: Root| padded(&names[usize::from(value)]);
        match (clues[at], solution.map(|values| values[at])) {
            (Some(clue), _) if style.has_color => format!(" {} ", style.bold(&name(clue))),
            (Some(clue), _) => format!("[{}]", name(clue)),
            (_, Some(value)) if other.is_some_and(|other| other[at] != value) => {
                format!(" {}*", style.inverse(&name(value)))
            }
            (_, Some(value)) => format!(" {} ", style.tinted(&name(value))),
            (None, None) => format!(" {} ", padded(".")),
        }
    };
    framed(puzzle, &|_| width + 2, &cell)
}

/// What a program needs to draw the grid. Regions are numbered from 0.
pub(super) fn json(puzzle: &Puzzle) -> serde_json::Value {
    let (rules, name) = (&puzzle.rules, |value| puzzle.symbols.name(value));
    let has_regions = rules.region_of.iter().any(|&region| region != 0);
    let region = |&region: &usize| (has_regions && region != NO_REGION).then_some(region);
    serde_json::json!({
        "size": rules.size,
        "symbols": (0..rules.size as Root).map(name).collect::<Vec<_>>(),
        "givens": puzzle.grid().into_iter().map(|given| given.map(name)).collect::<Vec<_>>(),
        "regions": rules.region_of.iter().map(region).collect::<Vec<_>>(),
    })
}

/// The symbols that each cell may hold.
pub(super) fn with_candidates(puzzle: &Puzzle, sets: &[Vec<Root>]) -> String {
    let spelt = |set: &Vec<Root>| printable(&puzzle.symbols.spell(set)).replace(' ', ",");
    let (size, cells): (_, Vec<String>) = (puzzle.size(), sets.iter().map(spelt).collect());
    let width = |column: usize| {
        cells[column..].iter().step_by(size).map(|cell| cell.width()).max().unwrap_or(0) + 2
    };
    let padding = |at: usize| " ".repeat(width(at % size) - cells[at].width() - 1);
    framed(puzzle, &width, &|at| format!(" {}{}", cells[at], padding(at)))
}

/// The text of each `cell`, which has the `width` of its column, between the walls of the regions.
fn framed(
    puzzle: &Puzzle,
    width: &dyn Fn(usize) -> usize,
    cell: &dyn Fn(usize) -> String,
) -> String {
    let size = puzzle.size();
    // Places outside the grid have no region, which gives it its frame.
    let region = |row: usize, column: usize| {
        (row < size && column < size).then(|| puzzle.rules.region_of[row * size + column])
    };
    let wall_left = |row, column: usize| region(row, column) != region(row, column.wrapping_sub(1));
    let wall_above =
        |row: usize, column| region(row, column) != region(row.wrapping_sub(1), column);
    let joint = |row: usize, column: usize| {
        let arms = [
            wall_left(row.wrapping_sub(1), column),
            wall_left(row, column),
            wall_above(row, column.wrapping_sub(1)),
            wall_above(row, column),
        ];
        JOINTS[arms.iter().rev().fold(0, |index, &arm| 2 * index + usize::from(arm))]
    };
    let line = |between: &dyn Fn(usize) -> char, inside: &dyn Fn(usize) -> String| {
        let mut text = String::new();
        for column in 0..=size {
            text.extend((0..size).any(|row| wall_left(row, column)).then(|| between(column)));
            text.extend((column < size).then(|| inside(column)));
        }
        text + "\n"
    };
    let mut text = String::new();
    for row in 0..=size {
        if (0..size).any(|column| wall_above(row, column)) {
            let ruling =
                |column| if wall_above(row, column) { "─" } else { " " }.repeat(width(column));
            text += &line(&|column| joint(row, column), &ruling);
        }
        if row < size {
            text += &line(&|column| if wall_left(row, column) { '│' } else { ' ' }, &|column| {
                cell(row * size + column)
            });
        }
    }
    text
}

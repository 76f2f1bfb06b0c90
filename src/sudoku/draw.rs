//! A puzzle as a picture: clues in bold, the solution in blue, and a mark for each variant.

use super::rules::UnitKind;
use super::{Puzzle, Variant};
use crate::groebner::split::Root;
use crate::svg::{Color, Font, Paint, Point, Svg};

const CELL: f64 = 44.0;
const MARGIN: f64 = 12.0;
const CAPTION_LINE: f64 = 20.0;

/// Where `other` differs from `solution`, its symbol is set small in the corner.
pub(crate) fn svg(puzzle: &Puzzle, solution: Option<&[Root]>, other: Option<&[Root]>) -> String {
    let (side, font) = (CELL * puzzle.size() as f64, Font::new(13.0));
    let captions = captions(puzzle, other.is_some());
    let width = captions.iter().map(|caption| font.width_of(caption) * 0.85).fold(side, f64::max);
    let height = side + CAPTION_LINE * captions.len() as f64;
    let svg = Svg::new(width + 2.0 * MARGIN, height + 2.0 * MARGIN, "Sudoku");
    let mut board = Board { svg, puzzle, left: MARGIN + (width - side) / 2.0 };
    board.shade();
    board.rule();
    board.fill(solution, other);
    for (line, caption) in (1..).zip(&captions) {
        let y = MARGIN + side + CAPTION_LINE * f64::from(line) - 3.0;
        board.svg.text((MARGIN + width / 2.0, y), caption, font);
    }
    board.svg.finish()
}

fn captions(puzzle: &Puzzle, has_other: bool) -> Vec<&'static str> {
    let rules = puzzle.rules.variants.iter().filter_map(|variant| match variant {
        Variant::Diagonal => Some("Each dashed diagonal holds every symbol."),
        Variant::Windoku => Some("Each shaded window holds every symbol."),
        Variant::AntiKnight => Some("Cells a knight's move apart differ."),
        Variant::AntiKing => Some("Cells a king's move apart differ."),
        _ => None,
    });
    rules.chain(has_other.then_some("The small symbols give a second solution.")).collect()
}

struct Board<'a> {
    svg: Svg,
    puzzle: &'a Puzzle,
    left: f64,
}

impl Board<'_> {
    /// The point that is these fractions of the way across and down a cell.
    fn point(&self, cell: usize, across: f64, down: f64) -> Point {
        let (row, column) = (cell / self.puzzle.size(), cell % self.puzzle.size());
        (self.left + CELL * (column as f64 + across), MARGIN + CELL * (row as f64 + down))
    }

    fn shade(&mut self) {
        let rules = &self.puzzle.rules;
        for unit in &rules.units {
            let color = |cell: usize| match unit.kind {
                UnitKind::Region => Some(Color::nth(rules.region_of[cell]).tint(0.8)),
                UnitKind::Window => Some(Color::GREY.tint(0.7)),
                _ => None,
            };
            for (cell, color) in unit.cells.iter().filter_map(|&cell| Some((cell, color(cell)?))) {
                self.svg.rectangle(self.point(cell, 0.0, 0.0), (CELL, CELL), Paint::fill(color));
            }
        }
        if rules.has(Variant::Diagonal) {
            let (size, paint) = (rules.size, Paint::stroke(Color::nth(0).tint(0.35), 1.5).dashed());
            self.svg.line(self.point(0, 0.0, 0.0), self.point(size * size - 1, 1.0, 1.0), paint);
            self.svg.line(
                self.point(size - 1, 1.0, 0.0),
                self.point(size * size - size, 0.0, 1.0),
                paint,
            );
        }
    }

    /// Thin lines between cells, and thick ones between regions.
    fn rule(&mut self) {
        let (size, region_of) = (self.puzzle.size(), &self.puzzle.rules.region_of);
        let (thin, thick) = (Paint::stroke(Color::GREY, 0.75), Paint::stroke(Color::INK, 2.5));
        for at in 1..size {
            self.svg.line(self.point(at, 0.0, 0.0), self.point(at, 0.0, size as f64), thin);
            self.svg.line(
                self.point(at * size, 0.0, 0.0),
                self.point(at * size, size as f64, 0.0),
                thin,
            );
        }
        for cell in 0..size * size {
            if cell % size > 0 && region_of[cell - 1] != region_of[cell] {
                self.svg.line(self.point(cell, 0.0, 0.0), self.point(cell, 0.0, 1.0), thick);
            }
            if cell >= size && region_of[cell - size] != region_of[cell] {
                self.svg.line(self.point(cell, 0.0, 0.0), self.point(cell, 1.0, 0.0), thick);
            }
        }
        let side = CELL * size as f64;
        self.svg.rectangle(self.point(0, 0.0, 0.0), (side, side), thick);
    }

    fn fill(&mut self, solution: Option<&[Root]>, other: Option<&[Root]>) {
        let font = Font::new(if self.puzzle.size() > 9 { 21.0 } else { 25.0 });
        for (cell, clue) in self.puzzle.grid().into_iter().enumerate() {
            let Some(value) = clue.or(solution.map(|values| values[cell])) else { continue };
            let font = if clue.is_some() { font.bold() } else { font.colored(Color::BLUE) };
            self.svg.text(self.point(cell, 0.5, 0.5), &self.puzzle.symbols.name(value), font);
            if let Some(other) = other.map(|values| values[cell]).filter(|&other| other != value) {
                let small = Font::new(11.0).bold().colored(Color::nth(5));
                self.svg.text(
                    self.point(cell, 0.81, 0.19),
                    &self.puzzle.symbols.name(other),
                    small,
                );
            }
        }
    }
}

//! A puzzle as a picture: givens in bold, the solution in blue, and clues as setters draw them.

mod legend;
mod lines;
mod marks;
mod sheet;

use super::Puzzle;
use super::clue::Rule;
use super::rules::UnitKind;
use crate::groebner::split::Root;
use crate::svg::{Color, Font, Paint, Svg};
use sheet::{CELL, Sheet};

const MARGIN: f64 = 12.0;
const CAPTION_LINE: f64 = 20.0;

/// What is drawn on a puzzle besides its clues.
pub(super) struct Overlay {
    /// Up to two. Where the second differs, its symbol is set small in the corner.
    pub(super) solutions: Vec<Vec<Root>>,
    /// The true candidates, which take the place of the solutions.
    pub(super) candidates: Option<Vec<Vec<Root>>>,
    /// The cells of the clues that clash.
    pub(super) blamed: Vec<usize>,
}

pub(super) fn svg(puzzle: &Puzzle, overlay: &Overlay) -> String {
    let (rules, font) = (&*puzzle.rules, Font::new(13.0));
    let (border, mut captions) = (marks::border(rules), legend::captions(puzzle));
    captions.extend(overlay.caption().map(Into::into));
    let side = CELL * rules.size as f64 + 2.0 * border;
    let width = captions.iter().map(|caption| font.width_of(caption) * 0.85).fold(side, f64::max);
    let height = side + CAPTION_LINE * captions.len() as f64;
    let svg = Svg::new(width + 2.0 * MARGIN, height + 2.0 * MARGIN, "Sudoku");
    let corner = (MARGIN + border + (width - side) / 2.0, MARGIN + border);
    let mut sheet = Sheet { svg, rules, corner };
    sheet.shade_units();
    rules.drawn.iter().for_each(|clue| sheet.shade_clue(clue));
    overlay.blamed.iter().for_each(|&cell| sheet.shade(cell, Color(0xffd0c8)));
    rules.drawn.iter().for_each(|clue| sheet.stroke_clue(clue));
    rules.drawn.iter().for_each(|clue| sheet.end_clue(clue));
    sheet.rule();
    (0..rules.drawn.len()).for_each(|number| sheet.mark_clue(number));
    sheet.fill(puzzle, overlay);
    for (line, caption) in (1..).zip(&captions) {
        let y = MARGIN + side + CAPTION_LINE * f64::from(line) - 3.0;
        sheet.svg.text((MARGIN + width / 2.0, y), caption, font);
    }
    sheet.svg.finish()
}

impl Overlay {
    fn caption(&self) -> Option<&'static str> {
        match (self.solutions.len(), &self.candidates) {
            (2, Some(_)) => Some("Each small symbol is in some solution."),
            (2, None) => Some("The small symbols give a second solution."),
            _ => (!self.blamed.is_empty()).then_some("The clues on the red cells clash."),
        }
    }
}

impl Sheet<'_> {
    /// Regions are tinted only on a board with no drawn clue, whose own colours would be lost.
    fn shade_units(&mut self) {
        let rules = self.rules;
        for unit in &rules.units {
            let color = match unit.kind {
                UnitKind::Region if rules.drawn.is_empty() => {
                    Color::nth(rules.region_of[unit.cells[0]]).tint(0.8)
                }
                UnitKind::Window => Color::GREY.tint(0.7),
                _ => continue,
            };
            unit.cells.iter().for_each(|&cell| self.shade(cell, color));
        }
    }

    /// Thin lines between cells, thick ones between regions, and dashed diagonals.
    fn rule(&mut self) {
        let (size, region_of) = (self.rules.size, &self.rules.region_of);
        for unit in self.rules.units.iter().filter(|unit| unit.kind == UnitKind::Diagonal) {
            let (top, bottom) = (unit.cells[0], unit.cells[size - 1]);
            let across = if top == 0 { 0.0 } else { 1.0 };
            let paint = Paint::stroke(Color::nth(0).tint(0.35), 1.5).dashed();
            self.svg.line(
                self.point(top, across, 0.0),
                self.point(bottom, 1.0 - across, 1.0),
                paint,
            );
        }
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

    fn fill(&mut self, puzzle: &Puzzle, overlay: &Overlay) {
        let font = Font::new(if puzzle.size() > 9 { 21.0 } else { 25.0 });
        let name = |value: Root| puzzle.symbols.name(value);
        for (cell, given) in puzzle.grid().into_iter().enumerate() {
            let mut values = overlay.solutions.iter().map(|values| values[cell]);
            let (value, other) = (given.or(values.next()), values.next());
            let candidates = overlay.candidates.as_ref().map(|sets| &sets[cell][..]);
            match (value, candidates) {
                (Some(value), _) if given.is_some() => {
                    self.svg.text(self.centre(cell), &name(value), font.bold())
                }
                (_, Some(set @ [_, _, ..])) => self.pencil(cell, set, &name, Color::BLUE),
                (Some(value), _) => {
                    self.svg.text(self.centre(cell), &name(value), font.colored(Color::BLUE));
                    if let Some(other) = other.filter(|&other| other != value) {
                        let small = Font::new(11.0).bold().colored(Color::nth(5));
                        self.svg.text(self.point(cell, 0.81, 0.19), &name(other), small);
                    }
                }
                (None, _) => self.pencil(cell, &self.given_marks(cell), &name, Color::INK),
            }
        }
    }

    fn given_marks(&self, cell: usize) -> Vec<Root> {
        let sets = self.rules.drawn.iter().filter_map(|clue| match clue.rule {
            Rule::Marks(set) if clue.cells == [cell] => Some(set),
            _ => None,
        });
        let set = sets.reduce(|a, b| a & b).unwrap_or(0);
        (0..self.rules.size as Root).filter(|value| set >> value & 1 == 1).collect()
    }

    /// Small symbols in the middle of a cell, in as many rows as they need.
    fn pencil(
        &mut self,
        cell: usize,
        values: &[Root],
        name: &dyn Fn(Root) -> String,
        color: Color,
    ) {
        let (height, between) = if self.rules.size > 9 { (7.0, " ") } else { (11.0, "") };
        let rows = values.chunks(if self.rules.size > 9 { 4 } else { 5 });
        let (x, middle) = self.centre(cell);
        let top = middle - height * (rows.len() as f64 - 1.0) / 2.0;
        for (at, row) in (0..).zip(rows) {
            let row: Vec<String> = row.iter().map(|&value| name(value)).collect();
            let font = Font::new(height).colored(color);
            self.svg.text((x, top + height * f64::from(at)), &row.join(between), font);
        }
    }
}

//! The clues that lie under the grid: shaded cells, shapes in cells, and lines, in the colours that
//! setters usually give them.

use super::sheet::{CELL, Sheet, toward};
use crate::sudoku::clue::{Clue, House, Rule};
use crate::svg::{Color, Paint, Point};

const PALE: Color = Color(0xcfcfcf);
const SHAFT: Color = Color(0x999999);
const RING: f64 = 0.4 * CELL;

/// The colour of a rule that is drawn as a plain line.
fn line_color(rule: &Rule) -> Option<Color> {
    Some(Color(match rule {
        Rule::Palindrome => 0xc4c4c4,
        Rule::Renban => 0xf0a0f0,
        Rule::Nabner => 0xf0d860,
        Rule::Whisper(_) => 0x80e080,
        Rule::RegionSum => 0x80c8f8,
        Rule::Zipper => 0xc0a8ec,
        Rule::Entropic => 0xffc8a0,
        Rule::Modular => 0x68d0c8,
        _ => return None,
    }))
}

impl Sheet<'_> {
    pub(super) fn shade_clue(&mut self, Clue { rule, cells }: &Clue) {
        let color = match rule {
            Rule::ExtraRegion | Rule::Minimum | Rule::Maximum => Color(0xe0e0e0),
            Rule::Clone => Color(0xdde6f2),
            Rule::Indexer(House::Row) => Color(0xf6d8d8),
            Rule::Indexer(House::Column) => Color(0xd8f0d8),
            Rule::Indexer(House::Region) => Color(0xdcdcf8),
            Rule::Equation(_) => Color(0xfff4cc),
            _ => return,
        };
        cells.iter().for_each(|&cell| self.shade(cell, color));
    }

    /// The clue's strokes. All of these come before any of the ends, which hide them.
    pub(super) fn stroke_clue(&mut self, Clue { rule, cells }: &Clue) {
        let mut path: Vec<Point> = cells.iter().map(|&cell| self.centre(cell)).collect();
        let (x, y) = path[0];
        match *rule {
            Rule::Odd => self.svg.circle((x, y), RING, Paint::fill(PALE)),
            Rule::Even => {
                let half = 0.37 * CELL;
                self.svg.rectangle(
                    (x - half, y - half),
                    (2.0 * half, 2.0 * half),
                    Paint::fill(PALE),
                );
            }
            Rule::Thermometer => {
                self.svg.polyline(&path, Paint::stroke(PALE, 0.3 * CELL));
                self.svg.circle((x, y), RING, Paint::fill(PALE));
            }
            Rule::Arrow { bulb, from } => {
                path.splice(..bulb, [self.centre(from)]);
                let (last, paint) = (path.len() - 1, Paint::stroke(SHAFT, 2.0));
                path[last] = toward(path[last], path[last - 1], -0.38 * CELL);
                self.svg.polyline(&path, paint);
                self.chevron(path[last - 1], path[last], 5.5, paint);
            }
            Rule::Between => self.svg.polyline(&path, Paint::stroke(PALE, 4.0)),
            Rule::DoubleArrow => self.svg.polyline(&path, Paint::stroke(SHAFT, 2.0)),
            Rule::Lockout => self.svg.polyline(&path, Paint::stroke(Color(0xaabeef), 4.0)),
            _ => {
                if let Some(color) = line_color(rule) {
                    self.svg.polyline(&path, Paint::stroke(color, 0.2 * CELL));
                }
            }
        }
    }

    /// The circles and diamonds at the ends of a line.
    pub(super) fn end_clue(&mut self, Clue { rule, cells }: &Clue) {
        let ends = [cells[0], cells[cells.len() - 1]].map(|cell| self.centre(cell));
        let discs =
            self.rules.drawn.iter().filter(|c| matches!(c.rule, Rule::Odd | Rule::Thermometer));
        let discs: Vec<Point> = discs.map(|clue| self.centre(clue.cells[0])).collect();
        // An end takes the colour of a grey disc that it hides.
        let ring = |at: Point, color| {
            Paint::fill(if discs.contains(&at) { PALE } else { Color::WHITE }).outlined(color, 2.0)
        };
        match *rule {
            Rule::Arrow { bulb: 1, .. } => self.svg.circle(ends[0], RING, ring(ends[0], SHAFT)),
            Rule::Arrow { bulb, .. } => {
                let pill: Vec<Point> =
                    cells[..bulb].iter().map(|&cell| self.centre(cell)).collect();
                self.svg.polyline(&pill, Paint::stroke(SHAFT, 2.0 * RING + 2.0));
                self.svg.polyline(&pill, Paint::stroke(Color::WHITE, 2.0 * RING - 2.0));
            }
            Rule::Between => {
                ends.iter().for_each(|&end| self.svg.circle(end, RING, ring(end, PALE)))
            }
            Rule::DoubleArrow => {
                ends.iter().for_each(|&end| self.svg.circle(end, RING, ring(end, SHAFT)))
            }
            Rule::Lockout => {
                for (x, y) in ends {
                    let r = 0.46 * CELL;
                    let corners = [(x - r, y), (x, y - r), (x + r, y), (x, y + r)];
                    self.svg.polygon(&corners, ring((x, y), Color(0x6f8fdf)));
                }
            }
            _ => {}
        }
    }
}

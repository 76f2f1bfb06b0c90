//! The key to the colours, which stands under a picture.

use std::collections::BTreeSet;

use super::{FONT_SIZE, MARGIN, Picture};
use crate::svg::{Color, Font, Paint, Point, Svg};

const DISTINCT_COLORS: usize = 8;
const LEGEND_LINE: f64 = 24.0;

/// The colours that are used, in columns of equal width.
pub(super) struct Legend {
    entries: Vec<(u32, String)>,
    columns: usize,
    pub(super) width: f64,
}

impl Legend {
    pub(super) fn new(picture: &Picture, room: f64) -> Self {
        let used: BTreeSet<u32> = picture.coloring.into_iter().flatten().copied().collect();
        let name = |color: u32| match picture.problem.color_names.get(color as usize) {
            Some(name) if used.len() > DISTINCT_COLORS => format!("{}: {name}", color + 1),
            Some(name) => name.clone(),
            None => format!("colour {}", color + 1),
        };
        let entries: Vec<_> = used.iter().map(|&color| (color, name(color))).collect();
        let widest =
            entries.iter().map(|(_, name)| Font::new(FONT_SIZE).width_of(name)).fold(0.0, f64::max);
        let column = widest + 30.0;
        let most = ((room.max(360.0) / column) as usize).max(1);
        let columns = entries.len().div_ceil(entries.len().div_ceil(most).max(1)).max(1);
        Self {
            width: if entries.is_empty() { 0.0 } else { column * columns as f64 },
            entries,
            columns,
        }
    }

    /// With more colours than can be told apart, what is coloured also shows its colour's number.
    pub(super) fn needs_numbers(&self) -> bool {
        self.entries.len() > DISTINCT_COLORS
    }

    pub(super) fn height(&self) -> f64 {
        let lines = self.entries.len().div_ceil(self.columns) as f64;
        lines * LEGEND_LINE + lines.min(1.0) * MARGIN / 2.0
    }

    pub(super) fn draw(&self, picture: &Picture, (left, top): Point, svg: &mut Svg) {
        for (at, (color, name)) in self.entries.iter().enumerate() {
            let x = left + self.width * (at % self.columns) as f64 / self.columns as f64 + 14.0;
            let y = top + LEGEND_LINE * ((at / self.columns) as f64 + 0.5);
            svg.circle((x, y), 7.0, Paint::fill(picture.paint(*color)).outlined(Color::INK, 1.0));
            svg.text((x + 12.0, y), name, Font::new(FONT_SIZE).left_aligned());
        }
    }
}

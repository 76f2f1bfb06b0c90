//! A writer of SVG in which names stay text. The origin is at the top left, and y grows downward.

use unicode_width::UnicodeWidthStr;

use crate::text::printable;

pub(crate) type Point = (f64, f64);

/// A colour as `0xRRGGBB`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Color(pub(crate) u32);

impl Color {
    pub(crate) const INK: Self = Self(0x1a1a1a);
    pub(crate) const GREY: Self = Self(0x8c8c8c);
    pub(crate) const WHITE: Self = Self(0xffffff);
    pub(crate) const BLUE: Self = Self(0x0072b2);

    /// The Okabe-Ito colours, which colour-blind readers can tell apart, then four of Paul Tol's.
    const PALETTE: [u32; 12] = [
        0xe69f00, 0x56b4e9, 0x009e73, 0xf0e442, 0x0072b2, 0xd55e00, 0xcc79a7, 0x404040, 0xdddddd,
        0x332288, 0x882255, 0x999933,
    ];

    /// A colour for each index. Past the palette come its tints, which need a label beside them.
    pub(crate) fn nth(index: usize) -> Self {
        let (round, place) = (index / Self::PALETTE.len(), index % Self::PALETTE.len());
        Self(Self::PALETTE[place]).tint((round as f64 * 0.618).fract() * 0.85)
    }

    /// The colour of the palette that a common colour word calls for.
    pub(crate) fn named(name: &str) -> Option<Self> {
        const WORDS: [&str; 12] = [
            "orange", "cyan", "green", "yellow", "blue", "red", "pink", "black", "grey", "indigo",
            "purple", "olive",
        ];
        let name = name.to_lowercase().replace("gray", "grey");
        WORDS.iter().position(|&word| word == name).map(Self::nth)
    }

    /// This colour mixed with white: 0 leaves it, 1 gives white.
    pub(crate) fn tint(self, white: f64) -> Self {
        let mix = |channel: u8| (f64::from(channel) * (1.0 - white) + 255.0 * white).round() as u8;
        Self(u32::from_be_bytes(self.0.to_be_bytes().map(mix)) & 0xffffff)
    }

    /// Ink or white, whichever reads better on this colour.
    pub(crate) fn contrast(self) -> Self {
        let [_, red, green, blue] = self.0.to_be_bytes().map(f64::from);
        if 0.299 * red + 0.587 * green + 0.114 * blue > 135.0 { Self::INK } else { Self::WHITE }
    }
}

impl std::fmt::Display for Color {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "#{:06x}", self.0)
    }
}

/// How a shape is painted.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Paint {
    fill: Option<Color>,
    stroke: Option<(Color, f64)>,
    dashed: bool,
}

impl Paint {
    pub(crate) fn fill(color: Color) -> Self {
        Self { fill: Some(color), ..Self::default() }
    }

    pub(crate) fn stroke(color: Color, width: f64) -> Self {
        Self::default().outlined(color, width)
    }

    pub(crate) fn outlined(self, color: Color, width: f64) -> Self {
        Self { stroke: Some((color, width)), ..self }
    }

    pub(crate) fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }
}

/// How text is set: centred, in ink, unless changed.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Font {
    size: f64,
    color: Color,
    anchor: &'static str,
    bold: bool,
}

impl Font {
    pub(crate) fn new(size: f64) -> Self {
        Self { size, color: Color::INK, anchor: "middle", bold: false }
    }

    pub(crate) fn colored(self, color: Color) -> Self {
        Self { color, ..self }
    }

    pub(crate) fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    /// The text starts at its point.
    pub(crate) fn left_aligned(self) -> Self {
        Self { anchor: "start", ..self }
    }

    /// A generous guess, since the viewer chooses the typeface.
    pub(crate) fn width_of(self, text: &str) -> f64 {
        0.62 * self.size * printable(text).width() as f64
    }
}

/// A picture on a white ground. Later shapes cover earlier ones.
pub(crate) struct Svg(String);

impl Svg {
    pub(crate) fn new(width: f64, height: f64, title: &str) -> Self {
        let (w, h) = (width.ceil(), height.ceil());
        let mut svg = Self(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{w}\" height=\"{h}\" \
             viewBox=\"0 0 {w} {h}\" font-family=\"Helvetica, Arial, sans-serif\" \
             stroke-linecap=\"round\" stroke-linejoin=\"round\">\n<title>{}</title>\n",
            escape(title)
        ));
        svg.rectangle((0.0, 0.0), (w, h), Paint::fill(Color::WHITE));
        svg
    }

    pub(crate) fn circle(&mut self, (x, y): Point, radius: f64, paint: Paint) {
        let [x, y, radius] = [x, y, radius].map(rounded);
        self.shape(&format!("circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\""), paint);
    }

    pub(crate) fn rectangle(&mut self, (x, y): Point, (width, height): Point, paint: Paint) {
        let [x, y, w, h] = [x, y, width, height].map(rounded);
        self.shape(&format!("rect x=\"{x}\" y=\"{y}\" width=\"{w}\" height=\"{h}\""), paint);
    }

    pub(crate) fn line(&mut self, from: Point, to: Point, paint: Paint) {
        self.polyline(&[from, to], paint);
    }

    pub(crate) fn polyline(&mut self, points: &[Point], paint: Paint) {
        self.shape(&format!("polyline points=\"{}\"", list(points)), paint);
    }

    pub(crate) fn polygon(&mut self, corners: &[Point], paint: Paint) {
        self.shape(&format!("polygon points=\"{}\"", list(corners)), paint);
    }

    /// An area whose rings inside other rings are holes. Viewers show `title` under the pointer.
    pub(crate) fn region(&mut self, rings: &[Vec<Point>], title: &str, paint: Paint) {
        let path: String = rings.iter().map(|ring| format!("M{}Z", list(ring))).collect();
        self.0 += &format!("<g><title>{}</title>", escape(title));
        self.shape(&format!("path fill-rule=\"evenodd\" d=\"{path}\""), paint);
        self.0 += "</g>\n";
    }

    /// One line of text, with the middle of its digits at height `y`.
    pub(crate) fn text(&mut self, (x, y): Point, text: &str, font: Font) {
        let Font { size, color, anchor, bold } = font;
        let [x, y, size] = [x, y + 0.35 * size, size].map(rounded);
        let weight = if bold { " font-weight=\"bold\"" } else { "" };
        self.0 += &format!(
            "<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" text-anchor=\"{anchor}\" \
             fill=\"{color}\"{weight}>{}</text>\n",
            escape(text)
        );
    }

    /// Keeps what `draw` adds, unseen, for [`stamp`](Self::stamp) to repeat.
    pub(crate) fn define(&mut self, motif: usize, draw: impl FnOnce(&mut Self)) {
        self.0 += &format!("<defs><g id=\"m{motif}\">\n");
        draw(self);
        self.0 += "</g></defs>\n";
    }

    /// A copy of a motif, with its origin at this point.
    pub(crate) fn stamp(&mut self, motif: usize, (x, y): Point) {
        let [x, y] = [x, y].map(rounded);
        self.0 += &format!("<use href=\"#m{motif}\" x=\"{x}\" y=\"{y}\"/>\n");
    }

    /// What `draw` adds is cut to this rectangle, and has its origin at the rectangle's corner.
    pub(crate) fn window(&mut self, (x, y): Point, size: Point, draw: impl FnOnce(&mut Self)) {
        let [x, y, w, h] = [x, y, size.0, size.1].map(rounded);
        self.0 += &format!("<svg x=\"{x}\" y=\"{y}\" width=\"{w}\" height=\"{h}\">\n");
        draw(self);
        self.0 += "</svg>\n";
    }

    pub(crate) fn finish(self) -> String {
        self.0 + "</svg>\n"
    }

    fn shape(&mut self, geometry: &str, paint: Paint) {
        let fill = paint.fill.map_or("none".into(), |color| color.to_string());
        self.0 += &format!("<{geometry} fill=\"{fill}\"");
        if let Some((color, width)) = paint.stroke {
            self.0 += &format!(" stroke=\"{color}\" stroke-width=\"{}\"", rounded(width));
            if paint.dashed {
                self.0 += &format!(" stroke-dasharray=\"{}\"", rounded(4.0 * width));
            }
        }
        self.0 += "/>\n";
    }
}

fn rounded(value: f64) -> f64 {
    if value.is_finite() { (value * 100.0).round() / 100.0 + 0.0 } else { 0.0 }
}

fn list(points: &[Point]) -> String {
    let points = points.iter().map(|&(x, y)| format!("{},{}", rounded(x), rounded(y)));
    points.collect::<Vec<_>>().join(" ")
}

/// XML forbids control characters and two non-characters even as references.
fn escape(text: &str) -> String {
    let text = printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_a_name_stays_text() {
        let mut svg = Svg::new(10.0, 10.0, "</title>");
        svg.text((1.0, 2.0), "<script>&amp;\x01", Font::new(10.0));
        let svg = svg.finish();
        assert!(svg.contains("<title>&lt;/title&gt;</title>"));
        assert!(svg.contains(r">&lt;script&gt;&amp;amp;\u{1}</text>"));
    }

    #[test]
    fn the_first_hundred_colours_differ() {
        let colors: std::collections::BTreeSet<_> = (0..100).map(|n| Color::nth(n).0).collect();
        assert_eq!(colors.len(), 100);
    }
}

//! A scene at a size in pixels, with its title above and its captions below.

use super::labels::{Ink, round};
use super::scene::{Disc, Scene};
use super::sector;
use crate::svg::{Color, Font, Paint, Point, Svg};

const MARGIN: f64 = 24.0;
const LINE_HEIGHT: f64 = 22.0;
const TEXT_SIZE: f64 = 14.0;
const LARGEST_NAME: f64 = 18.0;
const POINT_NAME: f64 = 16.0;
const STROKE: f64 = 1.2;

pub(super) struct Panel<'a> {
    scene: &'a Scene,
    /// Pixels to a unit.
    scale: f64,
    /// Of the scene, in pixels.
    size: Point,
}

impl<'a> Panel<'a> {
    /// `extent` units take up `side` pixels.
    pub(super) fn new(scene: &'a Scene, side: f64, extent: f64) -> Self {
        let (scale, [low, high]) = (side / extent, scene.bounds());
        let pixels = |length: f64| if (length * scale).is_finite() { length * scale } else { side };
        Self { scene, scale, size: (pixels(high.0 - low.0), pixels(high.1 - low.1)) }
    }

    pub(super) fn width(&self) -> f64 {
        let title =
            self.scene.title.as_ref().map_or(0.0, |title| Font::new(TEXT_SIZE).width_of(title));
        self.size.0.max(self.caption_width()).max(title) + 2.0 * MARGIN
    }

    pub(super) fn picture_height(&self) -> f64 {
        self.title_height() + self.size.1 + 2.0 * MARGIN
    }

    pub(super) fn caption_height(&self) -> f64 {
        (self.scene.captions.len() + self.scene.notes.len()) as f64 * LINE_HEIGHT + MARGIN / 2.0
    }

    fn title_height(&self) -> f64 {
        if self.scene.title.is_some() { LINE_HEIGHT } else { 0.0 }
    }

    fn caption_width(&self) -> f64 {
        let texts = self.scene.captions.iter().map(|(_, text)| text).chain(&self.scene.notes);
        let widths = texts.map(|text| 0.95 * Font::new(TEXT_SIZE).width_of(text));
        widths.fold(0.0, f64::max) + LINE_HEIGHT
    }

    /// Paints the picture in the middle of a cell, and the captions under that cell.
    pub(super) fn paint(&self, svg: &mut Svg, (left, top): Point, (width, height): Point) {
        let (scene, [low, high]) = (self.scene, self.scene.bounds());
        let middle = (left + width / 2.0, top + (height + self.title_height()) / 2.0);
        let place = |(x, y): Point| {
            (
                middle.0 + (x - (low.0 + high.0) / 2.0) * self.scale,
                middle.1 - (y - (low.1 + high.1) / 2.0) * self.scale,
            )
        };
        let reach = [self.size.0, self.size.1].map(|length| (length + MARGIN) / 2.0);
        let in_view = |(name, line): &'a (String, [Point; 2])| {
            Some((name, clipped(line.map(place), middle, reach)?))
        };
        let lines: Vec<_> = scene.lines.iter().filter_map(in_view).collect();
        let mut ink = self.paint_shapes(svg, &place, &lines);
        scene.discs.iter().for_each(|disc| self.name_disc(svg, &mut ink, disc, &place));
        for (name, point) in scene.points.iter().filter(|(name, _)| !name.is_empty()) {
            let font = Font::new(POINT_NAME);
            ink.write(svg, name, font, round(place(*point), 9.0 + font.width_of(name) / 2.0));
        }
        let paths = lines.iter().map(|(name, [a, b])| {
            let along = [0.9, 0.1, 0.8, 0.2, 0.65, 0.35]
                .map(|t| (a.0 + t * (b.0 - a.0), a.1 + t * (b.1 - a.1)));
            (*name, Vec::from(along))
        });
        let curves = scene.curves.iter().map(|(name, pieces)| {
            (name, pieces.iter().flatten().skip(20).step_by(20).copied().map(place).collect())
        });
        for (name, spots) in paths.chain(curves) {
            let font = Font::new(TEXT_SIZE).colored(Color::BLUE);
            let half = font.width_of(name) / 2.0;
            let beside = spots.iter().flat_map(|&(x, y)| {
                [(x, y - 11.0), (x, y + 11.0), (x + half + 7.0, y), (x - half - 7.0, y)]
            });
            let fits = |&(x, y): &Point| {
                (x - middle.0).abs() + half < width / 2.0 && (y - middle.1).abs() < reach[1] + 4.0
            };
            ink.write(svg, name, font, beside.filter(fits));
        }
        if let Some(title) = &scene.title {
            svg.text((middle.0, top + MARGIN), title, Font::new(TEXT_SIZE).bold());
        }
        self.captions(
            svg,
            (middle.0 - self.caption_width() / 2.0, top + height + LINE_HEIGHT / 4.0),
        );
    }

    fn paint_shapes(
        &self,
        svg: &mut Svg,
        place: &dyn Fn(Point) -> Point,
        lines: &[(&String, [Point; 2])],
    ) -> Ink {
        let (scene, mut ink) = (self.scene, Ink::default());
        let placed = |points: &[Point]| points.iter().copied().map(place).collect::<Vec<_>>();
        let (thin, thick) =
            (Paint::stroke(Color::INK, STROKE), Paint::stroke(Color::INK, 1.5 * STROKE));
        for disc in &scene.discs {
            let paint =
                disc.fill.map_or(thin, |color| Paint::fill(color).outlined(Color::INK, STROKE));
            match &disc.sector {
                Some(outline) => svg.polygon(&placed(outline), paint),
                None => svg.circle(place(disc.center), disc.radius * self.scale, paint),
            }
            ink.circles.push((place(disc.center), disc.radius * self.scale));
        }
        for [from, to] in scene.measured.iter().map(|ends| ends.map(place)) {
            svg.line(from, to, Paint::stroke(Color::GREY, STROKE).dashed());
            ink.strokes.push([from, to]);
        }
        for corners in scene.polygons.iter().map(|corners| placed(corners)) {
            svg.polygon(&corners, thick);
            ink.add_path(&[&corners[..], &corners[..1]].concat());
        }
        for [from, to] in scene.segments.iter().map(|ends| ends.map(place)) {
            svg.line(from, to, thin);
            ink.strokes.push([from, to]);
        }
        let pieces = scene.curves.iter().flat_map(|(_, pieces)| pieces).map(|piece| placed(piece));
        for path in lines.iter().map(|(_, ends)| ends.to_vec()).chain(pieces) {
            svg.polyline(&path, Paint::stroke(Color::BLUE, 1.5 * STROKE));
            ink.add_path(&path);
        }
        for point in scene.points.iter().map(|&(_, point)| place(point)) {
            svg.circle(point, 3.0, Paint::fill(Color::INK));
            ink.strokes.push([point, point]);
        }
        ink
    }

    /// A filled disc is named in its middle, if the name fits, and an outline beside it. A filled
    /// sector is named in its middle, and an empty one just within its arc.
    fn name_disc(&self, svg: &mut Svg, ink: &mut Ink, disc: &Disc, place: &dyn Fn(Point) -> Point) {
        let (center, radius) = (place(disc.center), disc.radius * self.scale);
        if let Some(outline) = &disc.sector {
            let (arc, share) =
                (place(sector::mean(outline)), if disc.fill.is_some() { 0.65 } else { 1.0 });
            let spot =
                (center.0 + share * (arc.0 - center.0), center.1 + share * (arc.1 - center.1));
            return ink.write(svg, &disc.name, Font::new(LARGEST_NAME), [spot].into_iter());
        }
        if disc.fill.is_none() {
            let font = Font::new(TEXT_SIZE);
            let half = font.width_of(&disc.name) / 2.0;
            // The diagonals have room in the corners of the picture.
            let beside = round(center, radius + 8.0).step_by(4);
            return ink.write(
                svg,
                &disc.name,
                font,
                beside.map(|(x, y)| (x + half.copysign(x - center.0), y)),
            );
        }
        let size = (1.7 * radius / Font::new(1.0).width_of(&disc.name).max(1.2)).min(LARGEST_NAME);
        if size >= 6.0 {
            let aside = round(center, radius / 2.0).filter(|_| radius > 4.0 * LARGEST_NAME);
            ink.write(svg, &disc.name, Font::new(size), [center].into_iter().chain(aside));
        }
    }

    fn captions(&self, svg: &mut Svg, (left, top): Point) {
        for (row, (color, text)) in self.scene.captions.iter().enumerate() {
            let y = top + row as f64 * LINE_HEIGHT;
            svg.circle(
                (left + 6.0, y),
                6.0,
                Paint::fill(color.unwrap_or(Color::WHITE)).outlined(Color::INK, 1.0),
            );
            svg.text((left + LINE_HEIGHT, y), text, Font::new(TEXT_SIZE).left_aligned());
        }
        for (row, text) in (self.scene.captions.len()..).zip(&self.scene.notes) {
            let y = top + row as f64 * LINE_HEIGHT;
            svg.text((left + LINE_HEIGHT, y), text, Font::new(TEXT_SIZE).left_aligned());
        }
    }
}

/// The part of a whole line that lies within `reach` of `middle` along both axes.
fn clipped([from, to]: [Point; 2], middle: Point, reach: [f64; 2]) -> Option<[Point; 2]> {
    let (start, step) = ([from.0 - middle.0, from.1 - middle.1], [to.0 - from.0, to.1 - from.1]);
    let (mut first, mut last) = (f64::NEG_INFINITY, f64::INFINITY);
    for axis in 0..2 {
        let [a, b] = [-reach[axis], reach[axis]].map(|edge| (edge - start[axis]) / step[axis]);
        (first, last) = (first.max(a.min(b)), last.min(a.max(b)));
    }
    (first < last).then(|| [first, last].map(|t| (from.0 + t * step[0], from.1 + t * step[1])))
}

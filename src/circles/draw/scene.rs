//! What a panel shows, in the problem's own coordinates.

use num_traits::ToPrimitive;

use super::{contour, sector};
use crate::Budget;
use crate::algebra::real::RealNumber;
use crate::circles::Solution;
use crate::circles::figure::{Edge, Figure, position};
use crate::circles::plane::{Poly, Vector};
use crate::circles::problem::{Corona, Packing};
use crate::svg::{Color, Point};

const MOST_CAPTIONS: usize = 12;
const LONGEST_FORM: usize = 36;
/// Lengths that differ by less than this share look the same.
const SLACK: f64 = 1e-6;
const TINT: f64 = 0.5;

#[derive(Default)]
pub(super) struct Scene {
    pub(super) title: Option<String>,
    pub(super) discs: Vec<Disc>,
    pub(super) polygons: Vec<Vec<Point>>,
    pub(super) segments: Vec<[Point; 2]>,
    /// What distances and angles are measured along.
    pub(super) measured: Vec<[Point; 2]>,
    /// Two points of each.
    pub(super) lines: Vec<(String, [Point; 2])>,
    /// The pieces of each that are in view.
    pub(super) curves: Vec<(String, Vec<Vec<Point>>)>,
    /// A point that has no name has an empty one.
    pub(super) points: Vec<(String, Point)>,
    /// A line of text for each radius, with the colour of its discs.
    pub(super) captions: Vec<(Option<Color>, String)>,
    /// A line of text for each value of `find`.
    pub(super) notes: Vec<String>,
}

pub(super) struct Disc {
    pub(super) name: String,
    pub(super) center: Point,
    pub(super) radius: f64,
    /// `None` for a circle that holds or crosses another, and would hide it.
    pub(super) fill: Option<Color>,
    /// The outline of the part that is drawn, if that is not the whole.
    pub(super) sector: Option<Vec<Point>>,
}

impl Scene {
    pub(super) fn of_figure(figure: &Figure, solution: &Solution, title: Option<String>) -> Self {
        let place = |point: &Vector| point.each_ref().map(|f| evaluate(f, &solution.rough)).into();
        let disc = |(at, name): (usize, &String)| {
            let [x, y, radius] = figure.variables(at).map(|variable| solution.rough[variable]);
            Disc { name: name.clone(), center: (x, y), radius, fill: None, sector: None }
        };
        let segments = figure.used_edges().filter(|edge| matches!(edge, Edge::Segment(..)));
        let segments: indexmap::IndexSet<_> =
            segments.filter_map(|edge| figure.ends(edge)).collect();
        let through = figure.circles.iter().flat_map(|circle| &circle.through);
        let unnamed = through.chain(figure.lines.iter().flat_map(|line| &line.through));
        let unnamed = unnamed
            .filter(|point| figure.as_spot(point).is_none_or(|spot| spot < figure.circles.len()));
        let named =
            figure.named_points().map(|(spot, point)| (point.name.clone(), place(&position(spot))));
        let mut scene = Self {
            title,
            discs: figure.circles.iter().map(|circle| &circle.name).enumerate().map(disc).collect(),
            polygons: figure
                .polygons
                .iter()
                .map(|shape| shape.corners.iter().map(place).collect())
                .collect(),
            measured: figure
                .given
                .measured
                .iter()
                .map(|pair| pair.map(|spot| place(&position(spot))))
                .collect(),
            segments: segments.into_iter().map(|ends| ends.each_ref().map(place)).collect(),
            lines: (0..figure.lines.len())
                .filter_map(|line| two_points(figure, line, solution))
                .collect(),
            points: unnamed.map(|point| (String::new(), place(point))).chain(named).collect(),
            notes: figure
                .given
                .finds
                .iter()
                .filter_map(|find| note(&find.typed, solution))
                .take(MOST_CAPTIONS)
                .collect(),
            ..Self::default()
        };
        if figure.spots() == 0 {
            // Only lines and curves: the points of contact, which come last, say where to look.
            let contacts = solution.rough[figure.given.names.len()..].as_chunks().0;
            scene.points.extend(contacts.iter().map(|&[x, y]| (String::new(), (x, y))));
        }
        scene.trace_curves(figure, solution);
        scene.color_by_radius(
            figure,
            solution.values.iter().skip(2).step_by(3).map(|(_, radius)| radius),
        );
        scene.cut_sectors(figure);
        scene
    }

    /// A closed curve is shown whole, and any other a little beyond the rest of the figure.
    fn trace_curves(&mut self, figure: &Figure, solution: &Solution) {
        let ([low, high], extent) = (self.bounds(), self.extent());
        let widened = |by: f64| {
            [
                (low.0 - by * extent, low.1 - by * extent),
                (high.0 + by * extent, high.1 + by * extent),
            ]
        };
        for curve in &figure.curves {
            let terms: Vec<_> =
                curve.terms.iter().map(|(m, c)| (m, evaluate(c, &solution.rough))).collect();
            let f = |(x, y): Point| -> f64 {
                terms
                    .iter()
                    .map(|(m, c)| c * x.powi(m.exponent(0) as i32) * y.powi(m.exponent(1) as i32))
                    .sum()
            };
            let is_closed = |pieces: &Vec<Vec<Point>>| {
                !pieces.is_empty() && pieces.iter().all(|piece| piece.first() == piece.last())
            };
            let whole = [1.0, 3.0, 9.0]
                .into_iter()
                .map(|by| contour::trace(&f, widened(by)))
                .find(is_closed);
            self.curves.push((
                curve.name.clone(),
                whole.unwrap_or_else(|| contour::trace(&f, widened(0.2))),
            ));
        }
    }

    /// Leaves out what is beyond a polygon, if every circle is inside it or centred on its boundary.
    fn cut_sectors(&mut self, figure: &Figure) {
        let Some(&frame) = figure.circles.iter().find_map(|circle| circle.in_polygons.first())
        else {
            return;
        };
        let frame = &self.polygons[frame];
        let relative_depth = |disc: &Disc| sector::depth(disc.center, frame) / disc.radius;
        if self
            .discs
            .iter()
            .map(relative_depth)
            .all(|depth| depth.abs() < SLACK || depth > 1.0 - SLACK)
        {
            for disc in self.discs.iter_mut().filter(|disc| relative_depth(disc) < SLACK) {
                disc.sector = Some(sector::outline(disc.center, disc.radius, frame));
            }
        }
    }

    pub(super) fn of_corona(packing: &Packing, corona: &Corona, solution: &Solution) -> Self {
        let radius = |size| evaluate(&Packing::radius(size), &solution.rough);
        let color = |size| Some(Color::nth(size).tint(TINT));
        let disc = |size: usize, center| Disc {
            name: packing.sizes[size].clone(),
            center,
            radius: radius(size),
            fill: color(size),
            sector: None,
        };
        let (x, mut angle) = (radius(corona.center), std::f64::consts::FRAC_PI_2);
        let mut discs = vec![disc(corona.center, (0.0, 0.0))];
        for (&size, step) in corona.ring.iter().zip(corona.rough_angles(radius)) {
            let distance = x + radius(size);
            discs.push(disc(size, (distance * angle.cos(), distance * angle.sin())));
            angle -= step;
        }
        let used = (1..packing.sizes.len())
            .filter(|size| *size == corona.center || corona.ring.contains(size));
        let caption = |size: usize| {
            (
                color(size),
                format!("{} {}", packing.sizes[size], statement(&solution.values[size - 1].1)),
            )
        };
        let title = format!("{} round {}", packing.word(corona), packing.sizes[corona.center]);
        Self { title: Some(title), discs, captions: used.map(caption).collect(), ..Self::default() }
    }

    /// Gives circles of the same radius one colour and one caption.
    fn color_by_radius<'a>(
        &mut self,
        figure: &Figure,
        radii: impl Iterator<Item = &'a RealNumber>,
    ) {
        let mut classes: Vec<(&RealNumber, bool, Vec<usize>)> = Vec::new();
        for (at, radius) in radii.take(self.discs.len()).enumerate() {
            let filled = !(0..self.discs.len())
                .any(|other| other != at && self.discs[at].would_hide(&self.discs[other]));
            match classes.iter_mut().find(|class| (class.0, class.1) == (radius, filled)) {
                Some(class) => class.2.push(at),
                None => classes.push((radius, filled, vec![at])),
            }
        }
        // The palette's later colours are too dark or too pale to tint.
        let mut colors = (0..7).cycle().map(|at| Color::nth(at).tint(TINT));
        for (radius, filled, members) in classes {
            // A circle that is filled in one solution only uses up its colour in all of them.
            let is_container =
                figure.circles.iter().any(|circle| circle.in_circles.contains(&members[0]));
            let color = if is_container { None } else { colors.next().filter(|_| filled) };
            members.iter().for_each(|&at| self.discs[at].fill = color);
            let names: Vec<&str> = members.iter().map(|&at| self.discs[at].name.as_str()).collect();
            let names = match names[..] {
                [first, _, _, _, .., last] => format!("{first}, …, {last}"),
                _ => names.join(", "),
            };
            self.captions.push((color, format!("{names}: radius {}", statement(radius))));
        }
        if self.captions.len() > MOST_CAPTIONS {
            let more = self.captions.split_off(MOST_CAPTIONS - 1).len();
            self.captions.push((None, format!("and {more} more radii")));
        }
    }

    /// The lower left and upper right corners of everything but the lines.
    pub(super) fn bounds(&self) -> [Point; 2] {
        let corners = |disc: &Disc| {
            [-disc.radius, disc.radius].map(|r| (disc.center.0 + r, disc.center.1 + r))
        };
        let points = self
            .discs
            .iter()
            .filter(|disc| disc.sector.is_none())
            .flat_map(corners)
            .chain(self.polygons.iter().flatten().copied())
            .chain(self.points.iter().map(|&(_, point)| point))
            .chain(self.curves.iter().flat_map(|(_, pieces)| pieces).flatten().copied());
        points.fold([(f64::MAX, f64::MAX), (f64::MIN, f64::MIN)], |[low, high], (x, y)| {
            [(low.0.min(x), low.1.min(y)), (high.0.max(x), high.1.max(y))]
        })
    }

    /// The longer side of the bounds.
    pub(super) fn extent(&self) -> f64 {
        let [low, high] = self.bounds();
        Some((high.0 - low.0).max(high.1 - low.1)).filter(|&side| side > 0.0).unwrap_or(1.0)
    }
}

impl Disc {
    fn would_hide(&self, other: &Self) -> bool {
        let distance = (self.center.0 - other.center.0).hypot(self.center.1 - other.center.1);
        self.radius >= other.radius && distance < self.radius + other.radius * (1.0 - SLACK)
    }
}

/// The name of a line, its point nearest to the origin, and one more.
fn two_points(figure: &Figure, line: usize, solution: &Solution) -> Option<(String, [Point; 2])> {
    let straight = figure.straight(Edge::Line(line), &Budget::unlimited()).ok()?;
    let [dx, dy] = straight.direction.each_ref().map(|f| evaluate(f, &solution.rough));
    let share = evaluate(&straight.offset, &solution.rough) / (dx * dx + dy * dy);
    let (x, y) = (-dy * share, dx * share);
    Some((figure.lines[line].name.clone(), [(x, y), (x + dx, y + dy)]))
}

fn note(typed: &str, solution: &Solution) -> Option<String> {
    if let Some(value) = solution.get(typed) {
        return Some(format!("{typed} {}", statement(value)));
    }
    let (_, _, value) = solution.transcendental.iter().find(|(_, name, _)| name == typed)?;
    Some(format!("{typed} ≈ {}", value.enclose(32, &Budget::unlimited()).ok()??.decimal(6)))
}

fn evaluate(f: &Poly, values: &[f64]) -> f64 {
    let terms = f.terms().iter().map(|term| {
        let powers = term
            .monomial
            .powers()
            .map(|(variable, exponent)| values[variable].powf(exponent.into()));
        term.coefficient.to_f64().unwrap_or(f64::NAN) * powers.product::<f64>()
    });
    terms.sum()
}

/// `= √2 − 1 ≈ 0.414214`, or as much of that as is short and true.
fn statement(number: &RealNumber) -> String {
    let budget = Budget::unlimited();
    let decimal = number.decimal(6, &budget).unwrap_or_default();
    let form = number.closed_form(&budget).ok().flatten().map(|form| typeset(&form.to_string()));
    match form.filter(|form| form.chars().count() <= LONGEST_FORM) {
        Some(form) if number.as_rational().is_some() && form.len() <= 9 => format!("= {form}"),
        Some(form) => format!("= {form} ≈ {decimal}"),
        None => format!("≈ {decimal}"),
    }
}

fn typeset(form: &str) -> String {
    let mut parts = form.split("sqrt(");
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        text += &match part.split_once(')') {
            Some((digits, rest)) if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
                format!("√{digits}{rest}")
            }
            _ => format!("√({part}"),
        };
    }
    text.replace('*', "").replace('-', "−")
}

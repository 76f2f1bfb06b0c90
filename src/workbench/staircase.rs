//! The staircase of an ideal in two variables: which monomials its initial ideal holds.

use crate::algebra::{Field, Monomial, Polynomial, Ring};
use crate::groebner::reduce;
use crate::report::{Attachment, Failure, Page};
use crate::svg::{Color, Font, Paint, Point, Svg};

/// The longer side of the plot.
const SIDE: f64 = 440.0;
const MARGIN: f64 = 56.0;
/// Past so many monomials along an axis, they get no dots.
const MOST_DOTS: u64 = 48;
const MOST_LABELS: usize = 16;

/// Refuses, before any work is done, a picture that cannot be drawn.
pub(super) fn check<F: Field>(ring: &Ring<F>, page: &Page) -> Result<(), Failure> {
    match ring.variables().len() {
        count if count != 2 && page.demands(Attachment::Svg) => Err(Failure::usage(format!(
            "--svg draws the staircase of an ideal in two variables, and this one has {count}"
        ))),
        _ => Ok(()),
    }
}

/// Offers the staircase of any Gröbner basis, if it is in two variables.
pub(super) fn attach<F: Field>(
    ring: &Ring<F>,
    basis: &[Polynomial<F>],
    page: &mut Page,
) -> Result<(), Failure> {
    if ring.variables().len() != 2 || !page.wants(Attachment::Svg) {
        return Ok(());
    }
    let leads =
        reduce::needed(ring, basis).into_iter().filter_map(|at| basis[at].leading_monomial());
    let mut corners: Vec<_> =
        leads.map(|lead| [0, 1].map(|axis| u64::from(lead.exponent(axis)))).collect();
    corners.sort_unstable();
    let picture = Plot::new(corners).draw(ring);
    page.attach(Attachment::Svg, move |_| Ok(picture.clone()))
}

struct Plot {
    /// The exponents of the minimal generators, from left to right.
    corners: Vec<[u64; 2]>,
    /// The highest exponent shown on each axis.
    extent: [u64; 2],
    /// The distance between neighbours along each axis.
    unit: [f64; 2],
}

impl Plot {
    fn new(corners: Vec<[u64; 2]>) -> Self {
        let highest = |axis: usize| corners.iter().map(|corner| corner[axis]).max().unwrap_or(0);
        let extent = [0, 1].map(|axis| (highest(axis) + 2 + highest(axis) / 8).max(4));
        let longest = extent[0].max(extent[1]);
        let unit = extent
            .map(|own| (SIDE / if longest <= MOST_DOTS { longest } else { own } as f64).min(56.0));
        Self { corners, extent, unit }
    }

    fn at(&self, [across, up]: [u64; 2]) -> Point {
        (
            MARGIN + across as f64 * self.unit[0],
            MARGIN + (self.extent[1] - up) as f64 * self.unit[1],
        )
    }

    fn draw<F: Field>(&self, ring: &Ring<F>) -> String {
        let (right, bottom) = self.at([self.extent[0], 0]);
        let title = format!("The initial ideal in {} order", ring.order());
        let mut svg = Svg::new(right.max(300.0) + MARGIN + 24.0, bottom + 124.0, &title);
        svg.text((MARGIN - 24.0, 18.0), &title, Font::new(15.0).bold().left_aligned());
        self.steps(&mut svg);
        self.axes(&mut svg, ring.variables());
        if self.extent.iter().all(|&extent| extent <= MOST_DOTS) {
            self.dots(&mut svg);
        }
        for &corner in &self.corners {
            let (x, y) = self.at(corner);
            svg.circle((x, y), self.radius() + 1.5, Paint::fill(Color::BLUE));
            if self.corners.len() <= MOST_LABELS {
                let label =
                    ring.show_monomial(&Monomial::from_exponents(&corner.map(|e| e as u32)));
                svg.text(
                    (x + 8.0, y - 12.0),
                    &superscripted(&label),
                    Font::new(14.0).left_aligned(),
                );
            }
        }
        let legend = [
            (Paint::fill(Color::BLUE), "leading monomials of the basis"),
            (Paint::fill(Color::BLUE.tint(0.55)), "their multiples: the initial ideal"),
            (standard(), "standard monomials: a basis of the quotient"),
        ];
        for (row, (paint, text)) in (0_u8..).zip(legend) {
            let y = bottom + 56.0 + 22.0 * f64::from(row);
            svg.circle((MARGIN - 18.0, y), 5.0, paint);
            svg.text((MARGIN - 4.0, y), text, Font::new(13.0).left_aligned());
        }
        svg.finish()
    }

    fn steps(&self, svg: &mut Svg) {
        let [right, top] = self.extent;
        let (mut outline, mut height) = (Vec::new(), top);
        for &[across, up] in &self.corners {
            outline.extend([self.at([across, height]), self.at([across, up])]);
            height = up;
        }
        if !outline.is_empty() {
            outline.push(self.at([right, height]));
            let region = [&outline[..], &[self.at([right, top])]].concat();
            svg.polygon(&region, Paint::fill(Color::BLUE.tint(0.88)));
            svg.polyline(&outline, Paint::stroke(Color::BLUE, 2.0));
        }
    }

    fn axes(&self, svg: &mut Svg, names: &[String]) {
        let (left, bottom) = self.at([0, 0]);
        let (right, top) = self.at(self.extent);
        svg.polyline(
            &[(left, top), (left, bottom), (right, bottom)],
            Paint::stroke(Color::GREY, 1.0),
        );
        svg.text((right + 14.0, bottom), &names[0], Font::new(15.0).bold().left_aligned());
        svg.text((left, top - 16.0), &names[1], Font::new(15.0).bold());
        let font = Font::new(11.0).colored(Color::GREY);
        for axis in 0..2 {
            let room = (font.width_of(&self.extent[axis].to_string()) + 14.0) / self.unit[axis];
            let rounds = (0..10).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)));
            let step = rounds.into_iter().find(|&step| step as f64 >= room).unwrap_or(u64::MAX);
            for exponent in (0..=self.extent[axis] / step).map(|tick| tick * step) {
                let place = match axis {
                    0 => (self.at([exponent, 0]).0, bottom + 20.0),
                    _ => (left - 24.0, self.at([0, exponent]).1),
                };
                svg.text(place, &exponent.to_string(), font);
            }
        }
    }

    fn dots(&self, svg: &mut Svg) {
        for across in 0..=self.extent[0] {
            for up in 0..=self.extent[1] {
                let inside =
                    self.corners.iter().any(|corner| corner[0] <= across && corner[1] <= up);
                let paint = if inside { Paint::fill(Color::BLUE.tint(0.55)) } else { standard() };
                svg.circle(self.at([across, up]), self.radius(), paint);
            }
        }
    }

    fn radius(&self) -> f64 {
        (self.unit[0] / 8.0).clamp(2.0, 4.5)
    }
}

fn standard() -> Paint {
    Paint::fill(Color::WHITE).outlined(Color::INK, 1.2)
}

/// `x²y` for `x^2*y`.
fn superscripted(monomial: &str) -> String {
    let raise = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize);
    let factors = monomial.split('*').map(|factor| match factor.split_once('^') {
        Some((name, exponent)) => name.chars().chain(exponent.chars().filter_map(raise)).collect(),
        None => factor.to_string(),
    });
    factors.collect::<Vec<_>>().join("\u{2009}")
}

//! The packing to scale, with its contacts, its rattlers and the number of each circle's row.

use super::Container;
use super::contact::Contact;
use super::jam::Jam;
use crate::svg::{Color, Font, Paint, Point, Svg};
use crate::text::counted;

/// The width of the container in pixels.
const SIDE: f64 = 520.0;
const MARGIN: f64 = 24.0;
const LINE_HEIGHT: f64 = 22.0;

pub(super) fn draw(jam: &Jam) -> String {
    let (model, middle) = (jam.model, MARGIN + SIDE / 2.0);
    let scale = SIDE / 2.0 / model.container.clearance([0.0; 2]);
    let place = |&[x, y]: &[f64; 2]| (middle + scale * x, middle - scale * y);
    let centres: Vec<Point> = model.centres(&jam.point).iter().map(place).collect();
    let radius = scale * model.radius(&jam.point);
    let title = format!("{} in a {}", counted(model.circles, "circle", "circles"), model.container);
    let mut svg = Svg::new(2.0 * middle, 2.0 * middle + 2.0 * LINE_HEIGHT, &title);
    let fill =
        |circle: usize| if jam.holds(circle) { Color::nth(1) } else { Color::nth(0) }.tint(0.6);
    for (circle, &centre) in centres.iter().enumerate() {
        svg.circle(centre, radius, Paint::fill(fill(circle)).outlined(Color::INK, 1.2));
    }
    let wall = Paint::stroke(Color::INK, 1.8);
    match model.container {
        Container::Square => svg.rectangle((MARGIN, MARGIN), (SIDE, SIDE), wall),
        Container::Circle => svg.circle((middle, middle), SIDE / 2.0, wall),
    }
    for &contact in &jam.contacts {
        let (ends, touching) = bar(contact, &centres, radius, middle);
        svg.polyline(&ends, Paint::stroke(Color::BLUE, 1.5));
        svg.circle(touching, (radius / 8.0).min(3.5), Paint::fill(Color::BLUE));
    }
    let size = (radius / 2.2).min(18.0);
    for (circle, &centre) in centres.iter().enumerate() {
        svg.circle(centre, 0.85 * size, Paint::fill(fill(circle)));
        svg.text(centre, &(circle + 1).to_string(), Font::new(size));
    }
    for (line, caption) in (0..).zip(captions(jam)) {
        svg.text((middle, 2.0 * middle + f64::from(line) * LINE_HEIGHT), &caption, Font::new(14.0));
    }
    svg.finish()
}

/// The line that shows a contact, and the point of contact.
fn bar(contact: Contact, centres: &[Point], radius: f64, middle: f64) -> ([Point; 2], Point) {
    let (circle, (sin, cos)) = match contact {
        Contact::Pair(a, b) => {
            let (a, b) = (centres[a], centres[b]);
            return ([a, b], ((a.0 + b.0) / 2.0, (a.1 + b.1) / 2.0));
        }
        Contact::Rim(a) => (a, (centres[a].1 - middle).atan2(centres[a].0 - middle).sin_cos()),
        Contact::Side(a, side) => match side.normal() {
            (0, sign) => (a, (0.0, sign)),
            (_, sign) => (a, (-sign, 0.0)),
        },
    };
    let (x, y) = centres[circle];
    let touching = (x + radius * cos, y + radius * sin);
    ([(x, y), touching], touching)
}

fn captions(jam: &Jam) -> [String; 2] {
    let (radius, density) = (jam.model.radius(&jam.point), jam.model.density(&jam.point));
    let contacts = counted(jam.contacts.len(), "contact", "contacts");
    let parts = match jam.rattlers().len() {
        0 => format!("{contacts}, no rattler"),
        count => format!("{contacts}, {} in orange", counted(count, "rattler", "rattlers")),
    };
    [format!("radius ≈ {radius:.10}, density ≈ {density:.6}"), parts]
}

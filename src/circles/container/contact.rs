//! The model of a packing: what may touch what, as quadrics in the coordinates.
//!
//! Lengths are in diameters of the small circles, so the unknown is the container. The variables
//! are `x` and `y` of each centre and then the *size*: in a square, half the side of the square
//! that the centres may occupy; in a circle, the square of the radius that they may reach.

use std::f64::consts::PI;
use std::fmt;

use super::Container;
use super::quadric::Quadric;

/// Two things that may touch. Circles are counted from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Contact {
    Pair(usize, usize),
    /// A circle and a side of the square.
    Side(usize, Side),
    /// A circle and the containing circle.
    Rim(usize),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
    Bottom,
    Top,
}

impl Side {
    const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Bottom, Self::Top];

    /// The coordinate that is constant along it, and the sign of that coordinate.
    pub(super) fn normal(self) -> (usize, f64) {
        (self as usize / 2, if (self as usize).is_multiple_of(2) { -1.0 } else { 1.0 })
    }

    pub(super) fn name(self) -> &'static str {
        ["left", "right", "bottom", "top"][self as usize]
    }
}

impl Contact {
    pub(super) fn involves(self, circle: usize) -> bool {
        match self {
            Self::Pair(a, b) => a == circle || b == circle,
            Self::Side(a, _) | Self::Rim(a) => a == circle,
        }
    }
}

/// With circles counted from 1: `3-7`, `3-left` or `3-wall`.
impl fmt::Display for Contact {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Pair(a, b) => write!(out, "{}-{}", a + 1, b + 1),
            Self::Side(a, side) => write!(out, "{}-{}", a + 1, side.name()),
            Self::Rim(a) => write!(out, "{}-wall", a + 1),
        }
    }
}

/// A number of equal circles in a container.
#[derive(Debug, Clone, Copy)]
pub(super) struct Model {
    pub(super) container: Container,
    pub(super) circles: usize,
}

impl Model {
    /// The variable that holds the size. It is the last.
    pub(super) fn size(self) -> usize {
        2 * self.circles
    }

    pub(super) fn possible_contacts(self) -> Vec<Contact> {
        let mut all = Vec::new();
        for a in 0..self.circles {
            all.extend((a + 1..self.circles).map(|b| Contact::Pair(a, b)));
            match self.container {
                Container::Square => all.extend(Side::ALL.map(|side| Contact::Side(a, side))),
                Container::Circle => all.push(Contact::Rim(a)),
            }
        }
        all
    }

    /// Zero where the two touch, and positive where they are apart.
    pub(super) fn gap(self, contact: Contact) -> Quadric {
        let size = Quadric::default().plus(1.0, &[self.size()]);
        match contact {
            Contact::Pair(a, b) => (0..2).fold(Quadric::default().plus(-1.0, &[]), |sum, axis| {
                let (u, v) = (2 * a + axis, 2 * b + axis);
                sum.plus(1.0, &[u, u]).plus(-2.0, &[u, v]).plus(1.0, &[v, v])
            }),
            Contact::Side(a, side) => size.plus(-side.normal().1, &[2 * a + side.normal().0]),
            Contact::Rim(a) => size.plus(-1.0, &[2 * a; 2]).plus(-1.0, &[2 * a + 1; 2]),
        }
    }

    pub(super) fn gaps(self, contacts: &[Contact]) -> Vec<Quadric> {
        contacts.iter().map(|&contact| self.gap(contact)).collect()
    }

    /// The contacts whose gaps are below `tolerance` at `point`.
    pub(super) fn closer_than(self, tolerance: f64, point: &[f64]) -> Vec<Contact> {
        let mut close = self.possible_contacts();
        close.retain(|&contact| self.gap(contact).value(point) < tolerance);
        close
    }

    /// The variables for these centres if the circles have this radius, in the smallest container.
    pub(super) fn point(self, centres: &[[f64; 2]], radius: f64) -> Vec<f64> {
        let mut point: Vec<f64> = centres.as_flattened().iter().map(|c| c / radius / 2.0).collect();
        let needed = point.chunks(2).map(|centre| match self.container {
            Container::Square => centre[0].abs().max(centre[1].abs()),
            Container::Circle => centre[0].powi(2) + centre[1].powi(2),
        });
        point.push(needed.fold(0.0, f64::max));
        point
    }

    /// The radius of the circles once the container is scaled to the file's convention.
    pub(super) fn radius(self, point: &[f64]) -> f64 {
        match self.container {
            Container::Square => 1.0 / (4.0 * point[self.size()] + 2.0),
            Container::Circle => 1.0 / (2.0 * point[self.size()].max(0.0).sqrt() + 1.0),
        }
    }

    /// The part of the container that the circles cover.
    pub(super) fn density(self, point: &[f64]) -> f64 {
        let squares = self.circles as f64 * self.radius(point).powi(2);
        if self.container == Container::Square { PI * squares } else { squares }
    }

    /// The centres in the file's convention.
    pub(super) fn centres(self, point: &[f64]) -> Vec<[f64; 2]> {
        let diameter = 2.0 * self.radius(point);
        point.as_chunks().0.iter().map(|centre| centre.map(|c| c * diameter)).collect()
    }
}

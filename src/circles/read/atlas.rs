//! The spots and polygons of a figure as expressions may mention them, and their measures in
//! coordinates. A measure is spelt as text, so that it is parsed and expanded like any expression.

use std::cell::RefCell;
use std::collections::BTreeSet;

use indexmap::IndexMap;

use crate::algebra::syntax::is_plain_name;

/// Two expressions.
pub(super) type Coordinates = [String; 2];

#[derive(Default)]
pub(super) struct Atlas {
    /// The circles, then the named points.
    pub(super) spots: IndexMap<String, Coordinates>,
    pub(super) circles: usize,
    /// The pairs of spots that have been measured between.
    pub(super) measured: RefCell<BTreeSet<[usize; 2]>>,
    /// The corners, and the period with which the shape repeats the lengths of the sides.
    pub(super) polygons: IndexMap<String, (Vec<Coordinates>, usize)>,
}

/// The angle at the middle one of three spots.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Angle(pub(super) [usize; 3]);

/// The products of the two legs of an angle.
pub(super) struct Legs {
    pub(super) dot: String,
    pub(super) cross: String,
    /// Their squared lengths.
    pub(super) squares: [String; 2],
}

impl Atlas {
    /// A name such as `A'` cannot stand in an expression, so its coordinates get other names there.
    pub(super) fn add_spot(&mut self, name: &str) {
        let stem =
            if is_plain_name(name) { name.into() } else { format!("spot.n{}", self.spots.len()) };
        self.spots.entry(name.into()).or_insert(["x", "y"].map(|axis| format!("{stem}.{axis}")));
    }

    pub(super) fn is_point(&self, name: &str) -> bool {
        self.spots.get_index_of(name).is_some_and(|spot| spot >= self.circles)
    }

    pub(super) fn squared_distance(&self, from: usize, to: usize) -> String {
        self.measured.borrow_mut().insert([from.min(to), from.max(to)]);
        squared_distance(&self.spots[from], &self.spots[to])
    }

    pub(super) fn area(&self, polygon: usize) -> String {
        let terms = self.sides(polygon).map(|[[a, b], [c, d]]| format!("{a}*{d} - {b}*{c}"));
        format!("sqrt(({})^2)/2", terms.collect::<Vec<_>>().join(" + "))
    }

    pub(super) fn perimeter(&self, polygon: usize) -> String {
        let (corners, period) = &self.polygons[polygon];
        let sides = self.sides(polygon).take(*period);
        let lengths = sides.map(|[from, to]| format!("sqrt({})", squared_distance(from, to)));
        format!("{}*({})", corners.len() / period, lengths.collect::<Vec<_>>().join(" + "))
    }

    pub(super) fn legs(&self, Angle(spots): Angle) -> Legs {
        let pairs = [spots[0], spots[2]].map(|end| [end.min(spots[1]), end.max(spots[1])]);
        self.measured.borrow_mut().extend(pairs);
        let [a, b, c] = spots.map(|spot| &self.spots[spot]);
        let [[s, t], [u, v]] =
            [a, c].map(|end| [0, 1].map(|at| format!("({} - {})", end[at], b[at])));
        Legs {
            dot: format!("({s}*{u} + {t}*{v})"),
            cross: format!("({s}*{v} - {t}*{u})"),
            squares: [a, c].map(|end| format!("({})", squared_distance(end, b))),
        }
    }

    fn sides(&self, polygon: usize) -> impl Iterator<Item = [&Coordinates; 2]> {
        let corners = &self.polygons[polygon].0;
        corners.iter().zip(corners.iter().cycle().skip(1)).map(<[_; 2]>::from)
    }
}

impl Legs {
    /// The product of their lengths.
    fn product(&self) -> String {
        format!("sqrt({}*{})", self.squares[0], self.squares[1])
    }

    /// The product of their lengths and the sine.
    pub(super) fn height(&self) -> String {
        format!("sqrt({}^2)", self.cross)
    }

    pub(super) fn cosine(&self) -> String {
        format!("({}/{})", self.dot, self.product())
    }

    pub(super) fn sine(&self) -> String {
        format!("({}/{})", self.height(), self.product())
    }
}

fn squared_distance([a, b]: &Coordinates, [c, d]: &Coordinates) -> String {
    format!("({a} - {c})^2 + ({b} - {d})^2")
}

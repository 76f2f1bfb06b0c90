//! Exact packings of equal circles in a square or a circle, from approximate centres.
//!
//! `read` takes the centres. In floats, `jam` finds the contacts and the rattlers, and `frame`
//! pins the packing down and refines it. `encode` turns the contacts into a small ideal, and
//! `decode` proves that the core's solution is a packing. Only that last step is trusted.

mod contact;
mod decode;
mod draw;
mod encode;
mod explain;
mod frame;
mod jam;
mod matrix;
mod motion;
mod quadric;
mod read;
mod report;
#[cfg(test)]
mod tests;

use std::fmt;

pub(super) use report::start;

use crate::named::{Choice, Named, parse_by_name};

/// What equal circles are packed into. Both are centred at the origin.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Container {
    /// The square of side 1, with its sides along the axes.
    Square,
    /// The circle of radius 1.
    Circle,
}

impl Named for Container {
    const NOUN: &str = "container";
    const CHOICES: &[Choice<Self>] = &[
        (Self::Square, &["square"], "Of side 1, centred at the origin"),
        (Self::Circle, &["circle"], "Of radius 1, centred at the origin"),
    ];
}

parse_by_name!(Container);

impl Container {
    /// The distance from a point to the wall; negative outside.
    fn clearance(self, [x, y]: [f64; 2]) -> f64 {
        match self {
            Self::Square => 0.5 - x.abs().max(y.abs()),
            Self::Circle => 1.0 - x.hypot(y),
        }
    }

    fn convention(self) -> &'static str {
        match self {
            Self::Square => {
                "give the centres of equal circles in the square of side 1 round (0, 0)"
            }
            Self::Circle => {
                "give the centres of equal circles in the circle of radius 1 round (0, 0)"
            }
        }
    }
}

impl fmt::Display for Container {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

//! The functions of geometry and trigonometry, rewritten in coordinates, square roots and cosines.
//!
//! What is not algebraic becomes a *formal* name: pi, each angle, and the x and y of a curve. The
//! caller decides where these may stand.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use num_rational::BigRational;
use num_traits::Zero;

use super::atlas::{Angle, Atlas};
use crate::algebra::syntax::{Expander, Expression};
use crate::algebra::{Order, Rationals, Ring};
use crate::circles::cosine::Cosine;
use crate::circles::plane::{Poly, RING};
use crate::text::quoted;
use crate::{Budget, Error, InputError, Result};

pub(super) const PI: &str = "formal.pi";
pub(super) const AXES: [&str; 2] = ["formal.x", "formal.y"];
const FUNCTIONS: &str = "sqrt, abs, sin, cos, tan, distance, area, perimeter and angle";
/// A whole turn is cut into at most this many parts, so that half a degree is allowed.
const MOST_PARTS: u32 = 720;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    /// Angles are in radians.
    Plain,
    /// Angles are in degrees.
    Find,
    /// `x` and `y` are those of any point.
    Curve,
    /// Within the corner of a polygon that is being measured.
    Corner,
}

/// Rewrites expressions, and gathers the cosines and angles that they use.
pub(super) struct Rewriter<'a> {
    pub(super) atlas: &'a Atlas,
    pub(super) budget: &'a Budget,
    pub(super) cosines: BTreeSet<Cosine>,
    pub(super) angles: IndexSet<Angle>,
}

pub(super) fn cosine_name(Cosine { parts, steps }: Cosine) -> String {
    format!("cos.turn{steps}of{parts}")
}

pub(super) fn angle_name(number: usize) -> String {
    format!("formal.angle{number}")
}

fn refusal(cause: impl Into<String>, fix: impl Into<String>) -> Error {
    InputError::new(cause).with_fix(fix).into()
}

impl<'a> Rewriter<'a> {
    pub(super) fn new(atlas: &'a Atlas, budget: &'a Budget) -> Self {
        Self { atlas, budget, cosines: BTreeSet::new(), angles: IndexSet::new() }
    }

    pub(super) fn rewrite(
        &mut self,
        expression: &Expression,
        context: Context,
    ) -> Result<Expression> {
        expression.rewritten(&mut |part| match (part.as_name(), part.as_call()) {
            (Some(name), _) => self.name(name, context),
            (_, Some((function, arguments))) => self.call(function, arguments, context).map(Some),
            _ => Ok(None),
        })
    }

    fn parsed(&self, text: &str) -> Result<Expression> {
        Expression::parse(text, self.budget)
    }

    fn name(&self, name: &str, context: Context) -> Result<Option<Expression>> {
        let formal = match (name, context) {
            ("pi" | "Pi" | "PI" | "π", _) => PI,
            ("x", Context::Curve) => AXES[0],
            ("y", Context::Curve) => AXES[1],
            _ => return Ok(None),
        };
        self.parsed(formal).map(Some)
    }

    fn call(
        &mut self,
        function: &str,
        arguments: &[Expression],
        context: Context,
    ) -> Result<Expression> {
        let text = match (function.to_ascii_lowercase().as_str(), arguments) {
            ("°", [inner]) => return self.degrees(inner, context),
            (function @ ("sin" | "cos" | "tan"), [inner]) => self.trigonometric(function, inner)?,
            ("distance", _) => format!("sqrt({})", self.squared_distance(arguments)?),
            ("angle", _) => {
                let angle = self.angle(arguments)?;
                angle_name(self.angles.insert_full(angle).0)
            }
            (function @ ("area" | "perimeter"), _) if context != Context::Corner => {
                let measure =
                    Expression::parse_calls(&self.measure(function, arguments)?, self.budget)?;
                return self.rewrite(&measure, Context::Corner);
            }
            ("area" | "perimeter", _) => {
                let cause = "a corner of a polygon that is measured has such a measure in it";
                return Err(refusal(cause, "give the corner a name under [points]"));
            }
            ("sin" | "cos" | "tan", _) => {
                return Err(refusal(
                    format!("{function} takes one angle"),
                    format!("write {function}(36°)"),
                ));
            }
            _ => {
                let fix =
                    format!("the functions are {FUNCTIONS}; for a product write {function}*(...)");
                return Err(refusal(format!("unknown function {function}"), fix));
            }
        };
        self.parsed(&text)
    }

    fn degrees(&mut self, inner: &Expression, context: Context) -> Result<Expression> {
        let inner = self.rewrite(inner, context)?;
        if context == Context::Find {
            return Ok(inner);
        }
        let radians = self.parsed(&format!("inner*{PI}/180"))?;
        radians.rewritten(&mut |part| Ok((part.as_name() == Some("inner")).then(|| inner.clone())))
    }

    fn spots<const N: usize>(&self, arguments: &[Expression], model: &str) -> Result<[usize; N]> {
        let wrong =
            || refusal(format!("this takes the names of {N} points"), format!("write {model}"));
        let spot = |argument: &Expression| {
            let name = argument.as_name().ok_or_else(wrong)?;
            self.atlas.spots.get_index_of(name).ok_or_else(|| {
                let near = crate::error::nearest(name, self.atlas.spots.keys().map(String::as_str));
                // One letter is as near to any other.
                let fix = near.filter(|_| name.len() > 1).map_or_else(
                    || "name it under [points], or use the name of a circle for its centre".into(),
                    |near| format!("did you mean {}?", quoted(near)),
                );
                refusal(format!("unknown point {}", quoted(name)), fix)
            })
        };
        arguments.iter().map(spot).collect::<Result<Vec<_>>>()?.try_into().map_err(|_| wrong())
    }

    pub(super) fn squared_distance(&self, arguments: &[Expression]) -> Result<String> {
        let [from, to] = self.spots(arguments, "distance(A, B)")?;
        Ok(self.atlas.squared_distance(from, to))
    }

    pub(super) fn angle(&self, arguments: &[Expression]) -> Result<Angle> {
        let [a, b, c] = self.spots(arguments, "angle(A, B, C) for the angle at B")?;
        if a == b || b == c {
            return Err(refusal(
                "a leg of this angle has no length",
                "put its vertex in the middle",
            ));
        }
        Ok(Angle([a.min(c), b, a.max(c)]))
    }

    /// The `area` or `perimeter` of a polygon or a circle.
    fn measure(&self, function: &str, arguments: &[Expression]) -> Result<String> {
        let atlas = self.atlas;
        let name = if let [only] = arguments { only.as_name() } else { None };
        let polygon = name.and_then(|name| atlas.polygons.get_index_of(name));
        let circle = name.filter(|name| atlas.spots.contains_key(*name) && !atlas.is_point(name));
        Ok(match (polygon, circle, function == "area") {
            (Some(polygon), _, true) => atlas.area(polygon),
            (Some(polygon), _, false) => atlas.perimeter(polygon),
            (_, Some(circle), true) => format!("pi*{circle}.radius^2"),
            (_, Some(circle), false) => format!("2*pi*{circle}.radius"),
            _ => {
                let cause = match name {
                    Some(name) => format!("{} is no polygon or circle", quoted(name)),
                    None => format!("{function} takes the name of a polygon or a circle"),
                };
                return Err(refusal(
                    cause,
                    "list the corners under [polygons.NAME], and use that name",
                ));
            }
        })
    }

    fn trigonometric(&mut self, function: &str, argument: &Expression) -> Result<String> {
        if let Some(("angle", arguments)) = argument.as_call() {
            let legs = self.atlas.legs(self.angle(arguments)?);
            return Ok(match function {
                "cos" => legs.cosine(),
                "sin" => legs.sine(),
                _ => format!("{}/{}", legs.height(), legs.dot),
            });
        }
        let turns = self.turns(function, argument)?;
        match function {
            "cos" => self.cosine(&turns),
            "sin" => self.sine(&turns),
            _ => Ok(format!("{}/{}", self.sine(&turns)?, self.cosine(&turns)?)),
        }
    }

    /// The size of a constant angle, in turns.
    fn turns(&self, function: &str, argument: &Expression) -> Result<BigRational> {
        let radians = Self::new(self.atlas, self.budget).rewrite(argument, Context::Plain)?;
        let value = match radians.names().iter().all(|name| *name == PI) {
            true => self.linear(&radians, &[PI.into()])?,
            false => None,
        };
        match value.as_deref() {
            Some([of_pi, rest]) if rest.is_zero() => {
                Ok(of_pi / BigRational::from_integer(2.into()))
            }
            Some([of_pi, rest]) if of_pi.is_zero() => Err(refusal(
                format!("{function} of {rest} radians is not algebraic"),
                format!("for degrees write {function}({rest}°) or {function}({rest} deg)"),
            )),
            _ => Err(refusal(
                format!("{function} needs a rational number of degrees or multiple of pi"),
                format!("write {function}(36°), {function}(pi/5) or {function}(angle(A, B, C))"),
            )),
        }
    }

    /// The coefficient of each of the `names` and then the constant, if the expression is linear.
    pub(super) fn linear(
        &self,
        expression: &Expression,
        names: &[String],
    ) -> Result<Option<Vec<BigRational>>> {
        let ring = Ring::new(Rationals, names, Order::DegRevLex);
        let mut expander = Expander::new(&ring, self.budget);
        let value = expander.fraction(expression)?;
        if expander.roots_and_divisors() != (0, 0) || value.numerator.degree() > 1 {
            return Ok(None);
        }
        let coefficient = |unit: Poly| {
            let term = value
                .numerator
                .terms()
                .iter()
                .find(|t| Some(&t.monomial) == unit.leading_monomial());
            term.map(|term| term.coefficient.clone()).unwrap_or_default()
        };
        Ok(Some(
            (0..names.len())
                .map(|v| RING.variable(v))
                .chain([RING.one()])
                .map(coefficient)
                .collect(),
        ))
    }

    pub(super) fn sine(&mut self, turns: &BigRational) -> Result<String> {
        self.cosine(&(BigRational::new(1.into(), 4.into()) - turns))
    }

    /// Of a cosine and its negative, the one with the fewer parts or else the positive one is used.
    pub(super) fn cosine(&mut self, turns: &BigRational) -> Result<String> {
        let Some(own) = Cosine::of_turns(turns, MOST_PARTS) else {
            let cause = format!("this angle is past the limit of {MOST_PARTS} parts to a turn");
            return Err(refusal(
                cause,
                "round it to half a degree, or give its cosine as a decimal",
            ));
        };
        let (cosine, sign) = if own <= own.opposite() { (own, "") } else { (own.opposite(), "-") };
        let size = match cosine.parts {
            1 => "1".into(),
            3 => "(-1/2)".into(),
            4 => "0".into(),
            8 => "sqrt(2)/2".into(),
            12 => "sqrt(3)/2".into(),
            _ => {
                self.cosines.insert(cosine);
                cosine_name(cosine)
            }
        };
        Ok(format!("({sign}{size})"))
    }
}

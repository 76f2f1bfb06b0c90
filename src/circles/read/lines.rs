//! Lines and curves.

use std::cmp::Ordering;

use super::atlas::Atlas;
use super::constants::Constants;
use super::formulas::{Formula, Formulas, Values};
use super::places::Place;
use super::symbols::Symbols;
use super::tables::{Table, Tables};
use crate::Result;
use crate::circles::figure::{Course, Curve, Line, Straight};
use crate::circles::plane::{Poly, RING, as_rational, integer, squared_distance};
use crate::text::quoted;
use crate::text::toml::TomlValue;

/// Tangency to a curve of higher degree is far beyond the core's reach.
const HIGHEST_DEGREE: u64 = 12;

/// A line whose values are not expanded yet.
pub(super) struct LineDraft<'a> {
    name: &'a str,
    table: TomlValue<'a>,
    points: Vec<Place<'a>>,
    equation: Option<CurveDraft<'a>>,
    /// The first of its variables, if it is unknown.
    unknown: Option<usize>,
}

pub(super) struct CurveDraft<'a> {
    name: &'a str,
    node: TomlValue<'a>,
    equation: Formula,
}

impl<'a> LineDraft<'a> {
    pub(super) fn read(
        (name, table): Table<'a>,
        tables: &Tables<'a>,
        atlas: &Atlas,
        symbols: &mut Symbols,
        formulas: &mut Formulas<'a>,
    ) -> Result<Self> {
        let points = Place::read_all(&tables.points_of(table, true), atlas, formulas)?;
        let equation =
            table.get("equation").map(|_| CurveDraft::read((name, table), formulas)).transpose()?;
        let unknown = (equation.is_none() && points.len() < 2).then(|| symbols.count());
        for part in unknown.iter().flat_map(|_| ["dx", "dy", "offset"]) {
            // No expression can spell these.
            symbols.declare_as(format!("{name} {part}"), format!("{name}.{part}"));
        }
        Ok(Self { name, table, points, equation, unknown })
    }

    pub(super) fn line(&self, values: &Values, constants: &Constants) -> Result<Line> {
        let mut through: Vec<_> = self.points.iter().map(|point| point.vector(values)).collect();
        let course = match (self.unknown, &self.equation) {
            (Some(first), _) => Course::Unknown(first),
            (None, Some(equation)) => equation.course(values)?,
            (None, None) => Course::Through([through.remove(0), through.remove(0)]),
        };
        if let Course::Through([from, to]) = &course
            && constants.sign(&squared_distance(from, to, constants.budget)?)?
                == Some(Ordering::Equal)
        {
            let place = self.table.get("through").unwrap_or(self.table);
            let fault = place.fault(format!("the line {} is degenerate", quoted(self.name)));
            return Err(fault.with_fix("give two different points").into());
        }
        let (bearings, curves) = Default::default();
        Ok(Line { name: self.name.into(), course, through, bearings, curves })
    }
}

impl<'a> CurveDraft<'a> {
    pub(super) fn read((name, table): Table<'a>, formulas: &mut Formulas<'a>) -> Result<Self> {
        let Some(node) = table.get("equation") else {
            let fault = table.fault(format!("the curve {} has no equation", quoted(name)));
            return Err(fault.with_fix(r#"add a line such as equation = "y = x^2""#).into());
        };
        Ok(Self { name, node, equation: formulas.equation(node)? })
    }

    pub(super) fn curve(&self, values: &Values) -> Result<Curve> {
        let [terms, below] = values.equation(self.equation).clone();
        let scale = match &below[..] {
            [(formal, scale)] if formal.is_one() => Some(scale.clone()),
            _ => None,
        };
        let curve = Curve { name: self.name.into(), terms, scale };
        match curve.degree() {
            0 => Err(self.node.expected("an equation that has x or y in it").into()),
            1..=HIGHEST_DEGREE => Ok(curve),
            _ => Err(self
                .node
                .fault(format!("the degree is past the limit of {HIGHEST_DEGREE}"))
                .into()),
        }
    }

    /// By two points where that takes no division by an unknown, as they suggest mirrors.
    fn course(&self, values: &Values) -> Result<Course> {
        let curve = self.curve(values)?;
        if curve.degree() > 1 || curve.scale.is_none() {
            let fault = self
                .node
                .fault(format!("the equation of the line {} is not linear", quoted(self.name)));
            return Err(fault.with_fix("move it to a table such as [curves.a]").into());
        }
        let [a, b, c] = [[1, 0], [0, 1], [0, 0]].map(|powers| curve.coefficient(powers));
        let solved = |own: &Poly, other: &Poly| {
            let inverse = -as_rational(own).filter(|_| !own.is_zero())?.recip();
            Some([c.clone(), RING.add(&c, other)].map(|value| RING.scale(&value, &inverse)))
        };
        Ok(match (solved(&b, &a), solved(&a, &b)) {
            (Some([first, second]), _) => {
                Course::Through([[integer(0), first], [integer(1), second]])
            }
            (_, Some([first, second])) => {
                Course::Through([[first, integer(0)], [second, integer(1)]])
            }
            _ => Course::Equation(Straight { direction: [b, RING.neg(&a)], offset: RING.neg(&c) }),
        })
    }
}

//! Polygons, and the checks that they are what they claim to be.

use std::cmp::Ordering;

use super::atlas::Atlas;
use super::constants::Constants;
use super::formulas::{Formula, Formulas, Values};
use super::listed;
use super::places::Place;
use super::tables::Table;
use crate::Result;
use crate::circles::figure::{Polygon, Shape};
use crate::circles::plane::{Poly, RING, Vector, arrow, cross, squared_distance};
use crate::text::toml::TomlValue;
use crate::text::{counted, quoted};

const SHAPES: [&str; 3] = ["square", "rectangle", "regular"];

/// A polygon whose values are not expanded yet.
pub(super) struct PolygonDraft<'a> {
    name: &'a str,
    list: TomlValue<'a>,
    corners: Vec<Place<'a>>,
    lengths: Vec<(Formula, TomlValue<'a>)>,
    /// A shape, with the cosine and sine of a regular one's turn at each corner.
    shape: Option<Option<[Formula; 2]>>,
}

impl<'a> PolygonDraft<'a> {
    /// Enters the polygon in the atlas.
    pub(super) fn read(
        (name, table): Table<'a>,
        atlas: &mut Atlas,
        formulas: &mut Formulas<'a>,
    ) -> Result<Self> {
        let Some(list) = table.get("corners") else {
            let fault = table.fault(format!("{} has no corners", quoted(name)));
            return Err(fault
                .with_fix(r#"add corners = ["A", "B", "C"], or their coordinates"#)
                .into());
        };
        let nodes = list.items("a list of corners")?;
        if nodes.len() < 3 {
            return Err(list.expected("three or more points").into());
        }
        let corners = Place::read_all(&nodes, atlas, formulas)?;
        let shape =
            table.get("shape").map(|node| read_shape(node, corners.len(), formulas)).transpose()?;
        let period = shape.map_or(corners.len(), |turn| if turn.is_some() { 1 } else { 2 });
        let spellings = corners.iter().map(|corner| corner.spelling(atlas)).collect();
        atlas.polygons.insert(name.into(), (spellings, period));
        let lengths = read_lengths(table, corners.len(), formulas)?;
        Ok(Self { name, list, corners, lengths, shape })
    }

    pub(super) fn polygon(&self, values: &Values, constants: &Constants) -> Result<Polygon> {
        let corners: Vec<Vector> =
            self.corners.iter().map(|corner| corner.vector(values)).collect();
        let mut is_known = true;
        for coordinate in corners.iter().flatten() {
            is_known = is_known && constants.value(coordinate)?.is_some();
        }
        let is_described = self.corners.iter().any(|corner| matches!(corner, Place::Spot(_)))
            || self.shape.is_some()
            || !self.lengths.is_empty();
        let regular = |turn: [Formula; 2]| Shape::Regular(turn.map(|part| values[part].clone()));
        let polygon = Polygon {
            name: self.name.into(),
            corners,
            lengths: self.lengths.iter().map(|&(length, _)| values[length].clone()).collect(),
            shape: self.shape.map(|turn| turn.map_or(Shape::Rectangle, regular)),
            must_be_convex: is_described && !is_known,
            counterclockwise: None,
        };
        self.check_corners(&polygon, constants)?;
        self.check_lengths(&polygon.lengths, constants)?;
        Ok(polygon)
    }

    fn check_corners(&self, polygon: &Polygon, constants: &Constants) -> Result<()> {
        for corner in 0..self.corners.len() {
            let [from, to] = polygon.side(corner);
            if constants.sign(&squared_distance(from, to, constants.budget)?)?
                == Some(Ordering::Equal)
            {
                let cause = format!("side {} of {} is degenerate", corner + 1, quoted(self.name));
                let fix = "list each corner once: the last is joined to the first";
                return Err(self.list.fault(cause).with_fix(fix).into());
            }
        }
        Ok(())
    }

    fn check_lengths(&self, lengths: &[Poly], constants: &Constants) -> Result<()> {
        let total = lengths.iter().fold(Poly::zero(), |sum, length| RING.add(&sum, length));
        for (length, (_, node)) in lengths.iter().zip(&self.lengths) {
            if constants.sign(length)?.is_some_and(Ordering::is_le) {
                return Err(node.expected("a positive length").into());
            }
        }
        for (number, (length, (_, node))) in (1..).zip(lengths.iter().zip(&self.lengths)) {
            let slack = RING.sub(&RING.sub(&total, length), length);
            if lengths.len() == self.corners.len()
                && constants.sign(&slack)?.is_some_and(Ordering::is_le)
            {
                let cause = format!(
                    "{} cannot close: side {number} is at least as long as its other sides together",
                    quoted(self.name)
                );
                return Err(node.fault(cause).with_fix("correct the `sides`").into());
            }
        }
        Ok(())
    }

    /// Refuses a polygon whose known sides cross, and which so has no one area.
    pub(super) fn check_simple(&self, polygon: &Polygon, constants: &Constants) -> Result<()> {
        let parts = |[from, to]: [&Vector; 2], ends: [&Vector; 2]| -> Result<bool> {
            let side = |end| {
                constants.sign(&cross(&arrow(from, to), &arrow(from, end), constants.budget)?)
            };
            Ok(side(ends[0])?
                .zip(side(ends[1])?)
                .is_some_and(|(a, b)| a.is_ne() && a == b.reverse()))
        };
        for (a, b) in (0..self.corners.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
            if parts(polygon.side(a), polygon.side(b))? && parts(polygon.side(b), polygon.side(a))?
            {
                let cause = format!(
                    "sides {} and {} of {} cross, so it has no area",
                    a + 1,
                    b + 1,
                    quoted(self.name)
                );
                return Err(self
                    .list
                    .fault(cause)
                    .with_fix("list the corners in order round it")
                    .into());
            }
        }
        Ok(())
    }
}

fn read_shape<'a>(
    node: TomlValue<'a>,
    corners: usize,
    formulas: &mut Formulas<'a>,
) -> Result<Option<[Formula; 2]>> {
    let shape = node.text("a shape")?;
    if !SHAPES.contains(&&*shape) {
        let fix =
            "use `square`, `rectangle` or `regular`; describe any other by `sides` and `where`";
        return Err(node.fault(format!("unknown shape {}", quoted(&shape))).with_fix(fix).into());
    }
    if shape != "regular" && corners != 4 {
        let fault = node.fault(format!("a {shape} has 4 corners, not {corners}"));
        return Err(fault.with_fix("correct the `corners` or the `shape`").into());
    }
    if shape == "rectangle" {
        return Ok(None);
    }
    let mut turn = |function| formulas.implied(&format!("{function}(2*pi/{corners})"), node);
    Ok(Some([turn("cos")?, turn("sin")?]))
}

/// A list gives the sides from the first on; a lone length gives them all.
fn read_lengths<'a>(
    table: TomlValue<'a>,
    corners: usize,
    formulas: &mut Formulas<'a>,
) -> Result<Vec<(Formula, TomlValue<'a>)>> {
    let nodes = listed(table, "sides");
    if let Some(&extra) = nodes.get(corners) {
        let cause = format!(
            "`sides` has {} for {corners} corners",
            counted(nodes.len(), "length", "lengths")
        );
        return Err(extra.fault(cause).with_fix("give at most one length for each side").into());
    }
    let lengths =
        nodes.iter().map(|&node| Ok((formulas.value(node)?, node))).collect::<Result<Vec<_>>>()?;
    let is_list = table.get("sides").is_some_and(|sides| sides.value().is_array());
    Ok(if is_list { lengths } else { lengths.repeat(corners) })
}

/// Refuses a polygon that is not convex, and says which way it runs if its corners are numbers.
/// `place` is where a circle is said to be inside it.
pub(super) fn orientation(
    polygon: &Polygon,
    place: TomlValue,
    constants: &Constants,
) -> Result<Option<bool>> {
    let (mut seen, mut all_known) = (None, true);
    for turn in polygon.turns(constants.budget)? {
        match constants.sign(&turn)? {
            None => all_known = false,
            Some(Ordering::Equal) => {}
            Some(side) if *seen.get_or_insert(side) == side => {}
            Some(_) => {
                let fault = place.fault(format!(
                    "the polygon {} is concave or crosses itself",
                    quoted(&polygon.name)
                ));
                let fix =
                    "`inside` needs a convex one: list its corners in order, or use a convex part";
                return Err(fault.with_fix(fix).into());
            }
        }
    }
    if all_known && seen.is_none() {
        let fault = place.fault(format!("the polygon {} is degenerate", quoted(&polygon.name)));
        return Err(fault.with_fix("its corners must not lie on one line").into());
    }
    Ok(seen.filter(|_| all_known).map(Ordering::is_gt))
}

//! The values in the tables of circles and points.

use num_rational::BigRational;

use super::atlas::Atlas;
use super::constants::Constants;
use super::formulas::{Formula, Formulas, Values};
use super::places::Place;
use super::tables::Tables;
use crate::Result;
use crate::circles::figure::{Circle, NamedPoint};
use crate::circles::plane::Poly;
use crate::text::quoted;
use crate::text::toml::TomlValue;

/// A circle or a point whose values are not expanded yet.
#[derive(Default)]
pub(super) struct SpotDraft<'a> {
    name: String,
    place: Option<Place<'a>>,
    radius: Option<(Formula, TomlValue<'a>)>,
    through: Vec<Place<'a>>,
    near: Option<([Formula; 2], TomlValue<'a>)>,
}

impl<'a> SpotDraft<'a> {
    /// The circles, then the points.
    pub(super) fn read_all(
        tables: &Tables<'a>,
        atlas: &Atlas,
        formulas: &mut Formulas<'a>,
    ) -> Result<Vec<Self>> {
        let mut drafts = Vec::new();
        for (name, table) in &tables.circles {
            if let (Some(_), Some(twice)) = (table.get("center"), table.get("centre")) {
                return Err(twice.fault("the centre is given twice").with_fix("keep one").into());
            }
            let center = table.get("center").or(table.get("centre"));
            let through = Place::read_all(&tables.points_of(*table, false), atlas, formulas)?;
            let place = center.map(|node| Place::read(node, atlas, formulas)).transpose()?;
            let radius =
                table.get("radius").map(|node| formulas.value(node).map(|value| (value, node)));
            let (radius, near) = (radius.transpose()?, read_hint(*table, formulas)?);
            drafts.push(Self { name: name.clone(), place, radius, through, near });
        }
        for (name, entry) in &tables.points {
            let mut draft = Self { name: name.clone(), ..Self::default() };
            match *entry {
                Some(table) if table.value().is_table() => {
                    super::refuse_late_keys(table)?;
                    table.allow_keys(&["on", "near"])?;
                    draft.near = read_hint(table, formulas)?;
                }
                Some(node) => draft.place = Some(Place::read(node, atlas, formulas)?),
                None => {}
            }
            drafts.push(draft);
        }
        Ok(drafts)
    }

    /// What the file sets the x, the y and the radius to.
    pub(super) fn settings(&self, values: &Values) -> [Option<Poly>; 3] {
        let [x, y] = self.place.map_or([None, None], |place| place.vector(values).map(Some));
        [x, y, self.radius.map(|(radius, _)| values[radius].clone())]
    }

    pub(super) fn circle(&self, values: &Values, constants: &Constants) -> Result<Circle> {
        if let Some((radius, node)) = self.radius
            && constants.sign(&values[radius])?.is_some_and(|sign| sign.is_le())
        {
            let fault = node.fault(format!("the radius of {} is not positive", quoted(&self.name)));
            let fix =
                "give a positive one; to put a circle round others, list it in their `inside`";
            return Err(fault.with_fix(fix).into());
        }
        Ok(Circle {
            name: self.name.clone(),
            radius: self.radius.map(|(radius, _)| values[radius].clone()),
            through: self.through.iter().map(|point| point.vector(values)).collect(),
            near: self.hint(values, constants)?,
            ..Circle::default()
        })
    }

    pub(super) fn point(&self, values: &Values, constants: &Constants) -> Result<NamedPoint> {
        let near = self.hint(values, constants)?;
        Ok(NamedPoint { name: self.name.clone(), near, ..NamedPoint::default() })
    }

    fn hint(&self, values: &Values, constants: &Constants) -> Result<Option<[BigRational; 2]>> {
        let Some(([x, y], node)) = self.near else { return Ok(None) };
        match (constants.rough(&values[x])?, constants.rough(&values[y])?) {
            (Some(x), Some(y)) => Ok(Some([x, y])),
            _ => Err(node.expected("a point with no unknowns").into()),
        }
    }
}

fn read_hint<'a>(
    table: TomlValue<'a>,
    formulas: &mut Formulas<'a>,
) -> Result<Option<([Formula; 2], TomlValue<'a>)>> {
    table.get("near").map(|node| formulas.point(node).map(|point| (point, node))).transpose()
}

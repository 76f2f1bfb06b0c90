//! Points as the file gives them: by name or by coordinates.

use super::at_most;
use super::atlas::{Atlas, Coordinates};
use super::formulas::{Formula, Formulas, Values};
use crate::Result;
use crate::circles::figure::position;
use crate::circles::plane::Vector;
use crate::text::quoted;
use crate::text::toml::TomlValue;

const MOST_POINTS: usize = 100;

/// A point whose coordinates are not expanded yet.
#[derive(Clone, Copy)]
pub(super) enum Place<'a> {
    Spot(usize),
    At([Formula; 2], TomlValue<'a>),
}

impl<'a> Place<'a> {
    pub(super) fn read(
        node: TomlValue<'a>,
        atlas: &Atlas,
        formulas: &mut Formulas<'a>,
    ) -> Result<Self> {
        let Some(name) = node.value().as_str() else {
            return Ok(Self::At(formulas.point(node)?, node));
        };
        let fault = || {
            let fault = node.fault(format!("{} is not a point", quoted(name)));
            fault.with_fix("give a point's name, a circle's for its centre, or coordinates").into()
        };
        atlas.spots.get_index_of(name).map(Self::Spot).ok_or_else(fault)
    }

    pub(super) fn read_all(
        nodes: &[TomlValue<'a>],
        atlas: &Atlas,
        formulas: &mut Formulas<'a>,
    ) -> Result<Vec<Self>> {
        nodes
            .first()
            .map_or(Ok(()), |&first| at_most(MOST_POINTS, nodes.len(), "points", first))?;
        nodes.iter().map(|&node| Self::read(node, atlas, formulas)).collect()
    }

    pub(super) fn vector(&self, values: &Values) -> Vector {
        match self {
            Self::Spot(spot) => position(*spot),
            Self::At(point, _) => point.map(|coordinate| values[coordinate].clone()),
        }
    }

    pub(super) fn spelling(&self, atlas: &Atlas) -> Coordinates {
        match self {
            Self::Spot(spot) => atlas.spots[*spot].clone(),
            Self::At(_, node) => [0, 1].map(|axis| {
                format!("({}\n)", node.one_or_more()[axis].text("").unwrap_or_default())
            }),
        }
    }
}

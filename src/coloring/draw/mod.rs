//! A coloured graph as a picture, or as a file for Graphviz or a GIS program.

mod dot;
mod geojson;
mod layout;
mod legend;
mod map;
mod stress;
mod svg;

pub(crate) use dot::dot;
pub(crate) use geojson::{geojson, no_map};
pub(crate) use svg::svg;

use super::Problem;
use super::map::Map;
use super::read::{Appearance, Look, Origin, dot::Source};
use crate::svg::Color;

const MARGIN: f64 = 16.0;
const FONT_SIZE: f64 = 13.0;

/// A graph as its file has it, with the colours that were found.
pub(crate) struct Picture<'a> {
    pub(crate) problem: &'a Problem,
    pub(crate) appearance: Option<&'a Appearance>,
    pub(crate) coloring: Option<&'a [u32]>,
    /// Whether `coloring` is of the edges, in their order and with their parallel copies, rather than of the vertices.
    pub(crate) colors_edges: bool,
}

impl Picture<'_> {
    fn look(&self, vertex: usize) -> Option<&Look> {
        self.appearance?.vertices.get(&(vertex as u32))
    }

    fn dot_source(&self) -> Option<&Source> {
        match &self.appearance?.origin {
            Origin::Dot(source) => Some(source),
            _ => None,
        }
    }

    /// The map, if it is its regions that are coloured.
    fn map(&self) -> Option<&Map> {
        match &self.appearance?.origin {
            Origin::Map(map) if !self.colors_edges => Some(map),
            _ => None,
        }
    }

    fn vertex_color(&self, vertex: usize) -> Option<u32> {
        self.coloring.filter(|_| !self.colors_edges).map(|colors| colors[vertex])
    }

    fn edge_color(&self, edge: usize) -> Option<u32> {
        self.coloring.filter(|_| self.colors_edges).and_then(|colors| colors.get(edge).copied())
    }

    /// The paint of a colour. Where every colour is named after a paint, it gets one of that hue.
    fn paint(&self, color: u32) -> Color {
        let names = &self.problem.color_names;
        let named = names.get(color as usize).and_then(|name| Color::named(name));
        let are_paints = || names.iter().all(|name| Color::named(name).is_some());
        named.filter(|_| are_paints()).unwrap_or(Color::nth(color as usize))
    }
}

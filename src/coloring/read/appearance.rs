//! What a file says of how its graph looks, kept for drawing it and for writing it back.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::dot;
use crate::coloring::map::Map;

#[derive(Debug, Default)]
pub(crate) struct Appearance {
    pub(crate) vertices: FxHashMap<u32, Look>,
    pub(crate) origin: Origin,
}

/// The file itself, where it can be written back with colours.
#[derive(Debug, Default)]
pub(crate) enum Origin {
    #[default]
    Other,
    Dot(dot::Source),
    Map(Map),
}

/// The attributes of a vertex that pictures use.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Look {
    /// With y growing upward.
    pub(crate) position: Option<(f64, f64)>,
    /// As DOT has it, with its escapes and entities still in it, but no HTML tags.
    pub(crate) label: Option<Arc<str>>,
    pub(crate) style: Option<Arc<str>>,
}

impl Look {
    /// A coordinate that can be drawn.
    pub(super) fn coordinate(text: &str) -> Option<f64> {
        text.trim().parse().ok().filter(|x: &f64| x.abs() < 1e12)
    }

    pub(super) fn update(&mut self, newer: &Self) {
        self.position = newer.position.or(self.position);
        self.label = newer.label.clone().or(self.label.take());
        self.style = newer.style.clone().or(self.style.take());
    }
}

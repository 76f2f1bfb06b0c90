//! From a file to the problem that the user means by it.

use serde::Deserialize;

use super::Problem;
use super::read::{Entry, Format, MapOptions, Options, Reader};
use crate::named::Named;
use crate::report::batch::{Batch, Source};
use crate::text::quoted;
use crate::{Budget, Input, InputError, Result};

/// In a certificate, says that parallel edges are coloured one by one. Release 0.1 merged them, and
/// its certificates are about the merged graph.
const PARALLEL: &str = "parallel";

/// The options that decide which problem a graph's file stands for. A certificate records them.
#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Reading {
    /// Colour the edges, so that those at one vertex differ.
    pub edges: bool,
    /// Count the edges between two vertices as one.
    pub merge_parallel: bool,
    /// Make vertices differ if a path of at most so many edges joins them.
    pub distance: Option<u32>,
    /// Drop edges from a vertex to itself.
    pub ignore_loops: bool,
    /// The name of the file's format, if it is not to be recognised from the content.
    pub format: Option<String>,
    /// Whether the first row of a table is a header, if that is not to be recognised.
    pub header: Option<bool>,
    /// Make the regions of a map differ even if they meet only at a point.
    pub corners: bool,
    /// The property that names the regions of a map.
    pub name: Option<String>,
    /// Which of a TopoJSON's objects is the map.
    pub layer: Option<String>,
    /// The options are those of a certificate that has `edges` without [`PARALLEL`].
    #[serde(skip)]
    pub(crate) predates_parallel_edges: bool,
}

impl Reading {
    pub(crate) fn open<'a>(
        &self,
        input: Input<'a>,
        budget: &'a Budget,
    ) -> Result<Batch<Reader<'a>>, InputError> {
        if self.distance == Some(0) {
            return Err(InputError::new("--distance is 0").with_fix("give 1 or more"));
        }
        let options = Options {
            format: self.format.as_deref().map(Format::named).transpose()?,
            hint: input.extension().and_then(|extension| Format::named(extension).ok()),
            header: self.header,
            map: MapOptions {
                corners: self.corners,
                name: self.name.clone(),
                layer: self.layer.clone(),
            },
        };
        Ok(Batch::new(input.name().into(), Reader::new(input.lines(budget), options)))
    }

    /// What the options for maps mean, as clauses of a claim.
    pub(crate) fn map_rules(&self) -> impl Iterator<Item = String> {
        let layer =
            self.layer.iter().map(|layer| format!("the map is the layer {}", quoted(layer)));
        layer.chain(self.corners.then(|| "regions that meet at a point differ too".into()))
    }

    pub(crate) fn merges_parallel_edges(&self) -> bool {
        self.merge_parallel || self.predates_parallel_edges
    }

    /// Drops the loops and parallel edges if asked to, and gives the graph to colour if that is another one.
    pub(crate) fn derive(&self, problem: &mut Problem, budget: &Budget) -> Result<Option<Problem>> {
        if self.ignore_loops {
            problem.loops.clear();
        }
        if self.merges_parallel_edges() {
            problem.parallel.clear();
        }
        let of_edges = self.edges.then(|| problem.of_edges(budget)).transpose()?;
        let Some(distance) = self.distance else { return Ok(of_edges) };
        of_edges.as_ref().unwrap_or(problem).within_distance(distance as usize, budget).map(Some)
    }

    /// The `option` lines of a certificate, as names and values.
    pub(crate) fn recorded(&self) -> Vec<(String, String)> {
        let mut options = self.flags();
        if self.edges && !self.merges_parallel_edges() {
            options.insert(1, (PARALLEL.into(), String::new()));
        }
        options
    }

    /// The command's flags for the options that change the problem, as names and values.
    pub(crate) fn flags(&self) -> Vec<(String, String)> {
        let all = [
            ("edges", self.edges.then(String::new)),
            ("merge-parallel", self.merge_parallel.then(String::new)),
            ("distance", self.distance.map(|distance| distance.to_string())),
            ("ignore-loops", self.ignore_loops.then(String::new)),
            ("format", self.format.clone()),
            ("corners", self.corners.then(String::new)),
            ("layer", self.layer.clone()),
            ("header", (self.header == Some(true)).then(String::new)),
            ("no-header", (self.header == Some(false)).then(String::new)),
        ];
        all.into_iter().filter_map(|(flag, value)| Some((flag.into(), value?))).collect()
    }

    /// The inverse of [`recorded`](Self::recorded).
    pub(crate) fn from_recorded(options: &[(String, String)]) -> Result<Self, InputError> {
        let mut reading = Self::default();
        for (name, value) in options {
            match (name.as_str(), value.as_str(), value.parse()) {
                ("edges", "", _) => reading.edges = true,
                (PARALLEL, "", _) => {}
                ("merge-parallel", "", _) => reading.merge_parallel = true,
                ("distance", _, Ok(distance)) => reading.distance = Some(distance),
                ("ignore-loops", "", _) => reading.ignore_loops = true,
                ("format", ..) => reading.format = Some(value.clone()),
                ("corners", "", _) => reading.corners = true,
                ("layer", ..) => reading.layer = Some(value.clone()),
                ("header" | "no-header", "", _) => reading.header = Some(name == "header"),
                _ => {
                    let option = quoted(format!("{name} {value}").trim_end());
                    return Err(InputError::new(format!("a graph has no option {option}")));
                }
            }
        }
        reading.predates_parallel_edges =
            reading.edges && options.iter().all(|(name, _)| name != PARALLEL);
        Ok(reading)
    }
}

impl Source for Reader<'_> {
    type Entry = Entry;

    fn is_ready(&self) -> bool {
        self.is_ready()
    }

    fn bytes(entry: &Entry) -> usize {
        let graph = entry.problem.graph();
        64 * graph.node_count() + size_of_val(graph.raw_edges())
    }
}

//! The vertices of a format that declares each with an id, and may give it a label and a position.
//!
//! Edges refer to ids, before or after their declaration. A vertex is named by its label, or else
//! by its id, and two vertices never get one name.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Appearance, Builder, Entry, Look};
use crate::coloring::Problem;
use crate::text::quoted;
use crate::{Budget, InputError, Result};

/// No picture is drawn of more vertices, so their positions are not kept.
const MOST_PLACED: usize = 20_000;

/// What a file says of a vertex beside its id.
#[derive(Default)]
pub(super) struct Details {
    pub(super) label: Option<String>,
    pub(super) x: Option<f64>,
    /// Growing upward.
    pub(super) y: Option<f64>,
}

pub(super) struct Roster<'a> {
    pub(super) builder: Builder<'a>,
    /// For each vertex that is not declared yet, the offset of the first edge that has it.
    undeclared: FxHashMap<u32, usize>,
    labels: Vec<(u32, String)>,
    looks: FxHashMap<u32, Look>,
}

impl<'a> Roster<'a> {
    /// The vertices that `builder` has count as declared.
    pub(super) fn of(builder: Builder<'a>) -> Self {
        Self {
            builder,
            undeclared: FxHashMap::default(),
            labels: Vec::new(),
            looks: FxHashMap::default(),
        }
    }

    pub(super) fn new(budget: &'a Budget) -> Self {
        Self::of(Builder::new(budget))
    }

    pub(super) fn declare(&mut self, id: &str) -> Result<u32> {
        let known = self.builder.vertex_count();
        let vertex = self.builder.vertex(id)?;
        if (vertex as usize) < known && self.undeclared.remove(&vertex).is_none() {
            let fault = InputError::new(format!("a second vertex has the id {}", quoted(id)));
            return Err(fault.with_fix("give each its own").into());
        }
        Ok(vertex)
    }

    pub(super) fn describe(&mut self, vertex: u32, details: Details) {
        let label = details.label.filter(|label| !label.trim().is_empty());
        self.labels.extend(label.map(|label| (vertex, label)));
        if let Some(position) = details.x.zip(details.y).filter(|_| self.looks.len() < MOST_PLACED)
        {
            self.looks.insert(vertex, Look { position: Some(position), ..Look::default() });
        }
    }

    /// The edge that is written at `offset`.
    pub(super) fn edge(&mut self, ids: [&str; 2], offset: usize) -> Result<()> {
        let mut ends = [0; 2];
        for (end, id) in ends.iter_mut().zip(ids) {
            let known = self.builder.vertex_count();
            *end = self.builder.vertex(id)?;
            if *end as usize == known {
                self.undeclared.insert(*end, offset);
            }
        }
        self.builder.edge(ends[0], ends[1])
    }

    /// A file that declares no vertices at all has those of its edges.
    pub(super) fn finish(self, text: &str) -> Result<Entry> {
        let mut problem = self.builder.finish()?;
        if self.undeclared.len() < problem.graph.node_count()
            && let Some((&vertex, &offset)) = self.undeclared.iter().min()
        {
            let id = quoted(problem.name(vertex as usize));
            let fault =
                InputError::new(format!("this edge ends at {id}, but no vertex has that id"));
            return Err(fault
                .at_offset(text, offset)
                .with_fix("correct it, or add the vertex")
                .into());
        }
        relabel(&mut problem, self.labels);
        // Some programs write the same position for every vertex.
        let places = self.looks.values().filter_map(|look| look.position);
        let places: FxHashSet<_> =
            places.map(|(x, y)| ((x + 0.0).to_bits(), (y + 0.0).to_bits())).collect();
        let appearance = (places.len() == problem.graph.node_count())
            .then(|| Appearance { vertices: self.looks, ..Appearance::default() }.into());
        Ok(Entry { appearance, ..problem.into() })
    }
}

/// Replaces names, which are distinct ids, by labels. Where several would be alike, each is
/// followed by its id, as in `Lincoln (53043)`.
pub(super) fn relabel(problem: &mut Problem, labels: Vec<(u32, String)>) {
    let mut ids = Vec::with_capacity(labels.len());
    for (vertex, label) in labels {
        let name = &mut problem.graph[petgraph::graph::NodeIndex::from(vertex)];
        if *name != label {
            ids.push((vertex, std::mem::replace(name, label)));
        }
    }
    if ids.is_empty() {
        return;
    }
    let mut uses = FxHashMap::<&str, u32>::default();
    problem.graph.node_weights().for_each(|name| *uses.entry(name).or_default() += 1);
    let (mut longer, mut taken) = (Vec::new(), FxHashSet::default());
    for (vertex, id) in
        ids.into_iter().filter(|(vertex, _)| uses[problem.name(*vertex as usize)] > 1)
    {
        let mut name = format!("{} ({id})", problem.name(vertex as usize));
        while uses.contains_key(&*name) || !taken.insert(name.clone()) {
            name.push('\'');
        }
        longer.push((vertex, name));
    }
    for (vertex, name) in longer {
        problem.graph[petgraph::graph::NodeIndex::from(vertex)] = name;
    }
}

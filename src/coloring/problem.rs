//! A graph to colour, with what is preset.

use std::collections::BTreeMap;

use petgraph::graph::UnGraph;

use super::read::{Builder, Options, Reader};
use crate::text::Lines;
use crate::{Budget, InputError, Result};

/// A graph to colour. Vertices are numbered from 0 in order of first appearance, colours from 0.
///
/// ```
/// use varietal::{Budget, coloring::Problem};
///
/// let problem = Problem::parse("graph { a -- {b c}; b -- a }", &Budget::unlimited())?;
/// assert_eq!((problem.graph().node_count(), problem.graph().edge_count()), (3, 2));
/// # Ok::<(), varietal::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Problem {
    /// Simple: no loops and no parallel edges. A node's weight is its name.
    pub(crate) graph: UnGraph<String, ()>,
    /// The vertices that the file joins to themselves, in increasing order.
    pub(crate) loops: Vec<u32>,
    /// How many edges of the file an edge of `graph` stands for, where that is more than one.
    pub(crate) parallel: BTreeMap<u32, u32>,
    /// Sets of vertices that all differ. Their edges are in `graph` too.
    pub(crate) groups: Vec<Vec<u32>>,
    /// The number of colours, if the file sets it.
    pub(crate) colors: Option<usize>,
    /// The names of the colours; empty if they have none.
    pub(crate) color_names: Vec<String>,
    /// The colours that a vertex may take, in increasing order, where it may not take any.
    pub(crate) allowed: BTreeMap<u32, Vec<u32>>,
    /// The sizes of the colour classes differ by one at most.
    pub(crate) balanced: bool,
    /// The most vertices that one colour may have.
    pub(crate) capacity: Option<usize>,
}

/// One of the edges between two vertices.
#[derive(Clone, Copy)]
pub(crate) struct EdgeCopy {
    /// The smaller first.
    pub(crate) ends: (usize, usize),
    /// Which of the `copies` it is, from 0.
    pub(crate) copy: u32,
    pub(crate) copies: u32,
}

impl Problem {
    /// Reads the contents of a file that holds one graph, in any format of the command line.
    pub fn parse(contents: impl AsRef<[u8]>, budget: &Budget) -> Result<Self> {
        let mut reader = Reader::new(Lines::new(contents.as_ref(), budget), Options::default())?;
        let first = reader.next().ok_or_else(|| InputError::new("there is no graph"))??;
        match reader.next().transpose()? {
            Some(second) => {
                Err(InputError::new("a second graph starts").at_line(second.line).into())
            }
            None => Ok(first.problem),
        }
    }

    /// The graph with these edges on `vertices` vertices, whose names are `1`, `2`, and so on.
    ///
    /// ```
    /// use varietal::{Budget, coloring::Problem};
    ///
    /// let path = Problem::from_edges(3, [(0, 1), (2, 1)], &Budget::unlimited())?;
    /// assert!(path.graph().node_weights().eq(["1", "2", "3"]));
    /// assert!(Problem::from_edges(3, [(0, 3)], &Budget::unlimited()).is_err());
    /// # Ok::<(), varietal::Error>(())
    /// ```
    pub fn from_edges(
        vertices: usize,
        edges: impl IntoIterator<Item = (u32, u32)>,
        budget: &Budget,
    ) -> Result<Self> {
        let mut builder = Builder::numbered(1, vertices as u64, budget)?;
        for (a, b) in edges {
            if a.max(b) as usize >= vertices {
                let cause = format!("the edge ({a}, {b}) leaves the range 0..{vertices}");
                return Err(InputError::new(cause).into());
            }
            builder.edge(a, b)?;
        }
        builder.finish()
    }

    /// The graph, without loops or parallel edges. A node's weight is its name.
    pub fn graph(&self) -> &UnGraph<String, ()> {
        &self.graph
    }

    /// The number of colours, if the file sets it.
    pub fn colors(&self) -> Option<usize> {
        self.colors
    }

    pub(crate) fn name(&self, vertex: usize) -> &str {
        &self.graph.raw_nodes()[vertex].weight
    }

    /// A colour's name, or else its number from 1.
    pub(crate) fn color_name(&self, color: usize) -> String {
        self.color_names.get(color).cloned().unwrap_or_else(|| (color + 1).to_string())
    }

    /// The edges of the file but for its loops: each edge of the graph, once for each parallel copy.
    pub(crate) fn edge_copies(&self) -> impl Iterator<Item = EdgeCopy> {
        (0..).zip(self.edge_ends()).flat_map(|(edge, ends)| {
            let copies = self.parallel.get(&edge).copied().unwrap_or(1);
            (0..copies).map(move |copy| EdgeCopy { ends, copy, copies })
        })
    }

    /// The ends of each edge.
    pub(crate) fn edge_ends(&self) -> impl ExactSizeIterator<Item = (usize, usize)> + Clone {
        self.graph.raw_edges().iter().map(|edge| (edge.source().index(), edge.target().index()))
    }
}

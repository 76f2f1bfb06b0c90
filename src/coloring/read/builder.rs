//! Collects vertices and edges, enforces the size limits, and makes the graph simple.
//!
//! Repeats of an edge are remembered as parallel edges, unless the file lists every edge once in
//! each direction: then the two directions are one edge.

use std::collections::BTreeMap;

use petgraph::graph::{NodeIndex, UnGraph};
use rustc_hash::FxHashMap;

use super::whole_number;
use crate::coloring::Problem;
use crate::{Budget, InputError, Result};

const VERTEX_LIMIT: u64 = 20_000_000;
/// Repeats count, since they are merged only at the end.
const EDGE_LIMIT: u64 = 200_000_000;
pub(super) const COLOR_LIMIT: usize = 65_535;

/// What a named vertex and an edge take in the finished graph.
const VERTEX_BYTES: usize = 64;
const EDGE_BYTES: usize = 16;
/// The budget is asked once in this many vertices or edges.
const STRIDE: usize = 1 << 16;
/// Names that are numbers below this are found in a table, which is far quicker than hashing.
const TABLE_SIZE: u64 = 1 << 22;
const ABSENT: u32 = u32::MAX;

/// How a file mentions a pair of vertices. It is kept in the two low bits of an edge.
#[derive(Clone, Copy)]
enum Mention {
    Upward,
    Downward,
    /// The two differ, but no edge is counted.
    Implied,
}

pub(crate) struct Builder<'a> {
    budget: &'a Budget,
    graph: UnGraph<String, ()>,
    by_number: Vec<u32>,
    /// Short names are kept in the table itself, which saves a cache miss on each look-up.
    by_short_name: FxHashMap<[u32; 4], u32>,
    by_long_name: FxHashMap<Box<str>, u32>,
    /// The smaller end, the larger and the mention, so that sorting brings repeats together.
    edges: Vec<u64>,
    /// Either end of an edge may list it, or both.
    lists_neighbors: bool,
}

impl<'a> Builder<'a> {
    pub(crate) fn new(budget: &'a Budget) -> Self {
        Self {
            budget,
            graph: UnGraph::default(),
            by_number: Vec::new(),
            by_short_name: FxHashMap::default(),
            by_long_name: FxHashMap::default(),
            edges: Vec::new(),
            lists_neighbors: false,
        }
    }

    /// Starts with `count` vertices, named by the numbers from `first`.
    pub(crate) fn numbered(first: u64, count: u64, budget: &'a Budget) -> Result<Self> {
        if count > VERTEX_LIMIT {
            return Err(past_limit(VERTEX_LIMIT, "vertices").into());
        }
        let mut builder = Self::new(budget);
        if count as usize >= STRIDE {
            budget.reserve(count as usize * VERTEX_BYTES)?;
        }
        builder.graph.reserve_exact_nodes(count as usize);
        builder.by_number.reserve((first + count).min(TABLE_SIZE) as usize);
        for number in first..first + count {
            builder.vertex(itoa::Buffer::new().format(number))?;
        }
        Ok(builder)
    }

    /// For lists of neighbours, where `a b` and `b a` are one edge even if few are listed twice.
    pub(super) fn of_neighbors(self) -> Self {
        Self { lists_neighbors: true, ..self }
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.graph.node_weights().map(String::as_str)
    }

    /// The vertex of this name, if there is one.
    pub(super) fn find(&self, name: &str) -> Option<u32> {
        let vertex = match (place_in_table(name), packed(name)) {
            (Some(number), _) => self.by_number.get(number),
            (None, Some(key)) => self.by_short_name.get(&key),
            (None, None) => self.by_long_name.get(name),
        };
        vertex.copied().filter(|&vertex| vertex != ABSENT)
    }

    /// Whether there are edges, no loops, and each edge as often in one direction as in the other.
    pub(super) fn is_mirrored(&mut self) -> bool {
        self.edges.sort_unstable();
        !self.edges.is_empty()
            && pairs(&self.edges).all(|((a, b), [up, down])| a != b && up == down)
    }

    /// Whether some pair of vertices is mentioned twice.
    pub(super) fn has_repeats(&mut self) -> bool {
        self.edges.sort_unstable();
        pairs(&self.edges).count() < self.edges.len()
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.graph.node_count()
    }

    /// The vertex of this name, which is new if the name is.
    pub(super) fn vertex(&mut self, name: &str) -> Result<u32> {
        let slot = match place_in_table(name) {
            Some(number) => {
                if number >= self.by_number.len() {
                    self.by_number.resize(number + 1, ABSENT);
                }
                &mut self.by_number[number]
            }
            None => match packed(name) {
                Some(key) => self.by_short_name.entry(key).or_insert(ABSENT),
                None => match self.by_long_name.get(name) {
                    Some(&vertex) => return Ok(vertex),
                    None => self.by_long_name.entry(name.into()).or_insert(ABSENT),
                },
            },
        };
        if *slot == ABSENT {
            let count = self.graph.node_count();
            if count as u64 >= VERTEX_LIMIT {
                return Err(past_limit(VERTEX_LIMIT, "vertices").into());
            }
            if count % STRIDE == STRIDE - 1 {
                self.budget.reserve(count * VERTEX_BYTES)?;
            }
            *slot = self.graph.add_node(name.into()).index() as u32;
        }
        Ok(*slot)
    }

    /// One edge, from `a` to `b`.
    pub(crate) fn edge(&mut self, a: u32, b: u32) -> Result<()> {
        self.mention(a, b, if a <= b { Mention::Upward } else { Mention::Downward })
    }

    /// Makes two vertices adjacent. Doing so again adds no parallel edge.
    pub(crate) fn join(&mut self, a: u32, b: u32) -> Result<()> {
        self.mention(a, b, Mention::Implied)
    }

    /// Makes all of these vertices adjacent.
    pub(super) fn clique(&mut self, vertices: &[u32]) -> Result<()> {
        self.expect_edges((vertices.len() as u64).pow(2) / 2)?;
        for (index, &a) in vertices.iter().enumerate() {
            vertices[..index].iter().try_for_each(|&b| self.join(a, b))?;
        }
        Ok(())
    }

    fn mention(&mut self, a: u32, b: u32, mention: Mention) -> Result<()> {
        if self.edges.len() % STRIDE == STRIDE - 1 {
            self.expect_edges(1)?;
            self.budget.reserve(size_of_val(&self.edges[..]))?;
            self.budget.report(|| format!("reading: {} edges", self.edges.len()));
        }
        self.edges.push(u64::from(a.min(b)) << 34 | u64::from(a.max(b)) << 2 | mention as u64);
        Ok(())
    }

    /// Refuses at once a short statement that stands for too many edges.
    pub(super) fn expect_edges(&self, more: u64) -> Result<()> {
        match (self.edges.len() as u64).saturating_add(more) > EDGE_LIMIT {
            true => Err(past_limit(EDGE_LIMIT, "edges").into()),
            false => Ok(()),
        }
    }

    pub(crate) fn finish(self) -> Result<Problem> {
        let Self { budget, mut graph, mut edges, lists_neighbors, .. } = self;
        edges.sort_unstable();
        let count = pairs(&edges).count();
        if count >= STRIDE {
            budget.reserve(count * EDGE_BYTES)?;
        }
        graph.reserve_exact_edges(count);
        let is_mirrored =
            lists_neighbors || pairs(&edges).all(|((a, b), [up, down])| a == b || up == down);
        let (mut loops, mut parallel) = (Vec::new(), BTreeMap::new());
        for ((a, b), [up, down]) in pairs(&edges) {
            if a == b {
                loops.push(a);
                continue;
            }
            let edge = graph.add_edge(NodeIndex::from(a), NodeIndex::from(b), ());
            let copies = if is_mirrored { up.max(down) } else { up + down };
            if copies > 1 {
                parallel.insert(edge.index() as u32, copies);
            }
        }
        Ok(Problem { graph, loops, parallel, ..Problem::default() })
    }
}

/// Each pair of the sorted `edges`, with how often it is listed upward and downward.
fn pairs(edges: &[u64]) -> impl Iterator<Item = ((u32, u32), [u32; 2])> {
    edges.chunk_by(|a, b| a >> 2 == b >> 2).map(|run| {
        let count = |mention| run.iter().filter(|&&edge| edge & 3 == mention as u64).count() as u32;
        let ends = ((run[0] >> 34) as u32, (run[0] >> 2) as u32);
        (ends, [count(Mention::Upward), count(Mention::Downward)])
    })
}

fn place_in_table(name: &str) -> Option<usize> {
    let is_canonical = name.len() == 1 || !name.starts_with('0');
    whole_number(name).filter(|&number| is_canonical && number < TABLE_SIZE).map(|n| n as usize)
}

/// The bytes of a short name, and then its length.
fn packed(name: &str) -> Option<[u32; 4]> {
    let mut bytes = [0; 16];
    bytes[..15].get_mut(..name.len())?.copy_from_slice(name.as_bytes());
    bytes[15] = name.len() as u8;
    Some(std::array::from_fn(|word| u32::from_le_bytes(bytes.as_chunks().0[word])))
}

fn past_limit(limit: u64, what: &str) -> InputError {
    InputError::new(format!("the graph is past the limit of {limit} {what}"))
}

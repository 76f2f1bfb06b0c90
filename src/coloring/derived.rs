//! Other kinds of colouring, as the vertex colouring of another graph.

use super::Problem;
use super::read::Builder;
use crate::{Budget, InputError, Result};

impl Problem {
    /// The problem of colouring the edges so that those at one vertex differ. Its vertices are the
    /// edges of this graph, named `a--b` and if parallel `a--b#2`, with the self-loops last.
    pub fn of_edges(&self, budget: &Budget) -> Result<Self> {
        if !self.allowed.is_empty() {
            let cause =
                "fixed and allowed colours belong to vertices, and the edges are to be coloured";
            return Err(InputError::new(cause).with_fix("leave them out").into());
        }
        let loops = self.loops.iter().map(|&vertex| ((vertex as usize, vertex as usize), 0));
        let edges = self.edge_copies().map(|edge| (edge.ends, edge.copy));
        let edges: Vec<_> = edges.chain(loops).collect();
        let mut builder = Builder::numbered(1, edges.len() as u64, budget)?;
        let mut stars = vec![Vec::new(); self.graph.node_count()];
        for (edge, &((a, b), _)) in (0..).zip(&edges) {
            for end in [a, b] {
                stars[end].iter().try_for_each(|&other| builder.join(other, edge))?;
                stars[end].push(edge);
            }
        }
        let Self { mut graph, loops, .. } = builder.finish()?;
        let mut taken = rustc_hash::FxHashSet::default();
        for (name, &((a, b), copy)) in graph.node_weights_mut().zip(&edges) {
            *name = format!("{}--{}", self.name(a), self.name(b));
            if copy > 0 {
                *name += &format!("#{}", copy + 1);
            }
            // Only names that hold these marks themselves can run together.
            while name.matches(['-', '#']).count() > 2 && !taken.insert(name.clone()) {
                name.push('\'');
            }
        }
        stars.retain(|star| star.len() > 2);
        let (colors, color_names) = (self.colors, self.color_names.clone());
        Ok(Self { graph, loops, groups: stars, colors, color_names, ..Self::default() })
    }

    /// The problem in which vertices differ if a path of at most `distance` edges joins them.
    pub fn within_distance(&self, distance: usize, budget: &Budget) -> Result<Self> {
        if distance == 0 {
            return Err(InputError::new("the distance must be at least 1").into());
        }
        let pairs = self.pairs(budget)?;
        let mut builder = Builder::numbered(1, pairs.len() as u64, budget)?;
        let mut reached_from = vec![u32::MAX; pairs.len()];
        for start in pairs.variables() {
            reached_from[start as usize] = start;
            let mut ring = vec![start];
            for _ in 0..distance {
                budget.check()?;
                let around = ring.iter().flat_map(|&vertex| pairs.of(vertex)).copied();
                ring = around
                    .filter(|&next| {
                        std::mem::replace(&mut reached_from[next as usize], start) != start
                    })
                    .collect();
                ring.iter()
                    .filter(|&&end| start < end)
                    .try_for_each(|&end| builder.edge(start, end))?;
                if ring.is_empty() {
                    break;
                }
            }
        }
        let mut graph = builder.finish()?.graph;
        graph
            .node_weights_mut()
            .zip(self.graph.node_weights())
            .for_each(|(name, own)| name.clone_from(own));
        Ok(Self { graph, parallel: Default::default(), ..self.clone() })
    }
}

//! A colouring that the user proposes, and the rules that it breaks.

mod read;

use super::Problem;
use crate::text::{counted, printable};

/// A colour for every vertex.
pub(super) struct Proposal {
    /// From 0. They are the problem's own colours if it names any or has lists.
    pub(super) coloring: Vec<u32>,
    /// What the user calls each colour.
    pub(super) labels: Vec<String>,
}

impl Proposal {
    /// The number of colours that some vertex has.
    pub(super) fn colors(&self) -> usize {
        let mut is_used = vec![false; self.labels.len()];
        self.coloring.iter().for_each(|&color| is_used[color as usize] = true);
        is_used.into_iter().filter(|&is_used| is_used).count()
    }

    /// The edges whose ends share a colour, in the order of the file, and then the self-loops.
    pub(super) fn clashes(&self, problem: &Problem) -> Vec<(usize, usize)> {
        let edges = problem.edge_ends().filter(|&(a, b)| self.coloring[a] == self.coloring[b]);
        let loops = problem.loops.iter().map(|&vertex| (vertex as usize, vertex as usize));
        edges.map(|(a, b)| (a.min(b), a.max(b))).chain(loops).collect()
    }

    /// What else is wrong, in words: lists, the number of colours `k`, and the sizes of the classes.
    pub(super) fn faults(&self, problem: &Problem, k: Option<usize>) -> Vec<String> {
        let label = |color: usize| printable(&self.labels[color]);
        let mut faults = Vec::new();
        for (&vertex, list) in &problem.allowed {
            let (name, color) = (problem.name(vertex as usize), self.coloring[vertex as usize]);
            if !list.contains(&color) {
                faults.push(format!(
                    "{} may not take colour {}",
                    printable(name),
                    label(color as usize)
                ));
            }
        }
        let used = self.colors();
        if let Some(k) = k.filter(|&k| used > k) {
            faults.push(format!("it has {}, and k is {k}", counted(used, "colour", "colours")));
        }
        let Some(allowed) = problem.class_sizes(k.unwrap_or(0).max(used)) else { return faults };
        let mut sizes = vec![0; self.labels.len()];
        self.coloring.iter().for_each(|&color| sizes[color as usize] += 1);
        for (color, &size) in sizes.iter().enumerate().filter(|&(_, &size)| size > 0) {
            let has =
                || format!("colour {} is used {}", label(color), counted(size, "time", "times"));
            if size > *allowed.end() {
                faults.push(format!("{}, and the most allowed is {}", has(), allowed.end()));
            } else if size < *allowed.start() {
                faults.push(format!("{}, and balance needs {}", has(), allowed.start()));
            }
        }
        if let Some(k) = k.filter(|&k| used < k && *allowed.start() > 0) {
            faults.push(format!(
                "it has {}, and balance needs all {k}",
                counted(used, "colour", "colours")
            ));
        }
        faults
    }
}

//! Minimum cuts between all pairs of nodes, as a Gomory-Hu tree.

use crate::{Budget, Stop};

/// Arcs read, after which no tree is given.
const MOST_WORK: usize = 100_000_000;

/// The nodes at or below `top`, in a tree whose root is the last node.
pub(super) fn subtree(parents: &[usize], top: usize) -> Vec<bool> {
    let mut known = vec![None; parents.len()];
    (known[parents.len() - 1], known[top]) = (Some(false), Some(true));
    let mut path = Vec::new();
    for mut node in 0..parents.len() {
        while known[node].is_none() {
            path.push(node);
            node = parents[node];
        }
        path.drain(..).for_each(|below| known[below] = known[node]);
    }
    known.into_iter().flatten().collect()
}

/// An undirected graph with capacities. Arcs come in pairs, so `arc ^ 1` is the reverse.
pub(super) struct Network {
    leaving: Vec<Vec<usize>>,
    heads: Vec<usize>,
    capacities: Vec<usize>,
    work: usize,
}

impl Network {
    pub(super) fn new(nodes: usize) -> Self {
        Self {
            leaving: vec![Vec::new(); nodes],
            heads: Vec::new(),
            capacities: Vec::new(),
            work: 0,
        }
    }

    pub(super) fn join(&mut self, a: usize, b: usize, capacity: usize) {
        for (from, to) in [(a, b), (b, a)] {
            self.leaving[from].push(self.heads.len());
            self.heads.push(to);
            self.capacities.push(capacity);
        }
    }

    /// Each node's parent in a Gomory-Hu tree rooted at the last node, by Gusfield's method.
    /// `None` if that is too much work.
    pub(super) fn cut_tree(&mut self, budget: &Budget) -> Result<Option<Vec<usize>>, Stop> {
        let root = self.leaving.len() - 1;
        let mut parents = vec![root; root + 1];
        for source in 0..root {
            budget.check()?;
            let target = parents[source];
            let Some(near) = self.least_cut(source, target) else { return Ok(None) };
            for other in (0..root).filter(|&other| other != source && near[other]) {
                if parents[other] == target {
                    parents[other] = source;
                }
            }
            if near[parents[target]] {
                (parents[source], parents[target]) = (parents[target], source);
            }
        }
        Ok(Some(parents))
    }

    /// The side of `source` in a minimum cut, by shortest augmenting paths.
    fn least_cut(&mut self, source: usize, target: usize) -> Option<Vec<bool>> {
        let mut room = self.capacities.clone();
        self.work += room.len();
        while self.work <= MOST_WORK {
            let arrivals = self.reach(source, target, &room);
            if arrivals[target].is_none() {
                return Some(
                    (0..).zip(arrivals).map(|(at, arc)| at == source || arc.is_some()).collect(),
                );
            }
            let back = std::iter::successors(arrivals[target], |arc| arrivals[self.heads[arc ^ 1]]);
            let amount = back.clone().map(|arc| room[arc]).min().unwrap_or(0);
            for arc in back {
                room[arc] -= amount;
                room[arc ^ 1] += amount;
            }
        }
        None
    }

    /// The arc by which breadth-first search arrives at each node, until it reaches `target`.
    fn reach(&mut self, source: usize, target: usize, room: &[usize]) -> Vec<Option<usize>> {
        let (mut arrivals, mut queue, mut done) = (vec![None; self.leaving.len()], vec![source], 0);
        self.work += arrivals.len();
        while let Some(&node) = queue.get(done).filter(|_| arrivals[target].is_none()) {
            done += 1;
            self.work += self.leaving[node].len();
            for &arc in self.leaving[node].iter().filter(|&&arc| room[arc] > 0) {
                let head = self.heads[arc];
                if head != source && arrivals[head].is_none() {
                    arrivals[head] = Some(arc);
                    queue.push(head);
                }
            }
        }
        arrivals
    }
}

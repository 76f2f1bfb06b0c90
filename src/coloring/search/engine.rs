//! Prepares the split engine for a colouring ideal: cliques that hold every colour become clauses,
//! and the symmetry between colours is broken along one of them.

use std::sync::Arc;

use super::clique::{Cliques, greedy_clique};
use super::order::degeneracy_order;
use crate::groebner::split::{Ideal, Learner, Proof, Root};
use crate::{Budget, Stop};

/// Effort for finding a clique to break symmetry on, and again for listing those with every colour.
const CLIQUE_EFFORT: u64 = 30_000_000;
/// Listed cliques may hold each vertex this many times on average, which bounds their clauses.
const CLIQUES_A_VERTEX: usize = 12;

/// Stands for a clique that is not known yet.
pub(in crate::coloring) const NO_CLIQUE: Vec<u32> = Vec::new();

/// An engine that first tries a renaming of the partial colouring `start`. `clique` is the largest
/// known, or else empty.
pub(in crate::coloring) fn learner_for(
    ideal: &Ideal,
    mut clique: Vec<u32>,
    start: &[Root],
    proof: Option<Proof>,
    budget: &Budget,
) -> Result<Learner, Stop> {
    let (pairs, k) = (&ideal.pairs, ideal.roots);
    let order = degeneracy_order(pairs, budget)?;
    if clique.is_empty() {
        clique = greedy_clique(pairs, &order);
        Cliques::new(pairs, &order).improve(&mut clique, CLIQUE_EFFORT);
    }
    let mut ideal = ideal.clone();
    if clique.len() >= k {
        let (mut cliques, mut effort) = (Cliques::new(pairs, &order), CLIQUE_EFFORT);
        let others = std::iter::from_fn(|| cliques.find(k, &mut effort));
        let others = others.take(CLIQUES_A_VERTEX * pairs.len() / k);
        let mut groups: Vec<_> = others.chain([clique.clone()]).collect();
        groups.iter_mut().for_each(|group| group.sort_unstable());
        // Fixing the colours of the clique with the most neighbours starts the most propagation.
        let reach = |group: &&Vec<u32>| {
            (group.len(), group.iter().map(|&member| pairs.degree(member)).sum::<usize>())
        };
        clique = groups.iter().max_by_key(reach).cloned().unwrap_or(clique);
        groups.sort_unstable();
        groups.dedup();
        ideal.groups = Arc::new(groups);
    }
    let order = ideal.symmetry_order(&clique);
    let mut learner = Learner::new(&ideal, proof, budget)?;
    learner.break_symmetry(&order);
    learner.prefer(&ideal.renamed_along(&order, start));
    Ok(learner)
}

//! Variables that differ from the same others.
//!
//! Twins lose the same roots on every branch, so a whole set of them takes one place on the frontier.

use rustc_hash::FxHashMap;

use super::super::Adjacency;

/// The sets of twins, each in increasing order, by their first members. A variable without a twin
/// is a set alone. Within a set either every two share a pair polynomial, or no two do.
pub(super) fn twins(pairs: &Adjacency) -> Vec<Vec<u32>> {
    let mut sets: Vec<Vec<u32>> = Vec::new();
    // No variable's neighbours are another's neighbours with that other added, so one table serves.
    let mut known: FxHashMap<Vec<u32>, usize> = FxHashMap::default();
    for variable in pairs.variables() {
        let open = pairs.of(variable);
        let mut closed = open.to_vec();
        closed.insert(open.partition_point(|&other| other < variable), variable);
        if let Some(&set) = known.get(open).or_else(|| known.get(&closed)) {
            sets[set].push(variable);
        } else {
            known.extend([(open.to_vec(), sets.len()), (closed, sets.len())]);
            sets.push(vec![variable]);
        }
    }
    sets
}

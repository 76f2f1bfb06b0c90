//! A counting bound for vertices that each lie in two cliques, as the edges of a graph do.
//!
//! A colour class meets a clique at most once. So among the vertices that lie in two of c cliques
//! it has at most c/2, rounded down, and for odd c the rounding can cost a colour. In edge colouring
//! the cliques are stars and this is an overfull subgraph. It is found as a minimum odd cut
//! (Padberg and Rao), and the bound is then taken from a plain count.

use super::cuts::{Network, subtree};
use crate::coloring::Lower;
use crate::groebner::split::Adjacency;
use crate::{Budget, Stop};

/// Neighbours read in the search for cliques.
const MOST_WORK: usize = 100_000_000;

/// A bound above `k`, if some odd number of cliques gives one. `groups` are known cliques.
pub(super) fn overfull(
    pairs: &Adjacency,
    groups: &[Vec<u32>],
    k: usize,
    budget: &Budget,
) -> Result<Option<(usize, Lower)>, Stop> {
    budget.reserve(128 * pairs.len())?;
    let (cliques, links) = links(pairs, groups, budget)?;
    let bound = |chosen: &[bool]| {
        let cliques = chosen.iter().filter(|&&is_chosen| is_chosen).count();
        let inside = links.iter().filter(|&&(a, b)| chosen[a as usize] && chosen[b as usize]);
        let vertices = inside.count();
        (vertices > k * (cliques / 2))
            .then(|| (vertices.div_ceil(cliques / 2), Lower::Overfull { vertices, cliques }))
    };
    // Whole components come first, since they need no flows.
    let linked = Adjacency::new(cliques, links.iter().copied());
    let mut loads = vec![0; cliques];
    links.iter().flat_map(|&(a, b)| [a, b]).for_each(|clique| loads[clique as usize] += 1);
    for component in linked.components(vec![true; cliques]) {
        let ends: usize = component.iter().map(|&clique| loads[clique as usize]).sum();
        if ends / 2 > k * (component.len() / 2) {
            let mut chosen = vec![false; cliques];
            component.iter().for_each(|&clique| chosen[clique as usize] = true);
            return Ok(bound(&chosen));
        }
    }
    // An odd set is overfull just when its cut is below k, once a sink fills every degree up to k.
    let mut network = Network::new(cliques + 1);
    links.iter().for_each(|&(a, b)| network.join(a as usize, b as usize, 1));
    (0..cliques).for_each(|at| network.join(at, cliques, k.saturating_sub(loads[at])));
    let Some(parents) = network.cut_tree(budget)? else { return Ok(None) };
    for top in 0..cliques {
        budget.check()?;
        if let Some(found) = bound(&subtree(&parents, top)) {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// Numbers some cliques. Returns how many, and the first two of each vertex that is in two.
fn links(
    pairs: &Adjacency,
    groups: &[Vec<u32>],
    budget: &Budget,
) -> Result<(usize, Vec<(u32, u32)>), Stop> {
    let mut homes: Vec<Vec<u32>> = vec![Vec::new(); pairs.len()];
    let record = |homes: &mut [Vec<u32>], members: &[u32], number: u32| {
        for &member in members {
            let own = &mut homes[member as usize];
            own.extend((own.len() < 2 && own.last() != Some(&number)).then_some(number));
        }
    };
    (0..).zip(groups).for_each(|(number, group)| record(&mut homes, group, number));
    let (mut count, mut work) = (groups.len() as u32, 0);
    for (a, b) in pairs.pairs() {
        let is_open = |x: u32, y: u32| {
            let (x, y) = (&homes[x as usize], &homes[y as usize]);
            x.len() < 2 && y.len() < 2 && (x.is_empty() || x != y)
        };
        if work > MOST_WORK || !is_open(a, b) {
            continue;
        }
        budget.check()?;
        let mut candidates = pairs.of(a).to_vec();
        candidates.retain(|&x| pairs.joins(b, x) && is_open(a, x) && is_open(b, x));
        work += 8 * (pairs.degree(a) + 2 * candidates.len().pow(2));
        let mut clique = vec![a, b];
        // The third side of a triangle of edges meets a and b, but nothing else of their star.
        let is_apart = |x: u32| candidates.iter().all(|&y| !pairs.joins(x, y));
        for &x in candidates.iter().filter(|&&x| candidates.len() == 1 || !is_apart(x)) {
            if clique.iter().all(|&member| pairs.joins(member, x)) {
                clique.push(x);
            }
        }
        record(&mut homes, &clique, count);
        count += 1;
    }
    let links = homes.iter().filter(|own| own.len() == 2).map(|own| (own[0], own[1]));
    Ok((count as usize, links.collect()))
}

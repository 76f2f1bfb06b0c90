//! Degeneracy orders: no vertex has more neighbours after it than the graph forces on some vertex.

use crate::groebner::split::Adjacency;
use crate::{Budget, Stop};

const VERTICES_A_CHECK: usize = 1 << 12;
/// So many vertices fit in the cache, and are worth ordering one at a time.
const MOST_ONE_BY_ONE: usize = 1 << 15;

/// The vertices as they go if those of least degree go first, in linear time.
pub(in crate::coloring) fn degeneracy_order(
    pairs: &Adjacency,
    budget: &Budget,
) -> Result<Vec<u32>, Stop> {
    if pairs.len() <= MOST_ONE_BY_ONE {
        return one_by_one(pairs, budget);
    }
    budget.reserve(16 * pairs.len())?;
    let (mut order, rest) = in_waves(pairs, MOST_ONE_BY_ONE, budget)?;
    let last = one_by_one(&pairs.restricted(&rest), budget)?;
    order.extend(last.into_iter().map(|at| rest[at as usize]));
    Ok(order)
}

/// Removes all vertices of low degree at a time, until at most `keep` are left, and returns both kinds.
/// A wave goes through memory in one direction, which is several times faster on a large graph.
fn in_waves(pairs: &Adjacency, keep: usize, budget: &Budget) -> Result<(Vec<u32>, Vec<u32>), Stop> {
    let mut degrees: Vec<u32> =
        pairs.variables().map(|vertex| pairs.degree(vertex) as u32).collect();
    let (mut order, mut rest) = (Vec::new(), pairs.variables().collect::<Vec<_>>());
    let (mut level, mut done) = (0, 0);
    while pairs.len() - order.len() > keep {
        if done == order.len() {
            // Those that are left have at least `level` neighbours each, which pays for this scan.
            rest.retain(|&vertex| degrees[vertex as usize] > level || done == 0);
            level = rest.iter().map(|&vertex| degrees[vertex as usize]).min().unwrap_or(level);
            order.extend(rest.iter().filter(|&&vertex| degrees[vertex as usize] == level));
            continue;
        }
        let wave = done..order.len();
        done = order.len();
        for at in wave {
            if at.is_multiple_of(VERTICES_A_CHECK) {
                budget.check()?;
            }
            for &neighbor in pairs.of(order[at]) {
                let degree = &mut degrees[neighbor as usize];
                if *degree == level + 1 {
                    order.push(neighbor);
                }
                *degree -= u32::from(*degree > level);
            }
        }
        order[done..].sort_unstable();
    }
    rest.retain(|&vertex| degrees[vertex as usize] > level);
    Ok((order, rest))
}

/// Always removes a vertex of least degree.
fn one_by_one(pairs: &Adjacency, budget: &Budget) -> Result<Vec<u32>, Stop> {
    let mut degrees: Vec<u32> =
        pairs.variables().map(|vertex| pairs.degree(vertex) as u32).collect();
    // `order` stays sorted by degree after its first `done`, and `ends[d]` is where degree d ends.
    let mut ends = vec![0_u32; degrees.iter().max().map_or(0, |&most| most as usize + 1)];
    degrees.iter().for_each(|&degree| ends[degree as usize] += 1);
    ends.iter_mut().fold(0, |before, count| before + std::mem::replace(count, before));
    let (mut order, mut places) = (vec![0; pairs.len()], vec![0; pairs.len()]);
    for vertex in pairs.variables() {
        let end = &mut ends[degrees[vertex as usize] as usize];
        (order[*end as usize], places[vertex as usize]) = (vertex, *end);
        *end += 1;
    }
    for done in 1..=order.len() {
        if done % VERTICES_A_CHECK == 0 {
            budget.check()?;
        }
        for &neighbor in pairs.of(order[done - 1]) {
            let place = places[neighbor as usize];
            if place as usize >= done {
                degrees[neighbor as usize] -= 1;
                let end = &mut ends[degrees[neighbor as usize] as usize];
                let first = (*end).max(done as u32);
                order.swap(first as usize, place as usize);
                places[order[place as usize] as usize] = place;
                (places[neighbor as usize], *end) = (first, first + 1);
            }
        }
    }
    Ok(order)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn most_neighbors_after(pairs: &Adjacency, order: &[u32]) -> Option<usize> {
        let after = |at: usize| order[at..].iter().filter(|&&x| pairs.joins(order[at], x)).count();
        (0..order.len()).map(after).max()
    }

    #[test]
    fn waves_give_as_good_an_order_as_single_steps() {
        let (budget, mut random) = (&Budget::unlimited(), fastrand::Rng::with_seed(1));
        for _ in 0..300 {
            let len = random.u32(1..40);
            let edges = (0..random.u32(0..4 * len)).map(|_| (random.u32(..len), random.u32(..len)));
            let edges: Vec<_> = edges.filter(|(a, b)| a != b).collect();
            let pairs = Adjacency::new(len as usize, edges.into_iter());
            let (mut order, rest) = in_waves(&pairs, random.usize(..len as usize), budget).unwrap();
            order.extend(
                one_by_one(&pairs.restricted(&rest), budget)
                    .unwrap()
                    .iter()
                    .map(|&at| rest[at as usize]),
            );
            let exact = one_by_one(&pairs, budget).unwrap();
            assert_eq!(most_neighbors_after(&pairs, &order), most_neighbors_after(&pairs, &exact));
            order.sort_unstable();
            assert!(order.into_iter().eq(pairs.variables()));
        }
    }
}

//! Permutations of the roots that leave an ideal as it is.

use rustc_hash::FxHashMap;

use super::{Ideal, NO_ROOT, Root, RootSet};
use crate::arrange::Arrange;

/// Splits the k roots into classes, each in increasing order, such that every one of `sets` holds
/// all of a class or none of it.
fn root_classes<'a>(k: usize, sets: impl Iterator<Item = &'a RootSet>) -> Vec<Vec<Root>> {
    let mut label = vec![0_usize; k];
    let mut labels = 1;
    for set in sets {
        let mut renamed = FxHashMap::default();
        for root in set.iter().map(usize::from) {
            let fresh = labels + renamed.len();
            label[root] = *renamed.entry(label[root]).or_insert(fresh);
        }
        labels += renamed.len();
    }
    let mut roots: Vec<Root> = (0..k as Root).collect();
    roots.arrange_by_key(|&root| label[usize::from(root)]);
    let classes = roots.chunk_by(|&a, &b| label[usize::from(a)] == label[usize::from(b)]);
    let mut classes: Vec<_> = classes.map(<[Root]>::to_vec).collect();
    classes.sort_unstable();
    classes
}

impl Ideal {
    /// Classes of interchangeable roots: a permutation within classes takes zeros to zeros.
    pub(crate) fn root_classes(&self) -> Vec<Vec<Root>> {
        self.root_classes_under(self.allowed.values())
    }

    /// The classes if the univariate elements are `elements`. Roots with the same tallies stay
    /// interchangeable; any other general generator is assumed to tell all roots apart.
    pub(super) fn root_classes_under<'a>(
        &self,
        elements: impl Iterator<Item = &'a RootSet>,
    ) -> Vec<Vec<Root>> {
        let mut tallied: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        for general in &self.general {
            let Some((root, counts)) = general.tally() else {
                return (0..self.roots as Root).map(|root| vec![root]).collect();
            };
            tallied.entry((general.variables(), counts)).or_default().push(root.into());
        }
        let tallied: Vec<_> =
            tallied.into_values().map(|roots| RootSet::of(self.roots, roots)).collect();
        // The closure shortens the lifetime of the elements to that of `tallied`.
        root_classes(self.roots, tallied.iter().chain(elements.map(|set| -> &RootSet { set })))
    }

    /// The variables on which to break the symmetry between roots: `clique` first, and then, again
    /// and again, the one with the most pair polynomials into those before it.
    pub(crate) fn symmetry_order(&self, clique: &[u32]) -> Vec<u32> {
        // Later variables give long products that seldom cut anything.
        const BEYOND_CLIQUE: usize = 40;
        let mut order = Vec::new();
        let mut joined: FxHashMap<u32, usize> = FxHashMap::default();
        let busiest = || self.pairs.variables().max_by_key(|&x| self.pairs.degree(x));
        let mut next = clique.first().copied().or_else(busiest);
        while let Some(variable) = next.filter(|_| order.len() < clique.len() + BEYOND_CLIQUE) {
            order.push(variable);
            joined.insert(variable, usize::MAX);
            for &neighbor in self.pairs.of(variable) {
                let count = joined.entry(neighbor).or_default();
                *count = count.saturating_add(1);
            }
            next = clique.get(order.len()).copied().or_else(|| {
                let candidates = joined.iter().filter(|&(_, &count)| count != usize::MAX);
                candidates
                    .max_by_key(|&(&x, &count)| (count, self.pairs.degree(x), x))
                    .map(|(&x, _)| x)
            });
        }
        order
    }

    /// A partial point with its roots renamed, within their classes, to appear along `order` in
    /// increasing order.
    pub(crate) fn renamed_along(&self, order: &[u32], point: &[Root]) -> Vec<Root> {
        let mut first_seen = vec![usize::MAX; self.roots];
        for (place, &variable) in order.iter().enumerate().rev() {
            if let Some(seen) = first_seen.get_mut(usize::from(point[variable as usize])) {
                *seen = place;
            }
        }
        let mut names = vec![NO_ROOT; self.roots];
        for class in self.root_classes() {
            let mut as_seen = class.clone();
            as_seen.arrange_by_key(|&root| first_seen[usize::from(root)]);
            as_seen.into_iter().zip(class).for_each(|(old, new)| names[usize::from(old)] = new);
        }
        point.iter().map(|&root| names.get(usize::from(root)).copied().unwrap_or(NO_ROOT)).collect()
    }
}

//! A stable sort that is compiled once.
//!
//! The standard library's sorts compile to some 7 KB for each comparison they are given, which
//! came to an eighth of this crate. These sort indices through a `dyn` comparison and then move the
//! items. A sort that shows in a profile should still be the standard one.

use std::cmp::Ordering;

pub(crate) trait Arrange<T> {
    /// As `sort_by`.
    fn arrange_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// As `sort_by_cached_key`: each key is computed once.
    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let partners = sorting_swaps(self.len(), &mut |a, b| compare(&self[a], &self[b]));
        swap_with(self, &partners);
    }

    fn arrange_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        if self.len() < 2 {
            return;
        }
        let mut keys = Vec::with_capacity(self.len());
        for item in &*self {
            keys.push(key(item));
        }
        swap_with(self, &sorting_swaps(keys.len(), &mut |a, b| keys[a].cmp(&keys[b])));
    }
}

fn swap_with<T>(items: &mut [T], partners: &[usize]) {
    for (place, &partner) in partners.iter().enumerate() {
        items.swap(place, partner);
    }
}

/// For each place in turn, the place to swap it with, so that the items end up sorted.
fn sorting_swaps(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut wanted: Vec<usize> = (0..count).collect();
    let (mut item_at, mut place_of) = (wanted.clone(), wanted.clone());
    wanted.sort_by(|&a, &b| compare(a, b));
    for (place, item) in wanted.iter_mut().enumerate() {
        let (partner, displaced) = (place_of[*item], item_at[place]);
        (item_at[partner], place_of[displaced]) = (displaced, partner);
        *item = partner;
    }
    wanted
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_order_is_that_of_the_standard_stable_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for count in 0..70 {
            let items: Vec<_> = (0..count).map(|tag| (random.u8(0..9), tag)).collect();
            let [mut expected, mut by_key, mut by_comparison] = [(); 3].map(|()| items.clone());
            expected.sort_by_key(|item| item.0);
            by_key.arrange_by_key(|item| item.0);
            by_comparison.arrange_by(|a, b| a.0.cmp(&b.0));
            assert_eq!((&by_key, &by_comparison), (&expected, &expected));
        }
    }
}

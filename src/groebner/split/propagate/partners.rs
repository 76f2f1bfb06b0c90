//! A polynomial in two variables, as the set of partners of each root: arc consistency.

use super::{Mask, filtered, roots};

#[derive(Debug)]
pub(super) struct Partners {
    /// For each root of the first variable, those of the second at which the polynomial vanishes.
    partners: [Mask; Mask::BITS as usize],
}

impl Partners {
    pub(super) fn new(k: usize, allows: impl Fn(usize, usize) -> bool) -> Self {
        let all = Mask::MAX >> (Mask::BITS as usize - k);
        Self { partners: std::array::from_fn(|a| filtered(all, |b| a < k && allows(a, b))) }
    }

    pub(super) fn is_irreflexive(&self) -> bool {
        self.partners.iter().enumerate().all(|(root, partners)| partners >> root & 1 == 0)
    }

    pub(super) fn narrow(&self, masks: &mut [Mask]) -> bool {
        let (mut first, mut second) = (0, 0);
        for root in roots(masks[0]) {
            let partners = self.partners[root] & masks[1];
            first |= Mask::from(partners != 0) << root;
            second |= partners;
        }
        (masks[0], masks[1]) = (first, second);
        first != 0
    }

    pub(super) fn widen(&self, masks: &mut [Mask], limits: &[Mask]) {
        masks[0] = filtered(limits[0], |root| self.partners[root] & masks[1] == 0);
        masks[1] = roots(masks[0]).fold(limits[1], |left, root| left & !self.partners[root]);
    }
}

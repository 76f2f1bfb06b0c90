//! A sum over variables that all differ, as the sets of roots that fit: a cage's combinations.
//!
//! Each set is tried in a lane of its own. The variables must take its roots one each, so a
//! variable with one of them left has it, and so has the only variable that can take a root.

use std::ops::RangeInclusive;

use super::super::bits::from_fn;
use super::Mask;

pub(crate) const MOST_ROOTS: usize = u16::BITS as usize;
/// With more sets than this, bounds are the better buy.
const MOST_SETS: usize = 256;
const LANES: usize = 8;

type Lanes = [u16; LANES];

#[derive(Debug)]
pub(crate) struct Subsets {
    /// Lanes that are left over hold the empty set.
    sets: Vec<Lanes>,
}

impl Subsets {
    /// The sets of `size` roots, two or more, whose worths add up to one of `totals`.
    /// `None` if there are too many roots or sets.
    pub(super) fn new(worths: &[i64], size: usize, totals: &RangeInclusive<i64>) -> Option<Self> {
        if worths.len() > MOST_ROOTS {
            return None;
        }
        let mut sets = Vec::new();
        // Gosper's hack: the next larger number with as many bits set.
        let next = |&set: &Mask| {
            let carried = set + (set & set.wrapping_neg());
            Some(carried | (set ^ carried) >> (2 + set.trailing_zeros()))
        };
        let all = std::iter::successors((size <= worths.len()).then(|| (1 << size) - 1), next);
        for set in all.take_while(|set| set >> worths.len() == 0) {
            if totals.contains(&super::roots(set).map(|root| worths[root]).sum()) {
                sets.push(set as u16);
            }
        }
        let padded = |sets: &[u16]| lanes(|i| *sets.get(i).unwrap_or(&0));
        (sets.len() <= MOST_SETS).then(|| Self { sets: sets.chunks(LANES).map(padded).collect() })
    }

    pub(super) fn size(&self) -> usize {
        self.sets.len() * LANES
    }

    /// Narrows `masks`, given that the variables take all the roots of `required` among them.
    /// Returns all the roots that they are now known to take, or `None` if no set fits.
    pub(crate) fn narrow(&self, masks: &mut [Mask], required: Mask) -> Option<Mask> {
        let (mut kept, mut shared) = ([[0; LANES]; MOST_ROOTS], [u16::MAX; LANES]);
        let mut left = [[0; LANES]; MOST_ROOTS];
        let (kept, left) = (&mut kept[..masks.len()], &mut left[..masks.len()]);
        for sets in &self.sets {
            let sets = lanes(|i| sets[i] & all_if(required as u16 & !sets[i] == 0));
            for (left, &mask) in left.iter_mut().zip(&*masks) {
                *left = lanes(|i| sets[i] & mask as u16);
            }
            let fits = match_up(left, &sets);
            for (kept, left) in kept.iter_mut().zip(&*left) {
                *kept = lanes(|i| kept[i] | left[i] & fits[i]);
            }
            shared = lanes(|i| shared[i] & (sets[i] | !fits[i]));
        }
        for (mask, kept) in masks.iter_mut().zip(kept) {
            *mask = kept.iter().fold(0, |all, roots| all | roots).into();
        }
        (masks[0] != 0).then(|| shared.iter().fold(u16::MAX, |all, roots| all & roots).into())
    }
}

/// Applies naked and hidden singles to the roots `left` to each variable, until nothing changes.
/// Returns all ones in the lanes whose set may still be matched.
fn match_up(left: &mut [Lanes], sets: &Lanes) -> Lanes {
    let mut fits = lanes(|i| all_if(sets[i] != 0));
    loop {
        let [mut once, mut twice, mut taken] = [[0; LANES]; 3];
        for roots in &*left {
            let single = lanes(|i| roots[i] & all_if(is_single(roots[i])));
            fits = lanes(|i| fits[i] & all_if(roots[i] != 0) & all_if(taken[i] & single[i] == 0));
            twice = lanes(|i| twice[i] | once[i] & roots[i]);
            once = lanes(|i| once[i] | roots[i]);
            taken = lanes(|i| taken[i] | single[i]);
        }
        fits = lanes(|i| fits[i] & all_if(once[i] == sets[i]));
        let mut removed = [0; LANES];
        for roots in &mut *left {
            let free = lanes(|i| roots[i] & !(taken[i] & !all_if(is_single(roots[i]))));
            let hidden = lanes(|i| roots[i] & !twice[i]);
            let narrowed = lanes(|i| {
                hidden[i] & all_if(is_single(hidden[i])) | free[i] & all_if(hidden[i] == 0)
            });
            removed = lanes(|i| removed[i] | roots[i] ^ narrowed[i]);
            *roots = narrowed;
        }
        if lanes(|i| removed[i] & fits[i]) == [0; LANES] {
            return fits;
        }
    }
}

#[inline(always)]
fn lanes(lane: impl Fn(usize) -> u16) -> Lanes {
    from_fn(lane)
}

#[inline(always)]
fn all_if(holds: bool) -> u16 {
    u16::from(holds).wrapping_neg()
}

/// Also true of the empty set.
#[inline(always)]
fn is_single(roots: u16) -> bool {
    roots & roots.wrapping_sub(1) == 0
}

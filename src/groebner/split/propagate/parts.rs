//! A signed sum of root numbers, by bounds that know which of its variables differ.
//!
//! The variables come in parts, each with one sign and all different. The least total of a part is
//! found by parking: each variable takes its lowest root, or else the next that is free.

use smallvec::SmallVec;

use super::Mask;

#[derive(Debug)]
pub(super) struct Parts {
    /// The size of each part, and whether it is subtracted.
    parts: Vec<(usize, bool)>,
    least: i32,
    most: i32,
}

/// The extreme of a part in one direction.
#[derive(Clone, Copy, Default)]
struct Extreme {
    /// The total, and what it would be if the variables could be equal.
    total: i32,
    plain: i32,
    /// The roots that give it.
    parked: Mask,
}

impl Parts {
    pub(super) fn new(parts: Vec<(usize, bool)>, least: i32, most: i32) -> Self {
        Self { parts, least, most }
    }

    pub(super) fn narrow(&self, masks: &mut [Mask]) -> bool {
        let mut extremes: SmallVec<[[Extreme; 2]; 8]> = SmallVec::new();
        // How far the sum may rise above its least value, and fall below its greatest.
        let (mut rise, mut fall, mut rest) = (self.most, -self.least, &*masks);
        for &(size, is_negative) in &self.parts {
            let part;
            (part, rest) = rest.split_at(size);
            let Some([low, high]) = park(part) else { return false };
            rise -= if is_negative { -high.total } else { low.total };
            fall += if is_negative { -low.total } else { high.total };
            extremes.push([low, high]);
        }
        if rise < 0 || fall < 0 {
            return false;
        }
        let mut masks = masks.iter_mut();
        let mut is_possible = true;
        for (&(size, is_negative), [low, high]) in self.parts.iter().zip(extremes) {
            let (up, down) = if is_negative { (fall, rise) } else { (rise, fall) };
            let window = between(lowest(high.parked) - down, highest(low.parked) + up);
            let (up, down) = (up + low.total - low.plain, down + high.plain - high.total);
            for mask in masks.by_ref().take(size) {
                *mask &= window & between(highest(*mask) - down, lowest(*mask) + up);
                is_possible &= *mask != 0;
            }
        }
        is_possible
    }
}

/// The least and the greatest total of variables that differ. `None` if they cannot.
fn park(masks: &[Mask]) -> Option<[Extreme; 2]> {
    let all = masks.iter().fold(0, |all, mask| all | mask);
    let [mut low, mut high] = [Extreme::default(); 2];
    for &mask in masks {
        let above = all & !low.parked & (mask | mask.wrapping_neg());
        let below = all & !high.parked & Mask::MAX >> (mask | 1).leading_zeros();
        if above == 0 || below == 0 {
            return None;
        }
        low.add(lowest(mask), lowest(above));
        high.add(highest(mask), highest(below));
    }
    Some([low, high])
}

impl Extreme {
    fn add(&mut self, wanted: i32, root: i32) {
        self.plain += wanted;
        self.total += root;
        self.parked |= 1 << root;
    }
}

fn lowest(mask: Mask) -> i32 {
    mask.trailing_zeros() as i32
}

fn highest(mask: Mask) -> i32 {
    (mask | 1).ilog2() as i32
}

/// The roots from `first`, which is at most 31, to `last`, which is at least 0.
fn between(first: i32, last: i32) -> Mask {
    Mask::MAX << first.max(0) & Mask::MAX >> (31 - last).max(0)
}

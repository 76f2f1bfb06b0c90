//! A sum of univariate polynomials: by the totals that it can reach if they fit in a bitset, and
//! otherwise by its bounds.

use std::ops::RangeInclusive;

use smallvec::{SmallVec, smallvec};

use super::{Mask, filtered, roots};

/// Bounds consistency. Each term is shifted so that its least worth is 0.
#[derive(Debug)]
pub(super) struct Bounds {
    worths: Vec<Vec<i64>>,
    least: i64,
    most: i64,
}

impl Bounds {
    pub(super) fn new(mut worths: Vec<Vec<i64>>, totals: &RangeInclusive<i64>) -> Self {
        let (mut shift, mut span) = (0, 0);
        for worths in &mut worths {
            let least = worths.iter().copied().min().unwrap_or(0);
            worths.iter_mut().for_each(|worth| *worth -= least);
            shift += least;
            span += worths.iter().max().unwrap_or(&0);
        }
        let least = totals.start().saturating_sub(shift).clamp(0, span + 1);
        let most = totals.end().saturating_sub(shift).clamp(-1, span);
        Self { worths, least, most: if least <= most { most } else { -1 } }
    }

    /// The least and the greatest total that is allowed, after the shift.
    pub(super) fn totals(&self) -> [i64; 2] {
        [self.least, self.most]
    }

    /// The least worth of each term, with all worths multiplied by `sign`.
    fn minima(&self, masks: &[Mask], sign: i64) -> SmallVec<[i64; 32]> {
        let least = |(worths, &mask): (&Vec<i64>, _)| minimum(worths, mask, sign);
        self.worths.iter().zip(masks).map(least).collect()
    }

    /// The upper bound on the sum, and the same for its negative.
    fn sides(&self) -> [(i64, i64); 2] {
        [(1, self.most), (-1, -self.least)]
    }

    /// A run narrows by one bound only, so that each removal has that bound as its whole cause.
    pub(super) fn narrow(&self, masks: &mut [Mask]) -> bool {
        for (sign, bound) in self.sides() {
            let (minima, mut is_narrowed) = (self.minima(masks, sign), false);
            let slack = bound - minima.iter().sum::<i64>();
            if slack < 0 {
                return false;
            }
            for ((mask, worths), least) in masks.iter_mut().zip(&self.worths).zip(minima) {
                let left = filtered(*mask, |root| sign * worths[root] - least <= slack);
                is_narrowed |= std::mem::replace(mask, left) != left;
            }
            if is_narrowed {
                break;
            }
        }
        true
    }

    pub(super) fn widen(&self, masks: &mut [Mask], limits: &[Mask]) {
        for (sign, bound) in self.sides() {
            let minima = self.minima(masks, sign);
            let mut excess = minima.iter().sum::<i64>() - bound;
            if excess > 0 {
                for (at, worths) in self.worths.iter().enumerate() {
                    masks[at] =
                        filtered(limits[at], |root| minima[at] - sign * worths[root] < excess);
                    excess -= minima[at] - minimum(worths, masks[at], sign);
                }
                return;
            }
        }
    }
}

fn minimum(worths: &[i64], mask: Mask, sign: i64) -> i64 {
    roots(mask).map(|root| sign * worths[root]).min().unwrap_or(0)
}

/// A set of partial totals, one bit each.
type TotalSet = u128;

/// Domain consistency, by dynamic programming over the partial totals.
#[derive(Debug)]
pub(super) struct Totals {
    terms: Vec<Term>,
    allowed: TotalSet,
}

#[derive(Debug)]
struct Term {
    /// The roots whose worth alone does not pass the greatest total.
    usable: Mask,
    worths: [u8; Mask::BITS as usize],
}

impl Term {
    /// The totals with this term, given those before it.
    fn after(&self, before: TotalSet, mask: Mask) -> TotalSet {
        roots(mask & self.usable).fold(0, |all, root| all | before << self.worths[root])
    }

    /// The totals before this term from which it can reach one of `after`.
    fn before(&self, after: TotalSet, mask: Mask) -> TotalSet {
        roots(mask & self.usable).fold(0, |all, root| all | after >> self.worths[root])
    }

    /// The roots that lead from one of `before` to one of `after`.
    fn joining(&self, before: TotalSet, after: TotalSet, mask: Mask) -> Mask {
        filtered(mask & self.usable, |root| after >> self.worths[root] & before != 0)
    }
}

impl Totals {
    /// `None` if the greatest total does not fit.
    pub(super) fn new(bounds: &Bounds) -> Option<Self> {
        let term = |worths: &Vec<i64>| Term {
            usable: (0..worths.len())
                .fold(0, |all, root| all | Mask::from(worths[root] <= bounds.most) << root),
            worths: std::array::from_fn(|root| worths.get(root).map_or(0, |&worth| worth as u8)),
        };
        (bounds.most < TotalSet::BITS.into()).then(|| Self {
            terms: bounds.worths.iter().map(term).collect(),
            allowed: (bounds.least..=bounds.most).fold(0, |all, total| all | 1 << total),
        })
    }

    /// For each term, the totals before it from which an allowed one can be reached; then those.
    fn finishing(&self, masks: &[Mask]) -> SmallVec<[TotalSet; 16]> {
        let mut sets = smallvec![self.allowed; masks.len() + 1];
        for at in (0..masks.len()).rev() {
            sets[at] = self.terms[at].before(sets[at + 1], masks[at]);
        }
        sets
    }

    pub(super) fn narrow(&self, masks: &mut [Mask]) -> bool {
        let (finishing, mut reached) = (self.finishing(masks), 1);
        if finishing[0] & reached == 0 {
            return false;
        }
        for ((term, mask), &after) in self.terms.iter().zip(masks).zip(&finishing[1..]) {
            *mask = term.joining(reached, after, *mask);
            reached = term.after(reached, *mask);
        }
        true
    }

    pub(super) fn widen(&self, masks: &mut [Mask], limits: &[Mask]) {
        let (finishing, mut reached) = (self.finishing(masks), 1);
        for (at, term) in self.terms.iter().enumerate() {
            masks[at] = limits[at] & !term.joining(reached, finishing[at + 1], limits[at]);
            reached = term.after(reached, masks[at]);
        }
    }
}

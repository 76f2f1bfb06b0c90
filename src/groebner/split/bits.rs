//! Sets of small numbers in a fixed number of words.

use std::ops::{BitAnd, BitOr};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Bits<const W: usize>([u64; W]);

/// As `std::array::from_fn`, but sure to be inlined however the crate is cut into codegen units.
#[inline(always)]
pub(super) fn from_fn<T: Copy + Default, const N: usize>(item: impl Fn(usize) -> T) -> [T; N] {
    let (mut items, mut at) = ([T::default(); N], 0);
    while at < N {
        items[at] = item(at);
        at += 1;
    }
    items
}

impl<const W: usize> Bits<W> {
    pub(super) const CAPACITY: usize = 64 * W;
    pub(super) const EMPTY: Self = Self([0; W]);

    #[inline(always)]
    pub(super) fn insert(&mut self, member: usize) {
        *self = *self | Self::only(member);
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, member: usize) {
        *self = self.without(Self::only(member));
    }

    #[inline(always)]
    pub(super) fn only(member: usize) -> Self {
        Self(from_fn(|word| u64::from(word == member / 64) << (member % 64)))
    }

    #[inline(always)]
    pub(super) fn without(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] & !other.0[word]))
    }

    #[inline(always)]
    pub(super) fn is_empty(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) == 0
    }

    #[inline(always)]
    pub(super) fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The least member of a set that is not empty.
    #[inline(always)]
    pub(super) fn first(self) -> usize {
        let places =
            (0..W).rev().map(|at| (self.0[at], 64 * at + self.0[at].trailing_zeros() as usize));
        Self::latest(places)
    }

    /// The greatest member of a set that is not empty.
    #[inline(always)]
    pub(super) fn last(self) -> usize {
        Self::latest((0..W).map(|at| (self.0[at], 64 * at + (self.0[at] | 1).ilog2() as usize)))
    }

    /// The place beside the last word that is not 0. Which that is would be hard to predict.
    #[inline(always)]
    fn latest(places: impl Iterator<Item = (u64, usize)>) -> usize {
        let latest = places.reduce(|a, b| std::hint::select_unpredictable(b.0 != 0, b, a));
        latest.map_or(0, |(_, place)| place % Self::CAPACITY)
    }

    /// Takes out the least member.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<usize> {
        let least = (!self.is_empty()).then(|| self.first())?;
        let mut borrow = true;
        for word in &mut self.0 {
            (*word, borrow) = (*word & word.wrapping_sub(borrow.into()), borrow & (*word == 0));
        }
        Some(least)
    }

    /// The members in increasing order.
    #[inline(always)]
    pub(super) fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || self.pop())
    }
}

impl<const W: usize> Default for Bits<W> {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<const W: usize> BitAnd for Bits<W> {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl<const W: usize> BitOr for Bits<W> {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] | other.0[word]))
    }
}

impl<const W: usize> FromIterator<usize> for Bits<W> {
    fn from_iter<I: IntoIterator<Item = usize>>(members: I) -> Self {
        members.into_iter().fold(Self::EMPTY, |all, member| all | Self::only(member))
    }
}

//! Sets of small numbers as words of bits, and tables of such sets.

use crate::groebner::split::{Adjacency, ones};

/// Sets of numbers below one bound, stored end to end.
#[derive(Clone)]
pub(super) struct BitRows {
    words: usize,
    bits: Vec<u64>,
}

impl BitRows {
    /// An empty table for numbers below `bound`.
    pub(super) fn new(bound: usize) -> Self {
        Self { words: bound.div_ceil(64).max(1), bits: Vec::new() }
    }

    /// The adjacency matrix.
    pub(super) fn of_graph(graph: &Adjacency) -> Self {
        let mut rows = Self::new(graph.len());
        graph.variables().for_each(|vertex| rows.push(graph.of(vertex).iter().copied()));
        rows
    }

    pub(super) fn len(&self) -> usize {
        self.bits.len() / self.words
    }

    pub(super) fn words(&self) -> usize {
        self.words
    }

    pub(super) fn row(&self, index: u32) -> &[u64] {
        &self.bits[index as usize * self.words..][..self.words]
    }

    pub(super) fn push(&mut self, members: impl IntoIterator<Item = u32>) {
        let start = self.bits.len();
        self.bits.resize(start + self.words, 0);
        members.into_iter().for_each(|member| insert(&mut self.bits[start..], member));
    }

    /// A set of the table's width.
    pub(super) fn set_of(&self, members: impl IntoIterator<Item = u32>) -> Vec<u64> {
        let mut set = vec![0; self.words];
        members.into_iter().for_each(|member| insert(&mut set, member));
        set
    }
}

pub(super) fn insert(set: &mut [u64], member: u32) {
    set[member as usize / 64] |= 1 << (member % 64);
}

pub(super) fn remove(set: &mut [u64], member: u32) {
    set[member as usize / 64] &= !(1 << (member % 64));
}

pub(super) fn contains(set: &[u64], member: u32) -> bool {
    set[member as usize / 64] >> (member % 64) & 1 == 1
}

pub(super) fn is_empty(set: &[u64]) -> bool {
    set.iter().all(|&word| word == 0)
}

/// The members, in increasing order.
pub(super) fn members(set: &[u64]) -> impl Iterator<Item = u32> {
    set.iter().enumerate().flat_map(|(index, &word)| in_word(index, word))
}

/// The members, in decreasing order.
pub(super) fn from_greatest(set: &[u64]) -> impl Iterator<Item = u32> {
    let of_word = |(index, word): (usize, &u64)| {
        ones(word.reverse_bits()).map(move |bit| (64 * index + 63 - bit) as u32)
    };
    set.iter().enumerate().rev().flat_map(of_word)
}

/// The members of both, in increasing order.
pub(super) fn common<'a>(a: &'a [u64], b: &'a [u64]) -> impl Iterator<Item = u32> + 'a {
    a.iter().zip(b).enumerate().flat_map(|(index, (a, b))| in_word(index, a & b))
}

pub(super) fn count_common(a: &[u64], b: &[u64]) -> u32 {
    a.iter().zip(b).map(|(a, b)| (a & b).count_ones()).sum()
}

/// Makes `target` the members of `a` that are not in `b`.
pub(super) fn assign_difference(target: &mut Vec<u64>, a: &[u64], b: &[u64]) {
    target.clear();
    target.extend(a.iter().zip(b).map(|(a, b)| a & !b));
}

fn in_word(index: usize, word: u64) -> impl Iterator<Item = u32> {
    ones(word).map(move |bit| (64 * index + bit) as u32)
}

//! Set cover with a limit on waste, by backtracking on the element that has the fewest sets.
//!
//! Each set has a capacity, and wastes whatever part of it is not filled by the weight of newly
//! covered elements. Waste only grows as other sets are chosen, so a set that passes the limit is
//! dropped for the whole subtree. With a limit of 0 this is Knuth's Algorithm X for exact cover.

use super::bits::{self, BitRows};

pub(super) enum Progress {
    /// The numbers of sets that cover everything.
    Covered(Vec<u32>),
    Impossible,
    Paused,
}

/// A search that can be paused.
pub(super) struct CoverSearch {
    sets: BitRows,
    weights: Vec<u64>,
    /// The first `depth` are the root and one for each chosen set.
    frames: Vec<Frame>,
    depth: usize,
}

#[derive(Default)]
struct Frame {
    chosen: u32,
    uncovered: Vec<u64>,
    /// The waste that is still allowed.
    slack: u64,
    /// The sets that may yet be chosen, each after its waste. The last `branches` of them hold the
    /// element that is branched on, and are tried from the end.
    live: Vec<(u64, u32)>,
    branches: usize,
}

impl CoverSearch {
    /// `wastes` says what each set wastes if it is chosen first. There must be an element.
    pub(super) fn new(sets: BitRows, wastes: Vec<u64>, weights: Vec<u64>, slack: u64) -> Self {
        let mut root = Frame {
            uncovered: sets.set_of(0..weights.len() as u32),
            slack,
            live: wastes.into_iter().zip(0..).filter(|&(waste, _)| waste <= slack).collect(),
            ..Frame::default()
        };
        root.branch(&sets);
        Self { sets, weights, frames: vec![root], depth: 1 }
    }

    pub(super) fn search(&mut self, effort: &mut u64) -> Progress {
        let mut newly = Vec::new();
        while self.depth > 0 {
            if *effort == 0 {
                return Progress::Paused;
            } else if self.frames.len() == self.depth {
                self.frames.push(Frame::default());
            }
            let (open, spare) = self.frames.split_at_mut(self.depth);
            let (frame, child) = (&mut open[self.depth - 1], &mut spare[0]);
            let Some((waste, chosen)) = frame.live.pop().filter(|_| frame.branches > 0) else {
                self.depth -= 1;
                continue;
            };
            frame.branches -= 1;
            (child.chosen, child.slack) = (chosen, frame.slack - waste);
            bits::assign_difference(&mut child.uncovered, &frame.uncovered, self.sets.row(chosen));
            if bits::is_empty(&child.uncovered) {
                let path = &self.frames[1..=self.depth];
                return Progress::Covered(path.iter().map(|frame| frame.chosen).collect());
            }
            bits::assign_difference(&mut newly, &frame.uncovered, &child.uncovered);
            child.live.clear();
            child.live.extend(frame.live.iter().filter_map(|&(waste, set)| {
                let waste =
                    add_overlap(waste, self.sets.row(set), &newly, &self.weights, child.slack);
                Some((waste?, set))
            }));
            let work = frame.live.len() * (2 + newly.len()) + child.branch(&self.sets);
            *effort = effort.saturating_sub(work as u64);
            self.depth += 1;
        }
        Progress::Impossible
    }
}

/// `waste` plus the weight that `set` shares with `covered`, unless that is more than `slack`.
fn add_overlap(
    mut waste: u64,
    set: &[u64],
    covered: &[u64],
    weights: &[u64],
    slack: u64,
) -> Option<u64> {
    for (index, (set, covered)) in set.iter().zip(covered).enumerate() {
        let mut shared = set & covered;
        while shared != 0 {
            waste += weights[64 * index + shared.trailing_zeros() as usize];
            if waste > slack {
                return None;
            }
            shared &= shared - 1;
        }
    }
    (waste <= slack).then_some(waste)
}

impl Frame {
    /// Chooses the element to branch on. Returns the work done.
    fn branch(&mut self, sets: &BitRows) -> usize {
        let (mut counts, mut work) = (vec![0_u32; 64 * sets.words()], 60 + 40 * sets.words());
        for &(_, set) in &self.live {
            bits::common(sets.row(set), &self.uncovered).for_each(|element| {
                counts[element as usize] += 1;
                work += 3;
            });
        }
        let rarest = bits::members(&self.uncovered).min_by_key(|&element| counts[element as usize]);
        self.branches = rarest.map_or(0, |element| counts[element as usize] as usize);
        if let Some(element) = rarest.filter(|_| self.branches > 0) {
            let mut others = 0;
            for at in 0..self.live.len() {
                if !bits::contains(sets.row(self.live[at].1), element) {
                    self.live.swap(others, at);
                    others += 1;
                }
            }
            self.live[others..].sort_unstable_by(|a, b| b.cmp(a));
        }
        work + 4 * self.live.len()
    }
}

//! The propagators under the learner: lazy clause generation.
//!
//! A run that removes roots records the masks that it started from. Only if conflict analysis asks
//! is the record turned into the literals that caused a removal.

use std::collections::VecDeque;
use std::sync::Arc;

use smallvec::SmallVec;

use super::super::propagate::Propagators;
use super::super::{Ideal, Mask, Root, ones};
use super::trail::{Conflict, Literal, Numbering, Reason, Trail};

type Masks = SmallVec<[Mask; 32]>;

pub(super) struct Propagation {
    propagators: Arc<Propagators>,
    numbering: Numbering,
    /// Each variable's roots after the first `read` literals of the trail, and at level 0.
    /// Both are empty if no propagator runs.
    masks: Vec<Mask>,
    top: Vec<Mask>,
    read: usize,
    queue: VecDeque<u32>,
    /// Also true for the propagators that never run.
    queued: Vec<bool>,
    /// The propagators that wait for [`start`](Self::start).
    waiting: Vec<u32>,
    /// For each run, the propagator's number and then its masks.
    records: Vec<u32>,
    /// For each run, the length of the trail before it and where its record starts.
    runs: Vec<(usize, usize)>,
}

impl Propagation {
    pub(super) fn new(ideal: &Ideal, numbering: Numbering) -> Self {
        let propagators = ideal.propagators.clone();
        // Tallies are counted as cardinality constraints instead.
        let is_tally =
            |generator: usize| ideal.general.get(generator).and_then(|g| g.tally()).is_some();
        let waiting = (0..).zip(&propagators.list).filter(|(_, p)| !is_tally(p.generator));
        let waiting: Vec<u32> = waiting.map(|(number, _)| number).collect();
        let variables = if waiting.is_empty() { 0 } else { ideal.variables() };
        let masks = vec![ideal.all_roots.mask(); variables];
        Self {
            waiting,
            queued: vec![true; propagators.list.len()],
            propagators,
            numbering,
            top: masks.clone(),
            masks,
            read: 0,
            queue: VecDeque::new(),
            records: Vec::new(),
            runs: Vec::new(),
        }
    }

    /// Queues every propagator, once clauses say that each variable has a root.
    /// False if one without variables fails.
    pub(super) fn start(&mut self) -> bool {
        self.queue.extend(self.waiting.drain(..));
        self.propagators.list.iter().all(|p| !p.variables.is_empty() || p.narrow(&mut []))
    }

    /// After unit propagation, runs propagators until one removes a root. Says whether one did.
    #[inline]
    pub(super) fn run(&mut self, trail: &mut Trail, ticks: &mut u64) -> Result<bool, Conflict> {
        if self.masks.is_empty() {
            return Ok(false);
        }
        self.catch_up(trail);
        while let Some(number) = self.queue.pop_front() {
            self.queued[number as usize] = false;
            if self.run_one(number, trail, ticks)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn catch_up(&mut self, trail: &Trail) {
        for literal in trail.literals[self.read..].iter().filter(|literal| !literal.is_equal()) {
            let (variable, root) = self.numbering.parts(*literal);
            self.masks[variable as usize] &= !(1 << root);
            if trail.level() == 0 {
                self.top[variable as usize] &= !(1 << root);
            }
            for &number in &self.propagators.of_variable[variable as usize] {
                if !std::mem::replace(&mut self.queued[number as usize], true) {
                    self.queue.push_back(number);
                }
            }
        }
        self.read = trail.literals.len();
    }

    fn run_one(
        &mut self,
        number: u32,
        trail: &mut Trail,
        ticks: &mut u64,
    ) -> Result<bool, Conflict> {
        let propagator = &self.propagators.list[number as usize];
        *ticks += propagator.cost();
        let before: Masks = propagator.variables.iter().map(|&x| self.masks[x as usize]).collect();
        let mut after = before.clone();
        if !propagator.narrow(&mut after) {
            // A failure removes all roots of the variable that has fewest.
            after.copy_from_slice(&before);
            after.iter_mut().min_by_key(|mask| mask.count_ones()).into_iter().for_each(|m| *m = 0);
        }
        if after == before {
            return Ok(false);
        }
        let reason = Reason::Propagator(self.records.len() as u32);
        self.runs.push((trail.literals.len(), self.records.len()));
        self.records.push(number);
        self.records.extend_from_slice(&before);
        for (at, &variable) in propagator.variables.iter().enumerate() {
            for root in ones((before[at] & !after[at]).into()) {
                trail.imply(!self.numbering.equal(variable, root as Root), reason)?;
            }
        }
        Ok(true)
    }

    /// The false literals that made the run at `record` imply `literal`, an inequation.
    pub(super) fn causes(&self, record: u32, literal: Literal) -> SmallVec<[Literal; 32]> {
        let (own, root) = self.numbering.parts(literal);
        let propagator = &self.propagators.list[self.records[record as usize] as usize];
        let before = &self.records[record as usize + 1..][..propagator.variables.len()];
        let (mut masks, mut limits) = (Masks::new(), Masks::new());
        for (&variable, &mask) in propagator.variables.iter().zip(before) {
            masks.push(if variable == own { 1 << root } else { mask });
            limits.push(if variable == own { 1 << root } else { self.top[variable as usize] });
        }
        propagator.widen(&mut masks, &limits);
        let mut causes = SmallVec::new();
        for (at, &variable) in propagator.variables.iter().enumerate() {
            let needed = limits[at] & !masks[at];
            let equal = |root: usize| self.numbering.equal(variable, root as Root);
            // One equation says as much as several inequations.
            if before[at].is_power_of_two() && needed.count_ones() > 1 {
                causes.push(!equal(before[at].trailing_zeros() as usize));
            } else {
                causes.extend(ones(needed.into()).map(equal));
            }
        }
        causes
    }

    /// Takes back the levels above `level`, before the trail does.
    pub(super) fn cut(&mut self, trail: &Trail, level: usize) {
        if level >= trail.level() {
            return;
        }
        let start = trail.start(level + 1);
        for literal in trail.literals[start.min(self.read)..self.read].iter() {
            let (variable, root) = self.numbering.parts(*literal);
            self.masks[variable as usize] |= Mask::from(!literal.is_equal()) << root;
        }
        self.read = self.read.min(start);
        while let Some((_, record)) = self.runs.pop_if(|(before, _)| *before >= start) {
            self.records.truncate(record);
        }
        // Every level that stays was at a fixed point when the next was opened.
        self.queue.drain(..).for_each(|number| self.queued[number as usize] = false);
    }
}

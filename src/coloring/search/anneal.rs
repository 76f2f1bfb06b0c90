//! A hint from simulated annealing on colourings that are proper but partial, in Morgenstern's
//! impasse neighbourhood.
//!
//! The energy is the weight of the uncoloured vertices, where weight grows with degree. One of them
//! takes a random colour and evicts its neighbours of that colour, if the Metropolis rule allows.
//! Coloured vertices also drift to colours that are free, without which the last few never fit.

use fastrand::Rng;

use crate::groebner::split::{Ideal, NO_ROOT, Root};

/// The weight of a vertex of average degree, and the most that any has.
const UNIT: f32 = 256.0;
const HEAVIEST: f32 = 4096.0;
/// The cost of a colour that is not on a vertex's list. No neighbours weigh as much.
const CLOSED: i32 = 1 << 30;
/// Each cooling goes between these temperatures, in units, and takes twice as long as the last.
const HOT: f32 = 0.2;
const COLD: f32 = 0.165;
const FIRST_COOLING: u64 = 1 << 24;
/// Proposals between two changes of temperature.
const STEPS_A_STAGE: u64 = 1 << 10;

pub(super) struct Annealing {
    ideal: Ideal,
    random: Rng,
    colors: Vec<Root>,
    weights: Vec<i32>,
    /// For each colour and then each vertex, the weight of its neighbours of that colour.
    costs: Vec<i32>,
    uncolored: Vec<u32>,
    /// The effort spent on the present cooling, and all that it gets.
    spent: u64,
    cooling: u64,
}

impl Annealing {
    pub(super) fn bytes(ideal: &Ideal) -> usize {
        ideal.variables().saturating_mul(4 * ideal.roots + 16)
    }

    /// Starts from a proper partial colouring, unless a degree is too high.
    pub(super) fn new(ideal: &Ideal, start: &[Root], seed: u64) -> Option<Self> {
        let (pairs, size) = (&ideal.pairs, start.len());
        if pairs.greatest_degree() as f32 * HEAVIEST >= CLOSED as f32 {
            return None;
        }
        let mean = (2 * pairs.pair_count()).max(1) as f32 / size as f32;
        let weight = |vertex| {
            let ratio = pairs.degree(vertex) as f32 / mean;
            (UNIT * ratio * ratio.sqrt()).clamp(1.0, HEAVIEST) as i32
        };
        let mut annealing = Self {
            ideal: ideal.clone(),
            random: Rng::with_seed(seed),
            colors: vec![NO_ROOT; size],
            weights: pairs.variables().map(weight).collect(),
            costs: vec![0; size * ideal.roots],
            uncolored: Vec::new(),
            spent: 0,
            cooling: FIRST_COOLING,
        };
        for (&vertex, list) in &ideal.allowed {
            let closed = (0..ideal.roots).filter(|&color| !list.contains(color as Root));
            closed.for_each(|color| annealing.costs[color * size + vertex as usize] = CLOSED);
        }
        for (vertex, &color) in (0..).zip(start) {
            match color {
                NO_ROOT => annealing.uncolored.push(vertex),
                color => annealing.place(vertex, color),
            }
        }
        Some(annealing)
    }

    /// Works for about `effort` nanoseconds, counted and not timed, or until all is coloured.
    pub(super) fn search(&mut self, mut effort: u64) -> Option<&[Root]> {
        while effort > 0 && !self.uncolored.is_empty() {
            if self.spent >= self.cooling {
                (self.spent, self.cooling) = (0, self.cooling.saturating_mul(2));
            }
            let before = self.spent;
            let temperature = UNIT * (HOT - (HOT - COLD) * before as f32 / self.cooling as f32);
            for _ in 0..STEPS_A_STAGE {
                self.drift();
                self.propose(temperature);
            }
            self.spent += 12 * STEPS_A_STAGE;
            effort = effort.saturating_sub(self.spent - before);
        }
        self.uncolored.is_empty().then_some(&self.colors)
    }

    /// A random number below `bound`, a random colour, and 16 random bits, from one draw.
    fn draw(&mut self, bound: usize) -> (usize, Root, u16) {
        let bits = self.random.u64(..);
        let below = ((bits >> 36) * bound as u64) >> 28;
        let color = ((bits >> 16 & 0xf_ffff) * self.ideal.roots as u64) >> 20;
        (below as usize, color as Root, bits as u16)
    }

    fn cost(&self, vertex: u32, color: Root) -> i32 {
        self.costs[usize::from(color) * self.colors.len() + vertex as usize]
    }

    fn drift(&mut self) {
        let (vertex, color, _) = self.draw(self.colors.len());
        if self.cost(vertex as u32, color) == 0 && ![color, NO_ROOT].contains(&self.colors[vertex])
        {
            self.lift(vertex as u32);
            self.place(vertex as u32, color);
        }
    }

    fn propose(&mut self, temperature: f32) {
        let (at, color, bits) = self.draw(self.uncolored.len());
        let Some(&vertex) = self.uncolored.get(at) else { return };
        let rise = self.cost(vertex, color) - self.weights[vertex as usize];
        if rise as f32 <= temperature * exponential(bits) {
            self.uncolored.swap_remove(at);
            self.place(vertex, color);
        }
    }

    /// Colours an uncoloured vertex, and evicts its neighbours of that colour.
    fn place(&mut self, vertex: u32, color: Root) {
        let (size, weight) = (self.colors.len(), self.weights[vertex as usize]);
        let costs = &mut self.costs[usize::from(color) * size..][..size];
        let (neighbors, waiting) = (self.ideal.pairs.of(vertex), self.uncolored.len());
        for &neighbor in neighbors {
            costs[neighbor as usize] += weight;
            if self.colors[neighbor as usize] == color {
                self.uncolored.push(neighbor);
            }
        }
        self.spent += 20 + neighbors.len() as u64;
        self.colors[vertex as usize] = color;
        (waiting..self.uncolored.len()).for_each(|at| self.lift(self.uncolored[at]));
    }

    /// Takes a vertex's colour away.
    fn lift(&mut self, vertex: u32) {
        let (size, weight) = (self.colors.len(), self.weights[vertex as usize]);
        let color = std::mem::replace(&mut self.colors[vertex as usize], NO_ROOT);
        let costs = &mut self.costs[usize::from(color) * size..][..size];
        let neighbors = self.ideal.pairs.of(vertex);
        neighbors.iter().for_each(|&neighbor| costs[neighbor as usize] -= weight);
        self.spent += 10 + neighbors.len() as u64 / 2;
    }
}

/// Turns random bits into a nearly exponential variate of mean 1. The bits of a float are a
/// piecewise linear binary logarithm, which is cheap and the same on every machine.
fn exponential(bits: u16) -> f32 {
    let above = 65536_f32.to_bits() - (f32::from(bits) + 0.5).to_bits();
    above as f32 * (std::f32::consts::LN_2 / (1 << 23) as f32)
}

//! Clauses, each a product of univariate factors, and the test that a new one follows from them.
//!
//! A clause follows if taking all its literals to be false leads to a contradiction by these rules
//! alone: a variable has one value; the two of a pair differ; a clause has a true literal; a
//! condition holds.

use std::collections::{BTreeMap, VecDeque};

use super::graph::Graph;
use super::rule::Rule;
use crate::{Budget, Stop};

/// Twice the number of a variable and a value, plus one if it says that they are not equal.
type Literal = usize;

pub(super) struct Lemmas {
    k: usize,
    /// Numbers the variables that are left from 0.
    slots: BTreeMap<u32, usize>,
    neighbors: Vec<Vec<usize>>,
    /// A clause's first two literals are not false, unless it has a true one. Forgotten ones are empty.
    clauses: Vec<Vec<Literal>>,
    /// For each literal, the clauses that have it among their first two, with another of their literals.
    watchers: Vec<Vec<(usize, Literal)>>,
    is_true: Vec<bool>,
    trail: Vec<Literal>,
    /// With rules no variable is left out, so each is its own slot.
    rules: Vec<Rule>,
    /// For each variable the rules that have it; empty if there are none at all.
    rules_of: Vec<Vec<usize>>,
    /// The rules whose variables have lost a value since they were last applied.
    pending: VecDeque<usize>,
    is_pending: Vec<bool>,
    /// The clauses alone give a contradiction.
    pub(super) refuted: bool,
}

impl Lemmas {
    /// What the problem itself says.
    pub(super) fn new(graph: &Graph, budget: &Budget) -> Result<Self, Stop> {
        let (k, literals) = (graph.k, graph.k.saturating_mul(2 * graph.neighbors.len()));
        if literals > u32::MAX as usize {
            return Err(Stop::Memory);
        }
        budget.reserve(40 * literals)?;
        let slots: BTreeMap<u32, usize> = graph.neighbors.keys().copied().zip(0..).collect();
        let in_slots =
            |list: &Vec<u32>| list.iter().filter_map(|other| slots.get(other).copied()).collect();
        let neighbors = graph.neighbors.values().map(in_slots).collect();
        let (watchers, is_true) = (vec![Vec::new(); literals], vec![false; literals]);
        let mut lemmas = Self {
            k,
            slots,
            neighbors,
            clauses: Vec::new(),
            watchers,
            is_true,
            trail: Vec::new(),
            rules: Vec::new(),
            rules_of: Vec::new(),
            pending: VecDeque::new(),
            is_pending: Vec::new(),
            refuted: false,
        };
        for &variable in graph.neighbors.keys() {
            budget.check()?;
            let values = 0..k as u32;
            for value in values.clone().filter(|&value| !graph.allows(variable, value)) {
                lemmas.add(vec![lemmas.literal(variable, value, false)]);
            }
            lemmas.add(values.map(|value| lemmas.literal(variable, value, true)).collect());
        }
        Ok(lemmas)
    }

    /// For a variable that is left and a value below k.
    pub(super) fn literal(&self, variable: u32, value: u32, equal: bool) -> Literal {
        2 * (self.slots[&variable] * self.k + value as usize) + usize::from(!equal)
    }

    pub(super) fn is_false(&self, literal: Literal) -> bool {
        self.is_true[literal ^ 1]
    }

    /// Adds a clause on trust, and returns a handle on it.
    pub(super) fn add(&mut self, mut clause: Vec<Literal>) -> usize {
        clause.sort_unstable();
        clause.dedup();
        clause.retain(|&literal| !self.is_false(literal));
        match clause[..] {
            _ if self.refuted || clause.iter().any(|&literal| self.is_true[literal]) => {
                clause = Vec::new()
            }
            [] => self.refuted = true,
            [only] => self.refuted = !self.assume(&[only]),
            [first, second, ..] => {
                self.watchers[first].push((self.clauses.len(), second));
                self.watchers[second].push((self.clauses.len(), first));
            }
        }
        self.clauses.push(clause);
        self.clauses.len() - 1
    }

    /// Adds a rule on trust.
    pub(super) fn add_rule(&mut self, rule: Rule) {
        self.rules_of.resize(self.slots.len(), Vec::new());
        rule.variables.iter().for_each(|&x| self.rules_of[x as usize].push(self.rules.len()));
        self.pending.push_back(self.rules.len());
        self.is_pending.push(true);
        self.rules.push(rule);
        self.refuted = self.refuted || !self.assume(&[]);
    }

    pub(super) fn forget(&mut self, handle: usize) {
        self.clauses[handle] = Vec::new();
    }

    pub(super) fn follows(&mut self, clause: &[Literal]) -> bool {
        let (before, negations) =
            (self.trail.len(), clause.iter().map(|literal| literal ^ 1).collect::<Vec<_>>());
        let follows = self.refuted || !self.assume(&negations);
        self.trail.drain(before..).for_each(|literal| self.is_true[literal] = false);
        follows
    }

    /// Makes literals true and draws all consequences. False on a contradiction.
    fn assume(&mut self, literals: &[Literal]) -> bool {
        let mut next = self.trail.len();
        let mut consistent = literals.iter().all(|&literal| self.set(literal));
        while consistent {
            if let Some(&literal) = self.trail.get(next) {
                next += 1;
                self.wake_rules(literal);
                consistent =
                    (literal % 2 == 1 || self.spread(literal)) && self.visit_watchers(literal ^ 1);
            } else if let Some(rule) = self.pending.pop_front() {
                self.is_pending[rule] = false;
                consistent = self.apply(rule);
            } else {
                return true;
            }
        }
        self.pending.drain(..).for_each(|rule| self.is_pending[rule] = false);
        false
    }

    fn wake_rules(&mut self, literal: Literal) {
        if self.rules.is_empty() {
            return;
        }
        for &rule in &self.rules_of[literal / 2 / self.k] {
            if !std::mem::replace(&mut self.is_pending[rule], true) {
                self.pending.push_back(rule);
            }
        }
    }

    fn apply(&mut self, rule: usize) -> bool {
        let (k, rule) = (self.k, &self.rules[rule]);
        let atoms = rule.variables.iter().flat_map(|&x| x as usize * k..(x as usize + 1) * k);
        let unequal: Vec<Literal> = atoms.map(|atom| 2 * atom + 1).collect();
        let mut possible: Vec<bool> = unequal.iter().map(|&not| !self.is_true[not]).collect();
        rule.narrow(&mut possible, k)
            && unequal.into_iter().zip(possible).all(|(not, possible)| possible || self.set(not))
    }

    fn set(&mut self, literal: Literal) -> bool {
        if !self.is_true[literal] && !self.is_false(literal) {
            self.is_true[literal] = true;
            self.trail.push(literal);
        }
        self.is_true[literal]
    }

    /// A variable has a value: it has no other, and its neighbours do not have this one.
    fn spread(&mut self, literal: Literal) -> bool {
        let k = self.k;
        let (slot, value) = (literal / 2 / k, literal / 2 % k);
        (0..k).all(|other| other == value || self.set(2 * (slot * k + other) + 1))
            && (0..self.neighbors[slot].len())
                .all(|at| self.set(2 * (self.neighbors[slot][at] * k + value) + 1))
    }

    fn visit_watchers(&mut self, falsified: Literal) -> bool {
        let mut watchers = std::mem::take(&mut self.watchers[falsified]);
        let mut consistent = true;
        watchers.retain_mut(|(handle, other)| {
            if !consistent || self.is_true[*other] {
                return true;
            }
            let clause = &mut self.clauses[*handle];
            if clause.is_empty() {
                return false;
            }
            if clause[0] == falsified {
                clause.swap(0, 1);
            }
            *other = clause[0];
            if self.is_true[*other] {
                return true;
            }
            let Some(open) = (2..clause.len()).find(|&at| !self.is_true[clause[at] ^ 1]) else {
                consistent = self.set(*other);
                return true;
            };
            clause.swap(1, open);
            self.watchers[clause[1]].push((*handle, *other));
            false
        });
        self.watchers[falsified] = watchers;
        consistent
    }
}

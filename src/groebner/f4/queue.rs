//! The pairs and generators that wait for a matrix, under the criteria of Gebauer and Möller.

use super::Halt;
use super::layout::Words;
use super::sources::Sources;
use crate::Budget;
use crate::arrange::Arrange;

pub(super) struct Pair {
    pub(super) members: [u32; 2],
    /// In the sources' table.
    pub(super) lcm: u32,
    degree: u64,
    signature: u64,
}

/// All that waits in the least degree.
pub(super) struct Selection {
    pub(super) degree: u64,
    pub(super) pairs: Vec<Pair>,
    pub(super) generators: Vec<u32>,
}

#[derive(Default)]
pub(super) struct Queue {
    pairs: Vec<Pair>,
    /// Each with its degree.
    generators: Vec<(u64, u32)>,
    /// Scratch: `lcm / lead` for the new member's pair with each active one.
    excesses: Vec<u64>,
}

impl Queue {
    pub(super) fn add_generator(&mut self, source: u32, degree: u64) {
        self.generators.push((degree, source));
    }

    pub(super) fn len(&self) -> usize {
        self.pairs.len()
    }

    pub(super) fn select(&mut self) -> Option<Selection> {
        let degrees = self.generators.iter().map(|&(degree, _)| degree);
        let degree = degrees.chain(self.pairs.iter().map(|pair| pair.degree)).min()?;
        let pairs = self.pairs.extract_if(.., |pair| pair.degree == degree).collect();
        let generators = self.generators.extract_if(.., |generator| generator.0 == degree);
        Some(Selection {
            degree,
            pairs,
            generators: generators.map(|(_, source)| source).collect(),
        })
    }

    /// Pairs a new member with the active ones, and activates it.
    pub(super) fn add_member(
        &mut self,
        sources: &mut Sources,
        member: u32,
        budget: &Budget,
    ) -> Result<(), Halt> {
        budget.reserve(size_of_val(&self.pairs[..]))?;
        let lead = Words::from_slice(sources.lead(member));
        if sources.layout.degree(&lead) == 0 {
            *self = Self::default();
        } else {
            self.drop_chained(sources, &lead);
            for (other, index) in self.partners(sources, &lead) {
                let excess = &self.excesses[index * lead.len()..];
                let lcm: Words = lead.iter().zip(excess).map(|(a, b)| a + b).collect();
                self.pairs.push(Pair {
                    members: [other, member],
                    lcm: sources.monomials.intern(&lcm, budget)?,
                    degree: sources.layout.degree(&lcm),
                    signature: sources.layout.signature(&lcm),
                });
            }
        }
        sources.activate(member);
        Ok(())
    }

    /// Drops the waiting pairs that two pairs with the new member, each with a smaller lcm, replace.
    fn drop_chained(&mut self, sources: &Sources, lead: &[u64]) {
        let layout = &sources.layout;
        let (signature, degree, mut excess) =
            (layout.signature(lead), layout.degree(lead), layout.one());
        self.pairs.retain(|pair| {
            signature & !pair.signature != 0
                || !layout.divides(lead, sources.monomials.get(pair.lcm))
                || pair.members.iter().any(|&member| {
                    layout.excess(sources.lead(member), lead, &mut excess) + degree == pair.degree
                })
        });
    }

    /// The active members whose pairs with `lead` are needed, with their places in `excesses`:
    /// one for each minimal lcm, unless a coprime pair has that lcm.
    fn partners(&mut self, sources: &Sources, lead: &[u64]) -> Vec<(u32, usize)> {
        let (layout, active, width) = (&sources.layout, sources.active(), lead.len());
        let shares = layout.sharing_test(lead);
        if !active.iter().any(|&member| shares(sources.lead(member))) {
            return Vec::new();
        }
        self.excesses.resize(active.len() * width, 0);
        let mut lone_variables = layout.one();
        let mut candidates = Vec::with_capacity(active.len());
        for (index, excess) in self.excesses.chunks_exact_mut(width).enumerate() {
            let degree = layout.excess(sources.lead(active[index]), lead, excess);
            if degree == 1 {
                layout.mark_variable(excess, &mut lone_variables);
            }
            candidates.push((degree, index));
        }
        let excess = |index: usize| &self.excesses[index * width..][..width];
        let coprime = |index: usize| excess(index) == sources.lead(active[index]);
        // Most excesses are multiples of one that is a single variable.
        candidates.retain(|&(degree, index)| {
            degree == 1 || excess(index).iter().zip(&lone_variables).all(|(a, b)| a & b == 0)
        });
        candidates.arrange_by_key(|&(degree, index)| (degree, !coprime(index)));

        let mut minimal: Vec<(u64, usize)> = Vec::new();
        for (_, index) in candidates {
            let signature = layout.signature(excess(index));
            let divides = |&(other_signature, other): &(u64, usize)| {
                other_signature & !signature == 0 && layout.divides(excess(other), excess(index))
            };
            if !minimal.iter().any(divides) {
                minimal.push((signature, index));
            }
        }
        let needed = minimal.into_iter().filter(|&(_, index)| !coprime(index));
        needed.map(|(_, index)| (active[index], index)).collect()
    }
}

//! Tallies as cardinality constraints, each of the form "at most m of these literals are true".
//!
//! A constraint lists its true literals in the order of the trail. Once there are m they imply that
//! the others are false, and they stay in place as the reason for as long as that holds.

use super::super::Ideal;
use super::trail::{Conflict, Literal, Numbering, Reason, Trail};
use crate::{Budget, Stop};

struct AtMost {
    literals: Vec<Literal>,
    most: usize,
    counted: Vec<Literal>,
}

#[derive(Default)]
pub(super) struct Cardinalities {
    constraints: Vec<AtMost>,
    /// For each literal, the constraints that have it. Empty if there are none at all.
    watches: Vec<Vec<u32>>,
    /// For each literal counted, its place on the trail and the constraint.
    log: Vec<(usize, u32)>,
}

impl Cardinalities {
    /// Adds the ideal's tallies, before any literal has been used. False if that gives 1.
    pub(super) fn add_tallies(
        &mut self,
        ideal: &Ideal,
        numbering: Numbering,
        trail: &mut Trail,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        for general in &ideal.general {
            let Some((root, counts)) = general.tally() else { continue };
            let equal = general.variables().iter().map(|&x| numbering.equal(x, root));
            let Some(others) = equal.len().checked_sub(*counts.start()) else { return Ok(false) };
            budget.reserve(128 * equal.len())?;
            self.watches.resize(2 * numbering.atoms(ideal.variables()), Vec::new());
            if counts.is_empty()
                || !self.add(equal.clone().collect(), *counts.end(), trail)
                || !self.add(equal.map(|literal| !literal).collect(), others, trail)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn add(&mut self, literals: Vec<Literal>, most: usize, trail: &mut Trail) -> bool {
        if most == 0 {
            return literals.iter().all(|&literal| trail.imply(!literal, Reason::Split).is_ok());
        }
        if most < literals.len() {
            for literal in &literals {
                self.watches[literal.index()].push(self.constraints.len() as u32);
            }
            self.constraints.push(AtMost { literals, most, counted: Vec::new() });
        }
        true
    }

    /// Counts the literal that unit propagation has just reached.
    #[inline]
    pub(super) fn count(
        &mut self,
        literal: Literal,
        trail: &mut Trail,
        ticks: &mut u64,
    ) -> Result<(), Conflict> {
        let Some(watches) = self.watches.get(literal.index()) else { return Ok(()) };
        for &number in watches {
            let AtMost { literals, most, counted } = &mut self.constraints[number as usize];
            counted.push(literal);
            self.log.push((trail.used - 1, number));
            *ticks += 4;
            if counted.len() == *most {
                *ticks += 2 * literals.len() as u64;
                for &other in literals.iter() {
                    if trail.value(other) <= 0 || !counted.contains(&other) {
                        trail.imply(!other, Reason::Cardinality(number))?;
                    }
                }
            }
        }
        Ok(())
    }

    /// The true literals that fill a constraint.
    pub(super) fn causes(&self, number: u32) -> &[Literal] {
        &self.constraints[number as usize].counted
    }

    /// Forgets the literals from this place of the trail on.
    pub(super) fn cut(&mut self, start: usize) {
        while let Some((_, number)) = self.log.pop_if(|(place, _)| *place >= start) {
            self.constraints[number as usize].counted.pop();
        }
    }
}

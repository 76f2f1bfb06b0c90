//! Propagation: the reduction of all generators by the literals on the trail.

use super::super::general::General;
use super::super::{Ideal, NO_ROOT, Root};
use super::cardinality::Cardinalities;
use super::clauses::{Clauses, Note};
use super::propagation::Propagation;
use super::trail::{Conflict, Literal, Numbering, Reason, Trail};

/// The ideal of the branch at hand.
pub(super) struct Reducer {
    pub(super) ideal: Ideal,
    pub(super) numbering: Numbering,
    pub(super) trail: Trail,
    pub(super) clauses: Clauses,
    /// The root of each variable whose linear element has been used.
    pub(super) point: Vec<Root>,
    /// For each variable the generators that have it and no cheap form; empty if there are none.
    general_of: Vec<Vec<u32>>,
    pub(super) cardinalities: Cardinalities,
    pub(super) propagation: Propagation,
    /// Work done, in units of about a nanosecond.
    pub(super) ticks: u64,
}

impl Reducer {
    /// With no clauses yet.
    pub(super) fn new(ideal: Ideal, numbering: Numbering) -> Self {
        let (variables, atoms) = (ideal.variables(), numbering.atoms(ideal.variables()));
        let mut general_of = Vec::new();
        for (number, general) in Self::evaluated(&ideal) {
            general_of.resize(variables, Vec::new());
            general.variables().iter().for_each(|&x| general_of[x as usize].push(number));
        }
        let (trail, clauses) = (Trail::new(atoms), Clauses::new(atoms));
        Self {
            cardinalities: Cardinalities::default(),
            propagation: Propagation::new(&ideal, numbering),
            ideal,
            numbering,
            trail,
            clauses,
            point: vec![NO_ROOT; variables],
            general_of,
            ticks: 0,
        }
    }

    /// The generators that are only evaluated as their variables get fixed, with their numbers.
    pub(super) fn evaluated(ideal: &Ideal) -> impl Iterator<Item = (u32, &General)> {
        let is_cheap = |g: &General| g.has_propagator(ideal.roots) || g.tally().is_some();
        (0..).zip(&ideal.general).filter(move |(_, general)| !is_cheap(general))
    }

    /// At level 0, adds a clause and reduces. False if that puts 1 in the ideal.
    pub(super) fn add(&mut self, clause: impl IntoIterator<Item = Literal>, note: Note) -> bool {
        let open: Vec<_> =
            clause.into_iter().filter(|&literal| self.trail.value(literal) >= 0).collect();
        match open[..] {
            _ if open.iter().any(|&literal| self.trail.value(literal) > 0) => true,
            [] => false,
            [only] => {
                self.trail.push(only, Reason::Split);
                self.reduce().is_ok()
            }
            _ => {
                self.clauses.add(&open, note);
                true
            }
        }
    }

    /// Reduces until nothing changes, or 1 is found. Propagators cost most, so they come last.
    pub(super) fn reduce(&mut self) -> Result<(), Conflict> {
        loop {
            self.propagate_units()?;
            if !self.propagation.run(&mut self.trail, &mut self.ticks)? {
                return Ok(());
            }
        }
    }

    /// Unit propagation: draws the direct consequences of each new literal.
    fn propagate_units(&mut self) -> Result<(), Conflict> {
        while let Some(&literal) = self.trail.literals.get(self.trail.used) {
            self.trail.used += 1;
            self.ticks += 16;
            if literal.is_equal() {
                self.use_linear(literal)?;
            }
            self.cardinalities.count(literal, &mut self.trail, &mut self.ticks)?;
            self.clauses.reduce(!literal, &mut self.trail, &mut self.ticks)?;
        }
        Ok(())
    }

    #[inline]
    fn use_linear(&mut self, literal: Literal) -> Result<(), Conflict> {
        let (numbering, reason) = (self.numbering, Reason::Pair(!literal));
        let (variable, root) = numbering.parts(literal);
        let neighbors = self.ideal.pairs.of(variable);
        self.ticks += 2 * (neighbors.len() + self.ideal.roots) as u64;
        for &neighbor in neighbors {
            self.trail.imply(!numbering.equal(neighbor, root), reason)?;
        }
        for other in (0..self.ideal.roots as Root).filter(|&other| other != root) {
            self.trail.imply(!numbering.equal(variable, other), reason)?;
        }
        self.point[variable as usize] = root;
        for at in 0..self.general_of.get(variable as usize).map_or(0, Vec::len) {
            self.use_general(self.general_of[variable as usize][at])?;
        }
        Ok(())
    }

    /// If a general generator has one variable left, takes the gcd with that variable's element.
    /// So it vanishes by the time that variable is fixed too.
    pub(super) fn use_general(&mut self, number: u32) -> Result<(), Conflict> {
        let general = &self.ideal.general[number as usize];
        let mut open = general.variables().iter().filter(|&&x| self.point[x as usize] == NO_ROOT);
        let (Some(&last), None) = (open.next(), open.next()) else { return Ok(()) };
        for root in 0..self.ideal.roots as Root {
            let literal = self.numbering.equal(last, root);
            let root_of = |x: u32| if x == last { root } else { self.point[x as usize] };
            self.ticks += 20 * general.size() as u64;
            if self.trail.value(literal) >= 0 && !general.vanishes(root_of) {
                self.trail.imply(!literal, Reason::General(number))?;
            }
        }
        Ok(())
    }

    /// The false literals that make `reason` imply `literal`, while `visit` returns true.
    /// Says whether it always did.
    #[inline]
    pub(super) fn all_causes(
        &self,
        literal: Literal,
        reason: Reason,
        mut visit: impl FnMut(Literal) -> bool,
    ) -> bool {
        match reason {
            Reason::Split => true,
            Reason::Pair(cause) => visit(cause),
            Reason::Clause(clause) => {
                self.clauses.literals(clause)[1..].iter().all(|&cause| visit(cause))
            }
            Reason::Cardinality(number) => {
                self.cardinalities.causes(number).iter().all(|&cause| visit(!cause))
            }
            Reason::Propagator(record) => {
                self.propagation.causes(record, literal).into_iter().all(visit)
            }
            Reason::General(number) => {
                let own = self.numbering.parts(literal).0;
                let mut others =
                    self.ideal.general[number as usize].variables().iter().filter(|&&x| x != own);
                others.all(|&x| visit(!self.numbering.equal(x, self.point[x as usize])))
            }
        }
    }

    /// Takes back the levels above `level`, and shows `undone` their literals.
    pub(super) fn cut(&mut self, level: usize, mut undone: impl FnMut(Literal)) {
        self.cardinalities.cut(self.trail.start(level + 1));
        self.propagation.cut(&self.trail, level);
        self.trail.cut(level, |literal| {
            if literal.is_equal() {
                let (variable, root) = self.numbering.parts(literal);
                if self.point[variable as usize] == root {
                    self.point[variable as usize] = NO_ROOT;
                }
            }
            undone(literal);
        });
    }
}

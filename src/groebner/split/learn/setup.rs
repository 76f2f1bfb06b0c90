//! The clauses that a learner starts with.

use super::super::{Ideal, NO_ROOT, Proof, Root};
use super::activity::Activity;
use super::analyze::Analyzer;
use super::clauses::Note;
use super::reducer::Reducer;
use super::trail::{Literal, Numbering, Reason};
use super::{Learner, Phases};
use crate::{Budget, Stop};

/// Two watch lists, a score, a reason, a place in its variable's clause, and smaller things.
const BYTES_AN_ATOM: usize = 128;

impl Learner {
    /// A learner for `ideal`, which writes its steps into `proof` if there is one.
    pub(crate) fn new(ideal: &Ideal, proof: Option<Proof>, budget: &Budget) -> Result<Self, Stop> {
        let numbering = Numbering::new(ideal.roots);
        let atoms = numbering.atoms(ideal.variables());
        if atoms > (u32::MAX / 8) as usize {
            return Err(Stop::Memory);
        }
        budget.reserve(Self::bytes(ideal))?;
        let mut learner = Self {
            reducer: Reducer::new(ideal.clone(), numbering),
            analyzer: Analyzer::new(atoms),
            activity: Activity::new(atoms),
            phases: Phases::new(atoms),
            schedule: Default::default(),
            assumptions: Vec::new(),
            probed_at: 0,
            refuted: false,
            proof,
        };
        learner.add_generators(ideal, budget)?;
        for variable in ideal.pairs.variables() {
            budget.check()?;
            let score = 1.0 - 1.0 / (2 + ideal.pairs.degree(variable)) as f64;
            for root in ideal.roots_of(variable).iter() {
                let literal = numbering.equal(variable, root);
                if learner.reducer.trail.value(literal) == 0 {
                    learner.activity.introduce(literal.atom(), score - 1e-12 * f64::from(root));
                }
            }
        }
        Ok(learner)
    }

    /// About the size of a new learner.
    pub(crate) fn bytes(ideal: &Ideal) -> usize {
        Numbering::new(ideal.roots).atoms(ideal.variables()).saturating_mul(BYTES_AN_ATOM)
    }

    fn add_generators(&mut self, ideal: &Ideal, budget: &Budget) -> Result<(), Stop> {
        let (numbering, roots) = (self.reducer.numbering, 0..ideal.roots as Root);
        if let Some(group) = ideal.crowded_group() {
            self.proof.iter_mut().for_each(|proof| proof.clique(&ideal.groups[group]));
            self.refuted = true;
        }
        for (&variable, allowed) in &ideal.allowed {
            for root in roots.clone().filter(|&root| !allowed.contains(root)) {
                self.reducer.trail.push(!numbering.equal(variable, root), Reason::Split);
            }
        }
        for (number, general) in Reducer::evaluated(ideal) {
            self.refuted |= general.variables().is_empty() && !general.vanishes(|_| 0);
            self.refuted |= self.reducer.use_general(number).is_err();
        }
        let Reducer { cardinalities, trail, .. } = &mut self.reducer;
        self.refuted |= !cardinalities.add_tallies(ideal, numbering, trail, budget)?;
        self.refuted |= self.reducer.reduce().is_err();
        // Variables with a univariate generator come first: what they settle shortens the rest.
        let unrestricted = ideal.pairs.variables().filter(|x| !ideal.allowed.contains_key(x));
        for variable in ideal.allowed.keys().copied().chain(unrestricted) {
            budget.check()?;
            self.add(roots.clone().map(|root| numbering.equal(variable, root)));
        }
        for (_, members) in ideal.full_groups() {
            budget.check()?;
            if let Some(proof) = self.proof.as_mut().filter(|_| !self.refuted) {
                proof.clique(members);
            }
            for root in roots.clone() {
                self.add(members.iter().map(|&member| numbering.equal(member, root)));
            }
        }
        if let Some(proof) = self.proof.as_mut().filter(|_| !self.refuted) {
            let cliques: Vec<usize> = ideal.full_groups().map(|(number, _)| number).collect();
            ideal.propagators.derived.iter().for_each(|derived| proof.sum(derived, &cliques));
        }
        self.refuted =
            self.refuted || !self.reducer.propagation.start() || self.reducer.reduce().is_err();
        Ok(())
    }

    fn add(&mut self, clause: impl IntoIterator<Item = Literal>) {
        self.refuted = self.refuted || !self.reducer.add(clause, Note::GENERATOR);
    }

    /// Keeps only the zeros in which interchangeable roots first appear, along `order`, in
    /// increasing order. Every zero has such a renaming. Call it once, before anything else.
    pub(crate) fn break_symmetry(&mut self, order: &[u32]) {
        if self.refuted {
            return;
        }
        self.proof.iter_mut().for_each(|proof| proof.order(order));
        let numbering = self.reducer.numbering;
        let classes = self.reducer.ideal.root_classes();
        // For each root, where it may have appeared so far.
        let mut earlier = vec![Vec::new(); self.reducer.ideal.roots];
        for &variable in order {
            for pair in classes.iter().flat_map(|class| class.windows(2)) {
                let appears = numbering.equal(variable, pair[1]);
                self.add(earlier[usize::from(pair[0])].iter().copied().chain([!appears]));
            }
            for (root, earlier) in (0..).zip(&mut earlier) {
                let literal = numbering.equal(variable, root);
                earlier.extend((self.reducer.trail.value(literal) >= 0).then_some(literal));
            }
        }
    }

    /// Adds a blocking clause, which takes this one zero away.
    pub(crate) fn exclude(&mut self, point: &[Root]) {
        let numbering = self.reducer.numbering;
        self.backtrack(0);
        self.add((0..).zip(point).map(|(variable, &root)| !numbering.equal(variable, root)));
    }

    /// Chooses the roots to try first; [`NO_ROOT`] leaves a variable as it is.
    pub(crate) fn prefer(&mut self, point: &[Root]) {
        self.backtrack(0);
        for (variable, &wanted) in (0..).zip(point).filter(|&(_, &root)| root != NO_ROOT) {
            for root in 0..self.reducer.ideal.roots as Root {
                self.phases
                    .prefer(self.reducer.numbering.equal(variable, root).atom(), root == wanted);
            }
        }
    }
}

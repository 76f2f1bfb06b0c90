//! A system, with some choices made and their linear consequences drawn.

use num_traits::Zero;
use rustc_hash::{FxHashMap, FxHashSet};

use super::bounds::Bounds;
use super::combine::combine;
use super::hints::Hints;
use super::shortcut::Shortcut;
use super::{Step, Trace, boxes};
use crate::arrange::Arrange;
use crate::circles::encode::{Placement, System};
use crate::circles::plane::{
    Inequality, Poly, RING, as_rational, breaks, not_negative, not_zero, substituted, uses_only,
};
use crate::solve::distinct_factors;
use crate::{Budget, Result};

/// Apart from `values`' positions, an eliminated variable occurs nowhere in it.
#[derive(Clone)]
pub(super) struct Case {
    /// Each variable of the system in those that are left: a linear form, unless it was inlined.
    pub(super) values: Vec<Poly>,
    /// Each is a list of alternatives, monic and irreducible.
    pub(super) equations: Vec<Vec<Poly>>,
    /// Equations that determine nothing new, but shorten the core's work.
    pub(super) implied: Vec<Poly>,
    pub(super) conditions: Vec<Inequality>,
    pub(super) radii: Vec<Poly>,
    pub(super) first_auxiliary: usize,
    /// The variables of the stages so far.
    pub(super) solved: Vec<bool>,
    /// The variables whose minimal polynomial is among the equations.
    pub(super) pinned: Vec<bool>,
    /// Which alternative was taken at each choice so far, counted from 1.
    pub(super) path: Vec<usize>,
    /// What sets this case apart from its siblings, until the trace has been told.
    pub(super) assumed: Vec<Poly>,
}

impl Case {
    pub(super) fn root(system: &System, budget: &Budget) -> Result<Self> {
        let count = system.names.len();
        let equations =
            system.equations.iter().filter(|equation| !equation.factors.iter().any(Poly::is_zero));
        Ok(Self {
            values: (0..count).map(|variable| RING.variable(variable)).collect(),
            equations: equations
                .map(|e| distinct_factors(&RING, &e.factors, budget))
                .collect::<Result<_>>()?,
            implied: system.implied.clone(),
            conditions: system.conditions.iter().map(|(condition, _)| condition.clone()).collect(),
            radii: system.radii.clone(),
            first_auxiliary: system.first_auxiliary,
            solved: vec![false; count],
            pinned: vec![false; count],
            path: Vec::new(),
            assumed: Vec::new(),
        })
    }

    pub(super) fn placed(&self, number: usize, placement: &Placement) -> Self {
        let mut case = self.clone();
        let equations = placement.equations.iter().filter(|f| !f.is_zero());
        case.equations
            .extend(equations.map(|f| Vec::from_iter((!f.is_constant()).then(|| RING.monic(f)))));
        case.conditions.extend_from_slice(&placement.conditions);
        case.enter_case(number, placement.equations.clone());
        case
    }

    /// The guesses are many, so they are not factored.
    pub(super) fn guessing(&self, shortcut: &Shortcut) -> Self {
        let mut case = self.clone();
        case.conditions.extend(shortcut.fence());
        case.add_consequences(&shortcut.equations);
        case
    }

    /// Substitutes one variable that an equation gives as a polynomial in the others, and that no
    /// other equation has. The core can then see that it is bounded if they are. Says whether there
    /// was one from the `first` on.
    pub(super) fn inline(&mut self, first: usize, budget: &Budget) -> Result<bool> {
        for variable in (first..self.values.len()).rev().filter(|&v| !self.solved[v]) {
            let has_it = |f: &Poly| !uses_only(f, |other| other != variable);
            let mut own = self.equations.iter().filter(|factors| factors.iter().any(has_it));
            let (Some([f]), None) = (own.next().map(Vec::as_slice), own.next()) else { continue };
            let Some(slope) = as_rational(&RING.derivative(f, variable)) else { continue };
            let value = RING.sub(&RING.variable(variable), &RING.scale(f, &slope.recip()));
            self.substitute(&FxHashMap::from_iter([(variable, value)]), budget)?;
            return Ok(true);
        }
        Ok(false)
    }

    /// The variables that are not eliminated.
    pub(super) fn unknowns(&self) -> impl Iterator<Item = usize> {
        (0..self.values.len())
            .filter(|&variable| !uses_only(&self.values[variable], |other| other != variable))
    }

    /// Drops factors that cannot vanish, substitutes linear equations and subtracts quadratic ones,
    /// for as long as that changes anything. Says whether there may still be a solution.
    pub(super) fn simplify(
        &mut self,
        hints: &Hints,
        trace: &mut Trace,
        budget: &Budget,
    ) -> Result<bool> {
        loop {
            self.drop_factors(hints, trace, budget)?;
            if self.equations.iter().any(Vec::is_empty) || !self.drop_settled_conditions() {
                return Ok(false);
            }
            let Some(pivots) = self.take_linear(budget)? else { return Ok(false) };
            if !pivots.is_empty() {
                trace.record(|| Step::substitution(&pivots));
                self.substitute(&pivots, budget)?;
            } else if !combine(&mut self.equations, trace, budget)? {
                return Ok(true);
            }
        }
    }

    /// Whether interval arithmetic shows, with this much effort, that no solution is within reach.
    pub(super) fn is_refuted(&self, hints: &Hints, effort: usize, budget: &Budget) -> Result<bool> {
        let within_reach =
            hints.limits(&self.values, hints.reach()).map(not_negative).collect::<Vec<_>>();
        let chosen = self.equations.iter().filter(|factors| factors.len() == 1).flatten();
        let constraints = boxes::constraints(chosen, within_reach.iter().chain(&self.conditions));
        boxes::cover(&constraints, self.values.len(), effort, &mut |_| Ok(None), budget)
    }

    /// Takes out the linear equations, solved for their first variables; `None` if they clash.
    fn take_linear(&mut self, budget: &Budget) -> Result<Option<FxHashMap<usize, Poly>>> {
        let mut pivots = FxHashMap::<usize, Poly>::default();
        let is_linear = |factors: &mut Vec<Poly>| matches!(&factors[..], [f] if f.degree() == 1);
        for equation in self.equations.extract_if(.., is_linear).flatten() {
            let equation =
                RING.monic(&substituted(&equation, |variable| pivots.get(&variable), budget)?);
            let Some(&pivot) = equation.variables().first() else {
                if equation.is_zero() { continue } else { return Ok(None) }
            };
            let value = RING.sub(&RING.variable(pivot), &equation);
            for earlier in
                pivots.values_mut().filter(|f| !uses_only(f, |variable| variable != pivot))
            {
                *earlier =
                    substituted(earlier, |variable| (variable == pivot).then_some(&value), budget)?;
            }
            pivots.insert(pivot, value);
        }
        Ok(Some(pivots))
    }

    fn substitute(&mut self, pivots: &FxHashMap<usize, Poly>, budget: &Budget) -> Result<()> {
        let stays = |f: &Poly| uses_only(f, |variable| !pivots.contains_key(&variable));
        let changed = |f: &Poly| substituted(f, |variable| pivots.get(&variable), budget);
        let conditions = self.conditions.iter_mut().map(|condition| &mut condition.polynomial);
        for f in
            self.values.iter_mut().chain(&mut self.implied).chain(&mut self.radii).chain(conditions)
        {
            if !stays(f) {
                budget.check()?;
                *f = changed(f)?;
            }
        }
        for factors in std::mem::take(&mut self.equations) {
            let (mut kept, others): (Vec<_>, Vec<_>) = factors.into_iter().partition(stays);
            let others = others.iter().map(changed).collect::<Result<Vec<_>>>()?;
            if !others.iter().any(Poly::is_zero) {
                let new = distinct_factors(&RING, &others, budget)?;
                kept.retain(|f| !new.contains(f));
                self.equations.push([kept, new].concat());
            }
        }
        let linear = self.implied.extract_if(.., |f| f.degree() <= 1).filter(|f| !f.is_zero());
        self.equations.extend(
            linear.map(|f| if f.is_constant() { Vec::new() } else { vec![RING.monic(&f)] }),
        );
        Ok(())
    }

    fn drop_factors(&mut self, hints: &Hints, trace: &mut Trace, budget: &Budget) -> Result<()> {
        let strict =
            self.conditions.iter().filter(|c| !c.comparison.holds(std::cmp::Ordering::Equal));
        let mut nonzero = FxHashSet::default();
        for condition in strict {
            budget.check()?;
            nonzero.insert(RING.monic(&condition.polynomial));
        }
        let bounds = Bounds::of(&self.conditions, hints.limits(&self.values, hints.reach()));
        for factors in &mut self.equations {
            let gone: Vec<_> =
                factors.extract_if(.., |f| nonzero.contains(f) || bounds.exclude(f)).collect();
            if !gone.is_empty() {
                trace.record(|| Step::Dropped { gone, kept: factors.clone() });
            }
        }
        Ok(())
    }

    /// Says whether the conditions that have become constant all hold.
    fn drop_settled_conditions(&mut self) -> bool {
        let settled =
            self.conditions.extract_if(.., |condition| condition.polynomial.is_constant());
        settled.filter(breaks).count() == 0
    }

    /// An equation in the `included` variables that still has alternatives.
    pub(super) fn open_choice(&self, included: &[bool]) -> Option<usize> {
        let is_open = |factors: &[Poly]| {
            factors.len() > 1 && factors.iter().all(|f| uses_only(f, |v| included[v]))
        };
        let open = (0..self.equations.len()).filter(|&at| is_open(&self.equations[at]));
        open.min_by_key(|&at| self.equations[at].iter().map(Poly::degree).max())
    }

    /// One case for each alternative of an equation, the one that the hints point to first.
    pub(super) fn branch(mut self, equation: usize, hints: &Hints, trace: &mut Trace) -> Vec<Self> {
        let mut factors = self.equations.remove(equation);
        let at_the_hints =
            Bounds::of(&self.conditions, hints.limits(&self.values, Some(&Zero::zero())));
        factors.arrange_by_key(|f| (at_the_hints.gap(f), f.degree()));
        trace.record(|| Step::Split(factors.clone()));
        let choose = |(number, factor): (usize, Poly)| {
            let mut child = self.clone();
            child.enter_case(number, vec![factor.clone()]);
            child.equations.retain(|others| !others.contains(&factor));
            child.equations.push(vec![factor.clone()]);
            self.conditions.push(not_zero(factor));
            child
        };
        (1..).zip(factors).map(choose).collect()
    }

    pub(super) fn enter_case(&mut self, number: usize, assumed: Vec<Poly>) {
        self.path.push(number);
        self.assumed = assumed;
    }

    /// This case with equations that keep only some solutions of the stages so far.
    pub(super) fn pinned_by(&self, pins: Vec<Poly>) -> Self {
        let mut case = Self { pinned: self.solved.clone(), ..self.clone() };
        case.add_consequences(&pins);
        case
    }

    fn add_consequences(&mut self, more: &[Poly]) {
        for f in more.iter().filter(|f| !f.is_zero()).map(|f| RING.monic(f)) {
            if f.degree() == 1 { self.equations.push(vec![f]) } else { self.implied.push(f) }
        }
    }
}

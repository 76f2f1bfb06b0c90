//! Splitting a system where its equations factor.
//!
//! If `f g = 0`, then either `f = 0`, or `g = 0` and `f != 0`. So the branches are disjoint, and
//! together they are the whole solution set. A linear factor is substituted into the rest, which
//! shows dead ends early and often makes more equations factor.

use std::sync::Arc;

use super::branch::Branch;
use super::problem::{Poly, Problem};
use crate::algebra::syntax::Condition;
use crate::algebra::{Field, Rationals, Ring};
use crate::groebner::division::divide;
use crate::{Budget, Result};

/// Beyond this degree, substituting a long linear form would make a polynomial huge.
const DENSE_SUBSTITUTION_DEGREE: u64 = 8;
/// Beyond this degree, a lone equation in one unknown is factored only when its orbits are made.
const FACTORED_TWICE_DEGREE: u64 = 50;
/// From this Bézout bound, it pays to look for factors that are not in plain sight.
const MANY_SOLUTIONS: u64 = 64;

/// The distinct monic irreducible factors of a product of non-zero polynomials.
pub(crate) fn distinct_factors<'a>(
    ring: &Ring<Rationals>,
    product: impl IntoIterator<Item = &'a Poly>,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let mut found = indexmap::IndexSet::new();
    for f in product {
        match f.degree() {
            0 => {}
            1 => found.extend([ring.monic(f)]),
            _ => found.extend(ring.factor(f, budget)?.iter().map(|(g, _)| ring.monic(g))),
        }
    }
    Ok(found.into_iter().collect())
}

/// The equations of a problem, not split but freed of repeated factors, with its divisors inverted.
pub(super) fn as_branch(problem: &Problem, budget: &Budget) -> Result<Branch> {
    let ring = problem.ring.clone();
    let mut generators = Vec::new();
    for product in problem.equations.iter().filter(|product| !product.iter().any(Poly::is_zero)) {
        let factors = distinct_factors(&ring, product, budget)?;
        generators.push(factors.iter().try_fold(ring.one(), |all, f| ring.mul(&all, f, budget))?);
    }
    let (inverted, ledger) = (problem.nonzero.clone(), problem.ledger.clone());
    Ok(Branch { ring, generators, inverted, excluded: Vec::new(), ledger })
}

/// A system in which a factor has been chosen from some of the equations.
#[derive(Clone)]
struct PartialChoice {
    /// Its generators are the linear equations that have been substituted.
    branch: Branch,
    /// Each is a list of irreducible alternatives.
    equations: Vec<Vec<Poly>>,
    conditions: Vec<Condition<Rationals>>,
    /// Whether linear equations are substituted even if no equation factors.
    always_substitutes: bool,
}

/// A depth-first walk over the choices of factors.
pub(super) struct Branches {
    /// A node, and which of its first equation's factors to follow next.
    pending: Vec<(Arc<PartialChoice>, usize)>,
    root: Option<PartialChoice>,
}

impl Branches {
    /// A choice that plainly breaks one of `conditions` is not followed.
    pub(super) fn new(
        problem: &Problem,
        conditions: &[Condition<Rationals>],
        budget: &Budget,
    ) -> Result<Self> {
        let ring = problem.ring.clone();
        if problem.nonzero.iter().any(Poly::is_zero) {
            return Ok(Self { pending: Vec::new(), root: None });
        }
        let inverted = distinct_factors(&ring, &problem.nonzero, budget)?;
        let equations =
            problem.equations.iter().filter(|product| !product.iter().any(Poly::is_zero));
        let is_alone = ring.variables().len() == 1 && problem.equations.len() == 1;
        let equations = equations.map(|product| match &product[..] {
            [f] if is_alone && f.degree() > FACTORED_TWICE_DEGREE => Ok(vec![f.clone()]),
            _ => distinct_factors(&ring, product, budget),
        });
        let equations = equations.collect::<Result<_>>()?;
        let (generators, excluded, ledger) = (Vec::new(), Vec::new(), problem.ledger.clone());
        let branch = Branch { ring, generators, inverted, excluded, ledger };
        let root = PartialChoice {
            branch,
            equations,
            conditions: conditions.to_vec(),
            always_substitutes: false,
        };
        Ok(Self { pending: Vec::new(), root: Some(root) })
    }

    /// Makes the linear generators of every branch independent, and reduces the others by them.
    pub(super) fn substituting(mut self) -> Self {
        self.root.iter_mut().for_each(|root| root.always_substitutes = true);
        self
    }

    pub(super) fn next(&mut self, budget: &Budget) -> Result<Option<Branch>> {
        while let Some(mut node) = self.root.take().or_else(|| self.next_choice()) {
            budget.check()?;
            if !node.simplify(budget)? {
                continue;
            }
            let open = node.equations.iter().enumerate().filter(|(_, factors)| factors.len() > 1);
            let Some((narrowest, _)) = open.min_by_key(|(_, factors)| factors.len()) else {
                node.branch.generators.extend(node.equations.into_iter().flatten());
                return Ok(Some(node.branch));
            };
            node.equations.swap(0, narrowest);
            self.pending.push((node.into(), 0));
        }
        Ok(None)
    }

    fn next_choice(&mut self) -> Option<PartialChoice> {
        let (parent, choice) = self.pending.pop()?;
        let mut node = PartialChoice::clone(&parent);
        let factors = &parent.equations[0];
        node.branch.excluded.extend_from_slice(&factors[..choice]);
        node.equations[0] = vec![factors[choice].clone()];
        if choice + 1 < factors.len() {
            self.pending.push((parent, choice + 1));
        }
        Some(node)
    }
}

impl PartialChoice {
    /// Draws the cheap consequences, and says whether there may still be a solution.
    fn simplify(&mut self, budget: &Budget) -> Result<bool> {
        loop {
            self.drop_settled_factors();
            let Branch { inverted, excluded, .. } = &self.branch;
            if self.equations.iter().any(Vec::is_empty)
                || inverted.iter().chain(excluded).any(Poly::is_zero)
                || self.conditions.iter().any(is_plainly_broken)
            {
                return Ok(false);
            }
            let is_linear = |factors: &Vec<Poly>| matches!(&factors[..], [f] if f.degree() == 1);
            let untouched = !self.always_substitutes
                && self.branch.generators.is_empty()
                && excluded.is_empty();
            let are_chosen = self.equations.iter().all(|factors| factors.len() == 1);
            let linear = self.equations.iter().position(is_linear);
            if let Some(place) = linear.filter(|_| !(untouched && are_chosen)) {
                let linear = self.equations.swap_remove(place).remove(0);
                self.substitute(linear, budget)?;
            } else if !(are_chosen && self.split_over_a_root(budget)?) {
                break;
            }
        }
        self.branch.inverted.retain(|g| !g.is_constant());
        self.branch.excluded.retain(|g| !g.is_constant());
        Ok(true)
    }

    /// Where `x^2 = 2`, the equation `y^2 = 8` is `y^2 = 4 x^2`, which factors. Looks for one short
    /// equation that does so when an equation in one variable cancels its constant.
    fn split_over_a_root(&mut self, budget: &Budget) -> Result<bool> {
        let ring = &self.branch.ring;
        let bezout = self.equations.iter().map(|f| f[0].degree()).fold(1, u64::saturating_mul);
        // With more equations than unknowns the bound says little, and splits only multiply the work.
        let unknowns = ring.variables().len().saturating_sub(self.branch.generators.len());
        if bezout < MANY_SOLUTIONS || self.equations.len() > unknowns {
            return Ok(false);
        }
        let short = self.equations.iter().enumerate().filter_map(|(place, factors)| {
            let (f, last) = (&factors[0], factors[0].terms().last()?);
            let is_short = f.terms().len() <= 3 && (2..=4).contains(&f.degree());
            (is_short && last.monomial.degree() == 0).then_some((place, f, &last.coefficient))
        });
        let short: Vec<_> = short.collect();
        for &(_, root, constant) in short.iter().filter(|(_, f, _)| f.variables().len() == 1) {
            for &(place, f, own) in short.iter().filter(|(_, f, _)| f.degree() == root.degree()) {
                budget.check()?;
                let rest = ring.sub(f, &ring.mul(root, &ring.constant(own / constant), budget)?);
                if rest.variables().len() == 2
                    && let factors @ [_, _, ..] = &distinct_factors(ring, [&rest], budget)?[..]
                {
                    self.equations[place] = factors.to_vec();
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Drops factors that cannot vanish, and choices that another equation has already made.
    fn drop_settled_factors(&mut self) {
        let Branch { inverted, excluded, .. } = &self.branch;
        for factors in &mut self.equations {
            factors.retain(|f| !inverted.contains(f) && !excluded.contains(f));
        }
        let (mut chosen, mut open): (Vec<_>, Vec<_>) =
            std::mem::take(&mut self.equations).into_iter().partition(|factors| factors.len() == 1);
        open.retain(|factors| !chosen.iter().any(|single| factors.contains(&single[0])));
        chosen.append(&mut open);
        self.equations = chosen;
    }

    fn substitute(&mut self, linear: Poly, budget: &Budget) -> Result<()> {
        let ring = &self.branch.ring;
        let divisor = [linear];
        let variable = divisor[0].variables()[0];
        let is_short = divisor[0].terms().len() <= 2;
        let changes = |f: &Poly| {
            f.terms().iter().any(|term| term.monomial.exponent(variable) > 0)
                && (f.degree() <= DENSE_SUBSTITUTION_DEGREE || is_short && f.degree() <= 64)
        };
        let reduced = |f: &Poly| divide(ring, f, &divisor, budget).map(|done| done.remainder);
        for factors in std::mem::take(&mut self.equations) {
            let (changed, mut kept): (Vec<_>, Vec<_>) = factors.into_iter().partition(changes);
            let changed: Vec<Poly> = changed.iter().map(reduced).collect::<Result<_>>()?;
            if !changed.iter().any(Poly::is_zero) {
                let new = distinct_factors(ring, &changed, budget)?;
                kept.retain(|f| !new.contains(f));
                self.equations.push([kept, new].concat());
            }
        }
        for g in self.branch.inverted.iter_mut().chain(&mut self.branch.excluded) {
            if changes(g) {
                *g = ring.monic(&reduced(g)?);
            }
        }
        for Condition { polynomial, .. } in &mut self.conditions {
            if changes(polynomial) {
                *polynomial = reduced(polynomial)?;
            }
        }
        self.branch.generators.extend(divisor);
        Ok(())
    }
}

fn is_plainly_broken(Condition { polynomial, comparison }: &Condition<Rationals>) -> bool {
    let zero = Rationals.zero();
    let value = polynomial.leading_term().map_or(&zero, |term| &term.coefficient);
    polynomial.is_constant() && !comparison.holds(value.cmp(&zero))
}

//! Elimination on the one component that passes through a sample: Wu's method, with factoring.
//!
//! Invariant: every polynomial kept is irreducible and vanishes on the component. A pivot's leading
//! coefficient does not vanish there, so replacing a polynomial by its pseudo-remainder, or by the
//! factor of that which vanishes, changes nothing near the sample. Choosing factors at each step is
//! what keeps the degrees down: an elimination ideal of the whole system would carry every other
//! figure, and every degenerate one, to the end.
//!
//! Unknowns are taken in the order of construction. One with a linear equation is substituted; the
//! others form a tower, which is eliminated last, from the top.

use indexmap::IndexSet;

use crate::algebra::Monomial;
use crate::algebra::factor::Sparse;
use crate::algebra::real::Interval;
use crate::arrange::Arrange;
use crate::circles::plane::{Poly, RING, uses_only};
use crate::circles::search::{Located, block};
use crate::{Budget, Result};

/// What is not zero at the sample shows it within this many bits, but for a negligible chance.
const BITS: usize = 768;
const MOST_TERMS: usize = 20_000;

pub(super) struct Elimination<'a> {
    coordinates: Vec<Interval>,
    parameters: Vec<usize>,
    equations: Vec<Poly>,
    /// Each has one more unknown than those before it, and is not linear in that one.
    tower: Vec<(usize, Poly)>,
    /// Factors that are not zero at the sample. They come back in remainders, often to high powers,
    /// and dividing by them is much cheaper than finding them.
    idle: IndexSet<Poly>,
    /// The derivatives that turned out to vanish, as they do at an extremum.
    pub(super) slopes: Vec<Poly>,
    budget: &'a Budget,
}

impl<'a> Elimination<'a> {
    pub(super) fn new(
        sample: &Located,
        count: usize,
        parameters: Vec<usize>,
        budget: &'a Budget,
    ) -> Result<Self> {
        let coordinates = (0..count)
            .map(|v| Ok(sample.enclose(&RING.variable(v), BITS, budget)?.with_precision(BITS)));
        let coordinates = coordinates.collect::<Result<_>>()?;
        let (equations, tower, idle, slopes) = Default::default();
        Ok(Self { coordinates, parameters, equations, tower, idle, slopes, budget })
    }

    /// The polynomial in the last variable and the parameters that follows from those `candidates`
    /// that vanish. `None` if they leave it free, or if the work grows too large.
    pub(super) fn of_the_last<'p>(
        &mut self,
        candidates: impl Iterator<Item = &'p Poly>,
    ) -> Result<Option<Poly>> {
        let t = self.coordinates.len() - 1;
        for f in candidates {
            if self.vanishes(f) {
                self.keep(f.clone())?;
            }
        }
        loop {
            let is_answer = |f: &&Poly| {
                degree_in(f, t) > 0 && uses_only(f, |v| v == t || self.parameters.contains(&v))
            };
            if let Some(f) = self.equations.iter().find(is_answer) {
                return Ok(Some(f.clone()));
            }
            let is_too_large = self.equations.iter().any(|f| f.terms().len() > MOST_TERMS);
            if is_too_large || self.equations.iter().all(|f| degree_in(f, t) == 0) {
                return Ok(None);
            }
            if !self.step(t)? {
                return Ok(None);
            }
        }
    }

    fn unknowns(&self, f: &Poly) -> Vec<usize> {
        let is_settled =
            |v: &usize| self.parameters.contains(v) || self.tower.iter().any(|(top, _)| top == v);
        f.variables().into_iter().filter(|v| !is_settled(v)).collect()
    }

    /// Says whether anything was left to do.
    fn step(&mut self, t: usize) -> Result<bool> {
        let unknowns: Vec<Vec<usize>> = self.equations.iter().map(|f| self.unknowns(f)).collect();
        let Some(block) =
            block::smallest(unknowns.clone(), self.coordinates.len(), Some(t), self.budget)?
        else {
            // Too few equations: the sample is a double root or an extremum.
            let all: Vec<usize> = unknowns.concat().into_iter().filter(|&v| v != t).collect();
            return self.cheapest(&all, &all).map_or(Ok(false), |v| self.eliminate(v));
        };
        if block == [t] {
            self.equations.retain(|f| {
                uses_only(f, |v| !unknowns.iter().flatten().any(|&u| u == v && u != t))
            });
            let Some((top, f)) = self.tower.pop() else { return Ok(false) };
            self.equations.push(f);
            return self.eliminate(top);
        }
        let others: Vec<usize> = block.iter().copied().filter(|&v| v != t).collect();
        let Some(variable) = self.cheapest(&others, &block) else { return Ok(false) };
        let Some(pivot) = self.single_out(variable, Some(&block))? else { return Ok(true) };
        if degree_in(&pivot, variable) == 1 && (block.len() == 1 || pivot.degree() == 1) {
            self.reduce_all(&pivot, variable, None)?;
        } else if block.len() == 1 {
            self.tower.push((variable, pivot.clone()));
            self.reduce_all(&pivot, variable, None)?;
        } else {
            self.equations.push(pivot);
        }
        Ok(true)
    }

    /// Of these variables, the one with the simplest equation in the `block`.
    fn cheapest(&self, variables: &[usize], block: &[usize]) -> Option<usize> {
        let own: Vec<&Poly> =
            self.equations.iter().filter(|f| self.is_within(f, Some(block))).collect();
        variables.iter().copied().min_by_key(|&v| {
            let degrees =
                own.iter().map(|f| (degree_in(f, v), f.degree())).filter(|&(degree, _)| degree > 0);
            (
                degrees.clone().min().unwrap_or((u32::MAX, 0)),
                degrees.map(|(degree, _)| degree).sum::<u32>(),
            )
        })
    }

    fn is_within(&self, f: &Poly, block: Option<&[usize]>) -> bool {
        block.is_none_or(|block| self.unknowns(f).iter().all(|v| block.contains(v)))
    }

    /// Projects `variable` away.
    fn eliminate(&mut self, variable: usize) -> Result<bool> {
        self.single_out(variable, None).map(|_| true)
    }

    /// Euclid's algorithm on the block's equations that have `variable`. The last one left is taken
    /// out and given, and has a simple root at the sample.
    fn single_out(&mut self, variable: usize, block: Option<&[usize]>) -> Result<Option<Poly>> {
        loop {
            let own = |at: &usize| {
                degree_in(&self.equations[*at], variable) > 0
                    && self.is_within(&self.equations[*at], block)
            };
            let mut own: Vec<usize> = (0..self.equations.len()).filter(own).collect();
            own.arrange_by_key(|&at| {
                (degree_in(&self.equations[at], variable), self.equations[at].terms().len())
            });
            let Some(&first) = own.first() else { return Ok(None) };
            let pivot = self.equations.remove(first);
            let (lead, rest) = split(&pivot, variable, degree_in(&pivot, variable));
            let slope = RING.derivative(&pivot, variable);
            if self.vanishes(&lead) {
                [lead, rest].into_iter().try_for_each(|part| self.keep(part))?;
            } else if own.len() > 1 {
                self.reduce_all(&pivot, variable, block)?;
                self.equations.push(pivot);
            } else if self.vanishes(&slope) {
                self.equations.push(pivot);
                self.slopes.push(slope.clone());
                self.keep(slope)?;
            } else {
                return Ok(Some(pivot));
            }
            if self.equations.iter().any(|f| f.terms().len() > MOST_TERMS) {
                return Ok(None);
            }
        }
    }

    fn reduce_all(&mut self, pivot: &Poly, variable: usize, block: Option<&[usize]>) -> Result<()> {
        // This only adds to the idle factors.
        self.keep_factors(&split(pivot, variable, degree_in(pivot, variable)).0)?;
        let is_changed = |f: &Poly| {
            degree_in(f, variable) >= degree_in(pivot, variable) && self.is_within(f, block)
        };
        let (changed, kept) = self.equations.iter().cloned().partition(is_changed);
        self.equations = kept;
        changed
            .into_iter()
            .try_for_each(|f: Poly| self.keep(pseudo_remainder(f, pivot, variable, self.budget)?))
    }

    /// Adds the factors of `f` that vanish, after reducing it by the tower.
    fn keep(&mut self, mut f: Poly) -> Result<()> {
        for (variable, pivot) in self.tower.iter().rev() {
            f = pseudo_remainder(f, pivot, *variable, self.budget)?;
        }
        if f.terms().len() > MOST_TERMS {
            self.equations.push(f);
        } else if !f.is_zero() {
            self.keep_factors(&f)?;
        }
        Ok(())
    }

    fn keep_factors(&mut self, f: &Poly) -> Result<()> {
        let variables = f.variables();
        let mut rest = Sparse::from_rational(f, &variables);
        for idle in self.idle.iter().filter(|idle| uses_only(idle, |v| variables.contains(&v))) {
            rest.remove(&Sparse::from_rational(idle, &variables), self.budget)?;
        }
        for (factor, _) in RING.factor(&rest.to_rational(&RING, &variables), self.budget)? {
            if !self.vanishes(&factor) {
                self.idle.insert(factor);
            } else if !self
                .equations
                .iter()
                .any(|known| *known == factor || *known == RING.neg(&factor))
            {
                self.equations.push(factor);
            }
        }
        Ok(())
    }

    fn vanishes(&self, f: &Poly) -> bool {
        let terms = f.terms().iter().map(|term| {
            let factors =
                term.monomial.powers().flat_map(|(v, n)| std::iter::repeat_n(v, n as usize));
            factors.fold(Interval::rational(&term.coefficient, BITS), |product, v| {
                &product * &self.coordinates[v]
            })
        });
        terms.reduce(|sum, term| &sum + &term).is_none_or(|sum| sum.contains_zero())
    }
}

pub(super) fn degree_in(f: &Poly, variable: usize) -> u32 {
    f.terms().iter().map(|term| term.monomial.exponent(variable)).max().unwrap_or(0)
}

/// The coefficient of this power of `variable`, and the other terms.
pub(super) fn split(f: &Poly, variable: usize, exponent: u32) -> (Poly, Poly) {
    let power = Monomial::power(variable, exponent);
    let (with, without): (Vec<_>, Vec<_>) =
        f.terms().iter().partition(|term| term.monomial.exponent(variable) == exponent);
    let lowered = with
        .into_iter()
        .filter_map(|term| Some((term.coefficient.clone(), term.monomial.over(&power)?)));
    (
        RING.polynomial(lowered),
        RING.polynomial(
            without.into_iter().map(|term| (term.coefficient.clone(), term.monomial.clone())),
        ),
    )
}

/// A multiple of `f` by the pivot's leading coefficient, less a multiple of the pivot, that has a
/// lower degree than the pivot in `variable`. It is left unfinished if it grows too large.
fn pseudo_remainder(mut f: Poly, pivot: &Poly, variable: usize, budget: &Budget) -> Result<Poly> {
    let degree = degree_in(pivot, variable);
    let (lead, tail) = split(pivot, variable, degree);
    while let Some(excess) =
        degree_in(&f, variable).checked_sub(degree).filter(|_| f.terms().len() <= MOST_TERMS)
    {
        let (top, rest) = split(&f, variable, degree + excess);
        let shifted =
            RING.mul(&top, &RING.pow(&RING.variable(variable), excess, budget)?, budget)?;
        f = RING.sub(&RING.mul(&rest, &lead, budget)?, &RING.mul(&shifted, &tail, budget)?);
    }
    Ok(f)
}

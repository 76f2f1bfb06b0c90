//! Sparse polynomials over Z in a fixed number of variables.

use std::collections::BTreeMap;
use std::ops::{Add, Neg};

use crate::algebra::integer::IBig;
use crate::algebra::integer::ops::DivRem;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::algebra::integer::{clear_denominators, to_bigint};
use crate::algebra::univariate::big::{bits, gcd};
use crate::algebra::{Monomial, Polynomial, Rationals, Ring};
use crate::{Budget, Result};

/// One exponent for each variable.
pub(super) type Exponents = SmallVec<[u32; 4]>;

/// A polynomial over Z. Callers keep its degrees far from overflow.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub(crate) struct Sparse {
    /// In lex order, with no zero coefficient.
    pub(super) terms: BTreeMap<Exponents, IBig>,
}

impl FromIterator<(Exponents, IBig)> for Sparse {
    fn from_iter<I: IntoIterator<Item = (Exponents, IBig)>>(terms: I) -> Self {
        let mut sum = Self::default();
        terms.into_iter().for_each(|(exponents, value)| sum.add_term(exponents, value));
        sum
    }
}

impl Sparse {
    /// `f` times its least common denominator. `variables` is sorted, and has all that occur.
    pub(crate) fn from_rational(f: &Polynomial<Rationals>, variables: &[usize]) -> Self {
        let (numerators, _) = clear_denominators(f.terms().iter().map(|term| &term.coefficient));
        let exponents =
            |monomial: &Monomial| variables.iter().map(|&v| monomial.exponent(v)).collect();
        f.terms().iter().map(|term| exponents(&term.monomial)).zip(numerators).collect()
    }

    /// The same polynomial in these variables of `ring`, which are sorted.
    pub(crate) fn to_rational(
        &self,
        ring: &Ring<Rationals>,
        variables: &[usize],
    ) -> Polynomial<Rationals> {
        ring.polynomial(self.terms.iter().map(|(exponents, value)| {
            let powers = variables.iter().copied().zip(exponents.iter().copied());
            (to_bigint(value).into(), Monomial::from_sorted(powers))
        }))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The degree in each variable.
    pub(super) fn degrees(&self) -> Exponents {
        self.fold_exponents(u32::max)
    }

    /// The exponents of the largest monomial that divides every term.
    pub(super) fn lowest_exponents(&self) -> Exponents {
        self.fold_exponents(u32::min)
    }

    fn fold_exponents(&self, choose: fn(u32, u32) -> u32) -> Exponents {
        let both =
            |a: Exponents, b: Exponents| a.iter().zip(b).map(|(&a, b)| choose(a, b)).collect();
        self.terms.keys().cloned().reduce(both).unwrap_or_default()
    }

    /// The bit length of the largest coefficient.
    pub(super) fn height(&self) -> usize {
        self.terms.values().map(bits).max().unwrap_or(0)
    }

    /// The coefficient of each power of `variable` that occurs.
    pub(super) fn coefficients(&self, variable: usize) -> BTreeMap<u32, Self> {
        let mut coefficients = BTreeMap::<u32, Self>::new();
        for (exponents, value) in &self.terms {
            let mut rest = exponents.clone();
            let power = std::mem::take(&mut rest[variable]);
            coefficients.entry(power).or_default().terms.insert(rest, value.clone());
        }
        coefficients
    }

    /// The polynomial without its common integer and monomial factors, with a positive lead.
    pub(crate) fn stripped(&self) -> Self {
        let lowest = self.lowest_exponents();
        let content = self.terms.values().fold(IBig::ZERO, |content, value| gcd(&content, value));
        let content = content * self.terms.values().next_back().map_or(IBig::ONE, IBig::signum);
        let lowered =
            |exponents: &Exponents| exponents.iter().zip(&lowest).map(|(a, b)| a - b).collect();
        Self { terms: self.terms.iter().map(|(e, value)| (lowered(e), value / &content)).collect() }
    }

    pub(crate) fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let mut sums = FxHashMap::<Exponents, IBig>::default();
        for (left, a) in &self.terms {
            budget.check()?;
            for (right, b) in &other.terms {
                *sums.entry(sum(left, right)).or_default() += a * b;
            }
        }
        Ok(Self { terms: sums.into_iter().filter(|(_, value)| !value.is_zero()).collect() })
    }

    /// Divides by the highest power of a non-constant `divisor` that goes in, and gives that power.
    pub(crate) fn remove(&mut self, divisor: &Self, budget: &Budget) -> Result<u32> {
        let mut power = 0;
        while let Some(quotient) = self.div_exact(divisor, budget)?.filter(|q| !q.is_zero()) {
            (*self, power) = (quotient, power + 1);
        }
        Ok(power)
    }

    fn div_exact(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>> {
        let Some((lead, lead_value)) = divisor.terms.last_key_value() else { return Ok(None) };
        // No term of the quotient passes these degrees, which ends a hopeless division early.
        let Some(room) = difference(&self.degrees(), &divisor.degrees()) else { return Ok(None) };
        let (mut rest, mut quotient) = (self.clone(), Self::default());
        while let Some((top, value)) = rest.terms.pop_last() {
            budget.check()?;
            let shift = difference(&top, lead).filter(|shift| difference(&room, shift).is_some());
            let (digit, left) = value.div_rem(lead_value);
            let (Some(shift), true) = (shift, left.is_zero()) else { return Ok(None) };
            for (exponents, value) in divisor.terms.iter().rev().skip(1) {
                rest.add_term(sum(exponents, &shift), -(value * &digit));
            }
            quotient.terms.insert(shift, digit);
        }
        Ok(Some(quotient))
    }

    fn add_term(&mut self, exponents: Exponents, value: IBig) {
        use std::collections::btree_map::Entry;
        match self.terms.entry(exponents) {
            Entry::Vacant(_) if value.is_zero() => {}
            Entry::Vacant(entry) => _ = entry.insert(value),
            Entry::Occupied(mut entry) => {
                *entry.get_mut() += value;
                if entry.get().is_zero() {
                    entry.remove();
                }
            }
        }
    }
}

impl Add for Sparse {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        other.terms.into_iter().for_each(|(exponents, value)| self.add_term(exponents, value));
        self
    }
}

impl Neg for Sparse {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.terms.values_mut().for_each(|value| *value = -std::mem::take(value));
        self
    }
}

fn sum(a: &Exponents, b: &Exponents) -> Exponents {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

fn difference(a: &Exponents, b: &Exponents) -> Option<Exponents> {
    a.iter().zip(b).map(|(a, &b)| a.checked_sub(b)).collect()
}

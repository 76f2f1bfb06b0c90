//! The dimension of the quotient as a polynomial in k, for an ideal of pair polynomials alone.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::super::Adjacency;
use super::{TURNS, Weight, buckets, merged, simplicial, sweep};
use crate::{Budget, InputError, Result};

/// Coefficients, the constant first.
#[derive(Clone, Default)]
struct InK(Vec<BigInt>);

impl InK {
    /// Adds `other` times `factor` times k to the power `shift`.
    fn add_term(&mut self, other: &Self, factor: &BigInt, shift: usize) {
        self.0.resize(self.0.len().max(other.0.len() + shift), BigInt::ZERO);
        self.0[shift..].iter_mut().zip(&other.0).for_each(|(sum, term)| *sum += term * factor);
    }
}

impl Weight for InK {
    type Size = ();

    fn of(number: BigUint) -> Self {
        Self(vec![number.into()])
    }

    fn is_zero(&self) -> bool {
        self.0.iter().all(Zero::is_zero)
    }

    fn bytes(&self) -> usize {
        self.0.iter().map(|coefficient| coefficient.bits() as usize / 8).sum()
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        (0..).zip(&other.0).for_each(|(shift, factor)| product.add_term(self, factor, shift));
        product
    }

    fn add_times(&mut self, other: &Self, factor: usize) {
        self.add_term(other, &factor.into(), 0);
    }

    fn add_unused(&mut self, other: &Self, (): (), used: usize) {
        self.add_term(other, &1.into(), 1);
        self.add_term(other, &-BigInt::from(used), 0);
    }

    fn has_unused((): (), _: usize) -> bool {
        true
    }
}

/// The number of zeros as a polynomial in the number of roots, the constant first.
pub(crate) fn count_polynomial(pairs: &Adjacency, budget: &Budget) -> Result<Vec<BigInt>> {
    let mut present = vec![true; pairs.len()];
    let eliminated = simplicial::eliminate(pairs, &mut present, |_, _| true, budget)?;
    let mut product = InK::one();
    for component in pairs.components(present) {
        let factor = of_block(&pairs.restricted(&component), budget)?;
        let so_far = std::mem::take(&mut product);
        for (shift, coefficient) in factor.0.iter().enumerate() {
            budget.check()?;
            product.add_term(&so_far, coefficient, shift);
        }
    }
    for (_, neighbors) in eliminated {
        budget.reserve(product.bytes())?;
        let so_far = std::mem::take(&mut product);
        product.add_unused(&so_far, (), neighbors);
    }
    Ok(product.0)
}

fn of_block(pairs: &Adjacency, budget: &Budget) -> Result<InK> {
    for most_states in TURNS.iter().map(|turn| turn.0).chain([usize::MAX]) {
        if let Some(sum) = merged(pairs, &[()], |_, _| true, most_states, budget)? {
            return Ok(sum);
        }
    }
    let (path, tree) = (sweep::Column::BITS, buckets::WIDEST);
    let cause = format!(
        "no order of the variables was found within the limit of width: {path} along a path, or {tree} along a tree"
    );
    Err(InputError::new(cause).with_fix("count for one value of k instead").into())
}

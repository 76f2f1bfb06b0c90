//! Putting integers for all variables but one, and reading a polynomial back from its image.

use crate::algebra::integer::IBig;

use super::sparse::{Exponents, Sparse};
use crate::algebra::univariate::IntPoly;
use crate::algebra::univariate::big::balanced;
use crate::{Budget, Result};

/// A value for each variable other than the main one.
pub(super) struct Evaluation {
    main: usize,
    /// The main variable's is 1.
    values: Vec<IBig>,
}

impl Evaluation {
    /// Small random values: enough to show that a polynomial is irreducible.
    pub(super) fn small(main: usize, variables: usize, random: &mut fastrand::Rng) -> Self {
        let value = |variable| if variable == main { 1 } else { random.u32(3..300) };
        Self { main, values: (0..variables).map(value).map(IBig::from).collect() }
    }

    /// Values that grow so fast that a polynomial within these `degrees`, with coefficients of
    /// fewer than `bits` bits, stands in the digits of its image.
    pub(super) fn spread(
        main: usize,
        degrees: &[u32],
        mut bits: usize,
        random: &mut fastrand::Rng,
    ) -> Self {
        let mut values = vec![IBig::ONE; degrees.len()];
        for variable in (0..degrees.len()).filter(|&v| v != main && degrees[v] > 0) {
            values[variable] = (IBig::from(4) << bits) + random.u16(..);
            bits = (bits + 3) * (degrees[variable] as usize + 1);
        }
        Self { main, values }
    }

    pub(super) fn image(&self, f: &Sparse, budget: &Budget) -> Result<IntPoly> {
        let degrees = f.degrees();
        let powers = |(value, degree): (&IBig, &u32)| {
            let powers = std::iter::successors(Some(IBig::ONE), |power| Some(power * value));
            budget.check().map(|()| powers.take(*degree as usize + 1).collect::<Vec<_>>())
        };
        let powers = self.values.iter().zip(&degrees).map(powers).collect::<Result<Vec<_>, _>>()?;
        let mut coefficients = vec![IBig::ZERO; degrees[self.main] as usize + 1];
        for (exponents, value) in &f.terms {
            budget.check()?;
            let factors = powers.iter().zip(exponents).map(|(powers, &e)| &powers[e as usize]);
            coefficients[exponents[self.main] as usize] +=
                factors.fold(value.clone(), |a, b| a * b);
        }
        Ok(IntPoly::new(coefficients))
    }

    /// The polynomial with the smallest coefficients that has this image.
    pub(super) fn preimage(&self, image: &IntPoly, budget: &Budget) -> Result<Sparse> {
        let placed = |(power, value): (u32, &IBig)| {
            let mut exponents = Exponents::from_elem(0, self.values.len());
            exponents[self.main] = power;
            (exponents, value.clone())
        };
        let mut terms: Vec<_> = (0..).zip(image.coefficients()).map(placed).collect();
        for (variable, base) in self.values.iter().enumerate().rev().filter(|(_, v)| !v.is_one()) {
            for (mut exponents, mut value) in std::mem::take(&mut terms) {
                while !value.is_zero() {
                    budget.check()?;
                    let digit = balanced(&value, base);
                    value = (value - &digit) / base;
                    terms.push((exponents.clone(), digit));
                    exponents[variable] += 1;
                }
            }
        }
        Ok(terms.into_iter().collect())
    }
}

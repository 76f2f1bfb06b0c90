//! The quotient ring modulo a prime as polynomials in one element `t`, from Krylov sequences.
//!
//! For a random linear map `l` to the field, the sequence `l(t^k)` obeys the minimal polynomial of
//! `t` (Wiedemann). The series of `l(x t^k)` has the same denominator, and the ratio of the two
//! numerators is `x` at each of its roots (Bostan, Salvy and Schost). Most products of a variable
//! and a standard monomial are standard, so a step of the sequences is mostly copying.

use std::ops::Range;

use super::quotient::{Column, Tables};
use crate::algebra::univariate::{Modulus, trimmed};
use crate::{Budget, Result};

/// What the sequences of one random map say.
pub(crate) struct Sequences {
    /// Monic. It divides the minimal polynomial of `t`, and nearly always equals it.
    pub(crate) minimal: Vec<u32>,
    /// The numerator of the series of 1.
    pub(crate) of_one: Vec<u32>,
    /// The numerator for each variable that was asked for.
    pub(crate) of_variables: Vec<Vec<u32>>,
}

/// Elements of the quotient ring, sorted by how a linear map is best applied to them.
#[derive(Default)]
struct Elements {
    /// For each element, the standard monomial that it is, or 0 if it is listed below.
    copies: Vec<u32>,
    sparse: Vec<(usize, Vec<(u32, u32)>)>,
    dense: Vec<(usize, Vec<u32>)>,
}

impl Elements {
    fn push(&mut self, element: Column) {
        let position = self.copies.len();
        self.copies.push(0);
        match element {
            Column::Dense(entries) => {
                self.dense.push((position, trimmed(entries.into_flattened())))
            }
            Column::Sparse(entries) => match entries[..] {
                [(place, 1)] => self.copies[position] = place,
                _ => self.sparse.push((position, entries)),
            },
        }
    }

    /// Fills `images` with the value at each element of the map with these values at the monomials.
    fn apply(&self, map: &[u32], modulus: Modulus, images: &mut Vec<u32>) {
        images.clear();
        images.extend(self.copies.iter().map(|&place| map[place as usize]));
        let p = u64::from(modulus.prime());
        // Sums stay below 2^63: a product is below 2^62, and this multiple of `p` is not.
        let excess = (1 << 63) / p * p;
        for (position, entries) in &self.sparse {
            let sum = entries.iter().fold(0, |sum: u64, &(place, value)| {
                let sum = sum + u64::from(value) * u64::from(map[place as usize]);
                sum.min(sum.wrapping_sub(excess))
            });
            images[*position] = (sum % p) as u32;
        }
        for (position, entries) in &self.dense {
            images[*position] = modulus.dot(entries, map);
        }
    }
}

impl Tables<'_> {
    /// The sequences of `t`, a linear form given as variables with coefficients, for the map that
    /// `seed` picks. The quotient ring must not be zero.
    pub(crate) fn sequences(
        &mut self,
        t: &[(usize, u32)],
        variables: Range<usize>,
        seed: u64,
        budget: &Budget,
    ) -> Result<Sequences> {
        let (modulus, size) = (Modulus::from(self.field()), self.dimension());
        let (mut products, mut wanted) = (Elements::default(), Elements::default());
        for place in 0..size {
            products.push(self.times_monomial(t, place, budget)?);
        }
        for variable in variables {
            wanted.push(self.times_monomial(&[(variable, 1)], 0, budget)?);
        }
        let mut random = fastrand::Rng::with_seed(seed);
        // The values of `g -> l(g t^k)` at the standard monomials.
        let mut map: Vec<u32> = (0..size).map(|_| random.u32(..modulus.prime())).collect();
        let (mut of_one, mut others) = (Vec::new(), vec![Vec::new(); wanted.copies.len()]);
        let mut images = Vec::new();
        for k in 0..2 * size {
            if k * size % 4096 < size {
                budget.check()?;
            }
            of_one.push(map[0]);
            if k < size {
                wanted.apply(&map, modulus, &mut images);
                others.iter_mut().zip(&images).for_each(|(sequence, &term)| sequence.push(term));
            }
            products.apply(&map, modulus, &mut images);
            std::mem::swap(&mut map, &mut images);
        }
        let minimal = modulus.recurrence(&of_one, budget)?;
        let numerator = |sequence: &Vec<u32>| modulus.series_numerator(&minimal, sequence);
        let (of_one, of_variables) = (numerator(&of_one), others.iter().map(numerator).collect());
        Ok(Sequences { minimal, of_one, of_variables })
    }
}

//! Rows of fractions from their residues, one row after another as the primes allow.
//!
//! Each number is recovered times the denominator so far, which usually leaves an integer. A row
//! first tries the denominators of the row before and of the first row, which can halve the primes
//! that it needs.

use std::fmt;

use crate::algebra::integer::IBig;
use crate::algebra::integer::ops::{BitTest, Gcd};
use num_rational::BigRational;

use super::Rows;
use super::euclid::{Candidate, search};
use super::remainder::Products;
use crate::algebra::integer::to_bigint;
use crate::algebra::{Field, PrimeField};
use crate::{Budget, Stop};

/// No fraction is shorter than half the modulus by this many bits through chance alone.
const DECISIVE_BITS: usize = 64;
/// So many numerators share one long gcd with their denominator.
const NUMERATORS_PER_GCD: usize = 16;

pub(super) enum Progress<T> {
    Done(T),
    /// More primes are needed.
    Pending,
    /// The primes agree on a number that the witness denies.
    Contradiction,
}

struct Image {
    field: PrimeField,
    /// Those that are done are emptied.
    rows: Rows,
    /// The product of the other primes.
    others: u32,
}

pub(super) struct Reconstruction {
    witness: (PrimeField, Rows),
    images: Vec<Image>,
    done: Vec<Vec<BigRational>>,
    /// The common denominators of the last and of the first row that is done, and 1.
    hints: [IBig; 3],
}

/// A numerator, and the factor by which the running denominator grew there.
type Entry = (IBig, IBig);

impl Reconstruction {
    pub(super) fn new(witness: PrimeField, rows: Rows, likely_denominator: IBig) -> Self {
        let hints = [likely_denominator, IBig::ONE, IBig::ONE];
        Self { witness: (witness, rows), images: Vec::new(), done: Vec::new(), hints }
    }

    pub(super) fn primes(&self) -> usize {
        self.images.len()
    }

    /// Takes in an image, unless its rows have other lengths than the witness's.
    pub(super) fn add(&mut self, field: PrimeField, mut rows: Rows) {
        if !rows.iter().map(Vec::len).eq(self.witness.1.iter().map(Vec::len)) {
            return;
        }
        rows[..self.done.len()].fill(Vec::new());
        let mut others = 1;
        for image in &mut self.images {
            others = field.mul(&others, &image.field.characteristic());
            image.others = image.field.mul(&image.others, &field.characteristic());
        }
        self.images.push(Image { field, rows, others });
    }

    pub(super) fn advance(
        &mut self,
        budget: &Budget,
    ) -> Result<Progress<Vec<Vec<BigRational>>>, Stop> {
        let primes: Vec<u32> =
            self.images.iter().map(|image| image.field.characteristic()).collect();
        let products = Products::new(&primes);
        let weights: Vec<u32> =
            self.images.iter().map(|image| image.field.inv(&image.others)).collect();
        while self.done.len() < self.witness.1.len() {
            let mut starts = self.hints.to_vec();
            starts.dedup();
            let (mut start, mut progress) = (IBig::ONE, Progress::Pending);
            for hint in starts {
                if matches!(progress, Progress::Pending) {
                    progress = self.next_row(&hint, &products, &weights, budget)?;
                    start = hint;
                }
            }
            let entries = match progress {
                Progress::Done(entries) => entries,
                Progress::Pending => return Ok(Progress::Pending),
                Progress::Contradiction => return Ok(Progress::Contradiction),
            };
            self.images.iter_mut().for_each(|image| image.rows[self.done.len()] = Vec::new());
            let row;
            (row, self.hints[0]) = lowest_terms(entries, start, budget)?;
            if self.done.is_empty() {
                self.hints[1] = self.hints[0].clone();
            }
            self.done.push(row);
        }
        Ok(Progress::Done(std::mem::take(&mut self.done)))
    }

    /// The next row, with a running denominator that begins as `start`.
    fn next_row(
        &self,
        start: &IBig,
        products: &Products,
        weights: &[u32],
        budget: &Budget,
    ) -> Result<Progress<Vec<Entry>>, Stop> {
        let (row, (witness, expected)) = (self.done.len(), &self.witness);
        let rows: Vec<_> =
            self.images.iter().map(|image| (image.field, &image.rows[row])).collect();
        let (mut weights, mut scale) = (weights.to_vec(), 1);
        let mut growth = start.clone();
        let mut entries = Vec::with_capacity(expected[row].len());
        let mut digits = vec![0; rows.len()];
        for (at, expected) in expected[row].iter().enumerate() {
            if at * rows.len() % 4096 < rows.len() {
                budget.check()?;
            }
            if !growth.is_one() {
                scale = witness.mul(&scale, &residue(&growth, *witness));
                for (weight, &(field, _)) in weights.iter_mut().zip(&rows) {
                    *weight = field.mul(weight, &residue(&growth, field));
                }
            }
            for ((digit, weight), (field, row)) in digits.iter_mut().zip(&weights).zip(&rows) {
                *digit = field.mul(&row[at], weight);
            }
            let value = products.combine(&digits) % &products.modulus;
            let expected = witness.mul(expected, &scale);
            let decisive = products.modulus.bit_len() / 2 + DECISIVE_BITS;
            let judge = |Candidate { numerator, denominator, margin }| {
                let below = residue(&denominator, *witness);
                if residue(&numerator, *witness) == witness.mul(&expected, &below) {
                    return Some(Some((numerator, denominator)));
                }
                (margin > decisive).then_some(None)
            };
            match search(value, &products.modulus, budget, judge)? {
                Some(Some(entry)) => {
                    growth.clone_from(&entry.1);
                    entries.push(entry);
                }
                Some(None) => return Ok(Progress::Contradiction),
                None => return Ok(Progress::Pending),
            }
        }
        Ok(Progress::Done(entries))
    }
}

impl fmt::Display for Reconstruction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} of {} polynomials", self.done.len(), self.witness.1.len())
    }
}

fn residue(value: &IBig, field: PrimeField) -> u32 {
    field.integer(value % i64::from(field.characteristic()))
}

/// The fractions of a row, and their least common denominator.
fn lowest_terms(
    entries: Vec<Entry>,
    mut denominator: IBig,
    budget: &Budget,
) -> Result<(Vec<BigRational>, IBig), Stop> {
    let mut fractions = Vec::with_capacity(entries.len());
    // The part of the running denominator that no fraction so far has needed.
    let mut spare = denominator.clone();
    let runs = entries.chunk_by(|_, (_, growth)| growth.is_one());
    for block in runs.flat_map(|run| run.chunks(NUMERATORS_PER_GCD)) {
        budget.check()?;
        denominator *= &block[0].1;
        spare *= &block[0].1;
        // Whatever a numerator shares with the denominator, their product shares too.
        let proper = block.iter().filter(|entry| entry.0 != denominator && !entry.0.is_zero());
        let product = proper.fold(IBig::ONE, |product, entry| product * &entry.0 % &denominator);
        let shared = IBig::from(product.gcd(&denominator));
        for (numerator, _) in block {
            if *numerator == denominator || numerator.is_zero() {
                fractions.push(BigRational::from_integer(to_bigint(&numerator.signum())));
                continue;
            }
            let common = IBig::from(numerator.gcd(&shared));
            let [above, below] = [numerator, &denominator].map(|part| to_bigint(&(part / &common)));
            fractions.push(BigRational::new_raw(above, below));
            spare = spare.gcd(common).into();
        }
    }
    Ok((fractions, denominator / spare))
}

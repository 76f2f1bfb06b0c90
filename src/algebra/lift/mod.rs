//! Rational numbers from their images modulo many primes.
//!
//! One prime, the witness, is drawn from a hash of the problem and kept out of the Chinese
//! remaindering. Its image fixes the shape of the answer, and every fraction must agree with it.
//! If the other primes contradict it, some prime was unlucky, and all starts again with new ones.

mod euclid;
mod primes;
mod reconstruct;
mod remainder;

use std::time::Duration;

use num_rational::BigRational;

pub(crate) use primes::Primes;
use reconstruct::{Progress, Reconstruction};

use super::PrimeField;
use super::integer::IBig;
use crate::budget::Stopwatch;
use crate::{Budget, Error, Result, threads};

/// Lists of residues. The numbers in one list should share most of their denominator.
pub(crate) type Rows = Vec<Vec<u32>>;

/// After so many useless batches in a row, the witness is taken to be the unlucky one.
const PATIENCE: usize = 3;
/// After so many witnesses, no prime will do.
const WITNESSES: usize = 1000;
/// Work that is quicker than this is not worth waking another thread for.
const WORTH_A_THREAD: Duration = Duration::from_micros(150);

/// A computation over Q that can be done modulo primes.
pub(crate) trait Images {
    /// All about an answer but its numbers.
    type Shape;

    /// The answer modulo a prime, owing nothing to other primes; `None` if the prime will not do.
    fn witness(&mut self, field: PrimeField) -> Result<Option<(Self::Shape, Rows)>>;

    /// A guess at the denominator of the first row. A good one halves the primes that are needed.
    fn likely_denominator(&self) -> IBig {
        IBig::ONE
    }

    /// The answers that have this shape, among those modulo about `wanted` more primes.
    fn more(
        &mut self,
        shape: &Self::Shape,
        primes: &mut Primes,
        wanted: usize,
    ) -> Result<Vec<(PrimeField, Rows)>>;
}

/// The answer over Q of which `image` gives the images, or `None` for a prime that will not do.
pub(crate) fn lift<K: PartialEq + Sync>(
    primes: Primes,
    budget: &Budget,
    image: impl Fn(PrimeField) -> Result<Option<(K, Rows)>> + Sync,
) -> Result<(K, Vec<Vec<BigRational>>)> {
    lift_over(&IBig::ONE, primes, budget, image)
}

/// As [`lift`], with a guess at the denominator of the first row.
pub(crate) fn lift_over<K: PartialEq + Sync>(
    denominator: &IBig,
    primes: Primes,
    budget: &Budget,
    image: impl Fn(PrimeField) -> Result<Option<(K, Rows)>> + Sync,
) -> Result<(K, Vec<Vec<BigRational>>)> {
    let denominator = denominator.clone();
    lift_images(&mut Independent { image, denominator, cost: Duration::ZERO }, primes, budget)
}

/// The answer over Q of which `images` are the images.
pub(crate) fn lift_images<I: Images>(
    images: &mut I,
    mut primes: Primes,
    budget: &Budget,
) -> Result<(I::Shape, Vec<Vec<BigRational>>)> {
    for _ in 0..WITNESSES {
        budget.check()?;
        let field = primes.witness();
        let Some((shape, rows)) = images.witness(field)? else { continue };
        let mut reconstruction = Reconstruction::new(field, rows, images.likely_denominator());
        let mut useless = 0;
        while useless < PATIENCE {
            let before = reconstruction.primes();
            budget.report(|| format!("lifting to Q: {before} primes, {reconstruction}"));
            // A failed attempt is not free, so the number of primes grows geometrically.
            for (field, rows) in images.more(&shape, &mut primes, 2 + before / 8)? {
                reconstruction.add(field, rows);
            }
            if reconstruction.primes() == before {
                useless += 1;
                continue;
            }
            useless = 0;
            match reconstruction.advance(budget)? {
                Progress::Pending => {}
                Progress::Contradiction => break,
                Progress::Done(rows) => {
                    budget.count("primes", reconstruction.primes() as u64 + 1);
                    return Ok((shape, rows));
                }
            }
        }
        budget.count("lifts restarted after an unlucky prime", 1);
    }
    Err(Error::Internal("no prime gave a usable image".into()))
}

/// How many threads to share jobs among that each take about `cost`.
pub(crate) fn threads_for(cost: Duration) -> usize {
    threads::available_if(cost >= WORTH_A_THREAD)
}

/// Images that are each computed from nothing.
struct Independent<C> {
    image: C,
    denominator: IBig,
    cost: Duration,
}

impl<K, C> Images for Independent<C>
where
    K: PartialEq + Sync,
    C: Fn(PrimeField) -> Result<Option<(K, Rows)>> + Sync,
{
    type Shape = K;

    fn likely_denominator(&self) -> IBig {
        self.denominator.clone()
    }

    fn witness(&mut self, field: PrimeField) -> Result<Option<(K, Rows)>> {
        let started = Stopwatch::start();
        let image = (self.image)(field);
        self.cost = started.elapsed();
        image
    }

    fn more(
        &mut self,
        shape: &K,
        primes: &mut Primes,
        wanted: usize,
    ) -> Result<Vec<(PrimeField, Rows)>> {
        let threads = threads_for(self.cost);
        let fields = (0..wanted.next_multiple_of(threads)).map(|_| primes.next());
        let images = threads::share(threads, fields.collect::<Result<Vec<_>>>()?, |field| {
            let image = (self.image)(field)?.filter(|image| image.0 == *shape);
            Ok::<_, Error>(image.map(|(_, rows)| (field, rows)))
        })?;
        Ok(images.into_iter().flatten().collect())
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;
    use crate::algebra::Number;

    fn rows(words: usize, random: &mut fastrand::Rng) -> Vec<Vec<BigRational>> {
        let mut integer = |words: usize| -> BigInt {
            let digits: Vec<u32> = (0..random.usize(..=words)).map(|_| random.u32(..)).collect();
            let sign = [num_bigint::Sign::Plus, num_bigint::Sign::Minus][random.usize(..2)];
            BigInt::from_slice(sign, &digits)
        };
        let row = |length| {
            let shared = integer(words) * 2 + 1;
            (0..length)
                .map(|_| BigRational::new(integer(words), &shared * (integer(1) * 2 + 1)))
                .collect()
        };
        [3, 0, 40, 1].map(row).into()
    }

    fn image(rows: &[Vec<BigRational>], field: PrimeField) -> Option<Rows> {
        rows.iter().map(|row| field.images(row.iter().map(Number::Fraction))).collect()
    }

    #[test]
    fn fractions_of_any_size_come_back_in_lowest_terms() {
        let mut random = fastrand::Rng::with_seed(1);
        for words in [0, 1, 2, 5, 30, 120] {
            let rows = rows(words, &mut random);
            let images = |field| Ok(image(&rows, field).map(|rows| ((), rows)));
            let lifted = lift(Primes::new(1), &Budget::unlimited(), images).unwrap().1;
            assert_eq!(format!("{lifted:?}"), format!("{rows:?}"));
        }
    }

    #[test]
    fn unlucky_primes_are_outvoted_and_an_unlucky_witness_is_replaced() {
        let mut random = fastrand::Rng::with_seed(2);
        let [right, wrong] = [(); 2].map(|()| rows(4, &mut random));
        let mut primes = Primes::new(1);
        let witness = primes.witness();
        let early: Vec<_> = (0..200).map(|_| primes.next().unwrap()).collect();
        for (unlucky, shape) in
            [(&[witness][..], 0), (&[witness], 1), (&early[..3], 0), (&early, 0)]
        {
            let images = |field| {
                let (rows, shape) =
                    if unlucky.contains(&field) { (&wrong, shape) } else { (&right, 0) };
                Ok(image(rows, field).map(|rows| (shape, rows)))
            };
            assert_eq!(lift(Primes::new(1), &Budget::unlimited(), images), Ok((0, right.clone())));
        }
    }
}

//! Chinese remaindering, for many numbers modulo the same primes.

use crate::algebra::integer::{DoubleWord, UBig, Word};

/// So many primes are combined by a table of cofactors; more, by halves.
const LEAF: usize = 48;

/// A tree of products of distinct primes.
pub(super) struct Products {
    pub(super) modulus: UBig,
    parts: Parts,
}

enum Parts {
    /// For each prime, the product of the others.
    Cofactors(Vec<UBig>),
    /// The second half starts at this prime.
    Halves(usize, Box<[Products; 2]>),
}

impl Products {
    pub(super) fn new(primes: &[u32]) -> Self {
        if primes.len() <= LEAF {
            let modulus = primes.iter().fold(UBig::ONE, |product, &prime| product * prime);
            let cofactors = primes.iter().map(|&prime| &modulus / prime).collect();
            return Self { modulus, parts: Parts::Cofactors(cofactors) };
        }
        let middle = primes.len() / 2;
        let halves = [Self::new(&primes[..middle]), Self::new(&primes[middle..])];
        let modulus = &halves[0].modulus * &halves[1].modulus;
        Self { modulus, parts: Parts::Halves(middle, halves.into()) }
    }

    /// The sum of each prime's digit times the product of the other primes.
    pub(super) fn combine(&self, digits: &[u32]) -> UBig {
        match &self.parts {
            Parts::Cofactors(cofactors) => {
                let mut sum = [0; LEAF + 2];
                for (cofactor, &digit) in cofactors.iter().zip(digits) {
                    add_multiple(&mut sum, cofactor.as_words(), digit);
                }
                UBig::from_words(&sum[..self.modulus.as_words().len() + 1])
            }
            Parts::Halves(middle, halves) => {
                let [left, right] = &**halves;
                left.combine(&digits[..*middle]) * &right.modulus
                    + right.combine(&digits[*middle..]) * &left.modulus
            }
        }
    }
}

/// `sum += factor * words`, where `sum` has room for the result.
fn add_multiple(sum: &mut [Word], words: &[Word], factor: u32) {
    let mut carry: DoubleWord = 0;
    let (low, high) = sum.split_at_mut(words.len());
    for (sum, &word) in low.iter_mut().zip(words) {
        carry += DoubleWord::from(*sum) + DoubleWord::from(word) * DoubleWord::from(factor);
        *sum = carry as Word;
        carry >>= Word::BITS;
    }
    for sum in high.iter_mut().take(2) {
        carry += DoubleWord::from(*sum);
        *sum = carry as Word;
        carry >>= Word::BITS;
    }
}

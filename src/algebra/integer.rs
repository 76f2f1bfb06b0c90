//! Arithmetic on integers. Public types hold `num` integers; the engines calculate with `dashu`,
//! which only this module names.
//!
//! The second crate pays for itself in gcds, which every fraction in lowest terms costs, and in
//! keeping short numbers off the heap. This is how many times longer `num-bigint` 0.4.8 takes than
//! `dashu-int` 0.6.4, on random operands (a dividend is twice as long), on an AMD EPYC:
//!
//! | Bits | Product | Quotient | Gcd | Square root | To decimal |
//! |---|---|---|---|---|---|
//! | 64 | 5.9 | 3.3 | 24 | 1.1 | 1.0 |
//! | 1,000 | 1.5 | 1.3 | 9.6 | 5.9 | 1.3 |
//! | 10,000 | 1.3 | 1.6 | 7.6 | 12 | 2.2 |
//! | 100,000 | 1.6 | 1.6 | 12 | 13 | 1.5 |

pub(crate) use dashu_int::{DoubleWord, IBig, Sign, UBig, Word, ops};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use ops::{Gcd, SquareRoot, UnsignedAbs};
use smallvec::SmallVec;

/// How many 32-bit digits make a word of `dashu`.
const DIGITS_PER_WORD: usize = (Word::BITS / u32::BITS) as usize;

pub(crate) fn to_ubig(value: &BigUint) -> UBig {
    let words = value.iter_u64_digits().flat_map(|digit| {
        (0..u64::BITS / Word::BITS).map(move |part| (digit >> (part * Word::BITS)) as Word)
    });
    UBig::from_words(&words.collect::<SmallVec<[Word; 32]>>())
}

pub(crate) fn to_ibig(value: &BigInt) -> IBig {
    let magnitude = IBig::from(to_ubig(value.magnitude()));
    if value.sign() == num_bigint::Sign::Minus { -magnitude } else { magnitude }
}

pub(crate) fn to_bigint(value: &IBig) -> BigInt {
    if let Ok(small) = i128::try_from(value) {
        return small.into();
    }
    let mut digits = Vec::new();
    write_digits(value, &mut digits);
    let magnitude = BigInt::from_slice(num_bigint::Sign::Plus, &digits);
    if value.sign() == Sign::Negative { -magnitude } else { magnitude }
}

/// Replaces `digits` by those of the magnitude in base 2^32, lowest first.
pub(crate) fn write_digits(value: &IBig, digits: &mut Vec<u32>) {
    let words = value.as_sign_words().1;
    digits.resize(words.len() * DIGITS_PER_WORD, 0);
    for (parts, word) in digits.as_chunks_mut::<DIGITS_PER_WORD>().0.iter_mut().zip(words) {
        *parts = std::array::from_fn(|part| (word >> (32 * part)) as u32);
    }
}

/// The fraction in lowest terms. The denominator must not be zero.
pub(crate) fn ratio(numerator: &IBig, denominator: &IBig) -> BigRational {
    let common = numerator.gcd(denominator) * denominator.signum();
    BigRational::new_raw(to_bigint(&(numerator / &common)), to_bigint(&(denominator / &common)))
}

/// The numerators of `values` over their least common denominator, and that denominator.
pub(crate) fn clear_denominators<'a>(
    values: impl Iterator<Item = &'a BigRational>,
) -> (Vec<IBig>, IBig) {
    let parts: Vec<_> = values.map(|q| (to_ibig(q.numer()), to_ibig(q.denom()))).collect();
    let mut common = IBig::ONE;
    for (_, denominator) in &parts {
        if !(&common % denominator).is_zero() {
            common *= denominator / (&common).gcd(denominator);
        }
    }
    (parts.iter().map(|(above, below)| above * (&common / below)).collect(), common)
}

/// `base^exponent` modulo `modulus`.
pub(crate) fn pow_mod(base: u32, mut exponent: u64, modulus: u32) -> u32 {
    let modulus = u64::from(modulus);
    let (mut square, mut result) = (u64::from(base) % modulus, 1 % modulus);
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = result * square % modulus;
        }
        square = square * square % modulus;
        exponent >>= 1;
    }
    result as u32
}

/// Miller-Rabin with the bases 2, 7 and 61, which no composite below 2^32 passes.
pub(crate) fn is_prime(n: u32) -> bool {
    const BASES: [u32; 3] = [2, 7, 61];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let twos = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let first = pow_mod(base, u64::from((n - 1) >> twos), n);
        let squares = std::iter::successors(Some(first), |&x| Some(pow_mod(x, 2, n)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// `(root, rest)` with `value = root^2 * rest`, for a value that is not zero. No divisor up to
/// `most_tried` is in `rest` twice, and the magnitude of `rest` is 1 or no square.
pub(crate) fn split_square(value: &IBig, most_tried: u32) -> (IBig, IBig) {
    let (mut root, mut rest, mut unfactored) = (IBig::ONE, value.signum(), value.unsigned_abs());
    let is_rough = |n: u32| n <= 7 || [3, 5, 7].iter().all(|&p| !n.is_multiple_of(p));
    // Two, and then the odd numbers.
    for divisor in (1..=most_tried).step_by(2).map(|odd| odd.max(2)) {
        if unfactored < (divisor * divisor).into() {
            break;
        }
        if !is_rough(divisor) || &unfactored % divisor != 0 {
            continue;
        }
        while &unfactored % (divisor * divisor) == 0 {
            unfactored /= divisor * divisor;
            root *= divisor;
        }
        if &unfactored % divisor == 0 {
            unfactored /= divisor;
            rest *= divisor;
        }
    }
    let large_root = unfactored.sqrt();
    if large_root.sqr() == unfactored {
        (root * large_root, rest)
    } else {
        (root, rest * unfactored)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in (0..3000).chain([3_215_031_751, 2_147_483_647, 1_073_741_827]) {
            let by_trial = n >= 2 && (2..=u32::isqrt(n)).all(|d| n % d != 0);
            assert_eq!(is_prime(n), by_trial, "{n}");
        }
    }
}

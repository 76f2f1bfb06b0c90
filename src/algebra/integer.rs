//! Arithmetic on integers. Public types hold `num` integers; long gcds, divisions and decimal
//! conversions go through `dashu`, which is much faster at them.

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
    let (sign, words) = value.as_sign_words();
    let mut digits = SmallVec::<[u32; 64]>::from_elem(0, words.len() * DIGITS_PER_WORD);
    for (index, digit) in digits.iter_mut().enumerate() {
        *digit = (words[index / DIGITS_PER_WORD] >> (index % DIGITS_PER_WORD * 32)) as u32;
    }
    let magnitude = BigInt::from_slice(num_bigint::Sign::Plus, &digits);
    if sign == Sign::Negative { -magnitude } else { magnitude }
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
    for divisor in 2..=most_tried {
        if unfactored < (divisor * divisor).into() {
            break;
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

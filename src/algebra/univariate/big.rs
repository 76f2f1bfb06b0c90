//! Sizes, shifts and remainders of long integers.

use crate::algebra::integer::ops::{BitTest, Gcd, UnsignedAbs};
use crate::algebra::integer::{IBig, UBig};

/// The non-negative greatest common divisor; 0 for two zeros.
pub(crate) fn gcd(a: &IBig, b: &IBig) -> IBig {
    if a.is_zero() && b.is_zero() { IBig::ZERO } else { a.gcd(b).into() }
}

/// The least `b` with `|value| < 2^b`.
pub(crate) fn bits(value: &IBig) -> usize {
    let words = value.as_sign_words().1;
    let word_bits = crate::algebra::integer::Word::BITS as usize;
    words.last().map_or(0, |top| words.len() * word_bits - top.leading_zeros() as usize)
}

pub(crate) fn is_negative(value: &IBig) -> bool {
    value.sign() == crate::algebra::integer::Sign::Negative
}

/// `value * 2^shift`, rounded down.
pub(crate) fn shifted(value: &IBig, shift: isize) -> IBig {
    if shift >= 0 { value << shift.unsigned_abs() } else { value >> shift.unsigned_abs() }
}

/// `value * 2^shift`, rounded up.
pub(crate) fn shifted_up(value: &IBig, shift: isize) -> IBig {
    let inexact = value.trailing_zeros().is_some_and(|zeros| (zeros as isize) < -shift);
    shifted(value, shift) + u8::from(inexact)
}

/// The representative of `value` that is nearest to zero.
pub(crate) fn balanced(value: &IBig, modulus: &IBig) -> IBig {
    let rest = value % modulus;
    let twice: UBig = (&rest).unsigned_abs() << 1;
    if twice.bit_len() >= bits(modulus) && IBig::from(twice) > *modulus {
        &rest - modulus * rest.signum()
    } else {
        rest
    }
}

//! The fractions that a residue may stand for, by Euclid's algorithm with Lehmer's speed-up.
//!
//! Every remainder `r`, with its cofactor `t`, has `r = t * value` modulo the modulus. The fraction
//! `r / t` is much shorter than the modulus exactly where the next quotient is large (Monagan).

use crate::algebra::integer::ops::{BitTest, DivRem};
use crate::algebra::integer::{IBig, UBig};

use crate::{Budget, Stop};

/// A fraction is a candidate if it is this many bits shorter than the modulus.
const MARGIN_BITS: usize = 24;

pub(super) struct Candidate {
    pub(super) numerator: IBig,
    /// Positive.
    pub(super) denominator: IBig,
    /// How many bits shorter than the modulus it is.
    pub(super) margin: usize,
}

/// The first verdict that `judge` gives on a short fraction that is `value`, which is reduced.
pub(super) fn search<T>(
    value: UBig,
    modulus: &UBig,
    budget: &Budget,
    mut judge: impl FnMut(Candidate) -> Option<T>,
) -> Result<Option<T>, Stop> {
    let (value, sign) = if value.bit_len() + MARGIN_BITS > modulus.bit_len() {
        (modulus - value, IBig::NEG_ONE)
    } else {
        (value, IBig::ONE)
    };
    let mut remainders = [IBig::from(modulus.clone()), IBig::from(value)];
    let mut cofactors = [IBig::ZERO, sign];
    for round in 1_usize.. {
        let margin = remainders[0].bit_len() - remainders[1].bit_len();
        if margin >= MARGIN_BITS {
            let sign = cofactors[1].signum();
            let (numerator, denominator) = (&remainders[1] * &sign, &cofactors[1] * sign);
            if let Some(verdict) = judge(Candidate { numerator, denominator, margin }) {
                return Ok(Some(verdict));
            }
        }
        if remainders[1].is_zero() {
            break;
        }
        if round % 64 == 0 {
            budget.check()?;
        }
        if let Some(matrix) = leading_steps(&remainders) {
            let apply = |[x, y]: &[IBig; 2]| matrix.map(|[a, b]| x * a + y * b);
            (remainders, cofactors) = (apply(&remainders), apply(&cofactors));
        } else {
            let ([larger, smaller], [earlier, later]) = (remainders, cofactors);
            let (quotient, rest) = larger.div_rem(&smaller);
            let next = earlier - quotient * &later;
            (remainders, cofactors) = ([smaller, rest], [later, next]);
        }
    }
    Ok(None)
}

/// The matrix of the steps that the leading bits decide, up to the first large quotient.
fn leading_steps(remainders: &[IBig; 2]) -> Option<[[i64; 2]; 2]> {
    let shift = remainders[0].bit_len().saturating_sub(62);
    let [mut x, mut y] =
        remainders.each_ref().map(|r| i64::try_from(r >> shift).expect("62 bits fit"));
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) || quotient >> (MARGIN_BITS - 1) != 0 {
            break;
        }
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        [x, y] = [y, x - quotient * y];
    }
    (b != 0).then_some([[a, b], [c, d]])
}

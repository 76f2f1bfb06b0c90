//! The substitution `x -> x + 1`, where isolating roots spends its time.
//!
//! It is nothing but additions. So the coefficients are cut into 32-bit digits, each in a 64-bit
//! slot, and the carries wait until the slots are nearly full.

use crate::algebra::integer::IBig;

use crate::algebra::univariate::big::{bits, is_negative};
use crate::algebra::univariate::vectorized;
use crate::{Budget, Result};

const DIGIT_BITS: usize = u32::BITS as usize;
/// A pass at most doubles a digit, so this many leave room for the sign and a carry.
const PASSES_PER_CARRY: usize = 30;

/// The coefficients of `f(x + 1)` from those of `f`, lowest degree first.
pub(super) fn shifted_by_one(coefficients: &[IBig], budget: &Budget) -> Result<Vec<IBig>> {
    let count = coefficients.len();
    let width = (coefficients.iter().map(bits).max().unwrap_or(0) + count) / DIGIT_BITS + 1;
    budget.reserve(count.saturating_mul(width * size_of::<i64>()))?;
    let mut digits = vec![0; count * width];
    digits.chunks_exact_mut(width).zip(coefficients).for_each(|(row, c)| write(c, row));
    // Horner's rule: each pass multiplies the rows so far by x + 1, and takes in one more.
    for start in (0..count).rev() {
        let mut rows = digits[start * width..].chunks_exact_mut(width);
        let Some(mut lower) = rows.next() else { break };
        vectorized(
            #[inline(always)]
            move || {
                for higher in rows {
                    for (sum, digit) in lower.iter_mut().zip(&*higher) {
                        *sum += digit;
                    }
                    lower = higher;
                }
            },
        );
        if start % PASSES_PER_CARRY == 0 {
            budget.check()?;
            digits[start * width..].chunks_exact_mut(width).for_each(carry);
        }
    }
    Ok(digits.chunks_exact(width).map(read).collect())
}

fn write(value: &IBig, row: &mut [i64]) {
    let sign = if is_negative(value) { -1 } else { 1 };
    let digits = value.as_sign_words().1.iter().flat_map(|word| {
        (0..crate::algebra::integer::Word::BITS)
            .step_by(DIGIT_BITS)
            .map(move |shift| (word >> shift) as u32)
    });
    row.iter_mut().zip(digits).for_each(|(slot, digit)| *slot = sign * i64::from(digit));
}

/// Leaves two's complement digits. The last carry only repeats the sign, since the number fits.
fn carry(row: &mut [i64]) {
    let mut carried = 0;
    for slot in row {
        carried += *slot;
        *slot = carried & i64::from(u32::MAX);
        carried >>= DIGIT_BITS;
    }
}

fn read(row: &[i64]) -> IBig {
    let digits: Vec<[u8; 4]> = row.iter().map(|&digit| (digit as u32).to_le_bytes()).collect();
    IBig::from_le_bytes(digits.as_flattened())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::univariate::IntPoly;

    #[test]
    fn it_equals_horner_s_rule_on_whole_numbers() {
        let mut random = fastrand::Rng::with_seed(16);
        for degree in 0..100 {
            let largest = IntPoly::of(vec![(IBig::ONE << (degree + 29)) - 1; degree + 1]);
            for f in [IntPoly::random(degree, 20, &mut random), -&largest, largest] {
                let step = |sum: IntPoly, c: &IBig| {
                    &(&sum * &IntPoly::of([1, 1])) + &IntPoly::of([c.clone()])
                };
                let expected = f.coefficients().iter().rev().fold(IntPoly::default(), step);
                let found = shifted_by_one(f.coefficients(), &Budget::unlimited()).unwrap();
                assert_eq!(found, expected.coefficients());
            }
        }
    }
}

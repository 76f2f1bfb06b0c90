//! Roots of numbers.

use num_bigint::BigInt;

use crate::algebra::integer::{self, to_bigint, to_ibig};

/// `(a, b)` with `n = a^2 b`, where `b` is 1 or else no square, and has no small square factor
/// unless `n` is huge.
pub(crate) fn split_square(n: BigInt) -> (BigInt, BigInt) {
    // Dividing factors out one at a time is quadratic in the length.
    const LONGEST_SEARCHED: u64 = 1 << 14;
    let most_tried = if n.bits() <= LONGEST_SEARCHED { 200 } else { 0 };
    let (root, rest) = integer::split_square(&to_ibig(&n), most_tried);
    (to_bigint(&root), to_bigint(&rest))
}

//! Roots of numbers.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed};

use super::expression::Place;
use crate::InputError;
use crate::algebra::integer::{self, to_bigint, to_ibig};

/// `(a, b)` such that the real root of `value` is `a` times that of `b`; `b` is 1 if it is rational.
pub(super) fn root_of_number(
    value: &BigRational,
    order: u32,
    place: Place,
) -> Result<(BigRational, BigRational), InputError> {
    if value.is_negative() && order.is_multiple_of(2) {
        let root = if order == 2 {
            "the square root".into()
        } else {
            format!("the root of order {order}")
        };
        return Err(place.error(format!("{root} of {value} is not real")).with_fix(
            "write sqrt(-3) as sqrt(3)*i and give --complex, or name it as a variable, as in i^2 = -1",
        ));
    }
    if order == 2 {
        let (root, rest) = split_square(value.numer() * value.denom());
        return Ok((BigRational::new(root, value.denom().clone()), rest.into()));
    }
    let root = BigRational::new_raw(value.numer().nth_root(order), value.denom().nth_root(order));
    let is_exact = Pow::pow(root.numer(), order) == *value.numer()
        && Pow::pow(root.denom(), order) == *value.denom();
    Ok(if is_exact { (root, BigRational::one()) } else { (value.signum(), value.abs()) })
}

/// `(a, b)` with `n = a^2 b`, where `b` is 1 or else no square, and has no small square factor
/// unless `n` is huge.
pub(crate) fn split_square(n: BigInt) -> (BigInt, BigInt) {
    // Dividing factors out one at a time is quadratic in the length.
    const LONGEST_SEARCHED: u64 = 1 << 14;
    let most_tried = if n.bits() <= LONGEST_SEARCHED { 200 } else { 0 };
    let (root, rest) = integer::split_square(&to_ibig(&n), most_tried);
    (to_bigint(&root), to_bigint(&rest))
}

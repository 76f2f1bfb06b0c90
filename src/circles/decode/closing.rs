//! Whether a corona closes in exactly one turn, at radii where its polynomial vanishes.
//!
//! Intervals can show that an angle sum is not a full turn, but not that it is one. For that there
//! are two arguments. The polynomial vanishes, so the angles close with some choice of signs: if
//! every other choice fails, it is this one. Otherwise, an algebraic number that is smaller than
//! Liouville's bound is zero.

use std::cmp::Ordering;

use crate::algebra::integer::IBig;

use crate::algebra::real::{Interval, RealNumber, refine_until};
use crate::circles::problem::Corona;
use crate::{Budget, Result};

/// A complex number, whose argument is a sum of half-angles.
type Direction = [Interval; 2];

/// `radii` has one number for each size, all in a field of this `degree`. The answer is quicker if
/// they are known to be a zero of the corona's polynomial.
pub(in crate::circles) fn closes(
    corona: &Corona,
    radii: &[RealNumber],
    degree: usize,
    is_known_zero: bool,
    budget: &Budget,
) -> Result<bool> {
    let counts: Vec<u32> = corona.angles().iter().map(|&(_, count)| count).collect();
    refine_until(96, |bits| {
        let Some(tangents) = tangents(corona, radii, bits, budget)? else { return Ok(None) };
        let heights = partial_heights(&tangents, &counts, 0, budget)?;
        let Some((last, earlier)) = heights.split_last() else { return Ok(Some(false)) };
        // No half-angle reaches a right angle, so a sum that passes pi shows as a negative height.
        if !last.contains_zero()
            || earlier.iter().any(|height| height.sign() == Some(Ordering::Less))
        {
            return Ok(Some(false));
        }
        if earlier.iter().any(Interval::contains_zero) {
            return Ok(None);
        }
        let is_zero = last
            .magnitude()
            .is_none_or(|size| (size as f64) < -liouville_bits(corona, radii, degree));
        let is_proved =
            is_zero || is_known_zero && other_signs_fail(corona, &tangents, &counts, budget)?;
        Ok(is_proved.then_some(true))
    })
}

/// The tangent of each different half-angle.
fn tangents(
    corona: &Corona,
    radii: &[RealNumber],
    bits: usize,
    budget: &Budget,
) -> Result<Option<Vec<Interval>>> {
    let radii =
        radii.iter().map(|radius| radius.enclose(bits, budget)).collect::<Result<Vec<_>>>()?;
    let tangent = |((y, z), _): ((usize, usize), u32)| {
        let (x, y, z) = (&radii[corona.center], &radii[y], &radii[z]);
        Some((y * z).checked_div(&(x * &(&(x + y) + z)))?.sqrt())
    };
    Ok(corona.angles().into_iter().map(tangent).collect())
}

/// The imaginary parts of the partial products of all `1 + i t`, where the bits of `negated` say
/// which tangents are taken negative.
fn partial_heights(
    tangents: &[Interval],
    counts: &[u32],
    negated: u64,
    budget: &Budget,
) -> Result<Vec<Interval>> {
    let [mut x, mut y]: Direction =
        [IBig::ONE, IBig::ZERO].map(|value| Interval::integer(&value, 8));
    let mut heights = Vec::new();
    for (bit, (tangent, &count)) in tangents.iter().zip(counts).enumerate() {
        let tangent = if negated >> bit & 1 == 1 { -tangent } else { tangent.clone() };
        for _ in 0..count {
            budget.check()?;
            (x, y) = (&x - &(&y * &tangent), &y + &(&x * &tangent));
            heights.push(y.clone());
        }
    }
    Ok(heights)
}

/// Negating every tangent changes nothing, so the last keeps its sign. Nor does negating right
/// angles, which is what three half-angles between equal discs add up to.
fn other_signs_fail(
    corona: &Corona,
    tangents: &[Interval],
    counts: &[u32],
    budget: &Budget,
) -> Result<bool> {
    let tangents: Vec<_> = tangents.iter().map(|tangent| tangent.with_precision(512)).collect();
    let is_right =
        |pair, count: u32| pair == (corona.center, corona.center) && count.is_multiple_of(3);
    let angles = corona.angles().into_iter().enumerate();
    let telling: u64 =
        angles.filter(|&(_, (pair, count))| !is_right(pair, count)).map(|(bit, _)| 1 << bit).sum();
    for negated in
        (1..1 << (tangents.len() - 1)).filter(|bits| ![0, telling].contains(&(bits & telling)))
    {
        if partial_heights(&tangents, counts, negated, budget)?
            .last()
            .is_some_and(Interval::contains_zero)
        {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A height that is not zero is at least two to the minus this. The estimate is generous by far more
/// than its rounding.
///
/// Let w be the product of all (1 + i t)/(1 - i t), so that the height is at least |w - 1|/2. In
/// bits, the Weil height of each t is at most H + 1, where H is the sum of those of the radii, and so
/// that of w - 1 is at most n (H + 2) + 1. Liouville's inequality multiplies this by the degree.
fn liouville_bits(corona: &Corona, radii: &[RealNumber], field_degree: usize) -> f64 {
    let (mut degree, mut height) = (1.0, 0.0);
    for size in (0..radii.len()).filter(|size| *size == corona.center || corona.ring.contains(size))
    {
        let minimal = radii[size].minimal();
        let own_degree = minimal.degree() as f64;
        degree *= own_degree;
        height += (minimal.height() as f64 + (own_degree + 1.0).log2()) / own_degree;
    }
    let degree = f64::min(degree, field_degree as f64) * (corona.angles().len() as f64).exp2();
    degree * (corona.ring.len() as f64 * (height + 2.0) + 1.0) + 2.0
}

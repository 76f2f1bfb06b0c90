//! Isolation of real roots by continued fractions and Descartes' rule of signs.

use std::sync::Arc;

use crate::algebra::integer::IBig;
use crate::arrange::Arrange;
use crate::threads;

use super::root::Root;
use super::taylor::shifted_by_one;
use crate::algebra::univariate::IntPoly;
use crate::algebra::univariate::big::{bits, is_negative};
use crate::{Budget, Result};

/// The bits added in one Taylor shift from which the two signs get a thread each.
const WORTH_A_THREAD: usize = 1 << 22;

/// The real roots of an irreducible polynomial of degree 2 or more, in increasing order.
/// None is rational, so none lies on a point where an interval is cut.
pub(super) fn isolate(f: &Arc<IntPoly>, budget: &Budget) -> Result<Vec<Root>> {
    let work = f.degree().saturating_pow(2).saturating_mul(f.height() + f.degree());
    let threads = threads::available_if(work > WORTH_A_THREAD).min(2);
    let mut sides = threads::share(threads, [&**f, &f.mirrored()], |f| positive_roots(f, budget))?;
    let mirrored =
        sides.remove(1).into_iter().map(|ends| ends.map(|(above, below)| (-above, below)));
    let roots = mirrored.chain(sides.remove(0)).map(|ends| Root::between(f.clone(), &ends, budget));
    let mut roots = roots.collect::<Result<Vec<_>>>()?;
    roots.arrange_by_key(|root| root.interval().ends());
    Ok(roots)
}

/// A numerator and a non-negative denominator.
pub(super) type Fraction = (IBig, IBig);

/// An open interval, and a polynomial whose positive roots match the roots in it under
/// `x -> (a x + b) / (c x + d)`, where `at_infinity` is `(a, c)` and `at_zero` is `(b, d)`.
#[derive(Clone)]
struct Piece {
    coefficients: Vec<IBig>,
    at_zero: Fraction,
    at_infinity: Fraction,
}

impl Piece {
    /// Bounds the number of roots, and has its parity.
    fn sign_changes(&self) -> usize {
        let signs = self.coefficients.iter().filter(|c| !c.is_zero()).map(is_negative);
        signs.clone().zip(signs.skip(1)).filter(|(a, b)| a != b).count()
    }

    fn at_one(&self) -> Fraction {
        (&self.at_zero.0 + &self.at_infinity.0, &self.at_zero.1 + &self.at_infinity.1)
    }

    /// `x -> x + 1`.
    fn shift(&mut self, budget: &Budget) -> Result<()> {
        self.coefficients = shifted_by_one(&self.coefficients, budget)?;
        self.at_zero = self.at_one();
        Ok(())
    }

    /// `x -> 2^exponent x`.
    fn stretch(&mut self, exponent: usize) {
        self.coefficients.iter_mut().enumerate().for_each(|(degree, c)| *c <<= degree * exponent);
        self.at_infinity.0 <<= exponent;
        self.at_infinity.1 <<= exponent;
    }

    /// `x -> 1 / x`.
    fn invert(&mut self) {
        self.coefficients.reverse();
        std::mem::swap(&mut self.at_zero, &mut self.at_infinity);
    }
}

/// The ends, in either order, of an isolating interval for each positive root.
fn positive_roots(f: &IntPoly, budget: &Budget) -> Result<Vec<[Fraction; 2]>> {
    let whole = Piece {
        coefficients: f.coefficients().to_vec(),
        at_zero: (IBig::ZERO, IBig::ONE),
        at_infinity: (IBig::ONE, IBig::ZERO),
    };
    let (mut found, mut pending) = (Vec::new(), vec![whole]);
    while let Some(mut piece) = pending.pop() {
        if piece.sign_changes() > 1
            && let Ok(exponent) = usize::try_from(-root_bound(piece.coefficients.iter()))
        {
            budget.reserve(exponent.saturating_mul(f.degree().pow(2)) / 8)?;
            piece.stretch(exponent);
            piece.shift(budget)?;
        }
        let changes = piece.sign_changes();
        if changes <= 1 {
            found.extend((changes == 1).then_some([piece.at_zero, piece.at_infinity]));
            continue;
        }
        let mut beyond_one = piece.clone();
        beyond_one.shift(budget)?;
        // By Budan's theorem, the changes lost bound the roots below 1 and have their parity.
        match changes - beyond_one.sign_changes() {
            0 => {}
            1 => found.push([piece.at_one(), piece.at_zero]),
            _ => {
                piece.invert();
                piece.shift(budget)?;
                pending.push(piece);
            }
        }
        pending.push(beyond_one);
    }
    let beyond_all = IBig::ONE << root_bound(f.coefficients().iter().rev()).max(0).unsigned_abs();
    for end in found.iter_mut().flatten().filter(|(_, below)| below.is_zero()) {
        *end = (beyond_all.clone(), IBig::ONE);
    }
    Ok(found)
}

/// Hong's bound: two to this power exceeds the positive roots of the polynomial with these
/// coefficients, highest degree first.
fn root_bound<'a>(coefficients: impl Iterator<Item = &'a IBig>) -> isize {
    let mut leading_sign = None;
    let mut like_leading: Vec<(isize, isize)> = Vec::new();
    let mut bound = isize::MIN / 2;
    for (place, c) in (0..).zip(coefficients).filter(|(_, c)| !c.is_zero()) {
        let size = bits(c) as isize;
        if *leading_sign.get_or_insert(c.sign()) == c.sign() {
            like_leading.push((place, size));
            continue;
        }
        let outweighed_from = |&(higher, higher_size): &(isize, isize)| {
            -(higher_size - 1 - size).div_euclid(place - higher)
        };
        if like_leading.iter().rev().all(|term| outweighed_from(term) > bound) {
            bound = like_leading.iter().map(outweighed_from).min().unwrap_or(bound);
        }
    }
    bound + 1
}

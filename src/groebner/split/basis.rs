//! The reduced basis of a whole ideal of roots of unity.
//!
//! The ideal is radical, so it is the ideal of its leaves' zeros, and Buchberger-Möller gives its
//! basis from them at a cost that is cubic in their number.

use std::ops::ControlFlow;

use crate::algebra::integer::IBig;

use super::{Engine, Ideal, Root, Solver, direct};
use crate::algebra::integer::{clear_denominators, is_prime};
use crate::algebra::{Order, Polynomial, PrimeField, Rationals, Ring};
use crate::groebner::{self, Basis, Certainty, points};
use crate::{Budget, Error, Result};

/// With more zeros than this, the direct engine is the better bet.
const MOST_ZEROS_FOR_AUTO: usize = 4096;
/// A lifted basis is proved if that takes no more additions than this.
const MOST_WORK_FOR_A_PROOF: usize = 1 << 23;

impl Ideal {
    /// The reduced basis over GF(p), in the variables `x1 > x2 > ...`.
    pub fn basis(
        &self,
        order: Order,
        engine: Engine,
        budget: &Budget,
    ) -> Result<Basis<PrimeField>> {
        let Some(zeros) = self.zeros_for(engine, budget)? else {
            return direct::basis(self, order, budget);
        };
        let unity = self.unity();
        points::modular(
            &Ring::numbered(unity.field, self.variables(), order),
            &unity.values,
            &zeros,
            budget,
        )
    }

    /// The reduced basis over Q of an ideal that [`is_rational`](Self::is_rational).
    pub(crate) fn rational_basis(
        &self,
        order: Order,
        engine: Engine,
        budget: &Budget,
    ) -> Result<Basis<Rationals>> {
        let Some(zeros) = self.zeros_for(engine, budget)? else {
            let (ring, generators) = self.rational_generators(order, budget)?;
            return groebner::basis(&ring, &generators, budget);
        };
        // Every renaming of the roots permutes these zeros, so it does not matter which root is which.
        let ring = Ring::numbered(Rationals, self.variables(), order);
        let mut basis = points::rational(&ring, self.roots, &zeros, budget)?;
        // Its leading monomials leave one standard monomial for each zero. So if its members vanish
        // at the zeros, no other member of the ideal can have a new leading monomial.
        let terms: usize = basis.polynomials().iter().map(|f| f.terms().len() + self.roots).sum();
        if terms.saturating_mul(zeros.len()) <= MOST_WORK_FOR_A_PROOF {
            for polynomial in basis.polynomials() {
                if !vanishes_exactly(polynomial, self.roots, &zeros, budget)? {
                    return Err(Error::Internal("a lifted basis misses a zero".into()));
                }
            }
            basis.set_certainty(Certainty::Proved);
        }
        Ok(basis)
    }

    /// All zeros, unless `engine` is to take the direct route.
    fn zeros_for(&self, engine: Engine, budget: &Budget) -> Result<Option<Vec<Vec<Root>>>> {
        let most = match engine {
            Engine::Direct => return Ok(None),
            Engine::Auto => MOST_ZEROS_FOR_AUTO,
            Engine::Split => usize::MAX,
        };
        let (mut zeros, mut room) = (Vec::new(), Ok(()));
        Solver::new(self, Engine::Split).points(&[], budget, |point| {
            zeros.push(point.to_vec());
            // Buchberger-Möller's matrices are square: fail before listing what could not be used.
            if zeros.len().is_power_of_two() {
                room =
                    budget.reserve(zeros.len().saturating_mul(8 * zeros.len() + 4 * point.len()));
            }
            if room.is_ok() && zeros.len() <= most {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        })?;
        room?;
        Ok((zeros.len() <= most).then_some(zeros))
    }
}

/// Whether the polynomial is zero at each point, with the coordinate e read as `z^e` for a primitive
/// complex k-th root of unity z.
pub(super) fn vanishes_exactly(
    polynomial: &Polynomial<Rationals>,
    k: usize,
    points: &[Vec<Root>],
    budget: &Budget,
) -> Result<bool> {
    let (coefficients, _) =
        clear_denominators(polynomial.terms().iter().map(|term| &term.coefficient));
    let primes: Vec<usize> =
        (2..=k).filter(|&p| k.is_multiple_of(p) && is_prime(p as u32)).collect();
    for point in points {
        budget.check()?;
        let mut value = vec![IBig::ZERO; k];
        for (coefficient, term) in coefficients.iter().zip(polynomial.terms()) {
            let exponents =
                term.monomial.powers().map(|(x, power)| usize::from(point[x]) * power as usize);
            value[exponents.sum::<usize>() % k] += coefficient;
        }
        // The factors t^(k/p) - 1 vanish at just the roots of t^k - 1 that are not primitive.
        for prime in &primes {
            value = (0..k).map(|at| &value[(at + k - k / prime) % k] - &value[at]).collect();
        }
        if value.iter().any(|coefficient| !coefficient.is_zero()) {
            return Ok(false);
        }
    }
    Ok(true)
}

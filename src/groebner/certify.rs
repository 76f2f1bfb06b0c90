//! Proof that a basis which was lifted to Q is the right one.
//!
//! Exact division shows that an ideal J lies within the ideal of a Gröbner basis H. If J is
//! homogeneous that suffices (Arnold): a rank can only fall modulo a prime, so in each degree J is
//! at least as large as its image, and that image has members with all of H's leading monomials.
//! So the generators are made homogeneous and their basis is proved. With the new variable set to 1
//! it is a basis of the ideal itself, against which the candidate is checked.

use super::division::lead;
use super::f4::{Claim, holds};
use super::route::Route;
use super::{Basis, Certainty, reduce};
use crate::algebra::{Field, Monomial, Number, Order, Polynomial, Ring};
use crate::{Budget, Error, Result, Stop};

/// A proof is cheap if each of its steps has at most this many matrix entries,
const CHEAP_ENTRIES: usize = 5_000;
/// and the coefficients of the basis have at most this many bits in all.
const CHEAP_BITS: u64 = 50_000;

/// The same basis as [`basis`](super::basis) gives, but always [`Certainty::Proved`].
///
/// Over GF(p) this takes a few times as long, and over Q it can take far longer.
///
/// ```
/// use varietal::algebra::{Order, Rationals, Ring};
/// use varietal::groebner::{self, Certainty};
///
/// let ring = Ring::new(Rationals, ["x", "y"], Order::Lex);
/// let generators = [ring.parse("x*y - 1")?, ring.parse("x^2 - 3*y")?];
/// let basis = groebner::proved_basis(&ring, &generators, &varietal::Budget::unlimited())?;
/// assert_eq!(ring.show(&basis.polynomials()[0]), "y^3 - 1/3");
/// assert_eq!(basis.certainty(), Certainty::Proved);
/// # Ok::<(), varietal::Error>(())
/// ```
pub fn proved_basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    budget: &Budget,
) -> Result<Basis<F>> {
    let mut basis = Route::new(0, budget).exact().basis(ring, generators)?;
    prove(&mut basis, generators, budget)?;
    Ok(basis)
}

/// Proves a basis over Q of the ideal of `generators`, however long that takes.
pub(crate) fn prove<F: Field>(
    basis: &mut Basis<F>,
    generators: &[Polynomial<F>],
    budget: &Budget,
) -> Result<()> {
    prove_within(basis, generators, usize::MAX, budget)?;
    if basis.certainty() == Certainty::Proved { Ok(()) } else { Err(Stop::Memory.into()) }
}

/// The proved basis of non-zero generators, if no step of that passes `allowance` matrix entries.
pub(crate) fn proved_within<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    allowance: usize,
    budget: &Budget,
) -> Result<Option<Basis<F>>> {
    let Some(mut basis) = Route::new(0, budget).exact().f4(ring, generators, false, allowance)?
    else {
        return Ok(None);
    };
    prove_within(&mut basis, generators, allowance, budget)?;
    Ok((basis.certainty() == Certainty::Proved).then_some(basis))
}

/// How much is spent on a proof.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Proof {
    None,
    /// No more than a moment.
    IfCheap,
    Always,
}

impl Proof {
    /// The reduced basis. It may lack the members with any of the first `eliminated` variables.
    pub(crate) fn basis<F: Field>(
        self,
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        eliminated: usize,
        budget: &Budget,
    ) -> Result<Basis<F>> {
        let route = Route::new(eliminated, budget);
        let mut whole = match self {
            Self::None => return route.basis(ring, generators),
            Self::Always => return proved_basis(ring, generators, budget),
            Self::IfCheap if eliminated == 0 => route.basis(ring, generators)?,
            Self::IfCheap => {
                let members: Vec<_> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
                match Route::new(0, budget).f4(ring, &members, false, CHEAP_ENTRIES)? {
                    Some(whole) => whole,
                    None => return route.basis(ring, generators),
                }
            }
        };
        if is_small(whole.polynomials().iter().chain(generators)) {
            prove_within(&mut whole, generators, CHEAP_ENTRIES, budget)?;
        }
        Ok(whole)
    }
}

fn is_small<'f, F: Field>(polynomials: impl Iterator<Item = &'f Polynomial<F>>) -> bool {
    let mut bits = 0;
    polynomials.flat_map(Polynomial::terms).all(|term| match Number::of::<F>(&term.coefficient) {
        Number::Fraction(fraction) => {
            bits += fraction.numer().bits() + fraction.denom().bits();
            bits <= CHEAP_BITS
        }
        Number::Residue(_) => false,
    })
}

fn prove_within<F: Field>(
    basis: &mut Basis<F>,
    generators: &[Polynomial<F>],
    allowance: usize,
    budget: &Budget,
) -> Result<()> {
    if basis.certainty() == Certainty::Proved {
        return Ok(());
    }
    let generators: Vec<_> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
    let prover = Prover { generators: &generators, allowance, budget };
    if let Some(reference) = prover.reference(basis.ring())?
        && prover.same_ideal(basis, &reference)?
    {
        basis.set_certainty(Certainty::Proved);
    }
    Ok(())
}

/// Its steps give `None` or `false` when the allowance runs out, and an error for a false claim.
struct Prover<'a, F: Field> {
    generators: &'a [Polynomial<F>],
    allowance: usize,
    budget: &'a Budget,
}

impl<F: Field> Prover<'_, F> {
    /// A proved degrevlex basis of the generators. It is minimal, but its tails are not reduced.
    fn reference(&self, ring: &Ring<F>) -> Result<Option<Basis<F>>> {
        let (graded, last) = (ring.with_order(Order::DegRevLex), ring.variables().len());
        let wider = Ring::numbered(ring.field(), last + 1, Order::DegRevLex);
        let members = self.generators.iter().map(|f| homogenized(&wider, f, last));
        let members = &members.collect::<Result<Vec<_>>>()?;
        let route = Route::new(0, self.budget);
        let Some(basis) = route.f4(&wider, members, false, self.allowance)? else {
            return Ok(None);
        };
        if !self.check(&wider, Claim { divisors: basis.polynomials(), members, is_basis: true })? {
            return Ok(None);
        }
        let affine = basis.polynomials().iter().map(|f| {
            graded.polynomial(f.terms().iter().map(|term| {
                let powers = term.monomial.powers().filter(|&(variable, _)| variable != last);
                (term.coefficient.clone(), Monomial::from_sorted(powers))
            }))
        });
        let minimal = reduce::minimal(&graded, &affine.collect::<Vec<_>>());
        Ok(Some(Basis::new(graded, minimal, Certainty::Proved)))
    }

    /// Shows that `candidate` is a Gröbner basis of the ideal of `reference`.
    fn same_ideal(&self, candidate: &Basis<F>, reference: &Basis<F>) -> Result<bool> {
        let (ours, theirs) = (candidate.polynomials(), reference.polynomials());
        let within = || {
            self.check(reference.ring(), Claim { divisors: theirs, members: ours, is_basis: false })
        };
        if ours.iter().map(lead).eq(theirs.iter().map(lead)) {
            return within();
        }
        let around = Claim { divisors: ours, members: self.generators, is_basis: true };
        if !self.check(candidate.ring(), around)? {
            return Ok(false);
        }
        // An ideal within another of the same finite codimension is that other.
        let codimension = reference.quotient_dimension(self.budget)?;
        if codimension.is_some() && codimension == candidate.quotient_dimension(self.budget)? {
            return Ok(true);
        }
        within()
    }

    fn check(&self, ring: &Ring<F>, claim: Claim<'_, F>) -> Result<bool> {
        match holds(ring, &claim, self.allowance, self.budget)? {
            Some(false) => Err(Error::Internal("a lifted basis failed its exact check".into())),
            verdict => Ok(verdict.is_some()),
        }
    }
}

fn homogenized<F: Field>(wider: &Ring<F>, f: &Polynomial<F>, last: usize) -> Result<Polynomial<F>> {
    let degree = f.degree();
    let terms = f.terms().iter().map(|term| {
        let gap =
            u32::try_from(degree - term.monomial.degree()).map_err(|_| Monomial::overflow())?;
        Ok((term.coefficient.clone(), term.monomial.times(&Monomial::power(last, gap))?))
    });
    Ok(wider.polynomial(terms.collect::<Result<Vec<_>>>()?))
}

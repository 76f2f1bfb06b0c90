//! Proof over Q that some orbits are exactly the solutions of an ideal.
//!
//! Exact division shows that their points are solutions, and that a linear form tells them apart.
//! None is missing if an upper bound on the number of solutions is no higher. Nothing here trusts
//! the way in which the orbits were found.

use std::sync::Arc;

use indexmap::IndexSet;

use super::ledger::ProofLedger;
use super::orbit::Orbit;
use super::parametrize::Form;
use super::point::variable;
use super::problem::{Poly, residue_of};
use crate::algebra::lift::Primes;
use crate::algebra::univariate::IntPoly;
use crate::algebra::{Rationals, Ring};
use crate::groebner::{self, Basis};
use crate::{Budget, Error, Result};

/// The claim that `orbits` hold each solution of a system once, and nothing else.
pub(super) struct FiniteClaim<'a> {
    pub(super) orbits: &'a [Arc<Orbit>],
    /// Its value at each point is that point's root of its orbit's polynomial.
    pub(super) form: &'a Form,
    /// What vanishes at a solution,
    pub(super) equations: &'a [Poly],
    /// and what does not.
    pub(super) inverted: &'a [Poly],
    /// The same system as an ideal, whose first variables are the inverses.
    pub(super) ring: &'a Ring<Rationals>,
    pub(super) ideal: &'a [Poly],
}

impl FiniteClaim<'_> {
    /// Proves the claim or enters a doubt. A false claim is an internal error.
    pub(super) fn prove(&self, ledger: &ProofLedger, budget: &Budget) -> Result<()> {
        let costs = self.orbits.iter().flat_map(|orbit| {
            self.equations.iter().map(|f| orbit.cost_of_substituting(f.terms().len(), f.degree()))
        });
        if !ledger.affords(costs.fold(0, u64::saturating_add)) {
            return Ok(());
        }
        budget.report(|| format!("the proof, for {} solutions", self.count()));
        if self.none_is_missing(ledger, budget)? == Some(false)
            || ledger.is_proving() && !self.are_distinct_solutions(budget)?
        {
            return Err(Error::Internal("the solutions failed their exact check".into()));
        }
        Ok(())
    }

    fn count(&self) -> usize {
        self.orbits.iter().map(|orbit| orbit.degree()).sum()
    }

    fn are_distinct_solutions(&self, budget: &Budget) -> Result<bool> {
        for orbit in self.orbits {
            let is_zero = |f| orbit.annuls(f, budget);
            if !orbit.has_parameter(self.form, budget)?
                || crate::threads::try_map(self.equations, is_zero)?.contains(&false)
                || crate::threads::try_map(self.inverted, is_zero)?.contains(&true)
            {
                return Ok(false);
            }
        }
        let polynomials: IndexSet<_> = self.orbits.iter().map(|orbit| &orbit.polynomial).collect();
        Ok(polynomials.len() == self.orbits.len())
    }

    /// Whether there are at most as many solutions as claimed; `None` after a doubt.
    fn none_is_missing(&self, ledger: &ProofLedger, budget: &Budget) -> Result<Option<bool>> {
        if self.may_meet_bezout_bound() && self.bound_by_top_forms(budget)? == Some(self.count()) {
            return Ok(Some(true));
        }
        // With many solutions, a basis over Q takes about as long as finding them did.
        if !ledger.affords((self.count() as u64).saturating_pow(3).saturating_mul(8)) {
            return Ok(None);
        }
        let Some(basis) = self.basis_in_stages(ledger, budget)? else { return Ok(None) };
        match length(&basis, budget)? {
            Some(length) if length > self.count() => {
                self.radical_is_as_claimed(&basis, length, ledger, budget)
            }
            length => Ok(Some(length == Some(self.count()))),
        }
    }

    /// The proof of a basis works on the homogenised generators, and spends most of its time on
    /// their zeros at infinity. A degrevlex basis has no needless ones. So each part of the system
    /// that has as many equations as new variables is replaced by its basis before the next comes in.
    fn basis_in_stages(
        &self,
        ledger: &ProofLedger,
        budget: &Budget,
    ) -> Result<Option<Basis<Rationals>>> {
        let mut rest: Vec<_> = self.ideal.iter().map(|f| (f, f.variables())).collect();
        let (mut known, mut stage) = (Vec::new(), Vec::new());
        let mut new_variables = 0;
        while let Some((_, next)) = rest.iter().min_by_key(|(f, unseen)| (unseen.len(), f.degree()))
        {
            let next = next.clone();
            new_variables += next.len();
            rest.iter_mut()
                .for_each(|(_, unseen)| unseen.retain(|variable| !next.contains(variable)));
            stage.extend(
                rest.extract_if(.., |(_, unseen)| unseen.is_empty()).map(|(f, _)| f.clone()),
            );
            if stage.len() >= new_variables && !rest.is_empty() {
                known.append(&mut stage);
                let Some(basis) = ledger.proved_basis(self.ring, &known, budget)? else {
                    return Ok(None);
                };
                (known, new_variables) = (basis.into_polynomials(), 0);
            }
        }
        known.append(&mut stage);
        ledger.proved_basis(self.ring, &known, budget)
    }

    fn may_meet_bezout_bound(&self) -> bool {
        let bound = self.ideal.iter().map(Poly::degree).fold(1, u64::saturating_mul);
        bound == self.count() as u64 && self.ideal.len() == self.ring.variables().len()
    }

    /// The quotient by an ideal is no longer than that by its generators' forms of highest degree.
    /// Those are homogeneous, so modulo a prime their quotient is longer still, and members of an
    /// ideal bound its quotient whether or not they are a basis. No work over Q is needed.
    fn bound_by_top_forms(&self, budget: &Budget) -> Result<Option<usize>> {
        let ring = self.ring.over(Primes::new(self.ideal).witness());
        let top = |f: &Poly| {
            let terms = f.terms().iter().filter(|term| term.monomial.degree() == f.degree());
            residue_of(&ring, &Poly::from_sorted(terms.cloned().collect()))
        };
        let Some(forms) = self.ideal.iter().map(top).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        length(&groebner::basis(&ring, &forms, budget)?, budget)
    }

    /// For multiple solutions. If the claimed minimal polynomials of each variable multiply to a
    /// nilpotent element, adding it to the ideal loses no solution; and with one for every variable
    /// the ideal is radical (Seidenberg), so its length is the number of solutions.
    fn radical_is_as_claimed(
        &self,
        basis: &Basis<Rationals>,
        whole_length: usize,
        ledger: &ProofLedger,
        budget: &Budget,
    ) -> Result<Option<bool>> {
        let (ring, hidden) = (self.ring, self.inverted.len());
        if !ledger.affords((whole_length as u64).saturating_pow(4).saturating_mul(32)) {
            return Ok(None);
        }
        let highest_multiplicity = whole_length - self.count() + 1;
        let mut radical = basis.polynomials().to_vec();
        for index in 0..ring.variables().len() - hidden {
            let minimal = |orbit: &Arc<Orbit>| {
                Ok(orbit.values(&variable(index).into(), budget)?.minimal.clone())
            };
            let factors: IndexSet<_> = self.orbits.iter().map(minimal).collect::<Result<_>>()?;
            let product = factors.iter().fold(IntPoly::of([1]), |all, factor| &all * factor);
            let element = ring.compose(&product, &variable(hidden + index), budget)?;
            let mut power = basis.normal_form(&element, budget)?;
            radical.push(power.clone());
            for _ in 0..highest_multiplicity.next_power_of_two().ilog2() {
                power = basis.normal_form(&ring.mul(&power, &power, budget)?, budget)?;
            }
            if !power.is_zero() {
                return Ok(Some(false));
            }
        }
        let Some(radical) = ledger.proved_basis(ring, &radical, budget)? else { return Ok(None) };
        Ok(Some(length(&radical, budget)? == Some(self.count())))
    }
}

/// The number of solutions with their multiplicities, if it is finite.
fn length<F: crate::algebra::Field>(basis: &Basis<F>, budget: &Budget) -> Result<Option<usize>> {
    Ok(basis.quotient_dimension(budget)?.and_then(|length| length.try_into().ok()))
}

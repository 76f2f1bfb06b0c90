//! Hypersurfaces in the space of the free variables, outside which nothing changes.

use indexmap::IndexSet;

use crate::algebra::{Field, Monomial, Order, Rationals, Ring};
use crate::arrange::Arrange;
use crate::groebner::division::lead;
use crate::solve::branch::Branch;
use crate::solve::factors::distinct_factors;
use crate::solve::ledger::ProofLedger;
use crate::solve::parametrize::Form;
use crate::solve::problem::Poly;
use crate::{Budget, Error, Result};

/// Irreducible monic polynomials.
pub(super) type Walls = IndexSet<Poly>;

/// A branch's ideal, with the variables that are not free.
struct Projection {
    ring: Ring<Rationals>,
    generators: Vec<Poly>,
    bound: Vec<usize>,
    hidden: usize,
    ledger: ProofLedger,
}

/// Where a sheet may run off to infinity, fold over or end. The `forms` together must tell the
/// sheets apart.
pub(super) fn of_sheets(
    branch: &Branch,
    free: &[usize],
    forms: &[Form],
    budget: &Budget,
) -> Result<Walls> {
    let projection = Projection::new(branch, free, budget)?;
    let mut walls = projection.leading_coefficients(budget)?;
    for form in forms {
        walls.extend(projection.folds(form, budget)?);
    }
    projection.narrowed(&walls, budget)
}

/// The walls of the sheets, with no form to be guessed: coordinates surely tell sheets apart.
pub(super) fn of_each_coordinate(
    branch: &Branch,
    free: &[usize],
    budget: &Budget,
) -> Result<Walls> {
    let bound = (0..branch.ring.variables().len()).filter(|variable| !free.contains(variable));
    of_sheets(branch, free, &bound.map(|variable| vec![(variable, 1)]).collect::<Vec<_>>(), budget)
}

/// Whether no polynomial in the free variables vanishes on the whole branch.
pub(super) fn are_independent(branch: &Branch, free: &[usize], budget: &Budget) -> Result<bool> {
    let Projection { ring, generators, bound, ledger, .. } = Projection::new(branch, free, budget)?;
    Ok(ledger.eliminate(&ring, &generators, &bound, budget)?.is_empty())
}

/// Where `g` may vanish on a sheet on which it is not always zero.
pub(super) fn of_sign(branch: &Branch, free: &[usize], g: &Poly, budget: &Budget) -> Result<Walls> {
    let projection = Projection::new(branch, free, budget)?;
    let Projection { ring, generators, bound, ledger, .. } = &projection;
    let g = [branch.widen(g)];
    let mut zeros = ledger.eliminate(ring, &[generators, &g[..]].concat(), bound, budget)?;
    if zeros.is_empty() {
        let others = ledger.saturate(ring, generators, &g[0], budget)?;
        zeros = ledger.eliminate(ring, &[&others[..], &g].concat(), bound, budget)?;
    }
    projection.narrowed(&[smallest(&zeros)?], budget)
}

fn smallest(members: &[Poly]) -> Result<Poly> {
    members.first().cloned().ok_or_else(|| Error::Internal("a wall fills the whole space".into()))
}

fn degree_in(f: &Poly, variable: usize) -> u32 {
    f.terms().iter().map(|term| term.monomial.exponent(variable)).max().unwrap_or(0)
}

/// Polynomials free of `variable`, outside whose zeros the irreducible `f` keeps its degree in
/// that variable and has simple roots.
pub(super) fn where_roots_change(
    ring: &Ring<Rationals>,
    f: &Poly,
    variable: usize,
    ledger: &ProofLedger,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let degree = degree_in(f, variable);
    let top = Monomial::power(variable, degree);
    let terms =
        f.terms().iter().filter_map(|t| Some((t.coefficient.clone(), t.monomial.over(&top)?)));
    let mut found = vec![ring.polynomial(terms)];
    if degree > 1 {
        found.push(where_roots_meet(
            ring,
            [f.clone(), ring.derivative(f, variable)],
            variable,
            ledger,
            budget,
        )?);
    }
    Ok(found)
}

/// A polynomial free of `variable` that vanishes below all common zeros of a coprime pair.
pub(super) fn where_roots_meet(
    ring: &Ring<Rationals>,
    pair: [Poly; 2],
    variable: usize,
    ledger: &ProofLedger,
    budget: &Budget,
) -> Result<Poly> {
    smallest(&ledger.eliminate(ring, &pair, &[variable], budget)?)
}

impl Projection {
    fn new(branch: &Branch, free: &[usize], budget: &Budget) -> Result<Self> {
        let (ring, generators) = branch.ideal(budget)?;
        let hidden = branch.inverted.len();
        let is_bound =
            |&variable: &usize| variable < hidden || !free.contains(&(variable - hidden));
        let bound = (0..ring.variables().len()).filter(is_bound).collect();
        Ok(Self { ring, generators, bound, hidden, ledger: branch.ledger.clone() })
    }

    /// The factors of polynomials in the free variables, in the branch's own numbering.
    fn narrowed(&self, walls: &[Poly], budget: &Budget) -> Result<Walls> {
        let factors = distinct_factors(&self.ring, walls, budget)?;
        Ok(factors
            .iter()
            .map(|f| self.ring.renamed(f, |variable| variable - self.hidden))
            .collect())
    }

    /// Where none of these vanishes, a basis in the bound variables stays one when the free
    /// variables are given values. So the sheets stay finite, and nothing else lies there.
    fn leading_coefficients(&self, budget: &Budget) -> Result<Vec<Poly>> {
        let count = self.bound.len();
        let free =
            (0..self.ring.variables().len()).filter(|variable| !self.bound.contains(variable));
        let old: Vec<usize> = self.bound.iter().copied().chain(free).collect();
        let mut new = vec![0; old.len()];
        old.iter().enumerate().for_each(|(place, &variable)| new[variable] = place);
        let blocks = self.ring.with_order(Order::Elimination(count));
        let moved: Vec<Poly> =
            self.generators.iter().map(|f| blocks.renamed(f, |v| new[v])).collect();
        let (mut corners, mut coefficients) = (Vec::<Monomial>::new(), Vec::new());
        for f in self.ledger.basis(&blocks, &moved, budget)?.polynomials() {
            let lead = lead(f).powers().filter(|&(variable, _)| variable < count);
            let corner = Monomial::from_sorted(lead);
            if corners.iter().any(|smaller| smaller.divides(&corner)) {
                continue;
            }
            let terms = f.terms().iter().filter_map(|term| {
                let rest = term.monomial.over(&corner)?;
                let is_free = rest.powers().all(|(variable, _)| variable >= count);
                is_free.then(|| (term.coefficient.clone(), rest))
            });
            coefficients.push(self.ring.renamed(&blocks.polynomial(terms), |v| old[v]));
            corners.push(corner);
        }
        Ok(coefficients)
    }

    /// Where the values of the form on the sheets stop being simple roots. Elsewhere a sheet is
    /// real exactly where its value is.
    fn folds(&self, form: &Form, budget: &Budget) -> Result<Vec<Poly>> {
        let t = self.ring.variables().len();
        let ring = Ring::numbered(Rationals, t + 1, Order::DegRevLex);
        let terms = form.iter().map(|&(variable, c)| (variable + self.hidden, c)).chain([(t, -1)]);
        let definition =
            ring.polynomial(terms.map(|(v, c)| (Rationals.integer(c), Monomial::power(v, 1))));
        let graph = [&self.generators[..], &[definition]].concat();
        let mut members = self.ledger.eliminate(&ring, &graph, &self.bound, budget)?;
        members.arrange_by_key(|f| degree_in(f, t));
        let mut walls = Vec::new();
        for factor in distinct_factors(&ring, &[smallest(&members)?], budget)? {
            walls.extend(where_roots_change(&ring, &factor, t, &self.ledger, budget)?);
        }
        Ok(walls)
    }
}

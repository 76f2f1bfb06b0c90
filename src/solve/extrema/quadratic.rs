//! The curvature of polynomials of degree two.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::solve::problem::Poly;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Curvature {
    /// Not convex, or of a higher degree.
    Other,
    Convex,
    /// Positive definite in the variables that occur.
    StrictlyConvex,
}

/// By symmetric Gaussian elimination on the Hessian.
pub(super) fn curvature(f: &Poly) -> Curvature {
    if f.degree() > 2 {
        return Curvature::Other;
    }
    let variables = f.variables();
    let mut rows = vec![vec![BigRational::zero(); variables.len()]; variables.len()];
    for term in f.terms().iter().filter(|term| term.monomial.degree() == 2) {
        let places = term.monomial.powers().filter_map(|(v, _)| variables.binary_search(&v).ok());
        let places: Vec<usize> = places.collect();
        let (first, last) = (places[0], places[places.len() - 1]);
        rows[first][last] += &term.coefficient;
        rows[last][first] += &term.coefficient;
    }
    let mut found = Curvature::StrictlyConvex;
    while let Some(row) = rows.pop() {
        let (last, pivot) = (rows.len(), &row[rows.len()]);
        if pivot.is_positive() {
            for other in rows.iter_mut().filter(|other| !other[last].is_zero()) {
                let factor = &other[last] / pivot;
                other[..last]
                    .iter_mut()
                    .zip(&row)
                    .for_each(|(entry, above)| *entry -= &factor * above);
            }
        } else if row[..=last].iter().all(Zero::is_zero) {
            found = Curvature::Convex;
        } else {
            return Curvature::Other;
        }
    }
    found
}

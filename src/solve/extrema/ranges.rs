//! A lower bound on a polynomial, from the box that linear constraints confine its variables to.

use num_rational::BigRational;
use num_traits::{Pow, Signed, Zero};

use crate::algebra::{Rationals, Term};
use crate::solve::problem::Poly;

/// Propagation need not converge, and later rounds gain little.
const ROUNDS: usize = 3;
/// Past this degree the powers of the ends would be long, and the bound weak.
const HIGHEST_DEGREE: u64 = 64;

type Range = [BigRational; 2];

/// The least and greatest value of each variable, where they are known.
pub(super) struct Ranges(Vec<[Option<BigRational>; 2]>);

impl Ranges {
    /// By bound propagation through the linear ones among polynomials that are never positive.
    /// `None` if they leave no point.
    pub(super) fn within(count: usize, non_positive: &[Poly]) -> Option<Self> {
        let mut ranges = Self(vec![[None, None]; count]);
        for _ in 0..ROUNDS {
            non_positive.iter().filter(|g| g.degree() == 1).for_each(|g| ranges.narrow(g));
        }
        let is_empty = |ends: &[_; 2]| matches!(ends, [Some(low), Some(high)] if low > high);
        (!ranges.0.iter().any(is_empty)).then_some(ranges)
    }

    fn narrow(&mut self, g: &Poly) {
        let variable = |term: &Term<Rationals>| term.monomial.powers().next().map(|(v, _)| v);
        let least = |term: &Term<Rationals>| match variable(term) {
            Some(v) => self.0[v][usize::from(term.coefficient.is_negative())]
                .as_ref()
                .map(|end| end * &term.coefficient),
            None => Some(term.coefficient.clone()),
        };
        let leasts: Vec<_> = g.terms().iter().map(least).collect();
        let open = leasts.iter().filter(|least| least.is_none()).count();
        let total: BigRational = leasts.iter().flatten().sum();
        for (term, least) in g.terms().iter().zip(leasts) {
            let Some(v) = variable(term).filter(|_| open == usize::from(least.is_none())) else {
                continue;
            };
            let limit = (least.unwrap_or_default() - &total) / &term.coefficient;
            let is_upper = term.coefficient.is_positive();
            let end = &mut self.0[v][usize::from(is_upper)];
            if end.as_ref().is_none_or(|end| (limit < *end) == is_upper) {
                *end = Some(limit);
            }
        }
    }

    /// Term by term, except that a variable's own square and first power are bounded together.
    pub(super) fn lower_bound(&self, f: &Poly) -> Option<BigRational> {
        if f.degree() > HIGHEST_DEGREE {
            return None;
        }
        let mut parabolas = vec![[BigRational::zero(), BigRational::zero()]; self.0.len()];
        let mut sum = BigRational::zero();
        for term in f.terms() {
            if let [(variable, exponent @ (1 | 2))] = term.monomial.powers().collect::<Vec<_>>()[..]
            {
                parabolas[variable][exponent as usize - 1] = term.coefficient.clone();
            } else {
                let [low, _] = self.range_of(term)?;
                sum += low;
            }
        }
        for (variable, [b, a]) in
            parabolas.iter().enumerate().filter(|(_, c)| !c.iter().all(Zero::is_zero))
        {
            let [low, high] = self.range(variable)?;
            let vertex = a.is_positive().then(|| (-b / (a + a)).clamp(low.clone(), high.clone()));
            sum += vertex.into_iter().chain([low, high]).map(|x| (a * &x + b) * x).min()?;
        }
        Some(sum)
    }

    fn range(&self, variable: usize) -> Option<Range> {
        let [low, high] = self.0[variable].clone();
        Some([low?, high?])
    }

    fn range_of(&self, term: &Term<Rationals>) -> Option<Range> {
        let mut range = [term.coefficient.clone(), term.coefficient.clone()];
        for (variable, exponent) in term.monomial.powers() {
            let [low, high] = self.range(variable)?;
            let nearest_zero = BigRational::zero().clamp(low.clone(), high.clone());
            let powers = [low, nearest_zero, high].map(|x| Pow::pow(x, exponent));
            let products: Vec<_> =
                range.iter().flat_map(|a| powers.iter().map(move |b| a * b)).collect();
            range = [products.iter().min()?.clone(), products.iter().max()?.clone()];
        }
        Some(range)
    }
}

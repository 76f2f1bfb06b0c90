//! Systems whose equations fall into blocks that share no variable.
//!
//! The solutions are then every combination of the blocks' solutions. Solving each block alone
//! avoids one field for all the coordinates, whose degree would be the product of theirs.

use super::problem::{Poly, Problem};
use crate::algebra::syntax::Condition;
use crate::algebra::{Order, Rationals, Ring};
use crate::{Budget, Result};

/// Some variables of a problem, and all that it says about them.
pub(super) struct Block {
    /// Their numbers in the whole problem, in order.
    variables: Vec<usize>,
    pub(super) problem: Problem,
}

impl Block {
    /// The blocks of a problem under degrevlex. There are none unless splitting pays: two of them
    /// must have an equation that is not linear.
    pub(super) fn all(whole: &Problem) -> Vec<Self> {
        let of_product = |factors: &[Poly]| factors.iter().flat_map(Poly::variables).collect();
        let singles = whole.nonzero.iter().chain(whole.conditions.iter().map(|c| &c.polynomial));
        let links = whole.equations.iter().map(|factors| of_product(factors));
        let links: Vec<Vec<usize>> = links.chain(singles.map(Poly::variables)).collect();
        let count = whole.ring.variables().len();
        let mut sets = petgraph::unionfind::UnionFind::new(count);
        for pair in links.iter().flat_map(|link| link.windows(2)) {
            sets.union(pair[0], pair[1]);
        }
        let labels: Vec<usize> = sets.into_labeling();
        let is_curved = |factors: &&Vec<Poly>| factors.iter().map(Poly::degree).sum::<u64>() > 1;
        let mut curved = whole.equations.iter().filter(is_curved).filter_map(|f| label(f, &labels));
        let first = curved.next();
        if curved.all(|other| Some(other) == first) || links.iter().any(Vec::is_empty) {
            return Vec::new();
        }
        let roots = (0..count).filter(|&variable| labels[variable] == variable);
        roots.map(|own| Self::labelled(whole, &labels, own)).collect()
    }

    fn labelled(whole: &Problem, labels: &[usize], own: usize) -> Self {
        let variables: Vec<usize> = (0..labels.len()).filter(|&v| labels[v] == own).collect();
        let ring = Ring::numbered(Rationals, variables.len(), Order::DegRevLex);
        let mut block = Self { variables, problem: Problem::new(ring) };
        let is_own = |factors: &[Poly]| label(factors, labels) == Some(own);
        let renamed = |factors: &Vec<Poly>| factors.iter().map(|f| block.renamed(f)).collect();
        let nonzero = whole.nonzero.iter().filter(|&f| is_own(std::slice::from_ref(f)));
        block.problem = Problem {
            roots: block.variables.iter().filter(|&&v| v >= whole.named()).count(),
            equations: whole.equations.iter().filter(|f| is_own(f)).map(renamed).collect(),
            nonzero: nonzero.map(|f| block.renamed(f)).collect(),
            conditions: block.own(&whole.conditions),
            ledger: whole.ledger.clone(),
            ..block.problem.clone()
        };
        block
    }

    /// Those of the whole problem's conditions that are on this block, in its variables.
    pub(super) fn own(&self, conditions: &[Condition<Rationals>]) -> Vec<Condition<Rationals>> {
        let is_own =
            |f: &Poly| f.variables().iter().all(|v| self.variables.binary_search(v).is_ok());
        let own = conditions.iter().filter(|condition| is_own(&condition.polynomial));
        own.map(|c| Condition { polynomial: self.renamed(&c.polynomial), ..*c }).collect()
    }

    fn renamed(&self, f: &Poly) -> Poly {
        self.problem.ring.renamed(f, |v| self.variables.partition_point(|&other| other < v))
    }
}

fn label(factors: &[Poly], labels: &[usize]) -> Option<usize> {
    let mut monomials = factors.iter().flat_map(Poly::terms).map(|term| &term.monomial);
    monomials.find_map(|monomial| monomial.powers().next()).map(|(variable, _)| labels[variable])
}

/// Every way to take one row for each block, with the values in the order of the variables.
pub(super) fn combinations<T: Clone>(
    blocks: &[Block],
    rows: &[Vec<Vec<T>>],
    budget: &Budget,
) -> Result<Vec<Vec<T>>> {
    let mut sources = Vec::new();
    for (number, Block { variables, problem }) in blocks.iter().enumerate() {
        let named = variables[..problem.named()].iter().enumerate();
        sources.extend(named.map(|(column, &variable)| (variable, number, column)));
    }
    sources.sort_unstable();
    let count = rows.iter().map(Vec::len).fold(1, usize::saturating_mul);
    budget.reserve(count.saturating_mul(size_of::<Vec<T>>() + sources.len() * size_of::<T>()))?;
    let combination = |mut code: usize| {
        budget.check()?;
        let mut chosen = Vec::new();
        for rows in rows {
            chosen.push(&rows[code % rows.len()]);
            code /= rows.len();
        }
        Ok(sources.iter().map(|&(_, number, column)| chosen[number][column].clone()).collect())
    };
    (0..count).map(combination).collect()
}

#[cfg(test)]
mod tests {
    use crate::Budget;
    use crate::solve::System;
    use crate::solve::solutions::RealSolutions;

    #[test]
    fn blocks_give_what_the_whole_system_gives() {
        let budget = Budget::unlimited();
        let systems = [
            "a^2 = 2, b^3 = b + c, c = 0, d^2 = 3",
            "a*c = 1, b^2 = 5, a + c = 3, b < 0, d = 7",
            "sqrt(a) = a - 2, b^2 = 2, (c - 1)*(c^2 + 1) = 0",
            "a^2 = 2, b^2 = -1",
            "a^2 = 1, b^2 = 4, 1/(a - 1) = c",
        ];
        for text in systems {
            let system = System::parse(text, &budget).unwrap();
            let (RealSolutions::Finite(points), count) = system.real_solutions(&budget).unwrap()
            else {
                panic!("{text} has a family")
            };
            let whole = (system.exact(&points, &budget).unwrap(), count);
            assert_eq!(system.real_rows_by_blocks(&budget), Ok(Some(whole)), "{text}");
        }
        for text in ["a^2 = 2, b^2 = 3, a < b", "a^2 = 2, b^2 = c", "a^2 = 2, b = 1"] {
            assert_eq!(
                System::parse(text, &budget).unwrap().real_rows_by_blocks(&budget),
                Ok(None)
            );
        }
    }
}

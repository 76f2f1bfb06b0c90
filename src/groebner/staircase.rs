//! Monomial ideals: their dimension, their degree and the monomials outside them.

use num_bigint::BigUint;
use num_traits::{One, Zero};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::{Monomial, Order};
use crate::arrange::Arrange;
use crate::{Budget, Result};

/// A monomial ideal, by its minimal generators.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Staircase {
    variables: usize,
    corners: Vec<Monomial>,
}

/// The variety's codimension and degree, with the variables that vanish on one of its largest parts.
struct Size {
    bound: Vec<usize>,
    degree: BigUint,
}

impl Staircase {
    /// No corner may divide another.
    pub(crate) fn new(variables: usize, corners: Vec<Monomial>) -> Self {
        Self { variables, corners }
    }

    pub(crate) fn corners(&self) -> &[Monomial] {
        &self.corners
    }

    fn is_unit(&self) -> bool {
        self.corners.iter().any(Monomial::is_one)
    }

    /// Whether only finitely many monomials lie outside: each variable has a power inside.
    pub(crate) fn is_finite(&self) -> bool {
        let powers = self.corners.iter().filter(|corner| corner.powers().len() == 1);
        self.is_unit() || powers.count() == self.variables
    }

    /// A largest set of variables with no product in the ideal; `None` for the unit ideal.
    /// Its size is the Krull dimension.
    pub(crate) fn free_variables(&self, budget: &Budget) -> Result<Option<Vec<usize>>> {
        if self.is_finite() {
            return Ok((!self.is_unit()).then(Vec::new));
        }
        let supports = self.corners.iter().map(|corner| {
            Monomial::from_sorted(corner.powers().map(|(variable, _)| (variable, 1)))
        });
        let radical = minimal_generators(supports.collect(), budget)?;
        let bound: FxHashSet<usize> = size(radical, budget)?.bound.into_iter().collect();
        Ok(Some((0..self.variables).filter(|variable| !bound.contains(variable)).collect()))
    }

    /// The number of monomials outside, if that is finite. In general it is the degree of the
    /// variety, which an ideal shares with its initial ideal under an order that refines degree.
    pub(crate) fn degree(&self, budget: &Budget) -> Result<BigUint> {
        if self.is_unit() {
            return Ok(BigUint::zero());
        }
        Ok(size(self.corners.clone(), budget)?.degree)
    }

    /// The monomials outside a finite staircase, the smallest first.
    pub(crate) fn standard(&self, order: Order, budget: &Budget) -> Result<Vec<Monomial>> {
        let mut found = if self.is_unit() { Vec::new() } else { vec![Monomial::one()] };
        let mut next = 0;
        while let Some(monomial) = found.get(next).cloned() {
            budget.check()?;
            if found.len() + self.variables > found.capacity() {
                budget.reserve(2 * size_of_val(&found[..]))?;
            }
            next += 1;
            // Each monomial is reached once, by multiplying in the order of the variables.
            let last = monomial.powers().next_back().map_or(0, |(variable, _)| variable);
            for variable in last..self.variables {
                let product = monomial.times(&Monomial::power(variable, 1))?;
                if !self.corners.iter().any(|corner| corner.divides(&product)) {
                    found.push(product);
                }
            }
        }
        found.sort_unstable_by(|a, b| order.compare(a, b));
        Ok(found)
    }
}

/// Blocks of generators in separate variables multiply. Within a block, the monomials outside I
/// are those outside I + (p), and p times those outside I : p, for any monomial p.
fn size(generators: Vec<Monomial>, budget: &Budget) -> Result<Size> {
    let mut whole = Size { bound: Vec::new(), degree: BigUint::one() };
    for block in blocks(generators) {
        budget.check()?;
        let part = if let [single] = &block[..] {
            let first = single.powers().take(1).map(|(variable, _)| variable);
            Size { bound: first.collect(), degree: single.degree().into() }
        } else {
            let pivot = pivot(&block);
            let quotients = block.iter().filter_map(|m| m.lcm(&pivot).over(&pivot)).collect();
            let quotient = size(minimal_generators(quotients, budget)?, budget)?;
            let mut sum: Vec<_> = block.into_iter().filter(|m| !pivot.divides(m)).collect();
            sum.push(pivot);
            let mut sum = size(sum, budget)?;
            if quotient.bound.len() == sum.bound.len() {
                sum.degree += &quotient.degree;
            }
            if quotient.bound.len() < sum.bound.len() { quotient } else { sum }
        };
        whole.bound.extend(part.bound);
        whole.degree *= part.degree;
    }
    Ok(whole)
}

/// The median power of the commonest variable among the generators that are not pure powers.
/// It is outside the ideal and properly divides a generator, so both branches are simpler.
fn pivot(block: &[Monomial]) -> Monomial {
    let mut exponents: FxHashMap<usize, Vec<u32>> = FxHashMap::default();
    for (variable, exponent) in
        block.iter().filter(|m| m.powers().len() > 1).flat_map(Monomial::powers)
    {
        exponents.entry(variable).or_default().push(exponent);
    }
    let most = exponents.values().map(Vec::len).max();
    let mut commonest: Vec<_> = exponents.into_iter().filter(|e| Some(e.1.len()) == most).collect();
    // The middle one tends to cut a chain of variables in half.
    commonest.sort_unstable();
    let (variable, mut exponents) = commonest.swap_remove(commonest.len() / 2);
    exponents.sort_unstable();
    Monomial::power(variable, exponents[exponents.len() / 2])
}

/// Groups monomials other than 1 that are linked through shared variables.
fn blocks(generators: Vec<Monomial>) -> Vec<Vec<Monomial>> {
    let mut linked = petgraph::unionfind::UnionFind::new(generators.len());
    let mut first_use = FxHashMap::default();
    for (index, generator) in generators.iter().enumerate() {
        for (variable, _) in generator.powers() {
            linked.union(index, *first_use.entry(variable).or_insert(index));
        }
    }
    let mut blocks = vec![Vec::new(); generators.len()];
    for (index, generator) in generators.into_iter().enumerate() {
        blocks[linked.find_mut(index)].push(generator);
    }
    blocks.retain(|block| !block.is_empty());
    blocks
}

fn minimal_generators(mut monomials: Vec<Monomial>, budget: &Budget) -> Result<Vec<Monomial>> {
    monomials.arrange_by_key(Monomial::degree);
    let mut minimal: Vec<Monomial> = Vec::new();
    for monomial in monomials {
        budget.check()?;
        if !minimal.iter().any(|smaller| smaller.divides(&monomial)) {
            minimal.push(monomial);
        }
    }
    Ok(minimal)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn staircase(corners: &[[u32; 3]]) -> Staircase {
        let corners = corners.iter().map(|exponents| Monomial::from_exponents(exponents));
        Staircase::new(3, minimal_generators(corners.collect(), &Budget::unlimited()).unwrap())
    }

    #[test]
    fn the_degree_counts_the_standard_monomials() {
        let (mut random, budget) = (fastrand::Rng::with_seed(1), Budget::unlimited());
        for _ in 0..200 {
            let mut corners = vec![[5, 0, 0], [0, 4, 0], [0, 0, 6]];
            corners.extend((0..5).map(|_| [(); 3].map(|()| random.u32(0..5))));
            let staircase = staircase(&corners);
            let standard = staircase.standard(Order::Lex, &budget).unwrap();
            assert_eq!(staircase.degree(&budget).unwrap(), standard.len().into());
        }
    }

    #[test]
    fn only_the_largest_components_count() {
        let budget = Budget::unlimited();
        let double_plane_and_line = staircase(&[[2, 1, 0], [2, 0, 1]]);
        assert_eq!(double_plane_and_line.free_variables(&budget).unwrap(), Some(vec![1, 2]));
        assert_eq!(double_plane_and_line.degree(&budget).unwrap(), 2u32.into());
        let axes = staircase(&[[1, 1, 0], [1, 0, 1], [0, 1, 1]]);
        assert_eq!(axes.free_variables(&budget).unwrap().unwrap().len(), 1);
        assert_eq!(axes.degree(&budget).unwrap(), 3u32.into());
    }
}

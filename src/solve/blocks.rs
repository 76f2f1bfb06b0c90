//! Systems whose equations fall into blocks that share no variable.
//!
//! The solutions are then combinations of the blocks' solutions. Solving each block alone avoids
//! one field for all the coordinates, whose degree would be the product of theirs.

use super::evaluate::{Assignment, Enclosed};
use super::point::{FIRST_BITS, Point, variable};
use super::problem::{Poly, Problem};
use crate::algebra::syntax::Condition;
use crate::algebra::{Order, Rationals, Ring};
use crate::{Budget, Result};

/// Some variables of a problem, and all that it says about them alone.
pub(super) struct Block {
    /// Their numbers in the whole problem, in order.
    variables: Vec<usize>,
    pub(super) problem: Problem,
}

impl Block {
    /// The blocks of a problem under degrevlex. There are none unless splitting pays: each must have
    /// as many equations as variables, and two an equation that is not linear.
    pub(super) fn all(whole: &Problem) -> Vec<Self> {
        let of_product = |factors: &Vec<Poly>| factors.iter().flat_map(Poly::variables).collect();
        let links = whole.equations.iter().map(of_product);
        let links: Vec<Vec<usize>> =
            links.chain(whole.nonzero.iter().map(Poly::variables)).collect();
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
        let blocks = roots.map(|own| Self::labelled(whole, &labels, own));
        let square =
            |block: Self| (block.problem.equations.len() >= block.variables.len()).then_some(block);
        blocks.map(square).collect::<Option<_>>().unwrap_or_default()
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

    fn holds(&self, condition: &Condition<Rationals>) -> bool {
        condition.polynomial.variables().iter().all(|v| self.variables.binary_search(v).is_ok())
    }

    /// Those of the whole problem's conditions that are on this block, in its variables.
    pub(super) fn own(&self, conditions: &[Condition<Rationals>]) -> Vec<Condition<Rationals>> {
        let own = conditions.iter().filter(|condition| self.holds(condition));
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

/// The conditions that no one block decides.
pub(super) fn crossing<'a>(blocks: &[Block], whole: &'a Problem) -> Vec<&'a Condition<Rationals>> {
    whole.conditions.iter().filter(|c| !blocks.iter().any(|block| block.holds(c))).collect()
}

/// Ways to take one solution of each block. A way is a number with a digit for each block.
pub(super) struct Combinations {
    /// For each variable, its block and its place there.
    sources: Vec<(usize, usize)>,
    /// For each block, the value of its digit's place, and its number of solutions.
    digits: Vec<(usize, usize)>,
    ways: Vec<usize>,
}

impl Combinations {
    /// All of them, for blocks with so many solutions.
    pub(super) fn new(blocks: &[Block], counts: &[usize], budget: &Budget) -> Result<Self> {
        let mut sources = vec![(0, 0); blocks.iter().map(|block| block.variables.len()).sum()];
        for (number, block) in blocks.iter().enumerate() {
            block.variables.iter().enumerate().for_each(|(place, &v)| sources[v] = (number, place));
        }
        let (mut digits, mut total) = (Vec::new(), 1_usize);
        for &count in counts {
            digits.push((total, count));
            total = total.saturating_mul(count);
        }
        budget.reserve(total.saturating_mul(size_of::<usize>()))?;
        Ok(Self { sources, digits, ways: (0..total).collect() })
    }

    fn row<T: Clone>(&self, way: usize, rows: &[Vec<Vec<T>>], width: usize) -> Vec<T> {
        let value = |&(block, place): &(usize, usize)| {
            let (unit, count) = self.digits[block];
            rows[block][way / unit % count][place].clone()
        };
        self.sources[..width].iter().map(value).collect()
    }

    /// The values of the first `width` variables, given a row for each solution of each block.
    pub(super) fn rows<T: Clone>(
        &self,
        rows: &[Vec<Vec<T>>],
        width: usize,
        budget: &Budget,
    ) -> Result<Vec<Vec<T>>> {
        budget.reserve(self.ways.len().saturating_mul(width * size_of::<T>()))?;
        self.ways
            .iter()
            .map(|&way| Ok(budget.check().map(|()| self.row(way, rows, width))?))
            .collect()
    }
}

/// Finitely many real solutions, as combinations of the points of one block or more.
pub(super) struct Grid {
    /// For each block, its number of named variables and its points.
    parts: Vec<(usize, Vec<Point>)>,
    /// `None` for a single block.
    combinations: Option<Combinations>,
}

impl Grid {
    pub(super) fn single(named: usize, points: Vec<Point>) -> Self {
        Self { parts: vec![(named, points)], combinations: None }
    }

    /// Those combinations of the blocks' points that meet all conditions of the whole problem.
    /// `None` if intervals leave one open: an exact sign takes a common field.
    pub(super) fn new(
        whole: &Problem,
        blocks: &[Block],
        points: Vec<Vec<Point>>,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let counts: Vec<usize> = points.iter().map(Vec::len).collect();
        let mut combinations = Combinations::new(blocks, &counts, budget)?;
        let mut intervals = Vec::new();
        for (block, points) in blocks.iter().zip(&points) {
            let row = |point: &Point| {
                (0..block.variables.len())
                    .map(|v| point.enclose(&variable(v), FIRST_BITS, budget))
                    .collect()
            };
            intervals.push(points.iter().map(row).collect::<Result<Vec<Vec<_>>>>()?);
        }
        let crossing = crossing(blocks, whole);
        'ways: for way in std::mem::take(&mut combinations.ways) {
            budget.check()?;
            let coordinates = &combinations.row(way, &intervals, combinations.sources.len())[..];
            let mut is_open = false;
            for Condition { polynomial, comparison } in &crossing {
                match (Enclosed { coordinates, precision: FIRST_BITS })
                    .evaluate(polynomial, budget)?
                    .sign()
                {
                    Some(sign) if !comparison.holds(sign) => continue 'ways,
                    sign => is_open |= sign.is_none(),
                }
            }
            if is_open {
                return Ok(None);
            }
            combinations.ways.push(way);
        }
        let parts = blocks.iter().map(|block| block.problem.named()).zip(points).collect();
        Ok(Some(Self { parts, combinations: Some(combinations) }))
    }

    /// A row for each solution. `of_block` gives, for each of a block's points, the values of so
    /// many variables.
    pub(super) fn rows<T: Clone>(
        &self,
        of_block: impl Fn(&[Point], usize) -> Result<Vec<Vec<T>>>,
        budget: &Budget,
    ) -> Result<Vec<Vec<T>>> {
        let mut rows = self.parts.iter().map(|(named, points)| of_block(points, *named));
        match &self.combinations {
            None => rows.next().expect("there is one block"),
            Some(combinations) if combinations.ways.is_empty() => Ok(Vec::new()),
            Some(combinations) => {
                let width = self.parts.iter().map(|(named, _)| named).sum();
                combinations.rows(&rows.collect::<Result<Vec<_>>>()?, width, budget)
            }
        }
    }
}

//! A system as its author sees it: in the named variables, with the solutions in order.

use std::cmp::Ordering;
use std::sync::Arc;

use super::blocks::{Block, Combinations, Grid, crossing};
use super::complex::{Conjugates, Value, count_admissible};
use super::isolated::isolated_points;
use super::ledger::ProofLedger;
use super::orbit::Quantity;
use super::point::{Point, variable};
use super::problem::Problem;
use super::search::{BranchWalk, Goal};
use super::solutions::RealSolutions;
use crate::algebra::real::{RealNumber, sorted_by};
use crate::algebra::syntax::{Comparison, Condition, Lowered, SystemFile};
use crate::algebra::{Field, Monomial, Polynomial, Rationals, Ring};
use crate::arrange::Arrange;
use crate::threads;
use crate::{Budget, InputError, Result};

/// Equations and inequalities with rational coefficients.
#[derive(Debug, Clone)]
pub struct System {
    /// Under degrevlex.
    problem: Problem,
    /// That each root is real, and not negative if its order is even.
    true_roots: Vec<Condition<Rationals>>,
    /// Whether the variable after the named ones is the imaginary unit.
    has_unit: bool,
}

/// The real solutions of a [`System`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solutions {
    /// All of them, perhaps none, in lexicographic order. Each has a number for every variable.
    Finite(Vec<Vec<RealNumber>>),
    /// There are infinitely many real solutions.
    #[non_exhaustive]
    Infinite {
        /// Variables that can be chosen independently on a largest family of solutions, counted
        /// from 0. Their number is the dimension.
        free: Vec<usize>,
    },
}

/// The distinct complex solutions of the equations, before any inequality.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Count {
    Finite(usize),
    Dimension(usize),
}

pub(crate) enum ComplexSolutions {
    /// The real ones first.
    Finite(Vec<Vec<Value>>),
    Infinite {
        free: Vec<usize>,
    },
}

impl From<Lowered<Rationals>> for System {
    fn from(lowered: Lowered<Rationals>) -> Self {
        let first = lowered.ring.variables().len() - lowered.root_orders.len();
        // A number is real exactly if its square is not negative.
        let true_roots = (first..).zip(&lowered.root_orders).map(|(root, order)| Condition {
            polynomial: lowered
                .ring
                .polynomial([(Rationals.one(), Monomial::power(root, 1 + order % 2))]),
            comparison: Comparison::GreaterOrEqual,
        });
        Self {
            true_roots: true_roots.collect(),
            problem: Problem::from(lowered).graded(),
            has_unit: false,
        }
    }
}

impl System {
    /// The system in which each of these polynomials is zero.
    ///
    /// ```
    /// use varietal::Budget;
    /// use varietal::algebra::{Order, Rationals, Ring};
    /// use varietal::solve::{Solutions, System};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"], Order::Lex);
    /// let solve = |f| System::new(&ring, &[ring.parse(f)?]).solve(&Budget::unlimited());
    /// assert!(matches!(solve("x^2 + y^2 - 1")?, Solutions::Infinite { free, .. } if free == [1]));
    /// assert!(matches!(solve("x^2 + y^2")?, Solutions::Finite(points) if points.len() == 1));
    /// # Ok::<(), varietal::Error>(())
    /// ```
    pub fn new(ring: &Ring<Rationals>, equations: &[Polynomial<Rationals>]) -> Self {
        let equations = equations.iter().map(|f| vec![f.clone()]).collect();
        let problem = Problem { equations, ..Problem::new(ring.clone()) }.graded();
        Self { problem, true_roots: Vec::new(), has_unit: false }
    }

    /// Reads a system over Q in the formats of `varietal solve`, with inequalities, quotients and
    /// square roots.
    pub fn parse(text: &str, budget: &Budget) -> Result<Self> {
        let file = SystemFile::read(text, None, budget)?;
        if file.field.is_some() {
            let error =
                InputError::new("a system over a finite field has no real solutions to find");
            return Err(error.with_fix("leave out the field").into());
        }
        file.require_real()?;
        Ok(file.lower(&file.ring(Rationals, None), budget)?.into())
    }

    /// The names of the variables, in the order in which a solution lists their values.
    pub fn variables(&self) -> &[String] {
        &self.problem.ring.variables()[..self.problem.named()]
    }

    /// All real solutions.
    ///
    /// Signs and roots are decided exactly. The Gröbner basis and the polynomials that come from
    /// it are lifted from random primes and checked at fresh ones, so they are
    /// [probable](crate::groebner::Certainty::Probable).
    pub fn solve(&self, budget: &Budget) -> Result<Solutions> {
        if let Some((grid, _)) = self.real_by_blocks(budget)? {
            return Ok(Solutions::Finite(grid.exact(budget)?));
        }
        Ok(match self.problem.real_solutions(budget)? {
            RealSolutions::Finite(points) => Solutions::Finite(self.exact(points, budget)?),
            RealSolutions::Infinite(family) => Solutions::Infinite { free: family.free },
        })
    }

    /// The system in which the last named variable is the imaginary unit.
    pub(super) fn with_unit(mut self, budget: &Budget) -> Result<Self> {
        self.problem.roots += 1;
        let (ring, unit) = (&self.problem.ring, variable(self.problem.named()));
        self.problem.equations.push(vec![ring.add(&ring.mul(&unit, &unit, budget)?, &ring.one())]);
        Ok(Self { has_unit: true, ..self })
    }

    /// The same system, with its proofs and doubts entered in `ledger`.
    pub(crate) fn proving(mut self, ledger: &ProofLedger) -> Self {
        self.problem.ledger = ledger.clone();
        self
    }

    pub(crate) fn real_solutions(&self, budget: &Budget) -> Result<(RealSolutions, Count)> {
        let search = BranchWalk::run(&self.problem, Goal::Counted, budget)?;
        let count = self.count(&search, budget)?;
        Ok((search.into_real(), count))
    }

    fn part(&self, block: &Block) -> Self {
        Self {
            problem: block.problem.clone(),
            true_roots: block.own(&self.true_roots),
            has_unit: false,
        }
    }

    /// The real solutions, if the system falls into blocks with finitely many complex ones each.
    pub(super) fn real_by_blocks(&self, budget: &Budget) -> Result<Option<(Grid, Count)>> {
        let blocks = Block::all(&self.problem);
        let (mut points, mut total) = (Vec::new(), Some(1_usize));
        for block in &blocks {
            let (RealSolutions::Finite(own), Count::Finite(count)) =
                self.part(block).real_solutions(budget)?
            else {
                return Ok(None);
            };
            points.push(own);
            total = total.and_then(|total| total.checked_mul(count));
        }
        let Some(total) = total.filter(|_| !blocks.is_empty()) else { return Ok(None) };
        Ok(Grid::new(&self.problem, &blocks, points, budget)?
            .map(|grid| (grid, Count::Finite(total))))
    }

    /// The same for the complex solutions, in no order.
    fn complex_by_blocks(
        &self,
        accuracy: usize,
        budget: &Budget,
    ) -> Result<Option<(ComplexSolutions, Count)>> {
        let blocks = Block::all(&self.problem);
        if blocks.is_empty() || self.has_unit || !crossing(&blocks, &self.problem).is_empty() {
            return Ok(None);
        }
        let (mut rows, mut total) = (Vec::new(), Some(1_usize));
        for block in &blocks {
            let (ComplexSolutions::Finite(own), Count::Finite(count)) =
                self.part(block).complex_as_one(accuracy, budget)?
            else {
                return Ok(None);
            };
            rows.push(own);
            total = total.and_then(|total| total.checked_mul(count));
        }
        let Some(total) = total else { return Ok(None) };
        let counts: Vec<usize> = rows.iter().map(Vec::len).collect();
        let rows = Combinations::new(&blocks, &counts, budget)?.rows(
            &rows,
            self.problem.named(),
            budget,
        )?;
        Ok(Some((ComplexSolutions::Finite(rows), Count::Finite(total))))
    }

    /// The real solutions that lie on no family, in order; `None` if that takes too long to find out.
    pub(crate) fn isolated(&self, budget: &Budget) -> Result<Option<Vec<Vec<RealNumber>>>> {
        let find = |budget: &Budget| self.exact(isolated_points(&self.problem, budget)?, budget);
        self.problem.ledger.briefly(budget, find)
    }

    /// The coordinates of the points, in lexicographic order.
    pub(super) fn exact(
        &self,
        points: Vec<Point>,
        budget: &Budget,
    ) -> Result<Vec<Vec<RealNumber>>> {
        Grid::single(self.problem.named(), points).exact(budget)
    }

    /// Values that are not real are right to `accuracy` bits.
    pub(crate) fn complex_solutions(
        &self,
        accuracy: usize,
        budget: &Budget,
    ) -> Result<(ComplexSolutions, Count)> {
        let (mut solutions, count) = match self.complex_by_blocks(accuracy, budget)? {
            Some(found) => found,
            None => self.complex_as_one(accuracy, budget)?,
        };
        if let ComplexSolutions::Finite(rows) = &mut solutions {
            *rows = real_ones_first(std::mem::take(rows), budget)?;
        }
        Ok((solutions, count))
    }

    fn complex_as_one(
        &self,
        accuracy: usize,
        budget: &Budget,
    ) -> Result<(ComplexSolutions, Count)> {
        let mut problem = self.problem.clone();
        problem
            .conditions
            .extend(self.true_roots.iter().filter(|c| c.polynomial.degree() > 1).cloned());
        let search = BranchWalk::run(&problem, Goal::Complex, budget)?;
        let count = self.count(&search, budget)?;
        if !search.complex_free.is_empty() {
            return Ok((ComplexSolutions::Infinite { free: search.complex_free }, count));
        }
        let mut rows = Vec::new();
        for orbit in &search.orbits {
            let mut conjugates = Conjugates::new(orbit, budget)?;
            let mut admissible = conjugates.admissible(&problem.conditions, budget)?;
            if self.has_unit {
                let units = conjugates.values(&variable(problem.named()), accuracy, budget)?;
                for (is_kept, unit) in admissible.iter_mut().zip(units) {
                    *is_kept &= matches!(unit, Value::Complex(z) if z.enclosure.im.sign() == Some(Ordering::Greater));
                }
            }
            let columns = (0..self.problem.named())
                .map(|v| conjugates.values(&variable(v), accuracy, budget));
            let columns: Vec<Vec<Value>> = columns.collect::<Result<_>>()?;
            let kept = (0..orbit.degree()).filter(|&point| admissible[point]);
            rows.extend(
                kept.map(|point| columns.iter().map(|column| column[point].clone()).collect()),
            );
        }
        Ok((ComplexSolutions::Finite(rows), count))
    }

    /// A root is part of its equation, so points with the wrong root, or `-i`, are not counted.
    fn count(&self, search: &BranchWalk<'_>, budget: &Budget) -> Result<Count> {
        if search.complex_dimension > 0 {
            return Ok(Count::Dimension(search.complex_dimension));
        }
        let counts =
            search.orbits.iter().map(|orbit| count_admissible(orbit, &self.true_roots, budget));
        Ok(Count::Finite(counts.sum::<Result<usize>>()? >> usize::from(self.has_unit)))
    }
}

impl Grid {
    /// The coordinates of the solutions, in lexicographic order.
    pub(super) fn exact(&self, budget: &Budget) -> Result<Vec<Vec<RealNumber>>> {
        let of_block = |points: &[Point], named| {
            let quantities: Vec<Quantity> = (0..named).map(|v| variable(v).into()).collect();
            exact_rows(points, &quantities, budget)
        };
        sorted_rows(self.rows(of_block, budget)?, budget)
    }
}

fn real_ones_first(rows: Vec<Vec<Value>>, budget: &Budget) -> Result<Vec<Vec<Value>>> {
    let keyed = rows.into_iter().map(|row| {
        let is_complex = row.iter().any(|value| matches!(value, Value::Complex(_)));
        let parts = row.iter().map(|value| value.sort_key(budget)).collect::<Result<Vec<_>>>()?;
        Ok(((is_complex, parts), row))
    });
    let mut keyed = keyed.collect::<Result<Vec<_>>>()?;
    keyed.arrange_by(|a, b| a.0.cmp(&b.0));
    Ok(keyed.into_iter().map(|(_, row)| row).collect())
}

/// The value of each quantity at each point.
pub(super) fn exact_rows(
    points: &[Point],
    quantities: &[Quantity],
    budget: &Budget,
) -> Result<Vec<Vec<RealNumber>>> {
    // The points of an orbit share their minimal polynomials: no two threads should seek one.
    let mut orbits: Vec<_> = points.iter().map(|point| &point.orbit).collect();
    orbits.dedup_by(|a, b| Arc::ptr_eq(a, b));
    let tasks = orbits.iter().flat_map(|orbit| quantities.iter().map(move |q| (orbit, q)));
    threads::try_map(tasks, |(orbit, quantity)| orbit.values(quantity, budget).map(drop))?;
    let row =
        |point: &Point| quantities.iter().map(|quantity| point.value(quantity, budget)).collect();
    threads::try_map(points, row)
}

/// The distinct rows in lexicographic order.
pub(super) fn sorted_rows(
    rows: Vec<Vec<RealNumber>>,
    budget: &Budget,
) -> Result<Vec<Vec<RealNumber>>> {
    let mut rows = sorted_by(rows, &|a: &Vec<RealNumber>, b| {
        let difference = a.iter().zip(b).find(|(x, y)| x != y);
        difference.map_or(Ok(Ordering::Equal), |(x, y)| x.compare(y, budget))
    })?;
    rows.dedup();
    Ok(rows)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_give_what_the_whole_system_gives() {
        let budget = &Budget::unlimited();
        let systems = [
            "a^2 = 2, b^3 = b + c, c = 0, d^2 = 3",
            "a*c = 1, b^2 = 5, a + c = 3, b < 0, d = 7",
            "sqrt(a) = a - 2, b^2 = 2, (c - 1)*(c^2 + 1) = 0",
            "a^2 = 2, b^2 = -1",
            "a^2 = 1, b^2 = 4, 1/(a - 1) = c",
            "a^2 = 2, b^2 = 3, a < b, a + b > -sqrt(5)",
        ];
        for text in systems {
            let system = System::parse(text, budget).unwrap();
            let (RealSolutions::Finite(points), count) = system.real_solutions(budget).unwrap()
            else {
                panic!("{text} has a family")
            };
            let (grid, total) = system.real_by_blocks(budget).unwrap().expect(text);
            assert_eq!(
                (grid.exact(budget), total),
                (system.exact(points, budget), count),
                "{text}"
            );
            let keys = |(solutions, count)| {
                let ComplexSolutions::Finite(rows) = solutions else {
                    panic!("{text} has a family")
                };
                let rows = real_ones_first(rows, budget).unwrap();
                (Vec::from_iter(rows.iter().flatten().map(|value| value.sort_key(budget))), count)
            };
            let [parted, whole] =
                [system.complex_solutions(64, budget), system.complex_as_one(64, budget)];
            assert_eq!(parted.map(keys), whole.map(keys), "{text}");
        }
        for text in ["a^2 = 2, b^2 = 2, a < b", "a^2 = 2, b^2 = c", "a^2 = 2, b = 1"] {
            let system = System::parse(text, budget).unwrap();
            assert!(system.real_by_blocks(budget).unwrap().is_none(), "{text}");
        }
    }
}

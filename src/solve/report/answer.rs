//! What is known about a system. It is filled in step by step, so that a limit loses little.

use crate::algebra::real::{RealNumber, bits_for};
use crate::algebra::syntax::Lowered;
use crate::algebra::{Field, PrimeField, Rationals};
use crate::arrange::Arrange;
use crate::budget::Stopwatch;
use crate::groebner::Certainty;
use crate::report::Status;
use crate::report::number::{Shown, Written};
use crate::solve::blocks::Grid;
use crate::solve::complex::Value;
use crate::solve::extrema::Sense;
use crate::solve::finite_field;
use crate::solve::ledger::ProofLedger;
use crate::solve::point::Point;
use crate::solve::solutions::{Family, RealSolutions};
use crate::solve::system::{ComplexSolutions, Count, System};
use crate::{Budget, Result, threads};

/// The name under which a function's value is reported.
pub(super) const VALUE: &str = "value";
/// This many digits of every real solution are known as soon as it is found.
const DIGITS_AT_HAND: usize = 20;

pub(super) type Row = Vec<(String, Shown)>;

/// What the solutions are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Real,
    Complex,
    Critical,
    Best(Sense),
    InField(u32),
}

/// The least or the greatest value that a function was found to take.
pub(super) struct Extreme {
    pub(super) value: Shown,
    /// `None` if that is not known.
    pub(super) global: Option<bool>,
    pub(super) at: Vec<Row>,
    /// Whether `at` holds only one of infinitely many points.
    pub(super) is_on_family: bool,
}

/// Why no point is best.
pub(super) enum NoOptimum {
    Infeasible,
    Unbounded,
    /// With the infimum or supremum, if it is known that there is one.
    NotAttained(Option<Box<Shown>>),
}

/// The real solutions that lie on no family, where there is one.
pub(super) enum Isolated {
    NotSought,
    Unknown,
    Found(Vec<Row>),
}

pub(super) struct Answer {
    pub(super) variables: Vec<String>,
    pub(super) digits: usize,
    pub(super) certifies: bool,
    pub(super) ledger: ProofLedger,
    pub(super) kind: Kind,
    /// Whether the work came to its end.
    pub(super) complete: bool,
    pub(super) count: Option<Count>,
    pub(super) solutions: Vec<Row>,
    /// The free variables, if there are infinitely many solutions.
    pub(super) free: Vec<String>,
    /// One member of that family.
    pub(super) example: Row,
    pub(super) isolated: Isolated,
    /// The least and the greatest value.
    pub(super) extremes: [Option<Extreme>; 2],
    pub(super) no_optimum: Option<NoOptimum>,
}

impl Answer {
    pub(super) fn new(variables: &[String], digits: usize, certifies: bool) -> Self {
        Self {
            variables: variables.to_vec(),
            digits,
            certifies,
            ledger: ProofLedger::new(certifies),
            kind: Kind::Real,
            complete: false,
            count: None,
            solutions: Vec::new(),
            free: Vec::new(),
            example: Row::new(),
            isolated: Isolated::NotSought,
            extremes: [None, None],
            no_optimum: None,
        }
    }

    /// Of a complete answer.
    pub(super) fn certainty(&self) -> Option<Certainty> {
        self.complete.then(|| self.ledger.certainty())
    }

    pub(super) fn status(&self) -> Status {
        if self.solutions.is_empty() && self.free.is_empty() { Status::No } else { Status::Yes }
    }

    pub(super) fn solve_real(
        &mut self,
        system: System,
        approximate: bool,
        budget: &Budget,
    ) -> Result<()> {
        let system = system.proving(&self.ledger);
        if let Some((grid, count)) = system.real_by_blocks(budget)? {
            self.count = Some(count);
            return self.list(&grid, approximate, budget);
        }
        let (solutions, count) = system.real_solutions(budget)?;
        self.count = Some(count);
        match solutions {
            RealSolutions::Finite(points) => {
                self.list(&Grid::single(self.variables.len(), points), approximate, budget)
            }
            RealSolutions::Infinite(family) => {
                self.describe(&family, budget)?;
                self.isolated = Isolated::Unknown;
                if let Some(rows) = system.isolated(budget)? {
                    self.isolated = Isolated::Found(self.exact_rows(&rows, budget)?);
                }
                self.complete = true;
                Ok(())
            }
        }
    }

    fn list(&mut self, grid: &Grid, approximate: bool, budget: &Budget) -> Result<()> {
        let digits = if approximate { self.digits } else { self.digits.min(DIGITS_AT_HAND) };
        self.solutions = self.approximations(grid, digits, budget)?;
        if !approximate {
            let started = Stopwatch::start();
            self.solutions = self.exact_rows(&grid.exact(budget)?, budget)?;
            budget.count(
                "microseconds for minimal polynomials",
                started.elapsed().as_micros() as u64,
            );
        }
        self.complete = true;
        Ok(())
    }

    pub(super) fn solve_complex(&mut self, system: System, budget: &Budget) -> Result<()> {
        (self.kind, self.variables) = (Kind::Complex, system.variables().to_vec());
        let system = system.proving(&self.ledger);
        let (solutions, count) = system.complex_solutions(bits_for(self.digits), budget)?;
        self.count = Some(count);
        match solutions {
            ComplexSolutions::Infinite { free } => self.free = self.names(&free),
            ComplexSolutions::Finite(rows) => {
                let written = &Written::default();
                self.solutions = self.rows(&rows, |value| match value {
                    Value::Real(number) => Shown::real(number, self.digits, written, budget),
                    Value::Complex(number) => Ok(Shown::complex(number, self.digits, written)),
                })?;
            }
        }
        self.complete = true;
        Ok(())
    }

    /// Only members of the ideal narrow the search, and every point is tried in the equations, so
    /// the answer owes nothing to chance.
    pub(super) fn solve_in_field(
        &mut self,
        system: &Lowered<PrimeField>,
        budget: &Budget,
    ) -> Result<()> {
        self.kind = Kind::InField(system.ring.field().characteristic());
        self.solutions = self.rows(&finite_field::solutions(system, budget)?, |&residue| {
            budget.check()?;
            Shown::new(&Rationals.integer(residue.into()).into(), DIGITS_AT_HAND, budget)
        })?;
        self.complete = true;
        Ok(())
    }

    /// What is constant on the family is given exactly, and the rest as decimals.
    fn describe(&mut self, family: &Family, budget: &Budget) -> Result<()> {
        let Family { free, moving, witness, .. } = family;
        self.free = self.names(free);
        for (index, name) in self.variables.iter().enumerate() {
            let shown = if moving.contains(&index) {
                Shown::approximate(
                    &witness.narrowed(index, bits_for(self.digits), budget)?,
                    self.digits,
                )
            } else {
                Shown::new(&witness.coordinate(index, budget)?, self.digits, budget)?
            };
            self.example.push((name.clone(), shown));
        }
        Ok(())
    }

    pub(super) fn names(&self, variables: &[usize]) -> Vec<String> {
        variables.iter().map(|&index| self.variables[index].clone()).collect()
    }

    fn approximations(&self, grid: &Grid, digits: usize, budget: &Budget) -> Result<Vec<Row>> {
        let of_block = |points: &[Point], named| {
            threads::try_map(points, |point| {
                (0..named).map(|index| point.narrowed(index, bits_for(digits), budget)).collect()
            })
        };
        let mut rows = grid.rows(of_block, budget)?;
        rows.arrange_by_key(|row| {
            row.iter().map(|interval| interval.sort_key()).collect::<Vec<_>>()
        });
        self.rows(&rows, |interval| Ok(Shown::approximate(interval, digits)))
    }

    pub(super) fn exact_rows(&self, rows: &[Vec<RealNumber>], budget: &Budget) -> Result<Vec<Row>> {
        let written = &Written::default();
        self.rows(rows, |number| Shown::real(number, self.digits, written, budget))
    }

    fn rows<T: Sync>(
        &self,
        rows: &[Vec<T>],
        show: impl Fn(&T) -> Result<Shown> + Sync,
    ) -> Result<Vec<Row>> {
        let named = |row: &Vec<T>| {
            self.variables
                .iter()
                .zip(row)
                .map(|(name, value)| Ok((name.clone(), show(value)?)))
                .collect()
        };
        threads::try_map(rows, named)
    }
}

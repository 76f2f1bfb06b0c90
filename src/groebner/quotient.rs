//! A quotient ring of finite dimension, and multiplication by its variables modulo a prime.
//!
//! A variable times a standard monomial is standard, or a leading monomial, or a variable times a
//! smaller such product. So the tables need no division, and only the columns in use are made.

use rustc_hash::FxHashMap;

use super::Basis;
use super::kernel::Residues;
use super::span::Accumulator;
use crate::algebra::lift::Rows;
use crate::algebra::{Field, Monomial, Polynomial, PrimeField};
use crate::{Budget, Result, Stop};

/// A column is kept sparse if fewer than one entry in this many is not zero.
const SPARSE: usize = 12;

/// How the normal form of a monomial is found.
#[derive(Clone, Copy)]
enum Recipe {
    Standard(u32),
    /// It leads this member of the basis.
    Lead(u32),
    /// It is this variable times the monomial with this number.
    Product(u32, u32),
}

/// The quotient by a zero-dimensional ideal. Its elements are vectors over the standard monomials.
/// Nothing here depends on the coefficients of the basis.
pub(crate) struct Quotient {
    /// The standard monomials. They are numbered before all others.
    monomials: Vec<Monomial>,
    recipes: Vec<Recipe>,
    /// For each variable, the numbers of its products with the standard monomials.
    products: Vec<Vec<u32>>,
    /// For each member, the numbers of its monomials after the first.
    tails: Vec<Vec<u32>>,
}

impl Quotient {
    /// `None` if the dimension is infinite.
    pub(crate) fn new<F: Field>(basis: &Basis<F>, budget: &Budget) -> Result<Option<Self>> {
        let Some(monomials) = basis.standard_monomials(budget)? else { return Ok(None) };
        let (members, variables) = (basis.polynomials(), basis.ring().variables().len());
        budget.reserve(monomials.len().saturating_mul(variables * 64))?;
        let leads = members.iter().map(|f| &f.terms()[0].monomial);
        let mut numbers: FxHashMap<Monomial, u32> =
            monomials.iter().chain(leads).cloned().zip(0..).collect();
        let standard = (0..monomials.len() as u32).map(Recipe::Standard);
        let mut recipes: Vec<_> =
            standard.chain((0..members.len() as u32).map(Recipe::Lead)).collect();
        let mut products = vec![Vec::<u32>::with_capacity(monomials.len()); variables];
        let units: Vec<_> = (0..variables).map(|variable| Monomial::power(variable, 1)).collect();
        for monomial in &monomials {
            budget.check()?;
            // The smallest variable comes first: its table is the likeliest to be needed anyway.
            let below = |(variable, _): (usize, u32)| {
                Some((variable as u32, numbers[&monomial.over(&units[variable])?] as usize))
            };
            let parents: Vec<_> = monomial.powers().rev().filter_map(below).collect();
            for (unit, products) in units.iter().zip(&mut products) {
                let number = *numbers.entry(monomial.times(unit)?).or_insert_with(|| {
                    let mut smaller =
                        parents.iter().map(|&(variable, at)| (variable, products[at]));
                    let outside = smaller.find(|&(_, number)| number as usize >= monomials.len());
                    let (variable, number) =
                        outside.expect("a leading monomial properly divides it");
                    recipes.push(Recipe::Product(variable, number));
                    recipes.len() as u32 - 1
                });
                products.push(number);
            }
        }
        let tail =
            |f: &Polynomial<F>| f.terms()[1..].iter().map(|t| numbers[&t.monomial]).collect();
        let tails = members.iter().map(tail).collect();
        Ok(Some(Self { monomials, recipes, products, tails }))
    }

    /// The standard monomials, from 1 up.
    pub(crate) fn monomials(&self) -> &[Monomial] {
        &self.monomials
    }

    /// The image modulo a prime, in which the members of the basis have these coefficients.
    pub(crate) fn modulo(&self, field: PrimeField, coefficients: Rows) -> Tables<'_> {
        let columns = vec![None; self.recipes.len()];
        let accumulator = Accumulator::new(field, self.monomials.len());
        Tables { quotient: self, field, coefficients, columns, accumulator }
    }
}

#[derive(Clone)]
pub(super) enum Column {
    Dense(Vec<Residues>),
    Sparse(Vec<(u32, u32)>),
}

impl Column {
    fn new(entries: Vec<Residues>) -> Self {
        let values = entries.as_flattened();
        if nonzero(values).count() * SPARSE < values.len() {
            Self::Sparse(nonzero(values).collect())
        } else {
            Self::Dense(entries)
        }
    }

    fn entries(&self) -> Vec<(u32, u32)> {
        match self {
            Self::Dense(entries) => nonzero(entries.as_flattened()).collect(),
            Self::Sparse(entries) => entries.clone(),
        }
    }
}

fn nonzero(vector: &[u32]) -> impl Iterator<Item = (u32, u32)> {
    (0..).zip(vector.iter().copied()).filter(|&(_, value)| value != 0)
}

/// The multiplication matrices modulo one prime.
pub(crate) struct Tables<'a> {
    quotient: &'a Quotient,
    field: PrimeField,
    coefficients: Rows,
    /// The normal forms that are known, by the numbers of their monomials.
    columns: Vec<Option<Column>>,
    accumulator: Accumulator,
}

impl Tables<'_> {
    pub(crate) fn field(&self) -> PrimeField {
        self.field
    }

    pub(crate) fn dimension(&self) -> usize {
        self.quotient.monomials.len()
    }

    /// The normal form of a linear form times the standard monomial at `place`.
    pub(super) fn times_monomial(
        &mut self,
        form: &[(usize, u32)],
        place: usize,
        budget: &Budget,
    ) -> Result<Column, Stop> {
        let products = &self.quotient.products;
        self.make(form.iter().map(|&(variable, _)| products[variable][place]).collect(), budget)?;
        if let [(variable, 1)] = *form {
            return Ok(self.columns[products[variable][place] as usize]
                .clone()
                .expect("it was made"));
        }
        form.iter().for_each(|&(variable, c)| self.accumulate(products[variable][place], c));
        Ok(Column::new(self.accumulator.take()))
    }

    /// The normal form of a variable times the element `vector`.
    pub(crate) fn multiply(
        &mut self,
        variable: usize,
        vector: &[u32],
        budget: &Budget,
    ) -> Result<Vec<u32>, Stop> {
        let entries: Vec<_> = nonzero(vector).collect();
        self.make(self.missing(variable, &entries), budget)?;
        let mut product = self.combine(variable, &entries).into_flattened();
        product.truncate(self.dimension());
        Ok(product)
    }

    fn make(&mut self, mut wanted: Vec<u32>, budget: &Budget) -> Result<(), Stop> {
        while let Some(&number) = wanted.last() {
            budget.check()?;
            match self.column(number as usize) {
                Ok(()) => drop(wanted.pop()),
                Err(first) => wanted.extend(first),
            }
        }
        Ok(())
    }

    /// Makes a column, or names columns of smaller monomials that must be made first.
    fn column(&mut self, number: usize) -> Result<(), Vec<u32>> {
        if self.columns[number].is_some() {
            return Ok(());
        }
        self.columns[number] = Some(match self.quotient.recipes[number] {
            Recipe::Standard(at) => Column::Sparse(vec![(at, 1)]),
            Recipe::Lead(member) => {
                let tail = &self.quotient.tails[member as usize];
                for (&at, &value) in tail.iter().zip(&self.coefficients[member as usize][1..]) {
                    self.accumulator.subtract(at as usize, value, 1);
                }
                Column::new(self.accumulator.take())
            }
            Recipe::Product(variable, smaller) => {
                let smaller =
                    self.columns[smaller as usize].as_ref().ok_or_else(|| vec![smaller])?;
                let entries = smaller.entries();
                let missing = self.missing(variable as usize, &entries);
                if !missing.is_empty() {
                    return Err(missing);
                }
                Column::new(self.combine(variable as usize, &entries))
            }
        });
        Ok(())
    }

    fn missing(&self, variable: usize, entries: &[(u32, u32)]) -> Vec<u32> {
        let numbers = entries.iter().map(|&(at, _)| self.quotient.products[variable][at as usize]);
        numbers.filter(|&number| self.columns[number as usize].is_none()).collect()
    }

    /// A variable times the element with these entries. No column may be missing.
    fn combine(&mut self, variable: usize, entries: &[(u32, u32)]) -> Vec<Residues> {
        for &(at, value) in entries {
            self.accumulate(self.quotient.products[variable][at as usize], value);
        }
        self.accumulator.take()
    }

    fn accumulate(&mut self, number: u32, multiple: u32) {
        let factor = self.field.neg(&multiple);
        match self.columns[number as usize].as_ref().expect("the column was made") {
            Column::Dense(row) => self.accumulator.subtract_row(0, factor, row),
            Column::Sparse(row) => {
                row.iter().for_each(|&(at, b)| self.accumulator.subtract(at as usize, factor, b));
            }
        }
    }
}

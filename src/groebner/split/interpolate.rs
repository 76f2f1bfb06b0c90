//! Conditions written out as polynomials, by interpolation at the roots of unity.
//!
//! Where one polynomial would be too long, auxiliary variables are added after the ideal's own.
//! Each is a polynomial in the variables before it, so the quotient ring stays the same.

use std::ops::RangeInclusive;

use super::Unity;
use super::general::{General, tally_as_sum};
use crate::algebra::condition::{Automaton, Condition, Form, REJECT};
use crate::algebra::{Field, Monomial, Polynomial, PrimeField, Ring};
use crate::{Budget, Result};

/// An automaton on at most this many tuples becomes one polynomial.
const MOST_TUPLES: usize = 1 << 13;
const TERM_BYTES: usize = 160;

type Terms = Vec<(u32, Monomial)>;

pub(crate) struct Expander<'a> {
    unity: &'a Unity,
    /// The ring so far, with the auxiliary variables.
    ring: Ring<PrimeField>,
    budget: &'a Budget,
}

impl<'a> Expander<'a> {
    pub(crate) fn new(unity: &'a Unity, ring: &Ring<PrimeField>, budget: &'a Budget) -> Self {
        Self { unity, ring: ring.clone(), budget }
    }

    pub(crate) fn ring(&self) -> &Ring<PrimeField> {
        &self.ring
    }

    /// Polynomials whose common zeros, among the roots of unity, are those of the generator.
    pub(crate) fn expand(&mut self, general: &General) -> Result<Vec<Polynomial<PrimeField>>> {
        let (k, condition) = match general {
            General::Polynomial { polynomial, .. } => return Ok(vec![self.ring.adopt(polynomial)]),
            General::Condition { condition, .. } => (self.unity.values.len(), condition),
        };
        let variables = &condition.variables;
        let generators = match &condition.form {
            Form::Sum { worths, totals } => self.sum(variables, worths.iter(), totals)?,
            Form::Tally { value, counts } => {
                let (indicator, counts) = tally_as_sum(*value, counts, k);
                self.sum(variables, std::iter::repeat(&indicator), &counts)?
            }
            Form::Automaton(automaton) => match k.checked_pow(variables.len() as u32) {
                Some(tuples @ ..=MOST_TUPLES) => vec![self.table(condition, tuples)],
                _ => self.chain(variables, automaton)?,
            },
        };
        let polynomials = generators.into_iter().map(|terms| self.ring.polynomial(terms));
        Ok(polynomials.filter(|polynomial| !polynomial.is_zero()).collect())
    }

    /// The sum less its total. With several totals, an auxiliary variable has them as its roots.
    fn sum<'w>(
        &mut self,
        variables: &[u32],
        worths: impl Iterator<Item = &'w Vec<i64>>,
        totals: &RangeInclusive<i64>,
    ) -> Result<Vec<Terms>> {
        let field = self.unity.field;
        let (mut terms, mut least, mut most) = (Vec::new(), 0, 0);
        for (&variable, worths) in variables.iter().zip(worths) {
            self.budget.reserve(worths.len() * TERM_BYTES)?;
            least += worths.iter().min().unwrap_or(&0);
            most += worths.iter().max().unwrap_or(&0);
            terms.extend(self.univariate(variable, |root| field.integer(worths[root])));
        }
        let (least, most) = (least.max(*totals.start()), most.min(*totals.end()));
        if least > most {
            return Ok(vec![vec![(1, Monomial::one())]]);
        } else if least == most {
            terms.push((field.integer(-least), Monomial::one()));
            return Ok(vec![terms]);
        }
        self.budget.reserve((most - least) as usize * TERM_BYTES)?;
        let total = self.auxiliary(1);
        terms.push((field.integer(-1), Monomial::power(total, 1)));
        let (mut product, total) = (self.ring.one(), self.ring.variable(total));
        for allowed in least..=most {
            self.budget.check()?;
            let factor = self.ring.sub(&total, &self.ring.constant(field.integer(allowed)));
            product = self.ring.mul(&product, &factor, self.budget)?;
        }
        let product = product.into_terms().into_iter();
        Ok(vec![terms, product.map(|term| (term.coefficient, term.monomial)).collect()])
    }

    /// The polynomial that is 0 on the allowed tuples and 1 on the others.
    fn table(&self, condition: &Condition, tuples: usize) -> Terms {
        let k = self.unity.values.len();
        let mut variables = condition.variables.clone();
        variables.sort_unstable();
        // The digit of an index in base k is first a variable's root, and then its exponent.
        let strides: Vec<usize> = (0..variables.len() as u32).map(|place| k.pow(place)).collect();
        let digit =
            |index: usize, x: u32| index / strides[variables.partition_point(|&y| y < x)] % k;
        let mut table: Vec<u32> =
            (0..tuples).map(|index| u32::from(!condition.holds(|x| digit(index, x)))).collect();
        for &stride in &strides {
            for start in (0..tuples).filter(|index| (index / stride).is_multiple_of(k)) {
                let line = self.coefficients(|root| table[start + root * stride]);
                (start..).step_by(stride).zip(line).for_each(|(at, value)| table[at] = value);
            }
        }
        let monomial = |index| {
            let powers = variables.iter().map(|&x| (x as usize, digit(index, x) as u32));
            Monomial::from_sorted(powers.filter(|&(_, exponent)| exponent > 0))
        };
        table.into_iter().zip((0..).map(monomial)).collect()
    }

    /// An auxiliary variable for each inner state is 1 if the run passes through it, and else 0:
    /// it is the sum, over the transitions into it, of their source times their root's indicator.
    fn chain(&mut self, variables: &[u32], automaton: &Automaton) -> Result<Vec<Terms>> {
        if !automaton.accepts_any {
            return Ok(vec![vec![(1, Monomial::one())]]);
        }
        let (k, minus_one) = (automaton.k, self.unity.field.integer(-1));
        let (mut sources, mut generators) = (vec![Monomial::one()], Vec::new());
        for (depth, (&variable, layer)) in variables.iter().zip(&automaton.layers).enumerate() {
            let targets = match automaton.layers.get(depth + 1).map(|next| next.len() / k) {
                Some(states) => {
                    (self.auxiliary(states)..).take(states).map(|x| Monomial::power(x, 1)).collect()
                }
                None => vec![Monomial::one()],
            };
            let mut sums: Vec<Terms> =
                targets.iter().map(|target| vec![(minus_one, target.clone())]).collect();
            for (source, row) in sources.iter().zip(layer.chunks(k)) {
                self.budget.reserve(k * k * TERM_BYTES)?;
                let is_new = |&(at, to): &(usize, &u32)| *to != REJECT && !row[..at].contains(to);
                for (_, &target) in row.iter().enumerate().filter(is_new) {
                    let indicator = self.univariate(variable, |root| (row[root] == target).into());
                    for (coefficient, power) in indicator {
                        sums[target as usize].push((coefficient, power.times(source)?));
                    }
                }
            }
            generators.append(&mut sums);
            sources = targets;
        }
        Ok(generators)
    }

    /// Adds variables to the ring, and returns the number of the first.
    fn auxiliary(&mut self, count: usize) -> usize {
        let first = self.ring.variables().len();
        self.ring = Ring::numbered(self.unity.field, first + count, self.ring.order());
        first
    }

    /// The polynomial of degree below k that takes these values at the roots.
    fn univariate(&self, variable: u32, value_at: impl Fn(usize) -> u32) -> Terms {
        let powers = (0..).map(|exponent| Monomial::power(variable as usize, exponent));
        self.coefficients(value_at).into_iter().zip(powers).collect()
    }

    /// Its coefficients, lowest first: the inverse discrete Fourier transform.
    fn coefficients(&self, value_at: impl Fn(usize) -> u32) -> Vec<u32> {
        let Unity { field, values } = self.unity;
        let k = values.len();
        let share = field.pow(k as u32, u64::from(field.characteristic()) - 2);
        let mut coefficients = vec![0; k];
        for root in (0..k).filter(|&root| value_at(root) != 0) {
            // Root number c is z^(c + 1), so its inverse is number k - 2 - c, modulo k.
            let inverse = values[(2 * k - 2 - root) % k];
            let mut term = field.mul(&value_at(root), &share);
            for coefficient in &mut coefficients {
                *coefficient = field.add(coefficient, &term);
                term = field.mul(&term, &inverse);
            }
        }
        coefficients
    }
}

//! Van Hoeij's recombination: which factors modulo a prime power multiply to the true ones.
//!
//! `f g'/g` is additive in `g`, and has small integer coefficients when `g` divides `f` over Z.
//! So the 0-1 vectors of the true factors are short vectors of a lattice, whose first columns
//! are those vectors and whose others are sums of the leading bits of such coefficients.
//! Invariant: the lattice contains the vector of every true factor.

use crate::algebra::integer::IBig;
use crate::arrange::Arrange;
use indexmap::IndexMap;

use super::big::{balanced, bits};
use super::hensel::{PrimePower, lift_factors};
use super::lattice::{Lattice, overflow};
use super::{IntPoly, Modulus};
use crate::{Budget, Result};

/// A column grows by this many bits between reductions, which keeps all entries in a word.
const BITS_A_STEP: usize = 16;

/// The irreducible factors of a primitive square-free `f`, given those modulo a prime.
pub(super) fn recombine(
    f: &IntPoly,
    local: &[Vec<u32>],
    modulus: Modulus,
    budget: &Budget,
) -> Result<Vec<IntPoly>> {
    if local.len() <= 1 {
        return Ok(local.iter().map(|_| f.clone()).collect());
    }
    let bounds = coefficient_bounds(f, budget)?;
    let mut places: Vec<usize> = (0..f.degree() - 1).collect();
    places.arrange_by_key(|&place| bounds[place]);
    let useful_bits = 3 * BITS_A_STEP + local.len();
    let mut precision = bounds[places[places.len() / 8]].max(bits(f.leading())) + 2 * useful_bits;
    let mut knapsack = Knapsack::new(local.len());
    loop {
        budget.report(|| format!("factoring: degree {}, {precision} bits", f.degree()));
        let exponent = precision.div_ceil(modulus.prime().ilog2() as usize);
        let power = PrimePower::new(modulus, exponent);
        let lifted = lift_factors(f, local, modulus, exponent, budget)?;
        if let Some(factors) = by_single_factors(f, &lifted, modulus, &power, budget)? {
            return Ok(factors);
        }
        let mut derivatives = Vec::new();
        for g in &lifted {
            derivatives.push(power.mul(&power.div_rem(f, g, budget)?.0, &g.derivative()));
        }
        let mut tried = Vec::new();
        for &place in places.iter().filter(|&&place| bounds[place] + useful_bits < precision) {
            let values: Vec<&IBig> = derivatives.iter().map(|d| d.coefficient(place)).collect();
            knapsack.add_column(&values, &power.value, bounds[place], budget)?;
            let classes = knapsack.classes();
            if classes.len() <= knapsack.lattice.rows.len() && classes != tried {
                if let Some(factors) = true_factors(f, &lifted, &classes, &power, budget)? {
                    return Ok(factors);
                }
                tried = classes;
            }
        }
        precision *= 2;
    }
}

/// The irreducible factors, if many of the lifted ones are true factors as they stand. Symmetric
/// systems give hundreds of those, and the lattice is better off without them.
fn by_single_factors(
    f: &IntPoly,
    lifted: &[IntPoly],
    modulus: Modulus,
    power: &PrimePower,
    budget: &Budget,
) -> Result<Option<Vec<IntPoly>>> {
    let scaled: Vec<IntPoly> =
        lifted.iter().map(|g| power.reduce(&g.scaled(f.leading()))).collect();
    let is_short = |g: &IntPoly| g.height() + BITS_A_STEP < bits(&power.value);
    // The rest must be lifted again, which a few factors do not repay.
    if 4 * scaled.iter().filter(|g| is_short(g)).count() < lifted.len() {
        return Ok(None);
    }
    let (mut factors, mut rest, mut local) = (Vec::new(), f.clone(), Vec::new());
    for g in &scaled {
        let factor = g.primitive();
        match is_short(g).then(|| rest.div_exact(&factor, budget)).transpose()?.flatten() {
            Some(quotient) => {
                factors.push(factor);
                rest = quotient;
            }
            None => local.push(modulus.monic(&modulus.image(g))),
        }
    }
    if factors.is_empty() {
        return Ok(None);
    }
    factors.extend(recombine(&rest, &local, modulus, budget)?);
    Ok(Some(factors))
}

/// For each `j`, a bit length that the coefficient of `x^j` in `f g'/g` stays below.
///
/// It sums, over roots `z` of `g`, the terms `f_k z^(k - j - 1)` for `k > j`, or equally minus
/// those for `k <= j`. For any radius, use the first for roots inside and the second for the rest.
fn coefficient_bounds(f: &IntPoly, budget: &Budget) -> Result<Vec<usize>> {
    /// Logarithms are counted in this fraction of a bit.
    const UNIT: i64 = 256;
    let terms = (0..).zip(f.coefficients()).filter(|(_, c)| !c.is_zero());
    let sizes: Vec<(i64, i64)> = terms.map(|(k, c)| (k, bits(c) as i64 * UNIT)).collect();
    let bound = |j: i64| {
        budget.check()?;
        let largest_term = |log_radius: i64| {
            sizes.iter().map(|(k, size)| size + log_radius * (k - j - 1)).max().unwrap_or(0)
        };
        let (mut low, mut high) = (-UNIT * f.height() as i64, UNIT * f.height() as i64);
        while low < high {
            let middle = (low + high) >> 1;
            if largest_term(middle) <= largest_term(middle + 1) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        Ok((largest_term(low) / UNIT) as usize + 2 * f.degree().ilog2() as usize + 3)
    };
    (0..f.degree() as i64).map(bound).collect()
}

/// The products of the classes, if all of them divide `f`. The largest is found by division,
/// so the precision need only suffice for the others.
fn true_factors(
    f: &IntPoly,
    lifted: &[IntPoly],
    classes: &[Vec<usize>],
    power: &PrimePower,
    budget: &Budget,
) -> Result<Option<Vec<IntPoly>>> {
    let mut classes: Vec<&Vec<usize>> = classes.iter().collect();
    classes.arrange_by_key(|class| class.iter().map(|&i| lifted[i].degree()).sum::<usize>());
    classes.pop();
    let (mut factors, mut rest) = (Vec::new(), f.clone());
    for class in classes {
        let lead = IntPoly::of([rest.leading().clone()]);
        let factor = class.iter().fold(lead, |all, &i| power.mul(&all, &lifted[i])).primitive();
        let Some(quotient) = rest.div_exact(&factor, budget)? else { return Ok(None) };
        factors.push(factor);
        rest = quotient;
    }
    factors.push(rest);
    Ok(Some(factors))
}

struct Knapsack {
    lattice: Lattice,
    /// The number of local factors.
    count: usize,
    /// Bounds the entry of a true vector in an added column: half a unit of rounding for each
    /// local factor, and the true value. The first columns are scaled by it, to weigh the same.
    scale: i64,
}

impl Knapsack {
    fn new(count: usize) -> Self {
        let scale = count as i64 / 2 + 2;
        let row = |i| (0..count).map(|j| if i == j { scale } else { 0 }).collect();
        Self { lattice: Lattice { rows: (0..count).map(row).collect() }, count, scale }
    }

    /// Uses that a true factor's sum of `values` is below `2^bound` modulo `modulus`.
    fn add_column(
        &mut self,
        values: &[&IBig],
        modulus: &IBig,
        bound: usize,
        budget: &Budget,
    ) -> Result<()> {
        budget.check()?;
        if self.satisfies(values, modulus, bound) {
            return Ok(());
        }
        let (rank, column) = (self.lattice.rows.len(), self.lattice.rows[0].len());
        self.lattice.rows.iter_mut().for_each(|row| row.push(0));
        self.lattice.rows.insert(0, (0..=column).map(|j| i64::from(j == column)).collect());
        let squared_length = i128::from(self.scale).pow(2) * (column as i128 + 1);
        let mut rests: Vec<IBig> = values.iter().map(|&value| value.clone()).collect();
        for _ in 0..(bits(modulus) - bound - 1) / BITS_A_STEP {
            let digits: Vec<i64> = rests.iter_mut().map(|rest| next_digit(rest, modulus)).collect();
            for row in &mut self.lattice.rows {
                let weights = row.iter().map(|entry| i128::from(entry / self.scale));
                let sum: i128 = weights.zip(&digits).map(|(w, &digit)| w * i128::from(digit)).sum();
                let entry = (i128::from(row[column]) << BITS_A_STEP) + sum;
                row[column] = entry.try_into().map_err(|_| overflow())?;
            }
            self.lattice.reduce(budget)?;
            self.lattice.drop_long_rows(squared_length, budget)?;
            if self.lattice.rows.len() <= rank && self.satisfies(values, modulus, bound) {
                break;
            }
        }
        Ok(())
    }

    /// Whether every row already gives a small sum, so that the column has nothing to teach.
    fn satisfies(&self, values: &[&IBig], modulus: &IBig, bound: usize) -> bool {
        self.lattice.rows.iter().all(|row| {
            let sum: IBig =
                values.iter().zip(row).map(|(&v, entry)| v * (entry / self.scale)).sum();
            bits(&balanced(&sum, modulus)) <= bound + BITS_A_STEP
        })
    }

    /// The local factors that no row tells apart. Each true factor is a union of such classes.
    fn classes(&self) -> Vec<Vec<usize>> {
        let mut classes: IndexMap<Vec<i64>, Vec<usize>> = IndexMap::new();
        for factor in 0..self.count {
            let column = self.lattice.rows.iter().map(|row| row[factor]).collect();
            classes.entry(column).or_default().push(factor);
        }
        classes.into_values().collect()
    }
}

/// The next balanced digit of the fraction `rest / modulus`, which stays within a half of zero.
fn next_digit(rest: &mut IBig, modulus: &IBig) -> i64 {
    let scaled = &*rest << BITS_A_STEP;
    *rest = balanced(&scaled, modulus);
    i64::try_from((scaled - &*rest) / modulus).expect("a digit fits in a word")
}

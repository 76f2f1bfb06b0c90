//! Guesses integer relations among real numbers, by lattice reduction.
//!
//! Each row of the lattice is a combination of the numbers, with its value in a last column. That
//! column is magnified a few bits at a time, so that all entries stay small. Relations keep their
//! length, and every other row grows until it can be dropped.

use super::big::{bits, shifted};
use super::lattice::{Lattice, overflow};
use crate::algebra::integer::IBig;
use crate::{Budget, Result};

/// Relations are sought up to this squared length.
const LONGEST: i128 = 1 << 14;
const BITS_A_ROUND: usize = 24;
/// So many last places of the numbers may be wrong.
const UNSURE_PLACES: usize = 64;

/// Independent short vectors whose products with `numbers / 2^places` vanish to nearly all places.
/// The numbers must be of moderate size. With 16 places for each, no short relation is missed.
pub(crate) fn integer_relations(
    numbers: &[IBig],
    places: usize,
    budget: &Budget,
) -> Result<Vec<Vec<i64>>> {
    let count = numbers.len();
    let value = |row: &[i64]| numbers.iter().zip(row).map(|(x, &c)| x * c).sum::<IBig>();
    let is_relation = |row: &Vec<i64>| bits(&value(row)) <= UNSURE_PLACES;
    let unit = |one: usize| (0..=count).map(|at| i64::from(at == one)).collect();
    let mut lattice = Lattice { rows: (0..count).map(unit).collect() };
    for hidden in (UNSURE_PLACES..places.saturating_sub(BITS_A_ROUND)).rev().step_by(BITS_A_ROUND) {
        if lattice.rows.iter().all(is_relation) {
            break;
        }
        for row in &mut lattice.rows {
            let nearest: IBig = (shifted(&value(row), 1 - hidden as isize) + IBig::ONE) >> 1_usize;
            row[count] = i64::try_from(nearest).map_err(|_| overflow())?;
        }
        lattice.reduce(budget)?;
        lattice.drop_long_rows(LONGEST, budget)?;
    }
    lattice.rows.retain(is_relation);
    lattice.rows.iter_mut().for_each(|row| row.truncate(count));
    Ok(lattice.rows)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::integer::ops::SquareRoot;

    #[test]
    fn only_dependent_square_roots_are_related() {
        let relations = |squares: &[u32]| {
            let root = |&n: &u32| IBig::from((IBig::from(n) << 800).sqrt());
            let roots: Vec<_> = squares.iter().map(root).collect();
            integer_relations(&roots, 400, &Budget::unlimited()).unwrap()
        };
        assert_eq!(relations(&[1, 2, 3, 5, 6, 7, 10, 11]), [[0; 0]; 0]);
        let found = relations(&[1, 2, 3, 5, 50]);
        assert!(found == [[0, 5, 0, 0, -1]] || found == [[0, -5, 0, 0, 1]], "{found:?}");
    }
}

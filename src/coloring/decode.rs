//! From zeros of the ideal back to colourings, checked against the graph itself.

use num_bigint::BigInt;

use super::Problem;
use crate::groebner::split::{Root, count_polynomial};
use crate::{Budget, Error, InputError, Result};

impl Problem {
    /// The colouring at a zero of the ideal for `k` colours.
    pub(super) fn decode(&self, point: &[Root], k: usize) -> Result<Vec<u32>> {
        let coloring: Vec<u32> = point.iter().map(|&root| root.into()).collect();
        self.check(&coloring, k)?;
        Ok(coloring)
    }

    /// Fails unless this is a colouring with the first `k` colours.
    pub(crate) fn check(&self, coloring: &[u32], k: usize) -> Result<()> {
        let is_proper = coloring.len() == self.graph.node_count()
            && self.loops.is_empty()
            && coloring.iter().all(|&color| (color as usize) < k)
            && self.fits_sizes(coloring, k)
            && self.edge_ends().all(|(a, b)| coloring[a] != coloring[b])
            && self
                .allowed
                .iter()
                .all(|(&vertex, colors)| colors.contains(&coloring[vertex as usize]));
        if is_proper { Ok(()) } else { Err(Error::Internal("a colouring failed its check".into())) }
    }

    /// The coefficients, the constant first, of the polynomial whose value at k is the number of
    /// colourings with k colours. An error if a vertex has preset or allowed colours.
    pub fn chromatic_polynomial(&self, budget: &Budget) -> Result<Vec<BigInt>> {
        if !self.allowed.is_empty() {
            let cause = "a graph with fixed or allowed colours has no chromatic polynomial";
            return Err(InputError::new(cause)
                .with_fix("count for one number of colours instead")
                .into());
        }
        if !self.loops.is_empty() {
            return Ok(Vec::new());
        }
        let pairs = self.pairs(budget)?;
        let coefficients = count_polynomial(&pairs, budget)?;
        // Whitney: it starts k^n - m k^(n-1).
        let expected = [BigInt::from(1), -BigInt::from(self.graph.edge_count())];
        let is_sound = coefficients.len() == pairs.len() + 1
            && coefficients.iter().rev().zip(&expected).all(|(a, b)| a == b);
        is_sound
            .then_some(coefficients)
            .ok_or_else(|| Error::Internal("a chromatic polynomial failed its check".into()))
    }
}

//! The classical proof that there is no colouring: 1 as a sum of multiples of the generators.

use super::{Problem, Settings, Status};
use crate::algebra::{Field, Order, Ring};
use crate::certificate::Claim;
use crate::groebner::cofactors::cofactors;
use crate::groebner::split::{Clash, Ideal, Unity, minimal_clash};
use crate::{Budget, Error, Result};

impl Problem {
    /// A Nullstellensatz identity for `k` colours, as the steps of a certificate. `None` if there is
    /// a colouring. It comes from Buchberger's algorithm, so only small graphs finish.
    pub(crate) fn nullstellensatz(
        &self,
        k: usize,
        budget: &Budget,
    ) -> Result<Option<(Claim, String)>> {
        let whole = self.ideal(k, budget)?;
        if self.color(k, &Settings::default(), budget)?.status() == Status::Colored {
            return Ok(None);
        }
        if let Some(vertex) = self.loops.first() {
            return Ok(Some((Claim::Uncolorable(k), format!("loop {}\n", vertex + 1))));
        }
        let vertices = critical_variables(&whole, budget)?;
        let part = whole.restricted(&vertices);
        let (ring, generators) = part.generators(Order::DegRevLex, budget)?;
        let factors = cofactors(&ring, &generators, &ring.one(), budget)?;
        let factors =
            factors.ok_or_else(|| Error::Internal("the engines disagree about 1".into()))?;

        let names = vertices.iter().map(|vertex| format!("x{}", vertex + 1));
        let named = Ring::new(ring.field(), names, ring.order());
        let unity = Unity::new(k);
        let mut steps = format!("identity {} {}\n", unity.field.characteristic(), unity.values[0]);
        for (generator, factor) in generator_names(&part, &vertices).zip(factors) {
            if !factor.is_zero() {
                steps += &format!("times {generator}: {}\n", named.show(&factor));
            }
        }
        Ok(Some((Claim::Uncolorable(k), steps)))
    }
}

/// Variables whose generators alone give 1, and of which none can be spared.
fn critical_variables(ideal: &Ideal, budget: &Budget) -> Result<Vec<u32>> {
    let clashes = &mut |kept: &[u32]| Ok(ideal.restricted(kept).refute(None, budget)?.is_some());
    let Clash { labels, stopped } = minimal_clash(ideal.pairs.variables().collect(), clashes)?;
    stopped.map_or(Ok(labels), |stop| Err(stop.into()))
}

/// What a certificate calls the generators of the ideal on `vertices`, in their order.
fn generator_names(part: &Ideal, vertices: &[u32]) -> impl Iterator<Item = String> {
    let name = |variable: u32| vertices[variable as usize] + 1;
    let unities = part.pairs.variables().map(move |x| format!("unity {}", name(x)));
    let pairs = part.pairs.pairs().map(move |(x, y)| format!("pair {} {}", name(x), name(y)));
    unities.chain(pairs).chain(part.allowed.keys().map(move |&x| format!("list {}", name(x))))
}

//! Whether exact radii allow a compact packing, with the packing or the reason.

use super::check::Triangulation;
use super::density;
use super::period::Period;
use super::search::{Finding, Obstacle, search};
use super::tally::Stock;
use crate::algebra::real::RealNumber;
use crate::circles::Solution;
use crate::circles::problem::{Corona, Packing};
use crate::{Budget, Result};

#[derive(Debug)]
pub(super) enum Verdict {
    Tiled(Tiling),
    Refuted(Obstacle),
    /// The search reached its own limits.
    Undecided,
}

/// A periodic compact packing with every size, which has passed the exact check.
#[derive(Debug, Clone)]
pub(super) struct Tiling {
    pub(super) sizes: Vec<String>,
    pub(super) radii: Vec<f64>,
    pub(super) period: Period,
    /// Each different corona once.
    pub(super) coronas: Vec<Corona>,
    pub(super) density_over_pi: RealNumber,
}

/// Looks for a packing at the radii of `solution`, and prefers one with the file's coronas.
pub(super) fn decide(packing: &Packing, solution: &Solution, budget: &Budget) -> Result<Verdict> {
    budget.report(|| "looking for a periodic packing".into());
    let radii: Vec<_> = radii(packing, solution, budget)?.iter().map(RealNumber::to_f64).collect();
    let finding = match Stock::screen(&radii, budget)? {
        Ok(stock) => search(&stock, &packing.coronas, budget)?,
        Err(isolated) => Finding::Refuted(isolated.into()),
    };
    Ok(match finding {
        Finding::Periodic(period) => {
            confirm(packing, solution, period, budget)?.map_or(Verdict::Undecided, Verdict::Tiled)
        }
        Finding::Refuted(obstacle) => Verdict::Refuted(obstacle),
        Finding::Open => Verdict::Undecided,
    })
}

/// The packing with this period; `None` if one of its coronas only nearly closes.
pub(super) fn confirm(
    packing: &Packing,
    solution: &Solution,
    period: Period,
    budget: &Budget,
) -> Result<Option<Tiling>> {
    let exact = radii(packing, solution, budget)?;
    let radii: Vec<_> = exact.iter().map(RealNumber::to_f64).collect();
    let triangulation = Triangulation::of(&period, &radii)?;
    if !triangulation.is_flat(&exact, solution.located.degree(), budget)? {
        return Ok(None);
    }
    let density_over_pi = density::over_pi(&period, &triangulation, &solution.located, budget)?;
    let (sizes, coronas) = (packing.sizes.clone(), triangulation.coronas);
    Ok(Some(Tiling { sizes, radii, period, coronas, density_over_pi }))
}

fn radii(packing: &Packing, solution: &Solution, budget: &Budget) -> Result<Vec<RealNumber>> {
    let radius = |size| solution.located.value(&Packing::radius(size).into(), budget);
    (0..packing.sizes.len()).map(radius).collect()
}

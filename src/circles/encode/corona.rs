//! Coronas as equations in the radii.

use num_rational::BigRational;
use num_traits::Signed;

use super::norm::{Angle, closing_polynomial};
use super::{System, guess};
use crate::algebra::factor::Sparse;
use crate::circles::plane::{Poly, RING, cross, dot, integer, positive};
use crate::circles::problem::{Corona, Packing};
use crate::{Budget, Result};

/// One equation for each corona. It also holds where that corona's angles close with wrong signs
/// or after several turns, so each solution must be tested.
pub(in crate::circles) fn encode(packing: &Packing, budget: &Budget) -> Result<System> {
    let mut system = ordered_sizes(packing);
    for corona in &packing.coronas {
        budget.report(|| format!("removing square roots from the corona {}", packing.word(corona)));
        system
            .equate(closing_factors(corona, packing.sizes.len(), budget)?, closes(packing, corona));
    }
    Ok(system)
}

/// `system` kept to a small box round radii at which all coronas seem to close, if any are found.
pub(in crate::circles) fn near_closing_radii(
    packing: &Packing,
    system: &System,
    budget: &Budget,
) -> Result<Option<System>> {
    let Some(radii) = guess::closing_radii(packing, budget)? else { return Ok(None) };
    let mut narrowed = system.clone();
    for (size, rough) in (1..).zip(radii) {
        let unit = (rough.log2().floor() - 6.0).exp2();
        let ends =
            [-1.0, 1.0].map(|step| BigRational::from_float(((rough / unit).round() + step) * unit));
        let [low, high] = ends.map(|end| RING.constant(end.unwrap_or_default()));
        let gaps =
            [RING.sub(&Packing::radius(size), &low), RING.sub(&high, &Packing::radius(size))];
        narrowed.require(gaps.map(positive), "chosen, to find one member of the family");
    }
    Ok(Some(narrowed))
}

/// A system that says exactly that each corona closes in one turn. It has a variable for every
/// tangent, which makes it slow: it is for when [`encode`]'s solutions are too many to test.
pub(in crate::circles) fn encode_exactly(packing: &Packing, budget: &Budget) -> Result<System> {
    let mut system = ordered_sizes(packing);
    for (number, corona) in (1..).zip(&packing.coronas) {
        let mut direction = [RING.one(), Poly::zero()];
        for ((y, z), count) in corona.angles() {
            let [above, below] = squared_tangent(corona.center, y, z, budget)?;
            let name = format!("tan{number}.{}.{}", packing.sizes[y], packing.sizes[z]);
            let tangent = system.new_root(
                name,
                [&above, &below],
                "the tangent of a half-angle".into(),
                budget,
            )?;
            let backward = [RING.one(), RING.neg(&tangent)];
            for _ in 0..count {
                // No step reaches a right angle, so the sum cannot pass pi unseen.
                system.require(
                    (!direction[1].is_zero()).then(|| positive(direction[1].clone())),
                    "less than one turn so far",
                );
                direction =
                    [dot(&backward, &direction, budget)?, cross(&backward, &direction, budget)?];
            }
        }
        system.equate([direction[1].clone()], closes(packing, corona));
    }
    Ok(system)
}

/// The square of the tangent of half the angle at the centre of a disc `x` between discs `y` and
/// `z`, which is `y z / (x (x + y + z))`, as a fraction in lowest terms.
fn squared_tangent(x: usize, y: usize, z: usize, budget: &Budget) -> Result<[Poly; 2]> {
    let radius = Packing::radius;
    let sum = RING.add(&radius(x), &RING.add(&radius(y), &radius(z)));
    Ok(match (x == y, x == z) {
        (true, true) => [RING.one(), integer(3)],
        (true, false) => [radius(z), sum],
        (false, true) => [radius(y), sum],
        (false, false) => {
            [RING.mul(&radius(y), &radius(z), budget)?, RING.mul(&radius(x), &sum, budget)?]
        }
    })
}

fn closes(packing: &Packing, corona: &Corona) -> String {
    format!("{} closes round {}", packing.word(corona), packing.sizes[corona.center])
}

fn ordered_sizes(packing: &Packing) -> System {
    let mut system = System::new(&packing.given);
    for size in 1..packing.sizes.len() {
        let radius = Packing::radius(size);
        for larger in 0..size {
            let meaning =
                format!("{} is smaller than {}", packing.sizes[size], packing.sizes[larger]);
            system.require([positive(RING.sub(&Packing::radius(larger), &radius))], &meaning);
        }
        system.require([positive(radius)], &format!("{} has a size", packing.sizes[size]));
    }
    system
}

/// The irreducible factors of the closing polynomial, without those that plainly cannot vanish.
fn closing_factors(corona: &Corona, sizes: usize, budget: &Budget) -> Result<Vec<Poly>> {
    let variables: Vec<usize> = (0..sizes - 1).collect();
    let sparse = |f: &Poly| Sparse::from_rational(f, &variables);
    let (mut angles, mut idle) = (Vec::new(), Vec::new());
    for ((y, z), count) in corona.angles() {
        let [above, below] = squared_tangent(corona.center, y, z, budget)?;
        idle.push(sparse(&below));
        angles.push(Angle { above: sparse(&above), below: sparse(&below), count });
    }
    let mut polynomial = closing_polynomial(&angles, &sparse(&RING.one()), budget)?.stripped();
    if polynomial.is_zero() {
        return Ok(vec![Poly::zero()]);
    }
    // These occur to high powers, and dividing by them is much cheaper than finding them.
    for (a, b) in
        (0..sizes).flat_map(|b| (0..b).map(move |a| (Packing::radius(a), Packing::radius(b))))
    {
        idle.extend([RING.sub(&a, &b), RING.add(&a, &b)].iter().map(sparse));
    }
    for divisor in
        idle.iter().map(Sparse::stripped).filter(|divisor| *divisor != sparse(&RING.one()))
    {
        polynomial.remove(&divisor, budget)?;
    }
    let factors =
        polynomial.factor(budget)?.into_iter().map(|(f, _)| f.to_rational(&RING, &variables));
    Ok(factors.filter(|f| f.terms().iter().any(|term| term.coefficient.is_negative())).collect())
}

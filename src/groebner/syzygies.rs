//! The relations among the generators of an ideal.

use indexmap::IndexSet;

use super::Certainty;
use super::buchberger::{Criteria, Step, buchberger};
use super::certify::{Proof, proved_basis, proved_within};
use super::cofactors::{Combination, History, dot, require_sum};
use super::pairs::Skip;
use crate::algebra::{Field, Order, Polynomial, Ring};
use crate::arrange::Arrange;
use crate::{Budget, Result};

/// Needless syzygies are looked for among so many generators at most,
const MOST_PRUNED: usize = 16;
/// and while each step of that takes at most so many matrix entries.
const PRUNING_ENTRIES: usize = 200_000;

/// Generators of the module of all `h` with `sum of h[i] * generators[i] = 0`, and how sure it is
/// that none is missing.
pub(crate) fn syzygies<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    proof: Proof,
    budget: &Budget,
) -> Result<(Vec<Combination<F>>, Certainty)> {
    let (graded, count) = (&ring.with_order(Order::DegRevLex), generators.len());
    let sorted: Vec<_> = generators.iter().map(|g| graded.adopt(g)).collect();
    let pairs = (0..count).flat_map(|second| (0..second).map(move |first| (first, second)));
    let plain = pairs.map(|(first, second)| {
        budget.check()?;
        Ok(koszul(graded, &sorted, first, second))
    });
    let basis = proof.basis(graded, &sorted, 0, budget)?;
    // If each generator lowers the dimension, or they have no zero, the Koszul complex is exact.
    let regular =
        basis.dimension(budget)?.is_none_or(|left| left + count == ring.variables().len());
    let (found, certainty) = if regular {
        (plain.collect::<Result<_>>()?, basis.certainty())
    } else if count <= MOST_PRUNED {
        let all = plain.chain(schreyer(graded, &sorted, budget)?.into_iter().map(Ok));
        (irredundant(graded, all.collect::<Result<_>>()?, budget)?, Certainty::Proved)
    } else {
        (schreyer(graded, &sorted, budget)?, Certainty::Proved)
    };
    let scaled = found.into_iter().filter(|h| !h.iter().all(Polynomial::is_zero)).map(|syzygy| {
        let syzygy: Vec<_> = syzygy.iter().map(|h| ring.adopt(h)).collect();
        require_sum(ring, &syzygy, generators, &Polynomial::zero(), budget)?;
        let first = syzygy.iter().find_map(Polynomial::leading_term).expect("it is not zero");
        let scale = ring.field().inv(&first.coefficient);
        Ok(syzygy.iter().map(|h| ring.scale(h, &scale)).collect())
    });
    Ok((Vec::from_iter(scaled.collect::<Result<IndexSet<_>>>()?), certainty))
}

/// The relation `g * f - f * g` between two of the polynomials.
fn koszul<F: Field>(
    ring: &Ring<F>,
    polynomials: &[Polynomial<F>],
    first: usize,
    second: usize,
) -> Combination<F> {
    let mut relation = vec![Polynomial::zero(); polynomials.len()];
    relation[first] = polynomials[second].clone();
    relation[second] = ring.neg(&polynomials[first]);
    relation
}

/// One syzygy for each pair that divides to zero, each coprime pair and each zero generator.
fn schreyer<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    budget: &Budget,
) -> Result<Vec<Combination<F>>> {
    let mut history = History::new(ring, generators, budget);
    let (mut relations, mut coprime) = (Vec::new(), Vec::new());
    let basis = buchberger(ring, generators, Criteria::GebauerMoeller, budget, &mut |step| {
        if let Step::Skipped { pair, reason: Skip::Coprime } = step {
            coprime.push((pair.first, pair.second));
        }
        relations.extend(history.note(&step));
        Ok(())
    })?;
    let mut found = Vec::new();
    for zero in (0..generators.len()).filter(|&index| generators[index].is_zero()) {
        let mut unit = vec![Polynomial::zero(); generators.len()];
        unit[zero] = ring.one();
        found.push(unit);
    }
    let trivial = coprime.into_iter().map(|(first, second)| koszul(ring, &basis, first, second));
    for relation in relations.into_iter().chain(trivial) {
        found.push(history.rewrite(relation)?);
    }
    Ok(found)
}

/// Those vectors, from the simplest up, that are not combinations of the ones before. Once that
/// becomes costly to tell, the rest are all kept.
///
/// A vector is taken as a linear form in new variables, in whose ideal products of two are zero.
fn irredundant<F: Field>(
    ring: &Ring<F>,
    mut vectors: Vec<Combination<F>>,
    budget: &Budget,
) -> Result<Vec<Combination<F>>> {
    let (first, length) = (ring.variables().len(), vectors.first().map_or(0, Vec::len));
    let wider = &Ring::numbered(ring.field(), first + length, Order::DegRevLex);
    let place = |index: usize| wider.variable(first + index);
    let products =
        (0..length).flat_map(|i| (0..=i).map(move |j| wider.mul(&place(i), &place(j), budget)));
    let mut span = proved_basis(wider, &products.collect::<Result<Vec<_>>>()?, budget)?;
    vectors.arrange_by_key(|vector| {
        let terms: usize = vector.iter().map(|h| h.terms().len()).sum();
        (vector.iter().map(Polynomial::degree).max(), terms)
    });
    let (mut kept, places) = (Vec::new(), (0..length).map(place).collect::<Vec<_>>());
    let mut vectors = vectors.into_iter();
    for vector in &mut vectors {
        let form = dot(wider, &vector, &places, budget)?;
        if span.normal_form(&form, budget)?.is_zero() {
            continue;
        }
        kept.push(vector);
        let generators = [span.polynomials(), &[form]].concat();
        match proved_within(wider, &generators, PRUNING_ENTRIES, budget)? {
            Some(larger) => span = larger,
            None => break,
        }
    }
    kept.extend(vectors);
    Ok(kept)
}

#[cfg(test)]
mod tests {
    use super::super::basis;
    use super::super::tests::random_ideal;
    use super::*;
    use crate::algebra::PrimeField;

    /// The first entries of all syzygies are the `h` for which `h * f` is in the ideal of the other
    /// generators. Elimination finds those too, as the intersection with `(f)`.
    #[test]
    fn no_syzygy_is_missing() {
        let (mut random, budget) = (fastrand::Rng::with_seed(1), &Budget::unlimited());
        let ring = &Ring::numbered(PrimeField::new(5).unwrap(), 2, Order::DegRevLex);
        let wider = &Ring::numbered(ring.field(), 3, Order::DegRevLex);
        let mul = |f: &_, g: &_| wider.mul(f, g, budget).unwrap();
        for _ in 0..150 {
            let ideal = random_ideal(ring, 3, &mut random);
            let (f, t) = (&ideal[0], wider.variable(2));
            let mut blend: Vec<_> = ideal[1..].iter().map(|g| mul(g, &t)).collect();
            blend.push(wider.sub(f, &mul(f, &t)));
            let common = super::super::eliminate(wider, &blend, &[2], budget).unwrap();
            let found = syzygies(ring, &ideal, Proof::IfCheap, budget).unwrap().0;
            let products: Vec<_> = found.iter().map(|h| mul(&h[0], f)).collect();
            assert_eq!(basis(ring, &products, budget).unwrap().polynomials(), common.polynomials());
        }
    }
}

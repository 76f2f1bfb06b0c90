//! The choice of a cheap form for a condition.

use std::ops::RangeInclusive;

use super::Propagator;
use super::diagram::Diagram;
use super::partners::Partners;
use super::parts::Parts;
use super::subsets::Subsets;
use super::sum::{Bounds, Totals};
use crate::algebra::condition::{Condition, Form};
use crate::groebner::split::Ideal;

#[derive(Debug)]
pub(super) enum Method {
    Partners(Box<Partners>),
    Diagram(Diagram),
    Subsets(Subsets),
    Totals(Totals),
    Bounds(Bounds),
}

/// A term of a sum: a variable, and its worth at each root.
type Term<'a> = (u32, &'a [i64]);

/// The propagator for the member of the ideal that has this number and this condition.
pub(super) fn choose(generator: usize, condition: &Condition, ideal: &Ideal) -> Propagator {
    let (mut variables, mut parts, k) = (condition.variables.clone(), None, ideal.roots);
    let partners = |x: u32| {
        let allows = |a, b| condition.holds(|variable| if variable == x { a } else { b });
        Method::Partners(Box::new(Partners::new(k, allows)))
    };
    let method = match (&condition.form, &condition.variables[..]) {
        (Form::Sum { worths, totals }, members) => {
            let terms = members.iter().copied().zip(worths.iter().map(Vec::as_slice));
            let groups = partition(terms.collect(), ideal);
            match (by_subsets(&groups, totals), members) {
                (Some(subsets), _) => Method::Subsets(subsets),
                (None, &[x, _]) => partners(x),
                (None, _) => {
                    let terms = groups.iter().flatten();
                    variables = terms.clone().map(|term| term.0).collect();
                    let bounds = Bounds::new(terms.map(|term| term.1.to_vec()).collect(), totals);
                    parts = by_parts(&groups, &bounds);
                    by_totals(bounds)
                }
            }
        }
        (_, &[x, _]) => partners(x),
        (Form::Automaton(automaton), _) => Method::Diagram(Diagram::new(automaton)),
        (Form::Tally { value, counts }, members) => {
            let (indicator, counts) = super::super::general::tally_as_sum(*value, counts, k);
            by_totals(Bounds::new(vec![indicator; members.len()], &counts))
        }
    };
    Propagator { generator, variables, method, parts }
}

fn by_subsets(parts: &[Vec<Term>], totals: &RangeInclusive<i64>) -> Option<Subsets> {
    let [part] = parts else { return None };
    let worths = part[0].1;
    let is_proper =
        (2..=worths.len()).contains(&part.len()) && worths.iter().any(|&worth| worth != worths[0]);
    is_proper.then(|| Subsets::new(worths, part.len(), totals))?
}

fn by_totals(bounds: Bounds) -> Method {
    Totals::new(&bounds).map_or(Method::Bounds(bounds), Method::Totals)
}

/// The sum as root numbers with signs, if each worth rises by 1 from root to root or falls by 1.
fn by_parts(parts: &[Vec<Term>], bounds: &Bounds) -> Option<Parts> {
    let (mut signed, mut shift) = (Vec::new(), 0);
    for part in parts {
        let worths = part[0].1;
        let has_slope = |slope: &i64| worths.windows(2).all(|pair| pair[1] - pair[0] == *slope);
        let is_negative = [1, -1].into_iter().find(has_slope)? < 0;
        signed.push((part.len(), is_negative));
        // In `bounds`, a falling term is k - 1 less the root's number.
        shift += i64::from(is_negative) * (part.len() * (worths.len() - 1)) as i64;
    }
    let [least, most] = bounds.totals().map(|total| (total - shift) as i32);
    Some(Parts::new(signed, least, most))
}

/// Splits the terms greedily into parts that have equal worths, and whose variables all differ.
fn partition<'a>(mut terms: Vec<Term<'a>>, ideal: &Ideal) -> Vec<Vec<Term<'a>>> {
    // Beyond this many terms, each part is grown from the first term alone.
    const MOST_SEEDS: usize = 16;
    let mut parts = Vec::new();
    while !terms.is_empty() {
        let grown = |&seed: &Term<'a>| {
            let mut part = vec![seed];
            for &(x, worths) in terms.iter().filter(|term| term.1 == seed.1) {
                if part.iter().all(|&(y, _)| ideal.pairs.joins(x, y)) {
                    part.push((x, worths));
                }
            }
            part
        };
        let seeds = if terms.len() <= MOST_SEEDS { &terms[..] } else { &terms[..1] };
        let Some(part) = seeds.iter().rev().map(grown).max_by_key(Vec::len) else { break };
        terms.retain(|(x, _)| part.iter().all(|(y, _)| x != y));
        parts.push(part);
    }
    parts
}

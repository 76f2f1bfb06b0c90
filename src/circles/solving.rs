//! The search for a figure and for a packing, each with its own test of what is found.

use super::encode::corona;
use super::figure::Figure;
use super::problem::Packing;
use super::search::{self, Located, Outcome};
use super::{Caveat, Encoding, Family, Solution, System, Trace, decode};
use crate::{Budget, Error, Result};

/// Fills `found`, which is the whole answer unless a family is returned.
pub(super) fn figure(
    figure: &Figure,
    encoding: &mut Encoding,
    found: &mut Vec<Solution>,
    trace: &mut Trace,
    budget: &Budget,
) -> Result<Option<Family>> {
    let Encoding { system, freedom, caveat } = encoding;
    let outcome = search::run(system, trace, budget, &mut |located| {
        let Some(images) = decode::images(located, freedom, budget)? else { return Ok(false) };
        let solution = decode::figure(figure, system, located, budget)?;
        // A circle or a line that touches a curve twice is found once for each contact.
        if figure.curves.is_empty() || found.iter().all(|known| known.values != solution.values) {
            found.push(Solution { images, ..solution });
        }
        Ok(true)
    })?;
    *caveat = match outcome {
        Outcome::Finite => None,
        Outcome::NextToHints => Some(Caveat::NextToHints),
        Outcome::NoOptimum(reason) => Some(Caveat::NoOptimum(reason)),
        Outcome::Family(moving) => {
            let member = decode::figure(figure, system, &moving.member, budget)?;
            return Ok(Some(decode::family(&figure.given, &moving, member)));
        }
    };
    Ok(None)
}

/// Like [`figure`]. `system` becomes the one that gave the answer.
pub(super) fn packing(
    packing: &Packing,
    system: &mut System,
    found: &mut Vec<Solution>,
    trace: &mut Trace,
    budget: &Budget,
) -> Result<Option<Family>> {
    let closes = |located: &Located| decode::all_close(packing, located, budget);
    let mut search = |system: &System| {
        found.clear();
        trace.restart();
        let outcome = search::run(system, trace, budget, &mut |located| {
            let is_kept = closes(located)?;
            if is_kept {
                found.push(decode::packing(packing, located, budget)?);
            }
            Ok(is_kept)
        })?;
        Ok::<_, Error>(if let Outcome::Family(moving) = outcome { Some(*moving) } else { None })
    };
    let family = |moving: search::Moving| {
        Ok(Some(decode::family(
            &packing.given,
            &moving,
            decode::packing(packing, &moving.member, budget)?,
        )))
    };
    let Some(widest) = search(system)? else { return Ok(None) };
    // A family of zeros of the polynomials need not be one of coronas that close. It is if they
    // close at a random point of it, and no family is larger than the largest of zeros.
    if !system.wants_proof
        && let Some(narrowed) = corona::near_closing_radii(packing, system, budget)?
    {
        *system = narrowed;
        if let Some(moving) = search(system)?
            && moving.dimension == widest.dimension
            && closes(&moving.witness)?
            && closes(&moving.member)?
        {
            system.ledger.doubt();
            return family(moving);
        }
    }
    let (ledger, wants_proof) = (system.ledger.clone(), system.wants_proof);
    *system = System { ledger, wants_proof, ..corona::encode_exactly(packing, budget)? };
    match search(system)? {
        Some(moving) if closes(&moving.member)? => family(moving),
        Some(_) => Err(Error::Internal("a corona of a family does not close".into())),
        None => Ok(None),
    }
}

//! An ideal with conditions is searched by the packed walker and the learner in turns.
//!
//! The walker is mostly far the faster, so it gets most of the work. The learner's share is a
//! safeguard against the trees in which a walk without restarts or backjumps loses its way.

use std::ops::ControlFlow;

use super::learn::{Learner, Outcome};
use super::packed::{Packed, Walk};
use super::{Ideal, Root};
use crate::Stop;

/// The learner's effort for each split of the walker's turn: a small part of what a split costs.
const EFFORT_A_SPLIT: u64 = 600;
/// The learner must exclude every zero seen so far. Past this many, the walker goes on alone.
const MOST_ZEROS: usize = 64;

/// Visits each zero once. `packed` must be the walker of `ideal`.
pub(super) fn walk(ideal: &Ideal, packed: &mut dyn Packed, walk: Walk) -> Result<(), Stop> {
    let Walk { fixed, patience, budget, visit, .. } = walk;
    let (mut seen, mut excluded, mut learner) = (Vec::<Vec<Root>>::new(), 0, None);
    // The zeros that the learner found first, and that the walker has yet to pass.
    let mut ahead: Vec<Vec<Root>> = Vec::new();
    for turn in 0.. {
        let pass = &mut |zero: &[Root]| {
            if let Some(at) = ahead.iter().position(|other| other == zero) {
                ahead.swap_remove(at);
                return ControlFlow::Continue(());
            }
            seen.extend((seen.len() < MOST_ZEROS).then(|| zero.to_vec()));
            visit(zero)
        };
        let (resumes, patience) = (turn > 0, patience.max(1));
        if packed.walk(Walk { fixed, resumes, patience, budget, visit: pass })?.is_none() {
            break;
        }
        while seen.len() < MOST_ZEROS {
            let learner = match &mut learner {
                Some(learner) => learner,
                none => none.insert(Learner::new(&ideal.with_fixed(fixed), None, budget)?),
            };
            seen[excluded..].iter().for_each(|zero| learner.exclude(zero));
            excluded = seen.len();
            let before = learner.conflicts();
            let outcome = learner.search(patience.saturating_mul(EFFORT_A_SPLIT), budget);
            budget.count("conflicts", learner.conflicts() - before);
            match outcome? {
                Outcome::Paused => break,
                Outcome::Zero if visit(learner.point()).is_continue() => {
                    seen.push(learner.point().to_vec());
                    ahead.push(learner.point().to_vec());
                }
                Outcome::Zero | Outcome::Refuted(_) => return Ok(()),
            }
        }
    }
    Ok(())
}

//! `ideal syzygies`.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::{Session, Workbench, caveat};
use crate::Error;
use crate::algebra::{Field, Polynomial};
use crate::groebner::division::s_factors;
use crate::groebner::pairs::{Criteria, Pair, Pairs, Skip};
use crate::groebner::syzygies::syzygies;
use crate::report::{Failure, Outcome, Status};
use crate::workbench::steps::why_skipped;

/// Pairs that need no division, by their members' positions.
type Skipped = FxHashMap<(usize, usize), (Pair, Skip)>;

impl<F: Field> Workbench<'_, '_, F> {
    pub(super) fn syzygies(&mut self) -> Outcome {
        let (setter, mut lines) = (self.setter, self.heading());
        lines.push("Syzygies of the leading terms, one for each pair:".into());
        let pairs = self.leading_syzygies(&mut lines)?;
        let Session { proof, budget, .. } = self.session;
        let (found, stop) = match syzygies(&setter.ring, self.generators, proof, budget) {
            Ok(found) => (Some(found), None),
            Err(Error::Stopped(stop)) => (None, Some(stop)),
            Err(error) => return Err(error.into()),
        };
        if let Some((found, certainty)) = &found {
            lines.push(
                "\nSyzygies of the generators; every other is a combination of these:".into(),
            );
            lines.extend(
                found.iter().map(|h| format!("  {} = 0", setter.combination(h.iter().enumerate()))),
            );
            lines.extend(found.is_empty().then(|| "  none".into()));
            lines.extend(caveat(*certainty));
        }
        let (found, certainty) = found.unzip();
        let json = json!({
            "leading_syzygies": pairs,
            "syzygies": found.map(|found| found.iter().map(|h| setter.list(h)).collect::<Vec<_>>()),
            "certainty": certainty.map(|certainty| certainty.to_string()),
        });
        self.print(&json, &lines)?;
        match stop {
            Some(stop) => Err(Failure::stopped(
                stop,
                "only the leading terms' syzygies are known; try a prime field such as `field: GF(32003)`",
            )),
            None => Ok(Status::Yes),
        }
    }

    /// Adds the lines about each pair, and returns its JSON.
    fn leading_syzygies(&self, lines: &mut Vec<String>) -> Result<Vec<Value>, Failure> {
        let (setter, generators) = (self.setter, self.generators);
        let nonzero: Vec<usize> =
            (0..generators.len()).filter(|&at| !generators[at].is_zero()).collect();
        let skipped = self.skipped_pairs(&nonzero)?;
        let mut entries = Vec::new();
        for (count, &second) in nonzero.iter().enumerate() {
            for &first in &nonzero[..count] {
                self.session.budget.check()?;
                let (a, b) = s_factors(&setter.ring, &generators[first], &generators[second]);
                let [one, other] = [&a, &b].map(|term| Polynomial::from_sorted(vec![term.clone()]));
                let skip = skipped.get(&(first, second));
                let chain = skip.and_then(|skip| {
                    if let Skip::Chain(link) = skip.1 { Some(link + 1) } else { None }
                });
                entries.push(json!({
                    "pair": [first + 1, second + 1],
                    "factors": [setter.show(&one), setter.show(&setter.ring.neg(&other))],
                    "coprime": skip.is_some() && chain.is_none(),
                    "chain": chain,
                }));
                lines.push(format!(
                    "  {} = {}",
                    setter.pair(first, second),
                    setter.difference([first, second], (a, b))
                ));
                if let Some((pair, reason)) = skip {
                    let verdict = if chain.is_some() {
                        "dropped by the chain criterion"
                    } else {
                        "needs no division"
                    };
                    lines.push(format!(
                        "    {verdict}: {}",
                        why_skipped(setter, generators, pair, *reason)
                    ));
                }
            }
        }
        lines.extend(entries.is_empty().then(|| "  none".into()));
        Ok(entries)
    }

    /// The pairs of the generators at these positions that a criterion spares.
    fn skipped_pairs(&self, positions: &[usize]) -> Result<Skipped, Failure> {
        let mut pairs = Pairs::new(Criteria::GebauerMoeller, self.setter.ring.order());
        let mut skipped = FxHashMap::default();
        for f in positions.iter().map(|&at| &self.generators[at]) {
            self.session.budget.check()?;
            for (pair, reason) in pairs.add_member(&f.terms()[0].monomial, f.degree()) {
                let (first, second) = (positions[pair.first], positions[pair.second]);
                let reason = if let Skip::Chain(link) = reason {
                    Skip::Chain(positions[link])
                } else {
                    reason
                };
                skipped.insert((first, second), (Pair { first, second, ..pair }, reason));
            }
        }
        Ok(skipped)
    }
}

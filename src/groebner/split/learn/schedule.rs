//! When to restart, and when to thin out the learned clauses.
//!
//! Two modes alternate, as in CaDiCaL. The focused mode restarts whenever the recent clauses' glue
//! rises above its average, which suits refutations. The stable mode restarts on Luby's sequence,
//! which suits finding a zero.

/// The conflicts in the first turn of each mode.
const FIRST_MODE: u64 = 1000;
const LUBY_UNIT: u64 = 256;
const THINNING_UNIT: f64 = 1000.0;

#[derive(Default)]
pub(super) struct Schedule {
    pub(super) conflicts: u64,
    recent_glue: f64,
    usual_glue: f64,
    last_restart: u64,
    stable_restarts: u64,
    modes: u64,
    mode_began: u64,
    thinnings: u64,
    last_thinning: u64,
}

impl Schedule {
    pub(super) fn is_stable(&self) -> bool {
        self.modes % 2 == 1
    }

    /// The factor by which activities decay at each conflict.
    pub(super) fn decay(&self) -> f64 {
        if self.is_stable() { 0.97 } else { 0.92 }
    }

    pub(super) fn record(&mut self, glue: u32) {
        self.conflicts += 1;
        let mix = |mean: &mut f64, span: u64| {
            *mean += (f64::from(glue) - *mean) / self.conflicts.min(span) as f64
        };
        mix(&mut self.recent_glue, 32);
        mix(&mut self.usual_glue, 8192);
    }

    /// Whether to restart now. If so, the restart is recorded.
    pub(super) fn restart(&mut self) -> bool {
        let since = self.conflicts - self.last_restart;
        if self.conflicts - self.mode_began >= FIRST_MODE * (self.modes / 2 + 1).pow(2) {
            self.modes += 1;
            (self.mode_began, self.stable_restarts) = (self.conflicts, 0);
        } else if self.is_stable() && since >= LUBY_UNIT * luby(self.stable_restarts + 1) {
            self.stable_restarts += 1;
        } else if self.is_stable() || since < 8 || self.recent_glue <= 1.1 * self.usual_glue {
            return false;
        }
        self.last_restart = self.conflicts;
        true
    }

    /// Whether to thin out the clauses now. If so, that is recorded.
    pub(super) fn thin(&mut self) -> bool {
        let due = (self.conflicts - self.last_thinning) as f64
            >= THINNING_UNIT * (self.thinnings as f64 + 1.0).sqrt();
        if due {
            self.thinnings += 1;
            self.last_thinning = self.conflicts;
        }
        due
    }
}

/// 1, 1, 2, 1, 1, 2, 4, 1, ... for `index` from 1.
fn luby(mut index: u64) -> u64 {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    index.div_ceil(2)
}

#[cfg(test)]
mod tests {
    #[test]
    fn lubys_sequence_repeats_itself_before_each_doubling() {
        let terms: Vec<_> = (1..=15).map(super::luby).collect();
        assert_eq!(terms, [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
    }
}

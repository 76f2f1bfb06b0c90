//! The worker's clock. It stands in for the crate `web-time`, through which `microlp` reads the time:
//! that one works only after the `wasm-bindgen` tool has rewritten the module, and `web/build` needs
//! nothing but cargo.

use std::time::Duration;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Milliseconds on a clock that never runs backwards.
    safe fn now() -> f64;
}

pub fn since_start() -> Duration {
    Duration::from_secs_f64(now() / 1000.0)
}

/// As much of `std::time::Instant` as is used.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Instant(Duration);

impl Instant {
    pub fn now() -> Self {
        Self(since_start())
    }

    pub fn elapsed(&self) -> Duration {
        since_start().saturating_sub(self.0)
    }

    pub fn checked_add(&self, time: Duration) -> Option<Self> {
        self.0.checked_add(time).map(Self)
    }
}

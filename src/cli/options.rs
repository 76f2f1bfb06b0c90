//! The options that every command takes.

use std::time::Duration;

use super::{console, memory, progress, watchdog};
use crate::{Budget, host};

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub(super) struct Common {
    /// Print one JSON object a problem
    #[arg(long, global = true)]
    pub(super) json: bool,
    /// Stop after this long and print what is known
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub(super) timeout: Option<Duration>,
    /// Stop before holding more than this, such as 512M [default: 80% of the machine]
    #[arg(long, global = true, value_name = "SIZE", value_parser = memory::size)]
    pub(super) memory: Option<usize>,
    /// Use this many threads [default: all cores]
    #[arg(long, global = true, value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(super) threads: Option<u16>,
    /// Seed the random choices
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    pub(super) seed: u64,
    /// Print the time, the peak memory and counts of the work on standard error
    #[arg(long, global = true)]
    stats: bool,
}

impl Common {
    /// Sets up the threads and starts the clock.
    pub(super) fn start(&self) -> Result<Budget, String> {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let fitting = host::address_space().map_or(usize::MAX, memory::fit_threads_under);
        rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads.map_or_else(|| cores().min(fitting), usize::from))
            .build_global()
            .map_err(|error| error.to_string())?;
        let mut budget = progress::attach(Budget::unlimited().within_machine());
        if let Some(bytes) = self.memory {
            budget = budget.with_memory(bytes);
        }
        if let Some(timeout) = self.timeout {
            budget = budget.with_timeout(timeout);
        }
        if self.stats {
            budget = budget.with_counters();
        }
        watchdog::start(&budget).map_err(|error| error.to_string())?;
        Ok(budget)
    }

    /// Prints what `--stats` asks for.
    pub(super) fn report(&self, budget: &Budget) {
        if !self.stats {
            return;
        }
        let time = format!("time: {:.3} s", budget.elapsed().as_secs_f64());
        let peak = host::peak()
            .map(|bytes| format!("peak memory: {:.1} MiB", bytes as f64 / f64::from(1 << 20)));
        let counts = budget.counters().into_iter().map(|(name, total)| format!("{name}: {total}"));
        let lines: Vec<String> = [time].into_iter().chain(peak).chain(counts).collect();
        console::warn(&format!("statistics\n  {}", lines.join("\n  ")));
    }
}

fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|value| Duration::try_from_secs_f64(value).ok());
    duration.ok_or_else(|| "expected a number of seconds, such as 10 or 0.5".into())
}

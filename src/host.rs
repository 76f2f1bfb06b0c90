//! What the library asks of the machine: the time and the memory. Only the budget calls it, so no
//! engine depends on either. A browser has no clock of its own, and is given one.

use std::time::Duration;

/// Bytes that the process holds, and that it has mapped.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Usage {
    pub(crate) held: usize,
    pub(crate) mapped: usize,
}

#[cfg(target_family = "wasm")]
static CLOCK: std::sync::OnceLock<fn() -> Duration> = std::sync::OnceLock::new();

/// Gives the library a clock that never runs backwards. Until it has one, no timeout is reached.
#[cfg(target_family = "wasm")]
pub fn set_clock(clock: fn() -> Duration) {
    CLOCK.get_or_init(|| clock);
}

/// The time since some fixed moment.
#[cfg(target_family = "wasm")]
pub(crate) fn now() -> Duration {
    CLOCK.get().map_or(Duration::ZERO, |clock| clock())
}

/// The time since some fixed moment.
#[cfg(not(target_family = "wasm"))]
pub(crate) fn now() -> Duration {
    static FIRST: std::sync::OnceLock<std::time::Instant> = std::sync::OnceLock::new();
    FIRST.get_or_init(std::time::Instant::now).elapsed()
}

#[cfg(target_family = "wasm")]
pub(crate) fn usage() -> Usage {
    const PAGE: usize = 1 << 16;
    let bytes = core::arch::wasm32::memory_size::<0>().saturating_mul(PAGE);
    Usage { held: bytes, mapped: bytes }
}

#[cfg(not(target_family = "wasm"))]
pub(crate) fn usage() -> Usage {
    let usage =
        |now: memory_stats::MemoryStats| Usage { held: now.physical_mem, mapped: now.virtual_mem };
    memory_stats::memory_stats().map(usage).unwrap_or_default()
}

/// The limit that `ulimit` has put on the memory that is mapped, whether it is used or not.
pub(crate) fn address_space() -> Option<usize> {
    let caps = ["Max address space", "Max data size"];
    caps.into_iter().filter_map(|name| number_in("/proc/self/limits", name)).min()
}

/// The machine's memory, or the least limit of the control groups that the process is in.
#[cfg(target_os = "linux")]
pub(crate) fn installed() -> Option<usize> {
    let machine = number_in("/proc/meminfo", "MemTotal:")?.saturating_mul(1024);
    let groups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let limits = groups.lines().filter_map(|line| {
        let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
        let (root, file) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max"),
            "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
            _ => return None,
        };
        let folders = std::path::Path::new(path).ancestors();
        folders
            .filter_map(|folder| number_in(&format!("{root}{}/{file}", folder.display()), ""))
            .min()
    });
    limits.chain([machine]).min()
}

/// The machine's memory.
#[cfg(not(any(target_os = "linux", target_family = "wasm")))]
pub(crate) fn installed() -> Option<usize> {
    let mut system = sysinfo::System::new();
    system.refresh_memory();
    let bytes = usize::try_from(system.total_memory()).unwrap_or(usize::MAX);
    (bytes > 0).then_some(bytes)
}

/// A browser does not tell.
#[cfg(target_family = "wasm")]
pub(crate) fn installed() -> Option<usize> {
    None
}

/// The most that the process has held.
#[cfg(feature = "cli")]
pub(crate) fn peak() -> Option<usize> {
    number_in("/proc/self/status", "VmHWM:").map(|kibibytes| kibibytes * 1024)
}

/// The number after `label` at the start of a line of a file that Linux keeps.
fn number_in(path: &str, label: &str) -> Option<usize> {
    let text = std::fs::read_to_string(path).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

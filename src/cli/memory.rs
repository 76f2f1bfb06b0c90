//! Sizes of memory, and what happens if the system refuses some within the budget.

use std::alloc::{GlobalAlloc, Layout, System};

use super::console;
use crate::Stop;

/// Keeps threads from using up a cap on the address space with memory that they only reserve, and says how many fit.
pub(super) fn fit_threads_under(cap: usize) -> usize {
    const ROOM_A_THREAD: usize = 32 << 20;
    // The GNU allocator maps 64 MiB for each thread's arena; it may have one for each GiB.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    #[allow(unsafe_code, reason = "the allocator's settings have no safe interface")]
    {
        const M_ARENA_MAX: i32 = -8;
        unsafe extern "C" {
            safe fn mallopt(parameter: i32, value: i32) -> i32;
        }
        mallopt(M_ARENA_MAX, (cap >> 30).clamp(1, 1024) as i32);
    }
    (cap / ROOM_A_THREAD).max(1)
}

/// Reads `512M`, `1.5 GB` or `2GiB`. Units are powers of 1024, and a bare number is in bytes.
pub(super) fn size(text: &str) -> Result<usize, &'static str> {
    let text = text.trim().to_ascii_lowercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(unit);
    let power = ["", "k", "m", "g", "t"].iter().position(|&known| known == unit);
    let bytes = number
        .trim()
        .parse::<f64>()
        .ok()
        .zip(power)
        .map(|(n, power)| n * 1024_f64.powi(power as i32));
    let bytes = bytes.filter(|&bytes| bytes >= 1024.0);
    bytes.map(|bytes| bytes as usize).ok_or("expected a size with its unit, such as 512M or 2G")
}

/// The system's allocator, except that a refusal ends the run with status 3 rather than an abort.
#[derive(Debug)]
pub struct Allocator;

fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        let hint = "the system refused more; try a smaller problem, or a machine with more";
        console::cut_off(Stop::Memory, hint);
    }
    block
}

#[allow(unsafe_code, reason = "an allocator cannot be declared without it")]
// SAFETY: every call goes to `System` with its own arguments, and the result is returned unchanged.
// The only addition is an exit, which neither unwinds nor allocates.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are the ones that `System` asks for.
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`.
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as for `alloc`; the block came from `System`.
        granted(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as for `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_in_the_usual_spellings() {
        for text in ["1536M", "1.5g", "1.5 GB", "1.5GiB", "1610612736"] {
            assert_eq!(size(text), Ok(3 << 29), "{text}");
        }
        for text in ["", "G", "-1G", "512", "1 parsec", "nan"] {
            assert!(size(text).is_err(), "{text}");
        }
    }
}

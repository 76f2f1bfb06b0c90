//! The page's call, as a WebAssembly module. `worker.js` provides the imports and calls [`answer`].

use varietal::{Budget, page};

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Copies the whole call to `start`.
    fn take_call(start: *mut u8);
    /// Takes one line of the reply, as UTF-8.
    fn send(start: *const u8, length: usize);
}

/// Answers the call of `length` bytes that the host holds.
#[unsafe(no_mangle)]
pub extern "C" fn answer(length: usize) {
    if length > page::SIZE_LIMIT {
        return send_line(&page::failure(&page::too_large()));
    }
    varietal::set_clock(web_time::since_start);
    let mut call = vec![0; length];
    // SAFETY: the host writes the `length` bytes that it has announced, and `call` has that many.
    unsafe { take_call(call.as_mut_ptr()) };
    let budget = Budget::unlimited().with_timeout(page::TIME_LIMIT).with_memory(page::MEMORY_LIMIT);
    page::answer(&call, budget, send_line);
}

fn send_line(line: &str) {
    // SAFETY: the host reads only the bytes of `line`, and is done with them when it returns.
    unsafe { send(line.as_ptr(), line.len()) }
}

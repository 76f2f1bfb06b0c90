//! Short jobs shared among threads, the caller's own among them.
//!
//! A parallel iterator puts its caller to sleep and waits for others to wake, which costs more than
//! many of these jobs take. Here the caller starts at once, and others join in as they wake.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::budget::Stopwatch;

/// Jobs of unknown cost are done alone for this long, which is all that a small problem takes.
const ALONE: Duration = Duration::from_micros(300);

/// Locks `mutex`, even if a thread panicked while it held it.
pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The number of threads there are, if the work is `worth` waking them for, or else 1.
pub(crate) fn available_if(worth: bool) -> usize {
    if worth { rayon::current_num_threads() } else { 1 }
}

/// The results of two jobs, which run side by side if a thread is free.
pub(crate) fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut first, mut second) = (Some(first), Some(second));
    let (mut a, mut b) = (None, None);
    both(&mut || a = first.take().map(|job| job()), &mut || b = second.take().map(|job| job()));
    a.zip(b).expect("both jobs have run")
}

/// [`share`] among all the threads that there are, once the jobs have turned out to take a while.
pub(crate) fn try_map<J, T: Send, E: Send>(
    jobs: impl IntoIterator<Item = J, IntoIter: Send>,
    work: impl Fn(J) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    let (mut jobs, started, mut results) = (jobs.into_iter(), Stopwatch::start(), Vec::new());
    while started.elapsed() < ALONE {
        let Some(job) = jobs.next() else { return Ok(results) };
        results.push(work(job)?);
    }
    let threads = available_if(jobs.size_hint().1.is_none_or(|most| most > 1));
    results.append(&mut share(threads, jobs, work)?);
    Ok(results)
}

/// The results of `work` in the order of the jobs, or the first failure in that order.
pub(crate) fn share<J, T: Send, E: Send>(
    threads: usize,
    jobs: impl IntoIterator<Item = J, IntoIter: Send>,
    work: impl Fn(J) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    if threads <= 1 {
        return jobs.into_iter().map(work).collect();
    }
    map_on(threads, jobs, work).into_iter().collect()
}

/// The results of `work` in the order of the jobs, all of which are run.
pub(crate) fn map_on<J, T: Send>(
    threads: usize,
    jobs: impl IntoIterator<Item = J, IntoIter: Send>,
    work: impl Fn(J) -> T + Sync,
) -> Vec<T> {
    // Taking a job makes its place among the results.
    let state = Mutex::new((jobs.into_iter(), Vec::new()));
    let next = || {
        let (queue, results) = &mut *locked(&state);
        let job = queue.next()?;
        results.push(None);
        Some((results.len() - 1, job))
    };
    on_each(threads, &|| {
        while let Some((place, job)) = next() {
            let result = work(job);
            locked(&state).1[place] = Some(result);
        }
    });
    let (_, results) = state.into_inner().unwrap_or_else(PoisonError::into_inner);
    results.into_iter().flatten().collect()
}

/// Runs `work` on so many threads, the caller's among them. They are not the pool's, so they may
/// wait for each other and use the pool themselves. If the system refuses some, fewer run.
pub(crate) fn on_own_threads(threads: usize, work: &(dyn Fn() + Sync)) {
    std::thread::scope(|scope| {
        for _ in 1..threads {
            let _ = std::thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
}

/// Frees `value` on another thread, or here if none can be had.
pub(crate) fn drop_aside(value: impl Send + 'static) {
    let _ = std::thread::Builder::new().spawn(move || drop(value));
}

// The two functions below take `dyn` jobs, so that the thread pool's code is compiled once.

fn both(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
    rayon::join(first, second);
}

fn on_each(threads: usize, work: &(dyn Fn() + Sync)) {
    if threads <= 1 {
        return work();
    }
    rayon::in_place_scope(|scope| {
        (1..threads).for_each(|_| scope.spawn(|_| work()));
        work();
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_and_failures_come_in_the_order_of_the_jobs() {
        for threads in [1, 4] {
            let below = |limit| share(threads, 0..500, |n| if n < limit { Ok(n) } else { Err(n) });
            assert_eq!(below(500), Ok((0..500).collect()));
            assert_eq!(below(77), Err(77));
        }
        let slow = |n| {
            std::thread::sleep(ALONE / 4);
            Ok::<_, ()>(n)
        };
        assert_eq!(try_map(0..20, slow), Ok((0..20).collect()));
    }
}

//! Tables of millions of long numbers take seconds to free, and a run that is stopped cannot wait.

use crate::Budget;
use crate::threads;

/// Holds such a table. If the budget has ended when it is dropped, another thread frees it.
pub(super) struct Bulky<'a, T: Default + Send + 'static>(pub(super) T, pub(super) &'a Budget);

impl<T: Default + Send + 'static> Drop for Bulky<'_, T> {
    fn drop(&mut self) {
        if self.1.stopped().is_some() {
            threads::drop_aside(std::mem::take(&mut self.0));
        }
    }
}

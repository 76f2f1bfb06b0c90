//! What is summed over branches: a number, or a polynomial in k.

use num_bigint::BigUint;
use num_traits::Zero;

pub(super) trait Weight: Clone + Default + Send + 'static {
    /// The number of roots in a class.
    type Size: Copy;

    fn of(number: BigUint) -> Self;
    fn one() -> Self {
        Self::of(1_u32.into())
    }
    fn is_zero(&self) -> bool;
    fn bytes(&self) -> usize;
    fn times(&self, other: &Self) -> Self;
    /// Adds `other` times `factor`.
    fn add_times(&mut self, other: &Self, factor: usize);
    /// Adds `other` times the number of roots of a class that are not among `used` of them.
    fn add_unused(&mut self, other: &Self, size: Self::Size, used: usize);
    fn has_unused(size: Self::Size, used: usize) -> bool;
}

impl Weight for BigUint {
    type Size = usize;

    fn of(number: BigUint) -> Self {
        number
    }

    fn is_zero(&self) -> bool {
        Zero::is_zero(self)
    }

    fn bytes(&self) -> usize {
        self.bits() as usize / 8
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn add_times(&mut self, other: &Self, factor: usize) {
        if factor == 1 {
            *self += other;
        } else {
            *self += other * factor;
        }
    }

    fn add_unused(&mut self, other: &Self, size: usize, used: usize) {
        self.add_times(other, size - used);
    }

    fn has_unused(size: usize, used: usize) -> bool {
        used < size
    }
}

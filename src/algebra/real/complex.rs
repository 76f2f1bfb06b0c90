//! Complex intervals, and algebraic numbers that are not real.

use std::ops::{Add, Mul, Sub};
use std::sync::Arc;

use crate::algebra::integer::IBig;

use super::{ClosedForm, Interval};
use crate::algebra::univariate::IntPoly;

/// The complex numbers whose parts lie in two intervals.
#[derive(Debug, Clone)]
pub(crate) struct Rectangle {
    pub(crate) re: Interval,
    pub(crate) im: Interval,
}

impl From<Interval> for Rectangle {
    fn from(re: Interval) -> Self {
        Self { im: Interval::integer(&IBig::ZERO, re.precision()), re }
    }
}

impl Rectangle {
    pub(super) fn map(&self, change: impl Fn(&Interval) -> Interval) -> Self {
        Self { re: change(&self.re), im: change(&self.im) }
    }

    pub(super) fn to_f64(&self) -> [f64; 2] {
        [self.re.to_f64(), self.im.to_f64()]
    }

    pub(super) fn contains_zero(&self) -> bool {
        self.re.contains_zero() && self.im.contains_zero()
    }

    pub(super) fn contains(&self, other: &Self) -> bool {
        self.re.contains(&other.re) && self.im.contains(&other.im)
    }

    pub(super) fn overlaps(&self, other: &Self) -> bool {
        self.re.overlaps(&other.re) && self.im.overlaps(&other.im)
    }

    /// Both parts of every member are below two to this power in size. `None` for zero alone.
    pub(super) fn magnitude(&self) -> Option<isize> {
        self.re.magnitude().max(self.im.magnitude())
    }

    /// `1 / z`, unless the rectangle comes too near to zero.
    pub(crate) fn reciprocal(&self) -> Option<Self> {
        let norm = &(&self.re * &self.re) + &(&self.im * &self.im);
        let scale = Interval::integer(&IBig::ONE, norm.precision()).checked_div(&norm)?;
        Some(Self { re: &self.re * &scale, im: -&(&self.im * &scale) })
    }
}

impl Add for &Rectangle {
    type Output = Rectangle;

    fn add(self, other: Self) -> Rectangle {
        Rectangle { re: &self.re + &other.re, im: &self.im + &other.im }
    }
}

impl Sub for &Rectangle {
    type Output = Rectangle;

    fn sub(self, other: Self) -> Rectangle {
        Rectangle { re: &self.re - &other.re, im: &self.im - &other.im }
    }
}

impl Mul for &Rectangle {
    type Output = Rectangle;

    fn mul(self, other: Self) -> Rectangle {
        Rectangle {
            re: &(&self.re * &other.re) - &(&self.im * &other.im),
            im: &(&self.re * &other.im) + &(&self.im * &other.re),
        }
    }
}

/// An algebraic number off the real axis.
#[derive(Debug, Clone)]
pub(crate) struct ComplexNumber {
    pub(crate) minimal: Arc<IntPoly>,
    /// Holds the number. Its real part is `[0, 0]` if the number is purely imaginary.
    pub(crate) enclosure: Rectangle,
}

impl ComplexNumber {
    pub(crate) fn new(minimal: Arc<IntPoly>, enclosure: Rectangle) -> Self {
        Self { minimal, enclosure }
    }

    /// The number in square roots and `i`, if it is quadratic.
    pub(crate) fn closed_form(&self) -> Option<ClosedForm> {
        let is_upper = self.enclosure.im.sign()?.is_gt();
        (self.minimal.degree() == 2).then(|| ClosedForm::quadratic(&self.minimal, is_upper))?
    }
}

//! Real algebraic numbers.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, OnceLock};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::isolate::isolate;
use super::root::Root;
use super::{ClosedForm, Interval, decimal};
use crate::algebra::integer::{ratio, to_ibig};
use crate::algebra::univariate::IntPoly;
use crate::arrange::Arrange;
use crate::threads::locked;
use crate::{Budget, Error, Result};

/// A real algebraic number, held exactly: a minimal polynomial and an interval with one root of it.
///
/// Clones are cheap, and share the digits worked out so far.
///
/// ```
/// use varietal::Budget;
/// use varietal::solve::{Solutions, System};
///
/// let budget = Budget::unlimited();
/// let system = System::parse("x^3 = 2*x + 1", &budget)?;
/// let Solutions::Finite(rows) = system.solve(&budget)? else { panic!("a line") };
/// let (least, golden) = (&rows[0][0], &rows[2][0]);
/// assert_eq!(least.as_rational().unwrap().to_string(), "-1");
/// assert_eq!(golden.minimal_polynomial(), [1, -1, -1].map(Into::into));
/// assert_eq!(golden.closed_form(&budget)?.unwrap().latex(), r"\frac{1 + \sqrt{5}}{2}");
/// assert!(least.compare(golden, &budget)?.is_lt());
/// # Ok::<(), varietal::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct RealNumber {
    /// Irreducible and primitive, with a positive leading coefficient.
    minimal: Arc<IntPoly>,
    kind: Arc<Kind>,
}

#[derive(Debug)]
enum Kind {
    Rational(BigRational),
    Irrational {
        /// Which real root of the minimal polynomial it is, counted upwards.
        rank: usize,
        /// Does not change, and has zero at most as an end.
        isolating: Interval,
        refined: Mutex<Root>,
        /// Kept, since one number is often a coordinate of many solutions.
        form: OnceLock<Option<ClosedForm>>,
    },
}

impl From<BigRational> for RealNumber {
    fn from(value: BigRational) -> Self {
        let minimal = IntPoly::of([-to_ibig(value.numer()), to_ibig(value.denom())]);
        Self { minimal: minimal.into(), kind: Kind::Rational(value).into() }
    }
}

impl PartialEq for RealNumber {
    fn eq(&self, other: &Self) -> bool {
        self.rank() == other.rank() && self.minimal == other.minimal
    }
}

impl Eq for RealNumber {}

impl RealNumber {
    /// The distinct real roots of a non-zero polynomial, in increasing order.
    pub(crate) fn roots_of(f: &IntPoly, budget: &Budget) -> Result<Vec<Self>> {
        let mut roots = Vec::new();
        for (factor, _) in f.factor(budget)? {
            roots.extend(Self::roots_of_irreducible(&factor.into(), budget)?);
        }
        sorted_by(roots, &|a, b| a.compare(b, budget))
    }

    /// The real roots of a minimal polynomial, in increasing order.
    pub(crate) fn roots_of_irreducible(f: &Arc<IntPoly>, budget: &Budget) -> Result<Vec<Self>> {
        if f.degree() == 1 {
            return Ok(vec![ratio(&-f.coefficient(0), f.leading()).into()]);
        }
        Ok(Self::ranked(f, isolate(f, budget)?))
    }

    /// The same for a degree above 1, given an interval round each real root. `None` if those are
    /// too wide to keep the roots apart.
    pub(crate) fn roots_within(
        f: &Arc<IntPoly>,
        mut enclosures: Vec<Interval>,
        budget: &Budget,
    ) -> Result<Option<Vec<Self>>> {
        enclosures.arrange_by_key(Interval::ends);
        // Short ends are better to print.
        for precision in [16, 32, 64, usize::MAX] {
            let ends =
                enclosures.iter().map(|all| all.with_precision(precision.min(all.precision())));
            let rounded: Vec<Interval> = ends.collect();
            if rounded.iter().any(Interval::contains_zero)
                || rounded.windows(2).any(|pair| pair[0].overlaps(&pair[1]))
            {
                continue;
            }
            let root = |interval: &Interval| {
                let ends = <[_; 2]>::from(interval.ends())
                    .map(|end| (to_ibig(end.numer()), to_ibig(end.denom())));
                Root::between(f.clone(), &ends, budget)
            };
            return Ok(Some(Self::ranked(f, rounded.iter().map(root).collect::<Result<_>>()?)));
        }
        Ok(None)
    }

    fn ranked(f: &Arc<IntPoly>, roots: Vec<Root>) -> Vec<Self> {
        let numbers = roots.into_iter().enumerate().map(|(rank, root)| {
            let (isolating, form) = (root.interval(), OnceLock::new());
            let kind = Kind::Irrational { rank, isolating, refined: root.into(), form };
            Self { minimal: f.clone(), kind: kind.into() }
        });
        numbers.collect()
    }

    /// The one of `candidates` that lies in every interval that `enclose` gives, at ever more bits.
    /// They must be distinct, and one must be the enclosed number.
    pub(crate) fn among(
        mut candidates: Vec<Self>,
        enclose: &dyn Fn(usize) -> Result<Option<Interval>>,
        budget: &Budget,
    ) -> Result<Self> {
        refine_until(32, |bits| {
            let Some(enclosure) = enclose(bits)? else { return Ok(None) };
            for candidate in std::mem::take(&mut candidates) {
                if candidate.may_lie_in(&enclosure)
                    && candidate.enclose(bits, budget)?.overlaps(&enclosure)
                {
                    candidates.push(candidate);
                }
            }
            match &candidates[..] {
                [] => Err(Error::Internal("a number is no root of its polynomial".into())),
                [number] => Ok(Some(number.clone())),
                _ => Ok(None),
            }
        })
    }

    fn may_lie_in(&self, enclosure: &Interval) -> bool {
        match &*self.kind {
            Kind::Rational(_) => true,
            Kind::Irrational { isolating, .. } => isolating.overlaps(enclosure),
        }
    }

    /// The square root of a number that is not negative.
    pub(crate) fn sqrt(&self, budget: &Budget) -> Result<Self> {
        let spread = self.minimal.coefficients().iter().flat_map(|c| [c.clone(), 0.into()]);
        let roots = Self::roots_of(&IntPoly::of(spread), budget)?;
        Self::among(roots, &|bits| Ok(Some(self.enclose(bits, budget)?.sqrt())), budget)
    }

    /// Which real root of its minimal polynomial it is, counted upwards from 0.
    pub(super) fn rank(&self) -> usize {
        match *self.kind {
            Kind::Rational(_) => 0,
            Kind::Irrational { rank, .. } => rank,
        }
    }

    pub(crate) fn minimal(&self) -> &Arc<IntPoly> {
        &self.minimal
    }

    /// The coefficients of the minimal polynomial, highest degree first: coprime integers, of
    /// which the first is positive.
    pub fn minimal_polynomial(&self) -> Vec<BigInt> {
        self.minimal.to_bigints().into_iter().rev().collect()
    }

    /// The number as a fraction, if it is one.
    pub fn as_rational(&self) -> Option<&BigRational> {
        match &*self.kind {
            Kind::Rational(value) => Some(value),
            Kind::Irrational { .. } => None,
        }
    }

    /// The ends of a closed interval that holds no other root of the minimal polynomial.
    pub fn isolating_interval(&self) -> (BigRational, BigRational) {
        match &*self.kind {
            Kind::Rational(value) => (value.clone(), value.clone()),
            Kind::Irrational { isolating, .. } => isolating.ends(),
        }
    }

    /// Whether a root of the minimal polynomial that lies in `enclosure` is this one, if that
    /// much settles it.
    pub(crate) fn is_root_in(&self, enclosure: &Interval) -> Option<bool> {
        match &*self.kind {
            Kind::Rational(value) => {
                Some(Interval::rational(value, enclosure.precision()).overlaps(enclosure))
            }
            Kind::Irrational { isolating, refined, .. } if isolating.contains(enclosure) => {
                let mut root = locked(refined);
                let consistent = root.interval().overlaps(enclosure);
                if consistent {
                    root.narrow_to(enclosure);
                }
                Some(consistent)
            }
            Kind::Irrational { isolating, .. } => (!isolating.overlaps(enclosure)).then_some(false),
        }
    }

    /// How the number compares with zero.
    pub fn sign(&self) -> Ordering {
        match &*self.kind {
            Kind::Rational(value) => value.cmp(&BigRational::zero()),
            Kind::Irrational { isolating, .. } => (&isolating.low + &isolating.high).cmp(&0.into()),
        }
    }

    /// The exact order of two numbers.
    pub fn compare(&self, other: &Self, budget: &Budget) -> Result<Ordering> {
        if self.minimal == other.minimal {
            return Ok(self.rank().cmp(&other.rank()));
        }
        if let (Some(a), Some(b)) = (self.as_rational(), other.as_rational()) {
            return Ok(a.cmp(b));
        }
        refine_until(32, |bits| {
            let difference = &self.enclose(bits, budget)? - &other.enclose(bits, budget)?;
            Ok(difference.sign().filter(|sign| sign.is_ne()))
        })
    }

    /// An interval round the number whose ends agree in about `bits` leading bits.
    pub(crate) fn enclose(&self, bits: usize, budget: &Budget) -> Result<Interval> {
        budget.check()?;
        match &*self.kind {
            Kind::Rational(value) => Ok(Interval::rational(value, bits + 8)),
            Kind::Irrational { refined, .. } => {
                let mut root = locked(refined);
                root.refine(bits, budget)?;
                Ok(root.interval().with_precision(bits + 8))
            }
        }
    }

    /// A float within a rounding error or two of the number.
    pub fn to_f64(&self) -> f64 {
        self.enclose(64, &Budget::unlimited()).map_or(f64::NAN, |interval| interval.to_f64())
    }

    /// The number correctly rounded to this many significant digits, at least one. A fraction
    /// that ends sooner is not padded, and very large or small numbers get an exponent (`1.5e-30`).
    pub fn decimal(&self, digits: usize, budget: &Budget) -> Result<String> {
        decimal::rounded(self, digits.max(1), budget)
    }

    /// The number in square roots, if its degree is 1, 2 or 4 and it has such a form. At other
    /// degrees, a short form in roots or in a cosine, if one is found.
    pub fn closed_form(&self, budget: &Budget) -> Result<Option<ClosedForm>> {
        let Kind::Irrational { form, .. } = &*self.kind else {
            return ClosedForm::of(self, budget);
        };
        if let Some(known) = form.get() {
            return Ok(known.clone());
        }
        let found = ClosedForm::of(self, budget)?;
        Ok(form.get_or_init(|| found).clone())
    }
}

/// Doubles a precision until `attempt` succeeds. `attempt` must check the budget.
pub(crate) fn refine_until<T>(
    mut bits: usize,
    mut attempt: impl FnMut(usize) -> Result<Option<T>>,
) -> Result<T> {
    loop {
        if let Some(found) = attempt(bits)? {
            return Ok(found);
        }
        bits *= 2;
    }
}

/// A stable merge sort, for comparisons that the budget may end.
pub(crate) fn sorted_by<T>(
    mut items: Vec<T>,
    compare: &impl Fn(&T, &T) -> Result<Ordering>,
) -> Result<Vec<T>> {
    if items.len() < 2 {
        return Ok(items);
    }
    let mut right = sorted_by(items.split_off(items.len() / 2), compare)?.into_iter().peekable();
    let mut merged = Vec::new();
    for item in sorted_by(items, compare)? {
        while let Some(next) = right.peek()
            && compare(next, &item)?.is_lt()
        {
            merged.extend(right.next());
        }
        merged.push(item);
    }
    merged.extend(right);
    Ok(merged)
}

#[cfg(test)]
mod tests {
    use crate::algebra::integer::IBig;
    use crate::algebra::integer::ops::SquareRoot;

    use super::*;

    fn roots(f: &IntPoly) -> Vec<RealNumber> {
        RealNumber::roots_of(f, &Budget::unlimited()).unwrap()
    }

    #[test]
    fn chebyshev_roots_are_the_cosines() {
        let (mut earlier, mut later) = (IntPoly::of([1]), IntPoly::of([0, 1]));
        for degree in 2..=40 {
            let next = &(&IntPoly::of([0, 2]) * &later) - &earlier;
            earlier = std::mem::replace(&mut later, next);
            let found = roots(&later);
            assert_eq!(found.len(), degree);
            for (k, root) in found.iter().enumerate() {
                let angle = std::f64::consts::PI * (k as f64 + 0.5) / degree as f64;
                assert!((root.to_f64() + angle.cos()).abs() < 1e-14);
            }
        }
    }

    #[test]
    fn mignotte_s_close_roots_are_told_apart() {
        let line = IntPoly::of([-1, 1_000_003]);
        let power = IntPoly::of((0..=30).map(|k| i32::from(k == 30)));
        let found = roots(&(&power - &(&line * &line).scaled(&2.into())));
        let shown = |i: usize, digits| found[i].decimal(digits, &Budget::unlimited()).unwrap();
        assert_eq!(found.len(), 4);
        assert_eq!(shown(1, 80), shown(2, 80));
        assert_ne!(shown(1, 100), shown(2, 100));
    }

    #[test]
    fn enclosures_that_are_apart_give_the_same_roots() {
        let (f, budget) = (Arc::new(IntPoly::of([1, -4, -4, 1, 1])), &Budget::unlimited());
        let expected = roots(&f);
        let mut enclosures =
            Vec::from_iter(expected.iter().rev().map(|x| x.enclose(40, budget).unwrap()));
        let found = RealNumber::roots_within(&f, enclosures.clone(), budget).unwrap().unwrap();
        let digits = |all: &[RealNumber]| Vec::from_iter(all.iter().map(|x| x.decimal(30, budget)));
        assert_eq!((&found, digits(&found)), (&expected, digits(&expected)));
        enclosures[0] = enclosures[1].clone();
        assert_eq!(RealNumber::roots_within(&f, enclosures, budget), Ok(None));
    }

    #[test]
    fn thousands_of_digits_match_an_integer_square_root() {
        let shown = roots(&IntPoly::of([-2, 0, 1]))[1].decimal(3001, &Budget::unlimited());
        let expected: IBig = (IBig::from((IBig::from(10).pow(6000) * 8u8).sqrt()) + 1) / 2;
        assert_eq!(shown.unwrap().replace('.', ""), expected.to_string());
    }

    #[test]
    fn the_polynomial_changes_sign_across_each_isolating_interval_and_nowhere_between() {
        let mut random = fastrand::Rng::with_seed(9);
        for _ in 0..200 {
            let f = IntPoly::random(random.usize(2..14), 12, &mut random);
            let sign = |x: &BigRational| {
                let terms = f.to_bigints().into_iter().rev();
                terms.fold(BigRational::zero(), |sum, c| sum * x + c) > BigRational::zero()
            };
            let found = roots(&f);
            assert_eq!(found.len() % 2, f.degree() % 2);
            if found.iter().all(|root| root.minimal.degree() == f.degree()) {
                let ends: Vec<_> = found.iter().map(RealNumber::isolating_interval).collect();
                assert!(ends.iter().all(|(low, high)| sign(low) != sign(high)));
                assert!(
                    ends.windows(2).all(|w| w[0].1 <= w[1].0 && sign(&w[0].1) == sign(&w[1].0))
                );
            }
        }
    }
}

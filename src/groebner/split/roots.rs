//! Roots of unity, and sets of them as the divisors of `x^k - 1`.

use smallvec::SmallVec;

use crate::algebra::{Field, Polynomial, PrimeField};

/// One of the k roots of unity, numbered from 0: number `c` is `z^(c + 1)`.
pub type Root = u16;

/// The largest k. It leaves [`NO_ROOT`] free.
pub(crate) const MOST_ROOTS: usize = Root::MAX as usize;

/// Marks a variable that is not fixed, in a partial point.
pub(crate) const NO_ROOT: Root = Root::MAX;

/// A set of roots in one word, for k up to 32.
pub(super) type Mask = u32;

/// GF(p) for the least prime p = 1 mod k, with the least z of order k.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Unity {
    pub(crate) field: PrimeField,
    /// The element that each [`Root`] stands for.
    pub(crate) values: Vec<u32>,
}

impl Unity {
    pub(crate) fn new(k: usize) -> Self {
        Self::above(k, 0)
    }

    /// With the least such prime that exceeds `span`, which must be at most 2^30.
    pub(super) fn above(k: usize, span: u32) -> Self {
        let k = k as u32;
        let field =
            (span.div_ceil(k)..).find_map(|multiple| PrimeField::new(multiple * k + 1).ok());
        let field = field.expect("Dirichlet's theorem gives a prime, and for these k a near one");
        let powers = |z: u32| {
            std::iter::successors(Some(z), move |power| Some(field.mul(power, &z))).take(k as usize)
        };
        let has_order_k = |&z: &u32| powers(z).position(|power| power == 1) == Some(k as usize - 1);
        // Searching the field itself would take p/k steps; a power of any unit is a k-th root.
        let cofactor = u64::from((field.characteristic() - 1) / k);
        let primitive = (1..).map(|unit| field.pow(unit, cofactor)).find(has_order_k);
        let primitive = primitive.expect("k divides the order of the cyclic group of units");
        let mut roots: Vec<u32> = powers(primitive).collect();
        roots.sort_unstable();
        let z = roots.into_iter().find(has_order_k).unwrap_or(primitive);
        Self { field, values: powers(z).collect() }
    }

    /// Whether a polynomial is zero where each of its variables has the root given for it.
    pub(super) fn vanishes(
        &self,
        polynomial: &Polynomial<PrimeField>,
        root_of: impl Fn(u32) -> Root,
    ) -> bool {
        let Self { field, values } = self;
        let terms = polynomial.terms().iter().map(|term| {
            term.monomial.powers().fold(term.coefficient, |product, (variable, exponent)| {
                let value = values[usize::from(root_of(variable as u32))];
                field.mul(&product, &field.pow(value, exponent.into()))
            })
        });
        terms.fold(0, |sum, term| field.add(&sum, &term)) == 0
    }
}

/// A monic divisor of `x^k - 1`, kept as the set of its roots. The empty set is the polynomial 1.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct RootSet(SmallVec<[u64; 2]>);

impl RootSet {
    /// `x^k - 1`.
    pub(crate) fn all(k: usize) -> Self {
        Self((0..k.div_ceil(64)).map(|word| u64::MAX >> (64 - (k - 64 * word).min(64))).collect())
    }

    /// The product of the linear factors of those `roots` that are below `k`.
    pub(crate) fn of(k: usize, roots: impl IntoIterator<Item = usize>) -> Self {
        let mut words = SmallVec::from_elem(0, k.div_ceil(64));
        for root in roots.into_iter().filter(|&root| root < k) {
            words[root / 64] |= 1 << (root % 64);
        }
        Self(words)
    }

    /// The roots of a [`Mask`], for a k that fits one.
    pub(super) fn of_mask(mask: Mask) -> Self {
        Self(SmallVec::from_elem(mask.into(), 1))
    }

    /// The set as a [`Mask`], for a k that fits one.
    pub(super) fn mask(&self) -> Mask {
        self.0[0] as Mask
    }

    /// The degree.
    pub(crate) fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub(crate) fn contains(&self, root: Root) -> bool {
        self.0.get(usize::from(root / 64)).is_some_and(|word| word >> (root % 64) & 1 == 1)
    }

    /// The gcd with `(y^k - 1)/(y - root)`: the pair polynomial reduced by `x - root`.
    /// Says whether that changed anything.
    pub(crate) fn remove(&mut self, root: Root) -> bool {
        let had = self.contains(root);
        self.0[usize::from(root / 64)] &= !(1 << (root % 64));
        had
    }

    /// The gcd with `other`.
    pub(crate) fn intersect(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word &= other);
    }

    pub(crate) fn is_subset(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(word, other)| word & !other == 0)
    }

    pub(crate) fn first(&self) -> Option<Root> {
        self.iter().next()
    }

    /// The root of a linear polynomial.
    pub(crate) fn only(&self) -> Option<Root> {
        self.first().filter(|_| self.len() == 1)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Root> {
        let words = self.0.iter().enumerate();
        words.flat_map(|(index, &word)| ones(word).map(move |bit| (64 * index + bit) as Root))
    }
}

/// The positions of the set bits, lowest first.
#[inline(always)]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        position
    })
}

//! Products of long polynomials modulo a prime, by number-theoretic transforms.
//!
//! The product over Z is found modulo as many fixed primes as its coefficients need. A transform
//! splits a residue modulo `x^m - w^2` into those modulo `x^(m/2) - w` and `x^(m/2) + w`. With the
//! residues interleaved (Pease), every stage is the same long loop, which compilers vectorise.

use super::Modulus;
use super::dot::vectorized;
use crate::algebra::integer::pow_mod;

/// Primes below 2^30 that are 1 modulo [`LONGEST`]. The number 3 is a primitive root of each.
const PRIMES: [u32; 3] = [998_244_353, 1_004_535_809, 469_762_049];
pub(super) const LONGEST: usize = 1 << 21;
/// The roots of the first stages are repeated up to this many, so that no loop is short.
const SHORTEST_LOOP: usize = 64;

/// Constants, each with `floor(2^32 c / q)`, which multiplies by it without a division (Shoup).
#[derive(Default)]
struct Factors {
    values: Vec<u32>,
    scaled: Vec<u32>,
}

impl Factors {
    fn new(values: impl Iterator<Item = u32>, q: u32) -> Self {
        let pair = |c: u32| (c, ((u64::from(c) << 32) / u64::from(q)) as u32);
        let (values, scaled) = values.map(pair).unzip();
        Self { values, scaled }
    }
}

#[inline(always)]
fn reduced(below_twice_q: u32, q: u32) -> u32 {
    below_twice_q.min(below_twice_q.wrapping_sub(q))
}

#[inline(always)]
fn times(x: u32, c: u32, scaled: u32, q: u32) -> u32 {
    let quotient = (u64::from(scaled).wrapping_mul(u64::from(x)) >> 32) as u32;
    reduced(c.wrapping_mul(x).wrapping_sub(quotient.wrapping_mul(q)), q)
}

/// The transform of one length modulo one of the primes.
struct Channel {
    modulus: Modulus,
    /// For each stage, the `w` of each residue, and its inverse.
    stages: Vec<[Factors; 2]>,
    /// `1 / q` modulo 2^32, for Montgomery's multiplication.
    q_inverse: u32,
    /// `2^32 / length`, which undoes that multiplication's factor and the inverse transform's.
    scale: Factors,
}

impl Channel {
    fn new(q: u32, length: usize) -> Self {
        let modulus = Modulus::new(q);
        let (mut roots, mut stages) = ([vec![1], vec![1]], Vec::new());
        for stage in 0..length.ilog2() {
            let count = SHORTEST_LOOP.clamp(1 << stage, length / 2);
            let repeated =
                |roots: &Vec<u32>| Factors::new(roots.iter().copied().cycle().take(count), q);
            stages.push(roots.each_ref().map(repeated));
            let root = pow_mod(3, u64::from((q - 1) >> (stage + 2)), q);
            for (roots, root) in roots.iter_mut().zip([root, modulus.inverse(root)]) {
                roots.extend(roots.clone().into_iter().map(|w| modulus.times(w, root)));
            }
        }
        let newton = |x: u32, _| x.wrapping_mul(2_u32.wrapping_sub(q.wrapping_mul(x)));
        let scale = modulus.times(pow_mod(2, 32, q), modulus.inverse(length as u32));
        Self {
            modulus,
            stages,
            q_inverse: (0..5).fold(1, newton),
            scale: Factors::new([scale].into_iter(), q),
        }
    }

    #[inline(always)]
    fn forward(&self, f: &[u32], length: usize) -> Vec<u32> {
        let (q, mut from, mut to) = (self.modulus.prime(), vec![0; length], vec![0; length]);
        for (slot, &c) in from.iter_mut().zip(f) {
            *slot = times(c, 1, u32::MAX / q, q);
        }
        for [Factors { values, scaled }, _] in &self.stages {
            let (low, high) = from.split_at(length / 2);
            let halves = low.chunks_exact(values.len()).zip(high.chunks_exact(values.len()));
            for ((low, high), pairs) in
                halves.zip(to.as_chunks_mut().0.chunks_exact_mut(values.len()))
            {
                let inputs = low.iter().zip(high).zip(values.iter().zip(scaled));
                for (pair, ((&a, &b), (&w, &scaled))) in pairs.iter_mut().zip(inputs) {
                    let b = times(b, w, scaled, q);
                    *pair = [
                        reduced(a.wrapping_add(b), q),
                        reduced(a.wrapping_add(q).wrapping_sub(b), q),
                    ];
                }
            }
            std::mem::swap(&mut from, &mut to);
        }
        from
    }

    /// The product of the polynomials with these transforms.
    #[inline(always)]
    fn product(&self, a: &[u32], b: &[u32]) -> Vec<u32> {
        let (q, mut from, mut to) = (self.modulus.prime(), vec![0; a.len()], vec![0; a.len()]);
        let (scale, scaled) = (self.scale.values[0], self.scale.scaled[0]);
        for (slot, (&a, &b)) in from.iter_mut().zip(a.iter().zip(b)) {
            let whole = u64::from(a).wrapping_mul(u64::from(b));
            let multiple =
                u64::from((whole as u32).wrapping_mul(self.q_inverse)).wrapping_mul(q.into());
            let montgomery =
                ((whole >> 32) as u32).wrapping_add(q).wrapping_sub((multiple >> 32) as u32);
            *slot = times(montgomery, scale, scaled, q);
        }
        for [_, Factors { values, scaled }] in self.stages.iter().rev() {
            let (low, high) = to.split_at_mut(a.len() / 2);
            let halves =
                low.chunks_exact_mut(values.len()).zip(high.chunks_exact_mut(values.len()));
            for ((low, high), pairs) in halves.zip(from.as_chunks().0.chunks_exact(values.len())) {
                let outputs = low.iter_mut().zip(high).zip(values.iter().zip(scaled));
                for (&[u, v], ((a, b), (&w, &scaled))) in pairs.iter().zip(outputs) {
                    *a = reduced(u32::wrapping_add(u, v), q);
                    *b = times(u.wrapping_add(q).wrapping_sub(v), w, scaled, q);
                }
            }
            std::mem::swap(&mut from, &mut to);
        }
        from
    }
}

/// A polynomial's transform in each channel.
pub(super) struct Spectrum(Vec<Vec<u32>>);

/// Multiplies polynomials modulo a prime whose product has at most `length` coefficients.
pub(super) struct Transform {
    modulus: Modulus,
    length: usize,
    channels: Vec<Channel>,
}

impl Transform {
    /// How many primes hold a sum of `terms / 2` products of residues.
    pub(super) fn channels(modulus: Modulus, terms: usize) -> usize {
        let largest = u128::from(modulus.prime()).pow(2) * terms.div_ceil(2) as u128;
        let range = |count: usize| PRIMES[..count].iter().map(|&q| u128::from(q)).product::<u128>();
        (1..PRIMES.len()).find(|&count| largest < range(count)).unwrap_or(PRIMES.len())
    }

    /// `terms` must be at least 2, and at most half of [`LONGEST`].
    pub(super) fn new(modulus: Modulus, terms: usize) -> Self {
        let (length, count) = (terms.next_power_of_two(), Self::channels(modulus, terms));
        let channels = PRIMES[..count].iter().map(|&q| Channel::new(q, length)).collect();
        Self { modulus, length, channels }
    }

    pub(super) fn of(&self, f: &[u32]) -> Spectrum {
        let forward = |channel: &Channel| {
            vectorized(
                #[inline(always)]
                || channel.forward(f, self.length),
            )
        };
        Spectrum(self.channels.iter().map(forward).collect())
    }

    /// The first `terms` coefficients of a product, with any zeros at the top.
    pub(super) fn product(&self, a: &Spectrum, b: &Spectrum, terms: usize) -> Vec<u32> {
        // Garner's digits: the product is d0 + q0 (d1 + q1 d2).
        let mut digits: Vec<Vec<u32>> = Vec::new();
        for (channel, (a, b)) in self.channels.iter().zip(a.0.iter().zip(&b.0)) {
            let mut digit = vectorized(
                #[inline(always)]
                || channel.product(a, b),
            );
            digit.truncate(terms);
            let own = channel.modulus;
            for (earlier, q) in digits.iter().zip(PRIMES) {
                own.add_multiple(&mut digit, own.prime() - 1, earlier);
                let mut quotient = vec![0; digit.len()];
                own.add_multiple(&mut quotient, own.inverse(q % own.prime()), &digit);
                digit = quotient;
            }
            digits.push(digit);
        }
        let (mut sum, mut weight) = (vec![0; digits[0].len()], 1);
        for (digit, q) in digits.iter().zip(PRIMES) {
            self.modulus.add_multiple(&mut sum, weight, digit);
            weight = self.modulus.times(weight, q);
        }
        sum
    }
}

//! The dot product of residues, which is the inner loop of products, remainders and recurrences,
//! and the means to compile other loops for wide instructions.
#![allow(unsafe_code)]

/// Shorter vectors are done before wider instructions could pay for their call.
#[cfg(target_arch = "x86_64")]
const WORTH_DISPATCH: usize = 16;

/// Runs `work`, which should be inlined, compiled for the widest instructions at hand.
#[inline(always)]
pub(crate) fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn compiled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has the instructions, as was just detected.
        return unsafe { compiled(work) };
    }
    work()
}

/// The sum of `a[i] * b[i]` over the shorter slice, modulo `p`. All `b[i]` are below 2^31.
pub(super) fn dot(a: &[u32], b: &[u32], p: u32) -> u32 {
    #[cfg(target_arch = "x86_64")]
    if a.len().min(b.len()) >= WORTH_DISPATCH && is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has the instructions, as was just detected.
        return unsafe { with_avx2(a, b, p) };
    }
    portable(a, b, p)
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn with_avx2(a: &[u32], b: &[u32], p: u32) -> u32 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    let length = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..length].as_chunks::<8>(), b[..length].as_chunks::<8>());
    let (mut total, mut high) = (_mm256_setzero_si256(), _mm256_setzero_si256());
    for (a, b) in a.iter().zip(b) {
        // SAFETY: both types are 64 bytes of plain integers.
        let [a, b] = unsafe { transmute::<[[u32; 8]; 2], [__m256i; 2]>([*a, *b]) };
        let odd = _mm256_mul_epu32(_mm256_srli_epi64::<32>(a), _mm256_srli_epi64::<32>(b));
        // Each product is below 2^63, so two add up without overflow.
        let pair = _mm256_add_epi64(_mm256_mul_epu32(a, b), odd);
        total = _mm256_add_epi64(total, pair);
        high = _mm256_add_epi64(high, _mm256_srli_epi64::<32>(pair));
    }
    // SAFETY: both types are 64 bytes of plain integers.
    let lanes = unsafe { transmute::<[__m256i; 2], [[u64; 4]; 2]>([total, high]) };
    let [total, high] = lanes.map(|lanes| lanes.into_iter().fold(0, u64::wrapping_add));
    finish((total, high), a_rest, b_rest, p)
}

fn portable(a: &[u32], b: &[u32], p: u32) -> u32 {
    finish((0, 0), a, b, p)
}

/// Adds more products to a wrapped total and to the exact sum of the terms' high halves. The sum
/// of the low halves fits in 64 bits too, so those two give it back.
#[inline(always)]
fn finish((mut total, mut high): (u64, u64), a: &[u32], b: &[u32], p: u32) -> u32 {
    for (&a, &b) in a.iter().zip(b) {
        let product = u64::from(a).wrapping_mul(u64::from(b));
        total = total.wrapping_add(product);
        high = high.wrapping_add(product >> 32);
    }
    let (low, p) = (total.wrapping_sub(high << 32), u64::from(p));
    let high = if high < p { high } else { high % p };
    (((high << 32) + low) % p) as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_path_gives_the_exact_sum() {
        let (mut random, p) = (fastrand::Rng::with_seed(15), 2_147_483_647);
        for length in (0..80).chain([5000]) {
            for least in [0, p - 1] {
                let [a, b]: [Vec<u32>; 2] =
                    [length, length + 3].map(|n| (0..n).map(|_| random.u32(least..p)).collect());
                let a: Vec<u32> = a.into_iter().map(|a| a << 1 | 1).collect();
                let sum: u128 =
                    a.iter().zip(&b).map(|(&a, &b)| u128::from(a) * u128::from(b)).sum();
                let expected = (sum % u128::from(p)) as u32;
                assert_eq!([dot(&a, &b, p), portable(&b, &a, p)], [expected; 2]);
            }
        }
    }
}

//! Reproducible generators, one for each sample of a run.

use std::convert::Infallible;

use rand::{SeedableRng, TryRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The generator of sample number `index` in the run with a given `seed`: xoshiro256++.
///
/// Distinct pairs `(seed, index)` start from distinct, scrambled points of a cycle of length
/// 2^256 − 1, so the chance that any two of 2^64 streams meet within 2^64 draws is about 2^−64.
/// `bijecta sample --seed S` draws its sample number `i` from `Stream::new(S, i)`.
///
/// ```
/// use bijecta_core::{Rng, Stream};
///
/// assert_eq!(Stream::new(7, 3).next_u64(), Stream::new(7, 3).next_u64());
/// assert_ne!(Stream::new(7, 3).next_u64(), Stream::new(3, 7).next_u64());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stream(Xoshiro256PlusPlus);

impl Stream {
    /// The stream numbered `index` of `seed`.
    #[inline]
    pub fn new(seed: u64, index: u64) -> Self {
        // A Feistel network: any two consecutive values give back the seed and the index.
        let (mut older, mut newer) = (index, scramble(seed));
        let mut state = [0; 32];
        for word in state.chunks_exact_mut(8) {
            (older, newer) = (newer, scramble(older ^ newer));
            word.copy_from_slice(&newer.to_le_bytes());
        }
        Self(Xoshiro256PlusPlus::from_seed(state))
    }

    /// The `N` streams of `seed` from the one numbered `first`; after the last number comes 0.
    ///
    /// In [`new`](Self::new) each multiplication waits for the one before, which takes nearly as
    /// long as drawing a short word. Here the streams take each step together, and so overlap.
    #[doc(hidden)]
    #[inline]
    pub fn several<const N: usize>(seed: u64, first: u64) -> [Self; N] {
        let mut older: [u64; N] = std::array::from_fn(|i| first.wrapping_add(i as u64));
        let mut newer = [scramble(seed); N];
        let mut states = [[0; 32]; N];
        for word in 0..4 {
            for i in 0..N {
                (older[i], newer[i]) = (newer[i], scramble(older[i] ^ newer[i]));
                states[i][8 * word..][..8].copy_from_slice(&newer[i].to_le_bytes());
            }
        }
        states.map(Self::from_seed)
    }
}

/// `seed_from_u64(seed)` is `Stream::new(seed, 0)`. A seed of 32 bytes is the state itself.
impl SeedableRng for Stream {
    type Seed = [u8; 32];

    fn from_seed(seed: [u8; 32]) -> Self {
        Self(Xoshiro256PlusPlus::from_seed(seed))
    }

    fn seed_from_u64(seed: u64) -> Self {
        Self::new(seed, 0)
    }
}

/// One step of SplitMix64: a permutation of the 64-bit integers that does not fix 0.
#[inline]
fn scramble(x: u64) -> u64 {
    let x = x.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let x = (x ^ x >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ x >> 31
}

impl TryRng for Stream {
    type Error = Infallible;

    #[inline(always)]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.0.try_next_u32()
    }

    #[inline(always)]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.0.try_next_u64()
    }

    #[inline]
    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.0.try_fill_bytes(bytes)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::Rng;
    use crate::testing::assert_equally_likely;

    #[test]
    fn neighbouring_seeds_and_indices_share_no_output() {
        let mut seen = HashSet::new();
        for (seed, index) in (0..100).flat_map(|seed| (0..100).map(move |index| (seed, index))) {
            let mut stream = Stream::new(seed, index);
            assert!((0..8).all(|_| seen.insert(stream.next_u64())));
        }
    }

    #[test]
    fn streams_seeded_together_are_those_seeded_alone() {
        assert_eq!(Stream::several(7, 5), [5, 6, 7].map(|index| Stream::new(7, index)));
        assert_eq!(Stream::several(0, u64::MAX), [u64::MAX, 0].map(|index| Stream::new(0, index)));
    }

    #[test]
    fn seeding_as_rand_does_gives_the_first_stream_and_never_a_stuck_one() {
        assert_eq!(Stream::seed_from_u64(7), Stream::new(7, 0));
        let mut stream = Stream::from_seed([0; 32]);
        assert_ne!(stream.next_u64(), stream.next_u64());
    }

    #[test]
    fn first_outputs_of_neighbouring_streams_are_independent() {
        let first = |seed, index| Stream::new(seed, index).next_u64() >> 61;
        let mut i = 0;
        assert_equally_likely(512, |_| {
            i += 2;
            (first(i, i), first(i, i + 1), first(i + 1, i))
        });
    }
}

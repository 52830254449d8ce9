//! Random packed words: free, or with an exact number of ones (RANDPERM, 64 letters at a time).

use super::Bits;
use crate::{Rng, random};

impl Bits {
    /// A word of `len` independent fair letters.
    #[inline]
    pub fn random<R: Rng + ?Sized>(rng: &mut R, len: usize) -> Self {
        let mut word = Self::new();
        word.set_random(rng, len);
        word
    }

    /// Becomes the word that [`random`](Self::random) draws, in the same storage.
    #[doc(hidden)]
    #[inline]
    pub fn set_random<R: Rng + ?Sized>(&mut self, rng: &mut R, len: usize) {
        Density::HALF.fill(rng, self, len);
    }

    /// A uniform word among those of `len` letters with exactly `ones` ones.
    ///
    /// Beyond one block, it draws independent letters of about the right density, then changes
    /// uniformly chosen letters of the kind in excess, of which there are about √`len`. Neither
    /// step prefers any position, so the result is exactly uniform whatever the density.
    ///
    /// # Panics
    ///
    /// If `ones > len`.
    #[inline]
    pub fn shuffled<R: Rng + ?Sized>(rng: &mut R, len: usize, ones: usize) -> Self {
        let mut word = Self::new();
        word.set_shuffled(rng, len, ones);
        word
    }

    /// Becomes the word that [`shuffled`](Self::shuffled) draws, in the same storage.
    ///
    /// # Panics
    ///
    /// If `ones > len`.
    #[doc(hidden)]
    #[inline]
    pub fn set_shuffled<R: Rng + ?Sized>(&mut self, rng: &mut R, len: usize, ones: usize) {
        assert!(ones <= len, "more ones than letters");
        if len <= 64 {
            self.set_block(Self::shuffled_block(rng, len, ones), len);
        } else {
            self.set_corrected(rng, len, ones, Density::cheapest(len, ones));
        }
    }

    /// The block of the word that [`shuffled`](Self::shuffled) draws, for `ones ≤ len ≤ 64`. The
    /// bits past `len` mean nothing.
    #[doc(hidden)]
    #[inline(always)]
    pub fn shuffled_block<R: Rng + ?Sized>(rng: &mut R, len: usize, ones: usize) -> u64 {
        let rarer = ones.min(len - ones);
        let block = floyd(rng, len, rarer);
        if rarer == ones { block } else { !block }
    }

    fn set_corrected<R: Rng + ?Sized>(
        &mut self,
        rng: &mut R,
        len: usize,
        ones: usize,
        density: Density,
    ) {
        density.fill(rng, self, len);
        let drawn = self.count_ones();
        change_letters(rng, &mut self.blocks, len, drawn > ones, drawn.abs_diff(ones));
    }
}

/// So many positions below 64 share one draw: the product of their ranges is below 2^54.
const SHARED: usize = 9;

/// Entry `[n][k]` is (n + 1) (n + 2) … (n + k).
static PRODUCTS: [[u64; SHARED + 1]; 64] = {
    let mut table = [[1; SHARED + 1]; 64];
    let mut n = 0;
    while n < 64 {
        let mut k = 1;
        while k <= SHARED {
            table[n][k] = table[n][k - 1] * (n + k) as u64;
            k += 1;
        }
        n += 1;
    }
    table
};

/// Entry `i` is 2^`i`, and 0 from 64 on. Reading it spares a shift, in a loop that is short of
/// arithmetic units. It is so long that an index known to be a byte needs no check.
static POWERS: [u64; 256] = {
    let mut table = [0; 256];
    let mut i = 0;
    while i < 64 {
        table[i] = 1 << i;
        i += 1;
    }
    table
};

/// A uniform set of `ones` positions below `len` ≤ 64, by Floyd's method: let in one more position
/// at a time, and take a uniform one, or the newest if that is already taken.
#[inline(always)]
fn floyd<R: Rng + ?Sized>(rng: &mut R, len: usize, ones: usize) -> u64 {
    let (mut chosen, mut admitted) = (0_u64, len - ones);
    while admitted + SHARED <= len {
        chosen = admit(rng, chosen, admitted, SHARED);
        admitted += SHARED;
    }
    if admitted < len { admit(rng, chosen, admitted, len - admitted) } else { chosen }
}

/// The steps of [`floyd`] that share one draw, and let in a `group` after those `admitted`.
#[inline(always)]
fn admit<R: Rng + ?Sized>(rng: &mut R, mut chosen: u64, admitted: usize, group: usize) -> u64 {
    let mut fraction = random::fair_fraction(rng, PRODUCTS[admitted][group]);
    // A constant bound lets the last, shorter group be unrolled too.
    for step in 0..SHARED {
        if step == group {
            break;
        }
        let newest = admitted + step;
        let drawn = POWERS[random::next_digit(&mut fraction, newest as u64 + 1) as usize];
        chosen |= std::hint::select_unpredictable(chosen & drawn == 0, drawn, POWERS[newest]);
    }
    chosen
}

/// Changes `changes` uniformly chosen copies of `letter` among the first `len` bits.
#[inline(never)]
fn change_letters<R: Rng + ?Sized>(
    rng: &mut R,
    blocks: &mut [u64],
    len: usize,
    letter: bool,
    mut changes: usize,
) {
    let other = if letter { 0 } else { u64::MAX };
    // No branch depends on the letter found, so the processor overlaps the memory accesses.
    while changes > 0 {
        let position = random::index(rng, len);
        let block = &mut blocks[position / 64];
        let hit = (*block ^ other) >> (position % 64) & 1;
        *block ^= hit << (position % 64);
        changes -= hit as usize;
    }
}

/// The probability `numerator` / 2^`digits`, which `digits` fair bits give exactly.
#[derive(Clone, Copy)]
struct Density {
    numerator: u64,
    digits: u32,
}

impl Density {
    const HALF: Self = Self { numerator: 1, digits: 1 };

    /// The rounding of `ones / len` for which drawing and then correcting should cost least.
    #[inline]
    fn cheapest(len: usize, ones: usize) -> Self {
        /// What correcting one letter costs, in fair blocks.
        const CORRECTION: u64 = 6;
        const MAX_DIGITS: u32 = 12;

        let (len, ones) = (len as u64, ones as u64);
        if (2 * ones).abs_diff(len) <= 2 + len / 512 {
            return Self::HALF;
        }
        let exact = (ones << MAX_DIGITS) / len;
        let (mut best, mut least) = (Self { numerator: 0, digits: 0 }, u64::MAX);
        for digits in 0..=MAX_DIGITS {
            let drawing = u64::from(digits) * len.div_ceil(64);
            if drawing >= least {
                break;
            }
            let numerator = (exact << digits >> (MAX_DIGITS - 1)).div_ceil(2);
            let cost = drawing + CORRECTION * ((numerator * len) >> digits).abs_diff(ones);
            if cost < least {
                (best, least) = (Self { numerator, digits }, cost);
            }
        }
        best
    }

    /// Makes `word` one of `len` independent letters of this density.
    #[inline(never)]
    fn fill<R: Rng + ?Sized>(self, rng: &mut R, word: &mut Bits, len: usize) {
        word.clear_for(len);
        let (blocks, count) = (&mut word.blocks, len.div_ceil(64));
        match (self.numerator, self.digits) {
            (0, 0) => blocks.resize(count, 0),
            (_, 0) => blocks.resize(count, u64::MAX),
            (1, 1) => blocks.extend((0..count).map(|_| rng.next_u64())),
            _ => blocks.extend((0..count).map(|_| self.block(rng))),
        }
        word.len = len;
        word.clear_padding();
    }

    /// Reads the binary digits from the last: AND with a fair bit turns a density p into p / 2,
    /// and OR turns it into (1 + p) / 2.
    #[inline(always)]
    fn block<R: Rng + ?Sized>(self, rng: &mut R) -> u64 {
        (0..self.digits).fold(0, |block, digit| {
            let fair = rng.next_u64();
            if self.numerator >> digit & 1 == 1 { block | fair } else { block & fair }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_equally_likely, assert_law};
    use crate::{Law, Stream};

    #[test]
    fn every_small_word_is_equally_likely() {
        for (ones, words) in [1, 8, 28, 56, 70, 56, 28, 8, 1].into_iter().enumerate() {
            assert_equally_likely(words, |rng| Bits::shuffled(rng, 8, ones));
            for (numerator, digits) in [(0, 0), (1, 0), (1, 1), (5, 3)] {
                let density = Density { numerator, digits };
                assert_equally_likely(words, |rng| {
                    let mut word = Bits::new();
                    word.set_corrected(rng, 8, ones, density);
                    word
                });
            }
        }
    }

    /// Floyd's method, with each group of positions read from one integer by division.
    fn plain_floyd(rng: &mut Stream, len: u64, ones: u64) -> u64 {
        let mut chosen = 0;
        for group in Vec::from_iter(len - ones..len).chunks(SHARED) {
            let mut product: u64 = group.iter().map(|newest| newest + 1).product();
            let all = random::below(rng, product);
            for &newest in group {
                product /= newest + 1;
                let drawn = all / product % (newest + 1);
                chosen |= 1 << if chosen >> drawn & 1 == 0 { drawn } else { newest };
            }
        }
        chosen
    }

    #[test]
    fn one_block_gets_the_positions_of_the_plain_method() {
        let (rng, twin) = (&mut Stream::new(1, 0), &mut Stream::new(1, 0));
        for len in 0..=64 {
            for ones in 0..=len {
                assert_eq!(floyd(rng, len as usize, ones as usize), plain_floyd(twin, len, ones));
            }
        }
    }

    #[test]
    fn sparse_and_dense_words_are_uniform_across_a_block_boundary() {
        assert_equally_likely(65 * 64 / 2, |rng| Bits::shuffled(rng, 65, 2));
        assert_equally_likely(129, |rng| Bits::shuffled(rng, 129, 128));
    }

    #[test]
    fn the_number_of_ones_is_exact() {
        let rng = &mut Stream::new(1, 0);
        for len in [0, 1, 63, 64, 65, 1000] {
            for ones in 0..=len {
                let word = Bits::shuffled(rng, len, ones);
                assert_eq!((word.len(), word.iter().filter(|&one| one).count()), (len, ones));
            }
        }
    }

    #[test]
    fn ones_in_the_last_third_are_hypergeometric() {
        for (len, ones) in [(63, 31), (64, 20), (65, 50), (6000, 3000), (6001, 1777), (6000, 90)] {
            let part = len / 3;
            assert_law(&Law::hypergeometric(len, ones, part), 20_000, |rng| {
                let mut last = Bits::new();
                last.append(&Bits::shuffled(rng, len, ones), len - part..len);
                last.count_ones() as f64
            });
        }
    }
}

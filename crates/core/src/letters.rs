//! Words on any alphabet, packed as one plane of bits for each binary digit of a letter.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::text::SPREAD;
use crate::{Bits, Rng, scratch};

/// A word on the letters 0, 1, 2, …, stored in about log₂(alphabet) bits per letter.
///
/// ```
/// use bijecta_core::{Letters, Stream};
///
/// let word = Letters::shuffled(&mut Stream::new(1, 0), &[3, 0, 2]);
/// let mut letters: Vec<u32> = word.iter().collect();
/// letters.sort();
/// assert_eq!(letters, [0, 0, 0, 2, 2]);
/// ```
#[derive(Clone, Default)]
pub struct Letters {
    len: usize,
    /// The number of planes in use. The last of them is not all zeros.
    digits: usize,
    /// Plane `j` holds binary digit `j` of each letter. Those not in use are spare storage.
    planes: Vec<Bits>,
}

impl Letters {
    /// The word of `len` copies of the letter 0.
    #[inline]
    pub const fn zeros(len: usize) -> Self {
        Self { len, digits: 0, planes: Vec::new() }
    }

    #[inline(always)]
    fn planes(&self) -> &[Bits] {
        &self.planes[..self.digits]
    }

    /// Becomes a word of `len` letters, whose first `digits` planes `write` must replace.
    #[inline(always)]
    fn rewrite(&mut self, len: usize, digits: usize, write: impl FnOnce(&mut [Bits])) {
        if self.planes.len() < digits {
            self.planes.resize(digits, Bits::new());
        }
        let planes = &mut self.planes[..digits];
        write(planes);
        let has_a_one = |plane: &Bits| plane.blocks().iter().any(|&block| block != 0);
        self.digits = planes.iter().rposition(has_a_one).map_or(0, |last| last + 1);
        self.len = len;
    }

    /// Empties the word, and leaves it room for `len` letters in `0..alphabet`.
    #[doc(hidden)]
    #[inline]
    pub fn clear_for(&mut self, len: usize, alphabet: u32) {
        self.rewrite(0, digits_for(alphabet as usize), |planes| {
            for plane in planes {
                plane.clear_for(len);
            }
        });
    }

    /// A word of `len` independent uniform letters in `0..alphabet`.
    ///
    /// Sixty-four letters are drawn at once, and those outside the alphabet are drawn again.
    ///
    /// # Panics
    ///
    /// If there are letters to draw from an empty alphabet.
    #[inline]
    pub fn random<R: Rng + ?Sized>(rng: &mut R, len: usize, alphabet: u32) -> Self {
        let mut word = Self::default();
        word.set_random(rng, len, alphabet);
        word
    }

    /// Becomes the word that [`random`](Self::random) draws, in the same storage.
    ///
    /// # Panics
    ///
    /// If there are letters to draw from an empty alphabet.
    #[doc(hidden)]
    #[inline]
    pub fn set_random<R: Rng + ?Sized>(&mut self, rng: &mut R, len: usize, alphabet: u32) {
        if len == 0 || alphabet == 1 {
            return self.rewrite(len, 0, |_| {});
        }
        let largest = alphabet.checked_sub(1).expect("an empty alphabet has no letter");
        self.rewrite(len, digits_for(alphabet as usize), |planes| {
            for plane in planes.iter_mut() {
                plane.clear_for(len);
            }
            // Constant lengths keep the blocks of small alphabets in registers.
            match planes.len() {
                1 => push_random(rng, planes, &mut [0; 1], len, largest),
                2 => push_random(rng, planes, &mut [0; 2], len, largest),
                digits => push_random(rng, planes, &mut [0; 32][..digits], len, largest),
            }
        });
    }

    /// A uniform word among those with `counts[a]` copies of each letter `a` (RANDPERM).
    ///
    /// A uniform mask places the upper half of the alphabet, and each half is shuffled alike.
    pub fn shuffled<R: Rng + ?Sized>(rng: &mut R, counts: &[usize]) -> Self {
        let mut word = Self::default();
        word.set_shuffled(rng, counts);
        word
    }

    /// Becomes the word that [`shuffled`](Self::shuffled) draws, in the same storage.
    #[doc(hidden)]
    pub fn set_shuffled<R: Rng + ?Sized>(&mut self, rng: &mut R, counts: &[usize]) {
        let (len, digits) = (counts.iter().sum(), digits_for(counts.len()));
        if digits == 0 || len == 0 {
            return self.rewrite(len, 0, |_| {});
        }
        let (lower, upper) = counts.split_at(1 << (digits - 1));
        scratch::with(len, |[low, high]: &mut [Self; 2]| {
            low.set_shuffled(rng, lower);
            high.set_shuffled(rng, upper);
            self.rewrite(len, digits, |planes| {
                let (mask, others) = planes.split_last_mut().expect("there are two letters");
                mask.set_shuffled(rng, len, high.len);
                for (digit, plane) in others.iter_mut().enumerate() {
                    plane.set_interleaved(mask, low.plane(digit), high.plane(digit));
                }
            });
        });
    }

    /// The number of letters.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no letter.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The number of binary digits in the largest letter.
    #[doc(hidden)]
    #[inline]
    pub fn digits(&self) -> usize {
        self.digits
    }

    /// Binary digit `digit` of each letter, or the empty word from [`digits`](Self::digits) on.
    #[doc(hidden)]
    #[inline]
    pub fn plane(&self, digit: usize) -> &Bits {
        static NONE: Bits = Bits::new();
        self.planes().get(digit).unwrap_or(&NONE)
    }

    /// The letter at `position`.
    ///
    /// # Panics
    ///
    /// If `position` is past the end.
    #[inline]
    pub fn get(&self, position: usize) -> u32 {
        assert!(position < self.len, "position past the end of the word");
        self.planes().iter().rfold(0, |letter, plane| 2 * letter + u32::from(plane.get(position)))
    }

    /// The letters in order.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = u32> {
        (0..self.len.div_ceil(8)).flat_map(|group| self.unpack(group)).take(self.len)
    }

    /// Appends the letters to a `list`, eight at a time, which is quicker than from [`iter`](Self::iter).
    #[doc(hidden)]
    pub fn append_to(&self, list: &mut Vec<u32>) {
        for group in 0..self.len / 8 {
            list.extend_from_slice(&self.unpack(group));
        }
        if !self.len.is_multiple_of(8) {
            list.extend_from_slice(&self.unpack(self.len / 8)[..self.len % 8]);
        }
    }

    /// The eight letters from position `8 * group` on.
    #[inline(always)]
    fn unpack(&self, group: usize) -> [u32; 8] {
        let mut letters = [0; 8];
        for planes in self.planes().chunks(8).rev() {
            let bytes = planes.iter().rfold(0, |bytes: u64, plane| {
                2 * bytes + SPREAD[(plane.blocks()[group / 8] >> (group % 8 * 8)) as u8 as usize]
            });
            for (letter, byte) in letters.iter_mut().zip(bytes.to_le_bytes()) {
                *letter = *letter << 8 | u32::from(byte);
            }
        }
        letters
    }
}

/// The binary digits of the largest letter in `0..alphabet`.
#[inline]
fn digits_for(alphabet: usize) -> usize {
    (usize::BITS - alphabet.saturating_sub(1).leading_zeros()) as usize
}

/// Appends `len` uniform letters up to `largest`, with one of the `blocks` for each of the `planes`.
#[inline(always)]
fn push_random<R: Rng + ?Sized>(
    rng: &mut R,
    planes: &mut [Bits],
    blocks: &mut [u64],
    len: usize,
    largest: u32,
) {
    for done in (0..len).step_by(64) {
        let mut pending = u64::MAX;
        while pending != 0 {
            // Compare with the largest letter, from the lowest digit up.
            let mut too_large = 0;
            for (digit, block) in blocks.iter_mut().enumerate() {
                let fair = rng.next_u64();
                *block ^= (*block ^ fair) & pending;
                too_large =
                    if largest >> digit & 1 == 1 { too_large & fair } else { too_large | fair };
            }
            pending &= too_large;
        }
        for (&block, plane) in blocks.iter().zip(&mut *planes) {
            plane.push_block(block, (len - done).min(64));
        }
    }
}

impl PartialEq for Letters {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Letters {}

impl PartialOrd for Letters {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Letters {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.len, self.planes()).cmp(&(other.len, other.planes()))
    }
}

impl Hash for Letters {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.len, self.planes()).hash(state);
    }
}

impl FromIterator<u32> for Letters {
    fn from_iter<I: IntoIterator<Item = u32>>(letters: I) -> Self {
        let mut word = Self::default();
        for letter in letters {
            while u64::from(letter) >> word.planes.len() != 0 {
                word.planes.push(Bits::zeros(word.len));
            }
            for (digit, plane) in word.planes.iter_mut().enumerate() {
                plane.push(letter >> digit & 1 == 1);
            }
            word.len += 1;
        }
        word.digits = word.planes.len();
        word
    }
}

impl fmt::Debug for Letters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Stream;
    use crate::testing::assert_equally_likely;

    #[test]
    fn shuffles_are_uniform() {
        assert_equally_likely(60, |rng| Letters::shuffled(rng, &[3, 2, 1]));
        assert_equally_likely(360, |rng| Letters::shuffled(rng, &[1, 0, 2, 1, 1, 0, 0, 0, 1]));
    }

    #[test]
    fn free_letters_are_uniform_and_independent_across_a_block_boundary() {
        for alphabet in [1, 2, 3, 5, 6, 8, 11] {
            assert_equally_likely(u64::from(alphabet).pow(3), |rng| {
                let word = Letters::random(rng, 65, alphabet);
                [0, 63, 64].map(|position| word.get(position))
            });
        }
    }

    #[test]
    fn long_shuffles_keep_their_counts_and_repack_to_themselves() {
        let counts: Vec<usize> = (0..300).map(|letter| letter % 7 * 9).collect();
        let word = Letters::shuffled(&mut Stream::new(1, 0), &counts);
        let mut found = vec![0; counts.len()];
        for letter in word.iter() {
            found[letter as usize] += 1;
        }
        assert_eq!(found, counts);
        assert!(word.iter().enumerate().all(|(i, letter)| word.get(i) == letter));
        assert_eq!(word.iter().collect::<Letters>(), word);
    }
}

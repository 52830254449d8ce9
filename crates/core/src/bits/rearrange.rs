//! Moving the letters of packed words, a block at a time.

use std::ops::Range;

use super::{Bits, low_ones};
use crate::cpu;

impl Bits {
    /// Appends the letters of `other` at the positions in `range`.
    ///
    /// # Panics
    ///
    /// If `range` runs past the end of `other`.
    pub fn append(&mut self, other: &Self, range: Range<usize>) {
        assert!(range.end <= other.len, "range past the end of the word");
        for position in range.clone().step_by(64) {
            self.push_block(other.block_at(position), (range.end - position).min(64));
        }
    }

    /// Turns the word `ab` into `ba` in place, where `a` has `cut` letters.
    ///
    /// # Panics
    ///
    /// If `cut` exceeds the length.
    #[inline]
    pub fn rotate_left(&mut self, cut: usize) {
        assert!(cut <= self.len, "cut past the end of the word");
        if cut == 0 || cut == self.len {
            return;
        }
        if let [block] = &mut self.blocks[..] {
            *block = (*block >> cut | *block << (self.len - cut)) & low_ones(self.len);
            return;
        }
        // Rotating whole blocks gives: the end of `a`, then `b`, padding, and the rest of `a`.
        let (whole, spare) = (cut / 64, cut % 64);
        let end_of_a = self.blocks[whole] & low_ones(spare);
        let rest_of_a = 64 * (self.blocks.len() - whole);
        self.blocks.rotate_left(whole);
        // Close the two gaps, and put the end of `a` last.
        move_down(&mut self.blocks, spare..spare + self.len - cut, 0);
        move_down(&mut self.blocks, rest_of_a..rest_of_a + 64 * whole, self.len - cut);
        self.truncate(self.len - spare);
        self.push_block(end_of_a, spare);
    }

    /// Puts the letters in the opposite order, in place.
    pub fn reverse(&mut self) {
        self.blocks.reverse();
        for block in &mut self.blocks {
            *block = block.reverse_bits();
        }
        let padding = self.len.wrapping_neg() % 64;
        move_down(&mut self.blocks, padding..padding + self.len, 0);
        self.clear_padding();
    }

    /// The word read from right to left.
    #[must_use]
    pub fn reversed(&self) -> Self {
        let mut word = self.clone();
        word.reverse();
        word
    }

    /// The word as long as `mask` that reads `at_zeros` along the zeros of `mask` and `at_ones`
    /// along its ones. A source that is too short is continued by zeros.
    pub fn interleave(mask: &Self, at_zeros: &Self, at_ones: &Self) -> Self {
        let mut word = Self::new();
        word.set_interleaved(mask, at_zeros, at_ones);
        word
    }

    /// Becomes the word that [`interleave`](Self::interleave) gives, in the same storage.
    #[doc(hidden)]
    pub fn set_interleaved(&mut self, mask: &Self, at_zeros: &Self, at_ones: &Self) {
        self.clear_for(mask.len);
        self.blocks.extend_from_slice(&mask.blocks);
        self.len = mask.len;
        cpu::dispatch(
            #[inline(always)]
            |cpu| {
                let (mut zeros, mut ones) = (0, 0);
                self.map_blocks(
                    #[inline(always)]
                    |mask| {
                        let block = cpu.deposit(at_zeros.block_at(zeros), !mask)
                            | cpu.deposit(at_ones.block_at(ones), mask);
                        zeros += mask.count_zeros() as usize;
                        ones += mask.count_ones() as usize;
                        block
                    },
                );
            },
        );
    }

    /// The subword at the positions where `mask` has the letter `wanted`: the inverse of
    /// [`interleave`](Self::interleave).
    ///
    /// # Panics
    ///
    /// If the lengths differ.
    #[must_use]
    pub fn select(&self, mask: &Self, wanted: bool) -> Self {
        assert_eq!(self.len, mask.len, "a mask is as long as its word");
        let mut subword = Self::with_capacity(self.len);
        cpu::dispatch(
            #[inline(always)]
            |cpu| {
                for (i, (&block, &mask)) in self.blocks.iter().zip(&mask.blocks).enumerate() {
                    let mask = if wanted { mask } else { !mask & low_ones(self.len - 64 * i) };
                    subword.push_block(cpu.extract(block, mask), mask.count_ones() as usize);
                }
            },
        );
        subword
    }
}

/// Copies the bits at `from` to the positions from `to ≤ from.start` on. The bits before `to`
/// stay; those after the copy, in its last block, may change.
fn move_down(blocks: &mut [u64], from: Range<usize>, to: usize) {
    if from.is_empty() || from.start == to {
        return;
    }
    let (skip, shift) = ((from.start - to) / 64, (from.start - to) % 64);
    let written = (to + from.len()).div_ceil(64) - to / 64;
    let blocks = &mut blocks[to / 64..];
    let (kept, first) = (low_ones(to % 64), blocks[0]);
    let join = |low: u64, high: u64| low >> shift | high << 1 << (63 - shift);
    cpu::dispatch(
        #[inline(always)]
        |_| {
            // Copying a batch aside shows the compiler that it may be shifted as vectors.
            const BATCH: usize = 16;
            let mut i = 0;
            while i + BATCH <= written && i + skip + BATCH < blocks.len() {
                let source = &blocks[i + skip..][..=BATCH];
                // A plain loop: `array::from_fn` is not always inlined, and then runs without AVX2.
                let mut batch = [0; BATCH];
                for j in 0..BATCH {
                    batch[j] = join(source[j], source[j + 1]);
                }
                blocks[i..][..BATCH].copy_from_slice(&batch);
                i += BATCH;
            }
            for i in i..written {
                let block = |j: usize| blocks.get(j).copied().unwrap_or(0);
                blocks[i] = join(block(i + skip), block(i + skip + 1));
            }
        },
    );
    blocks[0] = first & kept | blocks[0] & !kept;
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::Stream;

    fn packed(letters: &[bool]) -> Bits {
        letters.iter().copied().collect()
    }

    #[test]
    fn rotation_matches_the_slice_rotation_at_every_cut() {
        for len in [0, 1, 2, 63, 64, 65, 127, 128, 129, 200, 2500] {
            let word = Bits::random(&mut Stream::new(1, 0), len);
            for cut in 0..=len {
                let (mut rotated, mut letters) = (word.clone(), word.iter().collect::<Vec<_>>());
                rotated.rotate_left(cut);
                letters.rotate_left(cut);
                assert_eq!(rotated, packed(&letters), "length {len}, cut {cut}");
            }
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded!())]

        #[test]
        fn select_undoes_interleave(seed: u64, len in 0..300_usize) {
            let rng = &mut Stream::new(seed, 0);
            let (word, mask) = (Bits::random(rng, len), Bits::random(rng, len));
            let chosen: Bits = mask.ones().map(|i| word.get(i)).collect();
            prop_assert_eq!(&word.select(&mask, true), &chosen);
            prop_assert_eq!(Bits::interleave(&mask, &word.select(&mask, false), &chosen), word);
        }

        #[test]
        fn editing_matches_a_plain_vector(
            letters in prop::collection::vec(any::<bool>(), 0..300),
            start: prop::sample::Index,
            run in 0..150_usize,
        ) {
            let (mut word, mut plain) = (packed(&letters), letters.clone());
            let start = start.index(letters.len() + 1);
            word.append(&packed(&letters), start..letters.len());
            plain.extend(&letters[start..]);
            word.push_run(true, run);
            plain.extend(vec![true; run]);
            plain.reverse();
            prop_assert_eq!(word.reversed(), packed(&plain));
            let text: String = plain.iter().map(|&one| if one { '1' } else { '0' }).collect();
            prop_assert_eq!(word.reversed().to_string(), text);
        }
    }
}

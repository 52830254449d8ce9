//! Reading a packed word two letters at a time.

use bijecta_core::{Bits, cpu, pages};

/// Entry `i` has alternate runs of 2^`i` ones and zeros, from the least significant bit.
const RUNS: [u64; 6] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0f0f_0f0f_0f0f_0f0f,
    0x00ff_00ff_00ff_00ff,
    0x0000_ffff_0000_ffff,
    0x0000_0000_ffff_ffff,
];

/// Moves each bit `i` below 32 to bit `2 * i`.
#[inline(always)]
fn spread(block: u64) -> u64 {
    (0..5).rev().fold(block & RUNS[5], |bits, i| (bits | bits << (1 << i)) & RUNS[i])
}

/// Moves each bit `2 * i` to bit `i`.
#[inline(always)]
fn gather(block: u64) -> u64 {
    (0..5).fold(block & RUNS[0], |bits, i| (bits | bits >> (1 << i)) & RUNS[i + 1])
}

/// Makes `word` the first `len` letters of so many `blocks`, which `fill` writes in its storage.
#[inline(always)]
fn rewrite(word: &mut Bits, len: usize, blocks: usize, fill: impl FnOnce(&mut [u64])) {
    let mut storage = std::mem::take(word).into_blocks();
    pages::clear_for(&mut storage, blocks);
    storage.resize(blocks, 0);
    cpu::dispatch(
        #[inline(always)]
        |_| fill(&mut storage),
    );
    *word = Bits::from_blocks(storage, len);
}

/// The word a₀b₀a₁b₁… of `len` pairs, from the blocks of a and b.
pub fn zip(blocks: impl ExactSizeIterator<Item = [u64; 2]>, len: usize) -> Bits {
    let mut word = Bits::new();
    zip_into(blocks, len, &mut word);
    word
}

/// [`zip`], in the storage of `word`.
pub fn zip_into(blocks: impl ExactSizeIterator<Item = [u64; 2]>, len: usize, word: &mut Bits) {
    rewrite(
        word,
        2 * len,
        2 * blocks.len(),
        #[inline(always)]
        |zipped| {
            let merge = |a, b| spread(a) | spread(b) << 1;
            for (pair, [a, b]) in zipped.as_chunks_mut().0.iter_mut().zip(blocks) {
                *pair = [merge(a, b), merge(a >> 32, b >> 32)];
            }
        },
    );
}

/// Makes `letters` those at the positions of `word` that have this `parity`.
pub fn unzip_into(word: &Bits, parity: usize, letters: &mut Bits) {
    let (pairs, last) = word.blocks().as_chunks();
    let last = [last.first().copied().unwrap_or(0), 0];
    rewrite(
        letters,
        (word.len() + 1 - parity) / 2,
        pairs.len() + 1,
        #[inline(always)]
        |blocks| {
            let half = |[low, high]: [u64; 2]| gather(low >> parity) | gather(high >> parity) << 32;
            for (block, &pair) in blocks.iter_mut().zip(pairs) {
                *block = half(pair);
            }
            blocks[pairs.len()] = half(last);
        },
    );
}

//! Words on two letters, packed 64 to a block.

mod rearrange;
mod shuffle;

use std::fmt;
use std::str::FromStr;

use crate::{Invalid, cpu, pages, text};

/// A word on the letters 0 and 1. Letter `i` is bit `i % 64` of block `i / 64`.
///
/// ```
/// use bijecta_core::Bits;
///
/// let mut word: Bits = [true, true, false, true].into_iter().collect();
/// word.rotate_left(2);
/// assert_eq!(word.to_string(), "0111");
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bits {
    len: usize,
    /// Exactly enough blocks; the bits past `len` are 0.
    blocks: Vec<u64>,
}

/// A block whose `width` lowest bits are ones, for a width up to 64 or beyond.
#[inline(always)]
fn low_ones(width: usize) -> u64 {
    if width < 64 { (1 << width) - 1 } else { u64::MAX }
}

impl Bits {
    /// The empty word.
    pub const fn new() -> Self {
        Self { len: 0, blocks: Vec::new() }
    }

    /// The empty word, with room for `len` letters.
    #[inline]
    pub fn with_capacity(len: usize) -> Self {
        Self { len: 0, blocks: pages::with_capacity(len.div_ceil(64)) }
    }

    /// The word of `len` zeros.
    #[inline]
    pub fn zeros(len: usize) -> Self {
        Self { len, blocks: pages::filled(0, len.div_ceil(64)) }
    }

    /// Empties the word, and leaves it room for `len` letters. It allocates only if it must.
    #[doc(hidden)]
    #[inline]
    pub fn clear_for(&mut self, len: usize) {
        self.len = 0;
        pages::clear_for(&mut self.blocks, len.div_ceil(64));
    }

    /// Becomes the word of `len` zeros, in the same storage.
    #[doc(hidden)]
    #[inline]
    pub fn set_zeros(&mut self, len: usize) {
        self.clear_for(len);
        self.blocks.resize(len.div_ceil(64), 0);
        self.len = len;
    }

    /// Becomes the `len` lowest bits of `block`, in the same storage.
    ///
    /// # Panics
    ///
    /// If `len` exceeds 64.
    #[doc(hidden)]
    #[inline(always)]
    pub fn set_block(&mut self, block: u64, len: usize) {
        assert!(len <= 64, "a block has 64 bits");
        self.clear_for(len);
        if len > 0 {
            self.blocks.push(block & low_ones(len));
        }
        self.len = len;
    }

    /// The storage of the [`blocks`](Self::blocks): the inverse of
    /// [`from_blocks`](Self::from_blocks).
    #[inline]
    pub fn into_blocks(self) -> Vec<u64> {
        self.blocks
    }

    /// The first `len` bits of `blocks`, continued by zeros if there are fewer.
    #[inline]
    pub fn from_blocks(mut blocks: Vec<u64>, len: usize) -> Self {
        blocks.resize(len.div_ceil(64), 0);
        let mut word = Self { len, blocks };
        word.clear_padding();
        word
    }

    /// The word of `len` letters that [`to_bytes`](Self::to_bytes) packs into `bytes`.
    ///
    /// # Errors
    ///
    /// Unless there are exactly ⌈`len` / 8⌉ bytes, with only zeros past the last letter.
    pub fn from_bytes(bytes: &[u8], len: usize) -> Result<Self, Invalid> {
        Invalid::check_equal("number of bytes", bytes.len(), len.div_ceil(8))?;
        let mut word = Self::with_capacity(len);
        for chunk in bytes.chunks(8) {
            let mut block = [0; 8];
            block[..chunk.len()].copy_from_slice(chunk);
            word.push_block(u64::from_le_bytes(block), 8 * chunk.len());
        }
        if word.block_at(len) != 0 {
            return Err(Invalid::new(format!("the bytes hold a 1 past the first {len} bits")));
        }
        word.truncate(len);
        Ok(word)
    }

    /// The letters, eight to a byte: letter `i` is bit `i % 8` of byte `i / 8`, and zeros fill the
    /// last byte. Keep [`len`](Self::len) too, for [`from_bytes`](Self::from_bytes).
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes: Vec<u8> = self.blocks.iter().flat_map(|block| block.to_le_bytes()).collect();
        bytes.truncate(self.len.div_ceil(8));
        bytes
    }

    #[inline(always)]
    fn clear_padding(&mut self) {
        if let Some(last) = self.blocks.last_mut() {
            *last &= u64::MAX >> (self.len.wrapping_neg() % 64);
        }
    }

    /// The number of letters.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no letter.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The packed letters. The bits past the last letter are 0.
    #[inline(always)]
    pub fn blocks(&self) -> &[u64] {
        &self.blocks
    }

    /// The 64 letters from `position` on, with zeros past the end of the word.
    #[inline(always)]
    pub fn block_at(&self, position: usize) -> u64 {
        let block = |i: usize| u128::from(self.blocks.get(i).copied().unwrap_or(0));
        ((block(position / 64 + 1) << 64 | block(position / 64)) >> (position % 64)) as u64
    }

    /// The letter at `position`.
    ///
    /// # Panics
    ///
    /// If `position` is past the end.
    #[inline(always)]
    pub fn get(&self, position: usize) -> bool {
        assert!(position < self.len, "position past the end of the word");
        self.blocks[position / 64] >> (position % 64) & 1 == 1
    }

    /// Changes the letter at `position` to the other one.
    ///
    /// # Panics
    ///
    /// If `position` is past the end.
    #[inline(always)]
    pub fn flip(&mut self, position: usize) {
        assert!(position < self.len, "position past the end of the word");
        self.blocks[position / 64] ^= 1 << (position % 64);
    }

    /// Replaces each block, in order, by its image under `f`. Bits past the end are ignored.
    #[doc(hidden)]
    #[inline(always)]
    pub fn map_blocks(&mut self, mut f: impl FnMut(u64) -> u64) {
        for block in &mut self.blocks {
            *block = f(*block);
        }
        self.clear_padding();
    }

    /// Changes every letter.
    pub fn invert(&mut self) {
        self.map_blocks(|block| !block);
    }

    /// Appends a letter.
    #[inline(always)]
    pub fn push(&mut self, letter: bool) {
        self.push_block(u64::from(letter), 1);
    }

    /// Appends the `width` lowest bits of `block`.
    ///
    /// # Panics
    ///
    /// If `width` exceeds 64.
    #[inline(always)]
    pub fn push_block(&mut self, block: u64, width: usize) {
        assert!(width <= 64, "a block has 64 bits");
        let block = block & low_ones(width);
        let room = self.len.wrapping_neg() % 64;
        if let Some(last) = self.blocks.last_mut().filter(|_| room > 0) {
            *last |= block << (64 - room);
        }
        if width > room {
            self.blocks.push(block >> room);
        }
        self.len += width;
    }

    /// Appends `copies` copies of `letter`.
    #[inline]
    pub fn push_run(&mut self, letter: bool, copies: usize) {
        for done in (0..copies).step_by(64) {
            self.push_block(if letter { u64::MAX } else { 0 }, (copies - done).min(64));
        }
    }

    /// Keeps at most the first `len` letters.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
        self.blocks.truncate(len.div_ceil(64));
        self.clear_padding();
    }

    /// The number of ones.
    #[inline]
    pub fn count_ones(&self) -> usize {
        cpu::dispatch(
            #[inline(always)]
            |_| self.blocks.iter().map(|block| block.count_ones() as usize).sum(),
        )
    }

    /// The letters in order.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = bool> + DoubleEndedIterator + Clone {
        (0..self.len).map(|position| self.blocks[position / 64] >> (position % 64) & 1 == 1)
    }

    /// The positions of the ones, in increasing order.
    #[inline]
    pub fn ones(&self) -> impl Iterator<Item = usize> {
        let blocks = self.blocks.iter().enumerate();
        blocks.flat_map(|(i, &block)| cpu::ones(block).map(move |bit| 64 * i + bit))
    }

    /// Writes the word with the ASCII characters `zero` and `one`, a block at a time.
    #[doc(hidden)]
    pub fn spell(&self, f: &mut fmt::Formatter<'_>, [zero, one]: [u8; 2]) -> fmt::Result {
        text::spell(f, self.len, self.blocks.iter().map(|&block| [block, 0]), [zero, one, 0, 0])
    }
}

impl Extend<bool> for Bits {
    #[inline]
    fn extend<I: IntoIterator<Item = bool>>(&mut self, letters: I) {
        let (mut block, mut width) = (0, 0);
        for letter in letters {
            block |= u64::from(letter) << width;
            width += 1;
            if width == 64 {
                self.push_block(block, width);
                (block, width) = (0, 0);
            }
        }
        self.push_block(block, width);
    }
}

impl FromIterator<bool> for Bits {
    #[inline]
    fn from_iter<I: IntoIterator<Item = bool>>(letters: I) -> Self {
        let letters = letters.into_iter();
        let mut word = Self::with_capacity(letters.size_hint().0);
        word.extend(letters);
        word
    }
}

impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spell(f, *b"01")
    }
}

impl fmt::Debug for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Bits({self})")
    }
}

/// Reads the letters 0 and 1, and skips white space.
impl FromStr for Bits {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let mut word = Self::with_capacity(text.len());
        for letter in text.chars().filter(|letter| !letter.is_whitespace()) {
            if letter != '0' && letter != '1' {
                let position = word.len() + 1;
                return Err(Invalid::new(format!("letter {position} is {letter:?}; use 0 and 1")));
            }
            word.push(letter == '1');
        }
        Ok(word)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bytes_hold_the_first_letter_in_the_lowest_bit() {
        for len in 0..200 {
            let word: Bits = (0..len).map(|i| i % 3 == 0).collect();
            let bytes = word.to_bytes();
            assert!((0..len).all(|i| (bytes[i / 8] >> (i % 8) & 1 == 1) == word.get(i)));
            assert_eq!(Bits::from_bytes(&bytes, len), Ok(word));
        }
    }

    #[test]
    fn text_parses_back() {
        assert_eq!(" 01 10".parse::<Bits>().unwrap().to_string(), "0110");
        assert!("012".parse::<Bits>().is_err());
    }

    #[test]
    fn bytes_of_another_length_are_refused() {
        assert!(Bits::from_bytes(&[0b1111], 4).is_ok());
        for len in [0, 3, 9, usize::MAX] {
            assert!(Bits::from_bytes(&[0b1111], len).is_err(), "{len}");
        }
    }
}

//! A range coder: it narrows an interval in proportion to the chance of each choice, and writes the
//! digits, in base 256, of a number in the last interval.

use std::hint::select_unpredictable;

use crate::error::{Result, require};

/// A chance is a fraction of 2^16, and is neither 0 nor 1.
pub const CHANCE_BITS: u32 = 16;

/// A narrower interval has settled its top byte, but for a carry.
const LEAST_WIDTH: u32 = 1 << 24;
/// The decoder reads this many bytes beyond the last one of a code, and takes them as zeros.
const LOOKAHEAD: usize = 3;

/// One direction of a code. A decoder ignores the values that it is given.
pub trait Coder {
    /// Whether the values come from the code.
    const DECODES: bool;

    /// Codes a bit that is set with a chance of `chance` / 2^16, which must not be 0.
    fn bit(&mut self, bit: bool, chance: u16) -> bool;

    /// Codes one of `parts` equally likely values, where `parts` is from 1 to 2^16.
    fn part(&mut self, value: u32, parts: u32) -> u32;

    /// Whether the decoder has met what no encoder writes, or has run out of bytes. It then goes on
    /// giving values in range, so a long loop must ask.
    fn is_damaged(&self) -> bool;

    /// Codes the low `width` bits of `value`, at one bit each, from the lowest 16.
    #[inline]
    fn field(&mut self, value: u64, width: u32) -> u64 {
        let (mut coded, mut place) = (0, 0);
        while place < width {
            let parts = 1 << (width - place).min(16);
            coded |= u64::from(self.part((value >> place) as u32 % parts, parts)) << place;
            place += 16;
        }
        coded
    }
}

/// The width of the part of an interval that stands for a set bit. It is the lower part.
fn share(width: u32, chance: u16) -> u32 {
    ((u64::from(width) * u64::from(chance)) >> CHANCE_BITS) as u32
}

/// Writes a code.
#[derive(Clone, Debug)]
pub struct RangeEncoder {
    bytes: Vec<u8>,
    /// The four bytes of the interval's lower end that follow `bytes`.
    low: u32,
    width: u32,
}

impl RangeEncoder {
    pub fn new() -> Self {
        Self { bytes: Vec::new(), low: 0, width: u32::MAX }
    }

    /// The length of the code so far, less one byte.
    pub fn settled_bytes(&self) -> usize {
        self.bytes.len()
    }

    /// The code, which has at least one byte.
    pub fn finish(mut self) -> Vec<u8> {
        // The interval is wide enough to hold a number with only one more byte that is not zero.
        self.raise(LEAST_WIDTH - 1);
        self.bytes.push((self.low >> 24) as u8);
        self.bytes
    }

    fn raise(&mut self, by: u32) {
        let (low, carries) = self.low.overflowing_add(by);
        self.low = low;
        if carries {
            for byte in self.bytes.iter_mut().rev() {
                *byte = byte.wrapping_add(1);
                if *byte != 0 {
                    break;
                }
            }
        }
    }

    fn narrow(&mut self, start: u32, width: u32) {
        self.raise(start);
        self.width = width;
        while self.width < LEAST_WIDTH {
            self.bytes.push((self.low >> 24) as u8);
            self.low <<= 8;
            self.width <<= 8;
        }
    }
}

impl Coder for RangeEncoder {
    const DECODES: bool = false;

    #[inline]
    fn bit(&mut self, bit: bool, chance: u16) -> bool {
        let set = share(self.width, chance);
        if bit {
            self.narrow(0, set);
        } else {
            self.narrow(set, self.width - set);
        }
        bit
    }

    fn part(&mut self, value: u32, parts: u32) -> u32 {
        let step = self.width / parts;
        self.narrow(value * step, step);
        value
    }

    fn is_damaged(&self) -> bool {
        false
    }
}

/// Reads a code. Any bytes give some values; [`finish`](Self::finish) tells if they were a code.
#[derive(Debug)]
pub struct RangeDecoder<'a> {
    bytes: &'a [u8],
    read: usize,
    /// How far the code is above the interval's lower end. It stays below `width`.
    offset: u32,
    width: u32,
    has_left_the_interval: bool,
}

impl<'a> RangeDecoder<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let mut decoder =
            Self { bytes, read: 0, offset: 0, width: u32::MAX, has_left_the_interval: false };
        for _ in 0..=LOOKAHEAD {
            decoder.take_byte();
        }
        decoder.keep_below(decoder.width);
        decoder
    }

    /// Checks that the values read so far took the whole code, and no more.
    pub fn finish(self) -> Result<()> {
        require!(
            !self.is_damaged() && self.read == self.bytes.len() + LOOKAHEAD,
            "an adaptive code does not end where its length says; the file is damaged"
        );
        Ok(())
    }

    #[inline]
    fn take_byte(&mut self) {
        self.offset = self.offset << 8 | u32::from(self.bytes.get(self.read).copied().unwrap_or(0));
        self.read += 1;
    }

    #[inline]
    fn keep_below(&mut self, end: u32) {
        if self.offset >= end {
            self.has_left_the_interval = true;
            self.offset = 0;
        }
    }

    /// Takes the bytes that a narrow interval lacks, which are at most three. After a
    /// [`part`](Coder::part) their number cannot be foreseen, so a loop would be slow.
    #[inline]
    fn widen(&mut self) {
        let byte = |i: usize| self.bytes.get(self.read + i).copied().unwrap_or(0);
        let next = match self.bytes.get(self.read..).and_then(<[u8]>::first_chunk) {
            Some(&next) => next,
            None => [byte(0), byte(1), byte(2), 0],
        };
        let count = self.width.leading_zeros() / u8::BITS;
        let window = u64::from(self.offset) << u32::BITS | u64::from(u32::from_be_bytes(next));
        self.offset = (window << (count * u8::BITS) >> u32::BITS) as u32;
        self.width <<= count * u8::BITS;
        self.read += count as usize;
    }
}

impl Coder for RangeDecoder<'_> {
    const DECODES: bool = true;

    #[inline]
    fn bit(&mut self, _: bool, chance: u16) -> bool {
        let set = share(self.width, chance);
        let bit = self.offset < set;
        self.offset -= select_unpredictable(bit, 0, set);
        self.width = select_unpredictable(bit, set, self.width - set);
        while self.width < LEAST_WIDTH {
            self.take_byte();
            self.width <<= 8;
        }
        bit
    }

    #[inline]
    fn part(&mut self, _: u32, parts: u32) -> u32 {
        let step = self.width / parts;
        self.keep_below(step * parts);
        let value = self.offset / step;
        (self.offset, self.width) = (self.offset % step, step);
        self.widen();
        value
    }

    #[inline]
    fn is_damaged(&self) -> bool {
        self.has_left_the_interval || self.read > self.bytes.len() + LOOKAHEAD
    }
}

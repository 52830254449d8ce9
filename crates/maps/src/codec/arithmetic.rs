//! An arithmetic code of fixed length, for words whose letters have known chances.
//!
//! The code is a binary fraction, most significant bit first. Each letter narrows an interval
//! that starts as [0, 1): a one keeps a first part of it, and a zero keeps the rest. The code is
//! the least fraction of the agreed length in the last interval.

use std::hint::select_unpredictable;

use bijecta_core::{Bits, Invalid};

/// The interval is measured in units of 2⁻³² at first. Whenever it has no more than this many,
/// the unit is divided by 2³² again.
const NARROW: u64 = 1 << 31;

/// The chance of a one, as a numerator and a small denominator.
#[derive(Clone, Copy)]
pub(super) struct Chance(pub u64, pub u64);

impl Chance {
    /// The part of an interval that a one keeps. Rounding costs a letter less than 10⁻⁸ bits.
    #[inline(always)]
    fn of(self, width: u64) -> u64 {
        width / self.1 * self.0
    }
}

/// The whole bits for `items` that cost this many hundred-thousandths of a bit each.
///
/// If that is at least what the letters cost, the last interval holds a fraction of this length.
pub(super) fn len(items: u64, cost: u64) -> u64 {
    (items * cost).div_ceil(100_000)
}

/// The code of `len` bits for a word in which one letter in `PERIOD` is a one.
pub(super) fn encode<const PERIOD: u64>(word: impl Iterator<Item = bool>, len: usize) -> Bits {
    let mut encoder = Encoder::new(len);
    for one in word {
        encoder.put(one, Chance(1, PERIOD));
    }
    encoder.finish()
}

/// The word of `PERIOD` · `ones` letters with this code. The caller checks its number of ones.
pub(super) fn decode<const PERIOD: u64>(ones: usize, code: &Bits) -> Result<Bits, Invalid> {
    let mut decoder = Decoder::new(code);
    let word = (0..PERIOD as usize * ones).map(|_| decoder.get(Chance(1, PERIOD))).collect();
    decoder.finish()?;
    Ok(word)
}

pub(super) struct Encoder {
    /// The start of the interval: digits in base 2³² from its integer part on, and two more in `low`.
    digits: Vec<u32>,
    low: u64,
    width: u64,
    len: usize,
}

impl Encoder {
    /// The start of a code of `len` bits.
    #[inline(always)]
    pub fn new(len: usize) -> Self {
        Self { digits: Vec::with_capacity(len / 32 + 3), low: 0, width: 1 << 32, len }
    }

    #[inline(always)]
    pub fn put(&mut self, one: bool, chance: Chance) {
        let part = chance.of(self.width);
        self.add(select_unpredictable(one, 0, part));
        self.width = select_unpredictable(one, part, self.width - part);
        if self.width <= NARROW {
            self.digits.push((self.low >> 32) as u32);
            (self.low, self.width) = (self.low << 32, self.width << 32);
        }
    }

    #[inline(always)]
    pub fn finish(mut self) -> Bits {
        // Round up to the last bit of the code.
        let spare = (32 * (self.digits.len() + 1)).saturating_sub(self.len);
        self.add((1 << spare) - 1);
        self.digits.extend([(self.low >> 32) as u32, self.low as u32]);
        let mut code = Bits::with_capacity(32 * self.digits.len());
        for digit in &self.digits[1..] {
            code.push_block(digit.reverse_bits().into(), 32);
        }
        code.push_run(false, self.len.saturating_sub(code.len()));
        code.truncate(self.len);
        code
    }

    #[inline(always)]
    fn add(&mut self, amount: u64) {
        let mut carry;
        (self.low, carry) = self.low.overflowing_add(amount);
        let mut digits = self.digits.iter_mut().rev();
        while carry && let Some(digit) = digits.next() {
            (*digit, carry) = digit.overflowing_add(1);
        }
    }
}

pub(super) struct Decoder<'a> {
    code: &'a Bits,
    /// How many bits of the code have been read, and how far they are into the interval.
    read: usize,
    offset: u64,
    width: u64,
}

impl<'a> Decoder<'a> {
    #[inline(always)]
    pub fn new(code: &'a Bits) -> Self {
        let mut decoder = Self { code, read: 0, offset: 0, width: 1 };
        decoder.read_digit();
        decoder
    }

    #[inline(always)]
    pub fn get(&mut self, chance: Chance) -> bool {
        let part = chance.of(self.width);
        let one = self.offset < part;
        self.offset -= select_unpredictable(one, 0, part);
        self.width = select_unpredictable(one, part, self.width - part);
        if self.width <= NARROW {
            self.read_digit();
        }
        one
    }

    /// Checks that no lesser string of bits gives the same letters.
    pub fn finish(self) -> Result<(), Invalid> {
        let Self { code, read, offset, .. } = self;
        let spare = read.saturating_sub(code.len());
        if (spare < 64 && offset >> spare > 0) || (read..code.len()).any(|bit| code.get(bit)) {
            let reason = "the code does not describe a tree: its last bits are too high";
            return Err(Invalid::new(reason));
        }
        Ok(())
    }

    #[inline(always)]
    fn read_digit(&mut self) {
        let digit = (self.code.block_at(self.read) as u32).reverse_bits();
        (self.offset, self.width) = (self.offset << 32 | u64::from(digit), self.width << 32);
        self.read += 32;
    }
}

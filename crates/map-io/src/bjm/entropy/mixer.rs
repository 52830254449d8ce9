//! Logistic mixing: several estimates of one bit become a weighted sum of their log-odds, and the
//! weights follow the gradient of the code length.

use super::counter::Counter;
use super::range::{CHANCE_BITS, Coder};

/// Log-odds are natural logarithms in units of 1/256, and lie within ±12.
const MOST_ODDS: i32 = 12 * 256;
/// 2^32 · exp(−1/256), rounded down.
const ONE_UNIT_LESS: u64 = 4_278_222_805;
/// Log-odds are looked up by the top 12 bits of a chance.
const DROPPED_BITS: u32 = 4;
/// A weight of 1.
const WEIGHT_BITS: u32 = 16;
/// No input helps beyond this weight, and the bound keeps every sum within 64 bits.
const MOST_WEIGHT: i32 = 1 << (WEIGHT_BITS + 4);

/// `CHANCE[x]` is the chance whose log-odds are x ≥ 0: 1 / (1 + exp(−x / 256)).
static CHANCE: [u16; MOST_ODDS as usize + 1] = {
    let mut chances = [0; MOST_ODDS as usize + 1];
    let (mut odds, mut exponential) = (0, 1 << 32);
    while odds < chances.len() {
        chances[odds] = ((1 << (32 + CHANCE_BITS)) / ((1 << 32) + exponential)) as u16;
        exponential = (exponential * ONE_UNIT_LESS) >> 32;
        odds += 1;
    }
    chances
};

/// `ODDS[i]` is the least log-odds whose chance is at least 16 i + 8.
static ODDS: [i16; 1 << (CHANCE_BITS - DROPPED_BITS)] = {
    let mut table = [0; 1 << (CHANCE_BITS - DROPPED_BITS)];
    let (mut i, mut odds) = (0, -MOST_ODDS);
    while i < table.len() {
        while (chance_of(odds) as usize) < (2 * i + 1) << (DROPPED_BITS - 1) {
            odds += 1;
        }
        table[i] = odds as i16;
        i += 1;
    }
    table
};

const fn chance_of(odds: i32) -> u16 {
    let chance = CHANCE[odds.unsigned_abs() as usize];
    if odds < 0 { chance.wrapping_neg() } else { chance }
}

/// The weights of `N` estimates. A weight moves by input · error / 2^`SLOWNESS`, rounded.
#[derive(Clone, Copy, Debug)]
pub struct Mixer<const N: usize, const SLOWNESS: u32 = 14> {
    weights: [i32; N],
}

impl<const N: usize, const SLOWNESS: u32> Default for Mixer<N, SLOWNESS> {
    /// Starts from the mean of the inputs.
    fn default() -> Self {
        Self { weights: [(1 << WEIGHT_BITS) / N as i32; N] }
    }
}

impl<const N: usize, const SLOWNESS: u32> Mixer<N, SLOWNESS> {
    /// Codes a bit by the mixture of `counters`. They and the weights learn it.
    #[inline]
    pub fn code<const MEMORY: u32>(
        &mut self,
        coder: &mut impl Coder,
        bit: bool,
        counters: [&mut Counter<MEMORY>; N],
    ) -> bool {
        let bit = self.code_by_chances(coder, bit, counters.each_ref().map(|c| c.chance()));
        for counter in counters {
            counter.learn(bit);
        }
        bit
    }

    /// Codes a bit by the mixture of `chances`. The weights learn it.
    #[inline]
    pub fn code_by_chances(
        &mut self,
        coder: &mut impl Coder,
        bit: bool,
        chances: [u16; N],
    ) -> bool {
        let inputs = chances.map(|chance| i32::from(ODDS[usize::from(chance >> DROPPED_BITS)]));
        let mut sum = 0;
        for (&weight, &input) in self.weights.iter().zip(&inputs) {
            sum += i64::from(weight) * i64::from(input);
        }
        let chance = chance_of(((sum >> WEIGHT_BITS) as i32).clamp(-MOST_ODDS, MOST_ODDS));
        let bit = coder.bit(bit, chance);

        let error = (i32::from(bit) << CHANCE_BITS) - i32::from(chance);
        for (weight, input) in self.weights.iter_mut().zip(inputs) {
            let step = (input * error + (1 << (SLOWNESS - 1))) >> SLOWNESS;
            *weight = (*weight + step).clamp(-MOST_WEIGHT, MOST_WEIGHT);
        }
        bit
    }
}

//! The chance of a bit, learnt from the bits that came before it in the same context.

use std::hint::select_unpredictable;

use super::range::{CHANCE_BITS, Coder};

/// The estimate has more bits than a chance, so that small steps are not rounded away.
const ESTIMATE_BITS: u32 = 22;
const SEEN_BITS: u32 = u32::BITS - ESTIMATE_BITS;
const MOST_SEEN: usize = (1 << SEEN_BITS) - 1;

/// `STEP[n]` is 2^16 / (n + 2): how far bit number n moves the estimate towards itself. This gives
/// (ones + 1/2) / (bits + 1), the estimator of Krichevsky and Trofimov.
static STEP: [u16; MOST_SEEN + 1] = {
    let mut steps = [0; MOST_SEEN + 1];
    let mut seen = 0;
    while seen <= MOST_SEEN {
        steps[seen] = ((1 << 16) / (seen + 2)) as u16;
        seen += 1;
    }
    steps
};

/// An estimate of the chance that a bit is set, above the number of bits seen. That number stops at
/// `MEMORY`, at most 1023, and from then on old bits fade.
#[derive(Clone, Copy, Debug)]
pub struct Counter<const MEMORY: u32 = 1023>(u32);

impl<const MEMORY: u32> Default for Counter<MEMORY> {
    fn default() -> Self {
        Self(1 << (u32::BITS - 1))
    }
}

impl<const MEMORY: u32> Counter<MEMORY> {
    /// The chance that the next bit is set.
    #[inline]
    pub fn chance(self) -> u16 {
        ((self.0 >> (u32::BITS - CHANCE_BITS)) as u16).max(1)
    }

    /// How many bits have been learnt, up to `MEMORY`.
    #[inline]
    pub fn seen(self) -> u32 {
        self.0 % (1 << SEEN_BITS)
    }

    #[inline]
    pub fn learn(&mut self, bit: bool) {
        let (estimate, seen) = (i64::from(self.0 >> SEEN_BITS), self.seen());
        let goal = select_unpredictable(bit, (1 << ESTIMATE_BITS) - 1, 0);
        let step = ((goal - estimate) * i64::from(STEP[seen as usize])) >> 16;
        self.0 = self.0.wrapping_add((step as u32) << SEEN_BITS) + u32::from(seen < MEMORY);
    }

    /// Codes a bit by this estimate alone, and learns it.
    #[inline]
    pub fn code(&mut self, coder: &mut impl Coder, bit: bool) -> bool {
        let bit = coder.bit(bit, self.chance());
        self.learn(bit);
        bit
    }
}

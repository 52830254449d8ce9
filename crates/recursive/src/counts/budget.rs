//! Foreseeing what tables will cost, so that a refusal comes at once.
//!
//! Each part of the cost grows as a power of the size. Its growth over the last doubling of the
//! size is measured, and carried forward to the size that is wanted.

use bijecta_core::{BigUint, Error};

use crate::memory::MemoryLimit;

/// Beyond it even the counts of `Seq(Z)` are not worth a table.
const MAX_SIZE: usize = 1_000_000;

const WORD_BITS: f64 = 64.0;

/// A step is a product of two words, which takes about a nanosecond.
const MAX_STEPS: f64 = 3e11;

/// The steps that an operation on big integers takes however short they are.
const OVERHEAD: f64 = 40.0;

/// The steps for each word of two factors, to allocate, copy and add their product. They outweigh
/// the product itself if one factor is short.
const STEPS_PER_WORD: f64 = 3.0;

/// The steps that it takes to get a byte of fresh memory and to fill it.
const STEPS_PER_BYTE: f64 = 0.5;

/// The steps after which the growth of the cost is clear enough to choose a method by.
const TELLING_STEPS: f64 = 4e6;

/// What an entry of a table takes besides its digits.
const ENTRY_BYTES: f64 = 48.0;

/// The first rows say little about growth. They are trusted from this size on, or once they have
/// taken so many operations or products of words.
const TRUSTED_SIZE: usize = 128;
const TRUSTED_OPERATIONS: f64 = 1e7;
const TRUSTED_WORD_PRODUCTS: f64 = 4e8;

/// A running total.
#[derive(Clone, Copy, Default)]
struct Cost {
    now: f64,
    at_half_the_size: f64,
}

impl Cost {
    /// The total after more `doublings`, each of which multiplies it by at most `most`.
    fn foresee(&mut self, doublings: f64, most: f64) -> f64 {
        let growth = (self.now / self.at_half_the_size.max(1e-9)).clamp(1.0, most);
        self.at_half_the_size = self.now;
        self.now * libm::pow(growth, doublings)
    }
}

pub(super) struct Budget {
    max_size: usize,
    memory: MemoryLimit,
    operations: Cost,
    word_products: Cost,
    words: Cost,
    entries: Cost,
    digit_bytes: Cost,
    /// The steps that the last check counted or foresaw.
    steps: f64,
}

impl Budget {
    pub fn new(max_size: usize, memory: MemoryLimit) -> Result<Self, Error> {
        let [operations, word_products, words, entries, digit_bytes] = [Cost::default(); 5];
        let budget = Self {
            max_size,
            memory,
            operations,
            word_products,
            words,
            entries,
            digit_bytes,
            steps: 0.0,
        };
        if max_size > MAX_SIZE {
            return Err(budget.refusal(&format!("stop at size {MAX_SIZE}")));
        }
        Ok(budget)
    }

    pub fn multiply(&mut self, a: &BigUint, b: &BigUint) -> BigUint {
        self.spend_on_product(a, b);
        a * b
    }

    #[inline]
    pub fn spend_on_product(&mut self, a: &BigUint, b: &BigUint) {
        self.operations.now += 1.0;
        self.word_products.now += (a.bits() * b.bits()) as f64 / (WORD_BITS * WORD_BITS);
        self.words.now += (a.bits() + b.bits()) as f64 / WORD_BITS;
    }

    /// Looking at one of so many `places` for a term takes about as long as moving a word.
    pub fn spend_on_search(&mut self, places: usize) {
        self.words.now += places as f64;
    }

    /// Row n of Pascal's triangle takes n additions of up to n bits.
    pub fn spend_on_binomials(&mut self, n: usize) {
        self.word_products.now += (n as f64) * (n as f64) / WORD_BITS;
    }

    pub fn store(&mut self, count: &BigUint) {
        self.operations.now += 1.0;
        self.entries.now += f64::from(count.bits() > 0);
        self.digit_bytes.now += count.bits() as f64 / 8.0;
    }

    /// An empty column takes about as much as an entry.
    pub fn store_columns(&mut self, columns: usize) {
        self.entries.now += columns as f64;
    }

    /// Refuses, after the row of `size`, tables that are or will be beyond the limits.
    pub fn check(&mut self, size: usize) -> Result<(), Error> {
        let mut costs =
            [self.operations, self.word_products, self.words, self.entries, self.digit_bytes]
                .map(|cost| cost.now);
        if size.is_power_of_two() {
            let doublings = libm::log2(self.max_size as f64 / size as f64);
            // Doubling the size doubles the entries, the terms of each, and the length of a number.
            let foreseen = [
                self.operations.foresee(doublings, 4.0),
                self.word_products.foresee(doublings, 16.0),
                self.words.foresee(doublings, 8.0),
                self.entries.foresee(doublings, 2.0),
                self.digit_bytes.foresee(doublings, 4.0),
            ];
            if self.trusts_growth(size) {
                costs = foreseen;
            }
        }
        let [operations, word_products, words, entries, digit_bytes] = costs;
        if !self.memory.allows(ENTRY_BYTES * entries + digit_bytes) {
            return Err(self.refusal(&format!("would take more than {}", self.memory)));
        }
        let arithmetic = OVERHEAD * operations + word_products;
        self.steps = arithmetic + STEPS_PER_WORD * words + STEPS_PER_BYTE * digit_bytes;
        if arithmetic > MAX_STEPS {
            return Err(self.refusal("would take more than five minutes"));
        }
        Ok(())
    }

    /// The time that the last check counted or foresaw.
    pub fn seconds(&self) -> f64 {
        self.steps * 1e-9
    }

    /// Whether the check after the row of `size` foresaw the whole cost from enough work.
    pub fn is_telling(&self, size: usize) -> bool {
        let spent = OVERHEAD * self.operations.now
            + self.word_products.now
            + STEPS_PER_WORD * self.words.now;
        size.is_power_of_two() && self.trusts_growth(size) && spent > TELLING_STEPS
    }

    fn trusts_growth(&self, size: usize) -> bool {
        size >= TRUSTED_SIZE
            || self.operations.now > TRUSTED_OPERATIONS
            || self.word_products.now > TRUSTED_WORD_PRODUCTS
    }

    fn refusal(&self, cause: &str) -> Error {
        Error::Parameters(format!(
            "size {} is too large for count tables, which {cause}; use a smaller size, or sample \
             by the Boltzmann method",
            self.max_size
        ))
    }
}

//! A series of questions, each answered by mixing what several contexts have seen of it.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hasher, RandomState};
use std::ops::Range;

use crate::bjm::entropy::{Coder, Counter, Mixer, Numbers};

const QUESTIONS: usize = 16;
/// A table that meets more values of its context forgets the earlier ones, which keeps it in
/// the cache.
const MOST_ROWS: usize = 1 << 14;
/// Values below this are looked up without hashing.
const SMALL_VALUES: usize = 1 << 10;

/// A row of counters for each value of one context.
#[derive(Debug, Default)]
struct Table {
    /// The place of each value's row, counted from 1.
    small: Vec<u32>,
    large: HashMap<u64, u32, Scramble>,
    rows: Vec<[Counter; QUESTIONS]>,
}

impl Table {
    #[inline]
    fn row(&mut self, value: u64) -> &mut [Counter; QUESTIONS] {
        let known = match usize::try_from(value) {
            Ok(small) if small < self.small.len() => self.small[small],
            _ => self.large.get(&value).copied().unwrap_or(0),
        };
        let place = if known == 0 { self.add(value) } else { known };
        &mut self.rows[place as usize - 1]
    }

    fn add(&mut self, value: u64) -> u32 {
        if self.rows.len() == MOST_ROWS {
            self.small.clear();
            self.large.clear();
            self.rows.clear();
        }
        self.rows.push(Default::default());
        let place = self.rows.len() as u32;
        if value < SMALL_VALUES as u64 {
            self.small.resize(SMALL_VALUES, 0);
            self.small[value as usize] = place;
        } else {
            self.large.insert(value, place);
        }
        place
    }
}

/// What has been learnt about one kind of value, in `N` contexts.
#[derive(Debug)]
pub struct Mixture<const N: usize> {
    tables: [Table; N],
    mixers: [Mixer<N>; QUESTIONS],
    large: Numbers,
}

impl<const N: usize> Mixture<N> {
    /// The last context is taken to be new in most of the `cases` to come.
    pub fn new(cases: usize) -> Self {
        let mut tables: [Table; N] = std::array::from_fn(|_| Table::default());
        tables[N - 1].large.reserve(cases.min(MOST_ROWS));
        tables[N - 1].rows.reserve(cases.min(MOST_ROWS));
        Self { tables, mixers: [Mixer::default(); QUESTIONS], large: Numbers::default() }
    }

    /// Starts on a value that occurs in these `contexts`.
    #[inline]
    pub fn case(&mut self, contexts: [u64; N]) -> Case<'_, N> {
        let mut values = contexts.into_iter();
        let rows = self.tables.each_mut().map(|table| table.row(values.next().unwrap_or(0)));
        Case { rows, mixers: &mut self.mixers, large: &mut self.large }
    }
}

/// The counters that apply to one value.
pub struct Case<'a, const N: usize> {
    rows: [&'a mut [Counter; QUESTIONS]; N],
    mixers: &'a mut [Mixer<N>; QUESTIONS],
    large: &'a mut Numbers,
}

impl<const N: usize> Case<'_, N> {
    #[inline]
    pub fn ask(&mut self, coder: &mut impl Coder, question: usize, answer: bool) -> bool {
        self.mixers[question].code(
            coder,
            answer,
            self.rows.each_mut().map(|row| &mut row[question]),
        )
    }

    /// Codes a `count` up to `most`: in unary while there are `questions`, and the rest as a number.
    pub fn count(
        &mut self,
        coder: &mut impl Coder,
        questions: Range<usize>,
        count: u32,
        most: u32,
    ) -> u32 {
        let mut reached = 0;
        for question in questions {
            if reached == most || !self.ask(coder, question, count > reached) {
                return reached;
            }
            reached += 1;
        }
        let rest = self.large.code(coder, count.saturating_sub(reached).into());
        reached + rest.min((most - reached).into()) as u32
    }
}

/// Hashes a context by one multiplication, where the standard hash would take most of the time.
/// It starts from a random state, so that no file can be made to collide. The code does not depend
/// on it.
#[derive(Clone, Debug)]
struct Scramble(u64);

impl Default for Scramble {
    fn default() -> Self {
        Self(RandomState::new().hash_one(()))
    }
}

impl BuildHasher for Scramble {
    type Hasher = Self;

    fn build_hasher(&self) -> Self {
        self.clone()
    }
}

impl Hasher for Scramble {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.write_u64(byte.into());
        }
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        /// 2^64 divided by the golden ratio.
        const SPREAD: u128 = 0x9e37_79b9_7f4a_7c15;
        let product = u128::from(self.0 ^ word) * SPREAD;
        self.0 = product as u64 ^ (product >> u64::BITS) as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

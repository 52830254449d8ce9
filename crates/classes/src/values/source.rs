//! The numbers that payloads are made from.
//!
//! A payload is a function of a few numbers, and is simpler when they are smaller. For shrinking,
//! those of each payload are kept on a *tape*. Any tape gives a payload that could have been drawn.

use std::convert::Infallible;
use std::fmt;

use bijecta_core::{Rng, Stream, random};
use rand::TryRng;

/// Past the end of a tape, a function of the user's gets this many small words. Arbitrary ones
/// follow, in case it rejects small ones for ever.
const SMALL_WORDS: u64 = 16;

/// Fresh numbers from a generator, or else zeros. Tapes, if there are any, come first and record.
pub(super) struct Source<'a> {
    rng: Option<&'a mut dyn Rng>,
    /// One for each node of the value, or none at all.
    pub tapes: Vec<Vec<u64>>,
    /// The nodes of the payloads that wait for their parents.
    pub waiting: Vec<usize>,
    /// The node of the current payload, if there are tapes.
    node: Option<usize>,
    /// How many numbers the current payload has read.
    read: usize,
    /// Whether a key is being drawn, all of whose parts belong to one payload.
    pub is_in_key: bool,
}

impl<'a> Source<'a> {
    pub fn new(rng: Option<&'a mut dyn Rng>, tapes: Vec<Vec<u64>>) -> Self {
        Self { rng, tapes, waiting: Vec::new(), node: None, read: 0, is_in_key: false }
    }

    /// For drawing keys by themselves, from the numbers of a `tape` and then from `rng`.
    pub fn of_keys(rng: Option<&'a mut dyn Rng>, tape: Option<Vec<u64>>) -> Self {
        let node = tape.as_ref().map(|_| 0);
        Self { node, is_in_key: true, ..Self::new(rng, Vec::from_iter(tape)) }
    }

    /// Whether the current payload has only zeros left to read.
    pub fn is_dry(&self) -> bool {
        self.rng.is_none() && self.node.is_none_or(|node| self.read >= self.tapes[node].len())
    }

    #[inline(always)]
    pub fn begin_payload(&mut self) {
        if !self.is_in_key {
            (self.node, self.read) = (self.waiting.pop(), 0);
        }
    }

    /// The next number of the payload, unless there is neither one on its tape nor a generator.
    #[inline(always)]
    fn next(&mut self, fresh: impl FnOnce(&mut dyn Rng) -> u64) -> Option<u64> {
        self.read += 1;
        let Some(node) = self.node else { return Some(fresh(*self.rng.as_mut()?)) };
        let tape = &mut self.tapes[node];
        if tape.len() < self.read {
            tape.push(fresh(*self.rng.as_mut()?));
        }
        Some(tape[self.read - 1])
    }

    /// A number from 0 to `max`, which `fresh` draws if it is new.
    #[inline(always)]
    pub fn number(&mut self, max: u64, fresh: impl FnOnce(&mut dyn Rng) -> u64) -> u64 {
        self.next(fresh).map_or(0, |number| number.min(max))
    }

    /// A uniform number from 0 to `max`.
    #[inline(always)]
    pub fn up_to(&mut self, max: u64) -> u64 {
        self.number(max, |rng| match max.checked_add(1) {
            Some(bound) => random::below(rng, bound),
            None => rng.next_u64(),
        })
    }
}

/// Whole words, for the user's own distributions.
impl TryRng for Source<'_> {
    type Error = Infallible;

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        let position = self.read as u64;
        Ok(self.next(|rng| rng.next_u64()).unwrap_or_else(|| {
            // An unbiased draw from a range rejects 0, but takes the next of these as its least value.
            if position < SMALL_WORDS {
                position << 32 | position
            } else {
                Stream::new(0, position).next_u64()
            }
        }))
    }

    /// The high half, so that it falls when the word does.
    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok((self.next_u64() >> 32) as u32)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        for chunk in bytes.chunks_mut(8) {
            chunk.copy_from_slice(&self.next_u64().to_be_bytes()[..chunk.len()]);
        }
        Ok(())
    }
}

impl fmt::Debug for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("tapes", &self.tapes).finish_non_exhaustive()
    }
}

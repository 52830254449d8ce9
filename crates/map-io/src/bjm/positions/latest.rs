//! A hash table of fixed size, in which the encoder looks for earlier coordinates.

use crate::bjm::entropy::scramble;

/// The place of a key that is not in the table.
pub const NOWHERE: u32 = u32::MAX;

/// The latest place of each key, but for those that a collision has pushed out. In rare cases it
/// gives the place of another key.
#[derive(Debug)]
pub struct Latest {
    /// Some bits of a key's hash, never all zero, and its place.
    slots: Vec<[u32; 2]>,
}

impl Latest {
    /// A table for so many `keys`, with at most `most` slots.
    pub fn new(keys: usize, most: usize) -> Self {
        Self { slots: vec![[0; 2]; keys.saturating_mul(2).clamp(1, most).next_power_of_two()] }
    }

    #[inline]
    pub fn get(&self, key: u64) -> u32 {
        let (slot, check) = self.slot_and_check(key);
        let [stored, place] = self.slots[slot];
        if stored == check { place } else { NOWHERE }
    }

    #[inline]
    pub fn set(&mut self, key: u64, place: u32) {
        let (slot, check) = self.slot_and_check(key);
        self.slots[slot] = [check, place];
    }

    #[inline]
    fn slot_and_check(&self, key: u64) -> (usize, u32) {
        let hash = scramble(scramble(key));
        (hash as usize & (self.slots.len() - 1), (hash >> 32) as u32 | 1)
    }
}

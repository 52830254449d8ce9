//! A hash table of fixed size, in which the encoder looks for earlier coordinates.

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

/// Spreads the bits of `key` over the whole word. The factor is 2^64 over the golden ratio.
#[inline]
pub fn scramble(key: u64) -> u64 {
    let product = u128::from(key) * 0x9E37_79B9_7F4A_7C15;
    (product >> 64) as u64 ^ product as u64
}

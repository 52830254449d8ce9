//! A row of counters for each value of one context.

use std::hash::{BuildHasher, RandomState};

use crate::bjm::entropy::{Counter, scramble};

pub const QUESTIONS: usize = 16;
/// A table that meets more values of its context forgets the earlier ones, which keeps it in
/// the cache.
const MOST_ROWS: usize = 1 << 14;
/// Values below this are looked up without hashing.
const SMALL_VALUES: usize = 1 << 10;
/// With so many slots for each row, a search mostly ends at its first slot.
const SLOTS_PER_ROW: usize = 4;

/// A counter for each question.
pub type Row = [Counter; QUESTIONS];

/// The *place* of a row is counted from 1, and this stands for none.
const VACANT: u16 = 0;

/// A hash table by linear probing. Its slots have two bytes where a `HashMap`'s would have 17, so
/// they stay in the cache.
#[derive(Debug)]
pub struct Table {
    /// The place of each small value.
    small: Vec<u16>,
    /// The places of the other values. The length is a power of two.
    slots: Vec<u16>,
    /// It is random, so that no file can be made to collide. The code does not depend on it.
    salt: u64,
    /// The value of each row.
    values: Vec<u64>,
    rows: Vec<Row>,
}

impl Table {
    /// A table with room for so many `values`.
    pub fn with_capacity(values: usize) -> Self {
        let rows = values.clamp(1, MOST_ROWS);
        Self {
            small: vec![VACANT; SMALL_VALUES],
            slots: vec![VACANT; (rows * SLOTS_PER_ROW).next_power_of_two()],
            salt: RandomState::new().hash_one(()),
            values: Vec::with_capacity(rows),
            rows: Vec::with_capacity(rows),
        }
    }

    /// The index of the row of `value`, which is added if need be. A full table forgets the others.
    #[inline(always)]
    pub fn find(&mut self, value: u64) -> usize {
        match *self.place(value) {
            VACANT => self.add(value),
            place => usize::from(place) - 1,
        }
    }

    #[inline]
    pub fn row(&mut self, index: usize) -> &mut Row {
        &mut self.rows[index]
    }

    /// The slot that holds the place of `value`, or the vacant one that would.
    #[inline(always)]
    fn place(&mut self, value: u64) -> &mut u16 {
        if value < SMALL_VALUES as u64 {
            return &mut self.small[value as usize];
        }
        let mask = self.slots.len() - 1;
        let mut slot = scramble(value ^ self.salt) as usize & mask;
        while self.slots[slot] != VACANT && self.values[usize::from(self.slots[slot]) - 1] != value
        {
            slot = (slot + 1) & mask;
        }
        &mut self.slots[slot]
    }

    #[inline(never)]
    fn add(&mut self, value: u64) -> usize {
        if self.rows.len() * SLOTS_PER_ROW == self.slots.len() {
            self.make_room();
        }
        let index = self.rows.len();
        *self.place(value) = index as u16 + 1;
        self.values.push(value);
        self.rows.push(Row::default());
        index
    }

    /// Doubles the slots, or forgets everything if the table is full.
    #[cold]
    fn make_room(&mut self) {
        if self.rows.len() == MOST_ROWS {
            self.small.fill(VACANT);
            self.slots.fill(VACANT);
            self.values.clear();
            self.rows.clear();
            return;
        }
        self.slots = vec![VACANT; 2 * self.slots.len()];
        for index in 0..self.values.len() {
            *self.place(self.values[index]) = index as u16 + 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{MOST_ROWS, Table};

    #[test]
    fn rows_are_kept_while_the_table_grows_and_forgotten_when_it_is_full() {
        let mut table = Table::with_capacity(0);
        let value = |index: usize| (index as u64).pow(3);
        for _ in 0..2 {
            assert!((0..MOST_ROWS).all(|index| table.find(value(index)) == index));
        }
        assert_eq!([u64::MAX, value(5000), value(5)].map(|value| table.find(value)), [0, 1, 2]);
    }
}

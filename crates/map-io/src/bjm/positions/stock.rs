//! The *stock* of an axis lists its coordinates that were no copies. Later ones can point to them,
//! so a part with k distinct coordinates pays about log₂ k bits for each.

use super::float::Float;
use crate::bjm::entropy::{Coder, Counter, Numbers};
use crate::error::{Result, invalid};

/// Names an entry of a stock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pointer {
    pub axis: usize,
    pub entry: usize,
}

#[derive(Debug, Default)]
pub struct Stocks<T> {
    stocks: [Vec<T>; 3],
    /// For each axis, the entry after the one that it copied last. The rows of a grid go on so.
    successors: [Pointer; 3],
    /// By axis, as are the others.
    is_successor: [Counter; 3],
    turns: [Numbers; 3],
    ages: [Numbers; 3],
}

impl<T: Float> Stocks<T> {
    pub fn with_capacity(vertices: usize) -> Self {
        Self { stocks: [(); 3].map(|()| Vec::with_capacity(vertices)), ..Self::default() }
    }

    /// Adds `x` to the stock of `axis`.
    pub fn push(&mut self, axis: usize, x: T) -> Pointer {
        self.stocks[axis].push(x);
        Pointer { axis, entry: self.stocks[axis].len() - 1 }
    }

    pub fn get(&self, pointer: Pointer) -> Option<T> {
        self.stocks[pointer.axis].get(pointer.entry).copied()
    }

    pub fn successor(&self, axis: usize) -> Pointer {
        self.successors[axis]
    }

    /// How many entries follow that of `pointer`.
    pub fn age(&self, pointer: Pointer) -> u64 {
        self.stocks[pointer.axis].len().saturating_sub(pointer.entry + 1) as u64
    }

    /// Codes the pointer of a coordinate on `axis`, and gives the entry.
    pub fn code(&mut self, coder: &mut impl Coder, given: Pointer, axis: usize) -> Result<T> {
        let missing = || invalid!("a coordinate copies one that does not exist");
        let mut pointer = self.successors[axis];
        if !self.is_successor[axis].code(coder, given == pointer) {
            let turn = self.turns[axis].code(coder, ((3 + given.axis - axis) % 3) as u64);
            pointer.axis = (axis + (turn % 3) as usize) % 3;
            let age = self.age(given);
            let age = self.ages[axis].code(coder, age);
            let entries = self.stocks[pointer.axis].len() as u64;
            pointer.entry =
                entries.checked_sub(age.saturating_add(1)).ok_or_else(missing)? as usize;
        }
        self.successors[axis] = Pointer { entry: pointer.entry + 1, ..pointer };
        self.get(pointer).ok_or_else(missing)
    }
}

//! The walk round a labelled tree, 64 steps at a time.
//!
//! No branch depends on the tree. The work is split into short loops, for two reasons: those that
//! only compute are vectorised, and a processor may hold back a read until it knows the address of
//! every write before it, so the others must have their addresses at hand several steps ahead.

use std::hint::select_unpredictable;

use bijecta_core::Letters;

use super::Tape;
use crate::map::UNSET;

/// Some steps of a [`LabelledTree`](super::LabelledTree). Entries past `len` mean nothing.
pub struct Block {
    len: usize,
    /// The first steps along the 64 coming edges.
    first_steps: [u32; 64],
    steps: [u32; 64],
    /// The label before each step, as a place in the window on the waiting steps.
    labels: [u8; 64],
    /// For each step, the earlier one that met the outer side of its arc, or [`UNSET`].
    partners: [u32; 64],
}

impl Block {
    pub const EMPTY: Self =
        Self { len: 0, first_steps: [0; 64], steps: [0; 64], labels: [0; 64], partners: [0; 64] };

    /// Starts a block of `len` steps, after this many `edges` have been met.
    #[inline(always)]
    pub fn start(&mut self, len: usize, kinds: &Letters, edges: usize) {
        self.len = len;
        let digits = [0, 1].map(|digit| kinds.plane(digit).block_at(edges));
        for (half, steps) in self.first_steps.chunks_exact_mut(32).enumerate() {
            let [low, high] = digits.map(|digits| (digits >> (32 * half)) as u32);
            for (i, step) in (0..).zip(steps) {
                let edge = (edges + 32 * half) as u32 + i;
                *step = 4 * edge + 2 * (high >> i & 1) + (low >> i & 1);
            }
        }
    }

    /// Finds the steps that follow the `contour`.
    #[inline(always)]
    pub fn walk(&mut self, contour: u64, above: &mut Tape) {
        let (path, depth) = above.window();
        let (mut depth, mut edges) = (usize::from(depth), 0);
        for (steps, byte) in self.steps.chunks_exact_mut(8).zip(contour.to_le_bytes()) {
            let path = &mut path[depth - 8..][..17];
            let first_steps = &self.first_steps[edges..][..8];
            // After i steps, of which `new` take new edges, the walk is at 8 − i + 2 · new in `path`.
            let mut new = 0;
            for (i, step) in steps.iter_mut().enumerate() {
                // The next edge is put on the path in any case, but stays only if it is taken.
                path[9 - i + 2 * new] = first_steps[new];
                let before = new;
                new += usize::from(byte >> i & 1);
                *step = path[8 - i + before + new];
            }
            (depth, edges) = (depth + 2 * new - 8, edges + new);
        }
        above.move_to(depth as u8);
        for (half, steps) in self.steps.chunks_exact_mut(32).enumerate() {
            let is_back = !(contour >> (32 * half)) as u32;
            (0..).zip(steps).for_each(|(i, step)| *step ^= is_back >> i & 1);
        }
    }

    /// Gives each step the partner that is `waiting` at its label, and lets it wait in turn.
    ///
    /// A step that rises waits at two labels. At the higher one it is written as if it fell.
    #[inline(always)]
    pub fn meet_partners(&mut self, waiting: &mut Tape) {
        const ONES: u64 = 0x0101_0101_0101_0101;
        // Hexadecimal digit k, from the right, is 1 more than the change of label for kind k.
        const CHANGES: u32 = 0x1102;

        let (waiting_at, mut label) = waiting.window();
        let mut changes = [0; 64];
        (0..64).for_each(|i| changes[i] = (CHANGES >> (self.steps[i] % 4 * 4) & 3) as u8);
        changes[self.len..].fill(1);
        for (group, &changes) in changes.as_chunks().0.iter().enumerate() {
            // Multiplying by `ONES` turns eight bytes into their running sums.
            let sums = u64::from_le_bytes(changes).wrapping_mul(ONES);
            let labels = (sums << 8) + u64::from(label) * ONES - 0x0706_0504_0302_0100;
            label = label + (sums >> 56) as u8 - 8;
            self.labels[8 * group..][..8].copy_from_slice(&labels.to_le_bytes());
        }
        let mut meet = |i: usize| {
            let (step, label) = (self.steps[i], usize::from(self.labels[i]));
            self.partners[i] = waiting_at[label];
            // What is left above the new label is overwritten before it is read.
            (waiting_at[label], waiting_at[label + 1]) = (step, step ^ 1);
        };
        // Constant bounds let a full block be unrolled.
        match self.len {
            64 => (0..8).for_each(|group| (0..8).for_each(|i| meet(8 * group + i))),
            len => (0..len).for_each(meet),
        }
        waiting.move_to(label);
    }

    /// Calls `link` on the [`half_edges`] of each step, but adds those without a partner to `early`.
    #[inline(always)]
    pub fn link(&self, early: &mut Vec<u32>, mut link: impl FnMut(u32, u32)) {
        let (mut evens, mut odds, mut any_early) = ([0; 64], [0; 64], false);
        for i in 0..64 {
            [evens[i], odds[i]] = half_edges(self.steps[i], self.partners[i], self.labels[i]);
            any_early |= self.partners[i] == UNSET;
        }
        if self.len == 64 && !any_early {
            for (&evens, &odds) in evens.as_chunks::<4>().0.iter().zip(odds.as_chunks::<4>().0) {
                (0..4).for_each(|i| link(evens[i], odds[i]));
            }
            return;
        }
        for i in 0..self.len {
            match self.partners[i] {
                UNSET => early.push(self.steps[i]),
                _ => link(evens[i], odds[i]),
            }
        }
    }
}

/// The even and the odd half-edge of the arc from a corner with this `label`, whose inner side
/// `step` meets and whose outer side `partner` met.
#[inline(always)]
pub fn half_edges(step: u32, partner: u32, label: u8) -> [u32; 2] {
    // Hexadecimal digit 4p + k, from the right, says which half-edge of its vertex is that side
    // for a step of kind k and a label of parity p. Unlike an array, this can be vectorised.
    const INNER: u32 = 0x3131_2000;
    const OUTER: u32 = 0x0222_3131;

    let parity = u32::from(label % 2);
    let side = |table: u32, step: u32| step / 4 * 4 + (table >> (16 * parity + step % 4 * 4) & 3);
    let (inner, outer) = (side(INNER, step), side(OUTER, partner));
    let even = select_unpredictable(parity == 0, inner, outer);
    [even, inner ^ outer ^ even]
}

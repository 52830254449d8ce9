//! The walk of `plain.rs`, for a tree so small that preparing a block would cost more than walking.
//!
//! Its tables are bytes on the stack, and no branch depends on the tree.

use std::hint::select_unpredictable;

use bijecta_core::Letters;

use super::step::{KINDS, Side, half_edge, label_change, opposite};

/// The most edges. Their steps fit in one word of the contour.
pub const EDGES: usize = 32;

/// The cells of each table: more than there are steps, depths or labels.
const CELLS: usize = 4 * EDGES;

/// The first label, less its parity. No label is further from it than there are edges.
const MIDDLE: usize = CELLS / 2;

/// Stands for no step.
const NONE: u8 = u8::MAX;

/// Entry `[p][step]` is the [`half_edge`] that a step meets at a label of parity p.
static INNER_SIDES: [[u8; CELLS]; 2] = table_of(Side::Inner);
static OUTER_SIDES: [[u8; CELLS]; 2] = table_of(Side::Outer);

const fn table_of(side: Side) -> [[u8; CELLS]; 2] {
    let (mut table, mut entry) = ([[0; CELLS]; 2], 0);
    while entry < 2 * CELLS {
        let (parity, step) = (entry / CELLS, entry % CELLS);
        table[parity][step] = half_edge(step as u32, side, parity as u32) as u8;
        entry += 1;
    }
    table
}

/// Entry k is the [`label_change`] of a step of kind k.
const CHANGES: [i32; KINDS as usize] =
    [label_change(0), label_change(1), label_change(2), label_change(3)];

/// A step, with the label before it and the step that was waiting there.
#[derive(Clone, Copy, Default)]
struct Meeting {
    step: u8,
    label: u8,
    partner: u8,
}

/// Calls `link` on the even and the odd half-edge of each arc, and returns the first even one.
#[inline(always)]
pub fn arcs(contour: u64, kinds: &Letters, coin: bool, mut link: impl FnMut(u32, u32)) -> u32 {
    let [low, high] = [0, 1].map(|digit| kinds.plane(digit).block_at(0));
    let meetings = &mut [Meeting::default(); 2 * EDGES][..2 * kinds.len()];
    let (mut path, mut waiting) = ([0_u8; CELLS], [NONE; CELLS]);
    let (mut edges, mut depth, mut label) = (0, 0, MIDDLE + usize::from(coin));
    for (i, meeting) in meetings.iter_mut().enumerate() {
        let is_away = contour >> i & 1 == 1;
        // The next edge is put on the path in any case, but stays only if it is taken.
        let away = KINDS * edges + (2 * (high >> edges & 1) + (low >> edges & 1)) as u32;
        let step = select_unpredictable(is_away, away, opposite(path[depth].into()));
        path[depth + 1] = away as u8;
        edges += u32::from(is_away);
        depth = depth + 2 * usize::from(is_away) - 1;

        *meeting = Meeting { step: step as u8, label: label as u8, partner: waiting[label] };
        // Only a step that rises waits at both labels, and one that falls waits at neither. But
        // what is left above the new label is overwritten before it is read.
        (waiting[label], waiting[label + 1]) = (step as u8, opposite(step) as u8);
        label = label.wrapping_add_signed(CHANGES[(step % KINDS) as usize] as isize);
    }
    // Backwards, so that the first arc is the last to be found.
    let mut even = 0;
    for &Meeting { step, label, partner } in meetings.iter().rev() {
        // The walk is a cycle: a step that found none waiting gets the one that waits at the end.
        let partner = select_unpredictable(partner == NONE, waiting[usize::from(label)], partner);
        let parity = usize::from(label % 2);
        let inner = u32::from(INNER_SIDES[parity][usize::from(step)]);
        let outer = u32::from(OUTER_SIDES[parity][usize::from(partner)]);
        // The inner side has the parity of the label. The exclusive or leaves the side not chosen.
        even = select_unpredictable(parity == 0, inner, outer);
        link(even, inner ^ outer ^ even);
    }
    even
}

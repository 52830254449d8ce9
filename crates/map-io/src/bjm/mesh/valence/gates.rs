//! The choice of the next face.
//!
//! A *gate* is a dart with a finished face on its right and none on its left. The face that is
//! nearest to complete comes first, and then the one whose ends have the fewest stems. That fills
//! the hollows of the front before they close, so that a stem seldom leads to an old vertex.

use std::collections::VecDeque;

use super::chart::Chart;
use crate::rotations::NONE;

/// Gaps are told apart up to so many corners, and so many stems.
const MOST_CORNERS: u32 = 8;
const MOST_STEMS: u32 = 3;
const RANKS: usize = (MOST_CORNERS * (MOST_STEMS + 1)) as usize;

/// A priority queue. A gate keeps its first rank: when its gap grows, that gets a new gate.
#[derive(Debug, Default)]
pub struct Gates {
    queues: [VecDeque<u32>; RANKS],
    /// A bit for each queue that holds a gate.
    in_use: u32,
}

impl Gates {
    #[inline]
    pub fn push(&mut self, chart: &Chart, gate: u32) {
        let gap = chart.gap(gate, MOST_CORNERS);
        let stems = chart.origin(gap.first).stems.min(chart.origin(gap.last).stems);
        let rank = (MOST_CORNERS - gap.corners) * (MOST_STEMS + 1) + stems.min(MOST_STEMS);
        self.queues[rank as usize].push_back(gate);
        self.in_use |= 1 << rank;
    }

    /// The oldest gate of the least rank whose face has not been made in the meantime.
    #[inline]
    pub fn pop(&mut self, chart: &Chart) -> Option<u32> {
        while self.in_use != 0 {
            let rank = self.in_use.trailing_zeros();
            let queue = &mut self.queues[rank as usize];
            let gate = queue.pop_front()?;
            self.in_use ^= u32::from(queue.is_empty()) << rank;
            if chart.dart(gate).face == NONE {
                return Some(gate);
            }
        }
        None
    }
}

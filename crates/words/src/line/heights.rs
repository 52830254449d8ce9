//! Low points of packed walks, found without reading most letters one by one.
//!
//! A stretch with z letters `d` cannot fall more than z below its start. Popcounts therefore rule
//! out nearly every block, and the few that remain are read through tables, many steps at a time.

use bijecta_core::{Bits, cpu, scratch};

/// Entry `[slack][byte]` marks the steps of `byte` that reach a new minimum, for a walk that
/// enters the byte `slack` above its minimum so far.
static NEW_MINIMA: [[u8; 256]; 9] = {
    let mut table = [[0; 256]; 9];
    let mut entry = 0;
    while entry < 9 * 256 {
        let (mut slack, byte, mut step) = (entry / 256, entry % 256, 0);
        while step < 8 {
            if byte >> step & 1 == 1 {
                slack += 1;
            } else if slack > 0 {
                slack -= 1;
            } else {
                table[entry / 256][byte] |= 1 << step;
            }
            step += 1;
        }
        entry += 1;
    }
    table
};

/// Marks the steps among the first `width` of `block` that reach a new minimum, for a walk that
/// enters it `slack` above its minimum so far. Marks past `width` mean nothing.
#[inline(always)]
fn new_minima(block: u64, width: usize, mut slack: usize) -> u64 {
    if slack >= block.count_zeros() as usize {
        return 0;
    }
    let mut minima = 0;
    for i in 0..width.min(64).div_ceil(8) {
        let byte = (block >> (8 * i)) as u8;
        let marks = NEW_MINIMA[slack.min(8)][usize::from(byte)];
        minima |= u64::from(marks) << (8 * i);
        slack = slack + (2 * byte.count_ones() + marks.count_ones()) as usize - 8;
    }
    minima
}

/// Replaces each block by `combine(block, its steps that reach a new minimum)`.
#[inline(always)]
pub(crate) fn with_new_minima(walk: &mut Bits, combine: impl Fn(u64, u64) -> u64) {
    cpu::dispatch(
        #[inline(always)]
        |_| {
            let (mut slack, mut left) = (0, walk.len());
            walk.map_blocks(
                #[inline(always)]
                |block| {
                    let minima = new_minima(block, left, slack);
                    let rise = 2 * block.count_ones() + minima.count_ones();
                    slack = (slack + rise as usize).saturating_sub(64);
                    left = left.saturating_sub(64);
                    combine(block, minima)
                },
            );
        },
    );
}

/// The first lowest point of a walk.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lowest {
    /// The number of steps before it.
    pub time: usize,
    pub height: i64,
}

/// How many blocks are ruled out at once.
const STRIDE: usize = 8;

/// The first lowest point of `walk`, or of its mirror image if `MIRROR`.
#[inline]
pub(crate) fn lowest<const MIRROR: bool>(walk: &Bits) -> Lowest {
    /// The heights after so many strides fit on the stack.
    const FEW_STRIDES: usize = 16;

    if let [block] = *walk.blocks() {
        return Lowest::in_block(if MIRROR { !block } else { block }, walk.len());
    }
    let strides = walk.len() / (64 * STRIDE);
    if strides <= FEW_STRIDES {
        return lowest_by_strides::<MIRROR>(walk, &mut [0; FEW_STRIDES][..strides]);
    }
    scratch::with(strides, |ends: &mut Vec<i64>| {
        ends.resize(strides, 0);
        lowest_by_strides::<MIRROR>(walk, ends)
    })
}

/// [`lowest`], with a place in `ends` for each whole stride.
fn lowest_by_strides<const MIRROR: bool>(walk: &Bits, ends: &mut [i64]) -> Lowest {
    let read = |block: u64| if MIRROR { !block } else { block };
    let rise = |block: u64| 2 * i64::from(read(block).count_ones()) - 64;
    // Past its end, the walk is taken to rise.
    let padded =
        |block, time: usize| read(block) | !(u64::MAX >> (64 - (walk.len() - time).min(64)));
    cpu::dispatch(
        #[inline(always)]
        |_| {
            // The height after each stride. The least of them is close to the minimum.
            let (strides, _) = walk.blocks()[..walk.len() / 64].as_chunks::<STRIDE>();
            let (mut height, mut bound) = (0, 0);
            for (stride, end) in strides.iter().zip(&mut *ends) {
                height += stride.iter().map(|&block| rise(block)).sum::<i64>();
                bound = bound.min(height);
                *end = height;
            }

            // The walk reaches `bound`, so whatever stays above it can be skipped.
            let (mut least, mut found) = (if bound < 0 { bound + 1 } else { 0 }, None);
            let mut start = 0;
            for (i, stride) in walk.blocks().chunks(STRIDE).enumerate() {
                let end = ends.get(i).copied();
                if end.is_none_or(|end| start + end - 64 * (STRIDE as i64) < 2 * least) {
                    let mut height = start;
                    for (time, &block) in (64 * STRIDE * i..).step_by(64).zip(stride) {
                        let steps = padded(block, time);
                        if height - i64::from(steps.count_zeros()) < least {
                            let low = height + Lowest::in_block(steps, 64).height;
                            found = if low < least { Some((time, steps)) } else { found };
                            least = least.min(low);
                        }
                        height += rise(block);
                    }
                }
                start = end.unwrap_or(0);
            }
            let time = found.map_or(0, |(time, steps)| time + Lowest::in_block(steps, 64).time);
            Lowest { time, height: least }
        },
    )
}

/// A point of a walk in one block is written `HEIGHT` · its height + its time. The least such
/// number is then the first lowest point, and the numbers of successive parts add.
const HEIGHT: i16 = 128;

/// The steps in a part of a block. Six parts cover it, and their table takes 8 kB.
const PART: usize = 11;

/// For each part, written with a one for each `d`: its first lowest point and its last point.
static POINTS: [[i16; 2]; 1 << PART] = {
    let mut table = [[0; 2]; 1 << PART];
    let mut bit = 0;
    while bit < PART << PART {
        let (downs, step) = (bit / PART, bit % PART);
        let [lowest, last] = &mut table[downs];
        *last += if downs >> step & 1 == 1 { 1 - HEIGHT } else { 1 + HEIGHT };
        if *last < *lowest {
            *lowest = *last;
        }
        bit += 1;
    }
    table
};

/// The first lowest point of the first so many `parts` of a block with a one for each `d`.
#[inline(always)]
fn lowest_point(downs: u64, parts: usize) -> i16 {
    let points = |part: usize| POINTS[(downs >> (PART * part)) as usize % POINTS.len()];
    let [mut lowest, mut point] = points(0);
    for part in 1..parts {
        let [low, last] = points(part);
        lowest = lowest.min(point + low);
        point += last;
    }
    lowest
}

impl Lowest {
    /// For the walk of the first `width` steps of a `block`, from 1 to 64.
    #[inline(always)]
    pub fn in_block(block: u64, width: usize) -> Self {
        // Past its end, the walk is taken to rise.
        let downs = !block & u64::MAX >> (64 - width);
        // Constant numbers of parts are unrolled.
        let point = if width <= 4 * PART { lowest_point(downs, 4) } else { lowest_point(downs, 6) };
        Self { time: point.rem_euclid(HEIGHT) as usize, height: point.div_euclid(HEIGHT).into() }
    }
}

#[cfg(test)]
mod tests {
    use bijecta_core::{Rng, Stream};

    use super::*;
    use crate::LineWalk;

    #[test]
    fn parts_find_the_lowest_point_that_single_steps_find() {
        let rng = &mut Stream::new(1, 0);
        for block in (0..200).map(|_| rng.next_u64()).chain([0, u64::MAX]) {
            for width in 1..=64 {
                let walk = LineWalk::from(Bits::from_blocks(vec![block], width));
                let found = Lowest::in_block(block, width);
                assert_eq!(Some((found.height, found.time)), walk.heights().zip(0..).min());
            }
        }
    }
}

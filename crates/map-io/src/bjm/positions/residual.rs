//! By how many steps of its grid a coordinate misses the prediction.
//!
//! Only the width of that number can be foreseen: it is like the widths nearby. So the width is coded
//! by its distance from an expected one, and the bits below the leading 1 go as they are.

use super::float::width;
use super::grid::{Grid, LOG_UNIT, Radix};
use super::predict::{BASES, Basis};
use crate::bjm::entropy::{Coder, Numbers, unzigzag, zigzag};

/// A residual of at most this width is *close*: the prediction was right but for rounding. Such
/// residuals are coded apart, and say nothing about the size of the others.
pub const CLOSE_WIDTH: i32 = 2;
/// An outlier moves a level as if it were only 4 bits wider or narrower than expected.
const MOST_SURPRISE: i32 = 4 * LOG_UNIT;
/// Round zero the numbers of a floating grid crowd, but 2^5 spans cross most of them.
const CROSSING_BITS: i32 = 5;

/// The logarithm of the length by which predictions miss. Unlike a width, it does not change with
/// the spacing of a grid.
#[derive(Clone, Copy, Debug, Default)]
pub struct Level(i16);

impl Level {
    /// The level of the length 2^`place`.
    pub fn at(place: i32) -> Self {
        Self(Radix::Two.log(place) as i16)
    }

    /// The mean of the levels at two neighbours and at the previous vertex, which counts twice.
    #[inline]
    pub fn between(a: Self, b: Self, previous: Self) -> Self {
        Self(((i32::from(a.0) + i32::from(b.0) + 2 * i32::from(previous.0) + 2) >> 2) as i16)
    }

    /// The logarithm of the residual that is to be expected at `place` in `grid`.
    #[inline]
    pub fn expected(self, grid: &Grid, place: i32) -> i32 {
        let (least, most) = (CLOSE_WIDTH + 1, width(grid.span()) + CROSSING_BITS);
        (i32::from(self.0) - grid.radix.log(place)).clamp(LOG_UNIT * least, LOG_UNIT * most)
    }

    /// Moves half of the way from `expected` to `residual`.
    #[inline]
    pub fn learn(&mut self, expected: i32, residual: u64) {
        let surprise = (LOG_UNIT * width(residual) - expected).clamp(-MOST_SURPRISE, MOST_SURPRISE);
        self.0 = self.0.saturating_add((surprise >> 1) as i16);
    }
}

/// What has been learnt about residuals, and about the corrections that follow them.
#[derive(Debug, Default)]
pub struct Residuals {
    widths: [Numbers; BASES],
    /// By axis, as are the corrections.
    close: [Numbers; 3],
    corrections: [Numbers; 3],
}

impl Residuals {
    /// Codes a residual that is not close.
    #[inline(always)]
    pub fn code(&mut self, coder: &mut impl Coder, given: u64, expected: i32, basis: Basis) -> u64 {
        let centre = (expected + LOG_UNIT / 2) / LOG_UNIT;
        let excess =
            self.widths[basis as usize].code(coder, zigzag((width(given) - centre).into()));
        let low_bits = (unzigzag(excess).saturating_add(centre.into()).clamp(1, 64) - 1) as u32;
        1 << low_bits | coder.field(given, low_bits)
    }

    #[inline]
    pub fn code_close(&mut self, coder: &mut impl Coder, given: u64, axis: usize) -> u64 {
        self.close[axis].code(coder, given)
    }

    #[inline]
    pub fn code_correction(&mut self, coder: &mut impl Coder, given: u64, axis: usize) -> u64 {
        self.corrections[axis].code(coder, given)
    }
}

//! The roundings that made the coordinates on one axis. They turn an integer into a coordinate.

use super::float::Float;
use super::grid::{Grid, Radix, Rounded};
use super::real::Real;
use crate::bjm::entropy::{Coder, unzigzag, zigzag};

/// A number of `grid`, which was perhaps printed, and perhaps read back into an `f32`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Notation {
    pub grid: Grid,
    pub printing: Printing,
    pub is_narrowed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Printing {
    Exact,
    /// Rounded to a second grid.
    Rounded(Grid),
    /// With the fewest digits that tell one `f32` from the others.
    Shortest,
}

impl Notation {
    /// The numbers of `grid` as they are.
    pub fn plain(grid: Grid) -> Self {
        Self { grid, printing: Printing::Exact, is_narrowed: false }
    }

    /// Holds every `f64`.
    pub fn finest() -> Self {
        Self::plain(Grid::new(Radix::Two, i32::MAX, i32::MIN))
    }

    /// The index of the grid's number nearest to `x`, and its last place. The index of −0 is −1.
    #[inline]
    pub fn index(&self, x: Real) -> (i64, i32) {
        let rounded = self.grid.round(x);
        let rank = self.grid.rank(rounded) as i64;
        (if x.is_negative { !rank } else { rank }, rounded.place)
    }

    /// The coordinate that `index` stands for.
    #[inline]
    pub fn value<T: Float>(&self, index: i64) -> T {
        let rank = if index < 0 { !index } else { index };
        let exact = self.grid.value(self.grid.unrank(rank as u64));
        let printed = match &self.printing {
            Printing::Exact => exact,
            Printing::Rounded(grid) => grid.value(grid.round(exact)),
            Printing::Shortest => shortest(exact).0,
        };
        let read = if self.is_narrowed { f32::nearest(printed).real() } else { printed };
        T::nearest(Real { is_negative: index < 0, ..read })
    }

    /// What [`corrected`](Self::corrected) needs to give `x` from `index`. It is 0 if the notation
    /// holds `x`, and small if it misses by a few units in the last place.
    #[inline]
    pub fn correction<T: Float>(&self, index: i64, x: T) -> u64 {
        zigzag(x.bits().wrapping_sub(self.value::<T>(index).bits()) as i64)
    }

    #[inline]
    pub fn corrected<T: Float>(&self, index: i64, correction: u64) -> T {
        T::with_bits(self.value::<T>(index).bits().wrapping_add_signed(unzigzag(correction)))
    }

    pub fn code(self, coder: &mut impl Coder) -> Self {
        let grid = self.grid.code(coder);
        let (form, printed_grid) = match self.printing {
            Printing::Exact => (0, grid),
            Printing::Rounded(printed_grid) => (1, printed_grid),
            Printing::Shortest => (2, grid),
        };
        let printing = match coder.part(form, 3) {
            0 => Printing::Exact,
            1 => Printing::Rounded(printed_grid.code(coder)),
            _ => Printing::Shortest,
        };
        Self { grid, printing, is_narrowed: coder.part(self.is_narrowed.into(), 2) == 1 }
    }
}

/// The magnitude of `x` in the fewest of 6 to 9 decimal digits that give the same `f32`. A number
/// that needs fewer than 6 comes out with zeros at its end.
pub fn shortest(x: Real) -> (Real, Rounded) {
    const ALWAYS_ENOUGH: i32 = 9;
    let (single, mut digits) = (f32::nearest(x).magnitude(), f32::DIGITS as i32);
    loop {
        let grid = Grid::new(Radix::Ten, digits, i32::MIN);
        let rounded = grid.round(x);
        let value = grid.value(rounded);
        if f32::nearest(value).magnitude() == single || digits == ALWAYS_ENOUGH {
            return (value, rounded);
        }
        digits += 1;
    }
}

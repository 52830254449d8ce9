//! The numbers with so many digits, counted in increasing order.
//!
//! One shape serves for all the ways of rounding: `%.6f` is a decimal grid that ends at the place
//! 10^−6, `%g` is one with 6 digits, `f32` is a binary grid with 24, and the integers end at 2^0.

use std::ops::RangeInclusive;

use super::real::Real;
use crate::bjm::entropy::Coder;

/// Logarithms of lengths are to base 2, in units of 1/16.
pub const LOG_UNIT: i32 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Radix {
    Two = 2,
    Ten = 10,
}

impl Radix {
    /// The most digits that an `f64` always holds.
    pub fn most_digits(self) -> i32 {
        match self {
            Self::Two => f64::MANTISSA_DIGITS as i32,
            Self::Ten => f64::DIGITS as i32,
        }
    }

    /// Where a grid may end.
    fn last_places(self) -> RangeInclusive<i32> {
        match self {
            Self::Two => -1074..=300,
            Self::Ten => -300..=90,
        }
    }

    /// Codes one of [`last_places`](Self::last_places), the nearest to `place`.
    pub fn code_place(self, coder: &mut impl Coder, place: i32) -> i32 {
        let (least, most) = self.last_places().into_inner();
        let given = place.clamp(least, most) - least;
        least + coder.part(given as u32, (most - least + 1) as u32) as i32
    }

    /// The place of the first digit of `x`, unless it is zero. In base ten it may be 1 too low.
    #[inline]
    fn first_place(self, x: Real) -> Option<i32> {
        let binary = x.first_place()?;
        Some(match self {
            Self::Two => binary,
            // The fraction is log₁₀ 2.
            Self::Ten => (binary * 78_913) >> 18,
        })
    }

    /// `x` · radix^`power`.
    #[inline]
    fn scale(self, x: Real, power: i32) -> Real {
        match self {
            Self::Two => x.times_power_of_two(power),
            Self::Ten => x.times_power_of_ten(power),
        }
    }

    /// The logarithm of radix^`place`.
    pub fn log(self, place: i32) -> i32 {
        match self {
            Self::Two => LOG_UNIT * place,
            // 16 log₂ 10 is 53.15.
            Self::Ten => 53 * place,
        }
    }
}

/// The number `significand` · radix^`place`.
#[derive(Clone, Copy, Debug)]
pub struct Rounded {
    pub significand: u64,
    pub place: i32,
}

/// The numbers with at most `digits` digits, none of them below `last_place`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    pub radix: Radix,
    pub digits: i32,
    pub last_place: i32,
    /// The least significand with all the digits.
    least_full: u64,
}

impl Grid {
    /// Keeps `digits` and `last_place` within what `radix` allows.
    pub fn new(radix: Radix, digits: i32, last_place: i32) -> Self {
        let (digits, places) = (digits.clamp(1, radix.most_digits()), radix.last_places());
        let last_place = last_place.clamp(*places.start(), *places.end());
        Self { radix, digits, last_place, least_full: (radix as u64).pow(digits as u32 - 1) }
    }

    pub fn code(self, coder: &mut impl Coder) -> Self {
        let is_decimal = coder.part((self.radix == Radix::Ten).into(), 2) == 1;
        let radix = if is_decimal { Radix::Ten } else { Radix::Two };
        let digits = 1 + coder.part(self.digits as u32 - 1, radix.most_digits() as u32);
        Self::new(radix, digits as i32, radix.code_place(coder, self.last_place))
    }

    /// How many significands have all the digits. Each place above the last adds so many numbers.
    pub fn span(&self) -> u64 {
        (self.radix as u64 - 1) * self.least_full
    }

    /// Rounds the magnitude of `x`, which must be below 2^400.
    #[inline]
    pub fn round(&self, x: Real) -> Rounded {
        let place = self.radix.first_place(x).map_or(i32::MIN, |first| first + 1 - self.digits);
        let mut place = place.max(self.last_place);
        let mut scaled = self.radix.scale(x, -place);
        if scaled.units(0).unsigned_abs() >= self.least_full + self.span() {
            place += 1;
            scaled = self.radix.scale(x, -place);
        }
        Rounded { significand: scaled.nearest_units(0), place }
    }

    #[inline]
    pub fn value(&self, number: Rounded) -> Real {
        self.radix.scale(Real::of_units(number.significand as i64, 0), number.place)
    }

    /// How many numbers of the grid are below `number`, from 0.
    pub fn rank(&self, number: Rounded) -> u64 {
        (number.place - self.last_place) as u64 * self.span() + number.significand
    }

    /// The inverse of [`rank`](Self::rank), but it stops at the highest place.
    #[inline]
    pub fn unrank(&self, rank: u64) -> Rounded {
        if rank < self.least_full + self.span() {
            return Rounded { significand: rank, place: self.last_place };
        }
        let above = rank - self.least_full;
        let most = self.radix.last_places().end() - self.last_place;
        Rounded {
            significand: self.least_full + above % self.span(),
            place: self.last_place + (above / self.span()).min(most as u64) as i32,
        }
    }
}

//! The numbers with so many digits, counted in increasing order.
//!
//! One shape serves for all the ways of rounding: `%.6f` is a decimal grid that ends at the place
//! 10^−6, `%g` is one with 6 digits, `f32` is a binary grid with 24, and the integers end at 2^0.

use std::ops::RangeInclusive;

use crate::bjm::entropy::Coder;

/// Logarithms of lengths are to base 2, in units of 1/16.
pub const LOG_UNIT: i32 = 16;

/// The powers of ten that an `f64` holds exactly.
const POWERS_OF_TEN: [f64; 23] = {
    let mut powers = [1.0; 23];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = 10.0 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const EXPONENT_BIAS: i32 = f64::MAX_EXP - 1;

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

    /// The place of the first digit of `x`. In base ten it may be 1 too low.
    pub fn first_place(self, x: f64) -> i32 {
        let binary = (x.abs().to_bits() >> FRACTION_BITS) as i32 - EXPONENT_BIAS;
        match self {
            Self::Two => binary,
            // The fraction is log₁₀ 2.
            Self::Ten => (binary * 78_913) >> 18,
        }
    }

    /// `x` · radix^`exponent`. Up to 10^±22 that is one operation on exact numbers, so it rounds as
    /// a parser does.
    #[inline]
    fn scale(self, mut x: f64, exponent: i32) -> f64 {
        let mut left = exponent.unsigned_abs();
        while left > 0 {
            let (done, power) = self.exact_power(left);
            x = if exponent > 0 { x * power } else { x / power };
            left -= done;
        }
        x
    }

    /// The greatest exponent up to `wanted` whose power is exact, and that power.
    fn exact_power(self, wanted: u32) -> (u32, f64) {
        match self {
            Self::Two => {
                let exponent = wanted.min(EXPONENT_BIAS as u32);
                let biased = u64::from(exponent) + EXPONENT_BIAS as u64;
                (exponent, f64::from_bits(biased << FRACTION_BITS))
            }
            Self::Ten => {
                let exponent = wanted.min(POWERS_OF_TEN.len() as u32 - 1);
                (exponent, POWERS_OF_TEN[exponent as usize])
            }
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
    pub fn round(&self, x: f64) -> Rounded {
        let mut place = self.last_place.max(self.radix.first_place(x) + 1 - self.digits);
        let mut scaled = self.radix.scale(x.abs(), -place);
        if scaled >= (self.least_full + self.span()) as i64 as f64 {
            place += 1;
            scaled = self.radix.scale(x.abs(), -place);
        }
        Rounded { significand: scaled.round_ties_even() as i64 as u64, place }
    }

    #[inline]
    pub fn value(&self, number: Rounded) -> f64 {
        self.radix.scale(number.significand as i64 as f64, number.place)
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

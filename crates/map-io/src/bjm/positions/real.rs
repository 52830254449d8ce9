//! Real numbers, computed with integers alone, so that no processor or mode of one can change them.

/// What [`Real::units`] stops at. A few such numbers add up within 64 bits.
const MOST_UNITS: u128 = 1 << 60;

/// The powers of ten that there are, on each side of 1.
const MOST_POWER: usize = 300;
/// The bits of a power of ten. Sixteen times one still fits in 128.
const POWER_BITS: u32 = 124;

/// Entry `MOST_POWER + e` is 10^e, as a number of `POWER_BITS` bits and an exponent of two. Each is
/// made from the one nearer to 1, rounding down.
static POWERS_OF_TEN: [(u128, i32); 2 * MOST_POWER + 1] = {
    const fn shortened(mut digits: u128, mut exponent: i32) -> (u128, i32) {
        while digits >> POWER_BITS != 0 {
            (digits, exponent) = (digits / 2, exponent + 1);
        }
        (digits, exponent)
    }
    let mut powers = [(1 << (POWER_BITS - 1), 1 - POWER_BITS as i32); 2 * MOST_POWER + 1];
    let mut e = 1;
    while e <= MOST_POWER {
        let (above, below) = (powers[MOST_POWER + e - 1], powers[MOST_POWER - e + 1]);
        powers[MOST_POWER + e] = shortened(above.0 * 10, above.1);
        powers[MOST_POWER - e] = shortened(below.0 * 16 / 10, below.1 - 4);
        e += 1;
    }
    powers
};

/// The number ±`magnitude` · 2^`exponent`. Zero has a sign too.
#[derive(Clone, Copy, Debug, Default)]
pub struct Real {
    pub is_negative: bool,
    pub magnitude: u64,
    pub exponent: i32,
}

impl Real {
    /// `count` · 2^`unit`.
    #[inline]
    pub fn of_units(count: i64, unit: i32) -> Self {
        Self { is_negative: count < 0, magnitude: count.unsigned_abs(), exponent: unit }
    }

    /// The place of the leading 1, unless this is zero.
    #[inline]
    pub fn first_place(self) -> Option<i32> {
        Some(self.exponent + self.magnitude.checked_ilog2()? as i32)
    }

    /// How often 2^`unit` goes into this, with its sign, but at most 2^60 times.
    #[inline]
    pub fn units(self, unit: i32) -> i64 {
        let shift = (64 + unit - self.exponent).max(0) as u32;
        let count = (u128::from(self.magnitude) << 64).unbounded_shr(shift).min(MOST_UNITS) as i64;
        if self.is_negative { -count } else { count }
    }

    /// The magnitude in units of 2^`unit`, rounded to nearest with ties to even. It must fit.
    #[inline]
    pub fn nearest_units(self, unit: i32) -> u64 {
        const HALF: u64 = 1 << 63;
        if self.exponent >= unit {
            return self.magnitude.unbounded_shl((self.exponent - unit) as u32);
        }
        let fixed = (u128::from(self.magnitude) << 64).unbounded_shr((unit - self.exponent) as u32);
        let (whole, fraction) = ((fixed >> 64) as u64, fixed as u64);
        whole + u64::from(fraction > HALF - whole % 2)
    }

    #[inline]
    pub fn times_power_of_two(self, power: i32) -> Self {
        Self { exponent: self.exponent + power, ..self }
    }

    /// The first 63 or 64 bits of this times 10^`power`, for a power within ±300. The last is set if
    /// any bit after them is, so that a later rounding sees no false tie.
    #[inline]
    pub fn times_power_of_ten(self, power: i32) -> Self {
        /// The bits of the product that are dropped, beside its lowest 64.
        const DROPPED: u32 = POWER_BITS - 64;
        let (digits, exponent) = POWERS_OF_TEN[(MOST_POWER as i32 + power) as usize];
        let zeros = self.magnitude.leading_zeros();
        let full = u128::from(self.magnitude.unbounded_shl(zeros));
        let low = full * u128::from(digits as u64);
        let high = full * (digits >> 64) + (low >> 64);
        let is_inexact = !high.is_multiple_of(1 << DROPPED) || low as u64 != 0;
        Self {
            magnitude: (high >> DROPPED) as u64 | u64::from(is_inexact),
            exponent: self.exponent - zeros as i32 + exponent + POWER_BITS as i32,
            ..self
        }
    }
}

//! The two types of coordinate, seen as bits and as numbers.

use super::real::Real;

/// A number of 2^300 or more counts as 0 in arithmetic, so that the ranks of a grid fit in 63 bits.
const MOST_PLACE: i32 = 300;

/// `f32` or `f64`, of which only the bits are used.
pub trait Float: Copy + Default {
    const BITS: u32;
    /// The binary digits of a number, with the leading 1 that is not stored.
    const PRECISION: i32;
    /// The place of the last digit of the smallest numbers.
    const LEAST_PLACE: i32;
    /// The bits of infinity, above which are the NaNs.
    const INFINITE: u64;
    const SIGN: u64 = 1 << (Self::BITS - 1);

    fn bits(self) -> u64;

    /// Ignores all but the low [`BITS`](Self::BITS).
    fn with_bits(bits: u64) -> Self;

    /// Rounds as IEEE 754 does.
    #[inline]
    fn nearest(x: Real) -> Self {
        let place = x.first_place().map_or(i32::MIN, |first| first + 1 - Self::PRECISION);
        let place = place.max(Self::LEAST_PLACE);
        // The leading 1, and any carry of the rounding, add to the exponent field.
        let field =
            ((place - Self::LEAST_PLACE) as u64).min(Self::INFINITE >> (Self::PRECISION - 1));
        let magnitude = (field << (Self::PRECISION - 1)) + x.nearest_units(place);
        Self::with_bits(magnitude.min(Self::INFINITE) | if x.is_negative { Self::SIGN } else { 0 })
    }

    /// The value for arithmetic, in which a NaN and a huge number count as 0.
    #[inline]
    fn real(self) -> Real {
        let bits = self.magnitude();
        // This is one less than the exponent field, which leaves the leading 1 behind.
        let field = (bits >> (Self::PRECISION - 1)).saturating_sub(1);
        let exponent = Self::LEAST_PLACE + field as i32;
        if bits >= Self::INFINITE || exponent + Self::PRECISION > MOST_PLACE {
            return Real::of_units(0, Self::LEAST_PLACE);
        }
        let magnitude = bits - (field << (Self::PRECISION - 1));
        Real { is_negative: self.has_sign(), magnitude, exponent }
    }

    /// The bits without the sign.
    fn magnitude(self) -> u64 {
        self.bits() & !Self::SIGN
    }

    fn has_sign(self) -> bool {
        self.bits() & Self::SIGN != 0
    }
}

impl Float for f32 {
    const BITS: u32 = 32;
    const PRECISION: i32 = Self::MANTISSA_DIGITS as i32;
    const LEAST_PLACE: i32 = -149;
    const INFINITE: u64 = Self::INFINITY.to_bits() as u64;

    fn bits(self) -> u64 {
        self.to_bits().into()
    }

    fn with_bits(bits: u64) -> Self {
        Self::from_bits(bits as u32)
    }
}

impl Float for f64 {
    const BITS: u32 = 64;
    const PRECISION: i32 = Self::MANTISSA_DIGITS as i32;
    const LEAST_PLACE: i32 = -1074;
    const INFINITE: u64 = Self::INFINITY.to_bits();

    fn bits(self) -> u64 {
        self.to_bits()
    }

    fn with_bits(bits: u64) -> Self {
        Self::from_bits(bits)
    }
}

/// How many bits `number` has, from its leading 1.
pub fn width(number: u64) -> i32 {
    (u64::BITS - number.leading_zeros()) as i32
}

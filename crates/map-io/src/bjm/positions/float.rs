//! The two types of coordinate, seen as bits and as numbers.

/// Larger numbers count as 0 in arithmetic. So no prediction overflows, and none meets a NaN, whose
/// bits would depend on the processor.
const LARGEST: f64 = (1u128 << 100) as f64 * (1u128 << 100) as f64 * (1u128 << 100) as f64;

/// `x`, or 0 if it is a NaN or beyond ±2^300.
pub fn tame(x: f64) -> f64 {
    if x.abs() <= LARGEST { x } else { 0.0 }
}

/// `f32` or `f64`.
pub trait Float: Copy + Default {
    const BITS: u32;
    const SIGN: u64 = 1 << (Self::BITS - 1);

    fn bits(self) -> u64;

    /// Ignores all but the low [`BITS`](Self::BITS).
    fn with_bits(bits: u64) -> Self;

    fn nearest(x: f64) -> Self;

    /// The value for arithmetic, which is [`tame`].
    fn real(self) -> f64;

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

    fn bits(self) -> u64 {
        self.to_bits().into()
    }

    fn with_bits(bits: u64) -> Self {
        Self::from_bits(bits as u32)
    }

    fn nearest(x: f64) -> Self {
        x as f32
    }

    fn real(self) -> f64 {
        tame(self.into())
    }
}

impl Float for f64 {
    const BITS: u32 = 64;

    fn bits(self) -> u64 {
        self.to_bits()
    }

    fn with_bits(bits: u64) -> Self {
        Self::from_bits(bits)
    }

    fn nearest(x: f64) -> Self {
        x
    }

    fn real(self) -> f64 {
        tame(self)
    }
}

/// Numbers the integers in the order 0, −1, 1, −2, 2, …
pub fn zigzag(difference: i64) -> u64 {
    ((difference << 1) ^ (difference >> 63)) as u64
}

/// The inverse of [`zigzag`].
pub fn unzigzag(number: u64) -> i64 {
    (number >> 1) as i64 ^ -((number & 1) as i64)
}

/// How many bits `number` has, from its leading 1.
pub fn width(number: u64) -> i32 {
    (u64::BITS - number.leading_zeros()) as i32
}

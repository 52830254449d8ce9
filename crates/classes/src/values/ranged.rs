//! Uniform numbers and characters from a range, which shrink towards the one nearest 0.

use std::ops::{Bound, RangeBounds};

use super::parts::Parts;
use super::schema::{Schema, Shape, UNCOUNTED};
use super::source::Source;

/// The code points that are no characters.
const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;

/// A type for which a field can give a `range`.
#[diagnostic::on_unimplemented(
    message = "`range` does not apply to `{Self}`",
    note = "it is for an integer of up to 64 bits, a float or a `char`; for other types, use \
            `with` or `distribution`"
)]
pub trait Ranged: Copy {
    /// The least and the greatest value in `range`, unless it is empty or infinite.
    fn ends(range: impl RangeBounds<Self>) -> Option<[Self; 2]>;

    /// The number of values between two `ends`.
    fn count(ends: [Self; 2]) -> u128;

    /// The next payload, which is uniform between two `ends`.
    fn between(parts: &mut Parts<'_>, ends: [Self; 2]) -> Self;
}

impl Schema {
    /// A field with `range = range`, which is written at `place`.
    pub fn ranged<T: Ranged>(&mut self, range: impl RangeBounds<T>, place: &str) -> Shape {
        let Some(ends) = T::ends(range) else {
            let fix = "give two finite ends, the lower one first";
            return self.refuse(format!("the `range` at {place} is empty or infinite; {fix}"));
        };
        self.payload_among(T::count(ends))
    }
}

impl Parts<'_> {
    /// A field with `range = range`.
    #[inline(always)]
    pub fn ranged<T: Ranged>(&mut self, range: impl RangeBounds<T>) -> T {
        T::between(self, T::ends(range).expect("the schema has checked the range"))
    }
}

/// The ends of `range` within `all`, where `ordinal` numbers the values consecutively.
#[inline(always)]
fn ordinal_ends<T: Copy>(
    range: impl RangeBounds<T>,
    all: [T; 2],
    ordinal: fn(T) -> i128,
) -> Option<[i128; 2]> {
    let end = |bound: Bound<&T>, unbounded: T, inwards: i128| match bound {
        Bound::Included(&end) => ordinal(end),
        Bound::Excluded(&end) => ordinal(end) + inwards,
        Bound::Unbounded => ordinal(unbounded),
    };
    let (low, high) = (end(range.start_bound(), all[0], 1), end(range.end_bound(), all[1], -1));
    (low <= high).then_some([low, high])
}

/// Counts up from the integer nearest 0 as far as `high`, and then down from it.
#[inline(always)]
fn integer(source: &mut Source<'_>, [low, high]: [i128; 2]) -> i128 {
    let origin = 0.clamp(low, high);
    let upwards = origin + i128::from(source.up_to((high - low) as u64));
    if upwards <= high { upwards } else { origin - (upwards - high) }
}

/// A uniform multiple of 2^−`digits` from 0 up to 1.
#[inline(always)]
pub(super) fn fraction(source: &mut Source<'_>, digits: u32) -> f64 {
    source.up_to((1 << digits) - 1) as f64 / (1_u64 << digits) as f64
}

macro_rules! ranged_integers {
    ($($type:ty)*) => {$(
        impl Ranged for $type {
            #[inline(always)]
            fn ends(range: impl RangeBounds<Self>) -> Option<[Self; 2]> {
                let [low, high] = ordinal_ends(range, [Self::MIN, Self::MAX], |n| n as i128)?;
                Some([low as Self, high as Self])
            }

            fn count([low, high]: [Self; 2]) -> u128 {
                high.abs_diff(low) as u128 + 1
            }

            #[inline(always)]
            fn between(parts: &mut Parts<'_>, [low, high]: [Self; 2]) -> Self {
                integer(parts.payload(), [low as i128, high as i128]) as Self
            }
        }
    )*};
}

ranged_integers!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);

macro_rules! ranged_floats {
    ($($type:ty)*) => {$(
        impl Ranged for $type {
            #[inline]
            fn ends(range: impl RangeBounds<Self>) -> Option<[Self; 2]> {
                let end = |bound: Bound<&Self>, inwards: fn(Self) -> Self| match bound {
                    Bound::Included(&end) => Some(end),
                    Bound::Excluded(&end) => end.is_finite().then(|| inwards(end)),
                    Bound::Unbounded => None,
                };
                let low = end(range.start_bound(), Self::next_up)?;
                let high = end(range.end_bound(), Self::next_down)?;
                (low <= high && low.is_finite() && high.is_finite()).then_some([low, high])
            }

            fn count(_: [Self; 2]) -> u128 {
                UNCOUNTED
            }

            #[inline]
            fn between(parts: &mut Parts<'_>, ends: [Self; 2]) -> Self {
                // As for integers. Halves keep the widest range from overflowing.
                let [low, high] = ends.map(|end| f64::from(end) / 2.0);
                let origin = 0_f64.clamp(low, high);
                let upwards = origin + (high - low) * fraction(parts.payload(), f64::MANTISSA_DIGITS);
                let half = if upwards <= high { upwards } else { origin - (upwards - high) };
                ((2.0 * half) as Self).clamp(ends[0], ends[1])
            }
        }
    )*};
}

ranged_floats!(f32 f64);

/// The position of `letter` among all characters.
pub(super) fn char_ordinal(letter: char) -> i128 {
    let skipped = if u32::from(letter) < SURROGATES.start { 0 } else { SURROGATES.len() as u32 };
    (u32::from(letter) - skipped).into()
}

/// The inverse of [`char_ordinal`].
pub(super) fn char_at(ordinal: u32) -> char {
    let skipped = if ordinal < SURROGATES.start { 0 } else { SURROGATES.len() as u32 };
    char::from_u32(ordinal + skipped).expect("the surrogates are skipped")
}

impl Ranged for char {
    #[inline]
    fn ends(range: impl RangeBounds<Self>) -> Option<[Self; 2]> {
        let ends = ordinal_ends(range, [Self::MIN, Self::MAX], char_ordinal)?;
        Some(ends.map(|ordinal| char_at(ordinal as u32)))
    }

    fn count([low, high]: [Self; 2]) -> u128 {
        char_ordinal(high).abs_diff(char_ordinal(low)) + 1
    }

    #[inline]
    fn between(parts: &mut Parts<'_>, ends: [Self; 2]) -> Self {
        char_at(integer(parts.payload(), ends.map(char_ordinal)) as u32)
    }
}

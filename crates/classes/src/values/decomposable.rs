//! What a type tells of itself.

use std::ops::{Bound, RangeBounds};

use super::parts::{Length, Parts};
use super::schema::{Schema, Shape};

/// A type whose [`Values`](crate::Values) can be counted, listed and drawn by size.
///
/// Derive it, with the feature `derive`. It is implemented for numbers, `bool`, `char`, strings,
/// smart pointers, cells, `Option`, `Result`, sequences, maps, sets, tuples and arrays.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not `Decomposable`, so its values cannot be drawn",
    label = "no way to draw this",
    note = "derive `Decomposable` for it, or give the field `#[bijecta(with = FUNCTION)]`, \
            `#[bijecta(distribution = EXPR)]` or `#[bijecta(default)]`"
)]
pub trait Decomposable: Sized + 'static {
    /// Enters the type in `schema`.
    #[doc(hidden)]
    fn describe(schema: &mut Schema) -> Shape;

    /// The next value, which takes one of `parts` for each class of its shape, in order.
    #[doc(hidden)]
    fn take(parts: &mut Parts<'_>) -> Self;
}

/// A type with a length, on which a field can set bounds.
#[diagnostic::on_unimplemented(
    message = "`len` does not apply to `{Self}`",
    note = "it bounds a string, or a sequence, map or set of `Decomposable` types"
)]
pub trait Bounded: Sized {
    /// As [`Decomposable::describe`].
    fn describe_within(schema: &mut Schema, length: Length) -> Shape;

    /// As [`Decomposable::take`].
    fn take_within(parts: &mut Parts<'_>, length: Length) -> Self;
}

pub(super) const ANY_LENGTH: Length = (0, None);

#[inline]
fn length(range: impl RangeBounds<usize>) -> Length {
    let min = match range.start_bound() {
        Bound::Included(&min) => min,
        Bound::Excluded(&below) => below.saturating_add(1),
        Bound::Unbounded => 0,
    };
    match range.end_bound() {
        Bound::Included(&max) => (min, Some(max)),
        Bound::Excluded(&above) => (min, Some(above.saturating_sub(1))),
        Bound::Unbounded => (min, None),
    }
}

impl Schema {
    /// A field with `len = range`, which is written at `place`.
    pub fn bounded<T: Bounded>(&mut self, range: impl RangeBounds<usize>, place: &str) -> Shape {
        let (min, max) = length(range);
        if max.is_some_and(|max| max < min.max(1)) {
            return self.refuse(format!("the `len` at {place} allows no elements; widen it"));
        }
        T::describe_within(self, (min, max))
    }
}

impl Parts<'_> {
    /// A field with `len = range`.
    #[inline]
    pub fn bounded<T: Bounded>(&mut self, range: impl RangeBounds<usize>) -> T {
        T::take_within(self, length(range))
    }
}

//! The types that have no shape: numbers, characters and strings.

use std::borrow::Cow;
use std::num::NonZero;
use std::rc::Rc;
use std::sync::Arc;

use bijecta_core::random;

use super::decomposable::{ANY_LENGTH, Bounded, Decomposable};
use super::parts::{Length, Parts, lengths};
use super::ranged::{Ranged, char_at, char_ordinal, fraction};
use super::schema::{Schema, Shape, UNCOUNTED};
use super::source::Source;

/// The numbers of the printable ASCII characters, from the space, and of all the ASCII ones.
const PRINTABLE: u64 = 95;
const ASCII: u64 = 128;

/// Each row has some types, the number of their values, and the way to draw one.
macro_rules! payloads {
    ($($($type:ty),+ => $values:expr, |$parts:ident| $value:expr;)*) => {$($(
        impl Decomposable for $type {
            fn describe(schema: &mut Schema) -> Shape {
                schema.payload_among($values)
            }

            #[inline(always)]
            fn take($parts: &mut Parts<'_>) -> Self {
                $value
            }
        }
    )+)*};
}

payloads! {
    u8, u16, u32, u64, usize, i8, i16, i32, i64, isize => 1 << Self::BITS, |parts| parts.ranged(..);
    u128 => UNCOUNTED, |parts| wide(parts.payload());
    i128 => UNCOUNTED, |parts| wide(parts.payload()) as i128;
    f32, f64 => UNCOUNTED, |parts| fraction(parts.payload(), Self::MANTISSA_DIGITS) as Self;
    bool => 2, |parts| parts.payload().up_to(1) == 1;
    char => Self::count([Self::MIN, Self::MAX]), |parts| letter(parts.payload());
    String, Box<str>, Rc<str>, Arc<str>, Cow<'static, str> =>
        UNCOUNTED, |parts| Self::take_within(parts, ANY_LENGTH);
}

macro_rules! non_zero {
    ($($type:ty)*) => {
        payloads! {$(
            NonZero<$type> => (1 << Self::BITS) - 1, |parts| {
                let number = parts.ranged::<$type>(..<$type>::MAX);
                // Those from 0 up move up by one.
                let is_moved = (0..<$type>::MAX).contains(&number);
                Self::new(number + <$type>::from(is_moved)).expect("0 has moved")
            };
        )*}
    };
}

non_zero!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);

macro_rules! strings {
    ($($type:ty),*) => {$(
        impl Bounded for $type {
            fn describe_within(schema: &mut Schema, _: Length) -> Shape {
                schema.payload()
            }

            fn take_within(parts: &mut Parts<'_>, length: Length) -> Self {
                string(parts.payload(), length).into()
            }
        }
    )*};
}

strings!(String, Box<str>, Rc<str>, Arc<str>, Cow<'static, str>);

fn wide(source: &mut Source<'_>) -> u128 {
    u128::from(source.up_to(u64::MAX)) << 64 | u128::from(source.up_to(u64::MAX))
}

/// From the simplest: printable ASCII, starting at `a`; the control characters; all the rest.
fn letter(source: &mut Source<'_>) -> char {
    let all = char_ordinal(char::MAX) as u64 + 1;
    let number = source.number(all - 1, |rng| {
        // Three draws in four are among the printable ones, and one in eight among all.
        let among = match random::below(rng, 8) {
            0 => all,
            1 => ASCII,
            _ => PRINTABLE,
        };
        random::below(rng, among)
    });
    let (space, delete) = (u64::from(b' '), ASCII - 1);
    let ordinal = match number {
        ..PRINTABLE => space + (number + u64::from(b'a') - space) % PRINTABLE,
        _ if number < delete => number - PRINTABLE,
        _ => number,
    };
    char_at(ordinal as u32)
}

/// A string of uniform length. Each character takes two numbers, of which the first says whether
/// it is there, so deleting a pair from the tape deletes a character.
fn string(source: &mut Source<'_>, length: Length) -> String {
    let (min, max) = lengths(length);
    let mut text = String::new();
    for length in 0..max {
        let goes_on = source.number(1, |rng| u64::from(random::index(rng, max - length + 1) > 0));
        if goes_on == 0 && length >= min {
            break;
        }
        text.push(letter(source));
    }
    text
}

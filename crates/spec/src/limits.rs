//! The largest specifications that are accepted.

use crate::error::{Parsed, Place, SpecError};

/// The length of a text, in bytes.
pub const MAX_BYTES: usize = 16 << 20;

/// The depth to which parentheses nest in a text.
pub const MAX_NESTING: usize = 200;

/// The number of rules.
pub const MAX_RULES: usize = 100_000;

/// The number of symbols in all rules, once powers and substitutions are written out.
pub const MAX_SYMBOLS: usize = 2_000_000;

/// Any cardinality bound, exponent, constant or shift.
pub const MAX_NUMBER: usize = 1_000_000;

/// The depth to which substitutions nest, recursion included.
pub const MAX_SUBSTITUTIONS: usize = 64;

/// The number of nodes in an object of size 0.
pub const MAX_EMPTY_NODES: usize = 10_000;

/// The steps in which a [word is read](crate::WordReader), beside those for its length.
pub const MAX_PARSE_STEPS: usize = 20_000_000;

/// The further steps for each byte of a word.
pub const PARSE_STEPS_PER_BYTE: usize = 100;

pub(crate) fn check_number(number: usize, place: Place) -> Parsed<usize> {
    SpecError::check_limit(place, "this number", number, MAX_NUMBER)?;
    Ok(number)
}

/// The number that `digits` spell, however many they are.
pub(crate) fn read_number(digits: &str, place: Place) -> Parsed<usize> {
    check_number(digits.parse().unwrap_or(usize::MAX), place)
}

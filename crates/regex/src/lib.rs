//! The strings that match a regular expression: counted, listed, ranked and drawn exactly uniformly.
//!
//! ```
//! use bijecta_regex::{Distribution, Family, Matches, Pattern, Stream};
//!
//! // Strings are uniform, however many ways the pattern has to match one.
//! let pattern: Pattern = "(a|ab)(c|bc)".parse()?;
//! assert_eq!(Vec::from_iter(Matches::all(&pattern)?.iter()), ["ac", "abc", "abbc"]);
//!
//! let addresses: Pattern = r"[a-z]+@[a-z]+\.(com|org)".parse()?;
//! let address = Matches::with_length(&addresses, 1000)?.sample(&mut Stream::new(1, 0));
//! assert!(address.len() == 1000 && addresses.is_match(&address));
//! # Ok::<(), bijecta_regex::Error>(())
//! ```
//!
//! The syntax is that of the `regex` crate. A pattern must match the whole string, and a length is
//! a number of characters.

mod automaton;
mod determinise;
pub mod limits;
mod listing;
mod matches;
mod pattern;
mod pieces;
mod powers;
mod ranking;
mod shrink;
mod symbols;
mod syntax;
#[cfg(test)]
mod tests;

pub use bijecta_core::CharSet;
pub use bijecta_core::{BigUint, Distribution, Error, Family, Invalid, Ranked, Stream};
pub use matches::Matches;
pub use pattern::Pattern;

//! What every part of Bijecta stands on: the [`Family`] trait, exact random primitives, packed
//! words and big counts.
//!
//! ```
//! use bijecta_core::{Bits, Stream, counting, random};
//!
//! let mut rng = Stream::new(1, 0);
//! assert!(random::below(&mut rng, 6) < 6);
//!
//! // One of the B(100, 30) words with exactly 30 ones, each equally likely.
//! let word = Bits::shuffled(&mut rng, 100, 30);
//! assert_eq!(word.count_ones(), 30);
//! assert_eq!(counting::binomial(100, 30).to_string(), "29372339821610944823963760");
//! ```
//!
//! # Features
//!
//! - `uniformity`: statistical tests of samplers, and assertions for test suites.
//! - `proptest`: turns any family into a proptest strategy.
//! - `serde`: serialises uniformity reports, and lets the object crates serialise objects.

mod bits;
pub mod counting;
#[doc(hidden)]
pub mod cpu;
pub mod enumerate;
mod error;
mod family;
mod findings;
#[cfg(feature = "serde")]
#[doc(hidden)]
pub mod json;
mod letters;
mod macros;
#[doc(hidden)]
pub mod memory;
#[doc(hidden)]
pub mod pages;
pub mod random;
#[doc(hidden)]
pub mod scratch;
pub mod shrink;
mod statistic;
#[cfg(feature = "proptest")]
pub mod strategy;
#[cfg(feature = "uniformity")]
pub mod testing;
#[doc(hidden)]
pub mod text;
#[cfg(feature = "uniformity")]
pub mod uniformity;

pub use bits::Bits;
pub use error::{Error, Invalid};
pub use family::{Family, MAX_SIZE, Methods, Ranked};
pub use findings::Findings;
pub use letters::Letters;
pub use num_bigint::BigUint;
pub use rand::distr::Distribution;
pub use rand::{Rng, SeedableRng};
pub use random::stream::Stream;
#[cfg(feature = "serde")]
#[doc(hidden)]
pub use serde;
#[doc(hidden)]
pub use statistic::histogram;
pub use statistic::{Law, Statistic};
pub use text::CharSet;

//! Adaptive arithmetic coding, in integers only, so that a file decodes alike on every platform.
//!
//! A model is written once, against [`Coder`], and runs in both directions. Each step passes the
//! value that the encoder knows, and goes on with the value that is returned: the same one when
//! encoding, and the one that was read when decoding.

mod counter;
mod integers;
mod mixer;
mod numbers;
mod range;
#[cfg(test)]
mod tests;

pub use counter::Counter;
pub use integers::{scramble, unzigzag, zigzag};
pub use mixer::Mixer;
pub use numbers::Numbers;
pub use range::{Coder, RangeDecoder, RangeEncoder};

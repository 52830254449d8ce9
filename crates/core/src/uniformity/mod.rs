//! Statistical tests of anyone's sampler.
//!
//! A [`Suite`] runs every test that suits the samples, and combines them into one [`Report`].
//!
//! ```
//! use bijecta_core::uniformity::{Fault, Suite, Verdict};
//! use bijecta_core::{Stream, random};
//!
//! let (suite, rng) = (Suite::default(), &mut Stream::new(1, 0));
//! suite.uniform(6_u32, (0..5000).map(|_| random::below(rng, 6))).assert_pass();
//!
//! let report = suite.uniform(6_u32, (0..5000).map(|_| random::below(rng, 16) % 6));
//! assert_eq!(report.verdict, Verdict::Rejected(Fault::Biased));
//! assert!(report.under_drawn[0].object >= 4);
//!
//! let report = suite.uniform(6_u32, (0..5000).map(|i| i % 6));
//! assert_eq!(report.verdict, Verdict::Rejected(Fault::TooRegular));
//!
//! let report = suite.uniform(6_u32, [3, 1, 4, 1, 5]);
//! assert!(matches!(report.verdict, Verdict::Inconclusive { .. }));
//! ```
//!
//! # Bias
//!
//! A *bias* is the root mean square of the relative errors of the probabilities (Cohen's w). If
//! half of the objects are 10% too likely and the others 10% too unlikely, it is 0.1. A sampler
//! passes only if the samples would have shown a bias of 0.5 at least four times in five.

mod cells;
mod collisions;
mod column;
#[doc(hidden)]
pub mod erased;
mod evidence;
mod family;
mod index;
mod objects;
mod observations;
mod power;
mod record;
mod report;
mod serial;
#[cfg(feature = "serde")]
mod serialise;
mod suite;
mod tails;
mod tally;
mod values;

pub use report::{Drawn, Fault, Report, Test, TestKind, Verdict};
pub use suite::Suite;

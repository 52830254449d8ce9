//! Tuned Boltzmann samplers for combinatorial specifications, with exact size in linear time.
//!
//! A [`Model`] is an infinite class of [`bijecta_spec`] with weights or target frequencies for its
//! atoms. A [`Sampler`] draws its objects, with millions of atoms if need be; a [`Tuning`] reports
//! the parameter and the weights. [`Sizes`] says which sizes a class has.
//!
//! ```
//! use bijecta_boltzmann::{Distribution, Model, Sampler, Stream, Tolerance};
//!
//! let motzkin = r#"Word = 1 + "c" Word + "a" Word "b" Word"#.parse()?;
//! let model = Model::new(&motzkin)?.with_frequency("c", 0.5)?;
//! let weight = model.tune_asymptotically()?.weight("c").unwrap();
//! assert!((weight - 2.0).abs() < 1e-8);
//!
//! // A word with 100,000 letters, of which 49,990 to 50,010 are c.
//! let sampler = Sampler::with_size(&model.with_tolerance(Tolerance::Atoms(10)), 100_000)?;
//! let word = sampler.sample(&mut Stream::new(1, 0));
//! assert_eq!(word.size(), 100_000);
//! assert_eq!(sampler.validate(&word), Ok(()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Unlike the other samplers of Bijecta, these use floating point. Their functions are those of
//! `libm`, so a seed still gives the same objects on every platform.

mod burst;
mod model;
mod oracle;
mod refusal;
mod sampler;
#[doc(hidden)]
pub mod shares;
mod sizes;
mod system;
mod tolerance;
mod tuning;

pub use bijecta_core::{Distribution, Error, Invalid, Stream};
#[doc(hidden)]
pub use burst::Burst;
pub use model::Model;
pub use sampler::{MAX_SIZE, Sampler};
#[doc(hidden)]
pub use sampler::{Path, Plan};
pub use sizes::Sizes;
pub use tolerance::Tolerance;
pub use tuning::{TunedAtom, Tuning};

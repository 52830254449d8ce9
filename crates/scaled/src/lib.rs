//! The recursive method on floating-point counts: objects of any [`Spec`] at a large exact size.
//!
//! ```
//! use bijecta_scaled::{Distribution, Sampler, Spec, Stream};
//!
//! let pairs: Spec = "labelled Pair = Set(Cyc(Z)) * Set(Set(Z, >= 1))".parse()?;
//! let sampler = Sampler::with_size(&pairs, 5000)?;
//! assert_eq!(sampler.sample(&mut Stream::new(1, 0)).size(), 5000);
//! assert!(sampler.error_bound() < 1e-10);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The equations are those of the exact count tables. Their coefficients are held as a double with
//! an exponent of 64 bits, as in A. Denise and P. Zimmermann, "Uniform random generation of
//! decomposable structures using floating-point arithmetic" (1999), and are multiplied by Fourier
//! transforms. Each coefficient carries a bound on its error, which is checked as it is computed.
//!
//! Only operations that IEEE 754 defines, in a fixed order, and the functions of `libm` are used,
//! so a seed gives the same objects on every platform.

mod coefficients;
mod column;
mod cost;
mod divisors;
mod draw;
mod equations;
mod pick;
mod powerset;
mod product;
mod sampler;
#[cfg(test)]
mod tests;
mod wide;

pub use bijecta_core::{Distribution, Error, Invalid, Stream};
pub use bijecta_spec::{Spec, Term};
#[doc(hidden)]
pub use cost::Cost;
pub use cost::MAX_SIZE;
pub use product::TOLERANCE;
pub use sampler::Sampler;
